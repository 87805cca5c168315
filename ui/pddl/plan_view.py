"""Any plan on the page, in rows, and as files."""

import streamlit as st

from planning_core import Pddl
from planning_core.model import number
from planning_core.reports.choice import Choice
from planning_core.reports.markup import table, tag
from planning_core.reports.pddl.exports import chosen_plan_file, rows
from planning_core.reports.pddl.picture import side_by_side
from planning_core.reports.pddl.wording import words

from ..assets import asset
from ..messages import notes
from ..page_frame import presenting
from ..widgets import download


def plan_view(task: Pddl, choice: Choice | None) -> None:
    st.html(f"<style>{asset('pddl/pddl.css')}</style>")
    if choice is None:
        notes(["The steps will stand here. The task is under Rules and Job."])
        return
    job = tag("p", task.description or "Each plan below reaches the task's goal.", class_="job")
    st.html(tag("div", job, side_by_side(task, choice), class_="large" if presenting() else None))
    notes([_key(task)])


def plan_download(task: Pddl, choice: Choice | None) -> None:
    if choice:
        st.space("stretch")
        with st.container(width=170):
            download("Plan file", "plan.txt", lambda: chosen_plan_file(task, choice))


def _key(task: Pddl) -> str:
    said = words(task)
    size = f"the {said.unit} that" if said.is_time else "what"
    if task.steady == "action":
        return f"A bar shows {size} all the steps of a kind {said.verb} together."
    return f"Steps run from the top down. A bar shows {size} the step {said.verb}s."


def step_list(task: Pddl, choice: Choice) -> None:
    head, *steps = rows(task, choice)
    st.html(table([head, *([action, *map(number, figures)] for action, *figures in steps)], name="Steps"))
