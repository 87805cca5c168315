"""The values of OpenStreetMap's `maxspeed` tag: numbers, units, and codes such as `DE:urban`."""

import re
from functools import lru_cache

from .geometry import KMH_PER_MPH
from .speeds import MAX_SPEED

NO_LIMIT = 130  # the km/h assumed where there is no limit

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
BRITAIN = ("gb", "uk")
KMH_BY_CODE: dict[str, float] = {
    **{
        f"{country}:{zone}": limit
        for country, limits in NATIONAL_LIMITS.items()
        for zone, limit in zip(("urban", "rural", "motorway"), limits, strict=True)
        if limit
    },
    **{f"{country}:{zone}": mph * KMH_PER_MPH for country in BRITAIN for zone, mph in BRITISH_MPH.items()},
    "at:bicycle_road": 30,
    "de:bicycle_road": 30,
    "by:living_street": 20,
    "ru:living_street": 20,
    "ua:living_street": 20,
    "at:trunk": 100,
    "ch:trunk": 100,
    "ro:trunk": 100,
    "none": NO_LIMIT,
    "walk": 5,
}
KMH_PER_UNIT = {"mph": KMH_PER_MPH, "knots": 1.852}
NUMERIC_LIMIT = re.compile(  # such as "50", "30 mph" or "de:zone:30"
    r"(?:(?P<country>[a-z]{2}):zone:?)?(?P<number>[0-9]{1,4}(?:\.[0-9]+)?) *(?P<unit>mph|knots|km/?h|kph|)"
)


@lru_cache(maxsize=1000)
def speed_limit(maxspeed: str) -> float | None:
    """Return the lowest limit that a `maxspeed` value names, in km/h, or None if it names none.

    >>> [speed_limit(tag) for tag in ("70|100", "30 mph", "DE:urban", "none", "signals")]
    [70.0, 48.28032, 50, 130, None]
    """
    limits = [_single_limit(part.strip()) for part in re.split("[;|]", maxspeed.lower())]
    return min((limit for limit in limits if 1 <= limit <= MAX_SPEED), default=None)


def sign_unit(maxspeed: str) -> str:
    """Return the unit on the sign that a `maxspeed` value describes: "mph" or "km/h"."""
    return "mph" if re.search("mph|gb:|uk:", maxspeed.lower()) else "km/h"


def _single_limit(value: str) -> float:
    """Return the km/h of one number or code, or 0 if it is not known."""
    match = NUMERIC_LIMIT.fullmatch(value)
    if not match:
        return KMH_BY_CODE.get(value, 0)
    unit = "mph" if match["country"] in BRITAIN else match["unit"]
    return float(match["number"]) * KMH_PER_UNIT.get(unit, 1)
