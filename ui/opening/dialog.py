"""The dialog that shows how a file was read, takes corrections, and opens it."""

from functools import partial
from typing import Any

import streamlit as st

from planning_core.domains import MAX_MONTHS
from planning_core.files import Part, Preview, Reply
from planning_core.reports.markup import tag

from ..assets import style_element
from ..messages import notes
from ..session.workspace import Workspace
from ..widgets import bind_selectbox
from .pending_upload import ASSIGNABLE_ROLES, PENDING_KEY, PendingUpload
from .preview_tables import ROLE_LABELS, button_label, file_table, months_table
from .uploads import open_scenario

DATE_ORDERS = {
    "": "As the dates show",
    "day-first": "Day first: 31/12",
    "month-first": "Month first: 12/31",
    "year-first": "Year first: 26/12/31",
}
MAX_ROLE_PICKERS = 120
DEFAULT_MONTHS_AHEAD = 12


def preview_dialog(workspace: Workspace[Any]) -> None:
    """Show the dialog, if an upload is waiting to be checked."""
    if PENDING_KEY in st.session_state:
        _dialog(workspace)


def _close() -> None:
    st.session_state.pop(PENDING_KEY, None)


@st.dialog("Is this read right?", width="large", on_dismiss=_close)
def _dialog(workspace: Workspace[Any]) -> None:
    pending = st.session_state.get(PENDING_KEY)
    if pending is None:  # a dialog reruns by itself, and only a rerun of the whole page closes it
        st.rerun()
    preview = pending.preview
    st.html(style_element("opening/opening.css"))
    if preview.error:
        _question(pending, preview)
    file_column, months_column = st.columns([2, 1], gap="medium")
    with file_column:
        _pickers(pending, preview)
        if preview.rows:
            st.html(file_table(preview))
        notes([_file_caption(pending.name, preview)])
    with months_column, st.container(key="months-read", gap="xsmall"):
        if preview.months:
            st.html(months_table(preview))
        notes(
            preview.scenario.notes if preview.scenario else ["The figures appear here once that is settled."]
        )
    accepted = _buttons(pending, preview)
    if accepted and accepted.scenario:
        _close()
        open_scenario(workspace, accepted.scenario, pending.name, show_notes=preview.kind != "budget")
        st.rerun()
    elif accepted:
        st.html(tag("p", accepted.problem, role="alert"))


def _file_caption(name: str, preview: Preview) -> str:
    rows = f"{preview.row_count:,} rows"
    if preview.row_count > len(preview.rows):
        rows = f"the first {len(preview.rows):,} of {rows}"
    caption = f"{name}: {rows}."
    if preview.parts:
        caption += " Coloured cells count."
    return caption


def _question(pending: PendingUpload, preview: Preview) -> None:
    """Draw what the reader could not settle, with a button for each reply that it offers."""
    with st.container(border=True, gap="xsmall", key="question"):
        st.html(tag("p", preview.problem.removeprefix(f"{pending.name}: "), role="alert"))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            for index, reply in enumerate(preview.replies):
                if reply.is_example:
                    # EMPLOYER is the reader's placeholder for when it has no example from the file.
                    example = "" if reply.value == "EMPLOYER" else reply.value
                    st.text_input(
                        "Text in the rows, with commas between", example, key="reply-text", width=300
                    )
                st.button(
                    button_label(reply.meaning), f"reply-{index}", on_click=_on_reply, args=(pending, reply)
                )


def _on_reply(pending: PendingUpload, reply: Reply) -> None:
    value = st.session_state["reply-text"].strip() if reply.is_example else reply.value
    if value:
        pending.add_reply(reply._replace(value=value))


def _pickers(pending: PendingUpload, preview: Preview) -> None:
    """Draw the select boxes for the sheet, each part's role, and the order of dates."""
    with st.container(horizontal=True, gap="xsmall", key="roles"):
        if len(preview.sheets) > 1:
            on_pick = partial(pending.set_option, "sheet")
            st.selectbox(
                "Sheet", width=150, **bind_selectbox("open-sheet", preview.sheets, preview.sheet, on_pick)
            )
        for part in _correctable_parts(preview)[:MAX_ROLE_PICKERS]:
            _role_picker(pending, part, preview.across)
        if preview.parts:
            _date_order_picker(pending)


def _correctable_parts(preview: Preview) -> list[Part]:
    """Return the parts that get a role picker. Text gets one only while it might hold the missing dates."""
    has_dates = preview.across or any(part.role == "date" for part in preview.parts)
    return [part for part in preview.parts if part.why != "empty" and not (part.role == "text" and has_dates)]


def _role_picker(pending: PendingUpload, part: Part, months_run_across: bool) -> None:
    roles = list(ASSIGNABLE_ROLES)
    if not months_run_across:
        roles.append("date")
    if part.role not in roles:
        roles.append(part.role)
    binding = bind_selectbox(f"role-{part.key}", roles, part.role, partial(pending.set_role, part.key))
    position = part.key.split()[1]  # the C of "column C"
    with st.container(width=135, gap=None):
        st.html(tag("p", tag("b", position), f" {part.heading}", class_="part", title=part.why or None))
        st.selectbox(
            f"Role of {part.key}",
            format_func=ROLE_LABELS.__getitem__,
            label_visibility="collapsed",
            **binding,
        )


def _date_order_picker(pending: PendingUpload) -> None:
    order = pending.options.get("dates", "")
    binding = bind_selectbox("open-dates", DATE_ORDERS, order, partial(pending.set_option, "dates"))
    with st.container(width=190, gap=None):
        st.html(tag("p", "Order of dates", class_="part"))
        st.selectbox(
            "Order of dates", format_func=DATE_ORDERS.__getitem__, label_visibility="collapsed", **binding
        )


def _buttons(pending: PendingUpload, preview: Preview) -> Preview | None:
    """Draw the dialog's buttons. Return the reading that the user has just accepted, if any."""
    accepted = None
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if preview.is_history and preview.scenario:
            st.html(tag("span", "These months are past. Months to plan by their pattern:"), width="content")
            months = st.number_input(
                "Months ahead", 1, MAX_MONTHS, DEFAULT_MONTHS_AHEAD, width=120, label_visibility="collapsed"
            )
            if st.button("Plan the coming months", type="primary"):
                accepted = pending.read(repeat=months)
        label = "Use these months" if preview.kind == "budget" else "Use this file"
        if st.button(
            label, type="secondary" if preview.is_history else "primary", disabled=not preview.scenario
        ):
            accepted = preview
        st.space("stretch")
        if pending.is_corrected:
            st.button("Undo my corrections", type="tertiary", on_click=pending.clear_corrections)
        if st.button("Cancel"):
            _close()
            st.rerun()
    return accepted
