"""The visible sheets of an .xlsx workbook as rows of cells."""

import datetime
import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ...model.errors import InputError
from ..raw.text import File
from .rows import Cell, Row, Table, append

MAX_UNPACKED_BYTES = 40 * 2**20
MAX_SHEETS = 20
OLD_EXCEL = b"\xd0\xcf\x11\xe0"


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
            tables = [table for table in _sheets(file.data) if table.rows]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"This is not a readable .xlsx workbook ({type(error).__name__}).") from None
    if not tables:
        raise InputError("The workbook is empty.")
    return tables


def _sheets(data: bytes) -> Iterator[Table]:
    from openpyxl import load_workbook

    results, formulas = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    )
    visible = [sheet for sheet in results.worksheets if sheet.sheet_state == "visible"]
    for sheet in sorted(visible, key=lambda sheet: sheet is not results.active)[:MAX_SHEETS]:
        typed = formulas[sheet.title]
        sheet.reset_dimensions()  # some programs record them wrongly
        typed.reset_dimensions()
        rows: list[Row] = []
        for number, (saved, entered) in enumerate(zip(sheet.iter_rows(), typed.values, strict=True), 1):
            cells = [_cell(result, formula) for result, formula in zip(saved, entered, strict=True)]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                append(rows, number, cells)
        yield Table(rows, None, sheet.title)


def _cell(result: Any, entered: object) -> Cell:
    value = result.value
    if value is None:  # a formula that was never calculated must not pass for an empty cell
        return entered if isinstance(entered, str) and result.data_type != "str" else ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return Decimal(f"{value:.15g}")
    return str(value)
