"""The Python side of the painter. See web/painter/map_state.js for who owns the map."""

import json
from functools import partial
from typing import Any

from ..components import heard, mount
from ..page_frame import presenting
from ..session.saved_scenarios import revision
from ..session.workspace import S, Workspace
from ..tradeoff.solving import Solution
from . import live_answers
from .surface import Surface

LOOKS = ("web/painter/painter.html", "web/painter/painter.css")


def take_strokes(work: Workspace[S], surface: Surface[S]) -> None:
    """Call this first on a page with a painter."""
    work.catch_up = partial(_take, work, surface)
    work.catch_up()


def stamp(work: Workspace[Any]) -> str:
    """Which of the painter's snapshots the page is drawn for."""
    return f"{work.epoch}:{work.acknowledged}"


def painter(work: Workspace[S], solution: Solution, surface: Surface[S], still: bool = False) -> None:
    scenario, key, ack = work.scenario, "picture" if still else _key(work), work.acknowledged
    (ground, text), held = surface.ground(scenario), heard(key, "holds")
    if work.memo.get("drawn", ("",))[0] != stamp(work):
        work.memo["drawn"] = stamp(work), None if ack else json.dumps(surface.state(scenario))
    data = {
        "epoch": work.epoch,
        "ack": ack,
        "state": work.memo["drawn"][1],  # a browser that has sent a snapshot has this already
        "ground": {
            "key": ground,
            "text": None if held == ground else text(),
            "asks": bool(ground),
            "held": held,
        },
        "settings": surface.settings(scenario),
        "routes": surface.routes(scenario, solution.choice),
        "question": [work.metric, work.plan, work.compare, work.ignore_zero_cost, presenting()],
        "final": not solution.front.running,
        "live": None if still else live_answers.offer(work, surface, presenting()),
        "still": still,
        "large": presenting(),
    }
    mount(surface.script, key, data, LOOKS + surface.styles, snapshot=lambda: None, holds=lambda: None)


def _take(work: Workspace[S], surface: Surface[S]) -> None:
    snapshot = heard(_key(work), "snapshot")
    if not snapshot:
        return
    if (former := work.memo.pop("former place", {})).get("epoch") == snapshot["epoch"]:
        _take_unheard(work, surface, snapshot, former)
    elif snapshot["epoch"] == work.epoch and snapshot["seq"] > work.acknowledged:
        with work.guard("That change was not made"):
            work.set(surface.read(work.scenario, snapshot["state"]))
            work.painted = work.epoch, snapshot["seq"]
            return
        work.renew()  # it was refused, so the canvas must go back


def _take_unheard(work: Workspace[S], surface: Surface[S], snapshot: Any, former: Any) -> None:
    """When a session has ended, the browser may hold strokes that it never heard."""
    if snapshot["seq"] > former.get("ack", 0):
        if former.get("rev") != revision(work.packed):  # another tab has worked on it since
            work.duplicate()
        with work.guard("Your last stroke could not be restored"):
            work.set(surface.read(work.scenario, snapshot["state"]))
        work.renew()


def _key(work: Workspace[Any]) -> str:
    return f"painter-{work.kind}"
