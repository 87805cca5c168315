"""The dialog's first view of a budget: the goal, the choices about unusual amounts, and the forecast."""

from functools import partial

import streamlit as st

from planning_core import Savings
from planning_core.files import UnusualAmount
from planning_core.reports.markup import tag

from ..messages import notes
from ..widgets import bind_selectbox, bind_value
from .goal_entries import LABELS
from .pending_upload import PendingUpload
from .preview_tables import forecast_table
from .reach import reach_of
from .unusual_choices import Choice, choices_for
from .wording import as_label, bills_text, choice_label, effect_text, unusual_text


def goal_view(pending: PendingUpload) -> None:
    """Draw the view, if the corrected files give a budget."""
    goal, preview = pending.corrected.scenario, pending.preview
    if not isinstance(goal, Savings):
        return
    chosen = preview.scenario if isinstance(preview.scenario, Savings) else None
    goal_column, forecast_column = st.columns([6, 5], gap="medium")
    with goal_column, st.container(gap="xsmall"):
        with st.container(horizontal=True, gap="xsmall"):
            goal_field(pending, "target", width=130, placeholder="0" if chosen and chosen.bills else None)
            goal_field(pending, "saved", width=110, placeholder="0")
            if pending.is_forecast:
                goal_field(pending, "months", width=110)
        with st.container():  # always there, so that the choices below keep their place when this goes
            if chosen:
                _reach(chosen, is_step_fixed="step" in pending.goal.fields)
        if pending.corrected.unusual:
            st.html(tag("p", "How should these count?", class_="lead"))
            with st.container(gap="xsmall", key="unusual"):
                for index, amount in enumerate(pending.corrected.unusual):
                    _choice_buttons(pending, amount, goal, f"unusual-{index}")
        with st.container(key="reading-notes", gap=None):
            notes([bills_text(chosen) if chosen else "", *pending.goal.remarks, *preview.notes])
    with forecast_column, st.container(key="forecast"):
        if preview.plan_months:
            st.html(forecast_table(preview))


def goal_field(pending: PendingUpload, name: str, width: int, placeholder: str | None = None) -> None:
    """Draw one of the goal's text fields."""
    on_change = partial(pending.goal_texts.__setitem__, name)
    binding = bind_value(f"open-{name}", pending.goal_texts.get(name, ""), on_change)
    st.text_input(LABELS[name], width=width, placeholder=placeholder, autocomplete="off", **binding)


def _reach(goal: Savings, is_step_fixed: bool) -> None:
    """Draw the total spare money, and how far it goes."""
    total, verdict, is_short = reach_of(goal, is_step_fixed)
    style = "reach short" if is_short else "reach"
    st.html(tag("p", tag("b", total), f" {verdict}", class_=style, role="status"))


def _choice_buttons(pending: PendingUpload, amount: UnusualAmount, goal: Savings, name: str) -> None:
    """Draw the ways in which an unusual amount can count, each with what it changes."""
    corrected, offered = pending.corrected, choices_for(amount)
    effects = pending.choices.effects(corrected, amount, pending.repeat)
    captions = [
        "" if choice is Choice.AS_IT_IS else effect_text(effects.get(choice), goal) for choice in offered
    ]
    chosen = pending.choices.of(amount)
    binding = bind_selectbox(name, offered, chosen, partial(pending.choices.choose, amount))
    del binding["filter_mode"]  # the only argument of a select box that radio buttons lack
    st.radio(
        as_label(unusual_text(amount, goal, corrected.is_typical_month)),
        format_func=partial(choice_label, amount),
        captions=[as_label(caption) if caption else "" for caption in captions],
        horizontal=True,
        **binding,
    )
