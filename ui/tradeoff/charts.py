"""The front as a staircase, and plans step by step."""

from collections.abc import Sequence
from html import escape
from typing import Any

import plotly.graph_objects as go

from .. import colours
from ..plots import figure
from .choice import Choice, Option

LABELLED = ("cheapest", "balanced", "steadiest")


def front_figure(choice: Choice, height: int, selectable: bool = True) -> go.Figure:
    """A hollow point is not proven. Each point's `customdata` is its plan's id."""
    front, words, metric = choice.front, choice.words, choice.metric
    stairs = {
        **_positions(front[::-1]),
        "mode": "lines",
        "line": {
            "shape": "hv",
            "color": colours.NEUTRAL,
            "width": 2,
            "dash": "solid" if choice.complete else "dot",
        },
        "hoverinfo": "skip",
        "showlegend": False,
    }
    halo = {
        **_positions([choice.chosen] if selectable else []),
        "mode": "markers",
        "marker": {"size": 34, "color": choice.chosen.colour, "opacity": 0.25},
        "unselected": {"marker": {"opacity": 0.25}},
        "hoverinfo": "skip",
        "showlegend": False,
    }
    points = _points(choice, front, 15 if len(front) < 20 else 10) | {"name": "front", "showlegend": False}
    marks = [_points(choice, [mark], 23) | {"name": mark.name} for mark in choice.marks]
    labels = [
        {
            "x": option.plan.dispersion,
            "y": option.plan.cost,
            "text": f"<b>{option.name}</b>",
            "font": {"color": option.colour},
            "showarrow": False,
            "xanchor": "left",
            "yanchor": "bottom",
            "xshift": 9,
            "yshift": 7,
        }
        for option in front
        if option.id in LABELLED
    ]
    everything = _positions([*front, *choice.marks])
    x = _axis(everything["x"], 0.07, 0.6 if len(front) == 1 else 0.26)
    y = _axis(everything["y"], 0.1, 0.14)
    x["title"] = (
        f"← steadier · {metric.label} of {words.level}"
        if metric.in_level_units
        else f"← steadier · {metric.label}"
    )
    x["tickprefix"] = escape(words.dispersion(metric, 0).removesuffix("0"), quote=False)
    y["title"] = f"← cheaper · {words.cost}"
    layout = {"annotations": labels, "clickmode": "event+select", "margin": _margin(everything["y"])}
    return figure([stairs, halo, *marks, points], height, x, y, **layout)


def profile_figure(choice: Choice, height: int) -> go.Figure:
    """What each step of the shown plans costs."""
    traces = [
        {
            "x": list(range(1, len(option.plan.steps) + 1)),
            "y": [step.cost for step in option.plan.steps],
            "name": option.name,
            "mode": "lines+markers" if len(option.plan.steps) < 60 else "lines",
            "line": {"shape": "hvh", "color": option.colour, "width": 3},
            "hovertemplate": "Step %{x}: %{y}",
        }
        for option in choice.shown[::-1]
    ]
    costs = [step.cost for option in choice.shown for step in option.plan.steps]
    y = whole_ticks([0, *costs]) | {"title": f"{choice.words.cost} for the step", "rangemode": "tozero"}
    x = whole_ticks([len(option.plan.steps) for option in choice.shown] + [0]) | {"title": "Step"}
    return figure(traces, height, x, y, showlegend=True)


def whole_ticks(values: Sequence[float]) -> dict[str, Any]:
    """Left to itself, Plotly marks halves between a few whole numbers."""
    few = max(values) - min(values) < 8 and all(value == int(value) for value in values)
    return {"dtick": 1, "tickformat": ",d"} if few else {"tickformat": ",~f"}


def _positions(options: list[Option]) -> dict[str, list[float]]:
    return {
        "x": [option.plan.dispersion for option in options],
        "y": [option.plan.cost for option in options],
    }


def _points(choice: Choice, options: list[Option], size: int) -> dict[str, Any]:
    def described(option: Option) -> str:
        plan, words = option.plan, choice.words
        dispersion = f"{choice.metric.label}: {words.dispersion(choice.metric, plan.dispersion)}"
        lines = [option.name, words.total(plan.cost), dispersion, *([] if plan.proven else ["Not proven"])]
        return "<br>".join(escape(line, quote=False) for line in lines)

    shades = [option.colour for option in options]
    return {
        **_positions(options),
        "mode": "markers",
        "customdata": [option.id for option in options],
        "hovertext": list(map(described, options)),
        "hoverinfo": "text",
        "marker": {
            "size": size,
            "color": shades,
            "symbol": [option.symbol if option.plan.proven else "circle-open" for option in options],
            "line": {"width": 2, "color": shades},
        },
        "unselected": {"marker": {"opacity": 1}},
    }


def _axis(values: list[float], before: float, after: float) -> dict[str, Any]:
    """With room for the labels, which stand above and to the right of their points."""
    low, high = min(values), max(values)
    span = high - low or 3
    return whole_ticks(values) | {"range": [low - before * span, high + after * span], "automargin": False}


def _margin(costs: list[float]) -> dict[str, int]:
    """Room for the axes' labels. Plotly would find it by drawing twice, and this chart follows the brush."""
    decimals = 0 if all(cost == int(cost) for cost in costs) else 4
    return {"l": 46 + 7 * len(f"{1.2 * max(costs):,.{decimals}f}"), "r": 12, "t": 8, "b": 56}
