"""What the lessons share: a tiny task, the controls that pick its compilation, and its map."""

from collections.abc import Sequence

import streamlit as st

from planning_core import Navigation
from planning_core.methods import METRICS, ORDERS, Metric, compile_task
from planning_core.model import Compiled
from planning_core.reports.navigation.static_map import static_map
from planning_core.teaching import task_of

GRID = Navigation([[1, 4, 2], [2, 2, 2]], start=(0, 0), goal=(0, 2))
TASK = task_of(GRID)


def compilation_name(metric: Metric) -> str:
    """Name a metric's compilation as the paper does, as in "ΠR · Spread"."""
    return f"Π{metric.symbol} · {metric.label}"


def pick_metric() -> Metric:
    """Show a control for the metric, whose value all lessons share, and return the one selected."""
    papers_first = sorted(METRICS, key=lambda name: (not METRICS[name].in_paper, name))
    name = st.segmented_control(
        "Compilation",
        papers_first,
        default="count",
        format_func=lambda name: compilation_name(METRICS[name]),
        required=True,
        key="lesson-metric",
        persist_state="session",
    )
    return METRICS[name]


def pick_compilation() -> Compiled:
    """Show controls for the metric and the order, and return `TASK` compiled for them."""
    with st.container(horizontal=True, vertical_alignment="bottom", width="content"):
        metric = pick_metric()
        order = st.segmented_control(
            "Order",
            ORDERS,
            default="uniformity",
            format_func=lambda order: f"{order.title()} first",
            required=True,
            key="lesson-order",
            persist_state="session",
        )
    compiled, _ = compile_task(TASK, metric, order)
    return compiled


def show_route(grid: Navigation, colour: str, places: Sequence[int]) -> None:
    """Show a route on a grid. `places` are values of the task's one variable, which numbers cells by row."""
    cells = [divmod(place, len(grid.grid[0])) for place in places]
    picture = static_map(grid, [(colour, cells)])
    st.image(picture, width="stretch", alt="The grid, with the route so far")
