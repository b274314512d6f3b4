"""Putting a finished file where it was asked for, without ever losing it."""

import itertools
import os
import shutil
import stat
import tempfile
from contextlib import suppress
from pathlib import Path

from lyapunov_atlas.model.errors import AtlasError, InvalidParameter


def new_spool(output: Path) -> Path:
    """An empty hidden file. If it can be, beside the file that `output` leads to, which a rename then replaces."""
    target, name = Path(os.path.realpath(output)), f".lyapunov-{os.urandom(4).hex()}.part"
    try:
        if not target.exists() or target.is_file():
            (spool := target.with_name(name)).touch(exist_ok=False)
            return spool
    except OSError as error:
        if not os.access(target, os.W_OK):
            raise InvalidParameter("output", f"{output} cannot be written: {error.strerror}.") from error
    (spool := Path(tempfile.gettempdir(), name)).touch(exist_ok=False)
    return spool


def put_in_place(finished: Path, output: Path) -> None:
    try:
        _overwrite(finished, Path(os.path.realpath(output)))
    except OSError as error:
        print(kept := _keep(finished, output))
        problem = f"{output} cannot be written: {error.strerror}. The result is kept as {kept}."
        raise AtlasError(f"output: {problem}") from error


def _overwrite(finished: Path, target: Path) -> None:
    with suppress(FileNotFoundError):
        old = target.stat()
        # A rename would part it from its other names or its owner, or put a file where a pipe was.
        shared = old.st_nlink > 1 or old.st_uid != finished.stat().st_uid or not stat.S_ISREG(old.st_mode)
        if shared or finished.parent != target.parent:
            with finished.open("rb") as source, target.open("wb") as sink:
                shutil.copyfileobj(source, sink)
            finished.unlink()
            return
        with suppress(PermissionError):
            shutil.copymode(target, finished)
    finished.replace(target)


def _keep(finished: Path, output: Path) -> Path:
    for folder in (output.parent, finished.parent):
        names = (folder / f"{output.stem[:100]}-{number}{output.suffix}" for number in itertools.count(2))
        with suppress(OSError):
            return finished.rename(next(name for name in names if not os.path.lexists(name)))
    return finished
