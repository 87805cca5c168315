"""How smoothly a street map pans and zooms in Chromium."""

from pathlib import Path

import numpy as np

from .app_driver import WINDOW, browsing, serving, settle
from .result_rows import Row

# The gaps between frames: at rest, and then with a move of the view in each.
FRAMES = """async ({ painter }) => {
  const frame = () => new Promise(requestAnimationFrame), { view } = painter
  const gaps = async move => {
    const times = []
    for (let count = 0; count <= 120; count++) {
      times.push(await frame())
      move?.(count)
      if (move) painter.redraw(true)
    }
    return times.slice(1).map((time, index) => time - times[index])
  }
  const rest = await gaps(null)
  const moving = await gaps(count => {
    if (count < 30) view.magnify(1.04)
    else view.pan(8 * Math.cos(count / 15), 8 * Math.sin(count / 15))
  })
  return [rest, moving]
}"""


def panning(path: Path) -> Row:
    with serving() as server, browsing() as browser:
        page = browser.new_context(viewport=WINDOW).new_page()
        page.goto(f"{server.url}/streets")
        settle(page)
        page.locator(".st-key-menu-Open button").first.click()
        page.locator("input[type=file]").set_input_files(path)
        page.get_by_text(f"Opened {path.name}").wait_for()
        settle(page)
        rest, moving = page.locator(".painter").evaluate(FRAMES)
    idle, (usual, slow) = np.median(rest), np.percentile(moving, (50, 95))
    measured = f"{usual:.0f} ms a frame, {slow:.0f} ms at the 95th percentile; {idle:.0f} ms at rest"
    return Row(f"zooming and panning {path.name}", measured, "95% within two frames", bool(slow < 2.1 * idle))
