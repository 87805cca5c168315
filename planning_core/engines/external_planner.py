"""An engine whose searches are other programs, and which spends more on a question the longer it lasts.

A question goes to one search. If that is slow, actions that no plan can use are pruned. If it is
still slow, the other searches join in. The winner is the first to be tried on the next hard question.
"""

import math
from abc import abstractmethod
from pathlib import Path

import numpy as np

from ..compilations.h2_pruning import prune_actions, with_only_actions
from ..interchange.sas_out import SasWriter
from ..model.compiled import Compiled
from ..model.errors import Refused
from ..model.task import Task
from ..runtime import processes
from ..runtime.watch import Watch
from .protocol import Engine, Result
from .search_portfolio import Portfolio, SearchRun, Winner
from .search_process import MAX_G, ExitCode, SearchConfig

MAX_ACTION_COST = 2**27 + 2**26  # room for the largest penalty on top of an ordinary cost
MAX_ADDED_EFFECTS = 20_000_000  # that a compilation adds, over all its actions
MAX_PRUNING_WORK = 400_000_000  # actions × facts², the multiplications in a round of pruning
RESTART_SHARE = 0.03  # the first search starts again if pruning removes more than this share of the actions
MAX_FRUITLESS_PRUNING = 0.35  # seconds; if pruning takes this long and removes nothing, it is turned off

EASY_SECONDS = 0.15  # a question that takes longer is hard, and is pruned
EASY_SECONDS_AFTER_HARD = 0.04  # the same, once the task has had a hard question
SOLO_SECONDS = 0.35  # for which the first search runs before others join
WINNER_SOLO_FACTOR = 1.5  # the last winner runs alone for this many times what it needed, if that is longer


class ExternalPlanner(Engine):
    """The base of the engines that run Fast Downward or SymK. A subclass lists the searches."""

    title: str  # its name in messages
    prunes = False  # whether to prune hard questions

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        self.longest_question = 0.0  # seconds
        self._writer = SasWriter(task, watch)
        # What the task's earlier questions have shown.
        self._is_useful = np.ones(len(task.cost) + 1, bool)  # by action; the last stands for bookkeeping
        self._easy_seconds = EASY_SECONDS
        self._solo_seconds = SOLO_SECONDS
        self._last_winner = ""

    @abstractmethod
    def searches(self, compiled: Compiled) -> list[SearchConfig]:
        """Return the searches that are optimal on the task. The first is tried first, and must not fail."""

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        """Find a cheapest plan, or a floor above `ceiling`. Raises `Refused` if costs would overflow."""
        self._check_size(compiled)
        if not self._is_useful.all():
            compiled = with_only_actions(compiled, self._is_useful[compiled.origin])
        configs = self.searches(compiled)
        if not configs[0].uses_ceiling:
            ceiling = math.inf
        asked_at = self.watch.elapsed
        try:
            with processes.private_folder() as folder:
                return self._run_searches(compiled, ceiling, configs, folder / "task.sas")
        finally:
            self.longest_question = max(self.longest_question, self.watch.elapsed - asked_at)

    def _check_size(self, compiled: Compiled) -> None:
        if compiled.cost.max(initial=0) > MAX_ACTION_COST:
            raise self._overflow_error(compiled)
        added_effects = sum(len(family.effects) * len(family.origins) for family in compiled.families)
        if added_effects > MAX_ADDED_EFFECTS:
            raise Refused(f"The task has too many actions and levels for {self.title}. Use the graph engine.")

    def _run_searches(
        self, compiled: Compiled, ceiling: float, configs: list[SearchConfig], sas_file: Path
    ) -> Result:
        watch = self.watch
        asked_at = watch.elapsed
        bound = int(min(ceiling + 1, MAX_G))  # the planner's bound is exclusive
        first_config, *other_configs = configs
        all_runs: list[SearchRun] = []
        self._writer.write(compiled, sas_file)
        with processes.ProcessGroup(watch) as group:

            def new_run(config: SearchConfig) -> SearchRun:
                all_runs.append(SearchRun(config, sas_file, bound, ceiling, group, watch))
                return all_runs[-1]

            try:
                # An easy question ends with the first search.
                first = new_run(first_config)
                first_seconds = self._easy_seconds if self.prunes or other_configs else math.inf
                winner = Portfolio([first], math.inf, first_config, watch).run_for(first_seconds, asked_at)
                if winner:
                    return self._read_result(winner, compiled, bound, ceiling)

                # A hard one is pruned. The first search keeps its work unless the task shrank enough.
                self._easy_seconds = EASY_SECONDS_AFTER_HARD
                group.pause()
                smaller = self._prune(compiled)
                if smaller is None:
                    return Result(None)
                if len(smaller.origin) < (1 - RESTART_SHARE) * len(compiled.origin):
                    first.stop()
                    compiled = smaller
                    self._writer.write(compiled, sas_file)
                    first = new_run(first_config)

                # Then all the searches take turns.
                winner = self._run_portfolio([first, *map(new_run, other_configs)], asked_at)
                return self._read_result(winner, compiled, bound, ceiling)
            finally:
                self._count_expansions(all_runs)

    def _prune(self, compiled: Compiled) -> Compiled | None:
        """Return the task without actions that no plan can use, or None if it has no plan."""
        if not self.prunes:
            return compiled
        began = self.watch.elapsed
        smaller = prune_actions(compiled, self.watch.check, MAX_PRUNING_WORK)
        if smaller is compiled and self.watch.elapsed - began >= MAX_FRUITLESS_PRUNING:
            self.prunes = False
        is_whole_task = not compiled.variables and len(compiled.origin) == self._is_useful[:-1].sum()
        if smaller and is_whole_task:  # what no plan of the task uses, no later question can
            self._is_useful[:-1] = np.isin(np.arange(len(self.task.cost)), smaller.origin)
        return smaller

    def _run_portfolio(self, runs: list[SearchRun], asked_at: float) -> Winner:
        """Run the searches until one answers, and remember it for the next hard question."""
        essential = runs[0].config
        last_winner_first = sorted(runs, key=lambda run: run.config.name != self._last_winner)
        portfolio = Portfolio(last_winner_first, self._solo_seconds, essential, self.watch)
        winner = portfolio.run_for(math.inf, asked_at)
        assert winner
        self._last_winner = winner.search.config.name
        self._solo_seconds = max(SOLO_SECONDS, WINNER_SOLO_FACTOR * winner.search.spent)
        if self.watch.elapsed - asked_at > self.longest_question:
            self.name = winner.search.config.engine  # the answer names whoever won the longest question
        return winner

    def _count_expansions(self, runs: list[SearchRun]) -> None:
        counts = [run.log.expanded for run in runs if run.log.expanded is not None]
        if counts:
            self.expanded = (self.expanded or 0) + sum(counts)

    def _read_result(self, winner: Winner, compiled: Compiled, bound: int, ceiling: float) -> Result:
        search, code = winner
        if code == ExitCode.PLAN_FOUND:
            return Result(compiled.original(search.config.read_plan(search.folder, compiled)))
        was_exhausted = code is not None
        if was_exhausted and search.log.bound_pruned_nothing(bound, int(compiled.cost.max(initial=0))):
            return Result(None)  # there is no plan at any cost
        if bound <= ceiling:  # MAX_G cut the search short, so a plan within the ceiling may still exist
            raise self._overflow_error(compiled)
        return Result(None, bound)

    def _overflow_error(self, compiled: Compiled) -> Refused:
        is_weighted = compiled.cost.max() > self.task.cost.max()
        if is_weighted:
            return Refused(
                f"No weights fit: the compiled costs overflow {self.title}. Use the bounded method."
            )
        return Refused(
            f"The costs are too large for {self.title}, which overflows at a total of {MAX_G:,}. "
            "Scale them down, or use another engine."
        )
