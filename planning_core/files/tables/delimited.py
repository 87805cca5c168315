"""CSV, TSV, Markdown and space-separated text as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from ...model.errors import InputError
from .rows import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, SPACES, Row, Table, bare, check_size

SAMPLE = 50  # lines looked at to tell the separator
UNSPLIT = "\x1f"  # a separator that no text has
INVISIBLE = re.compile("[\u200b-\u200f\u2060\u00ad]")
FULL_WIDTH = re.compile("[\uff01-\uff5e]")  # as East Asian keyboards type
FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)  # around a table copied from a chat or a wiki
RULE = re.compile(r"^[ \t]*[|+]?[ :]*[-=]+[ :]*[|+][-=:|+ ]*$", re.MULTILINE)  # under a Markdown header
EMPHASIS = re.compile(r"(\*\*|__|`)(.*)\1")
ESCAPES = ('="', "'", '""')


def tidy(text: str) -> str:
    """Without what copying and keyboards add."""
    if not text.isascii():
        text = FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), INVISIBLE.sub("", text))
    return FENCE.sub("", text) if "```" in text else text


def split_text(text: str, separator: str | None = None, most_rows: int = MAX_ROWS) -> Table:
    """Rows without blank lines. The separator is worked out unless it is given."""
    text, skipped = _without_empty_end(tidy(text)), 0
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):  # Excel's hint
        text, skipped, separator = text[declared.end() :], 1, separator or declared[1]
    check_size(text.count("\n") // 2, 0, 0, most_rows)  # every other line may be blank
    if separator is None and "|" in text[:5000] and RULE.search(text[:5000]):
        separator, lines = "|", _markdown(text)
    else:
        separator = separator or _separator(text)
        lines = _lines(text, separator)
    clean: Any = bare if separator == SPACES or any(mark in text for mark in ESCAPES) else str.strip
    rows: list[Row] = []
    size = 0
    try:
        for number, cells in lines:
            if len(cells) > 1 or "".join(cells).strip():
                size += len(cells)
                if (size > MAX_CELLS or len(cells) > MAX_COLUMNS) and any(cells):
                    check_size(len(rows), len(cells), size, most_rows)
                rows.append(Row(number + skipped, list(map(clean, cells))))
    except csv.Error as error:
        raise InputError(f"The table cannot be split into cells: {error}. Is a quote left open?") from None
    check_size(len(rows), 0, size, most_rows)
    return Table(rows, separator)


def _without_empty_end(text: str) -> str:
    """Spreadsheets save up to a million rows of separators below the data."""
    end = text.find("\n", len(text.rstrip(",; \t\n")))
    return text if end < 0 else text[: end + 1]


def _lines(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == SPACES:
        return ((n, line.split(None, MAX_COLUMNS)) for n, line in enumerate(io.StringIO(text), 1))
    if '"' not in text:
        return ((n, line.split(separator, MAX_COLUMNS)) for n, line in enumerate(text.split("\n"), 1))
    return _quoted(text, separator)


def _quoted(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    except ValueError as error:
        raise csv.Error(error) from None
    last = 0
    for cells in reader:
        if reader.line_num > last + 1 and _swallowed_rows(cells, separator):
            raise csv.Error(f"a cell in row {last + 1} runs on through the rows below it")
        yield (last := reader.line_num), cells


def _swallowed_rows(cells: list[str], separator: str) -> bool:
    """A cell may have several lines, but not ones that start like a table's rows."""
    mark = re.escape(separator)
    row = re.compile(rf"\n[^\n{mark}]{{0,20}}{mark}(?:[^\n]*{mark})?-?\d")
    return any(row.search(cell) for cell in cells)


def _markdown(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(text.split("\n"), 1):
        if not RULE.fullmatch(line):
            cells = line.strip().removeprefix("|").removesuffix("|").split("|", MAX_COLUMNS)
            yield number, [EMPHASIS.sub(r"\2", cell).replace("\\#", "#") for cell in cells]


def _separator(text: str) -> str:
    filled = (line for line in text[:500_000].split("\n") if line.strip())
    lines = [re.sub(r'"[^"]*"', "0", line).strip() for line in islice(filled, SAMPLE)]
    lines = [line for line in lines if re.search(r"\d", line)] or lines

    def common(separator: str) -> int:
        found = sum(separator in line for line in lines)
        return found if 2 * found >= len(lines) else 0

    for separator in ";", "\t", "|":
        # Descriptions in a CSV file may hold these too, but then the header does not.
        if common(separator) and not _only_commas_are_even(text, separator):
            return separator
    # "1,5 2,5" is two cells with decimal commas, and "1, 5, 2" is three.
    spaced = all(
        re.fullmatch(r"(\d+(,\d+)?|[#XxSsGg])(\s+(\d+(,\d+)?|[#XxSsGg]))+", line) for line in lines[-2:]
    )
    return "," if common(",") and not spaced else SPACES


def _only_commas_are_even(text: str, rival: str) -> bool:
    lines = [re.sub(r'"[^"]*"', "0", line) for line in text[:20_000].strip().split("\n")[:10]]
    return rival not in lines[0] and len({line.count(",") for line in lines}) == 1 and lines[0].count(",") > 1
