"""Prices on worth, which turn the needs into a cost and so give a lower bound.

Each need gets a multiplier of 0 or more, and a row's *price* is the sum of the multipliers from that row on.
So prices never rise, and they fall after each need that binds. For any such prices, a plan costs at least

    the sum of each row's least (cost - price × worth)  +  the sum of each need × its multiplier.
"""

import numpy as np

from ...model.task import Ints
from .arrays import Floats
from .option_tables import ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE, OptionTable, chosen_cells


def best_prices(options: OptionTable) -> tuple[Floats, Ints | None]:
    """Return each row's price for the highest lower bound, and picks that meet the needs, or None.

    A run of rows gets the one price that meets its last need. If that misses an earlier need, the one that
    is missed by most binds, and the run is split there.
    """
    largest = options.largest_picks()
    prices, picks = np.zeros(len(largest)), largest.copy()
    if not options.is_plan(largest):
        return prices, None
    runs = [(0, len(largest), 0.0, np.inf)]  # the rows, and the limits that earlier splits set on their price
    while runs:
        start, stop, lowest, highest = runs.pop()
        rows = slice(start, stop)
        needs = options.needs[rows] - (options.needs[start - 1] if start else 0)
        price, picks[rows], worth = _one_price(
            options.cost[rows], options.worth[rows], needs[-1], largest[rows]
        )
        # Where a range of prices is equally good, this takes one that keeps them from rising.
        prices[rows] = price = min(max(price, lowest), highest)
        missing = (needs - worth.cumsum())[:-1]
        if missing.max(initial=0) > 0:
            split = start + int(missing.argmax()) + 1
            runs += [(start, split, price, highest), (split, stop, lowest, price)]
    return prices, picks if options.is_plan(picks) else largest  # rounding may leave the picks a hair short


def _one_price(cost: Floats, worth: Floats, need: float, enough: Ints) -> tuple[float, Ints, Floats]:
    """Return the best price for a single need, picks that meet it, and each row's worth in the bound.

    It keeps one plan that falls short of the need and one that meets it, at first `enough`, and moves them
    towards each other. The bound is the mixture of the two that meets the need exactly.
    """

    def totals(columns: Ints) -> tuple[float, float]:
        return chosen_cells(cost, columns).sum(), chosen_cells(worth, columns).sum()

    short = cost.argmin(axis=1)
    low_cost, low_worth = totals(short)
    high_cost, high_worth = totals(enough)
    need = min(need, high_worth)  # in case rounding has put it out of reach
    if low_worth >= need:
        return 0, short, chosen_cells(worth, short)
    while True:
        # At the price where the two tie, any better plan replaces the one on its side of the need.
        price = (high_cost - low_cost) / (high_worth - low_worth)
        columns = (cost - price * worth).argmin(axis=1)
        new_cost, new_worth = totals(columns)
        tolerance = RELATIVE_TOLERANCE * (high_cost + price * high_worth)
        if new_cost - low_cost >= price * (new_worth - low_worth) - tolerance:
            break
        if new_worth >= need:
            enough, high_cost, high_worth = columns, new_cost, new_worth
        else:
            short, low_cost, low_worth = columns, new_cost, new_worth
    share = (need - low_worth) / (high_worth - low_worth)
    return price, enough, share * chosen_cells(worth, enough) + (1 - share) * chosen_cells(worth, short)


def priced_needs(prices: Floats, needs: Floats) -> Floats:
    """Return each need times its multiplier. The last axis of `prices` is the rows."""
    return -np.diff(prices, append=0) * needs


def rounding_margin(prices: Floats, needs: Floats) -> Floats:
    """Return more than floating point can lose in a bound with these prices."""
    return RELATIVE_TOLERANCE * prices[..., 0] * needs[-1] + ABSOLUTE_TOLERANCE
