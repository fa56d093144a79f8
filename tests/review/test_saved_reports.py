"""Reports that nobody has touched verify: every example, the fixtures, and under a later exap."""

import io
import os
import runpy
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from pypdf import PdfWriter

from exap.calculation.exhibits import Chart, Paragraph, Table
from exap.calculation.steps import Step
from exap.jobs import assess
from exap.jobs.outputs import outputs
from exap.report.document import Heading
from exap.resources import EXAMPLES
from exap.review.verify import verify
from tests.review.forging import KINDS, Made, changed, run, temperature, told, words
from tests.steel_books import R90, annex_b, steel_book

FIXTURES = Path(__file__).parents[1] / "fixtures"
SOURCES = sorted((EXAMPLES / "sources").glob("[!_]*.py"))


def pretend_later(monkeypatch):
    monkeypatch.setattr("exap.review.verify.program", lambda: "a later program")


@pytest.mark.slow
@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)
def test_every_example_verifies_now_and_under_a_later_exap(source, monkeypatch):
    example = runpy.run_path(str(source))
    books = [name for name in example["build"]() if name.endswith(".xlsx")]
    assert books
    for book in books:
        reports = outputs(example["JOB"], Made(example["JOB"], EXAMPLES / book).result, KINDS)
        for kind in KINDS:
            outcome = verify(book, reports[kind])
            assert (outcome.agrees, outcome.differences) == (True, ()), book
            assert "same program" in outcome.notes[0]
        with monkeypatch.context() as patch:
            pretend_later(patch)
            outcome = verify(book, reports["html"])
        assert (outcome.differences, len(outcome.notes)) == ((), 1), book


@pytest.mark.parametrize("book", sorted(FIXTURES.glob("format-*/*.xlsx")), ids=lambda path: path.stem)
@pytest.mark.parametrize("kind", KINDS)
def test_the_fixtures_of_each_format_open_and_verify(book, kind, tmp_path):
    done = run("verify", book.with_suffix(f".{kind}"), "--extract", tmp_path)
    assert done.exit_code == 0, done.output
    assert (tmp_path / book.name).read_bytes() == book.read_bytes()


def test_the_format_1_workbook_still_gives_what_its_report_says():
    book = FIXTURES / "format-1" / "steel-annex-b.xlsx"
    done = run("diff", book.with_suffix(".pdf"), book)
    assert "Inputs: no change." in done.stdout
    assert not any(word in done.stdout for word in ("verdict", "classification", "utilisation"))


@pytest.mark.parametrize("kind", KINDS)
def test_a_log_is_recomputed_with_its_options(kind, tmp_path, monkeypatch):
    rows = "".join(f"{t},{20 + t / 2},{21 + t / 3:.2f}\n" for t in range(0, 1200, 10))
    (tmp_path / "log.csv").write_text(f"Time,TC1 [°C],TC2 [°C]\n{rows}", encoding="utf-8")
    options = {"time_unit": "s", "time_zero": "120", "sheet": None}
    data = outputs("log", Made("log", tmp_path / "log.csv", **options).result, [kind], options)[kind]
    (tmp_path / "log.csv").unlink()
    assert verify("log", data).differences == ()
    pretend_later(monkeypatch)
    assert verify("log", data).differences == ()


def test_the_command_passes_on_a_logs_options(tmp_path):
    (tmp_path / "log.csv").write_text("Time,TC1\n" + "".join(f"{t},{20 + t}\n" for t in range(0, 600, 10)))
    run("log", tmp_path / "log.csv", "--time-unit", "s", "--time-zero", "60", "--format", "html", "--out", tmp_path)
    done = run("verify", tmp_path / "log.html")
    assert done.exit_code == 0, done.output


def test_line_ends_and_a_new_copy_of_the_pdf_make_no_difference(steel):
    assert verify("a", b"\xef\xbb\xbf" + steel.report("html").replace(b"\n", b"\r\n") + b"\r\n").differences == ()
    file = io.BytesIO()
    PdfWriter(clone_from=io.BytesIO(steel.report("pdf"))).write(file)
    assert verify("a", file.getvalue()).differences == ()


@pytest.mark.parametrize("kind", KINDS)
def test_drafts_long_rows_many_targets_and_any_script_verify(kind, tmp_path, monkeypatch):
    scripts = "Ørsted Ωµ ½ ﬁ é e\u0301 soft\u00adhyphen 耐火 試験 مختبر (12) שלום 3.5 "
    scripts += "ทดสอบ हिन्दी 🔥 ™ ´ a\tb\nc \u200b\u202e."
    targets = {f"{number} é": R90 for number in range(6)} | {"Wide": R90 | {"Protection": "Other " + scripts}}
    book = steel_book(
        tmp_path / "böök.xlsx",
        annex_b({"Test report": "a long reference " * 330}),
        targets,
        sponsor=None,
        expert_body=scripts,
        description=" ".join(f"word{number}" for number in range(1500)),
        report_number="N 12/3 " + scripts[:30],
    )
    data = Made("assess", book).report(kind)
    assert verify("a", data).differences == ()
    pretend_later(monkeypatch)
    assert verify("a", data).differences == ()


def redesigned(document):
    """New words, a new section, another order, a column more, a step renamed and a step dropped."""

    def change(block):
        if isinstance(block, Table) and block.header:
            return replace(block, header=(*block.header, "New"), rows=tuple((*row, 7.5) for row in block.rows))
        return block

    document = words(
        ("Extended", "Granted"),
        ("up to a degree of utilisation of", "at 1 load level up to"),
        ("Target ", "Beam "),
        ("Steel temperature at a time", "Temperature reached"),
        ("is within", "lies inside"),
        ("4.2.1", "4.2.1(2)"),
    )(changed(document, change))
    blocks = [block for block in document.blocks if not (isinstance(block, Step) and "increase" in block.title)]
    cut = max(index for index, block in enumerate(blocks) if isinstance(block, Heading) and block.level == 0)
    return replace(document, blocks=(Heading("Preface"), Paragraph("Of 2 parts."), *blocks[cut:], *blocks[:cut]))


@pytest.mark.parametrize("kind", KINDS)
def test_a_later_exap_may_redesign_the_report_and_add_results(kind, steel, monkeypatch):
    data, as_json, document = steel.report(kind), assess.as_json, assess.document

    def more(result):
        found = as_json(result) | {"format": 2, "new": 1.5}
        for target in found["targets"]:
            target["new_kN"] = 3.0
            target["findings"] = [item | {"text": "Reworded."} for item in reversed(target["findings"])]
            target["findings"] += [{"name": name, "status": "not_met"} for name in ("new rule", "extrapolation")]
            target["refused_by"].append("9.9")
        return found

    pretend_later(monkeypatch)
    monkeypatch.setattr(assess, "as_json", more)
    monkeypatch.setattr(assess, "document", lambda result: redesigned(document(result)))
    outcome = verify("a", data)
    assert (outcome.agrees, outcome.differences) == (True, ())
    assert "another build" in outcome.notes[0]


def test_a_later_exap_that_corrects_a_result_says_so(steel, monkeypatch):
    data, first = steel.report("html"), steel.result.targets[0]
    corrected = replace(steel.result, targets=(replace(first, utilisation=0.48), *steel.result.targets[1:]))
    pretend_later(monkeypatch)
    monkeypatch.setattr(assess, "run", lambda files, progress: corrected)
    outcome = verify("a", data)
    assert outcome.differences == ("Target Ninety, utilisation: the stored result is 0.4937. Recomputed: 0.48.",)
    assert (outcome.agrees, outcome.superseded) == (False, True)
    assert "Make the report again" in outcome.notes[0]
    assert not verify("a", data.replace(b"Synthetic sponsor", b"Another sponsor")).superseded


@pytest.mark.parametrize("other", [False, True])
def test_another_machine_may_differ_in_the_last_digits(steel, other):
    def nudge(record):
        record["results"]["targets"][0]["utilisation"] *= 1 + 1e-9

    assert steel.verified("html", record=nudge, other=other).differences == ()


@pytest.mark.parametrize("other", [False, True])
def test_a_value_halfway_between_two_printed_ones_may_fall_either_way(steel, other, monkeypatch):
    data = steel.report("html", temperature(586.75 - 1e-9), other=other)
    monkeypatch.setattr(assess, "document", lambda result: temperature(586.75 + 1e-9)(steel.document))
    assert verify("a", data).differences == ()


def test_another_matplotlib_may_choose_other_ticks(steel):
    def rescaled(document):
        return changed(document, lambda b: replace(b, y_limits=(0, 330)) if isinstance(b, Chart) else b)

    def by_another(record):
        record["printed"]["drawn_by"] = "matplotlib 3.9.0"

    assert steel.verified("pdf", rescaled, record=by_another).differences == ()
    assert "a figure" in told(steel.verified("pdf", rescaled))


def test_the_same_inputs_give_the_same_bytes_in_any_process_and_folder(tmp_path):
    made = []
    for seed, folder in enumerate((tmp_path / "one", tmp_path / "another place" / "deeper")):
        folder.mkdir(parents=True)
        for file in EXAMPLES.glob("steel-logged*"):
            shutil.copy(file, folder)
        book = ["steel-logged.xlsx", str(folder / "steel-logged.xlsx")][seed]
        command = [sys.executable, "-m", "exap", "assess", book, "--format", "html,pdf,docx,xlsx"]
        environment = os.environ | {"PYTHONHASHSEED": str(seed + 1), "TZ": ["UTC", "Asia/Tokyo"][seed]}
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        made.append({file.name: file.read_bytes() for file in (folder / "reports").iterdir()})
    assert len(made[0]) == 4
    assert [name for name in made[0] if made[0][name] != made[1][name]] == []
