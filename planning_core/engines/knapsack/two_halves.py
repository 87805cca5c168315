"""Search a few independent rows from both ends, in two halves that meet in the middle.

A label of the first half has the worth of its picks. One of the second half has a negative worth: minus
what the rows before it must bring. So more is better in both, and two labels fit if they add up to 0 or more.
"""

from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .arrays import Floats
from .option_tables import check_size, undominated
from .prices import priced_needs


class OpenRows(NamedTuple):
    """The rows to search, with fields as in an `OptionTable`, and a price for each."""

    cost: Floats
    worth: Floats
    needs: Floats
    prices: Floats


class _Steps(NamedTuple):
    """By row, what holds for a label that has just taken that row, given the rows that it has not."""

    cap: Floats  # any more worth is lost, as the need of the row before must be met in any case
    required: Floats  # with less worth, it cannot meet the needs
    sufficient: Floats  # any more worth is surplus, and does not lower its bound
    price: Floats  # of its worth
    rest: Floats  # its bound is cost + rest - price × worth


class _Half(NamedTuple):
    """The undominated labels for half of the rows."""

    cost: Floats  # ascending, and so is the worth
    worth: Floats
    history: list[tuple[int, Ints, Ints]]  # a row, and each label's parent and column there

    def write_picks(self, label: int | np.integer, columns: Ints) -> None:
        """Write a label's picks into `columns`."""
        for row, parent, column in reversed(self.history):
            columns[row] = column[label]
            label = parent[label]


def cheapest_by_halves(rows: OpenRows, limit: float, watch: Watch) -> Ints | None:
    """Return picks that meet the needs, or None. They are the cheapest if any cost at most `limit`."""
    count = len(rows.needs)
    forwards, backwards = _steps(rows)
    first = _search(rows, range(count // 2), 0, forwards, limit, watch)
    second = _search(rows, range(count // 2, count)[::-1], -rows.needs[-1], backwards, limit, watch)
    # For each label of the first half, the cheapest of the second that fits; past the end if none does.
    partner = second.worth.searchsorted(-first.worth)
    total = first.cost + np.append(second.cost, np.inf)[partner]
    if total.min(initial=np.inf) == np.inf:
        return None
    best = total.argmin()
    columns = np.empty(count, np.int64)
    first.write_picks(best, columns)
    second.write_picks(partner[best], columns)
    return columns


def _steps(rows: OpenRows) -> tuple[_Steps, _Steps]:
    """Return the steps for going forwards, and those for going backwards."""
    exists = rows.cost < np.inf
    most_so_far = np.where(exists, rows.worth, 0).max(axis=1).cumsum()
    least_so_far = np.where(exists, rows.worth, np.inf).min(axis=1).cumsum()
    row_minimum = (rows.cost - rows.prices[:, None] * rows.worth).min(axis=1)
    priced_need = priced_needs(rows.prices, rows.needs)
    bound_so_far = (row_minimum + priced_need).cumsum()

    def largest_from_here(values: Floats) -> Floats:
        return np.maximum.accumulate(values[::-1])[::-1]

    def of_row_before(values: Floats) -> Floats:
        return np.concatenate(([0], values[:-1]))

    forwards = _Steps(
        cap=np.full(len(rows.needs), np.inf),
        required=np.maximum(rows.needs, most_so_far + largest_from_here(rows.needs - most_so_far)),
        sufficient=least_so_far + largest_from_here(rows.needs - least_so_far),
        price=np.concatenate((rows.prices[1:], [0])),
        rest=bound_so_far[-1] - bound_so_far,
    )
    backwards = _Steps(
        cap=-of_row_before(rows.needs),
        required=-of_row_before(most_so_far),
        sufficient=-of_row_before(least_so_far),
        price=of_row_before(rows.prices),
        rest=of_row_before(bound_so_far - priced_need),  # the label's own worth stands for that row's need
    )
    return forwards, backwards


def _search(rows: OpenRows, order: range, start: float, steps: _Steps, limit: float, watch: Watch) -> _Half:
    """Take the rows in this order, from one label that is worth `start`."""
    cost, worth = np.zeros(1), np.full(1, start, float)
    history = []
    for row in order:
        watch.check()
        columns = np.flatnonzero(rows.cost[row] < np.inf)
        label_count = len(cost)
        check_size(label_count * len(columns))
        cost = np.add.outer(rows.cost[row, columns], cost).ravel()
        worth = np.minimum(np.add.outer(rows.worth[row, columns], worth).ravel(), steps.cap[row])
        priced_cost = cost - steps.price[row] * np.minimum(worth, steps.sufficient[row])
        kept = np.flatnonzero((priced_cost <= limit - steps.rest[row]) & (worth >= steps.required[row]))
        kept = kept[undominated(cost[kept], worth[kept])]
        cost, worth = cost[kept], worth[kept]
        option, parent = np.divmod(kept, label_count or 1)
        history.append((row, parent, columns[option]))
    return _Half(cost, worth, history)
