"""Every selector in ui/web/streamlit_internals.js still matches what Streamlit draws.

After an upgrade of Streamlit, a failure here names the selector to correct.
"""

import pytest
from playwright.sync_api import expect

from benchmarks.app_driver import settle
from tests.browser.user_actions import press, upload
from tests.support import ROOT

MODULE = "ui/web/streamlit_internals.js"
# Gives the module's exports to a page as `window.internals`.
IMPORT = """async source => {
    window.internals = await import(URL.createObjectURL(new Blob([source], { type: "text/javascript" })))
}"""
# Adds to `window.idleStates` what `isIdle` says after each change of an attribute.
RECORD_IDLE_STATES = """() => {
    window.idleStates = []
    const observer = new MutationObserver(() => idleStates.push(internals.isIdle()))
    observer.observe(document.body, { attributes: true, subtree: true })
}"""
TIMEOUT_MS = 15_000  # the page has settled, so a longer wait would only delay the failure


def do_nothing(page):
    """Leave the page as it opened."""


def open_menu(page):
    """Open the Share menu, which has download buttons."""
    press(page, "Share")


def open_dialog(page):
    """Open a budget, whose preview is a dialog."""
    upload(page, ("budget.csv", b"Month,Spare\nJan 2047,100\nFeb 2047,200"))


# For each step on the Navigation page, the selectors that must then match, with a text that one match has.
EXPECTED = {
    do_nothing: {
        "idleApp": "Navigation",
        "pageLink": "Savings",
        "undoButton": "Undo",
        "redoButton": "Redo",
        "radioGroup": "Biggest jump",
    },
    open_menu: {
        "openMenu": "One-page report",
        "openMenuButton": "Share",
        "downloadButton": "One-page report",
    },
    open_dialog: {"dialog": "Make the plan"},
}


@pytest.fixture
def page(visit):
    """Open the Navigation page, with the module's exports in it."""
    page = visit("navigation")
    page.evaluate(IMPORT, (ROOT / MODULE).read_text("utf-8"))
    return page


def test_every_selector_is_checked(page):
    checked = {name for texts in EXPECTED.values() for name in texts}
    assert set(page.evaluate("internals.SELECTORS")) == checked, f"EXPECTED must list all of {MODULE}"


@pytest.mark.parametrize("step", EXPECTED)
def test_the_selectors_match(page, step):
    selectors = page.evaluate("internals.SELECTORS")
    step(page)
    for name, text in EXPECTED[step].items():
        message = f"SELECTORS.{name} in {MODULE} ({selectors[name]}) matches nothing with the text {text!r}"
        expect(page.locator(selectors[name], has_text=text).first, message).to_be_attached(timeout=TIMEOUT_MS)


def test_a_closed_menu_does_not_match(page):
    selectors = page.evaluate("internals.SELECTORS")
    open_menu(page)
    page.keyboard.press("Escape")
    for name in "openMenu", "openMenuButton":
        message = f"SELECTORS.{name} in {MODULE} matches while no menu is open"
        expect(page.locator(selectors[name]), message).to_have_count(0, timeout=TIMEOUT_MS)


def test_the_page_is_not_idle_during_a_rerun(page):
    page.evaluate(RECORD_IDLE_STATES)
    page.get_by_role("radio", name="Biggest jump").click()
    settle(page)
    assert False in page.evaluate("idleStates"), f"isIdle in {MODULE} did not notice a rerun"
    assert page.evaluate("internals.isIdle()"), f"isIdle in {MODULE} is false on a finished page"
