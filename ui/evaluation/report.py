"""All the analyses as one HTML file. `evenplan bench --report` runs this module."""

import sys
from pathlib import Path

from plotly.offline import get_plotlyjs

from planning_core.experiments import Results, disagreements, parse_results
from planning_core.files import read_file

from ..markup import Html, document, tag
from ..plots import CONFIG
from .sections import SECTIONS, setting

TITLE = "Evenplan benchmark results"


def report(results: Results) -> str:
    """Plotly's script is inside, so it opens offline."""
    body = [tag("script", Html(get_plotlyjs())), tag("h1", TITLE), tag("p", setting(results))]
    body += [tag("p", f"Disagreement on {line}", class_="box error") for line in disagreements(results)]
    for heading, make in SECTIONS.items():
        caption, plot, table = make(results)
        drawn = plot.update_layout(template="plotly_white").to_html(
            full_html=False, include_plotlyjs=False, config=CONFIG
        )
        body += [tag("h2", heading), tag("p", caption), Html(drawn), table]
    return document(TITLE, *body)


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(report(parse_results(read_file(sys.argv[1]))), "utf-8")
