"""Run a planner as a child process that never outlives its limits, its caller or this program."""

import atexit
import shutil
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from ..model.errors import OutOfMemory, PlannerError
from . import slots
from .watch import Watch

KEPT_OUTPUT = 20_000  # characters from the end of a child's output
LOW_PRIORITY = getattr(psutil, "IDLE_PRIORITY_CLASS", 15)
MEASURE_EVERY = 0.1  # seconds between looks at a child's memory

_children: set[psutil.Popen] = set()
_folders: set[Path] = set()
_is_serving = threading.Event()


class Exit(NamedTuple):
    code: int | None  # None when the caller's `on_line` stopped the child
    output: str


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
    log = folder / "output.log"
    with ExitStack() as slot, ExitStack() as cleanup:
        slot.enter_context(slots.quick.hold(watch))
        child = _start(command, folder, log, stdin, watch)
        cleanup.callback(_kill, child)
        reader = cleanup.enter_context(log.open(encoding="utf-8", errors="replace"))
        started = measured = time.monotonic()
        output, unfinished, is_quick = "", "", True
        while True:
            code, text = child.poll(), reader.read()
            output = (output + text)[-KEPT_OUTPUT:]
            *lines, unfinished = (unfinished + text).split("\n")
            enough = any(on_line(line) for line in lines)
            if code is not None or enough:
                return Exit(None if enough else code, output)
            watch.check()
            now = time.monotonic()
            if now - measured > MEASURE_EVERY:
                measured = now
                _check_memory(child, watch)
            if is_quick and now - started > slots.QUICK_SECONDS:
                is_quick = False
                _for_tree(child, psutil.Process.suspend)
                if _is_serving.is_set():
                    _for_tree(child, lambda process: process.nice(LOW_PRIORITY))
                slot.close()
                slot.enter_context(slots.slow.hold(watch))
                _for_tree(child, psutil.Process.resume)
            time.sleep(min(0.01, 0.0005 + (now - started) / 30))


def _start(command: Sequence[str], folder: Path, log: Path, stdin: Path | None, watch: Watch) -> psutil.Popen:
    with ExitStack() as files:
        source = files.enter_context(stdin.open("rb")) if stdin else subprocess.DEVNULL
        sink = files.enter_context(log.open("wb"))
        try:
            child = psutil.Popen(command, cwd=folder, stdin=source, stdout=sink, stderr=subprocess.STDOUT)
        except OSError as error:
            raise PlannerError(f"The planner {command[0]} could not be started: {error.strerror}.") from error
    _children.add(child)
    if hasattr(child, "rlimit"):
        # A backstop for the one case that polling cannot cover: this program being killed outright.
        seconds = min(int(2 * watch.remaining) + 5, 2**31 - 1)
        with suppress(psutil.Error, OSError):
            child.rlimit(psutil.RLIMIT_CPU, (seconds, seconds))
    return child


def _for_tree(child: psutil.Popen, act: Callable[[psutil.Process], object]) -> None:
    """Act on a child and its descendants, any of which may have just ended."""
    with suppress(psutil.Error):
        for process in [child, *child.children(recursive=True)]:
            with suppress(psutil.Error):
                act(process)


def _check_memory(child: psutil.Popen, watch: Watch) -> None:
    sizes: list[int] = []
    _for_tree(child, lambda process: sizes.append(process.memory_info().rss))
    if sum(sizes) > watch.megabytes * 2**20:
        raise OutOfMemory(f"The memory limit of {watch.megabytes:g} MB was reached.")


def _kill(child: psutil.Popen) -> None:
    if child.poll() is None:
        _for_tree(child, psutil.Process.suspend)  # or it could start another child meanwhile
        _for_tree(child, psutil.Process.kill)
        child.wait()
    _children.discard(child)


@atexit.register
def end_all() -> None:
    """End the planners and remove the folders of threads that will not get to do so themselves."""
    for child in list(_children):
        _kill(child)
    for folder in list(_folders):
        shutil.rmtree(folder, ignore_errors=True)
