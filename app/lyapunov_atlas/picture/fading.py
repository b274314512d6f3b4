"""The fade of the stable side: a depth d under λ = 0 lies at 1 − 2^(−FADE_RATE · d / scale) along its gradient."""

import math

import numpy as np
from numpy.typing import NDArray

from lyapunov_atlas.kernels.compiling import inlined
from lyapunov_atlas.picture.gradients import STEPS

FADE_RATE = 2.6
UNDECIDED = -1
# The series is off by less than 1e-5 of an entry, so it is trusted unless it falls this near to the next.
CLOSE_CALL = 1e-4
# The series is for an exponent halved this often, where few terms will do. Squaring undoes the halvings.
HALVINGS = 5

Entries = NDArray[np.int16]


@inlined
def faded(depth: float, scale: float) -> float:
    return float(1 - np.exp2(-FADE_RATE * depth / scale))


@inlined
def find_entries(values: NDArray[np.float32], scale: float, entries: Entries) -> None:
    """The table's entry for nearly every stable value, and UNDECIDED for the rest.

    These are the very entries that `faded` gives. But this loop runs in vectors, and a library's exp2 does not.
    """
    rate = FADE_RATE * math.log(2) / 2**HALVINGS / scale
    for index in range(entries.size):
        y = np.float64(values[index]) * rate
        power = 1 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * (1 / 120 + y * (1 / 720))))))
        for _ in range(HALVINGS):
            power *= power
        place = STEPS - STEPS * power
        entry = np.floor(place)
        is_sure = (y > -0.5) & (y < 0) & (abs(place - entry - 0.5) < 0.5 - CLOSE_CALL)
        entries[index] = np.int32(entry if is_sure else UNDECIDED)
