"""The command `app`, which serves the web app."""

import os
import runpy
import socket
import sys
from argparse import Namespace
from pathlib import Path

from ..model.errors import InputError
from .output import Exit


def app_folder() -> Path:
    """Return the folder of app.py: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    return package / "_app" if (package / "_app/app.py").exists() else package.parent


def serve(options: Namespace) -> Exit:
    """Run Streamlit in this process, so that stopping the command stops the server and its planners."""
    _require_free_port(options.host, options.port)
    flags = {
        "server.address": options.host,
        "server.headless": options.no_browser or not _has_screen(),
        "server.port": options.port,
        "server.fileWatcherType": "none",
        # Otherwise Streamlit asks a web service for this machine's address, only to print it.
        "browser.serverAddress": socket.gethostname() if options.host in ("0.0.0.0", "::") else options.host,
    }
    arguments = [f"--{name}={value}" for name, value in flags.items() if value is not None]
    sys.argv = ["streamlit", "run", str(app_folder() / "server.py"), *arguments]
    runpy.run_module("streamlit", run_name="__main__")
    return Exit.OK


def _has_screen() -> bool:
    if sys.platform == "linux":
        return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    return True


def _require_free_port(host: str, port: int | None) -> None:
    """Raise unless a server can listen there. Without a port, only the host is tried."""
    if port is not None and not 0 < port < 2**16:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port or 0), family=family).close()
    except OSError as error:
        # A failed name look-up has a negative number, which strerror does not know.
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise InputError(
            f"Cannot listen on {host}, port {port or 'any'}: {reason}. Try another --port or --host."
        ) from None
