"""Lower bounds for picks under a rule, by putting a price on worth instead of requiring it.

For any price, the least of cost - price × (worth - need) is a lower bound, and a table filled
from the last stage back gives it for every state. Any price is sound; a good one is only quicker.
"""

import math
from collections.abc import Iterator

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .arrays import Floats
from .independent_stages import best_price
from .option_tables import OptionTable
from .transition_rules import Rule, stages_of

FIRST_GUESSES = np.array([0, 0.5, 0.85, 1, 1.06, 1.2, 1.5, 2.5, 8, 100])  # times the price without a rule
MAX_ROUNDS = 6  # of trying prices
PRICES_PER_ROUND = 12
WORTH_ONLY = -1  # the index of a table's extra price, which gives minus the most worth still to be had


class LagrangianBounds:
    """The bounds for one knapsack under one rule."""

    def __init__(self, options: OptionTable, rule: Rule, watch: Watch) -> None:
        self.options = options
        self.rule = rule
        self.watch = watch
        self.stages = stages_of(options)
        self.transitions = [rule.transitions(stage) for stage in self.stages]

    def tables(self, prices: Floats, max_budget: int) -> Iterator[Floats]:
        """Yield the least priced cost still to come: after the last stage, then before each, backwards.

        A table is indexed by (state, budget, price), and has the extra price `WORTH_ONLY`. It leaves out
        budgets that are too large to spend in the stages left; its last budget stands for those.
        """
        cost_weight = np.append(np.ones(len(prices)), 0)
        worth_weight = np.append(prices, 1)
        table = np.zeros((len(self.stages[-1].levels_after), 1, len(worth_weight)))
        yield table
        for row, stage in reversed(list(enumerate(self.stages))):
            self.watch.check()
            if table.shape[1] <= max_budget:  # one more stage can spend one more
                table = np.concatenate((table, table[:, -1:]), axis=1)
            values = table[stage.state_after_option]
            values += (stage.cost[:, None] * cost_weight - stage.worth[:, None] * worth_weight)[:, None]
            best = self.rule.best_next(self.transitions[row], values)
            for column in stage.uncounted:
                cost, worth = self.options.cost[row, column], self.options.worth[row, column]
                priced_cost = cost * cost_weight - worth * worth_weight
                np.minimum(best, table[stage.state_after_uncounted] + priced_cost, out=best)
            table = best
            yield table

    def good_prices(self, budgets: Ints) -> tuple[Floats, Floats]:
        """Return a price for each budget, and its bound, which is infinite if the need cannot be met."""
        need = self.options.need
        base_price = self._base_price()
        min_gain = self.options.first_gap(base_price)
        prices = np.empty(0)  # those tried so far, ascending
        bounds = np.empty((len(budgets), 0))  # by (budget, price)
        new_prices = FIRST_GUESSES * base_price
        for _ in range(MAX_ROUNDS):
            for table in self.tables(new_prices, budgets[-1]):
                from_start = table[0]  # only the last table matters, whose one state is the start
            from_start = from_start[np.minimum(budgets, len(from_start) - 1)]
            is_feasible = -from_start[:, WORTH_ONLY] >= need
            new_bounds = from_start[:, :WORTH_ONLY] + new_prices * need
            prices, order = np.unique(np.append(prices, new_prices), return_index=True)
            bounds = np.hstack((bounds, new_bounds))[:, order]
            new_prices = _next_prices(prices, bounds[is_feasible], min_gain)
            if not len(new_prices):
                break
        return prices[bounds.argmax(axis=1)], np.where(is_feasible, bounds.max(axis=1), np.inf)

    def _base_price(self) -> float:
        """Return the best price without the rule or, if that is 0, a price of the right magnitude."""
        price, _ = best_price(self.options)
        if price:
            return price
        cost = self.options.cost
        return max(1, cost[cost < np.inf].max()) / max(1, self.options.worth.max())


def _next_prices(prices: Floats, bounds: Floats, min_gain: float) -> Floats:
    """Return the peak of a parabola through each budget's best three prices, where it gains enough."""
    middle = np.clip(bounds.argmax(axis=1), 1, len(prices) - 2)
    three_points = middle + np.array([[-1], [0], [1]])
    x0, x1, x2 = prices[three_points]
    y0, y1, y2 = bounds[np.arange(len(bounds)), three_points]
    # Newton's form: y = y0 + (x - x0) × (slope + curvature × (x - x1)).
    slope = (y1 - y0) / (x1 - x0)
    curvature = ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0)
    curvature = np.minimum(curvature, -1e-100)  # three points on a line must not divide by zero
    peak = np.clip((x0 + x1) / 2 - slope / (2 * curvature), x0, x2)
    gain = y0 + (peak - x0) * (slope + curvature * (peak - x1)) - bounds.max(axis=1)

    peaks = np.unique(peak[gain > min_gain])
    if 0 < len(peaks) <= PRICES_PER_ROUND // 3:  # neighbours on both sides make the next parabola a close fit
        to_nearest = np.abs(peaks[:, None] - prices).min(axis=1)
        peaks = np.concatenate((peaks - to_nearest / 2, peaks, peaks + to_nearest / 2))
    stride = max(1, math.ceil(len(peaks) / PRICES_PER_ROUND))
    return peaks[::stride]
