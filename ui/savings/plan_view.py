"""The savings plan on the page: the chart of deposits, and the schedule."""

import streamlit as st

from planning_core import Savings
from planning_core.domains import money
from planning_core.model import number
from planning_core.reports.choice import Choice
from planning_core.reports.markup import table
from planning_core.reports.savings.exports import effort_model, money_with_cents, rows
from planning_core.reports.savings.picture import NARROW, picture

from ..components import mount
from ..messages import notes
from ..page_frame import is_presenting
from ..session.workspace import Workspace

ASSETS = ("web/savings/picture.html", "web/savings/picture.css")


def deposits_chart(workspace: Workspace[Savings], choice: Choice | None) -> None:
    """Draw each month's spare money with the deposits of the plans shown, and the notes under it."""
    goal = workspace.scenario
    # Both sizes are sent, and the stylesheet shows the one that fits.
    html = picture(goal, choice, class_="wide") + picture(goal, choice, NARROW, class_="narrow")
    mount("savings/picture.js", "deposits", {"html": html}, ASSETS)
    if not is_presenting():
        notes([goal.description, effort_model(goal)])


def schedule(goal: Savings, choice: Choice) -> None:
    """Draw the chosen plan as a table with a row for each month."""
    headings, *months = rows(goal, choice)
    format_balance = money_with_cents if goal.interest else money
    body = []
    # `account` is the balance, after the month's interest if the goal earns any.
    for name, spare, deposit, *account, effort in months:
        share_of_target = account[-1] / (goal.target or 1)
        body.append(
            [
                name,
                money(goal, spare),
                money(goal, deposit),
                *(format_balance(goal, amount) for amount in account),
                number(effort),
                f"{share_of_target:.0%}",
            ]
        )
    st.html(table([[*headings, "Of the target"], *body], name="Schedule"))
