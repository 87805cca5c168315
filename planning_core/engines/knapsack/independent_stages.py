"""The cheapest picks when no stage depends on the one before.

With prices on worth, each row has a best option by itself, and together those give a lower bound.
An option's *reduced cost* is how much worse it is than its row's best. A plan within some gap of the bound
can use only options whose reduced costs fit into that gap, and there are few of those.
"""

import math

import numpy as np

from ...model.task import Flags, Ints
from ...runtime.watch import Watch
from .arrays import Floats
from .option_tables import GAP_GROWTH, OptionTable, Outcome, chosen_cells
from .prices import best_prices, priced_needs, rounding_margin
from .two_halves import OpenRows, cheapest_by_halves


def cheapest(options: OptionTable, ceiling: float, watch: Watch) -> Outcome:
    """Return the cheapest picks that meet the needs, and their cost. It may give up above `ceiling`."""
    prices, best = best_prices(options)
    if best is None:
        return None, math.inf
    priced_cost = options.cost - prices[:, None] * options.worth
    row_minimum = priced_cost.min(axis=1)
    reduced_cost = priced_cost - row_minimum[:, None]
    margin = float(rounding_margin(prices, options.needs))
    bound = row_minimum.sum() + priced_needs(prices, options.needs).sum() - margin

    best_cost = chosen_cells(options.cost, best).sum()
    floor = math.ceil(bound)
    gap = options.first_gap(prices.mean())
    while floor < best_cost:
        if floor > ceiling:
            return None, floor
        limit = min(math.ceil(bound + gap), best_cost - 1, ceiling)
        # Costs are whole numbers, so half a unit more absorbs rounding and admits no other plan.
        fits = reduced_cost <= limit - bound + 0.5
        found = _cheapest_among(options, fits, prices, limit + margin + 0.5, watch)
        if found is not None:
            found_cost = chosen_cells(options.cost, found).sum()
            if found_cost < best_cost:
                best, best_cost = found, found_cost
        floor = int(limit) + 1
        gap *= GAP_GROWTH
    return best, best_cost


def _cheapest_among(
    options: OptionTable, fits: Flags, prices: Floats, limit: float, watch: Watch
) -> Ints | None:
    """Return a plan of options that fit, or None. It is the cheapest if any costs at most `limit`.

    Most rows have only one such option. The others are *open*, and only those are searched.
    """
    columns = fits.argmax(axis=1)
    is_open = fits.sum(axis=1) > 1
    rows = np.flatnonzero(is_open)
    if not len(rows):
        return columns if options.is_plan(columns) else None
    fixed_cost = chosen_cells(options.cost, columns)[~is_open].sum()
    open_needs = options.needs - np.where(is_open, 0, chosen_cells(options.worth, columns)).cumsum()
    if open_needs[: rows[0]].max(initial=0) > 0:
        return None
    open_rows = OpenRows(
        cost=np.where(fits[rows], options.cost[rows], np.inf),
        worth=options.worth[rows],
        needs=np.maximum.reduceat(open_needs, rows),  # each takes on those of the fixed rows after it
        prices=prices[rows],
    )
    found = cheapest_by_halves(open_rows, limit - fixed_cost, watch)
    if found is None:
        return None
    columns[rows] = found
    return columns
