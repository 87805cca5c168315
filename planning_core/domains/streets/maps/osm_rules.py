"""What OpenStreetMap's tags mean to a car, by the tables in `osm_tags.py`.

Each kind of object has one entry point: `parse_road` for a way, `parse_node` for a node, and `turn_rule`
for a relation. `from_osm.py` builds a network from their results.
"""

import re
from collections.abc import Iterable, Mapping
from enum import IntEnum
from typing import NamedTuple

from . import measures
from . import osm_tags as table
from .features import Sign
from .osm_tags import BACKWARD, BOTH_WAYS, FORWARD
from .speed_limits import sign_unit, speed_limit

Tags = Mapping[str, str]

CONDITIONAL = "conditional"  # the rule of a restriction that holds only at times
DIRECTIONS = ("forward", "backward")


class Access(IntEnum):
    """Whether a car may use a way or pass a node, from the most limited up."""

    CLOSED = 0
    ENDS_ONLY = 1  # to leave the start or to reach the goal
    OPEN = 2


class Road(NamedTuple):
    """How cars may drive a way. Each pair is forward, then backward."""

    kind: str  # its `highway` or `route` tag, or "roundabout"
    speeds: tuple[float, float]  # km/h, and 0 where a car may not drive
    guessed: tuple[bool, bool]  # whether the speed comes from the kind of way
    unit: str  # of its signs, or "" if no limit is mapped
    ends_only: tuple[bool, bool] = (False, False)
    seconds: int = 0  # for the whole way, if it is a ferry or a train with a timetable


class NodeRules(NamedTuple):
    """What a node asks of the cars that pass it."""

    access: tuple[Access, Access] = (Access.OPEN, Access.OPEN)  # forward and backward along its way
    sign: Sign | None = None
    facing: int = BOTH_WAYS  # of the sign
    is_turning_place: bool = False


def parse_road(tags: Tags) -> Road | None:
    """Return how cars may drive a way with these tags, or None if they may not."""
    route = tags.get("route")
    kind = route if route in (table.FERRY, table.CAR_TRAIN) else tags.get("highway", "")
    usual_speed = table.DEFAULT_SPEED.get(kind) or table.OTHER_SPEED.get(kind)
    oneway = _first_value(tags, table.ONEWAY_KEYS) or ""
    if not usual_speed or tags.get("area") == "yes" or oneway == table.REVERSIBLE or is_in_the_way(tags):
        return None

    # Roundabouts and motorways are one-way unless they are tagged otherwise.
    is_roundabout = tags.get("junction") in table.ROUNDABOUTS
    direction = table.DIRECTION_BY_ONEWAY.get(
        oneway, FORWARD if is_roundabout or kind == "motorway" else BOTH_WAYS
    )
    forward = Access.CLOSED if direction == BACKWARD else way_access(tags, kind, "forward")
    backward = Access.CLOSED if direction == FORWARD else way_access(tags, kind, "backward")
    if not forward and not backward:
        return None

    forward_limit, backward_limit = (mapped_limit(tags, kind, way) for way in DIRECTIONS)
    seconds = measures.duration(tags.get("duration", "")) if kind == route else 0
    signs = " ".join(tags.get(key, "") for key in table.SPEED_KEYS)
    return Road(
        kind="roundabout" if is_roundabout else kind,
        speeds=(
            (forward_limit or usual_speed) if forward else 0,
            (backward_limit or usual_speed) if backward else 0,
        ),
        guessed=(not (forward_limit or seconds), not (backward_limit or seconds)),
        unit=sign_unit(signs) if forward_limit or backward_limit else "",
        ends_only=(forward == Access.ENDS_ONLY, backward == Access.ENDS_ONLY),
        seconds=seconds,
    )


def parse_node(tags: Tags) -> NodeRules:
    """Return what a node with these tags asks of cars."""
    # The width of a crossing or a speed bump says nothing about the road's. That of a gate does.
    if tags.get("barrier", "no") in ("no", "kerb"):
        tags = {key: value for key, value in tags.items() if key not in table.OWN_WIDTH_KEYS}

    def access(way: str) -> Access:
        if is_in_the_way(tags):
            return Access.CLOSED
        tagged = _tagged_access(tags, table.ACCESS_KEYS, way)
        if tagged is not None:
            return tagged
        return Access.CLOSED if _is_solid_barrier(tags) else Access.OPEN

    return NodeRules(
        access=(access("forward"), access("backward")),
        sign=table.SIGNS.get(tags.get("highway", "")),
        facing=table.FACING.get(_first_value(tags, table.FACING_KEYS) or "", BOTH_WAYS),
        is_turning_place=tags.get("highway") in table.TURNING_PLACES,
    )


def turn_rule(tags: Tags) -> str | None:
    """Return what a relation with these tags asks of cars: `no_…`, `only_…`, `CONDITIONAL`, or None."""
    if set(table.CAR_KEYS).intersection(re.split("[;, ]+", tags.get("except", ""))):
        return None
    rule = _first_value(tags, table.TURN_KEYS) or ""
    is_only_conditional = not rule and any(key in tags for key in table.CONDITIONAL_TURN_KEYS)
    if is_only_conditional or rule.endswith("_on_red"):
        return CONDITIONAL
    is_for_cars = tags.get("type", "restriction") in table.TURN_KEYS  # not, say, `type=restriction:hgv`
    return rule if is_for_cars and rule.startswith(("no_", "only_")) else None


def way_access(tags: Tags, kind: str, way: str) -> Access:
    """Return whether a car may use a way of this kind, "forward" or "backward"."""
    if _has_any(tags, table.UNFINISHED):
        return Access.CLOSED
    if kind in (table.TRACK, table.FERRY):  # `access=yes` on these may well mean walkers alone
        return _tagged_access(tags, table.CAR_KEYS, way) or Access.CLOSED
    access = _tagged_access(tags, table.ACCESS_KEYS, way)
    if access is None:
        access = Access.CLOSED if tags.get("service") in table.CLOSED_SERVICES else Access.OPEN
    return min(access, Access.ENDS_ONLY) if tags.get("service") in table.ENDS_ONLY_SERVICES else access


def mapped_limit(tags: Tags, kind: str, way: str) -> float | None:
    """Return the limit in km/h for one direction, "forward" or "backward", or else the one for both."""
    for key in f"maxspeed:{way}", "maxspeed":
        value = tags.get(key, "")
        if kind not in table.MAIN_ROADS:  # there, "none" says that there is no sign
            value = value.replace("none", "")
        if limit := speed_limit(value):
            return limit
    return None


def is_in_the_way(tags: Tags) -> bool:
    """Return whether a way or a node is impassable, or too small for a car."""
    if _has_any(tags, table.IMPASSABLE):
        return True
    limits = ((measures.size(tags[key]), least) for key, least in table.CAR_SIZE.items() if key in tags)
    return any(limit and limit < least for limit, least in limits)


def _is_solid_barrier(tags: Tags) -> bool:
    barrier = tags.get("barrier", "no")
    if barrier == "kerb":  # at a crossing, it is the pavement's
        return tags.get("kerb") not in table.LOW_KERBS and tags.get("highway") != "crossing"
    is_locked = barrier != "no" and tags.get("locked") == "yes"
    return barrier not in table.PASSABLE_BARRIERS or is_locked


def _tagged_access(tags: Tags, keys: Iterable[str], way: str) -> Access | None:
    """Return what the first present of these keys says, or None. Of several values, the most open counts."""
    value = _first_value(tags, (form for key in keys for form in (f"{key}:{way}", key)))
    if value is None:
        return None
    values = set(re.split(r"\s*;\s*", value))
    if values & table.OPEN_ACCESS:
        return Access.OPEN
    return Access.ENDS_ONLY if values & table.ENDS_ONLY_ACCESS else Access.CLOSED


def _has_any(tags: Tags, wanted: Tags) -> bool:
    return any(tags.get(key) == value for key, value in wanted.items())


def _first_value(tags: Tags, keys: Iterable[str]) -> str | None:
    return next((tags[key] for key in keys if tags.get(key)), None)
