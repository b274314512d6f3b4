"""The kernels' speed. Each figure is a ratio of timings taken in turns on one thread, of pixels that are checked."""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from benchmarks.baselines import CHAOTIC, CLASSIC, Row, Work, best_of, best_of_each, ceiling, ceiling_seconds, plain
from benchmarks.widths import AVX2, WIDTHS
from lyapunov_atlas.engines.choice import Engine, choose_engine
from lyapunov_atlas.engines.cpu import CpuEngine
from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.kernels.arrays import Readings
from lyapunov_atlas.kernels.lanes import LANES
from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.errors import Unavailable
from lyapunov_atlas.model.grid import Grid
from lyapunov_atlas.model.skew import Skew
from lyapunov_atlas.picture.encoders import encode
from lyapunov_atlas.picture.shading import shade
from tests.definition import assert_close, in_float64
from tests.reference import DEEP_TILES

Tile = tuple[Logistic, Grid]
REGIONS = {
    "stable": (Logistic(), Grid.of_tile(2, 2, 1)),
    "chaotic": CHAOTIC,
    "dying": (Logistic(), Grid.of_tile(2, 0, 3)),
    "escaping": (Logistic(), Grid.of_tile(1, 2, -1)),
}
LONG_RUNS = Logistic("A" * 128 + "B" * 128)
NEAR_A_MILLION = Grid.of_tile(0, 249_998, -249_998)
# Each defeats an early exit or a fast path in a way of its own.
AWKWARD = {
    "dying out slowly": (Logistic(), Grid.of_tile(8, 63, 192)),
    "escaping late": (Logistic(x0=Fraction("0.3")), Grid.of_tile(20, 2**20, -1)),
    "256 letters in chaos": (Logistic("AABAB" * 51 + "B"), CHAOTIC[1]),
    "256 letters, dying and reviving": (LONG_RUNS, Grid.of_tile(2, 0, 0)),
    "256 letters, through subnormals": (LONG_RUNS, Grid.of_tile(9, 0, 0)),
    "chaos under a small rate": (Logistic("CAB", c=Fraction("3.9e-12")), NEAR_A_MILLION),
    "chaos under a tiny rate": (Logistic("C" + "AB" * 9, c=Fraction("3.9e-108")), NEAR_A_MILLION),
}
SLIGHT_SKEW = Skew(*map(Fraction, ("0.99999923", "0.00123457", "-0.00123457", "0.99999923")))
ON_THIS_THREAD = time.thread_time


def checked(engine: Engine, fractal: Logistic, grid: Grid) -> Callable[[], Readings]:
    """The tile as work to time, once a scatter of its pixels has met the definition."""
    exponents = engine.values(fractal, grid)
    for column, row in np.random.default_rng(0).integers(256, size=(48, 2)).tolist():
        assert_close(exponents[row, column], in_float64(fractal, *grid.point_at(column, row)))
    return partial(engine.values, fractal, grid)


def against_the_plain_loop(engine: Engine) -> Iterator[Row]:
    for name, tile in REGIONS.items():
        slow, fast = plain(*tile), checked(engine, *tile)
        expected = slow()
        assert_close(fast()[np.isfinite(expected)], expected[np.isfinite(expected)])
        ratio = best_of(2, slow, ON_THIS_THREAD) / best_of(40, fast, ON_THIS_THREAD)
        yield Row.at_least(f"{name} tile: kernel", ratio, "× as fast as the plain loop", 40)


def checked_fast(engine: Engine, fractal: Logistic, grid: Grid) -> Work:
    """The same in float32, which must differ from `exact`, and by no more than its rule allows."""
    work, exact = partial(engine.values, replace(fractal, precision="fast"), grid), engine.values(fractal, grid)
    moved = engine.values(fractal, grid.part(Fraction(1, 4), Fraction(1, 4), grid.width, grid.height))
    assert 0 < np.abs(work() - exact).mean() <= 1.25 * np.abs(moved - exact).mean()
    return work


def against_the_ceiling(engine: Engine) -> Iterator[Row]:
    tiles = CHAOTIC, CLASSIC, (Logistic(n=10_000), CLASSIC[1])
    works: list[Work] = [ceiling(), *(checked(engine, *tile) for tile in tiles)]
    works += [ceiling(32), checked_fast(engine, *CHAOTIC), checked_fast(engine, *CLASSIC)]
    top, chaotic, classic, long, fast_top, fast_chaotic, fast_classic = best_of_each(60, works, ON_THIS_THREAD)
    yield Row.at_most("chaotic tile, AABAB 4/15/0: kernel", chaotic / top, "× the ceiling", 1.3 if LANES == 64 else 1.2)
    yield Row.at_most("chaotic tile, `fast`: kernel", fast_chaotic / fast_top, "× the float32 ceiling", 1.35)
    yield Row("chaotic tile, `fast`: kernel", chaotic / fast_chaotic, "× as fast as `exact`", "", True)
    yield Row.at_most("classic tile, AB 1/1/0: kernel", classic / top, "× the ceiling", 1)
    yield Row("classic tile, `fast`: kernel", classic / fast_classic, "× as fast as `exact`", "", True)
    yield Row.at_most("classic tile at n = 10,000: kernel", long / (10 * top), "× the ceiling", 0.5)


def in_pairs(engine: Engine) -> Iterator[Row]:
    """The tiles that hold the two shallowest deep ones."""
    for zoom, tile in zip((46, 67), DEEP_TILES, strict=False):
        grid = Grid.of_tile(zoom, *(int(tile.entry[name]) >> tile.entry["z"] - zoom for name in "xy"))
        tile.check(engine.values(tile.fractal, tile.grid))
        ordinary = replace(CHAOTIC[0], n=tile.fractal.steps), CHAOTIC[1]
        works: list[Work] = [partial(engine.values, tile.fractal, grid), checked(engine, *ordinary)]
        deep, shallow = best_of_each(15, works, ON_THIS_THREAD)
        yield Row.at_most(f"deep tile, zoom {zoom}: kernel", deep / shallow, "× a chaotic tile of as many steps", 3)


def as_png(engine: Engine, fractal: Logistic, grid: Grid) -> bytes:
    return encode(shade(engine.values(fractal, grid), Colouring()), "png")


def skewed(engine: Engine) -> Iterator[Row]:
    """A skew that leaves nearly the same picture, so that the orbits cost the same, and the rest is its own cost."""
    fast = Logistic(precision="fast")
    tiles = {"chaotic tile": CHAOTIC, "classic tile": CLASSIC, "classic tile, `fast`": (fast, CLASSIC[1])}
    tiles |= {f"deep tile, {tile}": (tile.fractal, tile.grid) for tile in DEEP_TILES[:3:2]}
    for name, (fractal, grid) in tiles.items():
        turned = replace(grid, skew=SLIGHT_SKEW)
        if (fractal, grid) in (CHAOTIC, CLASSIC):
            checked(engine, fractal, turned)
        works: list[Work] = [partial(engine.values, fractal, each) for each in (turned, grid)]
        with_skew, without = best_of_each(6 if grid.is_deep else 30, works, ON_THIS_THREAD)
        yield Row.at_most(f"skewed {name}: kernel", with_skew / without, "× a plain one", 1.25)
    # Here orbits end at once, so the skew's own cost is most of what differs.
    grids = replace(REGIONS["stable"][1], skew=SLIGHT_SKEW), REGIONS["stable"][1]
    works = [partial(work, fast, grid) for work in (engine.values, partial(as_png, engine)) for grid in grids]
    with_skew, without, png_with_skew, png_without = best_of_each(30, works, ON_THIS_THREAD)
    yield Row("skewed stable tile, `fast`: kernel", with_skew / without, "× a plain one", "", True)
    yield Row.at_most("skewed stable tile, `fast`: as a PNG", png_with_skew / png_without, "× a plain one", 1.25)


def slowest_region(engine: Engine) -> Row:
    works: list[Work] = [checked(engine, *tile) for tile in (CHAOTIC, *AWKWARD.values())]
    chaotic, *others = best_of_each(20, works, ON_THIS_THREAD)
    seconds, name = max(zip(others, AWKWARD, strict=True))
    return Row.at_most(f"slowest region ({name}): kernel", seconds / chaotic, "× the chaotic tile", 1.5)


def deep_tiles() -> Iterator[Row]:
    """A new engine for each run, so that each builds its reference orbits."""
    for tile in DEEP_TILES:
        tile.check(CpuEngine().values(tile.fractal, tile.grid))
        # The plain loop takes as long for each sample, so every fourth row and column stand for the tile.
        slow = plain(Logistic(tile.fractal.sequence, tile.fractal.steps), Grid.of_tile(4, 15, 0, size=64))
        works = [slow, lambda tile=tile: CpuEngine().values(tile.fractal, tile.grid)]
        sixteenth, deep = best_of_each(4, works, ON_THIS_THREAD)
        target = 35 if tile.entry["z"] >= 400 else 12
        yield Row.at_least(f"deep tile, {tile}: kernel", 16 * sixteenth / deep, "× as fast as the plain loop", target)


def on_the_gpu(engine: Engine, runs: int = 5) -> Iterator[Row]:
    """By the wall clock, copies included, with as many callers as keep the engine busy. No target is set."""
    engine.warm_up()
    callers, deepest = engine.callers or 1, DEEP_TILES[-1]
    deepest.check(engine.values(deepest.fractal, deepest.grid))
    works = {
        "chaotic tiles": (checked(engine, *CHAOTIC), 1000),
        "chaotic tiles, `fast`": (partial(engine.values, CHAOTIC[0].changed(precision="fast"), CHAOTIC[1]), 1000),
        "classic tiles": (checked(engine, *CLASSIC), 1000),
        f"deep tiles, {deepest}": (partial(engine.values, deepest.fractal, deepest.grid), deepest.fractal.steps),
    }
    with ThreadPoolExecutor(callers) as pool:
        for name, (work, steps) in works.items():
            seconds = best_of(
                runs, lambda work=work: [each.result() for each in [pool.submit(work) for _ in range(callers)]]
            )
            ratio = ceiling_seconds() * steps / 1000 / (seconds / callers)
            yield Row(f"{name}: CUDA", ratio, "× as fast as one core's ceiling", "", engine.name == "cuda")


def at_this_width() -> list[Row]:
    engine = CpuEngine()
    found = [*against_the_plain_loop(engine), *against_the_ceiling(engine), slowest_region(engine)]
    found += [*in_pairs(engine), *deep_tiles(), *skewed(engine)]
    return [replace(row, work=f"{row.work}, {WIDTHS[LANES]}") for row in found]


def with_avx2() -> list[Row]:
    """Numba chooses its processor as it loads, so this takes a process of its own."""
    script = "import pickle, sys, benchmarks.kernels as k; pickle.dump(k.at_this_width(), sys.stdout.buffer)"
    done = subprocess.run([sys.executable, "-c", script], env=os.environ | AVX2, stdout=subprocess.PIPE, check=True)
    return pickle.loads(done.stdout)


def rows() -> Iterator[Row]:
    yield from at_this_width()
    if LANES == 64:
        yield from with_avx2()
    with suppress(Unavailable):  # There is no working GPU.
        yield from on_the_gpu(choose_engine("cuda"))
