"""The innermost loops: a step of every lane for each letter, with ½ − x multiplied into the product.

Each is a function of its own. Inlined, it would share its registers with the bookkeeping around it, and spill.
"""

from lyapunov_atlas.compute.arrays import Floats, Integers
from lyapunov_atlas.compute.kernels.block import HALVINGS, LOW, PRODUCT, X, field_of
from lyapunov_atlas.compute.kernels.compiling import inlined, subroutine
from lyapunov_atlas.compute.kernels.fields import PAIRED_STEPS_PER_RESCALE, RATE, RATE_LOW, STEPS_PER_RESCALE
from lyapunov_atlas.compute.kernels.lanes import (
    Lanes,
    bits_of,
    from_bits,
    fused,
    load,
    minus,
    never_inline,
    store,
)
from lyapunov_atlas.compute.kernels.products import BIAS, rescaled


@inlined
def _halvings(block: Floats, steps: int, burst: int) -> Lanes:
    """The halvings so far, less the bias that each of the coming rescales will add."""
    return bits_of(load(block, HALVINGS)) - BIAS * ((steps + burst - 1) // burst)


@subroutine
def step_in_float64(block: Floats, letters: Integers) -> None:
    never_inline()
    x, product = load(block, X), load(block, PRODUCT)
    halvings = _halvings(block, len(letters), STEPS_PER_RESCALE)
    for start in range(0, len(letters), STEPS_PER_RESCALE):
        for letter in letters[start : start + STEPS_PER_RESCALE]:
            x = field_of(block, letter, RATE) * x * (1.0 - x)
            product = product * (0.5 - x)
        product, biased = rescaled(product)
        halvings = halvings + biased
    store(block, X, x)
    store(block, PRODUCT, product)
    store(block, HALVINGS, from_bits(halvings))


@inlined
def _times_pair(left: Lanes, left_low: Lanes, right: Lanes, right_low: Lanes) -> tuple[Lanes, Lanes]:
    """A fused multiply-add gives the exact error of a product."""
    high = left * right
    return high, fused(left_low, right, fused(left, right_low, fused(left, right, minus(high))))


@subroutine
def step_in_pairs(block: Floats, letters: Integers) -> None:
    """In double-double: each number is the sum of two float64s, and has 106 bits."""
    never_inline()
    x, low, product = load(block, X), load(block, LOW), load(block, PRODUCT)
    halvings = _halvings(block, len(letters), PAIRED_STEPS_PER_RESCALE)
    for start in range(0, len(letters), PAIRED_STEPS_PER_RESCALE):
        for letter in letters[start : start + PAIRED_STEPS_PER_RESCALE]:
            rest = 1.0 - x
            hump, hump_low = _times_pair(x, low, rest, ((1.0 - rest) - x) - low)
            high, error = _times_pair(field_of(block, letter, RATE), field_of(block, letter, RATE_LOW), hump, hump_low)
            x = high + error  # Chaos would grow the low part, unless each step hands its excess to the high one.
            low = error - (x - high)
            product = product * ((0.5 - x) - low)
        product, biased = rescaled(product)
        halvings = halvings + biased
    store(block, X, x)
    store(block, LOW, low)
    store(block, PRODUCT, product)
    store(block, HALVINGS, from_bits(halvings))
