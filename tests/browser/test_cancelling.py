"""A planner never outlives the wish for its answer."""

import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.app_driver import address, painted, serving, settle, stroke
from benchmarks.hard_tasks import hard_task
from tests.browser.user_actions import pick, shows_front_of
from tests.support import children, eventually

pytestmark = pytest.mark.downward


def start_hard_task(page, server):
    page.goto(f"{server.url}/{address('pddl', hard_task())}")
    page.wait_for_selector("[class*=st-key-running-]")
    return searching(server)


def searching(server):
    return eventually(lambda: children(server.process.pid, ["--search"]))


def all_end(planners):
    return not psutil.wait_procs(planners, timeout=10)[1]  # well inside the page's own time limit


def test_stop_another_input_and_a_closed_tab_each_end_the_planner(visit, server):
    page = visit("pddl")
    planners = start_hard_task(page, server)
    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_role("alert")).to_contain_text("Stopped")
    assert all_end(planners)
    page.get_by_role("button", name="Try again").click()
    planners = searching(server)
    pick(page, "Scenario", "workshop")
    assert all_end(planners)
    planners = start_hard_task(page, server)
    page.close()
    assert all_end(planners)


def test_a_hard_task_does_not_block_painting_and_ends_with_the_server(visit, usual):
    with serving() as own:
        painter = visit("navigation", on=own)
        hard = usual.new_page()  # not watched for errors, as it will lose its server
        planners = start_hard_task(hard, own)
        stroke(painter, (0, 3), (9, 6))
        settle(painter)
        shows_front_of(painter, painted(painter))
        assert all(planner.is_running() for planner in planners)
        painter.close()
        own.process.terminate()
        assert all_end(planners)
        hard.close()
