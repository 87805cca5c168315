import pytest
from playwright.sync_api import expect

from benchmarks.driver import painted, plotted
from planning_core import Savings, pareto_front
from tests.browser.using import press, shows_front_of, upload
from tests.files.test_grids import FORMS, GRID
from tests.support import FIXTURES, points, preset, preset_path

NOTICE = ".st-key-notice"


def test_grids(visit):
    page = visit("navigation")
    upload(page, ("city.xlsx", FORMS["workbook"]))
    expect(page.locator(NOTICE)).to_contain_text("2 rows by 3 columns")
    assert painted(page).grid == GRID
    for name, data, cause in ("bad.csv", b"1,2\n3,jam\n4,5", "'jam'"), ("bad.json", b'{"kind": ', "JSON"):
        upload(page, (name, data))
        expect(page.get_by_role("alert")).to_contain_text(cause)
        assert painted(page).grid == GRID
    upload(page, ("town.map", b"type octile\nheight 2\nwidth 2\nmap\n.@\n..\n"))
    assert painted(page).grid == ((1, None), (1, 1))
    counts = "\n".join(";".join(str(7 * r + 90 * c) for c in range(1, 7)) for r in range(1, 7))
    upload(page, ("counts.csv", counts.encode("utf-16")))
    press(page, "Band")
    assert len({cell for row in painted(page).grid for cell in row}) == 6
    shows_front_of(page, painted(page))


def test_a_budget_and_a_scenario_of_another_kind(visit):
    page = visit("savings")
    budget = "Monat;Spare\nJan 2027;2.000,50 €\nFeb 2027;900 €\nMär 2027;2.000 €\nTotal;4.900,50 €"
    upload(page, ("budget.csv", budget.encode("cp1252")))
    expect(page.locator(NOTICE)).to_contain_text("3 months from Jan 2027")
    shows_front_of(
        page,
        Savings(
            target=preset("savings", "expensive-december").target,
            step=100,
            spare=[2000, 900, 2000],
            saved=preset("savings", "expensive-december").saved,
        ),
    )
    upload(page, ("river.json", preset_path("navigation", "river").read_bytes()))
    page.wait_for_selector(".painter[data-state=solved]")
    shows_front_of(page, preset("navigation", "river"))


@pytest.mark.downward
def test_pddl_together_or_in_turn(visit):
    page = visit("pddl")
    hiking, lift = preset("pddl", "hiking"), preset("pddl", "lift")
    upload(page, ("p.pddl", hiking.problem.encode("utf-16")), ("d.pddl", hiking.domain.encode("utf-8-sig")))
    assert plotted(page) == points(pareto_front(hiking))
    upload(page, ("d.pddl", lift.domain.encode()))
    expect(page.locator(NOTICE)).to_contain_text("Now open its problem")
    upload(page, ("p.pddl", lift.problem.encode()))
    assert plotted(page) == points(pareto_front(lift))


def test_benchmark_results(visit):
    page = visit("benchmarks")
    upload(page, ("mine.jsonl", (FIXTURES / "v1-results.jsonl").read_bytes()))
    expect(page.locator(".notes").first).to_contain_text("mine.jsonl")
