"""Read the visible sheets of an .xlsx workbook as rows of cells."""

import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from .formulas import Address, Calculator
from .sheet_parts import MAX_SHEETS, checked_block, checked_merges, shown_currency, to_cell
from .table import Block, Cell, Row, Table, check_size

# These are searched for in the raw XML. openpyxl's read-only mode does not give merged cells, and gives
# formulas only at the price of loading the workbook a second time.
FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")  # as libraries that write workbooks say

Sheets = dict[str, dict[int, list[Cell]]]  # by title: the rows that hold anything, by number


def read_tables(data: bytes, archive: zipfile.ZipFile) -> list[Table]:
    """Return the visible sheets, starting with the one that was open. `archive` is `data`, opened."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
        return list(_tables(data, archive))


def _tables(data: bytes, archive: zipfile.ZipFile) -> Iterator[Table]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    open_first = sorted(visible, key=lambda sheet: sheet is not book.active)[:MAX_SHEETS]
    if len(visible) > MAX_SHEETS:
        visible = open_first
    markup = {sheet.title: archive.read(sheet._worksheet_path) for sheet in visible}

    formats: dict[str, set[str]] = {title: set() for title in markup}
    empty_results: set[Address] = set()
    sheets = {sheet.title: _saved_rows(sheet, formats[sheet.title], empty_results) for sheet in visible}
    calculated: Counter[str] = Counter()
    if with_formulas := [title for title, xml in markup.items() if FORMULA.search(xml)]:
        formulas = _read_formulas(data, with_formulas)
        calculated = _calculate(sheets, formulas, empty_results, _was_never_calculated(archive))

    for sheet in open_first:
        title = sheet.title
        rows = [Row(number, cells) for number, cells in sorted(sheets[title].items())]
        count = calculated[title]
        notes = (f"{count:,} formula(s) had no saved result, and were worked out.",) if count else ()
        yield Table(rows, None, title, _merged_blocks(markup[title]), shown_currency(formats[title]), notes)


def _saved_rows(sheet: Any, formats: set[str], empty_results: set[Address]) -> dict[int, list[Cell]]:
    """Return the sheet's saved values by row number, without empty rows or empty cells at a row's end.

    Adds the number formats that are used to `formats`, and to `empty_results` the formulas whose saved
    result is the empty text, which would otherwise look like a missing result.
    """
    sheet.reset_dimensions()  # some programs record them wrongly
    rows: dict[int, list[Cell]] = {}
    cell_count = 0
    for number, saved in enumerate(sheet.iter_rows(), 1):
        cells = [_cell(cell, formats) for cell in saved]
        if "" in cells:
            empty_results.update(
                Address(sheet.title, number, cell.column)
                for cell in saved
                if cell.data_type == "str" and not cell.value
            )
        cell_count += len(cells)
        while cells and cells[-1] == "":
            cells.pop()
        check_size(len(rows), len(cells), cell_count)
        if cells:
            rows[number] = cells
    return rows


def _cell(cell: Any, formats: set[str]) -> Cell:
    """Return one of openpyxl's cells as ours. Adds a number's format to `formats`."""
    if type(cell.value) not in (int, float):
        return to_cell(cell.value)
    number_format = cell.number_format
    formats.add(number_format)
    return to_cell(cell.value, is_percentage=number_format.endswith("%"))


def _was_never_calculated(archive: zipfile.ZipFile) -> bool:
    parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
    return any(NEVER_CALCULATED.search(archive.read(name)) for name in parts)


def _read_formulas(data: bytes, titles: list[str]) -> dict[Address, str]:
    """Load the workbook again, for the formulas of these sheets in place of their results."""
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True)
    return {address: formula for title in titles for address, formula in _formulas(book[title])}


def _formulas(sheet: Any) -> Iterator[tuple[Address, str]]:
    """Yield each cell that a formula fills, with that formula."""
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        for cell in row:
            if cell.data_type != "f":
                continue
            if isinstance(cell.value, str):
                yield Address(sheet.title, cell.row, cell.column), cell.value
            else:
                yield from _array_formula(sheet.title, cell.value)


def _array_formula(title: str, array: Any) -> Iterator[tuple[Address, str]]:
    """Yield every cell of an array formula or a data table, which is stored in its first cell only."""
    block = _block(array.ref)
    formula = getattr(array, "text", None) or "=TABLE()"
    if len(block.rows) * len(block.columns) > 1:
        formula = "={" + formula[1:] + "}"  # the calculator refuses braces, and so gives no wrong result
    for row in block.rows:
        for column in block.columns:
            yield Address(title, row, column + 1), formula


def _calculate(
    sheets: Sheets, formulas: dict[Address, str], empty_results: set[Address], never_calculated: bool
) -> Counter[str]:
    """Fill in the results that are missing or 0, and return how many changed on each sheet.

    A library that writes workbooks stores 0 for every formula. A formula that cannot be evaluated is put in
    its cell as text, to be refused if the cell is needed. Its 0 is kept only if a spreadsheet saved it.
    """

    def saved(address: Address) -> Cell:
        cells = sheets[address.sheet].get(address.row, [])
        return Row(address.row, cells).at(address.column - 1)

    trusted = set() if never_calculated else empty_results
    pending = {
        address: formula
        for address, formula in formulas.items()
        if saved(address) in ("", 0) and address not in trusted
    }
    calculator = Calculator(saved, pending)
    changed: Counter[str] = Counter()
    for address, formula in pending.items():
        result = calculator.result(address)
        if result is None:
            if never_calculated or saved(address) != 0:
                _put(sheets, address, formula)
        elif result != saved(address):
            _put(sheets, address, Decimal(f"{result:.15g}"))
            changed[address.sheet] += 1
    return changed


def _put(sheets: Sheets, address: Address, value: Cell) -> None:
    cells = sheets[address.sheet].setdefault(address.row, [])
    cells += [""] * (address.column - len(cells))
    cells[address.column - 1] = value


def _merged_blocks(markup: bytes) -> tuple[Block, ...]:
    return checked_merges(_block(reference.decode()) for reference in MERGED.findall(markup))


def _block(reference: str) -> Block:
    """Return the block that a reference such as "B2:C9" names."""
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    return checked_block(range(top, bottom + 1), range(left - 1, right))
