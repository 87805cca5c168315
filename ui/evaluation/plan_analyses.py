"""The analyses of the tasks' costs, and of the plans that were found."""

from html import escape
from textwrap import wrap

from planning_core.experiments import PLAIN, STDEV, Results, analysis
from planning_core.reports.markup import table

from ..plots import figure
from .labels import AIMS, METHODS, ORDERS, column_name, domain_title
from .section import RATIO_AXIS, Section, heatmap


def costs(results: Results) -> Section:
    domains = analysis.action_costs(results)
    points = [
        (escape(f"{domain_title(name)} ({most})", False), cost)
        for name, (most, seen) in domains.items()
        for cost in seen
    ]
    trace = {
        "x": [cost or 0.5 for _, cost in points],
        "y": [name for name, _ in points],
        "hovertext": [str(cost) for _, cost in points],
        "hoverinfo": "text",
        "mode": "markers",
        "marker": {"color": METHODS["bounded"].colour, "opacity": 0.55, "size": 8},
    }
    ticks = [0.5, *(10**power for power in range(10))]
    x = {
        "title": "Size of a step: its cost (log scale)",
        "type": "log",
        "tickvals": ticks,
        "ticktext": ["0", *(f"{t:,}" for t in ticks[1:])],
        "showgrid": True,
    }
    return Section(
        "The step sizes that occur in each kind of problem. In brackets, the most different sizes in any "
        "one problem: the more there are, the more ways a plan has to be unsteady.",
        figure([trace], 80 + 22 * len(domains), x, {"type": "category"}),
    )


def suboptimality(results: Results) -> Section:
    traces, rows = (
        [],
        [
            [
                "Against the best plan for",
                "Problems with a ratio",
                "The best is perfectly steady, and was missed",
            ]
        ],
    )
    for order in ORDERS:
        x, y = [], []
        for metric in dict(analysis.columns(results)):
            values, missed = analysis.suboptimality(results, metric, order)
            x += ["<br>".join(wrap(AIMS[metric], 20))] * len(values)
            y += values
            rows.append([column_name(metric, order), str(len(values)), str(missed)])
        style = {
            "boxpoints": "all",
            "pointpos": 0,
            "jitter": 0.7,
            "marker": {"color": ORDERS[order].colour, "size": 5, "opacity": 0.5},
        }
        traces.append(
            {"type": "box", "name": f"Against the best, {ORDERS[order].name}", "x": x, "y": y, **style}
        )
    return Section(
        "How many times less steady an ordinary planner's plan is than the best one. Each dot is a problem, "
        "and 1 means that there was nothing to gain. A perfectly steady best plan gives no ratio: matching "
        "it counts as 1, and missing it is counted apart, in the table.",
        figure(
            traces,
            400,
            None,
            {"title": "Times as unsteady as the best plan", **RATIO_AXIS},
            boxmode="group",
        ),
        table(rows, name="Zero optima"),
    )


def finance(results: Results) -> Section:
    looks = ORDERS | {PLAIN: METHODS[PLAIN]}
    symbols = {PLAIN: "x", "cost": "circle-open", "uniformity": "square-open"}
    traces = [
        {
            "name": looks[name].name.capitalize(),
            "x": [record.cost for record in records],
            "y": [record.dispersion["count"] for record in records],
            "hovertext": [escape(record.task) for record in records],
            "mode": "markers",
            "marker": {
                "color": looks[name].colour,
                "size": 9 if name == PLAIN else 14,
                "symbol": symbols[name],
                "line": {"width": 2 * (name != PLAIN)},
            },
        }
        for name, records in analysis.finance_points(results).items()
    ]
    return Section(
        "Savings plans for made-up savers: the effort that each takes, against the number of different "
        "monthly amounts in it. Lower is steadier.",
        figure(
            traces,
            400,
            "Effort in all",
            {"title": "Different monthly amounts", "dtick": 1, "rangemode": "tozero"},
        ),
    )


def stand_ins(results: Results) -> Section:
    tasks, scores = analysis.stand_ins(results)
    labels = AIMS | {STDEV: "Standard deviation"}
    heat = {
        "x": ["<br>".join(wrap(labels[measure], 14)) for measure in next(iter(scores.values()))],
        "y": ["<br>".join(wrap(f"Best for “{labels[metric].lower()}”", 26)) for metric in scores],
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
        f"Is a plan that is steady in one sense steady in the others? On {tasks} problems, how many times "
        "worse it scores on average than the best of the three plans; 1 is just as good. In brackets, how "
        "often it missed a perfect score.",
        heatmap(heat, 280),
    )
