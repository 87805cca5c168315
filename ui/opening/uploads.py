"""What becomes of uploaded files: each goes to the page of its kind, a budget by way of the dialog."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from planning_core import InputError, Navigation, Pddl, Savings
from planning_core.domains import MAX_TEXT, distinct_values, money, month_names
from planning_core.files import AnyScenario, File, Preview, kind_of, under_traffic
from planning_core.model import number

from ..page_frame import go_to
from ..presets import opening_metric
from ..session.workspace import Notice, Workspace, workspace
from .pddl_pairing import in_order, with_partner
from .pending_upload import KEY, Pending

TRAFFIC_COLUMNS = (3, 4)


def take(work: Workspace[Any], uploads: Sequence[File]) -> None:
    if not (files := with_partner(work, uploads)):
        return
    pending = Pending(files)
    found = pending.preview
    if work.kind == "savings" and found.kind == "grid" and found.error and found.rows:
        found = (pending := Pending(files, expects_budget=True)).preview
    if work.kind == "streets" and _could_be_traffic(found):
        _take_traffic(work, files[0])
    elif found.parts or found.replies:
        st.session_state[KEY] = pending
    elif found.scenario is None:
        raise InputError(found.problem)
    else:
        scenario = found.scenario
        if isinstance(scenario, Pddl):
            scenario = in_order(scenario)
        main, other = (files[0], files[-1]) if found.kind == "streets" else (files[-1], files[0])
        adopt(work, scenario, main.name, f"With {other.name}." if files[1:] else "")


def adopt(
    work: Workspace[Any], scenario: AnyScenario, name: str, summary: str = "", brief: bool = False
) -> None:
    """Show what was read and what was assumed. A scenario of another kind opens on its own page.

    `brief` leaves out the notes, once the dialog has shown them.
    """
    target = workspace(kind_of(scenario))
    target.open(scenario if scenario.title else replace(scenario, title=_title(name)))
    target.metric = opening_metric(target.kind) or target.metric
    assumed = [note for note in scenario.notes if not brief and "none was given" not in note]
    lines = [_summary(scenario), summary, *assumed]
    target.notice = Notice("info", f"Opened {name}", (" ".join(filter(None, lines)),))
    if target is not work:
        go_to(target.kind)


def _title(name: str) -> str:
    return PurePath(name).stem.removesuffix(".osm").removesuffix(".graphml")[:MAX_TEXT]


def _could_be_traffic(found: Preview) -> bool:
    return found.kind == "grid" and bool(found.rows) and len(found.rows[-1][1]) in TRAFFIC_COLUMNS


def _take_traffic(work: Workspace[Any], file: File) -> None:
    work.catch_up()
    trip = under_traffic(replace(work.scenario, notes=()), file)
    work.set(trip)
    work.renew()
    work.notice = Notice("info", f"Took the traffic in {file.name}", (" ".join(trip.notes),))


def _summary(scenario: AnyScenario) -> str:
    if isinstance(scenario, Savings):
        months, spare = month_names(scenario), money(scenario, sum(scenario.spare))
        return (
            f"{len(months)} months from {months[0]}, with {spare} to spare in all. "
            f"The target is {money(scenario, scenario.target)}."
        )
    if isinstance(scenario, Pddl):
        return ""
    if not isinstance(scenario, Navigation):
        facts = [f"{label}: {fact}." for label, fact in scenario.summary() if label in ("Length", "Speeds")]
        return " ".join([*facts, "Drag S and G to your own trip."])
    values, walls = distinct_values(scenario), sum(row.count(None) for row in scenario.grid)
    costs = (
        f"{len(values):,} values from {number(values[0])} to {number(values[-1])}"
        if values[1:]
        else "one value"
    )
    return f"{len(scenario.grid)} rows by {len(scenario.grid[0])} columns, {costs}, {walls:,} walls."
