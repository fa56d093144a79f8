"""The report of EN 15080-8 clause 6."""

from collections.abc import Iterator

from exap.assessment.core.case import shown
from exap.calculation.exhibits import Paragraph, Ref, Table, Text, table
from exap.calculation.parameters import parameters
from exap.calculation.steps import Subheading
from exap.report import blocks
from exap.report.assessment.conclusions import closing, first_page, open_items
from exap.report.assessment.confidence import confidence_section
from exap.report.assessment.field import field_conclusions, field_section
from exap.report.assessment.targets import HOME, target_section
from exap.report.check import member_blocks
from exap.report.document import Block, Bullets, Contents, Document, Heading, PageBreak
from exap.studies.results import Assessment

_TESTS_PER_TABLE = 4


def document(result: Assessment) -> Document:
    body = [
        *filter(_has_content, first_page(result)),
        *field_conclusions(result),
        *_scope(result),
        PageBreak(),
        Contents(),
        _clause_6(result),
        *open_items(result),
        *_tests(result),
        *_models(result),
        *(block for index in range(len(result.targets)) for block in target_section(result, index)),
        *field_section(result),
        *confidence_section(result),
        *_members(result),
        *_support(result),
        *_closing(result),
        *blocks.inputs(result.provenance),
    ]
    subtitle = f"Fire resistance of {result.beam_type} beams, to EN 15080-8:2009"
    return blocks.frame(result.provenance, "Extended application report", subtitle, body, result.draft)


def _has_content(block: Block) -> bool:
    """A workbook may have field tables and no targets."""
    return not ((isinstance(block, Table) and not block.rows) or (isinstance(block, Bullets) and not block.items))


def _closing(result: Assessment) -> Iterator[Block]:
    heading, *rest = filter(_has_content, closing(result))
    yield heading
    if result.fields:
        yield Paragraph(
            ("The field of extended application is the cells that have a value in section ", Ref("field"), ".")
        )
    yield from rest


def _clause_6(result: Assessment) -> Block:
    anchors = [f"target-{index}" for index in range(len(result.targets))] + ["field"] * bool(result.fields)
    targets = (Ref(anchors[0]), " to ", Ref(anchors[-1])) if len(anchors) > 1 else (Ref(anchors[0]),)
    rows: list[tuple[str, Text]] = [
        ("Sponsor", "First page"),
        ("Expert body", "First page"),
        ("Date of issue", "First page"),
        ("Reference number", "Every page"),
        ("Type of beams and trade names", ("Section ", Ref("scope"))),
        ("Scope", ("Section ", Ref("scope"))),
        ("Reference tests and earlier extended applications", ("Section ", Ref("tests"))),
        (
            "Analysis: model source, justification, assumptions, supporting information",
            ("Sections ", Ref("models"), ", ", *targets, " and ", Ref("support")),
        ),
        ("Conclusion and classification", ("Sections ", Ref("conclusions"), " and ", Ref("signatures"))),
    ]
    numbered = [(str(item), *row) for item, row in enumerate(rows, 1)]
    return table("Where each item of clause 6 is", ("Item", "Content", "Where"), numbered, widths=(0.6, 6, 3))


def _scope(result: Assessment) -> Iterator[Block]:
    details = result.provenance.details
    yield Heading("Beams and scope", anchor="scope")
    rows = {
        "Beam type": result.beam_type.capitalize(),
        "Description": details.description,
        "Trade names": details.trade_names,
        "Scope": details.scope,
        "Targets": "; ".join(f"{target.name} ({target.target_classification})" for target in result.targets),
    }
    if result.fields:
        rows["Targets"] = rows["Targets"] or "None"
        rows["Field tables"] = "; ".join(field.name for field in result.fields)
    yield table("", (), ((label, value or blocks.NOT_STATED) for label, value in rows.items()), widths=(1, 4))


def _tests(result: Assessment) -> Iterator[Block]:
    yield Heading("Reference tests", anchor="tests")
    beams = [test.beam for test in result.reference_tests]
    declared = parameters(type(beams[0]))
    stated = [name for name in declared if name != "observations" and any(shown(beam, name) for beam in beams)]
    stated.sort(key=lambda name: declared[name].group != "Test")
    for start in range(0, len(beams), _TESTS_PER_TABLE):
        group = beams[start : start + _TESTS_PER_TABLE]
        rows = [(declared[name].label, *(shown(beam, name) or None for beam in group)) for name in stated]
        yield table("The reference tests, as entered", ("Parameter", *(beam.name for beam in group)), rows)
    for test in result.reference_tests:
        if test.beam.observations or test.log:
            yield Heading(f"Test {test.beam.name}", level=2)
        if test.beam.observations:
            yield Paragraph(test.beam.observations)
        if test.log:
            yield from test.log.items
            yield from blocks.findings(test.log.findings, f"Findings on the log of {test.beam.name}", HOME)
            yield from blocks.assumptions(test.log.assumptions, f"Assumptions on the log of {test.beam.name}")
    yield Subheading("Earlier extended applications")
    yield Paragraph(result.provenance.details.earlier_applications or "None is recorded in the workbook.")


def _models(result: Assessment) -> Iterator[Block]:
    yield Heading("Analysis of the reference tests", anchor="models")
    if not result.calibrations:
        yield Paragraph("No model is fitted, because 4.1 does not allow these tests to be used together.")
    for _, calibration in result.calibrations:
        yield Heading(calibration.title, level=2)
        yield Subheading("Source of the model")
        yield Paragraph(calibration.source)
        yield Subheading("Why it applies here")
        yield Paragraph(calibration.justification)
        yield from calibration.workings.items
        if left_out := [(test.name, test.reason) for test in calibration.tests if not test.used]:
            yield table("Tests that this model does not use", ("Test", "Reason"), left_out, widths=(1, 5))
        yield from blocks.assumptions(calibration.workings.assumptions, "Assumptions of the model")


def _members(result: Assessment) -> Iterator[Block]:
    if result.members:
        yield Heading("Design checks", anchor="members")
        yield Paragraph("These are calculations to a design code. They do not rest on the tests, and give no class.")
        yield from member_blocks(result.members)


def _support(result: Assessment) -> Iterator[Block]:
    yield Heading("Supporting information and readings", anchor="support")
    yield Paragraph(result.provenance.details.supporting_information or "No other test evidence is relied on.")
    readings = [reading for target in result.targets for reading in target.workings.readings]
    readings += [reading for field in result.fields for reading in field.readings]
    if readings:
        yield Paragraph(
            "The printed standards contain misprints and leave some points open. The results depend on these readings."
        )
        yield from blocks.readings(readings)
