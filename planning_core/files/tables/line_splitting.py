"""Ways to cut text into cells, from the quickest to the one that takes anything."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import compress, count, repeat
from typing import Any

import numpy as np

from ...model.errors import InputError
from .table import MAX_CELLS, MAX_COLUMNS, check_size

CUT = "\x01"
Split = tuple[list[int], Any, list[str]]  # the rows' numbers and lengths, and all their cells


def tight(text: str, separator: str, first: int, most_rows: int) -> Split | None:
    """Text without quotes or empty rows, whose cells plainly need no trimming."""
    text = text.rstrip("\n")
    if not separator.isascii() or '"' in text:
        return None
    data = np.frombuffer(f"\n{text}\n".encode("utf-8", "replace"), np.uint8)
    is_cut = (data == ord("\n")) | (data == ord(separator))
    check_size(0, 0, int(np.count_nonzero(is_cut)) - 1, most_rows)
    cuts = np.flatnonzero(is_cut)
    ends = np.flatnonzero(data[cuts] == ord("\n"))
    lengths = np.diff(ends)
    check_size(0, int(lengths.max()), 0, most_rows)
    filled = np.diff(cuts) > 1
    edges = np.concatenate([data[cuts[:-1][filled] + 1], data[cuts[1:][filled] - 1]])
    if (np.diff(cuts[ends]) == lengths).any() or ((edges <= 32) | (edges > 126) | (edges == ord("'"))).any():
        return None
    check_size(len(lengths), 0, 0, most_rows)
    return list(range(first, first + len(lengths))), lengths, text.replace("\n", separator).split(separator)


def unquoted(text: str, separator: str, first: int, keep_empty: bool, most_rows: int) -> Split:
    check_size(0, 0, text.count(separator), most_rows)
    lines = text.split("\n")
    blank = " \t\xa0".replace(separator, "") + ("" if keep_empty else separator)
    filled = list(map(str.strip, lines, repeat(blank)))
    numbers, lines = list(compress(count(first), filled)), list(compress(lines, filled))
    lengths = np.fromiter(map(str.count, lines, repeat(separator)), np.int64, len(lines)) + 1
    check_size(len(lines), int(lengths.max(initial=0)), int(lengths.sum()), most_rows)
    return numbers, lengths, separator.join(lines).split(separator) if lines else []


def without_quotes(text: str, separator: str) -> str | None:
    """The same cells between `CUT`s, if every quote is where it should be and no cell has several lines."""
    if not separator.isascii() or CUT in text:
        return None
    data = np.frombuffer(f"\n{text}\n".encode("utf-8", "replace"), np.uint8).copy()
    kept = data != ord('"')
    inside = np.logical_xor.accumulate(~kept)
    quotes, is_break = np.flatnonzero(~kept), data == ord("\n")
    opening, closing = quotes[::2], quotes[1::2]
    beside = np.concatenate([data[opening - 1], data[closing + 1]])
    if (inside & is_break).any() or not np.isin(beside, list(f'\n"{separator}'.encode())).all():
        return None
    kept[opening[data[opening - 1] == ord('"')]] = True  # of a doubled quote, one stays
    data[(data == ord(separator)) & ~inside] = ord(CUT)
    return data[kept][1:-1].tobytes().decode()


def gathered(lines: Iterator[tuple[int, list[str]]], keep_empty: bool, most_rows: int) -> Split:
    numbers, lengths, cells = list[int](), list[int](), list[str]()
    for number, row in lines:
        if (row and row[0].strip()) or "".join(row).strip() or (keep_empty and len(row) > 1):
            numbers.append(number)
            lengths.append(size := len(row))
            cells += row
            if size > MAX_COLUMNS or len(cells) > MAX_CELLS:
                check_size(len(numbers), size, len(cells), most_rows)
    check_size(len(numbers), 0, len(cells), most_rows)
    return numbers, lengths, cells


def quoted(text: str, separator: str, first: int) -> Iterator[tuple[int, list[str]]]:
    try:
        reader, last = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True), 0
        for cells in reader:
            if (line := reader.line_num) > last + 1 and _swallowed_rows(cells, separator):
                raise csv.Error(f"a cell in row {last + first} runs on through the rows below it")
            yield line + first - 1, cells
            last = line
    except (csv.Error, ValueError) as error:
        raise InputError(f"The table cannot be split into cells: {error}. Is a quote left open?") from None


def _swallowed_rows(cells: list[str], separator: str) -> bool:
    """A cell may have several lines, but not ones that start like a table's rows."""
    mark = re.escape(separator)
    row = re.compile(rf"\n[^\n{mark}]{{0,20}}{mark}(?:[^\n]*{mark})?-?\d")
    return any(row.search(cell) for cell in cells)
