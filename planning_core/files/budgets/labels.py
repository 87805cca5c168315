"""The date of each row, and which rows have none."""

import re
from collections.abc import Sequence

from ...domains.savings import MONTH_NAMES
from ...model.errors import InputError
from ..tables.row_storage import Rows
from ..tables.table import Cell, Row
from .cells import is_amount, is_date, is_nothing, year_in
from .dates import TIME, from_number, ordinal, stamp
from .headers import Header
from .words import fold, has, is_money, is_net, is_only

NO_MONTHS = (
    "No months or dates were found. A budget has a row or a column for each month, or dated transactions, "
    "and headings such as 'spare', or 'income' and 'expenses'."
)
NOT_MONTHS = re.compile(
    r"\b(weeks?|wk|kw|woche|semaine|semana|quarters?|quartal|trimestre|years?|jahr|annee|ano)\b"
)


def date_labels(header: Header, columns: list[Sequence[Cell]], at: int | None, body: Rows) -> list[str]:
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


def dated_rows(labels: list[str], body: Rows, header: Header, at: int | None, named: bool) -> list[bool]:
    """Which rows are months or transactions."""
    distinct = set(labels)
    dates = set(filter(is_date, distinct)) or {label for label in distinct if ordinal(label) is not None}
    heading = "" if at is None else header.name(at)
    if dates and (any(map(is_date, dates)) or not NOT_MONTHS.search(fold(heading))):
        for remark in [label for label in dates if (date := stamp(label)) and date.words][:50]:
            if len(body[labels.index(remark)].filled) == 1 and len(dates) > 1:  # such as "Printed in May"
                dates.remove(remark)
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
    if numeric := [label for label in filled if len(re.findall("[0-9]", label)) > 3]:
        raise InputError(
            f"{numeric[0]!r} cannot be read as a date or a month. Write it like 2027-01-15 or Jan 2027."
        )
    spare = any(map(is_net, header.names))
    if not any(map(is_money, header.names)) or not (named or spare or not filled or has(heading, "date")):
        raise InputError(NO_MONTHS)

    def is_month(row: Row, label: str) -> bool:
        cells = [cell for i, cell in enumerate(row.cells) if i != at and cell != ""]
        if has(row_label(row, at), "total", "average", "period", "balance") and (label or not filled):
            return (
                any(map(is_amount, cells))
                and bool(label)
                and not has(label, "total", "average", "period", "balance")
            )
        remark = len(row.filled) == 1 and " " in str(row.filled[0]) and not is_amount(row.filled[0])
        ruled = not any(is_amount(cell) or is_nothing(cell) for cell in cells) and len(row.filled) > 1
        return not remark and not ruled and (bool(label) or not filled) and row.cells != header.names

    return list(map(is_month, body, labels))


def row_label(row: Row, at: int | None) -> str:
    texts = (str(cell) for i, cell in enumerate(row.cells) if cell != "" and (i == at or not is_amount(cell)))
    return " ".join(texts)[:60]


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
        text = row_label(row, None)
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
