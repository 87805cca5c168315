"""Tests of whether a row or a column labels a grid: captions, a data frame's header and index, remarks."""

import re

from ..tables.table import Cell, Row
from .cell_kinds import is_broken_formula, is_number, is_word
from .pivot_axes import as_numbers, is_evenly_spaced, is_monotonic

# What the column of row labels may be headed: nothing, a usual name, or both axes' names as in "y\x".
INDEX_NAME = re.compile(
    r"|rows?( labels)?|r|y|index|idx|id|no\.?|nr\.?|#|unnamed: 0|.*[/\\].*"
    r"|lat(itude)?|northing|zeile|ligne|fila",
    re.IGNORECASE,
)


def is_text_row(row: Row) -> bool:
    """Return whether the row has a word and no number."""
    return any(map(is_word, row.filled)) and not any(map(is_number, row.filled))


def is_caption(row: Row, width: int) -> bool:
    """Return whether the row is mostly words, as a title, header or footnote is. `width` is the grid's."""
    filled = row.filled
    words = sum(map(is_word, filled))
    numbers = sum(is_number(cell) or is_broken_formula(cell) for cell in filled)
    if not numbers:
        return 2 * words >= len(filled)
    # numpy.savetxt starts a comment with "#", which is also a wall.
    if str(filled[0]).startswith("#") and words and len(row.cells) != width:
        return True
    is_short = len(filled) < width - 1
    return words > 2 * numbers or (words >= numbers and is_short)


def has_index_name_row(rows: list[Row]) -> bool:
    """Return whether the second row is the line on which a printed data frame names its index."""
    if len(rows) < 3:
        return False
    top, name, below = rows[:3]
    if len(name.filled) != 1 or not is_word(name.at(0)) or len(below.filled) < 2:
        return False
    # "x" is no word, because it also means a wall, but here it would name the columns.
    return is_word(top.at(0)) or top.at(0) in ("", "x", "X") or len(top.cells) < len(below.cells)


def lacks_corner(rows: list[Row]) -> bool:
    """Return whether a printed pivot table's top row is an axis, with no cell above the left axis."""
    top = as_numbers(rows[0].cells)
    left = as_numbers([row.at(0) for row in rows[1:]])
    return len(top) == len(rows[1].cells) - 1 and is_evenly_spaced(top) and is_evenly_spaced(left)


def is_numbered_header(rows: list[Row], columns: range) -> bool:
    """Return whether the top row numbers the columns from 0 or 1, as a data frame's default header does."""
    if len(rows) < 2:
        return False
    top, body = rows[0], rows[1:]
    corner = top.at(columns.start)
    left = [row.at(columns.start) for row in body]
    has_row_labels = _counts_from(left) is not None or all(map(is_word, left))

    start = _counts_from(top.cells[columns.start + 1 : columns.stop])
    if start is not None and (corner == "" or is_word(corner)):
        # An empty corner and then just 1, 2 could as well be a wall and two costs.
        return has_row_labels and (start == 0 or len(columns) > 3 or is_word(corner))
    return _is_cornerless_header(top, body, columns, has_row_labels)


def _is_cornerless_header(top: Row, body: list[Row], columns: range, has_row_labels: bool) -> bool:
    """Return whether `top` is a header 0, 1, 2… that starts in the very first cell."""
    if _counts_from(top.filled) != 0 or len(top.filled) < 2:
        return False
    if len(top.cells) == len(body[0].cells) - 1:  # a printed data frame
        return has_row_labels
    # A data frame saved without its index. A row of costs that runs 0, 1, 2 has other zeros near it.
    return len(top.filled) == len(columns) > 2 and not _has_zero(body, columns)


def is_index(rows: list[Row], column: int, header: Row | None) -> bool:
    """Return whether the column labels the rows, with names or with numbers."""
    cells = [row.at(column) for row in rows]
    if all(map(is_word, cells)) and (header is not None or len(rows) > 1):
        return True
    if header is not None:
        return _is_headed_index(cells, column, header)
    # As for a header, numbers from 0 are taken for labels only if no cost is 0.
    other_columns = range(column + 1, max(len(row.cells) for row in rows))
    return len(rows) > 3 and _counts_from(cells) == 0 and not _has_zero(rows, other_columns)


def _is_headed_index(cells: list[Cell], column: int, header: Row) -> bool:
    heading = header.at(column)
    if heading == "":
        return True
    if not is_word(heading):
        return False
    is_ordered = _counts_from(cells) is not None or is_monotonic(as_numbers(cells))
    others_are_numbers = bool(as_numbers(header.cells[column + 1 :]))
    return is_ordered and (bool(INDEX_NAME.fullmatch(str(heading))) or others_are_numbers)


def is_remarks(rows: list[Row], column: int, header: Row | None) -> bool:
    """Return whether the column holds only words."""
    filled = [row.at(column) for row in rows if row.at(column) != ""]
    has_heading = header is not None and is_word(header.at(column))
    needed = 1 if has_heading else 2  # a single word under no heading may as well be a mistyped cost
    return len(filled) >= needed and all(map(is_word, filled))


def _counts_from(cells: list[Cell]) -> int | None:
    """Return 0 or 1 if the cells count up from there, else None."""
    texts = [str(cell) for cell in cells]
    for start in (0, 1):
        if texts and texts == [str(start + offset) for offset in range(len(texts))]:
            return start
    return None


def _has_zero(rows: list[Row], columns: range) -> bool:
    return any(str(row.at(column)) == "0" for row in rows for column in columns)
