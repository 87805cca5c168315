"""The dialog's first view of a budget: the goal, the unusual amounts to tick, and the forecast."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from planning_core import Savings
from planning_core.domains import money, statement
from planning_core.files import UnusualAmount
from planning_core.reports.markup import tag

from ..messages import notes
from ..widgets import bind_value
from .goal_entries import LABELS
from .pending_upload import PendingUpload
from .preview_tables import forecast_table
from .wording import as_label, unusual_text


def goal_view(pending: PendingUpload) -> None:
    """Draw the view, if the corrected files give a budget."""
    unticked, preview = pending.corrected.scenario, pending.preview
    if not isinstance(unticked, Savings):
        return
    goal_column, forecast_column = st.columns([6, 5], gap="medium")
    with goal_column, st.container(gap="xsmall"):
        with st.container(horizontal=True, gap="xsmall"):
            goal_field(pending, "target", width=130)
            goal_field(pending, "saved", width=110, placeholder="0")
            if pending.is_forecast:
                goal_field(pending, "months", width=110)
        if isinstance(preview.scenario, Savings):
            _reach(preview.scenario, is_step_fixed="step" in pending.goal.fields)
        _tick_boxes(pending, unticked)
        with st.container(key="reading-notes", gap=None):
            st.html(tag("p", "How the figures were worked out", class_="lead"))
            notes([*pending.goal.remarks, *preview.notes])
    with forecast_column, st.container(key="forecast"):
        if preview.plan_months:
            st.html(forecast_table(preview))


def goal_field(pending: PendingUpload, name: str, width: int, placeholder: str | None = None) -> None:
    """Draw one of the goal's text fields."""
    on_change = partial(pending.goal_texts.__setitem__, name)
    binding = bind_value(f"open-{name}", pending.goal_texts.get(name, ""), on_change)
    st.text_input(LABELS[name], width=width, placeholder=placeholder, autocomplete="off", **binding)


def ticked_count(pending: PendingUpload) -> int:
    """Return how many of the tick boxes are ticked."""
    return sum(_is_ticked(pending, amounts) for amounts in _grouped(pending.corrected.unusual))


def _reach(goal: Savings, is_step_fixed: bool) -> None:
    """Draw the total spare money, and how far it goes."""
    step = goal.step if is_step_fixed else 1  # an automatic step gets as fine as the target needs
    most = int(statement(goal, [spare - spare % step for spare in goal.spare])[-1].balance)
    months = "one month" if len(goal.spare) == 1 else f"{len(goal.spare)} months"
    total = tag("b", f"{money(goal, sum(goal.spare))} to spare in {months}.")
    is_out_of_reach = goal.target > most
    if is_out_of_reach:
        verdict = f" The target is out of reach by {money(goal, goal.target - most)}."
    elif goal.target:
        verdict = " That covers your target."
    elif most != sum(goal.spare):
        verdict = f" You can reach up to {money(goal, most)}."
    else:
        verdict = ""
    st.html(tag("p", total, verdict, class_="reach short" if is_out_of_reach else "reach", role="status"))


def _tick_boxes(pending: PendingUpload, goal: Savings) -> None:
    groups = _grouped(pending.corrected.unusual)
    if not groups:
        return
    st.html(tag("p", "Should any of these be left out?", class_="lead"))
    with st.container(gap=None, key="unusual"):
        for index, amounts in enumerate(groups):
            on_tick = partial(_set_ticked, pending, amounts)
            binding = bind_value(f"unusual-{index}", _is_ticked(pending, amounts), on_tick)
            st.checkbox(as_label(unusual_text(amounts, goal, pending.corrected.is_typical_month)), **binding)


def _grouped(unusual: Sequence[UnusualAmount]) -> list[list[UnusualAmount]]:
    """Put together a standing transfer that each of several files lists. A one-off stands alone."""
    groups: dict[object, list[UnusualAmount]] = {}
    for index, amount in enumerate(unusual):
        key = (amount.text, amount.total > 0) if amount.is_own_savings else index
        groups.setdefault(key, []).append(amount)
    return list(groups.values())


def _is_ticked(pending: PendingUpload, amounts: Sequence[UnusualAmount]) -> bool:
    return any(amount.ignore in pending.ticked for amount in amounts)


def _set_ticked(pending: PendingUpload, amounts: Sequence[UnusualAmount], is_ticked: bool) -> None:
    values = {amount.ignore for amount in amounts}
    pending.ticked = pending.ticked | values if is_ticked else pending.ticked - values
