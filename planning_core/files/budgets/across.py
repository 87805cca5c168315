"""Tables with a column for each month and a row for each category, often in sections."""

from collections.abc import Sequence
from itertools import pairwise

from ...domains.savings import MONTH_NAMES
from ...model.errors import InputError
from ..tables.table import Cell, Row
from .cells import is_amount, is_date, is_date_heading, is_nothing, is_units, year_in
from .dates import from_number, ordinal, stamp
from .headers import DEPTH
from .outline import Outline
from .sheet import Aside, Series, Sheet
from .words import has, is_general, is_only, side

MAX_CATEGORIES = 1000


def month_row(rows: Sequence[Row]) -> tuple[int, dict[int, str]] | None:
    """The first row of months that has amounts under it, by index, and the months by column."""
    for index, row in enumerate(rows[:DEPTH]):
        if not (months := _months(row)):
            continue
        below = [other.at(column) for other in rows[index + 1 : index + 30] for column in months]
        amounts = sum(map(is_amount, below))
        if not amounts or amounts < sum(map(is_date, below)) or (min(months) == 0 and len(months) < 3):
            continue
        if len(months) > 1 or index == 0 or has(row.filled[0], "category", "date") or not row.at(0):
            return index, months
    return None


def _months(row: Row) -> dict[int, str]:
    cells = {column: str(cell) for column, cell in enumerate(row.cells) if cell != ""}
    if dates := {column: cell for column, cell in cells.items() if is_date(cell)}:
        others = (row.at(column) for column in cells if column not in dates and not year_in(row.at(column)))
        return {} if any(map(is_amount, others)) or not any(map(is_date_heading, dates.values())) else dates
    if side(str(row.at(0))) and not is_general(str(row.at(0))):
        return {}
    packed = {column: date for column, cell in cells.items() if (date := from_number(cell))}
    months = [int(date[:4]) * 12 + int(date[5:7]) for date in packed.values() if date[:4].isdecimal()]
    if len(months) > 1 and all(b == a + 1 for a, b in pairwise(months)):
        return packed
    counted = {column: number for column, cell in cells.items() if (number := ordinal(cell)) is not None}
    counts = all(b in (a + 1, a - 11) for a, b in pairwise(counted.values())) and not side(str(row.at(0)))
    return (
        {column: cells[column] for column in counted}
        if counts and len(counted) > 2 and 0 not in counted
        else {}
    )


def read_across(rows: Sequence[Row], index: int, months: dict[int, str]) -> tuple[Sheet, list[Row]]:
    """The sheet, and the rows above its header."""
    header, above, body = rows[index], list(rows[:index]), list(rows[index + 1 : index + MAX_CATEGORIES + 2])
    if len(body) > MAX_CATEGORIES:
        raise InputError(
            f"A budget with its months across can have {MAX_CATEGORIES:,} rows, not {len(rows):,}."
        )
    written, kinds = months, {column: date.words for column in months if (date := stamp(months[column]))}
    if body and _is_subheader(body[0], months):
        months, kinds = _with_subheader(months, header, body.pop(0))
    elif above and sum(has(above[-1].at(column), "planned", "actual") for column in months) > 1:
        kinds = {column: str(above[-1].at(column)) for column in months}
    if above and any(year_in(above[-1].at(column)) for column in months):
        months = _with_years(months, above.pop())
    elif body and all(year_in(body[0].at(c)) for c in months) and is_only(body[0].at(0), "year"):
        months = _with_years(months, body.pop(0))

    width = max(len(row.cells) for row in [header, *body])
    others = [column for column in range(width) if column not in months]
    naming = [c for c in others if c < min(months) and _is_text(body, c)] or [
        c for c in others if _is_text(body, c)
    ][:1]
    series, kept = _categories(body, header, written, months, naming)
    if any(kinds.values()):
        series.append(
            Series(f"row {header.number}", 0, "", "", [kinds.get(c, "") for c in months], role="text")
        )
    asides = [
        Aside(column, str(header.at(column)), {row.number: row.at(column) for row in kept})
        for column in others
        if column not in naming
    ]
    return Sheet(series, list(months.values()), list(months), asides, across=True), above


def _is_text(rows: list[Row], column: int) -> bool:
    cells = [row.at(column) for row in rows if row.at(column) != ""]
    return 2 * sum(not is_amount(cell) and not is_date(cell) for cell in cells) > len(cells)


def _is_subheader(row: Row, months: dict[int, str]) -> bool:
    cells = [row.at(column) for column in months]
    words = all(
        cell != "" and not is_amount(cell) and not is_nothing(cell) and not is_date(cell) for cell in cells
    )
    return words and not is_units(row) and (not row.at(0) or any(has(c, "planned", "actual") for c in cells))


def _with_subheader(months: dict[int, str], header: Row, below: Row) -> tuple[dict[int, str], dict[int, str]]:
    """Each month stands over several columns, such as planned and actual."""
    spread, month = {}, ""
    for column in range(min(months), len(below.cells)):
        month = months.get(column) or (month if header.at(column) == "" else "")
        if month and below.at(column) != "":
            spread[column] = month
    return spread, {column: str(below.at(column)) for column in spread}


def _with_years(months: dict[int, str], years: Row) -> dict[int, str]:
    """A year that is written once belongs to its own month, and the others follow from their order."""
    dated = {}
    for column, label in months.items():
        date, year = stamp(label), year_in(years.at(column))
        month = date.month if date and not date.numbers else ordinal(label)
        if date is None and month and month <= 12:
            label = MONTH_NAMES[month - 1]
        dated[column] = f"{label} {year}".strip() if month else label
    return dated


def _categories(
    body: list[Row], header: Row, written: dict[int, str], months: dict[int, str], naming: list[int]
) -> tuple[list[Series], list[Row]]:
    """A series for each row that has amounts, with the section that it stands in."""
    series, kept = [], []
    last = header.at(naming[-1]) if naming else ""
    if len(naming) > 1 and has(last, "text") and not has(last, "category"):
        naming = naming[:-1]  # that one holds remarks
    outline = Outline(" ".join(str(header.at(column)) for column in naming).strip(), header.number)
    for row in body:
        labels, cells = [str(row.at(c)) for c in naming], [row.at(column) for column in months]
        repeated = _months(row) if any(map(is_date, cells)) else {}
        if repeated and repeated != written:
            raise InputError(
                f"Row {row.number} starts a second table of other months. Put all months in one row."
            )
        if repeated or _has_no_amounts(row, cells):
            outline.pass_heading(labels, row.number)
        else:
            series.append(Series(f"row {row.number}", row.number, *outline.place(labels, row.number), cells))
            kept.append(row)
    for column in range(max(months) + 1, len(header.cells)):  # a column on the right may give each row's side
        if all(is_general(str(row.at(column))) for row in kept):
            for one, row in zip(series, kept, strict=True):
                one.group = str(row.at(column))
    outline.review(series)
    return series, kept


def _has_no_amounts(row: Row, cells: list[Cell]) -> bool:
    if any(map(is_amount, row.cells)) or any(map(is_nothing, cells)):
        return False
    return is_units(Row(0, cells)) or (row.filled[0] in cells and not any(map(str.isdigit, row.text)))
