"""A drive as directions, rows and tracks, for the page and the downloads."""

import textwrap
from collections.abc import Callable, Mapping
from functools import partial
from itertools import groupby
from typing import Any

from ...domains.streets import Leg, Route, Streets, distance_text, percent, to_geojson, to_gpx
from ...model import number
from ..choice import Choice
from ..exports import Exports
from .drive_wording import duration
from .map_style import speedometer
from .slow_downs import tally, tally_text
from .static_map import static_map

MAX_SPEEDS_LISTED = 3  # for one leg; more are given as a range
MAX_DIRECTIONS = 600  # characters


def direction_row(trip: Streets, leg: Leg) -> list[str]:
    """Format one leg for the page: its instruction, then its distance, time and speeds, or else its cost."""
    if not trip.network.timed:
        return [leg.instruction, number(leg.seconds)]
    speeds = f"{_speeds(trip, leg)} {trip.unit}"
    return [leg.instruction, distance_text(leg.metres, trip.unit), duration(leg.seconds), speeds]


def _speeds(trip: Streets, leg: Leg) -> str:
    """List a leg's speeds in the order driven, without repeats in a row and without the unit."""
    readings = [reading for reading, _ in groupby(map(speedometer(trip).reading, leg.speeds))]
    if len(readings) > MAX_SPEEDS_LISTED:
        return f"{min(readings)} to {max(readings)}"
    return ", ".join(map(str, readings))


def route_facts(trip: Streets, route: Route) -> str:
    """State a route's length, time and slow-downs, and how much of it rests on guessed speeds."""
    if not trip.network.timed:
        return f"It costs {number(route.seconds)}."
    if route.guessed_share:
        guesses = f"Speeds are guessed on {percent(route.guessed_share)} of it, where the map gives no limit."
    else:
        guesses = "No speed on it is guessed."
    stops = f"with {tally_text(tally(route))}" if trip.junctions else "without stops at lights or junctions"
    return f"{distance_text(route.metres, trip.unit)} in {duration(route.seconds)}, {stops}. {guesses}"


def rows(trip: Streets, choice: Choice) -> list[list[Any]]:
    """Return a row for each leg of the chosen route, under a row of headings."""
    legs = trip.route(choice.chosen.plan).directions
    if not trip.network.timed:
        return [["Directions", "Cost"], *([leg.instruction, leg.seconds] for leg in legs)]
    return [
        ["Directions", "Metres", "Seconds", f"Speeds ({trip.unit})"],
        *([leg.instruction, round(leg.metres), leg.seconds, _speeds(trip, leg)] for leg in legs),
    ]


def summary(trip: Streets, choice: Choice) -> str:
    """Describe the chosen route in a paragraph: its facts, and then its directions."""
    route = trip.route(choice.chosen.plan)
    way = " ".join(f"{leg.instruction}." for leg in route.directions)
    return f"{route_facts(trip, route)} {textwrap.shorten(way, MAX_DIRECTIONS, placeholder=' …')}".strip()


def _track_file(write: Callable[[Mapping[str, Route]], str], trip: Streets, choice: Choice) -> str:
    return write({option.name: trip.route(option.plan) for option in choice.shown})


def exports(trip: Streets) -> Exports:
    """Return a trip's exports. Only a network with latitudes and longitudes offers GPX and GeoJSON."""
    if trip.network.frame != "earth":
        return Exports(rows, static_map, summary)
    tracks = (
        ("Routes (GPX)", ".gpx", partial(_track_file, to_gpx)),
        ("Routes (GeoJSON)", ".geojson", partial(_track_file, to_geojson)),
    )
    return Exports(rows, static_map, summary, tracks)
