"""Read grids that have one character a cell: Moving AI maps, mazes and rows of digits."""

import re
from collections import Counter

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.table import Row, Table

TERRAIN = dict.fromkeys(".GS", "1") | dict.fromkeys("@OTW", "#")  # of Moving AI; G and S are ground and swamp
MAP_HEADER = re.compile(r"\s*(?:(?:type|height|width)\s+\S+\s+){2,3}map[^\S\n]*\n", re.IGNORECASE)
MAP_HEADER_LENGTH = 1000  # characters, at most
OCTILE_NOTE = (
    "The map is octile, but Evenplan moves in four directions, so routes are longer than its published ones."
)

DRAWN_ROW = re.compile(r"[0-9.#SGXsgx]{2,}")
TITLE = re.compile(r"[^\W\dSGXsgx]{2}")  # two letters in a row that are no cells
MAX_TITLES = 5
MAX_LINES = 3000  # that are split off; no grid has nearly as many
LARGE_TEXT = 2**20  # characters, four times the largest drawing

Line = tuple[int, str]  # a line's number from 1, and its text


def is_map(text: str) -> bool:
    """Return whether the text starts with the header of a Moving AI map."""
    return bool(MAP_HEADER.match(text[:MAP_HEADER_LENGTH]))


def read_map(text: str) -> Table:
    """Return the cells of a text that `is_map` accepts: "1" for open terrain, and "#" for walls."""
    header = MAP_HEADER.match(text[:MAP_HEADER_LENGTH])
    assert header
    sizes = dict(re.findall(r"(height|width)\s+([0-9]{1,9})\s", header[0].lower()))
    if len(sizes) < 2:
        raise InputError("The map's header must give its height and width as whole numbers.")
    height, width = int(sizes["height"]), int(sizes["width"])
    check_shape(height, width)

    lines = text[header.end() :].upper().split(None, height + 1)
    if len(lines) != height:
        found = "more" if len(lines) > height else len(lines)
        raise InputError(f"The map's header says {height} rows, but it has {found}.")
    for row, line in enumerate(lines):
        _check_map_row(row, line, width)
    rows = [Row(number, [TERRAIN[cell] for cell in line]) for number, line in enumerate(lines, 1)]
    notes = (OCTILE_NOTE,) if "octile" in header[0].lower() else ()
    return Table(rows, None, notes=notes)


def _check_map_row(row: int, line: str, width: int) -> None:
    if len(line) != width:
        raise InputError(f"Row {row} of the map has {len(line)} cells, but the header says {width}.")
    if unknown := set(line) - set(TERRAIN):
        column = min(map(line.index, unknown))
        raise InputError(
            f"Row {row}, column {column} of the map holds {line[column]!r}, which is no terrain."
        )


def read_drawing(text: str) -> Table | None:
    """Return the cells of rows without separators, perhaps under a title, or None for any other text."""
    # Every text table passes through here, so a large one is judged by its first line and not split.
    if len(text) > LARGE_TEXT and not DRAWN_ROW.fullmatch(_first_line(text)):
        return None
    lines, notes = _strip_titles(text)
    drawn = _with_dots_for_spaces([line.strip('"') for _, line in lines])
    if not drawn or not all(map(DRAWN_ROW.fullmatch, drawn)) or _is_column_of_numbers(drawn):
        return None
    check_shape(len(drawn), max(map(len, drawn)))

    first_number, width = lines[0][0], len(drawn[0])
    rows = []
    for (number, _), line in zip(lines, drawn, strict=True):
        if len(line) != width:
            raise InputError(f"Row {number} has {len(line)} cells, but row {first_number} has {width}.")
        rows.append(Row(number, list(line.replace(".", "1"))))
    if any("." in line for line in drawn):
        notes.append("Each character was read as a cell, and a dot costs 1.")
    else:
        notes.append("Each character was read as a cell.")
    return Table(rows, None, notes=tuple(notes))


def _first_line(text: str) -> str:
    return text[:2000].strip().partition("\n")[0].strip()


def _strip_titles(text: str) -> tuple[list[Line], list[str]]:
    """Return the lines below any titles, without blank ones, and a note on each title."""
    numbered = enumerate(text.split("\n", MAX_LINES), 1)
    lines = [(number, line.strip()) for number, line in numbered if line.strip()]
    notes: list[str] = []
    while lines and TITLE.search(lines[0][1]) and len(notes) < MAX_TITLES:
        number, title = lines.pop(0)
        notes.append(f"Row {number} ({title[:60]!r}) was read as a title.")
    return lines, notes


def _with_dots_for_spaces(lines: list[str]) -> list[str]:
    """Make spaces open cells, but only in a rectangular maze with a wall on top. Elsewhere they separate."""
    has_top_wall = bool(lines) and set(lines[0]) <= set("#SG ") and "##" in lines[0]
    is_rectangle = len(set(map(len, lines))) == 1
    if has_top_wall and is_rectangle and all(re.fullmatch("[#SG. ]+", line) for line in lines):
        return [line.replace(" ", ".") for line in lines]
    return lines


def _is_column_of_numbers(lines: list[str]) -> bool:
    """Return whether each line is one number, rather than a row of one-digit cells."""
    if not all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", line) for line in lines):
        return False
    if len(lines) < 2 or any("." in line for line in lines):
        return True
    # Rows of digits are equally long. If most are, and not short, the rest are typing errors to report.
    length, count = Counter(map(len, lines)).most_common(1)[0]
    mostly_equal = length > 3 and 2 * count > len(lines)
    return count < len(lines) and not mostly_equal
