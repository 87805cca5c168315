"""Tables with a column for each month and a row for each category, often in sections."""

from dataclasses import replace
from itertools import pairwise

from ....domains.savings import MONTH_NAMES
from ....model.errors import InputError
from ...tables.row_storage import Rows
from ...tables.table import Cell, Row
from ..language.cells import is_amount, is_dash, is_date, is_date_heading, is_units, year_in
from ..language.dates import date_in_number, month_number, split_date
from ..language.words import has, is_general, is_only, side
from ..mapping.frame import Frame, Layout, Series, UndatedRecord, with_handles
from ..mapping.sections import SectionTracker, without_false_income
from .dates_down import count_dates
from .header_rows import MAX_HEADER_DEPTH

MAX_CATEGORIES = 1000
ROWS_BELOW = 30  # in which a row of months must have amounts

Months = dict[int, str]  # labels by column


def detect_months_across(rows: Rows) -> Frame | None:
    """Return the frame under the first row of months, if there is such a row."""
    index = next((i for i in range(min(len(rows), MAX_HEADER_DEPTH)) if _heads_a_table(rows, i)), None)
    if index is None:
        return None
    header = rows[index]
    months = _months_in(header)
    if len(months) < 3 and max(count_dates(rows.below(index + 1)).values(), default=0) > 2:
        return None  # two dates above a statement, or a person called Jan
    if len(rows) - index - 1 > MAX_CATEGORIES:
        raise InputError(
            f"A budget with its months across can have {MAX_CATEGORIES:,} rows, not {len(rows):,}."
        )
    above, body = rows[:index], rows[index + 1 :]
    if _is_subheader(body[0], months):
        months, versions = _under_subheader(months, header, body.pop(0))
    else:
        versions = _versions(months, above)
    if above and any(year_in(above[-1].at(column)) for column in months):
        months = _with_years(months, above.pop())
    elif body and is_only(body[0].at(0), "year") and all(year_in(body[0].at(column)) for column in months):
        months = _with_years(months, body.pop(0))
    return _frame(header, body, months, versions, above)


def _heads_a_table(rows: Rows, index: int) -> bool:
    row = rows[index]
    months = _months_in(row)
    if not months or (min(months) == 0 and len(months) < 3):  # without labels, it is a row with a date
        return False
    below = [other.at(column) for other in rows[index + 1 : index + ROWS_BELOW] for column in months]
    amounts = sum(map(is_amount, below))
    if not amounts or amounts < sum(map(is_date, below)):
        return False
    return len(months) > 1 or index == 0 or has(row.filled[0], "category", "date") or not row.at(0)


def _months_in(row: Row) -> Months:
    """Return the months that a row names: as dates, as packed dates or by counting them."""
    cells = {column: str(cell) for column, cell in enumerate(row.cells) if cell != ""}
    dates = {column: cell for column, cell in cells.items() if is_date(cell)}
    if dates:
        has_amounts = any(is_amount(cell) and not year_in(cell) for cell in row.filled)
        return dates if any(map(is_date_heading, dates.values())) and not has_amounts else {}
    label = str(row.at(0))
    if side(label) and not is_general(label):  # a category, whose amounts may look like either
        return {}
    return _packed_months(cells) or ({} if side(label) else _counted_months(cells))


def _packed_months(cells: Months) -> Months:
    dates = {column: date for column, cell in cells.items() if (date := date_in_number(cell))}
    months = [int(date[:4]) * 12 + int(date[5:7]) for date in dates.values() if date[:4].isdecimal()]
    are_consecutive = len(months) > 1 and all(after == before + 1 for before, after in pairwise(months))
    return dates if are_consecutive else {}


def _counted_months(cells: Months) -> Months:
    numbers = {column: number for column, cell in cells.items() if (number := month_number(cell)) is not None}
    count_up = all(after in (before + 1, before - 11) for before, after in pairwise(numbers.values()))
    if count_up and len(numbers) > 2 and 0 not in numbers:
        return {column: cells[column] for column in numbers}
    return {}


def _is_subheader(row: Row, months: Months) -> bool:
    cells = [row.at(column) for column in months]
    if is_units(row) or any(
        cell == "" or is_amount(cell) or is_dash(cell) or is_date(cell) for cell in cells
    ):
        return False
    return not row.at(0) or any(has(cell, "planned", "actual") for cell in cells)


def _under_subheader(months: Months, header: Row, subheader: Row) -> tuple[Months, Months]:
    """Each month stands over several columns. Return each one's month, and its version, such as "Plan"."""
    spread, month = {}, ""
    for column in range(min(months), len(subheader.cells)):
        if header.at(column) != "":
            month = months.get(column, "")
        if month and subheader.at(column) != "":
            spread[column] = month
    return spread, {column: str(subheader.at(column)) for column in spread}


def _versions(months: Months, above: list[Row]) -> Months:
    """Return "planned" or "actual" for the columns that have it, above their month or beside it."""
    if above and sum(has(above[-1].at(column), "planned", "actual") for column in months) > 1:
        return {column: str(above[-1].at(column)) for column in months}
    return {column: parts.other_words for column, label in months.items() if (parts := split_date(label))}


def _with_years(months: Months, years: Row) -> Months:
    """A year that is written once belongs to its own month, and the others follow from their order."""
    dated = {}
    for column, label in months.items():
        parts = split_date(label)
        month = parts.month if parts and not parts.numbers else month_number(label)
        if parts is None and month and month <= 12:
            label = MONTH_NAMES[month - 1]
        dated[column] = f"{label} {year_in(years.at(column))}".strip() if month else label
    return dated


def _frame(header: Row, body: list[Row], months: Months, versions: Months, above: list[Row]) -> Frame:
    width = max(len(row.cells) for row in [header, *body])
    others = [column for column in range(width) if column not in months]
    texts = [column for column in others if _is_text(body, column)]
    label_columns = [column for column in texts if column < min(months)] or texts[:1]
    series = _categories(header, body, months, label_columns)
    rows = {row.number: row for row in body}
    undated = tuple(
        UndatedRecord(
            column, str(header.at(column)), {one.place: rows[one.place].at(column) for one in series}
        )
        for column in others
        if column not in label_columns
    )
    version_row = None
    if any(versions.values()):
        version_row = Series(
            f"row {header.number}", 0, "", "", [versions.get(column, "") for column in months]
        )
        series.append(version_row)
    return Frame(
        Layout.MONTHS_ACROSS,
        with_handles(series),
        labels=list(months.values()),
        places=list(months),
        undated=undated,
        above=tuple(above),
        versions=version_row,
    )


def _is_text(rows: list[Row], column: int) -> bool:
    cells = [row.at(column) for row in rows if row.at(column) != ""]
    return 2 * sum(not is_amount(cell) and not is_date(cell) for cell in cells) > len(cells)


def _categories(header: Row, body: list[Row], months: Months, label_columns: list[int]) -> list[Series]:
    """Return a series for each row that has amounts, with the section that it stands in."""
    if len(label_columns) > 1 and _is_for_remarks(header.at(label_columns[-1])):
        label_columns = label_columns[:-1]
    corner = " ".join(str(header.at(column)) for column in label_columns).strip()
    sections, series, rows = SectionTracker(corner, header.number), [], []
    last_with_amounts = max((row.number for row in body if any(map(is_amount, row.cells))), default=0)
    for row in body:
        labels = [str(row.at(column)) for column in label_columns]
        cells = [row.at(column) for column in months]
        other_months = _months_in(row) if any(map(is_date, cells)) else {}
        if other_months and other_months != _months_in(header) and row.number < last_with_amounts:
            raise InputError(
                f"Row {row.number} starts a second table of other months. Put all months in one row."
            )
        if other_months or _is_heading(row, cells):
            sections.pass_heading(labels, row.number)
        else:
            name, section = sections.place_category(labels, row.number)
            series.append(Series(f"row {row.number}", row.number, name, section, cells))
            rows.append(row)
    return without_false_income(
        _with_sides_on_the_right(series, rows, range(max(months) + 1, len(header.cells)))
    )


def _is_for_remarks(heading: Cell) -> bool:
    return has(heading, "text") and not has(heading, "category")


def _is_heading(row: Row, month_cells: list[Cell]) -> bool:
    if any(map(is_amount, row.cells)) or any(map(is_dash, month_cells)):
        return False
    is_remark = row.filled[0] in month_cells and not any(map(str.isdigit, row.text))
    return is_remark or is_units(Row(0, month_cells))


def _with_sides_on_the_right(series: list[Series], rows: list[Row], columns: range) -> list[Series]:
    """A column to the right of the months may say "Income" or "Expense" for each row."""
    for column in columns:
        if all(is_general(str(row.at(column))) for row in rows):
            return [replace(one, group=str(row.at(column))) for one, row in zip(series, rows, strict=True)]
    return series
