"""One analysis, as the page and the report both show it."""

from typing import Any, NamedTuple

import plotly.graph_objects as go

from planning_core.reports.markup import Html

from ..plots import figure
from .labels import SHADES

RATIOS = [digit * 10.0**power for power in range(-2, 5) for digit in (1, 2, 5)]
RATIO_AXIS = {"type": "log", "tickvals": RATIOS, "ticktext": [f"{ratio:g}×" for ratio in RATIOS]}


class Section(NamedTuple):
    caption: str
    plot: go.Figure
    table: Html = Html()


def heatmap(trace: dict[str, Any], height: int) -> go.Figure:
    style = {"texttemplate": "%{text}", "textfont": {"color": "#1d2430"}, "colorscale": SHADES}
    cells = {"type": "heatmap", "showscale": False, "xgap": 2, "ygap": 2, "hoverinfo": "skip"}
    x = {"side": "top", "tickangle": 0, "tickfont": {"size": 11}, "showgrid": False}
    return figure(
        [trace | style | cells], height, x, {"autorange": "reversed", "showgrid": False, "type": "category"}
    )
