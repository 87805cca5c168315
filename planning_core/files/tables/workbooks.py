"""The visible sheets of an .xlsx workbook as rows of cells."""

import datetime
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...model.errors import InputError
from ..raw.text import File
from .delimited import tidy
from .formulas import Calculator, Place
from .numbers import SIGNS
from .table import MAX_CELLS, Block, Cell, Percentage, Row, Table, bare, check_size

MAX_UNPACKED_BYTES = 40 * 2**20
MAX_SHEETS = 20
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+:[A-Z]+[0-9]+)""")
NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")  # as libraries that write workbooks say
SHOWN_CURRENCY = re.compile(rf"\[\$([^-\]]+)|(?<!\[)([{SIGNS}])")

Sheets = dict[str, dict[int, list[Cell]]]  # the rows that hold anything, by number


def is_workbook(file: File) -> bool:
    return file.data.startswith((b"PK\x03\x04", OLD_EXCEL))


def read_sheets(file: File) -> list[Table]:
    """The sheets that hold anything, the one that was open first."""
    if file.data.startswith(OLD_EXCEL):
        raise InputError(
            "This is an old .xls or a password-protected workbook. Save it as plain .xlsx or CSV."
        )
    try:
        with zipfile.ZipFile(io.BytesIO(file.data)) as archive, warnings.catch_warnings():
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB."
                )
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            tables = [table for table in _tables(file.data, archive) if table.rows]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"This is not a readable .xlsx workbook ({type(error).__name__}).") from None
    if not tables:
        raise InputError("The workbook is empty.")
    return tables


def _tables(data: bytes, archive: zipfile.ZipFile) -> Iterator[Table]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(visible) > MAX_SHEETS:
        visible = sorted(visible, key=lambda sheet: sheet is not book.active)[:MAX_SHEETS]
    markup = {sheet.title: archive.read(sheet._worksheet_path) for sheet in visible}
    formats: dict[str, set[str]] = {title: set() for title in markup}
    empty_text: set[Place] = set()
    sheets = {sheet.title: _saved(sheet, formats[sheet.title], empty_text) for sheet in visible}
    worked_out: list[Place] = []
    if with_formulas := [title for title in markup if FORMULA.search(markup[title])]:
        typed = load_workbook(io.BytesIO(data), read_only=True)
        parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
        stale = any(NEVER_CALCULATED.search(archive.read(name)) for name in parts)
        formulas = {place: text for title in with_formulas for place, text in _formulas(typed[title])}
        worked_out = _calculate(sheets, formulas, set() if stale else empty_text, stale)
    for sheet in sorted(visible, key=lambda sheet: sheet is not book.active):
        title = sheet.title
        signs = {a or b for shown in formats[title] for a, b in SHOWN_CURRENCY.findall(shown)}
        count = sum(place[0] == title for place in worked_out)
        yield Table(
            [Row(number, cells) for number, cells in sorted(sheets[title].items())],
            None,
            title,
            _merged(markup[title]),
            signs.pop() if len(signs) == 1 else "",
            (f"{count:,} formula(s) had no saved result, and were worked out.",) if count else (),
        )


def _saved(sheet: Any, formats: set[str], empty_text: set[Place]) -> dict[int, list[Cell]]:
    sheet.reset_dimensions()  # some programs record them wrongly
    rows: dict[int, list[Cell]] = {}
    size = 0
    for number, saved in enumerate(sheet.iter_rows(), 1):
        cells = [_cell(cell, formats) for cell in saved]
        if "" in cells:
            empty_text.update(
                (sheet.title, number, cell.column)
                for cell in saved
                if cell.data_type == "str" and not cell.value
            )
        size += len(cells)
        while cells and cells[-1] == "":
            cells.pop()
        check_size(len(rows), len(cells), size)
        if cells:
            rows[number] = cells
    return rows


def _cell(cell: Any, formats: set[str]) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        formats.add(shown := cell.number_format)
        return (Percentage if shown.endswith("%") else Decimal)(f"{value:.15g}")
    return bare(tidy(str(value)))


def _formulas(sheet: Any) -> Iterator[tuple[Place, str]]:
    """Each cell that a formula fills. An array formula is written in its first cell only."""
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        for cell in row:
            if cell.data_type != "f":
                continue
            if isinstance(cell.value, str):
                yield (sheet.title, cell.row, cell.column), cell.value
                continue
            block, text = _block(cell.value.ref), getattr(cell.value, "text", None) or "=TABLE()"
            if len(block.rows) * len(block.columns) > 1:
                text = f"={{{text[1:]}}}"
            yield from (((sheet.title, r, c + 1), text) for r in block.rows for c in block.columns)


def _calculate(
    sheets: Sheets, formulas: dict[Place, str], empty_text: set[Place], stale: bool
) -> list[Place]:
    """Replace results that are missing, or a placeholder of 0. What cannot be worked out stays a formula."""

    def saved(place: Place) -> Cell:
        return Row(0, sheets[place[0]].get(place[1], [])).at(place[2] - 1)

    pending = {
        place: text for place, text in formulas.items() if saved(place) in ("", 0) and place not in empty_text
    }
    calculator, changed = Calculator(saved, pending), []
    for place, text in pending.items():
        result = calculator.result(place)
        if result == saved(place) or (result is None and saved(place) == 0 and not stale):
            continue
        cells = sheets[place[0]].setdefault(place[1], [])
        cells += [""] * (place[2] - len(cells))
        cells[place[2] - 1] = text if result is None else Decimal(f"{result:.15g}")
        changed += [place] * (result is not None)
    return changed


def _merged(markup: bytes) -> tuple[Block, ...]:
    blocks = tuple(_block(reference.decode()) for reference in MERGED.findall(markup))
    if sum(len(block.rows) * len(block.columns) for block in blocks) > MAX_CELLS:
        raise InputError(f"The workbook has more merged cells than the limit of {MAX_CELLS:,}.")
    return blocks


def _block(reference: str) -> Block:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    check_size(bottom - top, 0, (bottom - top + 1) * (right - left + 1) * 10)
    return Block(range(top, bottom + 1), range(left - 1, right))
