"""What every timber method checks besides the modes of failure: its range, the shape and the timber itself."""

from collections.abc import Sequence

from exap.assessment.core.case import by_test, distinct, names, shown
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.topics import ParameterTopic, Topic
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.strengths import CLAUSE as STRENGTHS
from exap.assessment.timber import equations as eq
from exap.assessment.timber.charring_rate import CLAUSE as TIMBER
from exap.assessment.timber.charring_rate import is_lighter
from exap.assessment.timber.inputs import CLADDING_FIELDS, REDUCED_SECTION, TimberBeam
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.specimens import TimberSpecimen, unfit
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Condition, Finding, Reading
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Remedy, UseMethod
from exap.calculation.steps import Work
from exap.materials.timber import LEAST_DENSITY

SIZE = EN_15080_8.clause("C.2.2")
_DENSE_SPECIMEN = 1.1  # Times the target's mean density: more than the scatter within a class.
_NO_FASTER = Justify("that the target's timber chars no faster than is taken")
DEPTH_FACTOR_READING = Reading(
    eq.depth_factor.clause,
    "(C.3) is garbled in print. It is read as the lesser of 1.2 and the ratio of the depths to the power 0.1, each "
    "depth taken as at most 600 mm, and for glulam only (EN 1995-1-1 3.3).",
)


def covers(scope: Scope, strength: str, size: str) -> dict[str, str]:
    """The clause 5 parameters that the methods take into account. `strength` and `size` say how this one does."""
    covered = {
        **dict.fromkeys(("strength_class", "characteristic_strength", "bending_strength"), strength),
        **dict.fromkeys(("width", "depth", "exposed_faces", "section_modulus", "cold_capacity"), size),
        **dict.fromkeys(("span", "load_distribution"), "Moment and shear are checked"),
        **dict.fromkeys(("timber_type", "density", "charring_rate"), "Compared for its charring"),
        "shear_strength": "Shear is checked",
        "stiffness": "Lateral buckling is checked",
        "laterally_restrained": "Bracing is checked",
        "construction": "Compared with the tests",
    }
    if scope.adds_cladding or (scope.beam.clad and not any(test.clad for test in scope.target.tests)):
        covered |= dict.fromkeys(CLADDING_FIELDS, "C.3")
        if scope.beam.protection_thickness is None and not recorded(scope.beam.protection):
            covered["protection"] = "The cladding is the protection"
    elif not any(test.clad for test in scope.tests):
        covered |= dict.fromkeys(CLADDING_FIELDS, "As the tests that are used")
    return covered


def no_strength(scope: Scope) -> Finding | None:
    """4.4.3: a target whose mean strength is unknown cannot be assessed."""
    if scope.strength is not None or (scope.beam.cold_capacity is not None and not scope.beam.rectangular):
        return None
    timber = scope.beam.strength_class or f"this {scope.beam.timber_type or 'timber'}"
    return not_met(
        STRENGTHS,
        Topic.MEAN_STRENGTH,
        f"Table 1 gives no mean strength for {timber}. It needs a class or a characteristic strength, and for solid "
        "timber covers C14 to C40.",
        Enter("Targets", ("Bending strength",), "with the mean"),
    )


def outside_annex_c(scope: Scope) -> Finding | None:
    """Why Annex C cannot assess the target, if it cannot."""
    if missing := no_strength(scope):
        return missing
    if not scope.tests:
        other = _by_section(scope)
        text = f"Annex C does not cover the target: {scope.shortfall}."
        return not_met(EN_15080_8.clause("C.1"), Topic.RANGE, text, NewTest("of a beam like the target"), *other)
    return None


def _by_section(scope: Scope) -> list[Remedy]:
    usable = scope.beam.rectangular and not all(map(unfit, scope.target.tests))
    return [UseMethod(REDUCED_SECTION, "with a measured char depth")] if usable else []


def missing_char(scope: Scope, specimens: Sequence[TimberSpecimen]) -> Finding | None:
    """C.3 gives more time only from a char depth that was measured."""
    longest = max(item.minutes for item in specimens)
    if not scope.adds_cladding or any(item.char for item in specimens) or at_most(scope.minutes, longest):
        return None
    text = f"C.3 needs the char depth at the end of a test, and there is none for {names(scope.tests)}."
    remedy: Remedy = NewTest("of a rectangular beam exposed on three or four faces, with its char depth recorded")
    if open_to := [test for test in scope.tests if test.faces >= 3]:
        remedy = Enter("Tests", ("Char depth",), f"for {names(open_to)}")
    return not_met(EN_15080_8.clause("C.3"), Topic.CHAR_DEPTH, text, remedy)


def annex_c(work: Work, scope: Scope) -> None:
    """The conditions that C.2.1 and C.2.2 set for the gains that the target claims."""
    if left_out := [test for test in scope.target.tests if test not in scope.tests]:
        text = f"The result rests on {names(scope.tests)}, and not on {names(left_out)}."
        work.add(met(EN_15080_8.clause("C.1"), Topic.TESTS_USED, text))
    method = "C.2.2" if scope.larger else "C.2.1"
    if scope.stronger or scope.larger:
        work.add(*failed_in_bending(scope.tests, method))
    if scope.larger and not scope.beam.standard_fire:
        work.add(
            needs_judgement(
                SIZE,
                Topic.ZERO_STRENGTH_LAYER,
                f"The 7 mm layer of (C.6) is for the standard fire, not the tested {scope.beam.fire_curve} curve.",
                Justify("the layer for this curve"),
            )
        )
    timber(work, scope, scope.tests)
    if scope.beam.charring_rate is not None:
        return
    if lighter := [test for test in scope.tests if is_lighter(scope.beam, test)]:
        text = f"The target's timber is lighter than that of {names(lighter)}, and Annex C takes it to char no faster."
        work.add(needs_judgement(TIMBER, Topic.DENSITY, text, *_by_section(scope), _NO_FASTER))
        return
    measured = min(distinct(scope.tests, "density"), default=0)
    if (mean := scope.beam.mean_density) and measured > _DENSE_SPECIMEN * mean:
        reason = (
            f"The tested timber was well above the {show(mean, 'kg/m³')} of the class, and dense timber chars slowly."
        )
        work.add(Condition(f"The timber has a mean density of about {show(measured, 'kg/m³')}, as tested.", reason))


def timber(work: Work, scope: Scope, tests: Sequence[TimberBeam]) -> None:
    """What no method models: a shape that may not be a rectangle, another type of timber, or very light timber."""
    stated, beam = scope.target.stated, scope.beam
    for one in (*tests, stated):
        if one.shape_unclear and one.rectangular:
            text = f"The shape of {one.name} is given as “{one.shape}”, and it is taken as a solid rectangle."
            remedies = Enter(one.sheet, ("Construction",), f"for {one.name}"), Justify("that it is one")
            work.add(needs_judgement(EN_15080_8.clause("5.4"), ParameterTopic.of(one, "construction"), text, *remedies))
    if stated.charring_rate is not None:
        return
    own_rate = Enter("Targets", ("Notional charring rate",), f"for {stated.name}")
    if len(distinct((*tests, beam), "timber_type")) > 1:
        text = f"The target is {beam.timber_type}, against {by_test(tests, 'timber_type')} in the tests."
        work.add(needs_judgement(TIMBER, Topic.TIMBER_TYPE, text, own_rate, _NO_FASTER))
    elif any(test.grade and test.grade.hardwood for test in tests) and stated.grade and not stated.grade.hardwood:
        text = "The target is softwood, and the tests hardwood."
        work.add(needs_judgement(TIMBER, Topic.TIMBER_TYPE, text, own_rate, _NO_FASTER))
    least = LEAST_DENSITY[beam.timber_type or "solid timber"]
    if beam.density and beam.density < least and any(is_lighter(beam, test) for test in tests):
        text = f"The density, {shown(beam, 'density')}, is below the {least:g} kg/m³ that EN 1995-1-2 Table 3.1 covers."
        work.add(needs_judgement(TIMBER, Topic.DENSITY, text, own_rate, _NO_FASTER))
