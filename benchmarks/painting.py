"""One person paints: how soon the route follows the pointer, and how soon the page has its proof."""

import random
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Page

from planning_core import random_city

from . import browser_timing
from .app_driver import WINDOW, address, browsing, serving, settle
from .result_rows import Row, duration, within

STROKES, MOVES = 12, 4
BETWEEN_MOVES = 90  # milliseconds, so that each move has an answer of its own
ROUTE_IN_WINDOW = """({painter}) => {
  const {x, y} = painter.view.canvas.getBoundingClientRect()
  const pixels = painter.race.routes[0].places.map(place => painter.view.pixel(place))
  return pixels.map(at => [x + at[0], y + at[1]])
}"""
RERUN = "an empty rerun"


class Medians(NamedTuple):
    move: float
    record: float
    rerun: float


def measure() -> Iterator[Row]:
    with serving() as server, browsing() as browser:
        page = browser.new_page(viewport=WINDOW)
        for place, path, most in (
            ("at 30×30", address("navigation", random_city(30, 30, levels=9)), 1 / 3),
            ("on the made-up town", "streets", 1 / 3),
            ("at 100×100", address("navigation", random_city(100, 100, levels=9)), 1),
        ):
            page.goto(f"{server.url}/{path}")
            took = _medians(page)
            yield within(f"pointer move to redrawn route {place}", took.move, took.rerun, RERUN, most)
            yield Row(f"end of a stroke to the proven page {place}", duration(took.record))
        page.goto(f"{server.url}/navigation?preset=ring-road")
        took = _medians(page)
        assert "Fast Downward" in page.locator(".choice").inner_text()
        yield within("end of a stroke to the proven page, opening preset", took.record, took.rerun, RERUN, 2)


def _medians(page: Page) -> Medians:
    """Strokes along the route, so that the answer changes, take turns with empty reruns."""
    settle(page)
    browser_timing.watch_moves(page)
    dice, painter, moves, ends = random.Random(0), page.locator(".painter"), [], list[tuple[float, float]]()
    tools = page.locator(".palette button:not([data-tool=wall], [data-tool=pan])").all()[:5]
    while len(ends) <= STROKES:
        dice.choice(tools).click()
        route, before = painter.evaluate(ROUTE_IN_WINDOW), painter.evaluate("p => p.painter.board.revision")
        stride = max(1, len(route) // 40)
        first = dice.randrange(len(route) // 5, len(route) * 4 // 5 - MOVES * stride)
        page.mouse.move(*route[first])
        page.mouse.down()
        for move in range(1, MOVES + 1):
            page.wait_for_timeout(BETWEEN_MOVES)
            page.mouse.move(*route[first + move * stride])
        page.wait_for_timeout(BETWEEN_MOVES)
        if painter.evaluate("p => p.painter.board.revision") == before:
            page.mouse.up()
            continue
        ends.append((browser_timing.let_go(page), browser_timing.empty_rerun(page)))
        moves += browser_timing.lags(page)
    records, reruns = zip(*ends[1:], strict=True)
    return Medians(median(moves), median(records), median(reruns))
