"""The row of controls above a page's picture."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from planning_core.engines import CHOICES
from planning_core.methods import METRICS, ORDERS
from planning_core.reports.markup import tag

from ..messages import box
from ..page_frame import presenting
from ..session.settings import TIME_LIMITS
from ..session.workspace import Workspace
from ..widgets import is_open, listing, menu, offering, setting, showing
from .scenario_list import scenario_controls, storage_warning, undo_buttons

METRIC_HELP = "How steadiness is measured.\n\n" + "\n".join(
    f"- **{metric.label}**: {metric.meaning}"
    + (f" (the paper's {metric.name.title()}, {metric.symbol})" if metric.in_paper else "")
    for metric in METRICS.values()
)


@contextmanager
def toolbar(work: Workspace[Any], one_metric: bool = False) -> Iterator[None]:
    """The block adds the page's own menus."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="toolbar"):
        if presenting():
            st.html(tag("div", work.scenario.title, class_="headline"))
        else:
            scenario_controls(work)
        undo_buttons(work)
        st.markdown("Steadiness by", help=METRIC_HELP, width="content")
        st.segmented_control(
            "Keep steady by",
            format_func=lambda name: METRICS[name].label,
            required=True,
            disabled=one_metric,
            label_visibility="collapsed",
            **offering("metric", METRICS, *setting(work, "metric")),
        )
        if not presenting():
            st.space("stretch")
        yield


def advanced(work: Workspace[Any]) -> None:
    with menu("Advanced", "tune"):
        if not is_open("Advanced"):
            return
        st.pills(
            "Also run the paper's method",
            format_func=lambda order: f"{order.title()} first",
            selection_mode="multi",
            help="Solves the paper's weighted compilation, and marks its plan next to a plain planner's.",
            **offering("marks", ORDERS, *setting(work, "marks")),
        )
        st.selectbox(
            "Engine",
            help="auto takes Fast Downward where that is quick, and the graph engine beyond.",
            **listing("engine", CHOICES, *setting(work, "engine")),
        )
        st.segmented_control(
            "Time limit",
            format_func="{} s".format,
            required=True,
            **offering("time", TIME_LIMITS, *setting(work, "time_limit")),
        )
        st.toggle(
            "Free steps do not count towards steadiness",
            **showing("free", *setting(work, "ignore_zero_cost")),
        )


def notice(work: Workspace[Any], offer: Callable[[Workspace[Any]], None] | None = None) -> None:
    """It outlasts a stroke, so that the map does not move under the brush. `offer` follows an upload."""
    with st.container(key="notice", horizontal=True, vertical_alignment="center"):
        if shown := work.notice:
            box(shown.tone, shown.heading, *shown.lines)
            if offer and shown.tone == "info":
                offer(work)
            st.button("Dismiss", on_click=setattr, args=(work, "notice", None))
        storage_warning(work)
