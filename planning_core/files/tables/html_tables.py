"""Read the tables of an HTML page, which many banks send under the name of an .xls workbook."""

from dataclasses import dataclass, field

from ...model.errors import InputError
from .amounts import mark_of_money
from .numbers import read_number
from .sheet_parts import checked_block, checked_merges, to_cell
from .table import MAX_COLUMNS, Block, Cell, Row, Table, check_size

MAX_TABLES = 1000
UNSEEN = ("script", "style")
BREAKS = ("br", "p", "div", "li")  # which separate the words in a cell


def read_tables(text: str) -> list[Table]:
    """Return the page's tables as sheets named "Table 1" and so on. A table inside a cell is one more."""
    from lxml import etree

    lowered = text.lower()
    check_size(lowered.count("<tr"), 0, lowered.count("<td") + lowered.count("<th"))
    table_count = lowered.count("<table")
    if table_count > MAX_TABLES:
        raise InputError(f"The HTML page has more tables than the limit of {MAX_TABLES:,}.")
    if lowered.rfind("</table") < lowered.rfind("<td") and "</html" not in lowered:
        raise InputError("The HTML page is cut short: its table does not end. Download it again.")
    page = _Page()
    etree.fromstring(text.encode(), etree.HTMLParser(target=page, encoding="utf-8", huge_tree=True))
    filled = [table for table in page.tables if table.rows]
    if not filled:
        raise InputError("This is an HTML page without a table. Save the table as CSV or .xlsx.")
    return [
        Table(table.rows, None, f"Table {number}", checked_merges(table.merged))
        for number, table in enumerate(filled, 1)
    ]


@dataclass
class _TableBuilder:
    """One table, as far as it has been parsed."""

    rows: list[Row] = field(default_factory=list)
    merged: list[Block] = field(default_factory=list)
    number: int = 1  # of the current row
    cells: list[Cell] = field(default_factory=list)  # of the current row
    words: list[str] = field(default_factory=list)  # of the current cell
    span: tuple[int, int] = (1, 1)  # the current cell's rows and columns
    covered_until: dict[int, int] = field(default_factory=dict)  # by column: the last row of a tall cell

    def end_cell(self) -> None:
        while self.covered_until.get(len(self.cells), 0) >= self.number:
            self.cells.append("")
        text = " ".join("".join(self.words).split())
        cell = to_cell(text)
        height, width = self.span
        columns = range(len(self.cells), len(self.cells) + width)
        check_size(0, columns.stop, 0)
        if height * width > 1:
            self.merged.append(checked_block(range(self.number, self.number + height), columns))
            self.covered_until |= dict.fromkeys(columns, self.number + height - 1)
            if number := read_number(cell):  # as text it would be copied to each cell, as a label is
                cell = number.value(mark_of_money(text, set()))
        self.cells += [cell, *[""] * (width - 1)]

    def end_row(self) -> None:
        while self.cells and self.cells[-1] == "":
            self.cells.pop()
        if self.cells:
            self.rows.append(Row(self.number, self.cells))
        self.cells = []
        self.number += 1


class _Page:
    """The target of lxml's parser, which supplies the end tags that a page leaves out."""

    def __init__(self) -> None:
        self.tables: list[_TableBuilder] = []
        self._open: list[_TableBuilder] = []  # the innermost is last
        self._is_unseen = False
        self._cell_count = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self._is_unseen = tag in UNSEEN
        if tag == "table":
            self.tables.append(_TableBuilder())
            self._open.append(self.tables[-1])
        elif tag in BREAKS:
            self.data(" ")
        elif tag in ("td", "th") and self._open:
            table = self._open[-1]
            table.words = []
            table.span = _span(attributes.get("rowspan", "")), _span(attributes.get("colspan", ""))
            self._cell_count += table.span[0] * table.span[1]
            check_size(0, 0, self._cell_count)

    def data(self, text: str) -> None:
        if self._open and not self._is_unseen:
            self._open[-1].words.append(text)

    def end(self, tag: str) -> None:
        self._is_unseen = False
        if not self._open:
            return
        if tag in ("td", "th"):
            self._open[-1].end_cell()
        elif tag == "tr":
            self._open[-1].end_row()
        elif tag == "table":
            self._open.pop().end_row()

    def close(self) -> None:
        """Do nothing. The parser calls this at the end."""


def _span(written: str) -> int:
    """Return how many rows or columns a cell takes. As in a browser, nonsense counts as 1."""
    digits = written.strip()[:9]
    return min(max(int(digits), 1), MAX_COLUMNS) if digits.isdecimal() else 1
