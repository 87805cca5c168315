"""The dialog's line on how far a budget's spare money goes."""

import math
from dataclasses import replace
from typing import NamedTuple

from planning_core import Savings
from planning_core.domains import money, money_as_given, month_names, statement, total_of_bills, unmet_bill


class Reach(NamedTuple):
    """Two sentences, of which the second may be empty."""

    total: str
    verdict: str
    is_short: bool  # whether there is no plan


def reach_of(goal: Savings, is_step_fixed: bool) -> Reach:
    """Say what is spare in all, and whether that meets the bills and the target."""
    if not is_step_fixed:  # an automatic step gets as fine as the bills and the target need
        goal = replace(goal, step=1)
    months = "one month" if len(goal.spare) == 1 else f"{len(goal.spare)} months"
    bills = f", and {money(goal, total_of_bills(goal))} of bills" if goal.bills else ""
    total = f"{money(goal, sum(goal.spare))} to spare in {months}{bills}."
    if unmet := unmet_bill(goal):
        due, missing = month_names(goal)[unmet.month - 1], money_as_given(goal, unmet.missing)
        verdict = (
            f"“{unmet.bill.name}” cannot be paid in {due}: {missing} is missing. "
            f"It takes {money(goal, unmet.more_at_start)} more at the start to make a plan."
        )
        return Reach(total, verdict, is_short=True)
    largest = [spare - spare % goal.step for spare in goal.spare]
    most = math.floor(round(statement(goal, largest)[-1].balance, 2))
    if goal.target > most:
        return Reach(total, f"The target is out of reach by {money(goal, goal.target - most)}.", True)
    if goal.target:
        verdict = "That covers the bills and your target." if goal.bills else "That covers your target."
    elif goal.bills:
        verdict = f"After the bills you can reach up to {money(goal, most)}."
    else:
        verdict = f"You can reach up to {money(goal, most)}." if most != sum(goal.spare) else ""
    return Reach(total, verdict, is_short=False)
