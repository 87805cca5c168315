"""Lesson: compilations grow with the number of levels, and bounded questions do not."""

from typing import NamedTuple

import streamlit as st

from planning_core.methods import METRICS
from planning_core.reports import colours
from planning_core.reports.markup import swatch, table
from planning_core.teaching import sizes

from .. import plots
from .example import compilation_name

MAX_LEVELS = 60
BOUNDED = "bounded"  # the key in `sizes` of the bounded question, which is as large as the original task

Sizes = dict[int, dict[str, int]]  # by number of levels: the actions, by metric's name or BOUNDED


class _Curve(NamedTuple):
    label: str
    colour: str
    dashed: bool = False


def lesson() -> None:
    """Show each compilation's number of actions against the number of levels."""
    st.markdown(
        "The paper's compilations copy each action for every way that the books can stand. Evenplan "
        "instead asks a few **bounded questions**, such as *what is the cheapest plan that uses only "
        "levels 2 to 5?* Such a question only takes actions away, so it is never larger than the task, and "
        "the answers trace the whole trade-off. Π# and Πc both stay at about twice the task's size."
    )
    curves = {
        name: _Curve(compilation_name(metric), metric.colour, metric.dashed)
        for name, metric in METRICS.items()
    }
    curves[BOUNDED] = _Curve("A bounded question", colours.BALANCED)
    all_sizes = _sizes_by_levels(tuple(METRICS))
    chart_column, table_column = st.columns([3, 2], gap="medium")
    with table_column:
        levels = st.slider("Levels on a 10×10 grid", 1, MAX_LEVELS, 9, key="growth")
        _show_table(curves, all_sizes[levels])
    with chart_column:
        _show_chart(curves, all_sizes, levels)


def _show_table(curves: dict[str, _Curve], actions: dict[str, int]) -> None:
    rows = [["Task", "Actions", "Against the original"]]
    for name, curve in curves.items():
        ratio = actions[name] / actions[BOUNDED]
        rows.append([swatch(curve.colour, curve.label), f"{actions[name]:,}", f"× {ratio:,.0f}"])
    st.html(table(rows))


def _show_chart(curves: dict[str, _Curve], all_sizes: Sizes, levels: int) -> None:
    traces = [
        {
            "x": list(all_sizes),
            "y": [actions[name] for actions in all_sizes.values()],
            "name": curve.label,
            "line": {"color": curve.colour, "width": 3, "dash": "dash" if curve.dashed else "solid"},
        }
        for name, curve in curves.items()
    ]
    plot = plots.figure(traces, 430, "Levels", {"title": "Actions (log scale)", "type": "log", "dtick": 1})
    plot.add_vline(levels, line_dash="dot", line_color=colours.NEUTRAL)
    plots.show(plot, "growth-chart", "Actions against levels")


@st.cache_data(show_spinner=False)
def _sizes_by_levels(metric_names: tuple[str, ...]) -> Sizes:
    """Count the actions for every number of levels. `metric_names` only keys the cache."""
    return {levels: sizes(levels) for levels in range(1, MAX_LEVELS + 1)}
