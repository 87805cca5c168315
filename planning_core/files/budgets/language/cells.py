"""What a single cell or row looks like: a date, an amount, a year or a line of units."""

import re
from decimal import Decimal

from ...tables.amounts import ACCOUNTING_ZERO, CREDIT_OR_DEBIT
from ...tables.numbers import CURRENCY, read_number
from ...tables.table import Cell, Row
from .currencies import is_currency
from .dates import split_date
from .words import side

LONG_WORD = re.compile("(?!(?i:euro))[A-Za-z][a-z]{4}")  # longer than any currency's sign
LETTERS_AND_NUMBER = re.compile("([A-Z]{3})[0-9]+")  # "EUR20" is an amount, but "REF2" is a heading
YEAR = re.compile(r"(?:(?i:year|jahr|année|año) )?((?:19|20)[0-9]{2})(?:\.0)?")
UNIT = re.compile(rf"[(\[]?\s*(?:in )?(?:{CURRENCY}|[-–—=:+_ ]+|(?i:units?|text|date|name))?\s*[)\]]?")
NEARLY_AN_AMOUNT = re.compile(r"\D{0,7}\d[\d.,' +*/-]*\D{0,7}")  # such as "ca. 1200" or "1.2k"
IN_THOUSANDS = re.compile(
    r"(?i)\b(?:in|en) (?:thousands|tausend|tsd|milliers|miles|millions|millionen|mio|millones)\b"
    r"|\(thousands\)|\b[tk](?:eur|usd|chf|gbp)\b|\b[kt][€$£]|[€$£]k\b"
    r"|(?<![\d.,'’])(?<!\d )(?:[€$£] ?['’]?|['’]|\(|\bin )000s?\b|\b000s\b"
)
MAX_AMOUNT_LENGTH = 39  # characters


def is_date(cell: Cell) -> bool:
    """Tell whether a cell is a date or a month."""
    return isinstance(cell, str) and split_date(cell) is not None


def is_date_heading(cell: Cell) -> bool:
    """Tell the same of a heading, in which "Out" is more likely money than the Portuguese for October."""
    return is_date(cell) and not side(str(cell))


def is_amount(cell: Cell) -> bool:
    """Tell whether a cell is a number. A formula without a result stands for one."""
    if isinstance(cell, Decimal) or (cell.startswith("=") and cell.strip("=")):
        return True
    if not cell or LONG_WORD.search(cell):
        return False
    if (code := LETTERS_AND_NUMBER.fullmatch(cell)) and not is_currency(code[1]):
        return False
    return read_number(_without_side_mark(cell)) is not None and not is_date(cell)


def has_side_mark(cell: Cell) -> bool:
    """Tell whether a cell is an amount that is marked as a credit or a debit, such as "12.50 CR"."""
    return isinstance(cell, str) and _without_side_mark(cell) != cell and is_amount(cell)


def _without_side_mark(cell: str) -> str:
    marked = CREDIT_OR_DEBIT.fullmatch(cell) if len(cell) <= MAX_AMOUNT_LENGTH else None
    return marked[1] if marked else cell


def is_dash(cell: Cell) -> bool:
    """Tell whether a cell is the dash that stands for zero in accounts."""
    return isinstance(cell, str) and bool(ACCOUNTING_ZERO.fullmatch(cell))


def year_in(cell: Cell) -> str:
    """Return the year that a cell consists of, or an empty text."""
    found = YEAR.fullmatch(str(cell))
    return found[1] if found else ""


def is_units(row: Row) -> bool:
    """Tell whether a row holds only units, such as "(EUR)", or is a ruled line."""
    return all(UNIT.fullmatch(str(cell)) and not is_date(cell) and not side(str(cell)) for cell in row.filled)
