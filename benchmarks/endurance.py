"""What is left after 500 solves and cancellations in one process, and how soon a planner ends."""

import gc
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from time import perf_counter
from unittest.mock import patch

import psutil

from planning_core import Progress, pareto_front, random_city, random_savings

from .hard_tasks import hard_task
from .result_rows import Row, duration

SOLVES, WARM_UP = 500, 50


class Cancelled(Exception):
    pass


def measure() -> Iterator[Row]:
    process, delays, sizes, objects = psutil.Process(), list[float](), [], []
    before = set(process.children(recursive=True))
    with tempfile.TemporaryDirectory() as folder, patch.object(tempfile, "tempdir", folder):
        for seeds in range(WARM_UP), range(WARM_UP, WARM_UP + SOLVES):
            for seed in seeds:
                delays += _solve_or_cancel(seed)
            gc.collect()
            sizes.append(process.memory_info().rss / 2**20)
            objects.append(len(gc.get_objects()))
        files, children = (
            len(list(Path(folder).iterdir())),
            len(set(process.children(recursive=True)) - before),
        )
    left = f"{children} child processes, {files} temporary files"
    yield Row(f"left after {SOLVES} solves, 40% of them cancelled", left, "none", not children + files)
    more = objects[1] - objects[0]
    yield Row("Python objects gained", str(more), "under 100", more < 100)
    growth = sizes[1] / sizes[0]
    measured = f"{sizes[1]:.0f} MB, {growth:.2f}× that before"
    yield Row("resident memory after them", measured, "at most 1.05×", growth <= 1.05)
    yield Row(
        "from a cancellation to no planner, at worst", duration(max(delays)), "500 ms", max(delays) < 0.5
    )


def _solve_or_cancel(seed: int) -> list[float]:
    metric, city = ("range", "delta", "count")[seed % 3], random_city(10, 10, levels=4, seed=seed)
    match seed % 5:
        case 0:
            pareto_front(city, metric, engine="fast-downward")
        case 1:
            pareto_front(random_savings(12, seed=seed), metric, engine="graph")
        case 2:
            pareto_front(city, metric, engine="pyperplan")
        case kind:
            wish = perf_counter() + 0.02 * (seed % 23)

            def cancel(_: Progress) -> None:
                if perf_counter() > wish:
                    raise Cancelled

            large = hard_task() if kind == 3 else random_city(60, 60, levels=30, seed=seed)
            with suppress(Cancelled):
                pareto_front(large, metric, engine="fast-downward", on_progress=cancel)
            return [perf_counter() - wish]
    return []
