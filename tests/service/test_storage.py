import sqlite3
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lyapunov_atlas.model.errors import Unavailable
from lyapunov_atlas.service.cache import BLOCK, DiskCache
from lyapunov_atlas.service.jobs.job import Job
from lyapunov_atlas.service.jobs.store import JobStore

# As release 1.0 writes it. Every later release must open this.
DATABASE_VERSION_1 = """
CREATE TABLE jobs (id TEXT PRIMARY KEY, share TEXT NOT NULL UNIQUE, client TEXT NOT NULL, parameters TEXT NOT NULL,
    filename TEXT NOT NULL, work REAL NOT NULL, created REAL NOT NULL, status TEXT NOT NULL, progress REAL NOT NULL,
    checkpoint TEXT NOT NULL, checkpoint_version TEXT NOT NULL, size INTEGER NOT NULL, strikes INTEGER NOT NULL,
    error TEXT, expires REAL);
INSERT INTO jobs VALUES ('i', 's', '::1', '{"format": "png"}', 'a.png', 9, 5, 'done', 1, '{}', '1/1.1', 7, 0, NULL, 8);
PRAGMA user_version = 1;
"""


@given(st.lists(st.tuples(st.sampled_from(["put", "get", "restart"]), st.sampled_from(["aa", "bb", "cc", "dd", "ee"]))))
def test_the_cache_keeps_the_most_recently_used_across_restarts(tmp_path_factory, actions):
    folder, recent = tmp_path_factory.mktemp("cache"), []
    cache = DiskCache(folder, 3 * BLOCK)
    for action, key in actions:
        if action == "restart":
            cache = DiskCache(folder, 3 * BLOCK)
            continue
        if action == "put":
            cache.put(key, key.encode())
        else:
            assert cache.get(key) == (key.encode() if key in recent else None)
        if action == "put" or key in recent:
            recent = [*(other for other in recent if other != key), key][-3:]
        assert {path.name for path in folder.glob("*/*")} == set(recent)


def test_a_smaller_limit_applies_at_the_next_start(tmp_path):
    cache = DiskCache(tmp_path, 9 * BLOCK)
    for key in ("aa", "bb", "cc"):
        cache.put(key, b"tile")
    DiskCache(tmp_path, BLOCK)
    assert [path.name for path in tmp_path.glob("*/*")] == ["cc"]


def test_a_version_1_database_opens_whole_and_a_newer_one_is_refused(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "jobs.sqlite")) as database:
        database.executescript(DATABASE_VERSION_1)
        stored = Job("i", "s", "::1", {"format": "png"}, "a.png", 9, 5, "done", 1, {}, "1/1.1", 7, 0, None, 8)
        assert JobStore(path).load() == [stored]
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(Unavailable, match="schema version 99"):
        JobStore(path).load()
