"""A grid's exponents on the processor: stepped in blocks of one vector each, or followed along references."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.fractals.logistic.kernels import direct
from lyapunov_atlas.fractals.logistic.kernels.block_layout import BLOCK, LETTER
from lyapunov_atlas.fractals.logistic.kernels.deep_passes import finish_all, follow_all
from lyapunov_atlas.fractals.logistic.kernels.fields import RATE, Axes, Sheet
from lyapunov_atlas.fractals.logistic.kernels.perturbation import Tables
from lyapunov_atlas.fractals.logistic.methods import Method, felt_part, method_of, spread_over
from lyapunov_atlas.fractals.logistic.rates import VANISHING_RATE, axes_of, sheet_of
from lyapunov_atlas.fractals.logistic.step_order import orbit_of
from lyapunov_atlas.kernels.arrays import Floats, Readings, Records, aligned_room
from lyapunov_atlas.kernels.lanes import LANES
from lyapunov_atlas.kernels.reference_store import ReferenceStore
from lyapunov_atlas.kernels.stop import Stop
from lyapunov_atlas.model.grid import Grid

# A block is 2**shift wide. Squarest first, since near neighbours settle together.
SHIFTS = sorted(range(LANES.bit_length()), key=lambda shift: max(1 << shift, LANES >> shift))
BITS = {Method.FLOAT32: direct.SINGLES, Method.FLOAT64: direct.DOUBLES, Method.PAIRS: direct.PAIRS}


def exponents_on_cpu(fractal: Logistic, grid: Grid, store: ReferenceStore, stop: Stop) -> Readings:
    method, felt = method_of(fractal, grid), felt_part(fractal, grid)
    axes, sheet = axes_of(fractal, felt, method is Method.PAIRS), sheet_of(fractal, felt, method is Method.PAIRS)
    if method is Method.PERTURBATION:
        exponents = _by_perturbation(fractal, felt, axes, sheet, store, stop)
    else:
        exponents = _in_blocks(fractal, felt, axes, sheet, BITS[method], stop)
    redo_vanishing(fractal, felt, axes, sheet, store, stop, exponents)
    return spread_over(grid, exponents)


def _by_perturbation(
    fractal: Logistic, grid: Grid, axes: Axes, sheet: Sheet, store: ReferenceStore, stop: Stop
) -> Readings:
    from lyapunov_atlas.fractals.logistic.deep.samples import followed  # It brings gmpy2, which is slow to import.

    def follower(samples: Records, tables: Tables) -> None:
        follow_all(samples, tables, fractal.warmup, fractal.steps, stop.flag)

    samples = followed(fractal, grid, store, follower, stop)
    # Step and index in one number: a plain sort of those is stable, and far quicker than a stable argsort.
    order = np.sort(samples["step"].astype(np.int64) << 32 | np.arange(len(samples))) & 0xFFFFFFFF
    out = np.empty(len(samples), np.float32)
    finish_all(samples, order, axes, sheet, orbit_of(fractal), aligned_room(BLOCK), stop.flag, out)
    return out.reshape(grid.height, grid.width)


def _in_blocks(fractal: Logistic, grid: Grid, axes: Axes, sheet: Sheet, bits: int, stop: Stop) -> Readings:
    shift = _block_shift(grid.height, grid.width)
    room = aligned_room(direct.WORKING_ROOM + LETTER * ((grid.width >> shift) + 2))
    exponents = np.empty((grid.height, grid.width), np.float32)
    direct.fill(axes, sheet, orbit_of(fractal), bits, shift, np.empty(0, np.int64), room, stop.flag, exponents.ravel())
    _fill_gaps(fractal, axes, sheet, bits, stop, exponents)
    return exponents


def _fill_gaps(fractal: Logistic, axes: Axes, sheet: Sheet, bits: int, stop: Stop, exponents: Readings) -> None:
    """Computes the samples that are NaN in the contiguous `exponents`."""
    if len(gaps := np.flatnonzero(np.isnan(exponents))):
        room = aligned_room(direct.WORKING_ROOM)
        direct.fill(axes, sheet, orbit_of(fractal), bits, 0, gaps, room, stop.flag, exponents.ravel())


def redo_in_float64(fractal: Logistic, axes: Axes, sheet: Sheet, stop: Stop, exponents: Readings) -> None:
    """Computes the samples that a GPU's float32 left as NaN."""
    _fill_gaps(fractal, axes, sheet, direct.DOUBLES, stop, exponents)


def redo_vanishing(
    fractal: Logistic, grid: Grid, axes: Axes, sheet: Sheet, store: ReferenceStore, stop: Stop, exponents: Readings
) -> None:
    """Computes again the samples at a rate so near zero that float64 loses digits, or all of them, to underflow."""
    a, b, c = axes[0][None, :, RATE], axes[1][:, None, RATE], axes[2][0, RATE]
    if grid.is_skewed:
        a, b = (
            own[RATE].reshape(exponents.shape) if uses else rates
            for own, uses, rates in zip(sheet.rates, sheet.uses, (a, b), strict=True)
        )
    if min(_least_size(a), _least_size(b), abs(c)) >= VANISHING_RATE:
        return
    a, b = np.broadcast_arrays(a, b)
    if not grid.is_deep:
        odd = _is_vanishing(a) | _is_vanishing(b) | _is_vanishing(c)
        out = np.empty(odd.sum(), np.float32)
        direct.fill_term_by_term(a[odd], b[odd], c, orbit_of(fractal), stop.flag, out)
        exponents[odd] = out
    elif grid.is_skewed:  # Only an upright grid has the logarithms of subnormal rates.
        for row, column in np.argwhere(np.minimum(np.abs(a), np.abs(b)) < np.finfo(float).tiny).tolist():
            alone = Grid.of_point(*grid.point_at(column, row), grid.spacing)
            exponents[row, column] = exponents_on_cpu(fractal, alone, store, stop).item()


def _least_size(rates: Floats) -> float:
    """A bound from the corners, since rates change evenly along rows and columns."""
    corners = [rates[row, column] for row in (0, -1) for column in (0, -1)]
    return float(max(min(corners), -max(corners), 0))


def _is_vanishing(rates: Floats) -> NDArray[np.bool_]:
    return (rates != 0) & (np.abs(rates) < VANISHING_RATE)  # type: ignore[no-any-return]


@lru_cache(maxsize=64)
def _block_shift(height: int, width: int) -> int:
    """The squarest block that does not waste many lanes beyond the grid's edges."""
    counts = [math.ceil(height / (LANES >> shift)) * math.ceil(width / (1 << shift)) for shift in SHIFTS]
    return next(shift for shift, count in zip(SHIFTS, counts, strict=True) if count <= 1.1 * min(counts))
