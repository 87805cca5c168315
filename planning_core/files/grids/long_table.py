"""A grid as a list of cells: a row, a column and a value on each line."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.numbers import read_number
from ..tables.questions import Question, Reply
from ..tables.table import Cell, Row, Table, letters

ENDING = r"(?:[ _]?(?:id|idx|index|no|nr|num|number|coord\w*|pos\w*))?(?: ?\(.*\))?"
DOWN = re.compile(
    rf"(?:(?:grid|cell)[ _]?)?(?:rows?|r|y|i|zeile|ligne|fila|(lat|latitude|northing)){ENDING}", re.IGNORECASE
)
ALONG = re.compile(
    rf"(?:(?:grid|cell)[ _]?)?(?:cols?|columns?|c|x|j|spalte|colonne|columna"
    rf"|lon|lng|long|longitude|easting){ENDING}",
    re.IGNORECASE,
)
COUNTER = re.compile(r"|id|index|unnamed: 0|cell[ _]?id", re.IGNORECASE)


def read_long(table: Table, certain: bool) -> Table | None:
    """The cells in their places. None if neither the header nor the numbers show such a list."""
    rows = [row for row in table.rows if any(row.cells) or row.filled]
    start = next((i for i, row in enumerate(rows[:20]) if sum(map(_is_number, row.cells[:10])) > 1), None)
    if start is None or len(rows[start].cells) > 10:
        return _none(certain)
    header, body = rows[start - 1] if start else Row(0, []), rows[start:]
    down, along = (
        [i for i, cell in enumerate(header.cells) if name.fullmatch(str(cell))] for name in (DOWN, ALONG)
    )
    used = sorted({i for row in body[:1000] for i, cell in enumerate(row.cells) if cell != ""})
    lettered = [str(cell).upper() for cell in header.cells[1:4]] == list("ABC") or str(
        header.at(0)
    ).upper() == "A"
    if named := bool(down and along and not lettered):
        columns = down[0], along[0], _value_column(header, body, [i for i in used if i not in down + along])
    elif len(used) == 3 and (certain or _lists_places(body, used[0], used[1], len(header.filled) == 3)):
        columns = used[0], used[1], used[2]
    else:
        return _none(certain)
    northwards = named and bool((found := DOWN.fullmatch(str(header.at(down[0])))) and found[1])
    rs, cs = _places(body, columns[0], columns[1], northwards)
    height, width = max(rs) + 1, max(cs) + 1
    check_shape(height, width)
    if not certain and len(str(header.at(columns[0]))) == 1 and 3 * len(body) < height * width:
        raise _question()
    grid: list[list[Cell]] = [[""] * width for _ in range(height)]
    first: dict[tuple[int, int], Row] = {}
    for r, c, row in zip(rs, cs, body, strict=True):
        if (other := first.setdefault((r, c), row)).at(columns[2]) != row.at(columns[2]):
            raise InputError(
                f"Rows {other.number} and {row.number} give the same cell different values. Keep one."
            )
        grid[r][c] = row.at(columns[2])
    names = [repr(str(header.at(i))) if len(header.filled) > 2 else f"column {letters(i)}" for i in columns]
    note = "Each line was read as one cell, with its row in {}, its column in {} and its value in {}.".format(
        *names
    )
    if missing := height * width - len(first):
        note += f" The {missing:,} cell(s) that no line gives are walls."
    notes = (*table.notes, note, *["North is at the top."] * northwards)
    return table._replace(rows=[Row(number, cells) for number, cells in enumerate(grid, 1)], notes=notes)


def _none(certain: bool) -> Table | None:
    if certain:
        raise InputError("A long table needs three columns: a row, a column and a value.")
    return None


def _is_number(cell: Cell) -> bool:
    return read_number(cell) is not None


def _value_column(header: Row, body: list[Row], others: list[int]) -> int:
    numeric = [i for i in others if any(_is_number(row.at(i)) for row in body[:1000])]
    found = [i for i in numeric if not COUNTER.fullmatch(str(header.at(i)))] or numeric[-1:]
    if not found:
        raise InputError("The table gives rows and columns, but no values.")
    if len(found) > 1:
        names = [str(header.at(i)) for i in found]
        raise Question(
            f"Each of {', '.join(map(repr, names))} could be the cells' cost.",
            *(
                Reply("ignore", ",".join(n for n in names if n != name), f"to use {name!r}")
                for name in names[:4]
            ),
        )
    return found[0]


def _lists_places(body: list[Row], first: int, second: int, headed: bool) -> bool:
    """Whether two columns run through most of a lattice and never repeat a pair, as costs would not."""
    pairs = [(row.at(first), row.at(second)) for row in body]
    sides = [set(side) for side in zip(*pairs, strict=True)]
    if (
        len(set(pairs)) < len(pairs)
        or min(map(len, sides)) < 2
        or not all(_is_number(c) for s in sides for c in s)
    ):
        return False
    numbers = {cell: _number(cell) for side in sides for cell in side}
    places = [(numbers[a], numbers[b]) for a, b in pairs]
    ordered = places == sorted(places) or places == sorted(places, key=lambda place: place[::-1])
    even = all(
        len({b - a for a, b in pairwise(sorted(numbers[cell] for cell in side))}) == 1 for side in sides
    )
    share = len(pairs) / (len(sides[0]) * len(sides[1]))
    if not even or share < 0.6 or min(len(pairs) - len(side) for side in sides) < 2:
        return False
    if len(pairs) >= (6 if ordered else 12) or (ordered and min(places) == (0, 0)):
        return True
    if ordered and (share == 1 or headed):
        raise _question()
    return False


def _question() -> Question:
    return Question(
        "Two of the columns could be each cell's row and column, or costs like the third.",
        Reply("layout", "long", "if they are places"),
        Reply("layout", "cells", "if they are costs"),
    )


def _number(cell: Cell) -> Decimal:
    number = read_number(cell)
    assert number
    return (
        round(number.value("," if "," in str(cell) else "."), 9)
        if abs(number.value(".")) < 10**15
        else Decimal(10**15)
    )


def _places(body: list[Row], down: int, along: int, northwards: bool) -> tuple[list[int], list[int]]:
    sides = [[row.at(column) for row in body] for column in (down, along)]
    numbers: list[dict[Cell, Decimal]] = []
    for column, cells in zip((down, along), sides, strict=True):
        distinct = dict.fromkeys(cells)
        if len(distinct) > 2000:
            raise InputError(
                f"Column {column + 1} has {len(distinct):,} different places; the limit is 512×512 cells."
            )
        for cell in distinct:
            if not _is_number(cell):
                raise body[cells.index(cell)].error(column, "is not a row's or a column's number")
        numbers.append({cell: _number(cell) for cell in distinct})
    whole = all(value % 1 == 0 for side in numbers for value in side.values())
    origin = min(min(side.values()) for side in numbers)
    indices = []
    for side, cells in zip(numbers, sides, strict=True):
        values = sorted(set(side.values()))
        counts = (
            whole
            and origin in (0, 1)
            and math.gcd(*(int(v - values[0]) for v in values)) < 5
            and not northwards
        )
        index = {v: int(v - origin) for v in values} if counts and values[0] < 5 else _steps(values)
        indices.append([index[side[cell]] for cell in cells])
    top = max(indices[0])
    return [top - row for row in indices[0]] if northwards else indices[0], indices[1]


def _steps(values: Sequence[Decimal]) -> dict[Decimal, int]:
    """Coordinates as steps of their spacing. A step that has no cells stays, as walls."""
    gaps = [b - a for a, b in pairwise(values)]
    unit, index = min(gaps, default=Decimal(1)), [0]
    for gap, value in zip(gaps, values[1:], strict=True):
        if abs(gap / unit - round(gap / unit)) > Decimal("0.15"):
            raise InputError(
                f"The coordinate {value.normalize():f} is off the even spacing that a grid needs."
            )
        index.append(index[-1] + round(gap / unit))
    return dict(zip(values, index, strict=True))
