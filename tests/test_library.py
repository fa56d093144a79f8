"""`exap.assess` and `exap.check` from a script: frames in, and frames, JSON and files out."""

import json
import pickle

import numpy as np
import pandas as pd
import pytest

import exap
from exap.resources import EXAMPLES
from exap.review.verify import verify
from tests.books import columns
from tests.steel_books import ANNEX_HRP, LOAD, R90, load_for, steel_book

MEMBER = {"Code": "EN 1993-1-2", "Type": "beam", "Section": "IPE 400", "Grade": "S275", "Exposed faces": 3}
MEMBER |= {"Laterally restrained": True, "Moment in fire [kNm]": np.float32(100.1)}
FIELD = {"F": {"Classification": "R 60; R 90; R 120"}}


def members(**changes):
    frame = pd.DataFrame([MEMBER | {"Name": "<B1>", "Required time": 10}, MEMBER | {"Name": "B2", "Required time": 60}])
    return {"Members": frame.assign(**changes).set_axis([7, 9])}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    from openpyxl import load_workbook

    file = steel_book(tmp_path_factory.mktemp("library") / "book.xlsx", targets={"A": R90, "+B": R90 | {LOAD: 0.9}})
    book = load_workbook(file)
    page = book.create_sheet("Field")
    for row in columns(FIELD):
        page.append(row)
    book.save(file)
    return file


@pytest.fixture(scope="module")
def result(path):
    return exap.assess(path)


@pytest.mark.parametrize("options", [{}, {"header": None}, {"index_col": 0}, {"dtype": str}])
def test_frames_give_what_the_workbook_does(path, result, options):
    found = exap.assess(pd.read_excel(path, sheet_name=None, keep_default_na=False, **options))
    assert (found.to_frame().equals(result.to_frame()), found.draft) == (True, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["steel-logged.xlsx", "timber-annex-c.xlsx", "composite-annex-d.xlsx", "members-office.xlsx"]
)
def test_examples_read_from_frames_and_pickle(name, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    frames = pd.read_excel(name, sheet_name=None, keep_default_na=False)
    run = exap.assess if "Tests" in frames else exap.check
    found = pickle.loads(pickle.dumps(run(frames)))
    assert found.to_frame().equals(run(name).to_frame())
    assert all(item.workings.items for item in found.members[:20])


def test_frames_of_targets_and_of_a_field_table(result):
    frame, cells = result.to_frame(), result.fields[0].to_frame()
    assert frame[["name", "verdict"]].to_numpy().tolist() == [["A", "extended"], ["+B", "not_possible"]]
    assert cells["classification"].tolist() == ["R 60", "R 90", "R 120"]
    assert cells["verdict"].tolist() == ["extended", "extended", "not_possible"]
    assert frame["utilisation"][0] == pytest.approx(frame["modelling_factor"][0] * load_for(90, ANNEX_HRP), rel=1e-4)
    assert cells["utilisation"][1] == pytest.approx(frame["utilisation"][0], abs=0.01)
    assert result.targets.to_dict() == result.to_dict()["targets"]
    assert result.fields.to_dict() == result.to_dict()["fields"]


def test_a_result_is_short_to_print_and_a_table_in_a_notebook(result):
    checked = exap.check(members())
    assert repr(result) == "<Assessment of steel beams, targets: 1 extended, 1 not_possible; field tables: 1>"
    assert repr(checked) == "<Design checks, members: 1 pass, 1 fail>"
    for part in (result, result.targets, result.targets[0], result.fields, result.fields[0], checked.members):
        assert len(repr(part)) < 150
        assert "<th>verdict</th>" in part._repr_html_()
    assert "&lt;B1&gt;" in checked._repr_html_()


def test_results_pickle(result):
    for original in (result, exap.check(members())):
        copy = pickle.loads(pickle.dumps(original))
        assert copy.to_dict() == original.to_dict()
        assert [m.workings.steps[-1].result for m in copy.members] == [
            m.workings.steps[-1].result for m in original.members
        ]


def test_write_takes_the_format_from_the_suffix(tmp_path, path, result):
    assert json.loads(result.write(tmp_path / "new" / "a.JSON").read_text()) == result.to_dict()
    assert pd.read_csv(result.write(tmp_path / "a.csv"))["name"].tolist() == ["A", "'+B"]
    assert pd.read_excel(result.targets.write(tmp_path / "a.xlsx"))["name"].tolist() == ["A", "+B"]
    with pytest.raises(ValueError, match=r"\.pdf, \.docx"):
        result.write(tmp_path / "a.txt")
    before = path.read_bytes()
    with pytest.raises(OSError, match="is an input"):
        result.write(path)
    assert path.read_bytes() == before


def test_a_report_made_from_frames_verifies(tmp_path):
    report = pickle.loads(pickle.dumps(exap.check(members()))).write(tmp_path / "members.html")
    assert verify(report.name, report.read_bytes()).agrees


@pytest.mark.parametrize(
    ("changes", "row", "column", "said"),
    [
        ({"Exposed faces": [3, "many"]}, 9, "Exposed faces", "frame 'Members', row 9, column 'Exposed faces': "),
        ({"Sectoin": "x"}, None, "Sectoin", "Did you mean 'Section'"),
        ({"Name": "B1"}, 9, "Name", "repeats 'B1' at row 7, column 'Name'."),
        ({"Required time": [np.inf, 5]}, 7, "Required time", "'inf'"),
    ],
)
def test_an_error_names_the_frames_row_and_column(changes, row, column, said):
    with pytest.raises(exap.InputError) as caught:
        exap.check(members(**changes))
    (problem,) = pickle.loads(pickle.dumps(caught.value)).problems
    assert (problem.sheet, problem.row, problem.column) == ("Members", row, column)
    assert said in str(problem)


@pytest.mark.parametrize("book", [members()["Members"], {"Members": [1]}, None])
def test_anything_else_is_a_type_error(book):
    with pytest.raises(TypeError, match="DataFrame"):
        exap.check(book)
