"""The kernels that step each sample's own orbit from its start."""

import math

from lyapunov_atlas.compute.arrays import Exponents, Flag, Floats, Integers
from lyapunov_atlas.compute.kernels.compiling import inlined, kernel
from lyapunov_atlas.compute.kernels.fields import ESCAPE, FIELDS
from lyapunov_atlas.compute.kernels.lanes import LANES, each, is_raised, load, store
from lyapunov_atlas.compute.kernels.orbits import LETTER, exponent_of, run

# The letters, their period, x0 as a pair, warmup and n.
Orbit = tuple[Integers, int, float, float, int, int]
# A's fields as [block column, field, lane], B's as [block row, field, lane], and C's as [1, field, lane].
Axes = tuple[Floats, Floats, Floats]


@inlined
def _set_letter(block: Floats, letter: int, source: Floats) -> None:
    for field in range(FIELDS):
        store(block, letter * LETTER + field * LANES, load(source, field * LANES))


@inlined
def _fill(paired: bool, axes: Axes, orbit: Orbit, block: Floats, stop: Flag, out: Exponents) -> None:
    """Fills `out[block row, block column, lane]`. `block` is room for three letters and one more vector."""
    columns, rows, constant = axes
    letters, period, x0, x0_low, warmup, n = orbit
    result = block[3 * LETTER :]
    _set_letter(block, 2, constant[0])
    for row in range(len(rows)):
        _set_letter(block, 1, rows[row])
        for column in range(len(columns)):
            if is_raised(stop):
                return
            _set_letter(block, 0, columns[column])
            x, low, log_sum = each(x0), each(x0_low if paired else 0.0), each(0.0)
            for first, last in (0, warmup), (warmup, warmup + n):
                if first < last:
                    x, low, log_sum = run(x, low, paired, block, letters, period, first, last)
            store(result, 0, exponent_of(x, log_sum, block, n))
            for lane in range(LANES):
                out[row, column, lane] = result[lane]


@kernel
def fill_in_float64(axes: Axes, orbit: Orbit, block: Floats, stop: Flag, out: Exponents) -> None:
    _fill(False, axes, orbit, block, stop, out)


@kernel
def fill_in_pairs(axes: Axes, orbit: Orbit, block: Floats, stop: Flag, out: Exponents) -> None:
    _fill(True, axes, orbit, block, stop, out)


@kernel
def fill_term_by_term(a: Floats, b: Floats, c: float, orbit: Orbit, stop: Flag, out: Exponents) -> None:
    """The definition as it is written, for rates so near zero that a term's own rounding shows."""
    letters, period, x0, _, warmup, n = orbit
    for sample in range(len(out)):
        if is_raised(stop):
            return
        rates, x, total = (a[sample], b[sample], c), x0, 0.0
        for step in range(1, warmup + n + 1):
            x = rates[letters[(step - 1) % period]] * x * (1 - x)
            if not abs(x) <= ESCAPE:
                total = math.inf
                break
            if step > warmup:
                total += math.log2(abs(rates[letters[step % period]] * (1 - 2 * x)))
        out[sample] = total / n
