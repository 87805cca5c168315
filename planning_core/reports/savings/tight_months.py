"""The months in which a plan leaves the least money to spare, and their names."""

from collections.abc import Sequence

from ...domains import deposits, month_names
from ...domains.savings import Savings
from ...model.answer import Plan

MAX_MONTHS_NAMED = 2  # of more, only the first is named


def left_over(goal: Savings, plan: Plan) -> dict[int, int]:
    """Return the spare money left after the deposit, by the index of each month that has spare money."""
    months = enumerate(zip(goal.spare, deposits(plan), strict=True))
    return {month: spare - amount for month, (spare, amount) in months if spare}


def tightest_months(goal: Savings, plan: Plan, easier: Plan | None = None) -> list[int]:
    """Return the months in which the plan leaves least, among those in which `easier` leaves more.

    Without `easier`, the plan is compared with making no deposit.
    """
    left = left_over(goal, plan)
    left_otherwise = left_over(goal, easier) if easier else goal.spare
    tighter = [month for month in left if left[month] < left_otherwise[month]]
    least = min((left[month] for month in tighter), default=0)
    return [month for month in tighter if left[month] == least]


def name_months(goal: Savings, months: Sequence[int]) -> str:
    """Name months by their indices, as in "July and August", with years only if the plan is over a year."""
    names = month_names(goal, in_full=True)
    if len(names) <= 12:
        names = [name.split()[0] for name in names]
    if len(months) == len(names) > 1:
        return "every month"
    if len(months) > MAX_MONTHS_NAMED:
        return f"{names[months[0]]} and {len(months) - 1} other months"
    return " and ".join(names[month] for month in months)
