"""Steps in double-double, where each number is the sum of two float64s and has 106 bits.

A step is a chain of nine operations that wait for each other, and nine more beside it. A whole block at once
would spill even 32 registers. So the block's registers pass through the step's stages as along a conveyor, each a
stage behind the one before, and the processor always has work that is ready.
"""

from lyapunov_atlas.fractals.logistic.kernels.block_layout import (
    LETTER,
    LOW,
    PRODUCT,
    REGISTER,
    X,
    load_register,
)
from lyapunov_atlas.fractals.logistic.kernels.conveyor import Queue, extended
from lyapunov_atlas.fractals.logistic.kernels.fields import RATE, RATE_LOW
from lyapunov_atlas.kernels.arrays import Floats, Integers
from lyapunov_atlas.kernels.compiling import inlined, subroutine
from lyapunov_atlas.kernels.lanes import LANES, Lanes, keep_order, never_inline, store
from lyapunov_atlas.kernels.pairs import times_pair

Pair = tuple[Lanes, Lanes]
LAST_REGISTER = LANES - REGISTER


@inlined
def _one_minus(x: Lanes, low: Lanes) -> Pair:
    rest = 1.0 - x
    return rest, ((1.0 - rest) - x) - low


@inlined
def _tidied(high: Lanes, error: Lanes) -> Pair:
    """Chaos would grow the low part, unless each step hands its excess to the high one."""
    x = high + error
    return x, error - (x - high)


@inlined
def paired_step(rate: Lanes, rate_low: Lanes, x: Lanes, low: Lanes) -> Pair:
    rest, rest_low = _one_minus(x, low)
    hump, hump_low = times_pair(x, low, rest, rest_low)
    high, error = times_pair(rate, rate_low, hump, hump_low)
    return _tidied(high, error)


@inlined
def factor_of(x: Lanes, low: Lanes) -> Lanes:
    return (0.5 - x) - low


@inlined
def _rate_of(block: Floats, letter: int, lane: int) -> Pair:
    place = letter * LETTER + lane
    return load_register(block, place + RATE * LANES), load_register(block, place + RATE_LOW * LANES)


@inlined
def _enter(block: Floats, lane: int, x: Lanes) -> Pair:
    """The first stage. It takes in the factor of the step before, which by now has nothing to wait for."""
    low = load_register(block, LOW + lane)
    store(block, PRODUCT + lane, load_register(block, PRODUCT + lane) * factor_of(x, low))
    return _one_minus(x, low)


@inlined
def _hump(block: Floats, lane: int, x: Lanes, rest: Pair) -> Pair:
    return times_pair(x, load_register(block, LOW + lane), rest[0], rest[1])


@inlined
def _leave(block: Floats, lane: int, untidy: Pair) -> Lanes:
    x, low = _tidied(untidy[0], untidy[1])
    store(block, LOW + lane, low)
    return x


@inlined
def _first_step(block: Floats, letter: int, register: int, lift: float) -> Pair:
    """All but its last stage."""
    lane = register * REGISTER
    x = load_register(block, X + lane)
    hump = _hump(block, lane, x, _one_minus(x, load_register(block, LOW + lane)))
    store(block, PRODUCT + lane, load_register(block, PRODUCT + lane) * lift)
    rate = _rate_of(block, letter, lane)
    return times_pair(rate[0], rate[1], hump[0], hump[1])


@subroutine
def burst_in_pairs(block: Floats, letters: Integers, lift: float) -> None:
    """Only x stays in registers."""
    never_inline()
    x = load_register(block, X)
    queue: Queue = x, x, x, x, x, x, x  # Only its length counts, until the first step has filled it.
    untidy = _first_step(block, letters[0], 0, lift)
    for register in range(7):
        queue = extended(queue[1:], _leave(block, register * REGISTER, untidy))
        untidy = _first_step(block, letters[0], register + 1, lift)
        keep_order()
    hump, rest = _hump(block, 0, queue[0], _enter(block, 0, queue[0])), _enter(block, REGISTER, queue[1])
    for letter in letters[1:]:
        for lane in range(0, LANES, REGISTER):
            queue = extended(queue[1:], _leave(block, (lane + LAST_REGISTER) % LANES, untidy))
            rate = _rate_of(block, letter, lane)
            untidy = times_pair(rate[0], rate[1], hump[0], hump[1])
            hump = _hump(block, (lane + REGISTER) % LANES, queue[0], rest)
            rest = _enter(block, (lane + 2 * REGISTER) % LANES, queue[1])
            keep_order()
    for register, x in enumerate(extended(queue, _leave(block, LAST_REGISTER, untidy))):
        store(block, X + register * REGISTER, x)
        if register >= 2:  # The first two have entered already.
            _enter(block, register * REGISTER, x)
