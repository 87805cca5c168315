"""What has a name or a shape on a map, beside the network itself."""

import re
from typing import NamedTuple

MAX_NAME = 200
UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]+"
)


class Street(NamedTuple):
    name: str
    kind: str  # its `highway`, or "roundabout"


class Place(NamedTuple):
    name: str
    lat: int
    lon: int
    is_district: bool  # a town, village or quarter, which a map labels
    node: int = -1  # where the place is itself a node of the streets


class Scenery(NamedTuple):
    kind: str  # "river" and "coast" are lines, and "park" is an area
    lat: list[int]
    lon: list[int]


def plain_name(name: str) -> str:
    """On one line, and without what would steer a terminal or break an XML file."""
    return " ".join((name if name.isprintable() else UNPRINTABLE.sub(" ", name)).split())[:MAX_NAME]
