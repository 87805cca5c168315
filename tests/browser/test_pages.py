from dataclasses import replace

import pytest
from playwright.sync_api import expect

from benchmarks.driver import CHART, plotted, serving, settle
from tests.browser.using import click_point, enter, pick, picked, press, shows_front_of
from tests.support import preset

DECEMBER = preset("savings", "expensive-december")


@pytest.mark.parametrize("path", ["", "navigation", "savings", "pddl", "how_it_works", "benchmarks"])
def test_every_page_opens_by_its_own_url_on_a_cold_server(visit, path):
    with serving() as cold:
        page = visit(path, on=cold)
        expect(page.locator(f".js-plotly-plot, {CHART}").first).to_be_visible()
        expect(page.locator("[data-testid=stException], .box")).to_have_count(0)
        if path in ("navigation", "savings", "pddl"):
            chart = page.locator(CHART).bounding_box()
            assert chart["x"] > 1366 / 2 and chart["y"] + chart["height"] < 768
        assert not cold.complaints()
        page.close()


def test_every_tab_opens(visit):
    for path in "how_it_works", "benchmarks", "savings":
        page = visit(path)
        for tab in page.get_by_role("tab").all():
            tab.click()
            settle(page)
            expect(page.get_by_role("tabpanel").locator(".js-plotly-plot, table, img").first).to_be_visible()


def test_changing_the_savings_target(visit):
    page = visit("savings")
    shows_front_of(page, DECEMBER)
    enter(page, "Target", DECEMBER.target - 600)
    shows_front_of(page, replace(DECEMBER, target=DECEMBER.target - 600))
    click_point(page, 0)
    assert picked(page, "Plan") == "Easiest"
    expect(page.locator(".sentence")).to_contain_text(str(plotted(page)[0][0]))
    enter(page, "Target", 100_000)
    most = sum(spare // DECEMBER.step * DECEMBER.step for spare in DECEMBER.spare) + DECEMBER.saved
    expect(page.get_by_role("alert")).to_contain_text(f"{100_000 - most:,}")
    expect(page.get_by_label("Target", exact=True)).to_have_value("100000")


def test_the_horizon_and_the_spare_money(visit):
    page = visit("savings")
    enter(page, "Months", 18)
    enter(page, "Spare each month", 450)
    shows_front_of(page, replace(DECEMBER, spare=[450] * 18))
    pick(page, "Scenario", preset("savings", "paper").title)
    shows_front_of(page, preset("savings", "paper"))
    pick(page, "Scenario", "Yours")
    expect(page.get_by_label("Months", exact=True)).to_have_value("18")


def test_the_lessons_are_live(visit):
    page = visit("how_it_works")
    enter(page, "The cost of each step", "1, 9, 5, 5")
    assert sorted(page.locator("[data-testid=stMetricValue]").all_inner_texts()) == ["3", "8", "8"]
    page.get_by_role("tab", name="The weight").click()
    expect(page.locator(".sentence")).to_contain_text("Cheapest wins")
    page.get_by_role("slider").press("End")
    expect(page.locator(".sentence")).to_contain_text("Steadiest wins")


def test_presenting_hides_the_controls(visit):
    page = visit("navigation")
    page.get_by_text("Present", exact=True).click()
    expect(page.get_by_role("button", name="Advanced")).to_have_count(0)
    expect(page.locator(".headline")).to_have_text(preset("navigation", "ring-road").title)
    page.locator(".st-key-top").hover()
    page.get_by_role("link", name="Savings").click()
    expect(page.locator(".headline")).to_have_text(DECEMBER.title)


def test_nothing_is_wider_than_a_phone(visit):
    for path in "", "navigation", "savings":
        page = visit(path)
        page.set_viewport_size({"width": 390, "height": 800})
        settle(page)
        assert page.locator("[data-testid=stMain]").evaluate("main => main.scrollWidth <= main.clientWidth")


@pytest.mark.downward
def test_pasted_pddl_is_solved_and_a_syntax_error_names_its_place(visit):
    page = visit("pddl")
    page.get_by_role("tab", name="Problem").click()
    editor, problem = page.get_by_role("textbox", name="Problem"), preset("pddl", "workshop").problem
    editor.fill(problem.rstrip()[:-1])
    editor.press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text("line")
    editor.fill(problem)
    editor.press("Control+Enter")
    expect(page.locator(CHART)).to_be_visible()
    press(page, "Share")
    assert plotted(page) == [(26, 8), (29, 3), (32, 0)]
