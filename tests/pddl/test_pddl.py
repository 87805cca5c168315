"""PDDL tasks from text to answer: costs, refusals, notes and features beyond STRIPS."""

import pytest

from benchmarks.hard_tasks import exploding_task
from planning_core import InputError, Pddl, pareto_front, solve
from planning_core.files.loading import read
from planning_core.files.raw.text import File
from tests.support import children, points, preset

pytestmark = pytest.mark.downward

DOMAIN = """(define (domain d) (:requirements :adl :action-costs)
  (:predicates (a) (b) (c)) (:functions (total-cost) (price))
  (:action first :parameters () :effect (and (a) {first}))
  (:action second :parameters () :precondition (a) :effect (and (b) (increase (total-cost) 1)))
  {more})"""
PROBLEM = "(define (problem p) (:domain d) (:init (= (total-cost) 0) {init}) (:goal {goal}) {metric})"


def task(cost="5", first=None, more="", init="", goal="(b)", metric="(:metric minimize (total-cost))"):
    """Return a task of two actions in a row, with the given parts filled in."""
    domain = DOMAIN.format(first=first or f"(increase (total-cost) {cost})", more=more)
    return Pddl(domain, PROBLEM.format(init=init, goal=goal, metric=metric), names=("d.pddl", "p.pddl"))


@pytest.mark.parametrize(
    ("scenario", "cost"),
    [
        (task("2.0"), 3),
        (task("1e3"), 1001),
        (task("2.5"), 3.5),
        (task("(+ 1 (* 2 (price)))", init="(= (price) 3)"), 8),
        (task(first="(increase (total-cost) 2) (increase (total-cost) 4)"), 7),
    ],
    ids=["2.0", "1e3", "fraction", "expression", "two increases"],
)
def test_costs_are_right_however_they_are_written(scenario, cost):
    assert pareto_front(scenario).plans[0].cost == cost


@pytest.mark.parametrize(
    ("scenario", "cause"),
    [
        (task("-1"), "action 'first' costs -1, which is negative"),
        (task("(/ 1 3)"), "action 'first' .* more than 3 decimals"),
        (task(first="(when (c) (increase (total-cost) 2))"), "first"),
        (task(first="(decrease (price) 1)"), "numeric task"),
        (task(more="(:durative-action slow :parameters ())"), "d.pddl, line 5.*temporal task"),
        (task(more="(:action open"), r"d.pddl, line \d"),
        (task(goal="(z)"), r"p.pddl, line 1"),
        (task(goal="(and " * 200 + "(b)" + ")" * 200), "100"),
        (Pddl(task().domain, task().domain), "both domains"),
    ],
    ids=[
        "negative",
        "third",
        "conditional",
        "numeric",
        "temporal",
        "unclosed",
        "undeclared",
        "deep",
        "twice",
    ],
)
def test_a_refusal_names_the_cause_and_the_place(scenario, cause):
    with pytest.raises(InputError, match=cause):
        pareto_front(scenario)


@pytest.mark.parametrize(
    ("scenario", "status", "note"),
    [
        (task(metric=""), "optimal", "no :metric"),
        (task("1"), "optimal", "only one cost"),
        (task("(price)"), "unsolvable", "price"),
    ],
    ids=["no metric", "one cost", "no value"],
)
def test_notes(scenario, status, note):
    answer = pareto_front(scenario)
    assert answer.status == status and note in " ".join(answer.notes)


def test_marks_wide_text_pasted_spaces_and_swapped_files():
    scenario = task()
    files = (
        File("p", scenario.problem.encode("utf-16")),
        File("d", scenario.domain.replace(" ", "\xa0").encode("utf-8-sig")),
    )
    assert points(pareto_front(read(files))) == [(6, 4)]


def test_delta_keeps_an_action_that_does_not_help_the_goal():
    stretch = "(:action stretch :parameters () :effect (and (c) (increase (total-cost) 3)))"
    assert points(pareto_front(task(more=stretch), "delta")) == [(6, 4), (9, 2)]


def test_free_actions_can_be_left_out():
    answer = pareto_front(task("0"), "count", ignore_zero_cost=True)
    assert points(answer) == [(1, 1)] and [step.level for step in answer.plans[0].steps] == [None, 1]


@pytest.mark.parametrize("method", ["bounded", "weighted"])
@pytest.mark.parametrize(
    ("scenario", "steadiest"),
    [
        (preset("pddl", "lift"), (48, 0)),
        (task(goal="(or (b) (c))"), (6, 4)),
        (task(more="(:derived (c) (and (a) (b)))", goal="(c)"), (6, 4)),
        (task(init="(b)"), (0, 0)),
    ],
    ids=["conditional", "disjunction", "derived", "done"],
)
def test_beyond_strips(scenario, steadiest, method):
    assert points(solve(scenario, order="uniformity", method=method)) == [steadiest]


@pytest.mark.slow
def test_a_task_that_explodes_in_grounding_ends_at_the_limit(scratch):
    answer = pareto_front(exploding_task(), time_limit=1)
    assert answer.status == "timeout" and "still being grounded" in answer.notes[0]
    assert not children() and not list(scratch.iterdir())
