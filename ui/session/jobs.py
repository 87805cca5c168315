"""Work that runs beside the page, so that using the page neither waits for it nor restarts it."""

import logging
import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from planning_core import EvenplanError, PlannerError, Progress
from planning_core.runtime import Listener

T = TypeVar("T")


class _Cancelled(Exception):
    pass


class Job(Generic[T]):
    """Runs `work` in a thread until it ends, is cancelled, or is no longer `wanted`."""

    def __init__(self, work: Callable[[Listener], T], wanted: Callable[[], bool]) -> None:
        self.progress = Progress(0, "Starting", ())
        self.result: T | None = None
        self.error: EvenplanError | None = None
        self.cancelled = self.abandoned = False
        self._wanted, self._ended = wanted, threading.Event()
        threading.Thread(target=self._run, args=(work,), name="evenplan-job", daemon=True).start()

    @property
    def running(self) -> bool:
        return not (self._ended.is_set() or self.cancelled)

    def wait(self, seconds: float) -> None:
        self._ended.wait(seconds)

    def cancel(self) -> None:
        self.cancelled = self.running or self.cancelled

    def _listen(self, progress: Progress) -> None:
        self.abandoned = not self._wanted()
        if self.cancelled or self.abandoned:
            raise _Cancelled
        self.progress = progress

    def _run(self, work: Callable[[Listener], T]) -> None:
        try:
            self.result = work(self._listen)
        except _Cancelled:
            pass
        except EvenplanError as error:
            self.error = type(error)(str(error))  # without the traceback, which holds the whole task
        except Exception as error:  # a thread has nobody else to tell
            logging.getLogger(__name__).exception("A solve failed")
            self.error = PlannerError(f"The solve failed unexpectedly: {error!r}.")
        finally:
            self._ended.set()
