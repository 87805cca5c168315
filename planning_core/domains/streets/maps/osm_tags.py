"""What OpenStreetMap's tags mean to a car: whether it may drive there, which way, and how fast."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from .geometry import KMH_PER_MPH

Tags = Mapping[str, str]

USUAL_SPEED = {  # km/h where no limit is mapped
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
ACCESS_KEYS = ("motorcar", "motor_vehicle", "vehicle", "access")  # the most specific first
TURN_KEYS = ("restriction:motorcar", "restriction:motor_vehicle", "restriction:vehicle", "restriction")
CLOSED = {"no", "private", "agricultural", "forestry", "delivery", "emergency"}
ONEWAY = {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1, "no": 0, "false": 0, "0": 0}
NO_LIMIT = 130
MAX_SPEED = 1000

# The limits for cars in towns, outside them, and on motorways. None where it varies within the country.
NATIONAL_LIMITS: dict[str, tuple[float | None, ...]] = {
    "at": (50, 100, 130),
    "be": (50, None, 120),
    "be-bru": (30, 70, 120),
    "be-vlg": (50, 70, 120),
    "be-wal": (50, 90, 120),
    "bg": (50, 90, 140),
    "by": (60, 90, 110),
    "ch": (50, 80, 120),
    "cz": (50, 90, 130),
    "de": (50, 100, NO_LIMIT),
    "dk": (50, 80, 130),
    "ee": (50, 90, None),
    "es": (50, 90, 120),
    "fi": (50, 80, 120),
    "fr": (50, 80, 130),
    "gr": (50, 90, 130),
    "hr": (50, 90, 130),
    "hu": (50, 90, 130),
    "it": (50, 90, 130),
    "lt": (50, 90, 130),
    "lu": (50, 90, 130),
    "lv": (50, 90, None),
    "nl": (50, 80, None),
    "no": (50, 80, None),
    "pl": (50, 90, 140),
    "pt": (50, 90, 120),
    "ro": (50, 90, 130),
    "rs": (50, 80, 130),
    "ru": (60, 90, 110),
    "se": (50, 70, 110),
    "si": (50, 90, 130),
    "sk": (50, 90, 130),
    "tr": (50, 90, None),
    "ua": (50, 90, 130),
}
BRITISH_MPH = {
    "urban": 30,
    "nsl_restricted": 30,
    "rural": 60,
    "nsl_single": 60,
    "nsl_dual": 70,
    "motorway": 70,
}
CODES: dict[str, float] = {
    **{
        f"{country}:{place}": limit
        for country, limits in NATIONAL_LIMITS.items()
        for place, limit in zip(("urban", "rural", "motorway"), limits, strict=True)
        if limit
    },
    **{f"{uk}:{place}": mph * KMH_PER_MPH for uk in ("gb", "uk") for place, mph in BRITISH_MPH.items()},
    **{"de:bicycle_road": 30, "at:bicycle_road": 30, "ru:living_street": 20, "by:living_street": 20},
    **{"ua:living_street": 20, "ch:trunk": 100, "at:trunk": 100, "ro:trunk": 100, "none": NO_LIMIT},
}
PER_UNIT = {"mph": KMH_PER_MPH, "knots": 1.852}
LIMIT = re.compile(r"(?:([a-z]{2}):zone:?)?([0-9]{1,4}(?:\.[0-9]+)?) *(mph|knots|km/?h|kph|)")


class Road(NamedTuple):
    """Speeds are in km/h, forward then backward, and 0 where a car may not drive."""

    kind: str
    speeds: tuple[float, float]
    guessed: tuple[bool, bool]
    unit: str  # of its signs, or "" if none is mapped


def road(tags: Tags) -> Road | None:
    """None for a way that cars do not drive."""
    kind = tags.get("highway", "")
    if kind not in USUAL_SPEED or tags.get("area") == "yes" or access(tags) in CLOSED:
        return None
    circles = tags.get("junction") in ("roundabout", "circular")
    oneway = ONEWAY.get(tags.get("oneway", ""), int(circles or kind == "motorway"))
    both, *each = (tags.get(key, "") for key in ("maxspeed", "maxspeed:forward", "maxspeed:backward"))
    forward, backward = (speed_limit(own) or speed_limit(both) for own in each)
    usual = USUAL_SPEED[kind]
    return Road(
        "roundabout" if circles else kind,
        ((forward or usual) * (oneway >= 0), (backward or usual) * (oneway <= 0)),
        (not forward, not backward),
        unit_of(" ".join((both, *each))) if forward or backward else "",
    )


def unit_of(maxspeed: str) -> str:
    return "mph" if re.search("mph|gb:|uk:", maxspeed.lower()) else "km/h"


def access(tags: Tags) -> str | None:
    return next((tags[key] for key in ACCESS_KEYS if key in tags), None)


def blocks(tags: Tags) -> bool:
    """Whether a node with these tags stops a car."""
    rule = access(tags)
    return "barrier" in tags and (
        rule in CLOSED or (rule is None and tags["barrier"] in ("bollard", "block"))
    )


@lru_cache(maxsize=1000)
def speed_limit(maxspeed: str) -> float | None:
    """The lowest limit that a `maxspeed` names, in km/h.

    >>> [speed_limit(tag) for tag in ("70|100", "30 mph", "DE:urban", "none", "signals")]
    [70.0, 48.28032, 50, 130, None]
    """
    limits = []
    for part in re.split("[;|]", maxspeed.lower()):
        if match := LIMIT.fullmatch(part.strip()):
            unit = "mph" if match[1] in ("gb", "uk") else match[3]
            limits.append(float(match[2]) * PER_UNIT.get(unit, 1))
        else:
            limits.append(CODES.get(part.strip(), 0))
    return min((limit for limit in limits if 1 <= limit <= MAX_SPEED), default=None)


def turn_rule(tags: Tags) -> str | None:
    """What a restriction asks of cars: `no_…`, `only_…`, `conditional`, or None for nothing."""
    if {"motorcar", "motor_vehicle"} & set(re.split("[;, ]+", tags.get("except", ""))):
        return None
    rule = next((tags[key] for key in TURN_KEYS if key in tags), "")
    if rule.endswith("_on_red") or (not rule and any(f"{key}:conditional" in tags for key in TURN_KEYS)):
        return "conditional"
    for_cars = tags.get("type", "restriction") in TURN_KEYS
    return rule if for_cars and rule.startswith(("no_", "only_")) else None
