"""Lesson: four ways to measure how uneven a list of costs is."""

import re
from itertools import pairwise
from typing import Any

import streamlit as st

from planning_core.methods import METRICS
from planning_core.model import number
from planning_core.reports import colours

from .. import plots
from ..messages import box
from ..tradeoff.step_chart import whole_ticks


def lesson() -> None:
    st.markdown(
        "A plan is a list of steps, and each has a cost. Change the list, and watch what each metric minds."
    )
    text = st.text_input(
        "The cost of each step",
        "2, 3, 3, 8, 5, 2, 2, 3",
        max_chars=400,
        key="costs",
        persist_state="session",
    )
    entries = re.findall(r"[^\s,;]+", text)
    if strange := [entry for entry in entries if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,3})?", entry)]:
        box("error", "That list cannot be read", f"{strange[0]!r} is not a cost such as 3 or 2.5.")
        return
    costs = list(map(float, entries))
    picture, figures = st.columns([3, 2], gap="medium")
    cells = [cell for _ in range(0, len(METRICS), 2) for cell in figures.columns(2, border=True)]
    for cell, metric in zip(cells, METRICS.values(), strict=False):
        source = (
            f"The paper's {metric.name.title()}, {metric.symbol}" if metric.in_paper else "Not in the paper"
        )
        cell.metric(f"**{metric.label}**", number(metric.of(costs)))
        cell.caption(f"{metric.meaning.capitalize()}. {source}.")
    if costs:
        with picture:
            _draw(costs)
    st.caption("Try sorting the list: only the biggest jump and the changes care about order.")


def _draw(costs: list[float]) -> None:
    levels, steps = sorted(set(costs)), list(range(1, len(costs) + 1))
    shades = ["rgb({}, {}, {})".format(*shade) for shade in colours.congestion(costs, levels)]
    bars = {
        "type": "bar",
        "x": steps,
        "y": costs,
        "marker": {"color": shades},
        "name": "A colour for each level",
    }
    end = len(costs) + 0.8
    traces: list[dict[str, Any]] = [
        bars,
        _span("Spread", [end, end], [levels[0], levels[-1]], colours.STEADIEST),
    ]
    if jumps := [abs(after - before) for before, after in pairwise(costs)]:
        at = jumps.index(max(jumps))
        traces.append(_span("Biggest jump", [at + 1.5, at + 1.5], costs[at : at + 2], colours.CHEAPEST))
    if changed := [step + 0.5 for step, (a, b) in enumerate(pairwise(costs), 1) if a != b]:
        marker = {"symbol": "triangle-up", "size": 12, "color": colours.BALANCED}
        marks = {"x": changed, "y": [0] * len(changed), "mode": "markers", "cliponaxis": False}
        traces.append(marks | {"name": "A change", "marker": marker})
    x, y = (
        {"title": "Step", "tickvals": steps[:: 1 + len(steps) // 20]},
        whole_ticks([0, *costs]) | {"title": "Cost"},
    )
    plots.show(
        plots.figure(traces, 390, x, y, hovermode=False),
        "costs-chart",
        "The costs, with their spread, biggest jump and changes",
    )


def _span(name: str, x: list[float], y: list[float], colour: str) -> dict[str, object]:
    return {"x": x, "y": y, "name": name, "line": {"color": colour, "width": 4}, "marker": {"size": 10}}
