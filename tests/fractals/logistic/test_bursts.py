"""Inner loops in which registers take turns, against the same steps on a whole block at once."""

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lyapunov_atlas.fractals.logistic.kernels import singles, steps
from lyapunov_atlas.fractals.logistic.kernels.block_layout import BLOCK, LETTER, LOW, PRODUCT, X, field_of
from lyapunov_atlas.fractals.logistic.kernels.fields import RATE, RATE_LOW
from lyapunov_atlas.fractals.logistic.kernels.paired_steps import burst_in_pairs, factor_of, paired_step
from lyapunov_atlas.kernels.lanes import LANES, load, store

bursts = given(st.lists(st.integers(0, 2), min_size=1, max_size=33).map(np.array), st.integers(0, 1000))


def side_by_side(at_once, in_turns):
    @numba.njit
    def both(first, second, *arguments):
        at_once(first, *arguments)
        in_turns(second, *arguments)

    def after(before, *arguments):
        first, second = before.copy(), before.copy()
        both(first, second, *arguments)
        assert np.array_equal(first, second)
        return first

    return after


@numba.njit
def pairs_at_once(block, letters, lift):
    x, low, product = load(block, X), load(block, LOW), load(block, PRODUCT) * lift
    for letter in letters:
        x, low = paired_step(field_of(block, letter, RATE), field_of(block, letter, RATE_LOW), x, low)
        product = product * factor_of(x, low)
    store(block, X, x)
    store(block, LOW, low)
    store(block, PRODUCT, product)


in_singles = side_by_side(singles._at_once, singles._in_turns)
in_doubles = side_by_side(steps._at_once, steps._in_turns)
in_pairs = side_by_side(pairs_at_once, burst_in_pairs)


@pytest.mark.parametrize("paired", [False, True])
@bursts
def test_both_forms_give_the_same_bits(paired, letters, seed):
    random = np.random.default_rng(seed)
    before = random.uniform(-1e-17, 1e-17, BLOCK)
    for place in range(0, 3 * LETTER, LETTER):
        before[place : place + LANES] = random.uniform(3.6, 4, LANES)
    for place in X, PRODUCT:
        before[place : place + LANES] = random.uniform(0.25, 1, LANES)
    changed = (in_pairs(before, letters, 4.0) if paired else in_doubles(before, letters)) != before
    assert all(changed[place : place + LANES].all() for place in (X, PRODUCT, LOW)[: 2 + paired])


@bursts
def test_also_in_float32(letters, seed):
    random, wide = np.random.default_rng(seed), singles.WIDE
    before = random.uniform(-0.4, 0.4, 2 * singles.ROOM).astype(np.float32)
    for place in range(0, 3 * singles.LETTER, singles.LETTER):
        rates = random.uniform(3.6, 3.99, wide)
        before[place + singles.RATES :][:wide], before[place + singles.OFFSETS :][:wide] = -rates, rates / 4 - 0.5
    assert (in_singles(before, letters) != before)[singles.PRODUCT :][:wide].all()
