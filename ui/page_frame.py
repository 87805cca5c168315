"""What is around every page: its settings, the links, and presentation mode."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import streamlit as st

from .assets import HERE, asset
from .components import mount
from .session import render_queue, session_jobs
from .session.browser_sync import keep_the_rest
from .widgets import showing

PAGES = {
    "start": ("app.py", "Evenplan", "stairs"),
    "navigation": ("pages/navigation.py", "Navigation", "route"),
    "streets": ("pages/streets.py", "Streets", "map"),
    "savings": ("pages/savings.py", "Savings", "savings"),
    "pddl": ("pages/pddl.py", "Your own task", "code"),
    "how_it_works": ("pages/how_it_works.py", "How it works", "school"),
    "benchmarks": ("pages/benchmarks.py", "Benchmarks", "leaderboard"),
}


@contextmanager
def page(name: str) -> Iterator[None]:
    title = "Evenplan" if name == "start" else f"{PAGES[name][1]} · Evenplan"
    st.set_page_config(title, page_icon=str(HERE / "icon.svg"), layout="wide")
    if destination := st.session_state.pop("go_to", None):
        st.switch_page(PAGES[destination][0])
    with render_queue.turn(), session_jobs.on_page(name):
        _top_bar(name)
        keep_the_rest(name)
        yield


def go_to(name: str) -> None:
    """Switch pages from a widget's callback."""
    st.session_state["go_to"] = name


def presenting() -> bool:
    return st.query_params.get("present") == "1"


def link(name: str, label: str | None = None) -> None:
    script, title, icon = PAGES[name]
    query = {"present": "1"} if presenting() else None
    st.page_link(script, label=label or title, icon=f":material/{icon}:", query_params=query)


def _top_bar(current: str) -> None:
    st.html(_style(presenting(), current))
    mount("keys_and_menus.js", "frame", {})
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", key="top"):
        for name in PAGES:
            with st.container(width="content", key=f"to-{name}"):
                link(name)
        st.space("stretch")
        st.toggle(
            "Present",
            help="Cards and large type. A clicker or the arrow keys step through the plans.",
            **showing("present", presenting(), _present),
        )


def _present(on: bool) -> None:
    if on:
        st.query_params["present"] = "1"
    else:
        st.query_params.pop("present", None)


@cache
def _style(large: bool, current: str) -> str:
    sheets = asset("content.css", "page_frame.css", *(["present.css"] if large else []))
    return f"<style>{sheets}\n.st-key-to-{current} {{ border-bottom-color: #2f74ec; }}</style>"
