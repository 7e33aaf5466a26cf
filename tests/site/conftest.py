import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright
from support import SITE, unavailable

from firerisk._book import chromium


@pytest.fixture(scope="session", autouse=True)
def built():
    if not (SITE / "index.html").exists():
        unavailable("the site is not built: run `make book`")


@pytest.fixture(scope="session")
def address():
    """The site on loopback, under a sub-path."""

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=SITE.parents[1])) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/_build/html/"
        server.shutdown()


# Playwright keeps an event loop running, which must end before a module that runs notebooks.
@pytest.fixture(scope="module")
def browser():
    if chromium.find() is None:
        unavailable(chromium.MISSING)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium.find())


@pytest.fixture
def visit(browser, address):
    """Opens a page. Any script error, missing file or request to elsewhere fails the test."""
    faults, contexts = [], []

    def open_page(name, *, base=address, **options):
        context = browser.new_context(**options)
        contexts.append(context)
        context.route(
            lambda url: not url.startswith(base),
            lambda route: (faults.append(f"request to {route.request.url}"), route.abort()),
        )
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("response", lambda reply: reply.status >= 400 and faults.append(reply.url))
        page.goto(base + name)
        page.wait_for_url("**/*.html*")  # The top address redirects.
        page.evaluate("window.MathJax?.startup?.promise")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
