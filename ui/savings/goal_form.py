"""The savings goal, as a form that applies every change at once.

Its fields hold text, because a browser's number fields silently drop signs and separators.
"""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from planning_core import Savings
from planning_core.domains import MAX_MONTHS, MONTH_NAMES, SAVINGS_STEADY

from ..assets import style_element
from ..page_frame import is_presenting
from ..session.workspace import Notice, Workspace
from ..widgets import bind_pills, bind_selectbox, bind_value, is_open, menu
from . import parse_entries
from .month_editor import month_by_month_menu
from .parse_entries import Change

# Keys of `Workspace.page_state`.
CROPPED_MONTHS = "cropped months"  # the spare money of the months that were cut off, by index
REFUSED_ENTRY = "refused entry"  # the label of a field, the text that it refused, and the notice about that

Parser = Callable[[str], Change]  # takes a field's text, and may raise `InputError`


def goal_form(workspace: Workspace[Savings]) -> None:
    """Draw the row of fields for the goal. Presentation mode shows fewer."""
    goal = workspace.scenario
    st.html(style_element("savings/savings.css"))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="goal"):
        _amount_field(workspace, "Target", "target", goal.target, width=110)
        _steppers("target", "Lower the target", "Raise the target", partial(_step_target, workspace))
        _text_field(workspace, "Months", str(len(goal.spare)), partial(_parse_horizon, workspace), width=64)
        _steppers("months", "One month fewer", "One month more", partial(_step_months, workspace))
        _amount_field(workspace, "Already saved", "saved", goal.saved, width=110)
        _text_field(workspace, "Interest a year", f"{goal.interest:.10g}%", parse_entries.rate, width=105)
        if not is_presenting():
            _amount_field(workspace, "Deposit in steps of", "step", goal.step, width=130)
            spare = None if _spare_varies(goal) else goal.spare[0]
            _amount_field(workspace, "Spare each month", "spare", spare, width=125)
        month_by_month_menu(workspace)
        if not is_presenting():
            _more_menu(workspace)


def _amount_field(
    workspace: Workspace[Savings], label: str, field: str, value: int | None, width: int
) -> None:
    """Draw the field for an amount of the goal. `value` is None if it differs from month to month."""
    # No thousands separators: one more digit typed after "1,200" would be read as decimals.
    text = "" if value is None else str(value)
    _text_field(workspace, label, text, partial(_parse_amount, workspace, field), width, placeholder="varies")


def _text_field(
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
        placeholder=None if value else placeholder,
        autocomplete="off",
        **bind_value(
            label, refused_text if is_refused else value, partial(_apply_text, workspace, label, parse)
        ),
    )


def _apply_text(workspace: Workspace[Savings], label: str, parse: Parser, text: str) -> None:
    workspace.notice = None
    with workspace.reporting_errors(f"“{label}” was not changed"):
        fields, remarks = parse(text)
        workspace.update(replace(workspace.scenario, **fields))
        if remarks:
            workspace.notice = Notice("info", label, tuple(remarks))
        return
    workspace.page_state[REFUSED_ENTRY] = label, text, workspace.notice


def _parse_amount(workspace: Workspace[Savings], field: str, text: str) -> Change:
    goal = workspace.scenario
    if field == "spare" and not text.strip() and _spare_varies(goal):
        return Change({})  # the field is empty while the months differ
    change = parse_entries.amount(goal, field, text)
    if field == "spare":  # the new amount holds for the months that were cut off too
        workspace.page_state.pop(CROPPED_MONTHS, None)
    return change


def _parse_horizon(workspace: Workspace[Savings], text: str) -> Change:
    return parse_entries.horizon(
        workspace.scenario, text, workspace.page_state.setdefault(CROPPED_MONTHS, {})
    )


def _spare_varies(goal: Savings) -> bool:
    return len(set(goal.spare)) > 1


def _steppers(name: str, down_label: str, up_label: str, on_step: Callable[[int], None]) -> None:
    """Draw a minus and a plus button, which call `on_step` with -1 and 1."""
    with st.container(horizontal=True, gap=None, width="content", key=f"nudges-{name}"):
        st.button(down_label, icon=":material/remove:", on_click=on_step, args=(-1,))
        st.button(up_label, icon=":material/add:", on_click=on_step, args=(1,))


def _step_target(workspace: Workspace[Savings], direction: int) -> None:
    goal = workspace.scenario
    workspace.edit(target=max(0, goal.target + direction * goal.step))


def _step_months(workspace: Workspace[Savings], direction: int) -> None:
    months = min(max(len(workspace.scenario.spare) + direction, 1), MAX_MONTHS)
    _apply_text(workspace, "Months", partial(_parse_horizon, workspace), str(months))


def _more_menu(workspace: Workspace[Savings]) -> None:
    goal = workspace.scenario
    with menu("More", "more_horiz"):
        if not is_open("More"):
            return
        with st.container(width=380):
            with st.container(horizontal=True):
                _first_month_fields(workspace)
                _text_field(workspace, "Currency", goal.currency, _parse_currency, width=90)
            binding = bind_pills(
                "steady", SAVINGS_STEADY, goal.steady, lambda new: workspace.edit(steady=new)
            )
            st.segmented_control("Keep steady", format_func=str.title, required=True, **binding)
            st.caption("Effort keeps the share of each month's spare money steady, in place of the amount.")
            _text_field(
                workspace,
                "Effort table",
                ", ".join(map(str, goal.effort_table or ())),
                parse_entries.effort_table,
                width=380,
                placeholder="such as 0, 2, 3, 7",
            )
            st.caption(
                "As in the paper: the effort of depositing 0, 1, 2… steps, in any month. Without it, all of "
                "a month's spare money is an effort of 100, and half of it 25."
            )


def _first_month_fields(workspace: Workspace[Savings]) -> None:
    next_january = f"{datetime.date.today().year + 1}-01"
    year, month = (workspace.scenario.first_month or next_january).split("-")

    def on_month(name: str) -> None:
        workspace.edit(first_month=f"{year}-{MONTH_NAMES.index(name) + 1:02}")

    def parse_year(text: str) -> Change:
        return Change({"first_month": f"{text.strip()}-{month}"})

    st.selectbox("First month", **bind_selectbox("month", MONTH_NAMES, MONTH_NAMES[int(month) - 1], on_month))
    _text_field(workspace, "Year", year, parse_year, width=90)


def _parse_currency(text: str) -> Change:
    return Change({"currency": text.strip()})
