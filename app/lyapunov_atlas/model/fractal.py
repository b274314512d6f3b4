"""Which fractal is computed."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Fractal:
    """A checked sequence of the letters A, B and C, with everything else that an exponent depends on but (a, b)."""

    sequence: str = "AB"
    n: int = 1000
    warmup: int = 0
    c: Fraction = Fraction("2.81")
    x0: Fraction = Fraction(1, 2)

    @property
    def steps(self) -> int:
        return self.warmup + self.n

    @property
    def letters(self) -> list[int]:
        """The sequence as kernels take it: 0, 1 and 2 for A, B and C."""
        return ["ABC".index(letter) for letter in self.sequence]
