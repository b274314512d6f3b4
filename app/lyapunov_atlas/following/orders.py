"""Tuning an order: once for a picture, or all along the way for a film."""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from typing import TypeVar

from lyapunov_atlas.following.sight import Sight
from lyapunov_atlas.following.surveyor import Look
from lyapunov_atlas.following.tuning import Tuned, tune
from lyapunov_atlas.following.view import View
from lyapunov_atlas.model.course import Course
from lyapunov_atlas.model.film import FOLLOWED, Film
from lyapunov_atlas.model.grid import HALF
from lyapunov_atlas.model.motion import Span, range_between, skew_between
from lyapunov_atlas.model.order import Order
from lyapunov_atlas.model.parameters import Values
from lyapunov_atlas.model.stretch import Stretch

T = TypeVar("T")

# Between stations. A film of few frames takes longer strides, so that tuning stays the lesser part of its work.
SHORTEST_STRIDE, LONGEST_STRIDE = 1.5, 8
STATIONS_OF_A_SWEEP = 9
# Settings are averaged over about this many levels each way, so that they glide and never pump.
SMOOTHED_LEVELS = 2
# Where there is nothing to see, the film goes this many times as fast, or fast enough to take only so many legs' time.
HURRY, LEGS_FOR_A_VOID = 5, 2


def tuned_values(order: Order, look: Look, given: Collection[str]) -> Values:
    """Those of the four settings that were not `given`, and their `_to` for a zoom that does not follow."""
    keep = {name for name in FOLLOWED if name in given}
    values = _tuned(order, _view_of(order), look, keep).view.settings()
    film = order.film
    if film and film.zoom_to is not None and not film.follow:
        moving = [name for name in FOLLOWED if name not in keep and f"{name}_to" not in given]
        last = _along(order, film, look, keep)[-1].view.settings()
        values |= {f"{name}_to": last[name] for name in moving if last.get(name) != values.get(name)}
    return {name: value for name, value in values.items() if name not in keep}


def followed(order: Order, look: Look, on_station: Callable[[float], None]) -> Order:
    """With its film's course. `on_station` hears what share of them is done."""
    if not (film := order.film) or not film.follow or film.course:
        return order
    stations = _along(order, film, look, (), on_station)
    views, levels = [each.view for each in stations], _levels(order, film)
    # Each round spreads a value by half the square of a stride.
    rounds = min(len(views), round(2 * (SMOOTHED_LEVELS * (len(views) - 1) / levels) ** 2)) if levels else 2
    ranges = [view.range for view in views if view.range] if not _has_levels(order) else []
    course = Course(
        tuple(view.steps for view in views),
        _steady(ranges, rounds),
        _smoothed([view.centre.skew for view in views], skew_between, rounds),
        _smoothed(_lingering(stations), _mean, rounds // 2),
    )
    return replace(order, film=replace(film, course=course))


def _view_of(order: Order) -> View:
    return View(order.fractal, order.region, order.colouring.range, Fraction(order.width, order.height))


def _has_levels(order: Order) -> bool:
    return bool(order.colouring.levels or order.equalize)


def _levels(order: Order, film: Film) -> float:
    return 0 if film.zoom_to is None else float(abs(film.zoom_to - order.region.centre().zoom))


def _along(
    order: Order, film: Film, look: Look, keep: Collection[str], on_station: Callable[[float], None] | None = None
) -> list[Tuned]:
    """Each station starts from the one before, as a visitor's map does."""
    levels = _levels(order, film)
    legs = min(math.ceil(levels / SHORTEST_STRIDE), max(film.frames, math.ceil(levels / LONGEST_STRIDE)))
    legs = max(legs, 1 if film.keeps_its_fractal else STATIONS_OF_A_SWEEP - 1)
    view, stations = _view_of(order), []
    for leg in range(legs + 1):
        fractal, region, _ = film.settings_at(Fraction(leg, legs), order.fractal, order.region, order.colouring)
        there = replace(view, fractal=fractal, region=region).with_steps(**view.steps)
        skew = view.centre.skew
        there = there if there.centre.skew == skew else _within_reach(order, there.moved(skew=skew))
        stations.append(_tuned(order, there, look, keep))
        view = stations[-1].view
        if on_station:
            on_station(len(stations) / (legs + 1))
    return stations


def _tuned(order: Order, view: View, look: Look, keep: Collection[str]) -> Tuned:
    tuned = tune(view, look, {*keep, *(["range"] if _has_levels(order) else [])})
    view = replace(tuned.view, range=view.range) if _has_levels(order) else tuned.view
    return replace(tuned, view=view if "skew" in keep else _within_reach(order, view))


def _within_reach(order: Order, view: View) -> View:
    """A stretch that a survey can bear may bring the samples of a large picture too close for its fractal."""
    stretch = Stretch.of_skew(skew := view.centre.skew)
    while stretch.bits > 0 and not _is_feasible(order, view):
        stretch = stretch.at_most(stretch.bits - 1)
        view = view.moved(skew=stretch.skew_like(skew))
    return view


def _is_feasible(order: Order, view: View) -> bool:
    """With a level to spare, for the frames between two stations."""
    grid = view.region.grid(order.width, order.height).subdivided(2 * order.supersample)
    return view.fractal.is_feasible(grid.part(0, 0, 1, 1))


def _lingering(stations: Sequence[Tuned]) -> list[float]:
    runs = [(seen, len(list(run))) for seen, run in groupby(each.sight is Sight.DETAIL for each in stations)]
    return [1 if seen else min(1 / HURRY, LEGS_FOR_A_VOID / length) for seen, length in runs for _ in range(length)]


def _steady(ranges: Sequence[Span], rounds: int) -> tuple[Span, ...]:
    if len(ranges) < 3 or not all(low < 0 < high for low, high in ranges):
        return _smoothed(ranges, range_between, rounds)
    depths, heights = ([math.log(abs(end)) for end in ends] for ends in zip(*ranges, strict=True))
    # Chaos that passes the top of its range is one flat colour, so the top comes down late and goes up early.
    heights = [heights[0], *(max(heights[at - 1 : at + 2]) for at in range(1, len(heights) - 1)), heights[-1]]
    smooth = zip(_smoothed(depths, _mean, rounds), _smoothed(heights, _mean, rounds), strict=True)
    return ranges[0], *[(-math.exp(depth), math.exp(height)) for depth, height in smooth][1:-1], ranges[-1]


def _mean(first: float, last: float, share: Fraction) -> float:
    return first + (last - first) * share


def _smoothed(items: Sequence[T], blend: Callable[[T, T, Fraction], T], rounds: int) -> tuple[T, ...]:
    """The ends stay, and each other item moves halfway to the middle of its neighbours."""
    for _ in range(rounds if len(items) > 2 else 0):
        triples = zip(items, items[1:], items[2:], strict=False)
        items = [
            items[0],
            *(blend(item, blend(before, after, HALF), HALF) for before, item, after in triples),
            items[-1],
        ]
    return tuple(items)
