"""What a formula costs, from its tree alone, in float64 steps of the logistic map."""

from functools import lru_cache

from lyapunov_atlas.fractals.formula.reading.formula import REMEMBERED, Formula
from lyapunov_atlas.fractals.formula.reading.tree import Node, nodes_of, whole_exponent

# From timings of the CPU engine, each with its derivative.
LOOP, ARITHMETIC = 1.0, 0.35
WEIGHTS = {"sin": 7, "cos": 7, "exp": 7, "log": 11, "tanh": 11, "^": 22, "mod": 4, "sqrt": 6, "/": 5, "if": 1}
SEARCHING = 3
COMPILING, COMPILING_A_STEP = 2 * 10**8, 2 * 10**7


@lru_cache(REMEMBERED)
def step_cost(formula: Formula) -> float:
    return LOOP + sum(_weight(node) for part in formula.parts for node in nodes_of(part) if node.operands)


def compiling_cost(formula: Formula) -> int:
    return COMPILING + round(COMPILING_A_STEP * step_cost(formula))


def _weight(node: Node) -> float:
    if node.kind == "^" and (whole := whole_exponent(node.operands[1])) is not None:
        return ARITHMETIC * 2 * (abs(whole) - 1).bit_length() + WEIGHTS["/"] * (whole < 0)
    return WEIGHTS.get(node.kind, ARITHMETIC)
