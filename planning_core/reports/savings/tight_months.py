"""The months in which a plan pinches."""

from collections.abc import Sequence

from ...domains import deposits, month_names
from ...domains.savings import Savings
from ...model.answer import Plan

MONTHS_NAMED = 2


def left_over(goal: Savings, plan: Plan) -> dict[int, int]:
    """What the deposit leaves of the spare money, in each month that has any."""
    months = enumerate(zip(goal.spare, deposits(plan), strict=True))
    return {month: spare - amount for month, (spare, amount) in months if spare}


def pinching(goal: Savings, plan: Plan, easier: Plan | None = None) -> list[int]:
    """The months in which the plan leaves least, among those where `easier` leaves more."""
    left, other = left_over(goal, plan), left_over(goal, easier) if easier else goal.spare
    worse = [month for month in left if left[month] < other[month]]
    least = min((left[month] for month in worse), default=0)
    return [month for month in worse if left[month] == least]


def when(goal: Savings, months: Sequence[int]) -> str:
    """Such as "July and August". Within one year the year goes without saying."""
    names = month_names(goal, in_full=True)
    if len(names) <= 12:
        names = [name.split()[0] for name in names]
    if len(months) == len(names) > 1:
        return "every month"
    if len(months) > MONTHS_NAMED:
        return f"{names[months[0]]} and {len(months) - 1} other months"
    return " and ".join(names[month] for month in months)
