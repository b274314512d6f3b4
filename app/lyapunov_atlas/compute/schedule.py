"""The order of an orbit's steps, in the form that kernels take. It follows from the fractal alone."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from lyapunov_atlas.compute.arrays import Integers
from lyapunov_atlas.model.fractal import Fractal

# A round finds the cycles whose length divides its own, so it repeats the sequence a number of times with many factors.
REPEATS = (1, 2, 4, 8, 12, 24, 48, 120, 240, 720, 1680, 5040)


@dataclass(frozen=True)
class Schedule:
    letters: Integers  # 0, 1 and 2 for A, B and C, repeated so that a round can start at any phase.
    period: int
    stride: int  # The steps of a round, after which an orbit is checked for having settled.
    terms: tuple[int, ...]  # How many of the n terms have the rate of A, of B and of C.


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
    return Schedule(np.tile(sequence, repeats + 1), period, repeats * period, tuple(terms.tolist()))
