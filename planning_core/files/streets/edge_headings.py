"""What the columns of an edge table are called, and the units that their headings name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

MILE = 1609.344
UNITS: dict[str, dict[str, float]] = {  # as patterns, each with its worth in metres, km/h or seconds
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
QUANTITIES = {
    "length": "(?:(?:edge|link|road|segment|street) )?"
    "(?:length|len|distance|dist|länge|laenge|longueur|longitud)",
    "speed": "(?:(?:avg|average|mean|max|free flow|posted) ?)?(?:speed|velocity|geschwindigkeit|tempo|vitesse"
    "|velocidad)(?: ?limit)?",
    "time": "(?:(?:travel|drive|driving) ?)?(?:time|duration)",
}
FROM, TO = "from|source|src|u|origin|start|von", "to|target|dst|v|destination|dest|end|nach"
NODE = "(?: ?(?:node|id|name|junction))*"
OSM_TAGS: tuple[str, ...] = ("maxspeed", "highway", "junction", "reversed", "osmid", "ref")
OSM_TAGS += ("access", "vehicle", "motor_vehicle", "motorcar")
PLAIN = {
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
MEASURES = {*QUANTITIES, "cost", "weight", "maxspeed"}


class Heading(NamedTuple):
    role: str
    unit: str = ""  # as written


def words_of(cell: object) -> str:
    text = re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", str(cell)[:100])
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def heading(cell: object) -> Heading | None:
    """
    >>> heading("Length (km)"), heading("mph"), heading("lanes")
    (Heading(role='length', unit='km'), Heading(role='speed', unit='mph'), None)
    """
    words = words_of(cell)
    if role := next((role for role, pattern in PLAIN.items() if re.fullmatch(pattern, words)), None):
        return Heading(role)
    for role, pattern in QUANTITIES.items():
        if match := re.fullmatch(f"{pattern}(?: (?:in )?(.*)|(km|m|kmh|kph|mph))?", words):
            return Heading(role, match[1] or match[2] or "")
    return next((Heading(role, words) for role in UNITS if len(words) > 1 and worth(role, words)), None)


def worth(role: str, unit: str) -> float | None:
    return next((size for pattern, size in UNITS[role].items() if re.fullmatch(pattern, unit)), None)


def is_edge_header(cells: Sequence[object]) -> bool:
    """A bank's transfers have a From and a To as well, but no length, speed or cost."""
    if not any(re.match(f"(?i)\\W*(?:{TO}|node|speed)", cell) for cell in cells if isinstance(cell, str)):
        return False
    filled = [heading(cell) for cell in cells[:60] if cell != ""]
    roles = {each.role for each in filled if each}
    is_dated = any(re.search("date|datum|amount", words_of(cell)) for cell in cells[:60])
    measures = roles & (MEASURES - {"time", "cost"} if is_dated else MEASURES)
    has_ends = roles >= {"from", "to"} and bool(measures or all(filled))
    return has_ends or (roles >= {"length", "speed"} and not is_dated)
