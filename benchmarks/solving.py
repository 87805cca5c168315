"""How long a whole front takes, against a reference measured in the same run."""

import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import networkx as nx

from planning_core import Navigation, Savings, pareto_front, random_city, random_savings, solve
from planning_core.methods.catalog import ORDERS

from .result_rows import Row, duration, medians, within

PEAK_MEMORY = """
import resource, sys
from dataclasses import replace
from planning_core import pareto_front, random_city, random_savings
for metric in {metrics}:
    assert pareto_front({scenario}, metric).status == "optimal"
if sys.platform == "darwin":
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
else:  # on Linux that figure starts from the parent's
    print(int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) / 2**10)
"""


def scenarios() -> dict[str, Navigation | Savings]:
    return {
        "city-100": random_city(100, 100, levels=9),
        "city-100-levels": random_city(50, 50, levels=100, walls=0),
        "five-years": replace(random_savings(60), target=24_000),
        "one-year": replace(random_savings(12, most_steps=14), target=3000),
        "five-years at 4%": replace(random_savings(60), target=27_000, interest=4),
        "whole-dollars": random_savings(12, step=1, most_steps=2000),
    }


def measure() -> Iterator[Row]:
    yield from fronts(scenarios())
    yield from growth(*(_cities(side) for side in (316, 100)))
    yield peak_memory("city-316", "random_city(316, 316, levels=9)", "range", "delta", "count", "changes")
    yield peak_memory(
        "ten years at 4%", "replace(random_savings(120), interest=4)", "range", "delta", "changes"
    )
    yield from against_weighted()
    yield many_levels()


def fronts(cases: dict[str, Navigation | Savings]) -> Iterator[Row]:
    city = cases["city-100"]
    assert isinstance(city, Navigation)
    allowed = {
        ("city-100", "range"): 1,
        ("city-100", "delta"): 1,
        ("city-100", "count"): 5,
        ("city-100", "changes"): 3,
        ("city-100-levels", "range"): 5,
        ("city-100-levels", "delta"): 5,
        ("five-years", "range"): 10,
        ("five-years", "delta"): 10,
        ("five-years", "changes"): 3,
        ("one-year", "count"): 10,
        ("five-years at 4%", "range"): 5,
        ("five-years at 4%", "delta"): 5,
        ("five-years at 4%", "changes"): 15,
        ("whole-dollars", "range"): 10,
        ("whole-dollars", "changes"): 10,
    }
    for (name, metric), times in allowed.items():
        ours, theirs = medians([partial(_fronts, [cases[name]], metric), partial(networkx_route, city)])
        yield within(f"{name}, {metric}", ours, theirs, "NetworkX", times)


def growth(large: Sequence[Navigation], small: Sequence[Navigation]) -> Iterator[Row]:
    """Over several cities, because one city's time depends much on how many points its front has."""
    for metric in "range", "delta", "count":
        more, less = medians([partial(_fronts, cities, metric) for cities in (large, small)], rounds=3)
        yield within(f"city-316, {metric}", more / len(large), less / len(small), "city-100", 15)


def peak_memory(name: str, scenario: str, *metrics: str) -> Row:
    script = PEAK_MEMORY.format(scenario=scenario, metrics=metrics)
    megabytes = float(subprocess.check_output([sys.executable, "-c", script]))
    return Row(f"{name}, peak memory of the process", f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500)


def against_weighted() -> Iterator[Row]:
    """Both methods get the blind heuristic here, as the engine picks it by the original task."""
    cities = _cities(30)

    def weighted(metric: str) -> None:
        for city in cities:
            for order in ORDERS:
                assert solve(city, metric, order=order, method="weighted").status == "optimal"

    for metric in "range", "delta":
        front, ends = medians(
            [partial(_fronts, cities, metric, "fast-downward"), partial(weighted, metric)], rounds=1
        )
        yield Row(
            f"three 30×30 cities on Fast Downward, {metric}",
            f"{duration(front)}, {ends / front:.1f}× faster than the weighted ends ({duration(ends)})",
            "at least 5×",
            ends / front >= 5,
        )


def many_levels() -> Row:
    """Count is NP-hard, so this compares what two seconds show with what a longer search finds."""
    city = scenarios()["city-100-levels"]
    early, late = (pareto_front(city, "count", time_limit=seconds).plans for seconds in (2, 20))
    return Row(
        "city-100-levels, count, unproven",
        f"after 2 s, {len(early)} plans down to {early[-1].dispersion} levels; "
        f"after 20 s, {len(late)} down to {late[-1].dispersion}",
    )


def networkx_route(city: Navigation) -> float:
    """The reference: build the grid's graph, and find one cheapest route."""
    graph = nx.DiGraph()
    cost = {(r, c): x for r, row in enumerate(city.grid) for c, x in enumerate(row) if x is not None}
    graph.add_weighted_edges_from(
        ((r, c), beside, cost[beside])
        for r, c in cost
        for beside in ((r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1))
        if beside in cost
    )
    return nx.single_source_dijkstra(graph, city.start, city.goal)[0]


def _cities(side: int) -> list[Navigation]:
    return [random_city(side, side, levels=9, seed=seed) for seed in range(3)]


def _fronts(scenarios: Sequence[Navigation | Savings], metric: str, engine: str = "auto") -> None:
    for scenario in scenarios:
        assert pareto_front(scenario, metric, engine=engine).status == "optimal"
