"""Compiles routines for this processor, and keeps the ones used last.

LLVM works without the interpreter's lock, and code that is ready is found without any lock, so nobody waits for a
compilation but those who need it.
"""

import threading
import time
import weakref
from collections import deque
from dataclasses import dataclass
from typing import Any

import numpy as np
from llvmlite import binding

from lyapunov_atlas.fractals.formula.compiler.loop import NAME, module_text
from lyapunov_atlas.fractals.formula.compiler.routines import Routine, routine_of
from lyapunov_atlas.fractals.formula.compiler.shapes import shape_of
from lyapunov_atlas.fractals.formula.reading.formula import Formula
from lyapunov_atlas.fractals.formula.tasks import Task
from lyapunov_atlas.fractals.formula.turns import turns_table
from lyapunov_atlas.kernels.arrays import Floats
from lyapunov_atlas.kernels.compiling import processor
from lyapunov_atlas.kernels.lanes import LANES

MOST_KEPT = 128
LANES_IN_A_REGISTER = LANES // 8


class Code:
    """Its memory is freed once nobody holds it, so forgetting it is safe while it runs."""

    def __init__(self, routine: Routine) -> None:
        shape = shape_of(routine.step, LANES_IN_A_REGISTER)
        self.lanes = shape.lanes * shape.strands
        text, context = module_text(routine, shape, turns_table().ctypes.data), binding.create_context()
        binding.initialize_native_target()
        binding.initialize_native_asmprinter()
        triple, name, features = processor()
        machine = binding.Target.from_triple(triple).create_target_machine(name, features, jit=True)
        engine = binding.create_mcjit_compiler(binding.parse_assembly(text, context), machine)
        engine.finalize_object()
        self.address: int = engine.get_function_address(NAME)
        weakref.finalize(self, _unused.append, (engine, context))


@dataclass
class Compiled:
    code: Code
    numbers: Floats
    used_at: float = 0.0


_kept: dict[tuple[Formula, Task], Compiled] = {}
# Formulas that differ only in their numbers share code.
_shared: weakref.WeakValueDictionary[Routine, Code] = weakref.WeakValueDictionary()
# Freeing takes LLVM's lock, so it is left to the next thread that compiles.
_unused: deque[tuple[Any, Any]] = deque()
_compiling = threading.Lock()


def is_compiled(formula: Formula, task: Task) -> bool:
    return (formula, task) in _kept


def compiled(formula: Formula, task: Task) -> Compiled:
    found = _kept.get((formula, task)) or _compile(formula, task)
    found.used_at = time.monotonic()
    return found


def _compile(formula: Formula, task: Task) -> Compiled:
    routine, numbers = routine_of(formula, task)
    with _compiling:
        if len(_kept) >= MOST_KEPT:
            del _kept[min(_kept, key=lambda key: _kept[key].used_at)]
        while _unused:
            for resource in _unused.popleft():
                resource.close()
        code = _shared[routine] = _shared.get(routine) or Code(routine)
        return _kept.setdefault((formula, task), Compiled(code, np.array(numbers), time.monotonic()))
