"""Why a savings goal has no plan, and what would give it one."""

import math
from dataclasses import replace
from typing import NamedTuple

from .account import (
    HALF_A_CENT,
    bills_by_month,
    is_enough,
    largest_deposits,
    last_balance,
    more_at_start,
    statement,
    total_of_bills,
)
from .bills import Bill
from .goal import SavingsGoal
from .wording import money, money_as_given, month_names


class UnmetBill(NamedTuple):
    """The first payment that even the largest deposits cannot meet, and two changes that each give a plan."""

    bill: Bill
    month: int  # of that payment, from 1
    missing: float  # to pay it and keep the cushion
    more_at_start: int  # the least to add to what is saved; it covers the later bills and the target too
    months_later: int | None  # the least delay of this bill, or None if no delay within the plan is enough


def unmet_bill(goal: SavingsGoal) -> UnmetBill | None:
    """Return the first bill that cannot be met, or None if all can. The target may still be out of reach."""
    largest = largest_deposits(goal)
    months = zip(statement(goal, largest), bills_by_month(goal), strict=True)
    for month, (line, bills) in enumerate(months, 1):
        balance = line.balance + sum(bill.amount for bill in bills)
        for bill in bills:
            balance -= bill.amount
            if balance < goal.cushion - HALF_A_CENT:
                extra = more_at_start(goal, largest)
                return UnmetBill(bill, month, goal.cushion - balance, extra, _least_delay(goal, bill))
    return None


def with_bill_delayed(goal: SavingsGoal, bill: Bill, months: int) -> tuple[Bill, ...]:
    """Return the goal's bills, with one of them so many months later."""
    bills = list(goal.bills)
    bills[bills.index(bill)] = replace(bill, month=bill.month + months)
    return tuple(bills)


def _least_delay(goal: SavingsGoal, bill: Bill) -> int | None:
    month_count, largest = len(goal.spare), largest_deposits(goal)
    # Any later, and a payment would only be hidden beyond the end of the plan.
    longest = month_count - bill.months_due(month_count)[-1]
    for delay in range(1, longest + 1):
        if is_enough(replace(goal, bills=with_bill_delayed(goal, bill, delay)), largest):
            return delay
    return None


def why_no_plan(goal: SavingsGoal) -> str:
    """Say how far the largest deposits fall short, and what would close the gap."""
    all_spare = [0 if month in goal.skip else spare for month, spare in enumerate(goal.spare, 1)]
    step_advice = "A smaller deposit step would close the gap." if is_enough(goal, all_spare) else ""
    if unmet := unmet_bill(goal):
        return f"{_about_bill(goal, unmet)} {step_advice}".rstrip()
    return f"{_about_target(goal)} {step_advice or 'Lower the target, add months or free more money.'}"


def _about_bill(goal: SavingsGoal, unmet: UnmetBill) -> str:
    names = month_names(goal, in_full=True)
    cushion = f" with the cushion of {money_as_given(goal, goal.cushion)} left" if goal.cushion else ""
    fixes = f"{money(goal, unmet.more_at_start)} more at the start"
    if unmet.months_later:
        delay = "a month" if unmet.months_later == 1 else f"{unmet.months_later} months"
        fixes += f", or with that bill {delay} later, in {names[unmet.month - 1 + unmet.months_later]}"
    return (
        f"The bill {unmet.bill.name!r} cannot be paid in {names[unmet.month - 1]}{cushion}: "
        f"even the largest deposits fall {money_as_given(goal, unmet.missing)} short. "
        f"There is a plan with {fixes}."
    )


def _about_target(goal: SavingsGoal) -> str:
    largest = largest_deposits(goal)
    best_balance = math.floor(last_balance(goal, largest) + (HALF_A_CENT if goal.bills else 0))
    paid = total_of_bills(goal)
    counted = []
    if goal.interest:
        counted.append(f"with {money(goal, best_balance + paid - goal.saved - sum(largest))} of interest")
    if paid:
        counted.append(f"less {money_as_given(goal, paid)} of bills")
    aside = f", {' and '.join(counted)}," if counted else ""
    return (
        f"The target is out of reach by {money(goal, goal.target - best_balance)}: "
        f"the largest deposits{aside} come to {money(goal, best_balance)} of {money(goal, goal.target)}."
    )
