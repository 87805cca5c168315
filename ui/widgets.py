"""Widgets as views of a value that is kept elsewhere, so that presets and links can change it too."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


def showing(key: str, value: Any, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """The arguments for a widget that shows `value` and reports what the user makes of it."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: on_change(st.session_state[key])}


def editing(owner: object, field: str) -> dict[str, Any]:
    """The arguments for a widget that edits an attribute."""
    return showing(field, getattr(owner, field), lambda value: setattr(owner, field, value))


def menu(label: str, icon: str) -> DeltaGenerator:
    return st.popover(label, icon=f":material/{icon}:", key=f"menu-{label}", on_change="rerun")


def is_open(label: str) -> bool:
    return bool(st.session_state.get(f"menu-{label}"))


def close_menu(label: str) -> None:
    st.session_state[f"menu-{label}"] = False


def download(label: str, name: str, make: Callable[[], str | bytes]) -> None:
    """The file is made when the button is pressed. Excel needs the mark to read a CSV as UTF-8."""
    encoding = "utf-8-sig" if name.endswith(".csv") else "utf-8"
    st.download_button(
        label,
        lambda: made.encode(encoding) if isinstance(made := make(), str) else made,
        name,
        icon=":material/download:",
        on_click="ignore",
        width="stretch",
    )
