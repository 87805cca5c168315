"""Parse what users type and paste on the Savings page.

No entry is changed silently. It is taken as typed, or adjusted with a remark that says so, or refused with
an `InputError`.
"""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple

from planning_core import InputError, Savings
from planning_core.domains import MAX_MONTHS, SHARE, money, month_names
from planning_core.files import read_amounts, read_money, read_month

from .timeline import calendar_months, dated, first_year_and_month, month_name

MAX_MONTH_REMARKS = 3  # about single months of one paste
MAX_QUOTED = 40  # characters of the user's text in a message
EARLIEST_MONTH = "1900-01"  # that a date can name
PASTE_ADVICE = "Paste one column of amounts, or read the whole table with Open."


class Change(NamedTuple):
    """The fields that an entry changes, as `edit_goal` takes them, and what the user should know about it."""

    fields: dict[str, Any]
    remarks: Sequence[str] = ()


def amount(goal: Savings, field: str, text: str) -> Change:
    """Parse an amount for the field "target", "saved", "step" or "every_spare".

    Cents round to the safe side: the target up, and the money that is there down.
    """
    value = _one_amount(text)
    if value < 0:
        raise InputError(f"{text.strip()!r} is negative. Write 0 or more.")
    if field == "step" and value != int(value):
        raise InputError(f"The deposit step must be a whole amount, not {text.strip()!r}.")
    whole = math.ceil(value) if field == "target" else math.floor(value)
    remarks = []
    if reason := _adjustment_reason(goal, text, value):
        remarks.append(f"{text.strip()} was taken as {money(goal, whole)}, {reason}.")
    return Change({field: whole}, remarks)


def every_spare(goal: Savings, text: str) -> Change:
    """Parse the spare money of every month. The field is empty while the months differ."""
    if not text.strip() and len(set(goal.spare)) > 1:
        return Change({})
    return amount(goal, "every_spare", text)


def rate(text: str) -> Change:
    """Parse a yearly interest rate in percent. A rate has no thousands, so a comma is a decimal mark."""
    number = text.strip().removesuffix("%").strip().replace(",", ".").replace("−", "-") or "0"
    if not re.fullmatch(r"[-+]?([0-9]{1,9}\.?[0-9]*|\.[0-9]+)", number):
        raise InputError(f"{_quote(text.strip())} is not a yearly percentage, such as 4 or 4.25.")
    return Change({"interest": float(number)})


def month_count(text: str) -> int:
    """Parse a number of months."""
    if not re.fullmatch("[0-9]{1,9}", text.strip()) or not 1 <= int(text) <= MAX_MONTHS:
        raise InputError(
            f"The months must be a whole number from 1 to {MAX_MONTHS}, not {_quote(text.strip())}."
        )
    return int(text)


def length(goal: Savings, text: str) -> Change:
    """Parse a number of months, or a deadline such as "Dec 2027", which is then the last month."""
    if re.fullmatch(r"[-+]?[0-9]*([.,][0-9]*)?", text.strip()):
        return Change({"month_count": month_count(text)})
    with_dates = dated(goal)
    count = read_month(with_dates, text.strip())
    first = calendar_months(goal).start
    if count > MAX_MONTHS:
        raise InputError(f"A plan has at most {MAX_MONTHS} months, to {month_name(first + MAX_MONTHS - 1)}.")
    remarks = [] if goal.first_month else [first_month_remark(goal)]
    return Change({"month_count": count, "first_month": with_dates.first_month}, remarks)


def first_month_remark(goal: Savings) -> str:
    """Say which first month is assumed for a goal that had none."""
    return f"The plan starts in {month_name(calendar_months(goal).start)}. You can change that under More."


def first_year(goal: Savings, text: str) -> Change:
    """Parse the year of the first month."""
    if not re.fullmatch("(19|20|21)[0-9]{2}", text.strip()):
        raise InputError(f"{_quote(text.strip())} is not a year, such as 2027.")
    _, month = first_year_and_month(goal)
    return Change({"first_month": f"{text.strip()}-{month:02}"})


def calendar_month(goal: Savings, text: str) -> int:
    """Return the calendar month that a text names, which may lie before the plan or after it."""
    try:
        return calendar_months(goal).start + read_month(dated(goal), text) - 1
    except InputError:
        # A month before the plan's first can be read from an earlier start. Any other error is raised again.
        early = replace(goal, first_month=EARLIEST_MONTH)
        return calendar_months(early).start + read_month(early, text) - 1


def cushion(goal: Savings, text: str) -> Change:
    """Parse the cushion, which may have cents. Empty text is none."""
    return Change({"cushion": read_money(text) if text.strip() else 0})


def currency(goal: Savings, text: str) -> Change:
    """Take the text as the currency's sign."""
    return Change({"currency": text.strip()})


def effort_table(goal: Savings, text: str) -> Change:
    """Parse whole numbers between spaces, commas or semicolons. Empty text removes the table."""
    entries = re.findall(r"[^\s,;]+", text)
    for entry in entries:
        if not re.fullmatch("[0-9]{1,12}", entry):
            raise InputError(f"{_quote(entry)} is not a whole number of 0 or more.")
    return Change({"effort": list(map(int, entries)) or SHARE})


def months(goal: Savings, first: int, text: str) -> Change:
    """Parse the spare money of the month at index `first`, or a pasted column or row from that month on."""
    cells, layout_remarks = _split_paste(text)
    end = first + len(cells)
    if end > MAX_MONTHS:
        raise InputError(f"These amounts would make {end:,} months, and the limit is {MAX_MONTHS}.")
    spare = list(goal.spare) + [0] * (end - len(goal.spare))
    names = month_names(replace(goal, spare=spare))
    is_paste = len(cells) > 1

    month_remarks = []
    for month, cell in enumerate(cells, first):
        try:
            spare[month], remark = _month_amount(goal, cell, is_paste)
        except InputError as error:
            raise InputError(f"{names[month]}: {error}") from None
        if remark:
            month_remarks.append(f"{names[month]}: {remark}")

    remarks = []
    if is_paste:
        summary = f"{len(cells)} amounts went to {names[first]} to {names[end - 1]}."
        if len(spare) > len(goal.spare):
            summary += f" The plan now runs for {len(spare)} months."
        remarks.append(summary)
    remarks += layout_remarks + month_remarks[:MAX_MONTH_REMARKS]
    if len(month_remarks) > MAX_MONTH_REMARKS:
        remarks.append(f"And {len(month_remarks) - MAX_MONTH_REMARKS} more like these.")
    return Change({"spare": spare}, remarks)


def _month_amount(goal: Savings, cell: str, is_paste: bool) -> tuple[int, str | None]:
    """Return a month's spare money, and a remark if it is not quite what the cell says.

    In a paste, an empty or negative cell counts as 0. Typed alone, it is refused.
    """
    if is_paste and not cell:
        return 0, f"an empty cell was taken as {money(goal, 0)}."
    value = _one_amount(cell)
    if value < 0:
        if not is_paste:
            raise InputError(f"{cell!r} is negative. Write 0 for a month with nothing to spare.")
        return 0, f"{cell} was taken as {money(goal, 0)}, as that month has nothing to spare."
    whole = math.floor(value)
    if reason := _adjustment_reason(goal, cell, value):
        return whole, f"{cell} was taken as {money(goal, whole)}, {reason}."
    return whole, None


def _one_amount(text: str) -> Decimal:
    values = read_amounts(text)
    if not values:
        raise InputError("An amount is needed. Write 0 for none.")
    if len(values) > 1:
        raise InputError("Write one amount here.")
    return values[0]


def _adjustment_reason(goal: Savings, text: str, value: Decimal) -> str | None:
    """Return why an amount is not quite what was typed, or None if it is."""
    currency_signs = [sign for sign in text if unicodedata.category(sign) == "Sc"]
    if any(sign not in goal.currency for sign in currency_signs):
        return "not converted; the currency is under More"
    if value != int(value):
        return "as plans are in whole amounts"
    return None


def _split_paste(text: str) -> tuple[list[str], list[str]]:
    """Return the cells of a pasted column or row, empty ones included, and remarks on what was dropped."""
    lines = text.rstrip().splitlines() or [""]
    rows = [[cell.strip() for cell in re.split("[\t;]", line)] for line in lines]
    remarks = []
    if _has_heading_row(rows):
        heading = " ".join(rows.pop(0))
        remarks.append(f"The first line, {_quote(heading)}, was left out as a heading.")
    if _has_label_column(rows):
        remarks.append(f"The labels, from {_quote(rows[0][0])} on, were not used.")
        rows = _without_labels(rows)
    if len(rows) == 1:
        return rows[0], remarks
    if any(any(row[1:]) for row in rows):
        raise InputError(f"The pasted rows have several amounts each. {PASTE_ADVICE}")
    return [row[0] for row in rows], remarks


def _has_heading_row(rows: list[list[str]]) -> bool:
    filled = [cell for cell in rows[0] if cell]
    return len(rows) > 1 and bool(filled) and all(map(_is_label, filled))


def _has_label_column(rows: list[list[str]]) -> bool:
    return len(rows[0]) > 1 and all(_is_label(row[0]) for row in rows)


def _without_labels(rows: list[list[str]]) -> list[list[str]]:
    """Drop the first column. Refuse rows with a total, which would be taken for another month."""
    if any(re.search(r"(?i)\b(sub)?total|\bsum|average", row[0]) for row in rows):
        raise InputError(f"The pasted rows include a total. {PASTE_ADVICE}")
    return [row[1:] or [""] for row in rows]


def _is_label(cell: str) -> bool:
    """Return whether a cell is words or a date. An amount with a typo in it, such as 5OO, is neither."""
    try:
        read_amounts(cell)
    except InputError:
        # It starts with three letters, or like 2027-01 or 1/2/2027.
        return bool(re.match(r"[^\W\d]{3}|[0-9]{1,4}[-/.][0-9]", cell))
    return False


def _quote(text: str) -> str:
    return repr(text[:MAX_QUOTED])
