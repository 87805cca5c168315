"""Put questions to an engine, unless earlier answers or a reachability test already settle them."""

import math
from collections import deque
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from ...compilations.bounded import restrict
from ...engines.protocol import Engine, Question
from ...model.errors import PlannerError
from ...model.reachability import relaxed_test
from ...model.task import Ints, LevelSet, Picks, Task
from ...runtime.watch import Watch
from . import h2_check
from .ledger import Found, Ledger

MEMORY = 200  # answers; looking through more takes longer than asking the graph engine again
FAILURES_BEFORE_DOUBT = 12


Polish = Callable[[Task, Ints, Watch], Ints]  # puts a plan's actions in an order that is at least as steady


class Unsolvable(Exception):
    """The task has no plan at all."""


class Reply(NamedTuple):
    found: Found | None  # a cheapest plan for the question, possibly above the ceiling
    floor: float  # no plan for the question costs less


class Oracle:
    def __init__(self, engine: Engine, ledger: Ledger, polish: Polish | None = None) -> None:
        self.engine, self.ledger, self._polish = engine, ledger, polish
        self.task, self.watch = engine.task, engine.watch
        self._answers: deque[tuple[LevelSet, float, float, Found | None, float]] = deque(maxlen=MEMORY)
        self._failures = 0

    def cheapest(self) -> Found:
        """A plain cost-optimal plan."""
        found = self.ask(self.task.all_levels).found
        if found is None:
            raise Unsolvable
        self.ledger.prove(math.inf, found.cost)
        return found

    def ask(
        self, levels: LevelSet, jump: int | None = None, ceiling: float = math.inf, changes: int | None = None
    ) -> Reply:
        self.watch.check()
        widest = math.inf if jump is None else jump
        most = math.inf if changes is None else changes
        known, floor = self._recall(levels, widest, most)
        if known and known.cost <= floor:
            return Reply(known, floor)
        if floor > ceiling or floor == math.inf:
            return Reply(None, floor)
        if not self.engine.instant and self._is_hopeless(levels, jump, ceiling, changes):
            if changes is not None and not self.ledger.front:
                self._doubt()
            return Reply(None, math.inf)

        ceiling = min(ceiling, known.cost - 1) if known else ceiling
        result = self.engine.ask(Question(levels, jump, ceiling, changes))
        if result.actions is None:
            floor = min(max(floor, result.floor), known.cost if known else math.inf)
            found = known if known and known.cost == floor else None
        else:
            actions = self._polish(self.task, result.actions, self.watch) if self._polish else result.actions
            found = self.ledger.enter(actions)
            if not _fits(found, levels, widest, most):
                raise PlannerError("The planner returned a plan outside its bounds, so it was discarded.")
            floor = found.cost
        self._answers.append((levels, widest, most, found, floor))
        if not self.ledger.front:
            self._doubt()
        return Reply(found, floor)

    def may_reach_goal(self, levels: LevelSet) -> bool:
        """False only if no plan keeps to these levels."""
        self.watch.check()
        return self._relaxed_test(levels)

    def _is_hopeless(self, levels: LevelSet, jump: int | None, ceiling: float, changes: int | None) -> bool:
        """Without a ceiling, a planner shows that there is no plan only by visiting every state."""
        restricted = levels != self.task.all_levels
        if restricted and not self.may_reach_goal(levels):
            return True
        worth_it = jump is not None or changes is not None or (restricted and ceiling == math.inf)
        return (
            worth_it
            and not self.task.is_graph
            and h2_check.refutes(restrict(self.task, levels, jump, changes), self.watch)
        )

    @cached_property
    def _relaxed_test(self) -> Callable[[LevelSet], bool]:
        task, picks = self.task, self.task.actions
        if isinstance(picks, Picks):
            return lambda levels: picks.can_meet_need(task.allowed_ranks(levels)[task.rank])
        return relaxed_test(task)

    def _recall(self, levels: LevelSet, jump: float, changes: float) -> tuple[Found | None, float]:
        """The cheapest known plan that fits, and a floor: a narrower question is never cheaper."""
        best, floor = None, self.ledger.floor(math.inf)
        for asked, asked_jump, asked_changes, found, least in self._answers:
            if least > floor and asked | levels == asked and asked_jump >= jump and asked_changes >= changes:
                floor = least
            if found and (best is None or found.cost < best.cost) and _fits(found, levels, jump, changes):
                best = found
        return best, floor

    def _doubt(self) -> None:
        """Searching from the tight side would try every bound before it saw that there is no plan at all."""
        self._failures += 1
        if self._failures == FAILURES_BEFORE_DOUBT:
            self.cheapest()


def _fits(found: Found, levels: LevelSet, jump: float, changes: float) -> bool:
    return (
        found.levels | levels == levels
        and (jump == math.inf or found.jump <= jump)
        and (changes == math.inf or found.changes <= changes)
    )
