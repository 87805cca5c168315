"""Choose which search gets the next turn on a question.

Every search proves a rising floor under the cost of a plan, and ends when that floor meets the
optimum. So the one whose floor is higher after the same time of searching is likely to end first.
That one is the *leader*, and gets most turns. A search is *on trial* until it has run long enough to judge.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from .search_process import SearchConfig

MAX_PREPARATION = 1.2  # seconds, after which a search that has reported no floor loses its trial

# Weights in the round-robin.
LEADER_WEIGHT = 1.0
TRIAL_WEIGHT = 2.0
PLATEAU_WEIGHT = 1.0  # for a search that breaks plateaus, while the leader is on one
CLOSE_WEIGHT = 0.25
BEHIND_WEIGHT = 0.03

CLOSE_SLOWDOWN = 3  # a search is close if it takes at most this many times as long as the leader
# At equal floors, a search must be this much faster to take the lead.
OVERTAKE_FACTOR, OVERTAKE_SECONDS = 1.5, 0.02


class Milestone(NamedTuple):
    """A floor that a search reached, and when."""

    seconds: float
    floor: int


@dataclass(eq=False)
class SearchProgress:
    """How far a search has come on one question, and in what time."""

    config: SearchConfig
    spent: float = 0  # seconds for which it has run
    credit: float = 0  # turns that the round-robin owes it
    milestones: list[Milestone] = field(default_factory=list)  # each rise of its floor, timed like `spent`

    @property
    def search_seconds(self) -> float:
        """Its time since the first floor. That leaves out its preparation, which it will not need again."""
        return self.spent - self.milestones[0].seconds if self.milestones else 0

    @property
    def on_trial(self) -> bool:
        """Whether it has run too briefly to be judged."""
        if not self.milestones:
            return self.spent < MAX_PREPARATION
        return self.search_seconds < self.config.trial_seconds

    @property
    def on_plateau(self) -> bool:
        """Whether its floor has not risen for over half of its time of searching."""
        if not self.milestones:
            return True
        return self.spent - self.milestones[-1].seconds > self.search_seconds / 2

    def best_within(self, search_seconds: float) -> Milestone:
        """Return its highest floor within so much searching, timed from its first floor. It is -1 if none."""
        for seconds, floor in reversed(self.milestones):
            since_first = seconds - self.milestones[0].seconds
            if since_first <= search_seconds:
                return Milestone(since_first, floor)
        return Milestone(0, -1)

    def is_ahead_of(self, other: "SearchProgress") -> bool:
        """Return whether it proved more than `other` in the same time, or as much in clearly less."""
        common_seconds = min(self.search_seconds, other.search_seconds)
        mine = self.best_within(common_seconds)
        theirs = other.best_within(common_seconds)
        if mine.floor != theirs.floor:
            return mine.floor > theirs.floor
        return OVERTAKE_FACTOR * mine.seconds + OVERTAKE_SECONDS < theirs.seconds


S = TypeVar("S", bound=SearchProgress)


def next_turn(searches: Sequence[S]) -> S:
    """Pick the search to run next, by weighted round-robin.

    One turn of credit is divided among them by weight. The one with the most credit runs, and pays one.
    """
    weights = _weights(searches)
    for search, weight in zip(searches, weights, strict=True):
        search.credit += weight / sum(weights)
    chosen = max(searches, key=lambda search: search.credit)
    chosen.credit -= 1
    return chosen


def _weights(searches: Sequence[SearchProgress]) -> list[float]:
    leader = _find_leader(searches)
    # Trials are held one at a time.
    current_trial = next((search for search in searches if search.on_trial and search is not leader), None)

    def weight(search: SearchProgress) -> float:
        if search is leader:
            return LEADER_WEIGHT
        if search.on_trial:
            return TRIAL_WEIGHT if search is current_trial else 0
        if search.config.breaks_plateaus and leader.on_plateau:
            return PLATEAU_WEIGHT
        floor = search.best_within(search.search_seconds).floor
        floor_to_match = leader.best_within(search.search_seconds / CLOSE_SLOWDOWN).floor
        return CLOSE_WEIGHT if floor >= floor_to_match else BEHIND_WEIGHT

    return [weight(search) for search in searches]


def _find_leader(searches: Sequence[SearchProgress]) -> SearchProgress:
    """Return the first search, unless another has finished its trial and is ahead."""
    leader = searches[0]
    for search in searches[1:]:
        if not search.on_trial and search.is_ahead_of(leader):
            leader = search
    return leader
