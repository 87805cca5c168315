"""The cheapest picks when no stage depends on the one before."""

import math
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .option_tables import DUST, WIDENING, Floats, Menu, Outcome, check_size, undominated


def cheapest(menu: Menu, ceiling: float, watch: Watch) -> Outcome:
    price, known = best_price(menu)
    if known is None:
        return None, math.inf
    priced = menu.cost - price * menu.worth
    least = priced.min(axis=1)
    excess, bound = priced - least[:, None], least.sum() + price * menu.need
    bound -= DUST * price * abs(menu.need) + 1e-6
    cost, gap, floor = menu.along(menu.cost, known).sum(), menu.first_gap(price), math.ceil(bound)
    while floor < cost:
        if floor > ceiling:
            return None, floor
        limit = min(math.ceil(bound + gap), cost - 1, ceiling)
        found = _within(menu, price, excess, limit - bound + 0.5, watch)
        if found is not None and (found_cost := menu.along(menu.cost, found).sum()) < cost:
            known, cost = found, found_cost
        floor, gap = int(limit) + 1, gap * WIDENING
    return known, cost


def best_price(menu: Menu) -> tuple[float, Ints | None]:
    """The price of worth that gives the highest lower bound, and some picks that meet the need, if any do."""
    exists = menu.cost < np.inf

    def totals(columns: Ints) -> tuple[float, float]:
        return menu.along(menu.cost, columns).sum(), menu.along(menu.worth, columns).sum()

    short, enough = menu.cost.argmin(axis=1), exists.shape[1] - 1 - exists[:, ::-1].argmax(axis=1)
    (low_cost, low_worth), (high_cost, high_worth) = totals(short), totals(enough)
    if high_cost == np.inf or high_worth < menu.need:
        return 0, None
    if low_worth >= menu.need:
        return 0, short
    while True:  # at the price where the two tie, anything better replaces one of them
        price = (high_cost - low_cost) / (high_worth - low_worth)
        columns = (menu.cost - price * menu.worth).argmin(axis=1)
        cost, worth = totals(columns)
        if cost - low_cost >= price * (worth - low_worth) - DUST * (high_cost + price * high_worth):
            return price, enough
        if worth >= menu.need:
            enough, high_cost, high_worth = columns, cost, worth
        else:
            low_cost, low_worth = cost, worth


def _within(menu: Menu, price: float, excess: Floats, gap: float, watch: Watch) -> Ints | None:
    """Picks that are the cheapest if any are within `gap` of the lower bound.

    Most rows then have only one option. The others are searched in two halves, which meet in the middle.
    """
    near, columns = excess <= gap, excess.argmin(axis=1)
    is_open = near.sum(axis=1) > 1
    need = menu.need - menu.along(menu.worth, columns)[~is_open].sum()
    most, least = np.where(near, menu.worth, 0).max(axis=1), np.where(near, menu.worth, np.inf).min(axis=1)

    def half(rows: Ints) -> _Half:
        cost, worth, spent, history = np.zeros(1), np.zeros(1), np.zeros(1), []
        too_little, plenty = need - most[is_open].sum(), need - least[is_open].sum()
        for row in rows.tolist():
            watch.check()
            options, labels = np.flatnonzero(near[row]), len(cost)
            check_size(labels * len(options))
            too_little, plenty = too_little + most[row], plenty + least[row]
            worth = np.add.outer(menu.worth[row, options], worth).ravel()
            spent = np.add.outer(excess[row, options], spent).ravel()
            kept = np.flatnonzero(
                (spent + price * np.maximum(0, worth - plenty) <= gap) & (worth >= too_little)
            )
            option, parent = np.divmod(kept, labels or 1)
            cost = cost[parent] + menu.cost[row, options][option]
            best = undominated(cost, worth[kept])
            cost, worth, spent = cost[best], worth[kept[best]], spent[kept[best]]
            history.append((row, parent[best], options[option[best]]))
        return _Half(cost, worth, history)

    halves = left, right = [half(np.flatnonzero(is_open)[start::2]) for start in (0, 1)]
    partner = right.worth.searchsorted(need - left.worth)
    total = left.cost + np.append(right.cost, np.inf)[partner]
    if total.min(initial=np.inf) == np.inf:
        return None
    for side, label in zip(halves, (total.argmin(), partner[total.argmin()]), strict=True):
        for row, parent, column in reversed(side.history):
            columns[row], label = column[label], parent[label]
    return columns


class _Half(NamedTuple):
    cost: Floats  # ascending, and so is the worth
    worth: Floats
    history: list[tuple[int, Ints, Ints]]  # a row, and each label's parent and column there
