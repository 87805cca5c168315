"""Small random scenarios. Each comes from one seed, which gives richer tasks than shrinkable parts do."""

import random
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st

from planning_core import Bill, Navigation, Savings
from planning_core.model.task import NO_LEVEL, Action, Effect, Task, Variable

COSTS = [0, 1, 2, 3, 5, 9]


@dataclass
class Given:
    """A task as a scenario."""

    task: Task

    def make_task(self, metric, watch):
        return self.task


def seeded(make, **options):
    return st.integers(0, 2**32).map(lambda seed: make(random.Random(seed), **options))


def task(dice, variables=(2, 3)):
    sizes = [dice.randint(2, 3) for _ in range(dice.choice(variables))]
    sizes = sizes if sizes[1:] else [dice.randint(3, 7)]
    every = range(len(sizes))
    actions = []
    for index in range(dice.randint(4, 18)):
        pre = {v: dice.randrange(sizes[v]) for v in every if dice.random() < (0.6 if sizes[1:] else 0.95)}
        changed = sorted(dice.sample(every, dice.choice([1, 1, min(2, len(sizes))])))
        effects = [Effect(v, dice.choice([x for x in range(sizes[v]) if x != pre.get(v)])) for v in changed]
        actions.append(Action(f"a{index}", tuple(pre.items()), tuple(effects)))
    cost = np.array([dice.choice(COSTS) for _ in actions])
    own_levels = np.array([dice.choice([NO_LEVEL, *COSTS]) for _ in actions])
    goal = tuple((v, sizes[v] - 1) for v in every if dice.random() < 0.9)
    domains = [Variable(f"v{v}", [f"x{x}" for x in range(sizes[v])]) for v in every]
    return Given(Task(domains, (0,) * len(sizes), goal, actions, cost, dice.choice([cost, cost, own_levels])))


def grid(dice, side=4, costs=COSTS):
    rows, columns = dice.randint(2, side), dice.randint(3, side)
    cells = [[dice.choice([*costs, None]) for _ in range(columns)] for _ in range(rows)]
    start, goal = (0, 0), (dice.randrange(rows), columns - 1)
    for row, column in start, goal:
        cells[row][column] = dice.choice(costs)
    return Navigation(cells, start, goal)


def savings(dice):
    spare = [dice.randint(0, 39) for _ in range(dice.randint(1, 5))]
    return Savings(
        dice.randint(0, sum(spare)),
        10,
        spare,
        saved=dice.choice([0, 15]),
        steady=dice.choice(["deposit", "effort"]),
        effort=dice.choice([None, [dice.choice(COSTS) for _ in range(4)]]),
    )


def savings_with_interest(dice):
    """Some have steps small enough against the spare money for effort to need decimals."""
    months = dice.randint(1, 5)
    most = {1: 40, 2: 25, 3: 12, 4: 6, 5: 4}[months]
    spare = [dice.randint(0, 10 * most) for _ in range(months)]
    return Savings(
        dice.randint(0, sum(spare) + 20),
        10,
        spare,
        saved=dice.choice([0, 15]),
        interest=dice.choice([0.01, 4.25, 30, 100]),
        steady=dice.choice(["deposit", "deposit", "effort"]),
        effort=dice.choice([None, None, [dice.choice(COSTS) for _ in range(most + 1)]]),
    )


def with_bills(dice, base):
    """Return a goal from `base` with bills, most of which can just be met, and a cushion, skips or share."""
    goal = base(dice)
    months = range(1, len(goal.spare) + 1)
    bills = []
    for month in dice.choices(months, k=dice.randint(0, 3)):
        amount = round(dice.uniform(0, 0.6) * sum(goal.spare[:month]), dice.choice([0, 2]))
        bills.append(Bill("Bill", amount, month, dice.choice([None, None, None, 1, 2])))
    return replace(
        goal,
        target=dice.choice([0, goal.target // 4, goal.target // 2]),
        bills=bills,
        cushion=dice.choice([0, 0, 4.5, 12]),
        skip=[month for month in months if dice.random() < 0.15],
        effort=dice.choice([goal.effort, "share"]),
    )


def long_savings_with_bills(dice):
    """Too long for exhaustive search, and with several bills that bind."""
    spare = [dice.randint(20, 90) for _ in range(dice.randint(8, 16))]
    months = sorted(dice.sample(range(2, len(spare) + 1), 4))
    due_so_far = [0, *(round((0.6 - 0.08 * n) * sum(spare[:month])) for n, month in enumerate(months))]
    amounts = [max(1, after - before) for before, after in pairwise(due_so_far)]
    bills = [Bill("Bill", amount, month) for amount, month in zip(amounts, months, strict=True)]
    return Savings(dice.randint(0, 40), 10, spare, bills=bills, effort=dice.choice([None, "share"]))
