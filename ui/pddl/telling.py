"""Any plan on the page, in rows, and as files."""

import io
import textwrap
import zipfile
from itertools import accumulate
from typing import Any

import streamlit as st

from planning_core import Pddl
from planning_core.exports import plan_file
from planning_core.model import number

from ..frame import presenting
from ..markup import asset, table, tag
from ..messages import notes
from ..tradeoff.choice import Choice
from ..tradeoff.sharing import Exports
from ..widgets import download
from .picture import picture, side_by_side
from .words import spoken, words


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
            download("Plan file", "plan.txt", lambda: _chosen_file(task, choice))


def _key(task: Pddl) -> str:
    said = words(task)
    size = f"the {said.unit} that" if said.is_time else "what"
    if task.steady == "action":
        return f"A bar shows {size} all the steps of a kind {said.verb} together."
    return f"Steps run from the top down. A bar shows {size} the step {said.verb}s."


def step_list(task: Pddl, choice: Choice) -> None:
    head, *steps = rows(task, choice)
    st.html(table([head, *([action, *map(number, figures)] for action, *figures in steps)], name="Steps"))


def summary(task: Pddl, choice: Choice) -> str:
    amount = words(task).amount
    steps = " · ".join(f"{spoken(step.action)} ({amount(step.cost)})" for step in choice.chosen.plan.steps)
    return textwrap.shorten(steps, 1500, placeholder=" …") or "The goal holds already."


def _chosen_file(task: Pddl, choice: Choice) -> str:
    return plan_file(choice.chosen.plan)


def _all_files(task: Pddl, choice: Choice) -> bytes:
    """All that a validator needs. The plans are numbered from the cheapest, as by `--plan-file`."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("domain.pddl", task.domain)
        archive.writestr("problem.pddl", task.problem)
        for index, option in enumerate(choice.front, 1):
            archive.writestr(f"plan.{index}", plan_file(option.plan))
    return packed.getvalue()


EXPORTS = Exports(
    rows,
    picture,
    summary,
    (("This plan (for VAL)", ".plan", _chosen_file), ("Task and plans (ZIP)", "-plans.zip", _all_files)),
)
