"""The analyses of what is solved, and how quickly."""

from collections.abc import Sequence
from html import escape
from statistics import fmean
from textwrap import wrap

from planning_core.experiments import (
    COLUMNS,
    ENUMERATE,
    PLAIN,
    PLAIN_OF,
    Config,
    Results,
    analysis,
    published_results,
)
from planning_core.reports.markup import Html, table, tag

from ..plots import figure
from .headline import compared
from .labels import AIMS, METHODS, ORDERS, column_name, domain_title, main_suite
from .section import RATIO_AXIS, Section, heatmap

SUITES = {"pddl": "problems in PDDL", "generated": "generated routes and savings"}
DETAIL = (
    "Each problem is solved twice for each meaning. Cheap first keeps the lowest cost, and is then as steady "
    "as it can be. Steady first is as steady as possible, and then as cheap. "
    "The 2024 method is that of Pozanco, Borrajo "
    "and Veloso, run here under the same limits. The add-on is the planner SymK."
)


def shares(results: Results) -> Section:
    suite, columns, traces = main_suite(results), analysis.columns(results), []
    metrics = list(dict(columns))
    for method in compared(results):
        both = [[analysis.share(results, suite, Config(method, m, o).name) for o in ORDERS] for m in metrics]
        pooled = [(sum(part.solved for part in parts), sum(part.of for part in parts)) for parts in both]
        if any(of for _, of in pooled):
            bars = {"type": "bar", "name": METHODS[method].name, "marker": {"color": METHODS[method].colour}}
            labels = {"texttemplate": "%{y:.0%}", "textposition": "outside", "cliponaxis": False}
            x = ["<br>".join(wrap(AIMS[metric], 20)) for metric in metrics]
            traces.append(
                {"x": x, "y": [solved / of if of else None for solved, of in pooled], **bars, **labels}
            )
    rows = [
        ["Share of the ordinary planner's problems (and their number)", *(column_name(*c) for c in columns)]
    ]
    for suite, kind in SUITES.items():
        for method in PLAIN_OF:
            parts = [analysis.share(results, suite, analysis.config_for(method, *c)) for c in columns]
            if tasks := max(part.of for part in parts):
                rows.append([f"{METHODS[method].name}, on {tasks} {kind}", *map(str, parts)])
    published = (published_results.COVERAGE.get(Config("weighted", *column).name) for column in columns)
    rows.append(
        [
            f"The 2024 method as published, on {published_results.COVERAGE[PLAIN]} other problems "
            f"at {published_results.LIMITS}",
            *(f"{solved / published_results.COVERAGE[PLAIN]:.0%}" if solved else "-" for solved in published),
        ]
    )
    y_axis = {"title": "Found in time", "tickformat": ".0%", "range": [0, 1.12]}
    return Section(
        "“Steady” can mean several things, and we tested each. A missing bar means not run.",
        figure(traces, 270, {"tickangle": 0}, y_axis, hovermode=False, showlegend=True, bargap=0.35),
        _folded("All the figures", Html(tag("p", DETAIL) + table(rows, name="Shares solved"))),
    )


def coverage(results: Results) -> Section:
    domains, run = analysis.coverage(results), analysis.configs_run(results)
    groups = {method: [c for c in run if _is_of(c, method)] for method in METHODS}
    groups = {
        method: groups[method] for method in sorted(groups, key=lambda m: m in PLAIN_OF) if groups[method]
    }
    means = [
        [
            fmean(counts) if (counts := [solved[c] for c in names if c in solved]) else None
            for names in groups.values()
        ]
        for solved in domains.values()
    ]
    heat = {
        "x": ["<br>".join(wrap(METHODS[method].name, 11)) for method in groups],
        "y": [escape(f"{domain_title(name)} ({solved['tasks']})", False) for name, solved in domains.items()],
        "z": [
            [None if mean is None else mean / solved["tasks"] for mean in row]
            for row, solved in zip(means, domains.values(), strict=True)
        ],
        "text": [["" if mean is None else f"{round(mean, 1):g}" for mean in row] for row in means],
    }
    whole: list[Sequence[object]] = [
        ["Problems", *run],
        *([name, *(solved.get(c, "") for c in run)] for name, solved in domains.items()),
    ]
    return Section(
        "How many problems of each kind were solved, out of the number in brackets. For a method that keeps "
        "steps steady, this is the mean over the meanings of steady. An empty cell was not run, and the "
        "table says which methods ran on only some problems.",
        heatmap(heat | {"zmin": 0, "zmax": 1}, 120 + 24 * len(domains)),
        Html(_totals(results) + _folded("Every configuration", table(whole, name="By domain"))),
    )


def _folded(heading: str, figures: Html) -> Html:
    return tag("details", tag("summary", heading), figures, class_="whole")


def _is_of(config: str, method: str) -> bool:
    return config == method or (method in PLAIN_OF and config.startswith(f"{method}-"))


def _totals(results: Results) -> Html:
    columns = analysis.columns(results)
    rows = [["Problems solved, of those tried", "Cheapest plan only", *(column_name(*c) for c in columns)]]
    for suite, kind in SUITES.items():
        for method, totals in analysis.totals(results, suite).items():
            cells = (f"{solved} of {of}" if of else "-" for solved, of in totals)
            rows.append([f"{METHODS[method].name}, {kind}", *cells])
    return table(rows, name="Totals")


def overhead(results: Results) -> Section:
    run, traces, counts = analysis.configs_run(results), [], []
    methods = "bounded", "weighted"
    ratios = {
        column: analysis.time_overhead(results, [c for m in methods if (c := Config(m, *column).name) in run])
        for column in analysis.columns(results)
    }
    for method in methods:
        own = {column: found.get(Config(method, *column).name, []) for column, found in ratios.items()}
        counts += [len(values) for column, values in own.items() if values or column in COLUMNS]
        traces.append(_boxes(method, {_tick(*column): values for column, values in own.items()}))
    listed = analysis.time_overhead(results, [ENUMERATE])[ENUMERATE]
    traces.append(_boxes(ENUMERATE, {f"Any<br>meaning<br>{ORDERS['cost'].name}": listed}))
    y_axis = {"title": "Times as long as an ordinary planner", **RATIO_AXIS}
    return Section(
        "How much longer it takes to keep the steps steady: 1 is as quick as an ordinary planner, and each "
        f"box holds the middle half of the problems. A pair of boxes has the {min(counts)} to {max(counts)} "
        "problems that both methods solved, which leaves out the slower method's worst.",
        figure(traces, 430, {"tickangle": 0}, y_axis, boxmode="group"),
    )


def _boxes(method: str, values: dict[str, list[float]]) -> dict[str, object]:
    return {
        "type": "box",
        "name": METHODS[method].name,
        "x": [name for name, some in values.items() for _ in some],
        "y": [value for some in values.values() for value in some],
        "marker": {"color": METHODS[method].colour, "size": 4},
    }


def _tick(metric: str, order: str) -> str:
    return "<br>".join([*wrap(AIMS[metric], 10), f"<i>{ORDERS[order].name}</i>"])
