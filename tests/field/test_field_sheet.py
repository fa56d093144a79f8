"""The Field sheet as users type it, and the tables in each output."""

import io
import json
from functools import cache

import pytest
from openpyxl import load_workbook

from exap.assessment.engine import Assessor
from exap.calculation.findings import Status
from exap.errors import InputError
from exap.inputs.assessment import read_with_fields
from exap.inputs.files import DiskFiles
from exap.jobs import assess
from exap.jobs.outputs import outputs
from exap.resources import EXAMPLES
from tests.books import columns, report, rows, write_book

TIMBER = {
    "Test report": "Synthetic",
    "Fire resistance [min]": 52,
    "Failure mode": "bending",
    "Exposed faces": 3,
    "Span [m]": 4.5,
    "Laterally restrained": "yes",
    "Applied moment [kNm]": 47,
    "Load distribution": "uniform",
    "Strength class": "GL24h",
    "Width [mm]": 160,
    "Depth [mm]": 400,
    "Char depth [mm]": 36,
}
CONCRETE = {
    "Test report": "Synthetic",
    "Fire resistance [min]": 101,
    "Failure mode": "bending",
    "Exposed faces": 3,
    "Span [m]": 4,
    "Line load [kN/m]": 60,
    "Width [mm]": 280,
    "Depth [mm]": 480,
    "Concrete class": "C30/37",
    "Moisture content [%]": 2.4,
    "Reinforcement type": "hot rolled",
    "Reinforcement strength [N/mm²]": 500,
    "Reinforcement area [mm²]": 1257,
    "Axis distance [mm]": 44,
}
STEEL = {
    "Test report": "Synthetic",
    "Fire resistance [min]": 70,
    "Degree of utilisation": 0.5,
    "Failure mode": "bending",
}
TESTS = {"timber": TIMBER, "concrete": CONCRETE, "steel": STEEL}


@pytest.fixture
def book(tmp_path):
    def write(kind, tables, **sheets):
        content = {"Report": report(kind), "Tests": columns({"T1": TESTS[kind]}), "Field": columns(tables)}
        return DiskFiles(write_book(tmp_path / "book.xlsx", content | sheets))

    return write


@pytest.mark.parametrize(
    ("kind", "label", "typed", "expected"),
    [
        ("timber", "Span [m]", "4 to 6 step 0.5", (4, 4.5, 5, 5.5, 6)),
        ("timber", "Span [m]", "9; 4,5; 4.5; 1 to 1.3 by 0.1", (1, 1.1, 1.2, 1.3, 4.5, 9)),
        ("timber", "Span [mm]", "4000 to 5000 step 500", (4, 4.5, 5)),
        ("timber", "Span [m]", "4000; 5000 mm", (4, 5)),
        ("timber", "Span [m]", "4 to 5 m step 500 mm", (4, 4.5, 5)),
        ("timber", "Span [m]", "from 4 to 9, in steps of 2", (4, 6, 8)),
        ("timber", "Span [cm]", 450, (4.5,)),
        ("timber", "Size [mm]", "140x400; 16 cm × 48 cm", ((140, 400), (160, 480))),
        ("timber", "Strength class", "gl 28h, GL24h", ("GL28h", "GL24h")),
        ("timber", "Classification", "R 30 to R 90; 15", ("R 15", "R 30", "R 45", "R 60", "R 90")),
        ("steel", "Degree of utilisation", "40; 50 %", (0.4, 0.5)),
        ("steel", "Critical temperature [K]", "673.15 to 773.15 step 50", (400, 450, 500)),
        ("steel", "Section", "ipe200 to IPE 240; HE 200 B", ("IPE 200", "IPE 220", "IPE 240", "HE 200 B")),
        ("steel", "Exposed faces", "3; 4", (3, 4)),
    ],
)
def test_lists_and_ranges(book, kind, label, typed, expected):
    (plan,) = read_with_fields(book(kind, {"A": {"Classification": "R 30", label: typed}}))[3]
    assert plan.axes[-1].values == expected


def test_families(book):
    tables = {name: {"Classification": "R 30", "Section": name} for name in ("IPE", "all", "IPE; all")}
    assert [plan.size for plan in read_with_fields(book("steel", tables))[3]] == [18, 243, 243]


@pytest.mark.parametrize(
    ("kind", "entries", "cell", "words"),
    [
        ("timber", {"Span [m]": "4 to 12"}, "C3", "no step"),
        ("timber", {"Span [m]": "4-12"}, "C3", "4 to 12 step 0.5"),
        ("timber", {"Span [m]": "10,12"}, "C3", "not plainly one number"),
        ("timber", {"Span [m]": "12 to 4 step 1"}, "C3", "lower value first"),
        ("timber", {"Span [m]": "4 to 12 step 0"}, "C3", "above 0"),
        ("timber", {"Span [m]": "4 to 12 step 500"}, "C3", "larger than the range"),
        ("timber", {"Span [m]": "1 to 99 step 1e-9"}, "C3", "limit"),
        ("timber", {"Span [m]": "4; 4500"}, "C3", "out of range"),
        ("timber", {"Span [m]": "4; 5 kN"}, "C3", "a force"),
        ("timber", {"Span [kN]": "4; 5"}, "B3", "a force"),
        ("timber", {"Span [m]": ";"}, "C3", "no value"),
        ("timber", {"Spam [m]": "4"}, "A3", "Did you mean 'Span'"),
        ("timber", {"Size": "140"}, "C3", "width by a depth"),
        ("timber", {"Size": "140x400", "Depth": "400"}, "C4", "both given"),
        ("timber", {"Strength class": "GL24h; GL82h"}, "C3", "'GL82h'"),
        ("timber", {"Classification": "R 30; R 35"}, "C2", "'R 35'"),
        ("timber", {"Classification": None, "Span": 4}, "C2", "no 'Classification'"),
        ("timber", {"Based on": "Roof"}, "C3", "not a target"),
        ("timber", {"Result": "thickness"}, "C3", "load, moment"),
        ("steel", {"Section": "IPE 300; IPE 310"}, "C3", "The nearest are IPE 300"),
        ("steel", {"Section": "IEP"}, "C3", "not a family"),
        ("steel", {"Section": "IPE 200 to HEB 300"}, "C3", "within one of"),
        ("steel", {"Steel grade": "S355; 5355x"}, "C3", "5355x"),
        ("steel", {"Result": "thickness"}, "C1", "needs 'Degree of utilisation'"),
        ("steel", {"Result": "utilisation", "Critical temperature": 500}, "C4", "cannot be given"),
        ("steel", {"Utilisation": 0.5, "Protection thickness": 20}, "C4", "cannot be given"),
        ("steel", {"Utilisation": 0.5, "Method": "annex b"}, "C4", "fitted protection"),
    ],
)
def test_an_unusable_entry_names_its_cell(book, kind, entries, cell, words):
    with pytest.raises(InputError) as raised:
        assess.run(book(kind, {"A": {"Classification": "R 30"} | entries}))
    (problem,) = raised.value.problems
    assert (problem.sheet, problem.cell) == ("Field", cell)
    assert words in problem.message


@pytest.mark.parametrize(
    ("kind", "entries", "words"),
    [
        ("timber", {"Span": "1 to 21 step 0.01"}, "2,001 cells, and the limit for a workbook is 2,000"),
        ("steel", {"Section": "all", "Critical temperature": "400 to 700 step 1"}, "73,143 cells, and the limit"),
    ],
)
def test_too_many_cells_are_refused_before_any_fit(book, monkeypatch, kind, entries, words):
    monkeypatch.setattr(Assessor, "model", lambda *_: pytest.fail("a model was fitted"))
    with pytest.raises(InputError, match=words):
        assess.run(book(kind, {"A": {"Classification": "R 30"} | entries}))


def test_a_targets_own_temperature_is_not_lent_to_another_class(book):
    targets = columns({"B": {"Classification": "R 60", "Method": "shifted law", "Steel temperature": 500}})
    with pytest.raises(InputError, match="do not hold for another 'Classification'"):
        assess.run(book("steel", {"A": {"Based on": "B", "Classification": "R 60; R 90"}}, Targets=targets))


def test_a_targets_own_strength_is_not_lent_to_another_class_of_timber(book):
    targets = columns({"B": {"Classification": "R 45", "Strength class": "GL32h", "Bending strength": 45}})
    table = {"Result": "moment", "Classification": "R 45", "Strength class": "GL24h; GL28h"}
    based, free = assess.run(book("timber", {"A": table | {"Based on": "B"}, "C": table}, Targets=targets)).fields
    assert based.cells == free.cells
    assert based.plan.dropped == ("timber_type", "bending_strength")


def test_the_exponential_method_gives_stronger_timber_the_gain_for_less_time_too(book):
    """GL28h is 28/24 as strong. Scaling gives it just that, over the 47 kNm that was tested."""
    table = {"Result": "moment", "Classification": "R 45", "Strength class": "GL24h; GL28h", "Span": 9}
    result = assess.run(book("timber", {"A": table, "B": table | {"Method": "exponential"}}))
    (tested, scaled), (same, both) = ([cell.value for cell in field.cells] for field in result.fields)
    assert scaled == 54.8
    assert same == tested > 47
    assert both == pytest.approx(tested * 28 / 24, abs=0.15)
    assert b"takes both gains" in outputs("assess", result, ["html"])["html"]


def test_thickness_without_thermocouples_is_refused_in_every_cell(book):
    result = assess.run(book("steel", {"A": {"Classification": "R 30; R 60", "Utilisation": "0.4; 0.5"}}))
    assert result.fields[0].count(Status.NOT_MET) == 4
    assert b"no test left" in outputs("assess", result, ["html"])["html"]


def test_concrete_loads_follow_the_tested_shear_and_moment(book):
    """The test carried 120 kN and 120 kNm, so w is the lesser of 240/L and 960/L²."""
    result = assess.run(book("concrete", {"A": {"Classification": "R 90; R 120", "Span": "2; 4; 7"}}))
    (table,) = assess.as_json(result)["fields"]
    assert [row["values"] for row in table["rows"]] == [[120, None], [60, None], [19.5, None]]
    assert {tuple(row["verdicts"]) for row in table["rows"]} == {("extended", "not_possible")}
    assert all("4.2.1 extrapolation" in row["reasons"][1] for row in table["rows"])
    assert assess.passed(result)
    assert not result.draft


def test_a_judgement_closes_its_own_table_only(book):
    table = {"Based on": "B", "Classification": "R 45", "Span": "6; 8", "Laterally restrained": None}
    files = book(
        "timber",
        {"A": table, "C": table},
        Targets=columns({"B": {"Classification": "R 45", "Species": "Larch"}}),
        Judgements=rows(
            [{"Target": "A", "Topic": "species", "Justification": "Denser than spruce.", "Decision": "accepted"}]
        ),
    )
    result = assess.run(files)
    assert [field.count(Status.MET) for field in result.fields] == [2, 0]
    assert result.targets[0].status is Status.NEEDS_JUDGEMENT
    assert not result.unused_judgements
    page = outputs("assess", result, ["html"])["html"].decode()
    assert "Denser than spruce." in page
    assert "This table has no values" in page


def test_a_workbook_without_targets_prints_in_every_format_and_shows_progress(book):
    names = ("Report", "=a/b: a very long name for a worksheet 1", "=a/b: a very long name for a worksheet 2")
    seen = []
    files = book("timber", {f" {name}": {"Classification": "R 30; R 90"} for name in names})
    result = assess.run(files, lambda task, fraction: seen.append((task, fraction)))
    assert ("Field table Report, 2 cells", 0.5) in seen
    made = outputs("assess", result, ["html", "pdf", "docx", "xlsx"])
    assert b"not an assessment to EN 13381" in made["html"]
    assert len(load_workbook(io.BytesIO(made["xlsx"])).sheetnames) == 6
    assert "--format xlsx" in assess.summary(result)[-1]


@cache
def manufacturer():
    return assess.run(DiskFiles(EXAMPLES / "steel-manufacturer.xlsx"))


def test_the_worksheets_hold_the_numbers_of_the_json_and_a_footnote_for_the_rest():
    made = outputs("assess", manufacturer(), ["json", "xlsx"])
    workbook = load_workbook(io.BytesIO(made["xlsx"]))
    for table in json.loads(made["json"])["fields"]:
        lines = list(workbook[table["name"]].values)
        assert any("not an assessment to EN 13381" in str(line[0]) for line in lines)
        across = next(item["values"] for item in table["parameters"] if item["name"] == table["across"])
        top, left = next(
            (row, column)
            for row, line in enumerate(lines)
            for column in range(4)
            if list(line[column : column + len(across)]) == across
        )
        marks = {line[0] for line in lines[top + len(table["rows"]) + 1 :]}
        for row, line in zip(table["rows"], lines[top + 1 :], strict=False):
            for value, reasons, cell in zip(row["values"], row["reasons"], line[left:], strict=False):
                if value is None:
                    assert reasons
                    assert cell.startswith("–")
                    assert cell in marks
                else:
                    assert cell == value


def test_the_example_is_signed_off_whatever_its_cells_say():
    result = manufacturer()
    assert all(field.count(Status.NEEDS_JUDGEMENT) for field in result.fields)
    assert assess.passed(result)
    assert not result.draft
    assert "synthetic" in result.provenance.details.description


def test_a_worksheet_names_the_tested_conditions_that_it_holds_for():
    workbook = load_workbook(io.BytesIO(outputs("assess", manufacturer(), ["xlsx"])["xlsx"]))
    by_factor, by_section = (
        next(line[0] for line in workbook[name].values if str(line[0]).startswith("Other values"))
        for name in ("By section factor", "IPE and HEB")
    )
    for words in ("exposed faces: 3", "encasement: contour", "steel grade: S355"):
        assert words in by_factor
    assert "thickness" not in by_factor
    assert "span" not in (by_factor + by_section).lower()
    assert any("The beam is held sideways" in str(line[0]) for line in workbook["IPE and HEB"].values)
