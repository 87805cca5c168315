"""A table with a row for each street: from, to, and a length and a speed or else a cost."""

from collections.abc import Sequence
from typing import Any

from ...domains.streets.maps.from_graph import Edge, from_edges
from ...domains.streets.maps.network import StreetMap
from ...model.errors import InputError
from ..tables.table import Row, Table
from .column_values import check_unit, node_id, numbers
from .edge_headings import MEASURES, OSM_TAGS, UNITS, Heading, heading, is_edge_header, words_of, worth

NUMERIC = {
    "length": "length",
    "speed": "speed_kph",
    "time": "travel_time",
    "cost": "cost",
    "weight": "weight",
}
SPOTS = [f"{end} {axis}" for end in ("from", "to") for axis in ("lat", "lon")]
TAGS = ("name", "geometry", *OSM_TAGS)
YES = {"yes", "y", "true", "t", "1", "1 0", "x", "ja", "oui", "si", "sí", "wahr", "vrai", "verdadero"}
NO = {"no", "n", "false", "f", "0", "0 0", "", "nan", "nein", "non", "falsch", "faux", "falso"}


def read_edge_table(table: Table) -> tuple[StreetMap, tuple[str, ...]]:
    header = next(row for row in table.rows if is_edge_header(row.cells))
    table, header = _with_units(table, header)
    column, headings, notes = _columns(header)
    rows = _data_rows(table, header, column, notes)
    measured = {column[role]: headings[role] for role in (*NUMERIC, *SPOTS) if role in column}
    values = numbers(rows, measured, table.separator)
    ends = _ends(rows, column, notes)
    directions = _directions(rows, ends, column, notes)

    edges: list[Edge] = []
    nodes: dict[str, dict[str, Any]] = {}
    needed = [role for role in NUMERIC if role in column and not (role == "speed" and _has_tags(column))]
    for index, (row, (source, target), direction) in enumerate(zip(rows, ends, directions, strict=True)):
        if empty := [role for role in needed if values[column[role]][index] is None]:
            raise row.error(column[empty[0]], f"should be a {empty[0]}")
        data: dict[str, Any] = {tag: str(row.at(column[tag])) for tag in TAGS if tag in column}
        data |= {key: values[column[role]][index] for role, key in NUMERIC.items() if role in column}
        if column.keys() >= set(SPOTS):
            for label, end in (source, "from"), (target, "to"):
                nodes[label] = {axis: values[column[f"{end} {axis}"]][index] for axis in ("lat", "lon")}
        edges.append(Edge(*((target, source) if direction < 0 else (source, target)), data, direction == 0))
    in_mph = "speed" in headings and 1.6 < (worth("speed", headings["speed"].unit) or 1) < 1.7
    network, assumed = from_edges(edges, nodes, {"speed unit": "mph" if in_mph else "km/h"})
    return network, (*table.notes, *notes, *assumed)


def _with_units(table: Table, header: Row) -> tuple[Table, Row]:
    """A row of units under the header becomes part of it."""
    below = next((row for row in table.rows if row.number > header.number and row.filled), header)
    units = [words_of(cell) for cell in below.filled]
    if below is header or not all(any(worth(role, unit) for role in UNITS) for unit in units):
        return table, header
    cells = [f"{cell} {below.at(index)}".strip() for index, cell in enumerate(header.cells)]
    joined = [
        cell if (h := heading(cell)) and h.unit else new
        for cell, new in zip(header.cells, cells, strict=True)
    ]
    return table._replace(rows=[row for row in table.rows if row is not below]), Row(header.number, joined)


def _ends(rows: Sequence[Row], column: dict[str, int], notes: list[str]) -> list[tuple[str, str]]:
    """Names are typed by hand, so `Mill` and `mill.` are one node. The letters `a` and `A` are two."""
    written = [node_id(row, column[end]) for row in rows for end in ("from", "to")]
    first: dict[str, str] = {}
    meant = {
        name: first.setdefault(name.casefold().rstrip(".") if len(name) > 2 else name, name)
        for name in dict.fromkeys(written)
    }
    if respelt := [f"{name!r} as {same!r}" for name, same in meant.items() if name != same]:
        notes.append(f"Names that are nearly alike were taken as one node: {', '.join(respelt[:6])}.")
    return [
        (meant[source], meant[target]) for source, target in zip(written[::2], written[1::2], strict=True)
    ]


def _has_tags(column: dict[str, int]) -> bool:
    return "highway" in column or "maxspeed" in column


def _columns(header: Row) -> tuple[dict[str, int], dict[str, Heading], list[str]]:
    """The columns that are used, by their role."""
    found = {index: each for index, cell in enumerate(header.cells) if (each := heading(cell))}
    column: dict[str, int] = {}
    for index, (role, _) in found.items():
        if column.setdefault(role, index) != index and role in {*MEASURES, "from", "to", "oneway"}:
            first, second = (str(header.at(i))[:40] for i in (column[role], index))
            raise InputError(f"Both {first!r} and {second!r} could be the {role} column. Keep only one.")
    if missing := [repr(end) for end in ("from", "to") if end not in column]:
        raise InputError(f"The table of streets has no {' and no '.join(missing)} column to name their ends.")
    if "speed" in column or _has_tags(column):
        unused = ["cost", "weight", *(["time"] if {"length", "speed"} <= column.keys() else [])]
        if not ({"length", "geometry", "from lat"} & column.keys() or {"time", "speed"} <= column.keys()):
            raise InputError("The table has speeds but no lengths. Add a column such as length_m.")
    elif weight := next((role for role in ("cost", "weight") if role in column), None):
        unused = [role for role in ("weight", "time") if role != weight]
    elif "time" in column:
        unused = []
    else:
        has = "lengths but no speeds" if "length" in column else "only the ends of its streets"
        raise InputError(f"The table has {has}. Give each row a length_m and a speed_kmh, or else a cost.")
    column = {role: index for role, index in column.items() if role not in unused}
    headings = {role: found[index] for role, index in column.items()}
    for role, index in column.items():
        check_unit(headings[role], header.at(index))
    if "time" in column and not {"length", "speed"} & column.keys():  # a cost, in the table's own unit
        headings["time"] = Heading("time")

    used = set(column.values())
    ignored = [repr(str(cell)[:30]) for i, cell in enumerate(header.cells) if cell != "" and i not in used]
    notes = [f"These columns were not used: {', '.join(ignored[:12])}."] if ignored else []
    usual = {"length": "lengths are in metres", "speed": "speeds are in km/h", "time": "times are in seconds"}
    bare = [words for role, words in usual.items() if role in column and not headings[role].unit]
    if bare and ("speed" in column or {"length", "time"} <= column.keys()):
        notes.append(f"Where no unit is named, {' and '.join(bare)}.")
    return column, headings, notes


def _data_rows(table: Table, header: Row, column: dict[str, int], notes: list[str]) -> list[Row]:
    """Without blank rows, repeated headers and remarks."""
    rows, remarks = [], []
    for row in table.rows:
        if row.number <= header.number or row.cells == header.cells or not (filled := row.filled):
            continue
        is_total = words_of(filled[0]) in ("total", "sum") and row.at(column["to"]) == ""
        is_comment = str(filled[0]).startswith(("# ", "//")) or (len(filled) == 1 and " " in str(filled[0]))
        if is_total or is_comment:
            remarks.append(str(row.number))
        elif any(row.cells[len(header.cells) :]):
            raise InputError(
                f"Row {row.number} has more cells than the header. Put quotes round a name or a number that "
                "holds the separator."
            )
        else:
            rows.append(row)
    if not rows:
        raise InputError("The table has a header but no streets.")
    if remarks:
        notes.append(f"These rows are not streets, and were skipped: {', '.join(remarks[:12])}.")
    return rows


def _directions(
    rows: Sequence[Row], ends: Sequence[tuple[str, str]], column: dict[str, int], notes: list[str]
) -> list[int]:
    """For each row 1 as written, -1 against it, or 0 for both ways."""
    listed = {(source, target) for source, target in ends if source != target}
    both_listed = [(target, source) in listed for source, target in ends]
    role = next((role for role in ("oneway", "twoway") if role in column), None)
    if role is None and any(both_listed):
        a, b = ends[both_listed.index(True)]
        notes.append(f"Each row runs one way only, because {a} and {b} are listed in both directions.")
        return [1] * len(rows)
    if role is None:
        notes.append("Each row runs both ways. Add a oneway column if some do not.")
        return [0] * len(rows)

    def direction(row: Row) -> int:
        cell = row.at(column[role])
        if words_of(cell) not in YES | NO:
            raise row.error(column[role], "should be yes or no")
        is_yes = words_of(cell) in YES
        return int(not is_yes) if role == "twoway" else is_yes * (-1 if str(cell)[:1] in "-−" else 1)

    directions = list(map(direction, rows))
    two_way = {pair for pair, way in zip(ends, directions, strict=True) if not way and pair in listed}
    # OSMnx marks a street as two-way and also lists each direction, with its own speed.
    return [way or int(pair[::-1] in two_way) for pair, way in zip(ends, directions, strict=True)]
