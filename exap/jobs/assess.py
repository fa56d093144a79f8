"""`exap assess`: the extended application of one workbook."""

from dataclasses import fields, is_dataclass
from typing import Any

from exap.assessment.core.results import Verdict
from exap.assessment.engine import Assessor
from exap.calculation.progress import Progress, silent
from exap.inputs.assessment import read_with_fields
from exap.inputs.files import Files
from exap.jobs.check import members_json
from exap.jobs.fields import fields_json
from exap.jobs.findings import findings_json
from exap.jobs.open_items import open_items
from exap.report.assessment import document
from exap.report.assessment.comparing import owners
from exap.report.assessment.conclusions import VERDICTS, conclusion
from exap.report.assessment.confidence import confidence_summary
from exap.report.assessment.field import field_summary
from exap.report.check import tally
from exap.studies.application import assess_case
from exap.studies.results import Assessment, StudiedTarget
from exap.version import FORMAT

__all__ = ["as_json", "document", "fitted", "passed", "run", "summary", "target_json"]


def run(files: Files, progress: Progress = silent) -> Assessment:
    return fitted(files, progress)[1]


def fitted(files: Files, progress: Progress = silent) -> tuple[Assessor[Any], Assessment]:
    """The result, and the fitted models that can assess further targets."""
    progress("Reading", 0)
    kind, case, provenance, plans = read_with_fields(files)
    assessor = Assessor(kind, case)
    return assessor, assess_case(assessor, provenance, progress, plans)


def passed(result: Assessment) -> bool:
    extended = all(target.verdict is Verdict.EXTENDED for target in result.targets)
    return extended and not result.missing and all(member.verdict == "pass" for member in result.members)


def summary(result: Assessment) -> list[str]:
    lines, items = [], open_items(result)
    for target in result.targets:
        lines.append(f"{target.name}: {VERDICTS[target.verdict].lower()}. {conclusion(target)}")
        for item in (item for item in items if item.target == target.name):
            lines += [f"    {item.topic}: {finding.remedy}" for finding in item.findings]
            lines.append(f"        Where: {item.where}.")
        advice = target.next_test.text if target.next_test else ()
        lines += [f"    {'' if index else 'Next: '}{line}" for index, line in enumerate(advice)]
    allowed = {
        target.name: target.conditions for target in result.targets if target.verdict is not Verdict.NOT_POSSIBLE
    }
    lines += [f"Condition{names and f' for {names}'}: {item.text}" for item, names in owners(allowed).items()]
    lines += field_summary(result)
    lines += confidence_summary(result)
    lines += [f"Design checks: {tally(result.members)}"] if result.members else []
    lines += [f"Missing: {item.topic} ({item.where})" for item in items if item.record]
    lines += [
        f"Not used: the judgement on '{item.topic}' ({item.cite('topic')}) closes no finding."
        for item in result.unused_judgements
    ]
    return [*lines, "The report is a DRAFT."] if result.draft else lines


def as_json(result: Assessment) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "beam_type": result.beam_type,
        "draft": result.draft,
        "missing": list(result.missing),
        "model": _plain(result.model),
        "tests": _plain(result.tests),
        "methods": [{"name": method, "tests": _plain(item.tests)} for method, item in result.calibrations],
        "targets": [target_json(target) for target in result.targets],
        "fields": fields_json(result.fields),
        "confidence": _plain(result.confidence),
        "members": members_json(result.members),
    }


def _plain(value: Any) -> Any:
    """A result as JSON has it: lists for tuples, and null for an empty text."""
    if is_dataclass(value):
        return {item.name: _plain(getattr(value, item.name)) for item in fields(value)}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    return None if value == "" else value


def target_json(target: StudiedTarget) -> dict[str, Any]:
    return {
        "name": target.name,
        "verdict": target.verdict.value,
        "classification": target.classification,
        "target_classification": target.target_classification,
        "method": target.method,
        "modelling_factor": target.modelling_factor,
        "utilisation": target.utilisation,
        "calculated_resistance_kNm": target.calculated_resistance_kNm,
        "moment_resistance_kNm": target.moment_resistance_kNm,
        "shear_resistance_kN": target.shear_resistance_kN,
        "fire_resistance_min": target.fire_resistance_min,
        "steel_temperature_C": target.steel_temperature_C,
        "applied_utilisation": target.applied_utilisation,
        "applied_moment_kNm": target.applied_moment_kNm,
        "applied_shear_kN": target.applied_shear_kN,
        "rests_on": sorted(target.rests_on),
        "conditions": [condition.text for condition in target.conditions],
        "design_check": members_json([target.design_check])[0] if target.design_check else None,
        "refused_by": list(target.refused_by),
        "next_test": _plain(target.next_test),
        "findings": findings_json(target.findings),
    }
