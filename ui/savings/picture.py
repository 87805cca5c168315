"""The deposits against each month's spare, the progress to the goal, and the schedule."""

from html import escape
from itertools import accumulate
from typing import Any

import streamlit as st

from planning_core import Savings
from planning_core.domains import deposits, money, month_names
from planning_core.model import number

from .. import colours, plots
from ..markup import table, tag
from ..messages import notes
from ..tradeoff.choice import Choice
from .telling import effort_model, progress, rows

MONTHS_SIDE_BY_SIDE = 24  # beyond that, a second plan is a line


def deposits_chart(goal: Savings, choice: Choice | None) -> None:
    months, shown = month_names(goal), choice.shown if choice else []

    def bars(name: str, amounts: Any, colour: str, offset: float, width: float) -> dict[str, Any]:
        hover = [
            escape(f"{name}, {m}: {money(goal, a)}", False) for m, a in zip(months, amounts, strict=True)
        ]
        shape = {"offset": offset, "width": width, "marker": {"color": colour, "line": {"width": 0}}}
        return {
            "type": "bar",
            "name": name,
            "x": months,
            "y": amounts,
            "hovertext": hover,
            "hoverinfo": "text",
            **shape,
        }

    # The chosen plan gets the wider bar.
    roomy = len(months) <= MONTHS_SIDE_BY_SIDE
    places = [(-0.38, 0.52), (0.16, 0.22)] if roomy and len(shown) > 1 else [(-0.36, 0.72)]
    traces = [bars("Spare money", goal.spare, colours.FAINT, -0.44, 0.88)] + [
        bars(option.name, deposits(option.plan), option.colour, *place)
        for option, place in zip(shown, places, strict=False)
    ]
    for option in shown[len(places) :]:
        line = {"shape": "hvh", "color": option.colour, "width": 2}
        traces.append(
            {"x": months, "y": deposits(option.plan), "name": option.name, "mode": "lines", "line": line}
        )
    stride = next(stride for stride in (1, 2, 3, 6, 12) if len(months) <= 12 * stride)
    names = [name.replace(" ", "<br>") for name in months[::stride]]
    x = {"type": "category", "tickvals": months[::stride], "ticktext": names, "tickangle": 0}
    y = {"tickprefix": escape(money(goal, 0).removesuffix("0"), False), "tickformat": ",d"}
    plot = plots.figure(traces, 410, x, y, barmode="overlay", showlegend=True)
    plots.show(plot, "deposits", "Each month's deposit against its spare money")
    if choice:
        _meter(goal, choice)
    notes([goal.description, effort_model(goal)])


def schedule(goal: Savings, choice: Choice) -> None:
    head, *months = rows(goal, choice)
    body = [
        [
            name,
            *(money(goal, amount) for amount in amounts),
            number(effort),
            f"{amounts[-1] / (goal.target or 1):.0%}",
        ]
        for name, *amounts, effort in months
    ]
    st.html(table([[*head, "Of the goal"], *body], name="Schedule"))


def _meter(goal: Savings, choice: Choice) -> None:
    """What is saved already, then a piece for each deposit, and any overshoot hatched."""
    amounts = [goal.saved, *deposits(choice.chosen.plan)]
    within = [
        min(amount, max(0, goal.target - before))
        for amount, before in zip(amounts, accumulate(amounts, initial=0), strict=False)
    ]
    colour = choice.chosen.colour
    fills = (
        [colours.NEUTRAL]
        + [colour] * len(goal.spare)
        + [f"repeating-linear-gradient(45deg, {colour} 0 3px, transparent 3px 6px)"]
    )
    pieces = (
        tag("i", style=f"flex:{amount} 0 0; background:{fill}; margin-right:1px")
        for amount, fill in zip([*within, sum(amounts) - sum(within)], fills, strict=True)
        if amount
    )
    st.html(
        tag("div", progress(goal, choice.chosen.plan), tag("div", *pieces, class_="meter"), class_="progress")
    )
