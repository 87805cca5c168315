"""The method laid open, for tasks small enough to follow by eye."""

from collections import Counter
from typing import NamedTuple

import networkx as nx

from .api import build_task
from .compilations.bounded import restrict
from .compilations.weights import Weights
from .domains.navigation import Navigation
from .engines.pyperplan import Pyperplan
from .methods.catalog import METRICS, Metric
from .methods.search.ledger import Found, Ledger
from .methods.search.oracle import Unsolvable
from .model.compiled import Compiled, unchanged
from .model.replay import State, holds, initial_state, successor
from .model.task import Task
from .runtime.watch import Watch

__all__ = ["action_kinds", "describe", "search", "sizes", "state_space", "task_of", "with_omega"]

TENTHS = 10  # weights are whole numbers, so a fractional ω scales the costs instead


class Moment(NamedTuple):
    """The state of a plan after one action, or at its start."""

    action: str
    cost: int
    state: State


class Search(NamedTuple):
    moments: list[Moment]
    expanded: int


def task_of(scenario: Navigation) -> Task:
    return build_task(scenario, METRICS["range"], Watch())


def search(task: Task) -> Search:
    """A cheapest plan by pyperplan, with every state on the way."""
    engine = Pyperplan(task, Watch())
    actions = engine.solve(unchanged(task)).actions
    if actions is None:
        raise Unsolvable
    moments = [Moment("", 0, initial_state(task))]
    for index in actions.tolist():
        action = task.actions[index]
        moments.append(Moment(action.name, int(task.cost[index]), successor(task, moments[-1].state, action)))
    return Search(moments, engine.expanded or 0)


def describe(task: Task, state: State) -> dict[str, str]:
    return {
        variable.name: variable.values[value] for variable, value in zip(task.variables, state, strict=True)
    }


def state_space(task: Task) -> nx.DiGraph:
    """The reachable states, each marked with whether it is a `goal`. A goal's successors are left out."""
    actions, graph = list(task.actions), nx.DiGraph()
    frontier = [initial_state(task)]
    while frontier:
        state = frontier.pop()
        graph.add_node(state, goal=holds(task.goal, state))
        for action in () if graph.nodes[state]["goal"] else actions:
            if holds(action.pre, state):
                after = successor(task, state, action)
                frontier += [] if after in graph else [after]
                graph.add_edge(state, after)
    return graph


def action_kinds(compiled: Compiled) -> dict[str, tuple[int, int]]:
    """For each of the paper's families, how many actions it has, and the index of a telling one."""
    families = [compiled.families[family] for family in compiled.family_of.tolist()]
    kinds = [family.name.split()[0] for family in families]
    dearest_last = sorted(range(len(kinds)), key=lambda index: families[index].cost)
    example = {kinds[index]: index for index in dearest_last}
    return {kind: (count, example[kind]) for kind, count in Counter(kinds).items()}


def with_omega(task: Task, metric: Metric, omega: float) -> Found:
    """The plan that the compilation returns when one rank of dispersion costs `omega`."""
    compiled = metric.compilation.build(task, Weights(TENTHS, round(omega * TENTHS)))
    actions = Pyperplan(task, Watch()).solve(compiled).actions
    if actions is None:
        raise Unsolvable
    return Ledger(task, metric.measure).enter(actions)


def sizes(levels: int, side: int = 10) -> dict[str, int]:
    """The number of actions on a grid with so many levels: in each compilation, and in a bounded question."""
    grid = [[1 + (row * side + column) % levels for column in range(side)] for row in range(side)]
    task = task_of(Navigation(grid, (0, 0), (side - 1, side - 1)))
    compiled = {name: metric.compilation.size(task) for name, metric in METRICS.items()}
    return compiled | {"bounded": len(restrict(task, task.all_levels, jump=1).origin)}
