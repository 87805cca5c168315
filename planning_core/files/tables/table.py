"""A table as rows of cells, whatever file it came from."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...model.errors import InputError

MAX_ROWS = 500_000
MAX_COLUMNS = 1000  # with room for labels beside the widest grid
MAX_CELLS = 4_000_000
SPACES = " "
TOTAL = re.compile(
    r"\b(sub-?)?(totals?|sum|summe|gesamt\w*|totale|totaal|suma|average|mean|avg)\b", re.IGNORECASE
)

Cell = str | Decimal  # a workbook's numbers need no reading


class Percentage(Decimal):
    """A workbook's number that is shown with a percent sign."""


class Row(NamedTuple):
    number: int  # from 1, as an editor or spreadsheet shows it
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    @property
    def text(self) -> str:
        return " ".join(map(str, self.filled))[:60]

    def error(self, column: int, fault: str) -> InputError:
        return cell_error(self.number, column, self.at(column), fault)


class Block(NamedTuple):
    """Merged cells: row numbers from 1, and columns from 0."""

    rows: range
    columns: range


class Table(NamedTuple):
    rows: Sequence[Row]
    separator: str | None  # None for a workbook
    sheet: str = ""
    merged: tuple[Block, ...] = ()
    currency: str = ""  # that a workbook's number formats show
    notes: tuple[str, ...] = ()
    header_row: int = 0  # where the format marks one, as Markdown does


def cell_error(row: int, column: int, cell: Cell, fault: str) -> InputError:
    holds = f"holds {str(cell)[:40]!r}, which" if cell != "" else "is empty, which"
    if str(cell).startswith("="):
        fault = (
            f"is a formula ({letters(column)}{row}) without a saved result. "
            "Open the file in a spreadsheet, recalculate it and save it again"
        )
    return InputError(f"Row {row}, column {column + 1} {holds} {fault}.")


def letters(column: int) -> str:
    """A spreadsheet's name for a column counted from 0.

    >>> letters(0), letters(27)
    ('A', 'AB')
    """
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def check_size(rows: int, columns: int, cells: int, most_rows: int = MAX_ROWS) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(f"The table has more than {MAX_COLUMNS:,} columns; a grid's limit is 512×512 cells.")
    most_cells = MAX_CELLS * most_rows // MAX_ROWS
    if rows > most_rows or cells > most_cells:
        raise InputError(f"The table is past the limit of {most_rows:,} rows or {most_cells:,} cells.")


def bare(cell: str) -> str:
    """Without the quoting by which spreadsheets keep a cell as text."""
    cell = cell.strip()
    if cell[:1] not in ("=", "'", '"'):
        return cell
    quoted = re.fullmatch(r"""=?"(.*)"|'(.*?)'?""", cell)
    return (quoted[1] or quoted[2] or "").strip() if quoted else cell
