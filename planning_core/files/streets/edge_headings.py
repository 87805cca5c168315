"""Recognise the headings of an edge table's columns, and the units that they name.

The patterns match a heading as `normalise_heading` gives it: in lower case, without accents or punctuation.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..tables.headings import normalise_heading

MILE = 1609.344  # metres
# By role: each unit's pattern, and its size in metres, km/h or seconds. The default unit also matches "".
UNITS: dict[str, dict[str, float]] = {
    "length": {
        "m|met(re|er)s?|": 1,
        "kms?|kilomet(re|er)s?": 1000,
        "mi|miles?": MILE,
        "ft|feet|foot": 0.3048,
        "yds?|yards?": 0.9144,
    },
    "speed": {
        "km ?(p|per)? ?(h|hr|hour)|kph|kilomet(re|er)s per hour|": 1,
        "mph|mi h|miles per hour": MILE / 1000,
        "m ?s|mps|met(re|er)s per second": 3.6,
        "kn|kt|knots": 1.852,
    },
    "time": {"s|secs?|seconds?|": 1, "mins?|minutes?": 60, "h|hrs?|hours?": 3600},
}
QUANTITIES = {  # by role: the headings that a unit may follow
    "length": "(?:(?:edge|link|road|segment|street) )?"
    "(?:length|len|distance|dist|lange|laenge|longueur|longitud)",
    "speed": "(?:(?:avg|average|mean|max|free flow|posted) ?)?(?:speed|velocity|geschwindigkeit|tempo|vitesse"
    "|velocidad)(?: ?limit)?",
    "time": "(?:(?:travel|drive|driving) ?)?(?:time|duration)",
}
FROM = "from|source|src|u|origin|start|von"
TO = "to|target|dst|v|destination|dest|end|nach"
NODE = "(?: ?(?:node|id|name|junction))*"
OSM_TAGS = (
    "maxspeed",
    "highway",
    "junction",
    "reversed",
    "osmid",
    "ref",
    "access",
    "vehicle",
    "motor_vehicle",
    "motorcar",
)
UNITLESS = {  # by role: the headings that take no unit
    "from": f"(?:{FROM}|node ?[1a]){NODE}",
    "to": f"(?:{TO}|node ?[2b]){NODE}",
    **{
        f"{end} {axis}": f"(?:{words}) ?(?:{spellings})"
        for end, words in (("from", FROM), ("to", TO))
        for axis, spellings in (("lat", "lat|latitude"), ("lon", "lon|lng|long|longitude"))
    },
    "cost": "costs?",
    "weight": "weights?",
    "oneway": "(?:is )?one ?way",
    "twoway": "(?:is )?(?:two ?way|both ways|bidirectional)",
    "name": "(?:(?:street|road) ?)?name|street|road",
    "geometry": "geometry|wkt",
    **{tag: tag.replace("_", " ") for tag in OSM_TAGS},
}
MEASURES = {*QUANTITIES, "cost", "weight", "maxspeed"}  # the roles that can give an edge its cost
MAX_HEADINGS = 60  # of a row, that are looked at


class Heading(NamedTuple):
    """What a column's heading says about it."""

    role: str  # a key of `UNITLESS` or `QUANTITIES`
    unit: str = ""  # the heading's words for it, which need not be a known unit


def heading(cell: object) -> Heading | None:
    """Return the role and the unit that a heading names, or None if it is not a known one.

    >>> heading("Length (km)"), heading("mph"), heading("lanes")
    (Heading(role='length', unit='km'), Heading(role='speed', unit='mph'), None)
    """
    words = normalise_heading(cell)
    for role, pattern in UNITLESS.items():
        if re.fullmatch(pattern, words):
            return Heading(role)
    for role, pattern in QUANTITIES.items():
        if match := re.fullmatch(f"{pattern}(?: (?:in )?(.*)|(km|m|kmh|kph|mph))?", words):
            return Heading(role, match[1] or match[2] or "")
    for role in UNITS:  # a unit alone, unless it is only a letter
        if len(words) > 1 and unit_size(role, words):
            return Heading(role, words)
    return None


def unit_size(role: str, unit: str) -> float | None:
    """Return the size of a unit in metres, km/h or seconds, or None if the role has no such unit."""
    return next((size for pattern, size in UNITS[role].items() if re.fullmatch(pattern, unit)), None)


def is_edge_header(cells: Sequence[object]) -> bool:
    """Return whether a row is the header of an edge table.

    A bank's transfers have a From and a To as well, and perhaps a time or a cost. So beside a date or an
    amount, those two do not count as measures of a street.
    """
    if not _may_be_edge_header(cells):
        return False
    cells = cells[:MAX_HEADINGS]
    headings = [heading(cell) for cell in cells if cell != ""]
    roles = {known.role for known in headings if known}
    is_statement = any(re.search("date|datum|amount", normalise_heading(cell)) for cell in cells)
    measures = MEASURES - {"time", "cost"} if is_statement else MEASURES
    if roles >= {"from", "to"} and (roles & measures or all(headings)):
        return True
    return roles >= {"length", "speed"} and not is_statement


def _may_be_edge_header(cells: Sequence[object]) -> bool:
    """Rule out most rows cheaply, since the first rows of every table are tested."""
    return any(re.match(rf"(?i)\W*(?:{TO}|node|speed)", cell) for cell in cells if isinstance(cell, str))
