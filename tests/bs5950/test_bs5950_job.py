"""BS 5950-8 through a workbook, alone and beside the Eurocode."""

import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pytest import approx  # noqa: PT013

import exap
from exap.jobs import check as job
from exap.report.writers import render
from tests.books import rows, write_book

EXAMPLES = Path(__file__).parents[2] / "reference_tests"
BEAM = {
    "Name": "B1",
    "Code": "both",
    "Type": "beam",
    "Section": "533x210x122 UB",
    "Grade": "S275",
    "Exposed faces": 3,
    "Supports slab": "yes",
    "Laterally restrained": "yes",
    "Required time [min]": 30,
    "Moment in fire [kNm]": 240,
}
BY_LOADS = {"Moment in fire [kNm]": None}
DEAD = {"Member": "B1", "Load": "dead", "Moment [kNm]": 240}
HOT = {"Name": "b1", "Material": "bolts", "Temperature [°C]": 500, "Load ratio": 0.5}


def run(tmp_path, changes, sheets=None):
    others = {name: rows(records) for name, records in (sheets or {}).items()}
    return exap.check(write_book(tmp_path / "book.xlsx", {"Members": rows([BEAM | changes]), **others}))


@pytest.mark.parametrize(
    ("changes", "verdicts"),
    [
        ({"Required time [min]": 15}, ["pass", "pass"]),
        ({"Required time [min]": 20, "Moment in fire [kNm]": 350.7}, ["pass", "fail"]),
        ({"Moment in fire [kNm]": 280}, ["fail", "pass"]),
    ],
)
def test_both_codes_give_the_worse_verdict(tmp_path, changes, verdicts):
    schedule = run(tmp_path, changes)
    (item,) = job.as_json(schedule)["members"]
    assert (item["name"], item["code"], item["verdict"]) == ("B1", "both", min(verdicts))
    assert {one["name"]: one["verdict"] for one in item["codes"]} == dict(
        zip(("EN 1993-1-2", "BS 5950-8"), verdicts, strict=True)
    )
    assert job.passed(schedule) == ("fail" not in verdicts)
    page = render(job.document(schedule), "html").decode()
    assert all(f"{one['critical_temperature_C']:.1f}" in page for one in item["codes"])


@pytest.mark.parametrize(
    ("code", "column", "value"), [("EN 1993-1-2", "Degree of shear connection", 0.5), ("BS 5950-8", "Section class", 3)]
)
def test_a_column_of_the_other_code_is_reported(tmp_path, code, column, value):
    (item,) = job.as_json(run(tmp_path, {"Code": code, column: value}))["members"]
    assert item["unused_inputs"] == [column]
    assert column in item["reason"]


def test_each_code_can_factor_its_own_loads(tmp_path):
    changes = BY_LOADS | {"Design moment [kNm]": 500, "Load level": 0.6}
    (result,) = run(tmp_path, changes, {"Unfactored loads": [DEAD]}).members
    assert (result.load_ratio, result.unused_inputs) == (approx(240 / 847, rel=1e-3), ())


@pytest.mark.parametrize(
    ("changes", "sheets", "message"),
    [
        ({"Code": "BS 5950-8", "Design shear [kN]": 900}, {}, "does not read 'Design shear'"),
        (BY_LOADS, {"Unfactored loads": [DEAD]}, "does not read the Unfactored loads"),
        ({"Code": "BS 5950-8"}, {"Unfactored loads": [DEAD]}, "Clear one of them"),
        ({"Code": "EN 1993-1-2"}, {"Unfactored loads": [DEAD]}, "not a member"),
        ({"Castellated": "yes"}, {}, "only BS 5950-8 covers 'Castellated'"),
        ({}, {"Hot components": [HOT]}, "already a name on the Members sheet"),
    ],
)
def test_bad_workbooks(tmp_path, changes, sheets, message):
    with pytest.raises(exap.InputError, match=message) as raised:
        run(tmp_path, changes, sheets)
    assert all(problem.cell for problem in raised.value.problems)


def test_the_example():
    schedule = exap.check(EXAMPLES / "members-bs5950.xlsx")
    assert {result.kind for result in schedule.members} == {"member", "slab", "shelf angle beam", "component", "re-use"}
    assert job.passed(schedule)
    assert not any(result.unused_inputs for result in schedule.members)
    assert b"Table C.1" in render(job.document(schedule), "html")


def test_the_schedule_loads_the_methods_only_when_it_needs_them():
    code = "import sys, exap.design.schedule; sys.exit('exap.design.bs5950_8.checks' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_joint_takes_the_eurocode_result_of_a_member_to_both_codes(tmp_path):
    book = load_workbook(EXAMPLES / "members-office.xlsx")
    sheet = book["Members"]
    heading = next(row for row in sheet.iter_rows() if str(row[0].value).startswith("Name"))
    place = {cell.value: cell.column for cell in heading}
    row = next(row[0].row for row in sheet.iter_rows() if row[0].value == "Boarded beam")
    sheet.cell(row, place["Code"], "both")
    sheet.cell(row, place["Load ratio"], 0.4)
    book.save(tmp_path / "both.xlsx")
    alone, both = (exap.check(path).members for path in (EXAMPLES / "members-office.xlsx", tmp_path / "both.xlsx"))
    assert (both[1].codes[1].critical_temperature_C, both[-1]) == (655, alone[-1])


def test_a_column_to_both_codes_is_shortened_only_for_the_eurocode(tmp_path):
    column = {"Type": "column", "Section": "203x203x60 UC", "Exposed faces": 4, "Supports slab": "no", **BY_LOADS}
    column |= {"Axial force in fire [kN]": 500, "System length [m]": 4, "Storey": "intermediate"}
    with pytest.raises(exap.InputError, match="Effective length"):
        run(tmp_path, column)
    lengths = {"Effective length [m]": 4, "Minor axis effective length [m]": 3.4}
    british = run(tmp_path, column | lengths).members[0].codes[1]
    found = {step.result.symbol: step.result.value for step in british.workings.steps}
    assert (found["λ_x"], found["λ_y"]) == approx((4000 / 89.6, 3400 / 52), rel=2e-3)


def test_the_standard_fire_under_another_name_reads_table_10(tmp_path):
    assert run(tmp_path, {"Code": "BS 5950-8", "Fire": "ISO 834"}).members[0].temperature_C == approx(704.25)


def test_results_have_the_keys_of_their_json_as_attributes():
    schedule = exap.check(EXAMPLES / "members-bs5950.xlsx")
    for result, found in zip(schedule.members, job.as_json(schedule)["members"], strict=True):
        for key in found.keys() - {"codes", "unused_inputs", "deflection"}:
            assert getattr(result, key) == found[key]
        assert (len(result.codes), list(result.unused_inputs)) == (
            len(found["codes"] or ()),
            found["unused_inputs"] or [],
        )
