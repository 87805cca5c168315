"""The left half of the page, and the schedule."""

import streamlit as st

from planning_core import Savings
from planning_core.domains import deposits, finer_step, money, overshoot
from planning_core.model import number
from planning_core.reports.choice import Choice
from planning_core.reports.markup import table
from planning_core.reports.savings.exports import cents, effort_model, rows
from planning_core.reports.savings.picture import NARROW, picture

from ..components import mount
from ..messages import notes
from ..page_frame import presenting
from ..session.workspace import Workspace

LOOKS = ("web/savings/picture.html", "web/savings/picture.css")


def deposits_chart(work: Workspace[Savings], choice: Choice | None) -> None:
    goal = work.scenario
    html = picture(goal, choice, class_="wide") + picture(goal, choice, NARROW, class_="narrow")
    mount("savings/picture.js", "deposits", {"html": html}, LOOKS)
    if choice:
        _offer(work, choice)
    if not presenting():
        notes([goal.description, effort_model(goal)])


def schedule(goal: Savings, choice: Choice) -> None:
    head, *months = rows(goal, choice)
    earned = cents if goal.interest else money
    body = [
        [
            name,
            money(goal, spare),
            money(goal, deposit),
            *(earned(goal, amount) for amount in account),
            number(effort),
            f"{account[-1] / (goal.target or 1):.0%}",
        ]
        for name, spare, deposit, *account, effort in months
    ]
    st.html(table([[*head, "Of the target"], *body], name="Schedule"))


def _offer(work: Workspace[Savings], choice: Choice) -> None:
    """A finer step, where the present one makes the steadiest plan overshoot."""
    goal, steadiest = work.scenario, choice.front[-1]
    amounts = deposits(steadiest.plan)
    if step := finer_step(goal, amounts):
        who = steadiest.name if len(choice.front) > 1 else "The plan"
        with st.container(horizontal=True, vertical_alignment="center", key="offer"):
            over, coarse = money(goal, overshoot(goal, amounts)), money(goal, goal.step)
            notes([f"{who} passes the target by {over}, because deposits come in steps of {coarse}."])
            # The label is Markdown, and so goes without the user's own currency sign.
            st.button(f"Use steps of {step:,}", on_click=lambda: work.edit(step=step))
