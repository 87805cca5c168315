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
from .map_style import speedometer
from .static_map import still_map
from .wording import duration


def direction_row(trip: Streets, leg: Leg) -> list[str]:
    if not trip.network.timed:
        return [leg.instruction, number(leg.seconds)]
    speeds = f"{_speeds(trip, leg)} {trip.unit}"
    return [leg.instruction, distance_text(leg.metres, trip.unit), duration(leg.seconds), speeds]


def _speeds(trip: Streets, leg: Leg) -> str:
    readings = [reading for reading, _ in groupby(map(speedometer(trip).reading, leg.speeds))]
    return ", ".join(map(str, readings)) if len(readings) <= 3 else f"{min(readings)} to {max(readings)}"


def route_facts(trip: Streets, route: Route) -> str:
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
    return f"{route_facts(trip, route)} {textwrap.shorten(way, 600, placeholder=' …')}".strip()


def _tracks(write: Callable[[Mapping[str, Route]], str], trip: Streets, choice: Choice) -> str:
    return write({option.name: trip.route(option.plan) for option in choice.shown})


def exports(trip: Streets) -> Exports:
    on_a_map = (
        ("Routes (GPX)", ".gpx", partial(_tracks, to_gpx)),
        ("Routes (GeoJSON)", ".geojson", partial(_tracks, to_geojson)),
    )
    return Exports(rows, still_map, summary, on_a_map if trip.network.frame == "earth" else ())
