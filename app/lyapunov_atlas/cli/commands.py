"""What each subcommand does with its arguments."""

import json
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from lyapunov_atlas.cli.arguments import ENGINE_OPTIONS
from lyapunov_atlas.cli.collector import without_collecting
from lyapunov_atlas.cli.serving import serve
from lyapunov_atlas.cli.sources import settings_of
from lyapunov_atlas.fractals.table import DEFAULT, read_with_fractal
from lyapunov_atlas.model.dive import DIVE, Dive
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.formats import FORMATS, parse_format
from lyapunov_atlas.model.order import ORDER, Order
from lyapunov_atlas.model.overrides import overridden
from lyapunov_atlas.model.parameters import Parameter, Values
from lyapunov_atlas.picture.names import file_name
from lyapunov_atlas.service.config import Config

Given = dict[str, str]
NOT_PARAMETERS = ("source", "entry", "output", "json", "tune", *ENGINE_OPTIONS)
LOCAL_SITE = "http://127.0.0.1:8000/"


def make(given: Given, *, film: bool) -> None:
    earlier = settings_of(given.get("source"), given.get("entry"))
    flags = _flags(given, ORDER, earlier)
    flags["format"] = _format(given.get("output"), flags.get("format"), film)
    order = Order.of(values := overridden(earlier, flags))
    config = Config.of({name: given[name] for name in ENGINE_OPTIONS if name in given})
    output = Path(given["output"]).expanduser() if given.get("output") else None
    if output and (output.is_dir() or not output.parent.is_dir()):
        raise InvalidParameter("output", f"{output} must name a file in a folder that exists.")
    if "tune" in given:
        from lyapunov_atlas.cli.tuning import tuned

        order = tuned(values, flags, config)
    output = output or Path(file_name(order))

    with without_collecting():
        from lyapunov_atlas.cli.saving import save

    save(order, config, output)
    print(output)


def find(given: Given) -> None:
    source = given.get("source", "")
    earlier = settings_of(source, given.get("entry"))
    dive = Dive.of(overridden(earlier, _flags(given, DIVE, earlier)))

    site = source.strip(" <>\"'").partition("?")[0] if "://" in source else LOCAL_SITE
    answer = dive.find().answer(site)
    if "json" in given:
        print(json.dumps(answer, indent=2))
        return
    print(f"Found at zoom {answer['zoom']}, with period {answer['period']}. {answer['note'] or ''}", file=sys.stderr)
    print(answer["url"])


def _flags(given: Given, parameters: tuple[Parameter, ...], earlier: Values) -> Values:
    """They are for the source's fractal, unless they name another."""
    flags = {name: text for name, text in given.items() if name not in NOT_PARAMETERS}
    return read_with_fractal(flags, parameters, strict=True, default=earlier.get("fractal", DEFAULT))


def _format(output: str | None, asked: str | None, film: bool) -> str:
    allowed = [name for name, kind in FORMATS.items() if kind.is_film == film]
    chosen = parse_format("output's extension", Path(output).suffix) if output else asked or ("mp4" if film else "png")
    if asked and asked != chosen:
        raise InvalidParameter("format", f"it is {asked}, but the output's extension says {chosen}. Give only one.")
    if chosen not in allowed:
        other = "render" if film else "animate"
        raise InvalidParameter(
            "output" if output else "format", f"use {', '.join(allowed)}; {chosen} is for lyapunov {other}."
        )
    return chosen


BY_NAME: dict[str, Callable[[Given], None]] = {
    "serve": serve,
    "render": partial(make, film=False),
    "animate": partial(make, film=True),
    "find": find,
}
