"""Read a traffic file, as OSRM takes it: from, to and km/h on each line, with or without a header."""

from typing import NamedTuple

from ...domains.streets.maps.network import StreetMap
from ...domains.streets.maps.speeds import MAX_SPEED
from ...domains.streets.traffic import with_measured_speeds
from ...model.errors import InputError
from ..raw.text import File
from ..tables import tables_of
from ..tables.table import Row, Table
from .column_values import check_unit, read_node_id, read_numeric_columns
from .edge_headings import Heading, heading

MAX_LINES = 1_000_000


class _Columns(NamedTuple):
    source: int
    target: int
    speed: int
    speed_unit: str = ""  # as the header writes it


def apply_traffic(network: StreetMap, file: File) -> tuple[StreetMap, tuple[str, ...]]:
    """Return a copy of the network with the file's speeds, and notes on how the file was read."""
    try:
        table = tables_of(file, max_rows=MAX_LINES)[0]
        network, note = with_measured_speeds(network, _read_lines(table, network))
    except InputError as error:
        raise InputError(f"In the traffic file {file.name}: {error}") from None
    return network, (*table.notes, note)


def _read_lines(table: Table, network: StreetMap) -> list[tuple[str, str, float]]:
    """Return each line's two node ids and its km/h."""
    header, rows = _header_and_data(table, network)
    columns = _columns_by_header(header) if header else _columns_by_position(rows[0])
    headings = {columns.speed: Heading("speed", columns.speed_unit)}
    speeds = read_numeric_columns(rows, headings, table.separator)[columns.speed]
    lines = []
    for row, kmh in zip(rows, speeds, strict=True):
        if kmh is None or kmh > MAX_SPEED:
            raise row.error(columns.speed, f"should be a speed from 0 to {MAX_SPEED:,} km/h")
        lines.append((read_node_id(row, columns.source), read_node_id(row, columns.target), kmh))
    return lines


def _header_and_data(table: Table, network: StreetMap) -> tuple[Row | None, list[Row]]:
    """Return the header, if there is one, and the rows without titles, comments or repeated headers."""
    rows = [row for row in table.rows if row.filled and not str(row.filled[0]).startswith(("#", "//"))]
    first = next((index for index, row in enumerate(rows) if _is_data(row, network)), None)
    if first is None:
        raise InputError("No line has the form from_node,to_node,km/h.")
    if first == 0 or len(rows[first - 1].filled) < 3:  # a shorter row is a title
        return None, rows[first:]
    header = rows[first - 1]
    return header, [row for row in rows[first:] if row.cells != header.cells]


def _is_data(row: Row, network: StreetMap) -> bool:
    """Return whether a row starts with two nodes or has a number after them, unlike a title or a header."""
    cells = [str(cell) for cell in row.filled]
    nodes = [cell for cell in cells[:2] if _starts_as_number(cell) or network.node_index(cell) is not None]
    return len(nodes) == 2 or any(map(_starts_as_number, cells[2:]))


def _starts_as_number(cell: str) -> bool:
    return cell.lstrip("-+.")[:1].isdecimal()


def _filled_columns(row: Row) -> list[int]:
    """Return the filled columns and two more, so that a short row fails later, at a particular cell."""
    filled = [index for index, cell in enumerate(row.cells) if cell != ""]
    return [*filled, filled[-1] + 1, filled[-1] + 2]


def _columns_by_position(first_row: Row) -> _Columns:
    source, target, speed = _filled_columns(first_row)[:3]
    return _Columns(source, target, speed)


def _columns_by_header(header: Row) -> _Columns:
    """Find the columns by their headings. Where those are not known, the order is from, to and speed."""
    filled = _filled_columns(header)
    headings = {index: each for index, cell in enumerate(header.cells) if (each := heading(cell))}
    by_role = {each.role: index for index, each in reversed(headings.items())}  # the first of each role
    if "from" in by_role and "to" in by_role:
        source, target = by_role["from"], by_role["to"]
    else:
        source, target = filled[:2]
    after_nodes = next(index for index in filled if index > max(source, target))
    speed = by_role.get("speed", after_nodes)
    speed_heading = headings.get(speed, Heading("speed"))
    if speed_heading.role not in ("speed", "maxspeed"):
        raise InputError(f"It has no speeds: the column after the nodes is {str(header.at(speed))[:40]!r}.")
    check_unit(speed_heading, header.at(speed))
    return _Columns(source, target, speed, speed_heading.unit)
