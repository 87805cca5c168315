"""Which search gets the next turn on a question.

Every search proves a rising floor under the cost of a plan, and ends when that floor meets the
optimum. So the one whose floor is higher after the same time of searching is likely to end first.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .search_process import Search

MAX_PREPARATION = 1.2  # seconds, after which a search that has not begun loses its trial
# Shares of the time. The leader's is 1.
ON_TRIAL, ON_PLATEAU, CLOSE, BEHIND = 2.0, 1.0, 0.25, 0.03


@dataclass(eq=False)
class Runner:
    search: Search
    spent: float = 0
    credit: float = 0
    rises: list[tuple[float, int]] = field(default_factory=list)  # when its floor rose, and to what

    @property
    def searched(self) -> float:
        """Its time without the preparation, which it will not need again."""
        return self.spent - self.rises[0][0] if self.rises else 0

    @property
    def on_trial(self) -> bool:
        return self.searched < self.search.trial if self.rises else self.spent < MAX_PREPARATION

    @property
    def on_plateau(self) -> bool:
        return not self.rises or self.spent - self.rises[-1][0] > self.searched / 2

    def standing(self, seconds: float) -> tuple[int, float]:
        """Its floor after so much searching, and how long it took to get there."""
        times = [(floor, when - self.rises[0][0]) for when, floor in self.rises]
        return max((pair for pair in times if pair[1] <= seconds), default=(-1, 0))

    def beats(self, other: "Runner") -> bool:
        seconds = min(self.searched, other.searched)
        (mine, my_time), (theirs, their_time) = self.standing(seconds), other.standing(seconds)
        return mine > theirs or (mine == theirs and 1.5 * my_time + 0.02 < their_time)


def leader_of(runners: Sequence[Runner]) -> Runner:
    """The first runner leads unless another shows that it is faster."""
    leader = runners[0]
    for runner in runners[1:]:
        if not runner.on_trial and runner.beats(leader):
            leader = runner
    return leader


def next_turn(runners: Sequence[Runner]) -> Runner:
    """Each earns credit by its share, and the richest pays for a turn. Trials are held one at a time."""
    leader = leader_of(runners)
    tried = next((runner for runner in runners if runner.on_trial and runner is not leader), None)

    def share(runner: Runner) -> float:
        if runner is leader:
            return 1
        if runner.on_trial:
            return ON_TRIAL if runner is tried else 0
        if runner.search.breaks_plateaus and leader.on_plateau:
            return ON_PLATEAU
        is_close = runner.standing(runner.searched)[0] >= leader.standing(runner.searched / 3)[0]
        return CLOSE if is_close else BEHIND

    shares = [share(runner) for runner in runners]
    for runner, part in zip(runners, shares, strict=True):
        runner.credit += part / sum(shares)
    chosen = max(runners, key=lambda runner: runner.credit)
    chosen.credit -= 1
    return chosen
