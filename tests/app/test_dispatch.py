"""Heavy solves leave the server's process, and get a planner's slots and limits."""

from functools import partial

import pytest

from planning_core import Answer, InputError, pareto_front, random_city
from planning_core.runtime import core_slots, is_crowded
from planning_core.runtime.watch import Watch
from tests.support import children, points, preset
from ui.session import dispatch

pytestmark = pytest.mark.slow

CITY = random_city(20, 20, levels=6)
UNFINISHED = Answer("timeout", "range", "pyperplan", 0, (), ())
ENDLESS = partial(pareto_front, random_city(40, 40, levels=60), "count", engine="pyperplan")


def ignore(progress):
    pass


def test_a_light_solve_stays_and_a_heavy_one_is_given_up(monkeypatch):
    solve = partial(pareto_front, CITY, engine="graph")
    monkeypatch.setattr(dispatch, "LIGHT", 60)
    assert points(dispatch.here_if_light(solve, ignore)) == points(solve())
    monkeypatch.setattr(dispatch, "LIGHT", 0.05)
    assert dispatch.here_if_light(ENDLESS, ignore) is None


@pytest.mark.parametrize(
    "scenario", [CITY, preset("streets", "bypass"), preset("savings", "paper")], ids=type
)
def test_apart_gives_the_same_answer(scenario):
    solve = partial(pareto_front, scenario, "changes", engine="graph")
    assert dispatch.apart(solve, ignore, 60, UNFINISHED).plans == solve().plans


def test_a_refusal_comes_back_as_itself():
    with pytest.raises(InputError, match="graph engine takes only"):
        dispatch.apart(
            partial(pareto_front, preset("pddl", "workshop"), engine="graph"), ignore, 60, UNFINISHED
        )


def test_the_memory_limit_holds(monkeypatch, scratch):
    monkeypatch.setattr(dispatch, "MEMORY_LIMIT", 20)
    answer = dispatch.apart(ENDLESS, ignore, 60, UNFINISHED)
    assert (answer.status, answer.notes) == ("memout", ("The memory limit of 20 MB was reached.",))
    assert not children(named=["apart"]) and not list(scratch.iterdir())


def test_it_waits_for_a_slow_slot_and_can_be_cancelled_there(monkeypatch):
    class Cancelled(Exception):
        pass

    def cancel_when_waiting(progress):
        if progress.message == core_slots.WAITING:
            raise Cancelled

    monkeypatch.setattr(core_slots, "slow", core_slots.Slots(1))
    with core_slots.slow.hold(Watch()), pytest.raises(Cancelled):
        dispatch.apart(ENDLESS, cancel_when_waiting, 60, UNFINISHED)
    assert not children(named=["apart"])


@pytest.mark.downward
def test_auto_takes_the_graph_engine_while_the_slots_are_full(monkeypatch):
    monkeypatch.setattr(core_slots, "quick", core_slots.Slots(1))
    ring = preset("navigation", "ring-road")
    with core_slots.quick.hold(Watch()):
        assert is_crowded() and pareto_front(ring).engine == "graph"
    assert pareto_front(ring).engine == "fast-downward"
