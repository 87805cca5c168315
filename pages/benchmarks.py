"""The paper's experiments, run again."""

from ui.evaluation.view import analyses, headline, pick_results
from ui.page_frame import page

with page("benchmarks"):
    results = pick_results()
    headline(results)
    analyses(results)
