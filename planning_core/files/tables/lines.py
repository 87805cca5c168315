"""Ways to cut text into cells, from the quickest to the one that takes anything."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import compress, count, repeat
from typing import Any

import numpy as np

from ...model.errors import InputError
from .rows import MAX_CELLS, MAX_COLUMNS, check_size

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


def regular(text: str, separator: str, first: int, most_rows: int) -> Split | None:
    """Quoted text in half the time, if each row is one line and few are empty."""
    check_size(0, 0, text.count(separator) // 2, most_rows)
    lengths, cells = list[int](), list[str]()
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for row in reader:
            lengths.append(len(row))
            cells += row
    except (csv.Error, ValueError):
        return None
    sizes = np.array(lengths)
    check_size(int(np.count_nonzero(sizes)), sizes.max(), len(cells), most_rows)
    starts = (np.cumsum(sizes) - sizes)[sizes > 0]
    doubtful = ~np.fromiter(
        map(bool, map(str.strip, map(cells.__getitem__, starts.tolist()))), bool, len(starts)
    )
    spans = zip(starts[doubtful].tolist(), sizes[sizes > 0][doubtful].tolist(), strict=True)
    if reader.line_num != len(lengths) or not all("".join(cells[a : a + n]).strip() for a, n in spans):
        return None
    return (np.flatnonzero(sizes) + first).tolist(), sizes[sizes > 0], cells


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
