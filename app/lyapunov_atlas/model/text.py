"""Text as people type, paste and save it."""

from lyapunov_atlas.model.errors import InvalidParameter

LONGEST_VALUE = 4096
LONGEST_QUOTE = 40

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−﹣－"), "-")
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
# Full-width forms only: NFKC would also turn 10⁶ into 106.
_FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
_PLAIN = {**_FULL_WIDTH, **_DASHES, **_INVISIBLE}


def tidy(name: str, text: str) -> str:
    """The text with plain hyphens and single spaces, and none at its ends."""
    if len(text) > LONGEST_VALUE:
        raise InvalidParameter(name, f"the value has {len(text):,} characters. The limit is {LONGEST_VALUE:,}.")
    return " ".join((text if text.isascii() else text.translate(_PLAIN)).split())


def printable(text: str, longest: int = LONGEST_QUOTE) -> str:
    """The start of someone's text, safe on one line of a message or a log."""
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text[:longest])
    return shown + "…" * (len(text) > longest)


def quoted(value: object) -> str:
    """How a message refers to a value."""
    if isinstance(value, str):
        return f'"{printable(value)}"'
    if isinstance(value, bool):
        return str(value).lower()
    return {list: "a list", tuple: "a list", dict: "an object", type(None): "null"}.get(type(value), "that value")
