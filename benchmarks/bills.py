"""Generate bills for a savings goal."""

import random
from dataclasses import replace

from planning_core import Bill, Savings


def with_bills(goal: Savings, count: int, seed: int = 0) -> Savings:
    """Spend most of a goal's target on one-off bills in random months.

    The early ones take a larger share of the spare money than the whole plan does, so that several bind.
    """
    dice = random.Random(seed)
    month_count = len(goal.spare)
    bills, paid = [], 0
    for number, month in enumerate(sorted(dice.randint(2, month_count) for _ in range(count)), 1):
        share = 0.5 + 0.3 * dice.random() * (1 - month / month_count)
        amount = max(goal.step, round(share * sum(goal.spare[:month])) - paid)
        bills.append(Bill(f"Bill {number}", amount, month))
        paid += amount
    return replace(goal, target=max(0, goal.target - paid), bills=bills)
