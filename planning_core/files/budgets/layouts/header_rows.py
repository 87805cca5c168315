"""Find the header of a table whose records are rows, among the titles and remarks above it."""

from collections.abc import Sequence
from typing import NamedTuple

from ...tables.table import Row
from ..language.cells import is_amount, is_dash, is_date, is_date_heading, is_units, year_in
from ..language.words import has, is_money, is_only, side

MAX_HEADER_DEPTH = 80  # rows in which a header is looked for
RECORDS_SAMPLED = 30  # to see which columns are in use
# A bank's preamble has a few rows that look like records. With more, it is the header that is false.
MAX_DATED_ROWS_ABOVE, MAX_UNDATED_ROWS_ABOVE = 4, 10


class Header(NamedTuple):
    """A table's header, which may have several rows or none."""

    start: int  # the index of its first row
    end: int  # the index of the first row after it
    names: list[str]  # by column: the lowest heading
    groups: list[str]  # by column: the headings above that

    def name(self, column: int) -> str:
        """Return a column's own heading, or an empty text."""
        return self.names[column] if column < len(self.names) else ""

    def group(self, column: int) -> str:
        """Return the headings that group a column with others, or an empty text."""
        return self.groups[column] if column < len(self.groups) else ""


def find_header(rows: Sequence[Row], date_column: int | None) -> Header:
    """Return the header above the first record. `date_column` is the column that has the most dates."""
    top = list(rows[:MAX_HEADER_DEPTH])
    wordy = [index for index, row in enumerate(top) if _has_only_words(row)]
    first_record = _first_record(top, wordy, date_column)
    used, numeric = _columns_in_use(rows[first_record : first_record + RECORDS_SAMPLED])
    candidates = [index for index in wordy if index < first_record and _could_head(top[index], used, numeric)]
    if not candidates:
        return Header(first_record, first_record, [], [])
    start = last = max(candidates, key=lambda index: (*_merit(top[index], used), index))
    labels = date_column or 0
    while start - 1 in candidates and _groups_the_row_below(top[start - 1], labels):
        start -= 1
    while last + 1 in candidates and top[last + 1].at(labels) in ("", top[last].at(labels)):
        last += 1
    end = last + 1
    while end < first_record and is_units(top[end]) and len(used) > 1:  # alone, a dash is a month's 0
        end += 1
    return Header(start, end, *_stacked(top[start : last + 1]))


def _has_only_words(row: Row) -> bool:
    if any(map(is_amount, row.cells)) or (len(row.cells) == 1 and is_dash(row.cells[0])):
        return False
    if not any(map(is_date_heading, row.cells)):
        return True
    # A heading may have a month's name in it, and a person may be called Jan.
    return has(row.filled[0], "date") and not is_date(row.filled[0]) and len(row.filled) > 2


def _columns_in_use(rows: Sequence[Row]) -> tuple[set[int], set[int]]:
    """Return the columns that the records fill, and those in which they have numbers."""
    records = [row for row in rows if not _has_only_words(row)]
    cells = [(column, cell) for row in records for column, cell in enumerate(row.cells) if cell != ""]
    return {column for column, _ in cells}, {column for column, cell in cells if is_amount(cell)}


def _could_head(row: Row, used: set[int], numeric: set[int]) -> bool:
    if is_units(row):
        return False
    if any(map(is_money, row.cells[1:])):
        return True
    is_title = len(row.filled) == 1 and len(used) > 2 and row.at(0) != ""
    is_field = str(row.filled[0]).endswith(":")  # such as "Account name:"
    return any(row.at(column) != "" for column in numeric or used) and not is_title and not is_field


def _merit(row: Row, used: set[int]) -> tuple[int, int]:
    """A header covers the columns in use, with words that we know."""
    known = sum(is_money(cell) or has(cell, "date", "text") for cell in row.filled)
    covered = sum(row.at(column) != "" for column in used)
    return covered + known, known


def _first_record(rows: list[Row], wordy: list[int], date_column: int | None) -> int:
    """Return the index of the first row that is a month or a transaction."""
    headers = [index for index in wordy if _is_clear_header(rows[index], date_column)]
    others = [index for index in range(len(rows)) if index not in wordy]
    if date_column is None:
        records = [index for index in others if not _is_title_with_year(rows[index])]
    else:
        records = _dated_rows(rows, others, headers, date_column)
    if not records:
        return wordy[0] + 1 if wordy else 0
    headers = [index for index in headers if index < records[-1]]
    if date_column is None:
        width = len(rows[records[-1]].filled)
        headers = [index for index in headers if len(rows[index].cells) >= width] or headers
    if not headers:
        return records[0]
    rows_above = sum(index < headers[0] for index in records)
    allowed = MAX_UNDATED_ROWS_ABOVE if date_column is None else MAX_DATED_ROWS_ABOVE
    return records[rows_above if rows_above <= allowed else 0]


def _dated_rows(rows: list[Row], indices: list[int], headers: list[int], date_column: int) -> list[int]:
    """A date alone on its row is a title, unless it stands right under the header."""
    dated = [index for index in indices if is_date(rows[index].at(date_column))]
    return [index for index in dated if len(rows[index].filled) > 1 or index - 1 in headers] or dated


def _is_title_with_year(row: Row) -> bool:
    return len(row.filled) > 1 and bool(year_in(row.filled[-1]))


def _is_clear_header(row: Row, date_column: int | None) -> bool:
    if not any(is_money(cell) and len(str(cell)) < 40 for cell in row.cells):
        return False
    if date_column is None:
        return True
    return has(row.at(date_column), "date") or any(is_only(cell, "date") for cell in row.cells)


def _groups_the_row_below(row: Row, date_column: int) -> bool:
    names_groups = any(
        side(str(cell)) or has(cell, "planned", "actual") for cell in row.cells[date_column + 1 :]
    )
    corner = row.at(date_column)
    return names_groups and (corner == "" or is_only(corner, "date")) and ":" not in row.text


def _stacked(rows: list[Row]) -> tuple[list[str], list[str]]:
    """Return the lowest heading of each column, and those above it. An upper one holds until the next."""
    names, groups = [], []
    holding = [""] * len(rows)
    for column in range(max(len(row.cells) for row in rows)):
        cells = [str(row.at(column)) for row in rows]
        lowest = max((level for level, cell in enumerate(cells) if cell), default=0)
        for level, cell in enumerate(cells):
            if cell or level >= lowest:
                holding[level] = cell
        upper = [cell for cell in holding[:lowest] if cell != cells[lowest] and not is_only(cell, "date")]
        names.append(cells[lowest])
        groups.append(" ".join(upper).strip())
    return names, groups
