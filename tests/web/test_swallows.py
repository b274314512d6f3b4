from decimal import Decimal
from urllib.parse import parse_qsl, urlsplit

import pytest


@pytest.mark.parametrize("depth", [50, 200, 900])
def test_a_swallow_from_the_opening_view_has_a_stable_centre_and_a_link(client, server, depth):
    answer = client.get("/api/swallow", params={"depth": depth}).json()
    assert abs(Decimal(answer["zoom"]) - depth) <= 8
    assert answer["url"].startswith(f"{server.url}/?")
    link = dict(parse_qsl(urlsplit(answer["url"]).query))
    assert all(link[name] == str(answer[name]) for name in ("sequence", "a", "b", "zoom", "n", "warmup"))
    assert [float(end) for end in link["range"].split(",")] == answer["range"]
    point = client.get("/api/orbit", params=link).json()
    assert (point["state"], point["period"]) == ("stable", answer["period"])


def test_both_forms_of_a_region_give_the_same_swallow_and_a_seed_another(client):
    centre = client.get("/api/swallow?a=3.75&b=3.75&zoom=5&depth=40").json()
    assert client.get("/api/swallow?a_min=3.5&a_max=4&b_min=3.5&b_max=4&depth=40").json() == centre
    assert client.get("/api/swallow?a=3.75&b=3.75&zoom=5&depth=40&seed=1").json()["a"] != centre["a"]


def test_without_a_depth_a_deep_view_gives_the_shallowest_within_reach(client):
    assert abs(Decimal(client.get("/api/swallow?a=3.9&b=3.8&zoom=60").json()["zoom"]) - 130) <= 8


@pytest.mark.parametrize(
    ("query", "status", "reason"),
    [
        ("sequence=A", 404, "both A and B"),
        ("a=2.5&b=2.5&zoom=6", 404, "no chaos"),
        ("zoom=60&depth=70", 404, "from 130 to 1000"),
        ("depth=1001", 422, "depth: "),
        ("seed=-1", 422, "seed: "),
        ("a=3&a_min=2", 422, "a: "),
    ],
)
def test_a_refusal_gives_its_reason(client, query, status, reason):
    response = client.get(f"/api/swallow?{query}")
    assert response.status_code == status
    assert reason in response.json()["detail"]
