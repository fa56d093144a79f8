"""Each open item names the sheet and row that would settle it."""

import pytest
from openpyxl import load_workbook

from exap.inputs.files import DiskFiles
from exap.jobs import assess
from exap.jobs.open_items import open_items
from tests.steel_books import annex_b, steel_book

UNPROVEN = annex_b({"Stickability evidence": "A letter from the maker"}, {"Protection stayed in place": None})


def row_of(path, sheet, label):
    return next(row[0].row for row in load_workbook(path)[sheet] if row[0].value == label)


@pytest.fixture(autouse=True)
def no_confidence_study(monkeypatch):
    monkeypatch.setattr("exap.studies.application.studied", lambda _, result, *__: result)


def test_the_summary_names_rows_that_exist_and_rows_to_add(tmp_path):
    tests = UNPROVEN | {"T2": UNPROVEN["T2"] | {"Test report": None, "Failure mode": None}}
    path = steel_book(tmp_path / "beam.xlsx", tests, sponsor=None)
    result = assess.run(DiskFiles(path))
    places = [place for item in open_items(result) for place in item.places]
    assert f"Tests sheet, row {row_of(path, 'Tests', 'Test report')} 'Test report'" in places
    assert f"Tests sheet, row {row_of(path, 'Tests', 'Failure mode')} 'Failure mode'" in places
    assert "Report sheet, a new row 'Sponsor'" in places
    assert "Judgements sheet, a new row with Target 'R90' and Topic 'stickability'" in places
    assert all(place in "\n".join(assess.summary(result)) for place in places)


def test_a_judgement_that_was_begun_is_settled_in_its_own_row(tmp_path):
    path = steel_book(tmp_path / "beam.xlsx", UNPROVEN, judgements=[("R90", "Stickability", "Ask Jo")])
    (item,) = open_items(assess.run(DiskFiles(path)))
    assert "'Decision' as 'accepted' beside Judgements!C2" in item.where
    assert "Topic" not in item.where
