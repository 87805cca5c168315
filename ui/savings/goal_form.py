"""The savings goal, as a form that applies every change at once.

Its fields hold text, because a browser's number fields drop signs and separators without a word.
"""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from planning_core import Savings
from planning_core.domains import MAX_MONTHS, MONTH_NAMES, SAVINGS_STEADY

from ..assets import asset
from ..page_frame import presenting
from ..session.workspace import Notice, Workspace
from ..widgets import is_open, listing, menu, offering, showing
from . import parse_entries
from .month_editor import month_by_month
from .parse_entries import Entry

Reader = Callable[[Savings, str], Entry]


def goal_form(work: Workspace[Savings]) -> None:
    goal = work.scenario
    st.html(f"<style>{asset('savings/savings.css')}</style>")

    def amount(label: str, field: str, value: int | None, width: int) -> None:
        shown = "" if value is None else str(value)  # with separators, one more digit would make decimals
        _field(work, label, shown, lambda now, text: _amount(work, now, field, text), width, "varies")

    def horizon(now: Savings, text: str) -> Entry:
        return parse_entries.horizon(now, text, work.memo.setdefault("cropped", {}))

    def nudge_target(by: int) -> None:
        work.edit(target=max(0, work.scenario.target + by * work.scenario.step))

    def nudge_months(by: int) -> None:
        _enter(work, "Months", horizon, str(min(max(len(work.scenario.spare) + by, 1), MAX_MONTHS)))

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="goal"):
        amount("Target", "target", goal.target, 110)
        _nudges("target", "Lower the target", "Raise the target", nudge_target)
        _field(work, "Months", str(len(goal.spare)), horizon, 64)
        _nudges("months", "One month fewer", "One month more", nudge_months)
        amount("Already saved", "saved", goal.saved, 110)
        _field(
            work, "Interest a year", f"{goal.interest:.10g}%", lambda _, text: parse_entries.rate(text), 105
        )
        if not presenting():
            amount("Deposit in steps of", "step", goal.step, 130)
            amount("Spare each month", "spare", goal.spare[0] if len(set(goal.spare)) == 1 else None, 125)
        month_by_month(work)
        if not presenting():
            _more(work)


def _amount(work: Workspace[Savings], goal: Savings, field: str, text: str) -> Entry:
    if field == "spare" and not text.strip() and len(set(goal.spare)) > 1:
        return Entry({})
    entry = parse_entries.amount(goal, field, text)
    if field == "spare":  # it goes for the months that were cut off too
        work.memo.pop("cropped", None)
    return entry


def _field(
    work: Workspace[Savings], label: str, value: str, read: Reader, width: int, placeholder: str | None = None
) -> None:
    """Text that is refused stays in its field to be corrected, for as long as the message does."""
    refused_in, text, notice = work.memo.get("refused", ("", "", None))
    shown = text if refused_in == label and notice is work.notice else value
    st.text_input(
        label,
        width=width,
        placeholder=None if value else placeholder,
        autocomplete="off",
        **showing(label, shown, partial(_enter, work, label, read)),
    )


def _enter(work: Workspace[Savings], label: str, read: Reader, text: str) -> None:
    work.notice = None
    with work.guard(f"“{label}” was not changed"):
        fields, remarks = read(work.scenario, text)
        work.set(replace(work.scenario, **fields))
        work.notice = Notice("info", label, tuple(remarks)) if remarks else None
        return
    work.memo["refused"] = label, text, work.notice


def _nudges(name: str, less: str, more: str, nudge: Callable[[int], None]) -> None:
    with st.container(horizontal=True, gap=None, width="content", key=f"nudges-{name}"):
        st.button(less, icon=":material/remove:", on_click=nudge, args=(-1,))
        st.button(more, icon=":material/add:", on_click=nudge, args=(1,))


def _more(work: Workspace[Savings]) -> None:
    goal = work.scenario
    year, month = (goal.first_month or f"{datetime.date.today().year + 1}-01").split("-")

    def start_in(name: str) -> None:
        work.edit(first_month=f"{year}-{MONTH_NAMES.index(name) + 1:02}")

    with menu("More", "more_horiz"):
        if not is_open("More"):
            return
        with st.container(width=380):
            with st.container(horizontal=True):
                st.selectbox(
                    "First month", **listing("month", MONTH_NAMES, MONTH_NAMES[int(month) - 1], start_in)
                )
                _field(
                    work, "Year", year, lambda _, text: Entry({"first_month": f"{text.strip()}-{month}"}), 90
                )
                _field(work, "Currency", goal.currency, lambda _, text: Entry({"currency": text.strip()}), 90)
            steady = offering("steady", SAVINGS_STEADY, goal.steady, lambda what: work.edit(steady=what))
            st.segmented_control("Keep steady", format_func=str.title, required=True, **steady)
            st.caption("Effort keeps the share of each month's spare money steady, in place of the amount.")
            table = ", ".join(map(str, goal.effort or ()))
            _field(
                work,
                "Effort table",
                table,
                lambda _, text: parse_entries.effort_table(text),
                380,
                "such as 0, 2, 3, 7",
            )
            st.caption(
                "As in the paper: the effort of depositing 0, 1, 2… steps, in any month. Without it, all of "
                "a month's spare money is an effort of 100, and half of it 25."
            )
