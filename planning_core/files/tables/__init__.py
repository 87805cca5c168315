"""Delimited text and workbooks as rows of cells, and the numbers in them."""

from ...model.errors import InputError
from ..raw.text import File, decode
from .delimited import split_text
from .table import MAX_ROWS, Table
from .workbooks import is_workbook, read_sheets


def tables_of(file: File, sheet: str | int | None = None, most_rows: int = MAX_ROWS) -> list[Table]:
    """The one table of a text file, or a workbook's sheets with the open one first, or the named sheet."""
    if not is_workbook(file):
        if sheet is not None:
            raise InputError("The option --sheet applies only to a workbook.")
        return [split_text(decode(file), most_rows=most_rows)]
    return chosen(read_sheets(file), sheet)


def chosen(tables: list[Table], sheet: str | int | None) -> list[Table]:
    if sheet is None:
        return tables
    if named := [
        table for table in tables if table.sheet.strip().casefold() == str(sheet).strip().casefold()
    ]:
        return named[:1]
    names = ", ".join(repr(table.sheet) for table in tables)
    raise InputError(f"No sheet with anything on it is named {str(sheet)!r}. There are: {names}.")
