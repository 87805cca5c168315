"""Tables with a row for each month or transaction."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress, pairwise

import numpy as np

from ...domains.savings import MONTH_NAMES
from ...model.errors import InputError
from ..tables.packed import Rows
from ..tables.rows import Cell, Row, letters
from .cells import is_amount, is_date, is_nothing, year_in
from .choices import names_column
from .dates import TIME, from_number, ordinal, stamp
from .headers import Header, find_header
from .sheet import Aside, Series, Sheet
from .words import fold, has, is_money, is_net, is_only

NO_MONTHS = (
    "No months or dates were found. A budget has a row or a column for each month, or dated transactions, "
    "and headings such as 'spare', or 'income' and 'expenses'."
)
NOT_MONTHS = re.compile(
    r"\b(weeks?|wk|kw|woche|semaine|semana|quarters?|quartal|trimestre|years?|jahr|annee|ano)\b"
)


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
    labels = _labels(header, columns, at, body)
    dated = _dated(labels, body, header, at, named is not None)
    everything = all(dated)
    series = [
        Series(
            f"column {letters(i)}",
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
        Aside(row.number, _label(row, at), dict(enumerate(row.cells)))
        for row in ([] if everything else map(body.__getitem__, np.flatnonzero(~np.array(dated)).tolist()))
    ]
    labels, places = (
        (labels, body.numbers)
        if everything
        else (list(compress(labels, dated)), list(compress(body.numbers, dated)))
    )
    return Sheet(series, labels, places, asides), rows[: header.start]


def _label(row: Row, at: int | None) -> str:
    texts = (str(cell) for i, cell in enumerate(row.cells) if cell != "" and (i == at or not is_amount(cell)))
    return " ".join(texts)[:60]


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


def _labels(header: Header, columns: list[Sequence[Cell]], at: int | None, body: Rows) -> list[str]:
    """Each row's date, with what other columns or the rows above add to it."""
    if at is None:
        return [""] * len(body)
    labels = _shared(columns[at])
    if any(":" in label for label in labels[:: len(labels) // 20 + 1]):
        labels = TIME.sub("", "\n".join(label.replace("\n", " ") for label in labels)).split("\n")
    distinct = set(labels)
    if packed := {
        text: date
        for text in distinct
        if text[:4].isdigit() and text[4:5] != "-" and (date := from_number(text))
    }:
        labels = [packed.get(label, label) for label in labels]
    years, days = (
        next((c for i, c in enumerate(columns) if i != at and is_only(header.name(i), kind)), None)
        for kind in ("year", "day")
    )
    if years is None and not any(map(year_in, distinct)):
        return labels
    year = ""
    for index, label in enumerate(labels):
        heads = len(body[index].filled) == 1 and year_in(label)
        year = heads or (year_in(years[index]) if years else "") or year
        found, number = stamp(label), ordinal(label)
        if year and (month := found.month if found and not found.numbers else number) and month <= 12:
            day = str(days[index]) if days else ""
            labels[index] = f"{year}-{month:02}" + (f"-{day}" if day.isdecimal() else "")
    return labels


def _shared(cells: Sequence[Cell]) -> list[str]:
    """Equal dates as one object, which makes every later pass over them several times quicker."""
    texts = {cell: str(cell) for cell in set(cells)}
    return list(map(texts.__getitem__, cells))


def _dated(labels: list[str], body: Rows, header: Header, at: int | None, named: bool) -> list[bool]:
    """Which rows are months or transactions."""
    distinct = set(labels)
    dates = set(filter(is_date, distinct)) or {label for label in distinct if ordinal(label) is not None}
    heading = "" if at is None else header.name(at)
    if dates and (any(map(is_date, dates)) or not NOT_MONTHS.search(fold(heading))):
        if len(labels) < 200:
            _name_odd_months(labels, dates)
        if "" in distinct:
            _carry_dates_down(labels, body, dates)
        return [True] * len(labels) if dates >= distinct else list(map(dates.__contains__, labels))
    filled = [label for label in labels if label and not has(label, "total", "average")]
    periods = all(
        year_in(label) or has(label, "period") or NOT_MONTHS.search(fold(label)) for label in filled
    )
    if filled and (periods or NOT_MONTHS.search(fold(heading))):
        raise InputError(
            f"The rows are labelled like {filled[0]!r}, not as months. Give a month or a date in each."
        )
    spare = any(map(is_net, header.names))
    if not any(map(is_money, header.names)) or not (named or spare or not filled or has(heading, "date")):
        raise InputError(NO_MONTHS)

    def is_month(row: Row, label: str) -> bool:
        cells = [cell for i, cell in enumerate(row.cells) if i != at and cell != ""]
        if has(_label(row, at), "total", "average", "period", "balance") and (label or not filled):
            return (
                any(map(is_amount, cells))
                and bool(label)
                and not has(label, "total", "average", "period", "balance")
            )
        remark = len(row.filled) == 1 and " " in str(row.filled[0]) and not is_amount(row.filled[0])
        ruled = not any(is_amount(cell) or is_nothing(cell) for cell in cells) and len(row.filled) > 1
        return not remark and not ruled and (bool(label) or not filled) and row.cells != header.names

    return list(map(is_month, body, labels))


def _name_odd_months(labels: list[str], dates: set[str]) -> None:
    """The row between January and March is February, though it be misspelt or called Skiing."""
    for index in range(1, len(labels) - 1):
        before, own, after = map(stamp, labels[index - 1 : index + 2])
        if own or not labels[index] or has(labels[index], "period", "average") or is_money(labels[index]):
            continue
        if before and after and before.month and after.month and (after.month - before.month) % 12 == 2:
            dates.add(name := MONTH_NAMES[before.month % 12])
            labels[index] = name


def _carry_dates_down(labels: list[str], body: Rows, dates: set[str]) -> None:
    """Some statements, and most pivot tables, write a date only where it changes."""

    def continues(row: Row) -> bool:
        text = _label(row, None)
        return (
            bool(text)
            and any(map(is_amount, row.filled))
            and not has(text, "total", "average", "balance", "pending")
        )

    blank = [index for index, label in enumerate(labels) if not label and continues(body[index])]
    last = max(index for index, label in enumerate(labels) if label in dates)
    if any(index < last for index in blank):
        date, open_rows = "", set(blank)
        for index, label in enumerate(labels):
            if label:
                date = label if label in dates else ""
            elif index in open_rows:
                labels[index] = date
