"""A formula's routines as a list of instructions on numbered registers, of which the first are a sample's rows."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from lyapunov_atlas.fractals.formula.compiler.routines import Block, routine_of
from lyapunov_atlas.fractals.formula.compiler.tape import Pace
from lyapunov_atlas.fractals.formula.layout import ROWS
from lyapunov_atlas.fractals.formula.operations import Op
from lyapunov_atlas.fractals.formula.reading.formula import Formula
from lyapunov_atlas.fractals.formula.tasks import Task
from lyapunov_atlas.kernels.arrays import Integers

FIELDS = 6
Instruction = tuple[int, ...]
"""The operation, where its result goes, three operands, and its line's detail."""


class Listing(NamedTuple):
    instructions: Integers
    bounds: tuple[int, ...]  # For each task, where its steady lines start and where its step starts. Then the end.
    registers: int
    numbers: tuple[float, ...]


@lru_cache(16)
def listing_of(formula: Formula, tasks: tuple[Task, Task]) -> Listing:
    instructions: list[Instruction] = []
    bounds = [0]
    for task in tasks:
        (routine, numbers), unused = routine_of(formula, task), count(ROWS)
        # A thread rescales its tangent at every step, so it needs none of the signals.
        stepping, closing = _assembled(routine.step, unused), _assembled(routine.closing, unused)
        for own, closing_part in zip(stepping, closing, strict=True):
            instructions += own + closing_part
            bounds.append(len(instructions))
    table = np.array(instructions, np.uint64).view(np.int64)
    return Listing(table, tuple(bounds), int(table[:, 1].max()) + 1, numbers)


def _assembled(block: Block, unused: Iterator[int]) -> tuple[list[Instruction], list[Instruction]]:
    """The steady instructions, which keep their registers, and the others, which give them up after their last use."""
    last_use = {place: len(block.lines) for _, place in block.results}
    for place in reversed(range(len(block.lines))):
        for operand in block.lines[place].operands if place in last_use else ():
            last_use.setdefault(operand, place)
    steady: list[Instruction] = []
    moving: list[Instruction] = []
    registers: dict[int, int] = {}
    free: list[int] = []
    for place in sorted(last_use):
        line = block.lines[place]
        operands = [line.detail] if line.op is Op.ROW else [registers[each] for each in line.operands]
        spent = {each for each in line.operands if last_use[each] == place and block.lines[each].pace != Pace.STEADY}
        free += [registers[each] for each in sorted(spent)]
        registers[place] = free.pop() if free else next(unused)
        instruction = line.op, registers[place], *[*operands, 0, 0, 0][:3], line.detail
        (steady if line.pace is Pace.STEADY else moving).append(instruction)
    return steady, moving + [(Op.ROW, row, registers[place], 0, 0, 0) for row, place in block.results]
