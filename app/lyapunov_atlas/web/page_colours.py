"""What the page needs to know of the colours, for its legends and its gradient editor."""

from itertools import pairwise
from typing import Any

import numpy as np

from lyapunov_atlas.model.colouring import USUAL_ESCAPE_TIMES, Colouring
from lyapunov_atlas.model.measure import Measure
from lyapunov_atlas.model.palettes import ESCAPED, PALETTES, Palette
from lyapunov_atlas.model.stops import Stops, places_of
from lyapunov_atlas.picture import periods
from lyapunov_atlas.picture.fading import FADE_RATE
from lyapunov_atlas.picture.gradients import INSIDE, swatch, whole_stops
from lyapunov_atlas.picture.statistics import BINS

# A library's map has 256 stops. To be edited it keeps only enough to stay within this much of 255 in each channel.
UNSEEN = 3


def page_colours() -> dict[str, Any]:
    wheel = swatch(Colouring(measure=Measure.PERIOD), BINS)
    return {
        "gradients": {name: _gradients(name, palette) for name, palette in PALETTES.items()},
        "own_gradient": {"range": Colouring().scale, "escaped": f"#{ESCAPED}"},
        "fade_rate": FADE_RATE,
        "times": {"range": USUAL_ESCAPE_TIMES, "inside": f"#{INSIDE}"},
        "periods": {
            "wheel": wheel.tobytes().hex(" ", 3).split(),
            "first": periods.FIRST_SHARE,
            "step": periods.GOLDEN_SHARE,
        },
    }


def _gradients(name: str, palette: Palette) -> dict[str, Any]:
    whole, stable = whole_stops(Colouring(name)), tuple(palette.stable.split())
    return {
        "whole": _thinned(whole) if palette.library_map else whole,
        "stable": stable if palette.fades or not stable else _placed_to_fade(stable),
        "chaotic": palette.chaotic.split(),
        "marks_primes": palette.marks_primes,
        "only_for_times": palette.only_for_times,
    }


def _channels(stops: Stops) -> Any:
    return np.array([list(bytes.fromhex(stop)) for stop in stops])


def _thinned(stops: Stops) -> Stops:
    colours, kept = _channels(stops), [0, len(stops) - 1]
    while True:
        blended = np.concatenate(
            [np.linspace(colours[first], colours[last], last - first, endpoint=False) for first, last in pairwise(kept)]
        )
        misses = np.abs(blended - colours[:-1]).max(axis=1)
        if misses.max() <= UNSEEN:
            return tuple(f"{stops[index]}@{index / (len(stops) - 1):.3g}" for index in kept)
        kept = sorted([*kept, int(misses.argmax())])


def _placed_to_fade(stops: Stops) -> Stops:
    """A side that is spread evenly, as stops that look the same when they are spread as gold's are."""
    depths = np.linspace(0, 1, 6)
    colours = np.rint([np.interp(depths, places_of(stops), channel) for channel in _channels(stops).T]).T
    return tuple(
        f"{colour.astype(np.uint8).tobytes().hex()}@{1 - 2 ** (-FADE_RATE * depth):.3g}"
        for colour, depth in zip(colours, depths, strict=True)
    )
