"""What an assessment leaves open, and where in the workbook each item is settled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exap.assessment.core.beams import Beam
from exap.assessment.core.judgements import JUDGEMENTS
from exap.calculation.findings import Finding, Status
from exap.calculation.parameters import Record, parameters
from exap.calculation.remedies import Enter, listed
from exap.report.assessment.conclusions import open_judgements, refusals
from exap.spreadsheets.formats.base import position
from exap.studies.application import missing_items
from exap.studies.results import Assessment, StudiedTarget


@dataclass(frozen=True)
class OpenItem:
    """A target's findings on one topic, or else the `field` of a `record` that clause 6 needs.

    An entry at any one of `places` would settle it.
    """

    topic: str
    places: tuple[str, ...]
    target: str = ""
    findings: tuple[Finding, ...] = ()
    record: Record | None = None
    field: str = ""

    @property
    def needs_judgement(self) -> bool:
        return any(finding.status is Status.NEEDS_JUDGEMENT for finding in self.findings)

    @property
    def entries(self) -> list[Enter]:
        return _entries(self.findings)

    @property
    def where(self) -> str:
        return "; or ".join(self.places)


def open_items(result: Assessment) -> list[OpenItem]:
    """The open judgements, the refusals that an entry could lift, and the missing items of clause 6."""
    tests = [*(test.beam for test in result.reference_tests), *result.specimens]
    items = [item for target in result.targets for item in _of_target(target, tests)]
    for text, record, name in missing_items(result.provenance.details, tests):
        items.append(OpenItem(text, (f"{record.origin.sheet} sheet, {_row(record, name)}",), record=record, field=name))
    return items


def _of_target(target: StudiedTarget, tests: Sequence[Beam]) -> Iterator[OpenItem]:
    # One row of the Judgements sheet answers all of a target's findings on its topic.
    by_topic: dict[str, list[Finding]] = {}
    for finding in dict.fromkeys((*open_judgements(target), *refusals(target))):
        if finding.status is Status.NEEDS_JUDGEMENT or finding.offers(Enter):
            by_topic.setdefault(str(finding.topic), []).append(finding)
    for topic, findings in by_topic.items():
        entries = _entries(findings)
        places = [_place(entry, {"Targets": target.beam, "Tests": tests[0]}.get(entry.sheet)) for entry in entries]
        begun = any(entry.sheet == JUDGEMENTS.name for entry in entries)
        if target.status is Status.NEEDS_JUDGEMENT and not begun:
            places.append(f"{JUDGEMENTS.name} sheet, a new row with Target '{target.name}' and Topic '{topic}'")
        yield OpenItem(topic, tuple(dict.fromkeys(places)), target.name, tuple(findings))


def _entries(findings: Sequence[Finding]) -> list[Enter]:
    return [remedy for finding in findings for remedy in finding.remedies if isinstance(remedy, Enter)]


def _place(entry: Enter, beam: Beam | None) -> str:
    """`beam` is a column of the sheet. Other sheets have a row for each entry."""
    if beam is None:
        return f"{entry.sheet} sheet, under {listed([repr(label) for label in entry.rows])} {entry.note}".rstrip()
    names = {item.label: name for name, item in parameters(type(beam)).items()}
    rows = [_row(beam, names[label]) if label in names else f"'{label}'" for label in entry.rows]
    return f"{beam.origin.sheet} sheet, {listed(rows)}"


def _row(record: Record, name: str) -> str:
    cell, label = record.origin.cells.get(name), record.label(name)
    return f"row {position(cell)[0] + 1} '{label}'" if cell else f"a new row '{label}'"
