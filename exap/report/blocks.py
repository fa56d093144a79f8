"""Findings, assumptions, readings and input files, as every kind of report prints them."""

from collections.abc import Iterable, Iterator, Mapping

from exap.calculation.details import Provenance
from exap.calculation.exhibits import Paragraph, Run, Strong, table
from exap.calculation.findings import Assumption, Finding, Reading, Status, Unconfirmed
from exap.calculation.remedies import CarryLoad, LongerTest, NewTest, Redesign, sentence
from exap.calculation.steps import Subheading, Workings
from exap.report.document import Block, Bullets, Heading
from exap.version import FORMAT, __version__

_STATUS = {Status.MET: "Met", Status.NEEDS_JUDGEMENT: "Needs judgement", Status.NOT_MET: "Not met"}
# These are about the beam or a test. The other remedies tell the author what to do, and an issued report has none.
_FOR_THE_READER = (CarryLoad, LongerTest, NewTest, Redesign)


def clause_of(finding: Finding, home: str) -> str:
    """A clause of the standard `home` is given by its number alone."""
    return finding.clause.number if finding.clause.standard == home else str(finding.clause)


def told(finding: Finding) -> tuple[Run, ...]:
    """A finding's text, with the judgement that closed it or with what the beam would need."""
    if finding.judgement:
        decision = "Accepted" if finding.status is Status.MET else "Rejected"
        by = f"{decision} by {finding.judged_by or 'engineering judgement'}: "
        return (finding.text, " ", Strong(by), finding.judgement)
    needed = sentence([remedy for remedy in finding.remedies if isinstance(remedy, _FOR_THE_READER)])
    if needed and finding.status is not Status.MET:
        return (finding.text, " ", Strong("Needed: "), needed)
    return (finding.text,)


def findings(found: Iterable[Finding], caption: str = "Findings", home: str = "") -> Iterator[Block]:
    """A table of findings, worst first. Those that are met under one clause share a row."""
    rows: list[tuple[str, Strong, tuple[Run, ...]]] = []
    shared: dict[tuple[str, Strong], int] = {}
    for finding in sorted(found, key=lambda finding: -list(Status).index(finding.status)):
        judged = finding.judgement and finding.status is Status.MET
        head = (
            clause_of(finding, home),
            Strong("Met by judgement" if judged else _STATUS[finding.status], finding.status),
        )
        at = shared.setdefault(head, len(rows)) if finding.status is Status.MET and not judged else len(rows)
        if at < len(rows):
            rows[at] = (*head, (*rows[at][2], "\n", finding.text))
        else:
            rows.append((*head, told(finding)))
    if rows:
        wide = any(row[1].text != _STATUS[Status.MET] for row in rows)
        yield table(caption, ("Clause", "Status", "Finding"), rows, widths=(1.6, 1.3 if wide else 0.6, 8))


def labelled(names: str, *runs: Run) -> tuple[Run, ...]:
    """Text that holds for only the beams with these names, if there are any."""
    return (Strong(f"{names}: "), *runs) if names else runs


def assumptions(
    found: Iterable[Assumption], caption: str = "Assumptions", names: Mapping[Assumption, str] | None = None
) -> Iterator[Block]:
    """Those with one justification share a row. Rules that are not confirmed follow, as one list.

    `names` has the beams that an assumption is for, where it is not for all.
    """
    by_reason: dict[str, list[Run]] = {}
    unconfirmed = []
    for item in dict.fromkeys(found):
        runs = labelled(names.get(item, "") if names else "", item.text)
        if isinstance(item, Unconfirmed):
            unconfirmed.append((*runs, f" {item.reason}".rstrip()))
        else:
            by_reason.setdefault(item.reason, []).extend(("\n", *runs))
    if by_reason:
        rows = ((tuple(texts[1:]), reason) for reason, texts in by_reason.items())
        yield table(caption, ("Assumption", "Justification"), rows, widths=(1, 1))
    if unconfirmed:
        yield Paragraph("These rules of other standards are used, and were not confirmed against their own text:")
        yield Bullets(tuple(unconfirmed))


def readings(found: Iterable[Reading]) -> Iterator[Block]:
    if rows := [(str(item.clause), item.text) for item in dict.fromkeys(found)]:
        caption = "How misprints and open points in the standards are read"
        yield table(caption, ("Clause", "Reading"), rows, widths=(1, 4.2))


def workings(done: Workings) -> Iterator[Block]:
    """A whole calculation: its steps and exhibits, then its findings, assumptions and readings."""
    yield from done.items
    yield from findings(done.findings)
    yield from assumptions(done.assumptions)
    yield from readings(done.readings)


def inputs(provenance: Provenance) -> Iterator[Block]:
    """The program, the files with their checksums, and notes on how they were read."""
    yield Heading("Inputs and program", anchor="inputs")
    listed = [source for source in provenance.sources if provenance.needs(source) or not source.outside]
    if not provenance.details.include_inputs:
        carried = "The input files are left out for confidentiality, so this report cannot be recomputed from itself:"
    elif outside := [source.name for source in listed if source.outside]:
        carried = f"The HTML and PDF forms of this report carry these files, except {', '.join(outside)}:"
    else:
        carried = "The HTML and PDF forms of this report carry these files, from which it can be recomputed:"
    yield Paragraph(f"Calculated by exap {__version__}, report format {FORMAT}. {carried}")
    yield table("", ("File", "SHA-256"), ((source.name, source.checksum) for source in listed), widths=(1, 2.2))
    if provenance.notes:
        yield Subheading("How the files were read")
        yield Bullets(provenance.notes)
