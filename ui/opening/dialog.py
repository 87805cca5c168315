"""The dialog that shows how a file was read, takes corrections, and opens it."""

from functools import partial
from typing import Any

import streamlit as st

from planning_core.domains import MAX_MONTHS
from planning_core.files import Part, Preview, Reply
from planning_core.reports.markup import tag

from ..assets import asset
from ..messages import notes
from ..session.workspace import Workspace
from ..widgets import listing
from .pending_upload import KEY, LISTS, Pending
from .preview_tables import ROLES, as_label, file_view, months_view
from .uploads import adopt

DATE_ORDERS = {
    "": "As the dates show",
    "day-first": "Day first: 31/12",
    "month-first": "Month first: 12/31",
    "year-first": "Year first: 26/12/31",
}
MOST_PICKERS = 120


def review(work: Workspace[Any]) -> None:
    if KEY in st.session_state:
        _dialog(work)


def _close() -> None:
    st.session_state.pop(KEY, None)


@st.dialog("Is this read right?", width="large", on_dismiss=_close)
def _dialog(work: Workspace[Any]) -> None:
    if (pending := st.session_state.get(KEY)) is None:
        st.rerun()
    found = pending.preview
    st.html(f"<style>{asset('opening/opening.css')}</style>")
    if found.error:
        _question(pending, found)
    file, figures = st.columns([2, 1], gap="medium")
    with file:
        _pickers(pending, found)
        if found.rows:
            st.html(file_view(found))
        shown = f"the first {len(found.rows):,} of " * (found.row_count > len(found.rows))
        notes(
            [
                f"{pending.files[0].name}: {shown}{found.row_count:,} rows."
                + " Coloured cells count." * bool(found.parts)
            ]
        )
    with figures, st.container(key="months-read", gap="xsmall"):
        if found.months:
            st.html(months_view(found))
        notes(found.scenario.notes if found.scenario else ["The figures appear here once that is settled."])
    _buttons(work, pending, found)


def _question(pending: Pending, found: Preview) -> None:
    with st.container(border=True, gap="xsmall", key="question"):
        st.html(tag("p", found.problem.removeprefix(f"{pending.files[0].name}: "), role="alert"))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            for index, reply in enumerate(found.replies):
                if reply.is_example:
                    example = "" if reply.value == "EMPLOYER" else reply.value
                    st.text_input(
                        "Text in the rows, with commas between", example, key="reply-text", width=300
                    )
                st.button(as_label(reply.meaning), f"reply-{index}", on_click=_answer, args=(pending, reply))


def _answer(pending: Pending, reply: Reply) -> None:
    if value := st.session_state["reply-text"].strip() if reply.is_example else reply.value:
        pending.reply(reply._replace(value=value))


def _pickers(pending: Pending, found: Preview) -> None:
    has_dates = found.across or any(part.role == "date" for part in found.parts)
    parts = [part for part in found.parts if part.why != "empty" and (part.role != "text" or not has_dates)]
    with st.container(horizontal=True, gap="xsmall", key="roles"):
        if len(found.sheets) > 1:
            sheets = listing("open-sheet", found.sheets, found.sheet, partial(pending.set, "sheet"))
            st.selectbox("Sheet", width=150, **sheets)
        for part in parts[:MOST_PICKERS]:
            _role_picker(pending, part, found.across)
        if found.parts:
            order = listing(
                "open-dates", DATE_ORDERS, pending.settings.get("dates", ""), partial(pending.set, "dates")
            )
            with st.container(width=190, gap=None):
                st.html(tag("p", "Order of dates", class_="part"))
                st.selectbox(
                    "Order of dates",
                    format_func=DATE_ORDERS.__getitem__,
                    label_visibility="collapsed",
                    **order,
                )


def _role_picker(pending: Pending, part: Part, across: bool) -> None:
    roles = dict.fromkeys([*LISTS, *["date"] * (not across), part.role])
    picker = listing(f"role-{part.key}", roles, part.role, partial(pending.correct, part.key))
    with st.container(width=135, gap=None):
        st.html(
            tag("p", tag("b", part.key.split()[1]), f" {part.heading}", class_="part", title=part.why or None)
        )
        st.selectbox(
            f"Role of {part.key}", format_func=ROLES.__getitem__, label_visibility="collapsed", **picker
        )


def _buttons(work: Workspace[Any], pending: Pending, found: Preview) -> None:
    accepted = None
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if found.is_history and found.scenario:
            st.html(tag("span", "These months are past. Months to plan by their pattern:"), width="content")
            months = st.number_input(
                "Months ahead", 1, MAX_MONTHS, 12, width=120, label_visibility="collapsed"
            )
            if st.button("Plan the coming months", type="primary"):
                accepted = pending.read(repeat=months)
        label = "Use these months" if found.kind == "budget" else "Use this file"
        if st.button(label, type="secondary" if found.is_history else "primary", disabled=not found.scenario):
            accepted = found
        st.space("stretch")
        if pending.is_corrected:
            st.button("Undo my corrections", type="tertiary", on_click=pending.start_over)
        if st.button("Cancel"):
            _close()
            st.rerun()
    if accepted and accepted.scenario:
        _close()
        adopt(work, accepted.scenario, pending.files[0].name, brief=found.kind == "budget")
        st.rerun()
    elif accepted:
        st.html(tag("p", accepted.problem, role="alert"))
