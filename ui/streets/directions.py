"""A route as directions, for the page and the files."""

import streamlit as st

from planning_core import Streets
from planning_core.reports.choice import Choice
from planning_core.reports.markup import swatch, table, tag
from planning_core.reports.streets.exports import direction_row, route_facts

from ..messages import notes
from ..page_frame import presenting

HOW_TO = (
    "The bars show each route's {} over time, so the shorter one arrives first. "
    "Drag S and G, paint on a street, or scroll to zoom."
)


def caption(trip: Streets) -> None:
    if not presenting():
        notes([f"{trip.description} {HOW_TO.format('speed' if trip.network.timed else 'costs')}"])


def directions(trip: Streets, choice: Choice | None) -> None:
    """The routes shown, side by side."""
    if choice is None or presenting() or trip.start == trip.goal:
        return
    for column, option in zip(st.columns(2, gap="medium"), choice.shown, strict=False):
        route = trip.route(option.plan)
        head = ["Directions", "Distance", "Time", "Speed"] if trip.network.timed else ["Directions", "Cost"]
        rows = [head, *(direction_row(trip, leg) for leg in route.directions)]
        with column:
            st.html(
                tag("p", tag("b", swatch(option.colour, f"{option.name}:")), " ", route_facts(trip, route))
            )
            st.html(table(rows, name=f"Directions for {option.name}"))
