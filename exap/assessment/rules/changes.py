"""Clause 5: each parameter as tested and as assessed, and what covers any change."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from exap.assessment.core.beams import FEATURES, Beam
from exap.assessment.core.case import B, Target, by_test, distinct, near, shown
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.loads import LOAD_FIELDS
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.results import Change
from exap.assessment.core.topics import ParameterTopic
from exap.assessment.rules.scenario import USUAL
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition, Finding, Status
from exap.calculation.parameters import parameters
from exap.calculation.remedies import Justify, listed

_FEATURES = {
    "exposed_faces": "heated faces",
    "laterally_restrained": "bracing",
    "axial_restraint": "axial restraint",
    "rotational_restraint": "end restraint",
    "openings": "openings",
    "connections": "connections",
}


def _differs(target: Target[B], name: str) -> bool:
    return target.changed(name) or _tests_differ(target, name)


def _tests_differ(target: Target[B], name: str) -> bool:
    values = distinct(target.tests, name)
    return any(not near(first, second) for first, second in combinations(values, 2))


def clause_fields(beam: Beam) -> list[str]:
    """The parameters of clause 5, in its order."""
    declared = parameters(type(beam))
    return sorted((name for name, item in declared.items() if item.clause), key=lambda name: declared[name].clause)


def _plainly_safer(name: str, value: Any, tested: Any) -> bool:
    """4.2.2: the closed list of changes that need no judgement. Thicker protection is not among them (A.1.2)."""
    match name:
        case "exposed_faces":
            return tested is not None and value < tested
        case "laterally_restrained":
            return bool(value)
        case "openings" | "connections":
            return not recorded(value)
    return False


def differs(stated: Beam, test: Beam, name: str) -> bool:
    """Whether a target states a value that is neither the test's, nor within 1 % of it, nor plainly safer."""
    value, tested = getattr(stated, name), getattr(test, name)
    if value is None:
        return any(getattr(stated, flag) and not _has(test, name) for flag, of in FEATURES.items() if of == name)
    if name == "protection" and not (stated.protected and test.protected):
        return stated.protected != test.protected
    if tested is None and (value == USUAL.get(name) or (isinstance(value, str) and not recorded(value))):
        return False
    return not (near(value, tested) or _plainly_safer(name, value, tested))


def _has(beam: Beam, feature: str) -> bool:
    return {"protection": beam.protected, "openings": beam.has_openings, "connections": beam.has_connections}[feature]


def uncovered(target: Target[B], covers: Mapping[str, str]) -> Iterator[Finding]:
    """A finding for each change, and each difference between the tests, that the method does not cover."""
    stated = target.stated
    for name in clause_fields(stated):
        if name in covers or name in LOAD_FIELDS or name in USUAL:
            continue
        parameter, tested = parameters(type(stated))[name], by_test(target.tests, name) or "none stated"
        if any(differs(stated, test, name) for test in target.tests):
            text = f"'{parameter.label}' is {shown(stated, name) or 'present'}, against {tested} in the tests."
        elif getattr(stated, name) is None and _tests_differ(target, name):
            text = f"The tests differ in '{parameter.label}' ({tested})."
        else:
            continue
        yield needs_judgement(
            EN_15080_8.clause(parameter.clause),
            ParameterTopic.of(stated, name),
            f"{text} The method does not take this into account.",
            Justify("that the difference does not reduce the fire resistance"),
        )


def unrecorded(target: Target[B]) -> Iterator[Condition]:
    """A feature that is recorded nowhere is as tested, and that is a condition of the result."""
    beams = (target.stated, *target.tests)
    flags = {described: flag for flag, described in FEATURES.items()}
    # Other supports, or a spring, state the restraint in another way.
    implied = {
        "rotational_restraint": not target.stated.simply_supported and target.changed("support"),
        "axial_restraint": getattr(target.stated, "axial_stiffness", None),
    }
    if missing := [
        words
        for name, words in _FEATURES.items()
        if not implied.get(name)
        and all(getattr(beam, name) is None and getattr(beam, flags.get(name, name)) is None for beam in beams)
    ]:
        yield Condition(f"The beam is as tested in its {listed(missing)}.", "The test data do not record them.")


def compare(
    target: Target[B], covers: Mapping[str, str], findings: Sequence[Finding], beam: Beam | None = None
) -> tuple[Change, ...]:
    """The table of tested against assessed values, once the judgements have been applied to `findings`.

    It has no loads, and an assessed value that the method works out for itself is empty.
    """
    rows = []
    raised = {item.topic: item for item in reversed(findings) if item.status is not Status.MET or item.judgement}
    for name in clause_fields(target.beam):
        parameter = parameters(type(target.beam))[name]
        if parameter.group == "Load" and not parameter.inherited:
            continue  # The result states the load.
        tested, assessed = by_test(target.tests, name), shown(beam or target.beam, name)
        set_aside = not assessed and bool(shown(target.beam, name))
        changed = set_aside or _differs(target, name) or (not parameter.inherited and bool(tested))
        how = covers.get(name, "")
        if finding := raised.get(parameter.label.lower()):
            outcome = "judgement given" if finding.judgement else finding.status.replace("_", " ")
            how = f"{how or 'No rule or model'}: {outcome}"
        covered_by = (how or "Not assessed") if changed else ""
        rows.append(Change(parameter.clause, parameter.label, tested, assessed, changed, covered_by))
    return tuple(rows)
