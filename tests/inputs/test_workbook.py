from contextlib import suppress
from datetime import time
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from exap.errors import InputError
from tests.inputs.samples import MEMBERS, SINGLE, TARGETS, TESTS, Beam, opened, problems, read, xlsx, zipped

BEAMS = (Beam(name="A", span=4.2, width=140), Beam(name="B", span=4.2, width=160))
HEAD = ["Parameter", "Unit", "A", "B"]
SPAN = ["Span", "m", 4.2, 4.2]
WIDTH = ["Width", "mm", 140, 160]


@pytest.mark.parametrize(
    ("sheet", "rows", "merged"),
    [
        (TESTS, [HEAD, SPAN, WIDTH], ()),
        (TESTS, [[" PARAMETER ", "units", "A ", " B"], ["\u00a0length:", "M", "4,2", "4.2"], WIDTH], ()),
        (TESTS, [["A title"], ["Job", 12], [], [None, *HEAD], [], [None, *SPAN], [None, *WIDTH]], ["A1:E1"]),
        (TESTS, [HEAD, ["Geometry"], SPAN, ["Width"], HEAD, WIDTH], ["A2:D2"]),
        (TESTS, [HEAD, SPAN[:3], WIDTH], ["C2:D2"]),
        (TESTS, [[*HEAD, None, "Notes"], [*SPAN, None, "measured"], WIDTH, ["Comment", None, "fine"]], ()),
        (TESTS, [["Parameter", "A", "B"], ["Span [mm]", 4200, 4200], ["Width (cm)", 14, 16]], ()),
        (TESTS, [[None, "A", "B"], ["Span in mm", 4200, 4200], ["Width, cm", 14, "160 mm"]], ()),
        (TESTS, [[None, None, "A", "B"], SPAN, WIDTH], ()),
        (TESTS, [[*HEAD, "T3"], SPAN, WIDTH], ()),
        (TESTS, [["Item", "A", None, "B"], ["Span", 4.2], ["Width", 140, None, 160]], ["B1:C1", "B2:D2", "B3:C3"]),
        (MEMBERS, [["Name", "Span [m]", "Width"], ["A", 4.2, 140], ["B", 4.2, 160]], ()),
        (MEMBERS, [["Name", "Span", "Width"], [None, "[mm]", "cm"], ["A", 4200, 14], [], ["B", 4200, 16]], ()),
        (MEMBERS, [["Name", "Size"], [None, "Span", "Width"], ["A", 4.2, 140], ["B", 4.2, 160]], ["A1:A2", "B1:C1"]),
        (MEMBERS, [["Name", "Span", "Width"], ["Roof"], ["A", 4.2, 140], ["B", None, 160]], ["A2:C2", "B3:B4"]),
        (
            MEMBERS,
            [["Title"], ["#", "NAME *", "span", None, "width"], [1, "A", 4.2, " ", 140], [2, "B", 4.2, None, 160], [3]],
            (),
        ),
    ],
)
def test_layouts_give_the_clean_result(sheet, rows, merged):
    assert read(sheet, rows, merged=merged) == BEAMS


@pytest.mark.parametrize(
    "rows",
    [
        [["Item", "Value"], ["Name", 7], ["Span", 4.2]],
        [["Parameter", "Unit", "Value"], ["Name", None, 7], ["Span", "mm", 4200]],
        [["Item", "Value", "Unit", "Help"], ["Name", 7], ["Span", 4200, "mm", "words"]],
        [["A title"], ["Name:", None, 7], ["Span:", None, "4.2 m"]],
        [["Name", None, 7], ["Span", "mm", 4200]],
        [["Value", "Unit", "Item"], [7, None, "Name"], [4200, "mm", "Span"]],
    ],
)
def test_item_layouts(rows):
    assert read(SINGLE, rows) == (Beam(name="7", span=4.2),)


@pytest.mark.parametrize(
    ("sheet", "rows", "cell", "words"),
    [
        (TESTS, [HEAD, ["Span", "m", 4.2, "about 4"]], "D2", "'Span' is 'about 4'"),
        (TESTS, [HEAD, ["Spann", "m", 4.2], WIDTH], "A2", "Did you mean 'Span'?"),
        (TESTS, [[None, "A"], ["Spann", 4.2], ["Width", 1]], "A2", "Did you mean 'Span'?"),
        (TARGETS, [HEAD, ["Fire resistance", "min", 60]], "A2", "belongs on the Tests sheet"),
        (TARGETS, [HEAD, ["Fire resistence", "min", 60]], "A2", "'Fire resistance', on the Tests sheet"),
        (TESTS, [HEAD, SPAN, ["Length", "m", 5]], "A3", "given twice, here and at A2"),
        (TESTS, [["Parameter", "R 90", "R90"], ["Span", 1, 2]], "C1", "repeats 'R 90' at B1"),
        (TESTS, [HEAD, [*SPAN, 5]], "E2", "under no heading"),
        (TESTS, [HEAD, SPAN, [None, None, 5]], "C3", "has no parameter"),
        (TESTS, [HEAD, ["Span", "kN", 4.2, 4.2]], "B2", "unit of a force"),
        (TESTS, [HEAD, ["Span", 4.2]], "B2", "'4.2' is not a unit"),
        (TESTS, [HEAD, ["Restrained", "yes"]], "B2", "in the unit's place"),
        (TESTS, [HEAD, ["Span [mm]", "m", 4.2]], "B2", "two units"),
        (TESTS, [HEAD, ["Span", "m", "#REF!"]], "C2", "'#REF!', a spreadsheet error"),
        (TESTS, [HEAD, ["Span", "m", "=2*2"]], "C2", "'=2*2', a formula with no stored value"),
        (TESTS, [HEAD, ["Span", "m", "4,2"], ["Width", "mm", "1.200"]], "C3", "ambiguous"),
        (TESTS, [HEAD, ["Width", "m", 50]], "C2", "too flat"),
        (TESTS, [WIDTH, HEAD, SPAN], "A1", "above the headings"),
        (TESTS, [["C", *HEAD], [5, *SPAN]], "A1", "left of the parameters"),
        (TESTS, [["nothing", "useful"]], "A1", "no table"),
        (TESTS, [["Parameter", "T1"], ["Span"]], "", "no entries"),
        (MEMBERS, [["Span"], [4.2], [5]], "A1", "no 'Name' column"),
        (MEMBERS, [["Nmae", "Span"], ["A", 4.2]], "A1", "Did you mean 'Name'?"),
        (MEMBERS, [["Name", "Span"], [None, 4.2]], "A2", "required"),
        (MEMBERS, [["Name", "Span"], ["A", 4.2, 7]], "C2", "under no heading"),
        (MEMBERS, [["Name"], ["A"], ["a"]], "A3", "repeats"),
        (MEMBERS, [["Name", "Span"], ["A", 1], ["B", True]], "B3", "not a number"),
        (SINGLE, [["Item", "Value"], ["Name", "A", "B"]], "C2", "outside the column of values"),
    ],
)
def test_a_problem_names_its_cell_and_cause(sheet, rows, cell, words):
    (problem,) = problems(sheet, rows)
    assert (problem.file, problem.sheet, problem.cell) == ("book.xlsx", sheet.name, cell)
    assert words in problem.message


def test_every_problem_comes_at_once_and_sound_records_are_kept():
    book = opened(xlsx({"beams": [["Name", "Span", "Faces"], ["A", "x", 9], ["B", 4]], "Report": [["Date", "soon"]]}))
    assert book.read(MEMBERS) == book.read(MEMBERS) == (Beam(name="B", span=4),)
    assert book.read_all([TESTS, TARGETS]).of(TARGETS) == ()
    with pytest.raises(InputError) as caught:
        book.finish()
    found = [(problem.sheet, problem.cell) for problem in caught.value.problems]
    assert found == [("beams", "B2"), ("beams", "C2"), ("", ""), ("Report", "B1")]


def test_formatted_percentages_and_times():
    rows = [
        HEAD,
        ["Moisture", "%", 0.02, 2],
        ["Utilisation", "%", 0.6, 60],
        ["Fire resistance", "min", time(1, 26), 86],
    ]
    beams = read(TESTS, rows, formats={"C2": "0.0%", "D2": '0"%"', "C3": "0%"})
    assert [(beam.moisture, beam.utilisation, beam.time) for beam in beams] == [(2, 0.6, 86)] * 2


def test_a_unit_in_a_label_is_not_lost_as_punctuation():
    assert read(MEMBERS, [["Name", "Utilisation (%)"], ["A", 0.9]])[0].utilisation == 0.009


def test_origin_has_filled_and_empty_cells():
    _, beam = read(TESTS, [[], HEAD, SPAN, ["Width"]])
    assert (beam.origin.anchor, dict(beam.origin.cells)) == ("D2", {"name": "D2", "span": "D3", "width": "D4"})
    assert read(MEMBERS, [["Name", "Span"], ["A"]])[0].cite("span") == "Members!B2"


def test_a_named_empty_column_is_a_record_and_a_placeholder_is_not():
    rows = [["Parameter", "As tested", "Target 2", 1.5, 15], ["Span", None, None, 1, 2]]
    assert [beam.name for beam in read(TARGETS, rows)] == ["As tested", "1.5", "15"]


def test_a_misspelt_sheet_is_an_error_and_others_are_noted():
    sheets = {"Tests": [HEAD, SPAN], "Costs": [[1]], "Empty": [], "Log 1": [[1]]}
    book = opened(xlsx(sheets))
    book.read_all([TESTS, TARGETS])
    assert book.grid("log1").rows == [[1]]
    assert book.finish().notes == ("The sheet 'Costs' was not read.",)
    book = opened(xlsx(sheets | {"Target": [HEAD, SPAN]}))
    book.read_all([TESTS, TARGETS])
    with pytest.raises(InputError, match="Did you mean 'Targets'"):
        book.finish()


def test_a_newer_format_asks_for_an_upgrade_and_nothing_else():
    with pytest.raises(InputError, match="Upgrade exap") as caught:
        opened(xlsx({"Report": [["Item", "Value"], ["Novelty", 1], ["Format", 99]]})).finish()
    assert len(caught.value.problems) == 1


def test_logo_and_letterhead_are_loaded_and_checked():
    picture = BytesIO()
    Image.effect_noise((40, 40), 50).save(picture, "PNG")
    data = xlsx({"Report": [["Logo", "logo"], ["Letterhead", "head"]]})
    provenance = opened(data, logo=picture.getvalue(), head=zipped({"word/document.xml": "<a/>"})).finish()
    assert [source.name for source in provenance.sources] == ["book.xlsx", "logo", "head"]
    assert provenance.logo.data == picture.getvalue()
    with pytest.raises(InputError, match=r"(?s)B1.*not a picture.*B2.*not supplied"):
        opened(data, logo=picture.getvalue()[:200]).finish()


WORDS = [*HEAD, "Value", "Name", "Span", "Times", "Class", "Test date", "Faces", "Fire resistance", "Format", "Logo"]
CELLS = st.one_of(
    st.none(),
    st.sampled_from([*WORDS, "mm", "%", "#N/A", "=1", "Span [", "()"]),
    st.text("0123456789.,;:-/ e%mh²٣", max_size=10),
    st.text(st.characters(exclude_categories=("Cc", "Cs", "Cn")), max_size=6),
    st.floats(allow_nan=False, allow_infinity=False),
    st.booleans() | st.dates() | st.times(),
)


@settings(max_examples=100)
@given(
    st.sampled_from([[], HEAD, ["Name", "Span", "Times", "Test date", "Faces"]]),
    st.lists(st.tuples(st.sampled_from(WORDS) | CELLS, CELLS, CELLS, CELLS), max_size=6),
    st.sampled_from([(), ["A1:B2"], ["B2:H9"]]),
)
def test_random_cells_give_records_or_an_input_error(head, rows, merged):
    sheets = [TESTS, MEMBERS, SINGLE]
    book = opened(xlsx({name: [head, *rows] for name in ("Tests", "Members", "Single", "Report")}, merged))
    assert all(beam.name for sheet in sheets for beam in book.read(sheet))
    with suppress(InputError):
        book.finish()
        assert not book.problems
