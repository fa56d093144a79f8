"""What an engineer does on the page, in a real browser."""

import json
import re
from io import BytesIO

import docx
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from exap.inputs.files import DiskFiles
from exap.jobs import assess
from exap.jobs.outputs import outputs
from exap.resources import EXAMPLES
from tests.steel_books import LOAD, R90, TIME, annex_b, steel_book
from tests.web.pages import Keys, until

MARKUP = "<img src=x onerror=document.title=1>&amp;"


@pytest.mark.slow
def test_from_the_example_workbook_to_each_download(page):
    page.picture("start")
    page.one("a[href$='steel-example.xlsx']").click()
    page.saved("steel-example.xlsx")
    assert page.drop(page.downloads / "steel-example.xlsx").startswith("Targets extended")
    target, sought, verdict, conclusion = page.rows("targets")[0]
    assert (sought, verdict) == ("R 90", "Extended")
    assert conclusion.splitlines()[0] in re.sub("<[^>]*>", "", page.report())
    assert page.one("#report").get_attribute("sandbox") == ""
    page.picture("assessment")
    for link in page.all(".downloads a"):
        link.click()
    saved = {kind: page.saved(f"steel-example-report.{kind}") for kind in ("pdf", "docx", "xlsx", "html", "json")}
    assert target in PdfReader(BytesIO(saved["pdf"])).pages[0].extract_text()
    assert "Conclusion and signatures" in " ".join(
        paragraph.text for paragraph in docx.Document(BytesIO(saved["docx"])).paragraphs
    )
    assert any(target in row for sheet in load_workbook(BytesIO(saved["xlsx"])) for row in sheet.values)
    assert json.loads(saved["json"])["targets"][0]["classification"] == "R 90"
    result = assess.run(DiskFiles(page.downloads / "steel-example.xlsx"))
    assert saved["html"] == outputs("assess", result, ["html"])["html"]


def test_a_problem_is_listed_by_cell_and_the_corrected_file_is_taken(page, tmp_path):
    path = steel_book(tmp_path / "beam.xlsx", annex_b(second={TIME: MARKUP}))
    assert page.choose(path) == "No result: 1 problem"
    ((file, sheet, cell, message),) = page.rows("problems")
    assert (file, sheet, load_workbook(path)["Tests"][cell].value) == ("beam.xlsx", "Tests", MARKUP)
    assert "<img src=x" in message
    assert not page.all("#result img, #report")
    page.picture("problems")
    assert page.choose(steel_book(path)) == "Targets extended: 1 of 1"


def test_verdicts_open_judgements_and_missing_items(page, tmp_path):
    targets = {MARKUP: R90, "Overloaded": R90 | {LOAD: 0.9}}
    doubtful = {"Stickability evidence": "A letter from the maker"}
    path = steel_book(
        tmp_path / "beam.xlsx", annex_b(doubtful, {"Protection stayed in place": None}), targets, sponsor=None
    )
    assert page.choose(path) == "Targets extended: 0 of 2"
    assert [(row[0], row[2]) for row in page.rows("targets")] == [
        (MARKUP, "Needs judgement"),
        ("Overloaded", "Not possible"),
    ]
    assert page.one(".question legend").text == f"Stickability: {MARKUP}"
    assert "Needed:" in page.one(".question").text
    assert "sponsor" in page.one("#missing").text.lower()
    assert "DRAFT" in page.one("#result .banner").text
    assert not page.all("#result img")
    page.picture("judgements")


def test_a_forgotten_log_is_asked_for_and_added(page):
    assert page.choose(EXAMPLES / "steel-logged.xlsx") == "Add steel-logged-T1.csv"
    assert page.focused.text == "Add files"
    page.picture("forgotten")
    assert page.drop(EXAMPLES / "steel-logged-T1.csv").startswith("Targets extended")
    assert "steel-logged.xlsx" in page.one("#files").text


def test_a_log_with_no_time_unit_is_answered_by_keyboard(page, tmp_path):
    path = tmp_path / "run.csv"
    path.write_text("Time,TC1 [°C]\n" + "".join(f"{60 * i},{20 + 9 * i}\n" for i in range(31)), encoding="utf-8")
    assert page.choose(path) == "What is the unit of the log's time?"
    assert "--time-unit" not in page.one("#result").text
    page.picture("unit")
    page.press(Keys.ARROW_DOWN, Keys.TAB, Keys.ENTER)
    assert page.headline() == "Log read"
    assert "31 rows from 0 to 30 min" in page.one("#result").text
    assert "data:image/svg" in page.report("figure")
    assert "Good readings" in page.report(":target")
    page.picture("log")
    page.one("[name=time_zero]").send_keys("600", Keys.ENTER)
    page.headline()
    assert "10 to 20 min" in page.one("#result").text


def test_a_schedule_by_keyboard_alone(page):
    page.press(Keys.TAB)
    assert page.focused.get_attribute("id") == "chooser"
    assert "Choose files" in page.focused.accessible_name
    assert page.one("#drop").value_of_css_property("outline-style") == "solid"
    page.tab_to("Run example: Schedule of members")
    assert page.focused.value_of_css_property("outline-style") == "solid"
    page.press(Keys.ENTER)
    assert page.headline().startswith("Checks that pass")
    assert page.focused.text == page.one("[role=status]").get_attribute("textContent") == page.headline()
    assert {row[2] for row in page.rows("members")} <= {"Pass", "Fail", "Not verified"}
    page.picture("members")
    page.press(*[Keys.TAB] * 5, Keys.ENTER)
    assert len(json.loads(page.saved("members-example-report.json"))["members"]) == len(page.rows("members")) > 0


def test_the_kind_of_file_can_be_overruled(page, tmp_path):
    page.choose(steel_book(tmp_path / "beam.xlsx"))
    page.one("summary").click()
    page.one("[name=job] [value=check]").click()
    page.one("#choices button").click()
    assert page.headline().startswith("No result")
    assert "nothing to check" in page.rows("problems")[0][3]


def test_progress_shows_and_work_can_be_cancelled(page, server, tmp_path):
    with server.runs.turn:
        page.one("#chooser").send_keys(str(steel_book(tmp_path / "beam.xlsx")))
        until(lambda: "Waiting" in page.one("#task").text)
        assert page.one("#bar").is_displayed()
        page.picture("progress")
        page.one("#cancel").click()
    assert not page.one("#working").is_displayed()
    page.one("[data-example^=heating]").click()
    assert page.headline() == "Temperatures calculated"
    assert "°C at" in page.one("#result ul").text
    page.picture("heating")


@pytest.mark.slow
def test_a_report_is_verified(page, tmp_path):
    result = assess.run(DiskFiles(steel_book(tmp_path / "beam.xlsx")))
    html = outputs("assess", result, ["html"])["html"]
    (tmp_path / "sound.html").write_bytes(html)
    (tmp_path / "altered.html").write_bytes(html.replace(b"R 90", b"R 120"))
    page.choose(tmp_path / "sound.html")
    assert page.all("#result .banner.met")
    page.picture("verified")
    page.choose(tmp_path / "altered.html")
    assert page.all("#result .banner.not_met")
    assert "R 120" in page.one("#result").text
    page.picture("altered")


def test_two_tabs_keep_their_own_jobs(page, server, tmp_path):
    browser, tabs = page.browser, {}
    with server.runs.turn:
        for name in ("First", "Second"):
            if tabs:
                browser.switch_to.new_window("tab")
                browser.get(server.address)
            (tmp_path / name).mkdir()
            page.one("#chooser").send_keys(str(steel_book(tmp_path / name / "beam.xlsx", targets={name: R90})))
            tabs[name] = browser.current_window_handle
    for name in ("Second", "First"):
        browser.switch_to.window(tabs[name])
        page.headline()
        assert [row[0] for row in page.rows("targets")] == [name]
        assert f">{name}<" in page.report()
        if name == "Second":
            browser.close()


def test_too_large_a_file_is_refused_before_it_is_sent(page, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(201 * 2**20)
    page.one("#chooser").send_keys(str(tmp_path / "huge.csv"))
    assert "200 MB" in until(lambda: page.one("[role=alert]").text)
