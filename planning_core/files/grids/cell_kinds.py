"""Classify one cell of a grid file: a number, a symbol such as a wall, a word or a broken formula."""

import re
from functools import lru_cache

from ..tables.numbers import read_number
from ..tables.table import Cell

WALLS = {"", "#", "x", "nan", "na", "n/a", "#n/a", "<na>", "null", "none"}
SYMBOLS = WALLS | {"s", "g", "."}  # in lower case: the cells that belong to a grid without being numbers
BROKEN_FORMULA = re.compile(r"=[^=].*|#[A-Z/0]{3,}[!?]", re.DOTALL)  # no result, or one such as #DIV/0!
TOTAL = re.compile(
    r"\b(sub-?)?(totals?|sum|summe|gesamt\w*|totale|totaal|suma|average|mean|avg)\b", re.IGNORECASE
)


def is_number(cell: Cell) -> bool:
    """Return whether the cell is a number, with either decimal mark."""
    return read_number(cell) is not None


def is_broken_formula(cell: Cell) -> bool:
    """Return whether the cell is a formula that has no result, or an error value."""
    return bool(BROKEN_FORMULA.fullmatch(str(cell)))


@lru_cache(maxsize=4096)
def is_word(cell: Cell) -> bool:
    """Return whether the cell is text that could be a title or a label.

    A broken formula is not: it must be reported as a cell that cannot be read, and not dropped as a label.
    """
    if not isinstance(cell, str) or is_broken_formula(cell):
        return False
    return cell.lower() not in SYMBOLS and not is_number(cell)


def is_total_label(cell: Cell) -> bool:
    """Return whether the cell labels totals or averages. "All" is what pandas calls a pivot's margins."""
    return bool(TOTAL.search(str(cell))) or cell == "All"
