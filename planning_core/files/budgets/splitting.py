"""Split a budget's text, in which commas and spaces may belong to the amounts and the dates."""

import re

from ..tables.delimited import UNSPLIT, split_packed, split_text
from ..tables.table import SPACES, Table
from .language.cells import is_amount
from .language.words import has, is_only

# The format is decided from the first 100 lines that are not blank, however many follow.
HEAD = re.compile(r"(?:\s*+[^\n]++\n?){0,100}")
GAP = re.compile(r"(?<=\S) {2,}(?=\S)")  # between columns that are aligned with spaces
MONEY_WORD = re.compile(r"(?i) (?:money|cash|amount)\b")  # continues a heading, as in "Spare money"
SEPARATING_COMMA = re.compile(r",\s|\D,")  # one that cannot be part of a number


def split_budget(text: str) -> Table:
    """Return the text as a table, without empty rows."""
    head = match[0] if (match := HEAD.match(text)) else ""
    sample = split_text(head)
    if _is_one_column(head, sample):
        return split_packed(text, UNSPLIT)
    if _is_aligned(head, sample):
        aligned = split_packed(GAP.sub("\t", text), "\t")
        if not _has_short_rows(aligned):
            return aligned
    return split_packed(text)


def _is_one_column(head: str, sample: Table) -> bool:
    """Return whether each line is one amount, such as "1,200" or "1 200", under a heading such as "Spare"."""
    headers = [row for row in sample.rows if has(row.text, "spare") and not any(map(is_amount, row.cells))]
    if not headers:
        return False
    header = headers[-1]
    is_phrase = sample.separator == SPACES and is_only(MONEY_WORD.sub("", header.text), "spare")
    is_one_heading = len(header.cells) == 1 or is_phrase
    if not is_one_heading or has(header.text, "date"):
        return False
    below = [row for row in split_text(head, UNSPLIT).rows if row.number > header.number]
    return 2 * sum(is_amount(row.cells[0]) for row in below) > len(below)


def _is_aligned(head: str, sample: Table) -> bool:
    """Return whether runs of spaces separate the cells, so that single spaces and commas are part of them."""
    has_only_numeric_commas = sample.separator == "," and not SEPARATING_COMMA.search(head)
    if sample.separator != SPACES and not has_only_numeric_commas:
        return False
    rows = split_text(GAP.sub("\t", head), "\t").rows
    return 3 * sum(len(row.cells) > 1 for row in rows) > 2 * len(rows)


def _has_short_rows(aligned: Table) -> bool:
    """Return whether a row lacks a cell, which would move the amounts after it to other columns."""
    widths = [len(row.cells) for row in aligned.rows if len(row.cells) > 1]
    return len(widths) > 1 and min(widths[1:]) < max(widths)
