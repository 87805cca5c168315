"""Amounts of money: a column's worth at a time, since one cell cannot show its decimal mark."""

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

NOTHING = re.compile(rf"[{SIGNS}]?\s*[-–—]{{1,2}}\s*[{SIGNS}]?")  # zero, in accounting format
SIDE = re.compile(r"(.*[^A-Za-z])((?i:cr|dr|db)\.?|[SHCD])")  # a statement's credit or debit
DEBITS = ("dr", "db", "s", "d")
CLEAR_CELL = {  # by its decimal mark
    mark: rf"[-+]?(?:[1-9][0-9]{{0,2}}+(?:[{group} '][0-9]{{3}})++(?=[{mark}])|[0-9]{{1,15}}+)"
    rf"(?:[{mark}][0-9]{{1,20}}+)?+"
    for mark, group in (".,", ",.")
}
CLEAR = {mark: re.compile(rf"(?:(?:{cell})?\n)*+") for mark, cell in CLEAR_CELL.items()}
MANY = 200  # cells, from which it pays to try the whole column at once


@dataclass
class Amounts:
    """Some cells read with either decimal mark. NaN stands for an empty cell, or one that is no amount."""

    with_point: Floats
    with_comma: Floats
    marks: set[str] = field(default_factory=set)  # the decimal marks that clear cells show
    currencies: dict[str, int] = field(default_factory=dict)  # and where each first stands
    faults: list[int] = field(default_factory=list)  # the cells that are neither empty nor an amount

    @property
    def unclear(self) -> list[int]:
        return np.flatnonzero(np.abs(self.with_point - self.with_comma) > 0).tolist()

    def values(self, mark: str) -> Floats:
        return self.with_comma if mark == "," else self.with_point


def parse(cells: Sequence[Cell]) -> Amounts:
    if len(cells) >= MANY and (clear := _all_at_once(cells)):
        return clear
    amounts = Amounts(np.empty(0), np.empty(0))
    known: dict[Cell, tuple[float, float] | None] = {"": (np.nan, np.nan)}
    sides: dict[Cell, bool] = {}
    for index, cell in enumerate(cells):
        if cell not in known:
            known[cell] = _one(cell, index, amounts, sides)
        if known[cell] is None:
            amounts.faults.append(index)
    both = np.array([known[cell] or known[""] for cell in cells], float).reshape(-1, 2)
    if sides:  # where only credits are marked, the rest are debits
        unmarked = not any(sides.values()) and not (both < 0).any()
        debit = np.array([sides.get(cell, unmarked) for cell in cells])
        both[debit] = -np.abs(both[debit])
    amounts.with_point, amounts.with_comma = both.T
    return amounts


def _one(cell: Cell, index: int, amounts: Amounts, sides: dict[Cell, bool]) -> tuple[float, float] | None:
    if isinstance(cell, Decimal):
        return float(cell), float(cell)
    if NOTHING.fullmatch(cell):
        return 0, 0
    side = SIDE.fullmatch(cell) if len(cell) < 40 else None
    if side and len(side[2]) == 1 and not re.search("[.,][0-9]{2}", cell):
        return None  # such as flat 12C
    if (number := read_number(side[1] if side else cell)) is None:
        return None
    if side:
        sides[cell] = side[2].lower().rstrip(".") in DEBITS
    if None in number[:2]:
        amounts.marks.add("." if number.with_comma is None else ",")
    if number.currency:
        amounts.currencies.setdefault(number.currency, index)
    return float(number.value(".")), float(number.value(","))


def _all_at_once(cells: Sequence[Cell]) -> Amounts | None:
    """The same result as cell by cell, for the plain columns of a long statement."""
    try:
        text = "\n".join(cells) + "\n"  # type: ignore[arg-type]
    except TypeError:
        return None
    first = next(((i, cell) for i, cell in enumerate(cells) if cell), None)
    if first is None or text.count("\n") != len(cells):
        return None
    number = read_number(first[1])
    currency = number.currency if number else ""
    for wide in "\u00a0\u202f":
        text = text.replace(wide, " ")
    if currency:
        text = _without_currency(text, currency)
    text = _without_sides(text).replace("−", "-")
    if "(" in text:
        text = re.sub(rf"(?m)^\((?:{re.escape(currency)})?(?=[0-9][^\n]*\)$)", "-", text).replace(")\n", "\n")
    if "-" in text and "-\n" in text:
        text = "\n".join(f"-{cell[:-1]}" if cell[-1:] == "-" else cell for cell in text.split("\n"))
    for mark, group in ".,", ",.":
        proven = mark not in text or re.search(
            rf"[{mark}](?![0-9]{{3}}\n)", text
        )  # 1.200 alone proves nothing
        if proven and CLEAR[mark].fullmatch(text):
            plain = text.replace(group, "").replace(" ", "").replace("'", "").replace(mark, ".")
            ends = np.flatnonzero(np.frombuffer(plain.encode(), np.uint8) == ord("\n"))
            values = np.full(len(cells), np.nan)
            values[np.diff(ends, prepend=-1) > 1] = np.fromstring(plain, sep="\n")
            return Amounts(
                values, values, {mark} if mark in text else set(), {currency: first[0]} if currency else {}
            )
    return None


def _without_sides(lines: str) -> str:
    """Where every amount is marked as a credit or a debit, with a trailing minus for the debits."""
    if "R" not in lines or "-" in lines or lines.count("R\n") != lines.count("\n"):
        return lines
    return lines.replace(" CR\n", "\n").replace(" DR\n", "-\n")


def _without_currency(lines: str, currency: str) -> str:
    lines = f"\n{lines}"
    for start in "\n", "\n-", "\n+":
        for affix in (f"{currency} ", currency) if " " in lines else (currency,):
            if currency in lines:
                lines = lines.replace(start + affix, start)
    if currency in lines:
        lines = lines.replace(f" {currency}\n", "\n").replace(f"{currency}\n", "\n")
    return lines[1:]


def mark_of_money(unclear: str, marks: set[str]) -> str:
    """The decimal mark that the clear cells show. Failing that, money has no third decimal."""
    return next(iter(marks)) if len(marks) == 1 else "," if "." in unclear else "."


def read_amounts(text: str) -> list[Decimal]:
    """Amounts as they are typed or pasted: one, or many on separate lines or between tabs or semicolons.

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
    return [Decimal(f"{value:.15g}") + 0 for value in values]
