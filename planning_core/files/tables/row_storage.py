"""Rows whose cells lie in one list, so that a long statement needs no object for each of its lines."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import chain, pairwise
from typing import Any, overload

import numpy as np

from .table import Cell, Row


class Rows(Sequence[Row]):
    def __init__(self, numbers: list[int], lengths: Sequence[int], cells: list[Any]) -> None:
        self.numbers, self._cells = numbers, cells
        self._starts = np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])

    @classmethod
    def of(cls, rows: Iterable[Row]) -> "Rows":
        """Without those that are empty."""
        kept = [row for row in rows if any(row.cells) or row.filled]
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
            return [self[at] for at in range(len(self))[index]]
        at = range(len(self))[index]
        return Row(self.numbers[at], self._cells[self._starts[at] : self._starts[at + 1]])

    def __iter__(self) -> Iterator[Row]:
        spans = pairwise(self._starts.tolist())
        return (Row(number, self._cells[a:b]) for number, (a, b) in zip(self.numbers, spans, strict=True))

    def below(self, count: int) -> "Rows":
        """All but the first so many."""
        rest = copy(self)
        rest.numbers, rest._starts = self.numbers[count:], self._starts[count:]
        return rest

    def columns(self) -> list[list[Cell]]:
        """Short rows are filled up with empty cells."""
        lengths, width, first = np.diff(self._starts), self.width, int(self._starts[0])
        if (lengths == width).all():
            return [self._cells[first + column :: width] for column in range(width)]
        cells = np.array([*self._cells, ""], object)
        return [cells[np.where(c < lengths, self._starts[:-1] + c, -1)].tolist() for c in range(width)]

    @property
    def width(self) -> int:
        return int(np.diff(self._starts).max(initial=0))
