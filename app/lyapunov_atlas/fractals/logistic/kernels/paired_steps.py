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
def _enter(block: Floats, lane: int, x: Lanes) -> Pair:
    """The first stage. It takes in the factor of the step before, which by now has nothing to wait for."""
    low = load_register(block, LOW + lane)
    store(block, PRODUCT + lane, load_register(block, PRODUCT + lane) * factor_of(x, low))
    return _one_minus(x, low)


@inlined
def _hump(block: Floats, lane: int, x: Lanes, rest: Pair) -> Pair:
    return times_pair(x, load_register(block, LOW + lane), rest[0], rest[1])


@inlined
def _leave(block: Floats, letter: int, lane: int, hump: Pair) -> Lanes:
    place = letter * LETTER + lane
    rate, rate_low = load_register(block, place + RATE * LANES), load_register(block, place + RATE_LOW * LANES)
    high, error = times_pair(rate, rate_low, hump[0], hump[1])
    x, low = _tidied(high, error)
    store(block, LOW + lane, low)
    return x


@inlined
def _first_hump(block: Floats, lane: int, lift: float) -> Pair:
    x = load_register(block, X + lane)
    store(block, PRODUCT + lane, load_register(block, PRODUCT + lane) * lift)
    return _hump(block, lane, x, _one_minus(x, load_register(block, LOW + lane)))


@subroutine
def burst_in_pairs(block: Floats, letters: Integers, lift: float) -> None:
    """Only x stays in registers. With a fourth stage, AVX2 would spill."""
    never_inline()
    x = load_register(block, X)
    queue: Queue = x, x, x, x, x, x, x, x  # Only its length counts, until the first step has filled it.
    for lane in range(0, LANES, REGISTER):
        queue = extended(queue[1:], _leave(block, letters[0], lane, _first_hump(block, lane, lift)))
        keep_order()
    hump, rest = _hump(block, 0, queue[0], _enter(block, 0, queue[0])), _enter(block, REGISTER, queue[1])
    for letter in letters[1:]:
        for lane in range(0, LANES, REGISTER):
            queue = extended(queue[1:], _leave(block, letter, lane, hump))
            keep_order()
            hump = _hump(block, (lane + REGISTER) % LANES, queue[0], rest)
            keep_order()
            rest = _enter(block, (lane + 2 * REGISTER) % LANES, queue[1])
            keep_order()
    for register, x in enumerate(queue):
        store(block, X + register * REGISTER, x)
        if register >= 2:  # The first two have entered already.
            _enter(block, register * REGISTER, x)
