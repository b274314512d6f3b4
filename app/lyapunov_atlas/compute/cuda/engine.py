"""The CUDA engine, which becomes the CPU engine at its first error."""

import logging
from concurrent.futures import wait
from fractions import Fraction
from functools import partial

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents, Records
from lyapunov_atlas.compute.blocks import redo_vanishing
from lyapunov_atlas.compute.cpu import CpuEngine
from lyapunov_atlas.compute.cuda.batch import SLOTS, Job
from lyapunov_atlas.compute.cuda.feeder import BATCHES, Feeder
from lyapunov_atlas.compute.cuda.following import GpuFollower
from lyapunov_atlas.compute.cuda.orbits import SIDE, STATE
from lyapunov_atlas.compute.deep.references import POLL_SECONDS
from lyapunov_atlas.compute.deep.samples import followed
from lyapunov_atlas.compute.methods import Method, felt_part, method_of, spread_over
from lyapunov_atlas.compute.rates import axes_of
from lyapunov_atlas.compute.schedule import orbit_of
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.errors import Cancelled
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

log = logging.getLogger(__name__)


class CudaEngine:
    def __init__(self) -> None:
        self.name = "cuda"
        self.callers: int | None = BATCHES * SLOTS
        self._cpu, self._feeder, self._follower = CpuEngine(), Feeder(), GpuFollower()

    def check(self) -> None:
        """Raises unless the GPU gives the CPU's values in chaos, where a single other rounding would show."""
        fractal, grid = Fractal("AABAB", n=200), Grid.of_tile(4, 15, 0, size=2)
        if not np.allclose(self._on_gpu(fractal, grid, Stop()), self._cpu.exponents(fractal, grid), rtol=0, atol=1e-5):
            raise ArithmeticError("its values differ from the CPU's")

    def warm_up(self) -> None:
        self._cpu.warm_up()
        self.exponents(Fractal(n=2), Grid.of_point(Fraction(3), Fraction(3), Fraction(1, 2**100)))

    def exponents(self, fractal: Fractal, grid: Grid, stop: Stop | None = None) -> Exponents:
        if self.name == "cuda":
            try:
                return spread_over(grid, self._on_gpu(fractal, felt_part(fractal, grid), stop or Stop()))
            except Cancelled:
                raise
            except Exception:  # After most CUDA errors the context is lost for good, so there is no retry.
                log.exception("The GPU failed. From now on the CPU computes everything; restart to try the GPU again.")
                self.name, self.callers = "cpu", None
        return self._cpu.exponents(fractal, grid, stop)

    def _on_gpu(self, fractal: Fractal, grid: Grid, stop: Stop) -> Exponents:
        method, rows = method_of(fractal, grid), []
        for top in range(0, grid.height, SIDE):
            height = min(SIDE, grid.height - top)
            parts = [grid.part(left, top, min(SIDE, grid.width - left), height) for left in range(0, grid.width, SIDE)]
            jobs = [self._job(fractal, part, method, stop) for part in parts]
            rows.append(self._results(jobs, stop))
            if method is Method.FLOAT64:
                for job, exponents in zip(jobs, rows[-1], strict=True):
                    redo_vanishing(fractal, job.axes, stop, exponents)
        stop.check()
        return np.block(rows)

    def _job(self, fractal: Fractal, grid: Grid, method: Method, stop: Stop) -> Job:
        paired = method is Method.PAIRS
        job = Job(axes_of(fractal, grid, paired), orbit_of(fractal), paired)
        if method is Method.PERTURBATION:
            follower = partial(self._follower.follow, fractal, stop)
            job.states = _states_after(followed(fractal, grid, self._cpu.store, follower, stop))
        return job

    def _results(self, jobs: list[Job], stop: Stop) -> list[Exponents]:
        futures = [job.future for job in jobs]
        self._feeder.submit(jobs)
        try:
            while wait(futures, POLL_SECONDS).not_done:
                stop.check()
            return [future.result() for future in futures]
        finally:
            for future in futures:
                future.cancel()


def _states_after(samples: Records) -> Records:
    states = np.zeros(len(samples), STATE)
    for name in "x", "log_sum", "step":
        states[name] = samples[name]
    states["product"], states["x_before"] = 1, np.nan
    return states
