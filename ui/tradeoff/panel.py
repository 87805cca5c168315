"""The right half of a page: the sentence, the front, and the choice of plan."""

from typing import Any

import streamlit as st

from planning_core import Answer, InputError
from planning_core.model import LimitReached

from .. import plots
from ..frame import presenting
from ..markup import tag
from ..messages import box, notes
from ..session import solves
from ..session.progress import follow
from ..session.solves import Outcome
from ..session.workspace import Workspace
from ..widgets import listing
from .charts import front_figure
from .choice import NOTHING, Choice
from .solving import MARKS, Solution

ENGINE_NAMES = {"fast-downward": "Fast Downward", "graph": "the graph engine", "pyperplan": "pyperplan"}
NEXT_STEP = {
    "timeout": ("Out of time", "Raise the time limit under Advanced, or make the task smaller."),
    "memout": (
        "Out of memory",
        "Make the task smaller, or solve it on the command line with --memory-limit.",
    ),
}


def trade_off(work: Workspace[Any], solution: Solution, height: int = 400) -> None:
    with st.container(key="choice", gap="xsmall"):
        if choice := solution.choice:
            st.html(tag("p", choice.sentence, class_="sentence", role="status"))
            plots.show(
                front_figure(choice, height - 50 * presenting()),
                "front",
                "The trade-off of cost against uniformity. The Plan list below offers the same plans.",
                on_select=lambda: _take_click(work),
                selection_mode="points",
            )
            _pickers(work, choice)
        elif solution.front.running:
            box("info", "Solving", "Plans appear here as they are found. Stopping keeps them.")
        status(solution.front)
        for name, outcome in solution.marks.items():
            follow(outcome)
            if not (outcome.running or any(m.id == f"mark-{name}" for m in (choice.marks if choice else ()))):
                why = outcome.error or (outcome.result.notes[-1] if outcome.result else "It was stopped.")
                notes([f"{MARKS[name][0]}: {why}"] if choice else [])


def status(outcome: Outcome[Any]) -> None:
    """Progress, proof, or what went wrong and what to do next."""
    answer, error = outcome.result, outcome.error
    hollow = ["Filled points are proven. Hollow ones are the best found, and others may be missing."]
    if outcome.running:
        follow(outcome)
    elif isinstance(error, InputError):
        box("error", "This cannot be solved as it is", str(error))
    elif isinstance(error, LimitReached):
        _setback(outcome, NEXT_STEP[error.status][0], str(error), NEXT_STEP[error.status][1])
    elif error:
        _setback(
            outcome, "The planner failed", str(error), "Try again, or pick another engine under Advanced."
        )
    elif outcome.stopped:
        _setback(outcome, "Stopped", *(hollow if outcome.plans else []))
    elif isinstance(answer, Answer):
        if answer.status == "unsolvable":
            box("warning", "There is no plan", *answer.notes[::-1])
        elif answer.status in NEXT_STEP:
            heading, advice = NEXT_STEP[answer.status]
            _setback(outcome, heading, " ".join([*answer.notes, *(hollow if answer.plans else []), advice]))
        else:
            notes([proof(answer), *answer.notes])


def proof(answer: Answer) -> str:
    engine = ENGINE_NAMES.get(answer.engine, answer.engine)
    return f"The whole trade-off, proven by {engine} in {max(answer.seconds, 0.01):.2f} s."


def _setback(outcome: Outcome[Any], heading: str, *lines: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        box("warning", heading, *lines)
        st.button("Try again", key=f"retry-{outcome.place}", on_click=solves.retry, args=(outcome.place,))


def _take_click(work: Workspace[Any]) -> None:
    """The selection empties whenever the figure changes, which is no choice."""
    for point in st.session_state["front"]["selection"]["points"][:1]:
        work.plan = point.get("customdata") or work.plan


def _pickers(work: Workspace[Any], choice: Choice) -> None:
    names = {option.id: option.name for option in (*choice.front, *choice.marks)}
    others = {NOTHING: "Nothing"} | {id_: name for id_, name in names.items() if id_ != choice.chosen.id}
    compared = choice.compared.id if choice.compared else NOTHING
    with st.container(horizontal=True):
        _picker(work, "Plan", "plan", names, choice.chosen.id)
        _picker(work, "Compare with", "compare", others, compared)


def _picker(work: Workspace[Any], label: str, field: str, names: dict[str, str], current: str) -> None:
    ids = {name: id_ for id_, name in names.items()}
    pick = listing(field, ids, names[current], lambda name: setattr(work, field, ids.get(name, "")))
    st.selectbox(label, disabled=len(ids) == 1, **pick)
