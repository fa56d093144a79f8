"""Answers, roles and tried targets, through the routes."""

import re
from io import BytesIO

import pytest
from openpyxl import load_workbook

from exap.review.verify import verify
from tests.steel_books import ANNEX_HRP, LOAD, R90, load_for, steel_book
from tests.web.test_open_items import UNPROVEN
from tests.web.test_routes import example, finished, new_client, run

REASON = "=The board stayed in place in both tests"


@pytest.fixture(autouse=True)
def no_confidence_study(monkeypatch):
    monkeypatch.setattr("exap.studies.application.studied", lambda _, result, *__: result)


class Job:
    def __init__(self, files):
        self.client = new_client()
        self.state = run(self.client, files)

    def get(self, route):
        return self.client.get(f"/jobs/{self.state['id']}/{route}")

    def post(self, route, form=None):
        return self.client.post(f"/jobs/{self.state['id']}/{route}", data=form)

    def save(self, route, form=None):
        response = self.post(route, form)
        assert response.status_code == 202, response.text
        self.state = finished(self.client, response.json["id"])

    def answer(self, **values):
        key = re.search(r'name="justification:(\w+)"', self.state["html"])[1]
        values = {"justification": REASON, "decision": "accepted"} | values
        return {f"{name}:{key}": value for name, value in values.items()} | {"author": "A. Synthetic"}

    def tried(self, target, **values):
        response = self.post("try", {"target": target, **values})
        return response.json["html"] if response.status_code == 200 else response.text

    @property
    def targets(self):
        return {target["name"]: target for target in self.get("report.json").json["targets"]}

    @property
    def verdicts(self):
        return {name: target["verdict"] for name, target in self.targets.items()}


def steel_job(tmp_path, *args, **details):
    return Job({"beam.xlsx": steel_book(tmp_path / "beam.xlsx", *args, **details).read_bytes()})


@pytest.mark.slow
def test_the_report_is_made_from_the_workbook_that_is_downloaded(tmp_path):
    job = steel_job(tmp_path, UNPROVEN, sponsor=None)
    job.save("answers", job.answer() | {"sponsor:": "Synthetic Boards"})
    html, workbook = job.get("report.html").data, job.get("workbook").data
    assert b"DRAFT" not in html
    assert REASON.encode() in html
    assert verify("report.html", html).agrees
    assert Job({"beam.xlsx": workbook}).get("report.html").data == html


def test_an_answer_goes_to_the_ticked_targets_and_can_be_undone(tmp_path):
    job = steel_job(tmp_path, UNPROVEN, {"A": R90, "B": R90})
    original = job.get("workbook").data
    job.save("answers", job.answer(targets="B", decision="rejected"))
    assert job.verdicts == {"A": "needs_judgement", "B": "not_possible"}
    job.save("undo")
    assert job.get("workbook").data == original
    assert job.post("undo").status_code == 409


def test_a_judgement_left_open_is_decided_in_its_own_row(tmp_path):
    job = steel_job(tmp_path, UNPROVEN)
    job.save("answers", job.answer(decision="open"))
    assert job.verdicts == {"R90": "needs_judgement"}
    job.save("answers", job.answer())
    assert job.verdicts == {"R90": "extended"}
    assert load_workbook(BytesIO(job.get("workbook").data))["Judgements"].max_row == 2


def test_a_refused_entry_changes_nothing(tmp_path):
    job = steel_job(tmp_path, UNPROVEN, date_of_issue=None)
    original = job.get("workbook").data
    for form, words in (
        (job.answer(decision=""), "needs its decision"),
        (job.answer() | {"author": " "}, "needs its author"),
        ({"date_of_issue:": "03/04/2026"}, "ambiguous"),
        (job.answer(justification="#REF!"), "spreadsheet error"),
        (job.answer(justification="x" * 40000), "at most 32767"),
        ({}, "nothing to enter"),
    ):
        response = job.post("answers", form)
        assert (response.status_code, words in response.text) == (422, True), response.text
    assert job.get("workbook").data == original


def test_the_annex_is_left_out_by_an_entry_in_the_workbook(tmp_path):
    job = steel_job(tmp_path)
    assert "The PDF and the HTML carry the whole of beam.xlsx" in job.state["html"]
    job.save("options", {"annex": "no"})
    assert ("Calculation annex", "no") in load_workbook(BytesIO(job.get("workbook").data))["Report"].values
    assert "Put the calculation annex back" in job.state["html"]


def test_the_page_warns_of_what_travels_unread(tmp_path):
    job = steel_job(tmp_path, None, None, (), {"Prices": [{"Fee": 900}]})
    assert "notes or sheets that exap did not read, and they travel" in job.state["html"]
    job.save("options", {"include_inputs": "no"})
    assert "travel" not in job.state["html"]


def test_a_tried_class_has_the_limit_of_annex_b(tmp_path):
    job = steel_job(tmp_path, None, {"A": {"Classification": "R 60"}})
    limit = float(re.search(r"Greatest degree of utilisation ([\d.]+)", job.tried("A", classification="R 90"))[1])
    assert 0.97 * load_for(90, ANNEX_HRP) < limit <= load_for(90, ANNEX_HRP)
    assert "Not possible" in job.tried("A", classification="R 90", utilisation="70 %")
    assert "'Span' is '4..2'" in job.tried("A", span="4..2")
    assert "Choose one of the targets" in job.tried("Z")


@pytest.mark.parametrize("written_for", ["A", "all"])
def test_a_judgement_covers_no_more_than_its_target(tmp_path, written_for):
    target = {"Classification": "R 60", LOAD: 0.75}
    job = steel_job(tmp_path, UNPROVEN, {"A": target}, [(written_for, "stickability", REASON[1:])])
    assert "Extended" in job.tried("A", utilisation="0.72")
    for beyond in ({"utilisation": "0.8"}, {"classification": "R 90", "utilisation": "0.4"}):
        html = job.tried("A", **beyond)
        assert ("Extended" in html, "written for other values" in html) == (False, True)
    # With no load, only what T2 carried is left.
    assert "utilisation 0.7<" in job.tried("A", utilisation="")
    job.save("keep", {"target": "A", "name": "Less", "utilisation": "0.72"})
    job.save("keep", {"target": "A", "name": "More", "utilisation": "0.8"})
    assert job.verdicts == {"A": "extended", "Less": "extended", "More": "needs_judgement"}
    assert "no test or target has" in job.post("keep", {"target": "A", "name": "less"}).text


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("steel-fitted-protection", {"section": "HEB 300", "protection_thickness": "30"}),
        ("timber-annex-c", {"depth": "640"}),
        ("composite-annex-d", {"span": "9.5"}),
        ("concrete-annex-e", {"depth": "600"}),
    ],
)
def test_a_kept_target_has_the_result_that_was_tried(name, change):
    job = Job(example(f"{name}.xlsx"))
    before = job.targets
    base = list(before)[-1]
    html = job.tried(base, **change)
    job.save("keep", {"target": base, "name": "Kept", **change})
    *others, kept = job.targets.values()
    assert f'class="banner {kept["verdict"].replace("extended", "met")}"' in html
    limit = float(re.search(r"moment ([\d.]+)", html)[1])
    assert limit == pytest.approx(kept["moment_resistance_kNm"], rel=0.002)
    assert [target["moment_resistance_kNm"] for target in others] == [
        target["moment_resistance_kNm"] for target in before.values()
    ]


@pytest.mark.slow
def test_a_tried_section_is_held_against_the_rows_that_draw_it():
    job = Job(example("composite-annex-d-predicted.xlsx"))
    assert "the Section sheet also draws steel" in job.tried(list(job.targets)[-1], section="IPE 450")


def test_a_judgement_does_not_cover_a_shear_force_that_its_target_lacked(tmp_path):
    job = steel_job(
        tmp_path, UNPROVEN, {"A": {"Classification": "R 60", LOAD: 0.75}}, [("A", "stickability", REASON[1:])]
    )
    assert "written for other values" in job.tried("A", applied_shear="900")


@pytest.mark.slow
def test_a_pdf_comes_with_the_warning_of_a_letter_that_no_font_has(tmp_path):
    job = steel_job(tmp_path, sponsor="Synthetic \U0010fffd")
    assert "U%2B10FFFD" in job.get("report.pdf").headers["Exap-Warning"]
    assert "Exap-Warning" not in job.get("report.html").headers
