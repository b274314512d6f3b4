"""Writes a tree on a tape, with its derivative beside it (forward mode).

The value takes the formula's own operations in their own order, so the orbit is that of the plain definition.
"""

import math
from collections.abc import Mapping

from lyapunov_atlas.fractals.formula.compiler import elementary
from lyapunov_atlas.fractals.formula.compiler.slopes import Slope, chosen, negated, scaled, summed
from lyapunov_atlas.fractals.formula.compiler.tape import Tape, Value
from lyapunov_atlas.fractals.formula.layout import FIRST_NUMBER
from lyapunov_atlas.fractals.formula.operations import Op
from lyapunov_atlas.fractals.formula.reading.tree import NUMBER, Node, whole_exponent

CONSTANTS = {"pi": math.pi, "e": math.e}

Dual = tuple[Value, Slope | None]


class Differentiator:
    """The formula's numbers are added to `numbers` and read as data, so that changing one compiles nothing."""

    def __init__(self, tape: Tape, names: Mapping[str, Dual], numbers: list[float]) -> None:
        self.tape, self.names, self.numbers = tape, names, numbers
        self.one = tape.value(1.0)

    def dual(self, node: Node) -> Dual:
        kind = node.kind
        if kind in self.names:
            return self.names[kind]
        if kind in CONSTANTS:
            return self.tape.value(CONSTANTS[kind]), None
        if kind == NUMBER:
            if node.value not in self.numbers:
                self.numbers.append(node.value)
            return self.tape.write(Op.DATUM, detail=FIRST_NUMBER + self.numbers.index(node.value)), None
        if kind == "^":
            return self._power(*node.operands)
        operands = list(map(self.dual, node.operands))
        if kind == "if":
            return self._choice(operands[0][0], *operands[1:])
        return self._of_one(kind, *operands[0]) if len(operands) == 1 else self._of_two(kind, *operands)

    def _of_one(self, kind: str, u: Value, du: Slope | None) -> Dual:
        match kind:
            case "sin":
                sine, cosine = elementary.sine_and_cosine(u)
                return sine, scaled(du, cosine)
            case "cos":
                sine, cosine = elementary.sine_and_cosine(u)
                return cosine, negated(scaled(du, sine))
            case "exp":
                return (value := elementary.exponential(u)), scaled(du, value)
            case "log":
                return elementary.logarithm(u), scaled(du, 1.0 / u)
            case "sqrt":
                return (value := u.apply(Op.ROOT)), scaled(du, 0.5 / value)
            case "abs":
                return abs(u), scaled(du, u.sign_bit | 1.0)
            case "tanh":
                value, slope = elementary.hyperbolic_tangent(u)
                return value, scaled(du, slope)
            case "floor":
                return u.apply(Op.FLOOR), None
        return -u, negated(du)

    def _of_two(self, kind: str, left: Dual, right: Dual) -> Dual:
        (u, du), (v, dv) = left, right
        match kind:
            case "+":
                return u + v, summed(du, dv, self.one)
            case "-":
                return u - v, summed(du, negated(dv), self.one)
            case "*" if u.place == v.place:
                return self._whole_power(left, 2)
            case "*":
                return u * v, summed(scaled(du, v), scaled(dv, u), self.one)
            case "/":
                return u / v, scaled(summed(du, negated(scaled(dv, u / v)), self.one), 1.0 / v)
            case "mod":
                value = elementary.remainder(u, v)
                return value, summed(du, scaled(dv, (value - u) / v), self.one)
            case "min":
                return self._choice(v < u, right, left)
            case "max":
                return self._choice(v > u, right, left)
        lesser, greater = (u, v) if kind.startswith("<") else (v, u)
        return (lesser <= greater if kind.endswith("=") else lesser < greater), None

    def _choice(self, mask: Value, first: Dual, second: Dual) -> Dual:
        return mask.choose(first[0], second[0]), chosen(mask, first[1], second[1], self.one)

    def _power(self, base: Node, exponent: Node) -> Dual:
        if base.kind == "e":
            return self._of_one("exp", *self.dual(exponent))
        if exponent.kind == NUMBER and exponent.value == 0.5:
            return self._of_one("sqrt", *self.dual(base))
        if (whole := whole_exponent(exponent)) is not None:
            positive = self._whole_power(self.dual(base), abs(whole)) if whole else (self.one, None)
            return positive if whole >= 0 else self._of_two("/", (self.one, None), positive)
        (u, du), (v, dv) = self.dual(base), self.dual(exponent)
        value, at_zero = elementary.power(u, v), u.equals(0.0)
        lowered_at_zero = (v > 1.0).choose(0.0, (v.equals(1.0) | v.equals(0.0)).choose(1.0, math.inf))
        by_base = scaled(du, v, at_zero.choose(lowered_at_zero, value / u))
        by_exponent = scaled(dv, value, at_zero.choose(0.0, elementary.logarithm(abs(u))))
        return value, summed(by_base, by_exponent, self.one)

    def _whole_power(self, base: Dual, exponent: int) -> Dual:
        if exponent == 1:
            return base
        u, du = base
        lowered = elementary.whole_power(u, exponent - 1)
        return elementary.whole_power(u, exponent), scaled(du, self.tape.value(float(exponent)), lowered)
