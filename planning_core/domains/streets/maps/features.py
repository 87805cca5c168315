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


class _PlaceFields(NamedTuple):
    name: str
    lat: int
    lon: int
    is_district: bool  # a town, village or quarter, which a map labels
    node: int  # its index if the place is itself a node of the network, or else -1


class Place(_PlaceFields):
    """A named point that can be a start or a goal. Its position is in fixed-point degrees.

    Its `kind` is a sixth item, which only a place that has one gets. A network without kinds, such as a
    made-up town or one that an earlier release stored, thus keeps its digest and its stored string.
    """

    __slots__ = ()

    def __new__(
        cls, name: str, lat: int, lon: int, is_district: bool, node: int = -1, kind: str = ""
    ) -> "Place":
        """Make a place of five items, or of six if it has a kind."""
        items = name, lat, lon, is_district, node
        return tuple.__new__(cls, (*items, kind) if kind else items)

    def __repr__(self) -> str:
        return f"Place{tuple(self)}"

    @property
    def kind(self) -> str:
        """What it is, such as "supermarket" or "village", or "" if that is not known."""
        return str(self[-1]) if len(self) > len(self._fields) else ""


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
