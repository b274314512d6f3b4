"""A formula as a tree, and the one way in which a tree is spelt."""

from collections.abc import Iterator
from typing import NamedTuple

NAMES = ("x", "y", "r", "a", "b", "c", "pi", "e")
ARGUMENTS = dict.fromkeys(("sin", "cos", "exp", "log", "sqrt", "abs", "tanh", "floor"), 1) | {
    "mod": 2,
    "min": 2,
    "max": 2,
    "if": 3,
}
COMPARISONS = ("<", "<=", ">", ">=")
NUMBER, NEGATIVE = "number", "negative"
MOST_MULTIPLIED = 64

_BINDING = {**dict.fromkeys(COMPARISONS, 0), "+": 1, "-": 1, "*": 2, "/": 2, NEGATIVE: 3, "^": 4}
_TIGHTEST = 5


class Node(NamedTuple):
    kind: str  # NUMBER, NEGATIVE, a name, an operator or a function.
    operands: tuple["Node", ...] = ()
    value: float = 0.0  # A number's, which is never negative.


def number(value: float) -> Node:
    return Node(NUMBER, value=value)


def nodes_of(node: Node) -> Iterator[Node]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        waiting += node.operands


def factors_of(node: Node) -> list[Node]:
    return [each for operand in node.operands for each in factors_of(operand)] if node.kind == "*" else [node]


def whole_exponent(node: Node) -> int | None:
    """That of a power which is worked out by multiplying."""
    sign, size = (-1, node.operands[0]) if node.kind == NEGATIVE else (1, node)
    whole = size.kind == NUMBER and size.value.is_integer() and size.value <= MOST_MULTIPLIED
    return sign * int(size.value) if whole else None


def spelling(node: Node, binding: int = 0) -> str:
    """With every * written out, and only the brackets that it needs where operators bind this tightly."""
    kind, operands = node.kind, node.operands
    own = _BINDING.get(kind, _TIGHTEST)
    if kind == NUMBER:
        text = repr(node.value).removesuffix(".0").replace("e+", "e").replace("e-0", "e-")
    elif kind == NEGATIVE:
        text = f"-{spelling(operands[0], own)}"
    elif kind == "^":
        text = f"{spelling(operands[0], _TIGHTEST)}^{spelling(operands[1], _BINDING[NEGATIVE])}"
    elif kind in _BINDING:
        text = f"{spelling(operands[0], own)}{kind}{spelling(operands[1], own + 1)}"
    else:
        text = f"{kind}({', '.join(map(spelling, operands))})" if operands else kind
    return f"({text})" if own < binding else text
