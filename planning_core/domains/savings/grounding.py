"""A savings goal as a task: with every balance spelled out where it can be, and otherwise as picks."""

import math
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from ...model.errors import PlannerError
from ...model.replay import DUST
from ...model.task import Ints, Moves, OnDemand, Picks, Task, Variable
from . import size_limits
from .account import HALF_A_CENT, last_balance, shortfall, weights
from .effort import effort_unit, efforts
from .goal import SavingsGoal
from .overshoot import remarks
from .wording import money


def task_of(goal: SavingsGoal) -> Task:
    size_limits.check_table(goal)
    largest = [spare - spare % goal.step for spare in goal.spare]
    if not _reaches(goal, largest):
        return _out_of_reach(goal, largest)
    size_limits.check_size(goal)
    if not goal.interest and size_limits.can_spell_out(goal, goal.step):
        return _with_balances(goal)
    return _as_picks(goal, size_limits.useful_steps(goal, goal.step))


def _reaches(goal: SavingsGoal, amounts: list[int], dust: float = 0) -> bool:
    return last_balance(goal, amounts) * (1 + dust) >= goal.target - HALF_A_CENT


def _as_picks(goal: SavingsGoal, most: list[int]) -> Task:
    """An action is a month and an amount, and the balance is left to the engine."""
    unit = 1 if goal.effort is not None else effort_unit(goal.spare, goal.step)
    costs = [
        (efforts(spare, goal.step, unit) if goal.effort is None else np.array(goal.effort))[
            : steps + 1
        ].copy()
        for spare, steps in zip(goal.spare, most, strict=True)
    ]
    cost = np.concatenate(costs)
    amount = np.concatenate([np.arange(steps + 1) for steps in most]) * goal.step

    def verify(actions: Ints) -> None:
        if goal.interest and not _reaches(goal, amount[actions].tolist(), DUST):
            raise PlannerError("The planner returned deposits that miss the target, so they were discarded.")

    month = np.repeat(np.arange(len(most)), np.add(most, 1)) + 1
    picks = Picks(
        [0, *accumulate(map(len, costs))],
        weights(goal),
        shortfall(goal) / goal.step if goal.interest else size_limits.steps_needed(goal, goal.step),
        lambda index: f"save {month[index]} {amount[index]}",
        "savings with interest" if goal.interest else f"deposit steps as fine as {money(goal, goal.step)}",
    )
    return Task(
        variables=[Variable("month", [str(done) for done in range(len(most) + 1)])],
        initial=(0,),
        goal=((0, len(most)),),
        actions=picks,
        cost=cost,
        level=amount if goal.steady == "deposit" else cost,
        cost_unit=unit,
        level_unit=1 if goal.steady == "deposit" else unit,
        cost_bound=sum(int(row.max()) for row in costs),
        notes=goal.notes,
        verify=verify,
        remarks=lambda plans: remarks(goal, [amount[actions].tolist() for actions in plans]),
    )


def _with_balances(goal: SavingsGoal) -> Task:
    """A state is a month and the steps saved so far, counted no further than the target needs."""
    need, most = size_limits.steps_needed(goal, goal.step), [spare // goal.step for spare in goal.spare]
    brief = _as_picks(goal, most)
    picks, spans = brief.actions, size_limits.spans(need, most)
    assert isinstance(picks, Picks)
    first = [0, *accumulate(len(span) for span in spans)]

    columns = []
    for month, (before, after) in enumerate(pairwise(spans)):
        totals = np.add.outer(np.arange(before.start, before.stop), np.arange(most[month] + 1))
        state, steps = np.nonzero(totals >= after.start)
        target = np.minimum(totals[state, steps], need) - after.start + first[month + 1]
        columns.append((state + first[month], target, steps + picks.stages[month]))
    stages = [0, *accumulate(len(column[0]) for column in columns)]
    source, target, pick = (np.concatenate(column) for column in zip(*columns, strict=True))

    def state_name(index: int) -> str:
        month = int(np.searchsorted(first, index, side="right")) - 1
        return f"month {month} saved {goal.saved + spans[month][index - first[month]] * goal.step}"

    def amounts(actions: Ints) -> list[int]:
        return ((pick[actions] - picks.stages[:-1]) * goal.step).tolist()

    shortcut = (picks, pick) if size_limits.can_pick(most) else None
    return replace(
        brief,
        variables=[Variable("balance", OnDemand(first[-1], state_name))],
        goal=((0, first[-1] - 1),),
        actions=Moves(source, target, lambda index: picks.name(pick[index]), stages, shortcut),
        cost=brief.cost[pick],
        level=brief.level[pick],
        verify=None,
        remarks=lambda plans: remarks(goal, list(map(amounts, plans))),
    )


def _out_of_reach(goal: SavingsGoal, largest: list[int]) -> Task:
    most = math.floor(last_balance(goal, largest))
    advice = "Lower the target, add months or free more money."
    if _reaches(goal, list(goal.spare)):
        advice = "A smaller deposit step would close the gap."
    earned = most - goal.saved - sum(largest)
    interest = f", with {money(goal, earned)} of interest," if goal.interest else ""
    why = (
        f"The target is out of reach by {money(goal, goal.target - most)}: the largest deposits{interest} "
        f"come to {money(goal, most)} of {money(goal, goal.target)}. {advice}"
    )
    none = np.empty(0, np.int64)
    balance = Variable("balance", ("short", "reached"))
    return Task(
        [balance], (0,), ((0, 1),), Moves(none, none, str), none, none, notes=goal.notes, why_no_plan=why
    )
