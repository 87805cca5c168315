"""Transfers to one's own savings and large one-offs are named, and can be left out."""

import pytest

from planning_core.files import preview
from planning_core.files.budgets.history import transfers, unusual
from planning_core.files.budgets.language.vocabulary import WORDS
from tests.files.accounts import files, goal_of, household, monthly, preview_of


@pytest.mark.parametrize(
    "text",
    ["TRANSFER TO SAVINGS 4471", "Dauerauftrag Tagesgeld", "VIR LIVRET A", "To Pot Holiday", "CASH ISA"],
)
def test_a_transfer_to_own_savings_counts_until_it_is_left_out(text):
    transactions = household() + monthly(text, -400, 2)
    found = preview_of(transactions)
    [transfer] = found.unusual
    assert (transfer.is_own_savings, transfer.total) == (True, -2400)
    assert found.scenario.spare == (100,) * 6
    assert goal_of(transactions, ignore=transfer.names).spare == (500,) * 6


def test_transfers_whose_texts_change_each_month_are_one_item():
    moved = [(f"2025-{month:02}-02", f"TO SAVINGS REF {month * 731}", -400) for month in range(1, 7)]
    [transfer] = preview_of(household() + moved).unusual
    assert goal_of(household() + moved, ignore=transfer.names).spare == (500,) * 6


@pytest.mark.parametrize("text", ["HOME DEPOT 12", "SAVINGS INTEREST", "LISA SMITH", "SPAR MARKET"])
def test_a_shop_is_not_ones_savings(text):
    assert not preview_of(household() + monthly(text, -40, 9)).unusual


def test_large_one_offs_are_named_but_the_rent_and_the_pay_are_not():
    transactions = [*household(), ("2025-04-09", "TAX REFUND", 1900), ("2025-05-09", "AIRLINE", -1400)]
    refund, flight = preview_of(transactions).unusual
    assert (refund.text, refund.months, flight.text) == ("TAX REFUND", ["Apr 2025"], "AIRLINE")
    assert goal_of(transactions, ignore=refund.names + flight.names).spare == (500,) * 6


def test_a_freelancers_uneven_invoices_are_no_one_offs():
    clients = zip(["ANNA", "BOLT", "CRANE", "DUNE", "ELM", "FIR"], range(2000, 5000, 500), strict=True)
    invoices = [(f"2025-{month:02}-27", *client) for month, client in enumerate(clients, 1)]
    assert not preview_of(invoices + monthly("RENT", -1200)).unusual


def test_a_budgets_category_that_only_one_month_has_is_named():
    rows = ["Month,Salary,Bonus,Rent", "Jan,2000,,1500", "Feb,2000,3000,1500", "Mar,2000,,1500"]
    [bonus] = preview(files(budget="\n".join(rows)), target=1).unusual
    assert (bonus.text, bonus.total) == ("Bonus", 3000)


@pytest.mark.parametrize(
    ("kind", "hints"), [("own savings", unusual.SAVINGS_HINTS), ("transfer", transfers.HINTS)]
)
def test_the_quick_search_can_find_every_word_of_the_vocabulary(kind, hints):
    assert [word for word in WORDS[kind].split() if not any(hint in word for hint in hints)] == []


@pytest.mark.parametrize("has_signs", [True, False])
def test_leaving_transactions_out_does_not_break_the_balance(has_signs):
    savings = [row for day in (3, 8, 17, 22) for row in monthly("TO SAVINGS", -100, day)]
    lines, balance = ["Date,Description,Amount,Balance"], 5000
    for date, text, amount in sorted(household() + savings):
        balance += amount
        lines.append(f"{date},{text},{amount if has_signs else abs(amount)},{balance}")
    found = preview(files(bank="\n".join(lines)), target=1, step=10, ignore="TO SAVINGS")
    assert found.scenario.spare == (500,) * 6
    assert not [note for note in found.notes if "missing" in note]
