"""The whole front for Range without a search, where costs are convex and every stage weighs the same.

The cheapest picks then take the cheapest increments first, and within a window of levels they are
those picks cut to the window. For one width, the cost is convex in the window's lower end.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .option_tables import Menu

WIDTHS_AT_ONCE = 256


def applies(menu: Menu) -> bool:
    exists, columns = menu.cost < np.inf, np.arange(menu.cost.shape[1])
    step = menu.level.max() // max(1, columns[exists.any(axis=0)].max())
    if step < 1 or (menu.worth != columns).any() or (menu.level != columns * step)[exists].any():
        return False
    rises = (np.diff(row[row < np.inf]) for row in menu.cost)
    return all((np.diff(rise, prepend=0) >= 0).all() for rise in rises)


def front(menu: Menu, watch: Watch) -> Iterator[Ints]:
    """A column of each row for every point, from the steadiest. There must be a plan."""
    exists, rows = menu.cost < np.inf, np.arange(len(menu.cost))
    least = exists.argmax(axis=1)
    most = least + exists.sum(axis=1) - 1
    row, column = np.nonzero(exists[:, :-1] & exists[:, 1:])
    order = np.lexsort((column, menu.cost[row, column + 1] - menu.cost[row, column]))
    taken = np.zeros((len(order) + 1, len(rows)), np.int32)  # the columns after each further increment
    taken[0], taken[np.arange(1, len(taken)), row[order]] = least, 1
    np.cumsum(taken, axis=0, out=taken)

    def picks(low: Ints, width: Ints) -> Ints:
        def cut(increments: Ints) -> Ints:
            return np.clip(taken[increments], low[:, None], (low + width)[:, None])

        watch.check()
        return cut(_first(lambda at: cut(at).sum(axis=1) >= menu.need, 0 * low, len(order)))

    def cost(low: Ints, width: Ints) -> np.ndarray:
        return menu.cost[rows, picks(low, width)].sum(axis=1)

    def steady(width: Ints) -> Ints:
        def rises(low: Ints) -> np.ndarray:
            return cost(np.minimum(low + 1, most.min()), width) >= cost(low, width)

        return picks(_first(rises, np.maximum(0, top - width), most.min()), width)

    (top,) = _first(
        lambda at: np.minimum(most, at).sum(keepdims=True) >= menu.need, least.max()[None], most.max()
    )
    widest = int(np.ptp(picks(np.zeros(1, np.int64), most.max()[None])))
    to_beat = np.inf
    for first in range(max(0, top - most.min()), widest + 1, WIDTHS_AT_ONCE):
        for columns in steady(np.arange(first, min(first + WIDTHS_AT_ONCE, widest + 1))):
            if (total := menu.along(menu.cost, columns).sum()) < to_beat:
                to_beat = total
                yield columns.astype(np.int64)


def _first(holds: Callable[[Ints], np.ndarray], low: Ints, last: int) -> Ints:
    """Many bisections side by side: from each of `low`, the first number that `holds`, as `last` must."""
    high = np.full_like(low, last)
    while (low < high).any():
        middle = (low + high) // 2
        yes = holds(middle)
        low, high = np.where(yes, low, middle + 1), np.where(yes, middle, high)
    return low
