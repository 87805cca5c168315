"""Browser-side components: the ES modules under ui/web, served as they are, with no build step."""

import hashlib
from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from .assets import HERE, asset

WEB = HERE / "web"


def mount(
    script: str, key: str, data: dict[str, Any], looks: tuple[str, ...] = (), **on: Callable[[], object]
) -> None:
    """Run the default export of ui/web/`script`, beside the HTML and CSS files `looks` from ui/.

    What it sends under a name in `on` appears as `heard(key, name)`, and calls that function.
    """
    callbacks = {f"on_{name}_change": callback for name, callback in on.items()}
    _registered(looks)(key=key, data={"script": f"{_address()}/{script}", **data}, **callbacks)


def heard(key: str, name: str) -> Any:
    return st.session_state.get(key, {}).get(name)


@st.cache_resource(show_spinner=False)
def _address() -> str:
    """Relative, for a proxy's prefix. It changes with the files, so that no browser keeps old ones."""
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(WEB.rglob("*.js"))))
    return f"component/{declare_component(f'web-{digest.hexdigest()[:12]}', path=WEB).name}"


@st.cache_resource(show_spinner=False)
def _registered(looks: tuple[str, ...]) -> Callable[..., Any]:
    parts: dict[str, Any] = {
        kind: asset(*(file for file in looks if file.endswith(f".{kind}"))) or None
        for kind in ("html", "css")
    }
    name = hashlib.sha256(repr(looks).encode()).hexdigest()[:12]
    return st.components.v2.component(f"evenplan_{name}", js=asset("web/loader.js"), **parts)
