"""The frames of a zoom overlap almost wholly, so a run of them can be cut from one larger picture: a keyframe."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from lyapunov_atlas.model.grid import Grid
from lyapunov_atlas.model.order import Order
from lyapunov_atlas.model.scene import Scene

Matrix = tuple[float, float, float, float]

# A keyframe has up to this many times the pixels that one frame needs. From 2 to 4, a level costs about the same.
MOST_GROWTH = 2
FEWEST_FRAMES_A_KEY = 3
# Of an end of the range.
MOST_DRIFT = 0.25
# In a keyframe's pixels, for the neighbours of a frame's outermost ones.
MARGIN = 2


@dataclass(frozen=True)
class Keyframe:
    frames: range
    """From the widest, whose settings it has, to the deepest."""
    scene: Scene

    @property
    def is_shared(self) -> bool:
        """Otherwise it is simply its frame."""
        return len(self.frames) > 1


def may_share_keyframes(order: Order) -> bool:
    film = order.film
    moves = film is not None and (film.zoom_to is not None or film.skew_to is not None) and film.keeps_its_fractal
    return moves and order.fractal.precision == "fast"


def share_of_work(order: Order) -> float:
    """Roughly what the keyframes of a zoom cost, against all its frames."""
    if not (order.film and order.film.zoom_to is not None and may_share_keyframes(order)):
        return 1
    keys = 2 * abs(order.film.zoom_to - order.region.centre().zoom) + 2
    frames_a_key = MOST_GROWTH if order.supersample % 2 else 1
    return min(1, float(keys * frames_a_key / order.frames))


def keyframes_of(order: Order) -> list[Keyframe]:
    """From the widest to the deepest. There are none where they are not allowed, or would gain little."""
    film = order.film
    if not (film and may_share_keyframes(order)):
        return []
    goes_out = film.zoom_to is not None and film.zoom_to < order.region.centre().zoom
    left, keys = range(order.frames)[:: -1 if goes_out else 1], []
    while left:
        keys.append(_keyframe_for(order, left))
        left = left[len(keys[-1].frames) :]
    return keys if len(keys) * FEWEST_FRAMES_A_KEY <= order.frames else []


def placing(frame: Grid, key: Grid) -> Matrix:
    """Takes a frame's (column, row), counted from its centre, to the same place in another grid of that centre."""
    (p, s), (q, t) = (key.skew.undo(*step) for step in (frame.rightwards, frame.downwards))
    return float(p / key.step_a), float(q / key.step_a), float(-s / key.step_b), float(-t / key.step_b)


def _keyframe_for(order: Order, frames: range) -> Keyframe:
    """For as many of the first `frames` as one can serve."""
    first = order.scene(frames[0])
    if not _is_feasible(first):
        return Keyframe(frames[:1], first)
    half_width, half_height = order.width / 2, order.height / 2
    across, down, closeness, count = half_width, half_height, 1.0, 1
    for frame in frames[1:]:
        scene = order.scene(frame)
        if scene.grid.spacing * MOST_GROWTH**2 < first.grid.spacing or _has_drifted(first, scene):
            break
        # The last frame has no later keyframe to fade into, so it needs one of its own to end on its settings.
        if frame == frames[-1] and (scene.fractal, scene.colouring) != (first.fractal, first.colouring):
            break
        p, q, s, t = placing(scene.grid, first.grid)
        shortest = abs(math.hypot(p + t, q - s) - math.hypot(p - t, q + s)) / 2
        needed = (
            max(across, abs(p) * half_width + abs(q) * half_height),
            max(down, abs(s) * half_width + abs(t) * half_height),
            max(closeness, 1 / shortest),
        )
        if needed[0] * needed[1] * needed[2] ** 2 > MOST_GROWTH * half_width * half_height * 1.001:
            break
        (across, down, closeness), count = needed, count + 1
    scene = _enlarged(first, across, down, closeness)
    return Keyframe(frames[:count], scene) if count > 1 and _is_feasible(scene) else Keyframe(frames[:1], first)


def _has_drifted(first: Scene, later: Scene) -> bool:
    """Fading one keyframe into the next stands in for small changes of the colours and the steps only."""
    if not (first.colouring and later.colouring):
        return False
    low, high = first.colouring.scale
    moved = max(
        abs(end - then) / (min(abs(then), high - low) or high - low)
        for end, then in zip(later.colouring.scale, (low, high), strict=True)
    )
    return moved > MOST_DRIFT or not 1 / 4 <= later.fractal.steps / first.fractal.steps <= 4


def _enlarged(frame: Scene, across: float, down: float, closeness: float) -> Scene:
    # Blending neighbours that are √2 to 2 times as close as the pixels blurs as much as 2 × 2 samples do.
    density = Fraction(closeness * math.sqrt(min(frame.supersample, 2))).limit_denominator(1000)
    width, height = (2 * (math.ceil(half * density) + MARGIN) for half in (across, down))
    grid = frame.grid
    fine = replace(grid, step_a=grid.step_a / density, step_b=grid.step_b / density)
    left, top = fine.point_at((grid.width * density - width - 1) / 2, (grid.height * density - height - 1) / 2)
    return replace(
        frame,
        grid=replace(fine, left=left, top=top, width=width, height=height),
        supersample=(frame.supersample + 1) // 2,
        shorter_side=round(frame.shorter_side * density),
    )


def _is_feasible(scene: Scene) -> bool:
    return scene.fractal.is_feasible(scene.sample_grid)
