"""Each task of a formula as a tape, which both engines play."""

import math
from collections.abc import Mapping
from functools import lru_cache, reduce
from operator import add
from typing import NamedTuple

from lyapunov_atlas.fractals.formula import layout
from lyapunov_atlas.fractals.formula.compiler.differentiating import Differentiator, Dual
from lyapunov_atlas.fractals.formula.compiler.elementary import ROUNDER, binary_exponent
from lyapunov_atlas.fractals.formula.compiler.slopes import Slope, scaled, value_of
from lyapunov_atlas.fractals.formula.compiler.tape import Line, Pace, Tape, Value
from lyapunov_atlas.fractals.formula.layout import COUNT, DOUBLINGS, DUE, DX, DY, FOUND, GOAL, PEAK, X, Y
from lyapunov_atlas.fractals.formula.operations import Op
from lyapunov_atlas.fractals.formula.reading.formula import Formula
from lyapunov_atlas.fractals.formula.reading.tree import NUMBER, Node, factors_of
from lyapunov_atlas.fractals.formula.tasks import Task

# A tangent that ends a burst within this factor of 1 has not come near the ends of float64 on its way.
SAFE_GROWTH = 2.0**400


class Block(NamedTuple):
    lines: tuple[Line, ...]
    results: tuple[tuple[int, int], ...]  # Each row that changes, and the line of its new value.
    signals: tuple[tuple[int, int], ...]  # DOUBTED or NOTABLE, and the line of the mask that raises it.


class Routine(NamedTuple):
    """A burst of steps, and what closes it. There a steady row holds what it held before the burst."""

    step: Block
    closing: Block
    marks: tuple[tuple[int, int], ...]  # The rows that are copied as a round begins, and where to.


@lru_cache(32)
def routine_of(formula: Formula, task: Task) -> tuple[Routine, tuple[float, ...]]:
    """With the formula's numbers, which are the same for each task."""
    tape, planar = Tape(), len(formula.parts) == 2
    variables, tangents = ((X, Y), (DX, DY)) if planar else ((X,), (DX,))
    names = _rates(tape)
    # One variable's slope is worked out by itself and then multiplied in, which keeps the chain of steps short.
    for name, row, tangent in zip("xy", variables, tangents, strict=False):
        names[name] = _row(tape, row), Slope(_row(tape, tangent) if planar else None)
    writer = Differentiator(tape, names, numbers=[])
    duals = [writer.dual(part) for part in formula.parts]

    results = {row: value for row, (value, _) in zip(variables, duals, strict=True)}
    results[PEAK] = _row(tape, PEAK)
    # A y that is a multiple of the last x peaks after x does, so the closing can work its peak out.
    echo = formula.parts[1] if planar and task is not Task.RETURN and _is_multiple_of_x(formula.parts[1]) else None
    for row in variables[:1] if echo else variables:
        results[PEAK] = results[PEAK].apply(Op.LARGER_HALVES, abs(_row(tape, row)))
    if task is Task.RETURN:
        results |= _first_return(tape, results)
    if task is Task.TANGENT:
        for row, (_, slope) in zip(tangents, duals, strict=True):
            results[row] = value_of(slope if planar else scaled(slope, _row(tape, row)), writer.one)
    closing = _closing(task, tangents, echo, writer.numbers)
    marks = tuple(mark for mark in layout.MARKS if mark[0] in results | dict(closing.results) and task != Task.RETURN)
    return Routine(_block(tape, results, {}), closing, marks), tuple(writer.numbers)


def _rates(tape: Tape) -> dict[str, Dual]:
    a, b, c = _row(tape, layout.A, Pace.STEADY), _row(tape, layout.B, Pace.STEADY), _datum(tape, layout.C)
    r = tape.write(Op.RATE, a, b, c, pace=Pace.BY_LETTER)
    return {"a": (a, None), "b": (b, None), "c": (c, None), "r": (r, None)}


def _is_multiple_of_x(node: Node) -> bool:
    return sorted(each.kind for each in factors_of(node) if each.kind not in ("a", "b", "c", NUMBER)) == ["x"]


def _first_return(tape: Tape, stepped: Mapping[int, Value]) -> dict[int, Value]:
    """Notes the first count of whole sequences that divides GOAL, and brings the orbit back to where it WAS."""
    count, due, found = _row(tape, COUNT) + 1.0, _row(tape, DUE), _row(tape, FOUND)
    goal, whole = _row(tape, GOAL, Pace.STEADY), count.equals(due)
    back = whole & found.equals(0.0) & (stepped[PEAK] <= layout.ESCAPE)
    back &= ((goal / count + ROUNDER - ROUNDER) * count).equals(goal)
    for row, was in (X, layout.WAS_X), (Y, layout.WAS_Y):
        if row in stepped:
            back &= abs(stepped[row] - _row(tape, was, Pace.STEADY)) <= _row(tape, layout.TOLERANCE, Pace.STEADY)
    return {COUNT: count, DUE: due + (whole & _datum(tape, layout.SEQUENCE_LENGTH)), FOUND: found | (back & count)}


def _closing(task: Task, tangents: tuple[int, ...], echo: Node | None, numbers: list[float]) -> Block:
    tape, results = Tape(), {}
    x, peak = _row(tape, X), _row(tape, PEAK)
    if echo:
        peak_of_y, _ = Differentiator(tape, _rates(tape) | {"x": (peak, None)}, numbers).dual(echo)
        peak = results[PEAK] = (abs(peak_of_y) <= layout.ESCAPE).choose(peak, math.inf)
    bounded = peak <= layout.ESCAPE
    near = abs(x - _row(tape, layout.WAS_X)) <= abs(x) * (layout.NEAR if task is Task.TANGENT else 0.0)
    signals = {layout.NOTABLE: ~bounded | (_row(tape, FOUND) > 0.0 if task is Task.RETURN else near)}
    if task is not Task.TANGENT:
        return _block(tape, results, signals)
    # The tangent's binary exponent is moved out. That is exact, so it does not matter when it is done.
    size, former = (
        reduce(add, (abs(_row(tape, row, pace)) for row in tangents)) for pace in (Pace.MOVING, Pace.STEADY)
    )
    finite = size.at_most(2.0**1000)
    scale = (~finite & tape.bits(0x7FF << 52)).apply(Op.ADD_BITS, tape.bits(2**64 - 2**52))
    results |= {row: _row(tape, row) * scale for row in tangents}
    results[DOUBLINGS] = _row(tape, DOUBLINGS) + binary_exponent(finite)
    worth_saving = bounded & (former > 0.0) & (former < SAFE_GROWTH)
    signals[layout.DOUBTED] = worth_saving & ~((size > 1 / SAFE_GROWTH) & (size < SAFE_GROWTH))
    return _block(tape, results, signals)


def _row(tape: Tape, row: int, pace: Pace = Pace.MOVING) -> Value:
    return tape.write(Op.ROW, detail=row, pace=pace)


def _datum(tape: Tape, place: int) -> Value:
    return tape.write(Op.DATUM, detail=place)


def _block(tape: Tape, results: Mapping[int, Value], signals: Mapping[int, Value]) -> Block:
    lines, moved = tape.needed_for([*results.values(), *signals.values()])
    return Block(lines, *(tuple((key, moved[each[key].place]) for key in each) for each in (results, signals)))
