"""Pasting and uploading PDDL."""

import re

import streamlit as st

from planning_core import Pddl
from planning_core.domains import PDDL_STEADY, domain_name
from planning_core.reports.markup import Html, tag

from ..messages import notes
from ..session.workspace import Workspace
from ..widgets import listing, showing

MAX_EDITABLE = 300_000  # characters that a browser's text area still handles well
AROUND = 60  # characters that are quoted on each side of a fault
STEADY_NAMES = {"cost": "Steps of similar size", "action": "Few kinds of step"}


def editor(work: Workspace[Pddl], part: str, error: Exception | None) -> None:
    """`error` is that of the last solve. A text area has no line numbers, so the line at fault is quoted."""
    text, name = getattr(work.scenario, part), work.scenario.names[part == "problem"]
    if place := re.match(rf"{re.escape(name)}, line (\d+), column (\d+):", str(error)):
        st.html(_quoted(text, *map(int, place.groups())))
    else:
        notes([f"Paste or edit the {part}. It is solved when you click outside, or press Ctrl+Enter."])
    if len(text) > MAX_EDITABLE:
        notes([f"The {part} is too long to edit here: {len(text):,} characters."])
    else:
        pasted = showing(part, text, lambda new: _take(work, part, new))
        st.text_area(part.title(), height=420, label_visibility="collapsed", **pasted)
    if part == "domain":
        unit = showing("unit", work.scenario.unit, lambda new: work.edit(unit=new))
        st.text_input("Costs are in", placeholder="minutes, litres, €…", width=260, **unit)


def _take(work: Workspace[Pddl], part: str, text: str) -> None:
    """Another domain is another task: it keeps neither the unit nor a title that nobody typed."""
    changes = {part: text, "names": ("The domain", "The problem")}
    old, name = work.scenario, domain_name(text)
    if part == "domain" and name and name != domain_name(old.domain):
        changes["unit"] = ""
        if work.preset or "(edited" in old.title:
            changes["title"] = work.shelf.free_title(name[:60], "edited")
    work.edit(**changes)


def _quoted(text: str, line: int, column: int) -> Html:
    whole = "".join(re.split(r"\r\n?|\n", text)[line - 1 : line])
    before, rest = whole[: column - 1], whole[column - 1 :]
    word = re.split(r"(?<=.)[\s()]", rest, maxsplit=1)[0]
    parts = before[-AROUND:], tag("mark", word[:AROUND]), rest[len(word) :][:AROUND]
    return tag("p", tag("b", f"Line {line}: "), *parts, class_="fault")


def steady_picker(work: Workspace[Pddl]) -> None:
    st.selectbox(
        "Steady means",
        format_func=STEADY_NAMES.__getitem__,
        width=220,
        **listing("steady-pddl", PDDL_STEADY, work.scenario.steady, lambda steady: work.edit(steady=steady)),
    )


def settle_metric(work: Workspace[Pddl]) -> bool:
    """Names can be told apart but not subtracted. Returns whether that leaves only one metric."""
    if by_name := work.scenario.steady == "action":
        work.metric = "count"
    return by_name
