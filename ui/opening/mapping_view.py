"""The dialog's details: one table at a time with its corrections, and the less usual options."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from planning_core.domains import SAVINGS_STEADY
from planning_core.files import Part, Preview, TablePreview
from planning_core.reports.markup import tag

from ..messages import notes
from ..widgets import bind_pills, bind_selectbox, bind_value, value_and_setter
from .corrections import NAMING_OPTIONS, ROLE_OPTIONS, TYPED_OPTIONS
from .goal_view import goal_field
from .pending_upload import PendingUpload
from .preview_tables import file_table, months_table
from .wording import DATE_ORDERS, DECIMAL_MARKS, ROLE_LABELS, as_label, correction_text

MAX_ROLE_PICKERS = 120
MAX_ROW_TEXT = 70  # characters
AUTOMATIC = "automatic"  # among the roles, to take a correction back
PICKER_LABELS = {**ROLE_LABELS, AUTOMATIC: "Automatic"}
PLANNED_MONTHS = {True: "The coming months", False: "The files' own months"}


def mapping_view(pending: PendingUpload) -> None:
    """Draw the chosen table with the controls that correct it."""
    preview = pending.preview
    if not preview.tables:
        return
    is_budget = preview.kind == "budget"
    with st.container(horizontal=True, gap="xsmall"):
        table = _table_picker(pending, preview)
        if len(table.sheets) > 1:
            on_pick = partial(pending.correct, table, "sheet")
            st.selectbox(
                "Sheet", width=160, **bind_selectbox("open-sheet", table.sheets, table.sheet, on_pick)
            )
        if is_budget:
            _format_picker(pending, table, "dates", "Order of dates", DATE_ORDERS)
        _format_picker(pending, table, "decimal", "Decimal mark", DECIMAL_MARKS)
    if (count := len(pending.files_like(table))) > 1:
        sharing = bind_value("open-sharing", *value_and_setter(pending, "shares_corrections"))
        st.toggle(f"Correct all {count} files with these headings alike", **sharing)
    with st.container(horizontal=True, gap="xsmall", key="roles"):
        for part in _correctable_parts(table)[:MAX_ROLE_PICKERS]:
            _role_picker(pending, table, part)
    st.html(file_table(table))
    notes([_caption(table), *preview.routine_notes])
    if is_budget:
        _row_picker(pending, table)
        _naming_field(pending, table)
        _plan_options(pending)
    if preview.months:
        with st.container(key="months-read"):
            st.html(months_table(preview))
    if pending.is_corrected:
        st.button("Undo my corrections", on_click=pending.clear_corrections)


def _table_picker(pending: PendingUpload, preview: Preview) -> TablePreview:
    """Return the table to show, and draw a select box if there are several. One with a question is shown."""
    tables = preview.tables
    failed = [index for index, table in enumerate(tables) if table.has_error]
    if failed and pending.asked_about != (failed[0], preview.problem):
        pending.shown_table = failed[0]
    pending.asked_about = (failed[0], preview.problem) if failed else None
    index = min(pending.shown_table, len(tables) - 1)
    if len(tables) > 1:
        names = [f"{table.file} ({table.sheet})" if table.sheet else table.file for table in tables]
        binding = bind_selectbox(
            "open-table", range(len(tables)), index, partial(setattr, pending, "shown_table")
        )
        st.selectbox("File", format_func=names.__getitem__, width=240, **binding)
    return tables[index]


def _format_picker(
    pending: PendingUpload, table: TablePreview, option: str, label: str, choices: Mapping[str, str]
) -> None:
    value = pending.corrections_of(table).value(option)
    binding = bind_selectbox(f"open-{option}", choices, value, partial(pending.correct, table, option))
    st.selectbox(label, format_func=choices.__getitem__, width=200, **binding)


def _correctable_parts(table: TablePreview) -> list[Part]:
    """Return the parts that get a role picker. Text gets one only while it might hold the missing dates."""
    has_dates = not table.runs_down or any(part.role == "date" for part in table.parts)
    return [part for part in table.parts if not part.is_empty and not (part.role == "text" and has_dates)]


def _role_picker(pending: PendingUpload, table: TablePreview, part: Part) -> None:
    role = str(part.role)
    roles = list(NAMING_OPTIONS if table.runs_down else ROLE_OPTIONS)
    if role not in roles:
        roles.append(role)
    if any(item.value in (part.key, part.heading) for item in pending.corrections_of(table).items):
        roles.append(AUTOMATIC)
    binding = bind_selectbox(f"role-{part.key}", roles, role, partial(pending.set_role, table, part))
    position = part.key.split()[1]  # the C of "column C"
    with st.container(width=135, gap=None):
        st.html(tag("p", tag("b", position), f" {part.heading}", class_="part", title=part.why or None))
        st.selectbox(
            f"Role of {part.key}",
            format_func=PICKER_LABELS.__getitem__,
            label_visibility="collapsed",
            **binding,
        )


def _caption(table: TablePreview) -> str:
    rows = f"{table.row_count:,} rows"
    if table.row_count > len(table.rows):
        rows = f"the first {len(table.rows):,} of {rows}"
    caption = f"{table.file}: {rows}."
    if table.parts:
        caption += " Coloured cells count."
    return caption


def _row_picker(pending: PendingUpload, table: TablePreview) -> None:
    """Draw the list of the shown rows to leave out. Where rows are parts, they have role pickers instead."""
    if not table.runs_down:
        return
    ignored = [item.value for item in pending.corrections_of(table).items if item.option == "ignore"]
    labels = {
        f"row {number}": f"{number}: {' · '.join(filter(None, cells))}"[:MAX_ROW_TEXT]
        for number, cells in table.rows
        if number in table.records or f"row {number}" in ignored
    }
    left_out = [key for key in ignored if key in labels]

    def on_change(keys: list[str]) -> None:
        pending.take_back(table, left_out)
        for key in keys:
            pending.correct(table, "ignore", key)

    binding = bind_pills(f"open-rows-{table.file}", labels, left_out, on_change)
    st.multiselect(
        "Rows to leave out", format_func=labels.__getitem__, placeholder="Pick or search", **binding
    )


def _naming_field(pending: PendingUpload, table: TablePreview) -> None:
    """Draw the field that gives any name a role, as an option does, and a button to remove each such role."""

    def on_add() -> None:
        if name := st.session_state["open-name"].strip():
            pending.correct(table, st.session_state["open-name-role"], name)

    with (
        st.form("open-naming", clear_on_submit=True, border=False),
        st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"),
    ):
        example = "such as Netflix, row 512 or column F"
        st.text_input("Any text, row or column", key="open-name", placeholder=example, width=300)
        roles = ["ignore", *(role for role in TYPED_OPTIONS if role != "ignore")]
        st.selectbox("Counts as", roles, format_func=ROLE_LABELS.__getitem__, key="open-name-role", width=135)
        st.form_submit_button("Apply", on_click=on_add)
    named = [item for item in pending.corrections_of(table).items if item.option in TYPED_OPTIONS]
    with st.container(horizontal=True, gap="xsmall"):
        for index, item in enumerate(named):
            st.button(
                as_label(correction_text(item)),
                f"take-back-{index}",
                icon=":material/close:",
                on_click=pending.take_back,
                args=(table, [item.value]),
            )


def _plan_options(pending: PendingUpload) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        since = bind_value(
            "open-since",
            pending.overall.value("since"),
            lambda text: pending.correct(None, "since", text.strip()),
        )
        st.text_input(
            "Read from month", placeholder="such as 2026-01", width=150, autocomplete="off", **since
        )
        on_pick = partial(setattr, pending, "wants_forecast")
        months = bind_selectbox("open-forecast", PLANNED_MONTHS, pending.is_forecast, on_pick)
        st.selectbox("Make the plan for", format_func=PLANNED_MONTHS.__getitem__, width=210, **months)
        goal_field(pending, "interest", width=120, placeholder="0%")
        goal_field(pending, "step", width=120, placeholder="automatic")
        steady = bind_selectbox("open-steady", SAVINGS_STEADY, *value_and_setter(pending, "steady"))
        st.selectbox("Keep steady", format_func=str.title, width=130, **steady)
