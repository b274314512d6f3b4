"""The files that a kernel is compiled from. Numba by itself watches only the kernel's own."""

import hashlib
import inspect
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

_IMPORT = re.compile(r"^( *)from (\w[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
_NAME = re.compile(r"\b[a-z]\w*")


def source_stamp(function: Callable[..., Any]) -> tuple[bytes, ...]:
    """Changes with any file that the function may be compiled from: its own, and its imports from its package."""
    own = Path(inspect.getfile(function))
    package, *inner = function.__module__.split(".")
    root, files, digests = own.parents[len(inner)], [own], {}
    for path in files:
        if path not in digests:
            digests[path], imported = _read(path, root, package)
            files += imported
    return tuple(digests.values())


@cache
def _read(path: Path, root: Path, package: str) -> tuple[bytes, list[Path]]:
    """A file's digest, and the package's files that it imports as it loads. This folder's late imports count too."""
    source, found = path.read_text("utf-8"), list[Path | None]()
    for indent, module, names in _IMPORT.findall(source):
        if module.split(".")[0] == package and (not indent or path.parent == Path(__file__).parent):
            own = _file_of(root, module)
            found += [own] if own else [_file_of(root, f"{module}.{name}") for name in _NAME.findall(names)]
    return hashlib.sha256(source.encode()).digest(), [file for file in found if file]


@cache
def _file_of(root: Path, module: str) -> Path | None:
    """None for a package, and for a name that is no module."""
    return file if (file := root / f"{module.replace('.', '/')}.py").is_file() else None
