import random
import re
from urllib.parse import parse_qs

import pytest

from lyapunov_atlas.fractals.formula.compiler.routines import routine_of
from lyapunov_atlas.fractals.formula.reading.formula import LOGISTIC, parse_formula
from lyapunov_atlas.fractals.formula.reading.grammar import parts_of
from lyapunov_atlas.fractals.formula.tasks import Task
from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.links import query_of
from tests.fractals.formula.maps import Map, typed


def read(text):
    return parse_formula("formula", text)


SPELLINGS = {
    "r*x*(1-x)": [
        *("rx(1-x)", " R * X * ( 1 − X ) ", "x' = r·x·(1−x)", "f(x) = r×x×(1–x)", "x*r*(1.0-x)", "(1-x)rx"),
        *("r(x(-x+1))", "x_{n+1} = rx_n(1-x_n)", "xₙ₊₁ = rxₙ(1−xₙ)", "x(n+1)=r*x(n)*[1-x(n)];", "x ↦ 𝑟𝑥(1−𝑥)"),
        *("ｒ＊ｘ＊（１－ｘ）", "\ufeffr*x*\u00a0(1-x)\n", "x′=rx{1-x}", "f(x, r) := rx(1-x)"),
    ],
    "c*sin(x+r)^2": ["c*sin²(x+r)", "csin^2(x + r)", "C·SIN(X+R)²", "c*np.sin (x+r)**2", "c*(sin(x+r))^(2)"],
    "1-a*x^2+y; b*x": [
        *("1-ax²+y;bx", "x' = 1 - ax^2 + y; y' = bx", "y'=bx; x'=1-ax^2+y", "x'=1-ax^2+y\ny'=bx"),
        *("x_{n+1} = 1-ax_n^2+y_n, y_{n+1} = bx_n", "f(x,y)=1-a*x**2+y; g(x,y)=b*x"),
    ],
    "r*sin(pi*x)": ["rsin(πx)", "r*sin(PI*x)", "r*math.sin(pix)"],
    "2*x": ["2x", "2.x", "+2e0x", "--2*x"],
    "0.2*x": ["2e-1x", ".20x"],
    "2*e-x": ["2e-x"],
    "2*exp(x)": ["2exp(x)"],
    "-x^2": ["-(x^2)", "−x²"],
    "(-x)^2": ["(-x)²"],
    "a^b^c": ["a^(b^c)"],
    "(a^b)^c": [],
    "a-(b-c)": [],
    "a/(b*c)": ["a÷(bc)"],
    "1/2*x": ["(1/2)x"],
    "r*x^2*(1-x)": ["rx^2(1-x)", "rx²(1−x)"],
    "x^-1": ["x⁻¹"],
    "e^-x^2*a": ["e^{-x²}a"],
    "log(abs(x))": ["ln|x|", "ln(|x|)"],
    "abs(abs(x)-a)*b": ["||x|-a|b"],
    "sqrt(x)+sqrt(1-x)": ["√x+√(1-x)"],
    "max(max(x, a), b)": ["max(x,a,b)"],
    "if(x<=1e-7, 1e22, a)": ["IF(x ≤ 0.0000001, 1E+22, a)"],
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_formula_has_one_spelling_however_it_is_typed(spelling):
    for text in (spelling, *SPELLINGS[spelling]):
        assert str(read(text)) == spelling, text


def test_the_logistic_map_keeps_its_own_kernels():
    assert typed("x' = RX(1 − x)", y0=3) == Logistic()
    assert read("r*x*(1-x)*1") != LOGISTIC


REFUSALS = {
    "r*sinn(x)": '"sinn" at character 3 is not a function here. Did you mean sin?',
    "r*z": '"z" at character 3 is not a name here',
    "tan(x)": "Write sin(x)/cos(x).",
    "log10(x)": "Write log(x)/log(10).",
    "1/2x": '"x" at character 4 may be above the line or below it',
    "b/2π": '"π" at character 4 may be above',
    "1-a*x^2 y; b*x": '"y" at character 9 has only a space before it. Write * for a product. A link turns + into',
    "x (1-x)": "%2B",
    "e^2x": '"x" at character 4 may be in the exponent',
    "√2x": "may be under the root",
    "sin^-1(x)": "an inverse or a reciprocal",
    "asin(x)": "write a*sin",
    "sin x": '"sin" at character 1 needs its brackets',
    "x2": '"2" at character 2 needs a sign',
    "x+a mod 1": '"mod" at character 5 is a function here',
    "x%1": "mod(p, q)",
    "r*(x": '"(" at character 3 is never closed',
    "(x]": '"]" at character 3 closes no bracket',
    "x*": "the end at character 3",
    "0,5*x": "decimals with a point",
    "x<1": '"<" at character 2 compares',
    "if(x, 1, 2)": "needs a comparison first",
    "if(0<x<1, 1, 2)": '"<" at character 7',
    "mod(x)": "takes 2 arguments, not 1",
    "x+y": '"y" at character 3 needs a next value',
    "y'=x": "nothing gives the next x",
    "x;y;x": "at character 5 gives the next y again",
    "1e999*x": "too large",
    "\u200b\u200bx+$": '"$" at character 5',
    "__import__('os')": '"_" at character 1 has no meaning',
    "(" * 33 + "x" + ")" * 33: "at character 33 is nested too deeply. The limit is 32",
    "x^" * 40 + "x": "nested too deeply",
    "x" * 300: "The limit is 250",
    "x" + " " * 500: "501 characters. The limit is 500",
    " ": "it is empty",
    7: "is not text",
}


@pytest.mark.parametrize("text", REFUSALS, ids=lambda text: ascii(text)[:24])
def test_a_refusal_points_at_the_place_and_says_what_to_do(text):
    with pytest.raises(InvalidParameter, match=f"^formula: .*{re.escape(REFUSALS[text])}"):
        read(text)


def check_reads_back(text):
    formula = read(text)
    assert read(parse_qs(query_of({"formula": str(formula)}))["formula"][0]) == formula
    assert formula == LOGISTIC or formula.parts == parts_of(text)
    return formula


@pytest.mark.parametrize("text", ["x" * 251, "+".join(["2ax"] * 80), "sin²(" * 31 + "x²" + ")" * 31, "-x^" * 31 + "x²"])
def test_a_spelling_never_passes_a_limit_that_the_text_kept(text):
    routine_of(check_reads_back(text), Task.TANGENT)


PIECES = [
    *"xxxyrabce12.0+-*/^(()),;<>=|'_ \n[]{}²⁻π√·−%\\\"&\x00İßﬃ\u200b\ud800",
    *("sin", "cos(", "exp", "if(", "mod(", "max(", "1e", "e-", "1e308", "pi", "x'=", "f(x)=", "**", "<=", "_n", "ln"),
]


def test_a_fuzzer_finds_only_formulas_and_clear_refusals():
    chance, accepted = random.Random(15), 0
    sound = [*(text for texts in SPELLINGS.values() for text in texts), *(Map.random(seed).text for seed in range(20))]
    for _ in range(8000):
        pieces = list(chance.choice(sound)) if chance.random() < 0.6 else chance.choices(PIECES, k=chance.randint(1, 9))
        for _ in range(chance.randint(1, 2)):
            place = chance.randint(0, len(pieces))
            pieces[place : place + chance.randint(0, 2)] = chance.choices(PIECES, k=chance.randint(0, 1))
        if not (text := "".join(pieces)).strip():
            continue
        try:
            formula = read(text)
        except InvalidParameter as refusal:
            found = re.fullmatch(r'formula: (?:"(.+?)"|the end) at character (\d+) [a-z].+[.?]', str(refusal))
            assert found and str(refusal).isprintable(), (text, refusal)
            rest, shown = text[int(found[2]) - 1 :], found[1] or ""
            assert rest.startswith(shown.rstrip("…")) or "\\" in shown, (text, refusal)
        else:
            accepted += 1
            assert check_reads_back(text) == formula
            assert len(text) > 60 or routine_of(formula, Task.TANGENT)
    assert 500 < accepted < 4000
