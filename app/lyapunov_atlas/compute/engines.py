"""The one signature behind which exponents are computed, and the choice of who computes them."""

import logging
from typing import Protocol

from lyapunov_atlas.compute.arrays import Exponents
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.errors import InvalidParameter, Unavailable
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

log = logging.getLogger(__name__)
CHOICES = ("auto", "cpu", "cuda")


class Engine(Protocol):
    name: str  # "cpu" or "cuda". After a GPU error it reads "cpu".
    callers: int | None  # How many concurrent callers keep it busy; None for one a core.

    def warm_up(self) -> None:
        """Compiles or loads every kernel, so that no visitor waits."""

    def exponents(self, fractal: Fractal, grid: Grid, stop: Stop | None = None) -> Exponents:
        """λ as (height, width). Pure and thread-safe; raises Cancelled soon after `stop` is set."""


def choose_engine(choice: str) -> Engine:
    """The engine for `auto`, `cpu` or `cuda`. Logs which one it is, and why."""
    from lyapunov_atlas.compute.cpu import CpuEngine

    if choice not in CHOICES:
        raise InvalidParameter("engine", "must be auto, cpu or cuda.")
    if choice == "cuda":
        raise Unavailable("engine: cuda needs a working GPU.")
    log.info("Engine: cpu.")
    return CpuEngine()
