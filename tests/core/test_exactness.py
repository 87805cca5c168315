"""Every engine and method against brute force."""

import random
from dataclasses import replace
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planning_core import pareto_front, random_city, solve
from planning_core.domains.savings import size_limits
from planning_core.engines import integer_program
from planning_core.engines.knapsack import forward_pass, transition_rules
from planning_core.methods.search import count
from tests.core import brute_force, strategies
from tests.core.strategies import seeded
from tests.support import DOWNWARD, ENGINES, METRICS, points

every_metric = pytest.mark.parametrize("metric", METRICS)


def agrees(scenario, metric, expected, methods, **options):
    answer = pareto_front(scenario, metric, **options)
    assert (answer.status, points(answer)) == ("optimal" if expected else "unsolvable", expected)
    assert all(
        plan.proven and plan.cost == round(sum(step.cost for step in plan.steps), 6) for plan in answer.plans
    )
    for method in methods:
        assert points(solve(scenario, metric, order="cost", method=method, **options)) == expected[:1]
        assert points(solve(scenario, metric, order="uniformity", method=method, **options)) == expected[-1:]


def methods_of(engine):
    return ["bounded"] if engine == "graph" else ["bounded", "weighted"]


@every_metric
@pytest.mark.parametrize("engine", [DOWNWARD, "pyperplan"])
@given(scenario=seeded(strategies.task))
@settings(max_examples=30)
def test_tasks_with_several_variables(scenario, metric, engine):
    agrees(scenario, metric, brute_force.of_task(scenario.task, metric), methods_of(engine), engine=engine)


@every_metric
@given(scenario=seeded(strategies.task, variables=(1,)))
def test_graphs_with_parallel_and_free_edges(scenario, metric):
    agrees(scenario, metric, brute_force.of_task(scenario.task, metric), ["bounded"], engine="graph")


@every_metric
@pytest.mark.parametrize("engine", ENGINES)
@given(city=seeded(strategies.grid), ignore=st.booleans())
@settings(max_examples=15)
def test_grids(city, ignore, metric, engine):
    expected = brute_force.of_grid(city, metric, ignore)
    agrees(city, metric, expected, methods_of(engine), engine=engine, ignore_zero_cost=ignore)


@every_metric
@pytest.mark.parametrize("engine", ENGINES)
@given(goal=seeded(strategies.savings), ignore=st.booleans())
@settings(max_examples=15)
def test_savings(goal, ignore, metric, engine):
    expected = brute_force.of_savings(goal, metric, ignore)
    agrees(goal, metric, expected, methods_of(engine), engine=engine, ignore_zero_cost=ignore)


@every_metric
@given(goal=seeded(strategies.savings_with_interest), ignore=st.booleans())
@settings(max_examples=40)
def test_savings_with_interest(goal, ignore, metric):
    agrees(goal, metric, brute_force.of_savings(goal, metric, ignore), ["bounded"], ignore_zero_cost=ignore)


@every_metric
@pytest.mark.parametrize("engine", ENGINES)
@given(goal=seeded(strategies.with_bills, base=strategies.savings))
@settings(max_examples=15)
def test_savings_with_bills(goal, metric, engine):
    agrees(goal, metric, brute_force.of_savings(goal, metric), methods_of(engine), engine=engine)


@every_metric
@given(goal=seeded(strategies.with_bills, base=strategies.savings_with_interest), ignore=st.booleans())
@settings(max_examples=50)
def test_savings_with_bills_and_interest(goal, ignore, metric):
    agrees(goal, metric, brute_force.of_savings(goal, metric, ignore), ["bounded"], ignore_zero_cost=ignore)


@every_metric
@given(goal=seeded(strategies.long_savings_with_bills))
@settings(max_examples=8)
def test_the_knapsack_meets_bills_as_the_balances_do(goal, metric):
    with patch.object(size_limits, "can_pick", lambda *_: False):
        by_balances = points(pareto_front(goal, metric, engine="graph"))
    with patch.object(size_limits, "can_spell_out", lambda *_: False):
        assert points(pareto_front(goal, metric, engine="graph")) == by_balances


@every_metric
@given(
    goal=seeded(strategies.savings_with_interest)
    | seeded(strategies.with_bills, base=strategies.savings_with_interest),
    ignore=st.booleans(),
    interest=st.booleans(),
)
@settings(max_examples=50)
def test_savings_by_the_means_for_very_fine_steps(goal, ignore, interest, metric):
    goal = goal if interest else replace(goal, interest=0)
    with (
        patch.object(size_limits, "can_spell_out", lambda *_: False),
        patch.object(forward_pass, "NARROWING_THRESHOLD", 0),
        patch.object(transition_rules, "FEW_OPTIONS", 0),
    ):
        agrees(
            goal, metric, brute_force.of_savings(goal, metric, ignore), ["bounded"], ignore_zero_cost=ignore
        )


@every_metric
@given(city=seeded(strategies.grid, side=5, costs=range(16)))
@settings(max_examples=12)
def test_many_levels_on_the_graph_engine(city, metric):
    agrees(city, metric, brute_force.of_grid(city, metric), ["bounded"], engine="graph")


@pytest.mark.slow
def test_the_integer_program_gives_the_front_that_branching_does(monkeypatch):
    city = strategies.grid(random.Random(3), side=9, costs=range(1, 25))
    settled, run = [], integer_program.run
    monkeypatch.setattr(integer_program, "run", lambda *arguments: settled.append(run(*arguments)))
    monkeypatch.setattr(count, "thin_out", lambda oracle: oracle.cheapest())
    with_program = pareto_front(city, "count", engine="graph")
    monkeypatch.setattr(count, "FEW_LEVELS", 1000)
    assert settled and len(with_program.plans) > 1
    assert points(with_program) == points(pareto_front(city, "count", engine="graph"))


@every_metric
def test_a_point_called_proven_on_the_way_is_on_the_final_front(metric, monkeypatch):
    monkeypatch.setattr("planning_core.runtime.watch.REPORT_EVERY", 0)
    claimed = set()

    def note(progress):
        claimed.update((plan.cost, plan.dispersion) for plan in progress.plans if plan.proven)

    answer = pareto_front(random_city(14, 14, levels=10, seed=4), metric, engine="graph", on_progress=note)
    assert claimed and claimed <= set(points(answer))
