"""The job database."""

import json
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path

from lyapunov_atlas.model.errors import Unavailable
from lyapunov_atlas.service.jobs.job import Job

# Entry k takes the schema from version k to k + 1. Append; never edit one that was released.
MIGRATIONS = (
    """CREATE TABLE jobs (
        id TEXT PRIMARY KEY, share TEXT NOT NULL UNIQUE, client TEXT NOT NULL, parameters TEXT NOT NULL,
        filename TEXT NOT NULL, work REAL NOT NULL, created REAL NOT NULL, status TEXT NOT NULL,
        progress REAL NOT NULL, checkpoint TEXT NOT NULL, checkpoint_version TEXT NOT NULL, size INTEGER NOT NULL,
        strikes INTEGER NOT NULL, error TEXT, expires REAL
    )""",
)
_COLUMNS = [column.name for column in fields(Job)]
_JSON_COLUMNS = ("parameters", "checkpoint")


class JobStore:
    """Any failure of the disk or the database comes out as OSError."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()

    @contextmanager
    def _database(self) -> Iterator[sqlite3.Connection]:
        # Opened for each use, so that a disk that comes back is simply used again.
        with self._lock:
            try:
                connection = sqlite3.connect(self._path, isolation_level=None)
                try:
                    self._migrate(connection)
                    yield connection
                finally:
                    connection.close()
            except sqlite3.Error as error:
                raise OSError(f"the job database cannot be used ({error})") from error

    def _migrate(self, connection: sqlite3.Connection) -> None:
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version > len(MIGRATIONS):
            problem = f"has schema version {version}, and this release reads up to {len(MIGRATIONS)}"
            raise Unavailable(f"{self._path} {problem}. Upgrade, or use another --data-dir.")
        for reached, script in enumerate(MIGRATIONS[version:], version + 1):
            connection.executescript(f"BEGIN; {script}; PRAGMA user_version = {reached}; COMMIT")

    def load(self) -> list[Job]:
        with self._database() as database:
            rows = database.execute(f"SELECT {', '.join(_COLUMNS)} FROM jobs ORDER BY created").fetchall()
        records = [dict(zip(_COLUMNS, row, strict=True)) for row in rows]
        return [Job(**record | {name: json.loads(record[name]) for name in _JSON_COLUMNS}) for record in records]

    def save(self, job: Job) -> None:
        row = [json.dumps(value) if name in _JSON_COLUMNS else value for name, value in vars(job).items()]
        with self._database() as database:
            database.execute(f"REPLACE INTO jobs ({', '.join(_COLUMNS)}) VALUES ({', '.join('?' * len(row))})", row)

    def delete(self, job: Job) -> None:
        with self._database() as database:
            database.execute("DELETE FROM jobs WHERE id = ?", [job.id])
