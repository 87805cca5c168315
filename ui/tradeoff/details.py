"""Below the fold: every plan in a table, the chosen one step by step, and the other metrics."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from planning_core.methods import METRICS
from planning_core.reports.chart import chart
from planning_core.reports.choice import MOST_LISTED, Choice, choose
from planning_core.reports.choice_html import NARROW
from planning_core.reports.colours import NEUTRAL
from planning_core.reports.plan_tables import plans_table

from .. import plots
from ..messages import notes
from ..page_frame import presenting
from ..session.workspace import Workspace
from .panel import status
from .solving import Solution, front_of, is_complete
from .step_chart import profile_figure


def profile(choice: Choice) -> None:
    plots.show(profile_figure(choice, 300), "profile", "The cost of each step of the plans shown")


def details(work: Workspace[Any], solution: Solution, steps: Callable[[Choice], None] = profile) -> None:
    choice = solution.choice
    if choice is None or presenting():
        return
    names = ["All plans", "Step by step", "Metrics side by side"]
    plans, step_by_step, metrics = st.tabs(names, key="details", on_change="rerun")
    if step_by_step.open:
        with step_by_step:
            steps(choice)
    elif metrics.open:
        with metrics:
            _side_by_side(work, choice)
    else:
        with plans:
            listed = choice.some(MOST_LISTED)
            st.html(plans_table(choice, [*listed, *choice.marks]))
            if len(listed) < len(choice.front):
                notes([f"These are {len(listed)} of {len(choice.front):,}. Share downloads all of them."])


def _side_by_side(work: Workspace[Any], choice: Choice) -> None:
    grid = st.grid(len(METRICS), min_column_width=280)
    for metric in METRICS.values():
        with grid.container(key=f"front-{metric.name}"):
            st.subheader(metric.label, help=metric.meaning)
            outcome = front_of(work, metric.name)
            if outcome.plans:
                other = choose(metric, choice.words, outcome.plans, is_complete(outcome), ("steadiest", ""))
                st.image(
                    chart(other, NARROW, color=NEUTRAL),
                    width="stretch",
                    alt=f"The trade-off for {metric.label}",
                )
                notes([other.sentence])
            if metric is not choice.metric:  # its status stands under the main chart
                status(outcome)
