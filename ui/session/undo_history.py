"""Undo and redo stacks for one page's scenarios."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from planning_core import Navigation

MAX_STEPS = 200
MAX_CELLS = 4_000_000  # of all the grids on the undo stack, each of which is kept whole


class Checkpoint(NamedTuple):
    """The fields of a workspace that undo and redo put back."""

    scenario: Any
    saved_id: str | None
    preset: str | None
    metric: str
    plan: str
    compare: str
    created_id: str | None = None  # the saved scenario that the step created, and that undoing it deletes


@dataclass
class History:
    """The checkpoints before and after the present one. The nearest is the last in each list."""

    past: list[Checkpoint] = field(default_factory=list)
    future: list[Checkpoint] = field(default_factory=list)

    def push(self, checkpoint: Checkpoint) -> None:
        """Record the state before a new step, and drop the oldest ones beyond the limits."""
        self.past.append(checkpoint)
        self.future.clear()
        del self.past[:-MAX_STEPS]
        while sum(_cell_count(old.scenario) for old in self.past) > MAX_CELLS:
            del self.past[0]

    def undo(self, current: Checkpoint) -> Checkpoint:
        """Put `current` on the redo stack, and return the checkpoint before it."""
        previous = self.past.pop()
        self.future.append(current._replace(created_id=previous.created_id))
        return previous

    def redo(self, current: Checkpoint) -> Checkpoint:
        """Put `current` on the undo stack, and return the checkpoint after it."""
        following = self.future.pop()
        self.past.append(current._replace(created_id=following.created_id))
        return following

    def forget(self, saved_ids: set[str]) -> None:
        """Forget scenarios that another tab has changed, so that undo neither overwrites nor deletes them."""
        for stack in self.past, self.future:
            stack[:] = [
                checkpoint._replace(created_id=None) if checkpoint.created_id in saved_ids else checkpoint
                for checkpoint in stack
                if checkpoint.saved_id not in saved_ids
            ]


def _cell_count(scenario: Any) -> int:
    return len(scenario.grid) * len(scenario.grid[0]) if isinstance(scenario, Navigation) else 0
