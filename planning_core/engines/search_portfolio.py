"""Searches that take turns on one compiled task, each paused while another runs, until one has the answer."""

import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..model.errors import OutOfMemory
from ..runtime.child_process import Child, Exit
from ..runtime.processes import Team
from ..runtime.watch import Watch
from .round_robin import Runner, next_turn
from .search_process import ExitCode, Search

TURN = 0.08  # seconds


class Finish(NamedTuple):
    entrant: "Entrant"
    code: int | None  # None if its floor passed the ceiling


class Entrant(Runner):
    """A search with its process, which starts at its first turn."""

    def __init__(
        self, search: Search, sas: Path, bound: int, ceiling: float, team: Team, watch: Watch
    ) -> None:
        super().__init__(search)
        self.log, self.folder = search.log(), Path(tempfile.mkdtemp(dir=sas.parent))
        self._ceiling, self._team, self._watch = ceiling, team, watch
        self._stages = [(search.command(bound), sas)]
        if search.preprocessor:
            self._stages = [
                ([str(search.preprocessor)], sas),
                (search.command(bound), self.folder / "output.sas"),
            ]
        self.child: Child | None = None
        self._zero = 0.0  # when it would have started, had it never been paused

    def advance(self, seconds: float) -> Exit | None:
        self._zero = self._watch.elapsed - self.spent
        try:
            if self.child is None:
                command, stdin = self._stages.pop(0)
                self.child = self._team.start(command, self.folder, stdin, self._read)
            ended = self._team.advance(self.child, seconds)
        finally:
            self.spent = self._watch.elapsed - self._zero
        if ended and ended.code == 0 and self._stages:
            self.stop()
            return None
        return ended

    def stop(self) -> None:
        if self.child:
            self._team.end(self.child)
        self.child = None

    def _read(self, line: str) -> bool:
        """`bound` prunes on g alone, and the floor passes the ceiling much sooner."""
        self.log.read(line)
        if (reached := self.log.reached) is not None and (not self.rises or reached > self.rises[-1][1]):
            self.rises.append((self._watch.elapsed - self._zero, reached))
        return self.log.floor > self._ceiling


class Race:
    """The first entrant is alone for a while, so that an easy question starts no other process."""

    def __init__(self, entrants: Sequence[Entrant], alone: float, essential: Search, watch: Watch) -> None:
        self.entrants, self._left = entrants, list(entrants)
        self._alone, self._essential, self._watch = alone, essential, watch

    def run(self, seconds: float, asked_at: float) -> Finish | None:
        """Go on for so long. A search that fails is dropped, unless it is the essential or the last one."""
        until = self._watch.elapsed + seconds
        while (now := self._watch.elapsed) < until:
            self._watch.check()
            first, *others = self._left
            others = [one for one in others if now - asked_at >= one.search.joins_after]
            entrant = next_turn([first, *others]) if first.spent >= self._alone else first
            assert isinstance(entrant, Entrant)
            try:
                ended = entrant.advance(min(TURN if self._left[1:] else seconds, until - now))
            except OutOfMemory as error:
                running = [one for one in self._left if one.child]
                if len(running) < 2:
                    raise
                self._drop(max(running, key=lambda one: one.child.bytes if one.child else 0), error)
                continue
            if ended is None:
                continue
            if ended.code in (None, ExitCode.PLAN_FOUND) or entrant.log.is_exhausted(ended.code or 0):
                return Finish(entrant, ended.code)
            self._drop(entrant, entrant.search.failure(ended))
        return None

    def stop(self) -> None:
        for entrant in self._left:
            entrant.stop()

    def _drop(self, entrant: Entrant, error: Exception) -> None:
        entrant.stop()
        self._left.remove(entrant)
        if not self._left or (entrant.search == self._essential and not isinstance(error, OutOfMemory)):
            raise error
