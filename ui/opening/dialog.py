"""The dialog that shows how files were read, takes a goal and corrections, and opens the result."""

from dataclasses import replace
from typing import Any

import streamlit as st

from planning_core import Savings
from planning_core.domains import months_without_step
from planning_core.domains.streets import notes_without_ids
from planning_core.files import AnyScenario, Reply, TablePreview
from planning_core.reports.markup import tag

from ..assets import style_element
from ..messages import notes
from ..session.workspace import Workspace
from .goal_view import goal_view
from .mapping_view import mapping_view
from .pending_upload import PENDING_KEY, PendingUpload
from .remembered import correction_memory
from .unusual_choices import Choice
from .uploads import open_scenario, with_junctions
from .wording import button_label, correction_text, forecast_description

NO_TARGET = "Enter the amount that you want to reach."


def preview_dialog(workspace: Workspace[Any]) -> None:
    """Show the dialog, if an upload is waiting to be checked."""
    if pending := st.session_state.get(PENDING_KEY):
        title = "What can you save?" if pending.plain.kind == "budget" else "Is this read right?"
        st.dialog(title, width="large", on_dismiss=_close)(_dialog)(workspace)


def _close() -> None:
    st.session_state.pop(PENDING_KEY, None)


def _dialog(workspace: Workspace[Any]) -> None:
    pending = st.session_state.get(PENDING_KEY)
    if pending is None:  # a dialog reruns by itself, and only a rerun of the whole page closes it
        st.rerun()
    pending.recall(correction_memory())
    preview = pending.preview
    is_budget = preview.kind == "budget"
    st.html(style_element("opening/opening.css"))
    # What comes and goes is in one container, so that the expander keeps its place, and with it its state.
    with st.container(gap="xsmall"):
        _remembered(pending)
        _question(pending)
        goal_view(pending)
        if preview.scenario and not is_budget:
            notes(notes_without_ids(preview.scenario.notes))
        if preview.scenario:
            _open_button(workspace, pending, preview.scenario)
    label = "Columns, rows and more options" if is_budget else "The file"
    with st.expander(label, expanded=bool(preview.error) or not is_budget), st.container(gap="xsmall"):
        mapping_view(pending)


def _remembered(pending: PendingUpload) -> None:
    """Draw which remembered corrections were applied, with a button to forget them."""
    memory = correction_memory()
    applied = pending.applied_from(memory)
    if not applied:
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="remembered"):
        notes([f"Remembered from a file with these headings: {'; '.join(map(correction_text, applied))}."])
        if st.button("Forget"):
            pending.forget(memory)
            st.rerun()  # of the whole page, which is what talks to the browser's storage


def _question(pending: PendingUpload) -> None:
    """Draw what the reader could not settle, with a button for each reply that it offers."""
    preview = pending.preview
    if not preview.error:
        return
    table = next((table for table in preview.tables if table.has_error), None)
    problem = (
        preview.problem.removeprefix(f"{pending.name}: ") if len(pending.files) == 1 else preview.problem
    )
    with st.container(border=True, gap="xsmall", key="question"):
        st.html(tag("p", problem, role="alert"))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            for index, reply in enumerate(table.replies if table else preview.replies):
                _reply_button(pending, table, reply, f"reply-{index}")


def _reply_button(pending: PendingUpload, table: TablePreview | None, reply: Reply, key: str) -> None:
    """Draw a reply's button, after a field for its value if the user is to supply that."""
    text_key = f"{key}-text-{reply.value}"

    def value() -> str:
        return st.session_state[text_key].strip() if reply.is_example else reply.value

    def on_click() -> None:
        if value():
            pending.answer(table, reply.option, value())

    if reply.is_example:
        st.text_input("Text in the rows, with commas between", reply.value, key=text_key, width=300)
    if st.button(button_label(reply.meaning), key, on_click=on_click) and not value():
        notes(["First type the text that those rows have."])


def _open_button(workspace: Workspace[Any], pending: PendingUpload, scenario: AnyScenario) -> None:
    """Draw the button that opens the scenario, beside whatever is wrong with the goal."""
    is_budget = pending.preview.kind == "budget"
    has_bills = isinstance(scenario, Savings) and bool(scenario.bills)
    goal = pending.goal
    problems = list(goal.errors)
    with st.container(horizontal=True, vertical_alignment="center", key="accept"):
        # It is never disabled: a target that is still being typed arrives only with the click.
        is_pressed = st.button("Make the plan" if is_budget else "Use this file", type="primary")
        if is_pressed and is_budget and not problems and "target" not in goal.fields and not has_bills:
            problems.append(NO_TARGET)
        if problems:
            st.html(tag("p", " ".join(problems), role="alert"))
    if not is_pressed or problems:
        return
    if is_budget and isinstance(scenario, Savings):
        pending.remember(correction_memory())
        scenario = _as_opened(pending, scenario)
    remarks = [f"{len(pending.files)} files were read together."] if len(pending.files) > 1 else []
    scenario = with_junctions(scenario, pending.preview.kind)
    _close()
    open_scenario(workspace, scenario, pending.name, [*remarks, *scenario.notes])
    st.rerun()


def _as_opened(pending: PendingUpload, goal: Savings) -> Savings:
    """Return a budget's goal with its description, and with the months skipped that cannot take a step."""
    left_out = pending.choices.among(pending.corrected, Choice.LEFT_OUT)
    description = forecast_description(pending.preview, pending.is_forecast, len(left_out))
    # The dialog has shown the reader's notes, so the page's notice has the description in their place.
    return replace(goal, skip=months_without_step(goal), description=description, notes=(description,))
