"""Tables with a row for each month or transaction."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress, pairwise

import numpy as np

from ...model.errors import InputError
from ..tables.row_storage import Rows
from ..tables.table import Cell, Row, column_letters
from .cells import is_amount
from .choices import names_column
from .dates import from_number, ordinal, stamp
from .headers import Header, find_header
from .labels import NO_MONTHS, date_labels, dated_rows, row_label
from .sheet import Aside, Series, Sheet
from .words import fold, has, is_money, is_only


def sample(rows: Rows) -> list[Row]:
    return rows[:100] + rows[100 :: len(rows) // 50 + 1]


def dated_columns(rows: Rows) -> Counter[int]:
    """How many dates each column has in some rows. Those with other words in them count a little less."""
    found: Counter[int] = Counter()
    for row in sample(rows):
        for column, cell in enumerate(row.cells[:60]):
            if isinstance(cell, str) and (date := stamp(cell)):
                found[column] += 1 if date.words else 2
    return found


def read_down(rows: Rows, named: str | None) -> tuple[Sheet, list[Row]]:
    """The sheet, and the rows above its header. `named` is the column of dates, if the user gave it."""
    counts = dated_columns(rows)
    header = find_header(rows, max(counts, key=counts.__getitem__, default=None))
    body = rows.below(header.end)
    if not body:
        raise InputError(NO_MONTHS)
    columns: list[Sequence[Cell]] = list(body.columns())
    columns += [("",) * len(body)] * (len(header.names) - len(columns))
    at = _date_column(header, columns, dated_columns(body), named)
    labels = date_labels(header, columns, at, body)
    dated = dated_rows(labels, body, header, at, named is not None)
    everything = all(dated)
    series = [
        Series(
            f"column {column_letters(i)}",
            i,
            header.name(i),
            header.group(i),
            c if everything else list(compress(c, dated)),
        )
        for i, c in enumerate(columns)
        if header.name(i) or any(cell != "" for cell in c)
    ]
    for one in series:
        if one.place == at:
            one.settle("date")
        elif header.names and one.place >= header.width:
            _refuse_split_amounts(list(compress(body, dated)), one.place)
    asides = [
        Aside(row.number, row_label(row, at), dict(enumerate(row.cells)))
        for row in ([] if everything else map(body.__getitem__, np.flatnonzero(~np.array(dated)).tolist()))
    ]
    labels, places = (
        (labels, body.numbers)
        if everything
        else (list(compress(labels, dated)), list(compress(body.numbers, dated)))
    )
    return Sheet(series, labels, places, asides), rows[: header.start]


def _refuse_split_amounts(rows: list[Row], column: int) -> None:
    """Where only some rows run past the header, a comma has split one of their cells."""
    over = [row for row in rows if is_amount(row.at(column))]
    if over and (
        len(over) < len(rows) or all(re.fullmatch(r"\d\d(\d(\.\d+)?)?", str(r.at(column))) for r in over)
    ):
        raise over[0].error(
            column, "has no heading. If a comma has split an amount, put the amount in quotes"
        )


def _date_column(
    header: Header, columns: list[Sequence[Cell]], counts: Counter[int], named: str | None
) -> int | None:
    every = range(len(columns))
    if named is not None:
        found = [i for i in every if fold(header.name(i)) == fold(named)] or [
            i for i in every if names_column(named, i)
        ]
        if not found:
            raise InputError(f"--date names {named!r}, which is not in the file.")
        return found[0]
    headed = [
        i
        for i in every
        if has(header.name(i), "date") and not is_money(re.sub("(?i)val\\w+", "", header.name(i)))
    ]
    headed = [i for i in headed if any(columns[i])]
    most = max(counts.values(), default=0)
    if full := [i for i in counts if counts[i] >= (most * 0.3 if i in headed else most * 0.9)]:
        best = min(full, key=lambda i: (i not in headed, has(header.name(i), "value date"), -counts[i], i))
        if best in headed or (not headed and not has(header.name(best), "text")):
            return best
    if headed:
        return min(headed, key=lambda i: (is_only(header.name(i), "day"), has(header.name(i), "value date")))
    money = next((i for i in every if is_money(header.name(i))), 0)
    return next(
        (i for i in reversed(range(money)) if any(columns[i]) and _could_label(columns[i], header.name(i))),
        None,
    )


def _could_label(cells: Sequence[Cell], name: str) -> bool:
    """Words, or numbers that count up or are dates."""
    texts = [str(cell) for cell in cells[:200] if is_amount(cell)]
    numbers = [ordinal(text) for text in texts]
    counting = all(a is not None and b == a + 1 for a, b in pairwise(numbers))
    return counting or has(name, "year") or (all(map(from_number, texts)) and len(set(texts)) > 1)
