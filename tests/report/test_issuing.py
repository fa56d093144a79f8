"""The report as a document: its two parts, its optional rows, and what it must not print."""

import io
import re
from itertools import pairwise

import openpyxl
import pytest
from PIL import Image

import exap
from exap.calculation.exhibits import Sketches
from exap.calculation.steps import Step, Subheading
from exap.jobs.outputs import outputs
from exap.report import assessment
from exap.report.document import Contents, Heading, Repeated, Signatures
from exap.report.standards import EDITIONS
from exap.report.writers import FORMATS, render
from exap.report.writers.parts import NumberedHeading, PrintedTable, parts
from exap.resources import EXAMPLES
from exap.review.verify import verify
from tests.report.printed import ASSESSED, IPE_400, ISSUED, example, made, signed, tables, text, texts
from tests.steel_books import R90, annex_b, steel_book
from tests.writers.reading import pdf_pages, text_of, word_part

OPTIONAL = {
    "sponsor_address": "1 Sponsor Street",
    "expert_body_address": "2 Furnace Lane",
    "manufacturer": "Synthetic maker",
    "manufacturer_address": "3 Works Road",
    "accreditation": "Synthetic accreditation 12",
    "notified_body_number": "9999",
    "product_specification": "Synthetic specification",
    "replaces": "SYN-000",
    "limitations": "For dry interiors only.",
    "sponsor's_declaration": "Every test is disclosed.",
    "declared_by": "The director",
    "references": "Synthetic data sheet",
    "role_of_the_preparer": "Fire engineer",
    "role_of_the_checker": "Senior engineer",
    "role_of_the_approver": "Head of laboratory",
    "earlier_extended_applications": "One for R 30.",
    "supporting_information": "A small furnace test.",
}
REASON = "A further synthetic test with this thickness showed that it stays in place."
THICKER = {"Classification": "R 60", "Protection thickness [mm]": 30}
TARGETS = {"Ninety": R90, "Long": {"Classification": "R 120"}, "Thicker": THICKER}
EMBARRASSING = re.compile(
    r"\b(?:Report|Tests|Targets|Judgements|Members|Section|Temperatures) sheet|add a row|\bEnter '|workbook of its own"
    r"|(?i:unsafe|numpy|scipy|matplotlib|typst|openpyxl|python)|\bnan\b|\b[^\W\d]_[^\W\d]"
)


def tight(words):
    return "".join(words.split())


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Every optional row, a refusal and a judgement, and no annex."""
    folder = tmp_path_factory.mktemp("issued")
    Image.new("RGB", (300, 200), "teal").save(folder / "after.png")
    sheets = {
        "Report revisions": [{"Revision": "A", "Date": "2026-01-05", "Reason": "First issue"}],
        "Report figures": [{"File": "after.png", "Caption": "T1 after the test"}],
    }
    tests = annex_b(IPE_400 | {"Laboratory": "Synthetic furnace", "Test report date": "2025-02-03"})
    judgements = [("Thicker", "protection thickness", REASON)]
    details = OPTIONAL | {"valid_until": "2031-03-16", "calculation_annex": "no"}
    found = made(steel_book(folder / "book.xlsx", tests, TARGETS, judgements, sheets, **details))
    return found, outputs("assess", found.result, FORMATS)


@pytest.mark.parametrize("kind", FORMATS)
def test_the_report_alone_has_all_of_clause_6_and_each_optional_row(issued, kind):
    found, files = issued
    clause_6 = (
        *("Synthetic sponsor", "Synthetic expert body", "16 March 2026", "SYN-001", "Synthetic beam", "Trade names"),
        "The beams on the Targets sheet",
        "Report “Synthetic report” of 3 February 2025, tested by Synthetic furnace",
        *("It failed in bending after 86 min.", "It failed in bending after 75 min."),
        *("Source. EN 15080-8 Annex B", "Justification. Tests T1 and T2", "The protection is light and dry"),
        *("R 90 for a simply supported beam (IPE 400, S275) with 25 mm of Light insulation", "R 120 is not granted"),
    )
    others = (*OPTIONAL.values(), "16 March 2031", "First issue", "T1 after the test", REASON, "EN 13501-2")
    printed = tight(text_of(kind, files[kind]))
    assert not found.document.draft
    assert [wanted for wanted in (*clause_6, *others) if tight(wanted) not in printed] == []
    assert [word for word in ("Tests!", "SHA-256", "Readingsofthestandards", "DRAFT") if word in printed] == []


def test_the_users_figure_and_the_drawings_are_pictures(issued):
    found, files = issued
    assert len(list(word_part(files["docx"]).iter("{*}drawing"))) == files["html"].count(b"<img") == 3
    tested, assessed = (block for block in found.document.blocks if isinstance(block, Sketches))
    assert [len(tested.beams), len(assessed.beams)] == [2, 3]
    # 180 mm of flange, with 30 mm on each side.
    across = [x for shape in assessed.beams[2].outline if shape.fill == "protection" for x, _ in shape.points]
    assert max(across) - min(across) == pytest.approx(240)


@pytest.mark.parametrize("kind", ["html", "pdf"])
def test_a_report_with_no_annex_verifies(issued, kind, monkeypatch):
    monkeypatch.setattr("exap.studies.application.studied", lambda _, result, *__: result)
    assert verify("a", issued[1][kind]).differences == ()
    monkeypatch.setattr("exap.review.verify.program", lambda: "a later program")
    assert verify("a", issued[1][kind]).differences == ()


def test_the_sponsors_data_is_told_apart(issued):
    (rows,) = tables(signed(issued[0].document), "Test data, by their source")
    labels = [row[0] for row in rows]
    order = ["The specimen, as the sponsor states it", "Protection thickness", "Measured or observed in the test"]
    order += ["Fire resistance", "Derived in this report", "Section factor"]
    assert sorted(order, key=labels.index) == order


def test_a_draft_keeps_its_open_items_and_instructions_on_one_page(tmp_path):
    targets = {"Ninety": R90, "Thicker": THICKER}
    document = made(steel_book(tmp_path / "book.xlsx", annex_b(IPE_400), targets, sponsor=None)).document
    pages = pdf_pages(render(document, "pdf"))
    (page,) = (page for page in pages if re.search(r"\w\s+sheet\b", page.replace("Targets sheet", "")))
    assert all(tight(item) in tight(page) for item in ("'Sponsor' on the Report sheet", "Justify that the protection"))


@pytest.mark.parametrize("name", ISSUED)
def test_an_issued_report_has_no_instruction_library_or_raw_symbol(name):
    assert [line for line in texts(parts(example(name).document)) if EMBARRASSING.search(line)] == []


def test_a_refusal_and_a_judgement_are_issued_with_no_instruction(tmp_path):
    judgements = [("Thicker", "protection thickness", REASON)]
    result = exap.assess(steel_book(tmp_path / "book.xlsx", annex_b(IPE_400), TARGETS, judgements, scope="Three"))
    printed = text(parts(assessment.document(result)))
    assert "What to test next" in printed
    assert not re.search(r"\w sheet\b|workbook of|Unsafe", printed)


@pytest.mark.parametrize("name", ASSESSED)
def test_the_field_stands_first_and_above_the_signatures(name):
    body = signed(example(name).document)
    contents = body.index(Contents())
    closing = max(index for index, part in enumerate(body) if isinstance(part, NumberedHeading))
    opening = next(index for index, part in enumerate(body) if isinstance(part, NumberedHeading))
    assert isinstance(body[-1], Signatures)
    assert text(body[opening + 1 : contents]) == text(body[closing + 1 : -2])
    assert len(tables(body[:contents], "What may be built")) == 1
    assert not re.search(r"\w![A-Z]+\d", text(body))


@pytest.mark.parametrize("name", ASSESSED)
def test_a_condition_is_signed_twice_and_has_its_reason_in_the_annex(name):
    found = example(name)
    conditions = {item for target in found.result.targets for item in target.conditions}
    (reasons,) = tables(parts(found.document), "Why each condition of the field is set")
    assert conditions
    for item in conditions:
        assert text(signed(found.document)).count(item.text) == 2
        assert any(item.text in row[0] and item.reason == row[1] for row in reasons)


def test_members_share_the_steps_that_are_the_same_and_keep_their_own_inputs():
    blocks = example("members-office").document.blocks
    start = blocks.index(Heading("Boarded column (EN 1993-1-2)", 2))
    own = blocks[start : blocks.index(Heading("Heavy column (EN 1993-1-2)", 2))]
    printed = {block.result.symbol: block for block in own if isinstance(block, Step)}
    assert "N_cr,z" not in printed
    assert "N_cr,z" in {block.step.result.symbol for block in own if isinstance(block, Repeated)}
    assert printed["N_Ed"].method.endswith("9")
    assert Subheading("As for Bare column (EN 1993-1-2)") in own
    assert "θ_a,t" in printed
    # Another section has its own.
    assert [block.result.symbol for block in blocks if isinstance(block, Step)].count("N_cr,z") == 2


def test_a_design_check_is_signed_with_its_actions_and_national_parameters():
    body = signed(example("members-office").document)
    ((header, beam, *_),) = tables(body, "Actions in fire, to EN 1993-1-2")
    level = (5 + 0.5 * 3.3) / (1.35 * 5 + 1.5 * 3.3)
    assert float(beam[header.index("Moment, y [kNm]")]) == pytest.approx(617 * level, abs=0.05)
    ((_, board, *_),) = tables(body, "Protection as stated, for EN 1993-1-2")
    assert board == ["Boarded beam", "10", "0.2", "800", "1700"]
    assert "The national parameters are the set “UK”." in text(body)


def test_the_modelling_factor_links_to_the_ratio_of_each_test():
    data = render(example("steel-fitted-protection").document, "xlsx")
    rows = list(openpyxl.load_workbook(io.BytesIO(data), read_only=True)["Calculation"].values)
    links = {row[2] for row in rows if re.fullmatch(r"r_\d", row[1] or "")}
    assert [rows[int(link[2:]) - 1][1] for link in links] == ["F/R"] * 4


@pytest.mark.parametrize("name", ISSUED)
def test_no_heading_is_empty(name):
    def level(part):
        return part.level if isinstance(part, NumberedHeading) else 3 if isinstance(part, Subheading) else 4

    body = [*parts(example(name).document), NumberedHeading("", "The end", 0, "")]
    assert [part.text for part, after in pairwise(body) if 4 > level(part) >= level(after)] == []
    # The checks are no content for the subheading of a step that was left out.
    checks = [(part, after) for part, after in pairwise(body) if getattr(after, "caption", "").startswith("Checks on")]
    assert [part.text for part, _ in checks if isinstance(part, Subheading)] == []


@pytest.mark.parametrize("name", ISSUED)
def test_each_standard_that_is_named_has_its_edition(name):
    body = parts(example(name).document)
    printed = text(body)
    named = set(re.findall(r"\b(?:EN|BS) \d+-\d+(?:-\d+)?|\bEN \d{3,4}\b(?!-)", printed))
    named -= {"EN 13381-4"}  # Only in the users' own words, whose edition exap cannot know.
    assert len(named) > 3
    assert [name for name in sorted(named) if f"{name}:{EDITIONS[name][0]}" not in printed] == []


@pytest.mark.parametrize("name", ASSESSED)
def test_a_quantity_in_the_signed_tables_has_its_unit(name):
    body = signed(example(name).document)
    rows = [row for title in ("What may be built", "Test data, by their source") for row in tables(body, title)[0]]
    bare = {row[0] for row in rows[1:] if any(re.fullmatch(r"(All: |Both: )?[\d.; ]+", cell) for cell in row[1:])}
    assert [label for label in bare if not re.search("utilisation|F/R|Number of|faces", label)] == []


def test_what_all_targets_share_is_printed_once_and_each_keeps_its_own_steps():
    blocks = example("timber-glulam-range").document.blocks
    steps = [block for block in blocks if isinstance(block, Step)]
    assert [step.title for step in steps].count("Mean strength of GL24h") == 1
    # "Larger R30" has the same char depth as "Smaller", whose section must still show where it comes from.
    start = blocks.index(Heading("Smaller", level=2))
    own = [block.title for block in blocks[start : blocks.index(Heading("Clad", level=2))] if isinstance(block, Step)]
    assert "Char depth with the zero-strength layer" in own
    fitted = parts(example("steel-fitted-protection").document)
    assert text(fitted).count("The load was held steady") == text(fitted).count("The tests share one fire curve") == 1
    assert sum(isinstance(part, PrintedTable) and part.caption.endswith(": channels") for part in fitted) == 1


@pytest.mark.parametrize("name", ["timber-glulam-range", "composite-floor-beam", "steel-fitted-protection"])
def test_the_workbook_names_each_input_and_links_it_to_its_own_value(name):
    data = render(example(name).document, "xlsx")
    formulas, values = (
        list(openpyxl.load_workbook(io.BytesIO(data), data_only=stored, read_only=True)["Calculation"].values)
        for stored in (False, True)
    )
    inputs = [(row, value) for row, value in zip(formulas, values, strict=True) if row[6] == "Input"]
    links = [(value, values[int(row[2][2:]) - 1]) for row, value in inputs if isinstance(row[2], str)]
    assert len(links) > len(inputs) / 2
    for value, origin in links:
        assert (value[0], value[2], value[3]) == (origin[0], pytest.approx(origin[2]), origin[3])
    assert [row[1] for row, _ in inputs if row[0] == "Input of the step below"] == []


def test_a_test_links_to_its_own_span_and_not_to_the_equal_one_of_another():
    sheet = openpyxl.load_workbook(io.BytesIO(render(example("timber-glulam-range").document, "xlsx")))["Calculation"]
    rows = list(sheet.values)
    titles = [row[0] for row in rows]
    for test, column in (("Test T1", "C"), ("Test T2", "D")):
        span = next(row for row in rows[titles.index(test) :] if (row[1], row[6]) == ("L", "Input"))
        assert re.fullmatch(rf"Tests!{column}\d+", rows[int(span[2][2:]) - 1][8])


def test_a_formula_follows_the_time_of_its_own_class():
    rows = list(
        openpyxl.load_workbook(io.BytesIO(render(example("steel-annex-b").document, "xlsx")))["Calculation"].values
    )
    classes = [number for number, row in enumerate(rows, 1) if (row[1], row[6]) == ("t_target", "Given")]
    heated = [
        rows[at - 2][2]
        for at, row in enumerate(rows)
        if row[0] == "Steel temperature at a time" and row[6] == "Formula"
    ]
    assert heated[-3:] == [f"=C{number}" for number in classes]


@pytest.mark.slow
def test_the_page_budget():
    total = 0
    for name in ("steel-fitted-protection", "concrete-annex-e"):
        pages = pdf_pages(outputs("assess", exap.assess(EXAMPLES / f"{name}.xlsx"), ["pdf"])["pdf"])
        annex = next(index for index, page in enumerate(pages) if "This annex is for the reviewer" in page)
        assert annex <= 6
        assert "What may be built" in pages[0]
        assert "Contents" in pages[1]
        assert all(word in pages[annex - 1] for word in ("What may be built", "Signature"))
        assert "SHA-256" in pages[annex]
        total += len(pages)
    assert total <= 40


def test_in_word_a_granted_load_stays_with_its_unit_and_the_references_with_their_section():
    paragraphs = {
        "".join(text.text or "" for text in paragraph.iter("{*}t")): paragraph
        for paragraph in word_part(render(example("composite-floor-beam").document, "docx")).iter("{*}p")
    }
    assert any(re.search(r"a moment of [\d.]+\N{NO-BREAK SPACE}kNm", line) for line in paragraphs)
    for start in ("This report may be reproduced", "EN 1365-3:1999"):
        (paragraph,) = (found for line, found in paragraphs.items() if line.startswith(start))
        assert paragraph.find("{*}pPr/{*}keepNext") is not None
