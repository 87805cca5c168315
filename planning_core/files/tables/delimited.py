"""Split CSV, TSV, Markdown and space-separated text into rows of cells."""

import io
import re
from itertools import islice

from .line_splitting import (
    SAFE_SEPARATOR,
    NumberedRows,
    Split,
    collect_rows,
    csv_rows,
    remove_quotes,
    split_clean,
    split_unquoted,
)
from .row_storage import Rows
from .table import MAX_COLUMNS, MAX_ROWS, SPACES, Table, check_size, unquote

SAMPLE_LINES = 50  # looked at to detect the separator
MARKDOWN_HEAD = 5000  # characters searched for the rule under a Markdown header
UNSPLIT = "\x1f"  # a separator that no text has, so that each line is one cell
INVISIBLE = re.compile("[\u200b-\u200f\u2060\u00ad]")
FULL_WIDTH = re.compile("[\uff01-\uff5e]")  # as East Asian keyboards type
FULL_WIDTH_OFFSET = 0xFEE0  # from an ASCII character to its full-width form
COLOUR = re.compile(r"\x1b\[[0-9;]*m")  # as a terminal's output has
FENCE = re.compile(r"^```\w*[^\S\n]*$", re.MULTILINE)  # around a table copied from a chat or a wiki
RULE = re.compile(r"^[ \t]*[|+]?[ :]*[-=]+[ :]*[|+][-=:|+ ]*$", re.MULTILINE)  # under a Markdown header
EMPHASIS = re.compile(r"(\*\*|__|`)(.*)\1")
EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)  # a first line that names the separator
QUOTED_CELL = re.compile(r'"[^"]*"')
SPACED_GRID_ROW = re.compile(r"(\d+(,\d+)?|[#XxSsGg])(\s+(\d+(,\d+)?|[#XxSsGg]))+")


def tidy(text: str) -> str:
    """Remove invisible characters, terminal colours and code fences, and make full-width characters ASCII."""
    if _may_have_odd_characters(text):
        text = INVISIBLE.sub("", text)
        text = FULL_WIDTH.sub(lambda wide: chr(ord(wide[0]) - FULL_WIDTH_OFFSET), text)
    if "\x1b" in text:
        text = COLOUR.sub("", text)
    if "`" in text and "```" in text:  # searching for one character is quicker, and mostly settles it
        text = FENCE.sub("", text)
    return text


def _may_have_odd_characters(text: str) -> bool:
    """Look for UTF-8 bytes of `FULL_WIDTH` and `INVISIBLE`, which is far quicker than their patterns."""
    if text.isascii():
        return False
    encoded = text.encode("utf-8", "replace")
    if b"\xef" in encoded or b"\xad" in encoded:
        return True
    return b"\xe2" in encoded and bool(INVISIBLE.search(text))  # this byte also starts "€"


def split_text(text: str, separator: str | None = None, max_rows: int = MAX_ROWS) -> Table:
    """Return the text as a table, without blank lines. The separator is detected unless it is given."""
    table = split_packed(text, separator, max_rows, keep_empty=True)
    return table._replace(rows=list(table.rows))


def split_packed(
    text: str, separator: str | None = None, max_rows: int = MAX_ROWS, keep_empty: bool = False
) -> Table:
    """Split like `split_text`, but into compact `Rows`. `keep_empty` keeps rows that have only separators."""
    text = _without_empty_end(tidy(text))
    first_number = 1
    if hint := EXCEL_HINT.match(text):
        text = text[hint.end() :]
        first_number = 2
        separator = separator or hint[1]
    _check_line_count(text, max_rows)

    if separator is None and (rule := _markdown_rule(text)):
        separator = "|"
        header_row = text.count("\n", 0, rule.start())
        split = collect_rows(_markdown_rows(text), keep_empty, max_rows)
        return Table(_trimmed(split, text), separator, header_row=header_row)

    separator = separator or _detect_separator(text)
    if separator == SPACES:
        split = collect_rows(_spaced_rows(text, first_number), keep_empty, max_rows)
        return Table(_trimmed(split, text), separator)
    return Table(_split_separated(text, separator, first_number, keep_empty, max_rows), separator)


def _split_separated(text: str, separator: str, first_number: int, keep_empty: bool, max_rows: int) -> Rows:
    """Split at a separator character, in the quickest way that the text allows. All give the same cells."""
    if '"' in text:
        without_quotes = remove_quotes(text, separator)
        if without_quotes is None:
            split = collect_rows(csv_rows(text, separator, first_number), keep_empty, max_rows)
            return _trimmed(split, text)
        text, separator = without_quotes, SAFE_SEPARATOR
    if clean := split_clean(text, separator, first_number, max_rows):
        return Rows(*clean)
    return _trimmed(split_unquoted(text, separator, first_number, keep_empty, max_rows), text)


def _trimmed(split: Split, text: str) -> Rows:
    """Strip the cells. They are unquoted too, which is slower, only if one starts with a quote."""
    cells = list(map(str.strip, split.cells))
    if "'" in text or '"' in text:
        lines = "\n" + "\n".join(cells)
        if any(start in lines for start in ("\n'", '\n"', '\n="')):
            cells = list(map(unquote, cells))
    return Rows(split.numbers, split.lengths, cells)


def _check_line_count(text: str, max_rows: int) -> None:
    """Refuse a text with too many lines before it is split. Blank ones do not count, within reason."""
    line_count = text.count("\n")
    if line_count > max_rows:
        blank = text.count("\n\n") if line_count < 3 * max_rows else 0
        check_size(line_count - blank, 0, 0, max_rows)


def _without_empty_end(text: str) -> str:
    """Drop the rows of only separators, of which spreadsheets save up to a million below the data."""
    end = text.find("\n", len(text.rstrip(",; \t\n")))
    return text if end < 0 else text[: end + 1]


def _markdown_rule(text: str) -> re.Match[str] | None:
    head = text[:MARKDOWN_HEAD]
    return RULE.search(head) if "|" in head else None


def _markdown_rows(text: str) -> NumberedRows:
    for number, line in enumerate(text.split("\n"), 1):
        if not RULE.fullmatch(line):
            cells = line.strip().removeprefix("|").removesuffix("|").split("|", MAX_COLUMNS)
            yield number, [EMPHASIS.sub(r"\2", cell).replace("\\#", "#") for cell in cells]


def _spaced_rows(text: str, first_number: int) -> NumberedRows:
    for number, line in enumerate(io.StringIO(text), first_number):
        yield number, line.split(None, MAX_COLUMNS)


def _detect_separator(text: str) -> str:
    """Return the separator that at least half of the first lines have, or else `SPACES`."""
    lines = _sample_lines(text)

    def is_common(separator: str) -> bool:
        found = sum(separator in line for line in lines)
        return found > 0 and 2 * found >= len(lines)

    # The comma comes last, because it also marks decimals in files that use one of the others.
    for separator in ";", "\t", "|":
        if is_common(separator) and not _is_csv_despite(text, separator):
            return separator
    # "1,5 2,5" is two cells with decimal commas, and "1, 5, 2" is three.
    is_spaced = all(SPACED_GRID_ROW.fullmatch(line) for line in lines[-2:])
    return "," if is_common(",") and not is_spaced else SPACES


def _sample_lines(text: str) -> list[str]:
    """Return the first lines with quoted cells masked. Those with digits are preferred over titles."""
    filled = (line for line in text[:500_000].split("\n") if line.strip())
    lines = [QUOTED_CELL.sub("0", line).strip() for line in islice(filled, SAMPLE_LINES)]
    return [line for line in lines if re.search(r"\d", line)] or lines


def _is_csv_despite(text: str, rival: str) -> bool:
    """Return whether commas separate the cells, and `rival` is just part of their text.

    Descriptions in a CSV file may hold it, but then the header does not, and all lines have as many commas.
    """
    lines = [QUOTED_CELL.sub("0", line) for line in text[:20_000].strip().split("\n")[:10]]
    comma_counts = {line.count(",") for line in lines}
    return rival not in lines[0] and len(comma_counts) == 1 and lines[0].count(",") > 1
