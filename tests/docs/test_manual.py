"""Every command and snippet in the manual runs, every link leads somewhere, and generated files are current."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
from typer.testing import CliRunner

from exap.assessment.core.topics import Topic
from exap.cli import app
from exap.inputs.kinds import reference_pages

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
RUNNABLE = [page for page in PAGES if re.search(r"^```(console|python)$", page.read_text(encoding="utf-8"), re.M)]


def name(page):
    return page.relative_to(ROOT).as_posix()


def serve():
    command = [sys.executable, "-m", "exap", "serve", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
            with build_opener(ProxyHandler({})).open(address, timeout=60) as response:
                assert b"exap" in response.read()
        finally:
            server.terminate()


def regenerate():
    subprocess.run([sys.executable, "reference_tests/regenerate.py"], check=True, capture_output=True)
    made = sorted(path.name for path in Path("reports/examples").iterdir())
    assert made == sorted(path.name for path in (ROOT / "reports" / "examples").iterdir())
    for book in Path("reference_tests").glob("*.xlsx"):
        run(["diff", str(ROOT / book), str(book)], (0,))


def run(words, codes):
    done = CliRunner().invoke(app, words, catch_exceptions=False)
    assert done.exit_code in codes, f"{words}: {done.output}"


def run_line(line):
    program, *words = shlex.split(line)
    if line == "python reference_tests/regenerate.py":
        regenerate()
    elif words[0] == "serve":
        serve()
    else:
        assert program == "exap"
        # Some examples show a refusal or a failing member on purpose.
        run(words, (0,) if words[0] in ("new", "verify", "log") else (0, 1))


@pytest.mark.slow
@pytest.mark.parametrize("page", RUNNABLE, ids=name)
def test_commands_and_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "reference_tests", tmp_path / "reference_tests")
    monkeypatch.chdir(tmp_path)
    names = {}
    for number, (language, code) in enumerate(BLOCK.findall(page.read_text(encoding="utf-8"))):
        if language == "python":
            # From a file, because an equation is typeset from its source.
            (tmp_path / f"snippet{number}.py").write_text(code, encoding="utf-8")
            names = runpy.run_path(f"snippet{number}.py", names)
        elif language == "console":
            for line in code.splitlines():
                run_line(line)


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_no_block_escapes_being_run(page):
    # .ci/run runs the README's sh blocks.
    allowed = {"console", "python", "text", "json"} | ({"sh", "powershell"} if page == PAGES[0] else set())
    assert {language for language, _ in BLOCK.findall(page.read_text(encoding="utf-8"))} <= allowed


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    text = BLOCK.sub("", page.read_text(encoding="utf-8"))
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([^)#" ]*)(?:#([^)]*))?[)"]', text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)$", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_workbook_reference_is_current():
    found = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs" / "reference").iterdir()}
    assert found == reference_pages()


def test_the_manual_lists_every_topic():
    listed = set(re.findall(r"`([^`]+)`", (ROOT / "docs" / "topics.md").read_text(encoding="utf-8")))
    assert {topic.value for topic in Topic} - listed == set()


def test_the_readings_name_real_rows_and_each_clause_that_the_code_reads():
    page = (ROOT / "docs" / "readings.md").read_text(encoding="utf-8")
    reference = "".join(reference_pages().values())
    rows = set(re.findall(r"`([^`]+)`", page.partition("## Unconfirmed rules")[2])) - {"exap heat"}
    assert [row for row in rows if not re.search(rf"^(\||#+) \**{re.escape(row)}\b", reference, re.MULTILINE)] == []
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "exap").rglob("*.py"))
    clauses = re.findall(r'[Rr]eading\(\s*[\w.]*clause\("([^"]+)"\)', source)
    assert len(clauses) > 30
    assert [clause for listed in clauses for clause in listed.split(", ") if clause not in page] == []
