"""Read the values of an .xls or .ods workbook with python-calamine, and join them with its layout.

The library runs in a worker process: on a damaged file its Rust code can abort, which Python cannot catch.
"""

from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from ...model.errors import InputError, LimitReached
from ...runtime.watch import Watch
from ...runtime.worker import WorkerCrashed, call_in_worker
from .sheet_parts import MAX_SHEETS, SheetLayout, checked_merges, to_cell
from .table import Row, Table, check_size

MAX_SECONDS = 30
MAX_MEGABYTES = 1024

Values = list[list[Any]]  # row by row, from cell A1


def read_tables(data: bytes, extension: str, layouts: list[SheetLayout]) -> list[Table]:
    """Return the visible sheets, starting with the one that was open. `layouts` has one for every sheet."""
    # The library sets memory aside for the whole rectangle of each sheet, even of a hidden one.
    check_size(0, 0, sum(layout.height * layout.width for layout in layouts))
    open_first = sorted(range(len(layouts)), key=lambda index: not layouts[index].is_open)
    watch = Watch(MAX_SECONDS, MAX_MEGABYTES)
    try:
        sheets = call_in_worker(partial(_read_values, data, extension, open_first), watch)
    except WorkerCrashed:
        raise InputError(f"The .{extension} workbook is damaged. Save it again, as .xlsx or CSV.") from None
    except LimitReached as limit:
        raise InputError(f"The .{extension} workbook is too large to read, or damaged. {limit}") from None
    return [_table(name, values, layouts[index]) for index, name, values in sheets]


def _read_values(data: bytes, extension: str, order: list[int]) -> list[tuple[int, str, Values]]:
    """Return the index, name and values of the first visible sheets in this order. Runs in the worker."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    # Given only bytes, the library would try every format in turn. The folder is the worker's own.
    path = Path(f"workbook.{extension}")
    path.write_bytes(data)
    with CalamineWorkbook.from_path(path) as book:
        sheets = book.sheets_metadata
        visible = [
            index
            for index in order
            if sheets[index].visible == SheetVisibleEnum.Visible
            and sheets[index].typ == SheetTypeEnum.WorkSheet
        ]
        return [
            (index, sheets[index].name, book.get_sheet_by_index(index).to_python(skip_empty_area=False))
            for index in visible[:MAX_SHEETS]
        ]


def _table(name: str, values: Values, layout: SheetLayout) -> Table:
    """Return the sheet without empty rows, or empty cells at a row's end."""
    convert = lru_cache(maxsize=4096, typed=True)(to_cell)  # most values repeat
    grid = [list(map(convert, row)) for row in values]
    grid += [[] for _ in range(layout.height - len(grid))]
    for number, column in layout.percentages:
        if column < len(grid[number - 1]):
            grid[number - 1][column] = to_cell(values[number - 1][column], is_percentage=True)
    for (number, column), fault in layout.faults.items():
        cells = grid[number - 1]
        cells += [""] * (column + 1 - len(cells))
        cells[column] = fault
    for cells in grid:
        while cells and cells[-1] == "":
            cells.pop()
    rows = [Row(number, cells) for number, cells in enumerate(grid, 1) if cells]
    return Table(rows, None, name, checked_merges(layout.merged), layout.currency)
