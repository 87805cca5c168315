"""The form's fields. They hold text, because a browser's number fields silently drop signs and separators."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from planning_core import Savings

from ..session.workspace import Workspace
from ..widgets import bind_value
from .editing import edit_goal, show_remarks
from .parse_entries import Change

# In `Workspace.page_state`: the label of a field, the text that it refused, and the notice about that.
REFUSED_ENTRY = "refused entry"

Parser = Callable[[Savings, str], Change]  # takes the goal and a field's text, and may raise `InputError`


def text_field(
    workspace: Workspace[Savings],
    label: str,
    value: str,
    parse: Parser,
    width: int,
    placeholder: str | None = None,
) -> None:
    """Draw a field. Text that was refused stays in it to be corrected, for as long as its notice does."""
    refused_label, refused_text, notice = workspace.page_state.get(REFUSED_ENTRY, ("", "", None))
    is_refused = refused_label == label and notice is workspace.notice
    st.text_input(
        label,
        width=width,
        placeholder=placeholder,
        autocomplete="off",
        **bind_value(
            label, refused_text if is_refused else value, partial(apply_text, workspace, label, parse)
        ),
    )


def apply_text(workspace: Workspace[Savings], label: str, parse: Parser, text: str) -> None:
    """Apply the text of the field with this label, or refuse it in a notice."""
    with workspace.reporting_errors(f"“{label}” was not changed"):
        fields, remarks = parse(workspace.scenario, text)
        show_remarks(workspace, label, [*remarks, *edit_goal(workspace, **fields)])
        return
    workspace.page_state[REFUSED_ENTRY] = label, text, workspace.notice
