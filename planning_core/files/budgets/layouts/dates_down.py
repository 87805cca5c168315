"""Tables with a row for each month or transaction."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress, pairwise

import numpy as np

from ....model.errors import InputError
from ...tables.row_storage import Rows
from ...tables.table import Cell, Row, column_letters
from ..language.cells import is_amount
from ..language.dates import date_in_number, month_number, split_date
from ..language.words import fold, has, is_money, is_only, names_column
from ..mapping.frame import SAMPLE, Frame, Layout, Series, UndatedRecord, with_handles
from .header_rows import Header, find_header
from .row_dates import dated_rows, row_label, with_other_dates, written_dates

ROWS_SAMPLED, COLUMNS_SAMPLED = 150, 60
# Of the best column's dates, the share that another needs to be considered. One that is headed as
# dates needs fewer, because dates may be written only where they change.
MIN_SHARE_OF_DATES, MIN_SHARE_IF_HEADED = 0.9, 0.3

Columns = list[Sequence[Cell]]


def detect_dates_down(rows: Rows, date_name: str | None = None) -> Frame | None:
    """Return the frame under the header. `date_name` is the user's name for the column of dates."""
    counts = count_dates(rows)
    header = find_header(rows, max(counts, key=counts.__getitem__, default=None))
    body = rows.below(header.end)
    if not body:
        return None
    columns: Columns = list(body.columns())
    columns += [("",) * len(body)] * (len(header.names) - len(columns))
    counts = count_dates(body)
    if date_name is None:
        date_column = _find_date_column(header, columns, counts)
    else:
        date_column = _named_column(header, len(columns), date_name)
    labels = written_dates(header, columns, date_column, body)
    spare_dates = [columns[at] for at in counts if at != date_column and has(header.name(at), "date")]
    found = dated_rows(
        with_other_dates(labels, spare_dates), body, header, date_column, date_name is not None
    )
    if found is None:
        return None
    return _frame(header, columns, date_column, body, *found, above=rows[: header.start])


def count_dates(rows: Rows) -> Counter[int]:
    """Score each column by the dates in its first rows. A date with other words in it counts half."""
    scores: Counter[int] = Counter()
    for row in rows[:ROWS_SAMPLED]:
        for column, cell in enumerate(row.cells[:COLUMNS_SAMPLED]):
            if isinstance(cell, str) and (parts := split_date(cell)):
                scores[column] += 1 if parts.other_words else 2
    return scores


def _frame(
    header: Header,
    columns: Columns,
    date_column: int | None,
    body: Rows,
    labels: list[str],
    is_dated: list[bool],
    above: list[Row],
) -> Frame:
    undated = [body[index] for index in np.flatnonzero(~np.array(is_dated)).tolist()]

    def dated(items: Sequence) -> Sequence:
        return list(compress(items, is_dated)) if undated else items

    series = with_handles(
        Series(f"column {column_letters(at)}", at, header.name(at), header.group(at), dated(cells))
        for at, cells in enumerate(columns)
        if header.name(at) or any(cell != "" for cell in cells)
    )
    for one in series:
        if header.names and one.place >= len(header.names) and one.place != date_column:
            _refuse_split_amounts(list(compress(body, is_dated)), one.place)
    return Frame(
        Layout.DATES_DOWN,
        series,
        labels=dated(labels),
        places=dated(body.numbers),
        undated=tuple(
            UndatedRecord(row.number, row_label(row, date_column), dict(enumerate(row.cells)))
            for row in undated
        ),
        above=tuple(above),
        dates=next((one for one in series if one.place == date_column), None),
    )


def _refuse_split_amounts(rows: list[Row], column: int) -> None:
    """Where only some rows run past the header, or all by a few digits, a comma has split an amount."""
    longer = [row for row in rows if is_amount(row.at(column))]
    look_like_ends = all(re.fullmatch(r"\d\d(\d(\.\d+)?)?", str(row.at(column))) for row in longer)
    if longer and (len(longer) < len(rows) or look_like_ends):
        fault = "has no heading. If a comma has split an amount, put the amount in quotes"
        raise longer[0].error(column, fault)


def _named_column(header: Header, width: int, name: str) -> int:
    by_heading = [column for column in range(width) if fold(header.name(column)) == fold(name)]
    found = by_heading or [column for column in range(width) if names_column(name, column)]
    if not found:
        raise InputError(f"--date names {name!r}, which is not in the file.")
    return found[0]


def _find_date_column(header: Header, columns: Columns, counts: Counter[int]) -> int | None:
    """Go by the cells, else by the heading, else take the labels to the left of the money."""
    headed = [at for at, cells in enumerate(columns) if _heads_dates(header.name(at)) and any(cells)]
    best = _column_with_dates(header, counts, headed)
    if best is not None:
        return best
    if headed:
        return min(
            headed, key=lambda at: (is_only(header.name(at), "day"), has(header.name(at), "value date"))
        )
    first_money = next((at for at in range(len(columns)) if is_money(header.name(at))), 0)
    for at in reversed(range(first_money)):
        if any(columns[at]) and _could_label_months(columns[at], header.name(at)):
            return at
    return next((at for at, cells in enumerate(columns) if _are_packed_days(cells)), None)


def _heads_dates(heading: str) -> bool:
    return has(heading, "date") and not is_money(re.sub(r"(?i)val\w+", "", heading))  # "Value date" is one


def _column_with_dates(header: Header, counts: Counter[int], headed: list[int]) -> int | None:
    """Of the columns that are full of dates, prefer a headed one, and the booking to the value date."""
    most = max(counts.values(), default=0)
    full = [
        at
        for at in counts
        if counts[at] >= most * (MIN_SHARE_IF_HEADED if at in headed else MIN_SHARE_OF_DATES)
    ]
    if not full:
        return None
    best = min(full, key=lambda at: (at not in headed, has(header.name(at), "value date"), -counts[at], at))
    if best in headed or (not headed and not has(header.name(best), "text")):
        return best
    return None


def _could_label_months(cells: Sequence[Cell], heading: str) -> bool:
    """Tell whether a column holds words, or numbers that count up or are packed dates."""
    texts = [str(cell) for cell in cells[:SAMPLE] if is_amount(cell)]
    numbers = pairwise(map(month_number, texts))
    count_up = all(before is not None and after == before + 1 for before, after in numbers)
    return count_up or has(heading, "year") or (all(map(date_in_number, texts)) and len(set(texts)) > 1)


def _are_packed_days(cells: Sequence[Cell]) -> bool:
    """Tell whether a column is all dates like 20270115, which no amounts are by chance."""
    texts = map(str, cells[:SAMPLE])
    return all(re.fullmatch(r"20\d{6}(\d{6})?", text) and date_in_number(text) for text in texts)
