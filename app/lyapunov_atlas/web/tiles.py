"""Map tiles and TileJSON."""

from dataclasses import dataclass
from functools import partial

from fastapi import APIRouter, Request, Response

from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.fractal import Fractal
from lyapunov_atlas.model.grid import Grid
from lyapunov_atlas.model.links import query_of
from lyapunov_atlas.model.parameters import (
    COLOURING,
    DEEPEST_ZOOM,
    EQUALIZE,
    FRACTAL,
    SEQUENCE,
    N,
    Parameter,
    Values,
    choice_parameter,
    pick,
    spell,
    whole_parameter,
)
from lyapunov_atlas.model.region import tile_index
from lyapunov_atlas.model.scene import Scene
from lyapunov_atlas.service.versions import PIXEL_VERSION
from lyapunov_atlas.web.caching import binary, cacheable
from lyapunov_atlas.web.context import atlas_of, client_of, site_url
from lyapunov_atlas.web.query import Query

router = APIRouter(tags=["Tiles"])

KINDS = ("png", "webp", "npy")
ADDRESS = (
    whole_parameter("z", "The zoom. At 0, one tile covers [0, 4]².", 0, DEEPEST_ZOOM),
    # Their limits depend on z, so `tile_index` reads them.
    Parameter("x", "The column, from a = 0. It may be negative, or very long.", lambda _, x: x, {"type": "integer"}),
    Parameter("y", "The row, down from b = 4. Add @2x for 512 px.", lambda _, y: y, {"type": "integer"}),
    choice_parameter("format", "npy is the exponent itself, as float32.", KINDS),
)
TILE = Query(*FRACTAL, *COLOURING, path=(SEQUENCE, N, *ADDRESS))
TILE_SET = Query(*FRACTAL, *COLOURING, path=(SEQUENCE, N))


@dataclass
class TileJson:
    tilejson: str
    name: str
    tiles: list[str]
    minzoom: int
    maxzoom: int
    scheme: str


@router.get(
    "/tiles/{sequence}/{n}/{z}/{x}/{y}.{format}",
    openapi_extra=TILE.openapi,
    responses=binary(*KINDS),
    response_class=Response,
)
async def tile(request: Request) -> Response:
    """One 256 px map tile, or the same square at 512 px as `{y}@2x`."""
    values, pictures = TILE.read(request), atlas_of(request).pictures
    kind, colouring = values["format"], _colouring(request, values)
    scene = Scene(Fractal(**pick(values, FRACTAL)), _grid(values), None if kind == "npy" else colouring)
    key = pictures.tile_key(scene, kind)
    return await cacheable(request, key, kind, partial(pictures.tile, client_of(request), scene, kind, key))


@router.get("/tiles/{sequence}/{n}/tilejson.json", openapi_extra=TILE_SET.openapi)
async def tilejson(request: Request) -> TileJson:
    """These tiles, described for any map library. TileJSON's own zooms end at 30; the tiles go on to 1000."""
    values = TILE_SET.read(request)
    _colouring(request, values)
    sequence, n = values.pop("sequence"), values.pop("n")
    query = query_of(spell(values) | {"v": PIXEL_VERSION})
    template = f"{site_url(request)}tiles/{sequence}/{n}/{{z}}/{{x}}/{{y}}.png?{query}"
    return TileJson("3.0.0", f"Lyapunov fractal {sequence}", [template], 0, 30, "xyz")


def _grid(values: Values) -> Grid:
    z, (row, at, density) = values["z"], values["y"].lower().partition("@")
    if at and density != "2x":
        raise InvalidParameter("y", "the only suffix allowed is @2x.")
    return Grid.of_tile(z, tile_index("x", values["x"], z), tile_index("y", row, z), 512 if at else 256)


def _colouring(request: Request, values: Values) -> Colouring:
    if EQUALIZE.parse("equalize", request.query_params.get("equalize", False)):
        raise InvalidParameter(
            "equalize", "it is for pictures and films only. Give tiles the levels of /api/histogram."
        )
    return Colouring(**pick(values, COLOURING))
