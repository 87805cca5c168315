"""How large a savings task would be, worked out before any of it is built."""

from collections.abc import Iterator
from itertools import accumulate, count

from ...model.errors import InputError
from .account import shortfall
from .goal import SavingsGoal
from .wording import money

MAX_ACTIONS = 2_000_000  # with every balance spelled out
MAX_PICKS = 100_000  # months × amounts, without the balances
MAX_DEPOSITS = 100_000  # different amounts in one month


def fitting_step(goal: SavingsGoal, least: int = 1, actions: int = MAX_ACTIONS) -> int:
    """The smallest round deposit step, from `least` up, that makes no more than so many actions."""
    steps = (step for step in round_amounts() if step >= least)
    return next(step for step in steps if can_spell_out(goal, step, actions) and fits(goal, step))


def round_amounts() -> Iterator[int]:
    yield from (1, 2, 5)
    for power in count():
        yield from (digits * 10**power for digits in (10, 20, 25, 50))


def steps_needed(goal: SavingsGoal, step: int) -> int:
    """No plan needs more steps than this in all. Without interest, none can do with fewer."""
    return int(-(-shortfall(goal) // step))


def useful_steps(goal: SavingsGoal, step: int) -> list[int]:
    """The most steps worth depositing in each month.

    Cutting all deposits down to what reaches the target by itself makes a plan neither harder nor less
    steady, unless a table sets the effort or effort is what stays steady.
    """
    most, enough = [spare // step for spare in goal.spare], steps_needed(goal, step)
    return [min(x, enough) for x in most] if goal.effort is None and goal.steady == "deposit" else most


def spans(need: int, most: list[int]) -> list[range]:
    """After each month, the steps saved that can be reached and can still get to the target."""
    total = sum(most)
    return [
        range(max(0, need - total + so_far), min(need, so_far) + 1) for so_far in accumulate(most, initial=0)
    ]


def can_spell_out(goal: SavingsGoal, step: int, actions: int = MAX_ACTIONS) -> bool:
    most = [spare // step for spare in goal.spare]
    balances = spans(steps_needed(goal, step), most)
    size = sum(len(span) * (steps + 1) for span, steps in zip(balances, most, strict=False))
    return size == 0 or (size <= actions and max(most) <= MAX_DEPOSITS)


def can_pick(most: list[int]) -> bool:
    return len(most) * (max(most) + 1) <= MAX_PICKS


def fits(goal: SavingsGoal, step: int) -> bool:
    if not goal.interest and can_spell_out(goal, step):
        return True
    return max(goal.spare) // step <= MAX_DEPOSITS and can_pick(useful_steps(goal, step))


def check_size(goal: SavingsGoal) -> None:
    if not fits(goal, goal.step):
        raise InputError(
            f"A deposit step of {money(goal, goal.step)} makes too many actions: the limit is "
            f"{MAX_PICKS:,} deposits to choose from, over all months. "
            f"A step of {money(goal, fitting_step(goal, goal.step))} would fit."
        )


def check_table(goal: SavingsGoal) -> None:
    largest = max(goal.spare) // goal.step
    if goal.effort is not None and len(goal.effort) <= largest:
        raise InputError(
            f"The effort table has {len(goal.effort)} entries, but needs {largest + 1}: one for each "
            f"deposit from 0 to {money(goal, largest * goal.step)}."
        )
