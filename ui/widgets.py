"""Widgets as views of a value that is kept elsewhere, so that presets and links can change it too."""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

RETIRED = 64  # replaced widgets whose last values are remembered

OnChange = Callable[[Any], object]


def showing(name: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    """The arguments for a field or a toggle that shows `value` and reports what the user makes of it."""
    return {"value": value, **_tracking(name, value, on_change)}


def listing(name: str, options: Iterable[Any], value: Any, on_change: OnChange) -> dict[str, Any]:
    """The same for a select box."""
    choices = list(options)
    index = choices.index(value)
    return {"options": choices, "index": index, "filter_mode": None, **_tracking(name, value, on_change)}


def offering(name: str, options: Iterable[Any], value: Any, on_change: OnChange) -> dict[str, Any]:
    """The same for pills and segments."""
    return {"options": list(options), "default": value, **_tracking(name, value, on_change)}


def setting(owner: object, field: str) -> tuple[Any, OnChange]:
    """The `value` and `on_change` of a widget that edits an attribute."""
    return getattr(owner, field), partial(setattr, owner, field)


def _tracking(name: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    """A value that did not come from the widget gets a new widget.

    Setting the old one's state is told to the browser only once. A browser that misses it, in a
    quick series of reruns, would later report its stale value as the user's change. For the same
    reason, the old widget's last value is no change if it is reported once more.
    """
    state = st.session_state
    generations = state.setdefault("generations", Counter())
    retired = state.setdefault("retired", LRUCache(RETIRED))
    if (key := f"{name}-{generations[name]}") not in state or state[key] != value:
        retired[key] = state.get(key, retired.get(key))
        generations[name] += 1
        key = f"{name}-{generations[name]}"

    def report() -> None:
        if key not in retired or retired[key] != state[key]:
            on_change(state[key])

    return {"key": key, "on_change": report}


def menu(label: str, icon: str) -> DeltaGenerator:
    """Draw its content only if it `is_open`."""
    return st.popover(label, icon=f":material/{icon}:", key=f"menu-{label}", on_change="rerun")


def is_open(label: str) -> bool:
    return bool(st.session_state.get(f"menu-{label}"))


def close_menu(label: str) -> None:
    st.session_state[f"menu-{label}"] = False


def download(label: str, name: str, make: Callable[[], str | bytes], key: str | None = None) -> None:
    """The file is made when the button is pressed. Excel needs the mark to read a CSV as UTF-8."""
    encoding = "utf-8-sig" if name.endswith(".csv") else "utf-8"
    st.download_button(
        label,
        lambda: made.encode(encoding) if isinstance(made := make(), str) else made,
        name,
        key=key,
        icon=":material/download:",
        on_click="ignore",
        width="stretch",
    )
