"""Read the months and bills of a savings goal as people type them, in the app or on the command line."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ...domains.savings import Bill, Savings, month_names
from ...model.errors import InputError
from ...model.validation import format_value
from ..tables.amounts import parse, read_amounts

YEAR = 12  # months
ONCE = ("", "once", "one off", "one-off", "never", "no", "-")
MONTH_EXAMPLES = "such as Mar 2027, 2027-03, March, or 3 for the plan's third month"


def read_month(goal: Savings, text: str) -> int:
    """Return the month of the plan, from 1, that a text names. It may lie past the plan's end.

    A name without a year is the first such month.

    >>> goal = Savings(0, 1, [0], first_month="2027-05")
    >>> [read_month(goal, text) for text in ("Dec 2027", "2028-01", "March", "Jun 28", "15/06/2027", "3")]
    [8, 9, 11, 14, 2, 3]
    """
    from .language.dates import month_number  # slow to import, and only needed here

    number = month_number(text.strip())
    if number is not None:
        if number < 1:
            raise InputError("Months are counted from 1.")
        return number
    year, month = _year_and_month(text)
    first_year, first_month = map(int, (goal.first_month or "0-01").split("-"))
    if year is None:
        return (month - first_month) % YEAR + 1
    if goal.first_month is None:
        raise InputError(
            f"The plan has no first month, so {text!r} has no place in it. Give a month's number."
        )
    months_after_first = (year - first_year) * YEAR + month - first_month
    if months_after_first < 0:
        raise InputError(f"{text!r} is before the plan's first month, {month_names(goal, in_full=True)[0]}.")
    return months_after_first + 1


def _year_and_month(text: str) -> tuple[int | None, int]:
    from .language.dates import ORDERS, date_in_number, resolve, split_date

    label = text.strip()
    parts = split_date(date_in_number(label) or label)
    if parts is None or parts.other_words:
        raise InputError(f"{format_value(text)} is not a month, {MONTH_EXAMPLES}.")
    orders = ["day-first"] if parts.is_dotted else ["day-first", "month-first"]
    # A plan is by the month, so "Jun 28" is 2028. With a day before it, as in "28 Jun", it is that day.
    short_is_year = not (parts.month and label[:1].isdigit())
    dates = filter(None, (resolve(parts, ORDERS[order], short_is_year) for order in orders))
    readings = {(date.year, date.month) for date in dates}
    if len(readings) != 1:
        raise InputError(f"{format_value(text)} does not show which month it is. Write it like Mar 2027.")
    return readings.pop()


def read_repeat(text: str) -> int | None:
    """Return the months between a bill's payments, or None for a bill that is paid once.

    >>> [read_repeat(text) for text in ("", "once", "yearly", "quarterly", "every 2 years", "5")]
    [None, None, 12, 3, 24, 5]
    """
    from .language.periods import period_in

    words = " ".join(text.lower().split())
    if words in ONCE:
        return None
    if counted := re.fullmatch(r"(?:every )?([0-9]{1,4}) ?(?:months?|(years?))?", words):
        return int(counted[1]) * (YEAR if counted[2] else 1)
    per_month = period_in(words)
    if not per_month or per_month > 1 or round(1 / per_month, 6) % 1:
        raise InputError(
            f"{format_value(text)} is not how often a bill comes in whole months, "
            "such as once, monthly, quarterly, yearly or every 6 months."
        )
    return round(1 / per_month)


def read_money(text: str) -> float:
    """Return one typed amount, which may have cents and a currency sign."""
    amounts = read_amounts(text)
    if len(amounts) != 1:
        raise InputError(f"{format_value(text)} is not one amount of money, such as 420.50.")
    return float(amounts[0])


def read_bill(goal: Savings, name: str, amount: str, month: str, repeat: str = "") -> Bill:
    """Return the bill that these texts describe. Raises `InputError` if it is past the plan's last month."""
    bill = Bill(name.strip(), read_money(amount), read_month(goal, month), read_repeat(repeat))
    if bill.month > len(goal.spare):
        last = month_names(goal, in_full=True)[-1]
        raise InputError(
            f"The bill {bill.name!r} is due after the plan's last month, {last}. Move it, or add months."
        )
    return bill


def with_goal_options(goal: Savings, options: Mapping[str, Any]) -> Savings:
    """Return the goal with these fields of `Savings` in place of its own, except that bills are added.

    A bill may be a text such as "Insurance:420.50:Mar 2027:yearly", and `skip` may name its months.
    """
    fields = dict(options)
    if "bills" in fields:
        fields["bills"] = [*goal.bills, *(_bill_option(goal, one) for one in _several(fields["bills"]))]
    if "skip" in fields:
        fields["skip"] = [month for one in _several(fields["skip"]) for month in _skip_option(goal, one)]
    return replace(goal, **fields)


def _several(given: Any) -> Iterable[Any]:
    return given if isinstance(given, list | tuple | range) else [given]


def _bill_option(goal: Savings, text: Any) -> Any:
    if not isinstance(text, str):  # a `Bill` or a dict, which the goal checks
        return text
    parts = text.split(":")
    if len(parts) < 3:
        raise InputError(f"The bill {format_value(text)} is not written like Insurance:420.50:Mar:yearly.")
    # The name may have colons of its own, so the other parts are counted from the end.
    has_repeat = len(parts) > 3 and not parse([parts[-3].strip()]).faults
    name_parts = len(parts) - (3 if has_repeat else 2)
    return read_bill(goal, ":".join(parts[:name_parts]), *parts[name_parts:])


def _skip_option(goal: Savings, given: Any) -> list[Any]:
    """Return the months in a text such as "Aug,Dec 2027". A name without a year means every year."""
    if not isinstance(given, str):
        return [given]
    months = []
    for text in given.split(","):
        first = read_month(goal, text)
        is_every_year = not any(map(str.isdigit, text))
        months += [first, *(range(first + YEAR, len(goal.spare) + 1, YEAR) if is_every_year else ())]
    return months
