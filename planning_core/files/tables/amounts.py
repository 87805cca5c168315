"""Parse amounts of money a column at a time, since one cell such as "1,200" cannot show its decimal mark."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from ...model.errors import InputError
from .delimited import tidy
from .numbers import SIGNS, read_number
from .table import Cell

Floats = NDArray[np.float64]

ACCOUNTING_ZERO = re.compile(rf"[{SIGNS}]?\s*[-–—]{{1,2}}\s*[{SIGNS}]?")  # zero, in accounting format
CREDIT_OR_DEBIT = re.compile(r"(.*[^A-Za-z])((?i:cr|dr|db)\.?|[SHCD])")  # a statement's credit or debit
DEBITS = ("dr", "db", "s", "d")  # S is the German "Soll"
GROUP_MARK = {".": ",", ",": "."}  # what separates thousands, by the decimal mark
# An amount whose thousands are grouped only if decimals follow, by its decimal mark.
PLAIN_CELL = {
    mark: rf"[-+]?(?:[1-9][0-9]{{0,2}}+(?:[{group} '][0-9]{{3}})++(?=[{mark}])|[0-9]{{1,15}}+)"
    rf"(?:[{mark}][0-9]{{1,20}}+)?+"
    for mark, group in GROUP_MARK.items()
}
PLAIN_COLUMN = {mark: re.compile(rf"(?:(?:{cell})?\n)*+") for mark, cell in PLAIN_CELL.items()}
MANY_CELLS = 200  # from which it pays to try the whole column at once
NO_AMOUNT = (np.nan, np.nan)


@dataclass
class Amounts:
    """Some cells' values with either decimal mark. NaN stands for an empty cell, or one that is no amount."""

    with_point: Floats
    with_comma: Floats
    marks: set[str] = field(default_factory=set)  # the decimal marks that some cell proves
    currencies: dict[str, int] = field(default_factory=dict)  # each with the index of its first cell
    faults: list[int] = field(default_factory=list)  # indices of cells that are neither empty nor an amount

    @property
    def unclear(self) -> list[int]:
        """The indices of the cells whose value depends on the decimal mark."""
        return np.flatnonzero(np.abs(self.with_point - self.with_comma) > 0).tolist()

    def values(self, mark: str) -> Floats:
        """Return the values with this decimal mark."""
        return self.with_comma if mark == "," else self.with_point


def parse(cells: Sequence[Cell]) -> Amounts:
    """Return the amounts in a column's cells. Those that a statement marks as debits are negative."""
    if len(cells) >= MANY_CELLS and (amounts := _parse_at_once(cells)):
        return amounts
    return _parse_each(cells)


def _parse_each(cells: Sequence[Cell]) -> Amounts:
    amounts = Amounts(np.empty(0), np.empty(0))
    parsed: dict[Cell, tuple[float, float] | None] = {"": NO_AMOUNT}
    is_debit: dict[Cell, bool] = {}  # for the cells that are marked as a credit or a debit
    for index, cell in enumerate(cells):
        if cell not in parsed:
            parsed[cell] = _parse_cell(cell, index, amounts, is_debit)
        if parsed[cell] is None:
            amounts.faults.append(index)
    values = np.array([parsed[cell] or NO_AMOUNT for cell in cells], float).reshape(-1, 2)
    if is_debit:
        # Where only credits are marked and nothing has a minus sign, the rest are debits.
        unmarked_is_debit = not any(is_debit.values()) and not (values < 0).any()
        debits = np.array([is_debit.get(cell, unmarked_is_debit) for cell in cells])
        values[debits] = -np.abs(values[debits])
    amounts.with_point, amounts.with_comma = values.T
    return amounts


def _parse_cell(
    cell: Cell, index: int, amounts: Amounts, is_debit: dict[Cell, bool]
) -> tuple[float, float] | None:
    """Return the cell's value with a decimal point and with a decimal comma, or None if it is no amount.

    Records its decimal mark and currency in `amounts`, and any mark of a credit or debit in `is_debit`.
    """
    if isinstance(cell, Decimal):
        return float(cell), float(cell)
    if ACCOUNTING_ZERO.fullmatch(cell):
        return 0, 0
    marked = CREDIT_OR_DEBIT.fullmatch(cell) if len(cell) < 40 else None
    text, side = marked.groups() if marked else (cell, "")
    if len(side) == 1 and not re.search("[.,][0-9]{2}", cell):
        return None  # without cents, "12C" may as well be the number of a flat
    number = read_number(text)
    if number is None:
        return None
    if side:
        is_debit[cell] = side.lower().rstrip(".") in DEBITS
    if mark := number.proven_mark:
        amounts.marks.add(mark)
    if number.currency:
        amounts.currencies.setdefault(number.currency, index)
    return float(number.value(".")), float(number.value(","))


def _parse_at_once(cells: Sequence[Cell]) -> Amounts | None:
    """Parse a long statement's column as one text, with a line for each cell.

    The result is the same as `_parse_each` gives. Returns None unless all cells are in one plain style.
    """
    try:
        lines = "\n".join(cells) + "\n"  # type: ignore[arg-type]
    except TypeError:  # a workbook's numbers
        return None
    first_filled = next((index for index, cell in enumerate(cells) if cell), None)
    if first_filled is None or lines.count("\n") != len(cells):
        return None
    number = read_number(cells[first_filled])
    currency = number.currency if number else ""

    lines = _as_signed_numbers(lines, currency)
    mark = _plain_mark(lines)
    if mark is None:
        return None
    values = _to_floats(lines, mark, len(cells))
    marks = {mark} if mark in lines else set()
    currencies = {currency: first_filled} if currency else {}
    return Amounts(values, values, marks, currencies)


def _as_signed_numbers(lines: str, currency: str) -> str:
    """Remove the currency, and write each negative amount with a leading minus sign."""
    lines = lines.replace("\u00a0", " ").replace("\u202f", " ")
    if currency:
        lines = _without_currency(lines, currency)
    lines = _without_sides(lines).replace("−", "-")
    if "(" in lines:
        opening_bracket = rf"(?m)^\((?:{re.escape(currency)})?(?=[0-9][^\n]*\)$)"
        lines = re.sub(opening_bracket, "-", lines).replace(")\n", "\n")
    if "-" in lines and "-\n" in lines:  # searching for one character is quicker, and often settles it
        lines = "\n".join(f"-{cell[:-1]}" if cell[-1:] == "-" else cell for cell in lines.split("\n"))
    return lines


def _without_sides(lines: str) -> str:
    """If every amount ends in CR or DR, drop the CR and turn the DR into a trailing minus sign."""
    if "R" not in lines or "-" in lines or lines.count("R\n") != lines.count("\n"):
        return lines
    return lines.replace(" CR\n", "\n").replace(" DR\n", "-\n")


def _without_currency(lines: str, currency: str) -> str:
    """Remove the currency from the start of each line, where it may follow a sign, and from the end."""
    lines = f"\n{lines}"  # so that the first line starts like the others
    prefixes = (f"{currency} ", currency) if " " in lines else (currency,)
    for start in "\n", "\n-", "\n+":
        for prefix in prefixes:
            if currency in lines:
                lines = lines.replace(start + prefix, start)
    if currency in lines:
        lines = lines.replace(f" {currency}\n", "\n").replace(f"{currency}\n", "\n")
    return lines[1:]


def _plain_mark(lines: str) -> str | None:
    """Return the decimal mark with which every line is a plain amount or empty, if there is no doubt."""
    for mark, column in PLAIN_COLUMN.items():
        # "1.200" proves nothing: somewhere the mark must be followed by other than three digits.
        is_certain = mark not in lines or re.search(rf"[{mark}](?![0-9]{{3}}\n)", lines)
        if is_certain and column.fullmatch(lines):
            return mark
    return None


def _to_floats(lines: str, mark: str, count: int) -> Floats:
    plain = lines.replace(GROUP_MARK[mark], "").replace(" ", "").replace("'", "").replace(mark, ".")
    # `fromstring` skips empty lines, so their places are found separately.
    line_ends = np.flatnonzero(np.frombuffer(plain.encode(), np.uint8) == ord("\n"))
    is_filled = np.diff(line_ends, prepend=-1) > 1
    values = np.full(count, np.nan)
    values[is_filled] = np.fromstring(plain, sep="\n")
    return values


def mark_of_money(unclear: str, marks: set[str]) -> str:
    """Return the decimal mark for an ambiguous amount such as "1.200". `marks` are those that others prove.

    Unless they prove exactly one, its separator is taken to group thousands: money has no third decimal.
    """
    if len(marks) == 1:
        return next(iter(marks))
    return "," if "." in unclear else "."


def read_amounts(text: str) -> list[Decimal]:
    """Parse typed or pasted amounts: one, or many on separate lines or between tabs or semicolons.

    >>> [float(amount) for amount in read_amounts("-200\\n1.200,50\\n€700")], float(*read_amounts("1,250"))
    ([-200.0, 1200.5, 700.0], 1250.0)
    """
    cells = [cell.strip().strip('"') for cell in re.split(r"[\n\r\t;]+", tidy(text)) if cell.strip()]
    amounts = parse(cells)
    if amounts.faults:
        raise InputError(f"{cells[amounts.faults[0]][:40]!r} is not an amount of money.")
    values = amounts.with_point.copy()
    for index in amounts.unclear:  # typed entries need not agree on a style
        values[index] = amounts.values(mark_of_money(cells[index], set()))[index]
    return [Decimal(f"{value:.15g}") + 0 for value in values]  # adding 0 turns -0 into 0
