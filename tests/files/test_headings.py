"""Budgets and edge tables reduce a heading to words in the same way."""

import pytest

from planning_core.files.streets.edge_headings import Heading, heading
from planning_core.files.tables.headings import normalise_heading


@pytest.mark.parametrize("written", ["Net income", "netIncome", "NET_INCOME", " Nét-income (€) "])
def test_case_accents_and_punctuation_do_not_matter(written):
    assert normalise_heading(written) == normalise_heading(written, spell_symbols=True) == "net income"


@pytest.mark.parametrize(
    ("written", "meaning"),
    [("Länge (km)", Heading("length", "km")), ("From #", Heading("from")), ("toLat (°)", Heading("to lat"))],
)
def test_an_edge_table_ignores_accents_and_symbols(written, meaning):
    assert heading(written) == meaning
