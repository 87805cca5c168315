"""Lists of bills, as they are pasted from spreadsheets."""

from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planning_core import Bill, InputError, Savings
from planning_core.files import is_ambiguous_date, read_bill, read_bill_list

GOAL = Savings(0, 10, [500] * 24, first_month="2027-01")
BILLS = [Bill("Car insurance", 420.5, 3, 12), Bill("Holiday", 1800, 7)]


def bills_in(text):
    return [read_bill(GOAL, *row) for row in read_bill_list(text).rows]


@pytest.mark.parametrize("has_heading", [False, True])
@pytest.mark.parametrize("order", list(permutations(range(4))))
def test_columns_come_in_any_order(order, has_heading):
    rows = [["Car insurance", "$420.50", "Mar 2027", "yearly"], ["Holiday", "1,800", "July", ""]]
    if has_heading:
        rows.insert(0, ["Bill", "Amount due", "Due date", "How often"])
    text = "".join("\t".join(row[index] for index in order) + "\r\n" for row in rows)
    assert bills_in(text) == BILLS and not read_bill_list(text).remarks


@pytest.mark.parametrize(
    "text",
    [
        'Name,Amount,Month,Repeat\nCar insurance,420.50,2027-03,annual\nHoliday,"1,800",2027-07,once',
        "Posten;Betrag;Fällig;Turnus\nCar insurance;420,50 €;01.03.2027;jährlich\nHoliday;1.800 €;1.7.2027;",
        "Car insurance\t£420.50\t01/03/2027\tevery 12 months\nHoliday\t£1,800.00\t15/07/2027\tone-off",
        "Car insurance\t420.5\t3/1/27\tAnnually\nHoliday\t1800\t7/15/27",
        "Car insurance\t46447\t420.5\tyearly\nHoliday\t46569\t1800",
        "Car insurance\t3\t420.5\t12\nHoliday\t7\t1800",
        "Car insurance\t-420.50\tMar-27\tyearly\nHoliday\t(1,800)\tJul-27",
        "| Bill | Cost | When | Repeats |\n|---|---|---|---|\n"
        "| Car insurance | 420.50 | March | yearly |\n| Holiday | 1800 | July | |",
        "Car insurance   420.50   15 Mar 2027   yearly\nHoliday   1800   July 4, 2027",
        "Our bills\nName\tPer month\tAmount\tDue\tEvery\tNotes\nCar insurance\t35\t420.5\tMar\t12\tAviva\n"
        "Holiday\t150\t1800\tJul\t\t\n\t\t\nTotal\t185\t2220.5",
    ],
)
def test_the_forms_that_budgets_have(text):
    assert bills_in(text) == BILLS


@pytest.mark.parametrize("name", ["May", "Annual", "Annual service", "Total gym", "<b>*x*</b>", "Nov trip"])
def test_a_name_may_look_like_something_else(name):
    assert bills_in(f"{name}\t90\tJune\tyearly") == [Bill(name, 90, 6, 12)]


def test_whatever_is_left_out_or_assumed_is_said():
    text = "Our bills\nName\tAmount\tDue\tNotes\nTax\t-90\t3\tonline\nTotal\t-90"
    assert read_bill_list(text).remarks == [
        "The line 'Our bills' was left out as a title.",
        "The column with 'Notes' was not used.",
        "The row 'Total' was left out as a total.",
        "A bare number under Due was taken as that month of the plan.",
        "The amounts were negative, and were taken as money paid out.",
    ]


def test_wrong_cells_are_kept_as_they_are():
    rows = read_bill_list("Tax\t90\tMar\nGym\t5OO\tsoon\nRefund\t-20\tMay").rows
    assert rows[1:] == [("Gym", "5OO", "soon", ""), ("Refund", "-20", "May", "")]


def test_the_order_of_dates_is_never_guessed():
    rows = read_bill_list("Tax\t90\t01/03/2027\nGym\t50\t01/04/2027").rows
    assert [is_ambiguous_date(row.due) for row in rows] == [True, True]


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="at most 200 bills, and this list has 201"):
        read_bill_list("Tax\t90\tMar\n" * 201)


CELLS = st.sampled_from(["", "Tax", "Name", "Due", "90", "-3", "1e999", "Mar", "1/2/27", "weekly", '"', "²"])


@given(st.lists(st.lists(CELLS, max_size=5), max_size=5), st.sampled_from("\t,; |"))
@settings(max_examples=200)
def test_any_text_is_read_or_refused_in_words(rows, separator):
    try:
        found = read_bill_list("\n".join(map(separator.join, rows))).rows
    except InputError:
        return
    assert len(found) <= len(rows)
