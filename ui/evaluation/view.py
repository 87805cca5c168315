"""Recorded results, ours or the user's, on a page."""

from functools import cache
from pathlib import Path

import streamlit as st

from planning_core import InputError
from planning_core.experiments import Results, disagreements, parse_results
from planning_core.files import checked, read_file

from .. import plots
from ..assets import asset
from ..messages import box, notes
from ..widgets import close_menu, download, is_open, menu
from .headline import finding, setting
from .html_report import report
from .sections import SECTIONS

RECORDED = Path(__file__).parents[2] / "results/evaluation.jsonl"


def pick_results() -> Results:
    name, results = st.session_state.get("results") or (
        "How well does Evenplan work? Our own measurements.",
        _recorded(),
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        notes([name])
        if "results" in st.session_state:
            st.button("Back to ours", on_click=st.session_state.pop, args=("results",))
        with menu("Open", "folder_open"):
            if is_open("Open"):
                st.file_uploader(
                    "A results file of `evenplan bench`", key="results-file", on_change=_take, width=380
                )
        with st.container(width=170):
            download("Report (HTML)", "benchmark-report.html", lambda: report(results))
    if problem := st.session_state.pop("results-problem", None):
        box("error", "The file could not be opened", problem)
    if found := disagreements(results):
        box("error", "Configurations disagree on an optimum", *found[:10])
    return results


def headline(results: Results) -> None:
    st.html(f"<style>{asset('evaluation/evaluation.css')}</style>")
    st.html(finding(results))


def analyses(results: Results) -> None:
    tabs = st.tabs(list(SECTIONS), key="analysis", on_change="rerun")
    for tab, (name, make) in zip(tabs, SECTIONS.items(), strict=True):
        if tab.open:
            with tab:
                caption, plot, table = make(results)
                st.text(caption)
                plots.show(plot, f"analysis-{name}", name)
                if table:
                    st.html(table)
    with st.expander("How it was measured"):
        notes([setting(results)])


@cache
def _recorded() -> Results:
    return parse_results(read_file(RECORDED))


def _take() -> None:
    if upload := st.session_state["results-file"]:
        close_menu("Open")
        try:
            st.session_state["results"] = upload.name, parse_results(checked(upload.name, upload.getvalue()))
        except InputError as error:
            st.session_state["results-problem"] = str(error)
