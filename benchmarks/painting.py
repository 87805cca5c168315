"""From the mouse coming up to the redrawn route and front, timed inside the browser."""

import random
from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Page

from planning_core import random_city

from .driver import CHART, IDLE, WINDOW, address, browsing, painted, serving, settle, stroke
from .rows import Row, duration, within

STROKES = 15
# Stops after a rerun, once a frame has shown both the route and the chart. A changed chart is mounted
# anew, and stays hidden until Plotly has drawn it at its final width.
STOPWATCH = """(painter, [event, idle, chart]) => {
  window.stopwatch = new Promise((done, fail) => addEventListener(event, () => {
    setTimeout(fail, 20000, "the page did not rerun")
    const began = performance.now(), app = document.querySelector("[data-testid=stApp]")
    let ran = false
    new MutationObserver(() => (ran = true)).observe(app, {attributeFilter: ["data-test-script-state"]})
    const check = () => {
      const plot = document.querySelector(chart)
      const plotted = plot?.layout?.width && plot.style.visibility !== "hidden"
      if (!(ran && plotted && document.querySelector(idle) && painter.dataset.state === "solved")) {
        return requestAnimationFrame(check)
      }
      setTimeout(done, 400, (performance.now() - began) / 1000)
    }
    check()
  }, {once: true, capture: true}))
}"""


def measure() -> Iterator[Row]:
    with serving() as server, browsing() as browser:
        page = browser.new_page(viewport=WINDOW)
        for side in 30, 256:
            page.goto(f"{server.url}/{address('navigation', random_city(30, 30, levels=9), engine='graph')}")
            if side != 30:
                _resize_to_a_random_city(page, side)
            painting, empty = _medians(page)
            work = f"a stroke at {side}×{side}, graph engine"
            if side == 30:
                yield within(work, painting, empty, "an empty rerun", 2)
            else:
                yield Row(work, f"{duration(painting)} (an empty rerun: {duration(empty)})")
        page.goto(f"{server.url}/navigation?preset=ring-road&engine=fast-downward")
        painting, empty = _medians(page)
        measured = f"{duration(painting)} (an empty rerun: {duration(empty)})"
        yield Row("a stroke on the opening preset, Fast Downward", measured, "about 1 s", painting < 1.25)


def _resize_to_a_random_city(page: Page, side: int) -> None:
    """It is too large for a link."""
    page.get_by_role("button", name="Grid").click()
    for label in "Rows", "Columns":
        page.get_by_label(label, exact=True).fill(str(side))
        page.keyboard.press("Enter")
        settle(page)
    page.get_by_role("button", name="Random city").click()
    page.keyboard.press("Escape")


def _medians(page: Page) -> tuple[float, float]:
    """Strokes across the route, so that the answer changes, take turns with presses of R, which reruns."""
    settle(page)
    dice, times, tools = random.Random(0), list[tuple[float, float]](), page.locator(".palette button").all()
    painter = page.locator(".painter")
    while len(times) <= STROKES:
        dice.choice(tools).click()
        before = painted(page)
        route = painter.evaluate("p => p.painter.race.routes[0].cells")
        at = dice.randrange(3, len(route) - 5)
        painter.evaluate(STOPWATCH, ["pointerup", IDLE, CHART])
        stroke(page, *route[at : at + 3])
        if painted(page) == before:
            continue
        painting = page.evaluate("stopwatch")
        page.evaluate("document.activeElement.blur()")
        painter.evaluate(STOPWATCH, ["keydown", IDLE, CHART])
        page.keyboard.press("r")
        times.append((painting, page.evaluate("stopwatch")))
    strokes, reruns = zip(*times[1:], strict=True)
    return median(strokes), median(reruns)
