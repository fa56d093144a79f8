"""What the report concludes, and what keeps it a draft."""

from collections.abc import Iterator

from exap.assessment.core.results import TargetResult, Verdict
from exap.calculation.exhibits import Paragraph, Ref, Strong, Table, table
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import round_down, show
from exap.report import blocks
from exap.report.check import tally
from exap.report.document import Block, Bullets, Callout, Heading
from exap.studies.results import Assessment

VERDICTS = {
    Verdict.EXTENDED: "Extended",
    Verdict.NEEDS_JUDGEMENT: "Needs judgement",
    Verdict.NOT_POSSIBLE: "Not possible",
}
# Past this many targets the first page gives clauses in place of sentences, so that every target fits on it.
_TARGETS_IN_FULL = 6


def with_status(target: TargetResult, status: Status) -> list[Finding]:
    return [finding for finding in target.findings if finding.status is status]


def open_judgements(target: TargetResult) -> list[Finding]:
    """A refused target has none: no answer would change its verdict."""
    return with_status(target, Status.NEEDS_JUDGEMENT) if target.verdict is Verdict.NEEDS_JUDGEMENT else []


def limits(target: TargetResult) -> str:
    """The load that the result allows, rounded down so that the printed figure is itself allowed."""
    parts = []
    if target.utilisation is not None:
        below = round_down(target.utilisation, 4)
        rounded = f" ({target.utilisation:.3f} to three places)" if round(target.utilisation, 3) > below else ""
        parts.append(f"a degree of utilisation of {below:g}{rounded}")
    if target.moment_resistance_kNm is not None:
        parts.append(f"a moment of {round_down(target.moment_resistance_kNm, 1):.1f} kNm")
    if target.shear_resistance_kN is not None:
        parts.append(f"a shear force of {round_down(target.shear_resistance_kN, 1):.1f} kN")
    return " and ".join(parts)


def conclusion(target: TargetResult, *, brief: bool = False) -> str:
    """The result for one target, in a sentence or two."""
    if target.verdict is Verdict.NOT_POSSIBLE:
        refused = f"Refused by {', '.join(target.refused_by)}."
        return refused if brief else f"{refused} {with_status(target, Status.NOT_MET)[0].text}"
    load = f" up to {limits(target)}" if limits(target) else ""
    applied = ""
    if target.applied_moment_kNm is not None:
        applied = f" Applied: {show(target.applied_moment_kNm, 'kNm')}."
    elif target.applied_utilisation is not None:
        applied = f" Applied: {show(target.applied_utilisation)}."
    applied = "" if brief else applied
    if any(finding.topic == "critical temperature" for finding in target.findings):
        applied += " Only for a beam whose critical temperature is at least the stated one."
    if target.verdict is Verdict.EXTENDED:
        judged = " Rests on the engineer's judgement." if any(item.judgement for item in target.findings) else ""
        return f"{target.classification}{load}.{applied}{judged}"
    topics = ", ".join(dict.fromkeys(finding.topic for finding in open_judgements(target)))
    if brief:
        return f"No class until judged: {topics}."
    return f"No class until judged: {topics}. If justified, {target.target_classification}{load}.{applied}"


def _conclusions(result: Assessment) -> Table:
    brief = len(result.targets) > _TARGETS_IN_FULL
    rows = [
        (
            target.name,
            target.target_classification,
            Strong(VERDICTS[target.verdict], target.status),
            conclusion(target, brief=brief),
            Ref(f"target-{index}"),
        )
        for index, target in enumerate(result.targets)
    ]
    return table("", ("Target", "Sought", "Verdict", "Conclusion", "Section"), rows, widths=(1.7, 0.9, 1.5, 5.2, 0.9))


def first_page(result: Assessment) -> Iterator[Block]:
    yield blocks.identity(result.provenance.details)
    if result.draft:
        judgements = sum(len(open_judgements(target)) for target in result.targets)
        tallies = (("Items that clause 6 still needs", len(result.missing)), ("Open judgements", judgements))
        counts = "".join(f"{what}: {count}. " for what, count in tallies if count) + "See section "
        yield Callout("DRAFT: not ready to sign", ((counts, Ref("open"), "."),), Status.NEEDS_JUDGEMENT)
    yield Heading("Conclusions", anchor="conclusions")
    yield _conclusions(result)
    if result.members:
        yield Paragraph((f"Design checks: {tally(result.members)} See section ", Ref("members"), "."))
    yield Paragraph(
        "Each result holds for the beam, and under the assumptions, given in its section. Loads are those acting in "
        "fire, and limits are rounded down. "
        "This report is to be used with the classification document to EN 13501-2, and does not replace it. "
        "Clause numbers that name no standard are those of EN 15080-8."
    )


def open_items(result: Assessment) -> Iterator[Block]:
    if not (result.draft or result.unused_judgements):
        return
    yield Heading("Open items", anchor="open")
    if result.missing:
        yield Paragraph("These items must be entered before the report is issued:")
        yield Bullets(result.missing)
    rows = [
        (target.name, finding.topic, (finding.text, " ", Strong("Needed: "), finding.remedy))
        for target in result.targets
        for finding in open_judgements(target)
    ]
    if rows:
        note = "To answer one, enter its target, its topic and the justification on the Judgements sheet."
        yield table("Open judgements", ("Target", "Topic", "Question"), rows, note, (1.4, 1.8, 6))
    if result.unused_judgements:
        yield table(
            "Judgements in the workbook that close no finding",
            ("Target", "Topic", "Justification"),
            ((item.target or "all", item.topic, item.justification) for item in result.unused_judgements),
            "They have no effect. The topic is not open, the text is a placeholder, or the rule is not met.",
            (1.4, 1.8, 6),
        )


def closing(result: Assessment) -> Iterator[Block]:
    yield Heading("Classification and signatures", anchor="signatures")
    yield Bullets(
        tuple(
            (Strong(f"{target.name}: "), f"{VERDICTS[target.verdict].lower()}. {conclusion(target)}")
            for target in result.targets
        )
    )
    yield Paragraph(
        "The calculations were made by a program. The persons who sign, qualified and experienced in structural fire "
        "design as 4.2.1 expects, are responsible for the inputs, the judgements and the conclusions."
    )
    yield blocks.signatures(result.provenance.details)
