"""The tiny task that the lessons share."""

from collections.abc import Sequence

import streamlit as st

from planning_core import Navigation
from planning_core.methods import METRICS, ORDERS, Metric, compile_task
from planning_core.model import Compiled
from planning_core.reports.navigation.static_map import still_map
from planning_core.teaching import task_of

GRID = Navigation([[1, 4, 2], [2, 2, 2]], start=(0, 0), goal=(0, 2))
TASK = task_of(GRID)


def pick_metric() -> Metric:
    name = st.segmented_control(
        "Compilation",
        sorted(METRICS, key=lambda name: (not METRICS[name].in_paper, name)),
        default="count",
        format_func=lambda name: f"Π{METRICS[name].symbol} · {METRICS[name].label}",
        required=True,
        key="lesson-metric",
        persist_state="session",
    )
    return METRICS[name]


def pick_compilation() -> Compiled:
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
    return compile_task(TASK, metric, order)[0]


def draw(grid: Navigation, colour: str, places: Sequence[int]) -> None:
    """`places` are values of the task's one variable."""
    cells = [divmod(place, len(grid.grid[0])) for place in places]
    picture = still_map(grid, [(colour, cells)])
    st.image(picture, width="stretch", alt="The grid, with the route so far")
