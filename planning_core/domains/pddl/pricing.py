"""Put the costs back into a task that the translator has grounded without them."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ...model.answer import number
from ...model.errors import InputError
from ...model.task import MAX_COST, Action, Task
from ...runtime.watch import Watch
from .costs import Costs
from .function_values import NoValue
from .parser import abbreviate

ACTIONS_PER_CHECK = 1000  # between two looks at the time limit
COST_UNITS = (1, 10, 100, 1000)  # a task's costs are integers; these scale away up to three decimals


def with_costs(task: Task, costs: Costs, watch: Watch) -> Task:
    """Return the task with a cost for each action, less the actions whose cost has no value."""
    actions, prices, missing_values = _price_actions(task, costs, watch)
    unit = _cost_unit(actions, prices)
    cost = np.array([int(price * unit) for price in prices], np.int64)
    notes = [*task.notes, *metric_notes(costs)]
    if missing_values:
        notes.append(
            f"{len(task.actions) - len(actions):,} action(s) were dropped because their cost has no value in "
            f":init, such as {' and '.join(missing_values)}."
        )
    return replace(
        task, actions=actions, cost=cost, level=cost, cost_unit=unit, level_unit=unit, notes=tuple(notes)
    )


def metric_notes(costs: Costs) -> list[str]:
    """Return notes on what :metric leaves out of a plan's cost, or on there being no :metric."""
    ignored = [abbreviate(name) for name in costs.counters if name != costs.minimised]
    if not costs.minimised:
        advice = f" Add (:metric minimize ({ignored[0]})) to use the domain's costs." if ignored else ""
        return [f"The problem has no :metric, so every action costs 1.{advice}"]
    name = abbreviate(costs.minimised)
    notes = []
    if ignored:
        others = abbreviate(", ".join(ignored))
        notes.append(f"The cost is {name}, as :metric says; increases of {others} are ignored.")
    if costs.starts_at:
        notes.append(f"{name} starts at {number(float(costs.starts_at))}; plans' costs leave that out.")
    return notes


def _price_actions(
    task: Task, costs: Costs, watch: Watch
) -> tuple[list[Action], list[Fraction | int], list[str]]:
    """Return the actions that have a cost, their costs, and one missing value for each function."""
    actions: list[Action] = []
    prices: list[Fraction | int] = []
    first_missing: dict[str, str] = {}  # by function
    fixed: dict[str, Fraction | int] = {}  # for schemas whose cost is the same whatever the arguments
    for index, action in enumerate(task.actions):
        if index % ACTIONS_PER_CHECK == 0:
            watch.check()
        key, *arguments = action.name.split()
        rule = costs.rules[key]
        try:
            price = fixed[key] if key in fixed else costs.cost_of(rule, arguments)
        except NoValue as missing:
            first_missing.setdefault(missing.key[0], f"({' '.join(missing.key)})")
            continue
        if all(isinstance(amount, str) for amount in rule.amounts):
            fixed[key] = price
        if key != rule.name:  # give a repeated action its own name back
            action = action._replace(name=" ".join([rule.name, *arguments]))
        actions.append(action)
        prices.append(price)
    return actions, prices, list(first_missing.values())


def _cost_unit(actions: Sequence[Action], prices: list[Fraction | int]) -> int:
    """Return the smallest factor that makes every cost an integer, and raise if one is then too large."""
    denominators = {price.denominator for price in prices}
    unit = next(unit for unit in COST_UNITS if all(unit % denominator == 0 for denominator in denominators))
    highest = max(prices, default=0)
    if highest * unit > MAX_COST:
        name = actions[prices.index(highest)].name
        raise InputError(
            f"Action '{name}' costs too much beside decimals: the limit is {MAX_COST // unit:,}."
        )
    return unit
