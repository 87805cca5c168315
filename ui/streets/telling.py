"""A route as directions, for the page and the files."""

import textwrap
from collections.abc import Callable, Mapping
from functools import partial
from itertools import groupby
from typing import Any

import streamlit as st

from planning_core import Streets
from planning_core.domains.streets import Leg, Route, distance_text, percent, to_geojson, to_gpx
from planning_core.model import number

from ..frame import presenting
from ..markup import swatch, table, tag
from ..messages import notes
from ..tradeoff.choice import Choice
from ..tradeoff.sharing import Exports
from .looks import speedometer
from .still import still_map
from .words import duration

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
        rows = [head, *(_told(trip, leg) for leg in route.directions)]
        with column:
            st.html(tag("p", tag("b", swatch(option.colour, f"{option.name}:")), " ", _facts(trip, route)))
            st.html(table(rows, name=f"Directions for {option.name}"))


def _told(trip: Streets, leg: Leg) -> list[str]:
    if not trip.network.timed:
        return [leg.instruction, number(leg.seconds)]
    speeds = f"{_speeds(trip, leg)} {trip.unit}"
    return [leg.instruction, distance_text(leg.metres, trip.unit), duration(leg.seconds), speeds]


def _speeds(trip: Streets, leg: Leg) -> str:
    readings = [reading for reading, _ in groupby(map(speedometer(trip).reading, leg.speeds))]
    return ", ".join(map(str, readings)) if len(readings) <= 3 else f"{min(readings)} to {max(readings)}"


def _facts(trip: Streets, route: Route) -> str:
    if not trip.network.timed:
        return f"It costs {number(route.seconds)}."
    guessed = f"Speeds are guessed on {percent(route.guessed_share)} of it, where the map gives no limit."
    return (
        f"{distance_text(route.metres, trip.unit)} in {duration(route.seconds)}, "
        "without stops at lights or junctions. "
        f"{guessed if route.guessed_share else 'No speed on it is guessed.'}"
    )


def rows(trip: Streets, choice: Choice) -> list[list[Any]]:
    legs = trip.route(choice.chosen.plan).directions
    if not trip.network.timed:
        return [["Directions", "Cost"], *([leg.instruction, leg.seconds] for leg in legs)]
    return [
        ["Directions", "Metres", "Seconds", f"Speeds ({trip.unit})"],
        *([leg.instruction, round(leg.metres), leg.seconds, _speeds(trip, leg)] for leg in legs),
    ]


def summary(trip: Streets, choice: Choice) -> str:
    route = trip.route(choice.chosen.plan)
    way = " ".join(f"{leg.instruction}." for leg in route.directions)
    return f"{_facts(trip, route)} {textwrap.shorten(way, 600, placeholder=' …')}".strip()


def _tracks(write: Callable[[Mapping[str, Route]], str], trip: Streets, choice: Choice) -> str:
    return write({option.name: trip.route(option.plan) for option in choice.shown})


def exports(trip: Streets) -> Exports:
    on_a_map = (
        ("Routes (GPX)", ".gpx", partial(_tracks, to_gpx)),
        ("Routes (GeoJSON)", ".geojson", partial(_tracks, to_geojson)),
    )
    return Exports(rows, still_map, summary, on_a_map if trip.network.frame == "earth" else ())
