"""A float64 grid on the processor, in blocks of one vector each."""

import math

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents, Floats
from lyapunov_atlas.compute.kernels import float64
from lyapunov_atlas.compute.kernels.lanes import LANES
from lyapunov_atlas.compute.rates import is_vanishing, rates_of
from lyapunov_atlas.compute.schedule import schedule_of
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# Squarest first, since near neighbours settle together.
SHAPES = sorted(((1 << k, LANES >> k) for k in range(LANES.bit_length())), key=max)


def float64_exponents(fractal: Fractal, grid: Grid, stop: Stop) -> Exponents:
    a, b = rates_of(grid)
    c = np.array([float(fractal.c)])
    exponents = _in_blocks(fractal, a, b, c, stop)
    odd_a, odd_b, odd_c = (is_vanishing(fractal, *each) for each in zip("ABC", (a, b, c), strict=True))
    if odd_a.any() or odd_b.any() or odd_c.any():
        rows, columns = np.nonzero(odd_a | odd_b[:, None] | odd_c)
        exponents[rows, columns] = _term_by_term(fractal, a[columns], b[rows], stop)
    return exponents


def _in_blocks(fractal: Fractal, a: Floats, b: Floats, c: Floats, stop: Stop) -> Exponents:
    schedule = schedule_of(fractal)
    high, wide = _block_shape(len(b), len(a))
    lane = np.arange(LANES)
    columns = _by_block(_fields(fractal, 0, a), wide, lane % wide)
    rows = _by_block(_fields(fractal, 1, b), high, lane // wide)
    out = np.empty((len(rows), len(columns), LANES), np.float32)
    orbit = schedule.letters, schedule.period, schedule.stride, float(fractal.x0), fractal.warmup, fractal.n
    float64.fill_blocks(columns, rows, _fields(fractal, 2, c).ravel(), *orbit, aligned(3 * LANES), stop.flag, out)
    picture = out.reshape(len(rows), len(columns), high, wide).swapaxes(1, 2).reshape(len(rows) * high, -1)
    return np.ascontiguousarray(picture[: len(b), : len(a)])


def _block_shape(height: int, width: int) -> tuple[int, int]:
    """The squarest block that does not waste many lanes beyond the grid's edges."""
    counts = [math.ceil(height / high) * math.ceil(width / wide) for high, wide in SHAPES]
    return next(shape for shape, count in zip(SHAPES, counts, strict=True) if count <= 1.1 * min(counts))


def _fields(fractal: Fractal, letter: int, rates: Floats) -> Floats:
    """What the kernel needs of one letter's rates, as [field, rate]."""
    uses, terms = fractal.sequence.count("ABC"[letter]), schedule_of(fractal).terms[letter]
    fields = np.zeros((float64.FIELDS, len(rates)))
    fields[float64.RATE] = rates if uses else 1
    with np.errstate(divide="ignore", under="ignore"):
        logs = np.log2(np.abs(fields[float64.RATE]))
        fields[float64.LOG_SLOPES] = terms * logs if terms else 0
        # Near zero a step multiplies x by r: the drift over a period, and the most that x can gain within one.
        fields[float64.LOG_DRIFT] = uses * logs
        fields[float64.HEADROOM] = np.exp2(-uses * np.maximum(logs, 0))
    return fields


def _by_block(fields: Floats, side: int, place_of_lane: np.ndarray) -> Floats:
    """[field, rate] as [block, field, lane]. Lanes beyond the edge repeat the last rate."""
    places = np.arange(0, fields.shape[1], side)[:, None] + place_of_lane
    return np.ascontiguousarray(fields.take(places, axis=1, mode="clip").swapaxes(0, 1))


def aligned(count: int) -> Floats:
    """Room that starts on a cache line, so that no vector straddles two."""
    room = np.empty(count + 8)
    start = -room.ctypes.data % 64 // 8
    return room[start : start + count]


def _term_by_term(fractal: Fractal, a: Floats, b: Floats, stop: Stop) -> Exponents:
    schedule, out = schedule_of(fractal), np.empty(len(a), np.float32)
    orbit = schedule.letters[: schedule.period], float(fractal.x0), fractal.warmup, fractal.n
    float64.fill_term_by_term(a, b, float(fractal.c), *orbit, stop.flag, out)
    return out
