"""A blank workbook, filled in by somebody who opens no fold."""

from contextlib import suppress
from datetime import date
from functools import cache
from io import BytesIO

import pytest
from openpyxl import load_workbook

import exap
from exap.assessment.beam_types import beam_type
from exap.inputs.first_rows import USUAL_SHEETS, first_rows, starred, subjects
from exap.inputs.kinds import KINDS, new_workbook, sheets
from exap.inputs.templates import workbook_bytes

REPORT = {
    "Report number": "SYN-1",
    "Date of issue": date(2026, 3, 16),
    "Sponsor": "Synthetic sponsor",
    "Expert body": "Synthetic expert body",
    "Description": "Synthetic beams",
    "Trade names": "none",
    "Scope": "A longer and a larger beam",
}
TEST = {
    "Test report": "Synthetic 1",
    "Support": "simply supported",
    "Laterally restrained": "yes",
    "Fire curve": "ISO 834",
    "Exposed faces": 3,
    "Failure mode": "bending",
    "Span": 4.2,
    "Load positions": "1.4; 2.8",
}
SPRAY = {
    "Protection": "Synthetic spray",
    "Protection thickness": 20,
    "Encasement": "contour",
    "Stickability standard": "EN 13381-4",
    "Stickability evidence": "Synthetic assessment 7",
    "Protection stayed in place": "yes",
}
FLOOR = {"Permanent load": 4, "Imposed load": 3, "Beam spacing": 3, "Combination factor": 0.5}
STEEL = TEST | SPRAY | {"Section": "IPE 400", "Steel grade": "S355J2+N", "Point loads": 190, "Self weight": 10}
SLAB = {"Concrete class": "C30/37", "Slab thickness": 130, "Slab width": 1000}
STUDS = {"Stud diameter": 19, "Stud height": 100, "Connector spacing": 150}
BARS = {"Reinforcement grade": "B500B", "Reinforcement area": 1257, "Number of bars": 4, "Axis distance": 44}
CONCRETE = {"Width": 280, "Depth": 480, "Concrete class": "C30/37", "Aggregate": "siliceous", **BARS}
GLULAM = {"Width": 160, "Depth": 400, "Strength class": "GL24h", "Point loads": 28, "Self weight": 1.2}
READINGS = {"Top flange": (135, 275, 405, 428), "Web": (255, 465, 612, 636), "Bottom flange": (235, 450, 605, 630)}
# The test, the class, what makes the larger beam, and the targets' load. All are synthetic.
JOBS = {
    "steel": (STEEL | {"Fire resistance": 96, "Steel temperature": 600}, "R 90", {"Section": "IPE 450"}, FLOOR),
    "timber": (TEST | GLULAM | {"Fire resistance": 66}, "R 60", {"Width": 180, "Depth": 480}, {"Line load": 5}),
    "composite": (
        STEEL | SLAB | STUDS | {"Fire resistance": 96, "Point loads": 230},
        "R 90",
        {"Section": "IPE 450"},
        FLOOR,
    ),
    "concrete": (
        TEST | CONCRETE | {"Fire resistance": 101, "Point loads": 90, "Self weight": 15, "Spalling observed": "no"},
        "R 90",
        {"Width": 300, "Depth": 550},
        FLOOR,
    ),
}
blank = cache(new_workbook)


def rows_of(sheet, *, folded=False):
    """The row of each label that can be seen, or that cannot."""
    labels = (cell for cell in sheet["A"][4:] if sheet.row_dimensions[cell.row].hidden == folded)
    return {cell.value.removesuffix(" *"): cell.row for cell in labels}


def filled(kind):
    test, wanted, larger, load = JOBS[kind]
    longer = {"Classification": wanted, "Span": 6} | load
    book = load_workbook(BytesIO(blank(kind)))
    for name, first, entries in (
        ("Report", 2, [REPORT]),
        ("Tests", 3, [test]),
        ("Targets", 3, [longer, longer | larger]),
    ):
        rows = rows_of(book[name])
        for column, entry in enumerate(entries, first):
            for label, value in entry.items():
                book[name].cell(rows[label], column, value)
    if "Section" in test:
        readings = [
            (part, *pair) for part, values in READINGS.items() for pair in zip((30, 60, 90, 96), values, strict=True)
        ]
        for row, values in enumerate(readings, 5):
            for column, value in enumerate(("T1", *values), 1):
                book["Temperatures"].cell(row, column, value)
    return book


def assessed(tmp_path, book):
    book.save(tmp_path / "job.xlsx")
    return exap.assess(tmp_path / "job.xlsx")


@pytest.mark.parametrize("kind", KINDS)
def test_the_lists_name_declared_fields_and_every_field_has_one_place(kind):
    own = {sheet.name: sheet for sheet in sheets(kind)}
    assert set(USUAL_SHEETS[kind]) <= set(own)
    for sheet in own.values():
        declared = [name for name in sheet.parameters if (name, sheet.layout) != ("name", "columns")]
        listed = [name for names in first_rows(kind, sheet).values() for name in names]
        assert set(listed) <= set(declared)
        assert sorted(name for part in subjects(kind, sheet) for name in part.folded + part.shown) == sorted(declared)
        assert sum(len(part.shown) for part in subjects(kind, sheet)) <= 33 or sheet.name not in USUAL_SHEETS[kind]


@pytest.mark.parametrize("kind", JOBS)
def test_an_ordinary_job_is_signable_at_the_first_run(tmp_path, kind):
    book = filled(kind)
    assert book.sheetnames[: len(USUAL_SHEETS[kind])] == list(USUAL_SHEETS[kind])
    result = assessed(tmp_path, book)
    assert list(result.to_frame()["verdict"]) == ["extended", "extended"]
    assert (result.draft, result.provenance.notes) == (False, ())


@pytest.mark.slow
@pytest.mark.parametrize("kind", JOBS)
def test_the_job_cannot_be_signed_without_a_row_that_has_a_star(tmp_path, kind):
    book = filled(kind)
    stars = [
        book[name].cell(cell.row, column)
        for name, column in (("Report", 2), ("Tests", 3))
        for cell in book[name]["A"]
        if str(cell.value).endswith(" *")
    ]
    assert len(stars) == sum(len(starred(kind, sheet)) for sheet in sheets(kind)[:2]) > 12
    for cell in stars:
        value, cell.value = cell.value, None
        with suppress(exap.InputError):
            assert assessed(tmp_path, book).draft, cell
        cell.value = value


def test_a_folded_value_is_read_without_a_note_but_one_hidden_by_hand_has_one(tmp_path):
    book = filled("timber")
    tests = book["Tests"]
    tests.cell(rows_of(tests, folded=True)["Bending strength"], 3, 62.4)
    result = assessed(tmp_path, book)
    assert result.provenance.notes == ()
    # The specimen was twice as strong as its class, so the tested moment of 39.8 kNm proves less for a larger beam.
    assert result.targets[1].moment_resistance_kNm < 39.8
    row = rows_of(tests)["Span"]
    tests.row_dimensions.group(row, row, hidden=True)
    (note,) = assessed(tmp_path, book).provenance.notes
    assert f"are hidden, and were read like any other: C{row} " in note


def test_members_are_checked_from_the_first_columns_and_a_folded_one(tmp_path):
    book = load_workbook(BytesIO(blank("members")))
    sheet = book["Members"]
    columns = {cell.value.split(" [")[0].removesuffix(" *"): cell.column for cell in sheet[4]}
    beam = {"Name": "B1", "Type": "beam", "Section": "IPE 400", "Grade": "S355", "Required time": 60}
    beam |= {"Moment in fire": 200, "Laterally restrained": "yes"}
    assert max(map(columns.get, beam)) < min(column for label, column in columns.items() if label.startswith("More"))
    for label, value in (beam | {"Steel temperature": 500}).items():
        sheet.cell(5, columns[label], value)
    assert sheet.column_dimensions[sheet.cell(5, columns["Steel temperature"]).column_letter].hidden
    book.save(tmp_path / "members.xlsx")
    result = exap.check(tmp_path / "members.xlsx")
    assert (result.members[0].to_dict()["temperature_C"], result.provenance.notes) == (500, ())


def test_an_example_shows_every_row_that_has_a_value():
    kind = beam_type("timber")
    data = workbook_bytes([kind.tests], {"Tests": [kind.beam(name="T1", species="Spruce")]}, kind="timber")
    tests = load_workbook(BytesIO(data))["Tests"]
    assert "Species" in rows_of(tests)
    assert "Adhesive" in rows_of(tests, folded=True)
