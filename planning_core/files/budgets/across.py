"""Tables with a column for each month and a row for each category, often in sections."""

from itertools import pairwise

from ...domains.savings import MONTH_NAMES
from ...model.errors import InputError
from ..tables.rows import Row
from .cells import is_amount, is_date, is_date_heading, is_nothing, is_units, year_in
from .dates import from_number, ordinal, stamp
from .headers import DEPTH
from .sheet import Aside, Series, Sheet
from .words import IN, has, is_general, is_only, side

MAX_CATEGORIES = 1000


def month_row(rows: list[Row]) -> tuple[int, dict[int, str]] | None:
    """The first row of months that has amounts under it, by index, and the months by column."""
    for index, row in enumerate(rows[:DEPTH]):
        months = _months(row)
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


def read_across(rows: list[Row], index: int, months: dict[int, str]) -> tuple[Sheet, list[Row]]:
    """The sheet, and the rows above its header."""
    header, above, body = rows[index], rows[:index], rows[index + 1 :]
    if len(body) > MAX_CATEGORIES:
        raise InputError(
            f"A budget with its months across can have {MAX_CATEGORIES:,} rows, not {len(body):,}."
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
    corner = " ".join(str(header.at(column)) for column in naming).strip()
    main = section = corner if is_general(corner) else ""
    outer = [""] * len(naming)  # labels on the left are written only where they change
    previous, fresh = header.number, True
    for row in body:
        labels = [str(row.at(column)) for column in naming]
        name = next((label for label in reversed(labels) if label), "")
        cells = [row.at(column) for column in months]
        repeated = _months(row) if any(map(is_date, cells)) else {}
        if repeated and repeated != written:
            raise InputError(
                f"Row {row.number} starts a second table of other months. Put all months in one row."
            )
        if repeated or (
            not any(map(is_amount, row.cells)) and not any(any(map(str.isdigit, str(c))) for c in cells)
        ):
            if (
                name
                and (repeated or not any(cells))
                and _opens_section(name, labels, row.number - previous, fresh)
            ):
                main = name if is_general(name) or has(name, "saving") else main if side(main) != IN else ""
                section, outer = (name if side(name) and not side(main) else main or name), [""] * len(naming)
                previous, fresh = row.number, True
                continue
            if (
                repeated
                or not name
                or not any(cells)
                or (is_units(Row(0, cells)) and not any(map(is_nothing, cells)))
            ):
                previous = row.number
                continue
        if row.number > previous + 1 and not fresh and side(section) == IN and not has(name, "total"):
            main = section = ""
        depth = labels.index(name) if name else 0
        if any(labels[:depth]) or depth < len(naming) - 1:
            outer = [*labels[:depth], *[""] * (len(naming) - depth)]
        if (
            len(naming) > 1
            and has(header.at(naming[-1]), "text")
            and not has(header.at(naming[-1]), "category")
        ):
            name, outer = labels[0] or name, [""] * len(naming)  # the last of them holds remarks
        series.append(
            Series(f"row {row.number}", row.number, name, " ".join(filter(None, outer)) or section, cells)
        )
        kept.append(row)
        if has(name, "total") and (is_general(name) or side(section) == IN):
            main = section = ""
        previous, fresh = row.number, False
    return series, kept


def _opens_section(name: str, labels: list[str], distance: int, fresh: bool) -> bool:
    """A row with a name and no amounts may as well be a category that was left empty."""
    return (
        is_general(name)
        or name.isupper()
        or name.endswith(":")
        or distance > 1
        or fresh
        or not labels[-1]
        or has(name, "in", "out")
    )
