"""What keeps a report a DRAFT, on one page. Only here does a report tell its author what to do."""

from collections.abc import Iterator

from exap.calculation.exhibits import Paragraph, Ref, Strong, table
from exap.calculation.findings import Status
from exap.report.assessment.comparing import owners
from exap.report.assessment.conclusions import open_judgements
from exap.report.document import Block, Bullets, Callout, Heading, PageBreak
from exap.studies.results import Assessment

_WITH_THE_CONTENTS = 10  # So many open items and lines of the contents, besides the usual ones, fit on one page.


def draft_notice(result: Assessment) -> Iterator[Block]:
    if result.draft:
        judgements = len({finding for target in result.targets for finding in open_judgements(target)})
        tallies = (("Items that clause 6 still needs", len(result.missing)), ("Open judgements", judgements))
        counts = "".join(f"{what}: {count}. " for what, count in tallies if count) + "See section "
        yield Callout("DRAFT: not ready to sign", ((counts, Ref("open"), "."),), Status.NEEDS_JUDGEMENT)


def open_items(result: Assessment) -> Iterator[Block]:
    if not result.draft:
        return
    questions = owners({target.name: open_judgements(target) for target in result.targets})
    entries = len(result.missing) + len(questions) + len(result.unused_judgements)
    if entries + len(result.targets) + len(result.members) + len(result.fields) > _WITH_THE_CONTENTS:
        yield PageBreak()
    yield Heading("Open items", anchor="open")
    if result.missing:
        yield Paragraph("These items must be entered before the report is issued:")
        yield Bullets(result.missing)
    rows = [
        (names or "All", item.topic, (item.text, " ", Strong("Needed: "), item.remedy))
        for item, names in questions.items()
    ]
    if rows:
        note = "To answer one, enter its target, topic, justification, decision and author on the Judgements sheet."
        yield table("Open judgements", ("Target", "Topic", "Question"), rows, note, (1.4, 1.8, 6))
    if result.unused_judgements:
        yield table(
            "Judgements that close no finding",
            ("Target", "Topic", "Justification"),
            ((item.target or "All", item.topic, item.justification) for item in result.unused_judgements),
            "They have no effect. The topic is not open, the text is too short, or the rule is not met.",
            (1.4, 1.8, 6),
        )
    yield PageBreak()
