"""The way back, and forward again."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planning_core import Navigation

MOST_STEPS, MOST_CELLS = 200, 4_000_000


class Moment(NamedTuple):
    scenario: Any
    entry: str | None
    preset: str | None
    metric: str
    plan: str
    compare: str
    made: str | None = None  # the entry that the step after it made, and that undoing it takes away


@dataclass
class History:
    past: list[Moment] = field(default_factory=list)
    future: list[Moment] = field(default_factory=list)

    def remember(self, moment: Moment) -> None:
        self.past.append(moment)
        self.future.clear()
        del self.past[:-MOST_STEPS]
        while sum(_cells(old.scenario) for old in self.past) > MOST_CELLS:
            del self.past[0]

    def back(self, now: Moment) -> Moment:
        self.future.append(now._replace(made=self.past[-1].made))
        return self.past.pop()

    def forward(self, now: Moment) -> Moment:
        self.past.append(now._replace(made=self.future[-1].made))
        return self.future.pop()

    def forget(self, entries: set[str]) -> None:
        """Going back to these would write over what another tab made of them."""
        for moments in self.past, self.future:
            kept = (moment for moment in moments if moment.entry not in entries)
            moments[:] = [moment._replace(made=None) if moment.made in entries else moment for moment in kept]


def _cells(scenario: Any) -> int:
    return len(scenario.grid) * len(scenario.grid[0]) if isinstance(scenario, Navigation) else 0
