"""Exact decimals, in and out. Nothing here passes through float64."""

import re
from decimal import Context, Decimal
from fractions import Fraction
from numbers import Integral, Real

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.text import quoted, tidy

LARGEST = 10**6
MOST_PLACES = 400
# Room for the edge of any tile, given to the library as a Fraction.
MOST_FRACTION_BITS = 4096

# A space may stand for the "+" that a query string turned into one.
_DECIMAL = re.compile(r"([+-]?) ?(?=\.?\d)(\d*)\.?(\d*)(?:e([+ -]?)(\d+))?", re.ASCII | re.IGNORECASE)
_PLAIN_WHOLE = re.compile(r"[0-9]{1,18}")
_GROUPED_DIGITS = re.compile(r"[1-9]\d{0,2}(?:[,_ '’]\d{3})+", re.ASCII)
_GROUPED_BY_POINTS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+", re.ASCII)
_POWERS = Context(prec=40)


def number_text(value: object) -> object:
    """A number of any kind as the text it is read from; anything else as it is."""
    if isinstance(value, bool | str):
        return value
    if isinstance(value, Integral | Fraction):
        ratio = value if isinstance(value, Fraction) else Fraction(int(value))
        return decimal_text(ratio) if _bits(ratio) <= MOST_FRACTION_BITS else ratio
    return plainly_decimal(str(value)) if isinstance(value, Real | Decimal) else value


def plainly_decimal(text: str) -> str:
    """A number that a program wrote, so that its point cannot be taken for one between thousands."""
    return f"{text}0" if _GROUPED_BY_POINTS.fullmatch(text) else text


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def _parse(text: str) -> Fraction | None:
    """The value, or None if it is no decimal or has too many places. `1e999999999` is never multiplied out."""
    match = _DECIMAL.fullmatch(text)
    if not match:
        return None
    sign, integer, fraction, exponent_sign, exponent = match.groups("")
    digits = (integer + fraction).rstrip("0")
    if not digits:
        return Fraction(0)
    power = int(exponent or 0) * (-1 if exponent_sign == "-" else 1) + len(integer) - len(digits)
    if abs(power) > MOST_PLACES:
        return None
    return Fraction(int(sign + digits), 10**-power) if power < 0 else Fraction(int(sign + digits) * 10**power)


def exact(name: str, value: object, low: int = -LARGEST, high: int = LARGEST) -> Fraction:
    """An exact decimal from `low` to `high`."""
    number: Fraction | None = None
    if isinstance(value, Fraction):
        number = value if _bits(value) <= MOST_FRACTION_BITS else None
    elif isinstance(value := number_text(value), str):
        number = _parse(tidy(name, value))
    if number is None or not low * number.denominator <= number.numerator <= high * number.denominator:
        allowed = f"a decimal such as 3.25, from {low:,} to {high:,}, with at most {MOST_PLACES} decimal places"
        raise InvalidParameter(name, f"{quoted(number_text(value))} is not allowed. Use {allowed}.")
    return number


def integer_or_none(name: str, value: object) -> int | None:
    """The whole number in `1000`, `"1,000"`, `"1e3"` or `1000.0`."""
    if not isinstance(text := number_text(value), str):
        return None
    text = tidy(name, text)
    number = _parse(re.sub(r"\D", "", text) if _GROUPED_DIGITS.fullmatch(text) else text)
    return None if number is None or number.denominator != 1 else number.numerator


def whole(name: str, value: object, low: int, high: int) -> int:
    """A whole number from `low` to `high`. Points may part its thousands, where that is the only allowed reading."""
    if isinstance(value, str) and _PLAIN_WHOLE.fullmatch(value) and low <= int(value) <= high:
        return int(value)  # Every tile has two of these.
    number = integer_or_none(name, value)
    if isinstance(value, str) and _GROUPED_BY_POINTS.fullmatch(text := tidy(name, value)):
        grouped = int(text.replace(".", ""))
        if number is not None and low <= number and grouped <= high:
            raise InvalidParameter(name, f"{quoted(text)} is ambiguous. Write {grouped} or {number}.")
        number = grouped if grouped <= high else number
    if number is None or not low <= number <= high:
        problem = f"{quoted(number_text(value))} is not allowed. Use a whole number from {low:,} to {high:,}."
        raise InvalidParameter(name, problem)
    return number


def decimal_text(value: Fraction, places: int = MOST_PLACES) -> str:
    """The shortest plain decimal for `value`, rounded only if it needs more than `places`."""
    scaled = round(value * 10**places)
    integer, fraction = divmod(abs(scaled), 10**places)
    return f"{'-' * (scaled < 0)}{integer}.{fraction:0{places}}".rstrip("0").rstrip(".")


def power_of_two(exponent: Fraction) -> Fraction:
    """Exact for a whole exponent, else right to 40 digits and the same on every machine."""
    integer, rest = divmod(exponent, 1)
    factor = _POWERS.power(2, _POWERS.divide(rest.numerator, rest.denominator)) if rest else 1
    return Fraction(factor) * Fraction(2) ** integer
