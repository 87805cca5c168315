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
def desk(monkeypatch):
    made = live_answers.Desk(Workspace(RING, "ring-road"), GRID)
    monkeypatch.setattr(live_endpoint, "desk_of", {made.token: made}.get)
    monkeypatch.setattr(live_answers, "TIME_LIMIT", 60)
    monkeypatch.setattr(live_answers, "BURST", 60)
    return made


def body(desk, state=None, **fields):
    state = json.dumps(GRID.state(RING) | (state or {}))
    return json.dumps({"token": desk.token, "epoch": desk.work.epoch, "state": state} | fields).encode()


async def send(data, headers=OWN, stalls=False):
    async def receive():
        await asyncio.sleep(60 * stalls)
        return {"type": "http.request", "body": data}

    scope = {"type": "http", "headers": [(name.encode(), value.encode()) for name, value in headers.items()]}
    response = await live_endpoint.respond(Request(scope, receive))
    return response.status_code, json.loads(response.body)


def post(*request, **options):
    return asyncio.run(send(*request, **options))


def test_it_answers_the_snapshot_in_the_pages_metric_and_changes_nothing(desk):
    desk.work.metric, desk.work.plan = "delta", "steadiest"
    status, answer = post(body(desk, {"goal": [5, 13]}))
    front = pareto_front(replace(RING, goal=(5, 13)), "delta", engine="graph").plans
    assert status == 200 and [sum(r["costs"]) for r in answer["routes"]] == [front[-1].cost, front[0].cost]
    assert answer["routes"][0]["places"][-1] == [13.5, 5.5] and "Steadiest" in answer["html"]
    assert desk.work.scenario is RING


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
def test_only_its_own_origin_may_ask(desk, headers, status):
    assert post(body(desk), headers)[0] == status


@pytest.mark.parametrize(
    ("make", "status", "cause"),
    [
        (lambda desk: b"\xff{", 400, "JSON object"),
        (lambda desk: b"[" * 100_000, 400, "JSON object"),
        (lambda desk: body(desk, token=[1]), 400, "JSON object"),
        (lambda desk: body(desk, token="guess"), 404, "token"),
        (lambda desk: b" " * (live_endpoint.MAX_BYTES + 1), 413, "larger than"),
        (lambda desk: body(desk, {"goal": [1, 1]}), 422, "on a wall"),
        (lambda desk: body(desk, {"grid": [[-1]]}), 422, "negative"),
        (lambda desk: body(desk, {"grid": [[1] * 513]}), 422, "limit"),
        (lambda desk: body(desk).replace(b"start", b"begin"), 422, "not a map"),
    ],
)
def test_bad_input_is_refused_by_its_cause(desk, make, status, cause):
    got, answer = post(make(desk))
    assert got == status and cause in answer["error"] and not desk.busy


def test_a_request_that_never_arrives_is_given_up(desk, monkeypatch):
    monkeypatch.setattr(live_endpoint, "BODY_SECONDS", 0.01)
    assert post(body(desk), stalls=True)[0] == 408


def test_one_request_at_a_time_and_within_its_share(desk):
    async def both():
        return await asyncio.gather(send(body(desk)), send(body(desk)))

    assert [status for status, _ in asyncio.run(both())] == [200, 429]
    desk.charge(600)
    assert post(body(desk))[0] == 429


def test_an_overtaken_or_overlong_question_gets_no_answer(desk, monkeypatch):
    assert post(body(desk, epoch="earlier")) == (200, {"pause": 0})
    monkeypatch.setattr(live_answers, "TIME_LIMIT", 1e-9)
    assert "html" not in post(body(desk, GRID.state(random_city(40, 40))))[1]
