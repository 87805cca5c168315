"""Read a list of bills that was copied from a spreadsheet.

The columns are told apart by their headings and their content. The cells stay text, so that a row that
is no bill can be shown and corrected; `goal_text.py` reads them. `budgets/language` is slow to import,
so each function imports what it needs of that.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...domains.savings import MAX_BILLS, MAX_MONTHS, MONTH_NAMES
from ...model.errors import InputError
from ...model.validation import format_value
from ..tables.delimited import SPACES, split_text
from .goal_text import read_money, read_repeat

DATE_ORDERS = ("day-first", "month-first")
USUAL_REPEATS = ("1", "2", "3", "4", "6", "12", "24")  # months; other bare numbers need a heading
# A spreadsheet's day numbers from 2023 to 2050, and dates like 202703 or 20270315.
DATE_AS_NUMBER = re.compile(r"(4[5-9]|5[0-4])[0-9]{3}|20[2-9][0-9](0[1-9]|1[0-2])([0-3][0-9])?")
WIDE_GAP = re.compile(r"(?<=[^\s,;|]) {2,}(?=[^\s,;|])")  # between columns that spaces align

Grid = list[list[str]]


class BillCells(NamedTuple):
    """One bill as text, which may be incomplete or wrong."""

    name: str = ""
    amount: str = ""
    due: str = ""
    repeats: str = ""


class BillList(NamedTuple):
    """The rows of a pasted list, and what the user should know about how it was read."""

    rows: list[BillCells]
    remarks: list[str]


def read_bill_list(text: str) -> BillList:
    """Return each row's name, amount, due date and repeat. Raises `InputError` for too many rows.

    >>> read_bill_list("Due\\tWhat\\tCost\\nMarch\\tInsurance\\t$420.50").rows
    [BillCells(name='Insurance', amount='$420.50', due='March', repeats='')]
    """
    from .language.words import is_only

    headings, grid, remarks = _without_headings(_split(text))
    if len(grid) > MAX_BILLS:
        raise InputError(f"There can be at most {MAX_BILLS} bills, and this list has {len(grid):,} rows.")
    columns = _find_columns(headings, grid)
    for index, cells in enumerate(zip(*grid, strict=True)):
        if index not in columns.values() and any(cells):
            example = headings[index] or next(filter(None, cells))
            remarks.append(f"The column with {format_value(example)} was not used.")

    rows = []
    for line in grid:
        row = BillCells(**{field: line[index] for field, index in columns.items()})
        if is_only(row.name, "total") and not row.due:
            remarks.append(f"The row {format_value(row.name)} was left out as a total.")
        else:
            rows.append(row)
    if any(_is_month_number(row.due) for row in rows):
        remarks.append("A bare number under Due was taken as that month of the plan.")
    if _are_all_negative([row.amount for row in rows if _is_amount(row.amount)]):
        remarks.append("The amounts were negative, and were taken as money paid out.")
        rows = [row._replace(amount=_without_sign(row.amount)) for row in rows]
    if order := _proven_order([row.due for row in rows]):
        rows = [row._replace(due=in_date_order(row.due, order)) for row in rows]
    return BillList(rows, remarks)


def is_ambiguous_date(text: str) -> bool:
    """Return whether a date's month depends on whether the day comes first, as in 01/03/2027."""
    return len(set(_months_by_order(text).values())) > 1


def in_date_order(text: str, order: str) -> str:
    """Return an ambiguous date's month by name, read in one of `DATE_ORDERS`. Other text stays as it is.

    >>> in_date_order("01/03/2027", "day-first"), in_date_order("01/03/2027", "month-first")
    ('Mar 2027', 'Jan 2027')
    """
    return _months_by_order(text)[order] if is_ambiguous_date(text) else text


def _months_by_order(text: str) -> dict[str, str]:
    """Return the month that a date in numbers names, in each order that makes a date of it."""
    from .language.dates import ORDERS, resolve, split_date

    parts = split_date(text)
    if parts is None or parts.month or parts.is_dotted or len(parts.numbers) != 3:
        return {}
    dates = {order: resolve(parts, ORDERS[order]) for order in DATE_ORDERS}
    return {order: f"{MONTH_NAMES[date.month - 1]} {date.year}" for order, date in dates.items() if date}


def _proven_order(dates: Sequence[str]) -> str | None:
    """Return the one order that fits all the dates. Bills are in no sequence, so nothing else can tell."""
    readings = list(filter(None, map(_months_by_order, dates)))
    orders = [order for order in DATE_ORDERS if all(order in reading for reading in readings)]
    return orders[0] if len(orders) == 1 else None


def _split(text: str) -> Grid:
    """Return the rows that are not empty, all of one length."""
    if "\t" not in text and all(WIDE_GAP.search(line) for line in text.splitlines() if line.strip()):
        text = WIDE_GAP.sub("\t", text)
    table = split_text(text, "\t" if "\t" in text else None)
    if table.separator == SPACES:  # names and dates have single spaces in them, so the lines stay whole
        table = split_text(text, "\t")
    rows = [[" ".join(str(cell).split()) for cell in cells] for _, cells in table.rows]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows if any(row)]


def _without_headings(grid: Grid) -> tuple[list[str], Grid, list[str]]:
    """Return the headings, which may be empty, the rows below them, and remarks on any lines above."""
    for index, row in enumerate(grid):
        if any(_is_amount(cell) or _is_date(cell) for cell in row):
            break
        if sum(_field_named(cell) is not None for cell in row) > 1:
            titles = [next(filter(None, line)) for line in grid[:index]]
            remarks = [f"The line {format_value(title)} was left out as a title." for title in titles]
            return row, grid[index + 1 :], remarks
    return [""] * max(map(len, grid), default=0), grid, []


def _field_named(heading: str) -> str | None:
    """Return the field of `BillCells` that a heading names, if any."""
    from .language.words import fold, has

    words = set(fold(heading).split())
    if has(heading, "frequency") or words & {"repeat", "repeats", "recurring", "recurs", "every"}:
        return "repeats"
    if has(heading, "amount") or words & {"cost", "price", "sum", "total", "kosten"}:
        return "amount"
    if has(heading, "due", "date"):
        return "due"
    if has(heading, "item") or words & {"name", "bill", "bills", "expense", "description", "payee"}:
        return "name"
    return None


def _find_columns(headings: list[str], grid: Grid) -> dict[str, int]:
    """Return the index of the column for each field of `BillCells` that has one."""
    unused = {index: list(filter(None, cells)) for index, cells in enumerate(zip(*grid, strict=True))}
    found: dict[str, int] = {}

    def take(field: str, fits: Callable[[str], bool], candidates: list[int]) -> None:
        """Give the field the candidate with the most fitting cells, if those are half of it or more."""
        counts = {index: sum(map(fits, unused[index])) for index in candidates if index in unused}
        fitting = [index for index, count in counts.items() if count and 2 * count >= len(unused[index])]
        if fitting and field not in found:
            found[field] = max(fitting, key=counts.__getitem__)  # the first of several equals
            del unused[found[field]]

    def headed(field: str | None) -> list[int]:
        return [index for index in unused if _field_named(headings[index]) == field]

    take("name", bool, headed("name"))
    take("amount", _is_amount, headed("amount"))
    take("repeats", bool, headed("repeats"))
    take("due", lambda cell: _is_date(cell) or _is_month_number(cell), headed("due"))
    # From the right, since a name, which is on the left, may be "May" or "Annual".
    take("repeats", _is_repeat_in_words, list(unused)[::-1])
    take("due", _is_date, list(unused)[::-1])
    take("amount", lambda cell: _is_amount(cell) and not _may_be_due(cell), list(unused))
    take("amount", _is_amount, list(unused))
    take("name", lambda cell: not _is_amount(cell), list(unused))
    take("due", _may_be_due, headed(None))
    take("repeats", USUAL_REPEATS.__contains__, [index for index in unused if not headings[index]])
    # What is left over fills what is missing, so that a mistyped cell is there to be corrected.
    for field in "amount", "due":
        take(field, bool, headed(field) + [index for index in unused if not headings[index]])
    return found


def _is_amount(cell: str) -> bool:
    try:
        read_money(cell)
    except InputError:
        return False
    return True


def _is_date(cell: str) -> bool:
    from .language.dates import split_date

    parts = split_date(cell)
    return parts is not None and not parts.other_words


def _is_month_number(cell: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,3}", cell)) and 1 <= int(cell) <= MAX_MONTHS


def _may_be_due(cell: str) -> bool:
    """Return whether a bare number may be a month of the plan, or a date that lost its format."""
    return _is_month_number(cell) or bool(DATE_AS_NUMBER.fullmatch(cell))


def _is_repeat_in_words(cell: str) -> bool:
    from .language.periods import is_period

    if is_period(cell):  # also "weekly", which is refused later with its reason
        return True
    try:
        read_repeat(cell)
    except InputError:
        return False
    # `read_repeat` would also find a period in a name such as "Annual service".
    return cell.lower().startswith(("once", "one ", "no", "never", "every")) or bool(re.match(r"\d+\D", cell))


def _are_all_negative(amounts: Sequence[str]) -> bool:
    values = list(map(read_money, amounts))
    return any(values) and max(values) <= 0


def _without_sign(amount: str) -> str:
    return f"{abs(read_money(amount)):.2f}" if _is_amount(amount) else amount
