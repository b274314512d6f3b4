"""Where a fractal is sampled, in exact numbers."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from lyapunov_atlas.model.skew import UPRIGHT, Skew

HALF = Fraction(1, 2)
FINEST_FLOAT64_SPACING = Fraction(1, 2**42)
FINEST_SPACING = Fraction(1, 2**1013)

Corner = tuple[Fraction | int, Fraction | int]
Pair = tuple[Fraction, Fraction]


def _past(start: Fraction | int, halves: int, step: Fraction) -> Fraction:
    """start + halves · step / 2, with one reduction instead of three, since it is done for each tile."""
    (above, below), (step_above, step_below) = start.as_integer_ratio(), step.as_integer_ratio()
    return Fraction(2 * above * step_below + halves * step_above * below, 2 * below * step_below)


@dataclass(frozen=True)
class Grid:
    """`width` × `height` cells from the outer corner (`left`, `top`), each sampled at its centre.

    `step_a` and `step_b` are a cell's width and height before the skew, which leaves that corner where it is.
    """

    left: Fraction
    top: Fraction
    step_a: Fraction
    step_b: Fraction
    width: int
    height: int
    skew: Skew = UPRIGHT

    @classmethod
    def of_tile(cls, z: int, x: int, y: int, size: int = 256, corner: Corner = (0, 4), skew: Skew = UPRIGHT) -> "Grid":
        step = Fraction(4, size << z)
        left, top = _past(corner[0], 2 * size * x, step), _past(corner[1], -2 * size * y, step)
        return cls(*((left, top) if skew is UPRIGHT else skew.apply(left, top)), step, step, size, size, skew)

    @classmethod
    def of_point(cls, a: Fraction, b: Fraction, spacing: Fraction) -> "Grid":
        """One sample at exactly (a, b), computed as a picture of that spacing would compute it."""
        return cls(a - spacing / 2, b + spacing / 2, spacing, spacing, 1, 1)

    @property
    def samples(self) -> int:
        return self.width * self.height

    @property
    def is_skewed(self) -> bool:
        """Then no rate belongs to a whole column or row."""
        return self.skew is not UPRIGHT and self.skew != UPRIGHT

    @cached_property
    def spacing(self) -> Fraction:
        """In the direction where the samples are closest."""
        spacing = self.step_a if self.step_a is self.step_b else min(self.step_a, self.step_b)
        return spacing * self.skew.finest if self.is_skewed else spacing

    @property
    def rightwards(self) -> Pair:
        """What a and b gain from one column to the next."""
        return self.skew.p * self.step_a, self.skew.s * self.step_a

    @property
    def downwards(self) -> Pair:
        return -self.skew.q * self.step_b, -self.skew.t * self.step_b

    @cached_property
    def is_deep(self) -> bool:
        """Whether the samples are too close together for float64 rates."""
        return self.spacing < FINEST_FLOAT64_SPACING

    def a_at(self, column: int) -> Fraction:
        """Of an upright grid, as is `b_at`."""
        return _past(self.left, 2 * column + 1, self.step_a)

    def b_at(self, row: int) -> Fraction:
        return _past(self.top, -2 * row - 1, self.step_b)

    def point_at(self, column: int | Fraction, row: int | Fraction) -> Pair:
        """The (a, b) of a sample."""
        return self._from_corner(column + HALF, row + HALF)

    def _from_corner(self, columns: int | Fraction, rows: int | Fraction) -> Pair:
        u, v = columns * self.step_a, -rows * self.step_b
        a, b = self.skew.apply(u, v) if self.is_skewed else (u, v)
        return self.left + a, self.top + b

    def unskewed(self) -> "Grid":
        """The upright grid whose samples the skew takes to these. It has the (u, v) of each for its (a, b)."""
        if not self.is_skewed:
            return self
        left, top = self.skew.undo(self.left, self.top)
        return replace(self, left=left, top=top, skew=UPRIGHT)

    def part(self, column: int, row: int, width: int, height: int) -> "Grid":
        """The same samples, from that cell on."""
        left, top = self._from_corner(column, row)
        return replace(self, left=left, top=top, width=width, height=height)

    def subdivided(self, times: int) -> "Grid":
        """The same rectangle with `times` as many samples a side."""
        step_a, step_b = self.step_a / times, self.step_b / times
        return replace(self, step_a=step_a, step_b=step_b, width=self.width * times, height=self.height * times)
