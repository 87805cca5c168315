"""Lesson: compilations grow with the number of levels, and bounded questions do not."""

import streamlit as st

from planning_core.methods import METRICS
from planning_core.reports import colours
from planning_core.reports.markup import swatch, table
from planning_core.teaching import sizes

from .. import plots

MOST_LEVELS = 60
NAMES = {name: f"Π{metric.symbol} · {metric.label}" for name, metric in METRICS.items()} | {
    "bounded": "A bounded question"
}
COLOURS = dict(zip(NAMES, colours.OTHER_PLANS, strict=False)) | {"bounded": colours.BALANCED}


def lesson() -> None:
    st.markdown(
        "The paper's compilations copy each action for every way that the books can stand. Evenplan "
        "instead asks a few **bounded questions**, such as *what is the cheapest plan that uses only "
        "levels 2 to 5?* Such a question only takes actions away, so it is never larger than the task, and "
        "the answers trace the whole trade-off. Π# and Πc both stay at about twice the task's size."
    )
    sizes = _sizes()
    chart, figures = st.columns([3, 2], gap="medium")
    levels = figures.slider("Levels on a 10×10 grid", 1, MOST_LEVELS, 9, key="growth")
    now = sizes[levels]
    rows = [
        [swatch(COLOURS[n], NAMES[n]), f"{size:,}", f"× {size / now['bounded']:,.0f}"]
        for n, size in now.items()
    ]
    figures.html(table([["Task", "Actions", "Against the original"], *rows]))
    traces = [
        {
            "x": list(sizes),
            "y": [row[name] for row in sizes.values()],
            "name": label,
            "line": {"color": COLOURS[name], "width": 3, "dash": "dash" if name == "changes" else "solid"},
        }
        for name, label in NAMES.items()
    ]
    plot = plots.figure(traces, 430, "Levels", {"title": "Actions (log scale)", "type": "log", "dtick": 1})
    with chart:
        plots.show(
            plot.add_vline(levels, line_dash="dot", line_color=colours.NEUTRAL),
            "growth-chart",
            "Actions against levels",
        )


@st.cache_data(show_spinner=False)
def _sizes() -> dict[int, dict[str, int]]:
    return {levels: sizes(levels) for levels in range(1, MOST_LEVELS + 1)}
