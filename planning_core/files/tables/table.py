"""The `Table` of rows and cells that every tabular format is read into, and its size limits."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model.errors import InputError

MAX_ROWS = 500_000
MAX_COLUMNS = 1000  # with room for labels beside the widest grid
MAX_CELLS = 4_000_000
SPACES = " "  # as a separator: any run of white space

Cell = str | Decimal  # a Decimal where the format stores numbers as such, as a workbook does


class Percentage(Decimal):
    """A workbook's number that is shown with a percent sign."""


class Row(NamedTuple):
    """One row of a table. An empty cell is ""."""

    number: int  # from 1, as an editor or spreadsheet shows it
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        """Return the cell in this column, counted from 0, or "" past the end of the row."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell != ""]

    @property
    def text(self) -> str:
        """The start of the row's content, to quote in a message."""
        return " ".join(map(str, self.filled))[:60]

    def error(self, column: int, fault: str) -> InputError:
        """Return the `cell_error` for one of the row's cells."""
        return cell_error(self.number, column, self.at(column), fault)


class Block(NamedTuple):
    """A rectangle of cells, such as merged ones: row numbers from 1, and columns from 0."""

    rows: range
    columns: range


class Table(NamedTuple):
    """The rows of a text file or of one sheet, with what the format says about them."""

    rows: Sequence[Row]
    separator: str | None  # None unless the file is delimited text
    sheet: str = ""  # its name in a workbook
    merged: tuple[Block, ...] = ()
    currency: str = ""  # that a workbook's number formats show
    notes: tuple[str, ...] = ()  # for the user, on what was assumed
    header_row: int = 0  # its number if the format marks one, as Markdown does, else 0


def cell_error(row: int, column: int, cell: Cell, fault: str) -> InputError:
    """Return an error that names and quotes a cell. `row` counts from 1, and `column` from 0.

    `fault` continues "…, which", as "is negative" does. For a formula, the missing result is the real fault.
    """
    holds = f"holds {str(cell)[:40]!r}, which" if cell != "" else "is empty, which"
    if str(cell).startswith("="):
        fault = (
            f"is a formula ({column_letters(column)}{row}) without a saved result. "
            "Open the file in a spreadsheet, recalculate it and save it again"
        )
    return InputError(f"Row {row}, column {column + 1} {holds} {fault}.")


def column_letters(column: int) -> str:
    """Return a spreadsheet's name for a column counted from 0.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    prefix = column_letters(column // 26 - 1) if column >= 26 else ""
    return prefix + chr(ord("A") + column % 26)


def check_size(rows: int, columns: int, cells: int, max_rows: int = MAX_ROWS) -> None:
    """Raise `InputError` if a count is past its limit. Pass 0 for a count that is not known yet.

    The limit on cells grows in proportion to `max_rows`.
    """
    if columns > MAX_COLUMNS:
        raise InputError(f"The table has more than {MAX_COLUMNS:,} columns; a grid's limit is 512×512 cells.")
    max_cells = MAX_CELLS * max_rows // MAX_ROWS
    if rows > max_rows or cells > max_cells:
        raise InputError(f"The table is past the limit of {max_rows:,} rows or {max_cells:,} cells.")


def unquote(cell: str) -> str:
    """Strip a cell of spaces, and of the quoting by which spreadsheets keep it as text, as in ="007"."""
    cell = cell.strip()
    if cell[:1] not in ("=", "'", '"'):
        return cell
    quoted = re.fullmatch(r"""=?"(.*)"|'(.*?)'?""", cell)
    return (quoted[1] or quoted[2] or "").strip() if quoted else cell
