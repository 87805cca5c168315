"""The balance: each month it earns interest, unrounded, and then takes the deposit."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.answer import Plan
from .goal import SavingsGoal

HALF_A_CENT = 0.005  # a balance that rounds to the target has reached it


class Month(NamedTuple):
    deposit: int
    interest: float
    balance: float


def deposits(plan: Plan) -> list[int]:
    return [int(step.action.rpartition(" ")[2]) for step in plan.steps]


def growth(goal: SavingsGoal) -> float:
    """What a month multiplies the balance by."""
    return (1 + goal.interest / 100) ** (1 / 12) if goal.interest else 1


def statement(goal: SavingsGoal, amounts: Sequence[int]) -> list[Month]:
    """The account at the end of each month, with these deposits."""
    months, factor = [], growth(goal)
    balance: float = goal.saved
    for amount in amounts:
        grown = balance * factor
        months.append(Month(amount, grown - balance, grown + amount))
        balance = grown + amount
    return months


def last_balance(goal: SavingsGoal, amounts: Sequence[int]) -> float:
    return statement(goal, amounts)[-1].balance


def weights(goal: SavingsGoal) -> list[float]:
    """What one unit deposited in each month is worth at the end."""
    return [growth(goal) ** left for left in reversed(range(len(goal.spare)))]


def shortfall(goal: SavingsGoal) -> float:
    """What the deposits must be worth at the end."""
    slack = HALF_A_CENT if goal.interest else 0
    return max(0, goal.target - slack - last_balance(goal, [0] * len(goal.spare)))
