import shutil

import duckdb
import pytest

from support.workspaces import Site

FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
]


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        yield launched
        launched.close()


@pytest.fixture
def visit(browser):
    """Open a page from disk. Any complaint in the console, or request outside the report, fails the test."""
    page = browser.new_context(viewport={"width": 1280, "height": 900}, offline=True).new_page()
    page.set_default_timeout(120_000)
    faults, folders = [], []
    page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
    page.on("request", lambda sent: sent.url.startswith(("data:", *folders)) or faults.append(sent.url))

    def open_page(site, name, after=""):
        folders.append((site.root / "report").as_uri())
        page.goto(f"{folders[-1]}/{name}.html{after}")
        if name == "institution":
            page.wait_for_selector(".choice .blocks:not(:empty)")
        return page

    yield open_page
    page.context.close()
    assert faults == []


@pytest.fixture(scope="session")
def small(demo, tmp_path_factory):
    """The demo's warehouse, with views of a few entities only, for tests that write reports."""
    root = tmp_path_factory.mktemp("report") / "Crédit à l'État #1"
    root.mkdir()
    for name in ("warehouse.duckdb", "sovbank.yml"):
        shutil.copy(demo.root / name, root)
    with duckdb.connect(root / "warehouse.duckdb") as connection:
        connection.execute("delete from marts.dim_entities where country <> 'DE' and entity_id <> 'FR_SOV'")
    yield Site(root)
    shutil.rmtree(root)
