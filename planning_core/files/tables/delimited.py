"""CSV, TSV, Markdown and space-separated text as rows of cells."""

import io
import re
from collections.abc import Iterator
from itertools import islice

from .line_splitting import CUT, gathered, quoted, tight, unquoted, without_quotes
from .row_storage import Rows
from .table import MAX_COLUMNS, MAX_ROWS, SPACES, Table, bare, check_size

SAMPLE = 50  # lines looked at to tell the separator
MANY = 1000  # lines, from which it pays to try the quicker ways
UNSPLIT = "\x1f"  # a separator that no text has
INVISIBLE = re.compile("[\u200b-\u200f\u2060\u00ad]")
FULL_WIDTH = re.compile("[\uff01-\uff5e]")  # as East Asian keyboards type
COLOUR = re.compile(r"\x1b\[[0-9;]*m")  # as a terminal's output has
ESCAPED = re.compile("""'(?<!\\w')|"(?:(?<==")|""|(?<=\x01"))""")  # how spreadsheets keep a cell as text
FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)  # around a table copied from a chat or a wiki
RULE = re.compile(r"^[ \t]*[|+]?[ :]*[-=]+[ :]*[|+][-=:|+ ]*$", re.MULTILINE)  # under a Markdown header
EMPHASIS = re.compile(r"(\*\*|__|`)(.*)\1")


def tidy(text: str) -> str:
    """Without what copying and keyboards add."""
    encoded = b"" if text.isascii() else text.encode("utf-8", "replace")  # searching bytes is far quicker
    if b"\xef" in encoded or b"\xad" in encoded or (b"\xe2" in encoded and INVISIBLE.search(text)):
        text = FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - 0xFEE0), INVISIBLE.sub("", text))
    text = COLOUR.sub("", text) if "\x1b" in text else text
    return FENCE.sub("", text) if "`" in text and "```" in text else text


def split_text(text: str, separator: str | None = None, most_rows: int = MAX_ROWS) -> Table:
    """Rows without blank lines. The separator is worked out unless it is given."""
    table = split_packed(text, separator, most_rows, keep_empty=True)
    return table._replace(rows=list(table.rows))


def split_packed(
    text: str, separator: str | None = None, most_rows: int = MAX_ROWS, keep_empty: bool = False
) -> Table:
    """The same with `Rows`, and by default without the rows that have separators only."""
    text, first = _without_empty_end(tidy(text)), 1
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):  # Excel's hint
        text, first, separator = text[declared.end() :], 2, separator or declared[1]
    if (breaks := text.count("\n")) > most_rows:
        check_size(breaks - text.count("\n\n") if breaks < 3 * most_rows else breaks, 0, 0, most_rows)
    header_row = 0
    if separator is None and "|" in text[:5000] and (rule := RULE.search(text[:5000])):
        separator, header_row = "|", text.count("\n", 0, rule.start())
        numbers, lengths, cells = gathered(_markdown(text), keep_empty, most_rows)
    elif (separator := separator or _separator(text)) == SPACES:
        lines = ((n, line.split(None, MAX_COLUMNS)) for n, line in enumerate(io.StringIO(text), first))
        numbers, lengths, cells = gathered(lines, keep_empty, most_rows)
    else:
        cut = separator
        if breaks > MANY and '"' in text and (plain := without_quotes(text, separator)):
            text, cut = plain, CUT
        if breaks > MANY and (split := tight(text, cut, first, most_rows)):
            return Table(Rows(*split), separator)
        if '"' in text and cut != CUT:
            numbers, lengths, cells = gathered(quoted(text, cut, first), keep_empty, most_rows)
        else:
            numbers, lengths, cells = unquoted(text, cut, first, keep_empty, most_rows)
    escaped = ("'" in text or '"' in text) and (separator in (SPACES, "|") or ESCAPED.search(text))
    cells = list(map(bare if escaped else str.strip, cells))
    return Table(Rows(numbers, lengths, cells), separator, header_row=header_row)


def _without_empty_end(text: str) -> str:
    """Spreadsheets save up to a million rows of separators below the data."""
    end = text.find("\n", len(text.rstrip(",; \t\n")))
    return text if end < 0 else text[: end + 1]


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
