"""Months and bills as people type them, and the options that take them."""

from dataclasses import replace

import pytest

from planning_core import Bill, InputError, Savings, to_json
from planning_core.cli import main
from planning_core.files import File, read, read_month, read_repeat
from tests.files.accounts import goal_of, household

GOAL = Savings(500, 50, [400] * 18, bills=[Bill("Tyres", 300, 4)], first_month="2027-05")


def with_options(**options):
    return read([File("goal.json", to_json(GOAL).encode())], **options)


@pytest.mark.parametrize(
    ("text", "month"),
    [
        ("May", 1),
        ("april", 12),
        ("Dez. 2027", 8),
        ("12/2027", 8),
        ("1.6.2027", 2),
        ("28 Jun", 2),
        ("Dec 2029", 32),
    ],
)
def test_a_month_is_placed_in_the_plan(text, month):
    assert read_month(GOAL, text) == month


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Apr 2027", "before the plan's first month, May 2027"),
        ("06/07/2027", "does not show which month"),
        ("soon", "is not a month"),
        ("", "is not a month"),
        ("0", "counted from 1"),
    ],
)
def test_an_unclear_month_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_month(GOAL, text)


def test_a_year_needs_a_first_month():
    assert read_month(replace(GOAL, first_month=None), "March") == 3
    with pytest.raises(InputError, match="no first month"):
        read_month(replace(GOAL, first_month=None), "March 2027")


@pytest.mark.parametrize("text", ["weekly", "every 4 weeks", "sometimes"])
def test_a_repeat_must_be_whole_months(text):
    with pytest.raises(InputError, match="how often a bill comes"):
        read_repeat(text)


def test_options_add_bills_and_replace_the_rest():
    bills = [
        "Insurance:£1,420.50:Mar 2028:yearly",
        "Car 2: tax:90:Jun",
        {"name": "Gym", "amount": 5, "month": 1},
    ]
    goal = with_options(bills=bills, cushion=20.5, skip=["Aug,Dec 2027", 1], effort="share")
    added = Bill("Insurance", 1420.5, 11, 12), Bill("Car 2: tax", 90, 2), Bill("Gym", 5, 1)
    assert goal == replace(
        GOAL, bills=[*GOAL.bills, *added], cushion=20.5, skip=[1, 4, 8, 16], effort="share"
    )


@pytest.mark.parametrize(
    ("bill", "cause"),
    [
        ("Roof", "is not written like"),
        (":5:Jun", "needs a name"),
        ("Roof:-5:Jun", "cannot be negative"),
        ("Roof:5:Jan 2029", "after the plan's last month, October 2028"),
    ],
)
def test_a_bad_bill_is_refused(bill, cause):
    with pytest.raises(InputError, match=cause):
        with_options(bills=[bill])


def test_the_automatic_step_counts_a_given_bill():
    assert goal_of(household(), step=None).step == 25
    transactions = [*household(), ("2025-01-20", "CAFE", -3)]
    assert goal_of(transactions, step=None, bills=["Roof:496:Jan"]).step == 2


def test_the_command_takes_the_options(tmp_path, capsys):
    path = tmp_path / "goal.json"
    path.write_text(to_json(GOAL))
    assert main(["front", str(path), "--bill", "Roof:900:Jun", "--cushion", "0.5", "--skip", "May"]) == 3
    assert "'Roof' cannot be paid in June 2027" in "".join(capsys.readouterr())
