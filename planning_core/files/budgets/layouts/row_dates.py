"""The date of each row, and which rows have none."""

import re
from collections.abc import Sequence

from ....domains.savings import MONTH_NAMES
from ....model.errors import InputError
from ...tables.row_storage import Rows
from ...tables.table import Cell, Row
from ..language.cells import is_amount, is_dash, is_date, year_in
from ..language.dates import TIME, date_in_number, month_number, split_date
from ..language.words import fold, has, is_money, is_net, is_only
from .header_rows import Header

OTHER_PERIODS = re.compile(
    r"\b(weeks?|wk|kw|woche|semaine|semana|quarters?|quartal|trimestre|years?|jahr|annee|ano)\b"
)
SUMMARY = ("total", "average", "period", "balance")  # kinds of word
MAX_LABEL = 60  # characters


def written_dates(header: Header, columns: list[Sequence[Cell]], at: int | None, body: Rows) -> list[str]:
    """Return each row's label in column `at`, without its time, and with any year that stands apart."""
    if at is None:
        return [""] * len(body)
    cleaned = {cell: _cleaned(str(cell)) for cell in set(columns[at])}
    # Equal dates become one object, which makes every later pass over them several times quicker.
    labels = list(map(cleaned.__getitem__, columns[at]))
    others = {header.name(index): cells for index, cells in reversed(list(enumerate(columns))) if index != at}
    years = next((cells for name, cells in others.items() if is_only(name, "year")), None)
    days = next((cells for name, cells in others.items() if is_only(name, "day")), None)
    if years is None and not any(map(year_in, set(cleaned.values()))):
        return labels
    return _with_years(labels, body, years, days)


def _cleaned(label: str) -> str:
    if ":" in label:
        label = TIME.sub("", label.replace("\n", " "))
    if label[:4].isdigit() and label[4:5] != "-":
        return date_in_number(label) or label
    return label


def _with_years(
    labels: list[str], body: Rows, years: Sequence[Cell] | None, days: Sequence[Cell] | None
) -> list[str]:
    """A year holds from its own row on, whether it stands in a column or alone on a row."""
    dated, year = [], ""
    for index, label in enumerate(labels):
        if year_in(label) and len(body[index].filled) == 1:
            year = year_in(label)
        elif years:
            year = year_in(years[index]) or year
        parts = split_date(label)
        month = parts.month if parts and not parts.numbers else month_number(label)
        if year and month and month <= 12:
            day = str(days[index]) if days else ""
            label = f"{year}-{month:02}-{day}" if day.isdecimal() else f"{year}-{month:02}"
        dated.append(label)
    return dated


def with_other_dates(labels: list[str], columns: list[Sequence[Cell]]) -> list[str]:
    """Date a row from another column where its own date is missing, as a pending payment's is."""
    if not columns or all(map(is_date, set(labels))):
        return labels
    filled = list(labels)
    for index, label in enumerate(labels):
        if not label or is_dash(label) or is_only(label, "pending"):
            others = (_cleaned(str(cells[index])) for cells in columns)
            filled[index] = next(filter(is_date, others), label)
    return filled


def dated_rows(
    labels: list[str], body: Rows, header: Header, at: int | None, is_named: bool
) -> tuple[list[str], list[bool]] | None:
    """Return the labels with gaps filled, and which rows are months or transactions.

    `is_named` says that the user named column `at` as the dates. Returns None if the rows are not months.
    """
    distinct = set(labels)
    heading = "" if at is None else header.name(at)
    dates = set(filter(is_date, distinct))
    if not dates and not OTHER_PERIODS.search(fold(heading)):
        dates = {label for label in distinct if month_number(label) is not None}
    if not dates:
        is_month = _months_without_dates(labels, body, header, at, is_named)
        return None if is_month is None else (labels, is_month)
    if len(dates) > 1:
        dates -= _remarks(dates, labels, body)
    if dates >= distinct:
        return labels, [True] * len(labels)
    labels = list(labels)
    for index, name in _months_by_position(labels, dates).items():
        labels[index] = name
        dates.add(name)
    if "" in distinct:
        labels = _carried_down(labels, body, dates)
    return labels, list(map(dates.__contains__, labels))


def row_label(row: Row, date_column: int | None) -> str:
    """Return the words of a row, by which a message can name it."""
    words = (cell for column, cell in enumerate(row.cells) if column == date_column or not is_amount(cell))
    return " ".join(str(cell) for cell in words if cell != "")[:MAX_LABEL]


def _remarks(dates: set[str], labels: list[str], body: Rows) -> set[str]:
    """Return the labels that only mention a month, such as "Printed in May" alone on its row."""
    wordy = {label for label in dates if (parts := split_date(label)) and parts.other_words}
    if not wordy:
        return set()
    row_of = {label: index for index, label in enumerate(labels)}
    remarks = {label for label in wordy if len(body[row_of[label]].filled) == 1}
    return remarks if remarks != dates else set()


def _months_by_position(labels: list[str], dates: set[str]) -> dict[int, str]:
    """The row between January and March is February, though it be misspelt or called Skiing."""
    named = {}
    for index in range(1, len(labels) - 1):
        label = labels[index]
        if not label or label in dates or has(label, "period", "average") or is_money(label):
            continue
        before, after = _whole_month(labels[index - 1]), _whole_month(labels[index + 1])
        if before and after and (after - before) % 12 == 2:
            named[index] = MONTH_NAMES[before % 12]
    return named


def _whole_month(label: str) -> int | None:
    """Return the month that a label names, unless it has a day as well as a year."""
    parts = split_date(label)
    return parts.month if parts and len(parts.numbers) < 2 else None


def _carried_down(labels: list[str], body: Rows, dates: set[str]) -> list[str]:
    """Some statements, and most pivot tables, write a date only where it changes."""
    undated = {index for index, label in enumerate(labels) if not label and _continues(body[index])}
    last_dated = max(index for index, label in enumerate(labels) if label in dates)
    if not undated or min(undated) > last_dated:  # rows at the very end are more likely a footer
        return labels
    carried, date = list(labels), ""
    for index, label in enumerate(labels):
        if label:
            date = label if label in dates else ""
        elif index in undated:
            carried[index] = date
    return carried


def _continues(row: Row) -> bool:
    """Tell whether a row without a date is one more transaction."""
    words = re.sub("[0-9]+", "0", row_label(row, None))  # so that the look-ups of words are cached
    is_summary = has(words, "total", "turnover", "average", "balance", "pending")
    return bool(words) and not is_summary and any(map(is_amount, row.filled))


def _months_without_dates(
    labels: list[str], body: Rows, header: Header, at: int | None, is_named: bool
) -> list[bool] | None:
    """Rows with no labels, or with any words for labels, are months in order if the header says so."""
    heading = "" if at is None else header.name(at)
    filled = [label for label in labels if label and not has(label, "total", "average")]
    _refuse_other_labels(filled, heading)
    says_months = is_named or not filled or has(heading, "date") or any(map(is_net, header.names))
    if not says_months or not any(map(is_money, header.names)):
        return None
    pairs = zip(body, labels, strict=True)
    return [row.cells != header.names and _is_month(row, label, at, bool(filled)) for row, label in pairs]


def _refuse_other_labels(labels: list[str], heading: str) -> None:
    def is_other_period(label: str) -> bool:
        return bool(year_in(label) or has(label, "period") or OTHER_PERIODS.search(fold(label)))

    if labels and (OTHER_PERIODS.search(fold(heading)) or all(map(is_other_period, labels))):
        raise InputError(
            f"The rows are labelled like {labels[0]!r}, not as months. Give a month or a date in each."
        )
    for label in labels:
        if len(re.findall("[0-9]", label)) > 3:
            raise InputError(
                f"{label!r} cannot be read as a date or a month. Write it like 2027-01-15 or Jan 2027."
            )


def _is_month(row: Row, label: str, at: int | None, has_labels: bool) -> bool:
    if has_labels and not label:
        return False
    cells = [cell for column, cell in enumerate(row.cells) if column != at and cell != ""]
    if has(row_label(row, at), *SUMMARY):  # which a month's own remark may say too
        return bool(label) and not has(label, *SUMMARY) and any(map(is_amount, cells))
    if len(row.filled) == 1:
        is_remark = " " in str(row.filled[0]) and not is_amount(row.filled[0])
        return not is_remark
    return any(is_amount(cell) or is_dash(cell) for cell in cells)
