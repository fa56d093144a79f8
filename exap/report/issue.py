"""What an issued report carries besides its results: who it is from and for, its terms, references and signatures."""

from collections.abc import Iterable, Iterator, Sequence

from exap.calculation.details import Details, Provenance
from exap.calculation.exhibits import Paragraph, Strong, Table, table
from exap.calculation.steps import Subheading
from exap.report.dates import day
from exap.report.document import Block, Bullets, Document, Heading, Signatures
from exap.version import __version__

NOT_STATED = "Not stated"
PROGRAM = f"The calculations were made with the program exap {__version__}."


def frame(provenance: Provenance, title: str, subtitle: str, blocks: Iterable[Block], draft: bool = False) -> Document:
    """A document with the number, author, date, logo and letterhead of the Report sheet."""
    details = provenance.details
    number = _joined(
        details.report_number, details.report_number and details.revision and f"revision {details.revision}"
    )
    return Document(
        title=title,
        subtitle=f"{details.title}\n{subtitle}" if details.title else subtitle,
        number=(number and f"Report {number}") or "Unnumbered",
        blocks=tuple(blocks),
        draft=draft,
        author=details.expert_body or "",
        issued=details.date_of_issue,
        logo=provenance.logo,
        letterhead=provenance.letterhead,
    )


def _joined(*texts: str | None) -> str:
    """On one line, however the cells were typed."""
    return ", ".join(line for text in texts for line in _lines(text, " ,"))


def _lines(text: str | None, edges: str = " ") -> list[str]:
    return [line.strip(edges) for line in (text or "").splitlines() if line.strip(edges)]


def identity(details: Details, *, required: bool = False) -> Iterator[Table]:
    """The parties and the dates. With `required`, the four of clause 6 have a row even if they are not stated."""
    absent = NOT_STATED if required else ""
    notified = details.notified_body and f"notified body {details.notified_body}"
    rows = {
        "Sponsor": _joined(details.sponsor or absent, details.sponsor_address),
        "Manufacturer": _joined(details.manufacturer, details.manufacturer_address),
        "Expert body": _joined(details.expert_body or absent, details.expert_body_address),
        "Accreditation": _joined(details.accreditation, notified),
        "Report number": "" if details.report_number else absent,
        "Date of issue": day(details.date_of_issue) or absent,
        "Valid until": day(details.valid_until),
        "Replaces": details.replaces,
    }
    if stated := [(label, value) for label, value in rows.items() if value]:
        yield table("", (), stated, widths=(1, 4.4))


def terms(provenance: Provenance, limitations: Sequence[str], standards: Sequence[str]) -> Iterator[Block]:
    """The section on limitations, the sponsor's declaration, revisions and references."""
    details = provenance.details
    yield Heading("Limitations and references", anchor="terms")
    validity = [f"It is valid until {day(details.valid_until)}."] if details.valid_until else []
    whole = " ".join(("This report may be reproduced only in full.", *validity))
    yield Bullets((*limitations, whole, *_lines(details.limitations)), leads=True)
    if details.declaration:
        by = f" Declared by {details.declared_by.rstrip('.')}." if details.declared_by else ""
        yield Paragraph((Strong("Sponsor's declaration. "), f"“{details.declaration}”{by}"))
    if provenance.revisions:
        rows = ((row.revision, day(row.issued) or None, row.reason) for row in provenance.revisions)
        yield table("Revision history", ("Revision", "Date", "Reason"), rows, widths=(1, 2, 7))
    yield Subheading("References")
    yield Bullets((*standards, *_lines(details.references)))


def signatures(details: Details) -> Signatures:
    people = (
        ("Prepared by", details.prepared_by, details.preparer_role),
        ("Checked by", details.checked_by, details.checker_role),
        ("Approved by", details.approved_by, details.approver_role),
    )
    # With no name to print, the role stands in the box's title and the name is written by hand.
    return Signatures(
        tuple((duty, _joined(name, role)) if name else (_joined(duty, role), "") for duty, name, role in people)
    )
