"""Tell a typical month from dated tables, undated transactions, months in order and grids."""

from collections import Counter
from collections.abc import Sequence

from ....tables.table import Row
from ...language.cells import is_amount, is_date
from ...language.dates import date_in_number
from ...language.periods import is_period
from ...language.words import IN, OUT, fold, has, is_general, is_net, is_only, is_total, side
from .lines import Line

MAX_REPEATED = 0.2  # the share of the lines that may repeat an earlier one's name
MIN_KNOWN = 1 / 3  # the share of the lines that must be known as income or spending


def has_dates(rows: Sequence[Row]) -> bool:
    """Tell whether several amounts have a date in one column, other than the day on which they are due."""
    due: set[int] = set()
    dates = Counter[int]()
    for row in rows:
        if not any(map(is_amount, row.cells)):
            due.update(at for at, cell in enumerate(row.cells) if at and has(cell, "due"))
            continue
        for column, cell in enumerate(row.cells):
            is_packed = (
                len(str(cell)) >= len("202701") and str(cell).isdecimal() and date_in_number(str(cell))
            )
            if column not in due and (is_packed or (is_date(cell) and not side(str(cell)))):
                dates[column] += 1
        if max(dates.values(), default=0) > 1:
            return True
    return False


def is_list_of_categories(lines: list[Line]) -> bool:
    """Tell whether the lines name kinds of income and spending, each of them once."""
    items = [line for line in lines if line.name and not has(line.name, "total") and not is_net(line.name)]
    items = items or [line for line in lines if is_general(line.name)]
    if not items or 2 * sum(not line.name for line in lines) > len(lines):
        return False
    if any(map(_is_record, lines)) or 2 * sum(map(_has_both_sides, items)) > len(items):
        return False
    names = [
        (fold(one.name), one.section) for one in items if not has(one.name, "rest") and not is_total(one.name)
    ]
    if len(names) - len(set(names)) > MAX_REPEATED * len(names):
        return False
    sides = list(map(_side, items))
    return {IN, OUT} <= set(sides) or sum(map(bool, sides)) >= MIN_KNOWN * len(items)


def _is_record(line: Line) -> bool:
    """Tell whether a line is a month or a transaction, by its headings or by a date before its label."""
    for column, heading in line.headings.items():
        if has(heading, "statement"):
            return True
        says_when = (is_only(heading, "date") and not is_only(heading, "day")) or is_period(heading)
        if says_when and column <= line.label_column and not has(heading, "average"):
            return True
    return any(map(is_date, line.row.cells[: min(line.amounts)][:1]))


def _column_sides(line: Line) -> set[int]:
    headings = (line.headings.get(column, "") for column, cell in line.amounts.items() if str(cell) != "0")
    return {side(heading) for heading in headings} - {0}


def _has_both_sides(line: Line) -> bool:
    """A row with both income and expenses, or with what is left of them, is a month."""
    gives_net = any(has(text, "spare") for at, text in line.headings.items() if at > line.label_column)
    return gives_net or len(_column_sides(line)) > 1


def _side(line: Line) -> int:
    has_two_columns = {IN, OUT} <= set(map(side, line.headings.values()))
    by_column = max(_column_sides(line), default=0) if has_two_columns else 0
    by_saving = OUT if has(f"{line.section} {line.name}", "own savings") else 0
    return by_column or side(line.section) or side(line.name) or by_saving
