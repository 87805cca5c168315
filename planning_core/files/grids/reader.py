"""Grid files: tables of congestion, and Moving AI maps."""

import re
from decimal import Decimal

from ...domains.navigation import Cell as Position
from ...domains.navigation import Navigation, check_shape
from ...model.answer import MAX_DECIMALS
from ...model.errors import InputError
from ...model.task import MAX_COST
from ..tables.numbers import Written, decimal_mark, read_number
from ..tables.rows import Cell, Row, Table
from .frame import MARKS, frame

TERRAIN = dict.fromkeys(".GS", 1) | dict.fromkeys("@OTW", None)
MAP_HEADER = re.compile(r"\s*(?:(?:type|height|width)\s+\S+\s+){2,3}map[^\S\n]*\n", re.IGNORECASE)

Grid = list[list[float | None]]


def read_grid(table: Table, start: Position | None, goal: Position | None) -> Navigation:
    if any(_names_a_budget(row) for row in table.rows[:10]):
        raise InputError(
            "This looks like a budget, not a grid. Give it a --target, or open it on the Savings page."
        )
    rows, columns, notes = frame(table)
    check_shape(len(rows), len(columns))
    places: dict[Cell, tuple[Row, int]] = {}  # each different cell, and where it first stands
    marked: dict[str, Position] = {}
    for r, row in enumerate(rows):
        for c, column in enumerate(columns):
            cell = row.at(column)
            places.setdefault(cell, (row, column))
            if cell in ("S", "s", "G", "g") and marked.setdefault(str(cell).upper(), (r, c)) != (r, c):
                raise row.error(column, f"marks a second {'start' if cell in ('S', 's') else 'goal'}")

    values: dict[Cell, float | None] = dict(_values(places, table.separator, notes))
    lowest = min((value for value in values.values() if value is not None), default=1)
    values |= dict.fromkeys("SsGg", lowest)
    grid = [[values.get(row.at(column)) for column in columns] for row in rows]
    return _navigation(grid, start or marked.get("S"), goal or marked.get("G"), notes)


def is_map(text: str) -> bool:
    return bool(MAP_HEADER.match(text[:1000]))


def read_map(text: str, start: Position | None, goal: Position | None) -> Navigation:
    header = MAP_HEADER.match(text[:1000])
    assert header
    sizes = dict(re.findall(r"(height|width)\s+([0-9]{1,9})\s", header[0].lower()))
    if len(sizes) < 2:
        raise InputError("The map's header must give its height and width as whole numbers.")
    height, width = int(sizes["height"]), int(sizes["width"])
    check_shape(height, width)
    lines = text[header.end() :].upper().split(None, height + 1)
    if len(lines) != height:
        raise InputError(
            f"The map's header says {height} rows, but it has "
            f"{'more' if len(lines) > height else len(lines)}."
        )
    for row, line in enumerate(lines):
        if len(line) != width:
            raise InputError(f"Row {row} of the map has {len(line)} cells, but the header says {width}.")
        if strange := set(line) - set(TERRAIN):
            column = min(map(line.index, strange))
            raise InputError(
                f"Row {row}, column {column} of the map holds {line[column]!r}, which is no terrain."
            )
    return _navigation([[TERRAIN[cell] for cell in line] for line in lines], start, goal, [])


def _names_a_budget(row: Row) -> bool:
    words = {str(cell).lower() for cell in row.filled}
    return "spare" in words or {"income", "expenses"} <= words


def _values(
    places: dict[Cell, tuple[Row, int]], separator: str | None, notes: list[str]
) -> dict[Cell, float]:
    written: dict[Cell, Written] = {}
    for cell, (row, column) in places.items():
        if str(cell).lower() not in MARKS:
            if (number := read_number(cell)) is None:
                raise row.error(column, "is not a number, a wall (empty, # or X), S or G")
            written[cell] = number
    mark = decimal_mark(written.values())
    if mark is None and (unclear := next((cell for cell in written if written[cell].is_ambiguous), None)):
        row, column = places[unclear]
        if (mark := _likely_mark(str(unclear), written, separator)) is None:
            raise row.error(
                column,
                "could have decimals or thousands. Save the file without thousands separators, or with 4 "
                "decimals",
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
