"""The conditions of E.2 and E.3 that do not depend on the load: a target against one test."""

from collections.abc import Iterator

from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import Evidence, Section
from exap.assessment.concrete.tabulated import TABLE_5_5
from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.core.loads import SIMPLY_SUPPORTED
from exap.calculation.clauses import EN_15080_8, Clause
from exap.calculation.findings import Assumption, Finding, met, needs_judgement, not_met
from exap.calculation.numbers import at_most, same, show

MODES, BENDING_RULE, SHEAR_RULE, MATERIALS, RESTRAINT = (
    EN_15080_8.clause(number) for number in ("E.2", "E.3.2.1", "E.3.2.2", "E.3.3", "E.3.4")
)
_DETAILED = "or the method 'isotherm', which analyses the target"
_RESTRAINT_ORDER = (None, "none", "partial", "full")
HELD_AT_BOTH_ENDS = ("continuous", "fixed")


def conditions(target: Section, tested: Section) -> Iterator[Finding | Assumption]:
    yield from _sizes(target, tested)
    yield concrete_class(target, tested)
    yield from _same_kind("aggregate", target.aggregate, tested.aggregate)
    yield from _same_kind("reinforcement type", target.beam.reinforcement_type, tested.beam.reinforcement_type)
    yield from restraint(target.beam, tested.beam)
    yield from _failure_mode(tested.beam)


def _not_less(clause: Clause, what: str, value: float | None, tested: float | None) -> Iterator[Finding]:
    if value is None:
        return
    text = f"The {what}, {show(value, 'mm', 6)},"
    if tested is None:
        yield needs_judgement(
            clause,
            what,
            f"{text} must not be less than tested, and the test's is not stated.",
            "Enter it for the test.",
        )
    elif at_most(tested, value):
        yield met(clause, what, f"{text} is not less than the {show(tested, 'mm', 6)} tested.")
    else:
        yield not_met(
            clause,
            what,
            f"{text} is less than the {show(tested, 'mm', 6)} tested, so the steel would be hotter.",
            f"At least {show(tested, 'mm', 6)}, a test with the smaller {what}, {_DETAILED}.",
        )


def _least_depth(target: Section, tested: Section) -> float:
    """With the top unheated, the depth hardly affects the steel until it is under the least width of Table 5.5."""
    least = min(tested.depth, tested.width)
    periods = [period for period in TABLE_5_5 if at_most(period, tested.beam.fire_resistance)]
    return least if target.beam.exposed_faces == 4 else min(least, TABLE_5_5[max(periods, default=30)][0][0][0])


def _sizes(target: Section, tested: Section) -> Iterator[Finding | Assumption]:
    beam, test = target.beam, tested.beam
    yield from _not_less(BENDING_RULE, "width", target.width, tested.width)
    if target.web < target.width or tested.web < tested.width:
        yield from _not_less(BENDING_RULE, "web width", target.web, tested.web)
    yield from _not_less(BENDING_RULE, "axis distance", target.axis, tested.axis)
    yield from _not_less(BENDING_RULE, "side axis distance", beam.side_axis_distance, test.side_axis_distance)
    yield from _not_less(SHEAR_RULE, "stirrup axis distance", beam.stirrup_axis_distance, test.stirrup_axis_distance)
    if beam.stirrup_axis_distance is None:
        yield Assumption(
            "The stirrups lie no nearer to the fire than in the test.", "Their axis distance is not stated."
        )
    if not at_most(least := _least_depth(target, tested), target.depth):
        yield needs_judgement(
            BENDING_RULE,
            "depth",
            f"The depth, {show(target.depth, 'mm')}, is less than tested and under {show(least, 'mm')}, so the "
            "section may heat faster.",
            "Justify that the steel and the compression zone are no hotter than in the test.",
        )
    faces, tested_faces = beam.exposed_faces, test.exposed_faces
    if faces is not None and tested_faces is not None and faces > tested_faces:
        yield not_met(
            EN_15080_8.clause("4.3"),
            "exposed faces",
            f"The target is heated on {faces} faces and the test was on {tested_faces}, which no simple rule covers.",
            f"A test heated on {faces} faces, {_DETAILED}.",
        )


def concrete_class(target: Section, tested: Section) -> Finding:
    topic, name = "concrete class", target.beam.concrete_class
    kinds = {section.beam.concrete.kind for section in (target, tested) if section.beam.concrete}
    if len(kinds) > 1:
        text = f"Of {name} and the tested {tested.beam.concrete_class}, one is lightweight and the other is not."
        return not_met(MATERIALS, topic, text, f"A test on {name}.")
    if same(target.f_ck, tested.f_ck):
        return met(MATERIALS, topic, f"The concrete, {name}, is of the strength tested.")
    if target.f_ck <= NORMAL_STRENGTH:
        text = f"{name} is a normal strength concrete, for which the test on {tested.beam.concrete_class} holds."
        return met(MATERIALS, topic, text)
    return not_met(
        MATERIALS,
        topic,
        f"{name} is above C50/60, and the test was on {tested.beam.concrete_class}.",
        f"A class up to C50/60, or a test on {name}.",
    )


def _same_kind(what: str, value: str | None, tested: str | None) -> Iterator[Finding | Assumption]:
    if value is None and tested != "lightweight":
        yield Assumption(f"The {what} is as tested.", "It is not stated.")
    elif value == tested:
        yield met(MATERIALS, what, f"The {what}, {value}, is as tested.")
    elif tested is None and value != "lightweight" and not (value or "").startswith("prestressing"):
        yield needs_judgement(
            MATERIALS,
            what,
            f"The {what}, {value}, must be as tested, and the test's is not stated.",
            "Enter it for the test.",
        )
    else:
        yield not_met(
            MATERIALS,
            what,
            f"The {what} is {value or 'not stated'}, but the test's was {tested or 'not stated as such'}.",
            f"A test with this {what}, {_DETAILED}.",
        )


def restraint(beam: ConcreteBeam, test: ConcreteBeam) -> Iterator[Finding | Assumption]:
    def degree(of: ConcreteBeam, name: str) -> int:
        return max(_RESTRAINT_ORDER.index(getattr(of, name)), 1)

    gained = []
    for name in ("axial_restraint", "rotational_restraint"):
        label = beam.label(name).lower()
        if getattr(beam, name) is not None and degree(beam, name) < degree(test, name):
            yield not_met(
                RESTRAINT,
                label,
                f"The test had more {label} ({getattr(test, name)}) than the target ({getattr(beam, name)}), and "
                "restraint increases fire resistance.",
                f"A test with no more {label} than the target has.",
            )
        elif degree(beam, name) > degree(test, name):
            gained.append(label)
    if test.simply_supported and beam.support in HELD_AT_BOTH_ENDS:
        gained.append(f"{beam.support} supports")
        yield Assumption(
            f"The target's moment is that of the same load on a {SIMPLY_SUPPORTED} span. Its shear is the greatest "
            "in the beam.",
            "E.3.4 takes the simply supported result as safe, and gives no credit for moments at the supports.",
        )
    if gained:
        yield met(RESTRAINT, "restraint", f"A less restrained test is on the safe side for {' and '.join(gained)}.")
    moved = (
        degree(beam, "axial_restraint") > degree(test, "axial_restraint")
        or beam.restraint_level != test.restraint_level
    )
    if beam.restraint_level == "above centroid" and moved:
        yield not_met(
            RESTRAINT,
            "axial restraint level",
            "The axial restraint acts above the centroid, where it can reduce fire resistance.",
            "Restraint at or below the centroid, or a test restrained as the target is.",
        )
    elif degree(test, "axial_restraint") > 1 and beam.restraint_level != test.restraint_level:
        yield needs_judgement(
            RESTRAINT,
            "axial restraint level",
            "The test was axially restrained, and the target's restraint acts at another level.",
            "Justify that it helps the beam no less than in the test.",
        )
    elif moved and beam.restraint_level is None:
        yield needs_judgement(
            RESTRAINT,
            "axial restraint level",
            "Axial restraint above the centroid can reduce fire resistance, and its level is not stated.",
            "Enter 'Axial restraint level', or justify that the restraint is not above the centroid.",
        )


def _failure_mode(test: ConcreteBeam) -> Iterator[Finding | Assumption]:
    if test.failure_mode not in (BENDING, STOPPED):
        how = f"failed by {test.failure_mode}" if test.failure_mode else "has no failure mode stated"
        yield needs_judgement(
            MODES,
            "failure mode",
            f"{test.name} {how}. The simple rules rule out a change of mode only after a failure in bending.",
            "Justify that the target fails no earlier in this mode." if test.failure_mode else "Enter 'Failure mode'.",
        )
        return
    how = "failed by tension in bending" if test.failure_mode == BENDING else "was stopped before failure"
    yield met(MODES, "failure mode", f"{test.name} {how}, so it did not fail earlier in shear or at an anchorage.")
    if test.prestressed:
        yield Assumption(
            "The anchorage zones have stirrups, as in the test.", "They prevent anchorage failure (E.2 d)."
        )


def stirrups_covered(section: Section, evidence: Evidence, shear: float) -> bool:
    """Whether both beams state their stirrups, and the target's are no more highly stressed."""
    beam, test = section.beam, evidence.test
    if not (beam.stirrup_area and beam.stirrup_spacing and test.stirrup_area and test.stirrup_spacing):
        return False
    stress = shear * beam.stirrup_spacing / (beam.stirrup_area * section.z)
    return at_most(stress, evidence.shear * test.stirrup_spacing / (test.stirrup_area * evidence.section.z))
