"""What may follow what. A state is the last level, and a budget that a rule may spend."""

from typing import NamedTuple, Protocol

import numpy as np

from ...model.task import NO_LEVEL, Ints
from .option_tables import Floats, Menu

FEW_OPTIONS = 24  # up to here, comparing all pairs is quickest


class Stage(NamedTuple):
    """A row's options that count, one for each level and ascending, and the last levels around it."""

    column: Ints
    cost: Floats
    worth: Floats
    level: Ints
    uncounted: list[int]  # the columns that leave the last level as it is
    before: Ints  # the last levels that are possible before the stage, ascending from NO_LEVEL
    after: Ints
    enters: Ints  # each option's place in `after`
    stays: Ints  # the place in `after` of each of `before`, if there are uncounted options


def stages_of(menu: Menu) -> list[Stage]:
    stages, before = [], np.array([NO_LEVEL])
    for cost, worth, level in zip(menu.cost, menu.worth, menu.level, strict=True):
        # Options of one level cost the same, so only the one that is worth most matters.
        columns = np.flatnonzero(cost < np.inf)[::-1]
        levels, first = np.unique(level[columns], return_index=True)
        counts, columns = levels != NO_LEVEL, columns[first]
        levels, columns, uncounted = levels[counts], columns[counts], columns[~counts].tolist()
        after = np.union1d(levels, before) if uncounted else levels
        places = after.searchsorted(levels), after.searchsorted(before)
        stages.append(
            Stage(columns, cost[columns], worth[columns], levels, uncounted, before, after, *places)
        )
        before = after
    return stages


class Way(NamedTuple):
    """From each last level, the options `low` to `high` - 1 may be taken for so much of the budget."""

    low: Ints
    high: Ints
    spends: int = 0
    forgets: bool = False  # whether the options are the same from every last level


class Rule(Protocol):
    def ways(self, stage: Stage) -> list[Way]: ...

    def best_next(self, ways: list[Way], values: Floats) -> Floats:
        """From values by option, budget and price, the least that each last level and budget can have."""


class SmallJumps(NamedTuple):
    jump: int

    def ways(self, stage: Stage) -> list[Way]:
        reach = np.where(stage.before == NO_LEVEL, np.inf, self.jump)
        low = stage.level.searchsorted(stage.before - reach)
        return [Way(low, stage.level.searchsorted(stage.before + reach, side="right"))]

    def best_next(self, ways: list[Way], values: Floats) -> Floats:
        low, high = ways[0][:2]
        if len(values) > FEW_OPTIONS:
            return window_minima(values, low, high)
        options = np.arange(len(values))[:, None]
        barred = np.where((low <= options) & (options < high), 0, np.inf)
        return (values[:, None] + barred[:, :, None, None]).min(axis=0, initial=np.inf)


class FewRuns:
    """The budget is the runs of equal levels that may still begin: one more than the changes, at first."""

    def ways(self, stage: Stage) -> list[Way]:
        same = Way(
            stage.level.searchsorted(stage.before), stage.level.searchsorted(stage.before, side="right")
        )
        first = np.zeros(len(stage.before), np.int64)
        return [same, Way(first, first + len(stage.level), spends=1, forgets=True)]

    def best_next(self, ways: list[Way], values: Floats) -> Floats:
        low, high = ways[0][:2]
        if not len(values):
            return np.full((len(low), *values.shape[1:]), np.inf)
        best = values.take(low, axis=0, mode="clip")
        best[low == high] = np.inf
        np.minimum(best[:, 1:], values[:, :-1].min(axis=0), out=best[:, 1:])
        return best


def window_minima(rows: Floats, low: Ints, high: Ints) -> Floats:
    """For each i, the minimum of rows low[i] to high[i] - 1, from two overlapping power-of-two spans."""
    minima, span, width = np.full((len(low), *rows.shape[1:]), np.inf), 1, high - low
    while span <= width.max(initial=0):
        fits = np.flatnonzero((span <= width) & (width < 2 * span))
        minima[fits] = np.minimum(rows[low[fits]], rows[high[fits] - span])
        rows, span = np.minimum(rows[:-span], rows[span:]), 2 * span
    return minima
