"""Large payments become bills, and are never counted twice."""

import shlex

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planning_core import InputError, pareto_front, to_json
from planning_core.domains import MAX_BILL_NAME, bills_by_month, month_names
from planning_core.files import preview, read
from planning_core.files.budgets.history import bills, forecast
from tests.files.accounts import files, goal_of, household, monthly, preview_of, statement
from tests.support import opened

YEAR = household(range(1, 13))
FOURTEEN_MONTHS = YEAR + household([1, 2], 2026)
LAST_YEAR, THIS_YEAR = ("2025-02-10", "AVIVA 88123456", -600), ("2026-02-10", "AVIVA 88123999", -640.5)


def due(goal):
    """Return each payment of the plan's bills as its calendar month and amount."""
    months = zip(month_names(goal), bills_by_month(goal), strict=True)
    return sorted((name[:3], bill.amount) for name, paid in months for bill in paid)


def left(goal):
    return sum(goal.spare) - sum(amount for _, amount in due(goal))


def months_from_now(count):
    """Return the calendar month, from 1, that is this month of a forecast."""
    return (forecast.next_month() + count - 1) % 12 + 1


def test_a_payment_seen_once_leaves_its_month_and_the_average():
    transactions = [*household(), ("2025-04-12", "SUNWAY", -1400)]
    [holiday] = preview_of(transactions).unusual
    goal = goal_of(transactions, as_bill=holiday.names, repeat=24)
    assert goal.spare == (500,) * 24 and due(goal) == [("Apr", 1400)] * 2
    assert [(bill.name, bill.every) for bill in goal.bills] == [("SUNWAY", 12)]


def test_a_payment_in_each_of_two_years_is_one_offer():
    [insurance] = preview_of([*FOURTEEN_MONTHS, LAST_YEAR, THIS_YEAR]).unusual
    assert (insurance.months, insurance.bill_name) == (["Feb 2025", "Feb 2026"], "AVIVA")


@pytest.mark.parametrize("name", ["aviva", LAST_YEAR[1], THIS_YEAR[1]])
@pytest.mark.parametrize(
    ("rest", "earlier_date"),
    [
        (FOURTEEN_MONTHS, "2025-02-10"),
        (FOURTEEN_MONTHS, "2025-01-31"),
        (FOURTEEN_MONTHS, "2025-03-01"),  # the last twelve months have both
        (YEAR + household([1], 2026), "2025-02-10"),  # the later one is in a part month
    ],
)
def test_naming_either_year_gives_one_bill_of_the_latest_amount(rest, earlier_date, name):
    found = preview_of([*rest, (earlier_date, *LAST_YEAR[1:]), THIS_YEAR], as_bill=name, repeat=12)
    assert found.scenario.spare == (500,) * 12 and due(found.scenario) == [("Feb", 640.5)]
    assert not found.unusual


def test_a_second_policy_that_is_not_yet_renewed_stays_a_bill():
    home = ("2025-02-20", "AVIVA 7700", -400)
    goal = goal_of([*YEAR, *household([1], 2026), LAST_YEAR, home, THIS_YEAR], as_bill="aviva", repeat=12)
    assert due(goal) == [("Feb", 1040.5)]


def test_a_payment_in_a_first_part_month_is_a_bill():
    goal = goal_of([*household(), ("2024-12-20", "TAX", -900)], as_bill="TAX", repeat=12)
    assert goal.spare == (500,) * 12 and due(goal) == [("Dec", 900)]


def test_decembers_rent_is_not_januarys_that_has_slipped():
    goal = goal_of(YEAR, as_bill="row 2", repeat=12)
    assert due(goal) == [("Jan", 1200)] and left(goal) == 6000


@pytest.mark.parametrize(("paid", "months", "every"), [([2, 5], 6, 3), ([1, 7], 12, 6)])
def test_quarterly_and_half_yearly_payments_keep_their_rhythm(paid, months, every):
    transactions = household(range(1, months + 1)) + monthly("WATER", -450, 9, paid)
    [water] = preview_of(transactions).unusual
    goal = goal_of(transactions, as_bill=water.names, repeat=12)
    assert water.bill_period == every and [bill.every for bill in goal.bills] == [every]
    assert goal.spare == (500,) * 12 and len(due(goal)) == 12 // every


def test_a_rhythm_with_different_amounts_goes_on_with_the_latest():
    gas = [("2025-02-09", "GAS", -500), ("2025-05-09", "GAS", -350)]
    goal = goal_of(household() + gas, as_bill="GAS", repeat=12)
    assert dict(due(goal)) == {"Feb": 500, "May": 350, "Aug": 350, "Nov": 350}


def test_a_bill_after_the_end_of_the_plan_is_a_warning():
    found = preview_of(YEAR + monthly("TAX", -900, 9, [months_from_now(7)]), as_bill="TAX", repeat=6)
    assert found.scenario.spare == (500,) * 6 and not found.scenario.bills
    assert any("after the plan ends" in note for note in found.notes)


def test_a_payment_that_did_not_come_again_is_no_bill():
    transactions = [*FOURTEEN_MONTHS, ("2025-01-10", "SOFA", -900)]
    assert not preview_of(transactions).unusual[0].bill_name
    found = preview_of(transactions, as_bill="SOFA", repeat=12)
    assert not found.scenario.bills and any("last paid in Jan 2025" in note for note in found.notes)


def test_the_files_own_months_pay_each_bill_as_it_was():
    goal = goal_of([*FOURTEEN_MONTHS, LAST_YEAR, THIS_YEAR], as_bill="aviva")
    assert goal.spare == (500,) * 14
    assert [(bill.month, bill.amount, bill.every) for bill in goal.bills] == [(2, 600, None), (14, 640.5, 12)]


def test_a_payment_in_two_files_is_one_offer_and_overlaps_count_once():
    this_year = statement([*household([1, 2], 2026), THIS_YEAR])
    uploads = files(old=statement([*YEAR, LAST_YEAR]), new=this_year, copy=this_year)
    [insurance] = preview(uploads, target=1).unusual
    for names in insurance.names, "aviva":
        goal = read(uploads, target=1, as_bill=names, repeat=12)
        assert goal.spare == (500,) * 12 and due(goal) == [("Feb", 640.5)]


@pytest.mark.parametrize("label", ["2025-{:02}", "Month {}"])
def test_a_budgets_yearly_category_is_a_bill_beside_its_total(label):
    rows = [(label.format(month), 900 * (month == 3)) for month in range(1, 7)]
    lines = [f"{month},2000,1500,{insurance},{1500 + insurance}" for month, insurance in rows]
    uploads = files(budget="\n".join(["Month,Salary,Rent,Insurance,Total expenses", *lines]))
    [insurance] = preview(uploads, target=1).unusual
    found = preview(uploads, target=1, as_bill=insurance.names, repeat=12)
    [bill] = found.scenario.bills
    assert found.scenario.spare == (500,) * 12 and bill.amount == 900
    assert found.plan_months[bill.month - 1].based_on == insurance.months[0]


def test_a_typical_months_yearly_amounts_are_spread_already():
    text = "Income,\nSalary,2000\nExpenses,\nRent,900\nInsurance (yearly),8400"
    assert not preview(files(budget=text), target=1).unusual
    with pytest.raises(InputError, match="spread over the months"):
        opened(text, target=1, as_bill="Insurance")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"as_bill": "yacht"}, "--as-bill names 'yacht', which is not in the file"),
        ({"as_bill": "ACME PAYROLL"}, "no payment or category that counts as spending"),
        ({"as_bill": "Amount"}, "no payment or category that counts as spending"),
        ({"as_bill": "GROCER", "ignore": "GROCER"}, "no payment or category that counts as spending"),
    ],
)
def test_what_is_no_spending_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        goal_of(household(), **options)


def test_a_whole_month_is_no_bill():
    with pytest.raises(InputError, match="no payment"):
        opened("Month,Income,Expenses\nJan,900,1000\nFeb,900,100", target=1, as_bill="row 2")


def test_the_hint_names_an_option_that_works():
    transactions = [*FOURTEEN_MONTHS, LAST_YEAR, THIS_YEAR]
    words = shlex.split(goal_of(transactions).notes[-1])
    value = words[words.index("--as-bill") + 1].removesuffix(".")
    assert due(goal_of(transactions, as_bill=value, repeat=12)) == [("Feb", 640.5)]


def test_only_the_chosen_payment_is_stored_and_without_its_numbers():
    text = "AVIVA POL:MM0123456 XXXX4929 12-34-56 me@example.org " + "LONG " * 30
    goal = goal_of([*household(), ("2025-02-09", text, -900), ("2025-04-09", "SOFA", -800)], as_bill="aviva")
    [bill] = goal.bills
    assert bill.name.startswith("AVIVA POL LONG") and len(bill.name) <= MAX_BILL_NAME
    assert "SOFA" not in to_json(goal) and bills.bill_name("4929 1234") == bills.UNNAMED


def test_the_automatic_step_is_fine_enough_for_an_early_bill():
    """A step of 100 would do for the year's total, but not by the time of the bill."""
    transactions = household() + monthly("BONUS", 1590, 9) + [("2025-02-10", "ROOF", -4170)]
    goal = goal_of(transactions, as_bill="ROOF", step=None, target=1000)
    assert goal.step <= 10 and pareto_front(goal, engine="graph").status == "optimal"


@st.composite
def histories(draw, least_months):
    """Draw a statement with one large payment in its last year, each month's net without it, and its size."""
    nets = draw(st.lists(st.integers(-400, 900), min_size=least_months, max_size=26))
    paid_in = draw(st.integers(max(0, len(nets) - 12), len(nets) - 1))
    amount = draw(st.integers(90_000, 400_000)) / 100
    transactions = []
    for index, net in enumerate(nets):
        month = f"{2023 + index // 12}-{index % 12 + 1:02}"
        transactions += [(f"{month}-01", "RENT", net - 2500), (f"{month}-28", "ACME PAYROLL", 2500)]
        if index in (paid_in, paid_in - 12):
            transactions.append((f"{month}-10", "INSURER", -amount if index == paid_in else 50 - amount))
    return transactions, nets, amount


@given(histories(least_months=3), st.integers(1, 3))
def test_spare_money_less_bills_is_never_more_than_the_files_net(history, years):
    transactions, nets, amount = history
    own = goal_of(transactions, as_bill="INSURER")
    assert left(own) <= max(0, sum(row[2] for row in transactions)) + 1e-6
    goal = goal_of(transactions, as_bill="INSURER", repeat=12 * years)
    a_year = 12 * sum(nets[-12:]) / len(nets[-12:])
    assert [paid for _, paid in due(goal)] == [amount] * years
    assert years * (a_year - 12) <= sum(goal.spare) <= years * max(0, a_year) + 1e-6


@given(histories(least_months=12), st.integers(1, 3))
def test_with_a_full_year_a_bill_changes_nothing_in_all(history, years):
    transactions, _, _ = history
    plain, billed = (goal_of(transactions, repeat=12 * years, as_bill=name) for name in (None, "INSURER"))
    assert max(0, left(billed)) == pytest.approx(left(plain), abs=years)


@given(histories(least_months=3), st.sampled_from([None, 5, 12, 30]), st.booleans())
def test_the_totals_of_a_choice_are_those_of_its_option(history, repeat, is_bill):
    transactions = history[0] + monthly("TO SAVINGS", -150, 29, [1, 3], 2023)
    found = preview_of(transactions)
    as_bills = [amount for amount in found.unusual if is_bill and amount.bill_name]
    left_out = [amount for amount in found.unusual if amount not in as_bills]
    ignore, as_bill = ([name for one in chosen for name in one.names] for chosen in (left_out, as_bills))
    goal = goal_of(transactions, ignore=ignore, as_bill=as_bill, repeat=repeat)
    expected = sum(goal.spare), sum(goal.spare) - left(goal)
    assert found.totals_if(left_out, as_bills, repeat) == pytest.approx(expected)
