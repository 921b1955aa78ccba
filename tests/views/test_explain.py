import os
import re
import shutil
import sys

import pytest
from playwright.sync_api import sync_playwright

from subsched import Instance, dumps, generate
from subsched.penalties import Concave, Coverage, Cut, Modular, Sum
from subsched.values.text import show_number
from subsched.views.instance_view import penalty_listings
from tests.samples import PAPER_FILE, jobs, modular

HOSTILE = [
    "<script>window.ran=1</script>",
    "$\\frac{1}$",
    "</text>&amp;",
    "{{ 7*7 }}",
    "注文\x1b[2J",
]


def test_the_text_fills_in_each_equation(cli):
    out = cli("explain", PAPER_FILE, "--date", "1").out
    assert out.startswith(
        "Process A(1)\n"
        "  B(r) = {J3}\n"
        "  B_r = {J3}, with π(B_r) = 10\n"
        "  t = 1: Case 1 rejects S = {J2, J3}\n"
        "      |S∖F|·t + α(S∩F) + π(B_r) = 1·1 + 0 + 10 = 11 = π(S∪B_r)\n"
        "  t = 2: Case 1 rejects S = {J1, J2, J3}\n"
        "      |S∖F|·t + α(S∩F) + π(B_r) = 1·2 + 1 + 10 = 13 = π(S∪B_r)\n"
    )
    assert "Lemma 4: π(R_r) = α(R_r) + π(B_r), or 13 = 3 + 10" in out


@pytest.mark.parametrize("name", ["out.txt", "out.html"])
def test_a_large_instance_says_what_is_left_out(cli, name, tmp_path):
    cli("explain", "-", "-o", tmp_path / name, stdin=dumps(generate(3000)).encode())
    text = (tmp_path / name).read_text("utf-8")
    assert "dates are left out" in text
    assert len(text) < 300_000


@pytest.mark.parametrize("rows", [{}, {"a": (0, 0, 0)}, {"a": (10**400, "1e-400", 10**900)}])
@pytest.mark.parametrize("command", ["explain", "plan"])
def test_extreme_numbers_can_be_drawn(cli, command, rows, tmp_path):
    ran = cli(command, "-", "-o", tmp_path / "out.html", stdin=dumps(modular(**rows)).encode())
    assert (ran.status, ran.err) == (0, "")


def test_a_missing_extra_is_named(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "subsched.views.page", None)
    ran = cli("explain", PAPER_FILE, "-o", tmp_path / "out.html")
    assert (ran.status, "[report]" in ran.err) == (2, True)


@pytest.mark.parametrize("width", [1280, 375])
def test_the_page_in_a_browser(cli, width, tmp_path):
    chromium = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    if not chromium and not os.environ.get("SUBSCHED_REQUIRE_BROWSER"):
        pytest.skip("no Chromium is installed, so the page was not tested in a browser")
    instance = modular(**{job: (k % 2, k + 1, 4) for k, job in enumerate(HOSTILE)})
    cli("explain", "-", "-o", tmp_path / "out.html", stdin=dumps(instance).encode())
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": width, "height": 800}, offline=True)
        requests, errors = [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "out.html").as_uri())
        for r in (0, 1):
            page.select_option("select", index=r)
            assert page.locator("section:visible > h3").all_inner_texts() == [f"Process A({r})"]
            assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.locator("svg:visible").count() == 3
        assert all(job in page.inner_text("body") for job in HOSTILE[:4])
        assert set(HOSTILE[1:4]) <= set(page.locator("svg text").all_text_contents())
        assert (page.evaluate("window.ran"), len(requests), errors) == (None, 1, [])


def rows_of(file):
    rows = re.findall(r"<tr>(.*?)</tr>", file.read_text("utf-8"))
    return [re.findall(r"<t[dh]>(.*?)</t[dh]>", row) for row in rows]


def test_the_page_shows_the_instance_that_it_explains(cli, tmp_path):
    cli("explain", PAPER_FILE, "-o", tmp_path / "out.html")
    rows = rows_of(tmp_path / "out.html")
    assert rows[1:4] == [["J1", "1", "2", "yes"], ["J2", "1", "1", "no"], ["J3", "4", "0", "yes"]]
    assert ["{J1, J3}", "12"] in rows


def test_each_type_of_penalty_is_described():
    terms = [
        Modular({"a": 1}),
        Coverage([(["a", "b"], 2)]),
        Cut([("a", "b", 3)], directed=True),
        Concave({"b": 4}, [(1, 0), (0, 5)]),
        len,
    ]
    listings = penalty_listings(Instance(jobs(a=(0, 1), b=(0, 1)), Sum(terms)), show_number)
    assert [x.rows for x in listings] == [
        (("a", "1"),),
        (("{a, b}", "2"),),
        (("a, b", "3"),),
        (("b", "4"),),
        (),
    ]
    assert listings[2].caption.endswith("its first job is rejected and its second is not.")
    assert listings[3].caption.endswith("the least of: 1·w + 0, 0·w + 5.")


def test_a_plans_page_has_release_dates_decimals_and_the_job_behind_its_date(cli, tmp_path):
    instance = dumps(modular(a=(1, 7, 99), b=(0, "1/3", 99))).encode()
    cli("plan", "-", "--machines", 3, "-o", tmp_path / "out.html", stdin=instance)
    assert "when a comes: 1 + 2/3 × 7 = 17/3 (≈ 5.667)." in (tmp_path / "out.html").read_text(
        "utf-8"
    )
    runs = {row[0]: row[2:] for row in rows_of(tmp_path / "out.html")[1:3]}
    assert runs == {"a": ["1", "1", "8"], "b": ["0", "0", "1/3 (≈ 0.3333)"]}
