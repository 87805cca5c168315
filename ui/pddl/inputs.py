"""The PDDL page's inputs: the editors of the domain and the problem, and what to keep steady."""

import re
from functools import partial

import streamlit as st

from planning_core import Pddl
from planning_core.domains import PDDL_STEADY, domain_name
from planning_core.reports.markup import Html, tag

from ..messages import notes
from ..session.workspace import EDITED, Workspace
from ..widgets import bind_selectbox, bind_value

MAX_EDITABLE = 300_000  # characters that a browser's text area still handles well
QUOTED_CONTEXT = 60  # characters that are quoted on each side of an error
MAX_DOMAIN_TITLE = 60  # characters of a domain's name that become a title
STEADY_LABELS = {"cost": "Steps of similar size", "action": "Few kinds of step"}


def editor(workspace: Workspace[Pddl], part: str, error: Exception | None) -> None:
    """Draw the editor of the "domain" or the "problem". `error` is that of the last solve.

    A text area has no line numbers, so the line that the error points to is quoted above it.
    """
    task = workspace.scenario
    text = getattr(task, part)
    domain_file, problem_file = task.names
    if position := _error_position(error, domain_file if part == "domain" else problem_file):
        st.html(_quote_line(text, *position))
    else:
        notes([f"Paste or edit the {part}. It is solved when you click outside, or press Ctrl+Enter."])
    if len(text) > MAX_EDITABLE:
        notes([f"The {part} is too long to edit here: {len(text):,} characters."])
    else:
        binding = bind_value(part, text, partial(_apply_text, workspace, part))
        st.text_area(part.title(), height=420, label_visibility="collapsed", **binding)
    if part == "domain":
        binding = bind_value("unit", task.unit, lambda unit: workspace.edit(unit=unit))
        st.text_input("Costs are in", placeholder="minutes, litres, €…", width=260, **binding)


def steady_picker(workspace: Workspace[Pddl]) -> None:
    """Draw the choice between keeping the steps' costs steady and keeping their actions few."""
    binding = bind_selectbox(
        "steady-pddl", PDDL_STEADY, workspace.scenario.steady, lambda steady: workspace.edit(steady=steady)
    )
    st.selectbox("Steady means", format_func=STEADY_LABELS.__getitem__, width=220, **binding)


def force_metric(workspace: Workspace[Pddl]) -> bool:
    """Set the metric to "count" if the levels are action names, and return whether they are.

    Names can be told apart, but not subtracted.
    """
    is_by_action = workspace.scenario.steady == "action"
    if is_by_action:
        workspace.metric = "count"
    return is_by_action


def _apply_text(workspace: Workspace[Pddl], part: str, text: str) -> None:
    """Take an editor's text. Another domain is another task, and drops the unit and an automatic title."""
    task = workspace.scenario
    changes = {part: text, "names": ("The domain", "The problem")}  # errors no longer point into files
    new_domain = domain_name(text)
    if part == "domain" and new_domain and new_domain != domain_name(task.domain):
        changes["unit"] = ""
        if workspace.preset or f"({EDITED}" in task.title:
            changes["title"] = workspace.saved.unique_title(new_domain[:MAX_DOMAIN_TITLE], EDITED)
    workspace.edit(**changes)


def _error_position(error: Exception | None, file_name: str) -> tuple[int, int] | None:
    """Return the line and column, from 1, if the parser's error starts with a position in this file."""
    match = re.match(rf"{re.escape(file_name)}, line (\d+), column (\d+):", str(error))
    return (int(match[1]), int(match[2])) if match else None


def _quote_line(text: str, line: int, column: int) -> Html:
    """Return one line of the text, with the token at `column` highlighted."""
    lines = re.split(r"\r\n?|\n", text)
    quoted = lines[line - 1] if 1 <= line <= len(lines) else ""
    before, rest = quoted[: column - 1], quoted[column - 1 :]
    # The token runs to the next space or bracket, and has at least one character, which may be a bracket.
    token = re.split(r"(?<=.)[\s()]", rest, maxsplit=1)[0]
    after = rest[len(token) :]
    return tag(
        "p",
        tag("b", f"Line {line}: "),
        before[-QUOTED_CONTEXT:],
        tag("mark", token[:QUOTED_CONTEXT]),
        after[:QUOTED_CONTEXT],
        class_="fault",
    )
