"""Which arithmetic a grid needs."""

from enum import Enum, auto
from fractions import Fraction

import numpy as np

from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.kernels.arrays import Readings
from lyapunov_atlas.kernels.cells import depth_of
from lyapunov_atlas.kernels.lanes import CAN_FUSE
from lyapunov_atlas.model.grid import Grid
from lyapunov_atlas.model.skew import UPRIGHT, Skew

# A pair's 106 bits, less 2 for a rate's size, 20 for the millionth of a sample that must be resolved, and 4 to spare.
DEEPEST_IN_PAIRS = 80
MOST_BLIND_STEPS = 512
# Beyond these, false cycles and rounded rates show. docs/numerics.md has the trials.
MOST_STEPS_IN_FLOAT32, DEEPEST_IN_FLOAT32, LEAST_X0_IN_FLOAT32 = 2048, 16, Fraction(1, 16)

_CHAOS = Fraction("3.93"), Fraction("3.88")
_TURNED = Skew(*map(Fraction, ("0.6", "-0.8", "0.8", "0.6")))
# Chaos by each method: upright with two letters, and skewed with three. The vanishing c goes term by term.
TRIALS = [
    *(
        (Logistic(sequence, n=203, c=Fraction("3.9"), precision=precision), Grid(*_CHAOS, step, step, 2, 2, skew))
        for sequence, skew in [("AABAB", UPRIGHT), ("ABBC", _TURNED)]
        for precision, step in [("fast", Fraction(1, 2**10)), *(("exact", Fraction(1, 2**k)) for k in (10, 56, 106))]
    ),
    (Logistic("ABC", n=2, c=Fraction(1, 2**1000)), Grid.of_tile(0, 0, 0, size=1)),
]


class Method(Enum):
    FLOAT32 = auto()
    FLOAT64 = auto()
    PAIRS = auto()
    PERTURBATION = auto()


def method_of(fractal: Logistic, grid: Grid) -> Method:
    if not grid.is_deep:
        return Method.FLOAT32 if CAN_FUSE and _hides_float32(fractal, grid) else Method.FLOAT64
    return Method.PAIRS if bits_needed(fractal, grid) <= DEEPEST_IN_PAIRS else Method.PERTURBATION


def _hides_float32(fractal: Logistic, grid: Grid) -> bool:
    """Whether it is allowed, and would change the picture no more than a move by a quarter of a sample does."""
    sequence = fractal.sequence
    # Under one varying rate, orbits have fewer states and false cycles come sooner.
    if fractal.precision != "fast" or "A" not in sequence or "B" not in sequence:
        return False
    # The more Cs, the less a move is felt.
    diluted = (len(sequence) // (len(sequence) - sequence.count("C"))).bit_length() - 1
    return (
        fractal.steps <= MOST_STEPS_IN_FLOAT32
        and bits_needed(fractal, grid) + diluted <= DEEPEST_IN_FLOAT32
        and LEAST_X0_IN_FLOAT32 <= fractal.x0 <= 1 - LEAST_X0_IN_FLOAT32
    )


def bits_needed(fractal: Logistic, grid: Grid) -> int:
    """Those of the spacing, and two for each leading C: until a or b is felt, errors grow but offsets do not."""
    rest = fractal.sequence.lstrip("C")
    return depth_of(grid.spacing) + 2 * (len(fractal.sequence) - len(rest) if rest else MOST_BLIND_STEPS)


def felt_part(fractal: Logistic, grid: Grid) -> Grid:
    """One column for all when the sequence has no A, and one row when it has no B."""
    if grid.is_skewed or ("A" in fractal.sequence and "B" in fractal.sequence):
        return grid
    return grid.part(0, 0, grid.width if "A" in fractal.sequence else 1, grid.height if "B" in fractal.sequence else 1)


def spread_over(grid: Grid, felt: Readings) -> Readings:
    """The exponents of `felt_part`, repeated to fill the grid."""
    return felt if felt.size == grid.samples else np.broadcast_to(felt, (grid.height, grid.width)).copy()
