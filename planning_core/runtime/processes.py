"""Run planners as child processes that never outlive their limits, their caller or this program."""

import atexit
import math
import os
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil

from ..model.errors import OutOfMemory
from . import core_slots
from .child_process import Child, Exit, kill, living
from .watch import Watch

LOW_PRIORITY = getattr(psutil, "IDLE_PRIORITY_CLASS", 15)
MEASURE_EVERY = 0.1  # seconds between looks at a child's memory
# A paused process uses no time, so it would never reach its CPU limit. This shell reads lists of processes
# until its input ends, which happens only if this program is killed outright, and then kills the last list.
REAPER = ["/bin/sh", "-c", "while read now; do last=$now; done; kill -KILL $last"]

_folders: set[Path] = set()
_is_serving = threading.Event()


def yield_to_pages() -> None:
    """From now on a slow planner gets only the CPU time that this program and quick planners leave."""
    _is_serving.set()


@contextmanager
def private_folder() -> Iterator[Path]:
    folder = Path(tempfile.mkdtemp(prefix="evenplan-"))
    _folders.add(folder)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
        _folders.discard(folder)


def run(
    command: Sequence[str],
    folder: Path,
    watch: Watch,
    *,
    stdin: Path | None = None,
    on_line: Callable[[str], bool] = lambda line: False,
) -> Exit:
    """Run `command` in `folder` until it ends, `on_line` returns True, or a limit is reached."""
    with Team(watch) as team:
        ended = team.advance(team.start(command, folder, stdin, on_line), math.inf)
    assert ended
    return ended


class Team:
    """Processes that share one slot and one memory limit, by taking turns."""

    def __init__(self, watch: Watch) -> None:
        self._watch, self._slot = watch, ExitStack()
        self._members: list[Child] = []
        self._running: Child | None = None
        self._reaper: psutil.Popen | None = None
        self._is_quick = True

    def __enter__(self) -> "Team":
        self._slot.enter_context(core_slots.quick.hold(self._watch))
        self._started = self._measured = time.monotonic()
        return self

    def __exit__(self, *_: object) -> None:
        with self._slot:
            if self._reaper:
                kill(self._reaper)
                self._reaper.stdin.close()
            for child in self._members:
                child.close()

    def start(
        self, command: Sequence[str], folder: Path, stdin: Path | None, on_line: Callable[[str], bool]
    ) -> Child:
        self.pause()
        self._running = child = Child(command, folder, stdin, on_line, self._watch.remaining)
        self._members.append(child)
        self._tell_reaper()
        self._give_way(child)
        return child

    def advance(self, child: Child, seconds: float) -> Exit | None:
        """Give the child a turn. It goes on running until another gets one."""
        self._resume(child)
        began = self._watch.elapsed
        while (ended := child.poll()) is None and (spent := self._watch.elapsed - began) < seconds:
            self._watch.check()
            if time.monotonic() - self._measured > MEASURE_EVERY:
                self._check_memory(child)
            if self._is_quick and time.monotonic() - self._started > core_slots.QUICK_SECONDS:
                self._move_to_slow_slot(child)
            time.sleep(min(0.01, 0.0005 + spent / 30))
        return ended

    def end(self, child: Child) -> None:
        self._members.remove(child)
        self._tell_reaper()
        child.close()
        if child is self._running:
            self._running = None

    def pause(self) -> None:
        if self._running is None:
            return
        if self._reaper is None and os.name == "posix":
            with suppress(OSError):
                quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
                self._reaper = psutil.Popen(REAPER, bufsize=0, stdin=subprocess.PIPE, **quiet)
                living.add(self._reaper)
        self._tell_reaper()
        self._running.apply(psutil.Process.suspend)
        self._running = None

    def _resume(self, child: Child) -> None:
        if child is not self._running:
            self.pause()
            child.apply(psutil.Process.resume)
            self._running = child

    def _move_to_slow_slot(self, running: Child) -> None:
        self._is_quick = False
        running.measure()
        self.pause()
        for child in self._members:
            self._give_way(child)
        self._slot.close()
        self._slot.enter_context(core_slots.slow.hold(self._watch))
        self._resume(running)

    def _give_way(self, child: Child) -> None:
        if _is_serving.is_set() and not self._is_quick:
            child.apply(lambda process: process.nice(LOW_PRIORITY))

    def _tell_reaper(self) -> None:
        if self._reaper:
            ids = (str(process.pid) for child in self._members for process in child.family)
            with suppress(OSError):
                self._reaper.stdin.write(f"{' '.join(ids)}\n".encode())

    def _check_memory(self, running: Child) -> None:
        running.measure()
        self._tell_reaper()
        self._measured = time.monotonic()
        if sum(child.bytes for child in self._members) > self._watch.megabytes * 2**20:
            raise OutOfMemory(f"The memory limit of {self._watch.megabytes:g} MB was reached.")


@atexit.register
def end_all() -> None:
    """End the planners and remove the folders of threads that will not get to do so themselves."""
    for child in list(living):
        kill(child)
    for folder in list(_folders):
        shutil.rmtree(folder, ignore_errors=True)
