import io
import os
import subprocess
import sys
from collections import Counter
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from lyapunov_atlas.compute import engines
from lyapunov_atlas.compute.cuda.orbits import run_jobs
from lyapunov_atlas.compute.kernels.compiling import source_stamp
from lyapunov_atlas.model.errors import Unavailable
from tests.compute.assembly import ARGUMENTS, Assembled, ptx_of
from tests.live_server import LiveServer
from tests.reference import TILES

SIMULATOR = {"NUMBA_ENABLE_CUDASIM": "1"}
ptx_of = cache(ptx_of)


def test_the_engine_on_the_simulator():
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        Path(__file__).with_name("on_simulator.py"),
    ]
    finished = subprocess.run(command, env=os.environ | SIMULATOR, capture_output=True, text=True)
    assert finished.returncode == 0, finished.stdout + finished.stderr


def test_a_whole_tile_from_request_to_answer_on_the_simulator(tmp_path):
    tile = next(tile for tile in TILES if str(tile) == "one step")
    with LiveServer(tmp_path, "--engine", "cuda", env=SIMULATOR) as server, server.client() as client:
        tile.check(np.load(io.BytesIO(client.get(tile.path).content)))
        assert client.get("/healthz").json()["engine"] == "cuda"
        assert "Engine: cuda" in server.log


@pytest.mark.parametrize("architecture", ["sm_75", "sm_80", "sm_90", "sm_120"])
@pytest.mark.parametrize("kernel", ARGUMENTS, ids=lambda kernel: kernel.py_func.__name__)
def test_kernels_assemble_with_everything_in_registers(kernel, architecture):
    report = Assembled.of(ptx_of(kernel), architecture).report
    assert " 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads" in report


def test_the_assembled_steps_are_rounded_as_written():
    """Per three multiplications: float64 fuses nothing, and pairs fuse only what they spell out."""
    loops = Assembled.of(ptx_of(run_jobs), "sm_80").innermost_loops()
    steps = [Counter({name: 3 * count / loop["DMUL"] for name, count in loop.items()}) for loop in loops]
    assert sorted(steps, key=len) == [Counter(DMUL=3, DADD=2), Counter(DMUL=3, DADD=10, DFMA=6)]


@pytest.mark.parametrize("kernel", ARGUMENTS, ids=lambda kernel: kernel.py_func.__name__)
def test_the_disk_cache_watches_every_source_file(kernel):
    assert kernel._cache._cache_file._source_stamp == source_stamp(kernel.py_func)


def test_a_driver_with_no_working_gpu(monkeypatch, caplog):
    monkeypatch.setenv("CUDA_VISIBLE_DEVICES", "")
    monkeypatch.setattr(engines, "_has_driver", lambda: True)
    with caplog.at_level("INFO"):
        assert engines.choose_engine("auto").name == "cpu"
    assert "the GPU failed its first test" in caplog.text
    with pytest.raises(Unavailable, match="engine: cuda needs a working GPU"):
        engines.choose_engine("cuda")
