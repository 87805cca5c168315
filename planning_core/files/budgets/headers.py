"""Find the header of a table whose records are rows, among the titles and remarks above it."""

from collections.abc import Sequence
from typing import NamedTuple

from ..tables.table import Row
from .cells import is_amount, is_date, is_date_heading, is_nothing, is_units, year_in
from .words import has, is_money, is_only, side

DEPTH = 80  # rows in which a header is looked for


class Header(NamedTuple):
    start: int  # its rows, by index
    end: int
    names: list[str]  # empty for a table without one
    groups: list[str]
    width: int = 0

    def name(self, column: int) -> str:
        return self.names[column] if column < len(self.names) else ""

    def group(self, column: int) -> str:
        return self.groups[column] if column < len(self.groups) else ""


def find_header(rows: Sequence[Row], dates: int | None) -> Header:
    """`dates` is the column that has the most of them."""
    top = list(rows[:DEPTH])
    wordy = [index for index, row in enumerate(top) if _is_wordy(row)]
    first = _first_record(top, wordy, dates)
    records = [row for row in rows[first : first + 30] if not _is_wordy(row)]
    used = {column for row in records for column, cell in enumerate(row.cells) if cell != ""}
    money = {column for row in records for column, cell in enumerate(row.cells) if is_amount(cell)}

    def merit(index: int) -> tuple[int, int, int]:
        cells = top[index].cells
        known = sum(is_money(cell) or has(cell, "date", "text") for cell in cells if cell != "")
        return sum(top[index].at(column) != "" for column in used) + known, known, index

    heads = [i for i in wordy if i < first and not is_units(top[i]) and _could_head(top[i], money, used)]
    if not heads:
        return Header(first, first, [], [])
    start = end = max(heads, key=merit)
    while start - 1 in heads and _is_upper(top[start - 1], dates or 0):
        start -= 1
    while end + 1 in heads and top[end + 1].at(dates or 0) in ("", top[end].at(dates or 0)):
        end += 1
    names, groups = _stacked(top[start : end + 1])
    end += 1
    while end < first and is_units(top[end]) and len(used) > 1:
        end += 1
    return Header(start, end, names, groups, len(names))


def _is_wordy(row: Row) -> bool:
    """A heading may have a month's name in it, and a person may be called Jan."""
    if any(map(is_amount, row.cells)) or (len(row.cells) == 1 and is_nothing(row.cells[0])):
        return False
    return not any(map(is_date_heading, row.cells)) or (
        not is_date(row.filled[0]) and has(row.filled[0], "date") and len(row.filled) > 2
    )


def _could_head(row: Row, money: set[int], used: set[int]) -> bool:
    over = [column for column in money or used if row.at(column) != ""]
    is_title = len(row.filled) == 1 and len(used) > 2 and row.at(0) != ""
    return (bool(over) and not is_title and not str(row.filled[0]).endswith(":")) or any(
        map(is_money, row.cells[1:])
    )


def _first_record(rows: list[Row], wordy: list[int], dates: int | None) -> int:
    def is_header(index: int) -> bool:
        row = rows[index]
        named = any(is_money(cell) and len(str(cell)) < 40 for cell in row.cells)
        return named and (
            dates is None or has(row.at(dates), "date") or any(is_only(c, "date") for c in row.cells)
        )

    def is_record(row: Row) -> bool:
        return (
            is_date(row.at(dates))
            if dates is not None
            else not year_in(row.filled[-1]) or len(row.filled) == 1
        )

    others = [index for index, row in enumerate(rows) if index not in wordy and is_record(row)]
    if dates is not None:  # a title may be a date too
        others = [
            i for i in others if len(rows[i].filled) > 1 or (i - 1 in wordy and is_header(i - 1))
        ] or others
    headers = [index for index in wordy if is_header(index) and any(other > index for other in others)]
    if dates is None:
        headers = [i for i in headers if len(rows[i].cells) >= len(rows[others[-1]].filled)] or headers
    if headers and sum(other < headers[0] for other in others) <= (4 if dates is not None else 10):
        others = [other for other in others if other > headers[0]]
    return others[0] if others else min(len(rows), wordy[0] + 1 if wordy else 0)


def _is_upper(row: Row, dates: int) -> bool:
    """Whether it groups the headings below it."""
    says = any(side(str(cell)) or has(cell, "planned", "actual") for cell in row.cells[dates + 1 :])
    return says and (row.at(dates) == "" or is_only(row.at(dates), "date")) and ":" not in row.text


def _stacked(rows: list[Row]) -> tuple[list[str], list[str]]:
    """The lowest heading of each column, and those above it. An upper one holds until the next."""
    names, groups, held = [], [], [""] * len(rows)
    for column in range(max(len(row.cells) for row in rows)):
        cells = [str(row.at(column)) for row in rows]
        lowest = max((level for level, cell in enumerate(cells) if cell), default=0)
        held = [
            cell or (before if level < lowest else "")
            for level, (cell, before) in enumerate(zip(cells, held, strict=True))
        ]
        names.append(cells[lowest])
        groups.append(
            " ".join(
                cell for cell in held[:lowest] if cell != cells[lowest] and not is_only(cell, "date")
            ).strip()
        )
    return names, groups
