"""The How it works page: the metrics and the method, in five interactive lessons."""

import streamlit as st

from ui.page_frame import page
from ui.teaching import compilation, growth, metrics, omega, states

LESSONS = {
    "1 · Measuring steadiness": metrics.lesson,
    "2 · The paper's compilations": compilation.lesson,
    "3 · What the planner sees": states.lesson,
    "4 · The weight ω": omega.lesson,
    "5 · Growth, and the way round it": growth.lesson,
}

with page("how_it_works"):
    tabs = st.tabs(list(LESSONS), key="lesson", on_change="rerun")
    for tab, lesson in zip(tabs, LESSONS.values(), strict=True):
        if tab.open:  # the others would run their planners for nothing
            with tab:
                lesson()
