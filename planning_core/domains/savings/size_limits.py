"""How large a savings task would be, worked out before any of it is built."""

import math
from collections.abc import Iterator
from itertools import accumulate, count

from ...model.errors import InputError
from .account import floors, largest_steps
from .goal import SavingsGoal
from .wording import money

MAX_ACTIONS = 2_000_000  # in a task with a state for each month and balance
MAX_PICKS = 100_000  # months × amounts, in a knapsack task
MAX_DEPOSITS = 100_000  # different amounts in one month


def fitting_step(goal: SavingsGoal, least: int = 1, actions: int = MAX_ACTIONS) -> int:
    """Return the smallest round deposit step, from `least` up, that makes at most `actions` actions."""
    steps = (step for step in round_amounts() if step >= least)
    return next(step for step in steps if can_spell_out(goal, step, actions) and fits(goal, step))


def round_amounts() -> Iterator[int]:
    """Yield 1, 2, 5, 10, 20, 25, 50, 100, 200, 250 and so on, without end."""
    yield from (1, 2, 5)
    for power in count():
        yield from (digits * 10**power for digits in (10, 20, 25, 50))


def steps_needed(goal: SavingsGoal, step: int) -> list[int]:
    """Return each month's floor in steps, rounded up. A plan with that many by each month is enough.

    Without interest, no plan with fewer is.
    """
    return [math.ceil(floor / step) for floor in floors(goal)]


def useful_steps(goal: SavingsGoal, step: int) -> list[int]:
    """Return the most steps that are worth depositing in each month.

    Cutting all deposits down to what meets every floor by itself makes a plan neither harder nor less
    steady, unless a table sets the effort or effort is what stays steady.
    """
    max_steps = largest_steps(goal, step)
    if goal.effort_table is not None or goal.steady != "deposit":
        return max_steps
    enough = steps_needed(goal, step)[-1]
    return [min(steps, enough) for steps in max_steps]


def balance_ranges(needs: list[int], max_steps: list[int]) -> list[range]:
    """Return the steps that a plan can have deposited at first and after each month, capped at the last need.

    A total must be reachable by then, and high enough for the months that follow to meet their `needs`.
    """
    lowest = [0, *needs]
    for month in reversed(range(len(needs))):
        lowest[month] = max(lowest[month], lowest[month + 1] - max_steps[month])
    highest = (min(needs[-1], total) for total in accumulate(max_steps, initial=0))
    return [range(low, high + 1) for low, high in zip(lowest, highest, strict=True)]


def can_spell_out(goal: SavingsGoal, step: int, actions: int = MAX_ACTIONS) -> bool:
    """Return whether the task with a state for each month and balance has at most `actions` actions."""
    max_steps = largest_steps(goal, step)
    balances = balance_ranges(steps_needed(goal, step), max_steps)
    # The last range is for the end of the last month, when no deposit follows.
    size = sum(len(before) * (steps + 1) for before, steps in zip(balances[:-1], max_steps, strict=True))
    return size == 0 or (size <= actions and max(goal.spare) // step <= MAX_DEPOSITS)


def can_pick(max_steps: list[int]) -> bool:
    """Return whether the knapsack task is small enough, given each month's largest deposit in steps."""
    return len(max_steps) * (max(max_steps) + 1) <= MAX_PICKS


def fits(goal: SavingsGoal, step: int) -> bool:
    """Return whether, with this deposit step, either form of the task is within its limits."""
    if not goal.interest and can_spell_out(goal, step):
        return True
    return max(goal.spare) // step <= MAX_DEPOSITS and can_pick(useful_steps(goal, step))


def check_size(goal: SavingsGoal) -> None:
    """Raise an `InputError` that suggests a larger step if the goal's task would be too large."""
    if not fits(goal, goal.step):
        raise InputError(
            f"A deposit step of {money(goal, goal.step)} makes too many actions: the limit is "
            f"{MAX_PICKS:,} deposits to choose from, over all months. "
            f"A step of {money(goal, fitting_step(goal, goal.step))} would fit."
        )


def check_table(goal: SavingsGoal) -> None:
    """Raise `InputError` if the goal has an effort table that lacks an entry for some deposit."""
    largest = max(goal.spare) // goal.step
    table = goal.effort_table
    if table is not None and len(table) <= largest:
        raise InputError(
            f"The effort table has {len(table)} entries, but needs {largest + 1}: one for each "
            f"deposit from 0 to {money(goal, largest * goal.step)}."
        )
