"""A field for the start or the goal that lists matches while typing. web/streets/place_field.js draws it."""

from functools import partial

import streamlit as st

from planning_core import InputError, Streets
from planning_core.domains.streets import MAX_MATCHES, move_end, parse_position, search_places

from ..components import mount, received
from ..session.workspace import Notice, Workspace

ASSETS = ("web/streets/place_field.html", "web/streets/place_field.css")
PAGE_IS_STALE = "place-picked"  # a key of the session's state


@st.fragment  # so that a keystroke does not redraw the whole page
def place_field(workspace: Workspace[Streets], end: str) -> None:
    """Draw the field for the "start" or the "goal", with the matches for what it last sent."""
    if st.session_state.pop(PAGE_IS_STALE, False):
        st.rerun()
    key, network = f"trip-{end}", workspace.scenario.network
    typed = str(received(key, "typed") or "")
    matches = search_places(network, typed)  # also before anything is typed, which gets the index ready
    is_on_earth = network.frame == "earth"
    data = {
        "label": f"Move the {end} to",
        "hint": "A street, a place, or LAT,LON" if is_on_earth else "A node's name",
        "typed": typed,
        "matches": [{"name": entry.name, "details": details} for entry, details in matches],
        "remark": _remark(typed, len(matches), is_on_earth),
        "outcome": workspace.page_state.get(key),
    }
    mount(
        "streets/place_field.js", key, data, ASSETS, typed=lambda: None, pick=partial(_pick, workspace, end)
    )


def _remark(typed: str, match_count: int, is_on_earth: bool) -> str:
    """Return the line under the list."""
    if match_count == MAX_MATCHES:
        return f"These are the best {MAX_MATCHES}. Type more of the name, or a district after it."
    if match_count or not typed:
        return ""
    if is_on_earth and parse_position(typed):
        return "Press Enter to go to this position."
    return "Nothing on this map has that name."


def _pick(workspace: Workspace[Streets], end: str) -> None:
    """Move an end to the match that was picked, and record the outcome for the field."""
    key = f"trip-{end}"
    pick = received(key, "pick")
    if not pick:
        return
    workspace.apply_pending_edits()
    try:
        moved, sentence = move_end(workspace.scenario, end, pick["typed"], pick["choice"])
    except InputError as error:
        workspace.page_state[key] = {"id": pick["id"], "error": str(error)}
        return
    workspace.update(moved)
    workspace.start_epoch()
    workspace.notice = Notice("info", f"Moved the {end}", (sentence,))
    workspace.page_state[key] = {"id": pick["id"], "error": ""}
    st.session_state[PAGE_IS_STALE] = True
