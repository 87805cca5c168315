"""An engine whose searches are other programs, and which spends more on a question the longer it lasts.

A question goes to one search. If that is slow, actions that no plan can use are pruned. If it is
still slow, the other searches join in. The winner is the first to be tried on the next hard question.
"""

import math
from abc import abstractmethod
from pathlib import Path

import numpy as np

from ..compilations.h2_pruning import keeping, pruned
from ..interchange.sas_out import SasWriter
from ..model.compiled import Compiled
from ..model.errors import Refused
from ..model.task import Task
from ..runtime import processes
from ..runtime.watch import Watch
from .protocol import Engine, Result
from .search_portfolio import Entrant, Finish, Race
from .search_process import MAX_G, ExitCode, Search

MAX_ACTION_COST = 2**27 + 2**26  # room for the largest penalty on top of an ordinary cost
MAX_FLAG_EFFECTS = 20_000_000
MAX_PRUNING_WORK = 400_000_000
WORTH_A_RESTART = 0.03  # of the actions pruned
# Seconds: before pruning, the first time and once the task is known to be hard; and before others join.
EASY, EASY_AFTER_HARD, ALONE = 0.15, 0.04, 0.35
NOT_IN_VAIN_AGAIN = 0.35  # seconds of pruning that dropped nothing, after which the task gets no more


class Planner(Engine):
    title: str  # for messages
    prunes = False

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        self._writer = SasWriter(task, watch)
        self._useful = np.ones(len(task.cost) + 1, bool)  # the last entry stands for bookkeeping
        self._easy, self._alone, self._winner = EASY, ALONE, ""
        self.longest_question = 0.0  # seconds

    @abstractmethod
    def searches(self, compiled: Compiled) -> list[Search]:
        """Those that are optimal on the task. The first is tried first, and must not fail."""

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        if compiled.cost.max(initial=0) > MAX_ACTION_COST:
            raise self._too_costly(compiled)
        if sum(len(f.effects) * len(f.origins) for f in compiled.families) > MAX_FLAG_EFFECTS:
            raise Refused(f"The task has too many actions and levels for {self.title}. Use the graph engine.")
        if not self._useful.all():
            compiled = keeping(compiled, self._useful[compiled.origin])
        searches = self.searches(compiled)
        ceiling = ceiling if searches[0].heeds_ceiling else math.inf
        asked_at = self.watch.elapsed
        try:
            with processes.private_folder() as folder:
                return self._answer(compiled, ceiling, searches, folder)
        finally:
            self.longest_question = max(self.longest_question, self.watch.elapsed - asked_at)

    def _answer(self, compiled: Compiled, ceiling: float, searches: list[Search], folder: Path) -> Result:
        watch, bound, entered = self.watch, int(min(ceiling + 1, MAX_G)), list[Entrant]()
        asked_at, sas = watch.elapsed, folder / "task.sas"
        self._writer.write(compiled, sas)
        with processes.Team(watch) as team:

            def enter(some: list[Search]) -> list[Entrant]:
                entered.extend(new := [Entrant(search, sas, bound, ceiling, team, watch) for search in some])
                return new

            try:
                entrants = enter(searches[:1])
                race = Race(entrants, math.inf, searches[0], watch)
                finish = race.run(self._easy if self.prunes or searches[1:] else math.inf, asked_at)
                if finish is None:
                    self._easy = EASY_AFTER_HARD
                    team.pause()
                    if (smaller := self._pruned(compiled)) is None:
                        return Result(None)
                    if len(smaller.origin) < (1 - WORTH_A_RESTART) * len(compiled.origin):
                        race.stop()
                        self._writer.write(compiled := smaller, sas)
                        entrants = enter(searches[:1])
                    entrants += enter(searches[1:])
                    entrants.sort(key=lambda entrant: entrant.search.name != self._winner)
                    finish = Race(entrants, self._alone, searches[0], watch).run(math.inf, asked_at)
                    assert finish
                    self._learn(finish.entrant, watch.elapsed - asked_at)
            finally:
                if counts := [one.log.expanded for one in entered if one.log.expanded is not None]:
                    self.expanded = (self.expanded or 0) + sum(counts)
        return self._result(finish, compiled, bound, ceiling)

    def _pruned(self, compiled: Compiled) -> Compiled | None:
        if not self.prunes:
            return compiled
        began = self.watch.elapsed
        smaller = pruned(compiled, self.watch.check, MAX_PRUNING_WORK)
        self.prunes = smaller is not compiled or self.watch.elapsed - began < NOT_IN_VAIN_AGAIN
        is_whole_task = not compiled.variables and len(compiled.origin) == self._useful[:-1].sum()
        if smaller and is_whole_task:  # what no plan of the task uses, no later question can
            self._useful[:-1] = np.isin(np.arange(len(self.task.cost)), smaller.origin)
        return smaller

    def _learn(self, winner: Entrant, seconds: float) -> None:
        self._winner, self._alone = winner.search.name, max(ALONE, 1.5 * winner.spent)
        if seconds > self.longest_question:
            self.name = winner.search.engine

    def _result(self, finish: Finish, compiled: Compiled, bound: int, ceiling: float) -> Result:
        entrant, code = finish
        if code == ExitCode.PLAN_FOUND:
            return Result(compiled.original(entrant.search.plan_in(entrant.folder, compiled)))
        if code is not None and entrant.log.cut_nothing(bound, int(compiled.cost.max(initial=0))):
            return Result(None)
        if bound <= ceiling:
            raise self._too_costly(compiled)
        return Result(None, bound)

    def _too_costly(self, compiled: Compiled) -> Refused:
        if compiled.cost.max() > self.task.cost.max():
            return Refused(
                f"No weights fit: the compiled costs overflow {self.title}. Use the bounded method."
            )
        return Refused(
            f"The costs are too large for {self.title}, which overflows at a total of {MAX_G:,}. "
            "Scale them down, or use another engine."
        )
