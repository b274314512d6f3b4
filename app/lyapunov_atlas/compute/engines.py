"""The one signature behind which exponents are computed, and the choice of who computes them."""

import ctypes
import logging
import os
from importlib.util import find_spec
from typing import Protocol

from lyapunov_atlas.compute.arrays import Exponents
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.errors import InvalidParameter, Unavailable
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

log = logging.getLogger(__name__)
CHOICES = ("auto", "cpu", "cuda")
DRIVER = "nvcuda.dll" if os.name == "nt" else "libcuda.so.1"


class Engine(Protocol):
    name: str  # "cpu" or "cuda". After a GPU error it reads "cpu".
    callers: int | None  # How many concurrent callers keep it busy; None for one a core.

    def warm_up(self) -> None:
        """Compiles or loads every kernel, so that no visitor waits."""

    def exponents(self, fractal: Fractal, grid: Grid, stop: Stop | None = None) -> Exponents:
        """λ as (height, width). Pure and thread-safe; raises Cancelled soon after `stop` is set."""


def choose_engine(choice: str) -> Engine:
    """The engine for `auto`, `cpu` or `cuda`. Logs which one it is, and why."""
    if choice not in CHOICES:
        raise InvalidParameter("engine", "must be auto, cpu or cuda.")
    if choice == "cpu":
        return _cpu_engine("it was asked for")
    try:
        return _cuda_engine(allow_simulator=choice == "cuda")
    except Unavailable as obstacle:
        if choice == "cuda":
            raise Unavailable(f"engine: cuda needs a working GPU, but {obstacle}. Use auto or cpu.") from obstacle
        return _cpu_engine(str(obstacle))


def _cpu_engine(reason: str) -> Engine:
    from lyapunov_atlas.compute.cpu import CpuEngine
    from lyapunov_atlas.compute.kernels.lanes import LANES

    log.info("Engine: cpu (%d samples at a time), because %s.", LANES, reason)
    return CpuEngine()


def _cuda_engine(allow_simulator: bool) -> Engine:
    """The cheap checks come first, since importing the CUDA stack takes a second."""
    from numba import config

    if config.ENABLE_CUDASIM and not allow_simulator:
        raise Unavailable("NUMBA_ENABLE_CUDASIM is set, and the simulator is no GPU")
    if not config.ENABLE_CUDASIM and not _has_driver():
        raise Unavailable("no NVIDIA driver is installed")
    if not find_spec("numba_cuda"):
        raise Unavailable('numba-cuda is missing (in the clone, run: pip install ".[cuda]")')
    try:
        from lyapunov_atlas.compute.cuda.engine import CudaEngine

        engine = CudaEngine()
        engine.check()
    except Exception as error:  # The driver, the compiler and the bindings each have errors of their own.
        raise Unavailable(f"the GPU failed its first test ({' '.join(str(error).split())})") from error
    log.info("Engine: cuda, because %s passed its first test.", "the simulator" if config.ENABLE_CUDASIM else "the GPU")
    return engine


def _has_driver() -> bool:
    try:
        ctypes.CDLL(os.environ.get("NUMBA_CUDA_DRIVER", DRIVER))
    except OSError:
        return False
    return True
