"""All that the rest of the atlas may ask of a fractal."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol, Self, cast

from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.grid import FINEST_SPACING, Grid
from lyapunov_atlas.model.measure import Measure

if TYPE_CHECKING:
    from lyapunov_atlas.kernels.arrays import Readings
    from lyapunov_atlas.kernels.batching import Gpu
    from lyapunov_atlas.kernels.reference_store import ReferenceStore
    from lyapunov_atlas.kernels.stop import Stop
    from lyapunov_atlas.model.dive import Finder
    from lyapunov_atlas.model.inspection import Inspector
    from lyapunov_atlas.model.parameters import Parameter, Values
    from lyapunov_atlas.model.region import Centre


class Fractal(Protocol):
    """Everything that a sample's value depends on but its place.

    Each is a frozen dataclass with a field for each parameter, so it can be a cache key and travel to a cluster.
    Its module imports nothing heavy until a method needs it, which keeps the command's help and errors quick.
    """

    @property
    def measure(self) -> Measure:
        """What its values are."""

    @property
    def precision(self) -> str:
        """`exact` or `fast`."""

    @property
    def steps(self) -> int:
        """The most steps that a sample takes."""

    @property
    def home(self) -> Centre:
        """What a picture with no region shows."""

    @property
    def tile_corner(self) -> tuple[Fraction, Fraction]:
        """The left and the top of the one tile of zoom 0."""

    @property
    def tile_set(self) -> str:
        """What follows `/tiles/` in the address of its tiles."""

    @property
    def title(self) -> str:
        """Such as "Lyapunov fractal AB"."""

    @property
    def name_parts(self) -> Sequence[str]:
        """How the name of a file that shows it begins, in letters, digits, points and hyphens."""

    @property
    def finder(self) -> Finder | None:
        return None

    @property
    def inspector(self) -> Inspector | None:
        return None

    def values(self) -> Values:
        """The parameters that give it again, with `fractal` unless that is the default."""

    def link_values(self) -> Values:
        """The same, less those that a link may as well leave out."""
        return self.values()

    def changed(self, **values: Any) -> Self:
        return cast(Self, replace(cast(Any, self), **values))

    def essence(self) -> Self:
        """With every parameter that it does not feel at one fixed value, so that those share cache entries."""
        return self

    def check_sweep(self, names: Collection[str]) -> None:
        """Raises unless a film would move in which just these of its parameters change."""
        if not names:
            raise InvalidParameter("zoom_to", "nothing would move in this film. Give zoom_to.")

    def cost(self, grid: Grid) -> int:
        """The estimated work, in float64 steps of the logistic map."""

    def check_feasible(self, grid: Grid) -> None:
        """Raises InvalidParameter for a grid that it cannot compute, or that no machine should try."""

    def is_feasible(self, grid: Grid) -> bool:
        try:
            self.check_feasible(grid)
        except InvalidParameter:
            return False
        return grid.spacing >= FINEST_SPACING

    def setup_work(self) -> int:
        """What `set_up` has left to do, in the units of `cost`. The event loop asks, so it never waits."""
        return 0

    def set_up(self) -> None:
        """Compiles what is its own, ahead of the threads that paint. `on_cpu` must work without it."""
        return

    def on_cpu(self, grid: Grid, store: ReferenceStore, stop: Stop) -> Readings:
        """Each sample's value, as (height, width). Pure and thread-safe; returns soon after `stop` is set."""

    def on_gpu(self, grid: Grid, gpu: Gpu, stop: Stop) -> Readings:
        """The same values, to the bit where `engines_agree`."""

    def engines_agree(self, grid: Grid) -> bool:
        """Whether each sample has one value to the bit, on the cores or a GPU, and however the grid is cut.

        Then the two share its pieces. Otherwise it all goes to one of them, which the cache key names.
        """
        return False


@dataclass(frozen=True)
class Family:
    """What the parameter `fractal` names."""

    name: str
    title: str
    parameters: tuple[Parameter, ...]
    endings: tuple[Parameter, ...]
    """The `_to` of those that a film may move."""
    build: Callable[[Values], Fractal]
    """Picks its own parameters from a request's values."""
    trials: Callable[[], Sequence[tuple[Fractal, Grid]]]
    """Tiny pieces of work that between them reach every kernel, and in which a wrong rounding would show."""
    unwritten: tuple[tuple[str, object], ...] = ()
    """The defaults that the page needs, of parameters that `Fractal.values` leaves out."""

    @property
    def names(self) -> list[str]:
        return [parameter.name for parameter in (*self.parameters, *self.endings)]

    def __str__(self) -> str:
        return self.name


def family_of(values: Values) -> Family:
    """`read_with_fractal` puts it there, also when the request named none."""
    return cast(Family, values["fractal"])


def fractal_of(values: Values) -> Fractal:
    return family_of(values).build(values)
