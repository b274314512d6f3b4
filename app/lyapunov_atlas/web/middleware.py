"""What every request passes through: common headers, HEAD, compression of text, metrics and the log."""

import logging
import time

from starlette.middleware.gzip import GZipMiddleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lyapunov_atlas.model.text import printable
from lyapunov_atlas.web.metrics import Metrics

log = logging.getLogger(__name__)

POLICY = (
    b"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:; media-src 'self'; "
    b"connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'self'"
)
EVERYWHERE = [(b"content-security-policy", POLICY), (b"x-content-type-options", b"nosniff")]
OPEN_TO_ALL = [
    (b"access-control-allow-origin", b"*"),
    (b"access-control-expose-headers", b"Cache-Status, ETag, Retry-After"),
]
COMPRESSED = ("/static/", "/vendor/", "/openapi.json")
# These answer HEAD themselves, without reading their file. Their paths hold credentials, so they are never logged.
JOB_PATHS = ("/api/renders/", "/api/results/")


class Common:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self.app, self.metrics = app, metrics
        self.compressing_app = GZipMiddleware(app, compresslevel=1)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path, began, status = scope["path"].removeprefix(scope["root_path"]), time.perf_counter(), 500
        extra = EVERYWHERE + OPEN_TO_ALL if path.startswith("/tiles/") else EVERYWHERE
        if scope["method"] == "HEAD" and not path.startswith(JOB_PATHS):
            # The server still knows that it is HEAD, and leaves out the body.
            scope = {**scope, "method": "GET"}

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status, own = message["status"], dict(message["headers"])
                message["headers"] = [*message["headers"], *(header for header in extra if header[0] not in own)]
            await send(message)

        try:
            await (self.compressing_app if path.startswith(COMPRESSED) else self.app)(scope, receive, send_with_headers)
        finally:
            seconds, route = time.perf_counter() - began, getattr(scope.get("route"), "path", "other")
            self.metrics.count_request(route, status, seconds)
            level = logging.INFO if status >= 400 and status != 499 else logging.DEBUG
            if log.isEnabledFor(level):
                shown = route if any(part in path for part in JOB_PATHS) else printable(path, 200)
                client = printable((scope["client"] or [""])[0])
                log.log(level, "%s %s %s: %d in %.0f ms", client, scope["method"], shown, status, seconds * 1000)
