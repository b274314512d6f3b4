"""The float64 rates of a grid: each sample's exact centre, rounded once."""

import math
from fractions import Fraction

import numpy as np

from lyapunov_atlas.compute.arrays import Floats
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# |1 − 2x| is 0 or at least 2**-53, so only under a smaller rate can a term |r (1 − 2x)| be subnormal.
VANISHING_RATE = 2.0**-969


def rates_of(grid: Grid) -> tuple[Floats, Floats]:
    """`a` of each column, and `b` of each row."""
    return progression(grid.a_at(0), grid.step_a, grid.width), progression(grid.b_at(0), -grid.step_b, grid.height)


def progression(first: Fraction, step: Fraction, count: int) -> Floats:
    """first + k · step. Over one denominator, each is a division of integers, which is rounded correctly."""
    denominator = math.lcm(first.denominator, step.denominator)
    start = first.numerator * (denominator // first.denominator)
    stride = step.numerator * (denominator // step.denominator)
    if max(denominator, abs(start) + abs(stride) * count) <= 2**53:  # Float64 holds them all, as on any tile.
        return (start + stride * np.arange(count, dtype=np.float64)) / denominator
    return np.array([(start + stride * k) / denominator for k in range(count)])


def is_vanishing(fractal: Fractal, letter: str, rates: Floats) -> np.typing.NDArray[np.bool_]:
    """Where the letter is used at a rate so near zero that its terms lose digits, or all of them, to underflow."""
    return (rates != 0) & (np.abs(rates) < VANISHING_RATE) & (letter in fractal.sequence)
