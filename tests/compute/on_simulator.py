"""The CUDA engine. test_cuda.py runs these in a process of their own, since numba picks the simulator at import."""

import logging
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings

from lyapunov_atlas.compute.cpu import CpuEngine
from lyapunov_atlas.compute.cuda import batch, following, runtime
from lyapunov_atlas.compute.cuda import orbits as kernel
from lyapunov_atlas.compute.engines import choose_engine
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.errors import Cancelled, Unavailable
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid
from tests.compute.places import around, assert_firm_samples_are_exact, landing, spacing_at
from tests.compute.strategies import fractals, grids, shallow_spacings
from tests.definition import assert_close, grid_in_float64
from tests.live_server import wait_for
from tests.reference import DEEP_TILES, TILES

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")  # Simulated orbits overflow in numpy's numbers.
cpu, gpu = CpuEngine(), choose_engine("cuda")
CHAOS = Grid.of_tile(4, 15, 0, size=2)


@pytest.fixture(autouse=True)
def still_on_the_gpu(monkeypatch):
    monkeypatch.setattr(runtime, "THREADS_PER_BLOCK", 32)  # Each is a thread of Python's here.
    yield
    assert gpu.name == "cuda"


@pytest.fixture
def launches(monkeypatch):
    """The number of jobs in each launch."""
    sizes, launch = [], batch.Batch._launch
    monkeypatch.setattr(batch.Batch, "_launch", lambda self, n: (sizes.append(len(self.jobs)), launch(self, n)))
    return sizes


def test_auto_does_not_take_the_simulator(caplog):
    with caplog.at_level(logging.INFO):
        assert choose_engine("auto").name == "cpu"
    assert "simulator is no GPU" in caplog.text


@pytest.mark.parametrize("tile", TILES + DEEP_TILES, ids=str)
def test_reference_pixels(tile):
    for column, row, expected in tile.pixels:
        assert_close(gpu.exponents(tile.fractal, tile.grid.part(column, row, 1, 1)), [[expected]])


@settings(max_examples=150)
@given(fractals(400), grids(shallow_spacings, 2))
def test_any_grid_follows_the_definition(fractal, grid):
    assert_close(gpu.exponents(fractal, grid), grid_in_float64(fractal, grid))


@pytest.mark.parametrize("zoom", [37, 74, 75, 1000])
def test_neighbouring_deep_samples_are_resolved(zoom):
    fractal, spacing = Fractal("ACBBC", c=Fraction("3.91"), x0=Fraction("0.3")), spacing_at(zoom)
    a, b, steps = landing(fractal, "3.93", "3.88", 0.502, spacing)
    fractal, grid = replace(fractal, warmup=steps - 1, n=1), around(a, b, spacing, side=2)
    assert_firm_samples_are_exact(gpu.exponents(fractal, grid), fractal, grid, at_least=4)


@settings(max_examples=40)
@given(fractals(100), grids(shallow_spacings.map(lambda spacing: spacing / 2**60), 2))
def test_any_deep_grid_has_the_values_of_the_cpu(fractal, grid):
    assert_close(gpu.exponents(fractal, grid), cpu.exponents(fractal, grid))


@pytest.mark.parametrize(("width", "height"), [(258, 1), (1, 258), (11, 6)])
def test_grids_beyond_one_job_or_one_warp(width, height):
    grid = replace(Grid.of_tile(1, 1, 0, size=300), width=width, height=height)
    assert_close(gpu.exponents(Fractal(n=3), grid), grid_in_float64(Fractal(n=3), grid))


@pytest.mark.parametrize("grid", [CHAOS, Grid.of_tile(1, 1, 0, size=3), DEEP_TILES[2].grid.part(64, 32, 2, 1)])
def test_short_launches_change_no_value(grid, launches, monkeypatch):
    fractal = Fractal(n=700, warmup=210)
    whole = gpu.exponents(fractal, grid)
    monkeypatch.setattr(batch, "STEPS_PER_LAUNCH", 37)
    monkeypatch.setattr(following, "MOVES_PER_LAUNCH", 5)
    assert np.array_equal(gpu.exponents(fractal, grid), whole)
    assert grid.is_deep or len(launches) > 20


@pytest.mark.parametrize("rate", ["3.2", "0.4", "5"], ids=["settled", "dying", "escaped"])
def test_orbits_end_early(rate, launches):
    fractal, grid = Fractal(n=10**6, warmup=10**6), around(rate, rate, Fraction(1, 64), side=1)
    assert_close(gpu.exponents(fractal, grid), cpu.exponents(fractal, grid))
    assert launches == [1]


def test_concurrent_calls_share_a_launch(launches):
    wanted = [Fractal(sequence, n=20 + k) for k, sequence in enumerate(["AB", "AAB", "ABC", "BBA"] * 3)]
    with ThreadPoolExecutor(len(wanted)) as pool:
        with runtime._launching:  # The GPU is busy until every call has arrived.
            results = pool.map(lambda fractal: gpu.exponents(fractal, CHAOS), wanted)
            wait_for(lambda: sum(launches) + len(gpu._feeder._waiting) == len(wanted))
        for fractal, exponents in zip(wanted, results, strict=True):
            assert_close(exponents, grid_in_float64(fractal, CHAOS))
    assert len(launches) <= 4


def test_a_light_call_passes_heavy_ones_and_those_can_be_cancelled(launches, monkeypatch):
    monkeypatch.setattr(batch, "STEPS_PER_LAUNCH", 50)
    stop, heavy = Stop(), Fractal("AABAB", n=10**6)
    with ThreadPoolExecutor(3) as pool:
        futures = [pool.submit(gpu.exponents, heavy, CHAOS, stop) for _ in range(3)]
        wait_for(lambda: len(launches) > 4)
        assert_close(gpu.exponents(Fractal(n=5), CHAOS), grid_in_float64(Fractal(n=5), CHAOS))
        stop.set()
        assert all(isinstance(future.exception(), Cancelled) for future in futures)


def test_following_can_be_cancelled(monkeypatch):
    monkeypatch.setattr(following, "MOVES_PER_LAUNCH", 50)
    stop = Stop()
    threading.Timer(0.2, stop.set).start()
    with pytest.raises(Cancelled):
        gpu.exponents(Fractal(n=10**6), around(2, 2, spacing_at(100), side=2), stop)


@pytest.mark.parametrize(("module", "tile"), [(batch, TILES[1]), (following, DEEP_TILES[2])], ids=["orbits", "deep"])
def test_a_gpu_error_falls_back_to_the_cpu_loudly(module, tile, monkeypatch, caplog):
    engine = choose_engine("cuda")

    def fail(*_):
        raise RuntimeError("CUDA_ERROR_LAUNCH_FAILED")

    monkeypatch.setattr(module, "launch", fail)
    with ThreadPoolExecutor(3) as pool:
        for exponents in pool.map(lambda _: engine.exponents(tile.fractal, tile.grid), range(3)):
            tile.check(exponents)
    assert engine.name == "cpu" and caplog.records[0].levelno == logging.ERROR
    assert "The GPU failed" in caplog.text and "CUDA_ERROR_LAUNCH_FAILED" in caplog.text


def test_a_gpu_that_rounds_otherwise_is_refused(monkeypatch):
    monkeypatch.setattr(kernel, "times", lambda left, right: np.nextafter(left * right, 0))
    with pytest.raises(Unavailable, match="its values differ"):
        choose_engine("cuda")
