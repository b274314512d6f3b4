"""Sequences of letters, also in the shorthand of papers: A⁶B⁶, (AB)^3, {AABAB}."""

import re

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.text import quoted, tidy

MOST_LETTERS = 256

_PLAIN = str.maketrans("abcxyzXYZ⁰¹²³⁴⁵⁶⁷⁸⁹", "ABCABCABC0123456789")
_SPELT_OUT = re.compile(f"[ABC]{{1,{MOST_LETTERS}}}")
_OPENING = {")": "(", "]": "[", "}": "{"}
# A letter or a closing bracket with its count, if it has one; or any other character.
_TOKEN = re.compile(r"([ABC)\]}])(?: ?\^ ?\{ ?(\d+) ?\}| ?(?:\^ ?)?(\d+))?|(.)", re.ASCII)


def parse_sequence(name: str, value: object) -> str:
    if isinstance(value, str) and _SPELT_OUT.fullmatch(value):
        return value

    def refusal(problem: str) -> InvalidParameter:
        advice = f"Use 1 to {MOST_LETTERS} of the letters A, B and C, for example AABAB or A6B6."
        return InvalidParameter(name, f"{problem}. {advice}")

    if not isinstance(value, str):
        raise refusal(f"{quoted(value)} is not text")
    groups = [("", "")]  # Each open bracket, and the letters since.
    for item, braced, bare, other in _TOKEN.findall(tidy(name, value).strip("$\"'“”‘’").translate(_PLAIN)):
        if other in _OPENING.values():
            groups.append((other, ""))
        elif other and other not in " ,-":
            raise refusal(f"{quoted(other)} is not a letter here")
        elif item:
            if item in _OPENING:
                if groups[-1][0] != _OPENING[item]:
                    raise refusal(f"{quoted(item)} closes no bracket")
                item = groups.pop()[1]
            count = int(braced or bare or 1)
            if not item or not count:
                raise refusal("it has an empty bracket or a count of 0")
            bracket, letters = groups[-1]
            if len(letters) + len(item) * count > MOST_LETTERS:
                raise refusal(f"it has more than {MOST_LETTERS} letters")
            groups[-1] = bracket, letters + item * count
    bracket, letters = groups[-1]
    if bracket or not letters:
        raise refusal(f"{quoted(bracket)} is never closed" if bracket else "it has no letters")
    return letters
