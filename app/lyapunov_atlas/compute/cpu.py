"""The engine that every machine has."""

from fractions import Fraction

from lyapunov_atlas.compute.arrays import Exponents
from lyapunov_atlas.compute.blocks import float64_exponents
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid


class CpuEngine:
    name = "cpu"
    callers: int | None = None

    def warm_up(self) -> None:
        self.exponents(Fractal("ABC", n=8, c=Fraction(1, 2**1000)), Grid.of_tile(1, 1, 0, size=1))

    def exponents(self, fractal: Fractal, grid: Grid, stop: Stop | None = None) -> Exponents:
        stop = stop or Stop()
        exponents = float64_exponents(fractal, grid, stop)
        stop.check()
        return exponents
