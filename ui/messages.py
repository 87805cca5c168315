"""Messages that may hold users' text."""

from collections.abc import Iterable
from typing import Literal

import streamlit as st

from planning_core.reports.markup import tag

Tone = Literal["info", "warning", "error"]


def box(tone: Tone, heading: str, *lines: str) -> None:
    role = "status" if tone == "info" else "alert"
    st.html(tag("div", tag("b", heading), *(tag("p", x) for x in lines), class_=f"box {tone}", role=role))


def notes(lines: Iterable[str]) -> None:
    if shown := [tag("p", line) for line in lines if line]:
        st.html(tag("div", *shown, class_="notes"))
