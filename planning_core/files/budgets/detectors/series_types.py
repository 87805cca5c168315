"""Detect the series that hold no amounts: text, dates, rates and identifiers."""

import re

import numpy as np

from ...tables.amounts import parse
from ...tables.merged_cells import SPANNING
from ...tables.numbers import SIGNS
from ...tables.table import Cell, Percentage
from ..language.cells import NEARLY_AN_AMOUNT, is_amount, is_dash, is_date
from ..language.words import fold, has, is_label, is_money, is_only, side
from ..mapping.fields import Assignment, Mapping, Reason, Role
from ..mapping.frame import SAMPLE, Series
from .corrections import Corrections

# A leading zero, more digits than any household's amount, or such a number as a spreadsheet mangles it.
LONG_ID = re.compile(r"0[0-9]{2,}|[0-9]{11,}|[0-9]{7,}\.[0-9]{4,}|[0-9](?:\.[0-9]+)?E\+[0-9]{2}")
LOOKS_LIKE_MONEY = re.compile(rf"[{SIGNS}]|[.,][0-9]{{2}}$|^-")
# These headings may stand over an account's number, or over what was paid from the account.
ID_OR_MONEY = re.compile(r"(?:card|check|cheque|due|account|[a-z]*konto|compte|cuenta|mileage)(?: [0-9]+)?")
MIN_ID_DIGITS = 6
MIN_DIGITS_OF_FIXED_ID = 7  # of a number that is the same in every transaction
SPREADSHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]?")
SAYS_RATE = re.compile("(?i)%|percent|pct|ratio|rate|quote")
MAX_PERCENTAGE = 200


def detect_series_without_amounts(mapping: Mapping, corrections: Corrections) -> Mapping:
    """Give a role to every series that does not hold amounts."""
    frame = mapping.frame
    roles = {}
    for series in frame.series:
        if series == frame.dates:
            roles[series] = Assignment(Role.DATE)
        elif series == frame.versions:
            roles[series] = Assignment(Role.TEXT)
        elif series.cell and not is_amount(series.cells[0]):
            continue  # in a typical month it stands for an amount, and must not be passed over as text
        elif assignment := _role_unless_amounts(series, mapping.has_transactions):
            roles[series] = assignment
    return mapping.with_roles(roles)


def _role_unless_amounts(series: Series, has_transactions: bool) -> Assignment | None:
    name, cells = series.name, series.sample
    if not cells:
        is_empty_category = is_money(name) and not has(name, "text")
        return None if is_empty_category else Assignment(Role.IGNORE, Reason.EMPTY)
    amounts = sum(is_amount(cell) or is_dash(cell) or str(cell).startswith(SPANNING) for cell in cells)
    if not amounts and 2 * sum(map(is_date, cells)) > len(cells):
        return Assignment(Role.TEXT if has(name, "text") else Role.IGNORE, Reason.OTHER_DATES)
    if _is_rate(name, cells, has_transactions):
        return Assignment(Role.IGNORE, Reason.RATE)
    if _is_text(name, cells, amounts, has_transactions):
        return Assignment(Role.TEXT)
    if _is_identifier(series, has_transactions):
        return Assignment(Role.TEXT if has(name, "account") else Role.IGNORE, Reason.IDENTIFIER)
    return None


def _is_error(cell: Cell) -> bool:
    return bool(SPREADSHEET_ERROR.fullmatch(str(cell)))


def _is_rate(name: str, cells: list[Cell], has_transactions: bool) -> bool:
    stated = [cell for cell in cells if not _is_error(cell) and not is_dash(cell)]
    if stated and all(isinstance(cell, Percentage) or str(cell).endswith("%") for cell in stated):
        return True
    if not has(name, "share") or (side(name) and not SAYS_RATE.search(name)):
        return False
    return has_transactions or not (np.abs(parse(stated).with_point) > MAX_PERCENTAGE).any()


def _is_text(name: str, cells: list[Cell], amounts: int, has_transactions: bool) -> bool:
    """A category with a word in some months is not text, but a category with a mistake."""
    if all(cell in ("-", "+", "*") for cell in cells):
        return not is_money(name) or "+" in cells
    is_detail = has_transactions and not is_money(name)  # a statement has many columns of those
    if is_only(name, "text") or (has(name, "text") and (is_detail or not amounts)):
        return not has(name, "amount") or not amounts
    if is_detail or is_label(name) or not name:
        return 2 * amounts <= len(cells)
    return _is_text_under_any_heading(name, cells, amounts, has_transactions)


def _is_text_under_any_heading(name: str, cells: list[Cell], amounts: int, has_transactions: bool) -> bool:
    slips = sum(bool(NEARLY_AN_AMOUNT.fullmatch(str(cell))) or _is_error(cell) for cell in cells)
    if 2 * slips > len(cells):
        return False
    if not is_money(name):
        return not any(map(is_amount, cells))
    may_be_flags = has_transactions or (has(name, "in") and has(name, "out"))  # as "Credit/Debit" is
    return not amounts and (may_be_flags or not is_only(name, "in", "out", "spare", "amount"))


def _is_identifier(series: Series, has_transactions: bool) -> bool:
    name, texts = series.name, list(map(str, series.sample))
    are_bare = not any(map(LOOKS_LIKE_MONEY.search, texts))
    if are_bare and _is_headed_as_identifier(name, texts, has_transactions):
        return True
    if is_money(name):
        return are_bare and is_only(name, "countable") and max(map(len, texts)) == 1  # "Children: 2"
    is_fixed = len(set(texts)) == 1 and texts[0].isdecimal() and len(texts[0]) >= MIN_DIGITS_OF_FIXED_ID
    if is_fixed and has_transactions:
        return True
    return _counts_records(series, has_transactions) or all(map(LONG_ID.fullmatch, texts))


def _is_headed_as_identifier(name: str, texts: list[str], has_transactions: bool) -> bool:
    if has_transactions and has(name, "label") and not is_money(name):
        return True
    may_be_money = ID_OR_MONEY.fullmatch(fold(name)) and min(map(len, texts)) < MIN_ID_DIGITS
    return is_label(name) and not may_be_money


def _counts_records(series: Series, has_transactions: bool) -> bool:
    """Tell whether it numbers the records. A budget's numbers start at 0 or 1, a statement's anywhere."""
    texts = list(map(str, series.cells[:SAMPLE]))
    if not all(text.isdecimal() and len(text) < 19 for text in texts):  # which fits 64 bits
        return False
    numbers = list(map(int, texts))
    if set(np.diff(numbers)) not in ({1}, {-1}):
        return False
    return min(numbers) <= 1 or (has_transactions and len(numbers) > 3)
