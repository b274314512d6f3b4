"""The quick way to a faded colour gives the very entry of the definition, so that no pixel depends on it."""

import math

import numba
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from lyapunov_atlas.picture.fading import UNDECIDED, find_entries
from lyapunov_atlas.picture.gradients import STEPS


@numba.njit
def entries_of(values, scale):
    entries = np.empty(len(values), np.int16)
    find_entries(values, scale, entries)
    return entries


@given(st.floats(1e-9, 1e6))
def test_at_the_edge_of_every_entry(scale):
    edges = (np.log2(1 - np.arange(1, STEPS) / STEPS) * scale / 2.6).astype(np.float32)
    values = np.concatenate([edges, np.nextafter(edges, np.float32(0)), edges * np.float32(1.000001)])
    expected = ((1 - np.exp2(2.6 * values.astype(float) / scale)) * STEPS).astype(int)
    entries = entries_of(values, scale)
    decided = entries != UNDECIDED
    assert decided.mean() > 0.3 and np.array_equal(entries[decided], expected[decided])


def test_nearly_all_ordinary_values_are_decided():
    values = np.random.default_rng(0).uniform(-4, 0, 10**5).astype(np.float32)
    assert (entries_of(values, 2.0) != UNDECIDED).mean() > 0.999


def test_all_else_is_left_to_the_definition():
    values = np.array([-math.inf, -3e38, -100, -1e-30, -0.0, 0, 0.3, 3e38, math.inf, math.nan], np.float32)
    assert (entries_of(values, 2.0) == UNDECIDED).all()
