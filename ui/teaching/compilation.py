"""Lesson: what a compilation adds, and its plan step by step."""

from collections.abc import Iterable

import streamlit as st

from planning_core.model import Compiled, Task
from planning_core.reports import colours
from planning_core.reports.markup import table, tag
from planning_core.teaching import action_kinds, describe, search

from .example import GRID, pick_compilation, show_route


def lesson() -> None:
    """Show the selected compilation's plan, and the variables and actions that it adds."""
    st.markdown(
        "An ordinary planner only adds up costs. The paper rewrites the task so that it keeps its own "
        "books on uniformity, and pays a penalty, ω, for every notch of unevenness. Πc is "
        "Evenplan's own, in the same style: it pays each time that it lets go of the last level."
    )
    compiled = pick_compilation()
    _show_plan(compiled)
    _show_additions(compiled)


def _show_plan(compiled: Compiled) -> None:
    """Show the compiled plan up to a slider's step, on the map and as a table of states."""
    task = compiled.as_task()
    moments = search(task).moments
    map_column, table_column = st.columns([1, 2], gap="medium")
    # A plan of another length gets a new slider, as the old position might be past its end.
    key = f"moment-{len(moments)}"
    step = table_column.slider("Step through the compiled plan", 0, len(moments) - 1, 1, key=key)
    so_far = moments[: step + 1]
    with map_column:
        show_route(GRID, colours.STEADIEST, [moment.state[0] for moment in so_far])

    rows: list[list[object]] = [["Action", "Cost", *(variable.name for variable in task.variables)]]
    previous = describe(task, so_far[0].state)
    for moment in so_far:
        current = describe(task, moment.state)
        cells = [value if value == previous[name] else tag("mark", value) for name, value in current.items()]
        rows.append([moment.action or "At the start", moment.cost, *cells])
        previous = current
    table_column.html(table(rows, [step], "The compiled plan so far"))


def _show_additions(compiled: Compiled) -> None:
    """Show the new variables, and an example of each family of actions."""
    task, original = compiled.as_task(), compiled.task
    variables_column, actions_column = st.columns([1, 2], gap="medium")
    with variables_column:
        st.subheader("New propositions")
        variables = [[variable.name, ", ".join(variable.values)] for variable in compiled.variables]
        st.html(table([["Variable", "Values"], *variables]))
    with actions_column:
        st.subheader(f"{len(original.cost)} actions become {len(task.cost)}")
        rows: list[list[object]] = [["For example", "How many", "Needs", "Makes", "Costs"]]
        for count, example in action_kinds(compiled).values():
            name, preconditions, effects = task.actions[example]
            needs, makes = _format_facts(task, preconditions), _format_facts(task, effects)
            rows.append([name, count, needs, makes, int(task.cost[example])])
        st.html(table(rows, name="The families of actions"))


def _format_facts(task: Task, facts: Iterable[tuple]) -> str:
    """Format preconditions or effects, both of which start with a variable's index and a value's."""
    texts = []
    for index, value, *_ in facts:
        variable = task.variables[index]
        texts.append(f"{variable.name}={variable.values[value]}")
    return ", ".join(texts)
