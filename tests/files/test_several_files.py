"""Several budget files are added up, and nothing counts twice."""

import json

import pytest

from planning_core import InputError, load
from planning_core.cli import main
from planning_core.files import read, several_files
from tests.files.accounts import files, household, monthly, statement

CARD = monthly("BOOKSHOP", -150, 10)


def spare(*, options=None, **texts):
    return read(files(**texts), target=1, step=10, **options or {}).spare


def test_a_file_a_month_in_any_order():
    texts = {f"m{month}": statement(household([month])) for month in (3, 1, 2)}
    assert spare(**texts) == (500,) * 3


def test_what_two_downloads_both_list_counts_once():
    first, second = statement(household(range(1, 5))), statement(household(range(3, 7)))
    assert spare(first=first, second=second, again=first) == (500,) * 6


def test_two_equal_payments_in_one_download_both_count():
    twice = [*household(), *monthly("CAFE", -5, 3), *monthly("CAFE", -5, 3)]
    assert spare(first=statement(twice), second=statement(twice)) == (490,) * 6


def test_two_accounts_that_share_one_amount_both_count():
    card = [*CARD, *monthly("CINEMA", -20, 20), *monthly("GARAGE", -30, 21), ("2025-02-14", "JEWELLER", -800)]
    assert sum(spare(bank=statement(household()), card=statement(card))) == 6 * 300 - 800


def test_paying_off_the_card_is_not_spending_even_over_the_end_of_a_month():
    bank = household() + monthly("AMEX", -150, 28, range(1, 6))
    card = CARD + monthly("PAYMENT THANK YOU", 150, 1, range(2, 7))
    assert spare(bank=statement(bank), card=statement(card)) == (350,) * 6


def test_a_card_whose_spending_is_positive_is_asked_about_by_name():
    texts = {"bank": statement(household()), "card": statement(monthly("BOOKSHOP", 150, 10))}
    with pytest.raises(InputError) as asked:
        spare(**texts)
    [reply] = asked.value.replies[:1]
    assert (reply.option, reply.value) == ("expenses", "card.csv:Amount")
    assert spare(options={reply.option: reply.value}, **texts) == (350,) * 6


def test_a_card_alone_has_nothing_to_save_from():
    with pytest.raises(InputError, match="no income"):
        spare(card=statement(CARD + monthly("CINEMA", -20, 20)))


def test_two_currencies_are_not_added_up():
    euros = statement(household(), "Date,Description,Amount (EUR)")
    pounds = statement(CARD, "Date,Description,Amount (GBP)")
    with pytest.raises(InputError, match=r"bank\.csv is in € and card\.csv in £"):
        spare(bank=euros, card=pounds)


def test_a_month_that_one_account_lacks_gets_a_note():
    goal = read(files(bank=statement(household()), card=statement(CARD[:5])), target=1)
    assert any("Not all of the files cover Jun 2025" in note for note in goal.notes)


def test_the_limits_are_for_all_files_together(monkeypatch):
    texts = {"bank": statement(household()), "card": statement(CARD)}
    monkeypatch.setattr(several_files, "MAX_ROWS", 20)
    with pytest.raises(InputError, match="together have more than the limit of 20 rows"):
        spare(**texts)
    monkeypatch.setattr(several_files, "MAX_FILE_BYTES", 600)
    with pytest.raises(InputError, match="together are larger"):
        spare(**texts)


def test_the_command_and_load_take_several(tmp_path, capsys):
    paths = [tmp_path / "bank.csv", tmp_path / "card.csv"]
    for path, transactions in zip(paths, (household(), CARD), strict=True):
        path.write_text(statement(transactions))
    assert load(*paths, target=900).spare == (350,) * 6
    assert main(["read", *map(str, paths), "--target", "900", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["spare"] == [350] * 6
