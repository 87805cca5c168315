"""Lesson: the weight ω decides which point of the front comes back."""

import streamlit as st

from planning_core import Navigation, pareto_front
from planning_core.methods import Metric
from planning_core.reports import colours
from planning_core.reports.choice import Option, named
from planning_core.reports.markup import tag
from planning_core.teaching import task_of, with_omega

from .. import plots
from .example import draw, pick_metric

# Its levels are 1 to 4 without a gap, so the rank that ω multiplies is the dispersion itself.
GRID = Navigation([[2, 1, 4, 4, 3, 2], [2, 1, 3, 3, 4, 2], [2] * 6], start=(0, 0), goal=(0, 5))
TASK = task_of(GRID)
MOST = 3.0


def lesson() -> None:
    st.markdown(
        "A compilation minimises **cost + ω × dispersion**. A small ω puts cost first and a large one "
        "uniformity; in between, the answer flips wherever two plans' lines cross."
    )
    with st.container(horizontal=True, gap="medium"):
        metric = pick_metric()
        omega = st.slider("ω, the price of one notch of dispersion", 0.1, MOST, 0.5, 0.1, "%.1f", key="omega")
    found = with_omega(TASK, metric, omega)
    front = _front(metric.name)
    winner = next(option for option in front if option.plan.cost == found.cost)
    picture, chart = st.columns([2, 3], gap="medium")
    with picture:
        said = f"{winner.name} wins: cost {found.cost}, {metric.label.lower()} {found.dispersion}."
        st.html(tag("p", said, class_="sentence", role="status"))
        draw(
            GRID, winner.colour, [TASK.initial[0], *(TASK.actions[i].effects[0].value for i in found.actions)]
        )
    with chart:
        _lines(front, winner, metric, omega)


@st.cache_resource(show_spinner=False)
def _front(metric: str) -> list[Option]:
    return named(pareto_front(GRID, metric, engine="pyperplan").plans, complete=True)


def _lines(front: list[Option], winner: Option, metric: Metric, omega: float) -> None:
    traces: list[dict[str, object]] = [
        {
            "x": [0, MOST],
            "y": [option.plan.cost, option.plan.cost + MOST * option.plan.dispersion],
            "name": f"{option.name}: {option.plan.cost} + ω × {option.plan.dispersion}",
            "mode": "lines",
            "line": {"color": option.colour, "width": 5 if option is winner else 2},
        }
        for option in front
    ]
    total = winner.plan.cost + omega * winner.plan.dispersion
    traces.append(
        {"x": [omega], "y": [total], "marker": {"size": 17, "color": winner.colour}, "showlegend": False}
    )
    plot = plots.figure(
        traces,
        390,
        {"title": "ω", "range": [0, MOST + 0.1]},
        f"Cost + ω × {metric.label.lower()}",
        hovermode=False,
    )
    plots.show(
        plot.add_vline(omega, line_dash="dot", line_color=colours.NEUTRAL),
        "omega-chart",
        "Each plan's weighted cost against ω",
    )
