"""Find a grid's cells among the titles, headers, row labels and totals that surround them."""

import re
from functools import lru_cache

from ...model.errors import InputError
from ..tables.numbers import read_number
from ..tables.table import SPACES, TOTAL, Cell, Row, Table
from . import pivot_axes

WALLS = {"", "#", "x", "nan", "na", "n/a", "#n/a", "<na>", "null", "none"}
MARKS = WALLS | {"s", "g", "."}
BROKEN = re.compile(r"=[^=].*|#[A-Z/0]{3,}[!?]", re.DOTALL)
INDEX_NAMES = re.compile(
    r"|rows?( labels)?|r|y|index|idx|id|no\.?|nr\.?|#|unnamed: 0|.*[/\\].*"
    r"|lat(itude)?|northing|zeile|ligne|fila",
    re.IGNORECASE,
)


def frame(table: Table) -> tuple[list[Row], range, list[str]]:
    """The rows and columns that are cells, and notes on what was left out."""
    rows, notes = [row for row in table.rows if row.filled], list[str]()
    header = _strip_captions(rows, notes)
    index_name = _index_name(rows)
    if not rows:
        raise InputError("There is no grid of numbers in the file.")
    gaps = [
        row.number for row in table.rows if not row.filled and rows[0].number < row.number < rows[-1].number
    ]
    if gaps or (table.separator is None and rows[-1].number - rows[0].number >= len(rows)):
        notes.append("Empty rows inside the grid were skipped; write # in the cells of a row of walls.")
    elif 0 < rows[-1].number - rows[0].number + 1 - len(rows) < len(rows) - 1 and not index_name:
        notes.append("Blank lines inside the grid were skipped, so the rows around them are neighbours.")

    used = [i for row in [*rows, header or rows[0]] for i, cell in enumerate(row.cells) if cell != ""]
    first, stop = min(used), max(used) + 1
    corner = "word" if _is_word(rows[0].at(first)) else ""
    if index_name or (corner and INDEX_NAMES.fullmatch(str(rows[0].at(first)))):
        corner = "axis"
    if table.separator == SPACES and len(rows) > 2 and _lacks_corner(rows):
        rows[0] = Row(rows[0].number, ["", *rows[0].cells])
    pivot = False
    if header is None and _is_numbered_header(rows, first, stop):
        header = rows.pop(0)
        notes.append(f"Row {header.number} numbers the columns, so it was read as a header.")
    elif len(rows) > 2 and (pivot := pivot_axes.has_axes(rows, first, stop, corner)):
        header = rows.pop(0)
        notes.append(f"Row {header.number} is the table's axis, so it was read as a header.")
    elif (
        rows[0].number == table.header_row
        and rows[1:]
        and pivot_axes.is_even(pivot_axes.numbers(rows[0].cells))
    ):
        header = rows.pop(0)
        notes.append(f"Row {header.number} is the table's header.")
    elif first:
        notes.append(f"{first} empty column(s) on the left were skipped.")
    if header and table.separator == SPACES and len(header.cells) == len(rows[0].cells) - 1:
        header = Row(header.number, ["", *header.cells])  # a printed data frame has nothing in its corner
    if indexed := stop - first > 1 and (pivot or index_name or _is_index(rows, first, header)):
        notes.append(f"Column {first + 1} labels the rows, so it is not part of the grid.")
        first += 1
    if header and stop - first > 1 and _is_total(header.at(stop - 1)):
        notes.append(f"Column {stop} is a total, so it is not part of the grid.")
        stop -= 1
    elif stop - first > 1 and _is_remarks(rows, stop - 1, header):
        notes.append(f"Column {stop} holds text, so it is not part of the grid.")
        stop -= 1
    if all(len(row.cells) > stop and not any(row.cells[stop:]) for row in rows) and table.separator:
        notes.append(
            "The empty column(s) on the right were skipped; write # in the cells of a column of walls."
        )
    if table.separator is not None:
        _require_full_rows(rows, stop)
    if pivot_axes.ends_in_sums([row.cells[first:stop] for row in rows if len(row.cells) >= stop]):
        notes.append(f"Column {stop} adds up the others, so it is not part of the grid.")
        stop -= 1
    if pivot_axes.ends_in_sums([[row.at(column) for row in rows] for column in range(first, stop)]):
        notes.append(f"Row {rows.pop().number} adds up the others, so it is not part of the grid.")
    pivot_axes.refuse_lone_axis(rows, range(first, stop), header is not None, indexed)
    return rows, range(first, stop), notes


def is_heading(row: Row) -> bool:
    return any(map(_is_word, row.filled)) and all(read_number(cell) is None for cell in row.filled)


def _is_total(cell: Cell) -> bool:
    return bool(TOTAL.search(str(cell))) or cell == "All"


def _index_name(rows: list[Row]) -> bool:
    """Remove the line on which a printed data frame names its index, under the header."""
    found = len(rows) > 2 and len(rows[1].filled) == 1 and _is_word(rows[1].at(0)) and len(rows[2].filled) > 1
    if found and (
        _is_word(rows[0].at(0)) or rows[0].at(0) in ("", "x", "X") or len(rows[0].cells) < len(rows[2].cells)
    ):
        del rows[1]
        return True
    return False


def _lacks_corner(rows: list[Row]) -> bool:
    """Whether a printed table's top row is an axis that is one cell short."""
    top, side = pivot_axes.numbers(rows[0].cells), pivot_axes.numbers([row.at(0) for row in rows[1:]])
    return len(top) == len(rows[1].cells) - 1 and pivot_axes.is_even(top) and pivot_axes.is_even(side)


@lru_cache(maxsize=4096)
def _is_word(cell: Cell) -> bool:
    """A formula without a result, or with an error for one, is a cell that we cannot read."""
    if not isinstance(cell, str) or BROKEN.fullmatch(cell):
        return False
    return cell.lower() not in MARKS and read_number(cell) is None


def _strip_captions(rows: list[Row], notes: list[str]) -> Row | None:
    """Remove rows of words from the top and the bottom. Returns the one that heads the columns, if any."""
    width = len(rows[len(rows) // 2].cells) if rows else 0

    def is_caption(row: Row) -> bool:
        words = sum(map(_is_word, row.filled))
        numbers = sum(
            read_number(cell) is not None or bool(BROKEN.fullmatch(str(cell))) for cell in row.filled
        )
        if not numbers:
            return 2 * words >= len(row.filled)
        if str(row.filled[0]).startswith("#") and words and len(row.cells) != width:
            return True
        return words > 2 * numbers or (words >= numbers and len(row.filled) < width - 1)

    header = None
    while rows and is_caption(rows[0]):
        row = rows.pop(0)
        header = row if len(row.filled) >= max(2, width - 1) else None
        notes.append(f"Row {row.number} ({row.text!r}) was read as a {'header' if header else 'title'}.")
    while rows and (is_caption(rows[-1]) or _is_total(rows[-1].filled[0])):
        notes.append(f"Row {rows[-1].number} ({rows.pop().text!r}) is not part of the grid.")
    if (
        header
        and rows
        and max(i for i, cell in enumerate(header.cells) if cell != "") >= max(len(r.cells) for r in rows)
    ):
        return None  # a title whose words ran past the grid
    return header


def _counts_from(cells: list[Cell]) -> int | None:
    """0 or 1, if the cells count up from there."""
    texts = [str(cell) for cell in cells]
    return next((n for n in (0, 1) if texts and texts == [str(n + i) for i in range(len(texts))]), None)


def _zero_elsewhere(rows: list[Row], columns: range) -> bool:
    return any(str(row.at(column)) == "0" for row in rows for column in columns)


def _is_numbered_header(rows: list[Row], first: int, stop: int) -> bool:
    if len(rows) < 2:
        return False
    top, side = rows[0], [row.at(first) for row in rows[1:]]
    labelled = _counts_from(side) is not None or all(map(_is_word, side))
    start = _counts_from(top.cells[first + 1 : stop])
    if start is not None and (top.at(first) == "" or _is_word(top.at(first))):
        return labelled and (start == 0 or stop - first > 3 or _is_word(top.at(first)))
    if _counts_from(top.filled) != 0 or len(top.filled) < 2:
        return False
    if len(top.cells) == len(rows[1].cells) - 1:
        return labelled
    # A data frame saved without its index. A row of costs that runs 0, 1, 2 has other zeros near it.
    return len(top.filled) == stop - first > 2 and not _zero_elsewhere(rows[1:], range(first, stop))


def _is_index(rows: list[Row], column: int, header: Row | None) -> bool:
    side = [row.at(column) for row in rows]
    if all(map(_is_word, side)) and (header is not None or len(rows) > 1):
        return True
    if header is not None and (header.at(column) == "" or _is_word(header.at(column))):
        return header.at(column) == "" or (
            (_counts_from(side) is not None or pivot_axes.is_monotonic(pivot_axes.numbers(side)))
            and (
                bool(INDEX_NAMES.fullmatch(str(header.at(column))))
                or bool(pivot_axes.numbers(header.cells[column + 1 :]))
            )
        )
    others = range(column + 1, max(len(row.cells) for row in rows))
    return header is None and len(rows) > 3 and _counts_from(side) == 0 and not _zero_elsewhere(rows, others)


def _is_remarks(rows: list[Row], column: int, header: Row | None) -> bool:
    """A single word under no heading may as well be a mistyped cell."""
    filled = [row.at(column) for row in rows if row.at(column) != ""]
    headed = header is not None and _is_word(header.at(column))
    return len(filled) > (not headed) and all(map(_is_word, filled))


def _require_full_rows(rows: list[Row], stop: int) -> None:
    for row in rows:
        if len(row.cells) < stop:
            longest = max(rows, key=lambda other: len(other.cells))
            raise InputError(
                f"Row {row.number} has {len(row.cells)} cells, but row {longest.number} has "
                f"{len(longest.cells)}. Give every row the same number, with # for a wall."
            )
