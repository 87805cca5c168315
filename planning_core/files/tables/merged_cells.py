"""Fill in merged cells. A workbook keeps their value in the top left one, and leaves the others empty."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from .table import Block, Cell, Row, Table, column_letters

SPANNING = "(merged with "  # starts the placeholder for an amount that is merged over several cells
YEAR_ROW_LABELS = {"year", "jahr", "année", "año", "total"}

CellsByRow = dict[int, list[Cell]]  # by row number


def spread_values(table: Table) -> Table:
    """Return a grid's table in which each merged cell has the value that its block shows."""
    if not table.merged:
        return table
    cells = _copy_cells(table)
    for block, _, value in _blocks_to_fill(table):
        _fill(cells, block, block.rows, block.columns, value)
    return _with_cells(table, cells)


def spread_labels(table: Table) -> Table:
    """Return a budget's table in which each merged cell has its block's label.

    An amount over several cells could be each one's or their sum, so the others get a placeholder that
    starts with `SPANNING`.
    """
    if not table.merged:
        return table
    cells = _copy_cells(table)
    used_columns = {column for row in table.rows for column, cell in enumerate(row.cells) if cell != ""}
    for block, top_row, value in _blocks_to_fill(table):
        if isinstance(value, Decimal) and not _is_year(top_row, value):
            value = f"{SPANNING}{column_letters(block.columns[0])}{top_row.number})"
        # A row or column that is otherwise empty was merged only to make its neighbour taller or wider.
        rows = [number for number in block.rows if number in cells]
        columns = [column for column in block.columns if column in used_columns]
        _fill(cells, block, rows, columns, value)
    return _with_cells(table, cells)


def _blocks_to_fill(table: Table) -> Iterator[tuple[Block, Row, Cell]]:
    """Yield each block with its top row and its value, except for empty blocks and titles."""
    row_by_number = {row.number: row for row in table.rows}
    for block in table.merged:
        top_row = row_by_number.get(block.rows[0])
        if top_row is None:
            continue
        value = top_row.at(block.columns[0])
        is_text = isinstance(value, str) and len(value) > 1  # one character may be a wall
        is_title = is_text and len(top_row.filled) == 1 and len(block.rows) == 1
        if value != "" and not is_title:
            yield block, top_row, value


def _fill(cells: CellsByRow, block: Block, rows: Sequence[int], columns: Sequence[int], value: Cell) -> None:
    """Write the value into these rows and columns of the block, except for its top left cell."""
    top_left = block.rows[0], block.columns[0]
    for number in rows:
        row = cells.setdefault(number, [])
        for column in columns:
            if (number, column) != top_left:
                row += [""] * (column + 1 - len(row))
                row[column] = value


def _copy_cells(table: Table) -> CellsByRow:
    return {row.number: list(row.cells) for row in table.rows}


def _with_cells(table: Table, cells: CellsByRow) -> Table:
    return table._replace(rows=[Row(number, row) for number, row in sorted(cells.items())], merged=())


def _is_year(row: Row, value: Cell) -> bool:
    """Return whether a number is a year that heads some months or starts a row, and so is no amount."""
    years = [cell for cell in row.filled if re.fullmatch("20[0-9]{2}", str(cell))]
    if value not in years:
        return False
    labels = {str(cell).lower() for cell in row.filled if cell not in years}
    return value is row.cells[0] or labels <= YEAR_ROW_LABELS
