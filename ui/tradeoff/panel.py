"""The right half of a page: the sentence, the front, and the choice of plan."""

from typing import Any

import streamlit as st

from planning_core import Answer, InputError
from planning_core.model import LimitReached
from planning_core.reports import choice_html
from planning_core.reports.choice import MOST_LISTED, NOTHING, ROLES, SUGGESTED, Choice
from planning_core.reports.wording import Option

from ..components import heard, mount
from ..messages import box, notes
from ..page_frame import presenting
from ..session import session_jobs
from ..session.progress import follow
from ..session.session_jobs import Outcome
from ..session.workspace import Workspace
from ..widgets import listing
from .solving import MARKS, Solution

LOOKS = ("web/choice/choice.html", "content.css", "web/choice/choice.css")
NEXT_STEP = {
    "timeout": ("Out of time", "Raise the time limit under Advanced, or make the task smaller."),
    "memout": (
        "Out of memory",
        "Make the task smaller, or solve it on the command line with --memory-limit.",
    ),
}


def trade_off(work: Workspace[Any], solution: Solution, stamp: str = "") -> None:
    """`stamp` is a painter's, whose live answers then take this one's place while it is behind."""
    choice, answer, html = solution.choice, solution.front.result, ""
    if choice:
        footnote = choice_html.proof(choice, answer) if answer and choice.complete else ""
        if presenting() and not solution.front.running:
            footnote = choice_html.certainty(choice)
        html = choice_html.panel(choice, presenting(), footnote)

    def take_click() -> None:
        work.plan = heard("choice", "plan") or work.plan

    data = {"html": html, "stamp": stamp, "final": not solution.front.running}
    mount("choice/choice.js", "choice", data, LOOKS, plan=take_click)
    with st.container(key="verdict", gap="xsmall"):
        if choice and not presenting():
            _pickers(work, choice)
        elif not choice and solution.front.running:
            box("info", "Solving", "Plans appear here as they are found. Stopping keeps them.")
        status(solution.front)
        for name, outcome in solution.marks.items():
            follow(outcome)
            if choice and not (outcome.running or any(mark.id == f"mark-{name}" for mark in choice.marks)):
                why = outcome.error or (outcome.result.notes[-1] if outcome.result else "It was stopped.")
                notes([f"{MARKS[name][0]}: {why}"])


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
        elif not presenting():
            notes(answer.notes)


def _setback(outcome: Outcome[Any], heading: str, *lines: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        box("warning", heading, *lines)
        st.button(
            "Try again", key=f"retry-{outcome.place}", on_click=session_jobs.retry, args=(outcome.place,)
        )


def _pickers(work: Workspace[Any], choice: Choice) -> None:
    def described(option: Option) -> str:
        steadiness = choice.words.like(choice.metric, option.plan)
        is_named = option.id in ROLES or option.name == SUGGESTED or option in choice.marks
        return option.name if is_named else f"{option.name}: {steadiness}, {choice.words.total(option.plan)}"

    options = sorted((*choice.some(MOST_LISTED), *choice.marks), key=lambda option: option.id not in ROLES)
    names = {option.id: described(option) for option in options}
    others = {NOTHING: "Nothing"} | {id_: name for id_, name in names.items() if id_ != choice.chosen.id}
    compared = choice.compared.id if choice.compared else NOTHING
    with st.container(horizontal=True):
        _picker(work, "Plan", "plan", names, choice.chosen.id)
        _picker(work, "Compare with", "compare", others, compared)


def _picker(work: Workspace[Any], label: str, field: str, names: dict[str, str], current: str) -> None:
    ids = {name: id_ for id_, name in names.items()}
    pick = listing(field, ids, names[current], lambda name: setattr(work, field, ids.get(name, "")))
    st.selectbox(label, disabled=len(ids) == 1, **pick)
