"""data/kinds.xls and data/kinds.ods are `kinds()` as LibreOffice saves it; the locked files have a password."""

from contextlib import suppress
from datetime import date, time, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exap.calculation.sources import Source
from exap.errors import InputError
from exap.spreadsheets import grids
from exap.spreadsheets.formats.base import ErrorCell, UnsavedFormula
from exap.spreadsheets.grids import open_grids
from tests.inputs.samples import unzipped, xlsx, zipped

DATA = Path(__file__).parent / "data"
SHEET = "xl/worksheets/sheet1.xml"
ENCRYPTED = "EncryptedPackage".encode("utf-16-le")  # The stream that holds a locked .xlsx.
VALUES = [4.2, "é  耐\nb", True, date(2026, 3, 16), time(1, 26), timedelta(hours=30), 0.02]


def kinds():
    rows = [[], [None, *VALUES], [None, "=1/0", "=NA()", '=""', "=2*3"], [None, "wide"]]
    return xlsx({"Kinds": rows}, ["B4:D4"], {"H2": "0.0%"})


FILES = {"xlsx": kinds(), "xls": (DATA / "kinds.xls").read_bytes(), "ods": (DATA / "kinds.ods").read_bytes()}


def first(data):
    return next(iter(open_grids(Source("book", data)).values()))


def looped(data):
    """An .xls whose first short sector leads to itself."""
    table = 512 * (1 + int.from_bytes(data[60:64], "little"))
    return data[:table] + bytes(4) + data[table + 4 :]


def with_cells(xml, prefix=""):
    space = f'xmlns{prefix and ":" + prefix}="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
    sheet = f"<worksheet {space}><sheetData>{xml}</sheetData></worksheet>"
    if prefix:
        sheet = sheet.replace("<", f"<{prefix}:").replace(f"<{prefix}:/", f"</{prefix}:")
    return first(zipped(unzipped(FILES["xlsx"]) | {SHEET: sheet}))


@pytest.mark.parametrize("kind", FILES)
def test_every_format_gives_the_same_cells_at_their_true_positions(kind):
    grid = first(FILES[kind])
    assert grid.rows[:2] == [[""] * 8, ["", *VALUES]]
    assert (grid.merged, set(grid.looks.suffixes)) == ((((3, 1), (3, 3)),), {(1, 7)})


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_stored_results_and_errors(kind):
    cells = first(FILES[kind]).rows[2][1:5]
    assert cells == ["#DIV/0!", "#N/A", "", 6]
    assert isinstance(cells[0], ErrorCell)


@pytest.mark.parametrize("prefix", ["", "x"])
@pytest.mark.parametrize("address", [' r="B1"', ""])
@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', ErrorCell("#DIV/0!")),
        ("><f>A1&amp;A1</f>", UnsavedFormula("=A1&A1")),
        ("><f>A1</f><v/>", UnsavedFormula("=A1")),
        ('><f t="shared" si="0"/>', UnsavedFormula("=")),
        ("><f>A1</f><v>0</v>", UnsavedFormula("=A1")),  # The workbook asks to be calculated on opening.
        (' t="str"><f>""</f><v></v>', ""),
        ("><f>A1</f><v>7</v>", 7.0),
        (' t="inlineStr"><is><t>t="e"</t></is>', 't="e"'),
    ],
)
def test_errors_and_unsaved_formulas_are_not_empty(cell, expected, address, prefix):
    value = with_cells(f"<row><c{address.replace('B', 'A')}><v>7</v></c><c{address}{cell}</c></row>", prefix).rows[0][1]
    assert (type(value), value) == (type(expected), expected)


@pytest.mark.parametrize("cells", [["A1", "XFD1048576"], ["XFD1", "A1048576"], ["A1", "A2000000"], ["ZZ999999", "A1"]])
def test_a_far_off_cell_is_refused_before_memory_is_taken(cells):
    grid = with_cells("".join(f'<row><c r="{cell}"><v>1</v></c></row>' for cell in cells))
    with pytest.raises(InputError, match="stray cell"):
        _ = grid.rows


def test_far_off_formatting_is_harmless():
    xml = '<row><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>'
    assert with_cells(xml).rows == [[1]]


def test_a_repeated_ods_cell_is_counted():
    parts = unzipped(FILES["ods"])
    row = b'<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float" '
    row += b'office:value="1" table:number-columns-repeated="16000"/></table:table-row></table:table>'
    parts["content.xml"] = parts["content.xml"].replace(b"</table:table>", row)
    with pytest.raises(InputError, match="limits"):
        _ = first(zipped(parts)).rows


@pytest.mark.parametrize("limit", ["MOST_FILE_BYTES", "MOST_UNPACKED_BYTES"])
def test_size_limits(monkeypatch, limit):
    monkeypatch.setattr(grids, limit, 1000)
    with pytest.raises(InputError, match="limit"):
        first(FILES["xlsx"])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "empty"),
        (b"a;b\n1;2", "CSV"),
        (b"%PDF-1.7", "PDF"),
        (b"<html>", "web page"),
        (zipped({"word/document.xml": ""}), "Word document"),
        (zipped({"xl/workbook.bin": ""}), "xlsb"),
        *[(data[: len(data) // 2], "damaged") for data in FILES.values()],
        *[((DATA / f"locked.{kind}").read_bytes(), "password") for kind in ("xls", "ods")],
        (FILES["xls"].replace("Workbook".encode("utf-16-le") + bytes(16), ENCRYPTED), "password"),
        (looped(FILES["xls"]), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_names_the_cause(data, words):
    with pytest.raises(InputError, match=words):
        _ = first(data).rows


def mutated(data, changes):
    changed = bytearray(data)
    for place, byte in changes:
        changed[place % len(changed)] = byte
    return bytes(changed)


@settings(max_examples=300)
@given(
    st.sampled_from([*FILES, SHEET, "xl/workbook.xml", "xl/styles.xml", "content.xml"]),
    st.lists(st.tuples(st.integers(0, 20_000), st.integers(0, 255)), min_size=1, max_size=4),
)
def test_mutated_files_give_cells_or_an_input_error(target, changes):
    if target in FILES:
        data = mutated(FILES[target], changes)
    else:
        parts = unzipped(FILES["ods" if target == "content.xml" else "xlsx"])
        data = zipped(parts | {target: mutated(parts[target], changes)})
    with suppress(InputError):
        for grid in open_grids(Source("book", data)).values():
            assert len({len(row) for row in grid.rows}) <= 1
            assert all(row >= 0 for row, _ in grid.looks.suffixes)
