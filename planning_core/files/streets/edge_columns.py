"""Decide which columns of an edge table are used, and for what. `edge_headings.py` reads single headings."""

from collections.abc import Collection
from typing import NamedTuple

from ...model.errors import InputError
from ..tables.table import Row
from .column_values import check_unit
from .edge_headings import MEASURES, Heading, heading

UNIQUE_ROLES = {*MEASURES, "from", "to", "oneway"}  # for any other role, the first column is taken
DEFAULT_UNITS = {
    "length": "lengths are in metres",
    "speed": "speeds are in km/h",
    "time": "times are in seconds",
}
MAX_LISTED = 12  # columns or rows in one note


class Columns(NamedTuple):
    """The columns that are used, by their role, such as "from" or "speed"."""

    indices: dict[str, int]
    headings: dict[str, Heading]


def choose_columns(header: Row) -> tuple[Columns, list[str]]:
    """Return the columns to use, and notes on the others and on units. Raise InputError if any is missing."""
    recognised = {index: each for index, cell in enumerate(header.cells) if (each := heading(cell))}
    indices = _indices_by_role(header, recognised)
    for role in _redundant_roles(set(indices)):
        indices.pop(role, None)
    headings = {role: recognised[index] for role, index in indices.items()}
    for role, index in indices.items():
        check_unit(headings[role], header.at(index))
    if "time" in indices and "length" not in indices and "speed" not in indices:
        headings["time"] = Heading("time")  # it serves as a plain cost, so it stays in the table's own unit
    notes = [*_unused_column_notes(header, set(indices.values())), *_default_unit_notes(headings)]
    return Columns(indices, headings), notes


def has_speed_tags(roles: Collection[str]) -> bool:
    """Return whether there is a column of OpenStreetMap tags from which a speed can be worked out."""
    return "highway" in roles or "maxspeed" in roles


def _indices_by_role(header: Row, recognised: dict[int, Heading]) -> dict[str, int]:
    indices: dict[str, int] = {}
    for index, (role, _) in recognised.items():
        if role not in indices:
            indices[role] = index
        elif role in UNIQUE_ROLES:
            first, second = str(header.at(indices[role]))[:40], str(header.at(index))[:40]
            raise InputError(f"Both {first!r} and {second!r} could be the {role} column. Keep only one.")
    if missing := [repr(end) for end in ("from", "to") if end not in indices]:
        raise InputError(f"The table of streets has no {' and no '.join(missing)} column to name their ends.")
    return indices


def _redundant_roles(roles: set[str]) -> list[str]:
    """Return the measures to ignore. Speeds are preferred, then a cost, then a weight, then a time."""
    if "speed" in roles or has_speed_tags(roles):
        has_lengths = roles & {"length", "geometry", "from lat"} or roles >= {"time", "speed"}
        if not has_lengths:
            raise InputError("The table has speeds but no lengths. Add a column such as length_m.")
        return ["cost", "weight", "time"] if roles >= {"length", "speed"} else ["cost", "weight"]
    if "cost" in roles:
        return ["weight", "time"]
    if "weight" in roles:
        return ["time"]
    if "time" in roles:
        return []
    has = "lengths but no speeds" if "length" in roles else "only the ends of its streets"
    raise InputError(f"The table has {has}. Give each row a length_m and a speed_kmh, or else a cost.")


def _unused_column_notes(header: Row, used: set[int]) -> list[str]:
    unused = [repr(str(cell)[:30]) for i, cell in enumerate(header.cells) if cell != "" and i not in used]
    return [f"These columns were not used: {', '.join(unused[:MAX_LISTED])}."] if unused else []


def _default_unit_notes(headings: dict[str, Heading]) -> list[str]:
    assumed = [words for role, words in DEFAULT_UNITS.items() if role in headings and not headings[role].unit]
    units_matter = "speed" in headings or headings.keys() >= {"length", "time"}
    return [f"Where no unit is named, {' and '.join(assumed)}."] if assumed and units_matter else []
