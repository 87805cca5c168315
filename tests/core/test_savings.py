"""Savings as a saver sees them: effort, interest, fine steps, overshoot and standing orders."""

import math
import random
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planning_core import InputError, Savings, pareto_front, random_savings, solve, to_json
from planning_core.domains import deposits, finer_step, overshoot, standing_orders, statement
from planning_core.engines.knapsack import Knapsack
from planning_core.files.stored.share_links import pack, unpack
from planning_core.model.errors import PlannerError
from planning_core.reports.compiled_task import compiled_files
from planning_core.runtime.watch import Watch
from tests.support import DOWNWARD, METRICS, opened, points, preset

FOUR_MONTHS = Savings(1000, 125, [625, 375, 500, 250], saved=100, interest=80)


@pytest.mark.slow
@pytest.mark.parametrize("metric", METRICS)
@given(st.integers(1, 12), st.sampled_from([1, 5, 10, 25, 100]), st.integers(1, 12), st.integers(0, 3000))
@settings(max_examples=20)
def test_equal_months_give_the_even_plan_and_nothing_else(metric, months, step, steps, slack):
    amount = step * steps
    goal = Savings(months * amount, step, [amount + slack % (40 * step)] * months)
    (plan,) = pareto_front(goal, metric, engine="graph").plans
    assert deposits(plan) == [amount] * months


def test_effort_takes_only_the_decimals_that_it_needs():
    assert points(pareto_front(Savings(1200, 10, [2000] * 12))) == [(3, 0)]
    costs = [step.cost for step in pareto_front(Savings(200, 50, [900, 700, 1000])).plans[0].steps]
    assert costs == [0.4, 0.6, 1]
    assert all(type(plan.cost) is int for plan in pareto_front(preset("savings", "paper")).plans)


def test_effort_is_exact_for_large_amounts():
    assert points(pareto_front(Savings(10**11, 10**10, [10**12] * 2), engine="graph")) == [(0.5, 0)]


@pytest.mark.parametrize("metric", ["range", "delta", "changes"])
def test_whole_dollars(metric):
    assert points(pareto_front(Savings(1200, 1, [2000] * 12), metric)) == [(3, 0)]


@pytest.mark.parametrize("metric", ["range", "changes"])
def test_whole_dollars_in_unequal_months(metric):
    dice = random.Random(1)
    answer = pareto_front(Savings(12_000, 1, [dice.randint(1100, 2000) for _ in range(12)]), metric)
    assert answer.status == "optimal" and deposits(answer.plans[-1]) == [1000] * 12
    assert sum(deposits(answer.plans[0])) == 12_000 and len(answer.plans) >= 12


@pytest.mark.parametrize("metric", ["range", "changes"])
@pytest.mark.parametrize("seed", range(3))
def test_the_knapsack_gives_the_front_that_the_balances_do(metric, seed, monkeypatch):
    goal = random_savings(14, most_steps=20, seed=seed)
    by_knapsack = points(pareto_front(goal, metric, engine="graph"))
    monkeypatch.setattr("planning_core.domains.savings.size_limits.can_pick", lambda most: False)
    assert by_knapsack == points(pareto_front(goal, metric, engine="graph"))


def test_interest_comes_before_the_deposit_and_compounds_to_the_yearly_rate():
    months = statement(Savings(0, 1, [0] * 12, saved=1000, interest=5), [0] * 11 + [100])
    assert months[-1].balance == pytest.approx(1150)
    assert sum(month.interest for month in months) == pytest.approx(50)


def test_interest_alone_can_reach_the_target_to_within_half_a_cent():
    goal = Savings(1050, 50, [100] * 12, saved=1000, interest=5)
    assert points(pareto_front(goal)) == [(0, 0)]
    assert pareto_front(replace(goal, target=1051)).plans[0].cost > 0


def test_out_of_reach_counts_the_interest():
    goal = Savings(1300, 100, [400] * 3, interest=5)
    assert "by $96: the largest deposits, with $4 of interest, come to $1,204" in pareto_front(goal).notes[-1]
    assert pareto_front(replace(goal, target=1204)).status == "optimal"


@pytest.mark.parametrize("rate", [-1, 100.5, math.nan, math.inf, "4", True, None])
def test_a_bad_rate_is_refused(rate):
    with pytest.raises(InputError, match="interest must be a yearly percentage from 0 to 100"):
        replace(FOUR_MONTHS, interest=rate)


@pytest.mark.parametrize("engine", [DOWNWARD, "pyperplan"])
def test_an_engine_that_cannot_take_interest_says_so(engine):
    with pytest.raises(InputError, match=f"The {engine} engine cannot take savings with interest"):
        pareto_front(FOUR_MONTHS, engine=engine)


def test_the_weighted_method_cannot_take_interest_or_very_fine_steps():
    with pytest.raises(InputError, match="weighted method cannot take savings with interest"):
        solve(FOUR_MONTHS, method="weighted")
    with pytest.raises(InputError, match=r"weighted method cannot take deposit steps as fine as \$1"):
        compiled_files(Savings(1200, 1, [2000] * 12), "changes", "cost", Watch())


def test_deposits_that_miss_the_target_are_discarded(monkeypatch):
    monkeypatch.setattr(Knapsack, "cheapest", lambda self, *_: (self._menu.actions([0, 0, 0, 0]), 0))
    with pytest.raises(PlannerError, match="discarded"):
        pareto_front(FOUR_MONTHS)


def test_interest_is_stored_only_where_there_is_some():
    assert opened(to_json(FOUR_MONTHS), "goal.json") == unpack(pack(FOUR_MONTHS)) == FOUR_MONTHS
    assert "interest" not in to_json(replace(FOUR_MONTHS, interest=0.0))


def test_a_wide_overshoot_is_noted_with_a_step_that_comes_closer():
    goal = Savings(3650, 100, [500] * 120)
    answer = pareto_front(goal)
    assert answer.notes[-1] == (
        "The steadiest plan passes the target by $8,350, because deposits come in steps of $100. "
        "A step of $5 would come closer."
    )
    assert not overshoot(goal, deposits(answer.plans[0]))


def test_no_step_is_blamed_for_what_was_saved_already_or_for_a_table():
    assert not pareto_front(Savings(100, 50, [200] * 3, saved=900)).notes
    assert finer_step(Savings(110, 100, [200] * 3, effort=[0, 1, 2]), [100] * 3) is None


@pytest.mark.parametrize(
    ("amounts", "said"),
    [
        ([300] * 4, "$300 every month"),
        ([0] * 4, "nothing"),
        ([600, 600, 600, 700], "$600 a month until January 2030, then $700"),
        ([0, 200, 200, 0], "nothing in November 2029, $200 a month until January 2030, then nothing"),
    ],
)
def test_standing_orders(amounts, said):
    assert standing_orders(Savings(0, 100, [800] * 4, first_month="2029-11"), amounts) == said
