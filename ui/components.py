"""Browser-side components: the ES modules under ui/web, served as they are, with no build step."""

import hashlib
from collections.abc import Callable
from typing import Any

import streamlit as st

from .assets import HERE, asset
from .streamlit_internals import declare_folder, folder_url

WEB = HERE / "web"


def mount(
    script: str,
    key: str,
    data: dict[str, Any],
    assets: tuple[str, ...] = (),
    **on_message: Callable[[], object],
) -> None:
    """Draw a component: run the default export of ui/web/`script` in the browser, on `data`.

    `assets` names its HTML and CSS files under ui/. Each keyword names a message that the script may
    send, and gives the function to call when it does. `received` returns the message's value.
    """
    callbacks = {f"on_{name}_change": callback for name, callback in on_message.items()}
    component = _register_component(assets)
    component(key=key, data={"script": f"{_web_url()}/{script}", **data}, **callbacks)


def received(key: str, name: str) -> Any:
    """Return the value that the component `key` last sent as the message `name`, or None."""
    return st.session_state.get(key, {}).get(name)


def received_since(key: str, name: str, last_id: str | None) -> list[Any]:
    """Return the entries of a message that come after the one with this `id`, which was the last handled.

    Streamlit merges quick reruns, so such a component sends each entry again until it is acknowledged.
    """
    entries = received(key, name) or []
    ids = [entry["id"] for entry in entries]
    return entries[ids.index(last_id) + 1 :] if last_id in ids else entries


@st.cache_resource(show_spinner=False)
def _web_url() -> str:
    """Return the URL of ui/web. It is relative, so that it works under a proxy's prefix."""
    # The URL changes with the scripts, so that no browser goes on using cached old ones.
    scripts = b"".join(path.read_bytes() for path in sorted(WEB.rglob("*.js")))
    return folder_url(declare_folder(f"web-{_short_hash(scripts)}", path=WEB))


@st.cache_resource(show_spinner=False)
def _register_component(assets: tuple[str, ...]) -> Callable[..., Any]:
    """Register one component for each set of assets. All run loader.js, which imports the real script."""
    html = asset(*(name for name in assets if name.endswith(".html")))
    css = asset(*(name for name in assets if name.endswith(".css")))
    name = f"evenplan_{_short_hash(repr(assets).encode())}"
    return st.components.v2.component(name, js=asset("web/loader.js"), html=html or None, css=css or None)


def _short_hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]
