"""Split a sheet into the lists that stand side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from ....tables.table import Row
from ...language.words import has
from .columns import Column, column_headed, is_figure, is_wording


class Block(NamedTuple):
    """The columns of one list, or of several under each other."""

    columns: range
    numeric: frozenset[int]  # those of them that hold numbers


def find_blocks(rows: Sequence[Row]) -> list[Block]:
    """Return the blocks from left to right. One starts where labels follow the amounts of another."""
    width = max(len(row.cells) for row in rows)
    figures = [[column for column, cell in enumerate(row.cells) if is_figure(cell)] for row in rows]
    numeric: set[int] = set()
    starts: list[int] = []
    for column in range(width):
        amounts = sum(column in found for found in figures)
        labels = sum(
            is_wording(row.at(column)) and max(found, default=0) > column
            for row, found in zip(rows, figures, strict=True)
        )
        if amounts >= max(labels, 1) or amounts > max(labels / 2, 2):  # a summary may have labels in it
            numeric.add(column)
        elif labels:
            follows_amounts = bool(starts) and max(numeric, default=0) > starts[-1]
            if not starts or (follows_amounts and _starts_a_list(rows, column)):
                starts.append(column)
    if not starts:
        return []
    spans = map(range, [0, *starts[1:]], [*starts[1:], width])
    return [Block(span, frozenset(numeric.intersection(span))) for span in spans]


def _starts_a_list(rows: Sequence[Row], column: int) -> bool:
    """Tell labels from the notes and the frequencies that belong to the amounts on their left."""
    texts = [str(row.at(column)) for row in rows if row.at(column) != ""]
    if column_headed(texts[0]) is Column.FREQUENCY or has(texts[0], "remark", "due", "status"):
        return False
    if 2 * sum(map(is_wording, texts)) <= len(texts):
        return False
    precedes_gap = all(row.at(column + 1) == "" for row in rows)
    return not (precedes_gap and any(is_wording(row.at(column + 2)) and row.at(column + 3) for row in rows))
