"""A grounded planning task in which every action has a cost and a level.

The level is the number that should stay uniform along a plan. Costs and levels are whole numbers
in NumPy columns; a task with decimals stores them multiplied by its `cost_unit` and `level_unit`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Fact = tuple[int, int]  # a variable and one of its values
LevelSet = int  # bit i stands for task.levels[i]

NO_LEVEL = -1  # the level of an action that does not count towards dispersion
MAX_COST = 10**9  # keeps the cost of any plan exact in a 64-bit float

T = TypeVar("T")


class Variable(NamedTuple):
    name: str
    values: Sequence[str]
    layer: int = -1  # the axiom layer of a derived variable


class Effect(NamedTuple):
    variable: int
    value: int
    when: tuple[Fact, ...] = ()


class Action(NamedTuple):
    name: str
    pre: tuple[Fact, ...]
    effects: tuple[Effect, ...]


class OnDemand(Sequence[T]):
    """A sequence whose items are made when they are asked for."""

    def __init__(self, length: int, make: Callable[[int], T]) -> None:
        self._length, self._make = length, make

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: Any) -> Any:
        if not 0 <= index < self._length:
            raise IndexError(index)
        return self._make(index)


class Moves(OnDemand[Action]):
    """The actions of a one-variable task, as two columns.

    `stages`, if given, cuts the actions into runs such that every plan takes one from each run in
    turn. Values must then be numbered stage by stage. `picks`, if given, is the same task in
    brief, and the pick that each action makes; the actions must then ascend by source and pick.
    """

    def __init__(
        self,
        source: Ints,
        target: Ints,
        name: Callable[[int], str],
        stages: Sequence[int] = (),
        picks: "tuple[Picks, Ints] | None" = None,
    ) -> None:
        super().__init__(
            len(source), lambda i: Action(name(i), ((0, int(source[i])),), (Effect(0, int(target[i])),))
        )
        self.source, self.target, self.name, self.stages = source, target, name, stages
        self._picks = picks

    @property
    def picks(self) -> "tuple[Picks, Ints] | None":
        return self._picks


class Picks(Moves):
    """One action from each stage, where the goal also asks that their worths add up to `need`.

    A stage's nth action, from 0, is worth n times the stage's weight. No variable holds the sum, so only
    an engine that knows of it can take such a task. `because` names what keeps the sum from being one.
    """

    def __init__(
        self,
        stages: Sequence[int],
        weights: Sequence[float],
        need: float,
        name: Callable[[int], str],
        because: str,
    ) -> None:
        stage = np.repeat(np.arange(len(weights)), np.diff(stages))
        super().__init__(stage, stage + 1, name, stages)
        self.weights, self.need, self.because = np.array(weights, float), need, because
        self.worth = (np.arange(len(stage)) - np.array(stages)[stage]) * self.weights[stage]

    @property
    def picks(self) -> "tuple[Picks, Ints]":
        return self, np.arange(len(self))

    def can_meet_need(self, allowed: Flags) -> bool:
        """Whether some plan takes only these actions."""
        most = np.maximum.reduceat(np.where(allowed, self.worth, -np.inf), self.stages[:-1])
        return bool(most.sum() >= self.need)


@dataclass(frozen=True, eq=False)
class Task:
    variables: Sequence[Variable]
    initial: tuple[int, ...]
    goal: tuple[Fact, ...]
    actions: Sequence[Action]
    cost: Ints
    level: Ints
    axioms: tuple[Effect, ...] = ()
    cost_unit: int = 1
    level_unit: int = 1
    cost_bound: int | None = None  # no Pareto-optimal plan costs more, where the domain can tell
    notes: tuple[str, ...] = ()
    why_no_plan: str = "No sequence of actions reaches the goal."
    verify: Callable[[Ints], None] | None = None  # replays a plan on the scenario, and raises PlannerError
    remarks: Callable[[Sequence[Ints]], tuple[str, ...]] | None = None  # on an answer's plans, cheapest first

    @cached_property
    def levels(self) -> Ints:
        """The different levels, ascending."""
        levels = np.unique(self.level)
        return levels[levels != NO_LEVEL]

    @cached_property
    def rank(self) -> Ints:
        """Each action's position in `levels`, and one past the end for an action without a level."""
        return np.where(self.level == NO_LEVEL, len(self.levels), np.searchsorted(self.levels, self.level))

    @cached_property
    def by_rank(self) -> list[Ints]:
        """The actions of each level, then those without one."""
        order = np.argsort(self.rank, kind="stable")
        return np.split(order, np.searchsorted(self.rank[order], np.arange(1, len(self.levels) + 1)))

    @cached_property
    def has_conditional_effects(self) -> bool:
        if isinstance(self.actions, Moves):
            return False
        return any(effect.when for action in self.actions for effect in action.effects)

    @property
    def is_graph(self) -> bool:
        """Whether the states are the values of one variable, and the actions edges between them."""
        return len(self.variables) == 1 and not self.axioms and not self.has_conditional_effects

    @property
    def all_levels(self) -> LevelSet:
        return (1 << len(self.levels)) - 1

    def allowed_ranks(self, levels: LevelSet) -> Flags:
        """Whether each rank may be used under `levels`. Actions without a level always may."""
        count = len(self.levels)
        packed = np.frombuffer((levels | 1 << count).to_bytes(count // 8 + 1, "little"), np.uint8)
        return np.unpackbits(packed, count=count + 1, bitorder="little").view(np.bool_)

    def ignoring_zero_cost(self) -> "Task":
        return replace(self, level=np.where(self.cost == 0, NO_LEVEL, self.level))


def window(low: int, high: int) -> LevelSet:
    """The levels from rank `low` to rank `high`, both included."""
    return (1 << high + 1) - (1 << low)


def ranks_in(levels: LevelSet) -> list[int]:
    return [rank for rank, bit in enumerate(reversed(bin(levels))) if bit == "1"]


def in_units(amount: int, unit: int) -> float:
    """A stored whole number as the user wrote it: an int unless the input had decimals."""
    return amount if unit == 1 else amount / unit
