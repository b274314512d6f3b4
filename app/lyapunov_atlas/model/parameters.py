"""The parameters that all fractals share. Routes, JSON bodies, flags and the library all read these rows.

`colour_parameters.py` has those of colours, and each fractal adds its own: see `fractals/table.py`.
"""

import difflib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from lyapunov_atlas.model import parsers
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.formats import FORMATS, LARGEST_SIDE, parse_format
from lyapunov_atlas.model.numbers import LARGEST, decimal_text, exact, whole
from lyapunov_atlas.model.skew import parse_skew
from lyapunov_atlas.model.text import printable

DEEPEST_ZOOM = 1000
MOST_STEPS = 1_000_000

Values = dict[str, Any]
"""Parsed values by name, for the parameters that were given."""


@dataclass(frozen=True, eq=False)
class Parameter:
    name: str
    description: str
    parse: Callable[[str, object], Any]
    schema: Mapping[str, Any]
    """JSON Schema for the API's reference. `parse` is what decides."""


def decimal_parameter(name: str, description: str, low: int = -LARGEST, high: int = LARGEST) -> Parameter:
    schema = {"type": ["string", "number"], "minimum": low, "maximum": high, "pattern": r"^-?\d{1,6}(\.\d{1,400})?$"}
    return Parameter(name, description, partial(exact, low=low, high=high), schema)


def whole_parameter(name: str, description: str, low: int, high: int) -> Parameter:
    schema = {"type": "integer", "minimum": low, "maximum": high}
    return Parameter(name, f"{description} From {low:,} to {high:,}.", partial(whole, low=low, high=high), schema)


def choice_parameter(name: str, description: str, choices: Iterable[str]) -> Parameter:
    names = list(choices)
    return Parameter(name, description, partial(parsers.one_of, choices=names), {"type": "string", "enum": names})


def text_schema(example: str, pattern: str) -> dict[str, Any]:
    return {"type": "string", "pattern": f"^{pattern}$", "examples": [example]}


def ending_of(moving: Parameter) -> Parameter:
    return replace(moving, name=f"{moving.name}_to", description=f"The value of {moving.name} on a film's last frame.")


PRECISION = choice_parameter(
    "precision",
    "exact (the default), or fast: float32, and a film's shared keyframes, wherever they do not show.",
    ("exact", "fast"),
)

A = decimal_parameter("a", "The rate of letter A at the centre; it grows to the right. Default 3.")
B = decimal_parameter("b", "The rate of letter B at the centre; it grows upwards. Default 3.")
ZOOM = decimal_parameter("zoom", "0 to 1000: the shorter side spans 16 / 2^zoom. Default 3.", 0, DEEPEST_ZOOM)
CENTRE = (A, B, ZOOM)
BOUNDS = tuple(
    decimal_parameter(name, f"The {edge} edge. Give all four edges, or a, b and zoom.")
    for name, edge in [("a_min", "left"), ("a_max", "right"), ("b_min", "bottom"), ("b_max", "top")]
)
SKEW = Parameter(
    "skew",
    "p,q,s,t: u right, v up adds p u + q v to a, and s u + t v to b. |p t - q s| is 1/16 to 16. Default 1,0,0,1.",
    parse_skew,
    text_schema("1,0.5,0,1", r"-?[0-9]+(\.[0-9]+)?(,-?[0-9]+(\.[0-9]+)?){3}"),
)
REGION = (*CENTRE, SKEW, *BOUNDS)

WIDTH = whole_parameter("width", "Pixels across; without a size the longer side is 1024.", 1, LARGEST_SIDE)
HEIGHT = whole_parameter("height", "Pixels down; one side alone keeps the shape.", 1, LARGEST_SIDE)
SIZE = (WIDTH, HEIGHT)
SUPERSAMPLE = whole_parameter("supersample", "Average the colours of this many samples a side.", 1, 4)
EQUALIZE = Parameter("equalize", "Work out levels that use all colours evenly.", parsers.yes_or_no, {"type": "boolean"})
QUALITY = whole_parameter("quality", "For JPEG (default 92) and WebP (default lossless).", 1, 100)
DPI = whole_parameter("dpi", "The print density that is written into a PNG or a JPEG.", 1, 10_000)
FORMAT = replace(choice_parameter("format", "The kind of file. Default png.", FORMATS), parse=parse_format)

FRAMES = whole_parameter("frames", "Frames of a film; default 120.", 2, 10_000)
FPS = whole_parameter("fps", "Frames a second; default 25.", 1, 60)


def plain_name(spelling: str) -> str:
    """Also of a name that followed an & which was spelt as in HTML."""
    return spelling.strip().lower().replace("-", "_").rpartition("amp;")[2]


def read(given: Mapping[str, object], parameters: Iterable[Parameter], *, strict: bool = False) -> Values:
    """Parse what was given. None counts as not given. An unknown name is an error only if `strict`."""
    known = {parameter.name: parameter for parameter in parameters}
    values: Values = {}
    for spelling, value in given.items():
        name = spelling if spelling in known else plain_name(spelling)
        if name in known:
            if value is not None and (parsed := known[name].parse(name, value)) is not None:
                values[name] = parsed
        elif strict:
            near = difflib.get_close_matches(name[:40], known, 1)
            advice = f"Did you mean {near[0]}?" if near else f"Use {', '.join(known)}."
            raise InvalidParameter(printable(spelling) or '""', f"there is no such parameter. {advice}")
    return values


def pick(values: Values, parameters: Iterable[Parameter]) -> Values:
    """The values of just these parameters, as in `Colouring(**pick(values, COLOURING))`."""
    return {parameter.name: values[parameter.name] for parameter in parameters if parameter.name in values}


def spell(values: Mapping[str, object]) -> dict[str, str]:
    """The values as a link spells them: `read` gives them back."""
    return {name: _spelling(value) for name, value in values.items() if value is not None}


def _spelling(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_spelling, value))
    if isinstance(value, Fraction):
        return decimal_text(value)
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
