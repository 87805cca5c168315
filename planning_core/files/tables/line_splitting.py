"""Ways to cut text into cells, from the quickest to the one that takes anything.

`delimited.py` chooses among them. `first_number` is always the row number of the text's first line.
"""

import csv
import io
import re
from collections.abc import Iterator
from itertools import compress, count, repeat
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.errors import InputError
from .table import MAX_CELLS, MAX_COLUMNS, check_size

SAFE_SEPARATOR = "\x01"  # replaces the real one once the quotes are gone, since cells may hold that
NEWLINE, QUOTE = ord("\n"), ord('"')
WHITE_SPACE = "".join(filter(str.isspace, map(chr, range(0x3001))))  # all that `str.strip` removes

NumberedRows = Iterator[tuple[int, list[str]]]


class Split(NamedTuple):
    """A table as flat lists, which is what `Rows` stores."""

    numbers: list[int]  # of the rows
    lengths: Any  # each row's number of cells, as a list or an array
    cells: list[str]  # of all rows, one row after another


def _padded_bytes(text: str) -> NDArray[np.uint8]:
    """Return the text's bytes between two line feeds, so that every cell has a boundary on each side."""
    return np.frombuffer(f"\n{text}\n".encode("utf-8", "replace"), np.uint8)


def split_clean(text: str, separator: str, first_number: int, max_rows: int) -> Split | None:
    """Split text that has no quotes, no empty rows and no cells to trim. Returns None for any other text."""
    text = text.rstrip("\n")
    if not separator.isascii() or '"' in text:
        return None
    data = _padded_bytes(text)
    is_boundary = (data == NEWLINE) | (data == ord(separator))
    check_size(0, 0, int(np.count_nonzero(is_boundary)) - 1, max_rows)
    boundaries = np.flatnonzero(is_boundary)
    line_ends = np.flatnonzero(data[boundaries] == NEWLINE)  # as indices into `boundaries`
    lengths = np.diff(line_ends)
    check_size(0, int(lengths.max()), 0, max_rows)

    has_empty_row = (np.diff(boundaries[line_ends]) == lengths).any()  # all its bytes are boundaries
    is_filled = np.diff(boundaries) > 1
    first_bytes = data[boundaries[:-1][is_filled] + 1]
    last_bytes = data[boundaries[1:][is_filled] - 1]
    outer = np.concatenate([first_bytes, last_bytes])
    # Anything but printable ASCII might be a space, and an apostrophe might be a spreadsheet's quoting.
    may_need_trimming = ((outer <= ord(" ")) | (outer > ord("~")) | (outer == ord("'"))).any()
    if has_empty_row or may_need_trimming:
        return None
    check_size(len(lengths), 0, 0, max_rows)
    numbers = list(range(first_number, first_number + len(lengths)))
    return Split(numbers, lengths, text.replace("\n", separator).split(separator))


def split_unquoted(text: str, separator: str, first_number: int, keep_empty: bool, max_rows: int) -> Split:
    """Split text in which quotes mean nothing. `keep_empty` keeps the rows that have only separators."""
    check_size(0, 0, text.count(separator), max_rows)
    blank_characters = WHITE_SPACE.replace(separator, "")
    if not keep_empty:
        blank_characters += separator
    # `map` and `compress` avoid a Python loop over the lines of a long statement.
    lines = text.split("\n")
    content = list(map(str.strip, lines, repeat(blank_characters)))
    numbers = list(compress(count(first_number), content))
    lines = list(compress(lines, content))
    lengths = np.fromiter(map(str.count, lines, repeat(separator)), np.int64, len(lines)) + 1
    check_size(len(lines), int(lengths.max(initial=0)), int(lengths.sum()), max_rows)
    cells = separator.join(lines).split(separator) if lines else []
    return Split(numbers, lengths, cells)


def remove_quotes(text: str, separator: str) -> str | None:
    """Return the same cells without their quotes, separated by `SAFE_SEPARATOR`.

    Returns None if a quote is out of place or a cell has several lines, which takes the `csv` module.
    """
    if not separator.isascii() or separator in ' "' or SAFE_SEPARATOR in text:
        return None
    data = _padded_bytes(text).copy()
    is_quote = data == QUOTE
    is_inside = np.logical_xor.accumulate(is_quote)
    if (is_inside & (data == NEWLINE)).any():
        return None
    quotes = np.flatnonzero(is_quote)
    opening, closing = quotes[::2], quotes[1::2]
    neighbours = np.concatenate([data[opening - 1], data[closing + 1]])
    if not np.isin(neighbours, [NEWLINE, QUOTE, ord(separator)]).all():
        return None

    keep = ~is_quote
    keep[opening[data[opening - 1] == QUOTE]] = True  # of a doubled quote, one stays
    data[(data == ord(separator)) & ~is_inside] = ord(SAFE_SEPARATOR)
    return data[keep][1:-1].tobytes().decode()


def collect_rows(rows: NumberedRows, keep_empty: bool, max_rows: int) -> Split:
    """Flatten rows that are already cut into cells. `keep_empty` keeps those that have only separators."""
    numbers: list[int] = []
    lengths: list[int] = []
    cells: list[str] = []
    for number, row in rows:
        has_content = (row and row[0].strip()) or "".join(row).strip()  # the first cell mostly spares a join
        if has_content or (keep_empty and len(row) > 1):
            numbers.append(number)
            lengths.append(len(row))
            cells += row
            if len(row) > MAX_COLUMNS or len(cells) > MAX_CELLS:
                check_size(len(numbers), len(row), len(cells), max_rows)
    check_size(len(numbers), 0, len(cells), max_rows)
    return Split(numbers, lengths, cells)


def csv_rows(text: str, separator: str, first_number: int) -> NumberedRows:
    """Yield the rows as the `csv` module reads them, each with the number of its last line."""
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        lines_before = 0
        for cells in reader:
            has_several_lines = reader.line_num > lines_before + 1
            if has_several_lines and _holds_rows(cells, separator):
                number = first_number + lines_before
                raise csv.Error(f"a cell in row {number} runs on through the rows below it")
            lines_before = reader.line_num
            yield first_number + lines_before - 1, cells
    except (csv.Error, ValueError) as error:
        raise InputError(f"The table cannot be split into cells: {error}. Is a quote left open?") from None


def _holds_rows(cells: list[str], separator: str) -> bool:
    """Return whether a cell has lines that start like a table's rows, as after a quote that is left open."""
    escaped = re.escape(separator)
    row_start = re.compile(rf"\n[^\n{escaped}]{{0,20}}{escaped}(?:[^\n]*{escaped})?-?\d")
    return any(row_start.search(cell) for cell in cells)
