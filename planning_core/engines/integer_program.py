"""The Count metric on a small graph with many levels, as an integer program.

One unit flows from the start to the goal. It may enter a node by an arc of some level only if that
level is chosen, and only so many levels can be. HiGHS cannot be interrupted, so it runs in a worker
process, which sends each result as soon as it has it.
"""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..model.errors import PlannerError
from ..model.state_graph import arcs_of
from ..model.task import Ints, LevelSet, Task
from ..runtime.watch import Watch
from ..runtime.worker import Send, WorkerCrashed, call_in_worker

if TYPE_CHECKING:
    from scipy.optimize import LinearConstraint

MIN_LEVELS = 18  # with fewer, branching on levels is quicker
MAX_ACTIONS = 2000
MAX_COST = 100_000  # keeps the solver's tolerances well below one unit of cost
OPTIMAL, INFEASIBLE = 0, 2  # statuses of SciPy's `milp`


class _Graph(NamedTuple):
    """What the worker needs of a task. The arrays have an entry for each arc."""

    nodes: int
    start: int
    goal: int
    levels: int  # how many there are; also the rank of an arc without one
    source: Ints
    target: Ints
    cost: Ints
    rank: Ints


def is_worthwhile(task: Task) -> bool:
    """Return whether the task has enough levels to gain from the program, and is small enough for it."""
    return len(task.levels) >= MIN_LEVELS and len(task.cost) <= MAX_ACTIONS and task.cost.max() <= MAX_COST


def run(task: Task, most: int, report: Callable[[int, LevelSet | None], None], watch: Watch) -> None:
    """Call `report(limit, levels)` with the levels of a cheapest plan, for limits from `most` downwards.

    `levels` is None if no plan keeps to the limit, which ends the series.
    """
    arcs = arcs_of(task)
    graph = _Graph(
        nodes=arcs.nodes,
        start=arcs.start,
        goal=arcs.goal,
        levels=len(task.levels),
        source=arcs.source,
        target=arcs.target,
        cost=task.cost[arcs.action],
        rank=task.rank[arcs.action],
    )
    try:
        call_in_worker(partial(_solve_each_limit, graph, int(most)), watch, lambda result: report(*result))
    except WorkerCrashed as crash:
        raise PlannerError(f"The integer program solver ended with exit code {crash.code}.") from None


def _solve_each_limit(graph: _Graph, max_levels: int, send: Send) -> None:
    """The worker's side of `run`. The variables are each arc's flow, then whether each level is chosen."""
    from scipy.optimize import Bounds, LinearConstraint, milp  # only the worker pays for this import

    arc_count = len(graph.cost)
    objective = np.append(graph.cost, np.zeros(graph.levels))
    is_level = np.append(np.zeros(arc_count), np.ones(graph.levels))
    flow_constraints = _flow_constraints(graph)

    while max_levels >= 0:
        result = milp(
            objective,
            integrality=is_level,
            bounds=Bounds(0, 1),
            constraints=[*flow_constraints, LinearConstraint(is_level, ub=max_levels)],
            options={"mip_rel_gap": 0},
        )
        if result.status == INFEASIBLE:
            send((max_levels, None))
        if result.status != OPTIMAL:
            return
        chosen = np.flatnonzero(result.x[arc_count:] > 0.5).tolist()
        send((max_levels, sum(1 << rank for rank in chosen)))
        max_levels = len(chosen) - 1  # the limits in between have this same optimum


def _flow_constraints(graph: _Graph) -> "list[LinearConstraint]":
    """Return the constraints that flow is conserved, and that it uses only chosen levels."""
    from scipy.optimize import LinearConstraint
    from scipy.sparse import coo_array

    arc_count = len(graph.cost)
    arcs = np.arange(arc_count)

    def ones_at(rows: Ints, columns: Ints, height: int) -> coo_array:
        return coo_array((np.ones(len(rows)), (rows, columns)), shape=(height, arc_count + graph.levels))

    supply = np.zeros(graph.nodes)
    supply[graph.start] = 1
    supply[graph.goal] = -1
    net_outflow = ones_at(graph.source, arcs, graph.nodes) - ones_at(graph.target, arcs, graph.nodes)

    # A row for each (node, level) pair: the flow into the node on that level is at most the level's choice.
    has_level = graph.rank < graph.levels
    pairs, row = np.unique(
        graph.target[has_level] * graph.levels + graph.rank[has_level], return_inverse=True
    )
    inflow = ones_at(row, arcs[has_level], len(pairs))
    choice = ones_at(np.arange(len(pairs)), arc_count + pairs % graph.levels, len(pairs))
    return [LinearConstraint(net_outflow, supply, supply), LinearConstraint(inflow - choice, ub=0)]
