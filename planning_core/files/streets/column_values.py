"""The numbers and node ids in the columns of an edge table or a traffic file."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from ...domains.streets.maps.features import plain_name
from ...model.errors import InputError
from ..tables.numbers import Written, read_number
from ..tables.table import Cell, Row
from .edge_headings import UNITS, Heading, words_of, worth

WITH_UNIT = re.compile(r"(.*[0-9])\s*([A-Za-z][A-Za-z/ ]*)\.?")
WHOLE = re.compile(r"-?[0-9]+\.0+")  # as pandas writes the ids of a column with gaps
ROUNDED = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")  # as a spreadsheet writes a long id
PLAIN_NUMBER = re.compile(r"[0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,20}))?")
NOTHING = ("", "nan", "na", "n/a", "null", "none", "-")


def node_id(row: Row, column: int) -> str:
    cell = row.at(column)
    if cell == "" or str(cell).startswith("="):
        raise row.error(column, "should name a node")
    if isinstance(cell, Decimal):
        return str(int(cell)) if cell == int(cell) else str(cell)
    if ROUNDED.fullmatch(cell):
        raise row.error(column, "is an id that a spreadsheet has rounded. Format the column as text")
    return cell.partition(".")[0] if WHOLE.fullmatch(cell) else plain_name(cell)


def numbers(
    rows: Sequence[Row], columns: Mapping[int, Heading], separator: str | None
) -> dict[int, list[float | None]]:
    """Each column in metres, km/h or seconds, with None for an empty cell."""
    written = {
        (column, cell): _written(row, column, columns[column])
        for column in columns
        for cell, row in {row.at(column): row for row in reversed(rows)}.items()
    }
    marks = {
        "." if number.with_comma is None else ","
        for number, _ in filter(None, written.values())
        if None in number[:2]
    }
    mark = marks.pop() if len(marks) == 1 else None
    values: dict[tuple[int, Cell], float | None] = dict.fromkeys(written)
    for (column, cell), found in written.items():
        if not found:
            continue
        number, size = found
        if number.is_ambiguous and not mark and separator != "," and ("," in str(cell) or separator == ";"):
            row = next(row for row in rows if row.at(column) == cell)
            raise row.error(
                column, f"may be {number.with_point} or {number.with_comma}. Write it one way only"
            )
        values[column, cell] = float(number.value(mark or ".")) * size
    return {column: [values[column, row.at(column)] for row in rows] for column in columns}


def check_unit(heading: Heading, cell: Cell) -> None:
    if heading.role in UNITS and worth(heading.role, heading.unit) is None:
        known = ", ".join(
            {"length": ("m", "km", "mi", "ft"), "speed": ("kmh", "mph")}.get(heading.role, ("s", "min"))
        )
        raise InputError(f"The column {str(cell)[:40]!r} names no unit that is known. Use one of: {known}.")


def _written(row: Row, column: int, heading: Heading) -> tuple[Written, float] | None:
    cell, unit, role = row.at(column), heading.unit, heading.role
    if isinstance(cell, str) and cell.lower() in NOTHING:
        return None
    if isinstance(cell, str) and PLAIN_NUMBER.fullmatch(cell):
        number: Written | None = Written(Decimal(cell), None if "." in cell else Decimal(cell))
    else:
        match = WITH_UNIT.fullmatch(cell[:60]) if isinstance(cell, str) and role in UNITS else None
        if match:
            cell, unit = match[1], words_of(match[2])
        number = read_number(cell)
    size = worth(role, unit) if role in UNITS else 1
    if number is None or size is None or (number.currency and role in UNITS):
        raise row.error(column, f"is not a {role if role in UNITS else 'number'}")
    if not math.isfinite(value := float(number.value("."))) or (value < 0 and " " not in role):
        raise row.error(column, f"cannot be a {role}: it must be 0 or more")
    return number, size
