import os
import re
import shutil
from contextlib import contextmanager
from dataclasses import replace

import pytest
from playwright.sync_api import sync_playwright

from subsched_checks.proofs.reporting.page import as_page
from tests.proofs.reporting.reports import HOSTILE, failing


@pytest.fixture(scope="module")
def browser():
    names = ["chromium", "chromium-browser", "google-chrome"]
    chromium = next(filter(None, map(shutil.which, names)), None)
    if not chromium and not os.environ.get("SUBSCHED_REQUIRE_BROWSER"):
        pytest.skip("no Chromium is installed, so the page was not tested in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """Every claim, with each kind of failure, and partial too."""
    file = tmp_path_factory.mktemp("page") / "audit.html"
    file.write_text(as_page(replace(failing(), skipped={"seeded": "planted"})), "utf-8")
    return file


@contextmanager
def opened(browser, file, width, **options):
    with browser.new_page(
        viewport={"width": width, "height": 800}, offline=True, **options
    ) as page:
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: errors.append(message.text))
        page.goto(file.as_uri())
        yield page
        assert (requests, errors) == ([file.as_uri()], [])


def in_view(page, element):
    """Whether it is on the screen, and not under the bar of links."""
    top, bar = element.bounding_box()["y"], page.locator("nav").bounding_box()
    return bar["y"] + bar["height"] <= top < 800


@pytest.mark.parametrize("width", [1280, 360])
def test_it_fits_the_screen_and_keeps_text_as_text(browser, whole, width):
    with opened(browser, whole, width) as page:
        page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate("[window.ran, document.scripts.length]") == [None, 0]
        assert HOSTILE.replace("\x1b", "\\x1b") in page.inner_text("#failures")
        assert in_view(page, page.locator("#outcome"))
        python, coq = (
            page.locator(f"#step-4 {kind}").first.bounding_box()
            for kind in (".python", ".translation")
        )
        assert (python["y"] == coq["y"], python["x"] == coq["x"]) == (width > 360, width == 360)
        broken = """[...document.links].map(a => a.hash.slice(1))
            .filter(id => !document.getElementById(decodeURIComponent(id)))"""
        assert page.evaluate(broken) == []


@pytest.mark.parametrize("width", [1280, 360])
def test_without_javascript_clicks_lead_from_word_to_word_and_back(browser, whole, width):
    with opened(browser, whole, width, java_script_enabled=False) as page:
        start = page.locator("#theorem-2 pre a", has_text="valid").first
        start.click()
        for word in ("valid", "submodular"):
            target = page.locator(":target")
            assert (target.inner_text(), in_view(page, target)) == (word, True)
            link = "submodular" if word == "valid" else "∪"
            page.locator(".entry:has(:target) pre a", has_text=link).first.click()
        assert page.locator(":target").inner_text() == '"∪"'
        for _ in range(3):
            page.go_back()
        assert in_view(page, start)
        page.locator("#theorem-2 pre a", has_text="released_together").first.click()
        page.locator(".entry:has(:target) .back a", has_text="theorem-2").click()
        assert in_view(page, page.locator("#theorem-2"))


def test_it_prints_within_the_width_of_the_paper(browser, tmp_path):
    report = failing()
    some = [x for x in report.results if x.claim.id in ("erratum-2", "b5")]
    (file := tmp_path / "audit.html").write_text(as_page(replace(report, results=some)), "utf-8")
    # A4, less the margins, is 695 pixels wide.
    with opened(browser, file, 695) as page:
        page.emulate_media(media="print")
        assert page.evaluate("document.documentElement.scrollWidth") <= 695
        assert (page.is_visible("nav"), page.is_visible("#b5 .theorem pre")) == (False, True)
        assert 5 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 30
