"""A colouring as lookup tables: one for each side of λ = 0, or a single one."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.palettes import PALETTES, Palette

Pixels = NDArray[np.uint8]

# A multiple of 255, so that frech's ⌊255 λ / lo⌋ falls exactly on entries.
STEPS = 255 * 64


@dataclass(frozen=True)
class Gradients:
    """Each table has STEPS + 1 colours: `stable` from 0 downwards, `rising` upwards."""

    stable: Pixels
    rising: Pixels
    superstable: Pixels
    escaped: Pixels


def gradients_of(colouring: Colouring) -> Gradients:
    return _gradients(colouring.colors or colouring.palette, colouring.shades)


@lru_cache(maxsize=64)
def _gradients(source: str | tuple[str, ...], shades: int | None) -> Gradients:
    palette = PALETTES[source] if isinstance(source, str) else Palette("")
    if isinstance(source, str) and palette.two_sided:
        stable = _table(_rgb(palette.stable), shades and shades - shades // 2, palette.rounds_down)
        rising = _table(_rgb(palette.chaotic), shades and shades // 2, palette.rounds_down)
        most_stable = stable[-1]
    else:
        stops = _library_stops(palette.library_map) if isinstance(source, str) else _rgb(" ".join(source))
        stable = rising = _table(stops, shades, rounds_down=False)
        most_stable = rising[0]
    superstable = _rgb(palette.superstable)[0] if palette.superstable else most_stable
    return Gradients(stable, rising, superstable, _rgb(palette.escaped)[0])


def _rgb(hex_colours: str) -> Pixels:
    return np.frombuffer(bytearray.fromhex(hex_colours), np.uint8).reshape(-1, 3)


@lru_cache
def _library_stops(name: str) -> Pixels:
    from cmap import Colormap  # Slow to import, and most runs need none of its maps.

    return np.array(np.rint(Colormap(name).lut(256)[:, :3] * 255), np.uint8)


def _table(stops: Pixels, shades: int | None, rounds_down: bool) -> Pixels:
    entries = np.arange(STEPS + 1)
    if shades:
        band = np.minimum(entries * shades // STEPS, shades - 1)
        place = band / (shades - 1) if shades > 1 else np.full(entries.size, 0.5)
    else:
        # An entry serves everything from itself up to the next.
        place = (entries + 0.5) / STEPS
    knots = np.linspace(0, 1, len(stops))
    table = np.stack([np.interp(place, knots, channel) for channel in stops.T], axis=1)
    return np.array(table + (0 if rounds_down else 0.5), np.uint8)


def swatch(colouring: Colouring, count: int) -> Pixels:
    """`count` colours from the most stable to the most chaotic, half of them for each side of a two-sided palette."""
    gradients = gradients_of(colouring)
    if not colouring.two_sided:
        return _spaced(gradients.rising, count)
    return np.concatenate([_spaced(gradients.stable, count // 2)[::-1], _spaced(gradients.rising, count // 2)])


def _spaced(table: Pixels, count: int) -> Pixels:
    return table[np.linspace(0, STEPS, count).astype(np.intp)]
