"""Count on a small graph with many levels, as an integer program.

One unit flows from the start to the goal; it may enter a node on a level only if that level is
bought, and only so many can be. HiGHS cannot be interrupted, so this module also runs as a child
process, which prints one line for each limit that it settles.
"""

import json
import sys
from collections.abc import Callable, Iterator

import numpy as np

from ..model.errors import PlannerError
from ..model.state_graph import arcs_of
from ..model.task import Ints, LevelSet, Task
from ..runtime import processes
from ..runtime.watch import Watch

MIN_LEVELS = 18  # with fewer, branching on levels is quicker
MAX_ACTIONS = 2000
MAX_COST = 100_000  # keeps the solver's tolerances well below one unit of cost
OPTIMAL, INFEASIBLE = 0, 2


def is_worthwhile(task: Task) -> bool:
    return len(task.levels) >= MIN_LEVELS and len(task.cost) <= MAX_ACTIONS and task.cost.max() <= MAX_COST


def run(task: Task, most: int, report: Callable[[int, LevelSet | None], None], watch: Watch) -> None:
    def on_line(line: str) -> bool:
        if line.startswith("settled "):
            report(*json.loads(line.removeprefix("settled ")))
        return False

    arcs = arcs_of(task)
    with processes.private_folder() as folder:
        np.savez(
            folder / "graph.npz",
            sizes=[arcs.nodes, arcs.start, arcs.goal, len(task.levels), most],
            arcs=[arcs.source, arcs.target, task.cost[arcs.action], task.rank[arcs.action]],
        )
        ended = processes.run([sys.executable, "-m", __name__], folder, watch, on_line=on_line)
    if ended.code:
        raise PlannerError(f"The integer program solver ended with exit code {ended.code}.")


def _settle(sizes: Ints, arcs: Ints) -> Iterator[tuple[int, LevelSet | None]]:
    from scipy.optimize import Bounds, LinearConstraint, milp  # only the child pays for this import
    from scipy.sparse import coo_array

    nodes, start, goal, levels, most = sizes.tolist()
    source, target, cost, rank = arcs
    flows, columns = np.arange(len(cost)), len(cost) + levels

    def ones(rows: Ints, at: Ints, height: int) -> coo_array:
        return coo_array((np.ones(len(rows)), (rows, at)), shape=(height, columns))

    supply = np.zeros(nodes)
    supply[start], supply[goal] = 1, -1
    conserved = LinearConstraint(ones(source, flows, nodes) - ones(target, flows, nodes), supply, supply)
    counts = rank < levels
    entries, row = np.unique(target[counts] * levels + rank[counts], return_inverse=True)
    bought = ones(np.arange(len(entries)), len(cost) + entries % levels, len(entries))
    paid_for = LinearConstraint(ones(row, flows[counts], len(entries)) - bought, ub=0)
    is_level = np.append(np.zeros(len(cost)), np.ones(levels))

    while most >= 0:
        result = milp(
            np.append(cost, np.zeros(levels)),
            integrality=is_level,
            bounds=Bounds(0, 1),
            constraints=[conserved, paid_for, LinearConstraint(is_level, ub=most)],
            options={"mip_rel_gap": 0},
        )
        if result.status == INFEASIBLE:
            yield most, None
        if result.status != OPTIMAL:
            return
        chosen = np.flatnonzero(result.x[len(cost) :] > 0.5).tolist()
        yield most, sum(1 << index for index in chosen)
        most = len(chosen) - 1


if __name__ == "__main__":
    with np.load("graph.npz") as saved:
        for settled in _settle(saved["sizes"], saved["arcs"]):
            print("settled", json.dumps(settled), flush=True)
