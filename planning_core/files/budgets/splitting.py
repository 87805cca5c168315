"""Split a budget's text, in which commas and spaces may belong to the amounts and the dates."""

import re

from ..tables.delimited import UNSPLIT, split_packed, split_text
from ..tables.table import SPACES, Table
from .language.cells import is_amount
from .language.words import has, is_only


def split_budget(text: str) -> Table:
    if text.count("\n") > 1000:
        return split_packed(text)
    table = split_text(text)
    headers = [row for row in table.rows if has(row.text, "spare") and not any(map(is_amount, row.cells))]
    if headers and (
        len(headers[-1].cells) == 1 or (table.separator == SPACES and is_only(headers[-1].text, "spare"))
    ):
        whole = split_text(text, UNSPLIT)
        below = [row for row in whole.rows if row.number > headers[-1].number]
        if 2 * sum(is_amount(row.cells[0]) for row in below) > len(below) and not has(
            headers[-1].text, "date"
        ):
            return whole
    if table.separator in (SPACES, ","):
        aligned = split_text(re.sub(r"(?m)(?<=\S) {2,}(?=\S)", "\t", text), "\t")
        widths = [len(row.cells) for row in aligned.rows if len(row.cells) > 1]
        if 3 * len(widths) > 2 * len(aligned.rows) and (
            table.separator == SPACES or not re.search(r",\s|\D,", text)
        ):
            if len(set(widths)) > 1 and len(widths[1:]) and min(widths[1:]) < max(widths):
                return table  # an empty cell would move the amounts after it to other columns
            return aligned
    return table
