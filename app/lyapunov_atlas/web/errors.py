"""The one place where errors become statuses."""

from dataclasses import dataclass
from typing import Any

from fastapi import Request
from fastapi.responses import JSONResponse

from lyapunov_atlas.model import errors

STATUSES: dict[type[Exception], int] = {
    errors.NotAllowed: 401,
    errors.NotFound: 404,
    errors.NotReady: 409,
    errors.TooLarge: 413,
    errors.InvalidParameter: 422,
    errors.ClientBusy: 429,
    errors.Cancelled: 499,  # Nobody is there to read it; the number is for the metrics.
    errors.AtlasError: 503,
}
RETRY_SECONDS = 5


@dataclass
class Problem:
    detail: str
    parameter: str | None = None


def problems(**descriptions: str) -> dict[int | str, dict[str, Any]]:
    """For a route's `responses`: `problems(http_404="No such job.")`."""
    return {int(name[-3:]): {"model": Problem, "description": text} for name, text in descriptions.items()}


COMMON_PROBLEMS = problems(
    http_404="There is no such thing; `detail` says why.",
    http_422="A bad value or too much work. `detail` names the parameter and its limit.",
    http_429="This client has too much waiting. See Retry-After.",
    http_503="The server is busy or stopping. See Retry-After.",
)


async def respond_to(_: Request, error: Exception) -> JSONResponse:
    status = next(STATUSES[kind] for kind in type(error).__mro__ if kind in STATUSES)
    headers = {"Cache-Control": "no-store"}
    if status in (429, 503):
        headers["Retry-After"] = str(error.retry_after if isinstance(error, errors.Busy) else RETRY_SECONDS)
    if status == 401:
        headers["WWW-Authenticate"] = "Bearer"
    parameter = error.parameter if isinstance(error, errors.InvalidParameter) else None
    return JSONResponse(vars(Problem(str(error), parameter)), status, headers)
