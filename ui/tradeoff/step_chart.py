"""Plans step by step."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import plotly.graph_objects as go

from planning_core.reports.choice import Choice

from ..plots import figure


def profile_figure(choice: Choice, height: int) -> go.Figure:
    """Where costs are time, the level along the way; otherwise the cost of each step."""
    words, traces = choice.words, list[dict[str, Any]]()
    for option in choice.shown[::-1]:
        steps = option.plan.steps
        line = {"shape": "hv" if words.time_title else "hvh", "color": option.colour, "width": 3}
        if words.time_title:
            x = [words.time(cost) for cost in accumulate((step.cost for step in steps), initial=0)]
            y = [words.level_height(step.level or 0) for step in (*steps, *steps[-1:])]
            name, mode = f"{option.name}: {words.total(option.plan)}", "lines"
        else:
            x, y = list(range(1, len(steps) + 1)), [step.cost for step in steps]
            name, mode = option.name, "lines+markers" if len(steps) < 60 else "lines"
        traces.append({"x": x, "y": y, "name": name, "mode": mode, "line": line})
    x_axis, y_axis = (whole_ticks([0, *(value for trace in traces for value in trace[a])]) for a in "xy")
    y_axis |= {"title": words.level_title, "rangemode": "tozero"}
    return figure(traces, height, x_axis | {"title": words.time_title or "Step"}, y_axis, showlegend=True)


def whole_ticks(values: Sequence[float]) -> dict[str, Any]:
    """Left to itself, Plotly marks halves between a few whole numbers."""
    few = max(values) - min(values) < 8 and all(value == int(value) for value in values)
    return {"dtick": 1, "tickformat": ",d"} if few else {"tickformat": ",~f"}
