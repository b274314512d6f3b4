"""How values are to be coloured."""

from dataclasses import dataclass
from fractions import Fraction

from lyapunov_atlas.model.colour_parameters import COLOURING
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.measure import Measure
from lyapunov_atlas.model.palettes import PALETTES
from lyapunov_atlas.model.parameters import Values, pick
from lyapunov_atlas.model.stops import Stops

# Where a range is needed and none was given: a film's `range_to`, or a histogram of the inside.
USUAL_ESCAPE_TIMES = (0.0, 100.0)


def default_palette(measure: Measure) -> str:
    return "flame" if measure is Measure.ESCAPE_TIME else Colouring.palette


@dataclass(frozen=True)
class Colouring:
    palette: str = "gold"
    colors: Stops | None = None
    range: tuple[float, float] | None = None
    levels: tuple[float, ...] | None = None
    shades: int | None = None
    stable_colors: Stops | None = None
    chaotic_colors: Stops | None = None
    cycle: bool = False
    relief: Fraction = Fraction(0)
    light: Fraction = Fraction(135)
    measure: Measure = Measure.EXPONENT

    @classmethod
    def of(cls, values: Values, measure: Measure) -> "Colouring":
        given: Values = {"palette": default_palette(measure), **pick(values, COLOURING)}
        return cls(**given, measure=measure)

    def values(self) -> Values:
        """The palette, and whatever else is not at its default."""
        own = pick(vars(self), COLOURING)
        return {name: value for name, value in own.items() if name == "palette" or value != getattr(Colouring, name)}

    def __post_init__(self) -> None:
        if self.range and not self.levels:
            self.check_range("range", self.range)
        if self.levels and len(self.levels) < 2 and not self.has_gradient_a_side:
            raise InvalidParameter("levels", "a single gradient needs 2 to 64 increasing values.")

    def check_range(self, name: str, span: tuple[float, float]) -> None:
        if self.two_sided and not span[0] < 0 < span[1]:
            why = f"the {self.palette} palette is" if self.palette_has_sides else "a side's own gradient makes it"
            raise InvalidParameter(name, f"{why} two-sided, so it needs lo < 0 < hi, as in -2,1.")

    @property
    def palette_has_sides(self) -> bool:
        """Whether a two-sided palette colours the sides that have no gradient of their own."""
        return not self.colors and PALETTES[self.palette].two_sided

    @property
    def two_sided(self) -> bool:
        """Whether the colours break at 0, which only λ has a reason for."""
        own_side = bool(self.stable_colors or self.chaotic_colors)
        return self.measure is Measure.EXPONENT and (self.palette_has_sides or own_side)

    @property
    def has_gradient_a_side(self) -> bool:
        """Whether no side is left to a single gradient."""
        return self.two_sided and (self.palette_has_sides or bool(self.stable_colors and self.chaotic_colors))

    @property
    def scale(self) -> tuple[float, float]:
        """The range in force."""
        if self.range and (not self.two_sided or self.range[0] < 0 < self.range[1]):
            return self.range
        if self.measure is Measure.ESCAPE_TIME:
            return USUAL_ESCAPE_TIMES
        return PALETTES["gold" if self.colors else self.palette].range

    @property
    def is_lit(self) -> bool:
        """Periods are steps, which have no slope."""
        return bool(self.relief) and self.measure is not Measure.PERIOD
