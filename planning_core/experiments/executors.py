"""Where trials run: in local processes or on a Dask cluster. Both are plain executors."""

import multiprocessing
import os
import queue
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from typing import NamedTuple

from ..model.errors import InputError, PlannerError
from ..runtime import processes
from .results_file import Record
from .trial import Trial, run_trial

CONNECT_SECONDS = 10


class Workers(NamedTuple):
    submit: Callable[[Trial], Future[Record]]
    capacity: Callable[[], int]  # how many trials to keep under way
    require_alive: Callable[[], None] = lambda: None


@contextmanager
def local(jobs: int) -> Iterator[Workers]:
    """Each worker is a pool of one, because a pool fails all its work when any process dies."""
    if jobs < 1:
        raise InputError(f"The number of jobs must be at least 1, not {jobs}.")
    everyone = [_LocalWorker() for _ in range(jobs)]
    idle: queue.SimpleQueue[_LocalWorker] = queue.SimpleQueue()
    for worker in everyone:
        idle.put(worker)

    def run(trial: Trial) -> Record:
        worker = idle.get()
        try:
            return worker.run(trial)
        finally:
            idle.put(worker)

    with ThreadPoolExecutor(jobs) as threads:
        try:
            yield Workers(lambda trial: threads.submit(run, trial), lambda: jobs)
        finally:
            for worker in everyone:
                worker.stop()


class _LocalWorker:
    def __init__(self) -> None:
        self._start()

    def _start(self) -> None:
        self._pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
        self._pid = self._pool.submit(_prepare).result()

    def run(self, trial: Trial) -> Record:
        try:
            running = self._pool.submit(run_trial, trial)
        except BrokenProcessPool:  # it died in an earlier trial
            self._start()
            running = self._pool.submit(run_trial, trial)
        return running.result()

    def stop(self) -> None:
        for child in multiprocessing.active_children():
            if child.pid == self._pid:
                child.terminate()
        self._pool.shutdown()


def _prepare() -> int:
    def leave(*_: object) -> None:
        processes.end_all()
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    signal.signal(signal.SIGTERM, leave)
    return os.getpid()


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    """Dask reruns the trials of a worker that is lost. A trial carries its files, so no disk is shared."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: install Evenplan with its [cluster] extra.") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {address}: {error}") from None

    def require_alive() -> None:
        if client.status != "running":
            raise PlannerError("The Dask scheduler was lost. Run the same command again to resume.")

    def capacity() -> int:
        with suppress(OSError, AttributeError, RuntimeError):
            return 2 * max(1, sum(client.nthreads().values()))
        return 0

    with client:
        executor = client.get_executor(pure=False)
        yield Workers(lambda trial: executor.submit(run_trial, trial), capacity, require_alive)
