"""Heavy solves leave the server's process, and get a planner's slots and limits."""

from functools import partial

import pytest

from planning_core import InputError, pareto_front, random_city
from planning_core.model import LimitReached
from planning_core.runtime import core_slots, is_crowded
from planning_core.runtime.watch import Watch
from tests.support import children, points, preset
from ui.session import dispatch
from ui.tradeoff.solving import answer_at_limit

pytestmark = pytest.mark.slow

CITY = random_city(20, 20, levels=6)
ENDLESS = partial(pareto_front, random_city(40, 40, levels=60), "count", engine="pyperplan")


def ignore(progress):
    pass


def in_worker(solve, listener=ignore, **options):
    return dispatch.run(solve, listener, 60, is_heavy=True, **options).result


def test_a_light_solve_stays_and_a_heavy_one_moves_to_a_worker(monkeypatch):
    solve = partial(pareto_front, CITY, engine="graph")
    monkeypatch.setattr(dispatch, "LIGHT_SECONDS", 60)
    light = dispatch.run(solve, ignore, 60)
    monkeypatch.setattr(dispatch, "LIGHT_SECONDS", -1)
    heavy = dispatch.run(solve, ignore, 60)
    assert (light.used_worker, heavy.used_worker) == (False, True)
    assert points(light.result) == points(heavy.result) == points(solve())


@pytest.mark.parametrize(
    "scenario", [CITY, preset("streets", "bypass"), preset("savings", "paper")], ids=type
)
def test_a_worker_gives_the_same_answer(scenario):
    solve = partial(pareto_front, scenario, "changes", engine="graph")
    assert in_worker(solve).plans == solve().plans


def test_a_refusal_comes_back_as_itself():
    with pytest.raises(InputError, match="graph engine takes only"):
        in_worker(partial(pareto_front, preset("pddl", "workshop"), engine="graph"))


def test_the_memory_limit_holds(monkeypatch, scratch):
    monkeypatch.setattr(dispatch, "MEMORY_LIMIT", 20)
    with pytest.raises(LimitReached):
        in_worker(ENDLESS)
    answer = in_worker(ENDLESS, on_limit=partial(answer_at_limit, "count", "pyperplan", 60))
    assert (answer.status, answer.notes) == ("memout", ("The memory limit of 20 MB was reached.",))
    assert not children(named=["worker"]) and not list(scratch.iterdir())


def test_it_waits_for_a_slow_slot_and_can_be_cancelled_there(monkeypatch):
    class Cancelled(Exception):
        pass

    def cancel_when_waiting(progress):
        if progress.message == core_slots.WAITING:
            raise Cancelled

    monkeypatch.setattr(core_slots, "slow", core_slots.Slots(1))
    with core_slots.slow.hold(Watch()), pytest.raises(Cancelled):
        in_worker(ENDLESS, cancel_when_waiting)
    assert not children(named=["worker"])


@pytest.mark.downward
def test_auto_takes_the_graph_engine_while_the_slots_are_full(monkeypatch):
    monkeypatch.setattr(core_slots, "quick", core_slots.Slots(1))
    ring = preset("navigation", "ring-road")
    with core_slots.quick.hold(Watch()):
        assert is_crowded() and pareto_front(ring).engine == "graph"
    assert pareto_front(ring).engine == "fast-downward"
