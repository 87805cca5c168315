"""Read the attributes of a graph's edge, under the names that OSMnx gives them.

Errors raised here are predicates, such as "has no length". The caller puts the edge's name in front.
"""

import ast
import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from ....model.errors import InputError
from ....model.task import MAX_COST
from ....model.validation import format_value
from .features import plain_name
from .geometry import great_circle, to_fixed_point
from .osm_rules import Access, NodeRules, is_in_the_way, mapped_limit, parse_node, way_access
from .osm_tags import DEFAULT_SPEED, NODE_KEYS, ROUNDABOUTS, WAY_KEYS
from .speed_limits import speed_limit
from .speeds import MAX_SPEED, SECOND

Attributes = Mapping[str, Any]
Point = tuple[float, float]  # x and y

MAX_METRES = 10**8
MAX_SECONDS = MAX_COST // SECOND
MAX_LIST_TEXT = 10_000  # characters; longer text is not handed to Python's parser
NEVER_FOR_CARS = {"footway", "path", "steps", "pedestrian", "cycleway", "bridleway", "corridor", "elevator"}
WKT_POINT = re.compile(r"([-+.\deE]+)\s+([-+.\deE]+)[^,]*")  # x and y, skipping any further coordinate


class Arc(NamedTuple):
    """One direction of an edge."""

    metres: float
    kmh: float  # 0 if it is closed
    cost: float  # seconds, or the weight in a graph without speeds
    guessed: bool  # whether the speed comes from the kind of street
    ends_only: bool = False  # whether it is only for leaving the start or reaching the goal


def weighted_arc(edge: Attributes, weight_key: str) -> Arc:
    """Read an edge of a graph without speeds, whose cost is the attribute `weight_key`."""
    metres = _number(edge, "length", MAX_METRES)
    cost = _number(edge, weight_key, MAX_COST)
    if cost is None:
        raise InputError(f"has no {weight_key}")
    return Arc(metres or 0, kmh=1, cost=cost, guessed=False)  # the speed only marks it as open


def timed_arc(edge: Attributes, line: list[Point], backward: bool) -> Arc | None:
    """Read one direction of an edge, deriving whichever of length, speed and time it lacks.

    Return None if the edge is not for cars. `line` is its course in degrees, or empty if that is unknown.
    """
    metres = _number(edge, "length", MAX_METRES)
    kmh = _number(edge, "speed_kph", MAX_SPEED)
    seconds = _number(edge, "travel_time", MAX_SECONDS)
    if tag_values(edge, "reversed") == ["True"]:  # the edge runs against the way that its tags describe
        backward = not backward
    way, ways = "backward" if backward else "forward", _merged_ways(edge)
    access = min(Access.CLOSED if is_in_the_way(tags) else way_access(tags, "road", way) for tags in ways)
    if not access or not _is_road(edge, has_speed=kmh is not None or seconds is not None):
        return None
    if metres is None:
        metres = _derived_length(kmh, seconds, line)
    guessed = False
    if kmh is None and seconds and metres:
        kmh = min(3.6 * metres / seconds, MAX_SPEED)
    elif kmh is None:
        kmh, guessed = _speed_from_tags(edge, way)
    if seconds is None:
        seconds = 3.6 * metres / kmh if kmh else 0
    if seconds > MAX_SECONDS:
        raise InputError(f"takes more than {MAX_SECONDS:,} seconds")
    return Arc(metres, kmh, seconds, guessed, ends_only=access == Access.ENDS_ONLY)


def rules_of_node(node: Attributes) -> NodeRules:
    """Read a node's tags, such as the traffic lights that OSMnx keeps in `highway`."""
    return parse_node(
        {key: ";".join(tag_values(node, key)) for key in node if key in NODE_KEYS and tag_values(node, key)}
    )


def has_merged_limits(edge: Attributes) -> bool:
    """Return whether an edge was merged from ways with different speed limits."""
    return len({speed_limit(value) for value in tag_values(edge, "maxspeed")} - {None}) > 1


def tag_values(edge: Attributes, key: str) -> list[str]:
    """Return an attribute's values as text, without empty ones.

    OSMnx gives a list to an edge that it merged from several ways, and saves that list as Python source.
    """
    value = edge.get(key)
    if value is None:
        return []
    if isinstance(value, str) and value.startswith(("['", '["')) and len(value) < MAX_LIST_TEXT:
        try:
            value = ast.literal_eval(value)
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return [value]
    if isinstance(value, set):
        value = sorted(value)
    items = value if isinstance(value, list | tuple) else [value]
    # Only NaN, which pandas writes for a missing value, is unequal to itself.
    return [str(item) for item in items if item == item and item not in (None, "", "nan")]


def name_of(attributes: Attributes) -> str:
    """Return the `name` of an edge or a node, or else its road number (`ref`), or else ""."""
    return plain_name(" / ".join(tag_values(attributes, "name") or tag_values(attributes, "ref")))


def kind_of(edge: Attributes) -> str:
    """Return "roundabout", or else the edge's first `highway` value that cars drive, or else "road"."""
    if set(tag_values(edge, "junction")).intersection(ROUNDABOUTS):
        return "roundabout"
    return next((kind for kind in tag_values(edge, "highway") if kind in DEFAULT_SPEED), "road")


def geometry_of(edge: Attributes) -> list[Point]:
    """Return the points of the edge's `geometry`, ends included, from Shapely or from well-known text."""
    geometry = edge.get("geometry")
    if isinstance(geometry, str) and geometry.lstrip().upper().startswith("LINESTRING"):
        try:
            return [(float(x), float(y)) for x, y in WKT_POINT.findall(geometry.partition("(")[2])]
        except ValueError:
            raise InputError(f"has the geometry {format_value(geometry)}, which is not a line") from None
    if getattr(geometry, "geom_type", None) == "LineString":
        return [(point[0], point[1]) for point in edge["geometry"].coords]
    return []


def _number(edge: Attributes, key: str, maximum: float) -> float | None:
    """Return a number from 0 to `maximum`, or None if the attribute is missing, empty or NaN."""
    value = edge.get(key)
    if value is None or value == "":
        return None
    try:
        number = float(value)
    except (ValueError, TypeError, OverflowError):
        raise InputError(f"has the {key} {format_value(value)}, which is not a number") from None
    if math.isnan(number):
        return None
    if not 0 <= number <= maximum:
        raise InputError(f"has the {key} {number:g}, which must be from 0 to {maximum:,}")
    return number


def _derived_length(kmh: float | None, seconds: float | None, line: list[Point]) -> float:
    if kmh is not None and seconds is not None:
        return kmh * seconds / 3.6
    if not line:
        raise InputError("has no length. Give every edge a length in metres and a speed_kph, or a weight")
    lon, lat = to_fixed_point(line).T
    return float(great_circle(lat[:-1], lon[:-1], lat[1:], lon[1:]).sum())


def _merged_ways(edge: Attributes) -> list[dict[str, str]]:
    """Return sets of tags that between them hold each value of the ways that an edge was merged from."""
    values = {key: found for key in edge if key in WAY_KEYS and (found := tag_values(edge, key))}
    if "highway" not in values:  # then a `width` is more likely that of a line in a drawing
        values.pop("width", None)
    count = max(map(len, values.values()), default=1)
    return [{key: found[index % len(found)] for key, found in values.items()} for index in range(count)]


def _is_road(edge: Attributes, has_speed: bool) -> bool:
    kinds = set(tag_values(edge, "highway"))
    if kinds & NEVER_FOR_CARS or tag_values(edge, "area") == ["yes"]:
        return False
    # Whoever gave a speed to any other kind of way, such as a track, meant it to be driven.
    return has_speed or kinds <= DEFAULT_SPEED.keys()


def _speed_from_tags(edge: Attributes, way: str) -> tuple[float, bool]:
    """Return the km/h by the edge's tags, "forward" or "backward", and whether that is a guess."""
    limits = {key: ";".join(tag_values(edge, key)) for key in ("maxspeed", f"maxspeed:{way}")}
    if limit := mapped_limit(limits, kind_of(edge), way):
        return limit, False
    kinds = tag_values(edge, "highway") or ["road"]
    return min(DEFAULT_SPEED.get(kind, DEFAULT_SPEED["road"]) for kind in kinds), True
