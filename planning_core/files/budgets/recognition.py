"""Tell a budget from a grid, when no option says which a table is."""

from ..tables.table import Row, Table
from .language.cells import is_amount, is_date
from .language.dates import split_date
from .language.words import IN, OUT, has, is_general, is_only, side

SAMPLE_SIDE = 40  # rows and columns that are looked at
LONGEST_HEADING = 30  # characters


def is_budget(table: Table) -> bool:
    """Tell whether a table speaks of income and expenses, or of money over time."""
    rows = [Row(row.number, row.cells[:SAMPLE_SIDE]) for row in table.rows[:SAMPLE_SIDE]]
    texts = {cell for row in rows for cell in row.cells if isinstance(cell, str) and len(cell) > 1}
    texts = {text for text in texts if not is_amount(text)}
    if any(is_only(text, "spare") for text in texts) or {IN, OUT} <= set(
        map(side, filter(is_general, texts))
    ):
        return True
    return _has_dated_money(rows, texts) or _lists_pay_and_bills(rows)


def _lists_pay_and_bills(rows: list[Row]) -> bool:
    """Tell whether amounts are labelled as income and as spending. A grid's legend has only costs."""
    labels = {
        str(cell)
        for row in rows
        if any(map(is_amount, row.cells))
        for cell in row.filled
        if not is_amount(cell) and len(str(cell)) < LONGEST_HEADING
    }
    return {IN, OUT} <= set(map(side, labels))


def _has_dated_money(rows: list[Row], texts: set[str]) -> bool:
    dates = list(filter(None, map(split_date, texts)))
    if len(dates) < 2 and not any(is_only(text, "date") for text in texts):
        return False
    if any(map(_names_money, texts)):
        return True
    # A statement without a header has full dates, and descriptions beside them.
    return sum(len(date.numbers) > 1 for date in dates) > 2 and any(map(_has_description, rows[-2:]))


def _names_money(text: str) -> bool:
    """A grid may speak of costs too, so those count only as a heading of their own."""
    is_named = has(text, "in", "earned", "spare", "balance") or is_only(text, "amount", "out", "net")
    return is_named and len(text) < LONGEST_HEADING


def _has_description(row: Row) -> bool:
    return any(len(str(cell)) > 4 and not is_amount(cell) and not is_date(cell) for cell in row.cells)
