"""Grids as programs save them: .npy files, printed arrays, JSON lists and ESRI rasters."""

import io
import re
from decimal import Decimal

import numpy as np

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.numbers import read_number
from ..tables.table import Cell, Row, Table

NPY = b"\x93NUMPY"
NESTED = re.compile(r"\s*(?:\w+\s*=\s*)?(?:[\w.]+\(\s*)?\[\s*\[")
BRACKETED = re.compile(r"(?:\s*\[[^\[\]\n]*\],?[^\S\n]*(?:\n|$))+\s*")
RASTER_KEY = re.compile(
    r"\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|dx|dy|nodata_value)[ \t]+(\S+)[^\S\n]*\n",
    re.IGNORECASE,
)
MAX_PRINTED = 12 * 2**20  # characters; the largest grid with 17 digits a cell is half that


def read_npy(data: bytes) -> Table:
    """The header is checked first, so that a huge shape allocates nothing and no pickle is loaded."""
    stream = io.BytesIO(data)
    try:
        version = np.lib.format.read_magic(stream)
        header = (
            np.lib.format.read_array_header_1_0 if version == (1, 0) else np.lib.format.read_array_header_2_0
        )
        shape, fortran, dtype = header(stream)
    except Exception:  # NumPy parses the header as Python, and lets through whatever that raises
        raise InputError("This .npy file is damaged.") from None
    if dtype.kind not in "iuf":
        holds = {"O": "Python objects, which are never unpickled", "b": "true and false"}.get(
            dtype.kind, f"{dtype}"
        )
        raise InputError(f"The array holds {holds}. Save it as numbers, with NaN for a wall.")
    sides = shape if len(shape) <= 2 else tuple(side for side in shape if side != 1)
    if len(sides) != 2 or min(sides) < 0:
        raise InputError(f"The array has the shape {shape}, and a grid has two dimensions.")
    check_shape(*sides)
    if len(data) - stream.tell() != sides[0] * sides[1] * dtype.itemsize:
        raise InputError("This .npy file is cut short, or holds more than one array.")
    values = np.frombuffer(data, dtype, offset=stream.tell()).reshape(sides, order="F" if fortran else "C")
    texts = values.astype(str).tolist()  # the shortest that gives the same float, so that 0.1 stays 0.1
    return Table([Row(n, [_cell(text) for text in row]) for n, row in enumerate(texts, 1)], None)


def is_printed(text: str) -> bool:
    return bool(
        NESTED.match(text[:200])
        or (text.lstrip()[:1] == "[" and "{" not in text[:200] and BRACKETED.fullmatch(text[:MAX_PRINTED]))
    )


def read_printed(text: str) -> Table:
    """A list of lists, as JSON, Python or NumPy writes it."""
    if "..." in text:
        raise InputError(
            "The array was printed with '...' in place of most cells. Save it with numpy.save instead."
        )
    depths = (text.count("["), text.count("]"))
    if re.search(r"\[\s*\[\s*\[", text):
        raise InputError("The lists are nested too deeply: a grid is a list of rows, each a list of numbers.")
    if depths[0] != depths[1]:
        raise InputError("The brackets of the array do not match. Is it cut short?")
    check_shape(depths[0] - bool(NESTED.match(text[:200])), 1)
    text = re.sub(r"(?:np|numpy)\.\w+\(([^()\[\]]*)\)", r"\1", text)
    between = re.sub(r"\[[^\[\]]*\]", "", text[text.index("[") : text.rindex("]") + 1])
    if not re.fullmatch(r"\s*\[?[\s,]*\]?\s*", between):
        raise InputError("A grid must be one list of rows, with nothing between the rows.")
    rows = []
    for number, inside in enumerate(re.findall(r"\[([^\[\]]*)\]", text), 1):
        cells = inside.strip().removesuffix(",").split("," if "," in inside else None, 1000)
        check_shape(1, len(cells))
        rows.append(Row(number, [_cell(cell.strip().strip("\"'")) for cell in cells]))
        if len(cells) != len(rows[0].cells):
            raise InputError(
                f"Row {number} of the array has {len(cells)} cells, but row 1 has {len(rows[0].cells)}."
            )
    return Table(rows, None)


def _cell(text: str) -> Cell:
    if re.fullmatch(r"-?([0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})([eE][-+]?[0-9]{1,3})?", text):
        return Decimal(text)
    return "#" if text in ("--", "np.nan", "inf", "np.inf", "Infinity") else text


def is_raster(text: str) -> bool:
    return bool(RASTER_KEY.match(text[:200]))


def read_raster(text: str) -> Table:
    header, at = {}, 0
    while found := RASTER_KEY.match(text, at):
        header[found[1].lower()], at = found[2], found.end()
    if not all(re.fullmatch("[0-9]{1,9}", header.get(key, "")) for key in ("nrows", "ncols")):
        raise InputError("The raster's header must give ncols and nrows as whole numbers.")
    height, width = int(header["nrows"]), int(header["ncols"])
    check_shape(height, width)
    texts = text[at:].split(None, height * width)
    if len(texts) != height * width:
        has = "more" if len(texts) > height * width else f"{len(texts):,}"
        raise InputError(f"The raster's header says {height}×{width} cells, but it has {has}.")
    nothing = _raster_cell(header.get("nodata_value", "-9999"))
    cells = {text: _raster_cell(text) for text in set(texts)}
    cells |= {text: "#" for text, cell in cells.items() if _is_nodata(cell, nothing)}
    rows = [Row(r + 1, [cells[text] for text in texts[r * width : (r + 1) * width]]) for r in range(height)]
    return Table(rows, None, notes=("The raster's NODATA cells are walls.",) * ("#" in cells.values()))


def _raster_cell(text: str) -> Cell:
    return _cell(text.replace(",", ".") if read_number(text) else text)


def _is_nodata(cell: Cell, nothing: Cell) -> bool:
    """The lowest float is written with more digits in the header than in the cells."""
    if isinstance(cell, Decimal) and isinstance(nothing, Decimal) and abs(nothing) > 10**30:
        return abs(cell - nothing) < abs(nothing) / 10**5
    return cell == nothing
