from decimal import Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.numbers import decimal_text, exact, power_of_two, whole


@given(st.integers(-(10**400), 10**400), st.integers(394, 400))
def test_a_decimal_goes_in_and_out_exactly(digits, places):
    value = Fraction(digits, 10**places)
    assert exact("a", f"{digits}e-{places}") == value
    assert Fraction(Decimal(decimal_text(value))) == value
    assert exact("a", decimal_text(value)) == value


@pytest.mark.parametrize(
    "typed",
    [
        "-2.5",
        " −2.5\xa0",
        "–2.50",
        "- 2.5",
        "-25E-1",
        "-.25e+1",
        "-.25e 1",
        "－２．５",
        "\ufeff-2.5\r\n",
        -2.5,
        Decimal("-2.5"),
        Fraction(-5, 2),
        np.float64(-2.5),
        np.float32(-2.5),
    ],
)
def test_numbers_as_people_give_them(typed):
    assert exact("a", typed) == Fraction(-5, 2)


def test_a_float_is_read_as_its_repr_and_a_fraction_as_itself():
    assert exact("a", 0.1) == Fraction(1, 10)
    assert exact("a", Fraction(1, 2**1000)) == Fraction(1, 2**1000)


@pytest.mark.parametrize(
    "bad",
    [
        "",
        ".",
        "3,5",
        "10⁶",
        "٣",
        "1/2",
        "nan",
        "inf",
        "0x10",
        "1e999999999",
        "1e-999999999",
        "1e-401",
        "1000000.1",
        "9" * 4000,
        True,
        [3],
        float("nan"),
        Decimal("1e999999999"),
        pytest.param(10**5000, id="huge"),
    ],
)
def test_a_bad_number_is_refused_with_its_limits(bad):
    with pytest.raises(InvalidParameter, match=r"^a: .*1,000,000.*400 decimal places"):
        exact("a", bad)


@pytest.mark.parametrize(
    "typed", [1000, "1000", "1e3", "1,000", "1 000", "1\u202f000", "1_000", 1000.0, np.int16(1000)]
)
def test_whole_numbers_as_people_give_them(typed):
    assert whole("n", typed, 1, 5000) == 1000


@pytest.mark.parametrize("bad", ["1.5", "1,5", "0,500", 0, 5001, True, "ten"])
def test_a_bad_whole_number_is_refused_with_its_limits(bad):
    with pytest.raises(InvalidParameter, match=r"^n: .*from 1 to 5,000"):
        whole("n", bad, 1, 5000)


@given(st.fractions(-1000, 0, max_denominator=10**6))
def test_powers_of_two_agree_with_mpfr(exponent):
    with gmpy2.context(precision=300):
        assert abs(gmpy2.mpq(power_of_two(exponent)) / gmpy2.exp2(gmpy2.mpfr(gmpy2.mpq(exponent))) - 1) < 1e-38
