"""Run a heavy solve in a process of its own, where it takes a planner's slot and memory limit."""

import pickle
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ..model.answer import Plan, Progress
from ..model.errors import EvenplanError, OutOfMemory, PlannerError
from . import processes
from .watch import Watch

NEWS = "evenplan: "
NEWS_EVERY = 0.4  # seconds
LONGEST_TICK = 0.5  # seconds; a longer gap between two looks at the clock was a pause for a slot

T = TypeVar("T")


def run_apart(work: Callable[..., T], watch: Watch) -> T:
    """`work` must pickle, and take `on_progress`.

    `watch.plans` gives what it has found, also after a limit has ended it.
    """
    with processes.private_folder() as folder:
        _save(folder / "work", work)

        def on_line(line: str) -> bool:
            if line.startswith(NEWS):
                progress: Progress = _load(folder / "progress")
                watch.message, watch.plans = progress.message, lambda: progress.plans
            return False

        command = [sys.executable, "-c", f"from {__name__} import main; main()"]
        ended = processes.run(command, folder, watch, on_line=on_line)
        if ended.code:
            last = ended.output.strip().rpartition("\n")[2] or f"exit code {ended.code}"
            raise PlannerError(f"The solve failed unexpectedly: {last}.")
        result = _load(folder / "result")
    if isinstance(result, EvenplanError):
        raise result
    return result


def main() -> None:
    Watch.clock = _WakingTime()
    try:
        result = _load(Path("work"))(on_progress=_Reporter())
    except EvenplanError as error:
        result = error
    except MemoryError:
        result = OutOfMemory("The machine ran out of memory.")
    _save(Path("result"), result)


class _WakingTime:
    """A clock that leaves out the time for which this process was paused."""

    def __init__(self) -> None:
        self._last, self._seconds = time.monotonic(), 0.0

    def __call__(self) -> float:
        before, self._last = self._last, time.monotonic()
        self._seconds += min(self._last - before, LONGEST_TICK)
        return self._seconds


class _Reporter:
    def __init__(self) -> None:
        self._due = 0.0
        self._told: tuple[str, tuple[Plan, ...]] = "", ()

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() > self._due and (progress.message, progress.plans) != self._told:
            _save(Path("progress"), progress)
            print(NEWS, flush=True)
            self._due, self._told = time.monotonic() + NEWS_EVERY, (progress.message, progress.plans)


def _save(path: Path, value: object) -> None:
    """In one step, so that the other process never reads half of it."""
    (draft := path.with_suffix(".new")).write_bytes(pickle.dumps(value))
    draft.replace(path)


def _load(path: Path) -> Any:
    return pickle.loads(path.read_bytes())
