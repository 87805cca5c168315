"""One typical month with no dates. Unless a case says otherwise, 3,350 comes in and 1,900 goes out.

A slash between spaces ends a line.
"""

import io

import openpyxl
import pytest

from planning_core import InputError
from planning_core.files.budgets.history.unusual import Kind
from planning_core.files.budgets.reader import read_budget
from planning_core.files.budgets.recognition import is_budget
from planning_core.files.budgets.splitting import split_budget
from planning_core.files.tables.questions import Question
from tests.support import opened

LEFT = 1450
INCOME = "Income,Amount / Wages,3100 / Etsy,250 / Total income,3350"
SPENDING = "Expenses,Amount / Rent,1200 / Aldi,520 / Travel,180 / Total expenses,1900"
BOTH = f"{INCOME} /  / {SPENDING}"
GROUPS = (
    "Housing / Rent,1000 / Zappo,200 / Subtotal,1200 /  / Food / Aldi,400 / Lidl,120 / Subtotal,520 /  / "
    "Daily living / Bus,180 / Gym, / Subtotal,180"
)
SAVINGS = "Savings / Emergency fund,300 / Holiday,100 / Total savings,400"
VERSIONS = (
    "Income,Budget,Actual,Difference / Wages,3350,3300,-50 / Total,3350,3300,-50 /  / "
    "Expenses,Budget,Actual,Difference / Rent,1200,1200,0 / Phone plan,700,800,100 / "
    "Total,1900,2000,100 /  / "
    "Left over,1450,1300,-150"
)
TWO_PEOPLE = "Item,Ann,Bob / Salary,2000,1350 / Rent,600,600 / Food,400,300"

READ = {
    "sections": f"Household budget /  / {BOTH} /  / Left over,1450",
    "a bare list": "Salary,3350 / Rent,1200 / Groceries,700",
    "a title with a year": "Budget,2026 / Salary,3350 / Rent,1200 / Groceries,700",
    "signs": "Item,Amount / Salary,3350 / Rent,-1200 / Aldi,-700 / Total,1450",
    "only two totals": "Monthly income,3350 / Monthly expenses,1900",
    "no totals": "INCOME / Wages,3100 / Etsy,250 / EXPENSES / Rent,1200 / Aldi,700",
    "totals as headings": "Income,3350 / Wages,3100 / Etsy,250 / Expenses,1900 / Rent,1200 / Aldi,700",
    "totals without labels": (
        "Income / Wages,3100 / Etsy,250 / ,3350 /  / Expenses / Rent,1200 / Aldi,700 / ,1900"
    ),
    "subtotals": f"{INCOME} /  / {GROUPS} /  / Total expenses,1900 / Balance,1450",
    "a summary above": f"Summary / Total income,3350 / Total expenses,1900 / Left over,1450 /  / {BOTH}",
    "a summary below": f"{BOTH} /  / Summary / Income,3350 / Expenses,1900 / Net,1450 / Savings rate,43%",
    "a summary across": f"Income,Expenses,Left over / 3350,1900,1450 /  / {BOTH}",
    "a summary of groups": (
        f"{INCOME} /  / {GROUPS} /  / Summary / Housing,1200 / Food,520 / Daily living,180 / "
        "Total expenses,1900 / Left over,1450"
    ),
    "side by side": (
        "Income,Amount,,Expenses,Amount,,Summary / Wages,3100,,Rent,1200,,Income,3350 / "
        "Other,250,,Other,520,,Expenses,1900 / Total,3350,,Travel,180,,Left,1450 / ,,,Total,1900"
    ),
    "side by side with no gap": "Income,,Expenses, / Wages,3350,Rent,1200 / ,,Aldi,700",
    "due days and notes": (
        "Item,Due,Amount,Notes,% of income / Salary,25,3350,after tax,100% / Rent,1,1200,up 50 in May,36% / "
        "Food,,700,,21%"
    ),
    "due dates": (
        "Item,Amount,Due date,Paid / Salary,3350,2026-01-25, / Rent,1200,2026-01-01,yes / Food,700,,"
    ),
    "ordinal days": "Salary,25th,3350 / Rent,1st,1200 / Food,,700",
    "numbered lines": "1,Salary,3350 / 2,Rent,1200 / 3,Food,700",
    "two people": "Item,Ann,Bob,Total / Salary,2000,1350,3350 / Rent,600,600,1200 / Food,700,,700",
    "frequencies": (
        "Item,Amount,Frequency / Salary,40200,Yearly / Rent,3600,Quarterly / Food,120,Weekly / "
        "Bus,180,Monthly"
    ),
    "converted frequencies": (
        "Item,Amount,How often,Per month / Salary,3350,monthly,3350 / Rent,1200,monthly,1200 / "
        "School,2800,termly,700"
    ),
    "every period": "Item,Weekly,Monthly,Yearly / Salary,773.08,3350,40200 / Rent,438.46,1900,22800",
    "a column for each period": (
        "Income,Weekly,Monthly,Yearly / Salary,,3350, /  / Expenses,Weekly,Monthly,Yearly / Food,120,, / "
        "Rent,,1200, / Insurance,,,1200 / Holiday,,,960 / Total,120,1200,2160"
    ),
    "a period in the label": "Salary,3350 / Rent,1800 / Insurance (yearly),1200",
    "a yearly section": "Income / Pay,3350 /  / Monthly bills / Rent,1800 /  / Annual bills / Zappo,1200",
    "a yearly budget": "Annual budget / Salary,40200 / Rent,22800",
    "a column for each side": (
        "Item,Income,Expenses / Wages,3100, / Rent,,1200 / Etsy,250, / Aldi,,700 / Total,3350,1900"
    ),
    "types": "Item,Type,Amount / Wages,Income,3100 / Rent,Expense,1200 / Etsy,Income,250 / Aldi,Expense,700",
    "types last": "Item,Amount,Type / Etsy,3350,Income / Rent,1200,Expense / Aldi,700,Expense",
    "categories written once": (
        "Category,Item,Amount / Income,Wages,3100 / ,Etsy,250 / Home,Rent,1200 / ,Zappo,700"
    ),
    "an empty actual column": "Item,Planned,Actual,Difference / Salary,3350,,3350 / Rent,1900,0,1900",
    "savings from what is left": f"{BOTH} /  / Left over,1450 /  / {SAVINGS}",
    "savings as what is left": f"{BOTH} /  / Savings,1450",
    "pay after tax": "Gross salary,4350 / Income tax,1000 / Net pay,3350 /  / Rent,1200 / Food,700",
    "figures for other periods": f"{BOTH} / Annual expenses,22800 / Left a month,1450 / Left per year,17400",
    "a yearly and a monthly salary": "Annual salary,40200 / Monthly salary,3350 / Rent,1200 / Day care,700",
    "amounts due": "Item,Amount due,Due date / Salary,3350,25 / Rent,1200,1 / Food,700,3",
    "debts with their payments": (
        "Pay,3350 / Rent,1800 /  / Debts,Balance,Payment / Visa,2000,60 / Loan,900,40"
    ),
    "words that only sound like periods": (
        "Pay,3350 /  / Daily living / New year party,700 / Food,1200 / Total daily living,1900"
    ),
    "German": (
        "Einnahmen;Betrag / Gehalt;3.100,00 € / Kindergeld;250,00 € / Summe;3.350,00 € /  / "
        "Ausgaben;Betrag;Turnus / Miete;1.800,00 €;monatlich / Versicherung;1.200,00 €;jährlich"
    ),
    "French": "Revenus / Salaire;3350 /  / Dépenses / Loyer;1200 / Courses;700 / Total;1900 /  / Reste;1450",
    "Spanish": "Concepto,Tipo,Importe / Nómina,Ingreso,3350 / Alquiler,Gasto,1200 / Mercadona,Gasto,700",
}

# Each with what the file leaves over after each of the replies.
ASKED = {
    "planned and actual": (VERSIONS, [1300, 1450]),
    "two columns without a total": (TWO_PEOPLE, [1450, 1000, 450]),
    "a debt below the net": (f"{BOTH} / Left over,1450 /  / Debts / Car loan,900", None),
    "a debt among the bills": ("Salary,3350 / Rent,1900 / Mortgage,180000", [-178550, 1450]),
    "savings so far": ("Salary,3350 / Rent,1900 / Savings,12000", [-10550, 1450]),
    "a wrong balance": (f"{BOTH} / Balance,1000", [1000, 1450]),
    "a wrong net": (f"{BOTH} / Left over,1000", [1000, 1450]),
    "a wrong total": (BOTH.replace("1900", "1800"), None),
    "a wrong summary": (f"{INCOME} /  / {GROUPS} /  / Summary / Housing,1100", [1450, 350]),
    "a group's head": ("Salary,3350 /  / Car,300 / Fuel,200 / Tax,100 /  / Rent,1600", [1450, 1150]),
    "pay given twice": ("Annual salary,48000 / Take home pay,3350 / Rent,1900", [1450, 5450]),
    "versions in two blocks": (
        "Income,Budget,Actual,,Summary,Budget,Actual / Wages,3000,3350,,Total income,3000,3350 / "
        "Total,3000,3350,,Total expenses,1800,1900 / ,,,,Net,1200,1450 /  / "
        "Home,Budget,Actual,,Daily living,Budget,Actual / Rent,1100,1200,,Groceries,600,600 /  / "
        "Savings,Budget,Actual / Emergency fund,100,100",
        [1450, 1200],
    ),
    "an unknown first line": ("Zappo,250 / Salary,3100 / Rent,1900", [1450, 950, 1200]),
}

REFUSED = {
    "a rough amount": ("Salary,3350 / Rent,about 1200 or so / Food,700", "Row 2, column 2"),
    "a word for an amount": ("Salary,3350 / Rent,tbd / Food,700", "'tbd'"),
    "an unknown frequency": ("Item,Amount,Frequency / Pay,3350,monthly / School,900,termly", "'termly'"),
    "a counted frequency": ("Item,Amount,Frequency / Pay,3350,monthly / Tax,90,10 times a year", "frequency"),
    "an unclear period": ("Salary,3350 / Weekly shop,400", "one payment"),
    "periods that disagree": ("Item,Monthly,Yearly / Salary,3350,40200 / Rent,1200,9000", "another period"),
    "a wrong total of two": ("Item,Ann,Bob,Total / Salary,2000,1350,3000 / Rent,600,600,1200", "not the sum"),
    "no income": (SPENDING, "no income"),
    "thousands": ("Budget in thousands / Salary,3.3 / Rent,1.2", "thousands"),
    "transactions": (
        "Description,Amount / Salary,3000 / Cafe,-4 / Cafe,-5 / Salary,3000",
        "No months|no dates",
    ),
    "payees": ("Payee,Amount / Salary,3000 / Cafe,-4 / Rent,-500", "No months|no dates"),
}


def lines(text):
    return text.replace(" / ", "\n")


def read(text, **options):
    return read_budget({"budget.csv": [split_budget(lines(text))]}, options)


def left_over(budget):
    assert budget.error is None
    (month,) = budget.history.months
    return month.net


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines(text).splitlines():
            sheet.append([int(cell) if cell.isdecimal() else cell or None for cell in line.split(",")])
    book.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("text", READ.values(), ids=list(READ))
def test_a_typical_month_is_recognised_and_read(text):
    assert left_over(read(text)) == LEFT
    assert is_budget(split_budget(lines(text)))


@pytest.mark.parametrize(("text", "results"), ASKED.values(), ids=list(ASKED))
def test_what_is_unclear_is_asked_and_each_reply_settles_it(text, results):
    question = read(text).error
    assert isinstance(question, Question)
    if results:
        assert [left_over(read(text, **{one.option: one.value})) for one in question.replies] == results


@pytest.mark.parametrize(("text", "cause"), REFUSED.values(), ids=list(REFUSED))
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        opened(lines(text), target=1000)


@pytest.mark.parametrize("ending", ["", " /  / Left over,1050"])
def test_savings_count_and_can_be_left_out(ending):
    text = f"{BOTH} /  / {SAVINGS}{ending}"
    budget = read(text)
    assert left_over(budget) == LEFT - 400
    assert [(one.kind, one.total) for one in budget.unusual] == [
        (Kind.OWN_SAVINGS, -300),
        (Kind.OWN_SAVINGS, -100),
    ]
    values = [value for one in budget.unusual for value in budget.option_values(one)]
    assert left_over(read(text, ignore=values[:1])) == LEFT - 100
    assert left_over(read(text, ignore=values)) == LEFT


def test_a_copy_of_a_sheet_is_not_added_to_it():
    with pytest.raises(InputError, match="same money"):
        opened(workbook(Income=INCOME, Bills=SPENDING, Old=SPENDING), name="budget.xlsx", target=1000)


def test_a_category_is_not_taken_for_the_net_where_nothing_is_left():
    assert left_over(read("Income / Wages,2000 / Expenses / Rent,1200 / Food,500 / Zappo,300")) == 0


@pytest.mark.parametrize(
    ("sheets", "spare"),
    [
        ({"Income": "Wages,3100 / Etsy,250", "Expenses": "Rent,1200 / Aldi,700"}, [LEFT]),
        ({"One": INCOME, "Two": SPENDING}, [LEFT]),
        ({"Summary": "Income,3350 / Expenses,1900", "Income": INCOME, "Expenses": SPENDING}, [LEFT]),
        ({"Income": INCOME, "Expenses": SPENDING, "Savings": "Emergency fund,300"}, [LEFT - 300]),
        ({"January": BOTH, "February": "Salary,3000 / Rent,1200"}, [LEFT, 1800]),
    ],
)
def test_sheets_are_read_together(sheets, spare):
    assert list(opened(workbook(**sheets), name="budget.xlsx", target=1000).spare) == spare
