"""What all Lyapunov fractals share, whatever their map."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.measure import Measure
from lyapunov_atlas.model.numbers import decimal_text
from lyapunov_atlas.model.parameters import Values
from lyapunov_atlas.model.region import Centre

NAMED_LETTERS = 32
TILE_CORNER = Fraction(0), Fraction(4)


@dataclass(frozen=True)
class Sequenced(Fractal):
    """A map whose rate follows a checked sequence of the letters A, B and C."""

    sequence: str = "AB"
    n: int = 1000
    warmup: int = 0
    c: Fraction = Fraction("2.81")
    x0: Fraction = Fraction(1, 2)
    precision: str = "exact"
    measure: Measure = Measure.EXPONENT

    @property
    def steps(self) -> int:
        return self.warmup + self.n

    @property
    def letters(self) -> list[int]:
        """The sequence as kernels take it: 0, 1 and 2 for A, B and C."""
        return ["ABC".index(letter) for letter in self.sequence]

    @property
    def uses_c(self) -> bool:
        return "C" in self.sequence

    @property
    def home(self) -> Centre:
        return Centre()

    @property
    def tile_corner(self) -> tuple[Fraction, Fraction]:
        return TILE_CORNER

    @property
    def tile_set(self) -> str:
        return self.sequence

    @property
    def title(self) -> str:
        return f"Lyapunov fractal {self.sequence}"

    @property
    def name_parts(self) -> Sequence[str]:
        slice_shown = [f"c{decimal_text(self.c, 6)}"] if self.uses_c else []
        return ["lyapunov", self.sequence[:NAMED_LETTERS], f"n{self.n}", *slice_shown]

    def values(self) -> Values:
        defaults = {"precision": Sequenced.precision, "measure": Sequenced.measure}
        return {name: value for name, value in vars(self).items() if value != defaults.get(name)}

    def link_values(self) -> Values:
        needless = {"c": not self.uses_c, "x0": self.x0 == Sequenced.x0}
        return {name: value for name, value in self.values().items() if not needless.get(name)}

    def essence(self) -> Self:
        return self if self.uses_c else self.changed(c=Fraction(0))

    def check_sweep(self, names: Collection[str]) -> None:
        if not names:
            raise InvalidParameter("c_to", "nothing would move in this film. Give c_to, zoom_to or both.")
        if set(names) == {"c"} and not self.uses_c:
            raise InvalidParameter("c_to", f"nothing would move, as {self.why_c_is_idle()}")

    def why_c_is_idle(self) -> str:
        return "the sequence has no C. Try ABCCBAA."
