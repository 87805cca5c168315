"""Searches that take turns on one compiled task, each paused while another runs, until one has the answer."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..model.errors import OutOfMemory
from ..runtime.child_process import Child, Exit
from ..runtime.processes import ProcessGroup
from ..runtime.watch import Watch
from .round_robin import Milestone, SearchProgress, next_turn
from .search_process import ExitCode, SearchConfig

TURN_SECONDS = 0.08


class SearchRun(SearchProgress):
    """A search on one SAS file, with its process. The process starts at its first turn.

    It looks for a plan that costs less than `bound`, and is stopped once its floor passes `ceiling`.
    """

    def __init__(
        self,
        config: SearchConfig,
        sas_file: Path,
        bound: int,
        ceiling: float,
        group: ProcessGroup,
        watch: Watch,
    ) -> None:
        super().__init__(config)
        self.log = config.log_type()
        self.folder = Path(tempfile.mkdtemp(dir=sas_file.parent))
        self.child: Child | None = None
        self._ceiling = ceiling
        self._group = group
        self._watch = watch
        self._virtual_start = 0.0  # when it would have started, had it never been paused
        self._bound = bound
        self._sas_file = sas_file
        self._preprocessor = config.preprocessor  # None once it has run

    @property
    def memory_bytes(self) -> int:
        """The memory of its process, as last measured."""
        return self.child.memory_bytes if self.child else 0

    def run_for(self, seconds: float) -> Exit | None:
        """Run for up to `seconds`. Return how the search ended, or None if it has not."""
        self._virtual_start = self._watch.elapsed - self.spent
        try:
            if self.child is None:
                self.child = self._group.start(self._command(), self.folder, self._sas_file, self._read_line)
            ended = self._group.run_for(self.child, seconds)
        finally:
            self.spent = self._watch.elapsed - self._virtual_start
        if ended and self._preprocessor:
            self._finish_preprocessing(ended)
            return None  # the search itself starts at the next turn
        return ended

    def _command(self) -> list[str]:
        return [str(self._preprocessor)] if self._preprocessor else self.config.command(self._bound)

    def _finish_preprocessing(self, ended: Exit) -> None:
        self.stop()
        self._preprocessor = None
        # SymK's preprocessor aborts on some valid tasks. It only adds speed, so search those as they are.
        if ended.code == 0:
            self._sas_file = self.folder / "output.sas"

    def stop(self) -> None:
        """Kill its process, if it has one."""
        if self.child:
            self._group.kill(self.child)
        self.child = None

    def _read_line(self, line: str) -> bool:
        """Record any progress in a line of output, and return whether to stop the search."""
        self.log.read(line)
        reached = self.log.reached
        if reached is not None and (not self.milestones or reached > self.milestones[-1].floor):
            self.milestones.append(Milestone(self._watch.elapsed - self._virtual_start, reached))
        # The planner's own `bound` prunes on g alone. The floor passes the ceiling much sooner.
        return self.log.floor > self._ceiling


class Winner(NamedTuple):
    """The search that answered a question, with a plan or with a proof that none is cheap enough."""

    search: SearchRun
    code: int | None  # its exit code; None if it was stopped because its floor passed the ceiling


class Portfolio:
    """Searches that take turns on one question.

    The first runs alone until it has spent `solo_seconds`, so that an easy question starts no other
    process. A search that fails is dropped. Its error is raised if it was the last, or if it was the
    `essential` one and failed for another reason than memory.
    """

    def __init__(
        self, searches: Sequence[SearchRun], solo_seconds: float, essential: SearchConfig, watch: Watch
    ) -> None:
        self._searches = list(searches)
        self._solo_seconds = solo_seconds
        self._essential = essential
        self._watch = watch

    def run_for(self, seconds: float, asked_at: float) -> Winner | None:
        """Run for up to `seconds`, and return the winner if there is one.

        `asked_at` is the watch's elapsed time when the question began.
        """
        deadline = self._watch.elapsed + seconds
        while (now := self._watch.elapsed) < deadline:
            self._watch.check()
            search = self._choose_search(question_seconds=now - asked_at)
            turn = TURN_SECONDS if len(self._searches) > 1 else seconds
            if winner := self._run_turn(search, min(turn, deadline - now)):
                return winner
        return None

    def _choose_search(self, question_seconds: float) -> SearchRun:
        first, *others = self._searches
        if first.spent < self._solo_seconds:
            return first
        joined = [search for search in others if question_seconds >= search.config.joins_after]
        return next_turn([first, *joined])

    def _run_turn(self, search: SearchRun, seconds: float) -> Winner | None:
        try:
            ended = search.run_for(seconds)
        except OutOfMemory as error:
            # The limit is on all of them together, so the others may go on without the largest.
            started = [other for other in self._searches if other.child]
            if len(started) < 2:
                raise
            self._drop(max(started, key=lambda other: other.memory_bytes), error)
            return None
        if ended is None:
            return None
        if ended.code is None or ended.code == ExitCode.PLAN_FOUND or search.log.is_exhausted(ended.code):
            return Winner(search, ended.code)
        self._drop(search, search.config.error_for(ended))
        return None

    def _drop(self, search: SearchRun, error: Exception) -> None:
        search.stop()
        self._searches.remove(search)
        is_fatal = search.config == self._essential and not isinstance(error, OutOfMemory)
        if is_fatal or not self._searches:
            raise error
