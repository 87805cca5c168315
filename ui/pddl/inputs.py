"""Pasting and uploading PDDL."""

import streamlit as st

from planning_core import Pddl
from planning_core.domains import PDDL_STEADY

from ..messages import notes
from ..session.workspace import Workspace
from ..widgets import listing, showing

MAX_EDITABLE = 300_000  # characters that a browser's text area still handles well
STEADY_NAMES = {"cost": "Steady costs", "action": "Fewest kinds of action"}


def editor(work: Workspace[Pddl], part: str) -> None:
    text = getattr(work.scenario, part)
    if len(text) > MAX_EDITABLE:
        notes([f"The {part} is too long to edit here: {len(text):,} characters."])
        return
    names = "The domain", "The problem"
    pasted = showing(part, text, lambda new: work.edit(**{part: new, "names": names}))
    st.text_area(part.title(), height=470, label_visibility="collapsed", **pasted)
    notes([f"Paste or edit the {part}. It is solved when you click outside, or press Ctrl+Enter."])


def steady_picker(work: Workspace[Pddl]) -> None:
    st.selectbox(
        "Keep steady",
        format_func=STEADY_NAMES.__getitem__,
        label_visibility="collapsed",
        width=200,
        **listing("steady-pddl", PDDL_STEADY, work.scenario.steady, lambda steady: work.edit(steady=steady)),
    )


def settle_metric(work: Workspace[Pddl]) -> bool:
    """Names can be told apart but not subtracted. Returns whether that leaves only one metric."""
    if by_name := work.scenario.steady == "action":
        work.metric = "count"
    return by_name
