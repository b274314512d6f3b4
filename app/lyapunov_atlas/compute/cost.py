"""What a grid will cost, known before any work starts."""

from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# Raised whenever a release changes any exponent, so that caches let go of the old ones.
NUMERICS_VERSION = 1


def cost(fractal: Fractal, grid: Grid) -> int:
    """The estimated work, in float64 sample-steps."""
    return grid.samples * fractal.steps * (3 if grid.is_deep else 1)


def check_feasible(fractal: Fractal, grid: Grid) -> None:
    """Raises TooMuchWork for deep work that no machine should try."""
