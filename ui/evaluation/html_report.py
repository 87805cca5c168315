"""All the analyses as one HTML file. `evenplan bench --report` runs this module."""

import sys
from pathlib import Path

from plotly.offline import get_plotlyjs

from planning_core.experiments import Results, disagreements, parse_results
from planning_core.files import read_file
from planning_core.reports.markup import Html, document, tag

from ..assets import asset
from ..plots import CONFIG
from .headline import finding, setting
from .sections import SECTIONS

TITLE = "Evenplan benchmark results"
WIDTH = 700  # pixels of a chart, which fit on paper


def report(results: Results) -> str:
    """Plotly's script is inside, so it opens offline."""
    body = [tag("script", Html(get_plotlyjs())), tag("style", Html(asset("evaluation/evaluation.css")))]
    body += [tag("h1", TITLE), finding(results)]
    body += [tag("p", f"Disagreement on {line}", class_="box error") for line in disagreements(results)]
    for heading, make in SECTIONS.items():
        caption, plot, table = make(results)
        drawn = plot.update_layout(template="plotly_white", width=WIDTH, font_size=11).to_html(
            full_html=False, include_plotlyjs=False, config=CONFIG
        )
        body += [tag("div", tag("h2", heading), tag("p", caption), Html(drawn), class_="analysis")]
        body.append(Html(table.replace("<details ", "<details open ")))  # paper cannot be unfolded
    body.append(tag("footer", setting(results)))
    return document(TITLE, *body)


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(report(parse_results(read_file(sys.argv[1]))), "utf-8")
