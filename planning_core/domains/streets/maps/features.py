"""The named and drawn things on a map: streets, signs, places and scenery.

The fields are stored by position in packed networks, so their order must not change.
"""

import re
from enum import IntEnum
from typing import NamedTuple

MAX_NAME = 200  # characters
# Control characters, line separators, overrides of the writing direction, surrogates and non-characters.
UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]+"
)


class Sign(IntEnum):
    """What slows a driver at a node. Networks store the values. Of two on one arc, the higher counts."""

    LIGHTS = 1
    GIVE_WAY = 2
    STOP = 3
    MINI_ROUNDABOUT = 4


class Street(NamedTuple):
    """A name and a kind of road, shared by all the segments that have both."""

    name: str  # "" if it has none
    kind: str  # its `highway` tag, or "roundabout"


class Place(NamedTuple):
    """A named point that can be a start or a goal. Its position is in fixed-point degrees."""

    name: str
    lat: int
    lon: int
    is_district: bool  # a town, village or quarter, which a map labels
    node: int = -1  # its index if the place is itself a node of the network


class Scenery(NamedTuple):
    """A shape that is drawn behind the streets. Its positions are in fixed-point degrees."""

    kind: str  # "river" and "coast" are lines, and "park" is an area
    lat: list[int]
    lon: list[int]


def plain_name(name: str) -> str:
    """Return the name shortened to one line, without characters that steer a terminal or break XML."""
    if not name.isprintable():
        name = UNPRINTABLE.sub(" ", name)
    return " ".join(name.split())[:MAX_NAME]
