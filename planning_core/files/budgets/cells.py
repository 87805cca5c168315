"""What single cells and rows look like, for finding a table's header and its dates."""

import re
from decimal import Decimal

from ..tables.amounts import ACCOUNTING_ZERO, CREDIT_OR_DEBIT
from ..tables.numbers import CURRENCY, read_number
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Row
from .dates import stamp
from .words import has, side

WORD = re.compile("(?!(?i:euro))[A-Za-z][a-z]{4}")  # longer than any currency's sign
YEAR = re.compile(r"(?:(?i:year|jahr|année|año) )?((?:19|20)[0-9]{2})(?:\.0)?")
UNIT = re.compile(rf"[(\[]?\s*(?:in )?(?:{CURRENCY}|[-–—=:+_ ]+|(?i:units?|text|date|name))?\s*[)\]]?")
THOUSANDS = re.compile(
    r"(?i)\b(?:in|en) (?:thousands|tausend|tsd|milliers|miles|millions|millionen|mio|millones)\b"
    r"|\(thousands\)|\b[tk](?:eur|usd|chf|gbp)\b|\b[kt][€$£]|[€$£]k\b"
    r"|(?<![\d.,'’])(?<!\d )(?:[€$£] ?['’]?|['’]|\(|\bin )000s?\b|\b000s\b"
)


def is_date(cell: Cell) -> bool:
    return isinstance(cell, str) and stamp(cell) is not None


def is_date_heading(cell: Cell) -> bool:
    """In a header, "Out" is more likely money than the Portuguese for October."""
    return is_date(cell) and not side(str(cell))


def is_amount(cell: Cell) -> bool:
    """A formula without a result stands for one."""
    if isinstance(cell, Decimal) or (cell.startswith("=") and cell.strip("=")):
        return True
    if WORD.search(cell):
        return False
    marked = CREDIT_OR_DEBIT.fullmatch(cell) if len(cell) < 40 else None
    return bool(cell) and read_number(marked[1] if marked else cell) is not None and not is_date(cell)


def is_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(ACCOUNTING_ZERO.fullmatch(cell))


def year_in(cell: Cell) -> str:
    found = YEAR.fullmatch(str(cell))
    return found[1] if found else ""


def is_units(row: Row) -> bool:
    """Or a ruled line."""
    return all(UNIT.fullmatch(str(cell)) and not is_date(cell) and not side(str(cell)) for cell in row.filled)


def account_for_preamble(rows: list[Row], ignored: list[str], strict: bool, notes: list[str]) -> None:
    """Above a statement stand balances and account numbers. Above a budget, an amount may belong to it."""
    numbered = [row for row in rows if len(row.filled) > 1 and any(map(is_amount, row.filled))]
    for row in numbered:
        label = " ".join(str(cell) for cell in row.filled if not is_amount(cell))
        only_years = all(year_in(cell) for cell in row.filled if is_amount(cell)) and has(
            label, "planned", "year"
        )
        harmless = only_years or has(label, "total", "balance", "saving", "average", "period", "label")
        if strict and side(label) and not harmless and f"row {row.number}" not in ignored:
            raise Question(
                f"Row {row.number} ({row.text!r}) has an amount above the table, in no month.",
                Reply("ignore", f"row {row.number}", "to leave it out"),
            )
    if numbered:
        numbers = ", ".join(str(row.number) for row in numbered[:12])
        notes.append(f"The numbers above the table (row {numbers}) are in no month, and were not counted.")
