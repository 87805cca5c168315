"""The cheapest picks when no stage depends on the one before."""

import math

import numpy as np

from ...model.task import Ints
from ...runtime.watch import Watch
from .menu import DUST, WIDENING, Floats, Menu, Outcome, check_size, undominated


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
    """The cheapest picks that are within `gap` of the lower bound. Most rows then have only one option."""
    near, columns = excess <= gap, excess.argmin(axis=1)
    is_open = near.sum(axis=1) > 1
    rows = np.flatnonzero(is_open)
    most, least = (
        np.append(np.cumsum(extreme[rows][::-1])[::-1], 0)
        for extreme in (
            np.where(near, menu.worth, 0).max(axis=1),
            np.where(near, menu.worth, np.inf).min(axis=1),
        )
    )
    need = menu.need - menu.along(menu.worth, columns)[~is_open].sum()
    cost, worth, spent, history = np.zeros(1), np.zeros(1), np.zeros(1), []
    for index, row in enumerate(rows.tolist(), 1):
        watch.check()
        options = np.flatnonzero(near[row])
        check_size(len(cost) * len(options))
        cost, worth, spent = (
            (old[:, None] + table[row, options]).ravel()
            for old, table in ((cost, menu.cost), (worth, menu.worth), (spent, excess))
        )
        wasted = price * np.maximum(0, worth + (least[index] - need))
        kept = np.flatnonzero((spent + wasted <= gap) & (worth >= need - most[index]))
        if not len(kept):
            return None
        kept = kept[undominated(cost[kept], worth[kept])]
        cost, worth, spent = cost[kept], worth[kept], spent[kept]
        history.append((row, options, kept))
    if worth[0] < need:
        return None
    label = 0
    for row, options, kept in reversed(history):
        label, option = divmod(kept.item(label), len(options))
        columns[row] = options[option]
    return columns
