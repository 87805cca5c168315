"""What a user does on a page."""

import re
from pathlib import Path

from benchmarks.driver import CHART, plotted, settle
from planning_core import pareto_front
from tests.support import eventually, points


def press(page, label):
    """The label ends the button's name, which may start with an icon's."""
    buttons = page.get_by_role("button", name=re.compile(f"(^| ){label}$"))
    buttons.and_(page.locator(":not([aria-haspopup=listbox])")).click()
    settle(page)


def pick(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def picked(page, label):
    return page.get_by_role("combobox", name=label).first.input_value()


def enter(page, label, value):
    field = page.get_by_label(label, exact=True)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def upload(page, *files):
    """Each file is a name and its bytes."""
    press(page, "Open")
    given = [{"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in files]
    page.locator("input[type=file]").set_input_files(given)
    page.wait_for_selector("input[type=file]", state="detached")
    settle(page)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_bytes()


def click_point(page, index):
    chart = page.locator(CHART)
    x, y = chart.evaluate(
        """(chart, i) => {
            const {xaxis, yaxis} = chart._fullLayout, front = chart.data.find(trace => trace.name === "front")
            return [xaxis._offset + xaxis.l2p(front.x[i]), yaxis._offset + yaxis.l2p(front.y[i])]
        }""",
        index,
    )
    box = chart.bounding_box()
    page.mouse.move(box["x"] + x, box["y"] + y, steps=2)
    page.wait_for_selector(".hovertext")
    page.mouse.click(box["x"] + x, box["y"] + y)
    settle(page)


def routes(page):
    return page.locator(".painter").evaluate(
        "p => p.painter.race.routes.map(({cells, costs}) => ({cells, costs}))"
    )


def shows_front_of(page, scenario, metric="range"):
    expected = points(pareto_front(scenario, metric, engine="graph"))
    return eventually(lambda: page.locator(CHART).count() and plotted(page) == expected)
