"""The Benchmarks page: the results of our rerun of the paper's experiments, or of the user's own."""

from ui.evaluation.view import pick_results, show_analyses, show_headline
from ui.page_frame import page

with page("benchmarks"):
    results = pick_results()
    show_headline(results)
    show_analyses(results)
