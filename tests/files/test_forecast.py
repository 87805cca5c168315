"""The spare money that is made from a history never promises more than there is."""

import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planning_core import InputError, pareto_front
from planning_core.files.budgets.history.deficits import cover_deficits
from tests.files.accounts import goal_of, household, monthly, preview_of
from tests.support import opened

NETS = st.lists(st.integers(-3000, 3000), min_size=1, max_size=18)


def budget(nets):
    rows = [f"{2024 + index // 12}-{index % 12 + 1:02},{4000 + net},4000" for index, net in enumerate(nets)]
    return "\n".join(["Month,Income,Expenses", *rows])


@given(NETS)
def test_the_spare_money_adds_up_to_what_the_file_nets(nets):
    goal = opened(budget(nets), target=1, step=100)
    assert sum(goal.spare) == max(0, sum(nets))
    assert all(0 <= spare <= max(0, net) for spare, net in zip(goal.spare, nets, strict=True))


@given(NETS)
def test_a_year_of_forecast_is_no_more_than_a_year_at_the_recent_average(nets):
    recent = nets[-12:]
    goal = opened(budget(nets), target=1, step=100, repeat=12)
    yearly = max(0, 12 * sum(recent) / len(recent))
    assert yearly - 12 <= sum(goal.spare) <= yearly  # each average is rounded down


@given(st.lists(st.integers(-3000, 3000), min_size=12, max_size=12), st.integers(1, 30))
def test_a_forecast_of_any_length_pays_for_the_deficits_in_it(nets, months):
    goal = opened(budget(nets), target=1, step=100, repeat=months)
    first = int(goal.first_month[-2:]) - 1
    assert sum(goal.spare) <= max(0, sum(nets[(first + index) % 12] for index in range(months)))


@given(
    st.dates(datetime.date(2024, 1, 1), datetime.date(2025, 11, 30)),
    st.integers(1, 28),
    st.integers(1, 28),
    st.integers(-300, 900),
)
def test_the_last_thirty_days_count_as_one_month(start, pay_day, rent_day, left):
    days = [start + datetime.timedelta(offset) for offset in range(30)]
    transactions = [(day.isoformat(), "CAFE", -10) for day in days]
    for text, day_of_month, amount in ("ACME PAYROLL", pay_day, 1300 + left), ("RENT", rent_day, -1000):
        first_due = next((day for day in days if day.day == day_of_month), days[0])
        transactions.append((first_due.isoformat(), text, amount))
    goal = goal_of(transactions, repeat=12)
    assert len(set(goal.spare)) == 1
    assert max(0, left - 20) <= goal.spare[0] <= max(0, left + 20)  # a café day or two may fall outside


def test_a_deficit_comes_out_of_the_nearest_months_and_the_earlier_first():
    assert cover_deficits([300, 300, -400, 300, 300]) == [300, 0, 0, 200, 300]
    assert cover_deficits([-100, 300, 300], is_cycle=True) == [0, 300, 200]


def test_pay_that_slips_to_the_first_is_moved_back():
    costs = monthly("RENT", -2300, 2, range(1, 13)) + monthly("CAFE", -1, 30, [12])
    late = {3, 6, 9}
    pay = [
        (f"2025-{month + 1:02}-01" if month in late else f"2025-{month:02}-28", "ACME PAYROLL", 2500)
        for month in range(1, 13)
    ]
    assert sum(goal_of(costs + pay).spare) == 2399
    assert sorted(goal_of(costs + pay, repeat=12).spare) == [199] + [200] * 11


def test_a_part_month_at_either_end_is_left_out_of_the_forecast():
    ends = [("2024-12-28", "ACME PAYROLL", 2500), ("2025-07-01", "RENT", -1200)]
    found = preview_of(household() + ends, repeat=12)
    assert found.scenario.spare == (500,) * 12
    assert {month.based_on for month in found.plan_months} == {
        None,
        *(f"{name} 2025" for name in ("Jan", "Feb", "Mar", "Apr", "May", "Jun")),
    }


def test_less_than_a_month_makes_no_forecast():
    with pytest.raises(InputError, match="only 11 day"):
        goal_of([("2025-03-10", "ACME PAYROLL", 2500), ("2025-03-20", "CAFE", -5)], repeat=12)


def test_since_leaves_out_the_earlier_months():
    goal = goal_of([*household(), ("2025-01-09", "CAR", -400)], since="2025-03")
    assert (goal.first_month, goal.spare) == ("2025-03", (500,) * 4)


@pytest.mark.parametrize(("since", "cause"), [("March", "such as 2026-01"), ("2027-01", "Jun 2025")])
def test_a_wrong_since_is_refused(since, cause):
    with pytest.raises(InputError, match=cause):
        goal_of(household(), since=since)


def test_one_rich_month_does_not_set_a_step_that_misses_the_target():
    goal = opened(budget([90] * 11 + [20000]), target=20900)
    assert goal.step <= 90
    assert pareto_front(goal, engine="graph").status == "optimal"


@pytest.mark.parametrize(("month", "last_day"), [(2, 28), (4, 30)])
def test_a_short_month_is_whole_on_its_last_day(month, last_day):
    transactions = [
        *monthly("ACME PAYROLL", 2000, 1, [month - 1, month]),
        *monthly("RENT", -900, 31, [month - 1]),
        *monthly("RENT", -1200, last_day, [month]),
    ]
    assert sorted(goal_of(transactions, repeat=12).spare) == [800, *[950] * 10, 1100]
