"""Values to colours. Unlit, a colour depends only on its value and the colouring, so pieces meet without seams."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lyapunov_atlas.kernels.compiling import inlined, kernel
from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.measure import Measure
from lyapunov_atlas.model.palettes import PALETTES
from lyapunov_atlas.model.scene import Scene
from lyapunov_atlas.picture import escape_times
from lyapunov_atlas.picture.fading import UNDECIDED, Entries, faded, find_entries
from lyapunov_atlas.picture.gradients import STEPS, Pixels, gradients_of, swatch
from lyapunov_atlas.picture.lighting import light, toned

# Raised whenever a release changes any colour, so that caches let go of the old ones.
COLOURS_VERSION = 1
# Of shadow and gleam.
LIKELY_TONES = ((0, 0), (0.12, 0), (0.28, 0), (0.48, 0), (0.72, 0), (0, 0.2), (0, 0.55))

Readings = NDArray[np.float32]
Knots = NDArray[np.float64]


def pixels_of(scene: Scene, values: Readings) -> NDArray[Any]:
    """A scene's pixels, from the values of its `sample_grid`."""
    return shade(values, scene.colouring, scene.supersample, scene.shorter_side) if scene.colouring else values


def shade(values: Readings, colouring: Colouring, supersample: int = 1, shorter_side: int = 1024) -> Pixels:
    """RGB as (height, width, 3), each pixel the mean colour of `supersample` samples a side.

    A lit colouring needs one more sample all round, and the `shorter_side` of the whole picture, in pixels.
    """
    values = np.require(values, requirements=("C", "W"))
    colours = _colours(values[1:-1, 1:-1].copy() if colouring.is_lit else values, colouring)
    if colouring.is_lit:
        light(colours, values, colouring, shorter_side * supersample)
    if supersample == 1:
        return colours
    means = np.empty((colours.shape[0] // supersample, colours.shape[1] // supersample, 3), np.uint8)
    sums = np.empty((2, colours[0].size), np.uint16)
    _average(colours.reshape(len(colours), -1), supersample, sums, means.reshape(len(means), -1))
    return means


def likely_colours(colouring: Colouring, count: int) -> Pixels:
    """At most `count` colours that between them cover a picture's, for a file with one table of them."""
    gradients, tones = gradients_of(colouring), LIKELY_TONES if colouring.is_lit else LIKELY_TONES[:1]
    plain = swatch(colouring, (count - 2) // len(tones))
    return np.vstack([*(toned(plain, *tone) for tone in tones), gradients.superstable, gradients.escaped])


def warm_up() -> None:
    """Loads every kernel that colours need."""
    shade(np.zeros((4, 4), np.float32), Colouring(relief=Fraction(1), measure=Measure.ESCAPE_TIME), supersample=2)


def _colours(values: Readings, colouring: Colouring) -> Pixels:
    gradients, (lo, hi), levels = gradients_of(colouring), colouring.scale, colouring.levels or ()
    values, knots = _on_one_gradient(values, colouring)
    # A factor, not a flag: with AVX-512, a choice of signs makes each pixel wait for the one before.
    falling, rising, direction, fades = knots, knots, 1.0, False
    if colouring.two_sided and (colouring.stable_colors or colouring.palette_has_sides):
        depths = [-level for level in reversed(levels) if level < 0]
        falling, direction = (0, *(depths or [-lo])), -1.0
        fades = (bool(colouring.stable_colors) or PALETTES[colouring.palette].fades) and not depths
    if colouring.two_sided and (colouring.chaotic_colors or colouring.palette_has_sides):
        rising = (0, *([level for level in levels if level > 0] or [hi]))
    colours = np.empty((*values.shape, 3), np.uint8)
    _look_up(
        values.ravel(),
        (direction, fades, colouring.cycle),
        (np.array(falling, np.float64), np.array(rising, np.float64)),
        (gradients.stable, gradients.rising),
        (gradients.superstable, gradients.escaped),
        np.empty(values.size if fades and not colouring.cycle else 0, np.int16),
        colours.reshape(-1, 3),
    )
    return colours


def _on_one_gradient(values: Readings, colouring: Colouring) -> tuple[Readings, tuple[float, ...]]:
    """What to look up in a single gradient, and the values that it is spread evenly between."""
    if colouring.measure is Measure.PERIOD:
        # The table has an entry for each period, and starts again after its last.
        cycles = np.isfinite(values) & (values > STEPS)
        return np.where(cycles, (np.where(cycles, values, 1) - 1) % STEPS + 1, values), (-0.5, STEPS - 0.5)
    if colouring.measure is Measure.ESCAPE_TIME:
        if not colouring.colors and PALETTES[colouring.palette].marks_primes:
            return escape_times.by_primality(values), (0, 1)
        if not (colouring.levels or colouring.range):
            return escape_times.cycled(values), (0, 1)
    return values, colouring.levels or colouring.scale


@inlined
def _cycled(value: float, knots: Knots) -> float:
    first, last = knots[0], knots[knots.size - 1]
    return value if first <= value <= last else float(first + (value - first) % (last - first))


@inlined
def _place(value: float, knots: Knots) -> float:
    """Where `value` lies among evenly weighted knots, from 0 to 1."""
    if knots.size == 2:
        return float(min(max((value - knots[0]) / (knots[1] - knots[0]), 0.0), 1.0))
    below, above = 0, knots.size - 1
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (middle, above) if knots[middle] <= value else (below, middle)
    within = (value - knots[below]) / (knots[above] - knots[below])
    return float((below + min(max(within, 0.0), 1.0)) / (knots.size - 1))


@kernel
def _look_up(
    values: Readings,
    rules: tuple[float, bool, bool],
    knots: tuple[Knots, Knots],
    tables: tuple[Pixels, Pixels],
    infinities: tuple[Pixels, Pixels],
    entries: Entries,
    colours: Pixels,
) -> None:
    """`entries` is room for those of a plain fade, or is empty."""
    (direction, fades, cycles), (falling, rising) = rules, knots
    (stable_table, rising_table), (superstable, escaped) = tables, infinities
    find_entries(values, falling[1], entries)
    for pixel in range(values.size):
        value = float(np.float64(values[pixel]))
        if not math.isfinite(value):
            colour = superstable if value < 0 else escaped
        elif value < 0 and entries.size and entries[pixel] != UNDECIDED:
            colour = stable_table[np.uint16(entries[pixel])]
        elif value < 0:
            value *= direction
            value = _cycled(value, falling) if cycles else value
            place = faded(value, falling[1]) if fades else _place(value, falling)
            colour = stable_table[np.uint32(place * STEPS)]
        else:
            place = _place(_cycled(value, rising) if cycles else value, rising)
            colour = rising_table[np.uint32(place * STEPS)]
        colours[pixel, 0], colours[pixel, 1], colours[pixel, 2] = colour[0], colour[1], colour[2]


@kernel
def _average(colours: Pixels, side: int, sums: NDArray[np.uint16], means: Pixels) -> None:
    """Each row is a run of channels. Sums go down and then across in `sums`, so that the loops are vectors."""
    down, across, samples = sums[0], sums[1], side * side
    # Exact for every sum of up to 16 bytes.
    reciprocal = np.uint32(2**16 // samples + 1)
    for row in range(means.shape[0]):
        for channel in range(down.size):
            down[channel], across[channel] = 0, samples // 2
        for line in range(row * side, (row + 1) * side):
            source = colours[line]
            for channel in range(down.size):
                down[channel] += source[channel]
        for shift in range(0, 3 * side, 3):
            shifted = down[shift:]
            for channel in range(shifted.size):
                across[channel] += shifted[channel]
        mean = means[row]
        for column in range(mean.size // 3):
            for channel in range(3):
                mean[np.uint64(3 * column + channel)] = (
                    across[np.uint64(3 * side * column + channel)] * reciprocal >> 16
                )
