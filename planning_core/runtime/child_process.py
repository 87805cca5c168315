"""One child process, with any descendants: start it, read it, pause it, measure it and kill it."""

import subprocess
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from ..model.errors import PlannerError

KEPT_OUTPUT = 20_000  # characters from the end of a child's output

living: set[psutil.Popen] = set()


class Exit(NamedTuple):
    code: int | None  # None when the caller's `on_line` stopped the child
    output: str


class Child:
    def __init__(
        self,
        command: Sequence[str],
        folder: Path,
        stdin: Path | None,
        on_line: Callable[[str], bool],
        seconds: float,
    ) -> None:
        log = folder / "output.log"
        self._process = _start(command, folder, log, stdin, seconds)
        self._log, self._on_line = log.open(encoding="utf-8", errors="replace"), on_line
        self._output = self._unfinished = ""
        self.family: list[psutil.Process] = [self._process]  # with its descendants, as last measured
        self.bytes = 0

    def poll(self) -> Exit | None:
        code, text = self._process.poll(), self._log.read()
        self._output = (self._output + text)[-KEPT_OUTPUT:]
        *lines, self._unfinished = (self._unfinished + text).split("\n")
        if any(self._on_line(line) for line in lines):
            return Exit(None, self._output)
        return None if code is None else Exit(code, self._output)

    def measure(self) -> None:
        self.family, sizes = _family(self._process), list[int]()
        self.apply(lambda process: sizes.append(process.memory_info().rss))
        self.bytes = sum(sizes)

    def apply(self, act: Callable[[psutil.Process], object]) -> None:
        _for_each(self.family, act)

    def close(self) -> None:
        kill(self._process)
        self._log.close()


def kill(child: psutil.Popen) -> None:
    if child.poll() is None:
        _for_each(_family(child), psutil.Process.suspend)  # or it could start another child meanwhile
        _for_each(_family(child), psutil.Process.kill)
        child.wait()
    living.discard(child)


def _start(
    command: Sequence[str], folder: Path, log: Path, stdin: Path | None, seconds: float
) -> psutil.Popen:
    with ExitStack() as files:
        source = files.enter_context(stdin.open("rb")) if stdin else subprocess.DEVNULL
        sink = files.enter_context(log.open("wb"))
        try:
            child = psutil.Popen(command, cwd=folder, stdin=source, stdout=sink, stderr=subprocess.STDOUT)
        except OSError as error:
            raise PlannerError(f"The planner {command[0]} could not be started: {error.strerror}.") from error
    living.add(child)
    if hasattr(child, "rlimit"):
        # A backstop for the one case that polling cannot cover: this program being killed outright.
        limit = min(int(2 * seconds) + 5, 2**31 - 1)
        with suppress(psutil.Error, OSError):
            child.rlimit(psutil.RLIMIT_CPU, (limit, limit))
    return child


def _family(child: psutil.Popen) -> list[psutil.Process]:
    with suppress(psutil.Error):
        return [child, *child.children(recursive=True)]
    return [child]


def _for_each(family: list[psutil.Process], act: Callable[[psutil.Process], object]) -> None:
    """Any of them may have just ended."""
    for process in family:
        with suppress(psutil.Error):
            act(process)
