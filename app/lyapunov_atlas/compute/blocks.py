"""A grid stepped directly on the processor, in blocks of one vector each."""

import math

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents, Floats, Integers
from lyapunov_atlas.compute.kernels import direct
from lyapunov_atlas.compute.kernels.fields import RATE
from lyapunov_atlas.compute.kernels.lanes import LANES
from lyapunov_atlas.compute.kernels.orbits import LETTER
from lyapunov_atlas.compute.rates import axes_of, is_vanishing
from lyapunov_atlas.compute.schedule import schedule_of
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# Squarest first, since near neighbours settle together.
SHAPES = sorted(((1 << k, LANES >> k) for k in range(LANES.bit_length())), key=max)
LANE = np.arange(LANES)


def in_blocks(fractal: Fractal, grid: Grid, paired: bool, stop: Stop) -> Exponents:
    a, b, c = axes = axes_of(fractal, grid, paired)
    high, wide = _block_shape(grid.height, grid.width)
    columns, rows = _by_block(a, wide, LANE % wide), _by_block(b, high, LANE // wide)
    out = np.empty((len(rows), len(columns), LANES), np.float32)
    fill = direct.fill_in_pairs if paired else direct.fill_in_float64
    fill((columns, rows, _by_block(c, 1, LANE)), schedule_of(fractal).orbit, block_room(), stop.flag, out)
    picture = out.reshape(len(rows), len(columns), high, wide).swapaxes(1, 2).reshape(len(rows) * high, -1)
    exponents = np.ascontiguousarray(picture[: grid.height, : grid.width])
    if not paired:
        redo_vanishing(fractal, axes, stop, exponents)
    return exponents


def redo_vanishing(fractal: Fractal, axes: direct.Axes, stop: Stop, exponents: Exponents) -> None:
    """Computes again, term by term, the float64 samples at a rate whose terms can underflow."""
    odd_a, odd_b, odd_c = map(is_vanishing, axes)
    if odd_a.any() or odd_b.any() or odd_c.any():
        rows, columns = np.nonzero(odd_a | odd_b[:, None] | odd_c)
        a, b, c = (axis[:, RATE] for axis in axes)
        out = np.empty(len(rows), np.float32)
        direct.fill_term_by_term(a[columns], b[rows], c[0], schedule_of(fractal).orbit, stop.flag, out)
        exponents[rows, columns] = out


def block_room() -> Floats:
    """Room for three letters and three more vectors. It starts on a cache line, so that no load straddles two."""
    room = np.empty(3 * LETTER + 3 * LANES + 8)
    return room[-room.ctypes.data % 64 // 8 :]


def _block_shape(height: int, width: int) -> tuple[int, int]:
    """The squarest block that does not waste many lanes beyond the grid's edges."""
    counts = [math.ceil(height / high) * math.ceil(width / wide) for high, wide in SHAPES]
    return next(shape for shape, count in zip(SHAPES, counts, strict=True) if count <= 1.1 * min(counts))


def _by_block(axis: Floats, side: int, place_of_lane: Integers) -> Floats:
    """[rate, field] as [block, field, lane]. Lanes beyond the edge repeat the last rate."""
    places = np.arange(0, len(axis), side)[:, None] + place_of_lane
    return np.ascontiguousarray(axis.take(places, axis=0, mode="clip").swapaxes(1, 2))
