"""The interface of an engine: the question that it is asked, and the result that it gives."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..compilations.bounded import restrict
from ..model.compiled import Compiled
from ..model.errors import Refused
from ..model.task import Ints, LevelSet, Picks, Task
from ..runtime.watch import Watch


class Question(NamedTuple):
    """A request for the cheapest plan that uses only `levels` and never jumps by more than `jump`.

    With `changes`, its level may also change only so many times.
    An engine may give up once it knows that every such plan costs more than `ceiling`.
    """

    levels: LevelSet
    jump: int | None = None
    ceiling: float = math.inf
    changes: int | None = None


class Result(NamedTuple):
    """An engine's answer to a question: a plan, or a lower bound on the cost of one."""

    actions: Ints | None  # a cheapest plan, as the original task's actions
    floor: float = math.inf  # without a plan: the least that one could cost; infinite if there is none


class Engine(ABC):
    """A cost-optimal planner, set up for one task. The constructor raises `Refused` if it cannot take it."""

    name: str
    instant = False  # whether a question is about as cheap as a reachability test
    takes_picks = False  # whether it can take a knapsack task, whose actions are `Picks`

    def __init__(self, task: Task, watch: Watch) -> None:
        if isinstance(task.actions, Picks) and not self.takes_picks:
            raise Refused(
                f"The {self.name} engine cannot take {task.actions.because}, as it needs every balance "
                "spelled out. Use the graph engine, or auto."
            )
        self.task = task
        self.watch = watch
        self.expanded: int | None = None  # states, over all questions; None if the engine does not count

    @abstractmethod
    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        """Find a cheapest plan of a compilation of the task. It may give up above a cost of `ceiling`."""

    def ask(self, question: Question) -> Result:
        """Answer a question, by default by compiling its bounds into the task and solving that."""
        levels, jump, ceiling, changes = question
        return self.solve(restrict(self.task, levels, jump, changes), ceiling)

    def trace(self, metric: str) -> Iterator[Ints] | None:
        """Return a plan for each point of the metric's front, steadiest first.

        Returns None if the engine cannot find them all in one pass.
        """
        return None

    def bound_counts(self, most: int, report: Callable[[int, LevelSet | None], None]) -> None:  # noqa: B027
        """Report the levels of a cheapest plan with at most `most` levels, then with fewer, and so on.

        None is reported where there is no such plan. Most engines have no shortcut, and report nothing.
        """
