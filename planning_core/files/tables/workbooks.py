"""Read a workbook's visible sheets as rows of cells, whatever its format."""

import io
import re
import zipfile

from ...model.errors import InputError
from ..raw.text import File, decode
from .table import Table

MAX_UNPACKED_BYTES = 40 * 2**20
ZIP_ARCHIVE = b"PK\x03\x04"  # starts an .xlsx or .ods file
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # starts an .xls file, and also an encrypted .xlsx
HTML_START = re.compile(
    rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?(?:\s|<\?xml[^>]*+>|<!--(?>.*?-->))*+"
    rb"<(?:!doctype html|html|head|meta|title|style|body|div|h[1-6]|table)[\s>]",
    re.IGNORECASE | re.DOTALL,
)


def is_workbook(file: File) -> bool:
    """Return whether the file starts like a workbook. So does any ZIP archive, and the HTML of some banks."""
    return file.data.startswith((ZIP_ARCHIVE, COMPOUND_FILE)) or _is_html(file)


def read_sheets(file: File) -> list[Table]:
    """Return the visible sheets that hold anything, starting with the one that was open."""
    try:
        tables = [table for table in _read_tables(file) if table.rows]
    except InputError:
        raise
    except Exception as error:  # the libraries let through whatever their parsers raise
        raise InputError(f"This is not a readable workbook ({type(error).__name__}).") from None
    if not tables:
        raise InputError("The workbook is empty.")
    return tables


def _is_html(file: File) -> bool:
    return bool(HTML_START.match(file.data[:4000].replace(b"\0", b"")))  # without the zeros of UTF-16


def _read_tables(file: File) -> list[Table]:
    """Hand the file to the reader for its format. They are imported here, so that text does not load them."""
    from . import calamine_values, html_tables, ods_layout, xls_layout, xlsx

    if _is_html(file):
        return html_tables.read_tables(decode(file))
    if file.data.startswith(COMPOUND_FILE):
        return calamine_values.read_tables(file.data, "xls", xls_layout.read_layouts(file.data))
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB."
            )
        if not {"content.xml", "encrypted-package"}.isdisjoint(archive.namelist()):
            return calamine_values.read_tables(file.data, "ods", ods_layout.read_layouts(archive))
        return xlsx.read_tables(file.data, archive)
