"""Find the size, percentages, currency, merged cells and error values of an .ods workbook's sheets."""

import html
import re
import zipfile
from itertools import product
from xml.parsers import expat

from ...model.errors import InputError
from .sheet_parts import ENCRYPTED, SheetLayout, checked_block

# One element can stand for any number of equal cells. This leaves room for the largest grid, all alike.
MAX_REPEATED_CELLS = 300_000
CELL_TAGS = ("table:table-cell", "table:covered-table-cell")
OPEN_SHEET = re.compile(rb'"ActiveTable"[^<>]*+>([^<]*+)')

Attributes = dict[str, str]


def read_layouts(archive: zipfile.ZipFile) -> list[SheetLayout]:
    """Return the layout of every sheet. Raises `InputError` if one is past a size limit."""

    def entry(name: str) -> bytes:
        return archive.read(name) if name in archive.namelist() else b""

    if b"encryption-data" in entry("META-INF/manifest.xml"):
        raise InputError(ENCRYPTED)
    open_sheet = OPEN_SHEET.search(entry("settings.xml"))
    scanner = _Scanner(html.unescape(open_sheet[1].decode()) if open_sheet else "")
    # Prefixes are taken as written, because python-calamine knows only the usual ones.
    parser = expat.ParserCreate()
    parser.StartElementHandler = scanner.start
    parser.EndElementHandler = scanner.end
    parser.CharacterDataHandler = scanner.text
    parser.EntityDeclHandler = _refuse_entity
    parser.Parse(entry("content.xml"), True)
    return scanner.layouts


def _refuse_entity(*_: object) -> None:
    raise InputError("The workbook declares XML entities, which are not read.")


def _count(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes.get(f"table:number-{name}", 1)))


class _Scanner:
    """Handlers for the XML parser, which follow the position of each cell."""

    def __init__(self, open_sheet: str) -> None:
        self.layouts: list[SheetLayout] = []
        self._open_sheet = open_sheet
        self._currencies: set[str] = set()  # of the current sheet
        self._rows = range(1, 1)  # that the current row element stands for
        self._column = 0
        self._cell: Attributes = {}
        self._cell_text = ""  # only its start
        self._has_paragraph = False
        self._repeated = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in CELL_TAGS:
            self._cell, self._cell_text, self._has_paragraph = attributes, "", False
        elif tag == "text:p":
            self._has_paragraph = True
        elif tag == "table:table-row":
            self._rows = range(self._rows.stop, self._rows.stop + _count(attributes, "rows-repeated"))
            self._column = 0
        elif tag == "table:table":
            self.layouts.append(SheetLayout(is_open=attributes.get("table:name") == self._open_sheet))
            self._rows = range(1, 1)
            self._currencies = set()

    def text(self, text: str) -> None:
        self._cell_text = self._cell_text or text.strip()[:40]

    def end(self, tag: str) -> None:
        if tag in CELL_TAGS:
            columns = range(self._column, self._column + _count(self._cell, "columns-repeated"))
            self._column = columns.stop
            if "office:value-type" in self._cell or "table:formula" in self._cell:
                self._add_cells(columns)
        elif tag == "table:table" and len(self._currencies) == 1:
            self.layouts[-1].currency = self._currencies.pop()

    def _add_cells(self, columns: range) -> None:
        """Record the cell that has just ended, in each of the rows and columns that it stands for."""
        layout, cell = self.layouts[-1], self._cell
        layout.extend_to(self._rows[-1], columns[-1])
        self._repeated += len(self._rows) * len(columns) - 1
        if self._repeated > MAX_REPEATED_CELLS:
            raise InputError(f"The workbook repeats more cells than the limit of {MAX_REPEATED_CELLS:,}.")

        positions = product(self._rows, columns)
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            layout.faults |= dict.fromkeys(positions, self._cell_text or "#N/A")
        elif kind is None and not self._was_calculated():
            layout.faults |= dict.fromkeys(positions, "=" + cell["table:formula"].partition("=")[2])
        elif kind == "percentage":
            layout.percentages.update(positions)
        elif kind == "currency" and "office:currency" in cell:
            self._currencies.add(cell["office:currency"])

        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            for top, left in product(self._rows, columns):
                layout.merged.append(checked_block(range(top, top + height), range(left, left + width)))

    def _was_calculated(self) -> bool:
        """Return whether a formula without a value has the empty text as its result."""
        return self._has_paragraph or '""' in self._cell["table:formula"]
