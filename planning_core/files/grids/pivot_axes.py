"""Numbers around a grid that are not cells: a pivot table's axes, and totals without a label."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..tables.numbers import read_number
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Row

AS_CELLS = Reply("layout", "cells", "if they are costs")


def numbers(cells: Sequence[Cell]) -> list[float]:
    """Empty unless every cell is a number."""
    found = []
    for cell in cells:
        if (number := read_number(cell)) is None:
            return []
        found.append(float(number.value("," if "," in str(cell) else ".")))
    return found


def is_monotonic(axis: list[float]) -> bool:
    return (
        len(axis) > 1
        and len({np.sign(b - a) for a, b in pairwise(axis)} | {np.sign(axis[-1] - axis[0]) or 2}) == 1
    )


def is_even(axis: list[float]) -> bool:
    """But for the rounding of coordinates."""
    steps = np.abs(np.diff(axis))
    rounded = any(value % 1 for value in axis) or (len(axis) > 1 and steps.min() > 20)
    return is_monotonic(axis) and bool(np.ptp(steps) <= 0.06 * rounded * steps.min())


def _body(rows: list[Row], columns: range) -> list[float]:
    cells = {row.at(column) for row in rows[:60] for column in columns[:60]}
    return [value for cell in cells for value in numbers([cell])]


def _is_apart(axis: list[float], body: list[float]) -> bool:
    """Whether most of it is unlike any cell."""
    return bool(body) and 2 * sum(not min(body) / 2 <= value <= 2 * max(body) for value in axis) > len(axis)


def has_axes(rows: list[Row], first: int, stop: int, corner: str) -> bool:
    """Whether the top row and the left column are coordinates. Asks if they only might be.

    `corner` is "axis" if the first cell names one, "word" for other text, and else empty.
    """
    inner = range(first + 1, stop)
    top_cells = [rows[0].at(column) for column in inner]
    top = numbers(top_cells) or numbers(top_cells[:-1])  # the last may head the totals
    side_cells = [row.at(first) for row in rows[1:]]
    side, body = numbers(side_cells), _body(rows[1:], inner)
    labelled = all(
        len(str(cell)) > 1 and str(cell)[0] not in "=#" and read_number(cell) is None for cell in side_cells
    )
    if not is_monotonic(top) or not (labelled or is_monotonic(side) or (corner == "axis" and side)):
        return False
    if corner == "axis" or (labelled and rows[0].at(first) == ""):
        return True
    if labelled:  # the corner may be a row's name like those below it
        return len(top) > 2 and is_even(top) and _is_apart(top, body)
    if corner:  # or a mistyped cost
        return (is_even(top) and is_even(side)) or _is_apart(top, body) or _is_apart(side, body)
    even, apart = is_even(top) and is_even(side), _is_apart(top, body) or _is_apart(side, body)
    gradient = all(is_monotonic(numbers([row.at(column) for column in inner])) for row in rows[1:4])
    blank = rows[0].at(first) == ""
    if blank and (
        (apart and (even or len(top) + len(side) > 5)) or (even and len(top) + len(side) > 5 and not gradient)
    ):
        return True
    likely = even and len(top) + len(side) > 5 if not blank else len(top) + len(side) > (4 if even else 7)
    if (likely and not gradient) or (
        even and len(top) + len(side) > 4 and _is_apart(top, body) and _is_apart(side, body)
    ):
        raise Question(
            f"Row {rows[0].number} and column {first + 1} rise or fall like a table's axes.",
            Reply("layout", "labelled", "if they are labels"),
            AS_CELLS,
        )
    return False


def refuse_lone_axis(rows: list[Row], columns: range, headed: bool, indexed: bool) -> None:
    """One edge that is evenly spaced, and unlike the cells or long, may be coordinates without a corner."""
    top, side = [rows[0].at(column) for column in columns], [row.at(columns[0]) for row in rows]
    edges = (
        []
        if headed or len(rows) < 3
        else [(f"row {rows[0].number}", top, rows[1:], columns, [rows[1].at(c) for c in columns])]
    )
    if not indexed and len(columns) > 2:
        edges.append(
            (f"column {columns[0] + 1}", side, rows, columns[1:], [row.at(columns[1]) for row in rows])
        )
    for name, cells, other_rows, other_columns, beside in edges:
        axis = numbers(cells)
        if len(axis) > 2 and is_even(axis) and not is_monotonic(numbers(beside)):
            body = _body(other_rows, other_columns)
            if _is_apart(axis, body) or (len(axis) > 5 and body and max(axis) > max(body)):
                raise Question(
                    f"The numbers in {name} are evenly spaced, like labels.",
                    Reply("ignore", name, "if they are labels"),
                    AS_CELLS,
                )


def ends_in_sums(lines: Sequence[Sequence[Cell]]) -> bool:
    """Whether the last cell of every line is the sum of the others, beyond chance."""
    if len(lines) < 2 or len(lines[0]) < 3 or len(lines) * len(lines[0]) < 12:
        return False
    totals = set()
    for line in lines:
        *parts, total = (next(iter(numbers([cell])), 0.0) for cell in line)
        if abs(sum(parts) - total) > 0.001 * len(parts):
            return False
        totals.add(total)
    return len(totals) > 1
