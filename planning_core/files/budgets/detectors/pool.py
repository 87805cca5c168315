"""The evidence about a table's series of amounts, while their roles are being worked out.

A `Pool` starts with every series open. Each rule in `roles.py` returns a new pool, in which some have
a side, have become parts of a total, or are settled and no longer open.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ....model.task import Flags, Ints
from ...tables.amounts import Floats
from ...tables.questions import Reply
from ..mapping.arithmetic import share_explained
from ..mapping.calendar import Calendar, calendar_of
from ..mapping.fields import SIDE_OF_ROLE, Assignment, Mapping, Reason, Role, because
from ..mapping.flows import blanks_of, values_of
from ..mapping.frame import SAMPLE, Series


@dataclass(frozen=True, eq=False)
class Figure:
    """A series of amounts, with its values."""

    series: Series
    name: str
    group: str
    title: str
    place: int
    values: Floats  # 0 for an empty cell
    blank: Flags
    is_chosen: bool  # whether the user has given it its role

    def __str__(self) -> str:
        return str(self.series)

    def reply(self, option: str, meaning: str = "") -> Reply:
        """Return the reply to a question that names it in an option."""
        return self.series.reply(option, meaning)

    @cached_property
    def digest(self) -> float:
        """A weighted mean, which adds up as the values do. Sums are searched on these, and then checked."""
        weights = 1 + np.sqrt(np.arange(2, len(self.values) + 2) * 2.1) % 1  # irregular, so none cancel
        return float(self.values @ weights / weights.sum())

    @cached_property
    def variety(self) -> int:
        """How many different values other than 0 it starts with."""
        return len(np.unique(self.values[self.values != 0][:SAMPLE]))


Terms = list[tuple[int, Figure]]  # each with its sign


@dataclass(frozen=True, eq=False)
class Pool:
    """What is known so far about the figures of one table."""

    mapping: Mapping
    calendar: Calendar
    oldest_first: Ints
    is_one_of_several: bool
    figures: tuple[Figure, ...]  # all of them, in the table's order
    open: tuple[Figure, ...]  # those that may count, and that no total stands for
    roles: dict[Figure, Assignment]
    sides: dict[Figure, int]
    parts: dict[Figure, list[Figure]] = field(default_factory=dict)  # of each total
    nets: dict[Figure, Terms] = field(default_factory=dict)  # of each difference
    balances: tuple[Figure, ...] = ()  # by their headings
    zeros: tuple[Figure, ...] = ()
    is_finished: bool = False

    @classmethod
    def of(cls, mapping: Mapping, is_one_of_several: bool) -> "Pool":
        """Return the pool in which only the user's corrections are known."""
        figures = [_figure(mapping, one) for one in mapping.kept.series if one in mapping.decimal_marks]
        roles = {figure: mapping.roles[figure.series] for figure in figures if figure.is_chosen}
        sides = {figure: SIDE_OF_ROLE.get(assignment.role, 0) for figure, assignment in roles.items()}
        may_count = [one for one in figures if mapping.assignment(one.series).role is not Role.IGNORE]
        calendar = calendar_of(mapping.kept, mapping.date_format)
        order = calendar.oldest_first
        return cls(
            mapping, calendar, order, is_one_of_several, tuple(figures), tuple(may_count), roles, sides
        )

    def role(self, figure: Figure) -> Role:
        """Return a figure's role so far."""
        return self.roles[figure].role if figure in self.roles else Role.OPEN

    def side(self, figure: Figure) -> int:
        """Return IN or OUT, or 0 while that is not known."""
        return self.sides.get(figure, 0)

    def on_side(self, side: int) -> list[Figure]:
        """Return the open figures of a side."""
        return [figure for figure in self.open if self.side(figure) == side]

    @property
    def undecided(self) -> list[Figure]:
        """The open figures that the user has not given a role."""
        return [figure for figure in self.open if not figure.is_chosen]

    @property
    def terms(self) -> set[Figure]:
        """The figures that a stated difference is made of, which shows that they all count."""
        return {figure for terms in self.nets.values() for _, figure in terms}

    def leaves(self, figure: Figure) -> list[Figure]:
        """Return the categories that a figure stands for. A total that the user chose stands for itself."""
        if figure not in self.parts or figure.is_chosen:
            return [figure]
        return [leaf for part in self.parts[figure] for leaf in self.leaves(part)]

    def share_explained(self, balance: Figure, flow: Floats) -> float:
        """Return the share of a balance's steps that a flow explains."""
        return share_explained(balance.values, ~balance.blank, flow, self.oldest_first)

    def without(self, figures: Iterable[Figure]) -> "Pool":
        """Return the pool in which these figures are no longer open."""
        gone = set(figures)
        return replace(self, open=tuple(figure for figure in self.open if figure not in gone))

    def with_role(self, figure: Figure, assignment: Assignment) -> "Pool":
        """Return the pool in which a figure has a role, and is still open if it was."""
        return replace(self, roles=self.roles | {figure: assignment})

    def settle(self, figure: Figure, role: Role, reason: Reason, others: Iterable[object] = ()) -> "Pool":
        """Return the pool in which a figure has a role and is no longer open. The reason names `others`."""
        return self.with_role(figure, because(role, reason, others)).without([figure])

    def with_side(self, figure: Figure, side: int) -> "Pool":
        """Return the pool in which a figure and its parts are on a side, unless the user said otherwise.

        Arithmetic is better evidence than wording: what adds up to income is income.
        """
        pool = self
        if side and not figure.is_chosen:
            pool = replace(pool, sides=pool.sides | {figure: side})
        for part in self.parts.get(figure, ()):
            pool = pool.with_side(part, pool.side(figure))
        return pool


def _figure(mapping: Mapping, series: Series) -> Figure:
    is_chosen = mapping.assignment(series).reason is Reason.ASKED
    values, blank = values_of(mapping, series), blanks_of(series)
    return Figure(series, series.name, series.group, series.title, series.place, values, blank, is_chosen)
