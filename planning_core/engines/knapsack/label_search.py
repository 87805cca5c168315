"""The cheapest picks when a rule links each stage to the last level, for many budgets at once.

An attempt keeps only the labels whose bound is within a limit, so it finds the best plan if that
costs no more. The limit starts just above the lower bound, and widens until it does.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...model.errors import OutOfMemory
from ...model.task import Ints
from .lagrangian_bounds import Bounds
from .option_tables import DUST, WIDENING, Floats, Outcome, check_size, undominated
from .transition_rules import Way

CELLS_AT_ONCE, MAX_CELLS = 8_000_000, 40_000_000  # in the tables of bounds
LABELS_KEPT = 12  # stages' worth of the most labels, remembered for the way back
MANY = 20_000  # labels × options, from where it pays to narrow the options down first


class _Labels(NamedTuple):
    question: Ints
    budget: Ints
    state: Ints
    cost: Floats
    worth: Floats
    parent: Ints
    column: Ints

    def where(self, chosen: Ints) -> "_Labels":
        return _Labels._make(field[chosen] for field in self)


class _Questions(NamedTuple):
    budget: Ints
    price: Floats
    place: Ints  # of the price in the tables
    limit: Floats


class Search(Bounds):
    def cheapest(self, budgets: Sequence[int], ceiling: float = math.inf) -> Iterator[Outcome]:
        """An outcome for each of the budgets, which ascend."""
        if not budgets or not all(len(stage.after) for stage in self.stages):
            yield from [(None, math.inf)] * len(budgets)
            return
        every = np.array(budgets)
        prices, bounds = self.good_prices(every)
        states = np.array([len(stage.after) for stage in reversed(self.stages)])

        def cells(first: int, stop: int) -> int:
            spendable = np.minimum(np.arange(len(states)), every[stop - 1]) + 1
            return int(states @ spendable) * (len(np.unique(prices[first:stop])) + 1)

        first, most = 0, max(1, MANY // 10 // int(states.max()))
        while first < len(every):
            stop = min(len(every), first + most)
            while stop > first + 1 and cells(first, stop) > CELLS_AT_ONCE:
                stop = (first + stop) // 2
            if cells(first, stop) > MAX_CELLS:
                raise OutOfMemory("Remembering the last level takes too much memory. Use a larger step.")
            yield from self._settle(every[first:stop], prices[first:stop], bounds[first:stop], ceiling)
            first = stop

    def _settle(self, budgets: Ints, prices: Floats, bounds: Floats, ceiling: float) -> list[Outcome]:
        dust = DUST * prices * abs(self.menu.need) + 1e-6
        floor, cost = np.ceil(bounds - dust), np.full(len(budgets), np.inf)
        gap = np.array([self.menu.first_gap(price) for price in prices])
        dearest = np.where(self.menu.cost < np.inf, self.menu.cost, 0).max(axis=1).sum()
        plans: dict[int, Ints] = {}
        distinct, place = np.unique(prices, return_inverse=True)
        tables: list[Floats] = []
        while len(asked := np.flatnonzero((floor < cost) & (floor <= min(ceiling, dearest)))):
            tables = tables or list(self.tables(distinct, budgets[-1]))[::-1]
            limit = np.minimum(np.minimum(np.ceil(bounds + gap), cost - 1), ceiling)
            questions = _Questions(budgets, prices, place, limit + dust + 0.5)
            for question, found_cost, columns in self._attempt(questions, asked, tables):
                if found_cost < cost[question]:
                    cost[question], plans[question] = found_cost, columns
            floor[asked], gap = limit[asked] + 1, gap * WIDENING
        return [
            (plans[index], cost[index])
            if index in plans and cost[index] <= least
            else (None, least if least <= dearest else math.inf)
            for index, least in enumerate(floor.tolist())
        ]

    def _attempt(
        self, questions: _Questions, asked: Ints, tables: list[Floats]
    ) -> Iterator[tuple[int, float, Ints]]:
        """For each question that it can, a plan and its cost: the cheapest, if that is within the limit."""
        zero, need = np.zeros(len(asked), np.int64), self.menu.need
        labels = _Labels(
            asked, questions.budget[asked], zero, zero.astype(float), zero.astype(float), zero, zero
        )
        history: list[tuple[np.ndarray, np.ndarray]] = []
        remembered = 0
        for row, table in enumerate(tables[1:]):
            self.watch.check()
            labels = self._successors(labels, row, questions, table)
            question, budget, state, cost, worth = labels[:5]
            np.minimum(budget, table.shape[1] - 1, out=budget)
            to_come = table[state, budget, questions.place[question]]
            hopeful = cost + questions.price[question] * (need - worth) + to_come <= questions.limit[question]
            kept = np.flatnonzero(hopeful & (worth - table[state, budget, -1] >= need))
            if not len(kept):
                return
            group = (question[kept] * table.shape[1] + budget[kept]) * len(table) + state[kept]
            labels = labels.where(kept[undominated(cost[kept], worth[kept], group)])
            history.append((labels.parent.astype(np.int32), labels.column.astype(np.int32)))
            check_size((remembered := remembered + len(labels.parent)) // LABELS_KEPT)

        order = np.lexsort((labels.cost, labels.question))
        best = label = order[np.diff(labels.question[order], prepend=-1) > 0]
        columns = np.empty((len(best), len(history)), np.int64)
        for row, (parent, column) in reversed(list(enumerate(history))):
            columns[:, row], label = column[label], parent[label]
        yield from zip(labels.question[best].tolist(), labels.cost[best].tolist(), columns, strict=True)

    def _successors(self, labels: _Labels, row: int, questions: _Questions, table: Floats) -> _Labels:
        stage, parts = self.stages[row], []

        def follow(parent: Ints, spent: int, state: Ints, column: Ints) -> None:
            cost = labels.cost[parent] + self.menu.cost[row][column]
            worth = labels.worth[parent] + self.menu.worth[row][column]
            budget = labels.budget[parent] - spent
            parts.append(_Labels(labels.question[parent], budget, state, cost, worth, parent, column))

        for way in self.ways[row]:
            parent = np.flatnonzero(labels.budget >= way.spends)
            low, high = way.low[labels.state[parent]], way.high[labels.state[parent]]
            if (high - low).sum() > max(MANY, len(parent)):
                parent, low, high = self._narrowed(labels, parent, row, way, questions, table)
            counts = np.maximum(high - low, 0)
            ends = np.cumsum(counts)
            check_size(total := int(ends[-1]) if len(ends) else 0)
            option = np.arange(total) + np.repeat(low - ends + counts, counts)
            follow(np.repeat(parent, counts), way.spends, stage.enters[option], stage.column[option])
        for column in stage.uncounted:
            size = len(labels.state)
            follow(np.arange(size), 0, stage.stays[labels.state], np.full(size, column))
        return _Labels(*map(np.concatenate, zip(*parts, strict=True))) if parts[1:] else parts[0]

    def _narrowed(
        self, labels: _Labels, parent: Ints, row: int, way: Way, questions: _Questions, table: Floats
    ) -> tuple[Ints, Ints, Ints]:
        """Fewer labels to take this way, and for each only the span of options that could be hopeful."""
        stage, width = self.stages[row], table.shape[1]
        group = labels.question * width + np.minimum(labels.budget - way.spends, width - 1)
        if way.forgets:
            parent = parent[undominated(labels.cost[parent], labels.worth[parent], group[parent])]
        question = labels.question[parent]
        owed = questions.price[question] * (self.menu.need - labels.worth[parent])
        slack = questions.limit[question] - labels.cost[parent] - owed

        groups, which = np.unique(group[parent], return_inverse=True)
        question, budget = np.divmod(groups, width)
        values = table[:, budget, questions.place[question]][stage.enters]
        values += stage.cost[:, None] - stage.worth[:, None] * questions.price[question]
        low, high = way.low[labels.state[parent]], way.high[labels.state[parent]]
        from_left, from_right = -np.minimum.accumulate(values), -np.minimum.accumulate(values[::-1])
        order = np.argsort(which, kind="stable")
        for index, these in enumerate(np.split(order, np.cumsum(np.bincount(which))[:-1])):
            low[these] = np.maximum(low[these], from_left[:, index].searchsorted(-slack[these]))
            high[these] = np.minimum(
                high[these], len(values) - from_right[:, index].searchsorted(-slack[these])
            )
        return parent, low, high
