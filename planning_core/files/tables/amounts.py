"""Parse amounts of money a column at a time, since one cell such as "1,200" cannot show its decimal mark."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress, count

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
EXPONENT = re.compile("[eE][-+]?[0-9]")
MAX_EXACT_DIGITS = 14  # with which a float's arithmetic gives the same result as a Decimal's
DIGITS_AS_ONES = bytes.maketrans(b"0123456789", b"1" * 10)
NOT_DIGITS = bytes(set(range(256)) - set(b"0123456789\n"))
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
    return _parse_by_shape(cells) or _parse_each(cells)


def _parse_each(cells: Sequence[Cell]) -> Amounts:
    amounts, sides = _parse_distinct(cells)
    return _with_debits_negative(amounts, sides)


def _parse_by_shape(cells: Sequence[Cell]) -> Amounts | None:
    """Return what `_parse_each` does, but quickly for a long column. Returns None where it cannot.

    A cell's digits do not affect how it is written, so "-$1,234.50" is parsed as its shape, "-$1,111.11".
    A column has few shapes. Each gives the sign and the power of ten by which to divide its cells' digits.
    """
    try:
        text = "\n".join(cells).encode()  # type: ignore[arg-type]
    except (TypeError, UnicodeEncodeError):  # a workbook's numbers, or broken text
        return None
    shape_text = _shapes(text)
    shapes = shape_text.decode().split("\n")
    if len(shapes) != len(cells):  # a cell has several lines
        return None
    amounts, sides = _parse_distinct(shapes)
    shape_digits = _digits(shape_text)
    is_amount = ~np.isnan(amounts.with_point)
    if not all(map(_is_scalable, set(compress(shapes, is_amount.tolist())))):
        return None

    digits = _digits(text)
    for values in amounts.with_point, amounts.with_comma:
        is_scaled = is_amount & (values != 0)
        divisors = np.rint(shape_digits[is_scaled] / values[is_scaled])
        values[is_scaled] = digits[is_scaled] / divisors + 0.0  # adding 0 turns -0 into 0
    return _with_debits_negative(amounts, sides)


def _is_scalable(shape: str) -> bool:
    """Return whether amounts of this shape are exactly their digits, divided by one power of ten."""
    return sum(map(str.isdigit, shape)) <= MAX_EXACT_DIGITS and not EXPONENT.search(shape)


def _shapes(text: bytes) -> bytes:
    """Replace each digit by 1, except for a leading 0, which shows that "0.123" has no thousands."""
    shapes = np.frombuffer(text.translate(DIGITS_AS_ONES), np.uint8).copy()
    is_leading_zero = np.frombuffer(text, np.uint8) == ord("0")
    is_leading_zero[1:] &= shapes[:-1] != ord("1")
    shapes[is_leading_zero] = ord("0")
    return shapes.tobytes()


def _digits(text: bytes) -> NDArray[np.int64]:
    """Return the digits of each line as one whole number, which is 0 if it has none."""
    lines = b"0" + text.translate(None, NOT_DIGITS).replace(b"\n", b"\n0")
    return np.fromstring(lines, np.int64, sep="\n")


def _parse_distinct(cells: Sequence[Cell]) -> tuple[Amounts, NDArray[np.int8]]:
    """Parse equal cells only once. Also returns each cell's mark: 1 for a credit, -1 for a debit, else 0."""
    amounts = Amounts(np.empty(0), np.empty(0))
    is_debit: dict[Cell, bool] = {}  # for the cells that are marked as a credit or a debit
    first_index: dict[Cell, int] = {}
    first_indices = np.fromiter(map(first_index.setdefault, cells, count()), np.int64, len(cells))
    parsed = [
        NO_AMOUNT if cell == "" else _parse_cell(cell, index, amounts, is_debit)
        for cell, index in first_index.items()
    ]
    places = np.searchsorted(list(first_index.values()), first_indices)  # of each cell, in `parsed`

    with_point, with_comma = np.array([pair or NO_AMOUNT for pair in parsed], float).reshape(-1, 2).T
    amounts.with_point, amounts.with_comma = with_point[places], with_comma[places]
    amounts.faults = np.flatnonzero(np.array([pair is None for pair in parsed], bool)[places]).tolist()
    sides = [(-1 if is_debit[cell] else 1) if cell in is_debit else 0 for cell in first_index]
    return amounts, np.array(sides, np.int8)[places]


def _with_debits_negative(amounts: Amounts, sides: NDArray[np.int8]) -> Amounts:
    if not sides.any():
        return amounts
    is_debit = sides < 0
    # Where only credits are marked and nothing has a minus sign, the rest are debits.
    if not is_debit.any() and not (amounts.with_point < 0).any():
        is_debit = sides == 0
    for values in amounts.with_point, amounts.with_comma:
        values[is_debit] = -np.abs(values[is_debit])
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
