"""The body of an assessment's calculation annex."""

from collections.abc import Iterator
from dataclasses import replace

from exap.assessment.core.results import Verdict
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Paragraph, Strong, Table, table
from exap.calculation.findings import Finding, Status
from exap.calculation.steps import Step
from exap.report import blocks
from exap.report.annex import END
from exap.report.assessment.application import conditions_of
from exap.report.assessment.confidence import confidence_section
from exap.report.assessment.deflections import deflections
from exap.report.assessment.field import field_annex
from exap.report.check import member_calculations
from exap.report.document import Block, Heading
from exap.studies.results import Assessment

_HOME = EN_15080_8.name


def calculations(result: Assessment) -> Iterator[Block]:
    printed: set[Finding] = set()
    yield from _logs(result, printed)
    yield Heading("Models against the tests", anchor="models")
    of_targets = {item for target in result.targets for item in target.findings}
    for _, calibration in result.calibrations:
        yield from [Heading(calibration.title, level=2)] * (len(result.calibrations) > 1)
        yield from (*calibration.workings.items, END)
        # One that is not met stays with each target that it stops.
        met = [item for item in calibration.workings.findings if item in of_targets and item.status is Status.MET]
        printed.update(met)
        yield from blocks.findings(met, "Checks on the model", _HOME)
    yield from deflections(result.reference_tests)
    yield from _targets(result, printed)
    yield from field_annex(result)
    yield from confidence_section(result)
    if result.members:
        yield Heading("Calculations of the design checks")
        yield from member_calculations(result.members)
    if result.unused_judgements and not result.draft:
        rows = ((item.target or "All", item.topic, item.justification) for item in result.unused_judgements)
        yield Heading("Judgements that no result relies on")
        yield table("", ("Target", "Topic", "Justification"), rows, widths=(1.4, 1.8, 6))
    yield Heading("Readings of the standards", anchor="readings")
    readings = [*(target.workings.readings for target in result.targets), *(field.readings for field in result.fields)]
    yield from blocks.readings(reading for own in readings for reading in own)


def particular(result: Assessment) -> set[Step]:
    """The steps of one log, or of only some targets. They are equal by chance, so each calculation shows its own."""
    of_targets = [set(target.workings.steps) for target in result.targets]
    shared = set.intersection(*of_targets) if of_targets else set()
    shared.update(step for _, calibration in result.calibrations for step in calibration.workings.steps)
    others = [test.log.steps for test in result.reference_tests if test.log]
    others += [member.workings.steps for member in result.members]
    return {step for steps in (*of_targets, *others) for step in steps} - shared


def _logs(result: Assessment, printed: set[Finding]) -> Iterator[Block]:
    """A finding that is open or judged stands with the targets, where its answer is known."""
    logs = [test.log for test in result.reference_tests if test.log]
    yield Heading("Logs of the tests", anchor="logs")
    # The report's assumptions already say which checks a log does not allow.
    said = [Paragraph(item.reason) for log in logs for item in log.assumptions]
    first: dict[Table, str] = {}
    for log in logs:
        for item in log.items:
            if isinstance(item, Table) and first.setdefault(replace(item, caption=""), item.caption) != item.caption:
                yield Paragraph(f"“{item.caption}” is the same table as “{first[replace(item, caption='')]}”.")
            elif item not in said:
                yield item
        yield END
    of_targets = {(item.topic, item.text) for target in result.targets for item in target.findings if item.judgement}
    found = [item for log in logs for item in log.findings if (item.topic, item.text) not in of_targets]
    printed.update(found)
    yield from blocks.findings(found, "Checks on the logs", _HOME)


def _targets(result: Assessment, printed: set[Finding]) -> Iterator[Block]:
    targets = result.targets
    yield Heading("Calculation of the targets", anchor="targets")
    if len(targets) > 1:
        shared = set.intersection(*(set(target.findings) for target in targets)) - printed
        printed |= shared
        yield from blocks.findings(
            filter(shared.__contains__, targets[0].findings), "Checks that all targets share", _HOME
        )
    conditions = conditions_of(targets)
    yield from blocks.assumptions(conditions, "Why each condition of the field is set", conditions)
    signed = {
        item for target in targets if target.verdict is not Verdict.NOT_POSSIBLE for item in target.workings.assumptions
    }
    signed |= {item for _, calibration in result.calibrations for item in calibration.workings.assumptions}
    signed |= {item for test in result.reference_tests if test.log for item in test.log.assumptions}
    for target in targets:
        yield Heading(target.name, level=2)
        yield from (*target.workings.items, END)
        own = (item for item in target.findings if item not in printed)
        yield from blocks.findings(own, f"Checks on {target.name}", _HOME)
        if target.next_test:
            yield Paragraph((Strong("What to test next. "), " ".join(target.next_test.text)))
        if not target.refused_for_load:
            unsigned = (item for item in target.workings.assumptions if item not in signed)
            yield from blocks.assumptions(unsigned, f"Further assumptions for {target.name}")
