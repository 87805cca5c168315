"""What is special to Changes. test_exactness.py compares it with brute force."""

import pytest

from planning_core import InputError, Navigation, pareto_front, random_city, solve
from planning_core.methods.catalog import METRICS
from tests.support import points


def test_a_level_that_comes_back_is_a_change_again():
    (plan,) = pareto_front(Navigation([[1, 3, 3, 5, 3]], (0, 0), (0, 4)), "changes", engine="graph").plans
    assert (plan.levels, plan.dispersion) == ([3, 3, 5, 3], 2)


def test_steps_without_a_level_are_skipped():
    city = Navigation([[1, 3, 0, 3]], (0, 0), (0, 3))
    assert points(pareto_front(city, "changes", engine="graph", ignore_zero_cost=True)) == [(6, 0)]


@pytest.mark.downward
@pytest.mark.slow
def test_the_one_pass_gives_the_front_that_a_planner_does():
    city = random_city(16, 16, levels=7, seed=2)
    traced = points(pareto_front(city, "changes", engine="graph"))
    assert len(traced) > 4 and traced == points(pareto_front(city, "changes", engine="fast-downward"))


def test_weights_that_fail_to_put_cost_first_are_refused(monkeypatch):
    city = Navigation([[2, 1] * 4 + [2], [2] * 9], (0, 0), (1, 8))
    options = {"method": "weighted", "engine": "pyperplan"}
    assert (
        points(solve(city, "changes", **options)) == points(pareto_front(city, "changes", engine="graph"))[:1]
    )
    monkeypatch.setattr(METRICS["changes"].compilation, "ranks", lambda task: 1)
    with pytest.raises(InputError, match="No weights fit"):
        solve(city, "changes", **options)
