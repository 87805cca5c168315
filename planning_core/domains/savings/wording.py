"""Months, money and deposits, in a saver's words."""

from collections.abc import Sequence
from itertools import groupby

from .goal import SavingsGoal

FULL_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
MONTH_NAMES = tuple(name[:3] for name in FULL_NAMES)


def month_names(scenario: SavingsGoal, in_full: bool = False) -> list[str]:
    """Such as "Jan 2027". Without a first month they start in January, and years are numbered."""
    months, names = range(len(scenario.spare)), FULL_NAMES if in_full else MONTH_NAMES
    if scenario.first_month is None:
        label = (" of year {}" if in_full else " Y{}") if len(months) > 12 else ""
        return [names[i % 12] + label.format(i // 12 + 1) for i in months]
    year, month = map(int, scenario.first_month.split("-"))
    return [f"{names[(month - 1 + i) % 12]} {year + (month - 1 + i) // 12}" for i in months]


def money(scenario: SavingsGoal, amount: float) -> str:
    sign = scenario.currency
    return f"{sign}{' ' if sign[-1:].isalpha() else ''}{amount:,.0f}"


def standing_orders(goal: SavingsGoal, amounts: Sequence[int]) -> str:
    """The deposits as one would tell a bank. "Until" includes the month that it names.

    >>> from planning_core import Savings
    >>> standing_orders(Savings(2000, 100, [800] * 3, first_month="2029-05"), [600, 600, 700])
    '$600 a month until June 2029, then $700'
    """
    names, orders, done = month_names(goal, in_full=True), [], 0
    for amount, run in groupby(amounts):
        length = len(list(run))
        what = money(goal, amount) if amount else "nothing"
        if length == len(amounts):
            return f"{what} every month" if amount and length > 1 else what
        rate = " a month" if amount and length > 1 and not any(amounts[:done]) else ""
        done += length
        when = "" if done == len(amounts) else f" {'until' if length > 1 else 'in'} {names[done - 1]}"
        orders.append(f"{what}{rate}{when}")
    return f"{', '.join(orders[:-1])}, then {orders[-1]}"
