"""The savings account: each month the balance earns interest, unrounded, and then takes the deposit."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.answer import Plan
from .goal import SavingsGoal

HALF_A_CENT = 0.005  # a balance that rounds to the target has reached it


class Month(NamedTuple):
    """One line of a statement: a month's deposit, the interest that it earned, and its closing balance."""

    deposit: int
    interest: float
    balance: float


def deposits(plan: Plan) -> list[int]:
    """Return a savings plan's deposits, read from its actions' names, which are "save MONTH AMOUNT"."""
    return [int(step.action.rpartition(" ")[2]) for step in plan.steps]


def monthly_growth(goal: SavingsGoal) -> float:
    """Return the factor by which interest multiplies the balance in one month."""
    return (1 + goal.interest / 100) ** (1 / 12) if goal.interest else 1


def statement(goal: SavingsGoal, amounts: Sequence[int]) -> list[Month]:
    """Return the account at the end of each month, with these deposits."""
    months, factor = [], monthly_growth(goal)
    balance: float = goal.saved
    for amount in amounts:
        grown = balance * factor
        months.append(Month(amount, grown - balance, grown + amount))
        balance = grown + amount
    return months


def last_balance(goal: SavingsGoal, amounts: Sequence[int]) -> float:
    """Return the balance at the end of the last month, with these deposits."""
    return statement(goal, amounts)[-1].balance


def deposit_weights(goal: SavingsGoal) -> list[float]:
    """Return, for each month, what one unit of money deposited then is worth at the end."""
    return [monthly_growth(goal) ** months_left for months_left in reversed(range(len(goal.spare)))]


def shortfall(goal: SavingsGoal) -> float:
    """Return what the deposits must be worth at the end: the target, less the grown opening balance."""
    slack = HALF_A_CENT if goal.interest else 0
    return max(0, goal.target - slack - last_balance(goal, [0] * len(goal.spare)))
