"""Grids drawn in characters: Moving AI maps, mazes and rows of digits."""

import re
from collections import Counter

from ...domains.navigation import check_shape
from ...model.errors import InputError
from ..tables.table import Cell, Row, Table

TERRAIN = dict.fromkeys(".GS", "1") | dict.fromkeys("@OTW", "#")
MAP_HEADER = re.compile(r"\s*(?:(?:type|height|width)\s+\S+\s+){2,3}map[^\S\n]*\n", re.IGNORECASE)
DRAWN = re.compile(r"[0-9.#SGXsgx]{2,}")
FOUR_WAYS = (
    "The map is octile, but Evenplan moves in four directions, so routes are longer than its published ones."
)


def is_map(text: str) -> bool:
    return bool(MAP_HEADER.match(text[:1000]))


def read_map(text: str) -> Table:
    header = MAP_HEADER.match(text[:1000])
    assert header
    sizes = dict(re.findall(r"(height|width)\s+([0-9]{1,9})\s", header[0].lower()))
    if len(sizes) < 2:
        raise InputError("The map's header must give its height and width as whole numbers.")
    height, width = int(sizes["height"]), int(sizes["width"])
    check_shape(height, width)
    lines = text[header.end() :].upper().split(None, height + 1)
    if len(lines) != height:
        raise InputError(
            f"The map's header says {height} rows, but it has "
            f"{'more' if len(lines) > height else len(lines)}."
        )
    for row, line in enumerate(lines):
        if len(line) != width:
            raise InputError(f"Row {row} of the map has {len(line)} cells, but the header says {width}.")
        if strange := set(line) - set(TERRAIN):
            column = min(map(line.index, strange))
            raise InputError(
                f"Row {row}, column {column} of the map holds {line[column]!r}, which is no terrain."
            )
    rows = [Row(number, [TERRAIN[cell] for cell in line]) for number, line in enumerate(lines, 1)]
    return Table(rows, None, notes=(FOUR_WAYS,) * ("octile" in header[0].lower()))


def read_drawing(text: str) -> Table | None:
    """Rows with a character a cell and no separators, perhaps under a title. None for any other text."""
    if len(text) > 2**20 and not DRAWN.fullmatch(text[:2000].strip().partition("\n")[0].strip()):
        return None
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n", 3000), 1) if line.strip()]
    notes: list[str] = []
    while lines and re.search(r"[^\W\dSGXsgx]{2}", lines[0][1]) and len(notes) < 5:
        notes.append(f"Row {lines[0][0]} ({lines.pop(0)[1][:60]!r}) was read as a title.")
    drawn = [line.strip('"') for _, line in lines]
    walled = bool(drawn) and set(drawn[0]) <= set("#SG ") and "##" in drawn[0]
    if walled and all(re.fullmatch("[#SG. ]+", line) for line in drawn) and len(set(map(len, drawn))) == 1:
        drawn = [line.replace(" ", ".") for line in drawn]
    if not drawn or not all(map(DRAWN.fullmatch, drawn)):
        return None
    numbers = all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", line) for line in drawn)
    if numbers and (len(drawn) < 2 or _is_column_of_numbers(drawn)):
        return None
    check_shape(len(drawn), max(map(len, drawn)))
    for (number, _), line in zip(lines, drawn, strict=True):
        if len(line) != len(drawn[0]):
            raise InputError(
                f"Row {number} has {len(line)} cells, but row {lines[0][0]} has {len(drawn[0])}."
            )
    notes.append(
        "Each character was read as a cell" + (", and a dot costs 1." if "." in "".join(drawn) else ".")
    )
    cells: list[list[Cell]] = [list(line.replace(".", "1")) for line in drawn]
    return Table([Row(n, row) for (n, _), row in zip(lines, cells, strict=True)], None, notes=tuple(notes))


def _is_column_of_numbers(lines: list[str]) -> bool:
    """Rows of digits are equally long, or would be but for a slip."""
    length, count = Counter(map(len, lines)).most_common(1)[0]
    slip = length > 3 and 2 * count > len(lines)
    return any("." in line for line in lines) or (count < len(lines) and not slip)
