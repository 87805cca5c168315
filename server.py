"""What `evenplan app` serves: app.py, plus a route for live answers and a URL for each page."""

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

from planning_core.runtime import lower_slow_planner_priority
from ui.painting import live_answers, live_endpoint
from ui.streamlit_internals import index_html

HERE = Path(__file__).parent
BASE_PATH = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")  # "" or "/prefix"
SLOW_IMPORTS = ("planning_core.engines.graph", "pandas", "plotly.graph_objects")


async def serve_page(request: Request) -> HTMLResponse:
    """Return the HTML for a page that is opened by its own URL."""
    return HTMLResponse(index_html(), headers={"Cache-Control": "no-cache"})


def disable_nagle() -> None:
    """Turn off Nagle's algorithm, which Streamlit leaves on, and which holds a small response for 40 ms.

    The option is set on the listening socket, and connections inherit it.
    """
    with suppress(psutil.Error, OSError):
        for connection in psutil.Process().net_connections("tcp"):
            if connection.status == psutil.CONN_LISTEN and connection.fd >= 0:
                with socket.fromfd(connection.fd, connection.family, connection.type) as listener:
                    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


@asynccontextmanager
async def prepare_server(_: object) -> AsyncIterator[None]:
    """Set the process up for serving, before the first request."""
    for name in SLOW_IMPORTS:  # so that the first visitor's solve does not pay for them
        import_module(name)
    disable_nagle()
    lower_slow_planner_priority()
    live_answers.is_served.set()
    yield


app = st.App(
    HERE / "app.py",
    lifespan=prepare_server,
    routes=[
        Route(f"{BASE_PATH}/{live_answers.PATH}", live_endpoint.respond, methods=["POST"]),
        *(Route(f"{BASE_PATH}/{script.stem}", serve_page) for script in (HERE / "pages").glob("*.py")),
    ],
)
