"""The section of the report for one target."""

from collections.abc import Iterator

from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.steps import Subheading
from exap.report import blocks
from exap.report.assessment.conclusions import VERDICTS, conclusion
from exap.report.assessment.next_tests import next_test_blocks
from exap.report.document import Block, Callout, Heading
from exap.studies.results import Assessment, StudiedTarget

HOME = EN_15080_8.name


def target_section(result: Assessment, index: int) -> Iterator[Block]:
    target = result.targets[index]
    calibration = dict(result.calibrations).get(target.method or "")
    title = target.name if target.name.startswith("Target ") else f"Target {target.name}"
    yield Heading(title, anchor=f"target-{index}")
    lines = (
        conclusion(target),
        *([f"Model: {calibration.title}."] if calibration else []),
    )
    yield Callout(f"{target.target_classification}: {VERDICTS[target.verdict].lower()}", lines, target.status)
    yield from next_test_blocks(target)
    yield from _changes(target)
    if target.workings.items:
        if not isinstance(target.workings.items[0], Subheading):
            yield Subheading("Calculation")
        yield from target.workings.items
    yield from blocks.findings(target.findings, f"Findings for {target.name}", HOME)
    logs = [test.log for test in result.reference_tests if test.log]
    earlier = {item for done in (*logs, *([calibration.workings] if calibration else [])) for item in done.assumptions}
    own = (item for item in target.workings.assumptions if item not in earlier)
    yield from blocks.assumptions(own, f"Assumptions for {target.name}, besides those of the model")


def _changes(target: StudiedTarget) -> Iterator[Block]:
    rows = [
        (
            change.clause,
            change.label,
            change.tested or "not stated",
            change.assessed or "not stated",
            change.covered_by if change.changed else "No change",
        )
        for change in target.changes
        if change.tested or change.assessed
    ]
    unstated = [
        change.label[0].lower() + change.label[1:]
        for change in target.changes
        if not (change.tested or change.assessed)
    ]
    yield table(
        f"Parameters of clause 5 for {target.name}",
        ("Clause", "Parameter", "Tested", "Assessed", "What covers the change"),
        rows,
        f"Not stated, taken as tested: {', '.join(unstated)}." if unstated else "",
        (0.8, 2.2, 2.2, 2.2, 2.8),
    )
