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

Cell = tuple[int, int]  # a row and a column

# The shell is Chromium without its own interface, and opens a page a third sooner.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
NO_NETWORK_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
WINDOW: ViewportSize = {"width": 1366, "height": 768}
APP = ("app", "--no-browser", "--port")  # the arguments of `evenplan` that serve the app, less the port
TIMEOUT_SECONDS = 60
CHART = ".choice svg.wide"
# The page is unfinished while any of these is on it.
BUSY = ", ".join(
    (
        "[class*=st-key-running-]",
        ".painter:not([data-state=solved])",
        "[data-testid=stSkeleton]",
        "[data-testid=stPlotlyChart]:not(:has(.main-svg))",
        ".choice:not([data-state=record])",
    )
)
IDLE = "[data-testid=stApp][data-test-script-state=notRunning]"
# The window position of the grid's top left corner, and the pixels of a cell.
GRID_PLACEMENT = """canvas => {
  const box = canvas.getBoundingClientRect()
  const { left, top, size } = canvas.dataset
  return [box.x + Number(left), box.y + Number(top), Number(size)]
}"""


class Server(NamedTuple):
    """A running app, and the file that takes its output."""

    url: str
    process: subprocess.Popen[bytes]
    log: Path

    def logged_faults(self, since: int = 0) -> list[str]:
        """Return the log's lines with a traceback or a warning, from the character at `since` on."""
        return re.findall("(?im)^.*(?:traceback|deprecat|warning).*", self.log.read_text()[since:])


def find_browser() -> str | None:
    """Return the path of the first of `BROWSERS` that is installed, or None."""
    return next(filter(None, map(shutil.which, BROWSERS)), None)


def free_port() -> int:
    """Return a port on loopback that nothing listens on just now."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(
    launch: Sequence[str] = (sys.executable, "-m", "planning_core", *APP), port: int = 0
) -> Iterator[Server]:
    """Run the app for the length of the block, on `port` or a free one. The port is appended to `launch`."""
    port = port or free_port()
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "server.log")
        with log.open("wb") as output:
            command = [*launch, str(port)]
            process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT, cwd=folder)
        try:
            deadline = time.monotonic() + TIMEOUT_SECONDS
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
                time.sleep(0.1)
            yield Server(f"http://127.0.0.1:{port}", process, log)
        finally:
            process.terminate()
            process.wait(TIMEOUT_SECONDS)


@contextmanager
def browsing() -> Iterator[Browser]:
    """Run a headless Chromium for the length of the block."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=NO_NETWORK_FLAGS)


def settle(page: Page) -> None:
    """Wait until the page is drawn, and no solve is running."""
    page.wait_for_selector(".st-key-top", state="attached")
    for _ in range(2):  # a rerun may be on its way
        page.wait_for_timeout(150)
        page.wait_for_selector(IDLE, state="attached")
        page.wait_for_selector(BUSY, state="detached")


def cell_centres(page: Page, cells: Sequence[Cell]) -> list[tuple[float, float]]:
    """Return the x and y in the window of each cell's centre."""
    left, top, size = page.locator("canvas.marks").evaluate(GRID_PLACEMENT)
    return [(left + (column + 0.5) * size, top + (row + 0.5) * size) for row, column in cells]


def stroke(page: Page, *cells: Cell) -> None:
    """Drag the mouse through these cells, and release it. This does not wait for the answer."""
    first, *rest = cell_centres(page, cells)
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        page.mouse.move(*point)
    page.mouse.up()


def painted(page: Page) -> Navigation:
    """Return the grid as the browser holds it."""
    return Navigation(**page.locator(".painter").evaluate("root => root.painter.surface.state()"))


def plotted(page: Page) -> list[tuple[float, float]]:
    """Return the cost and dispersion of each dot of the chart, cheapest first."""
    read = "dots => dots.map(({dataset}) => [+dataset.cost, +dataset.dispersion])"
    return sorted(map(tuple, page.locator(f"{CHART} [data-cost]").evaluate_all(read)))


def address(kind: str, scenario: AnyScenario, **settings: str) -> str:
    """Return the relative URL that opens a scenario on the page of its kind, with these settings."""
    return f"{kind}?{urlencode({'s': share_links.pack(scenario), **settings})}"


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
