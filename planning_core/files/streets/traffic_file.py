"""A traffic file, as OSRM takes it: from, to and km/h on each line."""

from ...domains.streets.maps.network import StreetMap
from ...domains.streets.maps.osm_tags import MAX_SPEED
from ...domains.streets.traffic import with_speeds
from ...model.errors import InputError
from ..raw.text import File
from ..tables import tables_of
from ..tables.table import Row, Table
from .column_values import check_unit, node_id, numbers
from .edge_headings import Heading, heading

MAX_LINES = 1_000_000


def apply_traffic(network: StreetMap, file: File) -> tuple[StreetMap, tuple[str, ...]]:
    try:
        table = tables_of(file, most_rows=MAX_LINES)[0]
        network, note = with_speeds(network, _lines(table, network))
    except InputError as error:
        raise InputError(f"In the traffic file {file.name}: {error}") from None
    return network, (*table.notes, note)


def _lines(table: Table, network: StreetMap) -> list[tuple[str, str, float]]:
    rows = [row for row in table.rows if row.filled and not str(row.filled[0]).startswith(("#", "//"))]
    first = next((index for index, row in enumerate(rows) if _is_data(row, network)), None)
    if first is None:
        raise InputError("No line has the form from_node,to_node,km/h.")
    header = rows[first - 1] if first and len(rows[first - 1].filled) > 2 else None
    source, target, speed, unit = _columns(header, rows[first])
    rows = [row for row in rows[first:] if not (header and row.cells == header.cells)]
    lines = []
    for row, kmh in zip(rows, numbers(rows, {speed: unit}, table.separator)[speed], strict=True):
        if kmh is None or kmh > MAX_SPEED:
            raise row.error(speed, f"should be a speed from 0 to {MAX_SPEED:,} km/h")
        lines.append((node_id(row, source), node_id(row, target), kmh))
    return lines


def _is_data(row: Row, network: StreetMap) -> bool:
    """A title or a header starts with no two nodes, and has no number after them."""
    cells = [str(cell) for cell in row.filled]
    is_number = [cell.lstrip("-+.")[:1].isdecimal() for cell in cells]
    is_node = [
        number or network.node(cell) is not None for cell, number in zip(cells, is_number, strict=True)
    ]
    return is_node[:2] == [True, True] or any(is_number[2:])


def _columns(header: Row | None, first: Row) -> tuple[int, int, int, Heading]:
    filled = [index for index, cell in enumerate((header or first).cells) if cell != ""]
    filled += range(filled[-1] + 1, filled[-1] + 3)
    if header is None:
        return filled[0], filled[1], filled[2], Heading("speed")
    found = [(index, each) for index, cell in enumerate(header.cells) if (each := heading(cell))]
    column = {each.role: index for index, each in reversed(found)}
    source, target = (column["from"], column["to"]) if {"from", "to"} <= column.keys() else filled[:2]
    speed = column.get("speed", next(index for index in filled if index > max(source, target)))
    unit = dict(found).get(speed, Heading("speed"))
    if unit.role not in ("speed", "maxspeed"):
        raise InputError(f"It has no speeds: the column after the nodes is {str(header.at(speed))[:40]!r}.")
    check_unit(unit, header.at(speed))
    return source, target, speed, Heading("speed", unit.unit)
