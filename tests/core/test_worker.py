"""Calling a function in a worker process."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import psutil
import pytest

from planning_core.model.errors import InputError, OutOfTime, PlannerError
from planning_core.runtime.watch import Watch
from planning_core.runtime.worker import Worker, WorkerCrashed, call_in_worker, solve_in_worker
from tests.support import eventually

pytestmark = pytest.mark.slow


def count_to_three(send):
    for number in 1, 2, 3:
        print("an unfinished line", end="")
        send(number)
    return "done"


def refuse():
    raise InputError("No.")


def divide_by_zero(on_progress=None):
    return 1 / 0


def touch_and_sleep(path):
    Path(path).touch()
    time.sleep(600)


def test_every_message_arrives_in_order_before_the_result(scratch):
    received = []
    assert call_in_worker(count_to_three, Watch(), received.append) == "done"
    assert received == [1, 2, 3] and not list(scratch.iterdir())


def test_a_call_ends_at_the_time_limit():
    with pytest.raises(OutOfTime):
        call_in_worker(partial(time.sleep, 600), Watch(0.3))


def test_a_crashed_solve_names_its_exception():
    with pytest.raises(PlannerError, match="failed unexpectedly: ZeroDivisionError"):
        solve_in_worker(divide_by_zero, Watch())


def test_a_worker_outlasts_a_refusal_and_is_replaced_after_a_crash(scratch):
    with Worker() as worker:
        first = worker.call(os.getpid)
        with pytest.raises(InputError, match="No"):
            worker.call(refuse)
        assert worker.call(os.getpid) == first
        with pytest.raises(WorkerCrashed, match="exit code 7"):
            worker.call(partial(os._exit, 7))
        second = worker.call(os.getpid)
    assert second != first and not psutil.pid_exists(second) and not list(scratch.iterdir())


def test_closing_a_worker_ends_the_call_under_way(tmp_path):
    with ThreadPoolExecutor(1) as threads, Worker() as worker:
        call = threads.submit(worker.call, partial(touch_and_sleep, tmp_path / "started"))
        eventually((tmp_path / "started").exists)
    assert isinstance(call.exception(), WorkerCrashed)


def test_a_reusable_worker_sees_what_the_calling_script_registered(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from planning_core.methods.catalog import METRICS\n"
        "from planning_core.runtime.worker import Worker\n"
        "METRICS['mine'] = METRICS['range']\n"
        "def has_mine(): return 'mine' in METRICS\n"
        "if __name__ == '__main__':\n"
        "    with Worker() as worker: print(worker.call(has_mine))\n"
    )
    assert subprocess.check_output([sys.executable, script], text=True).strip() == "True"
