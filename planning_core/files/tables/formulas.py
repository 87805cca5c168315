"""Evaluate the simple formulas of a workbook that no spreadsheet has calculated."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from statistics import fmean
from typing import Any, NamedTuple

MAX_LOOKUPS = 1_000_000  # of cells, by all of a workbook's formulas together
MAX_LENGTH = 2000  # characters in a formula
REFERENCE = re.compile(  # such as B2, $B$2:C9 or 'Last year'!B2
    r"(?:(?:'(?P<quoted_sheet>[^']+)'|(?P<sheet>[^\W\d][\w.]*))!)?"
    r"\$?(?P<left>[A-Z]{1,3})\$?(?P<top>[0-9]{1,7})"
    r"(?::\$?(?P<right>[A-Z]{1,3})\$?(?P<bottom>[0-9]{1,7}))?(?![\w(])"
)
ARITHMETIC = re.compile(r"[\w\s.,+\-*/()\[\]]+")  # all that may be left once the references are replaced
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}
FUNCTIONS: dict[str, Callable[[list[float]], float]] = {
    "SUM": math.fsum,
    "AVERAGE": fmean,
    "MIN": min,
    "MAX": max,
    "ABS": lambda values: abs(*values),
    "ROUND": lambda values: _round(*values),
}

# What a formula that is unsupported, malformed or too deeply nested can raise.
FAILURES = (ArithmeticError, LookupError, MemoryError, RecursionError, SyntaxError, TypeError, ValueError)


class Address(NamedTuple):
    """A cell of a workbook. Its row and column both count from 1."""

    sheet: str
    row: int
    column: int


class Calculator:
    """An evaluator for arithmetic, references and the `FUNCTIONS`. Nothing in a formula is ever executed.

    `pending` has the formulas to evaluate, and `saved` gives the value of any other cell.
    """

    def __init__(self, saved: Callable[[Address], object], pending: Mapping[Address, str]) -> None:
        self._saved = saved
        self._pending = pending
        self._results: dict[Address, float | None] = {}
        self._lookups = 0

    def result(self, address: Address) -> float | None:
        """Return the value of a pending formula, or None if it is unsupported, circular or an error."""
        if address not in self._results:
            self._results[address] = None  # which a circular reference then finds
            try:
                value = self._evaluate(address.sheet, self._pending[address])
            except FAILURES:
                return None
            self._results[address] = value if math.isfinite(value) else None
        return self._results[address]

    def _evaluate(self, sheet: str, formula: str) -> float:
        """Replace each reference by `_[i]`, which leaves an expression that Python's parser can read."""
        ranges: list[list[object]] = []

        def look_up(reference: re.Match[str]) -> str:
            ranges.append(self._cells(reference["quoted_sheet"] or reference["sheet"] or sheet, reference))
            return f"_[{len(ranges) - 1}]"

        expression = REFERENCE.sub(look_up, formula[1:MAX_LENGTH])
        if len(formula) > MAX_LENGTH or not ARITHMETIC.fullmatch(expression):
            raise ValueError(formula)
        return _value(ast.parse(expression.strip(), mode="eval").body, ranges)

    def _cells(self, sheet: str, reference: re.Match[str]) -> list[object]:
        from openpyxl.utils import column_index_from_string as column_number

        top, left = reference["top"], reference["left"]
        bottom, right = reference["bottom"] or top, reference["right"] or left
        rows = range(int(top), int(bottom) + 1)
        columns = range(column_number(left), column_number(right) + 1)
        self._lookups += len(rows) * len(columns)
        if self._lookups > MAX_LOOKUPS or not rows or not columns:
            raise ValueError(reference[0])
        return [self._cell(Address(sheet, row, column)) for row in rows for column in columns]

    def _cell(self, address: Address) -> object:
        if address not in self._pending:
            return self._saved(address)
        value = self.result(address)
        if value is None:
            raise ValueError(address)
        return value


def _value(node: ast.expr, ranges: list[Any]) -> float:
    """Evaluate an expression in which `_[i]` stands for the cells `ranges[i]`."""
    match node:
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, ranges)
        case ast.UnaryOp(ast.UAdd(), operand):
            return _value(operand, ranges)
        case ast.BinOp(left, operation, right):
            return OPERATORS[type(operation)](_value(left, ranges), _value(right, ranges))
        case ast.Subscript(slice=ast.Constant(int(index))):
            (cell,) = ranges[index]
            if isinstance(cell, str) and cell:
                raise TypeError(cell)
            return float(cell or 0)
        case ast.Call(ast.Name(name), arguments):
            function = FUNCTIONS[name.upper()]
            return function([value for argument in arguments for value in _argument_values(argument, ranges)])
    raise ValueError(node)


def _argument_values(node: ast.expr, ranges: list[Any]) -> list[float]:
    """Return the numbers in a function's argument. As in a spreadsheet, text and empty cells are skipped."""
    match node:
        case ast.Subscript(slice=ast.Constant(int(index))):
            if any(isinstance(cell, str) and cell.startswith("#") for cell in ranges[index]):
                raise ValueError("an error value")
            return [float(cell) for cell in ranges[index] if not isinstance(cell, str)]
    return [_value(node, ranges)]


def _round(value: float, digits: float) -> float:
    """Round halves away from zero as a spreadsheet does, and not to even as Python does."""
    return float(Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP))
