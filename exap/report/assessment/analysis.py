"""Clause 6, item 8: the models, what covers each change from the tests, and the assumptions."""

from collections.abc import Iterator, Mapping

from exap.assessment.core.plain_text import recorded
from exap.assessment.core.results import Change, Verdict
from exap.assessment.core.topics import Topic
from exap.calculation.exhibits import Cell, Paragraph, Strong, table
from exap.calculation.numbers import show
from exap.calculation.remedies import listed
from exap.calculation.steps import Subheading
from exap.report import blocks
from exap.report.assessment.application import conditions_of, reasons_for_refusal
from exap.report.assessment.comparing import everyone, owners
from exap.report.assessment.sketches import sketches
from exap.report.document import Block, Heading
from exap.studies.results import Assessment

_SHORT = 16  # Letters. Longer tested values, such as one for each test, get a wider column.


def analysis(result: Assessment) -> Iterator[Block]:
    yield Heading("Analysis", anchor="analysis")
    yield from _models(result)
    yield from reasons_for_refusal(result)
    yield from _changes(result)
    yield from sketches("assessed", [(target.beam, target.description) for target in result.targets])
    yield from _assumptions(result)
    yield Paragraph((Strong("Supporting information. "), _supporting(result)))


def _supporting(result: Assessment) -> str:
    beams = [item.beam for item in result.reference_tests] + [item.beam for item in result.targets]
    cited = any(
        recorded(text) for beam in beams for text in (beam.stickability_standard, beam.stickability_evidence) if text
    )
    found = ["The unloaded specimens supplement the tests (4.2.4)."] if result.specimens else []
    found += ["Further evidence is cited that the protection stays in place (4.5)."] if cited else []
    stated = result.provenance.details.supporting_information
    return stated or " ".join(found) or "No other test evidence is relied on."


def _models(result: Assessment) -> Iterator[Block]:
    if not result.calibrations:
        yield Paragraph("No model is fitted, because 4.1 does not allow these tests to be used together.")
    for method, calibration in result.calibrations:
        targets = [target for target in result.targets if target.method == method]
        some = 0 < len(targets) < len(result.targets)
        yield Subheading(calibration.title + (f", for {listed([target.name for target in targets])}" if some else ""))
        yield Paragraph((Strong("Source. "), calibration.source))
        factors = {target.modelling_factor for target in targets if target.modelling_factor is not None}
        factor = f" The modelling factor (4.4.2) is {show(min(factors))}." if len(factors) == 1 else ""
        yield Paragraph((Strong("Justification. "), calibration.justification + factor))
    notes = {
        target.name: [item.text for item in target.findings if item.topic == Topic.METHOD] for target in result.targets
    }
    for text, names in owners(notes).items():
        yield Paragraph((Strong(f"Choice of method{names and f' for {names}'}. "), text))


def _each(values: Mapping[str, str]) -> str:
    """One value if the targets share it, and otherwise each with its targets."""
    named = owners({name: [value] for name, value in values.items()})
    return "\n".join(f"{names}: {value}" if names else value for value, names in named.items())


def _changes(result: Assessment) -> Iterator[Block]:
    by_label: dict[str, dict[str, Change]] = {}
    for target in result.targets:
        for change in target.changes:
            if change.tested or change.assessed:
                by_label.setdefault(change.label, {})[target.name] = change
    rows: list[tuple[Cell, ...]] = []
    same, partial = [], False
    for label, changes in by_label.items():
        if changed := {name: change for name, change in changes.items() if change.changed}:
            tested = _each({name: change.tested or "none stated" for name, change in changed.items()})
            assessed = _each({name: change.assessed or "none stated" for name, change in changed.items()})
            some = len(changed) < len(result.targets)
            if len(result.targets) > 1 and "\n" not in assessed:
                assessed = f"{listed(list(changed)) if some else everyone(len(changed))}: {assessed}"
            partial |= some
            covered = _each({name: change.covered_by for name, change in changed.items()})
            rows.append((next(iter(changed.values())).clause, label, tested, assessed, covered))
        else:
            same.append(label[0].lower() + label[1:])
    unchanged = f"The same as in the tests: {', '.join(same)}." if same else ""
    if rows:
        header = ("Clause", "Parameter", "Tested", "Assessed", "What covers the change")
        note = ("A target that a row does not name is as tested. " * partial + unchanged).strip()
        rows.sort(key=lambda row: str(row[0]))
        wide = any(len(str(row[2])) > _SHORT for row in rows)
        yield table("Changes from the tests (clause 5)", header, rows, note, (0.65, 1.8, 2.7 if wide else 1.5, 3, 3.2))
    elif result.targets:
        yield Paragraph(f"Apart from the load and the time, no parameter of clause 5 changes. {unchanged}".strip())


def _assumptions(result: Assessment) -> Iterator[Block]:
    """Those of the logs and the models, then the targets' own. The conditions stand in the field, and not here."""
    logs = {test.beam.name: test.log.assumptions for test in result.reference_tests if test.log}
    names = {item: listed([name for name in logs if item in logs[name]]) for of_log in logs.values() for item in of_log}
    general = {item: "" for _, calibration in result.calibrations for item in calibration.workings.assumptions}
    own = {
        target.name: target.workings.assumptions
        for target in result.targets
        if target.verdict is not Verdict.NOT_POSSIBLE or target.refused_for_load
    }
    for item, label in (*general.items(), *owners(own).items()):
        names.setdefault(item, label)
    conditions = conditions_of(result.targets)
    yield from blocks.assumptions((item for item in names if item not in conditions), names=names)
