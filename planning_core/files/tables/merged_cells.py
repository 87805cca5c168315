"""A workbook keeps the value of merged cells in the first of them, and leaves the others empty."""

import re
from decimal import Decimal

from .table import Cell, Row, Table, letters

SPANNING = "(merged with "


def spread(table: Table) -> Table:
    """For a grid: each merged cell has the value that its block shows."""
    return _filled(table, money=False)


def spread_labels(table: Table) -> Table:
    """For a budget. An amount over several cells could be each one's or their sum, so it is only marked."""
    return _filled(table, money=True)


def _filled(table: Table, money: bool) -> Table:
    if not table.merged:
        return table
    before = {row.number: row for row in table.rows}
    rows = {row.number: list(row.cells) for row in table.rows}
    used = {column for row in table.rows for column, cell in enumerate(row.cells) if cell != ""}
    for block in table.merged:
        top, left = before.get(block.rows[0]), block.columns[0]
        if top is None or (value := top.at(left)) == "":
            continue
        if isinstance(value, str) and len(top.filled) == 1 and len(value) > 1 and len(block.rows) == 1:
            continue  # a title
        if money and isinstance(value, Decimal) and not _is_year(top, value):
            value = f"{SPANNING}{letters(left)}{top.number})"
        for number in block.rows:
            if money and number not in before:
                continue  # merged only to make a row taller, or below a column wider
            cells = rows.setdefault(number, [])
            for column in block.columns:
                if (number, column) != (top.number, left) and (column in used or not money):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = value
    return table._replace(rows=[Row(number, cells) for number, cells in sorted(rows.items())], merged=())


def _is_year(row: Row, value: Cell) -> bool:
    """One that heads some months, or stands before one."""
    years = [cell for cell in row.filled if re.fullmatch("20[0-9]{2}", str(cell))]
    labels = [str(cell).lower() for cell in row.filled if cell not in years]
    return value in years and (
        value is row.cells[0] or set(labels) <= {"year", "jahr", "année", "año", "total"}
    )
