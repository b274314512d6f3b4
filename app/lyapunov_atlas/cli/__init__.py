"""The `lyapunov` command. Heavy imports wait until the arguments are known to be good, so help and errors are quick."""

import atexit
import gc
import logging
import os
import sys
from collections.abc import Sequence

from lyapunov_atlas.cli.collector import without_collecting
from lyapunov_atlas.cli.streams import forgive_encodings
from lyapunov_atlas.model.errors import AtlasError, InvalidParameter, TooLarge
from lyapunov_atlas.model.text import printable

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    # Nothing here multiplies matrices, and OpenBLAS's idle threads would spin beside ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # At exit, Python would search all of numba's objects for garbage, which takes longer than a small picture.
    atexit.register(gc.freeze)
    forgive_encodings()
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", level=logging.WARNING)
    try:
        with without_collecting():
            from lyapunov_atlas.cli.arguments import parse

            given = parse(sys.argv[1:] if argv is None else argv)

            from lyapunov_atlas.cli import commands
        commands.BY_NAME[given.pop("command")](given)
    except (AtlasError, OSError) as error:
        print(f"lyapunov: {printable(str(error), 1000)}", file=sys.stderr)
        return 2 if isinstance(error, InvalidParameter | TooLarge) else 1
    except KeyboardInterrupt:
        print("lyapunov: stopped.", file=sys.stderr)
        return INTERRUPTED
    return 0
