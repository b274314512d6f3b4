"""Limits, the token and a reverse proxy."""

import socket
from contextlib import ExitStack

import httpx
import psutil
import pytest

from tests.helpers import ENDLESS, finished, metric, result_of, submit
from tests.live_server import LiveServer, wait_for

KEY = {"Authorization": "Bearer open sesame"}
LIMITS = {"LYAPUNOV_TOKEN": "open sesame", "LYAPUNOV_MAX_QUEUE": "8", "LYAPUNOV_MAX_JOBS": "4"}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    flags = ["--result-quota", "300 kB", "--root-path", "atlas/", "--cache-size", "1MB"]
    with LiveServer(tmp_path_factory.mktemp("data"), *flags, env=LIMITS) as running:
        yield running


@pytest.fixture
def client(server):
    with server.client(headers=KEY) as session:
        yield session


def test_the_token_guards_orders_only(server, client):
    for headers in ({}, {"Authorization": "Bearer open"}, {"Authorization": b"Bearer \xff"}):
        refusal = httpx.post(f"{server.url}/api/renders", json={}, headers=headers, trust_env=False)
        assert (refusal.status_code, refusal.headers["www-authenticate"]) == (401, "Bearer")
    with server.client() as stranger:
        assert result_of(stranger, submit(client, width=8))


def test_addresses_follow_the_proxy_and_its_sub_path(client):
    proxied = {"Host": "example.org", "X-Forwarded-Proto": "https"}
    template = client.get("/tiles/AB/9/tilejson.json", headers=proxied).json()["tiles"][0]
    assert template.startswith("https://example.org/atlas/tiles/AB/9/")
    assert "https://example.org/atlas/api/image.png" in client.get("/", headers=proxied).text
    assert client.get("/openapi.json").json()["servers"] == [{"url": "/atlas"}]
    assert client.get("/vendor/leaflet/leaflet.js").is_success
    assert client.get("/tiles/AB/9/0/0/0.png").headers["access-control-allow-origin"] == "*"


def test_a_full_queue_refuses_and_work_is_dropped_when_its_client_hangs_up(server, client):
    def heavy(index):
        return f"/tiles/AABAB/1000000/8/250/{index}@2x.png?warmup=1000000"

    with ExitStack() as connections:
        for index, sender in enumerate(["127.0.0.2", "127.0.0.2", "127.0.0.3", "127.0.0.4"]):
            connection = connections.enter_context(socket.create_connection(("127.0.0.1", server.port)))
            connection.sendall(f"GET {heavy(index)} HTTP/1.1\r\nHost: a\r\nX-Forwarded-For: {sender}\r\n\r\n".encode())
        wait_for(lambda: metric(client, "lyapunov_queue_depth") == 4)
        greedy, latecomer = client.get(heavy(5), headers={"X-Forwarded-For": "127.0.0.2"}), client.get(heavy(6))
        assert [(each.status_code, each.headers["retry-after"]) for each in (greedy, latecomer)] == [
            (429, "2"),
            (503, "5"),
        ]
        assert client.get("/tiles/AB/1000/1/1/0.png").is_success
        assert metric(client, "lyapunov_queue_depth") == 4
    process = psutil.Process(server.process.pid)
    wait_for(lambda: metric(client, "lyapunov_queue_depth") == 0 and process.cpu_percent(0.2) < 5)
    assert metric(client, "lyapunov_request_seconds_count", status="499") == 4


def test_a_client_has_a_share_of_the_jobs(client):
    first = submit(client, **ENDLESS)
    second = client.post("/api/renders", json={"width": 8})
    assert (second.status_code, second.headers["retry-after"]) == (429, "30")
    assert client.post("/api/renders", json={"width": 8}, headers={"X-Forwarded-For": "127.0.0.2"}).status_code == 202
    client.delete(first)


def test_results_keep_within_their_quota(server, client):
    assert "300,000" in client.post("/api/renders", json={"width": 300, "format": "npy"}).json()["detail"]
    assert "quota" in finished(client, submit(client, width=1500, n=100))["error"]
    finished(client, kept := submit(client, width=250, format="npy"))
    assert client.post("/api/renders", json={"width": 250, "format": "npy"}).status_code == 503
    client.delete(kept)
    kept = submit(client, width=250, format="npy")
    assert result_of(client, kept)
    client.delete(kept)


def test_the_cache_keeps_within_its_size_and_the_metrics_count(server, client):
    hits = metric(client, "lyapunov_cache_requests_total", outcome="hit")
    for n in (1, 2, 3, 4, 5, 5):
        client.get(f"/tiles/BA/{n}/0/0/0.png")
    assert 500_000 < sum(path.stat().st_size for path in server.data_dir.glob("cache/*/*")) <= 1_000_000
    assert metric(client, "lyapunov_cache_requests_total", outcome="hit") == hits + 1
    assert metric(client, "lyapunov_engine", engine="cpu") == 1
    assert client.get("/healthz").json() == {"status": "ok", "engine": "cpu"}
