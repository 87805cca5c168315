"""The cheapest picks when no stage depends on the one before.

With a price on worth, each row has a best option by itself, and together those give a lower bound.
An option's *reduced cost* is how much worse it is than its row's best. A plan within some gap of the bound
can use only options whose reduced costs fit into that gap, and there are few of those.
"""

import math
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .arrays import Floats
from .option_tables import (
    ABSOLUTE_TOLERANCE,
    GAP_GROWTH,
    RELATIVE_TOLERANCE,
    OptionTable,
    Outcome,
    check_size,
    chosen_cells,
    undominated,
)


def cheapest(options: OptionTable, ceiling: float, watch: Watch) -> Outcome:
    """Return the cheapest picks that meet the need, and their cost. It may give up above `ceiling`."""
    price, best = best_price(options)
    if best is None:
        return None, math.inf
    priced_cost = options.cost - price * options.worth
    row_minimum = priced_cost.min(axis=1)
    reduced_cost = priced_cost - row_minimum[:, None]
    bound = row_minimum.sum() + price * options.need
    bound -= RELATIVE_TOLERANCE * price * abs(options.need) + ABSOLUTE_TOLERANCE

    best_cost = chosen_cells(options.cost, best).sum()
    floor = math.ceil(bound)
    gap = options.first_gap(price)
    while floor < best_cost:
        if floor > ceiling:
            return None, floor
        limit = min(math.ceil(bound + gap), best_cost - 1, ceiling)
        # Costs are whole numbers, so half a unit more absorbs rounding and admits no other plan.
        found = _GapSearch(options, price, reduced_cost, limit - bound + 0.5, watch).cheapest()
        if found is not None:
            found_cost = chosen_cells(options.cost, found).sum()
            if found_cost < best_cost:
                best, best_cost = found, found_cost
        floor = int(limit) + 1
        gap *= GAP_GROWTH
    return best, best_cost


def best_price(options: OptionTable) -> tuple[float, Ints | None]:
    """Return the price of worth that gives the highest lower bound, and picks that meet the need, or None.

    It keeps one plan that falls short of the need and one that meets it, and moves them towards each other.
    """

    def totals(columns: Ints) -> tuple[float, float]:
        return chosen_cells(options.cost, columns).sum(), chosen_cells(options.worth, columns).sum()

    exists = options.cost < np.inf
    cheapest_picks = options.cost.argmin(axis=1)
    enough = exists.shape[1] - 1 - exists[:, ::-1].argmax(axis=1)  # each row's last option, worth most
    low_cost, low_worth = totals(cheapest_picks)
    high_cost, high_worth = totals(enough)
    if high_cost == np.inf or high_worth < options.need:
        return 0, None
    if low_worth >= options.need:
        return 0, cheapest_picks
    while True:
        # At the price where the two tie, any better plan replaces the one on its side of the need.
        price = (high_cost - low_cost) / (high_worth - low_worth)
        columns = (options.cost - price * options.worth).argmin(axis=1)
        cost, worth = totals(columns)
        tolerance = RELATIVE_TOLERANCE * (high_cost + price * high_worth)
        if cost - low_cost >= price * (worth - low_worth) - tolerance:
            return price, enough
        if worth >= options.need:
            enough, high_cost, high_worth = columns, cost, worth
        else:
            low_cost, low_worth = cost, worth


class _Half(NamedTuple):
    """The undominated labels for half of the open rows."""

    cost: Floats  # ascending, and so is the worth
    worth: Floats
    history: list[tuple[int, Ints, Ints]]  # a row, and each label's parent and column there

    def write_picks(self, label: int | np.integer, columns: Ints) -> None:
        """Write a label's picks into `columns`."""
        for row, parent, column in reversed(self.history):
            columns[row] = column[label]
            label = parent[label]


class _GapSearch:
    """A search among the plans within `gap` of the lower bound.

    Most rows then have only one option. The others are *open*, and are searched in two halves, which meet
    in the middle.
    """

    def __init__(
        self, options: OptionTable, price: float, reduced_cost: Floats, gap: float, watch: Watch
    ) -> None:
        self._options = options
        self._price = price
        self._reduced_cost = reduced_cost
        self._gap = gap
        self._watch = watch
        self._fits = reduced_cost <= gap
        self._row_best = reduced_cost.argmin(axis=1)
        self._is_open = self._fits.sum(axis=1) > 1
        self._open_need = options.need - chosen_cells(options.worth, self._row_best)[~self._is_open].sum()
        self._max_worth = np.where(self._fits, options.worth, 0).max(axis=1)
        self._min_worth = np.where(self._fits, options.worth, np.inf).min(axis=1)

    def cheapest(self) -> Ints | None:
        """Return picks that meet the need, or None. They are the cheapest if any are within the gap."""
        open_rows = np.flatnonzero(self._is_open)
        left = self._search_half(open_rows[0::2])
        right = self._search_half(open_rows[1::2])
        # For each left label, the cheapest right one that makes up the need; past the end if none does.
        partner = right.worth.searchsorted(self._open_need - left.worth)
        total = left.cost + np.append(right.cost, np.inf)[partner]
        if total.min(initial=np.inf) == np.inf:
            return None
        best = total.argmin()
        columns = self._row_best.copy()
        left.write_picks(best, columns)
        right.write_picks(partner[best], columns)
        return columns

    def _search_half(self, rows: Ints) -> _Half:
        options = self._options
        cost, worth, reduced = np.zeros(1), np.zeros(1), np.zeros(1)
        history = []
        # Given the open rows still to pick, a label worth less than `required` cannot meet the need,
        # and one worth more than `sufficient` must exceed it.
        required = self._open_need - self._max_worth[self._is_open].sum()
        sufficient = self._open_need - self._min_worth[self._is_open].sum()
        for row in rows.tolist():
            self._watch.check()
            columns = np.flatnonzero(self._fits[row])
            label_count = len(cost)
            check_size(label_count * len(columns))
            required += self._max_worth[row]
            sufficient += self._min_worth[row]

            # Extend every label by every option. Worth beyond the need uses up the gap too, at its price.
            worth = np.add.outer(options.worth[row, columns], worth).ravel()
            reduced = np.add.outer(self._reduced_cost[row, columns], reduced).ravel()
            above_bound = reduced + self._price * np.maximum(0, worth - sufficient)
            kept = np.flatnonzero((above_bound <= self._gap) & (worth >= required))
            option, parent = np.divmod(kept, label_count or 1)
            cost = cost[parent] + options.cost[row, columns][option]

            front = undominated(cost, worth[kept])
            cost, worth, reduced = cost[front], worth[kept[front]], reduced[kept[front]]
            history.append((row, parent[front], columns[option[front]]))
        return _Half(cost, worth, history)
