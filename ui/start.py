"""The start page's live picture, and its ways in."""

from typing import Any

import streamlit as st

from planning_core.reports.choice_html import sentence
from planning_core.reports.navigation.wording import WORDS

from . import plots
from .navigation.surface import GRID
from .page_frame import link
from .painting.canvas import painter
from .presets import presets
from .session.workspace import Workspace
from .tradeoff.panel import status
from .tradeoff.solving import solution
from .tradeoff.step_chart import profile_figure

WAYS_IN = {
    "navigation": ("Paint a city", "Draw jams and walls, and the routes follow your brush."),
    "streets": ("Drive your town", "Real streets, from OpenStreetMap or your own table."),
    "savings": ("Plan your savings", "See what the same deposit every month really costs."),
    "pddl": ("Bring your own task", "Any job made of steps, in the planning language PDDL."),
    "how_it_works": ("Learn how it works", "What steady can mean, and how plans are found."),
    "benchmarks": ("See the evidence", "How often it finds the answer, on public test tasks."),
}


def two_routes() -> None:
    city: Any = next(iter(presets("navigation").values()))
    work = st.session_state.setdefault("work-start", Workspace(city, plan="steadiest"))
    solved = solution(work, WORDS)
    picture, chart = st.columns(2, gap="medium")
    with picture:
        painter(work, solved, GRID, still=True)
    with chart, st.container(gap="xsmall"):
        if solved.choice:
            st.html(sentence(solved.choice))
            plots.show(profile_figure(solved.choice, 350), "profile", "The pace of both routes over time")
        status(solved.front)


def ways_in() -> None:
    with st.grid(len(WAYS_IN), gap="xsmall", min_column_width=180):
        for name, (label, what) in WAYS_IN.items():
            with st.container(border=True, height="stretch", gap=None):
                link(name, f"**{label}**")
                st.caption(what)
