"""What all Plotly figures share."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

from planning_core.reports.colours import FAINT

from .page_frame import presenting

CONFIG = {"displayModeBar": False, "doubleClick": False}


def figure(
    traces: list[dict[str, Any]], height: int, x: Any = None, y: Any = None, **layout: Any
) -> go.Figure:
    """`x` and `y` are an axis's title, or all of its settings."""

    def axis(given: Any) -> dict[str, Any]:
        settings = given if isinstance(given, dict) else {"title": given}
        return {"fixedrange": True, "automargin": True, "zeroline": False, "gridcolor": FAINT, **settings}

    defaults = {
        "height": height,
        "margin": {"l": 4, "r": 12, "t": 8, "b": 4},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "xaxis": axis(x),
        "yaxis": axis(y),
        "hovermode": "closest",
        "dragmode": False,
    }
    return go.Figure(traces, defaults | layout)


def show(plot: go.Figure, key: str, alt: str, **options: Any) -> None:
    if presenting():
        large = {"title_font_size": 19, "tickfont_size": 16, "automargin": True}
        plot.update_layout(font_size=18, legend_font_size=16).update_xaxes(**large).update_yaxes(**large)
    st.plotly_chart(plot, key=key, alt=alt, config=CONFIG, **options)
