import datetime

import pytest

from planning_core import InputError
from tests.files.test_grids import workbook
from tests.support import opened

FORMS = {
    "spare": "month,spare\nJan,1200\nFeb,350\nMar,0\n",
    "one column": "Spare\n1,200\n350\n0\n",
    "income and expenses": "Month,INCOME,Expenses\nJan,3000,1800\nFeb,3000,2650\nMar,3000,3000\n",
    "negative expenses": "Month,Income,Expenses\nJan,3000,-1800\nFeb,3000,-2650\nMar,3000,-3000\n",
    "dollars": 'Month,Spare\nJan,"$1,200.99"\nFeb,$350.00\nMar,$0.00\n',
    "euros": "Monat;Spare\nJan;1.200,50 €\nFeb;350,00 €\nMär;0,00 €\n".encode("cp1252"),
    "title and total": "Our budget\n\nMonth\tSpare\nJan\t1200\n\nFeb\t350\nMar\t0\nTotal\t1550\n".encode(
        "utf-16"
    ),
    "units": "month,spare\n-,-\nJan,1200\nFeb,350\nMar,-\n",
    "units in brackets": "month,spare\n,(EUR)\nJan,1200\nFeb,350\nMar,0\n",
    "full width": "month，spare\nJan，１２００\nFeb，３５０\nMar，０\n",
    "fenced": "```csv\nmonth,spare\nJan,1200\nFeb,350\nMar,0\n```\n",
    "in the red": "month,spare\nJan,1200\nFeb,425\nMar,(75)\n",
    "newest first": "month,spare\n2027-03,0\n2027-02,350\n2027-01,1200\n",
    "workbook": workbook(
        [["Month", "Spare"], *([datetime.date(2027, m, 1), x] for m, x in ((1, 1200), (2, 350), (3, 0)))]
    ),
}


@pytest.mark.parametrize("content", FORMS.values(), ids=list(FORMS))
def test_the_same_budget_however_it_was_saved(content):
    assert opened(content, target=1000, step=50).spare == (1200, 350, 0)


@pytest.mark.parametrize(
    "dates", ["46388 46419", "202701 202702", "20270115 20270215", "15/1/2027 15/2/2027"]
)
def test_the_first_month_however_it_was_written(dates):
    rows = "".join(f"{date},5\n" for date in dates.split())
    assert opened(f"month,spare\n{rows}", target=5).first_month == "2027-01"


def test_a_first_month_with_nothing_to_spare_is_a_month():
    assert opened("month,spare\nJan,-\nFeb,5\n", target=5).spare == (0, 5)
    assert opened("spare\n-\n5\n", target=5).spare == (0, 5)


def test_what_was_read_and_assumed_is_reported():
    goal = opened("month,spare\nNov 2027,£100.50\nDec 2027,-£5\n", target=50)
    assert (goal.currency, goal.first_month, goal.step) == ("£", "2027-11", 5)
    assert all(said in " ".join(goal.notes) for said in ("In the red", "Dec 2027", "Cents", "deposit step"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("month,amount\nJan,5", "--spare amount"),
        ("month,spare\nJan,5\nFeb,lots", "'lots'"),
        ("month,spare\nJan,1,200\nFeb,5", "put the amount in quotes"),
        ("month,spare\nJan,$5\nFeb,€5", "is not in"),
        ("spare\n" + "5\n" * 200, "120 months"),
    ],
    ids=["header", "word", "split", "currencies", "long"],
)
def test_a_refusal_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        opened(content, target=5)
