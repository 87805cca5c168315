"""The paper's analyses of a set of results, as plain numbers."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from .configs import (
    ALL_COLUMNS,
    BENCH_METRICS,
    COLUMNS,
    CONFIGS,
    ENUMERATE,
    PAPER_METRICS,
    PLAIN,
    PLAIN_OF,
    Config,
)
from .results_file import STDEV, Record, Results

Runs = dict[str, Record]  # of one task, by configuration
SUITES = {"pddl": "PDDL", "generated": "generated"}


class Share(NamedTuple):
    solved: int
    of: int

    @property
    def percent(self) -> str:
        return f"{self.solved / self.of:.0%}"

    def __str__(self) -> str:
        return f"{self.percent} ({self.solved})" if self.of else "-"


class Ratios(NamedTuple):
    """A zero optimum has no ratio: matching it counts as 1, and missing it is counted apart."""

    values: list[float]
    missed_zeros: int


def configs_run(results: Results) -> list[str]:
    run = {record.config for record in results.records.values()}
    return [name for name in CONFIGS if name in run]


def columns(results: Results) -> list[tuple[str, str]]:
    """The paper's six pairs of metric and order, and any others that were run."""
    run = {CONFIGS[name][1:] for name in configs_run(results)}
    return [column for column in ALL_COLUMNS if column in COLUMNS or column in run]


def config_for(method: str, metric: str, order: str) -> str:
    """Listing all optimal plans answers for each of the paper's metrics at once, with cost first."""
    is_listing = (method, order) == (ENUMERATE, "cost") and metric in PAPER_METRICS
    return method if is_listing else Config(method, metric, order).name


def share(results: Results, suite: str, config: str) -> Share:
    """Of the tasks that plain planning solved and `config` was run on, those that it solved too."""
    tasks = [runs for runs in results.by_task(suite).values() if _solved(runs, PLAIN) and config in runs]
    return Share(sum(runs[config].solved for runs in tasks), len(tasks))


def plain_solved(results: Results, suite: str) -> int:
    return _total(results, suite, PLAIN).solved


def tasks_tried(results: Results, suite: str, method: str) -> int:
    """How many of the tasks that plain planning solved the method was run on."""
    return max(share(results, suite, config_for(method, *column)).of for column in ALL_COLUMNS)


def overall(results: Results, suite: str, methods: Sequence[str]) -> dict[str, Share]:
    """Each method's share over all the metrics and orders that every method with any runs was run on."""
    rows = [{c: share(results, suite, Config(method, *c).name) for c in ALL_COLUMNS} for method in methods]
    run = {method: row for method, row in zip(methods, rows, strict=True) if any(s.of for s in row.values())}
    common = [column for column in ALL_COLUMNS if all(row[column].of for row in run.values())]
    if not common and len(run) > 1:
        return overall(results, suite, list(run)[:-1])
    return {m: Share(*map(sum, zip(*(row[c] for c in common), strict=True))) for m, row in run.items()}


def totals(results: Results, suite: str) -> dict[str, list[Share]]:
    """For each method that ran: the tasks solved by plain planning with its searches, then in each column."""
    found = {}
    for method, plain in PLAIN_OF.items():
        counts = [_total(results, suite, config_for(method, *column)) for column in columns(results)]
        if any(part.of for part in counts):
            base = plain if CONFIGS[plain].applies_to(suite) else PLAIN
            found[method] = [_total(results, suite, base), *counts]
    return found


def _total(results: Results, suite: str, config: str) -> Share:
    """Of the tasks that `config` was run on, those that it solved."""
    solved = [r.solved for r in results.records.values() if (r.suite, r.config) == (suite, config)]
    return Share(sum(solved), len(solved))


def share_table(results: Results) -> list[list[str]]:
    """A row for each suite and method, under a row of headings."""
    shown = columns(results)
    rows = [["", *map(_heading, shown)]]
    for suite, label in SUITES.items():
        for method in PLAIN_OF:
            shares = [share(results, suite, config_for(method, *column)) for column in shown]
            if tasks := max(part.of for part in shares):
                rows.append([f"{method}, {tasks} {label} tasks", *map(str, shares)])
    return rows


def totals_table(results: Results) -> list[list[str]]:
    """Every task solved, beside what plain planning solves with the same searches."""
    rows = [["", "plain", *map(_heading, columns(results))]]
    for suite, label in SUITES.items():
        for method, counts in totals(results, suite).items():
            cells = (str(solved) if of else "-" for solved, of in counts)
            rows.append([f"{method}, {max(of for _, of in counts[1:])} {label} tasks", *cells])
    return rows


def _heading(column: tuple[str, str]) -> str:
    return f"{column[0]} {'c,d' if column[1] == 'cost' else 'd,c'}"


def coverage(results: Results) -> dict[str, Counter[str]]:
    """For each domain, the tasks solved by each configuration that ran, and their number under "tasks"."""
    domains: dict[str, Counter[str]] = defaultdict(Counter)
    for (domain, _), runs in results.by_task().items():
        domains[domain].update({"tasks": 1} | {name: int(record.solved) for name, record in runs.items()})
    return dict(sorted(domains.items()))


def action_costs(results: Results) -> dict[str, tuple[int, Counter[float]]]:
    """For each domain, the most different costs in one task, and in how many tasks each cost appears."""
    lists = defaultdict(list)
    for record in results.records.values():
        if record.action_costs:
            lists[record.domain].append(record.action_costs)
    found = {
        domain: (max(map(len, tasks)), Counter(c for t in tasks for c in t))
        for domain, tasks in lists.items()
    }
    return dict(sorted(found.items(), key=lambda item: item[1][0]))


def time_overhead(results: Results, configs: Sequence[str]) -> dict[str, list[float]]:
    """T(X) / T(plain), on the tasks that all of `configs` solved."""
    common = [runs for runs in results.by_task().values() if all(_solved(runs, c) for c in (PLAIN, *configs))]
    return {c: [runs[c].seconds / max(runs[PLAIN].seconds, 0.001) for runs in common] for c in configs}


def optimum(runs: Runs, metric: str, order: str) -> Record | None:
    """A proven optimum for this metric and order, by whichever method found one."""
    names = (Config(method, metric, order).name for method in ("bounded", "symk", "auto", "weighted"))
    return next((runs[name] for name in names if _solved(runs, name) and runs[name].proven), None)


def suboptimality(results: Results, metric: str, order: str) -> Ratios:
    """The plain plan's dispersion over the optimal one."""
    return _ratios(
        [
            (runs[PLAIN].dispersion[metric], best.dispersion[metric])
            for runs in results.by_task().values()
            if _solved(runs, PLAIN) and metric in runs[PLAIN].dispersion
            if (best := optimum(runs, metric, order))
        ]
    )


def surcharges(results: Results, suite: str) -> list[float]:
    """For each task and metric, how much more the steadiest plan costs than the cheapest, as a fraction."""
    return [
        (steadiest.cost or 0) / cheapest - 1
        for runs in results.by_task(suite).values()
        if _solved(runs, PLAIN) and (cheapest := runs[PLAIN].cost)
        for metric in BENCH_METRICS
        if (steadiest := optimum(runs, metric, "uniformity"))
    ]


def finance_points(results: Results) -> dict[str, list[Record]]:
    """The plain plan and both ends for count, on the finance tasks that have all three."""
    rows = [
        (runs[PLAIN], cheap, steady)
        for (domain, _), runs in results.by_task("generated").items()
        if domain == "finance" and _solved(runs, PLAIN)
        if (cheap := optimum(runs, "count", "cost")) and (steady := optimum(runs, "count", "uniformity"))
    ]
    return {name: [row[i] for row in rows] for i, name in enumerate((PLAIN, "cost", "uniformity"))}


def stand_ins(results: Results) -> tuple[int, dict[str, dict[str, tuple[float | None, int]]]]:
    """How the steadiest plan for each metric scores in every measure, against the best of those plans.

    Gives the number of tasks, and for each pair the mean ratio and the number of zero optima missed.
    """
    tasks = []
    for runs in results.by_task().values():
        steadiest = {name: best for name in PAPER_METRICS if (best := optimum(runs, name, "uniformity"))}
        if len(steadiest) == len(PAPER_METRICS):
            tasks.append(steadiest)

    def score(metric: str, measure: str) -> tuple[float | None, int]:
        pairs = [
            (t[metric].dispersion[measure], min(r.dispersion[measure] for r in t.values())) for t in tasks
        ]
        values, missed = _ratios(pairs)
        return fmean(values) if values else None, missed

    measures = *PAPER_METRICS, STDEV
    return len(tasks), {
        metric: {measure: score(metric, measure) for measure in measures} for metric in PAPER_METRICS
    }


def _solved(runs: Runs, config: str) -> bool:
    return config in runs and runs[config].solved


def _ratios(pairs: list[tuple[float, float]]) -> Ratios:
    values = [got / best if best else 1.0 for got, best in pairs if best or not got]
    return Ratios(values, len(pairs) - len(values))
