"""Reading the values that are not single numbers. Each parser takes the parameter's name and what was given."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.numbers import exact, number_text, whole
from lyapunov_atlas.model.text import quoted, tidy

MOST_COLOURS = 64
MOST_LEVELS = 64
MOST_SHADES = 4096
# A range or a level may be an escape time.
LONGEST_TIME = 10**7


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and (choice := value if value in choices else tidy(name, value).lower()) in choices:
        return choice
    raise InvalidParameter(name, f"{quoted(value)} is not known. Use one of {', '.join(choices)}.")


def yes_or_no(name: str, value: object) -> bool:
    text = number_text(value)
    word = tidy(name, str(text)).lower() if isinstance(text, str | bool) else None
    if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
        raise InvalidParameter(name, f"{quoted(text)} is not allowed. Use true or false.")
    return word in ("true", "yes", "on", "1")


def items_of(name: str, value: object, allowed: range, what: str, separator: str = "[,;]") -> list[object]:
    """The items of a list, or of text with commas between them. Blank text and an empty list have none."""
    items: list[object]
    if isinstance(value, str):
        text = tidy(name, value).strip("[]() ,")
        items = list(re.split(separator, text)) if text else []
    else:
        items = list(value) if isinstance(value, Iterable) and not isinstance(value, Mapping) else [value]
    if items and len(items) not in allowed:
        raise InvalidParameter(name, f"give {what}, separated by commas, not {len(items):,}.")
    return items


def _increasing(name: str, items: list[object], advice: str) -> tuple[float, ...] | None:
    values = tuple(float(exact(name, item, high=LONGEST_TIME)) for item in items)
    if any(low >= high for low, high in pairwise(values)):
        raise InvalidParameter(name, advice)
    return values or None


def value_range(name: str, value: object) -> tuple[float, ...] | None:
    items = items_of(name, value, range(2, 3), "two numbers such as -2,1")
    return _increasing(name, items, "lo must be below hi, as in -2,1.")


def levels(name: str, value: object) -> tuple[float, ...] | None:
    items = items_of(name, value, range(1, MOST_LEVELS + 1), f"up to {MOST_LEVELS} increasing numbers")
    return _increasing(name, items, "each value must be above the one before it.")


def shades(name: str, value: object) -> int | None:
    if isinstance(value, str) and tidy(name, value).lower() in ("", "smooth"):
        return None
    return whole(name, value, 2, MOST_SHADES)
