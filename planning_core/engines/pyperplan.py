"""pyperplan: the readable engine, for small tasks.

Its own A* counts steps and its parser reads no costs, so this builds its `Task` directly, with
operators that carry a cost, and runs a uniform-cost search over that.
"""

import heapq
import math
from collections import defaultdict
from itertools import count

from pyperplan.search.searchspace import SearchNode, make_root_node
from pyperplan.task import Operator
from pyperplan.task import Task as StripsTask

from ..model.compiled import Compiled
from ..model.errors import OutOfMemory, Refused
from ..model.task import Fact, Task
from ..runtime.watch import Watch
from .protocol import Engine, Result

MAX_ACTIONS = 200_000
BYTES_PER_STATE, BYTES_PER_FACT = 500, 60  # rough, for the memory limit


class CostedOperator(Operator):
    """An operator that is named by its index, and has a cost."""

    def __init__(self, task: Task, index: int) -> None:
        action = task.actions[index]
        known = dict(action.pre)
        adds = [(effect.variable, effect.value) for effect in action.effects]
        deletes = [
            (variable, value)
            for variable, _ in adds
            for value in (
                [known[variable]] if variable in known else range(len(task.variables[variable].values))
            )
        ]
        super().__init__(index, action.pre, adds, deletes)
        self.cost = int(task.cost[index])


class Pyperplan(Engine):
    name = "pyperplan"

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        if task.axioms or task.has_conditional_effects:
            feature = "derived predicates or disjunctions" if task.axioms else "conditional effects"
            raise Refused(
                f"pyperplan takes plain STRIPS only, and this task has {feature}. Use Fast Downward."
            )
        _check_size(len(task.cost))

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        _check_size(len(compiled.origin))
        strips = self._to_strips(compiled.as_task())
        # Filing operators under one precondition saves trying them all in every state.
        filed: dict[Fact | None, list[CostedOperator]] = defaultdict(list)
        for operator in strips.operators:
            filed[min(operator.preconditions, default=None)].append(operator)
        room = self.watch.megabytes * 2**20 / (BYTES_PER_STATE + BYTES_PER_FACT * len(strips.initial_state))

        ties = count()
        frontier = [(0, next(ties), make_root_node(strips.initial_state))]
        cheapest = {strips.initial_state: 0}
        while frontier:
            g, _, node = heapq.heappop(frontier)
            if g > cheapest[node.state]:
                continue
            if g > ceiling:
                return Result(None, g)
            self.watch.check()
            self.expanded = (self.expanded or 0) + 1
            if strips.goal_reached(node.state):
                return Result(compiled.original([operator.name for operator in node.extract_solution()]))
            if len(cheapest) > room:
                raise OutOfMemory(f"The memory limit of {self.watch.megabytes:g} MB was reached.")
            for operator in (op for fact in (None, *sorted(node.state)) for op in filed.get(fact, ())):
                if operator.applicable(node.state):
                    state, cost = operator.apply(node.state), g + operator.cost
                    if cost < cheapest.get(state, math.inf):
                        cheapest[state] = cost
                        heapq.heappush(frontier, (cost, next(ties), SearchNode(state, node, operator, cost)))
        return Result(None)

    def _to_strips(self, task: Task) -> StripsTask:
        operators = []
        for index in range(len(task.cost)):
            self.watch.check()
            operators.append(CostedOperator(task, index))
        facts = {
            (i, value) for i, variable in enumerate(task.variables) for value in range(len(variable.values))
        }
        return StripsTask("task", facts, frozenset(enumerate(task.initial)), frozenset(task.goal), operators)


def _check_size(actions: int) -> None:
    if actions > MAX_ACTIONS:
        raise Refused(
            f"pyperplan is for small tasks: it takes {MAX_ACTIONS:,} actions, and this has {actions:,}."
        )
