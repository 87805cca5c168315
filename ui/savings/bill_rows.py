"""The rows of the Bills menu: text that the user typed or pasted, and the bill that each stands for."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from planning_core import Bill, InputError, Savings
from planning_core.domains import MAX_BILLS
from planning_core.files import BillCells, in_date_order, read_bill_list, read_money, read_repeat

from .parse_entries import calendar_month
from .timeline import YEAR, Memory, calendar_bills, calendar_months, from_month, month_name

REPEATS = {None: "once", 1: "monthly", 3: "quarterly", YEAR: "yearly"}  # by the months between payments


class Row(NamedTuple):
    """A row of the list. If its text was refused, it has a `problem`, and any bill that it had before."""

    key: str  # by which the browser knows it
    cells: BillCells
    bill: Bill | None = None  # by calendar month
    problem: str = ""


def repeat_text(every: int | None) -> str:
    """Return the months between payments in words that `read_repeat` reads back."""
    if every is None or every in REPEATS:
        return REPEATS[every]
    return f"every {every} months" if every % YEAR else f"every {every // YEAR} years"


def current_rows(goal: Savings, memory: Memory, rows: Sequence[Row]) -> list[Row]:
    """Return a row for each bill, in the plan or set aside, and the refused ones among the earlier `rows`."""
    bills = [*calendar_bills(goal), *memory.bills]
    if Counter(bills) == Counter(row.bill for row in rows if row.bill):
        return list(rows)
    # The bills were changed elsewhere, as by undo. A bill that is still there keeps its row.
    unmatched = list(rows)
    taken_keys = {row.key for row in rows}
    new_keys = (key for key in map(str, range(len(rows) + len(bills))) if key not in taken_keys)
    current = []
    for bill in bills:
        row = next((row for row in unmatched if row.bill == bill), None)
        if row:
            unmatched.remove(row)
        current.append(row or Row(next(new_keys), _cells_of(bill), bill))
    return current + [row for row in unmatched if not row.bill]


def read_rows(
    goal: Savings, before: Sequence[Row], sent: Sequence[Mapping[str, Any]], date_order: str | None = None
) -> tuple[list[Row], list[str]]:
    """Return the rows that the browser's list makes, and remarks on any pasted text in it.

    Each of `sent` has a `key`, and either `cells` or a `paste`. `date_order` settles ambiguous dates.
    """
    earlier = {row.key: row for row in before}
    texts: dict[str, BillCells] = {}
    remarks = []
    for item in sent:
        if "paste" in item:
            pasted, about_paste = _pasted_rows(item["paste"], room=MAX_BILLS - len(texts))
            texts |= {f"{item['key']}-{index}": cells for index, cells in enumerate(pasted)}
            remarks += about_paste
        elif any(cell.strip() for cell in item["cells"]):
            texts[item["key"]] = BillCells(*item["cells"])

    rows: list[Row] = []
    for key, cells in texts.items():
        due = in_date_order(cells.due, date_order) if date_order else cells.due
        row = Row(key, cells._replace(due=due), earlier[key].bill if key in earlier else None)
        rows.append(_read_row(goal, row, is_over_limit=len(rows) >= MAX_BILLS))
    return rows, remarks


def _pasted_rows(text: str, room: int) -> tuple[list[BillCells], list[str]]:
    try:
        rows, remarks = read_bill_list(text)
    except InputError as error:
        return [], [f"Nothing was pasted. {error}"]
    if len(rows) > room:
        return [], [f"Nothing was pasted. There can be at most {MAX_BILLS} bills."]
    return rows, ["1 row was pasted." if len(rows) == 1 else f"{len(rows)} rows were pasted.", *remarks]


def _read_row(goal: Savings, row: Row, is_over_limit: bool) -> Row:
    """Return the row with the bill that its text describes, written the usual way, or with its problem."""
    if row.bill and row.cells == _cells_of(row.bill):
        return row
    if is_over_limit:
        return row._replace(problem=f"There can be at most {MAX_BILLS} bills.")
    try:
        bill = _read_bill(goal, row.cells)
    except InputError as error:
        return row._replace(problem=str(error))
    upcoming = from_month(bill, calendar_months(goal).start)
    if upcoming.month in calendar_months(goal):
        bill = upcoming
    return Row(row.key, _cells_of(bill), bill)


def _read_bill(goal: Savings, cells: BillCells) -> Bill:
    name, amount, due, repeats = (cell.strip() for cell in cells)
    every = read_repeat(repeats)
    if every == 1 and not due:
        due = "1"  # a monthly bill needs no date
    required = {"a name": name, "an amount": amount, "a due month": due}
    if missing := [what for what, text in required.items() if not text]:
        raise InputError(f"It needs {' and '.join(missing)}.")
    return Bill(name, read_money(amount), calendar_month(goal, due), every)


def _cells_of(bill: Bill) -> BillCells:
    amount = str(bill.amount) if isinstance(bill.amount, int) else f"{bill.amount:.2f}"
    return BillCells(bill.name, amount, month_name(bill.month), repeat_text(bill.every))
