"""Times taken inside the browser, from an input event to the frame that shows its answer."""

from playwright.sync_api import Page

from .app_driver import IDLE

# For each move that changes the map: the time until a frame has drawn a route for that map.
FOLLOW = """root => {
  const {painter} = root, draw = painter.draw
  let waiting = []
  window.lags = []
  addEventListener("pointermove", () => {
    const began = performance.now(), before = painter.board.revision
    addEventListener("pointermove", () => {
      if (painter.board.revision > before) waiting.push([painter.board.revision, began])
    }, {once: true})
  }, true)
  painter.draw = () => {
    draw.call(painter)
    for (const [, began] of waiting.filter(([revision]) => revision <= painter.drawn)) {
      lags.push((performance.now() - began) / 1000)
    }
    waiting = waiting.filter(([revision]) => revision > painter.drawn)
  }
}"""
# Stops after a rerun, at the first frame in which the route and the chart are those of record.
RERUN = """(painter, [event, idle]) => {
  window.stopwatch = new Promise((done, fail) => addEventListener(event, () => {
    setTimeout(() => fail(`No answer of record; reran: ${ran}, painter: ${painter.dataset.state}`), 60000)
    const began = performance.now(), app = document.querySelector("[data-testid=stApp]")
    const choice = document.querySelector(".st-key-choice [data-testid=stBidiComponentIsolated]").shadowRoot
    let ran = false
    new MutationObserver(() => (ran = true)).observe(app, {attributeFilter: ["data-test-script-state"]})
    const check = () => {
      const isOfRecord = painter.dataset.state === "solved" && choice.querySelector("[data-state=record]")
      if (!(ran && isOfRecord && document.querySelector(idle))) return requestAnimationFrame(check)
      setTimeout(done, 200, (performance.now() - began) / 1000)
    }
    check()
  }, {once: true, capture: true}))
}"""


def watch_moves(page: Page) -> None:
    page.locator(".painter").evaluate(FOLLOW)


def lags(page: Page) -> list[float]:
    """Those since the last call."""
    return page.evaluate("lags.splice(0)")


def let_go(page: Page) -> float:
    """From the mouse coming up to the page of record."""
    page.locator(".painter").evaluate(RERUN, ["pointerup", IDLE])
    page.mouse.up()
    return page.evaluate("stopwatch")


def empty_rerun(page: Page) -> float:
    """Streamlit reruns on R."""
    page.evaluate("document.activeElement.blur()")
    page.locator(".painter").evaluate(RERUN, ["keydown", IDLE])
    page.keyboard.press("r")
    return page.evaluate("stopwatch")
