"""Plans that pass the target by a wide margin, and the finer step that would come closer."""

import math
from collections.abc import Sequence
from itertools import takewhile

from .account import deposit_weights, last_balance, shortfall
from .goal import SavingsGoal
from .size_limits import fits, round_amounts
from .wording import money

WIDE_MARGIN = 0.05  # as a fraction of what was still to be saved
MUCH_CLOSER = 0.1  # as a fraction of the present overshoot


def overshoot(goal: SavingsGoal, amounts: Sequence[int]) -> float:
    """Return by how much these deposits pass the target, if that is a wide margin, and otherwise 0."""
    over = last_balance(goal, amounts) - goal.target
    return over if any(amounts) and over > max(1, WIDE_MARGIN * shortfall(goal)) else 0


def finer_step(goal: SavingsGoal, amounts: Sequence[int]) -> int | None:
    """Suggest a smaller deposit step if the step is why these deposits overshoot, or return None.

    It is the largest round step that comes much closer, or else the smallest that comes closer at all.
    """
    over = overshoot(goal, amounts)
    if not over:
        return None
    if goal.effort is not None:
        return None  # the table has an entry for each step, so it holds for this step only
    if goal.steady == "effort" and over >= goal.step:
        return None  # a whole step could be left out, so keeping the effort steady is the cause
    need = shortfall(goal)
    total_weight = sum(deposit_weights(goal))

    def even_overshoot(step: int) -> float:
        """Return the overshoot of the smallest sufficient plan that deposits the same every month."""
        deposit = math.ceil(need / total_weight / step) * step
        return deposit * total_weight - need

    smaller = takewhile(lambda step: step < goal.step, round_amounts())
    steps = [step for step in smaller if fits(goal, step)]
    acceptable = max(WIDE_MARGIN * need, MUCH_CLOSER * over)
    much_closer = [step for step in steps if even_overshoot(step) <= acceptable]
    if much_closer:
        return max(much_closer)
    return next((step for step in steps if even_overshoot(step) < over), None)


def overshoot_notes(goal: SavingsGoal, plans: Sequence[Sequence[int]]) -> tuple[str, ...]:
    """Return a note if the steadiest plan overshoots. `plans` holds each plan's deposits, cheapest first."""
    steadiest = plans[-1]
    over = overshoot(goal, steadiest)
    if not over:
        return ()
    subject = "The steadiest plan" if len(plans) > 1 else "The plan"
    note = f"{subject} passes the target by {money(goal, over)}"
    if step := finer_step(goal, steadiest):
        note += (
            f", because deposits come in steps of {money(goal, goal.step)}. "
            f"A step of {money(goal, step)} would come closer"
        )
    return (f"{note}.",)
