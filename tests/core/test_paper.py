"""The paper's example, and the four corrections to its compilations."""

from itertools import pairwise

import numpy as np
import pytest

from planning_core import InputError, Navigation, PlannerError, pareto_front, random_city, solve
from planning_core.methods.catalog import METRICS
from planning_core.methods.weighted import compile_task
from planning_core.model.replay import replay
from planning_core.model.task import Moves, Task, Variable
from planning_core.teaching import task_of
from tests.core.strategies import Given
from tests.support import DOWNWARD, points, preset

both_planners = pytest.mark.parametrize("engine", [DOWNWARD, "pyperplan"])


def actions_along(task, cells):
    names = [action.name for action in task.actions]
    return np.array([names.index(f"move {a} {b}") for a, b in pairwise(cells.split())])


@pytest.mark.parametrize(
    ("cells", "row"),
    [
        ("1_0 1_1 1_2 1_3 1_4 0_4", (3, 3, 3, 9)),
        ("1_0 0_0 0_1 0_2 0_3 0_4", (3, 1, 2, 9)),
        ("1_0 2_0 2_1 2_2 2_3 1_3 1_4 0_4", (2, 1, 1, 9)),
        ("1_0 2_0 3_0 4_0 4_1 4_2 4_3 3_3 2_3 1_3 1_4 0_4", (1, 0, 0, 11)),
    ],
)
def test_table_1(cells, row):
    task = task_of(preset("navigation", "paper"))
    actions = actions_along(task, cells)
    replay(task, actions)
    levels = task.level[actions].tolist()
    assert (
        *(METRICS[name].of(levels) for name in ("count", "delta", "range")),
        task.cost[actions].sum(),
    ) == row


def test_replay_refuses_a_plan_that_stops_short_or_skips():
    task = task_of(preset("navigation", "paper"))
    whole = actions_along(task, "1_0 0_0 0_1 0_2 0_3 0_4")
    for broken in whole[:-1], whole[1:]:
        with pytest.raises(PlannerError):
            replay(task, broken)


@both_planners
def test_the_first_step_is_no_jump(engine):
    city = Navigation([[1, 4, 4, 4], [1, None, None, 4], [2, 3, 4, 4]], (0, 0), (0, 3))
    assert points(solve(city, "delta", order="uniformity", method="weighted", engine=engine)) == [(12, 0)]


@pytest.mark.downward
@pytest.mark.parametrize("order", ["cost", "uniformity"])
def test_large_costs_do_not_overflow(order):
    city = Navigation([[1, 900_000, 400_000], [400_000, 400_000, 400_000]], (0, 0), (0, 2))
    expected = (1_300_000, 500_000) if order == "cost" else (1_600_000, 0)
    assert points(solve(city, order=order, method="weighted", engine="fast-downward")) == [expected]


@pytest.mark.downward
def test_costs_past_fast_downwards_integers_are_refused_or_go_to_the_graph_engine():
    city = Navigation([[10**8] * 8], (0, 0), (0, 7))
    with pytest.raises(InputError, match="too large for Fast Downward"):
        pareto_front(city, engine="fast-downward")
    assert points(pareto_front(city)) == [(7 * 10**8, 0)]


@both_planners
@pytest.mark.parametrize("metric", METRICS)
def test_the_empty_plan_has_no_dispersion(metric, engine):
    city = Navigation([[1, 5], [3, 2]], (0, 0), (0, 0))
    assert points(solve(city, metric, order="uniformity", method="weighted", engine=engine)) == [(0, 0)]


@both_planners
@pytest.mark.parametrize("method", ["bounded", "weighted"])
def test_a_detour_that_revisits_a_state_can_lower_delta(method, engine):
    moves = Moves(np.array([0, 1, 2, 1]), np.array([1, 2, 1, 3]), str)
    cost = np.array([1, 3, 5, 7])
    task = Task([Variable("at", "abcd")], (0,), ((0, 3),), moves, cost, cost)
    assert points(solve(Given(task), "delta", order="uniformity", method=method, engine=engine)) == [(16, 2)]


@pytest.mark.parametrize("metric", METRICS.values(), ids=list(METRICS))
def test_a_compilation_has_the_size_worked_out_beforehand(metric):
    task = task_of(random_city(5, 5, levels=5))
    assert len(compile_task(task, metric, "cost")[0].origin) == metric.compilation.size(task)


def test_a_compilation_that_cannot_be_built_is_refused():
    with pytest.raises(InputError, match="Use the bounded method"):
        solve(random_city(40, 40, levels=60), method="weighted")
