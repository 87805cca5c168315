"""CSV, TSV and space-separated text as rows of cells."""

import csv
import io
import re
from decimal import Decimal
from typing import NamedTuple

from ...model.errors import InputError

MAX_ROWS = MAX_COLUMNS = 1000  # with room for titles and labels around the largest grid
SAMPLE = 50  # lines looked at to tell the separator
SPACES = " "
INVISIBLE: dict[int, int | None] = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type
FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)  # around a table copied from a chat or a wiki
TOTAL = re.compile(
    r"\b(sub-?)?(totals?|sum|summe|gesamt\w*|totale|totaal|suma|average|mean|avg)\b", re.IGNORECASE
)

Cell = str | Decimal  # a workbook's numbers need no reading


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
        cell = self.at(column)
        holds = f"holds {str(cell)[:40]!r}, which" if cell != "" else "is empty, which"
        if str(cell).startswith("="):
            fault = "is a formula without a saved result. Open the file in a spreadsheet and save it again"
        return InputError(f"Row {self.number}, column {column + 1} {holds} {fault}.")


class Table(NamedTuple):
    rows: list[Row]
    separator: str | None  # None for a workbook
    sheet: str = ""


def split_text(text: str, separator: str | None = None) -> Table:
    """Rows without blank lines. The separator is worked out unless it is given."""
    text, skipped = FENCE.sub("", text.translate(INVISIBLE | FULL_WIDTH)), 0
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):  # Excel's hint
        text, skipped, separator = text[declared.end() :], 1, separator or declared[1]
    separator = separator or _separator(text)
    if separator == SPACES:
        lines = ((n, line.split(None, MAX_COLUMNS)) for n, line in enumerate(io.StringIO(text), 1))
    else:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        lines = ((reader.line_num, cells) for cells in reader)
    rows: list[Row] = []
    try:
        for number, cells in lines:
            if len(cells) > 1 or "".join(cells).strip():
                append(rows, number + skipped, cells)
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"The table cannot be split into cells: {error}. Is a quote left open?") from None
    return Table(rows, separator)


def append(rows: list[Row], number: int, cells: list[str] | list[Cell]) -> None:
    if len(cells) > MAX_COLUMNS or len(rows) >= MAX_ROWS:
        if not any(cells):
            return
        raise InputError(f"The table has more than {MAX_ROWS:,} rows or columns; the limit is 512×512 cells.")
    rows.append(Row(number, [cell if isinstance(cell, Decimal) else _bare(cell) for cell in cells]))


def _bare(cell: str) -> str:
    """Without the quoting by which spreadsheets keep a cell as text."""
    cell = cell.strip()
    if cell[:1] not in ("=", "'", '"'):
        return cell
    quoted = re.fullmatch(r"""=?"(.*)"|'(.*?)'?""", cell)
    return (quoted[1] or quoted[2] or "").strip() if quoted else cell


def _separator(text: str) -> str:
    lines = [re.sub(r'"[^"]*"', "0", line).strip() for line in text[:500_000].split("\n")]
    lines = [line for line in lines if line][:SAMPLE]
    lines = [line for line in lines if re.search(r"\d", line)] or lines

    def common(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) >= len(lines)

    for separator in ";", "\t", "|":
        if common(re.escape(separator)):
            return separator
    # "1,5 2,5" is two cells with decimal commas, and "1, 5, 2" is three.
    spaced = all(
        re.fullmatch(r"(\d+(,\d+)?|[#XxSsGg])(\s+(\d+(,\d+)?|[#XxSsGg]))+", line) for line in lines[-2:]
    )
    return "," if common(",") and not spaced else SPACES
