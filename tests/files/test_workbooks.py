"""What workbooks store in place of a number: formulas, their placeholders, and merged cells."""

import io

import pytest
import xlsxwriter

from planning_core import InputError
from tests.files.test_grids import workbook
from tests.support import opened

BUDGET = [["Month", "Income", "Expenses"], ["Jan", 3000, 2200], ["Feb", 3200, 2800]]


def made(rows, more=lambda sheet, book: None):
    """By XlsxWriter, which stores 0 as every formula's result."""
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet("Main")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        more(sheet, book)
    return data.getvalue()


@pytest.mark.parametrize("write", [made, workbook])
def test_plain_formulas_are_worked_out(write):
    rows = [[1, "=A1*2+0.5", "=SUM(A1:B1)"], ["=ROUND(B1,0)", "=-(A1-$C$1)/2", "=MAX(A1:C1,7)"]]
    city = opened(write(rows))
    assert city.grid == ((1, 2.5, 3.5), (3, 1.25, 7)) and "worked out" in city.notes[0]


def test_a_formula_may_refer_to_another_sheet():
    rows = [*BUDGET, ["Mar", "='My pay'!A1", "=C2"]]
    content = made(rows, lambda sheet, book: book.add_worksheet("My pay").write(0, 0, 2900))
    assert opened(content, target=1).spare == (800, 400, 700)


@pytest.mark.parametrize("write", [made, workbook])
@pytest.mark.parametrize(
    "formula", ["=VLOOKUP(1,A1:B1,2)", "=B2", "=1/0", "=A1&A1", "=2**3", "=__import__(1)"]
)
def test_other_formulas_are_refused_by_cell(write, formula):
    with pytest.raises(InputError, match=r"formula \(B2\)"):
        opened(write([[1, 2], [3, formula]]))
    with pytest.raises(InputError, match=r"formula \(B2\)"):
        opened(write([["Month", "Spare"], ["Jan", formula], ["Feb", 5]]), target=1)


def test_a_saved_result_is_trusted():
    content = made([[1, 2], [3]], lambda sheet, _: sheet.write_formula("B2", "=VLOOKUP(1,A1:B1,2)", None, 2))
    assert opened(content).grid == ((1, 2), (3, 2))


def test_an_array_formula_is_neither_zeros_nor_walls():
    content = made([[1, 2, 3]], lambda sheet, _: sheet.write_array_formula("A2:C3", "{=A1:C1*2}"))
    with pytest.raises(InputError, match=r"formula \(A2\)"):
        opened(content)


def test_merged_cells_of_a_grid_show_their_value():
    def merge(sheet, _):
        sheet.merge_range("A1:C1", "Our town")
        sheet.merge_range("A3:B4", 7)

    assert opened(made([[], [1, 2, 3], [None, None, 4], [None, None, 5]], merge)).grid == (
        (1, 2, 3),
        (7, 7, 4),
        (7, 7, 5),
    )


def test_merged_headings_of_a_budget_hold_for_their_columns():
    def merge(sheet, _):
        sheet.merge_range("A1:A2", "Month")
        sheet.merge_range("B1:C1", "Income")
        sheet.merge_range("D1:E1", "Expenses")

    rows = [[], [None, "Anna", "Ben", "Flat", "Aldi"], ["Jan", 2000, 1000, 1200, 1000]]
    assert opened(made(rows, merge), target=1).spare == (800,)


def test_an_amount_merged_over_months_is_refused_by_cell():
    rows = [["", "Jan", "Feb"], ["Income", 3000, 3200], ["Food", 500, 600], ["Rent"]]
    with pytest.raises(InputError, match=r"Row 4, column 3 .*merged with B4"):
        opened(made(rows, lambda sheet, _: sheet.merge_range("B4:C4", 1200)), target=1)


def test_number_formats_name_the_currency_and_mark_percentages():
    def formats(sheet, book):
        sheet.write("B2", 3000, book.add_format({"num_format": "#,##0.00 [$€-407]"}))
        sheet.write_column("D1", ["Kept", 0.27, 0.125], book.add_format({"num_format": "0%"}))

    goal = opened(made(BUDGET, formats), target=1)
    assert (goal.spare, goal.currency) == ((800, 400), "€")


def test_two_sheets_with_different_budgets_need_a_choice():
    content = workbook(BUDGET, [["Month", "Spare"], ["Jan", 1], ["Feb", 2]])
    with pytest.raises(InputError, match="--sheet Sheet1"):
        opened(content, target=1)
    assert opened(content, target=1, sheet="sheet1").spare == (1, 2)
    with pytest.raises(InputError, match="There are: 'Sheet', 'Sheet1'"):
        opened(content, target=1, sheet="Plan")
    assert opened(workbook(BUDGET, [["Month", "Spare"], ["Jan", 800], ["Feb", 400]]), target=1).spare == (
        800,
        400,
    )
