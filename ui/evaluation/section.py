"""`Section`, the form of an analysis on the page and in the report, and the chart styles that they share."""

from typing import Any, NamedTuple

import plotly.graph_objects as go

from planning_core.reports.colours import INK
from planning_core.reports.markup import Html

from ..plots import figure

RATIOS = [digit * 10.0**power for power in range(-2, 5) for digit in (1, 2, 5)]
RATIO_AXIS = {"type": "log", "tickvals": RATIOS, "ticktext": [f"{ratio:g}×" for ratio in RATIOS]}
HEATMAP_SHADES = [[0, "#f3effc"], [1, "#a98cee"]]  # light throughout, so that dark text reads on them


class Section(NamedTuple):
    """One analysis: a caption, a chart, and perhaps tables to go under it."""

    caption: str
    plot: go.Figure
    table: Html = Html()


def heatmap(trace: dict[str, Any], height: int) -> go.Figure:
    """Make a heatmap that reads like a table. `trace` gives `x`, `y`, `z`, and the cells' `text`."""
    text_style = {"texttemplate": "%{text}", "textfont": {"color": INK}, "colorscale": HEATMAP_SHADES}
    cell_style = {"type": "heatmap", "showscale": False, "xgap": 2, "ygap": 2, "hoverinfo": "skip"}
    x_axis = {"side": "top", "tickangle": 0, "tickfont": {"size": 11}, "showgrid": False}
    y_axis = {"autorange": "reversed", "showgrid": False, "type": "category"}
    return figure([trace | text_style | cell_style], height, x_axis, y_axis)
