"""What an edge's attributes say, under the names that OSMnx gives them."""

import ast
import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ....model.errors import InputError
from ....model.task import MAX_COST
from ....model.validation import shown
from . import osm_tags
from .features import plain_name
from .geometry import fixed, great_circle
from .speeds import SECOND

Attributes = Mapping[str, Any]
Point = tuple[float, float]  # x and y

MAX_METRES = 10**8
NEVER_FOR_CARS = {"footway", "path", "steps", "pedestrian", "cycleway", "bridleway", "corridor", "elevator"}
COORDINATES = re.compile(r"([-+.\deE]+)\s+([-+.\deE]+)[^,]*")


class Arc(NamedTuple):
    metres: float
    kmh: float
    cost: float
    guessed: bool


def arc_of(data: Attributes, weight: str | None, line: list[Point], backward: bool) -> Arc | None:
    """None if it is not for cars. `weight` names the cost in a graph without speeds; `line` is in degrees."""
    metres = amount(data, "length", MAX_METRES)
    if weight:
        if (cost := amount(data, weight, MAX_COST)) is None:
            raise InputError(f"has no {weight}")
        return Arc(metres or 0, 1, cost, False)
    kmh, seconds = (
        amount(data, "speed_kph", osm_tags.MAX_SPEED),
        amount(data, "travel_time", MAX_COST // SECOND),
    )
    if not is_for_cars(data, kmh is not None or seconds is not None):
        return None
    if metres is None and kmh is not None and seconds is not None:
        metres = kmh * seconds / 3.6
    if metres is None and line:
        lon, lat = fixed(line).T
        metres = float(great_circle(lat[:-1], lon[:-1], lat[1:], lon[1:]).sum())
    if metres is None:
        raise InputError("has no length. Give every edge a length in metres and a speed_kph, or a weight")
    guessed = False
    if kmh is None and seconds and metres:
        kmh = min(3.6 * metres / seconds, osm_tags.MAX_SPEED)
    elif kmh is None:
        kmh, guessed = tagged_speed(data, backward)
    if seconds is None:
        seconds = 3.6 * metres / kmh if kmh else 0
    if seconds > MAX_COST // SECOND:
        raise InputError(f"takes more than {MAX_COST // SECOND:,} seconds")
    return Arc(metres, kmh, seconds, guessed)


def values(edge: Attributes, key: str) -> list[str]:
    """OSMnx gives an edge that it merged from several ways a list, and saves that as Python's text."""
    value = edge.get(key)
    if value is None:
        return []
    if isinstance(value, str) and value.startswith(("['", '["')) and len(value) < 10_000:
        try:
            value = ast.literal_eval(value)
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return [value]
    items = value if isinstance(value, list | tuple) else sorted(value) if isinstance(value, set) else [value]
    return [str(item) for item in items if item == item and item not in (None, "", "nan")]


def amount(edge: Attributes, key: str, most: float) -> float | None:
    """None where the edge has none, which pandas writes as NaN."""
    value = edge.get(key)
    if value is None or value == "":
        return None
    try:
        number = float(value)
    except (ValueError, TypeError, OverflowError):
        raise InputError(f"has the {key} {shown(value)}, which is not a number") from None
    if not (0 <= number <= most or math.isnan(number)):
        raise InputError(f"has the {key} {number:g}, which must be from 0 to {most:,}")
    return None if math.isnan(number) else number


def name_of(edge: Attributes) -> str:
    return plain_name(" / ".join(values(edge, "name") or values(edge, "ref")))


def kind_of(edge: Attributes) -> str:
    if {"roundabout", "circular"} & set(values(edge, "junction")):
        return "roundabout"
    return next((kind for kind in values(edge, "highway") if kind in osm_tags.USUAL_SPEED), "road")


def is_for_cars(edge: Attributes, has_speed: bool) -> bool:
    """Whoever gave an edge a speed meant it to be driven, unless it is plainly a footpath or closed."""
    kinds = set(values(edge, "highway"))
    rules = next((found for key in osm_tags.ACCESS_KEYS if (found := values(edge, key))), [])
    if osm_tags.CLOSED.intersection(rules) or kinds & NEVER_FOR_CARS or values(edge, "area") == ["yes"]:
        return False
    return has_speed or kinds <= osm_tags.USUAL_SPEED.keys()


def tagged_speed(edge: Attributes, backward: bool) -> tuple[float, bool]:
    """The speed by the edge's tags, and whether it is a guess."""
    backward ^= values(edge, "reversed") == ["True"]  # the edge runs against its way
    for key in "maxspeed:backward" if backward else "maxspeed:forward", "maxspeed":
        if limit := osm_tags.speed_limit(";".join(values(edge, key))):
            return limit, False
    usual = osm_tags.USUAL_SPEED
    return min(usual.get(kind, usual["road"]) for kind in values(edge, "highway") or ["road"]), True


def line_of(edge: Attributes) -> list[Point]:
    """The edge's `geometry`, ends included, from Shapely or from well-known text."""
    geometry = edge.get("geometry")
    if isinstance(geometry, str) and geometry.lstrip().upper().startswith("LINESTRING"):
        try:
            return [(float(x), float(y)) for x, y in COORDINATES.findall(geometry.partition("(")[2])]
        except ValueError:
            raise InputError(f"has the geometry {shown(geometry)}, which is not a line") from None
    is_line = getattr(geometry, "geom_type", None) == "LineString"
    return [(point[0], point[1]) for point in edge["geometry"].coords] if is_line else []
