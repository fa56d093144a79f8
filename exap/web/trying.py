"""A target with some of its values changed, assessed by the models that are already fitted."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import shown
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.judgements import ACCEPTED, JUDGEMENTS, OPEN, Judgement
from exap.assessment.core.loads import LOAD_FIELDS
from exap.assessment.core.results import TargetResult
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.varying import with_rows
from exap.assessment.engine import Assessor
from exap.calculation.names import same_name
from exap.calculation.numbers import at_most
from exap.calculation.parameters import Parameter, Record, Sheet, parameters
from exap.errors import InputError, Problem
from exap.inputs.entries import Entry, typed_value
from exap.report.assessment.conclusions import LOADS
from exap.spreadsheets.text import as_text
from exap.studies.assessors import supposing
from exap.studies.field.judgements import answered_by, findings_on_tests
from exap.studies.results import StudiedTarget

_SIZES = ("width", "depth")
# Offered where the beam has a value.
_IF_PRESENT = (
    "section_factor",
    "reinforcement_area",
    "axis_distance",
    "slab_thickness",
    "protection_thickness",
    "cladding_thickness",
)
_USUAL_LOADS = ("utilisation", "applied_moment", "applied_shear", "line_load")
_LOADS = (*(name for name in LOAD_FIELDS if name != "load_positions"), "utilisation", "critical_temperature")
# What no longer holds once a value is changed, besides what the beam type lists for its field tables.
_STALE = {
    "section": ("section_factor", "section_class"),
    "cladding_thickness": ("charring_start", "cladding_failure"),
}


@dataclass(frozen=True)
class Offer:
    """A value that can be changed. `stated` is what the workbook has, and `otherwise` what an empty cell means."""

    name: str
    parameter: Parameter
    stated: str
    otherwise: str


@dataclass(frozen=True)
class Tried:
    """`dropped` labels the values that the changes made stale. `withheld` judgements were written for other values."""

    changes: Mapping[str, Any]
    result: StudiedTarget
    dropped: tuple[str, ...]
    applied: tuple[Judgement, ...]
    withheld: tuple[Judgement, ...]


def offers(assessor: Assessor[Any], target: TargetResult) -> list[Offer]:
    stated, beam = _stated(assessor, target), target.beam
    declared = parameters(type(stated))
    names = ["classification", *(("section",) if "section" in declared else _SIZES)]
    names += [name for name in _IF_PRESENT if getattr(beam, name, None) is not None]
    names += ["span", *_USUAL_LOADS, *(name for name in _LOADS if getattr(stated, name, None) is not None)]
    fixed = _fixed(assessor, stated)
    return [
        Offer(name, declared[name], _typed(getattr(stated, name)), _otherwise(stated, beam, name))
        for name in dict.fromkeys(names)
        if name in declared and name not in fixed
    ]


def try_target(assessor: Assessor[Any], target: TargetResult, form: Mapping[str, str]) -> Tried:
    """The target with the values typed in `form`, or `InputError`."""
    stated = _stated(assessor, target)
    changes = {
        offer.name: value
        for offer in offers(assessor, target)
        if form.get(offer.name, offer.stated) != offer.stated
        and (value := typed_value(offer.parameter, form[offer.name])) != getattr(stated, offer.name)
    }
    listed = assessor.beam_type.advice.rows.stale
    stale = {name for changed in changes for name in (*listed.get(changed, ()), *_STALE.get(changed, ()))}
    dropped = sorted(name for name in stale.difference(changes) if getattr(stated, name, None) is not None)
    changes |= dict.fromkeys(dropped)
    if "point_loads" in changes and changes["point_loads"] is None:
        changes["load_positions"] = None
    beam = replace(stated, **changes)
    if problems := list(beam.check()):
        raise InputError(*problems)

    # A beam type holds the targets of its case against their rows on other sheets.
    case = replace(assessor.case, targets=tuple(beam if item is stated else item for item in assessor.case.targets))
    rows = [row for row in case.tables.of(JUDGEMENTS) if row.is_for(stated.name)]
    same_beam = set(changes) <= {"classification", "load_positions", *_LOADS}
    withheld: list[Judgement] = []
    while True:
        other = supposing(assessor, with_rows(case, {JUDGEMENTS.name: rows}), assessor.models)
        result = other.assess(beam)
        if not changes or (same_beam and _asks_no_more(result, target)):
            break
        on_tests = findings_on_tests(assessor, result)
        beyond = [
            row
            for row in rows
            if row.outcome == ACCEPTED and any(finding not in on_tests for finding in answered_by(row, result))
        ]
        if not beyond:
            break
        withheld += beyond
        rows = [row for row in rows if row not in beyond]
    studied = StudiedTarget(**vars(result), description=assessor.beam_type.describe(case, result.beam))
    applied = tuple(row for row in rows if row in other.used_judgements)
    return Tried(changes, studied, tuple(map(stated.label, dropped)), applied, tuple(withheld))


def keeping(assessor: Assessor[Any], tried: Tried, name: str) -> Iterator[Entry]:
    """What makes the tried target a new one of this name, with the same verdict."""
    kind, tables, base = assessor.beam_type, assessor.case.tables, tried.result.name
    if not name or any(same_name(name, beam.name) for beam in (*tables.of(kind.tests), *tables.of(kind.targets))):
        raise InputError(Problem("Give the target a name that no test or target has."))
    column = next(beam for beam in tables.of(kind.targets) if beam.name == base)
    yield _copy(kind.targets, replace(column, **tried.changes), name=name)
    for sheet in kind.sheets:
        rows = tables.of(sheet) if sheet.layout == "rows" else ()
        yield from (_copy(sheet, row, beam=name) for row in rows if same_name(getattr(row, "beam", None), base))
    yield from (_copy(JUDGEMENTS, row, target=name) for row in tried.applied if not row.general)
    # A row for all targets would otherwise answer for the new one too.
    for row in (row for row in tried.withheld if row.general):
        values = {"target": name, "topic": row.topic, "justification": "Not yet judged.", "decision": OPEN}
        yield Entry(JUDGEMENTS, values)


def _copy(sheet: Sheet[Any], record: Record, **changes: str) -> Entry:
    own = {name: value for name, item in sheet.parameters.items() if (value := getattr(record, name)) != item.default}
    return Entry(sheet, own | changes)


def _stated(assessor: Assessor[Any], target: TargetResult) -> Any:
    return next(beam for beam in assessor.case.targets if beam.name == target.name)


def _fixed(assessor: Assessor[Any], stated: Beam) -> set[str]:
    """Temperatures that were entered for a target hold only for its own section and protection."""
    case = assessor.case
    fixed = set(assessor.beam_type.advice.rows.fixed_by_temperatures(case, stated))
    if any(same_name(row.beam, stated.name) for row in case.tables.of(TEMPERATURES)):
        fixed |= {"section", *_SIZES, *_IF_PRESENT}
    return fixed


def _typed(value: Any) -> str:
    return "" if value is None else "; ".join(map(as_text, value if isinstance(value, tuple) else (value,)))


def _otherwise(stated: Beam, beam: Beam, name: str) -> str:
    if name in ("classification", *_LOADS):
        return ""
    return "as tested" if getattr(stated, name) is not None else shown(beam, name)


def _asks_no_more(tried: TargetResult, target: TargetResult) -> bool:
    """Whether the class is no longer and each load no greater. A beam with no load stands for its greatest."""
    if class_minutes(tried.target_classification) > class_minutes(target.target_classification):
        return False
    judged, asked = (_demand(result) for result in (target, tried))
    return bool(judged) and asked.keys() == judged.keys() and all(at_most(asked[name], judged[name]) for name in asked)


def _demand(result: TargetResult) -> dict[str, float]:
    greatest, applied = (
        {load[0]: value for load in LOADS if (value := getattr(result, load[index])) is not None} for index in (2, 3)
    )
    return applied or greatest
