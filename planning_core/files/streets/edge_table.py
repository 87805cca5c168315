"""Read a table with a row for each street: from, to, and a length and a speed or else a cost.

The rows become edges with OSMnx's attributes, from which the network is built as for any graph.
"""

from collections.abc import Sequence
from typing import Any

from ...domains.streets.maps.from_graph import Edge, network_from_edges
from ...domains.streets.maps.network import StreetMap
from ...domains.streets.maps.osm_tags import BACKWARD, BOTH_WAYS, FORWARD
from ...model.errors import InputError
from ..tables.table import Row, Table
from .column_values import COORDINATE_ROLES, read_node_id, read_numeric_columns
from .edge_columns import MAX_LISTED, Columns, choose_columns, has_speed_tags
from .edge_headings import OSM_TAGS, UNITS, heading, is_edge_header, normalise_heading, unit_size

ATTRIBUTE_BY_ROLE = {  # of the numeric columns
    "length": "length",
    "speed": "speed_kph",
    "time": "travel_time",
    "cost": "cost",
    "weight": "weight",
}
TEXT_ROLES = ("name", "geometry", *OSM_TAGS)
# As `normalise_heading` gives them, so "1 0" is 1.0.
YES = {"yes", "y", "true", "t", "1", "1 0", "x", "ja", "oui", "si", "sí", "wahr", "vrai", "verdadero"}
NO = {"no", "n", "false", "f", "0", "0 0", "", "nan", "nein", "non", "falsch", "faux", "falso"}

Ends = tuple[str, str]  # the labels of a row's from and to nodes
Numbers = dict[str, list[float | None]]  # by role, then by row


def read_edge_table(table: Table) -> tuple[StreetMap, tuple[str, ...]]:
    """Return the network of a table that has an edge header, and notes on what was assumed."""
    header = next(row for row in table.rows if is_edge_header(row.cells))
    table, header = _merge_units_row(table, header)
    columns, notes = choose_columns(header)
    # The steps that take `notes` add to them.
    rows = _data_rows(table, header, columns, notes)
    numbers = _read_numbers(rows, columns, table.separator)
    ends = _read_ends(rows, columns, notes)
    directions = _read_directions(rows, ends, columns, notes)
    _check_filled(rows, columns, numbers)

    edges = []
    for index, (source, target) in enumerate(ends):
        if directions[index] == BACKWARD:
            source, target = target, source
        attributes = _attributes(rows[index], index, columns, numbers)
        edges.append(Edge(source, target, attributes, both_ways=directions[index] == BOTH_WAYS))
    nodes = _node_positions(ends, numbers)
    network, network_notes = network_from_edges(edges, nodes, {"speed unit": _speed_unit(columns)})
    return network, (*table.notes, *notes, *network_notes)


def _merge_units_row(table: Table, header: Row) -> tuple[Table, Row]:
    """If the row under the header holds only units, remove it and add them to the headings that have none."""
    below = next((row for row in table.rows if row.number > header.number and row.filled), None)
    if below is None or not all(_is_unit(normalise_heading(cell)) for cell in below.filled):
        return table, header
    cells = list(header.cells)
    for index, cell in enumerate(header.cells):
        recognised = heading(cell)
        if not (recognised and recognised.unit):
            cells[index] = f"{cell} {below.at(index)}".strip()
    other_rows = [row for row in table.rows if row is not below]
    return table._replace(rows=other_rows), Row(header.number, cells)


def _is_unit(words: str) -> bool:
    return any(unit_size(role, words) for role in UNITS)


def _data_rows(table: Table, header: Row, columns: Columns, notes: list[str]) -> list[Row]:
    """Return the rows below the header, without blank rows, repeated headers, totals and comments."""
    rows, skipped = [], []
    for row in table.rows:
        if row.number <= header.number or row.cells == header.cells or not row.filled:
            continue
        if _is_total_or_comment(row, columns):
            skipped.append(str(row.number))
        elif any(row.cells[len(header.cells) :]):
            raise InputError(
                f"Row {row.number} has more cells than the header. Put quotes round a name or a number that "
                "holds the separator."
            )
        else:
            rows.append(row)
    if not rows:
        raise InputError("The table has a header but no streets.")
    if skipped:
        notes.append(f"These rows are not streets, and were skipped: {', '.join(skipped[:MAX_LISTED])}.")
    return rows


def _is_total_or_comment(row: Row, columns: Columns) -> bool:
    filled = row.filled
    first = str(filled[0])
    is_total = normalise_heading(first) in ("total", "sum") and row.at(columns.indices["to"]) == ""
    is_sentence = len(filled) == 1 and " " in first
    return is_total or is_sentence or first.startswith(("# ", "//"))


def _read_numbers(rows: Sequence[Row], columns: Columns, separator: str | None) -> Numbers:
    roles = [role for role in (*ATTRIBUTE_BY_ROLE, *COORDINATE_ROLES) if role in columns.indices]
    headings = {columns.indices[role]: columns.headings[role] for role in roles}
    values = read_numeric_columns(rows, headings, separator)
    return {role: values[columns.indices[role]] for role in roles}


def _read_ends(rows: Sequence[Row], columns: Columns, notes: list[str]) -> list[Ends]:
    """Return each row's two nodes, in the spelling with which each first appears."""
    written = [read_node_id(row, columns.indices[end]) for row in rows for end in ("from", "to")]
    first_spellings: dict[str, str] = {}
    labels = {}
    for name in dict.fromkeys(written):
        # Names are typed by hand, so `Mill` and `mill.` are one node. The letters `a` and `A` are two.
        key = name.casefold().rstrip(".") if len(name) > 2 else name
        labels[name] = first_spellings.setdefault(key, name)
    if respelt := [f"{name!r} as {label!r}" for name, label in labels.items() if name != label]:
        notes.append(f"Names that are nearly alike were taken as one node: {', '.join(respelt[:6])}.")
    sources, targets = written[0::2], written[1::2]
    return [(labels[source], labels[target]) for source, target in zip(sources, targets, strict=True)]


def _read_directions(
    rows: Sequence[Row], ends: Sequence[Ends], columns: Columns, notes: list[str]
) -> list[int]:
    """Return `FORWARD`, `BACKWARD` or `BOTH_WAYS` for each row."""
    role = next((role for role in ("oneway", "twoway") if role in columns.indices), None)
    if role is None:
        return [_assumed_direction(ends, notes)] * len(rows)
    directions = [_marked_direction(row, role, columns.indices[role]) for row in rows]
    two_way = {pair for pair, direction in zip(ends, directions, strict=True) if direction == BOTH_WAYS}
    # OSMnx marks a street as two-way and also lists each direction, with its own speed.
    for index, (source, target) in enumerate(ends):
        if directions[index] == BOTH_WAYS and source != target and (target, source) in two_way:
            directions[index] = FORWARD
    return directions


def _assumed_direction(ends: Sequence[Ends], notes: list[str]) -> int:
    """Return the direction of every row of a table that has no column for it."""
    listed = set(ends)
    for source, target in ends:
        if source != target and (target, source) in listed:
            notes.append(
                f"Each row runs one way only, because {source} and {target} are listed in both directions."
            )
            return FORWARD
    notes.append("Each row runs both ways. Add a oneway column if some do not.")
    return BOTH_WAYS


def _marked_direction(row: Row, role: str, column: int) -> int:
    cell = row.at(column)
    answer = normalise_heading(cell)
    if answer not in YES and answer not in NO:
        raise row.error(column, "should be yes or no")
    if role == "twoway":
        return BOTH_WAYS if answer in YES else FORWARD
    if answer in NO:
        return BOTH_WAYS
    return BACKWARD if str(cell).startswith(("-", "−")) else FORWARD  # normalising drops the sign of -1


def _check_filled(rows: Sequence[Row], columns: Columns, numbers: Numbers) -> None:
    """Raise InputError at the first empty measure. A speed may be empty if tags can supply it."""
    required = [role for role in ATTRIBUTE_BY_ROLE if role in numbers]
    if "speed" in required and has_speed_tags(columns.indices):
        required.remove("speed")
    for index, row in enumerate(rows):
        for role in required:
            if numbers[role][index] is None:
                raise row.error(columns.indices[role], f"should be a {role}")


def _attributes(row: Row, index: int, columns: Columns, numbers: Numbers) -> dict[str, Any]:
    texts = {role: str(row.at(columns.indices[role])) for role in TEXT_ROLES if role in columns.indices}
    measures = {key: numbers[role][index] for role, key in ATTRIBUTE_BY_ROLE.items() if role in numbers}
    return {**texts, **measures}


def _node_positions(ends: Sequence[Ends], numbers: Numbers) -> dict[str, dict[str, Any]]:
    """Return each node's `lat` and `lon` from the last row that names it, if all four columns exist."""
    if not all(role in numbers for role in COORDINATE_ROLES):
        return {}
    nodes = {}
    for index, (source, target) in enumerate(ends):
        nodes[source] = {"lat": numbers["from lat"][index], "lon": numbers["from lon"][index]}
        nodes[target] = {"lat": numbers["to lat"][index], "lon": numbers["to lon"][index]}
    return nodes


def _speed_unit(columns: Columns) -> str:
    speed = columns.headings.get("speed")
    return "mph" if speed and unit_size("speed", speed.unit) == unit_size("speed", "mph") else "km/h"
