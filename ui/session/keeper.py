"""Bring work in from a link, and keep it in the browser's own storage so that it survives a reload."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from ..components import mount
from .workspace import Workspace, workspace

LINK_KEYS = ("s", "preset", "metric", "plan", "compare", "marks", "engine", "ignore_zero_cost")


@contextmanager
def kept(kind: str) -> Iterator[Workspace[Any]]:
    """The workspace for a page. A link wins over stored work, and then leaves the address bar."""
    work, key = workspace(kind), f"keeper-{kind}"
    if query := {name: st.query_params[name] for name in LINK_KEYS if name in st.query_params}:
        with work.guard("The link could not be opened"):
            work.from_query(query)
        for name in query:
            del st.query_params[name]
    elif not work.restored and (stored := st.session_state.get(key, {}).get("stored")):
        notice, work.restored = work.notice, True
        with work.guard("Your earlier work could not be restored"):
            work.from_query(_as_query(stored))
            work.notice = notice

    slot = st.container(key="keeper")
    yield work
    data = {
        "kind": kind,
        "owner": work.owner,
        "listening": not (work.restored or work.edited),
        "edited": work.edited,
        "work": json.dumps(work.to_query()),
    }
    with slot:
        mount("keeper", ("session/keeper.js",), key, data, state="stored")


def _as_query(stored: str) -> dict[str, str]:
    try:
        return {name: str(value) for name, value in json.loads(stored).items()}
    except (ValueError, TypeError, AttributeError):
        return {"s": ""}  # reads as damaged
