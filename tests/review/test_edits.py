"""Each way of altering a report is caught, and the list says where."""

import gzip
import io
import json
import re
from base64 import b64decode, b64encode
from dataclasses import replace

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText, Text
from pypdf.generic import ByteStringObject, ContentStream

from exap.calculation.sources import Source
from exap.errors import InputError
from exap.jobs import assess
from exap.resources import EXAMPLES
from exap.review.verify import verify
from tests.review.forging import KINDS, Made, changed, claimed, run, temperature, told, words
from tests.steel_books import R90, annex_b, steel_book

# How far the forger goes: the page alone; the record of what was printed too; and a claim of another program too.
EFFORTS = {"page": {"recorded": False}, "record": {}, "program": {"other": True}}
EDITS = {
    "step": (temperature(586.8), "586.8"),
    "step with a new title": (lambda d: words(("temperature at a time", "heat"))(temperature(570.0)(d)), "570"),
    "load": (claimed("utilisation", "0.593"), "0.59"),
    "class": (claimed("classification", "R 120"), "R 120"),
    "verdict": (words(("Not possible", "Extended")), "Long"),
    "verdict in new words": (words(("Not possible", "Approved"), ("not possible", "approved")), "Long"),
    "finding": (words(("Not met", "Met")), "Checks on Long"),
    "number in a finding": (words(("4 min beyond", "2 min beyond")), "2 min"),
    "sponsor": (words(("Synthetic sponsor", "Somebody else")), "Synthetic sponsor"),
}


@pytest.fixture(scope="module", autouse=True)
def calculated_once():
    """The same few workbooks are recomputed a hundred times here, and drawing their figures is slow."""
    results, documents, real_run, real_document = {}, {}, assess.run, assess.document

    def run_once(files, *rest):
        source = files.read(files.name)
        return results.get(source) or results.setdefault(source, real_run(files, *rest))

    def document_once(result):
        return documents.get(id(result)) or documents.setdefault(id(result), real_document(result))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(assess, "run", run_once)
        patch.setattr(assess, "document", document_once)
        yield


def efforts(edits):
    """Under another program, only a verdict, a class or a load is recomputed."""
    claims = ("load", "class", "verdict", "verdict in new words")
    return [(edit, effort) for edit in edits for effort in EFFORTS if effort != "program" or edit in claims]


@pytest.mark.parametrize(("edit", "effort"), efforts(EDITS))
def test_an_edit_to_the_html_is_caught(steel, edit, effort):
    change, expected = EDITS[edit]
    assert expected in told(steel.verified("html", change, **EFFORTS[effort]))


@pytest.mark.parametrize(("edit", "effort"), efforts(["step", "load", "verdict"]))
def test_an_edit_to_the_pdf_is_caught(steel, edit, effort):
    change, expected = EDITS[edit]
    assert expected in told(steel.verified("pdf", change, **EFFORTS[effort]))


def test_one_edit_gives_one_difference_that_says_where(steel):
    (difference,) = steel.verified("pdf", temperature(586.8), recorded=False).differences
    assert re.match(r"Page \d+\. Section 'Ninety', step 'Steel temperature", difference)
    assert re.search(r"shows '.*586\.8 °C.*' where exap wrote '.*586\.7 °C.*'", difference)


@pytest.mark.parametrize("other", [False, True])
@pytest.mark.parametrize("dropped", [False, True])
def test_an_edit_to_the_page_the_record_and_the_results_together_is_caught(steel, other, dropped):
    def results(record):
        record["results"]["targets"][0]["utilisation"] += 0.1
        if dropped:
            record["results"] = {}

    assert "0.59" in told(steel.verified("html", EDITS["load"][0], record=results, other=other))


@pytest.mark.parametrize("other", [False, True])
def test_an_edit_to_the_stored_results_alone_is_caught(steel, other):
    def results(record):
        record["results"]["targets"][1]["verdict"] = "extended"

    expected = "Target Long, verdict: the stored result is extended. Recomputed: not possible."
    assert steel.verified("html", record=results, other=other).differences[0] == expected


@pytest.mark.parametrize("effort", EFFORTS)
@pytest.mark.parametrize("kind", KINDS)
def test_a_removed_draft_mark_is_caught(draft, kind, effort):
    assert "DRAFT" in told(draft.verified(kind, lambda document: replace(document, draft=False), **EFFORTS[effort]))


@pytest.mark.parametrize("effort", EFFORTS)
def test_a_members_verdict_cannot_be_turned(members, effort):
    assert members.verified("html", **EFFORTS[effort]).agrees
    assert "B1" in told(members.verified("html", words(("Fail", "Pass")), **EFFORTS[effort]))


def test_a_probes_temperature_cannot_be_edited_under_a_new_caption():
    made = Made("heat", EXAMPLES / "heating-boxed-beam.xlsx")

    def cooler(block):
        if getattr(block, "header", ())[:1] == ("Time [min]",):
            return replace(block, caption="New", rows=tuple((row[0], 55.5, *row[2:]) for row in block.rows))
        return block

    assert "55.5" in told(made.verified("html", lambda document: changed(document, cooler)))


@pytest.mark.parametrize("other", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_an_edited_input_is_caught_even_with_every_checksum_updated(steel, kind, other, tmp_path):
    (original,) = steel.result.provenance.sources
    targets = {"Ninety": R90, "Long": {"Classification": "R 120"}}
    tests = annex_b(second={"Fire resistance [min]": 76})
    edited = Source(original.name, steel_book(tmp_path / "b.xlsx", tests, targets).read_bytes())

    def old_checksum(record):
        record["inputs"][0]["sha256"] = original.checksum

    assert "checksum differs" in told(steel.verified(kind, sources=(edited,), record=old_checksum, other=other))
    assert "not the one that the report prints" in told(steel.verified(kind, sources=(edited,), other=other))
    outcome = steel.verified(kind, words((original.checksum, edited.checksum)), sources=(edited,), other=other)
    assert "Target Ninety, utilisation" in told(outcome)


def in_figure(html):
    found = re.search(r"svg\+xml;base64,([^\"]+)", html)[1]
    return html.replace(found, b64encode(b64decode(found).replace(b">T1", b">T9")).decode())


@pytest.mark.parametrize("other", [False, True])
@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (lambda html: html.replace("<mn>140</mn>", "<mn>150</mn>", 1), "150"),
        (in_figure, "T9"),
        (lambda html: html.replace('<div class="draft not_met">DRAFT</div>', ""), "DRAFT"),
        (lambda html: html.replace('<div class="draft', '<div hidden class="draft'), "DRAFT"),
        (lambda html: html.replace('<div class="draft', '<div style="display: none" class="draft'), "DRAFT"),
        (lambda html: html.replace("</style>", ".draft { display: none }</style>"), "style sheet"),
        (lambda html: html.replace("</main>", "<p>Also R 240.</p></main>"), "Also R 240."),
        (lambda html: html.replace("</main>", "<script></script></main>"), "<script>"),
        (lambda html: re.sub(r'<data [^>]*"input-1[^>]*>', "", html), "book.xlsx is missing"),
    ],
)
def test_an_edit_in_a_text_editor_is_caught(draft, edit, expected, other):
    assert expected in told(verify("a", edit(draft.report("html", other=other).decode()).encode()))


def test_markup_that_changes_only_the_look_is_caught(steel):
    html = steel.report("html").replace(b'<strong class="not_met">', b'<strong class="met">', 1)
    assert "not_met" in told(verify("a", html))


def saved(writer):
    file = io.BytesIO()
    writer.write(file)
    return verify("a", file.getvalue())


def test_edits_in_a_pdf_editor_are_caught(steel):
    data = steel.report("pdf")
    writer = PdfWriter(clone_from=io.BytesIO(data))
    content = ContentStream(writer.pages[0].get_contents(), writer, "bytes")
    strings = next(operands[0] for operands, operator in content.operations if operator == b"TJ")
    strings[0] = ByteStringObject(strings[0].original_bytes[2:])
    writer.pages[0].replace_contents(content)
    assert "shows 'xtended" in told(saved(writer))

    writer = PdfWriter(clone_from=io.BytesIO(data))
    writer.remove_page(2)
    assert "Page 1: its foot" in told(saved(writer))

    writer = PdfWriter(clone_from=io.BytesIO(data))
    writer.add_annotation(0, Text(text="Looks right", rect=(50, 50, 90, 90)))
    assert (saved(writer).agrees, "comments" in saved(writer).notes[0]) == (True, True)
    writer.add_annotation(0, FreeText(text="R 120", rect=(50, 550, 200, 650)))
    assert "Page 1: something was added" in told(saved(writer))


@pytest.mark.parametrize("kind", KINDS)
def test_a_truncated_report_never_verifies(steel, kind, tmp_path):
    data = steel.report(kind)
    for length in (
        0,
        5,
        300,
        *(len(data) * share // 10 for share in range(1, 10)),
        *(len(data) - n for n in (900, 30, 2)),
    ):
        (tmp_path / "cut").write_bytes(data[:length])
        done = run("verify", tmp_path / "cut")
        assert done.exit_code in (1, 2)
        assert length < 1000 or "cut short" in done.output


def test_what_is_not_an_exap_report_gives_2(tmp_path):
    blank = PdfWriter()
    blank.add_blank_page(100, 100)
    blank.write(tmp_path / "blank.pdf")
    (tmp_path / "page.html").write_text("<html><body>R 90</body></html>")
    (tmp_path / "odd.html").write_text("<![x[ <a")
    for path in (*tmp_path.iterdir(), steel_book(tmp_path / "book.xlsx")):
        done = run("verify", path)
        assert (done.exit_code, "not an exap report" in done.stderr) == (2, True), path
    assert run("verify", tmp_path / "absent.pdf").exit_code == run("verify", tmp_path).exit_code == 2


def test_a_newer_format_says_to_upgrade(steel):
    with pytest.raises(InputError, match=r"format 2, .* Upgrade exap"):
        steel.verified("html", record=lambda record: record.update(format=2, printed=None))


@pytest.mark.parametrize(
    "damage",
    [
        {"job": "outputs"},
        {"job": ["assess"]},
        {"options": {"progress": "x"}},
        {"inputs": []},
        {"inputs": [{"name": 1}]},
        {"format": "1"},
        {"results": []},
        {"printed": {"passages": [[]], "head": [], "foot": "", "artwork": [], "drawn_by": ""}},
    ],
)
def test_a_damaged_record_is_refused(steel, damage):
    with pytest.raises(InputError, match="damaged"):
        steel.verified("html", record=lambda record: record.update(damage))


@pytest.mark.parametrize("other", [False, True])
@pytest.mark.parametrize("kind", KINDS)
def test_a_record_of_nonsense_is_a_difference_and_no_crash(steel, kind, other):
    def nonsense(record):
        record["results"] |= {"targets": [{"name": [1], "findings": 3}, {"name": "Long", "findings": [{"name": 1}]}]}
        record["printed"]["passages"] = [passage[:2] for passage in record["printed"]["passages"]] + [["row"], ["box"]]

    assert not steel.verified(kind, record=nonsense, other=other).agrees


def test_an_input_is_not_unpacked_beyond_the_limit(steel, monkeypatch):
    def packed(record):
        record["inputs"][0]["packed"] = True

    monkeypatch.setattr("exap.review.saved_report.MOST_FILE_BYTES", 50_000)
    outcome = steel.verified("html", sources=(Source("book.xlsx", gzip.compress(bytes(10**6))),), record=packed)
    assert "too large" in told(outcome)
    assert not outcome.recomputed


@pytest.mark.parametrize("kind", KINDS)
def test_inputs_that_are_left_out_are_nowhere_in_the_file(kind, tmp_path):
    made = Made("assess", steel_book(tmp_path / "book.xlsx", include_inputs="no"))
    data = made.report(kind)
    (tmp_path / "report").write_bytes(data)
    done = run("verify", tmp_path / "report", "--json", "--extract", tmp_path / "out")
    outcome = json.loads(done.stdout)
    assert (done.exit_code, outcome["agrees"], outcome["recomputed"], outcome["extracted"]) == (1, False, False, [])
    assert ["could not be recomputed" in text for text in outcome["differences"]] == [True]
    assert b"input-1" not in data
    assert not (tmp_path / "out").exists()
    for effort in EFFORTS.values():
        assert "0.59" in told(made.verified(kind, EDITS["load"][0], **effort))
