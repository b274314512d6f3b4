"""A grid stepped directly on the processor, in blocks of one vector each."""

import math

import numpy as np

from lyapunov_atlas.compute.arrays import Exponents, Floats
from lyapunov_atlas.compute.kernels import direct
from lyapunov_atlas.compute.kernels.block import BLOCK, LETTER
from lyapunov_atlas.compute.kernels.fields import RATE, Axes
from lyapunov_atlas.compute.kernels.lanes import LANES
from lyapunov_atlas.compute.rates import axes_of, is_vanishing
from lyapunov_atlas.compute.schedule import orbit_of
from lyapunov_atlas.compute.stop import Stop
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid

# A block is 2**shift wide. Squarest first, since near neighbours settle together.
SHIFTS = sorted(range(LANES.bit_length()), key=lambda shift: max(1 << shift, LANES >> shift))


def in_blocks(fractal: Fractal, grid: Grid, paired: bool, stop: Stop) -> Exponents:
    axes, shift = axes_of(fractal, grid, paired), _block_shift(grid.height, grid.width)
    room = aligned_room(BLOCK + LETTER * ((grid.width >> shift) + 1))
    exponents = np.empty((grid.height, grid.width), np.float32)
    work, buffers = (axes, orbit_of(fractal), paired, shift), (room, stop.flag, exponents.ravel())
    direct.fill(*work, np.empty(0, np.int64), *buffers)
    if len(stragglers := np.flatnonzero(np.isnan(exponents))):
        direct.fill(*work, stragglers, *buffers)
    if not paired:
        redo_vanishing(fractal, axes, stop, exponents)
    return exponents


def redo_vanishing(fractal: Fractal, axes: Axes, stop: Stop, exponents: Exponents) -> None:
    """Computes again, term by term, the float64 samples at a rate whose terms can underflow."""
    odd_a, odd_b, odd_c = map(is_vanishing, axes)
    if odd_a.any() or odd_b.any() or odd_c.any():
        rows, columns = np.nonzero(odd_a | odd_b[:, None] | odd_c)
        a, b, c = (axis[:, RATE] for axis in axes)
        out = np.empty(len(rows), np.float32)
        direct.fill_term_by_term(a[columns], b[rows], c[0], orbit_of(fractal), stop.flag, out)
        exponents[rows, columns] = out


def aligned_room(count: int) -> Floats:
    """Starts on a cache line, so that no vector's load straddles two."""
    room = np.zeros(count + 8)
    return room[-room.ctypes.data % 64 // 8 :]


def _block_shift(height: int, width: int) -> int:
    """The squarest block that does not waste many lanes beyond the grid's edges."""
    counts = [math.ceil(height / (LANES >> shift)) * math.ceil(width / (1 << shift)) for shift in SHIFTS]
    return next(shift for shift, count in zip(SHIFTS, counts, strict=True) if count <= 1.1 * min(counts))
