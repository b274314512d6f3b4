import gc
import threading
import weakref

import numpy as np
import pytest
from llvmlite import binding

from lyapunov_atlas.engines.cpu import CpuEngine
from lyapunov_atlas.fractals.formula.compiler import machine_code
from lyapunov_atlas.fractals.formula.compiler.loop import module_text
from lyapunov_atlas.fractals.formula.compiler.routines import routine_of
from lyapunov_atlas.fractals.formula.compiler.shapes import Shape
from lyapunov_atlas.fractals.formula.compiler.tape import Pace
from lyapunov_atlas.fractals.formula.operations import Op
from lyapunov_atlas.fractals.formula.tasks import Task
from lyapunov_atlas.kernels.compiling import processor
from tests.fractals.formula.maps import CIRCLE, HENON, region, typed

ENGINE, GRID = CpuEngine(), region(0, 2, -0.5, 1, 12)
EVERYTHING = typed("mod(r*sin(x)+tanh(y), 3)+abs(x)^b; if(x<y, log(1+x^2), sqrt(exp(y)))/c-floor(x)", n=200)


def moving_ops(text, task=Task.TANGENT):
    return [line.op for line in routine_of(typed(text).formula, task)[0].step.lines if line.pace is Pace.MOVING]


def test_a_sine_and_a_cosine_share_one_reduction():
    assert moving_ops("sin(r*x)*cos(r*x)").count(Op.SMALL_ANGLE) == 1


def test_what_does_not_follow_the_orbit_is_lifted_out_of_the_loop():
    assert moving_ops("exp(a)*sin(r)/log(2+c)*x") == moving_ops("r*x")


def test_changing_a_number_compiles_nothing():
    first, second = (machine_code.compiled(typed(text).formula, Task.ORBIT) for text in ("1.5*x+7", "2.5*x+9"))
    assert first.code is second.code


def test_code_is_forgotten_when_others_arrive_but_not_while_it_is_held(monkeypatch):
    monkeypatch.setattr(machine_code, "MOST_KEPT", 2)
    monkeypatch.setattr(machine_code, "_kept", {})
    fractal = typed("r*x-x^5", n=50, warmup=9)
    expected, held = ENGINE.values(fractal, GRID), machine_code.compiled(fractal.formula, Task.ORBIT)
    dropped = weakref.ref(machine_code.compiled(fractal.formula, Task.TANGENT).code)
    assert not fractal.setup_work()
    for power in 6, 7:
        typed(f"r*x-x^{power}", warmup=9).set_up()
    gc.collect()
    assert fractal.setup_work() and dropped() is None and len(machine_code._kept) == 2
    assert machine_code.compiled(fractal.formula, Task.ORBIT).code is held.code
    assert np.array_equal(ENGINE.values(fractal, GRID), expected)


def test_compiled_formulas_do_not_wait_for_one_that_is_compiling():
    fractal = typed(CIRCLE, n=50)
    fractal.set_up()
    painter = threading.Thread(target=lambda: (fractal.setup_work(), ENGINE.values(fractal, GRID)), daemon=True)
    with machine_code._compiling, binding.ffi.lib._lock:
        painter.start()
        painter.join(60)
        assert not painter.is_alive()


@pytest.mark.parametrize(("fractal", "lanes"), [(EVERYTHING, 2), (typed(HENON.text), 2), (typed(HENON.text), 4)])
def test_the_oldest_processor_and_any_width_give_the_same_bits(monkeypatch, fractal, lanes):
    expected = ENGINE.values(fractal, GRID)
    monkeypatch.setattr(machine_code, "_kept", {})
    monkeypatch.setattr(machine_code, "_shared", {})
    monkeypatch.setattr(machine_code, "processor", lambda: (processor()[0], "generic", ""))
    monkeypatch.setattr(machine_code, "LANES_IN_A_REGISTER", lanes)
    assert np.array_equal(ENGINE.values(fractal, GRID), expected)


@pytest.mark.parametrize(
    ("triple", "name", "lanes", "instruction"),
    [
        ("x86_64-pc-windows-msvc", "haswell", 4, "vfmadd213pd"),
        ("x86_64-unknown-linux-gnu", "skylake-avx512", 8, "%zmm"),
        ("arm64-apple-darwin", "apple-m1", 2, "fmla.2d"),
        ("aarch64-unknown-linux-gnu", "neoverse-n1", 2, "fmla"),
    ],
)
def test_other_machines_get_vector_code(triple, name, lanes, instruction):
    binding.initialize_all_targets()
    binding.initialize_all_asmprinters()
    routine, _ = routine_of(EVERYTHING.formula, Task.TANGENT)
    module = binding.parse_assembly(module_text(routine, Shape(lanes, 1), 4096))
    module.verify()
    assembly = binding.Target.from_triple(triple).create_target_machine(name, jit=True).emit_assembly(module)
    assert instruction in assembly
