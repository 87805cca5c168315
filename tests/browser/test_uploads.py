"""Opening files of every kind."""

import datetime

import pytest
from playwright.sync_api import expect

from benchmarks.app_driver import painted, plotted
from planning_core import pareto_front, to_json
from planning_core.files import unpack
from tests.browser.user_actions import pick, press, shows_front_of, upload
from tests.files.test_grids import FORMS, GRID, workbook
from tests.files.test_statements import LAYOUTS
from tests.support import FIXTURES, eventually, points, preset, preset_path
from ui.opening.menu import EDGES

NOTICE = ".st-key-notice"
SPARE = "[aria-label=Months] td:last-child"


def stored(page, kind):
    """Return the person's only scenario of a kind in the browser's storage."""
    script = """kind => Object.entries(localStorage).filter(([key]) => key.startsWith(`evenplan.own.${kind}`))
        .map(([, value]) => JSON.parse(JSON.parse(value).work).s)"""
    (packed,) = eventually(lambda: page.evaluate(script, kind))
    return unpack(packed)


def test_grids(visit):
    page = visit("navigation")
    upload(page, ("city.xlsx", FORMS["workbook"]))
    expect(page.locator(NOTICE)).to_contain_text("2 rows by 3 columns")
    assert painted(page).grid == GRID
    for name, data, cause in ("bad.csv", b"1,2\n3,jam\n4,5", "'jam'"), ("bad.json", b'{"kind": ', "JSON"):
        upload(page, (name, data))
        expect(page.get_by_role("alert")).to_contain_text(cause)
        assert painted(page).grid == GRID
    upload(page, ("axis.csv", b"100,200,300\n1,5,2\n4,1,3"))
    press(page, "They are labels")
    press(page, "Use this file")
    assert painted(page).grid == ((1, 5, 2), (4, 1, 3))
    counts = "\n".join(";".join(str(7 * r + 90 * c) for c in range(1, 7)) for r in range(1, 7))
    upload(page, ("counts.csv", counts.encode("utf-16")))
    press(page, "Band")
    assert len({cell for row in painted(page).grid for cell in row}) == 6
    shows_front_of(page, painted(page))


def test_a_budget_is_shown_and_corrected_before_it_is_taken(visit):
    page = visit("savings")
    budget = (
        "Monat;Gehalt;<b>Etsy</b>;Miete;Essen\nJan 2047;3.000,50 €;100 €;900 €;200 €\n"
        "Feb 2047;2.000 €;50 €;900 €;300 €"
    )
    upload(page, ("budget.csv", budget.encode("cp1252")))
    expect(page.get_by_role("alert")).to_contain_text("'<b>Etsy</b>' could be money in")
    expect(page.get_by_role("button", name="Use these months")).to_be_disabled()
    press(page, "It is money in")
    expect(page.locator(SPARE)).to_have_text(["2,000", "850"])
    pick(page, "Role of column E", "Left out")
    expect(page.locator(SPARE)).to_have_text(["2,200", "1,150"])
    press(page, "Use these months")
    expect(page.locator(NOTICE)).to_contain_text("2 months from Jan 2047")
    goal = stored(page, "savings")
    assert (goal.spare, goal.currency) == ((2200, 1150), "€")
    assert goal.target == preset("savings", "expensive-december").target

    sheets = workbook(*([["Month", "Spare"], ["Jan", amount], ["Feb", 5]] for amount in (10, 20)))
    upload(page, ("two.xlsx", sheets))
    press(page, "Read 'Sheet1'")
    expect(page.locator(SPARE)).to_have_text(["20", "5"])
    press(page, "Cancel")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert stored(page, "savings") == goal


def test_a_statement_opened_on_another_page_becomes_a_forecast(visit):
    page = visit("navigation")
    upload(page, ("bank.csv", LAYOUTS["Chase"].encode()))
    expect(page.locator(SPARE)).to_have_text(["800", "400", "700"])
    expect(page.get_by_role("dialog")).to_contain_text("J SMITH")
    press(page, "Plan the coming months")
    page.wait_for_url("**/savings*")
    goal, today = stored(page, "savings"), datetime.date.today()
    assert goal.first_month == f"{today.year + today.month // 12}-{today.month % 12 + 1:02}"
    assert sorted(goal.spare) == [400, *[633] * 9, 700, 800]
    assert "SMITH" not in page.content() + to_json(goal)
    upload(page, ("river.json", preset_path("navigation", "river").read_bytes()))
    page.wait_for_selector(".painter[data-state=solved]")
    shows_front_of(page, preset("navigation", "river"))


@pytest.mark.downward
def test_pddl_together_or_in_turn_or_as_a_scenario(visit):
    page = visit("pddl")
    hiking, lift = preset("pddl", "hiking"), preset("pddl", "lift")
    upload(page, ("p.pddl", hiking.problem.encode("utf-16")), ("d.pddl", hiking.domain.encode("utf-8-sig")))
    assert plotted(page) == points(pareto_front(hiking))
    upload(page, ("d.pddl", lift.domain.encode()))
    expect(page.locator(NOTICE)).to_contain_text("Now open its problem")
    upload(page, ("p.pddl", lift.problem.encode()))
    assert plotted(page) == points(pareto_front(lift))
    upload(page, ("saved.json", to_json(hiking).encode()))
    assert plotted(page) == points(pareto_front(hiking))


def test_benchmark_results(visit):
    page = visit("benchmarks")
    upload(page, ("mine.jsonl", (FIXTURES / "v1-results.jsonl").read_bytes()))
    expect(page.locator(".notes").first).to_contain_text("mine.jsonl")


def test_streets_open_from_another_page_and_then_take_traffic(visit):
    page = visit("savings")
    upload(page, ("town.csv", EDGES.encode()))
    page.wait_for_url("**/streets*")
    expect(page.locator(NOTICE)).to_contain_text("Opened town.csv")
    before = stored(page, "streets")
    upload(page, ("jam.csv", b"Mill,Farm,5"))
    expect(page.locator(NOTICE)).to_contain_text("Took the traffic in jam.csv")
    assert eventually(lambda: stored(page, "streets") != before)
