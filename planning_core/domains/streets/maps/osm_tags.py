"""What OpenStreetMap's tags mean to a car.

Each kind of object has one entry point: `parse_road` for a way, `blocks_cars` for a node, and `turn_rule`
for a relation. `from_osm.py` builds a network from their results.

For speed, the file reader drops most objects and tags before they get here. A rule that reads a new tag
of a way must add it to `ROAD_KEYS`; the filters on whole objects are in `files/streets/osm_opl.py`.
Graphs from OSMnx are read by `edge_attributes.py`, which shares the tables below but not the functions.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .speed_limits import sign_unit, speed_limit

Tags = Mapping[str, str]

# The values of `highway` that cars drive, each with its km/h where no limit is mapped.
DEFAULT_SPEED = {
    "motorway": 110,
    "motorway_link": 60,
    "trunk": 90,
    "trunk_link": 50,
    "primary": 60,
    "primary_link": 40,
    "secondary": 50,
    "secondary_link": 40,
    "tertiary": 40,
    "tertiary_link": 30,
    "unclassified": 30,
    "residential": 30,
    "road": 30,
    "service": 15,
    "living_street": 10,
}
ROUNDABOUTS = ("roundabout", "circular")  # values of `junction`

ACCESS_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")  # the most specific first
CLOSED_ACCESS = {"no", "private", "agricultural", "forestry", "delivery", "emergency"}
SOLID_BARRIERS = ("bollard", "block")  # these stop cars unless an access tag lets them through

# Directions, relative to the order of a way's nodes.
FORWARD, BACKWARD, BOTH_WAYS = 1, -1, 0
DIRECTION_BY_ONEWAY = {
    **dict.fromkeys(("yes", "true", "1"), FORWARD),
    **dict.fromkeys(("-1", "reverse"), BACKWARD),
    **dict.fromkeys(("no", "false", "0"), BOTH_WAYS),
}

SPEED_KEYS = ("maxspeed", "maxspeed:forward", "maxspeed:backward")
ROAD_KEYS = ("highway", "area", "junction", "oneway", *SPEED_KEYS, *ACCESS_KEYS)  # all `parse_road` reads

# The keys of a turn restriction that apply to cars, the most specific first.
TURN_KEYS = ("restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction")
CONDITIONAL_TURN_KEYS = tuple(f"{key}:conditional" for key in TURN_KEYS)
CONDITIONAL = "conditional"  # the rule of a restriction that holds only at times


class Road(NamedTuple):
    """How cars may drive a way. Each pair is forward, then backward."""

    kind: str  # its `highway` tag, or "roundabout"
    speeds: tuple[float, float]  # km/h, and 0 where a car may not drive
    guessed: tuple[bool, bool]  # whether the speed comes from `DEFAULT_SPEED`
    unit: str  # of its signs, or "" if no limit is mapped


def parse_road(tags: Tags) -> Road | None:
    """Return how cars may drive a way with these tags, or None if they may not."""
    if not _is_open_road(tags):
        return None
    highway = tags["highway"]
    direction = _direction(tags)
    forward_limit = _mapped_limit(tags, "maxspeed:forward")
    backward_limit = _mapped_limit(tags, "maxspeed:backward")
    forward = 0 if direction == BACKWARD else (forward_limit or DEFAULT_SPEED[highway])
    backward = 0 if direction == FORWARD else (backward_limit or DEFAULT_SPEED[highway])
    signs = " ".join(tags.get(key, "") for key in SPEED_KEYS)
    return Road(
        kind="roundabout" if tags.get("junction") in ROUNDABOUTS else highway,
        speeds=(forward, backward),
        guessed=(forward_limit is None, backward_limit is None),
        unit=sign_unit(signs) if forward_limit or backward_limit else "",
    )


def blocks_cars(tags: Tags) -> bool:
    """Return whether a node with these tags stops a car."""
    if "barrier" not in tags:
        return False
    access = _car_access(tags)
    if access is None:
        return tags["barrier"] in SOLID_BARRIERS
    return access in CLOSED_ACCESS


def turn_rule(tags: Tags) -> str | None:
    """Return what a relation with these tags asks of cars: `no_…`, `only_…`, `CONDITIONAL`, or None."""
    exempt = re.split("[;, ]+", tags.get("except", ""))
    if "motorcar" in exempt or "motor_vehicle" in exempt:
        return None
    rule = _first_value(tags, TURN_KEYS) or ""
    is_only_conditional = not rule and any(key in tags for key in CONDITIONAL_TURN_KEYS)
    if is_only_conditional or rule.endswith("_on_red"):
        return CONDITIONAL
    is_for_cars = tags.get("type", "restriction") in TURN_KEYS  # not, say, `type=restriction:hgv`
    return rule if is_for_cars and rule.startswith(("no_", "only_")) else None


def _is_open_road(tags: Tags) -> bool:
    return (
        tags.get("highway") in DEFAULT_SPEED
        and tags.get("area") != "yes"
        and _car_access(tags) not in CLOSED_ACCESS
    )


def _direction(tags: Tags) -> int:
    """Return the direction in which cars drive a way. Roundabouts and motorways are one-way by default."""
    implies_one_way = tags.get("junction") in ROUNDABOUTS or tags["highway"] == "motorway"
    default = FORWARD if implies_one_way else BOTH_WAYS
    return DIRECTION_BY_ONEWAY.get(tags.get("oneway", ""), default)


def _mapped_limit(tags: Tags, directional_key: str) -> float | None:
    """Return the limit in km/h for one direction, or else the one for both."""
    return speed_limit(tags.get(directional_key, "")) or speed_limit(tags.get("maxspeed", ""))


def _car_access(tags: Tags) -> str | None:
    return _first_value(tags, ACCESS_KEYS)


def _first_value(tags: Tags, keys: tuple[str, ...]) -> str | None:
    return next((tags[key] for key in keys if key in tags), None)
