"""`lyapunov serve`: its options, from flags and from variables."""

import logging
import os
import re

from lyapunov_atlas.cli.collector import without_collecting
from lyapunov_atlas.model.errors import AtlasError, InvalidParameter
from lyapunov_atlas.model.text import printable
from lyapunov_atlas.service.config import Config

PREFIX = "LYAPUNOV_"


def serve(flags: dict[str, str]) -> None:
    variables = {name: text for name, text in _variables().items() if name not in flags}
    given = variables | flags
    try:
        config = Config.of(given)
        logging.getLogger("lyapunov_atlas").setLevel(config.log_level.upper())
        # The server turns the collector on again, once it has started.
        with without_collecting():
            from lyapunov_atlas.web.server import serve

            serve(config, opens_browser="open" in flags, any_port="open" in flags and "port" not in given)
    except AtlasError as error:
        message = str(error)
        for name in variables:
            message = re.sub(rf"^{name}(?=:)|--{name.replace('_', '-')}\b", PREFIX + name.upper(), message)
        kind = InvalidParameter(*message.split(": ", 1)) if isinstance(error, InvalidParameter) else AtlasError(message)
        raise kind from error


def _variables() -> dict[str, str]:
    found = {name.removeprefix(PREFIX).lower(): text for name, text in os.environ.items() if name.startswith(PREFIX)}
    if re.match(r"(?:tcp|udp|sctp)://", port := found.get("port", ""), re.IGNORECASE):
        cause = "Kubernetes and Docker set it so for a service named lyapunov"
        logging.getLogger(__name__).warning("%sPORT=%s is ignored: %s.", PREFIX, printable(port), cause)
        del found["port"]
    return {name: text for name, text in found.items() if text.strip() and re.fullmatch(r"\w+", name)}
