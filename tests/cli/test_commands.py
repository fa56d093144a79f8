import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader
from typer.testing import CliRunner

from exap.cli import app
from exap.inputs.kinds import KINDS
from tests.steel_books import R90, TIME, annex_b, steel_book


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("EXAP_DEBUG", "1")


def run(*words):
    return CliRunner().invoke(app, [str(word) for word in words], catch_exceptions=False)


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_the_report_has_its_conclusions_first_and_its_number_on_every_page():
    done = run("assess", steel_book("beam.xlsx", targets={"R90": R90, "R120": {"Classification": "R 120"}}))
    assert done.exit_code == 1
    assert "R90: extended" in done.stdout
    assert sorted(path.name for path in Path("reports").iterdir()) == ["beam.html", "beam.pdf"]
    texts = pages("reports/beam.pdf")
    assert all(word in texts[0] for word in ("Synthetic sponsor", "Extended", "0.493", "Not possible", "4.2.1"))
    assert all("SYN-001" in text and f"{number} of {len(texts)}" in text for number, text in enumerate(texts, 1))
    whole = " ".join(texts)
    assert "lasts at least 105 min" in whole
    assert "DRAFT" not in whole


@pytest.mark.parametrize(
    ("changes", "listed"),
    [({"sponsor": None}, "Clause 6, item 1"), ({"targets": {"A": R90 | {"Bearings": "80 mm"}}}, "Open judgements")],
)
def test_a_missing_item_or_open_judgement_marks_a_draft(changes, listed):
    assert run("assess", steel_book("beam.xlsx", **changes), "--format", "pdf").exit_code == 1
    texts = pages("reports/beam.pdf")
    assert all("DRAFT" in text for text in texts)
    assert listed in " ".join(texts)


def test_tests_that_cannot_be_used_together_still_get_a_report():
    assert run("assess", steel_book("beam.xlsx", annex_b(second={"Fire curve": "external"}))).exit_code == 1
    assert "No model is fitted" in Path("reports/beam.html").read_text(encoding="utf-8")


def test_json_writes_files_only_with_out():
    done = run("assess", steel_book("beam.xlsx"), "--json")
    assert (done.exit_code, Path("reports").exists()) == (0, False)
    assert json.loads(done.stdout)["targets"][0]["classification"] == "R 90"
    done = run("assess", "beam.xlsx", "--json", "--out", "here", "--format", "json")
    assert json.loads(Path("here/beam.json").read_bytes()) == json.loads(done.stdout)


def test_one_bad_workbook_does_not_stop_the_rest():
    bad = steel_book("bad.xlsx", annex_b(second={TIME: "about 75"}))
    done = run("assess", bad, "absent.xlsx", steel_book("good.xlsx"), "--json", "--out", "out", "--format", "json")
    assert done.exit_code == 2
    assert all(word in done.stderr for word in ("bad.xlsx", "Tests", "D12", "about 75", "no such file", "[3/3]"))
    assert ["problems" in item for item in json.loads(done.stdout)] == [True, True, False]
    assert [path.name for path in Path("out").iterdir()] == ["good.json"]


def test_a_report_never_replaces_its_input_or_another_report():
    before = Path(steel_book("beam.xlsx")).read_bytes()
    done = run("assess", "beam.xlsx", "--out", ".", "--format", "xlsx")
    assert (done.exit_code, Path("beam.xlsx").read_bytes()) == (2, before)
    Path("other").mkdir()
    done = run("assess", "beam.xlsx", steel_book("other/beam.xlsx"), "--format", "json")
    assert done.exit_code == 2
    assert "already holds" in done.stderr


def test_a_pdf_that_is_open_in_a_viewer_is_left_whole(monkeypatch):
    Path("reports").mkdir()
    Path("reports/beam.pdf").write_bytes(b"old")
    replace = Path.replace

    def locked(self, target):
        if Path(target).suffix == ".pdf":
            raise PermissionError(13, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    done = run("assess", steel_book("beam.xlsx"))
    assert done.exit_code == 2
    assert "open in a viewer" in done.stderr
    assert Path("reports/beam.pdf").read_bytes() == b"old"
    assert sorted(path.name for path in Path("reports").iterdir()) == ["beam.html", "beam.pdf"]


@pytest.mark.parametrize("kind", KINDS)
def test_new_workbooks(kind):
    command = {"members": "check", "heating": "heat"}.get(kind, "assess")
    assert run("new", kind, "example.xlsx", "--example").exit_code == 0
    assert json.loads(run(command, "example.xlsx", "--json").stdout)["format"] == 1
    assert run("new", kind, "blank").exit_code == 0
    blank = run(command, "blank.xlsx")
    assert blank.exit_code == 2
    assert "blank.xlsx" in blank.stderr


def test_new_never_overwrites():
    Path("mine.xlsx").write_bytes(b"mine")
    assert run("new", "steel", "mine.xlsx").exit_code == 2
    assert Path("mine.xlsx").read_bytes() == b"mine"


@pytest.mark.parametrize(
    "words", [("new", "glass", "a.xlsx"), ("new", "steel", "a.csv"), ("assess", "a", "--format", "rtf")]
)
def test_bad_arguments(words):
    assert run(*words).exit_code == 2


def test_help_imports_nothing_heavy():
    code = "import sys, exap.cli; print({'numpy', 'rich', 'scipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


def test_a_legacy_console_does_not_stop_a_run():
    steel_book("beam.xlsx", targets={"梁 μ": R90})
    command = [sys.executable, "-m", "exap", "assess", "beam.xlsx", "--format", "json"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=False)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("kind", "command", "right"),
    [("members", "assess", "check"), ("steel", "heat", "assess"), ("heating", "check", "heat"), ("timber", "heat", "")],
)
def test_a_workbook_for_another_command_names_that_command(kind, command, right):
    run("new", kind, "book.xlsx")
    done = run(command, "book.xlsx")
    assert done.exit_code == 2
    assert done.stderr.partition("Try: ")[2].strip() == (right and f'exap {right} "book.xlsx"')


def test_every_missing_input_of_a_concrete_beam_is_listed_at_once():
    run("new", "concrete", "book.xlsx")
    book = openpyxl.load_workbook("book.xlsx")
    entered = {"Fire resistance": 95, "Failure mode": "bending", "Span": 4, "Applied moment": 90, "Width": 250}
    for sheet, values in (("Tests", entered), ("Targets", {"Classification": "R 90"})):
        for row in book[sheet].iter_rows(min_row=5):
            row[2].value = values.get(row[0].value.removesuffix(" *"))
    book.save("book.xlsx")
    missing = ("Depth", "Axis distance", "Reinforcement area", "Reinforcement strength", "Concrete class")
    errors = run("assess", "book.xlsx").stderr
    assert [errors.count(f"'{label}' is not given") for label in missing] == [1] * 5


def test_a_target_that_keeps_the_blank_workbooks_name_is_headed_once_and_verifies():
    assert run("assess", steel_book("beam.xlsx", targets={"Target 1": R90}), "--format", "html").exit_code == 0
    assert "Target Target" not in Path("reports/beam.html").read_text(encoding="utf-8")
    assert run("verify", "reports/beam.html").exit_code == 0
