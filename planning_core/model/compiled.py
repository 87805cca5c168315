"""A compiled task: the original, plus bookkeeping variables and families of actions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .task import NO_LEVEL, Action, Effect, Fact, Ints, OnDemand, Task, Variable, in_units

BOOKKEEPING = -1  # the origin of an action that stands for none of the original's
FALSE, TRUE = 0, 1


class Family(NamedTuple):
    """A copy of each of the original actions in `members`, with more preconditions, effects and cost.

    Without members it is one bookkeeping action.
    """

    name: str
    members: Ints | None
    pre: tuple[Fact, ...] = ()
    effects: tuple[Fact, ...] = ()
    cost: int = 0

    @property
    def origins(self) -> Ints:
        return np.array([BOOKKEEPING]) if self.members is None else self.members


@dataclass(frozen=True, eq=False)
class Compiled:
    task: Task
    variables: Sequence[Variable]  # the new ones; they are numbered after the task's own
    initial: tuple[int, ...]  # of the new variables
    goal: tuple[Fact, ...]
    families: Sequence[Family]
    scale: int = 1  # multiplies the original costs

    @cached_property
    def origin(self) -> Ints:
        """For each compiled action, the original action that it stands for."""
        return np.concatenate([np.empty(0, np.int64), *(family.origins for family in self.families)])

    @cached_property
    def family_of(self) -> Ints:
        sizes = np.array([len(family.origins) for family in self.families], np.int64)
        return np.repeat(np.arange(len(self.families)), sizes)

    @cached_property
    def cost(self) -> Ints:
        extra = np.array([family.cost for family in self.families], np.int64)[self.family_of]
        return np.append(self.task.cost, 0)[self.origin] * self.scale + extra

    def original(self, plan: Sequence[int]) -> Ints:
        """The way back: a compiled plan without its bookkeeping."""
        origins = self.origin[np.array(plan, np.int64)]
        return origins[origins != BOOKKEEPING]

    def as_task(self) -> Task:
        return Task(
            variables=[*self.task.variables, *self.variables],
            initial=self.task.initial + self.initial,
            goal=self.goal,
            actions=OnDemand(len(self.origin), self._action),
            cost=self.cost,
            level=np.full(len(self.origin), NO_LEVEL),
            axioms=self.task.axioms,
        )

    def _action(self, index: int) -> Action:
        family = self.families[self.family_of[index]]
        effects = tuple(Effect(*fact) for fact in family.effects)
        if family.members is None:
            return Action(family.name, family.pre, effects)
        name, pre, own_effects = self.task.actions[int(self.origin[index])]
        return Action(f"{name} [{family.name}]", pre + family.pre, own_effects + effects)


def unchanged(task: Task) -> Compiled:
    return Compiled(task, (), (), task.goal, [Family("original", np.arange(len(task.cost)))])


def without_level(task: Task, pre: tuple[Fact, ...] = ()) -> Family:
    """The actions that do not count towards dispersion, and so leave the bookkeeping alone."""
    return Family("uncounted", task.by_rank[-1], pre)


def flag(name: str) -> Variable:
    return Variable(name, ("false", "true"))


def names_of(task: Task, amounts: Iterable[int]) -> list[str]:
    """Levels, or differences between levels, as names of values."""
    return [str(in_units(int(amount), task.level_unit)) for amount in amounts]
