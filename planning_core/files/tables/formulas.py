"""Work out the plain formulas of a workbook that no spreadsheet has calculated."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from statistics import fmean
from typing import Any

MAX_LOOKUPS = 1_000_000
REFERENCE = re.compile(
    r"(?:(?:'([^']+)'|([^\W\d][\w.]*))!)?\$?([A-Z]{1,3})\$?([0-9]{1,7})(?::\$?([A-Z]{1,3})\$?([0-9]{1,7}))?(?![\w(])"
)
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
FUNCTIONS: dict[str, Callable[[list[float]], float]] = {
    "SUM": math.fsum,
    "AVERAGE": fmean,
    "MIN": min,
    "MAX": max,
    "ABS": lambda values: abs(*values),
    "ROUND": lambda values: _round(*values),
}

Place = tuple[str, int, int]  # a sheet, and a row and column from 1


class Calculator:
    """Arithmetic, references and the `FUNCTIONS`. Nothing in a formula is ever executed."""

    def __init__(self, saved: Callable[[Place], object], pending: Mapping[Place, str]) -> None:
        self._saved, self._pending = saved, pending
        self._results: dict[Place, float | None] = {}
        self._lookups = 0

    def result(self, place: Place) -> float | None:
        """None if the formula is beyond us, or circular."""
        if place not in self._results:
            self._results[place] = None
            try:
                value = self._formula(place[0], self._pending[place])
            except (
                ArithmeticError,
                LookupError,
                MemoryError,
                RecursionError,
                SyntaxError,
                TypeError,
                ValueError,
            ):
                return None
            self._results[place] = value if math.isfinite(value) else None
        return self._results[place]

    def _formula(self, sheet: str, formula: str) -> float:
        ranges: list[list[object]] = []

        def look_up(found: re.Match[str]) -> str:
            ranges.append(self._cells(found[1] or found[2] or sheet, found))
            return f"_[{len(ranges) - 1}]"

        text = REFERENCE.sub(look_up, formula[1:2000])
        if len(formula) > 2000 or not re.fullmatch(r"[\w\s.,+\-*/()\[\]]+", text):
            raise ValueError(formula)
        return _value(ast.parse(text.strip(), mode="eval").body, ranges)

    def _cells(self, sheet: str, found: re.Match[str]) -> list[object]:
        from openpyxl.utils import column_index_from_string as index

        rows = range(int(found[4]), int(found[6] or found[4]) + 1)
        columns = range(index(found[3]), index(found[5] or found[3]) + 1)
        self._lookups += len(rows) * len(columns)
        if self._lookups > MAX_LOOKUPS or not rows or not columns:
            raise ValueError(found[0])
        return [self._cell((sheet, row, column)) for row in rows for column in columns]

    def _cell(self, place: Place) -> object:
        if place not in self._pending:
            return self._saved(place)
        if (value := self.result(place)) is None:
            raise ValueError(place)
        return value


def _value(node: ast.expr, ranges: list[Any]) -> float:
    match node:
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, inner):
            return _value(inner, ranges) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right):
            return OPERATORS[type(sign)](_value(left, ranges), _value(right, ranges))
        case ast.Subscript(slice=ast.Constant(int(index))):
            (cell,) = ranges[index]
            if isinstance(cell, str) and cell:
                raise TypeError(cell)
            return float(cell or 0)
        case ast.Call(ast.Name(name), arguments):
            return FUNCTIONS[name.upper()]([x for argument in arguments for x in _values(argument, ranges)])
    raise ValueError(node)


def _values(node: ast.expr, ranges: list[Any]) -> list[float]:
    """A function passes over the text and the empty cells of a range."""
    match node:
        case ast.Subscript(slice=ast.Constant(int(index))):
            if any(isinstance(cell, str) and cell.startswith("#") for cell in ranges[index]):
                raise ValueError("an error value")
            return [float(cell) for cell in ranges[index] if not isinstance(cell, str)]
    return [_value(node, ranges)]


def _round(value: float, digits: float) -> float:
    return float(Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP))
