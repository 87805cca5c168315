"""What `evenplan app` serves: app.py, warmed up, with live answers and an address for each page."""

import socket
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from importlib import import_module
from pathlib import Path

import psutil
import streamlit as st
from starlette.requests import Request
from starlette.responses import HTMLResponse
from starlette.routing import Route

from planning_core.runtime import yield_to_pages
from ui.painting import live_answers, live_endpoint

HERE = Path(__file__).parent
BASE = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
# Without this, a page opened by its own URL first looks for the server under that URL, and logs two 404s.
BACKEND = '<head><script>window.__streamlit = {BACKEND_BASE_URL: new URL(".", location).href}</script>'
SLOW_IMPORTS = ("planning_core.engines.graph", "pandas", "plotly.graph_objects")


async def page(request: Request) -> HTMLResponse:
    shell = (Path(st.__file__).parent / "static/index.html").read_text("utf-8")
    return HTMLResponse(shell.replace("<head>", BACKEND, 1), headers={"Cache-Control": "no-cache"})


def send_without_delay() -> None:
    """Streamlit's socket leaves Nagle's algorithm on, which holds the body of a small answer for 40 ms.

    Connections inherit the option from the listening socket.
    """
    with suppress(psutil.Error, OSError):
        for own in psutil.Process().net_connections("tcp"):
            if own.status == psutil.CONN_LISTEN and own.fd >= 0:
                with socket.fromfd(own.fd, own.family, own.type) as listener:
                    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def warm_up(_: object) -> AsyncIterator[None]:
    """So that the first visitor's solve does not pay for imports."""
    for name in SLOW_IMPORTS:
        import_module(name)
    send_without_delay()
    yield_to_pages()
    live_answers.is_served.set()
    yield


app = st.App(
    HERE / "app.py",
    lifespan=warm_up,
    routes=[
        Route(f"{BASE}/{live_answers.PATH}", live_endpoint.respond, methods=["POST"]),
        *(Route(f"{BASE}/{script.stem}", page) for script in (HERE / "pages").glob("*.py")),
    ],
)
