"""The engine that every machine has."""

from fractions import Fraction

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents, Records
from lyapunov_atlas.compute.blocks import aligned_room, in_blocks
from lyapunov_atlas.compute.deep.samples import followed
from lyapunov_atlas.compute.deep.store import ReferenceStore
from lyapunov_atlas.compute.kernels.block import BLOCK
from lyapunov_atlas.compute.kernels.deep import finish_all, follow_all
from lyapunov_atlas.compute.kernels.perturbation import Tables
from lyapunov_atlas.compute.methods import Method, felt_part, method_of, spread_over
from lyapunov_atlas.compute.rates import axes_of
from lyapunov_atlas.compute.schedule import orbit_of
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# Between them, these reach every kernel. The vanishing c is for the one that goes term by term.
WARM_UP = [(Fractal("ABC", n=2, c=Fraction(1, 2**1000)), Grid.of_tile(z, 0, 0, size=1)) for z in (0, 100)]


class CpuEngine:
    name = "cpu"
    callers: int | None = None

    def __init__(self) -> None:
        self.store = ReferenceStore()

    def warm_up(self) -> None:
        for fractal, grid in WARM_UP:
            self.exponents(fractal, grid)

    def exponents(self, fractal: Fractal, grid: Grid, stop: Stop | None = None) -> Exponents:
        stop, method, felt = stop or Stop(), method_of(fractal, grid), felt_part(fractal, grid)
        if method is Method.PERTURBATION:
            exponents = self._by_perturbation(fractal, felt, stop)
        else:
            exponents = in_blocks(fractal, felt, method is Method.PAIRS, stop)
        stop.check()
        return spread_over(grid, exponents)

    def _by_perturbation(self, fractal: Fractal, grid: Grid, stop: Stop) -> Exponents:
        def follower(samples: Records, tables: Tables) -> None:
            follow_all(samples, tables, fractal.warmup, fractal.steps, stop.flag)

        samples = followed(fractal, grid, self.store, follower, stop)
        # Step and index in one number: a plain sort of those is stable, and far quicker than a stable argsort.
        order = np.sort(samples["step"].astype(np.int64) << 32 | np.arange(len(samples))) & 0xFFFFFFFF
        out = np.empty(len(samples), np.float32)
        finish_all(samples, order, axes_of(fractal, grid), orbit_of(fractal), aligned_room(BLOCK), stop.flag, out)
        return out.reshape(grid.height, grid.width)
