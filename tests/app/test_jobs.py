"""Background jobs, and the cache of their answers."""

from dataclasses import replace

import pytest

from benchmarks.hard_tasks import hard_task
from planning_core import Answer, InputError, Plan, PlannerError, Step, pareto_front
from tests.support import children, eventually, preset
from ui.session import answer_cache
from ui.session.jobs import Job


def answer(status="optimal", steps=1):
    return Answer(status, "range", "graph", 0, (), (Plan(0, 0, True, (Step("go", 0, 0),) * steps),))


@pytest.mark.downward
@pytest.mark.parametrize("how", ["cancelled", "abandoned"])
def test_a_job_that_nobody_wants_ends_its_planner(how, scratch):
    wanted = [True]
    job = Job(lambda listener: pareto_front(hard_task(), on_progress=listener), lambda: bool(wanted))
    eventually(lambda: children(named=["--search"]))
    job.cancel() if how == "cancelled" else wanted.clear()
    job.wait(30)
    assert getattr(job, how) and job.result is job.error is None
    assert not children() and not list(scratch.iterdir())


@pytest.mark.parametrize(("raised", "shown"), [(InputError, InputError), (KeyError, PlannerError)])
def test_a_failure_becomes_the_jobs_error(raised, shown):
    def fail(_):
        raise raised("the cause")

    job = Job(fail, lambda: True)
    job.wait(30)
    assert isinstance(job.error, shown) and "the cause" in str(job.error)


def test_an_answer_that_was_cut_short_stays_with_its_owner():
    answer_cache.put("proven", "ann", answer())
    answer_cache.put("short", "ann", answer("timeout"))
    assert (
        answer_cache.get("proven", "bob")
        and answer_cache.get("short", "ann")
        and not answer_cache.get("short", "bob")
    )
    answer_cache.discard_private("short", "ann")
    assert not answer_cache.get("short", "ann")


def test_the_cache_is_bounded():
    for key in range(5):
        answer_cache.put(key, "ann", answer(steps=answer_cache.MAX_STEPS // 3))
    assert [key for key in range(5) if answer_cache.get(key, "ann")] == [3, 4]


def test_a_new_title_solves_nothing_again():
    city = preset("navigation", "river")
    assert answer_cache.fingerprint(city) == answer_cache.fingerprint(replace(city, title="Ours"))
    assert answer_cache.fingerprint(city) != answer_cache.fingerprint(replace(city, start=city.goal))
