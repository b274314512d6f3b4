"""A dive from a view down to a swallow: what is asked, and what comes back."""

import math
from dataclasses import dataclass
from fractions import Fraction

from lyapunov_atlas.model.errors import NotFound
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.links import query_of
from lyapunov_atlas.model.parameters import (
    DEEPEST_ZOOM,
    FRACTAL,
    REGION,
    Values,
    decimal_parameter,
    pick,
    spell,
    whole_parameter,
)
from lyapunov_atlas.model.region import Centre, Region, region_of

DEPTH_TOLERANCE = 8
DEFAULT_DEPTH = 50

DEPTH = decimal_parameter(
    "depth",
    "The zoom to dive to, from 2 × the view's zoom + 10 up to 1000. Default 50, or the shallowest within reach.",
    0,
    DEEPEST_ZOOM,
)
SEED = whole_parameter("seed", "Another seed finds another swallow; default 0.", 0, 2**53 - 1)
DIVE = (*FRACTAL, *REGION, DEPTH, SEED)


def shallowest_depth(region: Region) -> int:
    """Swallows of zoom d lie about 2^(−d/2) apart, so a smaller view is unlikely to hold one."""
    return math.ceil(2 * region.centre().zoom + 10)


@dataclass(frozen=True)
class Dive:
    fractal: Fractal
    region: Region
    depth: Fraction
    seed: int = 0

    @classmethod
    def of(cls, values: Values) -> "Dive":
        """Raises NotFound at once where there is nothing to search for."""
        region = region_of(values)
        depth = values.get("depth", Fraction(max(DEFAULT_DEPTH, shallowest_depth(region))))
        dive = cls(Fractal(**pick(values, FRACTAL)), region, depth, values.get("seed", 0))
        dive.check()
        return dive

    def check(self) -> None:
        if not {"A", "B"} <= set(self.fractal.sequence):
            raise NotFound("sequence: swallows need both A and B, as in AB. With one of them the picture is stripes.")
        shallowest = shallowest_depth(self.region)
        if shallowest > DEEPEST_ZOOM:
            raise NotFound(
                f"zoom: a dive more than doubles the zoom, so from here it would pass {DEEPEST_ZOOM}. "
                f"Start from zoom {(DEEPEST_ZOOM - 10) // 2} or less."
            )
        if self.depth + DEPTH_TOLERANCE <= shallowest:
            raise NotFound(f"depth: from this view a dive reaches depths from {shallowest} to {DEEPEST_ZOOM}.")


@dataclass(frozen=True)
class Swallow:
    """A framed swallow, with the settings under which it can be seen."""

    fractal: Fractal
    centre: Centre
    range: tuple[float, float]
    period: int
    note: str | None = None
    """Why the sequence or x0 is not the one that was asked for."""

    @property
    def values(self) -> Values:
        """The parameters of its link."""
        fractal, centre = self.fractal, self.centre
        values: Values = {"sequence": fractal.sequence, "n": fractal.n, "warmup": fractal.warmup}
        if "C" in fractal.sequence:
            values["c"] = fractal.c
        return values | {"a": centre.a, "b": centre.b, "zoom": centre.zoom, "range": self.range}

    def answer(self, page: str) -> dict[str, object]:
        """What the route and the command report. `page` is the address of the map, ending in a slash."""
        link = spell(self.values)
        return {
            **{name: link[name] for name in ("a", "b", "zoom")},
            "period": self.period,
            "n": self.fractal.n,
            "warmup": self.fractal.warmup,
            "range": self.range,
            **spell({"sequence": self.fractal.sequence, "x0": self.fractal.x0}),
            "note": self.note,
            "url": f"{page}?{query_of(link)}",
        }
