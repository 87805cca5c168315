"""Turn a long table's coordinates, such as indices, metres or degrees, into rows and columns."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from ...model.errors import InputError
from ..tables.numbers import read_number
from ..tables.table import Cell, Row
from .cell_kinds import is_number

MAX_COORDINATES = 2000  # different ones in a column; far past any grid, so they are not worth parsing
LARGEST_COORDINATE = Decimal(10**15)  # rounding much larger ones would exceed Decimal's precision
DECIMALS = 9  # kept of a coordinate, so that floating-point noise does not make two of one
SPACING_TOLERANCE = Decimal("0.15")  # of a step, by which a rounded coordinate may be off
MAX_INDEX_GAP = 4  # whole numbers that start later, or all step further, are measurements and not indices


def read_coordinate(cell: Cell) -> Decimal:
    """Return the value of a cell that is known to be a number. A comma marks decimals."""
    number = read_number(cell)
    assert number
    if abs(number.value(".")) >= LARGEST_COORDINATE:
        return LARGEST_COORDINATE
    return round(number.value("," if "," in str(cell) else "."), DECIMALS)


def grid_indices(
    lines: list[Row], row_column: int, column_column: int, north_up: bool
) -> tuple[list[int], list[int]]:
    """Return the grid row and the grid column of each line, counted from 0.

    The coordinates are in the table's columns `row_column` and `column_column`. With `north_up`, the
    highest row coordinate comes first.
    """
    row_values = _read_column(lines, row_column)
    column_values = _read_column(lines, column_column)
    # Both axes share one origin, so that a first row or column that is all walls is kept.
    values = [*row_values.values(), *column_values.values()]
    origin = min(values)
    may_be_indices = not north_up and origin in (0, 1) and all(value % 1 == 0 for value in values)

    def indices(column: int, value_of: dict[Cell, Decimal]) -> list[int]:
        axis = sorted(set(value_of.values()))
        if may_be_indices and _looks_like_indices(axis):
            index_of = {value: int(value - origin) for value in axis}
        else:
            index_of = _count_steps(axis)
        return [index_of[value_of[line.at(column)]] for line in lines]

    rows, columns = indices(row_column, row_values), indices(column_column, column_values)
    if north_up:
        last = max(rows)
        rows = [last - row for row in rows]
    return rows, columns


def _read_column(lines: list[Row], column: int) -> dict[Cell, Decimal]:
    """Return the value of each different cell in a column of coordinates."""
    cells = [line.at(column) for line in lines]
    distinct = dict.fromkeys(cells)
    if len(distinct) > MAX_COORDINATES:
        raise InputError(
            f"Column {column + 1} has {len(distinct):,} different places; the limit is 512×512 cells."
        )
    for cell in distinct:
        if not is_number(cell):
            raise lines[cells.index(cell)].error(column, "is not a row's or a column's number")
    return {cell: read_coordinate(cell) for cell in distinct}


def _looks_like_indices(axis: list[Decimal]) -> bool:
    step = math.gcd(*(int(value - axis[0]) for value in axis))
    return axis[0] <= MAX_INDEX_GAP and step <= MAX_INDEX_GAP


def _count_steps(axis: Sequence[Decimal]) -> dict[Decimal, int]:
    """Number sorted coordinates in steps of their smallest gap. A step that has no cells stays, as walls."""
    gaps = [b - a for a, b in pairwise(axis)]
    spacing = min(gaps, default=Decimal(1))
    indices = [0]
    for gap, value in zip(gaps, axis[1:], strict=True):
        steps = round(gap / spacing)
        if abs(gap / spacing - steps) > SPACING_TOLERANCE:
            raise InputError(
                f"The coordinate {value.normalize():f} is off the even spacing that a grid needs."
            )
        indices.append(indices[-1] + steps)
    return dict(zip(axis, indices, strict=True))
