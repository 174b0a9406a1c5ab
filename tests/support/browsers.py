"""The system's Chromium, on a real server on loopback."""

import logging
import shutil
import threading
from pathlib import Path

import pytest
from werkzeug.serving import make_server

from tests.support import lacking

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
DESKTOP = {"viewport": {"width": 1366, "height": 900}}


def find_chromium():
    return next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)


def page_faults(page):
    """Sideways scrolling, and what axe finds in light and in dark."""
    faults = []
    if page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]:
        faults.append("scrolls sideways")
    page.evaluate(AXE.read_text(encoding="utf-8"))
    for scheme, options in (("dark", {"runOnly": ["color-contrast"]}), ("light", {})):
        page.emulate_media(color_scheme=scheme)
        for found in page.evaluate("options => axe.run(options)", options)["violations"]:
            faults += [f"{scheme} {found['id']}: {node['html'][:120]}" for node in found["nodes"][:3]]
    return faults


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    if find_chromium() is None:
        lacking("Chromium")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=find_chromium())
        yield chromium
        chromium.close()


@pytest.fixture
def live_url(app):
    app.config.update(WTF_CSRF_ENABLED=True, TESTING=False)
    logging.getLogger("werkzeug").setLevel(logging.WARNING)
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.02}, daemon=True).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()
    server.server_close()


@pytest.fixture
def page_as(browser, live_url, client_as):
    """A phone's page (or a desktop's), logged in with that role. A script error or blocked resource fails the test."""
    contexts, errors = [], []

    def open_as(role, screen=PHONE, **options):
        context = browser.new_context(base_url=live_url, **screen, **options)
        context.set_default_timeout(20_000)
        contexts.append(context)
        if role is not None:
            cookie = client_as(role).get_cookie("beltwise")
            context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": live_url}])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert errors == []
