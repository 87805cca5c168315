"""Tell which way a budget's table runs, and whether a table is a budget at all."""

from ...model.errors import InputError
from ..tables.merged_cells import spread_labels
from ..tables.row_storage import Rows
from ..tables.table import Row, Table, check_size
from .across import month_row, read_across
from .cells import THOUSANDS, account_for_preamble, is_amount, is_date
from .choices import Choices
from .date_order import read_dates
from .dates import stamp
from .down import dated_columns, read_down
from .labels import NO_MONTHS
from .sheet import Sheet
from .words import fold, has, is_general, is_only, side


def lay_out(table: Table, choices: Choices) -> Sheet:
    rows = table.rows if isinstance(table.rows, Rows) else Rows.of(spread_labels(table).rows)
    if not rows:
        raise InputError(NO_MONTHS)
    check_size(0, 0, len(rows) * rows.width // 2)
    across = month_row(rows) if choices.date is None else None
    if (
        across
        and len(across[1]) < 3
        and max(dated_columns(rows.below(across[0] + 1)).values(), default=0) > 2
    ):
        across = None  # two dates above a statement, or a person called Jan
    named = None if choices.date is None else str(choices.date)
    sheet, above = read_across(rows, *across) if across else read_down(rows, named)
    if not sheet.labels:
        raise InputError(NO_MONTHS)
    for text in [row.text for row in above] + [series.name for series in sheet.series]:
        if THOUSANDS.search(text):
            raise InputError(
                f"{text!r} says that the amounts are in thousands or millions. Write them in full."
            )
    ignored = [fold(part) for name in choices.names("ignore") for part in name.split(",")]
    sheet.above = [row.number for row in above]
    sheet.is_ledger = _is_ledger(sheet, choices.dates)
    account_for_preamble(above, ignored, not sheet.is_ledger, sheet.notes)
    sheet.notes += table.notes
    return sheet


def _is_ledger(sheet: Sheet, order: str | None) -> bool:
    labels = list(dict.fromkeys(sheet.labels[:500]))
    if sheet.across or not all(map(stamp, labels)):
        return False
    try:
        whens = read_dates(labels, order, True, [])
    except InputError:
        return True
    return all(when.day for when in whens) and len({when[:2] for when in whens}) < len(sheet.labels[:500])


def is_budget(table: Table) -> bool:
    """Whether a table that was given as a grid speaks of money over time."""
    rows = [Row(row.number, row.cells[:40]) for row in table.rows[:40]]
    texts = {
        cell
        for row in rows
        for cell in row.cells
        if isinstance(cell, str) and cell[1:] and not is_amount(cell)
    }
    if not texts:
        return False
    if any(is_only(text, "spare") for text in texts) or {1, -1} <= {side(t) for t in texts if is_general(t)}:
        return True
    dates = [date for text in texts if (date := stamp(text))]
    money = any(
        has(text, "in", "earned", "spare", "balance") or is_only(text, "amount", "out", "net")
        for text in texts
        if len(text) < 30
    )
    timed = len(dates) > 1 or any(is_only(text, "date") for text in texts)
    described = any(
        sum(not is_amount(c) and not is_date(c) and len(str(c)) > 4 for c in row.cells) for row in rows[-2:]
    )
    return timed and (money or (described and sum(len(date.numbers) > 1 for date in dates) > 2))
