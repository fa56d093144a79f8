"""Each cell that holds something is read, or is named in a note, or is an error."""

import re
import shutil
import subprocess
from io import BytesIO

import pytest
from openpyxl import load_workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font

from exap.calculation.sources import Source
from exap.errors import InputError
from exap.inputs.templates import workbook_bytes
from exap.logs.reader import read_log
from exap.spreadsheets.formats.base import Suffix, address, format_suffix, position
from tests.inputs.samples import MEMBERS, SINGLE, TARGETS, TESTS, Beam, opened, problems, read, xlsx

HEAD, SPAN, WIDTH = ["Parameter", "Unit", "A", "B"], ["Span", "m", 4.2, 4.2], ["Width", "mm", 140, 160]
NAMES, A, B = ["Name", "Span", "Width"], ["A", 4.2, 140], ["B", 4.2, 160]
BEAMS = (Beam(name="A", span=4.2, width=140), Beam(name="B", span=4.2, width=160))
LAYOUTS = [
    (TESTS, [HEAD, SPAN, WIDTH], ()),
    (
        TESTS,
        [["A title"], [], [None, *HEAD, "Notes"], [None, "Size"], [None, *SPAN], [None, *WIDTH], [None, "Note"]],
        (),
    ),
    (TESTS, [[*HEAD, "Source"], SPAN[:3], ["Depth"], [*HEAD, "Source"], WIDTH], ["C2:D2"]),
    (MEMBERS, [NAMES, A, B], ()),
    (MEMBERS, [["Title"], [], ["#", *NAMES, "Notes"], [None, None, "m", "mm"], [1, *A], ["Roof"], [2, *B]], ["A6:D6"]),
    (MEMBERS, [["Floor"], NAMES, A, [], ["Roof"], ["Width", "Name", "Span"], [160, "B", 4.2]], ()),
    (SINGLE, [["A title"], ["Item", "Value", "Help"], ["Name", "A"], ["Span", 4.2]], ()),
    (SINGLE, [["Name", "A"], ["Span", 4.2]], ()),
]


def outcome(sheet, data):
    """The records and the notes, or None for an error."""
    book = opened(data)
    records = book.read(sheet)
    try:
        return records, " ".join(book.finish().notes)
    except InputError:
        return None


def named(notes, row, column):
    spans = re.findall(r"\b([A-Z]\d+)(?::([A-Z]\d+))? \(", notes)
    corners = [(position(first), position(last or first)) for first, last in spans]
    return any(top <= row <= bottom and left <= column <= right for (top, left), (bottom, right) in corners)


@pytest.mark.parametrize("stray", [77, "Stray words"])
@pytest.mark.parametrize(("sheet", "rows", "merged"), LAYOUTS)
def test_a_value_in_any_cell_is_read_or_noted_or_refused(monkeypatch, sheet, rows, merged, stray):
    book = opened(xlsx({sheet.name: rows}, merged))
    clean, grid = outcome(sheet, xlsx({sheet.name: rows}, merged)), book.grid(sheet.name)
    assert clean is not None
    height, width, original = len(grid.rows) + 2, len(grid.rows[0]) + 2, grid.rows
    for row, column in ((row, column) for row in range(height) for column in range(width)):
        cells = [[*own, "", ""] for own in original] + [[""] * width for _ in range(2)]
        cells[row][column] = float(stray) if stray == 77 else stray
        monkeypatch.setattr(type(grid), "rows", property(lambda _, cells=cells: cells))
        found = outcome(sheet, book.files.read("book.xlsx").data)
        assert found is None or found[0] != clean[0] or named(found[1], row, column), address(row, column)


@pytest.mark.parametrize(
    ("rows", "merged", "formats"),
    [
        ([["Floor"], NAMES, A, [], ["Roof"], ["Width [cm]", "Name", "Span"], [16, "B", 4.2]], (), {}),
        ([NAMES, [None, "mm"], ["A", 4200, 140], NAMES, ["B", 4200, 160]], (), {}),
        ([[None, "mm", "cm"], NAMES, ["A", 4200, 14], ["B", 4200, 16]], (), {}),
        ([["Beams", "[mm]"], NAMES, ["A", 4200, 140], ["B", 4200, 160]], (), {}),
        ([[None, "Sizes (cm)"], NAMES, ["A", 420, 14], ["B", 420, 16]], ["B1:C1"], {}),
        ([[None, "(in mm)"], NAMES, ["A", 4200, 140], ["B", 4200, 160]], (), {}),
        ([[None, "mm"], ["Floor 1"], ["Beams"], NAMES, ["A", 4200, 140], ["B", 4200, 160]], (), {}),
        ([NAMES, A, [], [None, "mm", "cm"], NAMES, ["B", 4200, 16]], (), {}),
        ([NAMES, ["A", 4200, 14], ["B", 4200, 160]], (), {"B2": '0" mm"', "C2": r"0.0\ \c\m", "B3": '0.0," m"'}),
    ],
)
def test_every_table_and_every_unit_that_is_shown_is_read(rows, merged, formats):
    assert read(MEMBERS, rows, merged=merged, formats=formats) == BEAMS


@pytest.mark.parametrize(
    ("rows", "formats", "cell", "words"),
    [
        ([A, NAMES, B], {}, "A1", "above the headings"),
        ([A, [], NAMES, B], {}, "A1", "above the headings"),
        ([NAMES, A, ["Span", "Name"], [5, "a"]], {}, "B4", "repeats 'A' at A2"),
        ([[None, "mm"], NAMES, [None, "m"], A], {}, "B1", "two units"),
        ([NAMES, A], {"B2": '0" kN"'}, "B2", "unit of a force"),
    ],
)
def test_what_cannot_be_read_is_an_error(rows, formats, cell, words):
    (problem,) = problems(MEMBERS, rows, formats=formats)
    assert (problem.cell, words in problem.message) == (cell, True)


def test_units_left_of_the_parameters_need_no_heading():
    assert read(TESTS, [[None, "Parameter", "A", "B"], ["mm", "Span", 4200, 4200], ["cm", "Width", 14, 16]]) == BEAMS


def test_an_unknown_unit_in_a_number_format_is_noted():
    _, notes = outcome(MEMBERS, xlsx({MEMBERS.name: [NAMES, A]}, formats={"B2": '0.0" yd"'}))
    assert "'yd' is no unit that exap knows, and was ignored in B2" in notes


@pytest.mark.parametrize("name", ["Group (2)", "Category (1)", "Source", "Description"])
def test_a_column_of_values_is_an_entry_whatever_its_name(name):
    rows = [
        ["Parameter", "Group", name, "Source "],
        ["Span", "Size", 4.2, "drawing 7"],
        ["Class", None, "R 90", "brief"],
    ]
    assert read(TARGETS, rows) == (Beam(name=name, span=4.2, rating="R 90"),)


@pytest.mark.parametrize(
    ("code", "suffix"),
    [
        ('0" h"', Suffix("h")),
        ('#,##0.0\\ "kN/m";[Red]\\-0', Suffix("kN/m")),
        ('General" °F"_)', Suffix("°F")),
        ("0 [$kNm]", Suffix("kNm")),
        ('0,," MN"', Suffix("MN", 1e-6)),
        ('0"%"', Suffix("%")),
        ("0.0%", Suffix("%", 100)),
        ('"R "0', None),
        ("0.00E+00", None),
        ("@", None),
    ],
)
def test_number_formats(code, suffix):
    assert format_suffix(code) == suffix


def dressed():
    book = load_workbook(BytesIO(xlsx({"Tests": [HEAD, SPAN, WIDTH, ["Fire resistance", "min", 1.5, 90]]})))
    page = book["Tests"]
    page["C4"].number_format = '0.0" h"'
    page.column_dimensions["D"].hidden = page.row_dimensions[3].hidden = True
    page["C2"].font = Font(strike=True)
    page["C3"].comment = Comment("To be checked", "A reviewer")
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def assert_as_shown(data):
    records, notes = outcome(TESTS, data)
    assert [beam.time for beam in records] == [90, 90]
    hidden, struck = (
        re.search(f"are {state}, and were read[^:]*: (.*?)\\)\\.", notes)[1] + ")"
        for state in ("hidden", "struck through")
    )
    assert [named(hidden, *position(cell)) for cell in ("D1", "D4", "C3", "C2")] == [True, True, True, False]
    assert struck == "C2 ('4.2')"
    assert "comments on its cells were not read" in notes


def test_hidden_and_struck_cells_are_read_with_a_note():
    assert_as_shown(dressed())


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_the_same_after_libreoffice_saves_it(tmp_path, tmp_path_factory, kind):
    (tmp_path / "book.xlsx").write_bytes(dressed())
    profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "book.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    assert_as_shown((tmp_path / f"book.{kind}").read_bytes())


@pytest.mark.parametrize("sheet", [TESTS, MEMBERS, SINGLE])
def test_the_texts_of_a_blank_workbook_need_no_note(sheet):
    assert outcome(sheet, workbook_bytes([sheet], {sheet.name: BEAMS[:1]})) == (BEAMS[:1], "")


def test_what_was_not_read_is_kept_apart_for_the_warning_on_the_pdf():
    book = opened(xlsx({"Members": [[*NAMES, "Notes"], [*A, "Fee agreed"]], "Costs": [[1]]}))
    book.read(MEMBERS)
    assert book.finish().unread == (
        "Members: these cells were not read: D2 ('Fee agreed').",
        "The sheet 'Costs' was not read.",
    )


def test_a_log_takes_the_units_of_its_number_formats():
    formats = {f"{column}{row}": code for column, code in (("A", '0" h"'), ("B", '0" °F"')) for row in (2, 3, 4)}
    log = read_log(Source("log.xlsx", xlsx({"Log": [["Time", "TC1"], [0, 68], [1, 212], [2, 392]]}, formats=formats)))
    assert (log.times.tolist(), log.channels[0].values.tolist()) == ([0, 60, 120], [20, 100, 200])
