"""Find the size, number formats, merged cells and error values of an .xls workbook's sheets.

The workbook is a list of records, which Microsoft's [MS-XLS] defines.
"""

import struct
from collections.abc import Iterator

from ...model.errors import InputError
from .compound_file import read_stream
from .sheet_parts import ENCRYPTED, Position, SheetLayout, checked_block, shown_currency

# The types of record.
BEGIN, END, PASSWORD, WINDOW, SHEET = 0x809, 0x0A, 0x2F, 0x3D, 0x85
FORMAT, STYLE, MERGED = 0x41E, 0xE0, 0xE5
FORMULA, NUMBER_RUN, BOOLEAN_OR_ERROR = 0x06, 0xBD, 0x205
NUMBERS = (0x203, 0x27E, FORMULA)
CELLS = (*NUMBERS, NUMBER_RUN, BOOLEAN_OR_ERROR, 0xFD, 0x204, 0xD6)  # the last three hold text

EXCEL_97 = b"\x00\x06"  # the version from which text is Unicode
BUILT_IN_PERCENTAGES = {9: "0%", 10: "0.00%"}
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
NO_NUMBER = b"\xff\xff"  # ends a formula's result, whose first byte then gives its kind
ERROR_RESULT, EMPTY_RESULT = 2, 3
EMPTY_TEXT_TOKEN = b"\x17\x00"  # "" in a formula

Record = tuple[int, bytes]  # its type and its content


def read_layouts(data: bytes) -> list[SheetLayout]:
    """Return the layout of every sheet. Raises `InputError` if one is past a size limit."""
    stream = read_stream(data, "workbook", "book")
    if stream is None:
        if read_stream(data, "encryptioninfo") is not None:
            raise InputError(ENCRYPTED)
        raise InputError("This is an Office document, but no workbook. Save the table as CSV or .xlsx.")

    formats = dict(BUILT_IN_PERCENTAGES)
    format_ids: list[int] = []  # of each cell style
    starts: list[int] = []  # of each sheet, in the stream
    open_index = 0
    for kind, content in _records(stream, 0, len(stream)):
        if kind == PASSWORD:
            raise InputError(ENCRYPTED)
        if kind == FORMAT:
            formats[_short(content, 0)] = _format_text(content, is_unicode=stream[4:6] == EXCEL_97)
        elif kind == STYLE:
            format_ids.append(_short(content, 2))
        elif kind == SHEET:
            starts.append(int.from_bytes(content[:4], "little"))
        elif kind == WINDOW:
            open_index = _short(content, 10)

    styles = {style: formats.get(format_id, "") for style, format_id in enumerate(format_ids)}
    in_order = sorted(starts)
    stops = dict(zip(in_order, [*in_order[1:], len(stream)], strict=True))
    if len(stops) < len(starts):
        raise ValueError("two sheets start at the same place")
    layouts = [_layout(_records(stream, start, stops[start]), styles) for start in starts]
    for index, layout in enumerate(layouts):
        layout.is_open = index == open_index
    return layouts


def _records(stream: bytes, position: int, stop: int) -> Iterator[Record]:
    """Yield the records of the part that begins here, without those of the charts inside it."""
    depth = 0
    while position < stop:
        kind, length = struct.unpack_from("<HH", stream, position)
        position += 4 + length
        depth += (kind == BEGIN) - (kind == END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[position - length : position]
    raise InputError("The .xls workbook is cut short or damaged. Download or save it again.")


def _layout(records: Iterator[Record], styles: dict[int, str]) -> SheetLayout:
    """Return one sheet's layout. `styles` gives the number format of each cell style."""
    layout = SheetLayout()
    formats: set[str] = set()
    formulas: dict[Position, bytes] = {}
    for kind, content in records:
        if kind == MERGED:
            for top, bottom, left, right in struct.iter_unpack("<4H", content[2:]):
                layout.merged.append(checked_block(range(top + 1, bottom + 2), range(left, right + 1)))
        if kind not in CELLS:
            continue
        row, first_column = _short(content, 0) + 1, _short(content, 2)
        style_offsets = range(4, len(content) - 2, 6) if kind == NUMBER_RUN else [4]
        for column, offset in enumerate(style_offsets, first_column):
            layout.extend_to(row, column)
            if kind in NUMBERS or kind == NUMBER_RUN:
                number_format = styles.get(_short(content, offset), "")
                formats.add(number_format)
                if number_format.endswith("%"):
                    layout.percentages.add((row, column))
        if kind == FORMULA:
            formulas[row, first_column] = content
        elif kind == BOOLEAN_OR_ERROR and content[7]:
            layout.faults[row, first_column] = ERRORS.get(content[6], "#N/A")
    layout.faults |= _formula_faults(formulas)
    layout.currency = shown_currency(formats)
    return layout


def _formula_faults(formulas: dict[Position, bytes]) -> dict[Position, str]:
    """Return the text for each formula whose result is an error, or was never calculated."""
    results = {position: content[6] for position, content in formulas.items() if content[12:14] == NO_NUMBER}
    # Libraries store the empty text as every result. In a spreadsheet it comes from a "" in some formula.
    if all(
        results.get(position) == EMPTY_RESULT and EMPTY_TEXT_TOKEN not in content[22:]
        for position, content in formulas.items()
    ):
        return dict.fromkeys(formulas, "=?")
    errors = [position for position, result in results.items() if result == ERROR_RESULT]
    return {position: ERRORS.get(formulas[position][8], "#N/A") for position in errors}


def _format_text(content: bytes, is_unicode: bool) -> str:
    if not is_unicode:
        return content[3:].decode("cp1252", "replace")
    is_wide = content[4] & 1
    return content[5:].decode("utf-16-le" if is_wide else "latin-1", "replace")


def _short(content: bytes, offset: int) -> int:
    return content[offset] | content[offset + 1] << 8
