"""Read the months and bills of a savings goal as people type them, in the app or on the command line."""

import re

from ..domains.savings import Bill, Savings, month_names
from ..model.errors import InputError
from ..model.validation import format_value
from .tables.amounts import read_amounts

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
    from .budgets.language.dates import month_number  # slow to import, and only needed here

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
    from .budgets.language.dates import ORDERS, date_in_number, resolve, split_date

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
    from .budgets.language.periods import period_in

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
