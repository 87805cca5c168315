"""A real Dask scheduler and two workers, on loopback."""

import os
import subprocess
import sys
from contextlib import ExitStack, suppress

import psutil
import pytest

from benchmarks.app_driver import free_port
from planning_core.experiments.results_file import parse_results
from planning_core.files.raw.text import read_file
from tests.support import children, eventually

pytest.importorskip("distributed")
pytestmark = pytest.mark.slow


@pytest.mark.downward
def test_a_run_outlasts_a_worker_that_is_killed(suite, tmp_path, fake_planner, scratch):
    port, out = free_port(), tmp_path / "results.jsonl"
    address = f"tcp://127.0.0.1:{port}"
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(module, *arguments, **options):
            command = [sys.executable, "-m", module, *map(str, arguments)]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, **options))
            stack.callback(process.kill)
            return process

        def worker():
            options = "--nthreads", 1, "--no-nanny", *local
            return start("distributed.cli.dask_worker", address, *options, cwd=scratch, env=dict(os.environ))

        start("distributed.cli.dask_scheduler", "--port", port, *local)
        # Only the first worker gets a planner that hangs, so it is sure to die in the middle of a run.
        healthy = dict(os.environ)
        fake_planner("exec sleep 600")
        doomed = worker()
        # The tasks' paths are relative, so they mean nothing in the workers' folder.
        options = (
            "--scheduler",
            address,
            "--out",
            out,
            "--time-limit",
            300,
            "--configs",
            "plain",
            "bounded-range-*",
        )
        bench = start("planning_core", "bench", suite.name, *options, cwd=suite.parent, env=healthy)
        (hanging,) = eventually(lambda: children(doomed.pid, ["sleep"]))
        with pytest.MonkeyPatch.context() as patch:
            patch.delenv("EVENPLAN_DOWNWARD")
            worker()
        eventually(lambda: out.read_text().count("solved"))
        doomed.kill()
        with suppress(psutil.Error):
            hanging.kill()
        assert bench.wait(120) == 0

    records = parse_results(read_file(out)).records
    assert len(records) == 6 and all(record.solved for record in records.values())
