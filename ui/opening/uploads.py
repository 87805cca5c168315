"""Open uploaded files: each goes to the page of its kind, and a budget by way of the preview dialog."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import streamlit as st

from planning_core import InputError, Navigation, Pddl, Savings, Streets
from planning_core.domains import MAX_TEXT, distinct_values, money, month_names, total_of_bills
from planning_core.domains.streets import notes_without_ids
from planning_core.files import AnyScenario, File, Preview, kind_of, trip_with_traffic
from planning_core.model import number

from ..page_frame import go_to
from ..presets import preferred_metric
from ..session.workspace import Notice, Workspace, get_workspace
from .pddl_pairing import pair_pddl, with_domain_first
from .pending_upload import PENDING_KEY, PendingUpload

TRAFFIC_COLUMN_COUNTS = (3, 4)  # from_node,to_node,km/h and perhaps one more


def open_uploads(workspace: Workspace[Any], uploads: Sequence[File]) -> None:
    """Open the files, or hand them to the preview dialog. Raise `InputError` if they cannot be read."""
    files = pair_pddl(workspace, uploads)
    if not files:
        return
    pending = _read(files, workspace.kind)
    preview = pending.plain
    if workspace.kind == "streets" and _could_be_traffic(preview):
        _apply_traffic(workspace, files[0])
    elif preview.replies or (preview.kind == "budget" and preview.tables):
        st.session_state[PENDING_KEY] = pending
    elif preview.scenario is None:
        raise InputError(preview.problem)
    else:
        _open_directly(workspace, preview.scenario, preview.kind, files)


def open_scenario(
    workspace: Workspace[Any],
    scenario: AnyScenario,
    file_name: str,
    remarks: Sequence[str] = (),
) -> None:
    """Open a scenario on the page of its kind, with a notice of what was read, and the `remarks`."""
    target = get_workspace(kind_of(scenario))
    target.open(scenario if scenario.title else replace(scenario, title=_title_from(file_name)))
    target.metric = preferred_metric(target.kind) or target.metric
    sentences = [_summary(scenario), *notes_without_ids(remarks)]
    target.notice = Notice("info", f"Opened {file_name}", (" ".join(filter(None, sentences)),))
    if target is not workspace:
        go_to(target.kind)


def with_junctions(scenario: AnyScenario, file_kind: str) -> AnyScenario:
    """Turn junctions on for a newly opened map that has speeds. A scenario file keeps what it says."""
    if file_kind == "streets" and isinstance(scenario, Streets) and scenario.network.timed:
        return replace(scenario, junctions=True)
    return scenario


def _read(files: Sequence[File], page_kind: str) -> PendingUpload:
    """Read the files. On the Savings page, a table that fails as a grid is tried as a budget."""
    currency = get_workspace("savings").scenario.currency
    pending = PendingUpload(files, currency)
    preview = pending.plain
    if page_kind == "savings" and preview.kind == "grid" and preview.error and preview.tables:
        return PendingUpload(files, currency, expects_budget=True)
    return pending


def _open_directly(
    workspace: Workspace[Any], scenario: AnyScenario, file_kind: str, files: Sequence[File]
) -> None:
    if isinstance(scenario, Pddl):
        scenario = with_domain_first(scenario)
    notes = list(scenario.notes)
    # Of two files, a street map is named after the first and a PDDL task after the last.
    if file_kind == "streets":
        main, other = files[0], files[-1]
        # The summary says to drag S and G, so the notes on how an end of the trip was picked are left out.
        notes = [note for note in notes if not hasattr(note, "end")]
    else:
        main, other = files[-1], files[0]
    scenario = with_junctions(scenario, file_kind)
    open_scenario(workspace, scenario, main.name, [f"With {other.name}." if len(files) > 1 else "", *notes])


def _title_from(file_name: str) -> str:
    """Return a file's name without its suffix, or without both in a name such as town.osm.gz."""
    return PurePath(file_name).stem.removesuffix(".osm").removesuffix(".graphml")[:MAX_TEXT]


def _could_be_traffic(preview: Preview) -> bool:
    """Return whether a file has the shape of traffic speeds, which on their own are read as a grid."""
    if preview.kind != "grid" or not preview.tables or not preview.tables[0].rows:
        return False
    _, last_cells = preview.tables[0].rows[-1]
    return len(last_cells) in TRAFFIC_COLUMN_COUNTS


def _apply_traffic(workspace: Workspace[Any], file: File) -> None:
    workspace.apply_pending_edits()
    trip = trip_with_traffic(replace(workspace.scenario, notes=()), file)
    workspace.update(trip)
    workspace.start_epoch()
    workspace.notice = Notice("info", f"Took the traffic in {file.name}", (" ".join(trip.notes),))


def _summary(scenario: AnyScenario) -> str:
    """Return a sentence or two on what was read. A PDDL task has none."""
    if isinstance(scenario, Savings):
        return _budget_summary(scenario)
    if isinstance(scenario, Navigation):
        return _grid_summary(scenario)
    if isinstance(scenario, Pddl):
        return ""
    return _streets_summary(scenario)


def _budget_summary(goal: Savings) -> str:
    months = month_names(goal)
    spare = f"{len(months)} months from {months[0]}, with {money(goal, sum(goal.spare))} to spare in all."
    if not goal.bills:
        return f"{spare} The target is {money(goal, goal.target)}."
    target = f", and the target is {money(goal, goal.target)}" if goal.target else ""
    return f"{spare} The bills come to {money(goal, total_of_bills(goal))}{target}."


def _grid_summary(city: Navigation) -> str:
    values = distinct_values(city)
    if len(values) > 1:
        costs = f"{len(values):,} values from {number(values[0])} to {number(values[-1])}"
    else:
        costs = "one value"
    walls = sum(row.count(None) for row in city.grid)
    return f"{len(city.grid)} rows by {len(city.grid[0])} columns, {costs}, {walls:,} walls."


def _streets_summary(trip: Streets) -> str:
    labels = {
        "Length": "All its streets",
        "Speeds": "Their speeds",
    }  # so that neither is taken for the trip's
    facts = [f"{labels[label]}: {fact}." for label, fact in trip.summary() if label in labels]
    return " ".join([*facts, "Drag S and G to your own trip."])
