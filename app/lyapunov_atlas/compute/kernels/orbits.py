"""Orbits, a vector of them at a time.

`letters` is the sequence, repeated for long enough that a round needs no wrapping. `block` holds the fields of A, B
and C as [letter, field, lane]. With `paired`, a number is the sum of two float64s (double-double), which has 106
bits. Each kernel passes a constant for it, so the other branch is compiled away.
"""

import math

from lyapunov_atlas.compute.arrays import Floats, Integers
from lyapunov_atlas.compute.kernels import fields
from lyapunov_atlas.compute.kernels.compiling import inlined
from lyapunov_atlas.compute.kernels.lanes import (
    LANES,
    Lanes,
    each,
    everywhere,
    fused,
    load,
    magnitude,
    minus,
    negated,
    where,
)
from lyapunov_atlas.compute.kernels.products import log2_of_mantissa, rescaled

# Under rates of at least this size, an orbit beyond 2**22 only grows. So it cannot come back from an escape, and
# 16 factors cannot overflow before one. A smaller rate needs a look at the orbit before each of its steps.
SMALLEST_SAFE_RATE = 2.0**-20
LETTER = fields.FIELDS * LANES  # The room that one letter takes in a block.


@inlined
def field_of(block: Floats, letter: int, field: int) -> Lanes:
    return load(block, letter * LETTER + field * LANES)


@inlined
def has_escaped(x: Lanes) -> Lanes:
    return negated(magnitude(x) <= fields.ESCAPE)  # NaN too.


@inlined
def small_letters(block: Floats) -> int:
    """A bit for each letter whose rate is unsafely small in any lane."""
    small = 0
    for letter in range(3):
        if not everywhere(magnitude(field_of(block, letter, fields.RATE)) > SMALLEST_SAFE_RATE):
            small |= 1 << letter
    return small


@inlined
def negligible_x(block: Floats) -> Lanes:
    """The size below which an orbit never again shows in a term, or 0 where it may grow back."""
    drift, room = each(0.0), each(fields.UNFELT)
    for letter in range(3):
        drift = drift + field_of(block, letter, fields.LOG_DRIFT)
        room = room * field_of(block, letter, fields.HEADROOM)
    return where(drift <= 0.0, room, 0.0)


@inlined
def times_pair(left: Lanes, left_low: Lanes, right: Lanes, right_low: Lanes) -> tuple[Lanes, Lanes]:
    """A fused multiply-add gives the exact error of a product."""
    high = left * right
    return high, fused(left_low, right, fused(left, right_low, fused(left, right, minus(high))))


@inlined
def paired_step(rate: Lanes, rate_low: Lanes, x: Lanes, low: Lanes) -> tuple[Lanes, Lanes]:
    rest = 1.0 - x
    hump, hump_low = times_pair(x, low, rest, ((1.0 - rest) - x) - low)
    high, error = times_pair(rate, rate_low, hump, hump_low)
    x = high + error  # Chaos would grow the low part, unless each step hands its excess to the high one.
    return x, error - (x - high)


@inlined
def advance(
    x: Lanes, low: Lanes, paired: bool, block: Floats, small: int, letters: Integers, first: int, steps: int
) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """x after those steps, and the product of ½ − x after each of them as a mantissa and an exponent."""
    product, exponent = each(1.0), each(0.0)
    burst = fields.PAIRED_STEPS_PER_RESCALE if paired else fields.STEPS_PER_RESCALE
    for start in range(first, first + steps, burst):
        for letter in letters[start : min(start + burst, first + steps)]:
            if small >> letter & 1:
                x = where(has_escaped(x), math.nan, x)
                product, exponent = rescaled(product, exponent)
            rate = field_of(block, letter, fields.RATE)
            if paired:
                x, low = paired_step(rate, field_of(block, letter, fields.RATE_LOW), x, low)
                product = product * ((0.5 - x) - low)
            else:
                x = rate * x * (1.0 - x)
                product = product * (0.5 - x)
        product, exponent = rescaled(product, exponent)
    return x, low, product, exponent


@inlined
def run(
    x: Lanes, low: Lanes, paired: bool, block: Floats, letters: Integers, period: int, first: int, last: int
) -> tuple[Lanes, Lanes, Lanes]:
    """From step `first` to step `last`: the final x, and the sum of log2 |½ − x| after each step.

    The steps go in rounds of whole periods, with the odd ones first. An orbit that ends a round where it began has
    settled: all its later rounds are that same round. They are counted, not multiplied in, so a lane's sum is the
    same to the last bit however long its neighbours keep it waiting.
    """
    small, negligible, stride = small_letters(block), negligible_x(block), len(letters) - period
    total, total_exponent, repeats, product = each(1.0), each(0.0), each(0.0), each(1.0)
    rounds_left, steps = divmod(last - first, stride)
    phase, next_phase = first % period, last % period
    before, low_before = each(math.nan), low  # The odd steps are no round, and settle nothing.
    while rounds_left >= 0:
        x, low, product, exponent = advance(x, low, paired, block, small, letters, phase, steps)
        settled = (x == before) & (low == low_before)
        repeats = repeats + where(settled, 1.0, 0.0)
        total, total_exponent = rescaled(total * where(settled, 1.0, product), total_exponent + exponent)
        if everywhere(settled | has_escaped(x)):
            repeats, total_exponent = repeats + rounds_left, total_exponent + exponent * rounds_left
            break
        # A dying orbit would crawl through the subnormal numbers, which are slow. At zero it settles at once.
        dead = magnitude(x) < negligible
        before, low_before = x, low = where(dead, 0.0, x), where(dead, 0.0, low)
        rounds_left, phase, steps = rounds_left - 1, next_phase, stride
    repeated = where(repeats > 0.0, repeats * log2_of_mantissa(product), 0.0)
    return x, low, total_exponent + log2_of_mantissa(total) + repeated


@inlined
def exponent_of(x: Lanes, log_sum: Lanes, block: Floats, n: int) -> Lanes:
    """Each term is log2 |r| + 1 + log2 |½ − x|, and `log_sum` has only the last part."""
    for letter in range(3):
        log_sum = log_sum + field_of(block, letter, fields.LOG_SLOPES)
    return where(has_escaped(x), math.inf, (log_sum + n) / n)
