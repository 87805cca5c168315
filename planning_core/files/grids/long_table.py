"""Read a grid that is listed one cell a line: a row, a column and a value."""

import re
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Row, Table, column_letters
from .cell_kinds import is_number
from .coordinates import grid_indices, read_coordinate

# These match a heading as it is written. `headings.normalise_heading` would drop the brackets around a unit,
# which are all that sets the coordinate "x (m)" apart from a value such as "x speed".
PREFIX = r"(?:(?:grid|cell)[ _]?)?"
SUFFIX = r"(?:[ _]?(?:id|idx|index|no|nr|num|number|coord\w*|pos\w*))?(?: ?\(.*\))?"
ROW_HEADING = re.compile(
    rf"{PREFIX}(?:rows?|r|y|i|zeile|ligne|fila|(?P<north>lat|latitude|northing)){SUFFIX}", re.IGNORECASE
)
COLUMN_HEADING = re.compile(
    rf"{PREFIX}(?:cols?|columns?|c|x|j|spalte|colonne|columna|lon|lng|long|longitude|easting){SUFFIX}",
    re.IGNORECASE,
)
ID_HEADING = re.compile(r"|id|index|unnamed: 0|cell[ _]?id", re.IGNORECASE)  # numbers the lines

TOP_ROWS = 20  # among which the data must start
MAX_WIDTH = 10  # columns; a wider table is not taken for a list of cells
SAMPLE_ROWS = 1000  # looked at to see what a column holds
MIN_LATTICE_SHARE = 0.6  # of all positions, which a table without known headings must list


class Columns(NamedTuple):
    """Which columns of a long table, counted from 0, hold each cell's row, column and value."""

    row: int
    column: int
    value: int


def read_long_table(table: Table, required: bool) -> Table | None:
    """Return the listed cells arranged as a grid, or None if the table is no such list.

    `required` means that the user gave `--layout long`, so that any other table is an error.
    """
    grid = _read(table, required)
    if grid is None and required:
        raise InputError("A long table needs three columns: a row, a column and a value.")
    return grid


def _read(table: Table, required: bool) -> Table | None:
    header, body = _split_header(table)
    if not body or len(body[0].cells) > MAX_WIDTH:
        return None
    used = _used_columns(body)
    columns = _columns_by_heading(header, body, used)
    north_up = columns is not None and _is_latitude(header.at(columns.row))
    if columns is None:
        columns = _columns_by_content(header, body, used, required)
    if columns is None:
        return None

    row_indices, column_indices = grid_indices(body, columns.row, columns.column, north_up)
    height, width = max(row_indices) + 1, max(column_indices) + 1
    check_shape(height, width)
    # One-letter headings such as x and y are weak evidence if two thirds of the grid would be missing.
    if not required and len(str(header.at(columns.row))) == 1 and 3 * len(body) < height * width:
        raise _layout_question()

    positions = list(zip(row_indices, column_indices, strict=True))
    rows, missing = _arrange(body, positions, columns.value, height, width)
    return table._replace(rows=rows, notes=(*table.notes, *_notes(header, columns, missing, north_up)))


def _split_header(table: Table) -> tuple[Row, list[Row]]:
    """Return the header, which may be empty, and the rows from the first that has two numbers."""
    rows = [row for row in table.rows if any(row.cells) or row.filled]  # `any` is quick, but misses zeros
    for index, row in enumerate(rows[:TOP_ROWS]):
        if sum(map(is_number, row.cells[:MAX_WIDTH])) > 1:
            header = rows[index - 1] if index else Row(0, [])
            return header, rows[index:]
    return Row(0, []), []


def _used_columns(body: list[Row]) -> list[int]:
    return sorted({index for row in body[:SAMPLE_ROWS] for index, cell in enumerate(row.cells) if cell != ""})


def _is_latitude(heading: Cell) -> bool:
    match = ROW_HEADING.fullmatch(str(heading))
    return bool(match and match["north"])


def _columns_by_heading(header: Row, body: list[Row], used: list[int]) -> Columns | None:
    headings = [str(cell) for cell in header.cells]
    of_rows = [index for index, text in enumerate(headings) if ROW_HEADING.fullmatch(text)]
    of_columns = [index for index, text in enumerate(headings) if COLUMN_HEADING.fullmatch(text)]
    if not of_rows or not of_columns or _is_lettered(header):
        return None
    others = [index for index in used if index not in of_rows + of_columns]
    return Columns(of_rows[0], of_columns[0], _value_column(header, body, others))


def _is_lettered(header: Row) -> bool:
    """Return whether the columns are headed A, B, C…, so that C and I do not name coordinates."""
    after_corner = [str(cell).upper() for cell in header.cells[1:4]]
    return str(header.at(0)).upper() == "A" or after_corner == ["A", "B", "C"]


def _value_column(header: Row, body: list[Row], candidates: list[int]) -> int:
    """Return the one candidate that holds the costs. Raises `Question` if several could."""
    sample = body[:SAMPLE_ROWS]
    numeric = [index for index in candidates if any(is_number(row.at(index)) for row in sample)]
    if not numeric:
        raise InputError("The table gives rows and columns, but no values.")
    values = [index for index in numeric if not ID_HEADING.fullmatch(str(header.at(index)))]
    if len(values) > 1:
        raise _value_question([str(header.at(index)) for index in values])
    return values[0] if values else numeric[-1]


def _value_question(names: list[str]) -> Question:
    replies = []
    for name in names[:4]:
        others = ",".join(other for other in names if other != name)
        replies.append(Reply("ignore", others, f"to use {name!r}"))
    return Question(f"Each of {', '.join(map(repr, names))} could be the cells' cost.", *replies)


def _columns_by_content(header: Row, body: list[Row], used: list[int], required: bool) -> Columns | None:
    if len(used) != 3:
        return None
    columns = Columns(*used)
    if required or _lists_positions(body, columns, has_header=len(header.filled) == 3):
        return columns
    return None


def _lists_positions(body: list[Row], columns: Columns, has_header: bool) -> bool:
    """Return whether two columns are positions rather than costs. Raises `Question` if that is unclear."""
    points = _distinct_points(body, columns)
    if not points:
        return False
    cell_pairs, number_of = points
    axes = [[number_of[cell] for cell in set(cells)] for cells in zip(*cell_pairs, strict=True)]
    share = len(cell_pairs) / (len(axes[0]) * len(axes[1]))
    if share < MIN_LATTICE_SHARE or not all(_is_lattice_axis(axis, len(cell_pairs)) for axis in axes):
        return False
    positions = [(number_of[row], number_of[column]) for row, column in cell_pairs]
    return _is_beyond_chance(positions, worth_asking=share == 1 or has_header)


def _distinct_points(
    body: list[Row], columns: Columns
) -> tuple[list[tuple[Cell, Cell]], dict[Cell, Decimal]] | None:
    """Return each line's two coordinates as written, and their values.

    Returns None if a pair repeats, as costs would, or if a coordinate is no number.
    """
    pairs = [(row.at(columns.row), row.at(columns.column)) for row in body]
    if len(set(pairs)) < len(pairs):
        return None
    cells = {cell for pair in pairs for cell in pair}
    if not all(map(is_number, cells)):
        return None
    return pairs, {cell: read_coordinate(cell) for cell in cells}


def _is_lattice_axis(values: list[Decimal], line_count: int) -> bool:
    """Return whether a column's different values are evenly spaced, and recur on at least two lines."""
    steps = {b - a for a, b in pairwise(sorted(values))}
    return len(steps) == 1 and line_count - len(values) >= 2


def _is_beyond_chance(positions: list[tuple[Decimal, Decimal]], worth_asking: bool) -> bool:
    """Return whether there are too many lattice points for a coincidence. Sorted ones need fewer."""
    by_columns = sorted(positions, key=lambda position: position[::-1])
    if positions not in (sorted(positions), by_columns):
        return len(positions) >= 12
    if len(positions) >= 6 or min(positions) == (0, 0):
        return True
    if worth_asking:
        raise _layout_question()
    return False


def _layout_question() -> Question:
    return Question(
        "Two of the columns could be each cell's row and column, or costs like the third.",
        Reply("layout", "long", "if they are places"),
        Reply("layout", "cells", "if they are costs"),
    )


def _arrange(
    body: list[Row], positions: list[tuple[int, int]], value_column: int, height: int, width: int
) -> tuple[list[Row], int]:
    """Return the grid's rows, and the number of cells that no line gives, which stay empty."""
    grid: list[list[Cell]] = [[""] * width for _ in range(height)]
    first_line: dict[tuple[int, int], Row] = {}
    for (row, column), line in zip(positions, body, strict=True):
        earlier = first_line.setdefault((row, column), line)
        if earlier.at(value_column) != line.at(value_column):
            raise InputError(
                f"Rows {earlier.number} and {line.number} give the same cell different values. Keep one."
            )
        grid[row][column] = line.at(value_column)
    return [Row(number, cells) for number, cells in enumerate(grid, 1)], height * width - len(first_line)


def _notes(header: Row, columns: Columns, missing: int, north_up: bool) -> list[str]:
    if len(header.filled) > 2:
        row, column, value = (repr(str(header.at(index))) for index in columns)
    else:
        row, column, value = (f"column {column_letters(index)}" for index in columns)
    note = (
        f"Each line was read as one cell, with its row in {row}, its column in {column} "
        f"and its value in {value}."
    )
    if missing:
        note += f" The {missing:,} cell(s) that no line gives are walls."
    return [note, "North is at the top."] if north_up else [note]
