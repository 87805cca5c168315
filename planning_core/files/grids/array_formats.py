"""Read grids as programs save them: .npy files, printed arrays, JSON lists and ESRI rasters."""

import io
import re
from decimal import Decimal
from typing import Any

import numpy as np

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.numbers import read_number
from ..tables.table import MAX_COLUMNS, Cell, Row, Table

NPY_MAGIC = b"\x93NUMPY"
DTYPE_NAMES = {"O": "Python objects, which are never unpickled", "b": "true and false"}  # by dtype.kind

HEAD = 200  # characters by which a format is recognised
NESTED_LIST = re.compile(r"\s*(?:\w+\s*=\s*)?(?:[\w.]+\(\s*)?\[\s*\[")  # "[[", or "grid = np.array([["
LIST_PER_LINE = re.compile(r"(?:\s*\[[^\[\]\n]*\],?[^\S\n]*(?:\n|$))+\s*")
NUMPY_SCALAR = re.compile(r"(?:np|numpy)\.\w+\(([^()\[\]]*)\)")  # such as np.float64(2.5)
INNER_LIST = re.compile(r"\[([^\[\]]*)\]")
MAX_PRINTED = 12 * 2**20  # characters; the largest grid with 17 digits a cell is half that
NUMBER = re.compile(r"-?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][-+]?[0-9]{1,3})?")
PRINTED_WALLS = ("--", "np.nan", "inf", "np.inf", "Infinity")  # "--" is a masked cell

RASTER_KEY = re.compile(
    r"\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|dx|dy|nodata_value)[ \t]+(\S+)[^\S\n]*\n",
    re.IGNORECASE,
)
DEFAULT_NODATA = "-9999"


def read_npy(data: bytes) -> Table:
    """Return the cells of a .npy file.

    This avoids `numpy.load` and checks the header first, so that a huge shape allocates nothing and no
    pickle is loaded.
    """
    stream = io.BytesIO(data)
    shape, fortran_order, dtype = _read_npy_header(stream)
    if dtype.kind not in "iuf":
        holds = DTYPE_NAMES.get(dtype.kind, f"{dtype}")
        raise InputError(f"The array holds {holds}. Save it as numbers, with NaN for a wall.")
    sides = shape if len(shape) <= 2 else tuple(side for side in shape if side != 1)
    if len(sides) != 2 or min(sides) < 0:
        raise InputError(f"The array has the shape {shape}, and a grid has two dimensions.")
    height, width = sides
    check_shape(height, width)
    if len(data) - stream.tell() != height * width * dtype.itemsize:
        raise InputError("This .npy file is cut short, or holds more than one array.")

    values = np.frombuffer(data, dtype, offset=stream.tell())
    values = values.reshape(sides, order="F" if fortran_order else "C")
    texts = values.astype(str).tolist()  # the shortest that gives the same float, so that 0.1 stays 0.1
    return Table([Row(number, list(map(_cell, row))) for number, row in enumerate(texts, 1)], None)


def _read_npy_header(stream: io.BytesIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    try:
        if np.lib.format.read_magic(stream) == (1, 0):
            return np.lib.format.read_array_header_1_0(stream)
        return np.lib.format.read_array_header_2_0(stream)
    except Exception:  # NumPy parses the header as Python, and lets through whatever that raises
        raise InputError("This .npy file is damaged.") from None


def is_printed_array(text: str) -> bool:
    """Return whether the text is a list of lists, or has one list on each line."""
    if NESTED_LIST.match(text[:HEAD]):
        return True
    starts_as_list = text.lstrip().startswith("[") and "{" not in text[:HEAD]
    return starts_as_list and bool(LIST_PER_LINE.fullmatch(text[:MAX_PRINTED]))


def read_printed_array(text: str) -> Table:
    """Return the cells of a list of lists, as JSON, Python or NumPy writes it."""
    _check_brackets(text)
    text = NUMPY_SCALAR.sub(r"\1", text)
    around_rows = INNER_LIST.sub("", text[text.index("[") : text.rindex("]") + 1])
    if not re.fullmatch(r"\s*\[?[\s,]*\]?\s*", around_rows):
        raise InputError("A grid must be one list of rows, with nothing between the rows.")

    rows = []
    for number, inside in enumerate(INNER_LIST.findall(text), 1):
        separator = "," if "," in inside else None  # NumPy's `print` writes only spaces
        cells = inside.strip().removesuffix(",").split(separator, MAX_COLUMNS)
        check_shape(1, len(cells))
        rows.append(Row(number, [_cell(cell.strip().strip("\"'")) for cell in cells]))
        if len(cells) != len(rows[0].cells):
            raise InputError(
                f"Row {number} of the array has {len(cells)} cells, but row 1 has {len(rows[0].cells)}."
            )
    return Table(rows, None)


def _check_brackets(text: str) -> None:
    """Refuse an array that is abridged, nested too deeply, cut short or has too many rows."""
    if "..." in text:
        raise InputError(
            "The array was printed with '...' in place of most cells. Save it with numpy.save instead."
        )
    if re.search(r"\[\s*\[\s*\[", text):
        raise InputError("The lists are nested too deeply: a grid is a list of rows, each a list of numbers.")
    lists = text.count("[")
    if lists != text.count("]"):
        raise InputError("The brackets of the array do not match. Is it cut short?")
    height = lists - 1 if NESTED_LIST.match(text[:HEAD]) else lists
    check_shape(height, 1)


def _cell(text: str) -> Cell:
    """Convert a number that a program wrote, in which a point always marks decimals."""
    if NUMBER.fullmatch(text):
        return Decimal(text)
    return "#" if text in PRINTED_WALLS else text


def is_raster(text: str) -> bool:
    """Return whether the text starts with the header of an ESRI .asc raster."""
    return bool(RASTER_KEY.match(text[:HEAD]))


def read_raster(text: str) -> Table:
    """Return the cells of an ESRI .asc raster, with walls where it has no data."""
    header, body = _split_raster(text)
    if not all(re.fullmatch("[0-9]{1,9}", header.get(key, "")) for key in ("nrows", "ncols")):
        raise InputError("The raster's header must give ncols and nrows as whole numbers.")
    height, width = int(header["nrows"]), int(header["ncols"])
    check_shape(height, width)
    tokens = body.split(None, height * width)  # a raster's lines need not be its rows
    if len(tokens) != height * width:
        found = "more" if len(tokens) > height * width else f"{len(tokens):,}"
        raise InputError(f"The raster's header says {height}×{width} cells, but it has {found}.")

    nodata = _raster_cell(header.get("nodata_value", DEFAULT_NODATA))
    cell_of: dict[str, Cell] = {}
    for token in set(tokens):
        cell = _raster_cell(token)
        cell_of[token] = "#" if _is_nodata(cell, nodata) else cell
    cells = [cell_of[token] for token in tokens]
    rows = [Row(row + 1, cells[row * width : (row + 1) * width]) for row in range(height)]
    notes = ("The raster's NODATA cells are walls.",) if "#" in cell_of.values() else ()
    return Table(rows, None, notes=notes)


def _split_raster(text: str) -> tuple[dict[str, str], str]:
    """Return the header's values by their lower-case keys, and the text after the header."""
    header = {}
    end = 0
    while match := RASTER_KEY.match(text, end):
        header[match[1].lower()] = match[2]
        end = match.end()
    return header, text[end:]


def _raster_cell(text: str) -> Cell:
    return _cell(text.replace(",", ".") if read_number(text) else text)


def _is_nodata(cell: Cell, nodata: Cell) -> bool:
    # NODATA may be the lowest float, which is written with more digits in the header than in the cells.
    if isinstance(cell, Decimal) and isinstance(nodata, Decimal) and abs(nodata) > 10**30:
        return abs(cell - nodata) < abs(nodata) / 10**5
    return cell == nodata
