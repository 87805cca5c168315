"""The whole front for Range without a search, where costs are convex and every stage weighs the same.

The cheapest picks then take the cheapest increments first, and within a window of levels they are
those picks cut to the window. For one width, the cost is convex in the window's lower end.
Here a column stands for both its worth and its level, so windows are measured in columns.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ...model.task import NO_LEVEL, Flags, Ints
from ...runtime.watch import Watch
from .arrays import Floats
from .option_tables import OptionTable, chosen_cells

WIDTHS_PER_BATCH = 256


def applies(options: OptionTable) -> bool:
    """Return whether there is one need, worth is the column, levels are proportional, and costs convex."""
    if options.needs[:-1].any():
        return False
    options = _without_idle_rows(options)
    exists = options.cost < np.inf
    if not exists.any():
        return False
    columns = np.arange(options.cost.shape[1])
    level_step = options.level.max() // max(1, columns[exists.any(axis=0)].max())
    if level_step < 1 or (options.worth != columns).any():
        return False
    if (options.level != columns * level_step)[exists].any():
        return False
    increments_by_row = (np.diff(row[row < np.inf]) for row in options.cost)
    return all((np.diff(increments, prepend=0) >= 0).all() for increments in increments_by_row)


def front(options: OptionTable, watch: Watch) -> Iterator[Ints]:
    """Yield the picks for every point of the front, steadiest first. There must be a plan."""
    all_columns = np.zeros(len(options.cost), np.int64)
    counts = ~_is_idle(options)
    options = _without_idle_rows(options)
    windows = _Windows(options, watch)
    narrowest, widest = windows.width_range()
    to_beat = np.inf
    for first in range(narrowest, widest + 1, WIDTHS_PER_BATCH):
        widths = np.arange(first, min(first + WIDTHS_PER_BATCH, widest + 1))
        for columns in windows.cheapest_by_width(widths):
            cost = chosen_cells(options.cost, columns).sum()
            if cost < to_beat:
                to_beat = cost
                all_columns[counts] = columns
                yield all_columns.copy()


def _is_idle(options: OptionTable) -> Flags:
    """Flag the rows whose only option is worth nothing and has no level, such as a skipped month."""
    return (options.level[:, 0] == NO_LEVEL) & (options.largest_picks() == 0)


def _without_idle_rows(options: OptionTable) -> OptionTable:
    """Return the table without its idle rows. It keeps the last need."""
    kept = ~_is_idle(options)
    return options._replace(cost=options.cost[kept], worth=options.worth[kept], level=options.level[kept])


class _Windows:
    """The cheapest picks within windows of columns, from `low` to `low + width`, for many windows at once."""

    def __init__(self, options: OptionTable, watch: Watch) -> None:
        self._options = options
        self._watch = watch
        exists = options.cost < np.inf
        first_column = exists.argmax(axis=1)
        last_column = first_column + exists.sum(axis=1) - 1
        self._greedy_picks = _greedy_picks(options.cost, first_column)
        self._last_column = last_column.max()
        # A window must hold an option of every row, and reach high enough to meet the need.
        self._max_low = last_column.min()
        (self._min_top,) = _bisect(
            lambda top: np.minimum(last_column, top).sum(keepdims=True) >= options.needs[-1],
            low=np.array([first_column.max()]),
            last=self._last_column,
        )

    def width_range(self) -> tuple[int, int]:
        """Return the least width that has a plan, and the width of a cheapest plan."""
        cheapest = self._picks(low=np.zeros(1, np.int64), width=np.array([self._last_column]))
        return max(0, self._min_top - self._max_low), int(np.ptp(cheapest))

    def cheapest_by_width(self, width: Ints) -> Ints:
        """Return a row of picks for each width: the cheapest in any window that wide."""

        def next_is_no_cheaper(low: Ints) -> Flags:
            return self._cost(np.minimum(low + 1, self._max_low), width) >= self._cost(low, width)

        best_low = _bisect(next_is_no_cheaper, low=np.maximum(0, self._min_top - width), last=self._max_low)
        return self._picks(best_low, width)

    def _picks(self, low: Ints, width: Ints) -> Ints:
        """Return a row of picks for each window: the first greedy picks that meet the need when cut to it."""

        def cut_to_window(increments: Ints) -> Ints:
            return np.clip(self._greedy_picks[increments], low[:, None], (low + width)[:, None])

        def meets_need(increments: Ints) -> Flags:
            return cut_to_window(increments).sum(axis=1) >= self._options.needs[-1]

        self._watch.check()
        return cut_to_window(_bisect(meets_need, low=np.zeros_like(low), last=len(self._greedy_picks) - 1))

    def _cost(self, low: Ints, width: Ints) -> Floats:
        cost = self._options.cost
        return cost[np.arange(len(cost)), self._picks(low, width)].sum(axis=1)


def _greedy_picks(cost: Floats, first_column: Ints) -> np.ndarray:
    """Return a table whose row n holds the picks after taking the n cheapest increments."""
    exists = cost < np.inf
    row, column = np.nonzero(exists[:, :-1] & exists[:, 1:])
    order = np.lexsort((column, cost[row, column + 1] - cost[row, column]))
    picks = np.zeros((len(order) + 1, len(cost)), np.int32)
    picks[0] = first_column
    picks[np.arange(1, len(picks)), row[order]] = 1
    return np.cumsum(picks, axis=0, out=picks)


def _bisect(holds: Callable[[Ints], np.ndarray], low: Ints, last: int) -> Ints:
    """Return, from each of `low`, the first number for which `holds`. It must hold for `last`."""
    high = np.full_like(low, last)
    while (low < high).any():
        middle = (low + high) // 2
        holds_at_middle = holds(middle)
        low = np.where(holds_at_middle, low, middle + 1)
        high = np.where(holds_at_middle, middle, high)
    return low
