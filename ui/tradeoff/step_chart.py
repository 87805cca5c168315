"""The Plotly chart of plans step by step."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import plotly.graph_objects as go

from planning_core.reports.choice import Choice
from planning_core.reports.wording import Option, Words

from ..plots import figure

MARKERS_BELOW = 60  # steps; a longer plan is drawn as a bare line
EVERY_TICK_BELOW = 8  # an axis of whole numbers that spans less than this has a tick at each


def profile_figure(choice: Choice, height: int) -> go.Figure:
    """Return a chart of the plans shown: their level over time if costs are time, else each step's cost."""
    words = choice.words
    # The chosen plan goes last, so that it is drawn on top.
    options = choice.shown[::-1]
    if words.time_title:
        traces = [_level_over_time(option, words) for option in options]
    else:
        traces = [_cost_by_step(option) for option in options]
    x_axis = _ticks_for(traces, "x") | {"title": words.time_title or "Step"}
    y_axis = _ticks_for(traces, "y") | {"title": words.level_title, "rangemode": "tozero"}
    return figure(traces, height, x_axis, y_axis, showlegend=True)


def whole_ticks(values: Sequence[float]) -> dict[str, Any]:
    """Return an axis's tick settings. Left to itself, Plotly marks halves between a few whole numbers."""
    is_short = max(values) - min(values) < EVERY_TICK_BELOW
    if is_short and all(value == int(value) for value in values):
        return {"dtick": 1, "tickformat": ",d"}
    return {"tickformat": ",~f"}


def _level_over_time(option: Option, words: Words) -> dict[str, Any]:
    steps = option.plan.steps
    elapsed = accumulate((step.cost for step in steps), initial=0)
    levels = [words.level_height(step.level or 0) for step in steps]
    return {
        "x": [words.time(cost) for cost in elapsed],
        "y": levels + levels[-1:],  # the last level lasts until the plan ends
        "name": f"{option.name}: {words.total(option.plan)}",
        "mode": "lines",
        "line": {"shape": "hv", "color": option.colour, "width": 3},
    }


def _cost_by_step(option: Option) -> dict[str, Any]:
    steps = option.plan.steps
    return {
        "x": list(range(1, len(steps) + 1)),
        "y": [step.cost for step in steps],
        "name": option.name,
        "mode": "lines+markers" if len(steps) < MARKERS_BELOW else "lines",
        "line": {"shape": "hvh", "color": option.colour, "width": 3},
    }


def _ticks_for(traces: list[dict[str, Any]], axis: str) -> dict[str, Any]:
    return whole_ticks([0, *(value for trace in traces for value in trace[axis])])
