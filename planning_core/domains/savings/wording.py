"""Format months, money and schedules of deposits for people to read."""

from collections.abc import Sequence
from itertools import groupby

from .goal import SavingsGoal

FULL_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH_NAMES = tuple(name[:3] for name in FULL_NAMES)


def month_names(scenario: SavingsGoal, in_full: bool = False) -> list[str]:
    """Return a name for each month of the goal, such as "Jan 2027", or "January 2027" with `in_full`.

    Without a first month they start in January, and the years are numbered if there is more than one.
    """
    months = range(len(scenario.spare))
    names = FULL_NAMES if in_full else MONTH_NAMES
    if scenario.first_month is not None:
        year, month = map(int, scenario.first_month.split("-"))
        since_january = [month - 1 + i for i in months]
        return [f"{names[i % 12]} {year + i // 12}" for i in since_january]
    if len(months) <= 12:
        return [names[i] for i in months]
    year_prefix = "of year " if in_full else "Y"
    return [f"{names[i % 12]} {year_prefix}{i // 12 + 1}" for i in months]


def money(scenario: SavingsGoal, amount: float) -> str:
    """Format an amount in whole units of the goal's currency, such as "$1,200" or "CHF 1,200"."""
    space = " " if scenario.currency[-1:].isalpha() else ""
    return f"{scenario.currency}{space}{amount:,.0f}"


def money_as_given(goal: SavingsGoal, amount: float) -> str:
    """Format an amount that may have cents, such as a bill's: "$420.50", but "$750"."""
    if round(amount, 2) == round(amount):
        return money(goal, amount)
    return f"{money(goal, 0).removesuffix('0')}{amount:,.2f}"


def standing_orders(goal: SavingsGoal, amounts: Sequence[int]) -> str:
    """Describe the deposits as instructions to a bank. "Until" includes the month that it names.

    >>> from planning_core import Savings
    >>> standing_orders(Savings(2000, 100, [800] * 3, first_month="2029-05"), [600, 600, 700])
    '$600 a month until June 2029, then $700'
    """
    names = month_names(goal, in_full=True)
    orders = []
    months_done = 0
    for amount, run in groupby(amounts):
        length = len(list(run))
        order = money(goal, amount) if amount else "nothing"
        is_repeated_deposit = amount != 0 and length > 1
        if length == len(amounts):
            return f"{order} every month" if is_repeated_deposit else order
        if is_repeated_deposit and not any(amounts[:months_done]):
            order += " a month"  # said of the first deposit only
        months_done += length
        if months_done < len(amounts):
            preposition = "until" if length > 1 else "in"
            order += f" {preposition} {names[months_done - 1]}"
        orders.append(order)
    return f"{', '.join(orders[:-1])}, then {orders[-1]}"
