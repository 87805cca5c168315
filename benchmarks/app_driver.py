"""Start the app on loopback and use it in Chromium. The browser tests share this."""

from __future__ import annotations

import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import urlencode

from planning_core import Navigation
from planning_core.files.stored import share_links
from planning_core.files.stored.scenario import AnyScenario

if TYPE_CHECKING:  # serving needs no browser
    from playwright.sync_api import Browser, Page, ViewportSize

Cell = tuple[int, int]

# The shell is Chromium without its own interface, and opens a page a third sooner.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
WINDOW: ViewportSize = {"width": 1366, "height": 768}
APP = ("app", "--no-browser", "--port")
PATIENCE = 60  # seconds
CHART = ".choice svg.wide"
BUSY = (
    "[class*=st-key-running-], .painter:not([data-state=solved]), [data-testid=stSkeleton], "
    "[data-testid=stPlotlyChart]:not(:has(.main-svg)), .choice:not([data-state=record])"
)
IDLE = "[data-testid=stApp][data-test-script-state=notRunning]"


class Server(NamedTuple):
    url: str
    process: subprocess.Popen[bytes]
    log: Path

    def complaints(self, since: int = 0) -> list[str]:
        """The lines of the log, from this character on, that tell of a fault."""
        return re.findall("(?im)^.*(?:traceback|deprecat|warning).*", self.log.read_text()[since:])


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(
    launch: Sequence[str] = (sys.executable, "-m", "planning_core", *APP), port: int = 0
) -> Iterator[Server]:
    """The port is put at the end of `launch`."""
    port = port or free_port()
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "server.log")).open("wb") as sink:
        process = subprocess.Popen(
            [*launch, str(port)],
            stdout=sink,
            stderr=subprocess.STDOUT,
            cwd=folder,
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
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


def settle(page: Page) -> None:
    """Wait until the page is drawn, and no solve is running."""
    page.wait_for_selector(".st-key-top", state="attached")
    for _ in range(2):  # a rerun may be on its way
        page.wait_for_timeout(150)
        page.wait_for_selector(IDLE, state="attached")
        page.wait_for_selector(BUSY, state="detached")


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


def painted(page: Page) -> Navigation:
    """The grid as the canvas holds it."""
    return Navigation(**page.locator(".painter").evaluate("root => root.painter.surface.state()"))


def plotted(page: Page) -> list[tuple[float, float]]:
    """The cost and dispersion of each dot of the chart, cheapest first."""
    read = "dots => dots.map(({dataset}) => [+dataset.cost, +dataset.dispersion])"
    return sorted(map(tuple, page.locator(f"{CHART} [data-cost]").evaluate_all(read)))


def address(kind: str, scenario: AnyScenario, **settings: str) -> str:
    return f"{kind}?{urlencode({'s': share_links.pack(scenario), **settings})}"


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
