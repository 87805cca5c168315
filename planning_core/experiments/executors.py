"""Where trials run: in local worker processes, or on a Dask cluster."""

import queue
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import NamedTuple

from ..model.errors import InputError, PlannerError
from ..runtime.worker import Worker
from .results_file import Record
from .trial import Trial, run_trial

CONNECT_SECONDS = 10


class Workers(NamedTuple):
    """What the runner needs of a place that runs trials."""

    submit: Callable[[Trial], Future[Record]]
    capacity: Callable[[], int]  # how many trials to keep under way
    require_alive: Callable[[], None] = lambda: None  # raises `PlannerError` if no trial can finish any more


@contextmanager
def local(jobs: int) -> Iterator[Workers]:
    """Yield `jobs` local worker processes. If one dies, only its current trial is lost."""
    if jobs < 1:
        raise InputError(f"The number of jobs must be at least 1, not {jobs}.")
    idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()

    def run_on_idle_worker(trial: Trial) -> Record:
        worker = idle.get()
        try:
            return worker.call(partial(run_trial, trial))
        finally:
            idle.put(worker)

    # The workers are closed first, which releases the threads that still wait for a trial.
    with ThreadPoolExecutor(jobs) as threads, ExitStack() as workers:
        for _ in range(jobs):
            idle.put(workers.enter_context(Worker()))
        yield Workers(submit=lambda trial: threads.submit(run_on_idle_worker, trial), capacity=lambda: jobs)


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    """Yield the workers of the Dask scheduler at `address`.

    Dask reruns the trials of a worker that is lost. A trial carries its files, so no disk is shared.
    """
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
        """Return two trials a thread, or 0 while the scheduler cannot be asked."""
        with suppress(OSError, AttributeError, RuntimeError):
            return 2 * max(1, sum(client.nthreads().values()))
        return 0

    with client:
        executor = client.get_executor(pure=False)
        yield Workers(lambda trial: executor.submit(run_trial, trial), capacity, require_alive)
