import os

import pytest

if not os.environ.get("CI"):
    pytest.importorskip("playwright", reason="Playwright is not installed")

from playwright.sync_api import expect

from benchmarks.app_driver import PATIENCE, WINDOW, browsing, find_browser, serving, settle

expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="package")
def browser():
    if find_browser() is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium")
        pytest.skip("there is no Chromium on the PATH")
    with browsing() as running:
        yield running


@pytest.fixture(scope="package")
def server(browser):
    with serving() as running:
        yield running


@pytest.fixture(scope="package")
def usual(browser):
    """Shared for its cache, which halves the time to open a page."""
    return browser.new_context(viewport=WINDOW, has_touch=True)


@pytest.fixture
def visit(browser, usual, server):
    """Open a page. An error, a warning in the server's log or a request to another host fails the test."""
    strangers, faults, seen = [], [], len(server.log.read_text())

    def open_page(path, on=server, new_browser=False, script=None):
        strangers.extend([browser.new_context(viewport=WINDOW)] if new_browser else [])
        page, ours = (strangers[-1] if new_browser else usual).new_page(), (on.url, "blob:", "data:")
        page.set_default_timeout(PATIENCE * 1000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("request", lambda sent: sent.url.startswith(ours) or faults.append(sent.url))
        if script:
            page.add_init_script(script)
        page.goto(path if path.startswith("http") else f"{on.url}/{path}")
        settle(page)
        return page

    yield open_page
    for context in usual, *strangers:
        for page in context.pages:
            faults += page.locator("[data-testid=stException]").all_inner_texts()
            page.close()
    for context in strangers:
        context.close()
    with usual.new_page() as page:
        page.goto(f"{server.url}/_stcore/health")
        page.evaluate("localStorage.clear()")
    assert not faults and not server.complaints(seen)


def pytest_collection_modifyitems(items):
    """The slow tests come last."""
    items.sort(key=lambda item: "browser" in item.fixturenames)
