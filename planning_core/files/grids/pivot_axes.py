"""Recognise numbers around a grid that are not costs: a pivot table's axes, and totals without a label."""

from collections.abc import Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..tables.numbers import read_number
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Row

AS_CELLS = Reply("layout", "cells", "if they are costs")
SAMPLE_SIDE = 60  # rows and columns whose costs an axis is compared with
ROUNDING_TOLERANCE = 0.06  # by which the steps of rounded coordinates may differ, as a share of the smallest
LARGE_STEP = 20  # above this, even whole coordinates may have been rounded
SUM_TOLERANCE = 0.001  # by which a total may be off, for each of its parts
MIN_CELLS_FOR_SUMS = 12  # fewer may add up by chance


class Corner(Enum):
    """What a table's top left cell holds."""

    AXIS_NAME = auto()  # such as "y" or "Row Labels"
    WORD = auto()  # any other word
    OTHER = auto()  # a number, a symbol or nothing


class _Evidence(NamedTuple):
    """How much a table's top row and left column, both monotonic, look like axes."""

    length: int  # of both together; the more numbers, the less likely that their order is chance
    evenly_spaced: bool  # both are
    top_unlike_costs: bool
    left_unlike_costs: bool
    is_gradient: bool  # the rows below are monotonic too, so that order says nothing about the top row

    @property
    def either_unlike_costs(self) -> bool:
        """Whether at least one of the two lies mostly outside the range of the costs."""
        return self.top_unlike_costs or self.left_unlike_costs


def as_numbers(cells: Sequence[Cell]) -> list[float]:
    """Return the cells' values, or an empty list unless all are numbers. A comma marks decimals."""
    values = []
    for cell in cells:
        number = read_number(cell)
        if number is None:
            return []
        values.append(float(number.value("," if "," in str(cell) else ".")))
    return values


def is_monotonic(axis: list[float]) -> bool:
    """Return whether there are at least two values, which strictly rise or strictly fall."""
    if len(axis) < 2:
        return False
    return all(a < b for a, b in pairwise(axis)) or all(a > b for a, b in pairwise(axis))


def is_evenly_spaced(axis: list[float]) -> bool:
    """Return whether the values rise or fall in equal steps, but for the rounding of coordinates."""
    if not is_monotonic(axis):
        return False
    steps = np.abs(np.diff(axis))
    may_be_rounded = any(value % 1 for value in axis) or steps.min() > LARGE_STEP
    tolerance = ROUNDING_TOLERANCE * steps.min() if may_be_rounded else 0
    return bool(np.ptp(steps) <= tolerance)


def _sample_costs(rows: list[Row], columns: range) -> list[float]:
    cells = {row.at(column) for row in rows[:SAMPLE_SIDE] for column in columns[:SAMPLE_SIDE]}
    return [value for cell in cells for value in as_numbers([cell])]


def _is_unlike(axis: list[float], costs: list[float]) -> bool:
    """Return whether most of the axis is below half the lowest cost or above twice the highest."""
    if not costs:
        return False
    low, high = min(costs) / 2, 2 * max(costs)
    outside = sum(not low <= value <= high for value in axis)
    return 2 * outside > len(axis)


def _is_row_name(cell: Cell) -> bool:
    """Return whether the cell is text other than a one-letter symbol, a formula or an error value."""
    text = str(cell)
    return len(text) > 1 and text[0] not in "=#" and read_number(cell) is None


def has_axes(rows: list[Row], columns: range, corner: Corner) -> bool:
    """Return whether the top row and the left column are labels. Raises `Question` if they only might be."""
    inner = columns[1:]
    top_cells = [rows[0].at(column) for column in inner]
    top = as_numbers(top_cells) or as_numbers(top_cells[:-1])  # the last may head the totals
    if not is_monotonic(top):
        return False

    left_cells = [row.at(columns.start) for row in rows[1:]]
    left = as_numbers(left_cells)
    rows_are_named = all(map(_is_row_name, left_cells))
    if corner is Corner.AXIS_NAME:
        return rows_are_named or bool(left)
    if rows_are_named:
        return _is_axis_above_names(top, rows, columns)
    return is_monotonic(left) and _are_numeric_axes(top, left, rows, columns, corner)


def _is_axis_above_names(top: list[float], rows: list[Row], columns: range) -> bool:
    if rows[0].at(columns.start) == "":
        return True
    # The corner may be a row's name like those below it, so the numbers beside it must be convincing.
    costs = _sample_costs(rows[1:], columns[1:])
    return len(top) > 2 and is_evenly_spaced(top) and _is_unlike(top, costs)


def _are_numeric_axes(
    top: list[float], left: list[float], rows: list[Row], columns: range, corner: Corner
) -> bool:
    """Decide on a monotonic top row and left column, when the corner does not name an axis."""
    inner = columns[1:]
    costs = _sample_costs(rows[1:], inner)
    next_rows = ([row.at(column) for column in inner] for row in rows[1:4])
    evidence = _Evidence(
        length=len(top) + len(left),
        evenly_spaced=is_evenly_spaced(top) and is_evenly_spaced(left),
        top_unlike_costs=_is_unlike(top, costs),
        left_unlike_costs=_is_unlike(left, costs),
        is_gradient=all(is_monotonic(as_numbers(cells)) for cells in next_rows),
    )
    if corner is Corner.WORD:  # which may be just a mistyped cost
        return evidence.evenly_spaced or evidence.either_unlike_costs

    corner_is_empty = rows[0].at(columns.start) == ""  # which may be just a wall
    if corner_is_empty and _is_convincing(evidence):
        return True
    if _is_worth_asking(evidence, corner_is_empty):
        raise Question(
            f"Row {rows[0].number} and column {columns.start + 1} rise or fall like a table's axes.",
            Reply("layout", "labelled", "if they are labels"),
            AS_CELLS,
        )
    return False


def _is_convincing(evidence: _Evidence) -> bool:
    """Return whether two of three signs hold: unlike the costs, evenly spaced, and long."""
    is_long = evidence.length > 5
    if evidence.either_unlike_costs:
        return evidence.evenly_spaced or is_long
    return evidence.evenly_spaced and is_long and not evidence.is_gradient


def _is_worth_asking(evidence: _Evidence, corner_is_empty: bool) -> bool:
    """Return whether the edges are too regular to be read as costs without asking.

    The weaker the other signs, the more numbers it takes.
    """
    if not evidence.evenly_spaced:
        return corner_is_empty and evidence.length > 7 and not evidence.is_gradient
    if evidence.top_unlike_costs and evidence.left_unlike_costs:
        return evidence.length > 4
    return evidence.length > (4 if corner_is_empty else 5) and not evidence.is_gradient


def refuse_lone_axis(rows: list[Row], columns: range, has_header: bool, has_row_labels: bool) -> None:
    """Raise `Question` if the top row alone, or the left column alone, may be coordinates."""
    if not has_header and len(rows) > 2:
        top = [rows[0].at(column) for column in columns]
        second_row = [rows[1].at(column) for column in columns]
        if _is_lone_axis(top, second_row, rows[1:], columns):
            raise _lone_axis_question(f"row {rows[0].number}")
    if not has_row_labels and len(columns) > 2:
        left = [row.at(columns[0]) for row in rows]
        second_column = [row.at(columns[1]) for row in rows]
        if _is_lone_axis(left, second_column, rows, columns[1:]):
            raise _lone_axis_question(f"column {columns[0] + 1}")


def _is_lone_axis(edge: list[Cell], neighbour: list[Cell], rows: list[Row], columns: range) -> bool:
    """Return whether an edge is evenly spaced, and either unlike the costs or long and reaching above them.

    `neighbour` is the line next to the edge. `rows` and `columns` are the grid without the edge.
    """
    axis = as_numbers(edge)
    if len(axis) < 3 or not is_evenly_spaced(axis):
        return False
    if is_monotonic(as_numbers(neighbour)):  # the costs form a gradient
        return False
    costs = _sample_costs(rows, columns)
    return _is_unlike(axis, costs) or (len(axis) > 5 and bool(costs) and max(axis) > max(costs))


def _lone_axis_question(name: str) -> Question:
    return Question(
        f"The numbers in {name} are evenly spaced, like labels.",
        Reply("ignore", name, "if they are labels"),
        AS_CELLS,
    )


def ends_in_sums(lines: Sequence[Sequence[Cell]]) -> bool:
    """Return whether the last cell of every line is the sum of the others, beyond chance."""
    if len(lines) < 2 or len(lines[0]) < 3 or len(lines) * len(lines[0]) < MIN_CELLS_FOR_SUMS:
        return False
    totals = set()
    for line in lines:
        *parts, total = map(_value_or_zero, line)
        if abs(sum(parts) - total) > SUM_TOLERANCE * len(parts):
            return False
        totals.add(total)
    return len(totals) > 1  # one row repeated is no more evidence than one row


def _value_or_zero(cell: Cell) -> float:
    values = as_numbers([cell])
    return values[0] if values else 0.0
