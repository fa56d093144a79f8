"""The report of EN 15080-8 clause 6, which can be signed alone, and its calculation annex."""

from collections.abc import Iterator

from exap.calculation.exhibits import Paragraph, Ref, Text, table
from exap.report import issue
from exap.report.annex import annex
from exap.report.assessment.analysis import analysis
from exap.report.assessment.application import field_of_application
from exap.report.assessment.calculations import calculations, particular
from exap.report.assessment.field import field_conclusions, field_section
from exap.report.assessment.open_items import draft_notice, open_items
from exap.report.assessment.reference_tests import reference_tests
from exap.report.check import MOST_WORKINGS, member_basis, member_summary, tally
from exap.report.document import Block, Contents, Document, Heading, PageBreak
from exap.report.standards import cited, dated
from exap.studies.results import Assessment

_LIMITATIONS = (
    "This report is to be used with the classification document to EN 13501-2, and does not replace it. It is not a "
    "type approval or a certification of the product.",
    "The results rest on the test reports and the sponsor's data as they are summarised here. They must be reviewed if "
    "the product changes, or if a further test contradicts them.",
)


def document(result: Assessment) -> Document:
    provenance = result.provenance
    body = [
        *issue.identity(provenance.details, required=True),
        *draft_notice(result),
        Heading("Field of extended application", anchor="conclusions"),
        *_conclusions(result, first_page=True),
        Contents(),
        *open_items(result),
        *_scope(result),
        *reference_tests(result),
        *analysis(result),
        *field_section(result),
        *_members(result),
        *issue.terms(provenance, _LIMITATIONS, _standards(result)),
        PageBreak(),
        Heading("Conclusion and signatures", anchor="signatures"),
        *_conclusions(result, first_page=False),
        Paragraph(
            f"{issue.PROGRAM} The persons who sign, qualified and experienced in structural fire design as 4.2.1 "
            "expects, are responsible for the inputs, the judgements and the conclusions."
        ),
        issue.signatures(provenance.details),
        *annex(provenance, calculations(result), particular(result)),
    ]
    subtitle = f"Fire resistance of {result.beam_type} beams, to {dated('EN 15080-8')}"
    return issue.frame(provenance, "Extended application report", subtitle, body, result.draft)


def _conclusions(result: Assessment, first_page: bool) -> Iterator[Block]:
    yield from field_of_application(result, first_page=first_page)
    yield from field_conclusions(result)
    if result.members:
        yield Paragraph((f"Design checks: {tally(result.members)} See section ", Ref("members"), "."))


def _scope(result: Assessment) -> Iterator[Block]:
    details = result.provenance.details
    yield Heading("Beams and scope", anchor="scope")
    rows = {"Description": details.description, "Trade names": details.trade_names, "Scope": details.scope}
    rows |= {"Product specification": details.product_specification} if details.product_specification else {}
    yield table("", (), ((label, value or issue.NOT_STATED) for label, value in rows.items()), widths=(1, 4.4))
    where: Text = (
        "A clause number that names no standard is one of EN 15080-8. Items 1 to 4 of its clause 6 are on the first "
        "page, items 5 and 6 in this section, item 7 in section ",
        *(Ref("tests"), ", item 8 in section ", Ref("analysis"), " and item 9 in section ", Ref("signatures"), "."),
        "" if details.annex else " The calculation annex is not a part of this copy.",
    )
    yield Paragraph(where)
    yield from result.provenance.photographs


def _members(result: Assessment) -> Iterator[Block]:
    if result.members:
        yield Heading("Design checks", anchor="members")
        yield Paragraph("These are calculations to a design code. They do not rest on the tests, and give no class.")
        yield from member_summary(result.members)
        yield from member_basis(result.members)


def _standards(result: Assessment) -> list[str]:
    models = [calibration for _, calibration in result.calibrations]
    done = [target.workings for target in result.targets] + [model.workings for model in models]
    done += [member.workings for member in result.members[:MOST_WORKINGS]]
    done += [test.log for test in result.reference_tests if test.log]
    texts = [f"{model.source} {model.justification}" for model in models]
    return cited(done, ["EN 15080-8, EN 1365-3, EN 13501-2", *texts])
