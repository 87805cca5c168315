"""Lesson: the bookkeeping multiplies the states that a planner must tell apart."""

import networkx as nx
import streamlit as st

from planning_core.model import Task
from planning_core.reports import colours
from planning_core.teaching import describe, search, state_space

from .. import plots
from .example import TASK, pick_compilation


def lesson() -> None:
    st.markdown(
        "On the same six cells, being in a place is no longer one state: there is one for every way that the "
        "books can stand. Point at a state to read it."
    )
    compiled = pick_compilation().as_task()
    before, after = st.columns([1, 2], gap="medium")
    with before:
        _draw("Before", TASK)
    with after:
        _draw("After", compiled)


def _draw(name: str, task: Task) -> None:
    graph, (moments, expanded) = state_space(task), search(task)
    plan = [moment.state for moment in moments]
    at = nx.bfs_layout(graph, plan[0])

    def through(states: list, **style: object) -> dict[str, object]:
        x, y = ([None if state is None else float(at[state][axis]) for state in states] for axis in (0, 1))
        return {"x": x, "y": y, **style}

    def dots(label: str, states: list, colour: str, symbol: str) -> dict[str, object]:
        said = ["<br>".join(map(" = ".join, describe(task, state).items())) for state in states]
        marker = {"size": 13 if len(graph) < 50 else 9, "color": colour, "symbol": symbol}
        return through(states, name=label, mode="markers", marker=marker, hovertext=said, hoverinfo="text")

    edges = [state for edge in graph.edges for state in (*edge, None)]
    goals = [state for state, is_goal in graph.nodes(data="goal") if is_goal]
    traces = [
        through(edges, mode="lines", line={"color": colours.FAINT}, hoverinfo="skip", showlegend=False),
        through(
            plan,
            name="The plan",
            mode="lines",
            line={"color": colours.STEADIEST, "width": 4},
            hoverinfo="skip",
        ),
        dots("State", [state for state in graph if state not in goals], colours.NEUTRAL, "circle"),
        dots("Goal", goals, colours.BALANCED, "square"),
    ]
    st.subheader(name)
    st.markdown(f"**{len(graph)}** states, of which pyperplan expands **{expanded}**.")
    hidden = {"visible": False}
    plots.show(
        plots.figure(traces, 370, hidden, hidden),
        f"states-{name}",
        f"The state space {name.lower()} compiling",
    )
