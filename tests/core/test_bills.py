"""Bills, the cushion, skipped months and effort by share, and the advice that comes with them."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given, settings

from planning_core import Bill, InputError, Savings, pareto_front, random_savings, to_json
from planning_core.domains import (
    MAX_BILLS,
    deposits,
    finer_step,
    head_start,
    overshoot,
    statement,
    unmet_bill,
    with_bill_delayed,
)
from planning_core.engines.knapsack import Knapsack, forward_pass
from planning_core.files import from_json, pack, unpack
from planning_core.model.errors import PlannerError
from tests.core import strategies
from tests.core.strategies import seeded
from tests.support import points

# The example in appendix E of Regulation X, whose year starts in July.
TAXES = [Bill("County tax", 500, 1), Bill("School tax", 360, 3), Bill("County tax", 700, 6)]
ROOF = Savings(0, 100, [300] * 6, bills=[Bill("Roof", 900.5, 2)], first_month="2027-01")
ANY_GOAL = seeded(strategies.with_bills, base=strategies.savings) | seeded(
    strategies.with_bills, base=strategies.savings_with_interest
)


def has_plan(goal):
    return pareto_front(goal, engine="graph").status == "optimal"


def test_a_bill_is_paid_after_the_interest_and_the_deposit():
    goal = Savings(0, 1, [500] * 3, saved=100, interest=100, bills=[Bill("Water", 150.5, 1, every=2)])
    growth = 2 ** (1 / 12)
    first, second, third = (month.balance for month in statement(goal, [60, 0, 200]))
    assert first == pytest.approx(100 * growth + 60 - 150.5)
    assert third == pytest.approx(second * growth + 200 - 150.5)


def test_the_cushion_is_checked_only_after_a_bill():
    goal = Savings(0, 100, [100] * 4, bills=[Bill("Tyres", 100, 4), Bill("Free", 0, 1)], cushion=300)
    assert deposits(pareto_front(goal, engine="graph").plans[0]) == [100] * 4


@pytest.mark.parametrize(("cushion", "amount"), [(0, 780), (260, 1040)])
def test_the_head_start_is_the_one_in_the_escrow_regulation(cushion, amount):
    goal = Savings(0, 10, [200] * 12, bills=TAXES, cushion=cushion)
    assert head_start(goal) == (amount, 130)
    assert f"With ${amount:,} more at the start, one even deposit of $130" in pareto_front(goal).notes[-1]
    assert pareto_front(goal).notes[-1].endswith("and leave $70 in the tightest month.")
    assert head_start(replace(goal, saved=amount, target=amount)) is None


@given(ANY_GOAL)
@settings(max_examples=150)
def test_a_head_start_makes_its_even_deposit_enough_and_no_less_would(goal):
    found = head_start(goal)
    if found:
        spare = [0 if month in goal.skip else found.deposit for month in range(1, len(goal.spare) + 1)]
        assert all(amount <= most for amount, most in zip(spare, goal.spare, strict=True))
        even = replace(goal, spare=spare, effort=None)
        assert has_plan(replace(even, saved=goal.saved + found.amount))
        assert not has_plan(replace(even, saved=goal.saved + found.amount - 1))


def test_the_first_bill_that_cannot_be_met_is_named_with_two_fixes():
    answer = pareto_front(ROOF)
    assert answer.status == "unsolvable"
    assert answer.notes[-1].startswith(
        "The bill 'Roof' cannot be paid in February 2027: even the largest deposits fall $300.50 short. "
        "There is a plan with $301 more at the start, or with that bill 2 months later, in April 2027."
    )


def test_of_a_months_bills_the_one_that_empties_the_account_is_named():
    goal = replace(ROOF, bills=[Bill("Small", 100, 2), Bill("Large", 700, 2), Bill("Last", 5, 2)])
    assert unmet_bill(goal)[:4] == (goal.bills[1], 2, 200, 205)


def test_a_delay_never_hides_a_payment_past_the_end():
    assert unmet_bill(replace(ROOF, bills=[Bill("Fees", 950, 3, every=3)])).months_later is None


@given(ANY_GOAL)
@settings(max_examples=150)
def test_each_fix_gives_a_plan_and_is_the_least_that_does(goal):
    unmet = unmet_bill(goal)
    if not unmet:
        assert has_plan(goal) or "target is out of reach" in pareto_front(goal).notes[-1]
        return
    assert has_plan(replace(goal, saved=goal.saved + unmet.more_at_start))
    assert not has_plan(replace(goal, saved=goal.saved + unmet.more_at_start - 1))
    for delay in range((unmet.months_later or 0) + 1):
        delayed = replace(goal, bills=with_bill_delayed(goal, unmet.bill, delay))
        assert has_plan(delayed) == (delay == unmet.months_later)


def test_a_target_out_of_reach_counts_the_bills():
    goal = replace(ROOF, target=1500, bills=[Bill("Roof", 400, 3)])
    assert "by $100: the largest deposits, less $400 of bills, come to $1,400" in pareto_front(goal).notes[-1]


def test_money_for_bills_or_for_the_cushion_is_no_overshoot():
    goal = Savings(0, 100, [300] * 4, bills=[Bill("Holiday", 600, 3)], cushion=300)
    assert not overshoot(goal, [300, 300, 300, 0])
    assert overshoot(goal, [300] * 4) == 600


def test_an_overshoot_is_blamed_on_an_early_bill_and_not_on_the_step():
    goal = Savings(0, 100, [500] * 12, bills=[Bill("Insurance", 750, 2)])
    assert finer_step(goal, [400] * 12) is None
    note = pareto_front(goal).notes[0]
    assert "with $4,050 unspent, because it keeps up the deposits that an early bill needs" in note
    assert finer_step(replace(goal, bills=[Bill("Insurance", 720, 12)]), [100] * 12) == 20


def test_deposits_that_miss_a_bill_are_discarded(monkeypatch):
    goal = Savings(0, 100, [300] * 3, bills=[Bill("Roof", 200, 1)], interest=1)
    monkeypatch.setattr(Knapsack, "cheapest", lambda self, *_: (self._menu.actions([0, 2, 2]), 0))
    with pytest.raises(PlannerError, match="discarded"):
        pareto_front(goal)


def test_budgets_that_are_searched_a_few_at_a_time_give_the_same_front(monkeypatch):
    goal = replace(random_savings(12), bills=[Bill("Roof", 2000, 5)], target=2500, interest=4)
    together = points(pareto_front(goal, "changes"))
    monkeypatch.setattr(forward_pass, "MAX_SHARED_LABELS", 0)
    assert points(pareto_front(goal, "changes")) == together


def test_by_share_the_easiest_plan_takes_the_same_share_of_every_month():
    goal = Savings(1000, 10, [200, 400, 1000, 400], effort="share")
    assert deposits(pareto_front(goal, engine="graph").plans[0]) == [100, 200, 500, 200]


def test_with_equal_months_share_is_the_default_formula():
    goal = Savings(1000, 30, [410] * 4)
    assert points(pareto_front(replace(goal, effort="share"))) == points(pareto_front(goal))


def test_effort_by_share_is_exact_for_large_amounts():
    goal = Savings(2 * 10**11, 10**10, [10**12, 10**12 - 1, 0], effort="share")
    assert pareto_front(goal, engine="graph").plans[0].cost == 3.02  # each is a hair over 1.5


@pytest.mark.parametrize("step", [1, 100])
def test_a_skipped_month_has_no_level_and_does_not_count(step):
    goal = Savings(3300, step, [2000] * 7 + [0] + [2000] * 4, skip=[8])
    (plan,) = pareto_front(goal, engine="graph").plans
    assert (plan.dispersion, plan.steps[7].action, plan.steps[7].level) == (0, "save 8 0", None)
    assert set(plan.levels) == {300}


def test_the_new_fields_are_stored_only_where_they_are_set():
    goal = replace(
        ROOF, bills=[Bill("=Water, “hot”", 60.5, 1, 3), *ROOF.bills], cushion=9.5, skip=[3], effort="share"
    )
    assert from_json(to_json(goal)) == unpack(pack(goal)) == goal
    assert json.loads(to_json(goal))["bills"][1] == {"name": "Roof", "amount": 900.5, "month": 2}
    assert set(json.loads(to_json(Savings(1, 1, [1])))) == {"version", "kind", "target", "step", "spare"}


def test_a_typed_file_may_quote_its_numbers_and_use_capitals():
    typed = """{"kind": "savings", "target": 0, "step": 100, "spare": [300, 300], "Effort": "Share",
        "cushion": "$50", "skip": ["2"], "Bills": [{"Name": "007", "Amount": "1,200.50", "Month": "1"}]}"""
    assert from_json(typed) == Savings(
        0, 100, [300, 300], effort="share", cushion=50, skip=[2], bills=[Bill("007", 1200.5, 1)]
    )


def bill(**fields):
    return {"bills": [{"name": "Roof", "amount": 5, "month": 1, **fields}]}


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (bill(amount=-5), "'Roof' cannot be negative"),
        (bill(amount=math.nan), "'Roof' must be a number"),
        (bill(amount=math.inf), "'Roof' can be at most"),
        (bill(amount=True), "'Roof' must be a number"),
        (bill(name=" "), "Bill 1 has no name"),
        (bill(name=7), "name must be text"),
        (bill(name="x" * 81), "at most 80 characters"),
        (bill(month=7), "due in month 7, but the last month is 6"),
        (bill(month=0), "month of the bill 'Roof' must be from 1"),
        (bill(every=0), "between payments of 'Roof' must be from 1"),
        (bill(evry=12), "has the key 'evry'"),
        ({"bills": [{"amount": 5, "month": 1}]}, "Bill 1 has no name"),
        ({"bills": ["Roof"]}, "Bill 1 must have a name, an amount and a month"),
        ({"bills": bill()["bills"] * (MAX_BILLS + 1)}, "at most 200 bills"),
        ({"cushion": -1}, "cushion cannot be negative"),
        ({"skip": [7]}, "month to skip must be from 1 to 6"),
        ({"effort": "fair"}, "or the word 'share'"),
    ],
)
def test_bad_fields_are_refused_by_name(fields, cause):
    with pytest.raises(InputError, match=cause):
        replace(ROOF, **fields)
