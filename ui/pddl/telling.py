"""Any plan in words, rows and pictures."""

import textwrap
from itertools import accumulate
from typing import Any

import streamlit as st

from planning_core import Pddl
from planning_core.exports import plan_file
from planning_core.model import number

from .. import plots
from ..markup import Html, table, tag
from ..messages import notes
from ..svg import Axes
from ..tradeoff.choice import Choice
from ..tradeoff.profile import profile_figure
from ..tradeoff.sharing import Exports
from ..tradeoff.words import Words
from ..widgets import download


def words(task: Pddl) -> Words:
    return Words()


def rows(task: Pddl, choice: Choice) -> list[list[Any]]:
    steps = choice.chosen.plan.steps
    totals = accumulate(step.cost for step in steps)
    return [
        ["Action", "Step", "Cost", "Cost so far"],
        *(
            [step.action, i, step.cost, round(total, 3)]
            for i, (step, total) in enumerate(zip(steps, totals, strict=True), 1)
        ),
    ]


def plan_view(task: Pddl, choice: Choice | None) -> None:
    if choice is None:
        notes(["The plan will stand here. The task is under Domain and Problem."])
        return
    plots.show(profile_figure(choice, 210), "steps", "The cost of each step of the plans shown")
    with st.container(height=240, border=False):
        step_list(task, choice)
    with st.container(horizontal=True, vertical_alignment="center"):
        notes([task.description])
        with st.container(width=170):
            download("Plan file", "plan.txt", lambda: plan_file(choice.chosen.plan))


def step_list(task: Pddl, choice: Choice) -> None:
    head, *steps = rows(task, choice)
    st.html(table([head, *([action, *map(number, figures)] for action, *figures in steps)], name="Steps"))


def summary(task: Pddl, choice: Choice) -> str:
    steps = " · ".join(f"{step.action} ({number(step.cost)})" for step in choice.chosen.plan.steps)
    return textwrap.shorten(steps, 1500, placeholder=" …") or "The goal holds already."


def picture(task: Pddl, choice: Choice) -> Html:
    plans = [[step.cost for step in option.plan.steps] for option in choice.shown]
    axes = Axes([0, max(map(len, plans))], [0, *(cost for costs in plans for cost in costs)])
    lines = [
        tag(
            "polyline",
            points=" ".join(
                f"{axes.x(i + end)},{axes.y(cost)}" for i, cost in enumerate(costs) for end in (0, 1)
            ),
            fill="none",
            stroke=option.colour,
            stroke_width=2.5,
        )
        for option, costs in zip(choice.shown, plans, strict=True)
    ]
    return axes.draw(lines[::-1], "Steps taken", "Cost of the step")


EXPORTS = Exports(rows, picture, summary)
