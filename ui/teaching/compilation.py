"""Lesson: what a compilation adds, and its plan step by step."""

from collections.abc import Iterable

import streamlit as st

from planning_core.model import Compiled, Task
from planning_core.reports import colours
from planning_core.reports.markup import table, tag
from planning_core.teaching import action_kinds, describe, search

from .example import GRID, draw, pick_compilation


def lesson() -> None:
    st.markdown(
        "An ordinary planner only adds up costs. The paper rewrites the task so that it keeps its own "
        "books on uniformity, and pays a penalty, ω, for every notch of unevenness. Πc is "
        "Evenplan's own, in the same style: it pays each time that it lets go of the last level."
    )
    compiled = pick_compilation()
    _walk(compiled)
    _additions(compiled)


def _walk(compiled: Compiled) -> None:
    task = compiled.as_task()
    moments = search(task).moments
    picture, books = st.columns([1, 2], gap="medium")
    key = f"moment-{len(moments)}"
    now = books.slider("Step through the compiled plan", 0, len(moments) - 1, 1, key=key)
    with picture:
        draw(GRID, colours.STEADIEST, [moment.state[0] for moment in moments[: now + 1]])
    rows: list[list[object]] = [["Action", "Cost", *(variable.name for variable in task.variables)]]
    before: dict[str, str] = {}
    for moment in moments[: now + 1]:
        values = describe(task, moment.state)
        cells = [tag("mark", v) if before and before[name] != v else v for name, v in values.items()]
        rows.append([moment.action or "At the start", moment.cost, *cells])
        before = values
    books.html(table(rows, [now], "The compiled plan so far"))


def _additions(compiled: Compiled) -> None:
    task, original = compiled.as_task(), compiled.task
    propositions, actions = st.columns([1, 2], gap="medium")
    with propositions:
        st.subheader("New propositions")
        st.html(table([["Variable", "Values"], *([v.name, ", ".join(v.values)] for v in compiled.variables)]))
    with actions:
        st.subheader(f"{len(original.cost)} actions become {len(task.cost)}")
        rows: list[list[object]] = [["For example", "How many", "Needs", "Makes", "Costs"]]
        for count, index in action_kinds(compiled).values():
            name, pre, effects = task.actions[index]
            rows.append([name, count, _facts(task, pre), _facts(task, effects), int(task.cost[index])])
        st.html(table(rows, name="The families of actions"))


def _facts(task: Task, facts: Iterable[tuple]) -> str:
    return ", ".join(f"{task.variables[v].name}={task.variables[v].values[value]}" for v, value, *_ in facts)
