"""The paper's analyses of some results, each as a heading, a caption, and a figure or a table."""

from collections.abc import Callable
from html import escape
from typing import Any, NamedTuple

import plotly.graph_objects as go

from planning_core.experiments import (
    COLUMNS,
    ENUMERATE,
    PAPER_METRICS,
    PLAIN,
    STDEV,
    Config,
    Results,
    analysis,
    paper,
)
from planning_core.methods import METRICS, ORDERS

from .. import colours
from ..markup import Html, table
from ..plots import figure

ORDER_NAMES = {"cost": "cost first", "uniformity": "uniformity first"}
METHOD_COLOURS = {"paper": colours.NEUTRAL, "weighted": colours.CHEAPEST, "bounded": colours.STEADIEST}
END_COLOURS = {PLAIN: colours.NEUTRAL, "cost": colours.CHEAPEST, "uniformity": colours.STEADIEST}
BLUES = [[0, "#eef3fc"], [1, "#6ea0f2"]]


class Section(NamedTuple):
    caption: str
    plot: go.Figure
    table: Html = Html()


def setting(results: Results) -> str:
    limits, tasks = results.settings, len(results.by_task())
    machine = f" ({limits.machine})" if limits.machine else ""
    return (
        f"{len(results.records):,} runs on {tasks:,} tasks, at {limits.time_limit:g} s and "
        f"{limits.memory_limit:g} MB a run{machine}."
    )


def shares(results: Results) -> Section:
    suite, seconds = "pddl" if results.by_task("pddl") else "generated", results.settings.time_limit
    names = [f"{METRICS[metric].label}<br>{ORDER_NAMES[order]}" for metric, order in COLUMNS]
    published = [
        paper.COVERAGE[Config("weighted", *column).name] / paper.COVERAGE[PLAIN] for column in COLUMNS
    ]
    series: dict[str, tuple[str, list[float | None]]] = {
        "paper": (f"The paper, at {paper.LIMITS}", [*published])
    }
    for method, label in ("weighted", "Its method here"), ("bounded", "Our bounded method"):
        parts = [analysis.share(results, suite, Config(method, *column).name) for column in COLUMNS]
        series[method] = f"{label}, at {seconds:g} s", [solved / of if of else None for solved, of in parts]
    traces = [
        {
            "type": "bar",
            "name": name,
            "x": names,
            "y": y,
            "marker": {"color": METHOD_COLOURS[method]},
            "texttemplate": "%{y:.0%}",
            "textposition": "outside",
        }
        for method, (name, y) in series.items()
    ]
    rows = analysis.share_table(results)
    rows.insert(1, [f"the paper, {paper.COVERAGE[PLAIN]} tasks", *(f"{part:.0%}" for part in published)])
    return Section(
        "Of the tasks that plain cost-optimal planning solves, the share that is also solved with "
        "uniformity. The paper had other tasks and other limits, so its shares are context, not a "
        "like-for-like race.",
        figure(traces, 380, None, {"tickformat": ".0%", "range": [0, 1.1]}, hovermode=False),
        table(rows, name="Shares solved"),
    )


def coverage(results: Results) -> Section:
    domains, configs = analysis.coverage(results), analysis.configs_run(results)
    heat = {
        "type": "heatmap",
        "x": [config.replace("-", "<br>") for config in configs],
        "y": [escape(f"{domain} ({solved['tasks']})", False) for domain, solved in domains.items()],
        "z": [
            [solved[c] / solved["tasks"] if c in solved else None for c in configs]
            for solved in domains.values()
        ],
        "text": [[str(solved.get(c, "")) for c in configs] for solved in domains.values()],
    }
    totals = [[c, sum(solved[c] for solved in domains.values()), paper.COVERAGE.get(c, "")] for c in configs]
    ours = f"Solved here, of {len(results.by_task())}, at {results.settings.time_limit:g} s"
    return Section(
        "The tasks solved in each domain, with its number of tasks in brackets. An empty cell was not run.",
        _heatmap(heat | {"zmin": 0, "zmax": 1}, 90 + 24 * len(domains)),
        table(
            [["Configuration", ours, f"The paper, of {paper.TASKS}, at {paper.LIMITS}"], *totals],
            name="Totals",
        ),
    )


def costs(results: Results) -> Section:
    domains = analysis.action_costs(results)
    points = [
        (escape(f"{name} ({most})", False), cost) for name, (most, seen) in domains.items() for cost in seen
    ]
    trace = {
        "x": [cost or 0.5 for _, cost in points],
        "y": [name for name, _ in points],
        "hovertext": [str(cost) for _, cost in points],
        "hoverinfo": "text",
        "mode": "markers",
        "marker": {"color": colours.STEADIEST, "opacity": 0.55, "size": 8},
    }
    ticks = [0.5, *(10**power for power in range(10))]
    x = {
        "title": "Action cost (log scale)",
        "type": "log",
        "tickvals": ticks,
        "ticktext": ["0", *(f"{t:,}" for t in ticks[1:])],
        "showgrid": True,
    }
    return Section(
        "The action costs that occur in each domain. In brackets, the most different costs in any one task.",
        figure([trace], 80 + 22 * len(domains), x, {"type": "category"}),
    )


def overhead(results: Results) -> Section:
    traces, counts = [], []
    for method in "weighted", "bounded":
        x, y = [], []
        for metric, order in COLUMNS:
            run = [
                c
                for m in ("weighted", "bounded")
                if (c := Config(m, metric, order).name) in analysis.configs_run(results)
            ]
            ratios = analysis.time_overhead(results, run).get(Config(method, metric, order).name, [])
            x += [f"{METRICS[metric].label}<br>{ORDER_NAMES[order]}"] * len(ratios)
            y += ratios
            counts.append(len(ratios))
        traces.append(
            {
                "type": "box",
                "name": method.title(),
                "x": x,
                "y": y,
                "marker": {"color": METHOD_COLOURS[method], "size": 4},
            }
        )
    listed = analysis.time_overhead(results, [ENUMERATE])[ENUMERATE]
    traces.append(
        {
            "type": "box",
            "name": "Listing all optimal plans",
            "x": ["Any metric<br>cost first"] * len(listed),
            "y": listed,
            "marker": {"color": colours.NEUTRAL, "size": 4},
        }
    )
    return Section(
        "Each run's time over plain planning's, grounding included. A pair of boxes holds the tasks that "
        f"both methods solved ({min(counts)} to {max(counts)} of them), which leaves out the weighted "
        "method's worst.",
        figure(
            traces, 430, None, {"title": "Times plain planning (log scale)", "type": "log"}, boxmode="group"
        ),
    )


def suboptimality(results: Results) -> Section:
    traces, rows = [], [["Against the optimum for", "Tasks with a ratio", "Optimum 0, and missed"]]
    for order in ORDERS:
        x, y = [], []
        for metric in PAPER_METRICS:
            values, missed = analysis.suboptimality(results, metric, order)
            x += [METRICS[metric].label] * len(values)
            y += values
            rows.append([f"{METRICS[metric].label}, {ORDER_NAMES[order]}", str(len(values)), str(missed)])
        style = {
            "boxpoints": "all",
            "pointpos": 0,
            "jitter": 0.7,
            "marker": {"color": END_COLOURS[order], "size": 5, "opacity": 0.5},
        }
        traces.append({"type": "box", "name": ORDER_NAMES[order].capitalize(), "x": x, "y": y, **style})
    return Section(
        "How many times more uneven a plain planner's plan is than the optimal one. An optimum of 0 has no "
        "ratio: matching it counts as 1, and missing it is counted apart, in the table.",
        figure(traces, 400, None, {"title": "Plain ÷ optimal (log scale)", "type": "log"}, boxmode="group"),
        table(rows, name="Zero optima"),
    )


def finance(results: Results) -> Section:
    symbols = {PLAIN: "x", "cost": "circle-open", "uniformity": "square-open"}
    traces = [
        {
            "name": ORDER_NAMES.get(name, "plain planner").capitalize(),
            "x": [record.cost for record in records],
            "y": [record.dispersion["count"] for record in records],
            "hovertext": [escape(record.task) for record in records],
            "mode": "markers",
            "marker": {
                "color": END_COLOURS[name],
                "size": 9 if name == PLAIN else 14,
                "symbol": symbols[name],
                "line": {"width": 2 * (name != PLAIN)},
            },
        }
        for name, records in analysis.finance_points(results).items()
    ]
    return Section(
        "On the generated savings tasks: the cost of each plan against its number of different levels.",
        figure(traces, 400, "Cost", {"title": "Different levels", "dtick": 1, "rangemode": "tozero"}),
    )


def stand_ins(results: Results) -> Section:
    tasks, scores = analysis.stand_ins(results)
    labels = {name: metric.label for name, metric in METRICS.items()} | {STDEV: "Standard deviation"}
    heat = {
        "type": "heatmap",
        "x": [labels[measure] for measure in next(iter(scores.values()))],
        "y": [f"Steadiest by {labels[metric].lower()}" for metric in scores],
        "z": [[mean for mean, _ in row.values()] for row in scores.values()],
        "text": [
            [
                f"{mean:.2f}" + (f" ({missed})" if missed else "") if mean else ""
                for mean, missed in row.values()
            ]
            for row in scores.values()
        ],
    }
    return Section(
        f"On {tasks} tasks: how the steadiest plan by one metric scores in the others, as a mean ratio to "
        "the best of the three plans. 1 is a perfect stand-in. In brackets, the times that it missed a "
        "best score of 0.",
        _heatmap(heat, 280),
    )


def _heatmap(trace: dict[str, Any], height: int) -> go.Figure:
    style = {
        "texttemplate": "%{text}",
        "textfont": {"color": "#1d2430"},
        "colorscale": BLUES,
        "showscale": False,
    }
    gaps = {"xgap": 2, "ygap": 2, "hoverinfo": "skip"}
    x, y = (
        {"side": "top", "tickangle": 0, "tickfont": {"size": 11}},
        {"autorange": "reversed", "showgrid": False, "type": "category"},
    )
    return figure([trace | style | gaps], height, x, y)


SECTIONS: dict[str, Callable[[Results], Section]] = {
    "Share solved": shares,
    "Coverage by domain": coverage,
    "Costs by domain": costs,
    "Time overhead": overhead,
    "Plain plans' unevenness": suboptimality,
    "Finance": finance,
    "Metrics as stand-ins": stand_ins,
}
