"""The command's flags and help, made from the same tables as the routes."""

import argparse
import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import NoReturn

from lyapunov_atlas.fractals.table import ENDINGS, FRACTAL
from lyapunov_atlas.model.colour_parameters import COLOURING
from lyapunov_atlas.model.dive import DEPTH, SEED, UNSTRETCH
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.film import FILM
from lyapunov_atlas.model.parameters import DPI, EQUALIZE, FORMAT, QUALITY, REGION, SIZE, SUPERSAMPLE, Parameter
from lyapunov_atlas.model.text import printable
from lyapunov_atlas.service.config import Config

ENGINE_OPTIONS = ("engine", "threads", "scheduler")
# Their values may begin with a dash and a letter.
FREE_TEXT = ("--formula", "--token", "--entry")

EXAMPLES = {
    "serve": ["serve --open", "serve --host 0.0.0.0 --port 8080 --cache-size 10GB"],
    "render": [
        "render --sequence AABAB --width 3840 --height 2160 --output wallpaper.png",
        'render "http://127.0.0.1:8000/?sequence=AB&a=3.84&b=3.84&zoom=8" --supersample 2',
        "render wallpaper.png --width 8000 --range -1,1",
        "render seahorse.kfr --width 1920 --height 1080",
    ],
    "animate": [
        "animate --sequence ABCCBAA --c 3.4 --c-to 3.8 --frames 300 --output sweep.mp4",
        "animate --a 3.84 --b 3.84 --zoom 3 --zoom-to 9 --width 480 --output zoom.gif",
        "animate --a 2.9752759107 --b 3.7765993074 --zoom-to 19 --frames 400 --follow --ease --precision fast",
    ],
    "find": ["find --depth 200", 'render "$(lyapunov find --depth 200)" --output swallow.png'],
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InvalidParameter("usage", f"{message}. See {self.prog} --help.")


def parse(argv: Sequence[str]) -> dict[str, str]:
    """The text of each argument that was given, by its parameter's name."""
    parser, commands = _parser()
    given, strangers = parser.parse_known_args(_joined(argv))
    if strangers:
        stranger = strangers[0].partition("=")[0]
        flags = re.findall(r"--[\w-]+", commands[given.command].format_usage())
        near = difflib.get_close_matches(stranger[:40], flags, 1, 0.7)
        advice = f"Did you mean {near[0]}?" if near else f"See lyapunov {given.command} --help."
        raise InvalidParameter(printable(stranger), f"{given.command} takes no such argument. {advice}")
    return {name: value for name, value in vars(given).items() if value is not None}


def _joined(argv: Sequence[str]) -> list[str]:
    """Flags in one spelling, with negative values attached: argparse would take `-2,1` or `-x^2` for a flag."""
    words: list[str] = []
    for word in argv:
        if words and words[-1] in FREE_TEXT and not word.startswith("--"):
            words[-1] += f"={word}"
        elif flag := re.fullmatch(r"(?:--|[–—−]+)([A-Za-z][\w-]*)(=.*)?", word, re.DOTALL):
            words.append(f"--{flag[1].lower().replace('_', '-')}{flag[2] or ''}")
        elif re.match(r"-[\d.]", word) and words and re.fullmatch(r"--[\w-]+", words[-1]):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words


def _parser() -> tuple[_Parser, dict[str, _Parser]]:
    style = argparse.RawDescriptionHelpFormatter
    first_examples = _examples(examples[0] for examples in EXAMPLES.values())
    parser = _Parser("lyapunov", description="Explore Lyapunov fractals.", epilog=first_examples, formatter_class=style)
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        epilog = _examples(EXAMPLES[name])
        return commands.add_parser(
            name, help=summary, description=summary, epilog=epilog, formatter_class=style, allow_abbrev=False
        )

    serve = command("serve", "Run the map and the API. Each option is also a variable, such as LYAPUNOV_DATA_DIR.")
    opens = "Open the map in the browser. If the default port is busy, the next free one is taken."
    serve.add_argument("--open", action="store_const", const="true", help=opens)
    _add_options(serve, [option.name for option in fields(Config)])
    render, animate = command("render", "Make a picture, or raw exponents."), command("animate", "Make a film.")
    find = command("find", "Find a swallow deep inside a view, and print its link.")
    for each in (render, animate, find):
        sources = "A share link, an earlier picture, or a .kfr, .toml or .par file. Flags override its settings."
        each.add_argument("source", nargs="?", help=sources)
        each.add_argument("--entry", help="Which entry of a .par file. Default the first.")
        _add(each, "the fractal", FRACTAL)
        _add(each, "where", REGION)
    for each, extras in ((render, (QUALITY, DPI)), (animate, (*FILM, *ENDINGS))):
        each.add_argument(
            "-o", "--output", help="The file; its extension chooses the format. Default: a name of its own."
        )
        tunes = "Choose whichever of n, warmup, range and skew are not given, from the picture."
        each.add_argument("--tune", action="store_const", const="true", help=tunes)
        _add(each, "colours", (*COLOURING, EQUALIZE))
        _add(each, "the file", (*SIZE, SUPERSAMPLE, FORMAT, *extras))
        _add_options(each, ENGINE_OPTIONS)
    _add(find, "the search", (DEPTH, SEED, UNSTRETCH))
    find.add_argument("--json", action="store_const", const="true", help="Print all that /api/swallow would.")
    return parser, commands.choices


def _examples(lines: Iterable[str]) -> str:
    return "examples:" + "".join(f"\n  lyapunov {line}" for line in lines)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _add(parser: argparse.ArgumentParser, title: str, parameters: Iterable[Parameter]) -> None:
    group = parser.add_argument_group(title)
    for parameter in parameters:
        if parameter.schema.get("type") == "boolean":
            group.add_argument(_flag(parameter.name), action=argparse.BooleanOptionalAction, help=parameter.description)
        else:
            group.add_argument(_flag(parameter.name), help=parameter.description)


def _add_options(parser: argparse.ArgumentParser, names: Sequence[str]) -> None:
    for option in fields(Config):
        if option.name in names:
            default = f" Default {option.metadata['shown']}." if option.metadata["shown"] else ""
            parser.add_argument(_flag(option.name), help=(option.metadata["help"] + default).replace("%", "%%"))
