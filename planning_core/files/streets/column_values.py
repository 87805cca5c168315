"""Read the numbers and node ids in the columns of an edge table or a traffic file."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ...domains.streets.maps.features import plain_name
from ...model.errors import InputError
from ..tables.numbers import ParsedNumber, read_number
from ..tables.table import Cell, Row
from .edge_headings import UNITS, Heading, normalise_heading, unit_size

NUMBER_WITH_UNIT = re.compile(r"(.*[0-9])\s*([A-Za-z][A-Za-z/ ]*)\.?")
WHOLE_FLOAT = re.compile(r"-?[0-9]+\.0+")  # as pandas writes the ids of a column with gaps
ROUNDED_ID = re.compile(r"[0-9][.,][0-9]+E\+[0-9]+")  # as a spreadsheet writes a long id
# A number that needs no `read_number`. Three digits after the point could be a group of thousands.
PLAIN_NUMBER = re.compile(r"[0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,20}))?")
EMPTY_CELLS = ("", "nan", "na", "n/a", "null", "none", "-")
SUGGESTED_UNITS = {"length": "m, km, mi, ft", "speed": "kmh, mph", "time": "s, min"}
COORDINATE_ROLES = ("from lat", "from lon", "to lat", "to lon")


class _Quantity(NamedTuple):
    number: ParsedNumber
    unit_size: float  # in metres, km/h or seconds


def read_node_id(row: Row, column: int) -> str:
    """Return the node's id or name in a cell, or raise InputError."""
    cell = row.at(column)
    if cell == "" or str(cell).startswith("="):
        raise row.error(column, "should name a node")
    if isinstance(cell, Decimal):
        return str(int(cell)) if cell == int(cell) else str(cell)
    if ROUNDED_ID.fullmatch(cell):
        raise row.error(column, "is an id that a spreadsheet has rounded. Format the column as text")
    return cell.partition(".")[0] if WHOLE_FLOAT.fullmatch(cell) else plain_name(cell)


def read_numeric_columns(
    rows: Sequence[Row], headings: Mapping[int, Heading], separator: str | None
) -> dict[int, list[float | None]]:
    """Return the columns that have `headings`, in metres, km/h or seconds, with None for an empty cell.

    They are read together, because a number in one of them can settle the decimal mark for all.
    """
    quantities: dict[tuple[int, Cell], _Quantity | None] = {}  # each distinct cell is read only once
    for column, heading in headings.items():
        first_rows = {row.at(column): row for row in reversed(rows)}
        for cell, row in first_rows.items():
            quantities[column, cell] = _read_quantity(row, column, heading)
    mark = _decimal_mark(quantity.number for quantity in quantities.values() if quantity)

    values: dict[tuple[int, Cell], float | None] = dict.fromkeys(quantities)
    for (column, cell), quantity in quantities.items():
        if quantity is None:
            continue
        number, unit_size = quantity
        if number.is_ambiguous and not mark and _may_use_decimal_comma(cell, separator):
            row = next(row for row in rows if row.at(column) == cell)
            fault = f"may be {number.with_point} or {number.with_comma}. Write it one way only"
            raise row.error(column, fault)
        values[column, cell] = float(number.value(mark or ".")) * unit_size
    return {column: [values[column, row.at(column)] for row in rows] for column in headings}


def check_unit(heading: Heading, cell: Cell) -> None:
    """Raise InputError if the heading, which was read from `cell`, names a unit that is not known."""
    if heading.role in UNITS and unit_size(heading.role, heading.unit) is None:
        known = SUGGESTED_UNITS[heading.role]
        raise InputError(f"The column {str(cell)[:40]!r} names no unit that is known. Use one of: {known}.")


def _decimal_mark(numbers: Iterable[ParsedNumber]) -> str | None:
    """Return the mark on which all the numbers that can be read only one way agree, or None."""
    marks = set()
    for number in numbers:
        if number.with_comma is None:
            marks.add(".")
        elif number.with_point is None:
            marks.add(",")
    return marks.pop() if len(marks) == 1 else None


def _may_use_decimal_comma(cell: Cell, separator: str | None) -> bool:
    return separator == ";" or (separator != "," and "," in str(cell))


def _read_quantity(row: Row, column: int, heading: Heading) -> _Quantity | None:
    """Read a cell, whose own unit overrides the heading's. Return None if it is empty."""
    cell, role = row.at(column), heading.role
    if isinstance(cell, str) and cell.lower() in EMPTY_CELLS:
        return None
    has_units = role in UNITS
    number, unit = _number_and_unit(cell, has_units)
    size = unit_size(role, unit or heading.unit) if has_units else 1
    if number is None or size is None or (number.currency and has_units):
        raise row.error(column, f"is not a {role if has_units else 'number'}")
    value = float(number.value("."))
    if not math.isfinite(value) or (value < 0 and role not in COORDINATE_ROLES):
        raise row.error(column, f"cannot be a {role}: it must be 0 or more")
    return _Quantity(number, size)


def _number_and_unit(cell: Cell, may_have_unit: bool) -> tuple[ParsedNumber | None, str]:
    """Return a cell's number, or None if it has none, and the unit after it, or ""."""
    if isinstance(cell, str):
        if PLAIN_NUMBER.fullmatch(cell):
            return ParsedNumber(Decimal(cell), None if "." in cell else Decimal(cell)), ""
        if may_have_unit and (match := NUMBER_WITH_UNIT.fullmatch(cell[:60])):
            return read_number(match[1]), normalise_heading(match[2])
    return read_number(cell), ""
