"""Turn a savings goal into a task.

Where it can, the task has a state for each month and balance, which every engine takes. With interest,
or with too many balances, it has only an action for each month and amount: a knapsack, as `Picks`.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import numpy as np

from ...model.errors import PlannerError
from ...model.replay import FLOAT_TOLERANCE
from ...model.task import NO_LEVEL, Ints, Moves, OnDemand, Picks, Task, Variable
from . import size_limits
from .account import deposit_weights, floors, is_enough, largest_deposits, largest_steps
from .effort import effort_unit, month_efforts
from .goal import SavingsGoal
from .head_start import head_start_notes
from .out_of_reach import why_no_plan
from .overshoot import overshoot_notes
from .wording import money


def ground(goal: SavingsGoal) -> Task:
    """Return the goal's task, or raise `InputError` if its effort table is too short or it is too large."""
    size_limits.check_table(goal)
    # Before the size check, so that a goal that is out of reach is told so whatever its size.
    if not is_enough(goal, largest_deposits(goal)):
        return _unsolvable_task(goal)
    size_limits.check_size(goal)
    if not goal.interest and size_limits.can_spell_out(goal, goal.step):
        return _balance_task(goal)
    return _knapsack_task(goal, size_limits.useful_steps(goal, goal.step))


def _knapsack_task(goal: SavingsGoal, max_steps: list[int]) -> Task:
    """Return the task in which an action is a month and an amount, and the balance is left to the engine.

    `max_steps` holds each month's largest deposit, in deposit steps.
    """
    months = len(max_steps)
    unit = effort_unit(goal)
    month_costs = [
        month_efforts(goal, spare, unit)[: steps + 1].copy()  # a view would keep the whole array in memory
        for spare, steps in zip(goal.spare, max_steps, strict=True)
    ]
    # These three have an entry for each action.
    cost = np.concatenate(month_costs)
    amount = np.concatenate([np.arange(steps + 1) for steps in max_steps]) * goal.step
    month = np.repeat(np.arange(months), np.add(max_steps, 1)) + 1

    needs: Sequence[float]
    if goal.interest:
        needs = [floor / goal.step for floor in floors(goal)]
        because = "savings with interest"
    else:
        needs = size_limits.steps_needed(goal, goal.step)
        because = f"deposit steps as fine as {money(goal, goal.step)}"
    picks = Picks(
        stages=[0, *accumulate(map(len, month_costs))],
        weights=deposit_weights(goal),
        needs=needs,
        name=lambda index: f"save {month[index]} {amount[index]}",
        because=because,
    )

    def amounts(actions: Ints) -> list[int]:
        return amount[actions].tolist()

    level, level_unit = (amount, 1) if goal.steady == "deposit" else (cost, unit)
    return Task(
        variables=[Variable("month", [str(done) for done in range(months + 1)])],
        initial=(0,),
        goal=((0, months),),
        actions=picks,
        cost=cost,
        level=np.where(np.isin(month, goal.skip), NO_LEVEL, level),
        cost_unit=unit,
        level_unit=level_unit,
        cost_bound=sum(int(costs.max()) for costs in month_costs),
        notes=goal.notes,
        verify=_verifier(goal, amounts),
        remarks=lambda plans: _remarks(goal, list(map(amounts, plans))),
    )


def _verifier(goal: SavingsGoal, amounts: Callable[[Ints], list[int]]) -> Callable[[Ints], None] | None:
    """Return a replay of a plan by the account's own rules, or None if the task holds those as they are."""
    if not goal.interest and not goal.bills:
        return None

    def verify(actions: Ints) -> None:
        if not is_enough(goal, amounts(actions), FLOAT_TOLERANCE):
            raise PlannerError("The planner returned deposits that are too small, so they were discarded.")

    return verify


def _remarks(goal: SavingsGoal, plans: list[list[int]]) -> tuple[str, ...]:
    return (*overshoot_notes(goal, plans), *head_start_notes(goal))


def _balance_task(goal: SavingsGoal) -> Task:
    """Return the task in which a state is a month and the steps saved so far, capped at what is needed."""
    needs = size_limits.steps_needed(goal, goal.step)
    max_steps = largest_steps(goal, goal.step)
    # Each action here makes one of the knapsack's picks, and takes its name, cost and level from it.
    knapsack = _knapsack_task(goal, max_steps)
    picks = knapsack.actions
    assert isinstance(picks, Picks)
    balances = size_limits.balance_ranges(needs, max_steps)
    first_state = [0, *accumulate(map(len, balances))]  # states are numbered month by month

    sources, targets, picks_made = [], [], []
    for month, (before, after) in enumerate(pairwise(balances)):
        totals = np.add.outer(np.arange(before.start, before.stop), np.arange(max_steps[month] + 1))
        state, steps = np.nonzero(totals >= after.start)  # the deposits that keep every floor in reach
        new_balance = np.minimum(totals[state, steps], needs[-1])
        sources.append(state + first_state[month])
        targets.append(new_balance - after.start + first_state[month + 1])
        picks_made.append(steps + picks.stages[month])
    stages = [0, *accumulate(map(len, sources))]
    source, target, pick = np.concatenate(sources), np.concatenate(targets), np.concatenate(picks_made)

    def state_name(index: int) -> str:
        month = int(np.searchsorted(first_state, index, side="right")) - 1
        steps_saved = balances[month][index - first_state[month]]
        return f"month {month} saved {goal.saved + steps_saved * goal.step}"

    def amounts(actions: Ints) -> list[int]:
        return ((pick[actions] - picks.stages[:-1]) * goal.step).tolist()

    compact_form = (picks, pick) if size_limits.can_pick(max_steps) else None
    return replace(
        knapsack,
        variables=[Variable("balance", OnDemand(first_state[-1], state_name))],
        goal=((0, first_state[-1] - 1),),
        actions=Moves(source, target, lambda index: picks.name(pick[index]), stages, compact_form),
        cost=knapsack.cost[pick],
        level=knapsack.level[pick],
        verify=_verifier(goal, amounts),
        remarks=lambda plans: _remarks(goal, list(map(amounts, plans))),
    )


def _unsolvable_task(goal: SavingsGoal) -> Task:
    """Return a task without actions, which says why there is no plan."""
    empty = np.empty(0, np.int64)
    return Task(
        variables=[Variable("balance", ("short", "reached"))],
        initial=(0,),
        goal=((0, 1),),
        actions=Moves(empty, empty, str),
        cost=empty,
        level=empty,
        notes=goal.notes,
        why_no_plan=" ".join((why_no_plan(goal), *head_start_notes(goal))),
    )
