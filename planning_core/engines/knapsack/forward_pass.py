"""One attempt of the label search: a pass from the first stage to the last, within each query's limit."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .arrays import Floats, concatenated_ranges, is_first_of_run
from .lagrangian_bounds import WORTH_REQUIRED, LagrangianBounds
from .option_tables import check_size, undominated
from .transition_rules import Transition

MAX_SHARED_LABELS = 800_000  # at one stage, for several queries together
HISTORY_STAGES = 12  # the history may hold as many labels as this many full stages
NARROWING_THRESHOLD = 20_000  # labels × options, from where it pays to narrow the options down first


class _Labels(NamedTuple):
    """The partial plans at one stage, as columns."""

    query: Ints
    budget: Ints  # still to spend
    state: Ints
    cost: Floats
    worth: Floats
    parent: Ints  # the label at the stage before that each extends
    column: Ints  # the option that extends it

    def select(self, chosen: Ints) -> "_Labels":
        """Return the labels at the given indices."""
        return _Labels._make(field[chosen] for field in self)


class Queries(NamedTuple):
    """The queries of one attempt, as columns."""

    budget: Ints
    scale: Floats  # of the prices
    scale_index: Ints  # in the tables of bounds
    limit: Floats  # labels with a higher bound are dropped


class ForwardPass:
    """Extends labels stage by stage, and drops those that are dominated or whose bound is too high."""

    def __init__(self, bounds: LagrangianBounds) -> None:
        self._bounds = bounds
        self._options, self._stages, self._watch = bounds.options, bounds.stages, bounds.watch
        # At scale 1, a label's bound after a row has the needs of the later rows, and its worth has their
        # price. After the last row it keeps that row's: a weak bound lets through a plan to beat next time.
        prices, priced_needs = self._bounds.prices, self._bounds.priced_needs
        self._price_after = np.append(prices[1:], prices[-1])
        self._needs_after = np.append(priced_needs[:0:-1].cumsum()[::-1], priced_needs[-1])

    def attempt(
        self, queries: Queries, unsolved: Ints, tables: list[Floats]
    ) -> Iterator[tuple[int, float, Ints]]:
        """Yield (query, cost, picks) for each query that gets a plan: the cheapest, if within the limit."""
        zeros = np.zeros(len(unsolved), np.int64)
        labels = _Labels(
            query=unsolved,
            budget=queries.budget[unsolved],
            state=zeros,
            cost=zeros.astype(float),
            worth=zeros.astype(float),
            parent=zeros,
            column=zeros,
        )
        history: list[tuple[np.ndarray, np.ndarray]] = []  # each stage's parents and columns
        history_size = 0
        for row, table_after in enumerate(tables[1:]):
            self._watch.check()
            # Named so that it lives until the next stage has its own. Freeing it at once hands its pages
            # back to the system, and fetching them again costs a fifth of the search's time.
            candidates = self._successors(labels, row, queries, table_after)
            labels = self._prune(candidates, row, queries, table_after)
            if not len(labels.query):
                return
            history.append((labels.parent.astype(np.int32), labels.column.astype(np.int32)))
            history_size += len(labels.parent)
            check_size(history_size // HISTORY_STAGES)
            if len(unsolved) > 1:
                check_size(len(candidates.query), MAX_SHARED_LABELS)

        # Follow each query's cheapest label back to the first stage.
        order = np.lexsort((labels.cost, labels.query))
        best = order[is_first_of_run(labels.query[order])]
        picks = np.empty((len(best), len(history)), np.int64)
        ancestor = best
        for row, (parent, column) in reversed(list(enumerate(history))):
            picks[:, row] = column[ancestor]
            ancestor = parent[ancestor]
        yield from zip(labels.query[best].tolist(), labels.cost[best].tolist(), picks, strict=True)

    def _prune(self, labels: _Labels, row: int, queries: Queries, table: Floats) -> _Labels:
        """Drop the labels that are over their limit, that cannot meet the needs, or that are dominated."""
        query, budget, state, cost, worth, _, _ = labels
        state_count, budget_count, _ = table.shape
        # Budgets too large to spend are all alike. Capping them, in place, lets their labels be compared.
        np.minimum(budget, budget_count - 1, out=budget)
        priced_shortfall = queries.scale[query] * (self._needs_after[row] - self._price_after[row] * worth)
        bound = cost + priced_shortfall + table[state, budget, queries.scale_index[query]]
        can_meet_needs = worth >= table[state, budget, WORTH_REQUIRED]
        kept = np.flatnonzero((bound <= queries.limit[query]) & can_meet_needs)
        group = (query[kept] * budget_count + budget[kept]) * state_count + state[kept]
        return labels.select(kept[undominated(cost[kept], worth[kept], group)])

    def _successors(self, labels: _Labels, row: int, queries: Queries, table: Floats) -> _Labels:
        """Extend the labels by each option of a row that the rule allows."""
        stage = self._stages[row]

        def extend(parent: Ints, spends: int, state: Ints, column: Ints) -> _Labels:
            return _Labels(
                query=labels.query[parent],
                budget=labels.budget[parent] - spends,
                state=state,
                cost=labels.cost[parent] + self._options.cost[row][column],
                worth=labels.worth[parent] + self._options.worth[row][column],
                parent=parent,
                column=column,
            )

        parts = []
        for transition in self._bounds.transitions[row]:
            parent = np.flatnonzero(labels.budget >= transition.spends)
            low, high = transition.low[labels.state[parent]], transition.high[labels.state[parent]]
            if (high - low).sum() > max(NARROWING_THRESHOLD, len(parent)):
                parent, low, high = self._narrow(labels, parent, row, transition, queries, table)
            counts = np.maximum(high - low, 0)
            check_size(int(counts.sum()))
            option = concatenated_ranges(low, counts)
            state, column = stage.state_after_option[option], stage.column[option]
            parts.append(extend(np.repeat(parent, counts), transition.spends, state, column))
        for uncounted in stage.uncounted:
            size = len(labels.state)
            state = stage.state_after_uncounted[labels.state]
            parts.append(extend(np.arange(size), 0, state, np.full(size, uncounted)))
        if len(parts) == 1:  # saves a copy
            return parts[0]
        return _Labels._make(np.concatenate(field) for field in zip(*parts, strict=True))

    def _narrow(
        self,
        labels: _Labels,
        parent: Ints,
        row: int,
        transition: Transition,
        queries: Queries,
        table: Floats,
    ) -> tuple[Ints, Ints, Ints]:
        """Return the labels worth extending, and for each the range of options that may fit its limit."""
        stage = self._stages[row]
        budget_count = table.shape[1]
        # Labels with the same query, and the same budget after the transition, see the same bounds.
        group = labels.query * budget_count + np.minimum(labels.budget - transition.spends, budget_count - 1)
        if transition.ignores_state:  # then labels in different states can dominate each other
            parent = parent[undominated(labels.cost[parent], labels.worth[parent], group[parent])]
        query = labels.query[parent]
        price = self._price_after[row]
        priced_shortfall = queries.scale[query] * (self._needs_after[row] - price * labels.worth[parent])
        slack = queries.limit[query] - labels.cost[parent] - priced_shortfall

        # By (option, group): the priced cost of the option and of the best that can follow it.
        groups, group_index = np.unique(group[parent], return_inverse=True)
        group_query, group_budget = np.divmod(groups, budget_count)
        values = table[:, group_budget, queries.scale_index[group_query]][stage.state_after_option]
        values += stage.cost[:, None] - stage.worth[:, None] * price * queries.scale[group_query]

        # Find the first and the last option whose value fits in a label's slack. Negated running minima
        # ascend, so they can be bisected.
        from_left = -np.minimum.accumulate(values)
        from_right = -np.minimum.accumulate(values[::-1])
        low, high = transition.low[labels.state[parent]], transition.high[labels.state[parent]]
        by_group = np.argsort(group_index, kind="stable")
        group_ends = np.cumsum(np.bincount(group_index))
        for index, members in enumerate(np.split(by_group, group_ends[:-1])):
            skipped_left = from_left[:, index].searchsorted(-slack[members])
            skipped_right = from_right[:, index].searchsorted(-slack[members])
            low[members] = np.maximum(low[members], skipped_left)
            high[members] = np.minimum(high[members], len(values) - skipped_right)
        return parent, low, high
