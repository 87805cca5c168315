"""Rules for which option may follow which, for Delta and for Changes.

A label's *state* is its last level, as an index into the last levels that are possible at its stage.
It also has a *budget*, which a rule may spend.
"""

from typing import NamedTuple, Protocol

import numpy as np

from ...model.task import NO_LEVEL, Ints
from .arrays import Floats, window_minima
from .option_tables import OptionTable

FEW_OPTIONS = 24  # up to here, comparing all pairs is quickest


class Stage(NamedTuple):
    """One row's options, and the states before and after it."""

    # The options that have a level: one for each level, ascending.
    column: Ints
    cost: Floats
    worth: Floats
    level: Ints
    uncounted: list[int]  # the columns without a level, which leave the last level as it is
    levels_before: Ints  # the last levels that are possible before the stage, ascending from NO_LEVEL
    levels_after: Ints
    state_after_option: Ints  # by option
    state_after_uncounted: Ints  # by the state before; valid only if there are uncounted columns


def stages_of(options: OptionTable) -> list[Stage]:
    """Return a `Stage` for each row."""
    stages = []
    levels_before = np.array([NO_LEVEL])
    for cost, worth, level in zip(options.cost, options.worth, options.level, strict=True):
        # Options of one level cost the same, so only the one that is worth most matters: the rightmost.
        right_to_left = np.flatnonzero(cost < np.inf)[::-1]
        distinct_levels, first = np.unique(level[right_to_left], return_index=True)
        best_of_level = right_to_left[first]
        has_level = distinct_levels != NO_LEVEL
        levels, columns = distinct_levels[has_level], best_of_level[has_level]
        uncounted = best_of_level[~has_level].tolist()
        levels_after = np.union1d(levels, levels_before) if uncounted else levels
        stages.append(
            Stage(
                column=columns,
                cost=cost[columns],
                worth=worth[columns],
                level=levels,
                uncounted=uncounted,
                levels_before=levels_before,
                levels_after=levels_after,
                state_after_option=levels_after.searchsorted(levels),
                state_after_uncounted=levels_after.searchsorted(levels_before),
            )
        )
        levels_before = levels_after
    return stages


class Transition(NamedTuple):
    """From state s, a stage's options in `range(low[s], high[s])` may be taken for `spends` of budget."""

    low: Ints
    high: Ints
    spends: int = 0
    ignores_state: bool = False  # whether the options are the same from every state


class Rule(Protocol):
    """A constraint between each level and the last, in a forward and a backward form."""

    def transitions(self, stage: Stage) -> list[Transition]:
        """Return the ways to take one of the stage's options that have a level."""

    def best_next(self, transitions: list[Transition], values: Floats) -> Floats:
        """From values by (option, budget left, price), return the least by (state, budget, price)."""


class SmallJumps(NamedTuple):
    """The rule that a level differs from the last by `jump` at most. It spends no budget."""

    jump: int

    def transitions(self, stage: Stage) -> list[Transition]:
        """Return the one transition, to the levels within reach. The first level may be any."""
        reach = np.where(stage.levels_before == NO_LEVEL, np.inf, self.jump)
        low = stage.level.searchsorted(stage.levels_before - reach)
        high = stage.level.searchsorted(stage.levels_before + reach, side="right")
        return [Transition(low, high)]

    def best_next(self, transitions: list[Transition], values: Floats) -> Floats:
        """Return the least value within reach of each state."""
        low, high = transitions[0].low, transitions[0].high
        if len(values) > FEW_OPTIONS:
            return window_minima(values, low, high)
        option = np.arange(len(values))[:, None]
        penalty = np.where((low <= option) & (option < high), 0, np.inf)  # by (option, state)
        return (values[:, None] + penalty[:, :, None, None]).min(axis=0, initial=np.inf)


class FewRuns:
    """The rule that limits changes. The budget is the number of runs of equal levels that may still begin."""

    def transitions(self, stage: Stage) -> list[Transition]:
        """Return two transitions: keep the last level for free, or begin a run at any level."""
        same_level = Transition(
            low=stage.level.searchsorted(stage.levels_before),
            high=stage.level.searchsorted(stage.levels_before, side="right"),
        )
        zeros = np.zeros(len(stage.levels_before), np.int64)
        new_run = Transition(low=zeros, high=zeros + len(stage.level), spends=1, ignores_state=True)
        return [same_level, new_run]

    def best_next(self, transitions: list[Transition], values: Floats) -> Floats:
        """Return the lesser of keeping the level, and of the best level with one run less to spend."""
        same_level = transitions[0]
        if not len(values):
            return np.full((len(same_level.low), *values.shape[1:]), np.inf)
        best = values.take(same_level.low, axis=0, mode="clip")
        best[same_level.low == same_level.high] = np.inf  # the stage does not offer that level
        np.minimum(best[:, 1:], values[:, :-1].min(axis=0), out=best[:, 1:])
        return best
