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

MAX_REMEMBERED = 200  # answers; looking through more takes longer than asking the graph engine again
FAILURES_BEFORE_PLAIN_SEARCH = 12


Polish = Callable[[Task, Ints, Watch], Ints]  # puts a plan's actions in an order that is at least as steady


class Unsolvable(Exception):
    """The task has no plan at all."""


class Reply(NamedTuple):
    """The oracle's answer to one question."""

    found: Found | None  # a cheapest plan for the question, possibly above the ceiling
    floor: float  # no plan for the question costs less


# A question's levels, jump and changes (infinity for no bound), then its reply's plan and floor.
_PastAnswer = tuple[LevelSet, float, float, Found | None, float]


class Oracle:
    """The searches' access to an engine. It remembers answers, and enters every plan in the ledger."""

    def __init__(self, engine: Engine, ledger: Ledger, polish: Polish | None = None) -> None:
        self.engine, self.ledger, self._polish = engine, ledger, polish
        self.task, self.watch = engine.task, engine.watch
        self._answers: deque[_PastAnswer] = deque(maxlen=MAX_REMEMBERED)
        self._failures = 0

    def cheapest(self) -> Found:
        """Return a cheapest plan of the whole task, and record its cost as a floor. Raises `Unsolvable`."""
        found = self.ask(self.task.all_levels).found
        if found is None:
            raise Unsolvable
        self.ledger.prove(math.inf, found.cost)
        return found

    def ask(
        self, levels: LevelSet, jump: int | None = None, ceiling: float = math.inf, changes: int | None = None
    ) -> Reply:
        """Find the cheapest plan that uses only `levels`, within the bounds on `jump` and `changes`.

        The search may give up once it has a floor above `ceiling`. The cheap ways to settle the question
        come first: earlier answers, then reachability, and only then the engine.
        """
        self.watch.check()
        max_jump = math.inf if jump is None else jump
        max_changes = math.inf if changes is None else changes
        known, floor = self._recall(levels, max_jump, max_changes)
        if known and known.cost <= floor:
            return Reply(known, floor)
        if floor > ceiling or floor == math.inf:
            return Reply(None, floor)
        if not self.engine.instant and self._is_refuted(levels, jump, ceiling, changes):
            if changes is not None:  # these bounds have no end, so refutations alone could go on for ever
                self._count_failure()
            return Reply(None, math.inf)

        if known:
            ceiling = min(ceiling, known.cost - 1)
        result = self.engine.ask(Question(levels, jump, ceiling, changes))
        if result.actions is None:
            reply = _reply_without_new_plan(known, max(floor, result.floor))
        else:
            found = self._enter(result.actions)
            if not _fits(found, levels, max_jump, max_changes):
                raise PlannerError("The planner returned a plan outside its bounds, so it was discarded.")
            reply = Reply(found, found.cost)
        self._answers.append((levels, max_jump, max_changes, reply.found, reply.floor))
        self._count_failure()
        return reply

    def may_reach_goal(self, levels: LevelSet) -> bool:
        """Test reachability without the engine. Return False only if no plan uses these levels alone."""
        self.watch.check()
        return self._relaxed_test(levels)

    def _enter(self, actions: Ints) -> Found:
        """Polish an engine's plan, if the metric has a way to, and enter it in the ledger."""
        if self._polish:
            actions = self._polish(self.task, actions, self.watch)
        return self.ledger.enter(actions)

    def _is_refuted(self, levels: LevelSet, jump: int | None, ceiling: float, changes: int | None) -> bool:
        """Return whether relaxed or pairwise reachability shows that the question has no plan."""
        restricted = levels != self.task.all_levels
        if restricted and not self.may_reach_goal(levels):
            return True
        # The relaxation ignores jumps and changes. And without a ceiling, a planner can show that there
        # is no plan only by visiting every state. In those cases h² is worth its cost.
        worth_checking = jump is not None or changes is not None or (restricted and ceiling == math.inf)
        if not worth_checking or self.task.is_graph:
            return False
        return h2_check.refutes(restrict(self.task, levels, jump, changes), self.watch)

    @cached_property
    def _relaxed_test(self) -> Callable[[LevelSet], bool]:
        task, actions = self.task, self.task.actions
        if isinstance(actions, Picks):
            return lambda levels: actions.can_meet_needs(task.allowed_ranks(levels)[task.rank])
        return relaxed_test(task)

    def _recall(self, levels: LevelSet, jump: float, changes: float) -> tuple[Found | None, float]:
        """Return the cheapest remembered plan that fits the question, and the best floor known for it."""
        best, floor = None, self.ledger.floor(math.inf)
        for past_levels, past_jump, past_changes, found, past_floor in self._answers:
            # The floor of a wider question also holds for a narrower one.
            if (
                past_floor > floor
                and past_levels | levels == past_levels
                and past_jump >= jump
                and past_changes >= changes
            ):
                floor = past_floor
            if found and (best is None or found.cost < best.cost) and _fits(found, levels, jump, changes):
                best = found
        return best, floor

    def _count_failure(self) -> None:
        """If no plan is known yet, count a failed question. After enough, check that the task has a plan.

        A search from the tight side would otherwise try every bound before it saw that there is none.
        """
        if self.ledger.front:
            return
        self._failures += 1
        if self._failures == FAILURES_BEFORE_PLAIN_SEARCH:
            self.cheapest()


def _reply_without_new_plan(known: Found | None, floor: float) -> Reply:
    """Reply after a search that found nothing. A known plan is the cheapest if the floor has reached it."""
    if known and known.cost <= floor:
        return Reply(known, known.cost)
    return Reply(None, floor)


def _fits(found: Found, levels: LevelSet, jump: float, changes: float) -> bool:
    """Return whether the plan uses only `levels`, and keeps to both bounds."""
    return (
        found.levels | levels == levels
        and (jump == math.inf or found.jump <= jump)
        and (changes == math.inf or found.changes <= changes)
    )
