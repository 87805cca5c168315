"""The text under the street map: its caption, and turn-by-turn directions."""

import streamlit as st

from planning_core import Streets
from planning_core.reports.choice import Choice
from planning_core.reports.markup import swatch, table, tag
from planning_core.reports.streets.exports import direction_row, route_facts

from ..messages import notes
from ..page_frame import is_presenting

HOW_TO = (
    "The bars show each route's {quantity} over time, so the shorter one arrives first. "
    "Drag S and G, paint on a street, or scroll to zoom."
)


def caption(trip: Streets) -> None:
    """Draw the trip's description and how to use the map, except when presenting."""
    if not is_presenting():
        how_to = HOW_TO.format(quantity="speed" if trip.network.timed else "costs")
        notes([f"{trip.description} {how_to}"])


def directions(trip: Streets, choice: Choice | None) -> None:
    """Draw a table of directions for each route shown, side by side."""
    if choice is None or is_presenting() or trip.start == trip.goal:
        return
    headings = ["Directions", "Distance", "Time", "Speed"] if trip.network.timed else ["Directions", "Cost"]
    for column, option in zip(st.columns(2, gap="medium"), choice.shown, strict=False):
        route = trip.route(option.plan)
        name = tag("b", swatch(option.colour, f"{option.name}:"))
        rows = [direction_row(trip, leg) for leg in route.directions]
        with column:
            st.html(tag("p", name, " ", route_facts(trip, route)))
            st.html(table([headings, *rows], name=f"Directions for {option.name}"))
