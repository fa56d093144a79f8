"""Clause 5: each parameter as tested and as assessed, and what covers any change."""

from collections.abc import Iterator, Mapping, Sequence

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Target, by_test, distinct, shown
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.loads import LOAD_FIELDS
from exap.assessment.core.results import Change
from exap.assessment.core.topics import ParameterTopic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Finding, Status
from exap.calculation.parameters import parameters
from exap.calculation.remedies import Justify

# A target that differs in these is refused under 4.1, which is more than a judgement can answer.
_SCENARIO = ("fire_curve", "support")


def _differs(target: Target[B], name: str) -> bool:
    return target.changed(name) or len(distinct(target.tests, name)) > 1


def _fields(target: Target[B]) -> list[str]:
    declared = parameters(type(target.beam))
    return sorted((name for name, item in declared.items() if item.clause), key=lambda name: declared[name].clause)


def uncovered(target: Target[B], covers: Mapping[str, str]) -> Iterator[Finding]:
    """A finding for each change, and each difference between the tests, that the method does not cover."""
    for name in _fields(target):
        if name in covers or name in LOAD_FIELDS or name in _SCENARIO or not _differs(target, name):
            continue
        parameter = parameters(type(target.beam))[name]
        tested = by_test(target.tests, name) or "not stated"
        if target.changed(name):
            text = f"'{parameter.label}' is {shown(target.stated, name)}, against {tested} in the tests."
        else:
            text = f"The tests differ in '{parameter.label}' ({tested})."
        yield needs_judgement(
            EN_15080_8.clause(parameter.clause),
            ParameterTopic.of(target.beam, name),
            f"{text} The method does not take this into account.",
            Justify("that the difference does not reduce the fire resistance"),
        )


def compare(
    target: Target[B], covers: Mapping[str, str], findings: Sequence[Finding], beam: Beam | None = None
) -> tuple[Change, ...]:
    """The table of tested against assessed values, once the judgements have been applied to `findings`."""
    rows = []
    for name in _fields(target):
        parameter = parameters(type(target.beam))[name]
        tested, assessed = by_test(target.tests, name), shown(beam or target.beam, name)
        set_aside = not assessed and bool(shown(target.beam, name))
        if name in LOAD_FIELDS and not (tested or assessed):
            continue
        if tested and not assessed and parameter.clause == "5.3" and not parameter.inherited:
            assessed = "see the calculation" if target.stated.loaded else "the greatest allowed"
        elif tested and not assessed and parameter.inherited:
            assessed = "see the calculation" if set_aside else "as tested"
        changed = set_aside or _differs(target, name) or (not parameter.inherited and bool(tested))
        how = covers.get(name, "Compared with the resistance" if name in LOAD_FIELDS else "")
        for finding in findings:
            if finding.topic == parameter.label.lower() and (finding.status is not Status.MET or finding.judgement):
                outcome = "judgement given" if finding.judgement else finding.status.replace("_", " ")
                how = f"{how or 'No rule or model'}: {outcome}"
                break
        covered_by = (how or "Not assessed") if changed else ""
        rows.append(Change(parameter.clause, parameter.label, tested, assessed, changed, covered_by))
    return tuple(rows)
