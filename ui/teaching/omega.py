"""Lesson: the weight ω decides which point of the front comes back."""

import streamlit as st

from planning_core import Navigation, pareto_front
from planning_core.methods import Metric
from planning_core.reports import colours
from planning_core.reports.choice import Option, name_plans
from planning_core.reports.markup import tag
from planning_core.teaching import task_of, with_omega

from .. import plots
from .example import pick_metric, show_route

# Its levels are 1 to 4 without a gap, so the rank that ω multiplies is the dispersion itself.
GRID = Navigation([[2, 1, 4, 4, 3, 2], [2, 1, 3, 3, 4, 2], [2] * 6], start=(0, 0), goal=(0, 5))
TASK = task_of(GRID)
MAX_OMEGA = 3.0


def lesson() -> None:
    """Show the plan that the compilation returns for a slider's ω, beside every plan's weighted cost."""
    st.markdown(
        "A compilation minimises **cost + ω × dispersion**. A small ω puts cost first and a large one "
        "uniformity; in between, the answer flips wherever two plans' lines cross."
    )
    with st.container(horizontal=True, gap="medium"):
        metric = pick_metric()
        omega = st.slider(
            "ω, the price of one notch of dispersion", 0.1, MAX_OMEGA, 0.5, 0.1, "%.1f", key="omega"
        )
    found = with_omega(TASK, metric, omega)
    front = _front(metric.name)
    winner = next(option for option in front if option.plan.cost == found.cost)
    map_column, chart_column = st.columns([2, 3], gap="medium")
    with map_column:
        headline = f"{winner.name} wins: cost {found.cost}, {metric.label.lower()} {found.dispersion}."
        st.html(tag("p", headline, class_="sentence", role="status"))
        places_entered = [TASK.actions[index].effects[0].value for index in found.actions]
        show_route(GRID, winner.colour, [TASK.initial[0], *places_entered])
    with chart_column:
        _show_chart(front, winner, metric, omega)


@st.cache_resource(show_spinner=False)
def _front(metric_name: str) -> list[Option]:
    return name_plans(pareto_front(GRID, metric_name, engine="pyperplan").plans, complete=True)


def _weighted_cost(option: Option, omega: float) -> float:
    return option.plan.cost + omega * option.plan.dispersion


def _show_chart(front: list[Option], winner: Option, metric: Metric, omega: float) -> None:
    """Show each plan's weighted cost as a line against ω, with a dot on the winner's."""
    traces: list[dict[str, object]] = [
        {
            "x": [0, MAX_OMEGA],
            "y": [option.plan.cost, _weighted_cost(option, MAX_OMEGA)],
            "name": f"{option.name}: {option.plan.cost} + ω × {option.plan.dispersion}",
            "mode": "lines",
            "line": {"color": option.colour, "width": 5 if option is winner else 2},
        }
        for option in front
    ]
    dot = {"size": 17, "color": winner.colour}
    traces.append({"x": [omega], "y": [_weighted_cost(winner, omega)], "marker": dot, "showlegend": False})
    x_axis = {"title": "ω", "range": [0, MAX_OMEGA + 0.1]}
    plot = plots.figure(traces, 390, x_axis, f"Cost + ω × {metric.label.lower()}", hovermode=False)
    plot.add_vline(omega, line_dash="dot", line_color=colours.NEUTRAL)
    plots.show(plot, "omega-chart", "Each plan's weighted cost against ω")
