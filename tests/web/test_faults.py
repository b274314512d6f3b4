"""Crashes, restarts and bad disks, with real processes."""

import random
import re
import resource
import shutil
import socket
import sys
import threading
import time
from contextlib import suppress

import httpx
import pytest

from lyapunov_atlas.service.jobs.policy import MOST_STRIKES
from tests.helpers import ENDLESS, contents_of, finished, job_when, lyapunov, metric, result_of, submit
from tests.live_server import LiveServer, wait_for

TILE = "/tiles/AB/200/1/1/0.png"
POSTER = {"sequence": "AABAB", "n": 10_000, "a": "3.9", "b": "3.9", "zoom": 6, "width": 600, "height": 9000}

# The server, with a fault that brings the whole process down whenever a picture 13 pixels wide is begun.
CRASHING = """
import os, sys
from lyapunov_atlas.cli import main
from lyapunov_atlas.picture import png
head = png.head
png.head = lambda width, *rest: os._exit(70) if width == 13 else head(width, *rest)
sys.exit(main())
"""


@pytest.fixture
def own(tmp_path):
    with LiveServer(tmp_path) as running, running.client() as session:
        yield running, session


def bands_started_at(server):
    return [int(band) for band in re.findall(r"starts at band (\d+)", server.log)]


def test_a_job_goes_on_after_a_kill_and_after_sigterm(own, client):
    server, session = own
    tile, job = session.get(TILE), submit(session, **POSTER)
    job_when(session, job, lambda state: state["progress"] > 0.25)
    server.kill()
    server.start()
    with socket.create_connection(("127.0.0.1", server.port)) as waiting:
        waiting.sendall(b"GET /tiles/AABAB/1000000/8/250/0@2x.png HTTP/1.1\r\nHost: a\r\n\r\n")
        wait_for(lambda: metric(session, "lyapunov_queue_depth") and len(bands_started_at(server)) == 2)
        assert server.stop() == 0
        assert waiting.recv(12) == b"HTTP/1.1 503"
    server.start()
    assert contents_of(result_of(session, job)) == contents_of(result_of(client, submit(client, **POSTER)))
    first, second, third = bands_started_at(server)
    assert first == 0 < second <= third
    again = session.get(TILE)
    assert (again.content, again.headers["cache-status"]) == (tile.content, "lyapunov; hit")
    assert "Traceback" not in server.log


def test_twenty_kills_lose_no_job_and_leave_no_bad_tile(own, client):
    (server, session), chance, jobs, tiles = own, random.Random(20), [], []

    def browse():
        with suppress(httpx.TransportError):
            while True:
                tiles.append(f"/tiles/AABAB/{len(tiles) + 2000}/3/7/0.png")
                session.get(tiles[-1])

    for round_number in range(20):
        order = {"n": 300, "width": 300 + round_number, "height": 2000, "format": chance.choice(["png", "npy", "jpeg"])}
        (browser := threading.Thread(target=browse)).start()
        jobs.append((submit(session, **order), order))
        time.sleep(chance.uniform(0, 0.15))
        server.kill()
        browser.join()
        server.start()
    for address, order in jobs:
        assert contents_of(result_of(session, address)) == contents_of(result_of(client, submit(client, **order)))
    for tile in tiles:
        assert contents_of(session.get(tile).raise_for_status().content) == contents_of(client.get(tile).content)
    assert len(list(server.data_dir.glob("results/*"))) == 20


def test_a_job_that_crashes_the_server_is_given_up(tmp_path):
    with LiveServer(tmp_path, command=[sys.executable, "-c", CRASHING]) as server, server.client() as session:
        innocent = submit(session, **ENDLESS | {"n": 10_000, "width": 256, "height": 2000})
        with suppress(httpx.TransportError):
            submit(session, width=13)
        for _ in range(MOST_STRIKES):
            assert server.process.wait(120) == 70
            with suppress(AssertionError, httpx.TransportError):
                server.start()
        assert metric(session, "lyapunov_jobs", status="failed") == 1
        assert f"went down {MOST_STRIKES} times" in server.log
        assert finished(session, innocent)["status"] == "done"


def test_a_damaged_cache_is_recomputed_and_a_second_server_refuses(own):
    server, session = own
    good = contents_of(session.get(TILE).content)
    damages = [
        lambda path: path.write_bytes(path.read_bytes()[:-100]),
        lambda path: path.write_bytes(b"\0" * 9 + path.read_bytes()[9:]),
        lambda path: path.write_bytes(b""),
        lambda path: shutil.rmtree(path.parents[1], ignore_errors=True),
    ]
    for damage in damages:
        for path in list(server.data_dir.glob("cache/*/*")):
            damage(path)
        answers = [session.get(TILE) for _ in range(2)]
        assert [(contents_of(each.content), "hit" in each.headers["cache-status"]) for each in answers] == [
            (good, False),
            (good, True),
        ]

    second = lyapunov("serve", "--port", 0, "--data-dir", server.data_dir)
    assert second.returncode == 1
    assert "another server is using" in second.stderr
    assert "port: cannot listen" in lyapunov("serve", "--port", server.port, "--data-dir", server.data_dir).stderr


def test_with_a_full_disk_tiles_are_served_and_a_job_fails_with_the_reason(tmp_path, client):
    # A limit on the size of files makes writes fail part-way, as a full disk does, and needs no privileges.
    limit = f"import resource; resource.setrlimit({resource.RLIMIT_FSIZE}, (60_000, 60_000))"
    command = [sys.executable, "-c", f"{limit}; import lyapunov_atlas.__main__"]
    with LiveServer(tmp_path, "--result-ttl", "3s", command=command) as server, server.client() as session:
        assert contents_of(session.get(TILE).content) == contents_of(client.get(TILE).content)
        job = finished(session, address := submit(session, width=1000))
        assert (job["status"], job["error"]) == ("failed", "The result cannot be written: File too large.")
        assert session.get(f"{address}/result").status_code == 409
        assert not [*tmp_path.glob("results/*"), *tmp_path.glob("cache/*/*")]

        address = submit(session, width=10)
        assert result_of(session, address)
        wait_for(lambda: session.get(address).status_code == 404 and not list(tmp_path.glob("results/*")))


def test_with_a_folder_that_cannot_be_written_tiles_are_served_and_jobs_refused(tmp_path, client):
    # Below a plain file, since permissions would not stop root.
    (tmp_path / "file").touch()
    with LiveServer(tmp_path / "file" / "data") as server, server.client() as session:
        assert contents_of(session.get(TILE).content) == contents_of(client.get(TILE).content)
        refusal = session.post("/api/renders", json={})
        assert (refusal.status_code, refusal.json()["detail"]) == (503, "The job cannot be stored: Not a directory.")
        assert "cannot be written" in server.log
