"""Finishing a job and trying a target, in a real browser."""

import json
from io import BytesIO

import pytest
from openpyxl import load_workbook

from exap.resources import EXAMPLES
from exap.review.verify import verify
from tests.steel_books import steel_book
from tests.web.pages import Keys, until
from tests.web.test_open_items import UNPROVEN

pytestmark = pytest.mark.slow
REASON = "=The board stayed in place in both tests <b>"
HOLDS_THE_TAB = "return !dispatchEvent(new Event('beforeunload', { cancelable: true }))"


def test_a_draft_is_finished_by_keyboard_and_reloads_lose_nothing(page, tmp_path):
    assert page.choose(steel_book(tmp_path / "beam.xlsx", UNPROVEN, sponsor=None)) == "Targets extended: 0 of 1"
    page.tab_to("Justification")
    page.press(REASON, Keys.TAB, "A")
    page.reassessed(page.browser.refresh)
    assert [page.one(f".answer {tag}").get_property("value") for tag in ("textarea", "select")] == [REASON, "accepted"]
    page.tab_to("Sponsor")
    page.press("Synthetic Boards", Keys.ENTER)
    assert "needs its author" in until(lambda: page.one("#answers [role=alert]").text)
    page.one("[name=author]").send_keys("A. Synthetic")
    page.picture("answers")
    assert page.reassessed(lambda: page.press(Keys.ENTER)) == "Targets extended: 1 of 1"
    assert page.reassessed(page.browser.refresh) == "Targets extended: 1 of 1"
    assert "DRAFT" not in page.one("#result").text
    page.picture("finished")

    assert page.browser.execute_script(HOLDS_THE_TAB)
    page.one("#clear").click()
    assert "not downloaded" in page.browser.switch_to.alert.text
    page.browser.switch_to.alert.dismiss()
    page.one("#entered a").send_keys(Keys.ENTER)
    page.one("a[href$='.pdf']").send_keys(Keys.ENTER)
    cell = load_workbook(BytesIO(page.saved("beam.xlsx")))["Judgements"]["C2"]
    assert (cell.value, cell.data_type) == (REASON, "s")
    assert verify("beam-report.pdf", page.saved("beam-report.pdf")).agrees
    assert not page.browser.execute_script(HOLDS_THE_TAB)

    page.reassessed(page.one("#entered button").click)
    assert [page.one(f".answer {tag}").get_property("value") for tag in ("textarea", "select")] == [REASON, ""]


def test_proposed_roles_are_confirmed_beside_their_plots(page, tmp_path):
    rows = "".join(f"{i},{20 + 7 * i},{20 + 6 * i},{i * i / 200}\n" for i in range(87))
    (tmp_path / "T1.csv").write_text(f"Time [min],Web TC1 [°C],TC2 [°C],Deflection [mm]\n{rows}", encoding="utf-8")
    tests = {name: test | {"Stickability evidence": "Assessed to ENV 13381-4"} for name, test in UNPROVEN.items()}
    tests["T1"] |= {"Log": "T1.csv"}
    page.choose(steel_book(tmp_path / "beam.xlsx", tests), tmp_path / "T1.csv")
    assert [item.get_property("value") for item in page.all(".channel select")] == ["part", "part", "deflection"]
    assert all(line.size["height"] > 30 for line in page.all(".channel polyline"))
    page.tab_to("Role")
    page.picture("channels")
    page.tab_to("Confirm the roles of T1")
    page.press(Keys.ENTER)
    assert "'TC2' has the role 'part' but no 'Part'" in until(lambda: page.one("#channels [role=alert]").text)
    page.reassessed(lambda: page.one("[name='part:T1:TC2']").send_keys("Flange", Keys.ENTER))
    assert not page.all("#channels")
    page.one("#entered a").click()
    assert list(load_workbook(BytesIO(page.saved("beam.xlsx")))["Channels"].values)[1:] == [
        ("T1", "Web TC1", "part", "Web"),
        ("T1", "TC2", "part", "Flange"),
        ("T1", "Deflection", "deflection", None),
    ]


def test_a_target_is_tried_and_kept_by_keyboard(page):
    page.choose(EXAMPLES / "steel-fitted-protection.xlsx")

    def shows(words):
        shown = ".trial:not([hidden]) .tried[aria-busy=false]"
        return until(lambda: [item for item in page.all(shown) if words in item.text])[0].text

    page.tab_to("Protection thickness")
    page.press("26")
    assert shows("with 26 mm").startswith("Extended")
    page.tab_to("Degree of utilisation")
    page.press("0.99")
    page.reassessed(page.browser.refresh)
    shows("with 26 mm")
    page.tab_to("Degree of utilisation")
    page.press(Keys.BACKSPACE, Keys.TAB)
    limit = shows("Extended")
    page.tab_to("Name of the new target")
    page.press("Thicker", Keys.TAB)
    page.picture("try")
    page.reassessed(lambda: page.press(Keys.ENTER))
    name, _, verdict, conclusion = page.rows("targets")[-1]
    assert (name, verdict, conclusion.splitlines()[0] in limit) == ("Thicker", "Extended", True)
    page.one("a[href$='.json']").click()
    assert json.loads(page.saved("steel-fitted-protection-report.json"))["targets"][-1]["name"] == "Thicker"
