"""Pruning, and the two shortcuts of the Delta search, may save questions, and never change an answer."""

import numpy as np
from hypothesis import given

from planning_core import Pddl
from planning_core.api import build_task
from planning_core.compilations import h2_pruning
from planning_core.compilations.bounded import restrict
from planning_core.compilations.h2_pruning import prune_actions
from planning_core.engines.pyperplan import Pyperplan
from planning_core.methods.catalog import METRICS
from planning_core.methods.search import h2_check
from planning_core.methods.search.reordering import reorder_steps
from planning_core.model.compiled import unchanged
from planning_core.model.replay import replay
from planning_core.runtime.watch import Watch
from tests.core import brute_force, strategies
from tests.core.strategies import seeded


def chores(**needs):
    """Each chore is named for its cost, and may need another to be done first."""
    actions = "".join(
        f"(:action do-{name} :precondition (and {f'({first})' * bool(first)} (not ({name}))) "
        f":effect (and ({name}) (increase (total-cost) {name[1:]})))"
        for name, first in needs.items()
    )
    facts = "".join(f"({name})" for name in needs)
    domain = f"(define (domain d) (:predicates {facts}) (:functions (total-cost)) {actions})"
    problem = (
        f"(define (problem p) (:domain d) (:init) (:goal (and {facts})) (:metric minimize (total-cost)))"
    )
    return build_task(Pddl(domain, problem), METRICS["delta"], Watch())


@given(scenario=seeded(strategies.task))
def test_no_bound_with_a_plan_is_refuted(scenario):
    task = scenario.task
    for _, jump in brute_force.of_task(task, "delta"):
        assert not h2_check.refutes(restrict(task, task.all_levels, jump), Watch())


@given(scenario=seeded(strategies.task))
def test_pruning_keeps_a_cheapest_plan_for_every_bound(scenario):
    task = scenario.task
    for cost, jump in brute_force.of_task(task, "delta"):
        smaller = prune_actions(restrict(task, task.all_levels, jump), Watch().check, h2_check.MAX_WORK)
        assert task.cost[Pyperplan(task, Watch()).solve(smaller).actions].sum() == cost


def test_pruning_drops_a_step_into_a_dead_end():
    domain = """(define (domain d) (:predicates (whole) (left) (right))
      (:action force :effect (and (left) (not (whole))))
      (:action ease :effect (left)) (:action finish :precondition (and (left) (whole)) :effect (right)))"""
    problem = "(define (problem p) (:domain d) (:init (whole)) (:goal (and (right) (whole))))"
    task = build_task(Pddl(domain, problem), METRICS["range"], Watch())
    kept = prune_actions(unchanged(task), Watch().check, h2_check.MAX_WORK).origin
    assert [task.actions[index].name for index in kept] == ["ease", "finish"]


def test_pruning_that_runs_out_of_work_keeps_every_action(monkeypatch):
    task = chores(c1="", c9="c1", c5="c9")
    refutable = restrict(task, task.all_levels, 7)
    monkeypatch.setattr(h2_pruning, "MAX_TOTAL_WORK", 1)
    assert prune_actions(refutable, Watch().check, h2_check.MAX_WORK) is refutable


def test_a_jump_that_every_order_needs_is_seen_without_search():
    task = chores(c1="", c9="c1", c5="c9")
    assert [h2_check.refutes(restrict(task, task.all_levels, jump), Watch()) for jump in (7, 8)] == [
        True,
        False,
    ]


def test_reordering_keeps_what_must_come_first():
    task = chores(c1="", c9="", c3="c1", c7="", c5="c3")
    costs = task.cost.tolist()
    order = reorder_steps(task, np.array([costs.index(cost) for cost in (1, 9, 3, 7, 5)]), Watch())
    replay(task, order)
    assert task.cost[order].tolist() == [1, 3, 5, 7, 9]
