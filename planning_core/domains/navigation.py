"""Driving across a grid, where entering a cell costs its congestion."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..model.answer import MAX_DECIMALS
from ..model.errors import InputError
from ..model.metrics import MetricTraits
from ..model.task import MAX_COST, Moves, OnDemand, Task, Variable
from ..model.validation import is_number, listed, set_fields, shown, text, whole
from ..runtime.watch import Watch

MAX_SIDE = 512

Cell = tuple[int, int]


@dataclass(frozen=True)
class Navigation:
    """A grid of costs with None for a wall, and a start and a goal as (row, column) from the top left.

    >>> Navigation([[1, 2, None], [1, 4, 1]], start=(0, 0), goal=(1, 2)).grid[0]
    (1, 2, None)
    """

    grid: Sequence[Sequence[float | None]]
    start: Cell
    goal: Cell
    title: str = field(default="", kw_only=True)
    description: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False)  # what a file's reader assumed

    _values: NDArray[np.float64] = field(init=False, repr=False, compare=False)  # NaN for a wall
    _unit: int = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        values = _checked_grid(self.grid)
        unit = _unit_of(values)
        open_cells = np.nan_to_num(values)
        grid = np.where(np.isnan(values), None, open_cells.astype(np.int64) if unit == 1 else open_cells)  # type: ignore[call-overload]
        set_fields(
            self,
            grid=tuple(map(tuple, grid.tolist())),
            start=_checked_cell("start", self.start, values),
            goal=_checked_cell("goal", self.goal, values),
            title=text("The title", self.title),
            description=text("The description", self.description),
            _values=values,
            _unit=unit,
        )

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task:
        rows, columns = self._values.shape
        cost = np.rint(np.nan_to_num(self._values) * self._unit).astype(np.int64).ravel()
        is_open = np.pad(~np.isnan(self._values), 1)
        beside = (is_open[:-2, 1:-1], is_open[1:-1, :-2], is_open[1:-1, 2:], is_open[2:, 1:-1])
        possible = np.flatnonzero(np.stack(beside, axis=-1) & is_open[1:-1, 1:-1, None])
        source = possible // 4
        target = source + np.array([-columns, -1, 1, columns])[possible % 4]

        def cell(index: int) -> str:
            return f"{index // columns}_{index % columns}"

        entered = cost[target]
        return Task(
            variables=[Variable("at", OnDemand(rows * columns, cell))],
            initial=(self.start[0] * columns + self.start[1],),
            goal=((0, self.goal[0] * columns + self.goal[1]),),
            actions=Moves(source, target, lambda i: f"move {cell(source.item(i))} {cell(target.item(i))}"),
            cost=entered,
            level=entered,
            cost_unit=self._unit,
            level_unit=self._unit,
            cost_bound=int(cost.sum()),  # entering a cell fixes the last level, so once is enough
            notes=self.notes,
            why_no_plan="Walls cut the goal off from the start. Open a gap, or move one of them.",
        )


def cell_values(scenario: Navigation) -> NDArray[np.float64]:
    """The grid as an array, with NaN for a wall."""
    return scenario._values.copy()


def distinct_values(scenario: Navigation) -> list[float]:
    return np.unique(scenario._values[~np.isnan(scenario._values)]).tolist()


def banded(scenario: Navigation, levels: int) -> Navigation:
    """The cells sorted into `levels` bands of about equal size, each costing its mean."""
    levels = whole("The number of levels", levels, 1, 1000)
    values = cell_values(scenario)
    is_open = ~np.isnan(values)
    distinct, which, cells = np.unique(values[is_open], return_inverse=True, return_counts=True)
    if len(distinct) <= levels:
        return scenario
    total, edges = np.cumsum(cells), [0]
    for left in range(levels, 1, -1):  # share out what remains, so one common value cannot swallow bands
        done = total[edges[-1] - 1] if edges[-1] else 0
        edge = int(np.searchsorted(total, done + (total[-1] - done) / left)) + 1
        edges.append(min(max(edge, edges[-1] + 1), len(distinct) - left + 1))
    means = np.add.reduceat(distinct * cells, edges) / np.add.reduceat(cells, edges)
    band = np.searchsorted(edges, which, side="right") - 1
    values[is_open] = np.rint(means * scenario._unit)[band] / scenario._unit
    note = (
        f"{len(distinct):,} different values were banded into {levels} levels, each costing its band's mean."
    )
    return replace(scenario, grid=values.tolist(), notes=(*scenario.notes, note))


def check_shape(rows: int, columns: int) -> None:
    if not rows or not columns:
        raise InputError("The grid is empty.")
    if max(rows, columns) > MAX_SIDE:
        raise InputError(f"The grid is {rows:,}×{columns:,}, and the limit is {MAX_SIDE}×{MAX_SIDE}.")


def _checked_grid(grid: Any) -> NDArray[np.float64]:
    rows = [listed(f"Row {index} of the grid", row) for index, row in enumerate(listed("The grid", grid))]
    check_shape(len(rows), max(map(len, rows), default=0))
    for index, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise InputError(f"Row {index} of the grid has {len(row)} cells, but row 0 has {len(rows[0])}.")
    if not set(map(type, chain(*rows))) <= {int, float, type(None)}:
        strange = [[cell is not None and not is_number(cell) for cell in row] for row in rows]
        _refuse(np.array(strange), rows, "is not a number, nor null for a wall")
    try:
        values = np.array(rows, dtype=float)
    except OverflowError:
        raise InputError(f"A cell of the grid is too large: the limit is {MAX_COST:,}.") from None
    _refuse(values < 0, rows, "is negative; costs must be 0 or more")
    _refuse(values > MAX_COST, rows, f"is too large: the limit is {MAX_COST:,}")
    return values


def _unit_of(values: NDArray[np.float64]) -> int:
    """The power of ten that makes every value whole."""
    for unit in (10**decimals for decimals in range(MAX_DECIMALS + 1)):
        inexact = np.abs(values * unit - np.rint(values * unit)) > 1e-6
        if not inexact.any():
            _refuse(
                values * unit > MAX_COST,
                values,
                f"is too large beside decimals: the limit is {MAX_COST // unit:,}",
            )
            return unit
    _refuse(inexact, values, f"has more than {MAX_DECIMALS} decimals; round the values")
    raise AssertionError


def _refuse(faulty: NDArray[np.bool_], rows: Any, fault: str) -> None:
    if faulty.any():
        row, column = np.argwhere(faulty)[0].tolist()
        value = listed("A row", rows[row])[column]
        raise InputError(f"The cell at row {row}, column {column} holds {shown(value)}, which {fault}.")


def _checked_cell(name: str, cell: Any, values: NDArray[np.float64]) -> Cell:
    if len(listed(f"The {name}", cell)) != 2:
        raise InputError(f"The {name} must be [row, column], not {shown(cell)}.")
    row, column = (whole(f"The {name}'s position", index, -(10**12)) for index in cell)
    if not (0 <= row < values.shape[0] and 0 <= column < values.shape[1]):
        raise InputError(
            f"The {name} at {row},{column} is outside the {values.shape[0]}×{values.shape[1]} grid; "
            "rows and columns count from 0."
        )
    if np.isnan(values[row, column]):
        raise InputError(f"The {name} at {row},{column} is on a wall.")
    return row, column
