"""The savings plan on the page: the chart of deposits, and the schedule."""

import streamlit as st

from planning_core import Savings
from planning_core.reports.choice import Choice
from planning_core.reports.markup import table
from planning_core.reports.savings.exports import effort_model, schedule_rows
from planning_core.reports.savings.picture import NARROW, WIDE, picture

from ..components import mount, received_since
from ..messages import notes
from ..page_frame import is_presenting
from ..session.workspace import Workspace

KEY = "deposits"  # of the component, and of the last handled click's id in `Workspace.page_state`
ASSETS = ("web/savings/picture.html", "web/savings/picture.css")


def deposits_chart(workspace: Workspace[Savings], choice: Choice | None) -> None:
    """Draw each month's spare money with the deposits of the plans shown, and the notes under it."""
    goal = workspace.scenario
    # Both sizes are sent, and the stylesheet shows the one that fits.
    wide = picture(goal, choice, WIDE, clickable=True, class_="wide")
    narrow = picture(goal, choice, NARROW, clickable=True, class_="narrow")
    data = {"html": wide + narrow, "skip": goal.skip, "ack": workspace.page_state.get(KEY, "")}
    mount("savings/picture.js", KEY, data, ASSETS, clicks=lambda: _apply_clicks(workspace))
    if not is_presenting():
        notes([goal.description, effort_model(goal)])


def schedule(goal: Savings, choice: Choice) -> None:
    """Draw the chosen plan as a table with a row for each month."""
    st.html(table(schedule_rows(goal, choice), name="Schedule"))


def _apply_clicks(workspace: Workspace[Savings]) -> None:
    """Skip or restore the months that were clicked, each as one step to undo."""
    for click in received_since(KEY, "clicks", workspace.page_state.get(KEY)):
        workspace.page_state[KEY] = click["id"]
        others = [month for month in workspace.scenario.skip if month != click["month"]]
        workspace.edit(skip=[*others, click["month"]] if click["skip"] else others)
