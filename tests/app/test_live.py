"""The route that answers in the middle of a stroke, called as the server calls it."""

import asyncio
import json
from dataclasses import replace

import pytest
from starlette.requests import Request

from planning_core import pareto_front, random_city
from tests.support import preset
from ui.navigation.surface import GRID
from ui.painting import live_answers, live_endpoint
from ui.session.workspace import Workspace

RING = preset("navigation", "ring-road")
OWN = {"host": "127.0.0.1:8501", "origin": "http://127.0.0.1:8501", "content-type": "application/json"}


@pytest.fixture
def client(monkeypatch):
    made = live_answers.LiveClient(Workspace(RING, "ring-road"), GRID)
    monkeypatch.setattr(live_endpoint, "find_client", {made.token: made}.get)
    monkeypatch.setattr(live_answers, "TIME_LIMIT", 60)
    monkeypatch.setattr(live_answers, "BURST_SECONDS", 60)
    return made


def body(client, state=None, **fields):
    state = json.dumps(GRID.state(RING) | (state or {}))
    return json.dumps(
        {"token": client.token, "epoch": client.workspace.epoch, "state": state} | fields
    ).encode()


async def send(data, headers=OWN, stalls=False):
    async def receive():
        await asyncio.sleep(60 if stalls else 0)
        return {"type": "http.request", "body": data}

    scope = {"type": "http", "headers": [(name.encode(), value.encode()) for name, value in headers.items()]}
    response = await live_endpoint.respond(Request(scope, receive))
    return response.status_code, json.loads(response.body)


def post(*request, **options):
    return asyncio.run(send(*request, **options))


def test_it_answers_the_snapshot_in_the_pages_metric_and_changes_nothing(client):
    client.workspace.metric, client.workspace.plan = "delta", "steadiest"
    status, answer = post(body(client, {"goal": [5, 13]}))
    front = pareto_front(replace(RING, goal=(5, 13)), "delta", engine="graph").plans
    assert status == 200 and [sum(r["costs"]) for r in answer["routes"]] == [front[-1].cost, front[0].cost]
    assert answer["routes"][0]["places"][-1] == [13.5, 5.5] and "Steadiest" in answer["html"]
    assert client.workspace.scenario is RING


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        (OWN | {"origin": "http://example.org"}, 403),
        (OWN | {"origin": "http://127.0.0.1:8502"}, 403),
        (OWN | {"origin": "null"}, 403),
        ({"host": OWN["host"], "content-type": "application/json"}, 403),
        (OWN | {"sec-fetch-site": "same-site"}, 403),
        (OWN | {"content-type": "text/plain"}, 415),
        (OWN | {"origin": "https://example.org", "sec-fetch-site": "same-origin"}, 200),
        (OWN | {"origin": "http://example.org", "x-forwarded-host": "example.org"}, 200),
    ],
)
def test_only_its_own_origin_may_ask(client, headers, status):
    assert post(body(client), headers)[0] == status


@pytest.mark.parametrize(
    ("make", "status", "cause"),
    [
        (lambda client: b"\xff{", 400, "JSON object"),
        (lambda client: b"[" * 100_000, 400, "JSON object"),
        (lambda client: body(client, token=[1]), 400, "JSON object"),
        (lambda client: body(client, token="guess"), 404, "token"),
        (lambda client: b" " * (live_endpoint.MAX_BYTES + 1), 413, "larger than"),
        (lambda client: body(client, {"goal": [1, 1]}), 422, "on a wall"),
        (lambda client: body(client, {"grid": [[-1]]}), 422, "negative"),
        (lambda client: body(client, {"grid": [[1] * 513]}), 422, "limit"),
        (lambda client: body(client).replace(b"start", b"begin"), 422, "not a map"),
    ],
)
def test_bad_input_is_refused_by_its_cause(client, make, status, cause):
    got, answer = post(make(client))
    assert got == status and cause in answer["error"] and not client.is_busy


def test_a_request_that_never_arrives_is_given_up(client, monkeypatch):
    monkeypatch.setattr(live_endpoint, "BODY_SECONDS", 0.01)
    assert post(body(client), stalls=True)[0] == 408


def test_one_request_at_a_time_and_within_its_share(client):
    async def both():
        return await asyncio.gather(send(body(client)), send(body(client)))

    assert [status for status, _ in asyncio.run(both())] == [200, 429]
    client.charge(600)
    assert post(body(client))[0] == 429


def test_an_overtaken_or_overlong_question_gets_no_answer(client, monkeypatch):
    assert post(body(client, epoch="earlier")) == (200, {"pause": 0})
    monkeypatch.setattr(live_answers, "TIME_LIMIT", 1e-9)
    assert "html" not in post(body(client, GRID.state(random_city(40, 40))))[1]
