"""Which arithmetic a grid needs."""

from enum import Enum, auto
from fractions import Fraction

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# A pair's 106 bits, less 2 for a rate's size, 20 for the millionth of a sample that must be resolved, and 4 to spare.
DEEPEST_IN_PAIRS = 80
MOST_BLIND_STEPS = 512


class Method(Enum):
    FLOAT64 = auto()
    PAIRS = auto()
    PERTURBATION = auto()


def method_of(fractal: Fractal, grid: Grid) -> Method:
    if not grid.is_deep:
        return Method.FLOAT64
    return Method.PAIRS if bits_needed(fractal, grid) <= DEEPEST_IN_PAIRS else Method.PERTURBATION


def depth_of(spacing: Fraction) -> int:
    """The least d with 2**-d ≤ spacing, for a spacing below 1."""
    return (-(-spacing.denominator // spacing.numerator) - 1).bit_length()


def bits_needed(fractal: Fractal, grid: Grid) -> int:
    """Those of the spacing, and two for each leading C: until a or b is felt, errors grow but offsets do not."""
    rest = fractal.sequence.lstrip("C")
    return depth_of(grid.spacing) + 2 * (len(fractal.sequence) - len(rest) if rest else MOST_BLIND_STEPS)


def felt_part(fractal: Fractal, grid: Grid) -> Grid:
    """One column for all when the sequence has no A, and one row when it has no B."""
    return grid.part(0, 0, grid.width if "A" in fractal.sequence else 1, grid.height if "B" in fractal.sequence else 1)


def spread_over(grid: Grid, felt: Exponents) -> Exponents:
    """The exponents of `felt_part`, repeated to fill the grid."""
    return felt if felt.size == grid.samples else np.broadcast_to(felt, (grid.height, grid.width)).copy()
