"""A route's parameters: parsed from the request and described in OpenAPI, both from the model's one table."""

from typing import Any

from fastapi import Request

from lyapunov_atlas.model.parameters import Parameter, Values, read


class Query:
    """Use as `openapi_extra=QUERY.openapi` on a route, and `QUERY.read(request)` inside it.

    FastAPI's own parameters would round numbers, word errors differently, and take longer than a cached tile does.
    """

    def __init__(self, *parameters: Parameter, path: tuple[Parameter, ...] = ()) -> None:
        self._parameters = (*path, *(parameter for parameter in parameters if parameter not in path))
        self._path = path

    def read(self, request: Request) -> Values:
        return read({**request.query_params, **request.path_params}, self._parameters)

    @property
    def openapi(self) -> dict[str, Any]:
        return {"parameters": [_described(parameter, parameter in self._path) for parameter in self._parameters]}


def _described(parameter: Parameter, in_path: bool) -> dict[str, Any]:
    return {
        "name": parameter.name,
        "in": "path" if in_path else "query",
        "required": in_path,
        "description": parameter.description,
        "schema": dict(parameter.schema),
    }
