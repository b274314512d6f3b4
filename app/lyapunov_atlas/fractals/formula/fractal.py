"""A typed map, as the rest of the atlas sees it. The logistic map's periods are found as a typed map's are."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Self, cast

from lyapunov_atlas.fractals.formula.cost import SEARCHING, compiling_cost, step_cost
from lyapunov_atlas.fractals.formula.reading.formula import LOGISTIC, Formula
from lyapunov_atlas.fractals.formula.tasks import Task
from lyapunov_atlas.fractals.logistic.fractal import Logistic
from lyapunov_atlas.fractals.sequenced import Sequenced
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.measure import Measure
from lyapunov_atlas.model.parameters import Values

if TYPE_CHECKING:
    from lyapunov_atlas.kernels.arrays import Readings
    from lyapunov_atlas.kernels.batching import Gpu
    from lyapunov_atlas.kernels.reference_store import ReferenceStore
    from lyapunov_atlas.kernels.stop import Stop
    from lyapunov_atlas.model.grid import Grid
    from lyapunov_atlas.model.inspection import Inspector


def map_of(
    formula: Formula = LOGISTIC, y0: Fraction = Fraction(0), measure: str = Measure.EXPONENT, **values: Any
) -> Sequenced:
    """The logistic map's exponent has kernels of its own."""
    if formula == LOGISTIC and measure == Measure.EXPONENT:
        return Logistic(**values)
    return TypedMap(formula=formula, y0=y0, measure=Measure(measure), **values)


@dataclass(frozen=True)
class TypedMap(Sequenced):
    formula: Formula = LOGISTIC
    y0: Fraction = Fraction(0)

    @property
    def is_planar(self) -> bool:
        return len(self.formula.parts) == 2

    @property
    def felt_letters(self) -> list[int]:
        """Without r, every step is like the next."""
        return self.letters if "r" in self.formula.names else [0]

    def feels(self, rate: str) -> bool:
        return rate in self.formula.names or ("r" in self.formula.names and rate.upper() in self.sequence)

    @property
    def uses_c(self) -> bool:
        return self.feels("c")

    @property
    def tasks(self) -> tuple[Task, Task]:
        """That of the warm-up, and that of the steps after it."""
        measuring = Task.RETURN if self.measure is Measure.PERIOD else Task.TANGENT
        # Without a warm-up at most one step comes first, which is not worth compiling for.
        return Task.ORBIT if self.warmup else measuring, measuring

    @property
    def title(self) -> str:
        kind = "Periods" if self.measure is Measure.PERIOD else "Lyapunov fractal"
        return f"{kind} of {self.formula}" + f", {self.sequence}" * ("r" in self.formula.names)

    @property
    def name_parts(self) -> Sequence[str]:
        family, sequence, *rest = super().name_parts
        digest = hashlib.sha256(self.formula.text.encode()).hexdigest()[:6]
        optional = {
            f"formula-{digest}": self.formula != LOGISTIC,
            "periods": self.measure is Measure.PERIOD,
            sequence: "r" in self.formula.names,
        }
        return [family, *(part for part, wanted in optional.items() if wanted), *rest]

    def values(self) -> Values:
        needless = {"formula": self.formula == LOGISTIC, "y0": not self.is_planar}
        return {name: value for name, value in super().values().items() if not needless.get(name)}

    def changed(self, **values: Any) -> Self:
        return cast(Self, map_of(**vars(self) | values))

    def essence(self) -> Self:
        sequence = self.sequence if "r" in self.formula.names else "A"
        return super().essence().changed(sequence=sequence, y0=self.y0 * self.is_planar, precision="exact")

    def why_c_is_idle(self) -> str:
        return (
            super().why_c_is_idle() if self.formula == LOGISTIC else "the formula has no c, nor a letter C for its r."
        )

    @property
    def inspector(self) -> Inspector:
        from lyapunov_atlas.fractals.formula.inspector import TypedInspector

        return TypedInspector()

    def cost(self, grid: Grid) -> int:
        searching = SEARCHING * self.n if self.measure is Measure.PERIOD else 0
        return grid.samples * (math.ceil(step_cost(self.formula) * self.steps) + searching)

    def setup_work(self) -> int:
        from lyapunov_atlas.fractals.formula.compiler.machine_code import is_compiled

        return sum(compiling_cost(self.formula) for task in set(self.tasks) if not is_compiled(self.formula, task))

    def set_up(self) -> None:
        from lyapunov_atlas.fractals.formula.compiler.machine_code import compiled

        for task in self.tasks:
            compiled(self.formula, task)

    def check_feasible(self, grid: Grid) -> None:
        if grid.is_deep:
            what = "measure=period reaches" if self.formula == LOGISTIC else "a formula reaches"
            advice = "Zoom out, or use fewer samples. Only the logistic map's exponent goes deeper."
            raise InvalidParameter("zoom", f"{what} tile zoom 36, where samples are 2^-42 apart. {advice}")

    def on_cpu(self, grid: Grid, store: ReferenceStore, stop: Stop) -> Readings:
        from lyapunov_atlas.fractals.formula.cpu import values_on_cpu

        return values_on_cpu(self, grid, stop)

    def on_gpu(self, grid: Grid, gpu: Gpu, stop: Stop) -> Readings:
        from lyapunov_atlas.fractals.formula.cuda.program import values_on_gpu

        return values_on_gpu(self, grid, gpu, stop)

    def engines_agree(self, grid: Grid) -> bool:
        return True
