"""Times taken inside the browser, from an input event to the frame that shows its answer."""

from playwright.sync_api import Page

from .app_driver import IDLE

# For each pointer move that changes the map, adds to `window.moveLags` the seconds until a frame has
# drawn a route for that map.
RECORD_MOVE_LAGS = """({ painter }) => {
  let unanswered = []
  window.moveLags = []
  // The outer listener runs before the painter's, and the inner one after it.
  addEventListener("pointermove", () => {
    const began = performance.now()
    const before = painter.mapState.revision
    addEventListener("pointermove", () => {
      const { revision } = painter.mapState
      if (revision > before) unanswered.push({ revision, began })
    }, { once: true })
  }, true)
  const draw = painter.draw
  painter.draw = () => {
    draw.call(painter)
    const isAnswered = move => move.revision <= painter.drawnRevision
    for (const { began } of unanswered.filter(isAnswered)) moveLags.push((performance.now() - began) / 1000)
    unanswered = unanswered.filter(move => !isAnswered(move))
  }
}"""
# Makes `window.stopwatch` a promise of the seconds from the next `event` to the first frame, after a
# rerun, in which the route and the chart are those of record.
START_STOPWATCH = """(painter, [event, idle]) => {
  window.stopwatch = new Promise((resolve, reject) => addEventListener(event, () => {
    let reran = false
    const fail = () => reject(`No answer of record; reran: ${reran}, painter: ${painter.dataset.state}`)
    setTimeout(fail, 60000)
    const began = performance.now()
    const app = document.querySelector("[data-testid=stApp]")
    const choice = document.querySelector(".st-key-choice [data-testid=stBidiComponentIsolated]").shadowRoot
    new MutationObserver(() => (reran = true)).observe(app, { attributeFilter: ["data-test-script-state"] })
    const check = () => {
      const isOfRecord = painter.dataset.state === "solved" && choice.querySelector("[data-state=record]")
      if (!(reran && isOfRecord && document.querySelector(idle))) return requestAnimationFrame(check)
      const seconds = (performance.now() - began) / 1000
      setTimeout(() => resolve(seconds), 200)
    }
    check()
  }, { once: true, capture: true }))
}"""


def record_move_lags(page: Page) -> None:
    """Start to time how soon the route follows each pointer move."""
    page.locator(".painter").evaluate(RECORD_MOVE_LAGS)


def take_move_lags(page: Page) -> list[float]:
    """Return the seconds that each move has waited for its route, since the last call."""
    return page.evaluate("moveLags.splice(0)")


def time_mouse_release(page: Page) -> float:
    """Release the mouse, and return the seconds until the page shows its answer of record."""
    page.locator(".painter").evaluate(START_STOPWATCH, ["pointerup", IDLE])
    page.mouse.up()
    return page.evaluate("stopwatch")


def time_empty_rerun(page: Page) -> float:
    """Return the seconds that a rerun takes when nothing has changed."""
    page.evaluate("document.activeElement.blur()")
    page.locator(".painter").evaluate(START_STOPWATCH, ["keydown", IDLE])
    page.keyboard.press("r")  # Streamlit's shortcut for a rerun
    return page.evaluate("stopwatch")
