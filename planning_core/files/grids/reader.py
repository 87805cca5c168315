"""Grid files: a table's cells as costs, walls, a start and a goal."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...domains.navigation import Cell as Position
from ...domains.navigation import Navigation, check_shape
from ...model.answer import MAX_DECIMALS
from ...model.errors import InputError, one_of
from ...model.task import MAX_COST
from ..tables.merged_cells import spread
from ..tables.numbers import Written, decimal_mark, read_number
from ..tables.questions import Question, Reply
from ..tables.table import MAX_COLUMNS, Cell, Row, Table, letters
from .cell_region import MARKS, frame, is_heading
from .long_table import read_long

LAYOUTS = ("cells", "labelled", "long")

Grid = list[list[float | None]]


class GridChoices(NamedTuple):
    start: Position | None = None
    goal: Position | None = None
    layout: str | None = None
    ignore: tuple[str, ...] = ()  # rows and columns
    mark: str | None = None  # of decimals


def read_grid(table: Table, choices: GridChoices) -> Navigation:
    """A table that may have titles, labels and totals around its cells, or list them one a line."""
    layout = choices.layout and one_of("layout", choices.layout, LAYOUTS)
    if table.merged:
        table = spread(table)._replace(
            notes=(*table.notes, "Merged cells each have the value that they show.")
        )
    for name in choices.ignore:
        table = _without(table, name)
    if layout in (None, "long") and (placed := read_long(table, layout == "long")):
        return read_cells(placed, choices)
    if len(table.rows) > MAX_COLUMNS and (height := sum(any(row.cells) for row in table.rows)) > MAX_COLUMNS:
        check_shape(height, len(table.rows[MAX_COLUMNS].cells))
    if not layout:
        rows, columns, notes = frame(table)
        return _read(rows, columns, table.separator, choices, [*table.notes, *notes])
    rows = [row for row in table.rows if row.filled]
    if layout == "labelled" or (rows and is_heading(rows[0])):
        del rows[:1]
    columns = range(layout == "labelled", max((len(row.cells) for row in rows), default=0))
    return _read(rows, columns, table.separator, choices, list(table.notes))


def read_cells(table: Table, choices: GridChoices) -> Navigation:
    """A table that is nothing but cells."""
    width = len(table.rows[0].cells) if table.rows else 0
    return _read(list(table.rows), range(width), table.separator, choices, list(table.notes))


def _without(table: Table, name: str) -> Table:
    name = name.strip().lower()
    if found := re.fullmatch("row ([0-9]{1,9})", name):
        return table._replace(rows=[row for row in table.rows if row.number != int(found[1])])
    top = table.rows[:20]
    columns = [
        i
        for row in top
        for i, cell in enumerate(row.cells)
        if str(cell).lower() == name and not name.isdecimal()
    ]
    width = max((len(row.cells) for row in top), default=0)
    columns += [i for i in range(width) if name.removeprefix("column ") in (letters(i).lower(), str(i + 1))]
    if not columns:
        raise InputError(f"--ignore names {name!r}, which is no row or column of the table.")
    at = columns[0]
    return table._replace(rows=[Row(number, cells[:at] + cells[at + 1 :]) for number, cells in table.rows])


def _read(
    rows: list[Row], columns: range, separator: str | None, choices: GridChoices, notes: list[str]
) -> Navigation:
    check_shape(len(rows), len(columns))
    places: dict[Cell, tuple[Row, int]] = {}  # each different cell, and where it first stands
    marked: dict[str, Position] = {}
    for r, row in enumerate(rows):
        for c, column in enumerate(columns):
            cell = row.at(column)
            places.setdefault(cell, (row, column))
            if cell in ("S", "s", "G", "g") and marked.setdefault(str(cell).upper(), (r, c)) != (r, c):
                raise row.error(column, f"marks a second {'start' if cell in ('S', 's') else 'goal'}")

    values: dict[Cell, float | None] = dict(_values(places, separator, choices.mark, notes))
    if "." in places and values:
        raise places["."][0].error(places["."][1], "could be a wall or an open cell. Write # or a number")
    if set(values.values()) == {0, 1}:
        notes.append("0 and 1 were read as costs. If one of them means a wall, write # for it.")
    lowest = min((value for value in values.values() if value is not None), default=1)
    values |= dict.fromkeys("SsGg.", lowest)
    grid = [[values.get(row.at(column)) for column in columns] for row in rows]
    return _navigation(grid, choices.start or marked.get("S"), choices.goal or marked.get("G"), notes)


def _values(
    places: dict[Cell, tuple[Row, int]], separator: str | None, mark: str | None, notes: list[str]
) -> dict[Cell, float]:
    written: dict[Cell, Written] = {}
    for cell, (row, column) in places.items():
        if str(cell).lower() not in MARKS:
            if (number := read_number(cell)) is None:
                raise row.error(column, "is not a number, a wall (empty, # or X), S or G")
            written[cell] = number
    mark = mark or decimal_mark(written.values())
    if mark is None and (unclear := next((cell for cell in written if written[cell].is_ambiguous), None)):
        row, column = places[unclear]
        if (mark := _likely_mark(str(unclear), written, separator)) is None:
            raise Question(
                str(row.error(column, "could have decimals or thousands")),
                Reply("decimal", "point", "if a point marks decimals"),
                Reply("decimal", "comma", "if a comma does"),
            )
        notes.append(
            f"{unclear!r} in row {row.number} was read as {written[unclear].value(mark):f}, and others like "
            "it."
        )

    values, rounded = {}, False
    for cell, number in written.items():
        value, (row, column) = number.value(mark or "."), places[cell]
        if not 0 <= value <= MAX_COST:
            raise row.error(
                column,
                "is negative; costs must be 0 or more"
                if value < 0
                else f"is above the limit of {MAX_COST:,}",
            )
        values[cell] = float(round(value, MAX_DECIMALS))
        rounded = rounded or abs(value - round(value, MAX_DECIMALS)) > Decimal("1e-9")
    if rounded:
        notes.append(f"Values were rounded to {MAX_DECIMALS} decimals.")
    return values


def _likely_mark(cell: str, written: dict[Cell, Written], separator: str | None) -> str | None:
    """The decimal mark of a file where every separator has exactly three digits after it."""
    if separator == ",":
        return "."
    if any(100 <= number.value(".") < 1000 and not number.is_ambiguous for number in written.values()):
        return "," if "." in cell else "."  # 764 beside 1,071
    usual = "," if separator == ";" else "."
    return usual if usual in cell else None


def _navigation(grid: Grid, start: Position | None, goal: Position | None, notes: list[str]) -> Navigation:
    open_cells = [(r, c) for r, row in enumerate(grid) for c, value in enumerate(row) if value is not None]
    if not open_cells:
        raise InputError("Every cell of the grid is a wall.")
    for name, given, which, cell in (
        ("start", start, "first", open_cells[0]),
        ("goal", goal, "last", open_cells[-1]),
    ):
        if given is None:
            notes.append(f"No {name} is marked, so it is the {which} open cell, at {cell[0]},{cell[1]}.")
    return Navigation(grid, start or open_cells[0], goal or open_cells[-1], notes=tuple(notes))
