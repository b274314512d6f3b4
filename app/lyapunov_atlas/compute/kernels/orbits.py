"""Float64 orbits, a vector of them at a time.

`rates` holds a vector for each of A, B and C. `letters` is the sequence, repeated for long enough that a round
needs no wrapping.
"""

import math

from lyapunov_atlas.compute.arrays import Floats, Integers
from lyapunov_atlas.compute.kernels.compiling import inlined
from lyapunov_atlas.compute.kernels.lanes import LANES, Lanes, each, everywhere, load, magnitude, negated, where
from lyapunov_atlas.compute.kernels.products import log2_of_mantissa, rescaled

ESCAPE = 1e100
# Each factor ½ − x is 0 or at least 2**-54, so 16 of them cannot underflow.
STEPS_PER_RESCALE = 16
# Under rates of at least this size, an orbit beyond 2**22 only grows. So it cannot come back from an escape, and
# 16 factors cannot overflow before one. A smaller rate needs a look at the orbit before each of its steps.
SMALLEST_SAFE_RATE = 2.0**-20


@inlined
def has_escaped(x: Lanes) -> Lanes:
    return negated(magnitude(x) <= ESCAPE)  # NaN too.


@inlined
def small_letters(rates: Floats) -> int:
    """A bit for each letter whose rate is unsafely small in any lane."""
    small = 0
    for letter in range(3):
        if not everywhere(magnitude(load(rates, letter * LANES)) > SMALLEST_SAFE_RATE):
            small |= 1 << letter
    return small


@inlined
def advance(x: Lanes, rates: Floats, small: int, letters: Integers, first: int, steps: int) -> tuple[Lanes, ...]:
    """x after those steps, and the product of ½ − x after each of them as a mantissa and an exponent."""
    product, exponent = each(1.0), each(0.0)
    for start in range(first, first + steps, STEPS_PER_RESCALE):
        for letter in letters[start : min(start + STEPS_PER_RESCALE, first + steps)]:
            if small >> letter & 1:
                x = where(has_escaped(x), math.nan, x)
                product, exponent = rescaled(product, exponent)
            x = load(rates, letter * LANES) * x * (1.0 - x)
            product = product * (0.5 - x)
        product, exponent = rescaled(product, exponent)
    return x, product, exponent


@inlined
def run(
    x: Lanes, rates: Floats, negligible: Lanes, letters: Integers, period: int, stride: int, first: int, last: int
) -> tuple[Lanes, Lanes]:
    """From step `first` to step `last`: the final x, and the sum of log2 |½ − x| after each step.

    The steps go in rounds of `stride`, a multiple of the sequence's period, with the odd ones first. An orbit that
    ends a round where it began has settled: all its later rounds are that same round. They are counted, not
    multiplied in, so a lane's sum is the same to the last bit however long its neighbours keep it waiting.
    """
    small = small_letters(rates)
    total, total_exponent, repeats, product = each(1.0), each(0.0), each(0.0), each(1.0)
    rounds_left, steps = divmod(last - first, stride)
    phase, next_phase = first % period, last % period
    before = each(math.nan)  # The odd steps are no round, and settle nothing.
    while rounds_left >= 0:
        x, product, exponent = advance(x, rates, small, letters, phase, steps)
        settled = x == before
        repeats = repeats + where(settled, 1.0, 0.0)
        total, total_exponent = rescaled(total * where(settled, 1.0, product), total_exponent + exponent)
        if everywhere(settled | has_escaped(x)):
            repeats, total_exponent = repeats + rounds_left, total_exponent + exponent * rounds_left
            break
        # A dying orbit would crawl through the subnormal numbers, which are slow. At zero it settles at once.
        before = x = where(magnitude(x) < negligible, 0.0, x)
        rounds_left, phase, steps = rounds_left - 1, next_phase, stride
    repeated = where(repeats > 0.0, repeats * log2_of_mantissa(product), 0.0)
    return x, total_exponent + log2_of_mantissa(total) + repeated
