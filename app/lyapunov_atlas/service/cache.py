"""A disk cache that drops the least recently used. It never raises: without a working disk it just misses."""

# ruff: noqa: PTH105, PTH108, PTH123  (paths are text here: see `_path`)

import logging
import os
import threading
import time
from collections import OrderedDict
from contextlib import suppress
from pathlib import Path

from isal.isal_zlib import crc32

log = logging.getLogger(__name__)

BLOCK = 4096
SECONDS_BETWEEN_WARNINGS = 60
_UNFINISHED = ".tmp"
# Naming a size spares asking whether each file is a terminal. Every system call hands the interpreter's lock over.
_BUFFER_BYTES = 128 * 1024


class DiskCache:
    """Keys are hex digests. A file is its data and a checksum, which stands in for a slow fsync."""

    def __init__(self, folder: Path, capacity: int) -> None:
        self.folder, self.capacity = folder, capacity
        self.size = 0
        self._sizes: OrderedDict[str, int] = OrderedDict()
        self._lock = threading.Lock()
        self._quiet_until = 0.0
        self._own_ending = f"-{os.urandom(8).hex()}{_UNFINISHED}"
        for _, key, size in sorted(self._scan()):
            self._enter(key, size)

    def __contains__(self, key: str) -> bool:
        """Answered from memory, so the event loop may ask."""
        return key in self._sizes

    def get(self, key: str) -> bytes | None:
        path, data = self._path(key), None
        with suppress(OSError):
            with open(path, "rb", buffering=0) as file:
                stored = file.readall()
            data = stored[:-4] if stored[-4:] == _checksum(key, memoryview(stored)[:-4]) else None
            # The order of use outlives the process as the files' times.
            os.utime(path, ns=(now := time.time_ns(), now))
        with self._lock:
            if key in self._sizes and data is None:
                self.size -= self._sizes.pop(key)
            elif key in self._sizes:
                self._sizes.move_to_end(key)
        if data is None:
            _remove(path)
        return data

    def put(self, key: str, data: bytes) -> None:
        if _on_disk(len(data) + 4) > self.capacity:
            return
        path = self._path(key)
        unfinished, stored = f"{path}-{threading.get_ident()}{self._own_ending}", data + _checksum(key, data)
        try:
            try:
                _write(unfinished, stored)
            except FileNotFoundError:
                Path(path).parent.mkdir(parents=True, exist_ok=True)
                _write(unfinished, stored)
            os.replace(unfinished, path)
        except OSError as error:
            _remove(unfinished)
            if time.monotonic() >= self._quiet_until:
                self._quiet_until = time.monotonic() + SECONDS_BETWEEN_WARNINGS
                log.warning("The tile cache cannot be written, so tiles are served without it: %s", error)
        else:
            self._enter(key, len(stored))

    def _enter(self, key: str, size: int) -> None:
        dropped = []
        with self._lock:
            self.size += _on_disk(size) - self._sizes.pop(key, 0)
            self._sizes[key] = _on_disk(size)
            while self.size > self.capacity:
                oldest, freed = self._sizes.popitem(last=False)
                self.size -= freed
                dropped.append(oldest)
        for oldest in dropped:
            _remove(self._path(oldest))

    def _scan(self) -> list[tuple[int, str, int]]:
        found = []
        with suppress(OSError):
            for path in self.folder.glob("??/*"):
                if path.suffix == _UNFINISHED:
                    _remove(path)
                else:
                    status = path.stat()
                    found.append((status.st_mtime_ns, path.name, status.st_size))
        return found

    def _path(self, key: str) -> str:
        """As text, since pathlib would take longer than the writing does."""
        return f"{self.folder}/{key[:2]}/{key}"


def _write(path: str, data: bytes) -> None:
    with open(path, "wb", buffering=_BUFFER_BYTES) as file:
        file.write(data)


def _checksum(key: str, data: bytes | memoryview) -> bytes:
    """It covers the key too, so a file under the wrong name is no hit."""
    return crc32(data, crc32(key.encode())).to_bytes(4)


def _on_disk(size: int) -> int:
    return -(-size // BLOCK) * BLOCK


def _remove(path: Path | str) -> None:
    with suppress(OSError):
        os.unlink(path)
