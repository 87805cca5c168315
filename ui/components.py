"""Browser-side components, made of plain files with no build step."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from .markup import asset


def mount(name: str, files: tuple[str, ...], key: str, data: dict[str, Any], state: str) -> None:
    """What the component sends appears as `st.session_state[key][state]`."""
    _registered(name, files)(key=key, data=data, **{f"on_{state}_change": lambda: None})


@st.cache_resource(show_spinner=False)
def _registered(name: str, files: tuple[str, ...]) -> Callable[..., Any]:
    """A component is one module, so its scripts are joined in the order given."""
    parts: dict[str, Any] = {
        kind: asset(*(file for file in files if file.endswith(f".{kind}"))) or None
        for kind in ("html", "css", "js")
    }
    return st.components.v2.component(f"evenplan_{name}", **parts)
