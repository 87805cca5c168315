"""Read a table's cells as a grid's costs, walls, start and goal."""

import re
from decimal import Decimal
from typing import NamedTuple

from ...domains.navigation import Cell as Position
from ...domains.navigation import Navigation, check_shape
from ...model.answer import MAX_DECIMALS
from ...model.errors import InputError, one_of
from ...model.task import MAX_COST
from ..tables.merged_cells import spread_values
from ..tables.numbers import ParsedNumber, decimal_mark, read_number
from ..tables.questions import Question, Reply
from ..tables.table import MAX_COLUMNS, Cell, Row, Table, column_letters
from .cell_kinds import SYMBOLS
from .cell_region import find_region
from .labels import is_text_row
from .long_table import read_long_table

LAYOUTS = ("cells", "labelled", "long")
HEADING_ROWS = 20  # searched for a heading that --ignore names
FLOAT_NOISE = Decimal("1e-9")  # rounding by less than this is not worth a note

Grid = list[list[float | None]]  # None is a wall
FirstSeen = dict[Cell, tuple[Row, int]]  # each different cell, with the row and column where it first occurs


class GridChoices(NamedTuple):
    """The user's options for reading a grid. What is left unset is worked out from the file."""

    start: Position | None = None
    goal: Position | None = None
    layout: str | None = None  # one of LAYOUTS
    ignore: tuple[str, ...] = ()  # such as "row 1", "column C" or a heading
    decimal_mark: str | None = None  # "." or ","


def read_grid(table: Table, choices: GridChoices) -> Navigation:
    """Read a table that may have titles, labels and totals around its cells, or list them one a line."""
    layout = choices.layout and one_of("layout", choices.layout, LAYOUTS)
    if table.merged:
        note = "Merged cells each have the value that they show."
        table = spread_values(table)._replace(notes=(*table.notes, note))
    for name in choices.ignore:
        table = _without(table, name)

    if layout in (None, "long"):
        arranged = read_long_table(table, required=layout == "long")
        if arranged:
            return read_cells(arranged, choices)
    _refuse_too_tall(table)  # only now, because a long table rightly has many rows
    if layout:
        rows, columns = _declared_region(table, layout)
        return _read_region(rows, columns, table.separator, choices, list(table.notes))
    region = find_region(table)
    return _read_region(region.rows, region.columns, table.separator, choices, [*table.notes, *region.notes])


def read_cells(table: Table, choices: GridChoices) -> Navigation:
    """Read a table that is nothing but cells."""
    width = len(table.rows[0].cells) if table.rows else 0
    return _read_region(list(table.rows), range(width), table.separator, choices, list(table.notes))


def _refuse_too_tall(table: Table) -> None:
    """Refuse a table far taller than any grid, before time goes into looking for its labels."""
    if len(table.rows) > MAX_COLUMNS:
        height = sum(any(row.cells) for row in table.rows)
        if height > MAX_COLUMNS:
            check_shape(height, len(table.rows[MAX_COLUMNS].cells))


def _declared_region(table: Table, layout: str) -> tuple[list[Row], range]:
    """Return the rows and columns that are cells under the layout "cells" or "labelled"."""
    rows = [row for row in table.rows if row.filled]
    if layout == "labelled" or (rows and is_text_row(rows[0])):
        rows = rows[1:]
    first_column = 1 if layout == "labelled" else 0
    return rows, range(first_column, max((len(row.cells) for row in rows), default=0))


def _without(table: Table, name: str) -> Table:
    """Return the table without the row or column that `--ignore` names."""
    name = name.strip().lower()
    if match := re.fullmatch("row ([0-9]{1,9})", name):
        return table._replace(rows=[row for row in table.rows if row.number != int(match[1])])
    column = _find_column(table, name)
    rows = [Row(number, cells[:column] + cells[column + 1 :]) for number, cells in table.rows]
    return table._replace(rows=rows)


def _find_column(table: Table, name: str) -> int:
    """Return the column with this heading, or else with this letter or number. `name` is in lower case."""
    top = table.rows[:HEADING_ROWS]
    if not name.isdecimal():  # "3" means the third column, not one that holds a 3
        for row in top:
            for column, cell in enumerate(row.cells):
                if str(cell).lower() == name:
                    return column
    width = max((len(row.cells) for row in top), default=0)
    for column in range(width):
        if name.removeprefix("column ") in (column_letters(column).lower(), str(column + 1)):
            return column
    raise InputError(f"--ignore names {name!r}, which is no row or column of the table.")


def _read_region(
    rows: list[Row], columns: range, separator: str | None, choices: GridChoices, notes: list[str]
) -> Navigation:
    """Read these rows and columns as cells. Adds to `notes`, which become the scenario's."""
    check_shape(len(rows), len(columns))
    first_seen, marked = _scan(rows, columns)
    costs = _read_costs(first_seen, separator, choices.decimal_mark, notes)
    if "." in first_seen and costs:  # a dot is an open cell only in a maze, which has no numbers
        row, column = first_seen["."]
        raise row.error(column, "could be a wall or an open cell. Write # or a number")
    if set(costs.values()) == {0, 1}:
        notes.append("0 and 1 were read as costs. If one of them means a wall, write # for it.")

    lowest = min(costs.values(), default=1)
    costs |= dict.fromkeys("SsGg.", lowest)
    grid = [[costs.get(row.at(column)) for column in columns] for row in rows]
    return _navigation(grid, choices.start or marked.get("S"), choices.goal or marked.get("G"), notes)


def _scan(rows: list[Row], columns: range) -> tuple[FirstSeen, dict[str, Position]]:
    """Return the different cells, so that each is parsed once, and the positions of "S" and "G"."""
    first_seen: FirstSeen = {}
    marked: dict[str, Position] = {}
    for grid_row, row in enumerate(rows):
        for grid_column, column in enumerate(columns):
            cell = row.at(column)
            first_seen.setdefault(cell, (row, column))
            if cell in ("S", "s", "G", "g"):
                letter = str(cell).upper()
                if letter in marked:
                    raise row.error(column, f"marks a second {'start' if letter == 'S' else 'goal'}")
                marked[letter] = grid_row, grid_column
    return first_seen, marked


def _read_costs(
    first_seen: FirstSeen, separator: str | None, mark: str | None, notes: list[str]
) -> dict[Cell, float]:
    """Return the cost of each cell that is a number. `mark` is the decimal mark, if the user gave one."""
    numbers = _read_numbers(first_seen)
    mark = mark or decimal_mark(numbers.values()) or _guess_mark(numbers, first_seen, separator, notes)
    costs: dict[Cell, float] = {}
    was_rounded = False
    for cell, number in numbers.items():
        value = number.value(mark)
        row, column = first_seen[cell]
        if value < 0:
            raise row.error(column, "is negative; costs must be 0 or more")
        if value > MAX_COST:
            raise row.error(column, f"is above the limit of {MAX_COST:,}")
        rounded = round(value, MAX_DECIMALS)
        costs[cell] = float(rounded)
        was_rounded = was_rounded or abs(value - rounded) > FLOAT_NOISE
    if was_rounded:
        notes.append(f"Values were rounded to {MAX_DECIMALS} decimals.")
    return costs


def _read_numbers(first_seen: FirstSeen) -> dict[Cell, ParsedNumber]:
    numbers: dict[Cell, ParsedNumber] = {}
    for cell, (row, column) in first_seen.items():
        if str(cell).lower() in SYMBOLS:
            continue
        number = read_number(cell)
        if number is None:
            raise row.error(column, "is not a number, a wall (empty, # or X), S or G")
        numbers[cell] = number
    return numbers


def _guess_mark(
    numbers: dict[Cell, ParsedNumber], first_seen: FirstSeen, separator: str | None, notes: list[str]
) -> str:
    """Return a decimal mark when the cells prove none, and note the guess. Raises `Question` if unsure."""
    ambiguous = next((cell for cell, number in numbers.items() if number.is_ambiguous), None)
    if ambiguous is None:
        return "."  # either mark gives the same values
    row, column = first_seen[ambiguous]
    mark = _likely_mark(str(ambiguous), numbers, separator)
    if mark is None:
        raise Question(
            str(row.error(column, "could have decimals or thousands")),
            Reply("decimal", "point", "if a point marks decimals"),
            Reply("decimal", "comma", "if a comma does"),
        )
    value = numbers[ambiguous].value(mark)
    notes.append(f"{ambiguous!r} in row {row.number} was read as {value:f}, and others like it.")
    return mark


def _likely_mark(ambiguous: str, numbers: dict[Cell, ParsedNumber], separator: str | None) -> str | None:
    """Return the likely decimal mark of a file with a cell such as "1,071", or None if there is no hint."""
    if separator == ",":
        return "."
    if any(100 <= number.value(".") < 1000 and not number.is_ambiguous for number in numbers.values()):
        return "," if "." in ambiguous else "."  # beside 764, the comma in 1,071 groups thousands
    usual = "," if separator == ";" else "."
    return usual if usual in ambiguous else None


def _navigation(grid: Grid, start: Position | None, goal: Position | None, notes: list[str]) -> Navigation:
    """Return the scenario. A missing start or goal becomes the first or the last open cell."""
    open_cells = [(r, c) for r, row in enumerate(grid) for c, value in enumerate(row) if value is not None]
    if not open_cells:
        raise InputError("Every cell of the grid is a wall.")
    first, last = open_cells[0], open_cells[-1]
    if start is None:
        notes.append(f"No start is marked, so it is the first open cell, at {first[0]},{first[1]}.")
    if goal is None:
        notes.append(f"No goal is marked, so it is the last open cell, at {last[0]},{last[1]}.")
    return Navigation(grid, start or first, goal or last, notes=tuple(notes))
