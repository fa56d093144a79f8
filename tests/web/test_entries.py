"""Entries written into a workbook: they land where the reader looks, and nothing else changes."""

from datetime import date
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
import xlsxwriter
from openpyxl import load_workbook
from PIL import Image

from exap.assessment.beam_types import beam_type
from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.core.log_inputs import CHANNELS
from exap.calculation.details import REPORT
from exap.calculation.sources import Source
from exap.errors import InputError
from exap.inputs.entries import Entry, misread, with_entries
from exap.inputs.files import MemoryFiles
from exap.inputs.kinds import new_workbook
from exap.inputs.workbook import Book
from exap.spreadsheets.editing import NewCell, with_cells
from tests.books import write_book

ANSWER = {"target": "A", "topic": "shear", "justification": "=SUM(A1) <b> & _x0041_\nso it holds"}
ANSWER |= {"decision": "accepted", "author": "Ødegård"}
TARGETS = beam_type("steel").targets


def book_of(data):
    return Book(MemoryFiles("a.xlsx", {"a.xlsx": data}))


def enter(data, *entries):
    changed, written = with_entries(Source("a.xlsx", data), entries)
    book = book_of(changed)
    assert not list(misread("a.xlsx", written, book.read_all(entry.sheet for entry in entries)))
    assert not book.problems
    return changed


def parts(data):
    with ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def values(data, sheet, **options):
    return list(load_workbook(BytesIO(data), **options)[sheet].values)


def plain(tmp_path, **sheets):
    return write_book(tmp_path / "a.xlsx", sheets).read_bytes()


def rich_workbook():
    """A moved table beside a formula with its result, a picture, a chart, a comment, a validation and a folded row."""
    file, picture = BytesIO(), BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "png")
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        report, own = book.add_worksheet("Report"), book.add_worksheet("Mine")
        report.write_row("C5", ["Item", "Value"])
        report.write_column("C6", ["Sponsor", "Report number", "Scope"])
        report.write_blank("D6", None, book.add_format({"bold": True}))
        report.write_formula("D7", '="R-"&Mine!A1', None, "R-42")
        report.set_row(5, None, None, {"hidden": True, "level": 1})
        report.data_validation("D6", {"validate": "any", "input_message": "Two\nlines"})
        report.insert_image("H1", "logo.png", {"image_data": picture})
        own.write_formula("A1", "=6*7", None, 42)
        own.write_comment("A1", "Mine")
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Mine!$A$1:$A$1"})
        own.insert_chart("C3", chart)
    return file.getvalue()


def test_the_rest_of_the_workbook_stays_byte_for_byte():
    data = rich_workbook()
    (details,) = book_of(data).read(REPORT)
    changed = enter(data, Entry(REPORT, {"sponsor": "=1+1", "date_of_issue": date(2026, 3, 16)}, details))
    before, after = parts(data), parts(changed)
    sheet = "xl/worksheets/sheet1.xml"
    assert list(before) == list(after)
    assert {name for name in before if before[name] != after[name]} == {sheet, "xl/workbook.xml"}
    assert before[sheet].partition(b"</sheetData>")[2] == after[sheet].partition(b"</sheetData>")[2]
    report = load_workbook(BytesIO(changed))["Report"]
    assert (report["D6"].value, report["D6"].data_type, report["D6"].font.b) == ("=1+1", "s", True)
    assert (report["C9"].value, report["D9"].value) == ("Date of issue", "2026-03-16")
    assert not report.row_dimensions[6].hidden
    assert (report["D7"].value, book_of(changed).read(REPORT)[0].report_number) == ('="R-"&Mine!A1', "R-42")


def test_a_formula_is_never_replaced():
    data = rich_workbook()
    with pytest.raises(InputError, match="sheet Report, cell D7: this cell holds a formula"):
        enter(data, Entry(REPORT, {"report_number": "7"}, book_of(data).read(REPORT)[0]))


def test_missing_sheets_are_added():
    channel = {"channel": "1", "role": "part", "part": "Web"}
    changed = enter(rich_workbook(), Entry(JUDGEMENTS, ANSWER), Entry(CHANNELS, channel))
    assert load_workbook(BytesIO(changed)).sheetnames == ["Report", "Mine", "Judgements", "Channels"]
    assert values(changed, "Channels") == [("Channel", "Role", "Part"), ("1", "part", "Web")]
    assert book_of(changed).read(JUDGEMENTS)[0].justification == ANSWER["justification"]


def test_a_workbook_of_format_1_gets_the_columns_that_it_lacks():
    data = (Path(__file__).parents[1] / "fixtures/format-1/steel-annex-b.xlsx").read_bytes()
    changed = enter(data, Entry(JUDGEMENTS, ANSWER), Entry(JUDGEMENTS, ANSWER | {"target": "B"}))
    assert [(row.target, row.author) for row in book_of(changed).read(JUDGEMENTS)] == [(n, "Ødegård") for n in "AB"]
    assert values(changed, "Tests") == values(data, "Tests")


def test_a_moved_table_under_another_name_keeps_its_order_of_columns(tmp_path):
    rows = [["Our answers"], [], [None, "Justification", "Notes", "Topic"], [None, "Old", "Mine", "span"]]
    changed = enter(plain(tmp_path, Judgments=rows), Entry(JUDGEMENTS, {"topic": "shear", "justification": "New"}))
    assert values(changed, "Judgments")[3:] == [(None, "Old", "Mine", "span"), (None, "New", None, "shear")]


def test_a_new_target_is_written_in_the_units_of_its_rows(tmp_path):
    rows = [["Parameter", "Unit", "A"], ["Span", "mm", 4200], ["Degree of utilisation [%]", None, 50]]
    new = {"name": "B", "span": 5.1, "utilisation": 0.57, "protection_thickness": 20.0}
    assert values(enter(plain(tmp_path, Targets=rows), Entry(TARGETS, new)), "Targets") == [
        ("Parameter", "Unit", "A", "B"),
        ("Span", "mm", 4200, 5100),
        ("Degree of utilisation [%]", None, 50, 57),
        ("Protection thickness [mm]", None, None, 20),
    ]


def test_a_blank_workbook_has_its_spare_column_used_and_no_cell_unread():
    changed = enter(new_workbook("steel"), Entry(TARGETS, {"name": "B", "protection": "Board", "bearings": "Steel"}))
    book = book_of(changed)
    assert [(beam.name, beam.origin.anchor[0]) for beam in book.read(TARGETS)] == [("B", "C")]
    assert not [note for note in book.finish().notes if note.startswith("Targets")]


def test_an_entry_opens_its_fold():
    data = new_workbook("steel")
    changed = enter(data, Entry(REPORT, {"annex": False}, book_of(data).read(REPORT)[0]))
    book = book_of(changed)
    row = int(book.read(REPORT)[0].origin.cells["annex"][1:])
    before, after = (load_workbook(BytesIO(item))["Report"].row_dimensions[row].hidden for item in (data, changed))
    assert (before, after) == (True, False)
    assert not [note for note in book.finish().notes if note.startswith("Report")]


def test_a_value_under_a_merged_cell_is_reported(tmp_path):
    path = write_book(tmp_path / "a.xlsx", {"Report": [["Item", "Value"], ["Scope", "All"], ["Sponsor"]]})
    book = load_workbook(path)
    book["Report"].merge_cells("A3:B3")
    book.save(path)
    entry = Entry(REPORT, {"sponsor": "S"}, book_of(path.read_bytes()).read(REPORT)[0])
    changed, written = with_entries(Source("a.xlsx", path.read_bytes()), [entry])
    assert [problem.cell for problem in misread("a.xlsx", written, book_of(changed).read_all([REPORT]))] == ["B3"]


def test_xml_with_prefixes_and_without_addresses(tmp_path):
    files = parts(plain(tmp_path, Log=[[1]]))
    files["xl/worksheets/sheet1.xml"] = (
        b'<x:worksheet xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><x:sheetData>'
        b"<x:row><x:c><x:v>1</x:v></x:c><x:c/><x:c><x:v>3</x:v></x:c></x:row></x:sheetData></x:worksheet>"
    )
    file = BytesIO()
    with ZipFile(file, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    changed = with_cells(Source("a.xlsx", file.getvalue()), {"Log": {(0, 1): NewCell(2.0), (1, 0): NewCell("a\x00b")}})
    assert values(changed, "Log") == [(1, 2, 3), ("a b", None, None)]


@pytest.mark.parametrize("suffix", ["xls", "ods"])
def test_other_formats_are_refused_with_the_fix(suffix):
    data = next((Path(__file__).parents[1] / "inputs/data").glob(f"*.{suffix}")).read_bytes()
    with pytest.raises(InputError, match=r"Save this workbook as \.xlsx"):
        with_entries(Source(f"a.{suffix}", data), [Entry(JUDGEMENTS, ANSWER)])
