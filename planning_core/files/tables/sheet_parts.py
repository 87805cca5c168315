"""What the readers of all workbook formats share: cells, currencies, merged blocks and their limits."""

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from ...model.errors import InputError
from .delimited import tidy
from .numbers import SIGNS
from .table import MAX_CELLS, Block, Cell, Percentage, check_size, unquote

MAX_SHEETS = 20
SHOWN_CURRENCY = re.compile(rf"\[\$([^-\]]+)|(?<!\[)([{SIGNS}])")  # in a number format: "[$€-407]" or "€"
ENCRYPTED = "The workbook is protected by a password. Save a copy without one."

Position = tuple[int, int]  # a row number from 1, and a column from 0


@dataclass
class SheetLayout:
    """What an .xls or .ods file says about a sheet, and python-calamine does not pass on."""

    is_open: bool = False
    height: int = 0  # up to the last row that holds anything
    width: int = 0
    merged: list[Block] = field(default_factory=list)
    percentages: set[Position] = field(default_factory=set)
    # Error values, and formulas without a result. Left empty, they would pass for zeros or walls.
    faults: dict[Position, str] = field(default_factory=dict)
    currency: str = ""

    def extend_to(self, row: int, column: int) -> None:
        """Make the sheet large enough for a cell. Raises `InputError` if it is then past a limit."""
        if row > self.height or column >= self.width:
            self.height = max(self.height, row)
            self.width = max(self.width, column + 1)
            check_size(self.height, self.width, self.height * self.width)


def to_cell(value: object, is_percentage: bool = False) -> Cell:
    """Return the cell for a value that a library has read from a workbook."""
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]  # without the time of day
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        digits = f"{value:.15g}"  # as many as a spreadsheet shows
        return Percentage(digits) if is_percentage else Decimal(digits)
    return unquote(tidy(str(value)))


def shown_currency(formats: Iterable[str]) -> str:
    """Return the currency that Excel's number formats show, or "" unless they show exactly one."""
    signs = {named or sign for shown in formats for named, sign in SHOWN_CURRENCY.findall(shown)}
    return signs.pop() if len(signs) == 1 else ""


def checked_block(rows: range, columns: range) -> Block:
    """Return the block. Raises `InputError` if it has more than a tenth of the cells that a table may."""
    check_size(len(rows) - 1, 0, 10 * len(rows) * len(columns))
    return Block(rows, columns)


def checked_merges(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """Return a sheet's merged blocks. Raises `InputError` if they have too many cells together."""
    merged = tuple(blocks)
    if sum(len(block.rows) * len(block.columns) for block in merged) > MAX_CELLS:
        raise InputError(f"The workbook has more merged cells than the limit of {MAX_CELLS:,}.")
    return merged
