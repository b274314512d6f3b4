"""The processor's two passes over deep samples: along their references one by one, then in float64 as vectors."""

from lyapunov_atlas.compute.arrays import Exponents, Flag, Floats, Integers, Records
from lyapunov_atlas.compute.kernels.compiling import inlined, kernel
from lyapunov_atlas.compute.kernels.direct import Axes, Orbit
from lyapunov_atlas.compute.kernels.fields import FIELDS
from lyapunov_atlas.compute.kernels.lanes import LANES, each, is_raised, load, store, where
from lyapunov_atlas.compute.kernels.orbits import LETTER, exponent_of, run
from lyapunov_atlas.compute.kernels.perturbation import Tables, follow

# Three more vectors after a block's letters.
X, LOG_SUM, JOINS = (3 * LETTER + k * LANES for k in range(3))


@kernel
def follow_all(samples: Records, tables: Tables, warmup: int, last: int, stop: Flag) -> None:
    for index in range(len(samples)):
        if is_raised(stop):
            return
        if not samples[index]["done"]:
            follow(samples[index], tables, warmup, last, -1)


@inlined
def _gather(samples: Records, group: Integers, axes: Axes, block: Floats) -> None:
    """Lays those samples out as lanes. Spare lanes repeat the last one."""
    columns, rows, constant = axes
    for lane in range(LANES):
        index = group[min(lane, len(group) - 1)]
        row, column = divmod(index, len(columns))
        for field in range(FIELDS):
            place = field * LANES + lane
            block[place], block[LETTER + place] = columns[column, field], rows[row, field]
            block[2 * LETTER + place] = constant[0, field]
        sample = samples[index]
        block[X + lane], block[LOG_SUM + lane], block[JOINS + lane] = sample["x"], sample["log_sum"], sample["step"]


@kernel
def finish_all(
    samples: Records, order: Integers, axes: Axes, orbit: Orbit, block: Floats, stop: Flag, out: Exponents
) -> None:
    """Takes followed samples to the last step. `order` sorts them by step, so a vector's lanes join at nearly one.

    `axes` are [column, field], [row, field] and [1, field].
    """
    letters, period, _, _, warmup, n = orbit
    for first in range(0, len(order), LANES):
        if is_raised(stop):
            return
        group = order[first : first + LANES]
        _gather(samples, group, axes, block)
        step, joined = int(block[JOINS]), 0
        while step < warmup + n:
            while joined < LANES and block[JOINS + joined] <= step:
                joined += 1
            until = int(block[JOINS + joined]) if joined < LANES else warmup + n
            until = min(until, warmup) if step < warmup else until
            active = load(block, JOINS) <= step
            x, _, log_sum = run(
                where(active, load(block, X), 0.0), each(0.0), False, block, letters, period, step, until
            )
            store(block, X, where(active, x, load(block, X)))
            if step >= warmup:
                store(block, LOG_SUM, load(block, LOG_SUM) + where(active, log_sum, 0.0))
            step = until
        store(block, X, exponent_of(load(block, X), load(block, LOG_SUM), block, n))
        for lane in range(len(group)):
            out[group[lane]] = block[X + lane]
