import shutil
import subprocess
from datetime import date
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from exap.calculation.details import REPORT, Details
from exap.errors import InputError
from exap.inputs.reference import sheet_reference
from exap.inputs.templates import workbook_bytes
from tests.inputs.samples import MEMBERS, SINGLE, TARGETS, TESTS, Beam, opened

FULL = Beam(
    name="Träger 1",
    span=4.2,
    width=140.5,
    depth=400,
    utilisation=0.6,
    moisture=2,
    faces=3,
    times=(30, 62.5),
    rating="R 90",
    restrained=False,
    tested=date(2026, 3, 4),
    protection="=1+1",
    section="IPE 120",
)
SHEETS = [REPORT, TESTS, TARGETS, MEMBERS, SINGLE]
RECORDS = {
    "Report": (Details(sponsor="Ünï\nLtd", report_number="007", trade_names="n/a", include_inputs=False),),
    "Tests": (FULL, Beam(name="T2", time=75)),
    "Targets": (Beam(name="As tested"),),
    "Members": (FULL, Beam(name="B")),
    "Single": (FULL,),
}


def example():
    return workbook_bytes(SHEETS, RECORDS, notice="Synthetic example", extra={"Log": [["t", "=x"], [0, 20.5]]})


def assert_round_trip(data):
    book = opened(data)
    assert book.read_all(SHEETS).records == RECORDS
    assert book.grid("Log").rows == [["t", "=x"], [0, 20.5]]
    assert book.finish().notes == ()


def test_an_example_reads_back():
    assert_round_trip(example())


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_an_example_reads_back_after_libreoffice_saves_it(tmp_path, tmp_path_factory, kind):
    (tmp_path / "book.xlsx").write_bytes(example())
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "saved", "book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    assert_round_trip((tmp_path / "saved" / f"book.{kind}").read_bytes())


def test_the_bytes_do_not_depend_on_the_clock():
    data = example()
    assert data == example()
    assert {part.date_time[0] for part in ZipFile(BytesIO(data)).infolist()} == {2000}
    assert load_workbook(BytesIO(data)).properties.modified.year == 2000


def test_a_blank_workbook_asks_only_for_its_required_sheet():
    book = opened(workbook_bytes(SHEETS))
    assert not any(book.read_all(SHEETS[1:]).records.values())
    with pytest.raises(InputError) as caught:
        book.finish()
    assert [problem.sheet for problem in caught.value.problems] == ["Tests"]


def test_drop_downs_are_strict_only_for_choices():
    book = load_workbook(BytesIO(workbook_bytes([TESTS])))
    rules = {rule.formula1: rule.showErrorMessage for rule in book["Tests"].data_validations.dataValidation}
    assert rules == {'"R 30,R 60,R 90"': True, '"yes,no"': True, "Lists!$A$1:$A$100": False}
    assert (book["Lists"].sheet_state, book["Lists"]["A100"].value) == ("hidden", "IPE 199")


def test_the_reference_comes_from_the_declarations():
    page = sheet_reference(MEMBERS)
    assert "| Span | m | number, above 0 and at most 2000 |  | Between supports. Also: Length. |" in page
    assert "| Depth | mm | number | 300 mm | Overall \\| outside. |" in page
    assert "### Size" in page
    assert "Fire resistance" not in page
