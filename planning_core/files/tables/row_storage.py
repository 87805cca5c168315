"""Compact storage for the rows of a long table."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, pairwise
from typing import Any, overload

import numpy as np

from .table import Cell, Row


class Rows(Sequence[Row]):
    """Rows whose cells lie in one flat list. A `Row` is built only when it is asked for.

    With an object for each line, the garbage collector is the main cost of reading a long statement.
    """

    def __init__(self, numbers: list[int], lengths: Sequence[int], cells: list[Any]) -> None:
        self.numbers = numbers
        self._cells = cells
        # Where each row starts in `_cells`, and then where the last one ends.
        self._starts = np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])

    @classmethod
    def of(cls, rows: Iterable[Row]) -> "Rows":
        """Pack the rows that are not empty."""
        kept = [row for row in rows if any(row.cells) or row.filled]  # `any` is quick, but misses zeros
        cells = list(chain.from_iterable(row.cells for row in kept))
        return cls([row.number for row in kept], [len(row.cells) for row in kept], cells)

    def __len__(self) -> int:
        return len(self.numbers)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> list[Row]: ...
    def __getitem__(self, index: int | slice) -> Row | list[Row]:
        if isinstance(index, slice):
            return [self[position] for position in range(len(self))[index]]
        position = range(len(self))[index]  # resolves a negative index, and checks the bounds
        start, stop = self._starts[position], self._starts[position + 1]
        return Row(self.numbers[position], self._cells[start:stop])

    def __iter__(self) -> Iterator[Row]:
        spans = pairwise(self._starts.tolist())
        for number, (start, stop) in zip(self.numbers, spans, strict=True):
            yield Row(number, self._cells[start:stop])

    def below(self, count: int) -> "Rows":
        """Return all but the first `count` rows, without copying their cells."""
        rest = copy(self)
        rest.numbers = self.numbers[count:]
        rest._starts = self._starts[count:]
        return rest

    def columns(self) -> list[list[Cell]]:
        """Return the cells column by column. Short rows are padded with empty cells."""
        lengths = np.diff(self._starts)
        width = self.width
        if (lengths == width).all():
            first = int(self._starts[0])
            return [self._cells[first + column :: width] for column in range(width)]
        cells = np.array([*self._cells, ""], object)  # so that index -1 is the padding
        starts = self._starts[:-1]
        return [cells[np.where(column < lengths, starts + column, -1)].tolist() for column in range(width)]

    @property
    def width(self) -> int:
        """The number of cells in the longest row."""
        return int(np.diff(self._starts).max(initial=0))
