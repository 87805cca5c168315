"""A table is parsed alike at any length, and the quick ways of parsing give what the general ones do."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planning_core import InputError
from planning_core.files.budgets.splitting import split_budget
from planning_core.files.tables import amounts, delimited

seeded = settings(max_examples=200, derandomize=True, deadline=None, database=None)
LONG = 1200  # rows, which is far more than are looked at to decide a format


def joined(*parts):
    return st.tuples(*parts).map("".join)


DIGITS = st.text("0159", min_size=1, max_size=4) | st.sampled_from(["200", "000", "12345678901234"])
NUMBERS = joined(DIGITS, st.lists(joined(st.sampled_from(".,., '"), DIGITS), max_size=2).map("".join))
AMOUNTS = st.sampled_from(["", "-", "$", "n/a", "1\n2", "-0.00"]) | joined(
    st.sampled_from(["", "", "", "-", "+", "−", "(", "$", "-€ ", "EUR "]),
    NUMBERS,
    st.sampled_from(["", "", "", "-", ")", " €", " CR", " DR", "S", "e2", ",-"]),
)
CELLS = st.sampled_from(["", "a", "1.5", "a b", " a", "é", "'7", "it's", "\u3000", '="7"']) | st.sampled_from(
    ['""', '"a,b"', '"a;b"', '" a"', '"""a"""', '"=""7"""', '"a ""b"""', '"\'7"', '" "']
)


def content(parsed, repeats=1):
    values = [np.tile(parsed.values(mark), repeats).tobytes() for mark in ".,"]
    return values, parsed.marks, parsed.currencies, len(parsed.faults) * repeats, parsed.faults[:1]


@seeded
@given(st.lists(AMOUNTS, min_size=1, max_size=5))
def test_amounts_are_the_same_by_shape_one_by_one_and_repeated(cells):
    expected = amounts._parse_each(cells)
    assert content(amounts.parse(cells)) == content(expected)
    assert content(amounts.parse(cells * LONG)) == content(expected, LONG)


def rows_or_error(text, separator, keep_empty):
    try:
        return list(delimited.split_packed(text, separator, keep_empty=keep_empty).rows)
    except InputError as error:
        return str(error)


@seeded
@given(st.lists(st.lists(CELLS, max_size=3), min_size=1, max_size=4), st.sampled_from(",;\t"), st.booleans())
def test_quick_splitting_gives_what_the_csv_module_does(rows, separator, keep_empty):
    text = "".join(separator.join(row) + "\n" for row in rows) + '"end"\n'
    quick = rows_or_error(text, separator, keep_empty)
    with patch.object(delimited, "remove_quotes", return_value=None):
        assert quick == rows_or_error(text, separator, keep_empty)


LAYOUTS = {
    "aligned": ("Date          Description      Amount", "2025-01-0{0}    Corner shop    {0},{1:03}.50"),
    "aligned, without commas": ("Date      Paid to      Amount", "{0} Jan 2025    Corner shop    -{1}.50"),
    "one column with commas": ("Spare", "{0},{1:03}"),
    "one column with spaces": ("Spare money", "{0} {1:03},50"),
    "quoted": ("Date,Text,Amount", '2025-01-0{0},"""Shop"", {0}","{0},{1:03}"'),
    "semicolons": ("Datum;Text;Betrag", "0{0}.01.2025; Café ;{0}.{1:03}-"),
    "Markdown": ("| Date | Text | Amount |\n|---|---|---|", "| 2025-01-0{0} | Shop | **{1}** |"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(seeded, max_examples=10)
@given(st.lists(st.tuples(st.integers(1, 9), st.integers(0, 999)), min_size=2, max_size=6))
def test_a_table_and_its_repetition_have_the_same_cells_and_amounts(layout, figures):
    header, line = LAYOUTS[layout]
    body = "".join(line.format(*pair) + "\n" for pair in figures)
    short, long = ([row.cells for row in split_budget(f"{header}\n{body * n}").rows] for n in (1, LONG))
    assert len(short[1]) == (1 if layout.startswith("one column") else 3)
    assert long == short[:1] + short[1:] * LONG
    few, many = (amounts.parse([cells[-1] for cells in rows[1:]]) for rows in (short, long))
    assert not few.faults and content(many) == content(few, LONG)
