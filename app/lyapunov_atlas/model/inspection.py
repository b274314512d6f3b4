"""What the inspector asks about a point: its orbit, and the bifurcation diagram along a line through it."""

from dataclasses import dataclass, replace
from fractions import Fraction

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import FINEST_FLOAT64_SPACING, HALF, Grid
from lyapunov_atlas.model.parameters import (
    CENTRE,
    FRACTAL,
    MOST_STEPS,
    ZOOM,
    A,
    B,
    Values,
    choice_parameter,
    decimal_parameter,
    pick,
    whole_parameter,
)
from lyapunov_atlas.model.region import Centre

DIRECTIONS = {"a": (1, 0), "b": (0, 1), "diagonal": (1, 1)}

_WINDOW = (
    whole_parameter("start", "The first step that is listed; default 0.", 0, 2 * MOST_STEPS),
    whole_parameter("steps", "How many steps after it are listed; default 100.", 1, 10_000),
)
ORBIT = (
    *FRACTAL,
    replace(A, description="The rate of letter A. Default 3."),
    replace(B, description="The rate of letter B. Default 3."),
    replace(ZOOM, description="0 to 1000: use the arithmetic of a tile at this zoom. Default 0."),
    *_WINDOW,
)

_DIAGRAM = (
    choice_parameter("along", "Which rate varies: a (the default), b, or both together (diagonal).", DIRECTIONS),
    whole_parameter("width", "Columns, each one orbit; default 512.", 1, 1024),
    whole_parameter("height", "Rows of the diagram; default 256.", 1, 1024),
)
_HEIGHTS = (
    decimal_parameter(
        "x_min", "The x at the diagram's bottom. Give both x_min and x_max, or neither to have them fitted."
    ),
    decimal_parameter("x_max", "The x at the diagram's top."),
)
BIFURCATION = (
    *FRACTAL,
    A,
    B,
    replace(ZOOM, description="0 to 1000: the rate that varies spans 16 / 2^zoom. Default 3."),
    *_DIAGRAM,
    *_HEIGHTS,
)


@dataclass(frozen=True)
class Probe:
    """One point, and the stretch of its orbit that is to be listed."""

    fractal: Fractal
    point: Centre
    start: int = 0
    steps: int = 100

    @classmethod
    def of(cls, values: Values) -> "Probe":
        point = Centre(**{"zoom": Fraction(0)} | pick(values, CENTRE))
        return cls(Fractal(**pick(values, FRACTAL)), point, **pick(values, _WINDOW))

    @property
    def grid(self) -> Grid:
        return Grid.of_point(self.point.a, self.point.b, self.point.map_spacing)


@dataclass(frozen=True)
class Line:
    """`width` evenly spaced points on a line through a centre."""

    fractal: Fractal
    centre: Centre
    along: str = "a"
    width: int = 512
    height: int = 256
    x_range: tuple[Fraction, Fraction] | None = None

    @classmethod
    def of(cls, values: Values) -> "Line":
        fractal, centre = Fractal(**pick(values, FRACTAL)), Centre(**pick(values, CENTRE))
        return cls(fractal, centre, **pick(values, _DIAGRAM), x_range=_x_range(pick(values, _HEIGHTS)))

    @property
    def spacing(self) -> Fraction:
        return self.centre.span / self.width

    @property
    def is_deep(self) -> bool:
        return self.spacing < FINEST_FLOAT64_SPACING


def _x_range(given: Values) -> tuple[Fraction, Fraction] | None:
    if not given:
        return None
    for edge in _HEIGHTS:
        if edge.name not in given:
            raise InvalidParameter(edge.name, "it is missing. Give both x_min and x_max, or neither.")
    low, high = given["x_min"], given["x_max"]
    # An orbit is kept as x − ½ in float64, so the diagram can be magnified without end only around ½.
    if high - low < max(abs(high - HALF) / 10**12, Fraction(1, 10**300)):
        raise InvalidParameter("x_min", "it must be below x_max, by at least 1e-12 × |x_max − 0.5| and 1e-300.")
    return low, high
