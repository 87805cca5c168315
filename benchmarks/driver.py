"""Start the app on loopback and use it in Chromium. The browser tests share this."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Page, sync_playwright

Cell = tuple[int, int]

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
PATIENCE = 60  # seconds
IDLE = "[data-testid=stApp][data-test-script-state=notRunning]"


class Server(NamedTuple):
    url: str
    process: subprocess.Popen[bytes]
    log: Path


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(
    command: Sequence[str] = (sys.executable, "-m", "planning_core"),
    environment: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    port = free_port()
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "server.log")).open("wb") as sink:
        process = subprocess.Popen(
            [*command, "app", "--no-browser", "--port", str(port)],
            stdout=sink,
            stderr=subprocess.STDOUT,
            cwd=folder,
            env={**os.environ, **(environment or {})},
        )
        try:
            deadline = time.monotonic() + PATIENCE
            while not _listens(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process, log)
        finally:
            process.terminate()
            process.wait(PATIENCE)


@contextmanager
def browsing() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


def settle(page: Page) -> None:
    """Wait until the page is drawn, and no solve is running."""
    page.wait_for_selector(".st-key-top", state="attached")
    for _ in range(2):  # a rerun may be on its way
        page.wait_for_timeout(150)
        page.wait_for_selector(IDLE, state="attached")
        page.wait_for_selector(
            "[class*=st-key-running-], .painter:not([data-state=solved])", state="detached"
        )


def positions(page: Page, cells: Sequence[Cell]) -> list[tuple[float, float]]:
    """Where the middles of cells are in the window."""
    x, y, size = page.locator("canvas.marks").evaluate(
        "c => (box => [box.x + +c.dataset.left, box.y + +c.dataset.top, "
        "+c.dataset.size])(c.getBoundingClientRect())"
    )
    return [(x + (column + 0.5) * size, y + (row + 0.5) * size) for row, column in cells]


def stroke(page: Page, *cells: Cell) -> None:
    first, *rest = positions(page, cells)
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        page.mouse.move(*point)
    page.mouse.up()


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
