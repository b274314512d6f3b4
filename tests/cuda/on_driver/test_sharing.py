"""`auto`: the cores and a GPU on one queue, with the GPU made slow, fast and broken."""

import threading
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np
import pytest

from lyapunov_atlas.engines import cluster, shared
from lyapunov_atlas.engines.choice import choose_engine
from lyapunov_atlas.engines.cpu import CpuEngine
from lyapunov_atlas.engines.shared import SharedEngine
from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.fractals.table import NUMERICS_VERSION
from lyapunov_atlas.kernels import card
from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.grid import Grid
from lyapunov_atlas.model.scene import Scene
from lyapunov_atlas.service import painter as painting
from lyapunov_atlas.service.painter import Painter, work_of
from lyapunov_atlas.service.plan import bands_of
from lyapunov_atlas.service.scheduler import Claim
from tests.fractals.logistic.places import around, spacing_at
from tests.fractals.logistic.strategies import skew_of
from tests.live_server import wait_for

GRID = replace(Grid.of_tile(2, 3, 0, size=150), height=135)
TILE = Scene(Logistic("AABAB", n=200), GRID)
SCENES = {
    "values": TILE,
    "fast and lit": Scene(Logistic(n=200, precision="fast"), GRID, Colouring(relief=Fraction(1)), supersample=2),
    "skewed pairs": Scene(Logistic(n=100), around("3.93", "3.88", spacing_at(50), 90, skew_of(1, 9, 2)), Colouring()),
}
DEEP = Scene(Logistic(), around("3.93", "3.88", spacing_at(200)))


@pytest.fixture(autouse=True)
def small_pieces(monkeypatch):
    monkeypatch.setattr(painting, "MOST_PIECE_SAMPLES", 32 * 32)


@pytest.fixture
def unstarted(gpu):
    """As `auto`, but with a GPU whose buffers exist already."""
    return SharedEngine(lambda *_: gpu)


@pytest.fixture
def auto(unstarted):
    unstarted.warm_up()
    yield unstarted
    # Runs that the cores overtook would be launched, and counted, in the next test.
    wait_for(lambda: not unstarted._helper._held, pause=0.002)


@pytest.fixture
def painter(auto):
    with closing(Painter(auto, 1)) as running:
        yield running


def hold_cores(monkeypatch, until):
    """A core begins no piece before that. The check at start-up is over, and the GPU does not come this way."""
    values = CpuEngine.values
    monkeypatch.setattr(CpuEngine, "values", lambda *arguments: wait_for(until, pause=0.002) and values(*arguments))


def has_done_all(helper):
    return lambda: helper._offers and not helper._held and all(each.front >= each.back for each in helper._offers)


def on_the_cores(scene, cpu):
    with closing(Painter(cpu, 1)) as alone:
        return alone.paint(Claim(), scene).result()


@pytest.mark.parametrize("name", SCENES)
def test_a_fast_gpu_does_most_and_changes_no_pixel(name, painter, auto, cpu, monkeypatch):
    scene, expected = SCENES[name], on_the_cores(SCENES[name], cpu)
    hold_cores(monkeypatch, has_done_all(auto._helper))
    assert np.array_equal(painter.paint(Claim(), scene).result(), expected)
    assert painter.work_done["cuda"] > 5 * painter.work_done["cpu"] > 0
    assert sum(painter.work_done.values()) == pytest.approx(work_of(scene))


def test_a_fast_gpu_takes_ever_more_at_a_time(painter, auto, driver, monkeypatch):
    hold_cores(monkeypatch, has_done_all(auto._helper))
    painter.paint(Claim(), Scene(Logistic(n=2), Grid.of_tile(2, 3, 0, size=1024))).result()
    assert driver.launches < (1024 // 32) ** 2 / 8


def test_a_gpu_that_hangs_holds_nothing_up(painter, auto, cpu, driver, monkeypatch):
    expected = on_the_cores(TILE, cpu)
    hold_cores(monkeypatch, lambda: driver.launches)
    with driver.pause():
        assert np.array_equal(painter.paint(Claim(), TILE).result(120), expected)
        poster = np.vstack(list(painter.stream(Claim(), ((band, None) for band in bands_of(TILE)))))
    assert np.array_equal(poster, expected) and painter.work_done["cuda"] == 0 and auto.name == "cuda"


@pytest.mark.parametrize("seconds", [0, 0.003, 0.05])
def test_whoever_wins_each_piece_the_pixels_are_the_same(seconds, auto, cpu, driver):
    scene, driver.launch_seconds = SCENES["fast and lit"], seconds
    expected = on_the_cores(scene, cpu)
    with closing(Painter(auto, 2)) as painter:
        for painted in [painter.paint(Claim(str(client)), scene) for client in range(6)]:
            assert np.array_equal(painted.result(), expected)


def test_what_idle_cores_can_begin_at_once_is_not_offered(painter, auto, driver, monkeypatch):
    monkeypatch.setattr(auto._helper, "offer", (offers := []).append)
    for width in (32, 32, 64, 32):
        painter.paint(Claim(), TILE.part(0, 0, width, 32)).result()
    assert [len(offer.cut) for offer in offers] == [2]
    assert driver.launches == 0


def test_after_an_error_the_cores_carry_on(cpu, driver, monkeypatch, caplog):
    (auto := choose_engine("auto")).warm_up()
    assert auto.name == "cuda"
    expected = on_the_cores(TILE, cpu)
    driver.fail_launch()
    hold_cores(monkeypatch, lambda: auto.name == "cpu")
    with closing(Painter(auto, 1)) as painter:
        assert np.array_equal(painter.paint(Claim(), TILE).result(), expected)
    assert auto.helper_for(TILE.fractal, GRID) is None
    wait_for(lambda: "The GPU failed" in caplog.text)


@pytest.mark.parametrize(("float64", "owner"), [(1e11, "cpu"), (1e16, "cuda")])
def test_a_method_on_which_the_engines_differ_has_one_owner(float64, owner, unstarted, driver, monkeypatch):
    monkeypatch.setattr(card, "rating", partial(card.Rating, float64=float64))
    engine = unstarted
    assert engine.maker(DEEP.fractal, DEEP.grid) == owner and engine.maker(TILE.fractal, GRID) == "cpu"
    driver.reset()
    with closing(Painter(engine, 1)) as painter:
        painter.paint(Claim(), DEEP).result()
    assert painter.work_done[owner] == work_of(DEEP) and bool(driver.launches) == (owner == "cuda")


def test_the_rating_follows_the_drivers_figures():
    assert card.rating() == (24 * 128 * 2e9, 24 * 2 * 2e9)


def test_a_command_starts_the_gpu_only_for_long_work_and_does_not_wait_for_it(driver, monkeypatch):
    monkeypatch.setattr(shared, "WORK_WORTH_A_GPU", 2 * work_of(TILE))
    monkeypatch.setattr(shared, "usable_cores", lambda: 1)
    with closing(Painter(engine := choose_engine("auto"), 1)) as painter:
        painter.paint(Claim(), TILE).result()
        assert "gpu start" not in [thread.name for thread in threading.enumerate()] and not driver.allocations
        with driver.pause():
            for _ in range(9):
                painter.paint(Claim(), TILE).result(120)
        wait_for(lambda: engine.name == "cuda")


def test_a_clusters_worker_shares_its_piece(auto, cpu, driver, monkeypatch):
    expected = cpu.values(TILE.fractal, GRID)
    monkeypatch.setattr(cluster, "_warm_engine", lambda: auto)
    hold_cores(monkeypatch, has_done_all(auto._helper))
    assert np.array_equal(cluster._values(NUMERICS_VERSION, TILE.fractal, GRID), expected) and driver.launches
