"""Replay on the grounded task cannot catch a task that was misread. An interpreter of the PDDL can."""

import pytest

from planning_core import Pddl, pareto_front
from tests.pddl.interpreter import World
from tests.pddl.random_tasks import random_task
from tests.support import points

pytestmark = pytest.mark.downward
OTHERS = ["range", "count", "changes"]


def assert_agrees_with_interpreter(domain, problem, metric, **options):
    world, answer = World(domain, problem), pareto_front(Pddl(domain, problem), metric, **options)
    assert points(answer) == world.front(metric)
    assert answer.status == ("optimal" if answer.plans else "unsolvable")
    for plan in answer.plans:
        assert world.costs_of(step.action for step in plan.steps) == plan.levels


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_a_random_task_has_the_front_that_its_text_means(seed):
    metric = "delta" if seed % 2 else OTHERS[seed // 2 % len(OTHERS)]
    assert_agrees_with_interpreter(*random_task(seed, metric), metric)


def test_the_interpreter_finds_a_known_front():
    domain = """(define (domain d) (:action walk :effect (and (b) (increase (total-cost) 1)))
      (:action jog :precondition (b) :effect (increase (total-cost) 5))
      (:action sprint :precondition (b) :effect (and (c) (increase (total-cost) 9))))"""
    world = World(domain, "(define (problem p) (:init) (:goal (c)) (:metric minimize (total-cost)))")
    assert world.front("delta") == [(10, 8), (15, 4)] and world.front("count") == [(10, 2)]
