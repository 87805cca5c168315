"""Widgets bound to a value that is kept elsewhere, and the toolbar's menus and download buttons.

A bound widget only shows its value and reports changes, so presets, links and undo can change the value
too. Each `bind_*` function returns keyword arguments for a Streamlit widget:

    st.toggle("Present", **bind_value("present", is_on, set_on))
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import streamlit as st
from cachetools import LRUCache

from .streamlit_internals import Container

MAX_REPLACED = 64  # replaced widgets whose last values are remembered

OnChange = Callable[[Any], object]  # takes the new value


def bind_value(name: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    """Return the arguments for a field or toggle that shows `value`. `name` must be unique on the page."""
    return {"value": value, **_key_and_callback(name, value, on_change)}


def bind_selectbox(name: str, options: Iterable[Any], value: Any, on_change: OnChange) -> dict[str, Any]:
    """Return the arguments for a select box that shows `value` among `options`."""
    choices = list(options)
    return {
        "options": choices,
        "index": choices.index(value),
        "filter_mode": None,
        **_key_and_callback(name, value, on_change),
    }


def bind_pills(name: str, options: Iterable[Any], value: Any, on_change: OnChange) -> dict[str, Any]:
    """Return the arguments for pills or a segmented control that show `value` among `options`."""
    return {"options": list(options), "default": value, **_key_and_callback(name, value, on_change)}


def value_and_setter(owner: object, attribute: str) -> tuple[Any, OnChange]:
    """Return the `value` and `on_change` that bind a widget to an attribute."""
    return getattr(owner, attribute), partial(setattr, owner, attribute)


def _key_and_callback(name: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    """Return a widget's `key` and `on_change`. A value that did not come from the widget gets a new key.

    A new key makes a new widget. Setting the old widget's state would not do: Streamlit sends that to
    the browser only once, and a browser that misses it in a quick series of reruns later reports its
    stale value as the user's change.
    """
    state = st.session_state
    generations = state.setdefault("widget-generations", Counter())
    last_values = state.setdefault("replaced-widgets", LRUCache(MAX_REPLACED))
    key = f"{name}-{generations[name]}"
    if key not in state or state[key] != value:
        last_values[key] = state.get(key, last_values.get(key))
        generations[name] += 1
        key = f"{name}-{generations[name]}"

    def report_change() -> None:
        # A widget that has been replaced may report its last value once more, which is no change.
        is_repeat = key in last_values and last_values[key] == state[key]
        if not is_repeat:
            on_change(state[key])

    return {"key": key, "on_change": report_change}


def menu(label: str, icon: str) -> Container:
    """Draw a menu's button and return its popover. Fill that only while the menu `is_open`."""
    return st.popover(label, icon=f":material/{icon}:", key=_menu_key(label), on_change="rerun")


def is_open(label: str) -> bool:
    """Return whether the menu with this label is open."""
    return bool(st.session_state.get(_menu_key(label)))


def close_menu(label: str) -> None:
    """Close the menu with this label. Call it from a widget's callback."""
    st.session_state[_menu_key(label)] = False


def _menu_key(label: str) -> str:
    return f"menu-{label}"


def download(label: str, name: str, make: Callable[[], str | bytes], key: str | None = None) -> None:
    """Draw a button that downloads the file `name`. `make` gives its content when the button is pressed."""
    # Excel reads a CSV as UTF-8 only if it starts with a byte order mark.
    encoding = "utf-8-sig" if name.endswith(".csv") else "utf-8"

    def make_bytes() -> bytes:
        content = make()
        return content.encode(encoding) if isinstance(content, str) else content

    st.download_button(
        label, make_bytes, name, key=key, icon=":material/download:", on_click="ignore", width="stretch"
    )
