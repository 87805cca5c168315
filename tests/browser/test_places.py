"""Searching for the start and the goal on the Streets page."""

from dataclasses import replace

from playwright.sync_api import expect

from benchmarks.app_driver import address, settle
from tests.browser.test_streets import NAME, drag, evaluate, midpoint, on_screen
from tests.browser.user_actions import enter, press
from tests.streets.test_places import PLACES, village_with
from tests.support import eventually

VIEW = "[root.painter.view.left, root.painter.view.top, root.painter.view.scale]"
SHOWS_ROUTES = """root.painter.race.routes.flatMap(route => route.places).every(place => {
  const { view } = root.painter, [x, y] = view.pixel(place)
  return x > 0 && y > 0 && x < view.width && y < view.height
})"""


def test_picking_a_namesake_by_keyboard_and_by_mouse(visit):
    village = village_with(PLACES | {17: ((47.31, 8.533), {"name": NAME, "shop": "<b>"})})
    page = visit(address("streets", replace(village, title="Village")))
    press(page, "Trip")
    field, options = page.get_by_label("Move the goal to"), page.get_by_role("listbox").get_by_role("option")
    field.press_sequentially("casino")
    expect(options).to_contain_text(["Casino · supermarket · Westend", "Casino · casino · Côte-Est", "Place"])
    expect(options).to_have_count(3)
    for key in "ArrowDown", "ArrowDown", "ArrowUp", "Enter":
        field.press(key)
    expect(page.get_by_text("The goal is on Place du Casino in Côte-Est, 11 m from Casino.")).to_be_visible()
    assert eventually(lambda: on_screen(page, village.network).goal == "6")
    expect(field).to_have_value("")

    field.fill("<img")
    expect(options).to_have_text([f"{NAME} · <b> shop · Côte-Est"])
    options.click()
    assert eventually(lambda: on_screen(page, village.network).goal == "3")

    enter(page, "Move the goal to", "47.314, 8.522")
    assert eventually(lambda: on_screen(page, village.network).goal == "5")


def test_a_search_fits_the_map_to_the_trip_and_dragging_does_not(visit):
    page = visit("streets")
    whole_map = evaluate(page, VIEW)
    page.mouse.move(*midpoint(page, 700))
    page.mouse.wheel(0, -900)
    assert eventually(lambda: not evaluate(page, SHOWS_ROUTES))
    press(page, "Trip")
    enter(page, "Move the goal to", "old town")
    expect(page.get_by_text("Moved the goal")).to_be_visible()
    page.keyboard.press("Escape")
    settle(page)
    assert eventually(lambda: evaluate(page, SHOWS_ROUTES))
    fitted = evaluate(page, VIEW)
    assert fitted[2] > 1.5 * whole_map[2]

    goal = evaluate(page, "root.painter.surface.pins.goal")
    x, y = midpoint(page, goal)
    drag(page, (x, y), (x - 80, y + 40))
    assert evaluate(page, "root.painter.surface.pins.goal") != goal and evaluate(page, VIEW) == fitted
