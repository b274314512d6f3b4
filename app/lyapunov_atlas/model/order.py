"""An order for a picture or a film, checked as a whole."""

from dataclasses import dataclass
from fractions import Fraction

from lyapunov_atlas.model.colour_parameters import COLOURING
from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.film import FILM, Film
from lyapunov_atlas.model.formats import FORMATS
from lyapunov_atlas.model.fractal import Fractal, family_of, fractal_of
from lyapunov_atlas.model.grid import FINEST_SPACING
from lyapunov_atlas.model.parameters import (
    DPI,
    EQUALIZE,
    FORMAT,
    QUALITY,
    REGION,
    SIZE,
    SUPERSAMPLE,
    Values,
    pick,
    spell,
)
from lyapunov_atlas.model.region import Centre, Region, region_of
from lyapunov_atlas.model.scene import Scene

PICTURE = (*REGION, *COLOURING, EQUALIZE, *SIZE, SUPERSAMPLE, DPI)
ORDER = (*PICTURE, QUALITY, FORMAT, *FILM)
DEFAULT_SIDE = 1024


@dataclass(frozen=True)
class Order:
    fractal: Fractal
    region: Region
    colouring: Colouring
    width: int
    height: int
    supersample: int = 1
    equalize: bool = False
    format: str = "png"
    quality: int | None = None
    film: Film | None = None
    dpi: int | None = None

    @classmethod
    def of(cls, values: Values) -> "Order":
        region, kind = region_of(values), values.get("format", "png")
        motion = pick(values, (*FILM, *family_of(values).endings))
        if motion and not FORMATS[kind].is_film:
            raise InvalidParameter(next(iter(motion)), f"it is for films. Use the format gif or mp4, not {kind}.")
        order = cls(
            fractal := fractal_of(values),
            region,
            Colouring.of(values, fractal.measure),
            *size_of(values, region.shape),
            supersample=values.get("supersample", 1),
            equalize=values.get("equalize", False) and kind != "npy",
            format=kind,
            quality=values.get("quality"),
            film=Film.of(values) if FORMATS[kind].is_film else None,
            dpi=values.get("dpi"),
        )
        order._check()
        return order

    def _check(self) -> None:
        self.check_sides(FORMATS[self.format].largest_side, f"for {self.format}")
        if self.quality is not None and not FORMATS[self.format].has_quality:
            raise InvalidParameter("quality", f"it is for the formats jpeg and webp, not {self.format}.")
        if self.dpi is not None and not FORMATS[self.format].has_density:
            raise InvalidParameter("dpi", f"it is for the formats png and jpeg, not {self.format}.")
        if self.format == "npy" and self.supersample > 1:
            raise InvalidParameter("supersample", "npy holds exponents, which are not averaged. The limit is 1.")
        if self.film:
            self.film.check(self.fractal, self.region, self.colouring, self.equalize)
        for frame in sorted({0, self.frames - 1}):
            grid = self.scene(frame).sample_grid
            if grid.spacing < FINEST_SPACING:
                edge = "a_max" if grid.step_a <= grid.step_b else "b_max"
                name = "zoom_to" if frame else "zoom" if isinstance(self.region, Centre) else edge
                problem = "the samples would be closer together than 2^-1013. Use a wider region or fewer pixels."
                raise InvalidParameter(name, problem)

    def check_sides(self, largest: int, where: str) -> None:
        for name, side in (("width", self.width), ("height", self.height)):
            if side > largest:
                shown = f"{side:,} pixels" if side < 10**9 else "the size that follows from the bounds"
                raise InvalidParameter(name, f"{shown} is too much. The limit is {largest:,} {where}.")

    @property
    def frames(self) -> int:
        return self.film.frames if self.film else 1

    def scene(self, frame: int = 0) -> Scene:
        settings = self.fractal, self.region, self.colouring
        fractal, region, colouring = (
            self.film.settings_at(self.film.share_at(frame), *settings) if self.film else settings
        )
        grid = region.grid(self.width, self.height)
        shown = None if self.format == "npy" else colouring
        return Scene(fractal, grid, shown, self.supersample, min(self.width, self.height))

    def parameters(self) -> dict[str, str]:
        """What orders the same again, spelt as in a link."""
        size = {"width": self.width, "height": self.height, "supersample": self.supersample}
        output = {"equalize": self.equalize or None, "format": self.format, "quality": self.quality, "dpi": self.dpi}
        motion = self.film.values() if self.film else {}
        return spell(self.fractal.values() | self.region.values() | self.colouring.values() | size | output | motion)


def size_of(values: Values, shape: Fraction) -> tuple[int, int]:
    """The width and height given, with any that is missing following from `shape`."""
    width, height = values.get("width"), values.get("height")
    if width is None and (height is not None or shape < 1):
        height = height or DEFAULT_SIDE
        return max(1, round(height * shape)), height
    width = width or DEFAULT_SIDE
    return width, height or max(1, round(width / shape))
