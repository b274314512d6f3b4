"""The order of an orbit's steps, in the form that kernels take. It follows from the fractal alone."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from lyapunov_atlas.compute.arrays import Integers
from lyapunov_atlas.model.fractal import Fractal

# A round finds the cycles whose length divides its own, so it repeats the sequence a number of times with many factors.
REPEATS = (1, 2, 4, 8, 12, 24, 48, 120, 240, 720, 1680, 5040)


@dataclass(frozen=True)
class Schedule:
    letters: Integers  # 0, 1 and 2 for A, B and C, for a round and one period more: it can start at any phase.
    period: int
    x0: tuple[float, float]  # Rounded, and what that left out.
    warmup: int
    n: int
    terms: tuple[int, ...]  # How many of the n terms have the rate of A, of B and of C.

    @property
    def stride(self) -> int:
        """The steps of a round, after which an orbit is checked for having settled."""
        return len(self.letters) - self.period

    @property
    def orbit(self) -> tuple[Integers, int, float, float, int, int]:
        return self.letters, self.period, *self.x0, self.warmup, self.n


@lru_cache(maxsize=64)
def schedule_of(fractal: Fractal) -> Schedule:
    sequence = np.array(["ABC".index(letter) for letter in fractal.sequence], np.int64)
    period = len(sequence)
    # Long rounds overshoot the moment of settling, and short ones pay for many checks: the root balances the two.
    wanted = max(2 * math.sqrt(fractal.steps), 32)
    repeats = min(REPEATS, key=lambda count: abs(math.log(count * period / wanted)))
    whole, odd = divmod(fractal.n, period)
    odd_letters = np.roll(sequence, -(fractal.warmup + 1))[:odd]
    terms = whole * np.bincount(sequence, minlength=3) + np.bincount(odd_letters, minlength=3)
    x0 = float(fractal.x0), float(fractal.x0 - Fraction(float(fractal.x0)))
    return Schedule(np.tile(sequence, repeats + 1), period, x0, fractal.warmup, fractal.n, tuple(terms.tolist()))
