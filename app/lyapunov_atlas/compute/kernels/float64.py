"""The kernels for grids whose rates fit float64."""

import math

from lyapunov_atlas.compute.arrays import Exponents, Flag, Floats, Integers
from lyapunov_atlas.compute.kernels.compiling import inlined, kernel
from lyapunov_atlas.compute.kernels.lanes import LANES, Lanes, each, is_raised, load, store, where
from lyapunov_atlas.compute.kernels.orbits import ESCAPE, has_escaped, run

# What is known of a letter's rate r: r itself, and its shares in three quantities of a sample.
RATE, LOG_SLOPES, LOG_DRIFT, HEADROOM = range(4)
FIELDS = 4
# Below this, ½ − x and 1 − x round to ½ and 1, with bits to spare.
UNFELT = 2.0**-60


@inlined
def _field(columns: Floats, rows: Floats, field: int) -> tuple[Lanes, Lanes]:
    return load(columns, field * LANES), load(rows, field * LANES)


@inlined
def _negligible_x(a: Floats, b: Floats, c: Floats) -> Lanes:
    """The size below which an orbit never again shows in a term, or 0 where it may grow back."""
    drift_a, drift_b = _field(a, b, LOG_DRIFT)
    room_a, room_b = _field(a, b, HEADROOM)
    return where(drift_a + drift_b + c[LOG_DRIFT] <= 0.0, room_a * room_b * (c[HEADROOM] * UNFELT), 0.0)


@kernel
def fill_blocks(
    columns: Floats,
    rows: Floats,
    c: Floats,
    letters: Integers,
    period: int,
    stride: int,
    x0: float,
    warmup: int,
    n: int,
    rates: Floats,
    stop: Flag,
    out: Exponents,
) -> None:
    """Fills `out[block row, block column, lane]` from `columns` and `rows`, each [block, field, lane].

    `rates` is room for three vectors.
    """
    for row in range(len(rows)):
        for column in range(len(columns)):
            if is_raised(stop):
                return
            a, b = columns[column], rows[row]
            store(rates, 0, load(a, RATE * LANES))
            store(rates, LANES, load(b, RATE * LANES))
            store(rates, 2 * LANES, each(c[RATE]))
            x, log_sum, negligible = each(x0), each(0.0), _negligible_x(a, b, c)
            for first, last in (0, warmup), (warmup, warmup + n):
                if first < last:
                    x, log_sum = run(x, rates, negligible, letters, period, stride, first, last)
            # Each term is log2 |r| + 1 + log2 |½ − x|, and the loop summed only the last part.
            slopes_a, slopes_b = _field(a, b, LOG_SLOPES)
            exponent = (log_sum + slopes_a + slopes_b + (c[LOG_SLOPES] + n)) / n
            store(rates, 0, where(has_escaped(x), math.inf, exponent))
            block = out[row, column]
            for lane in range(LANES):
                block[lane] = rates[lane]


@kernel
def fill_term_by_term(
    a: Floats, b: Floats, c: float, letters: Integers, x0: float, warmup: int, n: int, stop: Flag, out: Exponents
) -> None:
    """The definition as it is written, for rates so near zero that a term's own rounding shows."""
    for sample in range(len(out)):
        if is_raised(stop):
            return
        rates, x, total = (a[sample], b[sample], c), x0, 0.0
        for step in range(1, warmup + n + 1):
            x = rates[letters[(step - 1) % len(letters)]] * x * (1 - x)
            if not abs(x) <= ESCAPE:
                total = math.inf
                break
            if step > warmup:
                total += math.log2(abs(rates[letters[step % len(letters)]] * (1 - 2 * x)))
        out[sample] = total / n
