"""Read delimited text and workbooks as rows of cells, and parse the numbers in them."""

from ...model.errors import InputError
from ..raw.text import File, decode
from .delimited import split_text
from .table import MAX_ROWS, Table
from .workbooks import is_workbook, read_sheets


def tables_of(file: File, sheet: str | int | None = None, max_rows: int = MAX_ROWS) -> list[Table]:
    """Return a text file's one table, or a workbook's sheets with the open one first, or the named sheet."""
    if is_workbook(file):
        return select_sheet(read_sheets(file), sheet)
    if sheet is not None:
        raise InputError("The option --sheet applies only to a workbook.")
    return [split_text(decode(file), max_rows=max_rows)]


def select_sheet(tables: list[Table], sheet: str | int | None) -> list[Table]:
    """Return only the sheet with this name, whatever its case, or all sheets if no name is given."""
    if sheet is None:
        return tables
    wanted = str(sheet).strip().casefold()
    for table in tables:
        if table.sheet.strip().casefold() == wanted:
            return [table]
    names = ", ".join(repr(table.sheet) for table in tables)
    raise InputError(f"No sheet with anything on it is named {str(sheet)!r}. There are: {names}.")
