"""Plans that pass the target by a wide margin, and the finer step that would come closer."""

import math
from collections.abc import Sequence
from itertools import takewhile

from .account import last_balance, shortfall, weights
from .goal import SavingsGoal
from .size_limits import fits, round_amounts
from .wording import money

WIDE = 0.05  # of what was still to be saved
MUCH_CLOSER = 0.1  # of the present overshoot


def overshoot(goal: SavingsGoal, amounts: Sequence[int]) -> float:
    """By how much these deposits pass the target, if that is a wide margin, and otherwise 0."""
    over = last_balance(goal, amounts) - goal.target
    return over if any(amounts) and over > max(1, WIDE * shortfall(goal)) else 0


def finer_step(goal: SavingsGoal, amounts: Sequence[int]) -> int | None:
    """If the step is why these deposits overshoot, the largest round one that comes much closer."""
    over, need, worth = overshoot(goal, amounts), shortfall(goal), sum(weights(goal))
    if not over or goal.effort is not None or (goal.steady == "effort" and over >= goal.step):
        return None

    def even_overshoot(step: int) -> float:
        return math.ceil(need / worth / step) * step * worth - need

    steps = [step for step in takewhile(goal.step.__gt__, round_amounts()) if fits(goal, step)]
    close = [step for step in steps if even_overshoot(step) <= max(WIDE * need, MUCH_CLOSER * over)]
    return max(close, default=None) or next((step for step in steps if even_overshoot(step) < over), None)


def remarks(goal: SavingsGoal, plans: Sequence[Sequence[int]]) -> tuple[str, ...]:
    """A note on the steadiest of an answer's plans, if it overshoots."""
    if not (over := overshoot(goal, plans[-1])):
        return ()
    said = f"The {'steadiest ' if plans[1:] else ''}plan passes the target by {money(goal, over)}"
    if step := finer_step(goal, plans[-1]):
        said += (
            f", because deposits come in steps of {money(goal, goal.step)}. "
            f"A step of {money(goal, step)} would come closer"
        )
    return (f"{said}.",)
