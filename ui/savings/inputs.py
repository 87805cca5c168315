"""The savings goal, as a form that applies every change at once."""

import datetime
import re
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from planning_core import InputError, Savings
from planning_core.domains import MAX_MONEY, MAX_MONTHS, MONTH_NAMES, SAVINGS_STEADY, month_names

from ..session.workspace import Workspace
from ..widgets import is_open, listing, menu, offering, showing


def goal_form(work: Workspace[Savings]) -> None:
    goal = work.scenario
    same = goal.spare[0] if len(set(goal.spare)) == 1 else None
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        amount: dict[str, Any] = {"max_value": MAX_MONEY, "width": 150}
        st.number_input("Target", 0, step=goal.step, **amount, **_field(work, "target"))
        st.number_input("Already saved", 0, step=goal.step, **amount, **_field(work, "saved"))
        horizon = showing("months", len(goal.spare), lambda months: _set_horizon(work, months))
        st.number_input("Months", 1, MAX_MONTHS, width=130, **horizon)
        st.number_input("Deposit step", 1, step=5, **amount, **_field(work, "step"))
        spare = showing("spare", same, lambda value: _set_all(work, value))
        st.number_input("Spare each month", 0, step=goal.step, placeholder="varies", **amount, **spare)
        _month_by_month(work)
        steady = offering("steady", SAVINGS_STEADY, goal.steady, lambda what: work.edit(steady=what))
        st.segmented_control("Keep steady", format_func=str.title, required=True, **steady)
        _more(work)


def _field(work: Workspace[Savings], name: str) -> dict[str, Any]:
    return showing(name, getattr(work.scenario, name), lambda value: work.edit(**{name: value}))


def _set_horizon(work: Workspace[Savings], months: int) -> None:
    """New months repeat the same month of the year before, or else the last one."""
    spare = list(work.scenario.spare[:months])
    while len(spare) < months:
        spare.append(spare[-12] if len(spare) >= 12 else spare[-1])
    work.edit(spare=spare)
    work.renew()


def _set_all(work: Workspace[Savings], spare: int | None) -> None:
    if spare is not None:
        work.edit(spare=[spare] * len(work.scenario.spare))
        work.renew()


def _month_by_month(work: Workspace[Savings]) -> None:
    goal, key = work.scenario, f"spare-{work.epoch}"

    def take_edits() -> None:
        edits = {int(row): cells.get("Spare") for row, cells in st.session_state[key]["edited_rows"].items()}
        work.edit(spare=[int(edits.get(month, old) or 0) for month, old in enumerate(work.scenario.spare)])

    with menu("Month by month", "calendar_month"):
        if is_open("Month by month"):
            st.data_editor(
                pd.DataFrame({"Month": month_names(goal), "Spare": goal.spare}),
                width=300,
                hide_index=True,
                disabled=["Month"],
                column_config={
                    "Spare": st.column_config.NumberColumn(min_value=0, max_value=MAX_MONEY, step=1)
                },
                key=key,
                on_change=take_edits,
                alt="The spare money of each month",
            )


def _more(work: Workspace[Savings]) -> None:
    goal = work.scenario
    year, month = map(int, (goal.first_month or f"{datetime.date.today().year + 1}-01").split("-"))
    name = MONTH_NAMES[month - 1]

    def start_in(name: str, year: int) -> None:
        work.edit(first_month=f"{year:04}-{MONTH_NAMES.index(name) + 1:02}")

    with menu("More", "more_horiz"):
        if not is_open("More"):
            return
        with st.container(width=380):
            with st.container(horizontal=True):
                st.selectbox(
                    "First month", **listing("month", MONTH_NAMES, name, partial(start_in, year=year))
                )
                st.number_input("Year", 0, 9999, **showing("year", year, partial(start_in, name)))
                st.text_input("Currency", max_chars=8, **_field(work, "currency"))
            table = st.session_state.get("refused-table") or ", ".join(map(str, goal.effort or ()))
            st.text_input(
                "Effort table, as in the paper",
                placeholder="such as 0, 2, 3, 7, 8",
                **showing("effort", table, lambda text: _set_table(work, text)),
            )
            st.caption(
                "The effort of depositing 0, 1, 2… steps, in any month. Leave it empty for the formula."
            )


def _set_table(work: Workspace[Savings], text: str) -> None:
    """A table that is refused stays in its field, to be corrected."""
    st.session_state["refused-table"] = text
    with work.guard("The effort table was not changed"):
        entries = re.findall(r"[^\s,;]+", text)
        if strange := [entry for entry in entries if not re.fullmatch("[0-9]{1,12}", entry)]:
            raise InputError(f"{strange[0]!r} is not a whole number of 0 or more.")
        work.set(replace(work.scenario, effort=list(map(int, entries)) or None, description=""))
        del st.session_state["refused-table"]
