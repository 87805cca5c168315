"""The options that a question suggests lead to the right figures."""

import pytest

from planning_core import InputError
from tests.files.accounts import household, statement
from tests.support import opened

UNSIGNED = [(day, text, abs(amount)) for day, text, amount in household(range(1, 4))]


def spare(text, **options):
    return opened(text, target=1, step=10, **options).spare


def replies(text):
    with pytest.raises(InputError) as asked:
        spare(text)
    return {reply.option: reply.value for reply in asked.value.replies}


def test_a_statement_without_signs_is_asked_for_its_income_and_never_for_its_spare_money():
    assert replies(statement(UNSIGNED)) == {"income": "ACME PAYROLL"}
    assert spare(statement(UNSIGNED), income="ACME PAYROLL") == (500,) * 3


def test_turnover_rows_do_not_become_spending():
    turnover = [("2025-03-31", "Debit turnover", 6000), ("2025-03-31", "Credit turnover", 7500)]
    assert spare(statement(UNSIGNED + turnover), income="ACME PAYROLL") == (500,) * 3


def test_expenses_does_not_overrule_a_rows_own_credit_flag():
    flagged = [(*row, "CR" if "PAYROLL" in row[1] else "") for row in UNSIGNED]
    assert spare(statement(flagged, "Date,Description,Amount,Type"), expenses="Amount") == (500,) * 3


@pytest.mark.parametrize("heading", ["Account", "Kontonummer", "Ours", ""])
def test_an_account_number_is_no_money(heading):
    rows = [(*row, 4455667788) for row in household(range(1, 4))]
    assert spare(statement(rows, f"Date,Description,Amount,{heading}")) == (500,) * 3


def test_numbered_headings_are_not_amounts_in_an_unknown_currency():
    rows = [(*row, "", "") for row in household(range(1, 4))]
    found = opened(statement(rows, "Date,Description,Amount (EUR),REF1,REF2"), target=1)
    assert (found.spare, found.currency) == ((500,) * 3, "€")


def test_without_a_header_the_balance_shows_which_column_is_money_in():
    rows = ["2025-01-01,Opening pay,,900.00,900.00", "2025-01-14,Cash,30.00,,870.00"]
    rows += ["2025-01-20,Market,45.00,,825.00", "2025-01-30,Cash,60.00,,765.00"]
    assert spare("\n".join(rows)) == (765,)
