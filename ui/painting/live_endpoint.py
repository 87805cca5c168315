"""The HTTP route of live answers, and its limits. web/painter/live_requests.js is the other side."""

import asyncio
import json
import math
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse

from planning_core import InputError

from .live_answers import Desk, desk_of

MAX_BYTES = 1_000_000
UNPACKED = {"Content-Encoding": "identity"}  # gzip would take longer than it saves
BODY_SECONDS = 5
QUEUE_SECONDS = 2  # after which the stroke has moved on

# Python runs one thread at a time, so more would only make everybody's answer late. Slow maps
# queue apart from the rest.
_quick, _slow = ThreadPoolExecutor(1, "evenplan-live"), ThreadPoolExecutor(1, "evenplan-live-slow")


class _Refusal(Exception):
    def __init__(self, status: int, reason: str) -> None:
        self.status, self.reason = status, reason


async def respond(request: Request) -> JSONResponse:
    try:
        _require_own_origin(request)
        return JSONResponse(await _answer(_fields(await _body(request))), headers=UNPACKED)
    except _Refusal as refusal:
        return JSONResponse({"error": refusal.reason}, refusal.status)
    except InputError as error:
        return JSONResponse({"error": str(error)}, 422)


def _require_own_origin(request: Request) -> None:
    """A browser says where a request is from. The first header survives a proxy that rewrites Host."""
    headers = request.headers
    if site := headers.get("sec-fetch-site"):
        is_own = site == "same-origin"
    else:
        hosts = headers.get("host"), headers.get("x-forwarded-host")
        is_own = headers.get("origin", "").partition("://")[2] in filter(None, hosts)
    if not is_own:
        raise _Refusal(403, "Only this app's own pages may ask.")
    if headers.get("content-type", "").partition(";")[0] != "application/json":
        raise _Refusal(415, "The request must be application/json.")


async def _body(request: Request) -> bytearray:
    body = bytearray()
    try:
        async with asyncio.timeout(BODY_SECONDS):
            async for part in request.stream():
                body += part
                if len(body) > MAX_BYTES:
                    raise _Refusal(413, f"The request is larger than {MAX_BYTES:,} bytes.")
    except (TimeoutError, ClientDisconnect):
        raise _Refusal(408, f"The request did not arrive within {BODY_SECONDS} s.") from None
    return body


def _fields(body: bytearray) -> list[str]:
    try:
        given = json.loads(body)
        fields = [given[name] for name in ("token", "epoch", "state")]
    except (ValueError, TypeError, KeyError, RecursionError):
        fields = [None]
    if not all(isinstance(field, str) for field in fields):
        raise _Refusal(400, 'The request must be a JSON object with the texts "token", "epoch" and "state".')
    return fields


async def _answer(fields: list[str]) -> dict[str, Any]:
    token, epoch, state = fields
    if (desk := desk_of(token)) is None:
        raise _Refusal(404, "No open page has this token.")
    if desk.busy or desk.pause:
        raise _Refusal(429, "Ask one thing at a time, and wait for the pause that the last answer named.")
    if epoch != desk.work.epoch:  # no fault: Undo or another scenario has overtaken it
        desk.charge(0)
        found: dict[str, Any] = {}
    else:
        desk.busy = True
        try:
            worker = _slow if desk.is_slow else _quick
            found = await asyncio.wrap_future(worker.submit(_work, desk, state, time.monotonic()))
        finally:
            desk.busy = False
    return found | {"pause": math.ceil(desk.pause * 1000)}


def _work(desk: Desk, state: str, asked: float) -> dict[str, Any]:
    began = time.monotonic()
    try:
        return {} if began - asked > QUEUE_SECONDS else desk.answer(state)
    finally:
        desk.charge(time.monotonic() - began)
