"""Map tiles and TileJSON."""

from dataclasses import dataclass
from functools import lru_cache, partial
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response

from lyapunov_atlas.fractals.table import DEFAULT, FAMILIES, FRACTAL
from lyapunov_atlas.model.colour_parameters import COLOURING
from lyapunov_atlas.model.colouring import Colouring
from lyapunov_atlas.model.errors import InvalidParameter
from lyapunov_atlas.model.fractal import fractal_of
from lyapunov_atlas.model.links import query_of
from lyapunov_atlas.model.parameters import (
    DEEPEST_ZOOM,
    EQUALIZE,
    SKEW,
    SUPERSAMPLE,
    Parameter,
    Values,
    choice_parameter,
    spell,
    text_schema,
    whole_parameter,
)
from lyapunov_atlas.model.scene import Scene
from lyapunov_atlas.model.skew import UPRIGHT
from lyapunov_atlas.model.tiles import TILES_PER_SPAN, check_spacing, tile_grid
from lyapunov_atlas.service.pictures import TileSet
from lyapunov_atlas.service.versions import PIXEL_VERSION
from lyapunov_atlas.web.caching import binary, cacheable
from lyapunov_atlas.web.context import client_of, site_url, state_of
from lyapunov_atlas.web.query import Query

router = APIRouter(tags=["Tiles"])

KINDS = ("png", "webp", "npy")
Z = whole_parameter("z", "The zoom. At 0, one tile covers [0, 4]².", 0, DEEPEST_ZOOM)
KIND = choice_parameter("format", "npy is the exponent itself, as float32.", KINDS)
ADDRESS = (
    Z,
    # Their limits depend on z, so `tile_grid` reads them.
    Parameter("x", "The column, from a = 0. It may be negative, or very long.", lambda _, x: x, {"type": "integer"}),
    Parameter("y", "The row, down from b = 4. Add @2x for 512 px.", lambda _, y: y, {"type": "integer"}),
    KIND,
)
_NAMED_SETS = [name for name, family in FAMILIES.items() if family is not DEFAULT]
IN_PATH = (
    Parameter(
        "sequence",
        f"The letters of a Lyapunov fractal, or another fractal's name ({', '.join(_NAMED_SETS)}).",
        lambda _, name: name,
        text_schema("AABAB", f"({'|'.join(['[ABCabcXYZxyz]{1,256}', *_NAMED_SETS])})"),
    ),
    next(parameter for parameter in FRACTAL if parameter.name == "n"),
)
TILE = Query(*COLOURING, SKEW, SUPERSAMPLE, path=(*IN_PATH, *ADDRESS))
TILE_SET = Query(*COLOURING, SKEW, SUPERSAMPLE, path=IN_PATH)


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
    path, pictures = request.path_params, state_of(request).pictures
    values, tiles = _tile_set(path["sequence"], path["n"], request.scope["query_string"])
    z, kind = Z.parse("z", path["z"]), KIND.parse("format", path["format"])
    grid = tile_grid(z, path["x"], path["y"], tiles.fractal.tile_corner, values.get("skew", UPRIGHT))
    looks = () if kind == "npy" else (tiles.colouring, tiles.supersample, TILES_PER_SPAN * grid.width)
    check_spacing(scene := Scene(tiles.fractal, grid, *looks))
    key = pictures.tile_key(tiles, scene, kind)
    return await cacheable(request, key, kind, partial(pictures.tile, client_of(request), scene, kind, key))


@router.get("/tiles/{sequence}/{n}/tilejson.json", openapi_extra=TILE_SET.openapi)
async def tilejson(request: Request) -> TileJson:
    """These tiles, described for any map library. TileJSON's own zooms end at 30; the tiles go on to 1000."""
    path = request.path_params
    values, tile_set = _tile_set(path["sequence"], path["n"], request.scope["query_string"])
    fractal = tile_set.fractal
    in_query = {name: value for name, value in values.items() if name not in ("fractal", "sequence", "n")}
    query = query_of(spell(in_query) | {"v": PIXEL_VERSION})
    template = f"{site_url(request)}tiles/{fractal.tile_set}/{values['n']}/{{z}}/{{x}}/{{y}}.png?{query}"
    return TileJson("3.0.0", fractal.title, [template], 0, 30, "xyz")


@lru_cache(maxsize=64)
def _tile_set(sequence: str, n: str, query_string: bytes) -> tuple[Values, TileSet]:
    """All the tiles of a view share these, and reading them is much of the event loop's work for one."""
    query = dict(parse_qsl(query_string.decode("latin-1"), keep_blank_values=True))
    values = TILE_SET.parse(query, {"sequence": sequence, "n": n})
    if "equalize" in query and EQUALIZE.parse("equalize", query["equalize"]):
        raise InvalidParameter(
            "equalize", "it is for pictures and films only. Give tiles the levels of /api/histogram."
        )
    fractal = fractal_of(values)
    return values, TileSet(fractal, Colouring.of(values, fractal.measure), values.get("supersample", 1))
