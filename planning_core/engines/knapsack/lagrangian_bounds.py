"""Lower bounds for picks under a rule, by putting a price on worth instead of requiring it.

For any price, the least of cost - price × (worth - need) is a lower bound, and a table filled
from the last stage back gives it for every state. Any price is sound; a good one is only quicker.
"""

from collections.abc import Iterator

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .independent_stages import best_price
from .option_tables import Floats, Menu
from .transition_rules import Rule, stages_of

FIRST_GUESSES = np.array([0, 0.5, 0.85, 1, 1.06, 1.2, 1.5, 2.5, 8, 100])  # times the price without a rule
ROUNDS, PRICES_A_ROUND = 6, 12


class Bounds:
    def __init__(self, menu: Menu, rule: Rule, watch: Watch) -> None:
        self.menu, self.rule, self.watch = menu, rule, watch
        self.stages = stages_of(menu)
        self.ways = [rule.ways(stage) for stage in self.stages]

    def tables(self, prices: Floats, budget: int) -> Iterator[Floats]:
        """What is still to come after the last stage, then before each, by last level, budget and price.

        One more price at the end ignores costs, and so gives minus the most worth. A table leaves out
        budgets that are too large to spend.
        """
        counted, prices = np.append(np.ones(len(prices)), 0), np.append(prices, 1)
        table = np.zeros((len(self.stages[-1].after), 1, len(prices)))
        yield table
        for row, stage in reversed(list(enumerate(self.stages))):
            self.watch.check()
            if table.shape[1] <= budget:
                table = np.concatenate((table, table[:, -1:]), axis=1)
            values = table[stage.enters]
            values += (stage.cost[:, None] * counted - stage.worth[:, None] * prices)[:, None]
            best = self.rule.best_next(self.ways[row], values)
            for column in stage.uncounted:
                own = self.menu.cost[row, column] * counted - self.menu.worth[row, column] * prices
                np.minimum(best, table[stage.stays] + own, out=best)
            yield (table := best)

    def good_prices(self, budgets: Ints) -> tuple[Floats, Floats]:
        """For each budget, a price and its bound, which is infinite if the need cannot be met."""
        usual = best_price(self.menu)[0]
        if not usual:
            usual = max(1, self.menu.cost[self.menu.cost < np.inf].max()) / max(1, self.menu.worth.max())
        prices, bounds = np.empty(0), np.empty((len(budgets), 0))
        fresh, close_enough = FIRST_GUESSES * usual, self.menu.first_gap(usual)
        for _ in range(ROUNDS):
            for table in self.tables(fresh, budgets[-1]):
                start = table[0]
            start = start[np.minimum(budgets, len(start) - 1)]
            possible = -start[:, -1] >= self.menu.need
            prices, order = np.unique(np.append(prices, fresh), return_index=True)
            bounds = np.hstack((bounds, start[:, :-1] + fresh * self.menu.need))[:, order]
            fresh = _promising(prices, bounds[possible], close_enough)
            if not len(fresh):
                break
        return prices[bounds.argmax(axis=1)], np.where(possible, bounds.max(axis=1), np.inf)


def _promising(prices: Floats, bounds: Floats, close_enough: float) -> Floats:
    """Prices at the top of a parabola through each row's best three, where that would gain enough."""
    around = np.clip(bounds.argmax(axis=1), 1, len(prices) - 2) + np.array([[-1], [0], [1]])
    (x0, x1, x2), (y0, y1, y2) = prices[around], bounds[np.arange(len(bounds)), around]
    slope = (y1 - y0) / (x1 - x0)
    bend = np.minimum(((y2 - y1) / (x2 - x1) - slope) / (x2 - x0), -1e-100)
    top = np.clip((x0 + x1) / 2 - slope / (2 * bend), x0, x2)
    gain = y0 + (top - x0) * (slope + bend * (top - x1)) - bounds.max(axis=1)
    tops = np.unique(top[gain > close_enough])
    if 0 < len(tops) <= PRICES_A_ROUND // 3:  # neighbours on both sides make the next parabola a close fit
        nearest = np.abs(tops[:, None] - prices).min(axis=1)
        tops = np.concatenate((tops - nearest / 2, tops, tops + nearest / 2))
    return tops[:: -(-len(tops) // PRICES_A_ROUND) or 1]
