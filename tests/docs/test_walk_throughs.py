"""Each walk-through, followed to the letter on the page, gives what its text says."""

import re
from io import BytesIO
from math import floor

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from typer.testing import CliRunner

from exap.cli import app
from tests.docs.walks import DOCS, fill, laboratory_workbook, saved, schedule_workbook, tables, text
from tests.web.test_finishing import Job
from tests.web.test_routes import new_client

pytestmark = pytest.mark.slow


def download(name):
    return new_client().get(f"/workbooks/{name}.xlsx").data


def stated(page, pattern):
    return re.search(pattern, text(page)).groups()


@pytest.fixture(scope="module")
def laboratory():
    """The targets as first assessed, and the job once its judgement is answered."""
    job = Job({"beams.xlsx": laboratory_workbook(download("steel-blank"))})
    first = job.get("report.json").json
    [evidence] = stated("laboratory.md", r"> (.*?) Choose")
    job.save("answers", job.answer(justification=evidence))
    return first, job


def test_the_laboratory_gets_its_verdicts_and_a_report_to_sign(laboratory):
    first, job = laboratory
    assert (first["draft"], first["missing"]) == (True, [])
    for target, (name, verdict, applied, greatest) in zip(
        first["targets"], tables("laboratory.md")[4][1:], strict=True
    ):
        assert (target["name"], target["verdict"]) == (name, verdict.lower().replace(" ", "_"))
        assert target["applied_moment_kNm"] == (pytest.approx(float(applied), abs=0.05) if applied else None)
        assert floor(10 * target["moment_resistance_kNm"]) / 10 == float(greatest)
    assert list(job.verdicts.values()) == ["extended"] * 3
    assert not job.get("report.json").json["draft"]

    thin, allowed, thick = stated(
        "laboratory.md", r"Office (\d+) mm. It is not possible.*? only (\S+ kNm).* (\d+) mm it"
    )
    assert re.search(f"Not possible.*moment {allowed}", job.tried("Office", protection_thickness=thin), re.DOTALL)
    assert "Needs judgement" in job.tried("Office", protection_thickness=thick)


def test_the_reviewer_verifies_reads_and_compares_that_report(laboratory, tmp_path, monkeypatch):
    pdf = laboratory[1].get("report.pdf").data
    assert "Verified: " in Job({"report.pdf": pdf}).state["html"]
    printed = " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
    assert "6 Conclusion and signatures" in printed
    assert [section for section, _ in tables("reviewer.md")[1][1:] if section not in printed] == []
    predicted, lasted = stated("reviewer.md", r"T1 is predicted to last (\S+) min, against (\d+) min")
    assert re.search(rf"T1 {lasted} \S+ \S+ \S+ {predicted} ", printed)

    monkeypatch.chdir(tmp_path)
    (tmp_path / "report.pdf").write_bytes(pdf)
    assert CliRunner().invoke(app, ["verify", "report.pdf", "--extract", "inputs"]).exit_code == 0
    book = load_workbook(tmp_path / "inputs" / "beams.xlsx")
    [thickness] = stated("reviewer.md", r"next revision has (\d+) mm on the Office")
    fill(book["Targets"], [["Parameter", "Unit"], ["Protection thickness", "mm", thickness]])
    (tmp_path / "next.xlsx").write_bytes(saved(book))
    output = CliRunner().invoke(app, ["diff", "report.pdf", "next.xlsx"]).output
    lines = re.search(r"```text\n(.*?)```", (DOCS / "reviewer.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert [line for line in lines.splitlines() if line not in output] == []


def test_the_manufacturer_gets_its_table_and_uses_it_as_a_product():
    specimens, _, (headings, *cells), _ = tables("manufacturer.md")
    example = download("package-example")
    rows = {str(row[0]).removesuffix(" *"): row[2:-1] for row in load_workbook(BytesIO(example))["Tests"].values}
    assert list(zip(rows["Parameter"], rows["Section"], rows["Loaded"], rows["Protection thickness"], strict=True)) == [
        (name, section, loaded, float(thickness))
        for names, section, loaded, thicknesses in specimens[1:]
        for name, thickness in zip(names.split(", "), thicknesses.split(", "), strict=True)
    ]

    job = Job({"package.xlsx": example})
    table = {row["name"]: row["values"] for row in job.get("report.json").json["fields"][0]["rows"]}
    columns = [range(350, 701, 50).index(int(heading.removesuffix(" °C"))) for heading in headings[1:]]
    for factor, *values in cells:
        assert [table[f"R 90, section factor {factor} 1/m"][column] for column in columns] == list(map(float, values))

    schedule = Job({"schedule.xlsx": schedule_workbook(download("members-blank"), job.get("report.xlsx").data)})
    [member] = schedule.get("report.json").json["members"]
    figures = stated("manufacturer.md", r"B1 has a critical temperature of (\d+) °C.*\*\*(\d+) mm\*\*")
    assert (round(member["critical_temperature_C"]), member["least_thickness_mm"]) == tuple(map(int, figures))
    assert (member["verdict"], "not read" in schedule.state["html"]) == ("pass", False)
