"""The line that shows a running job, and redraws the page when the job has news."""

from time import monotonic
from typing import Any

import streamlit as st

from planning_core.runtime import is_crowded

from ..messages import notes
from .session_jobs import Outcome

POLL = 0.2  # seconds
REDRAW = 0.7  # the least time between two partial fronts
# When many wait at once, drawing their pages would take the cores from their planners.
CROWDED_POLL, CROWDED_REDRAW = 0.5, 10.0


def follow(outcome: Outcome[Any]) -> None:
    if outcome.running:
        st.fragment(_follow, run_every=CROWDED_POLL if is_crowded() else POLL)(outcome, monotonic())


def _follow(outcome: Outcome[Any], drawn: float) -> None:
    job = outcome.running
    assert job
    progress, age = job.progress, monotonic() - drawn
    is_due = age > CROWDED_REDRAW if is_crowded() else age > REDRAW or not outcome.plans
    has_news = is_due and progress.plans != outcome.plans
    # The first call is part of drawing the page, which must get to its end.
    if age > POLL / 2 and (has_news or not job.running):
        st.rerun()
    proven = sum(plan.proven for plan in progress.plans)
    found = f" · {len(progress.plans)} found, {proven} proven" if progress.plans else ""
    with st.container(horizontal=True, vertical_alignment="center", key=f"running-{outcome.place}"):
        notes([f"{progress.message}… {progress.seconds:.0f} s{found}"])
        st.button("Stop", key=f"stop-{outcome.place}", icon=":material/stop_circle:", on_click=job.cancel)
