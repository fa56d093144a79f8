"""What every timber method checks besides the moment: range, bracing and the timber itself."""

from collections.abc import Sequence

from exap.assessment.core.case import Target, by_test, distinct, names, shown
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.strengths import CLAUSE as STRENGTHS
from exap.assessment.timber import equations as eq
from exap.assessment.timber.failure_modes import bracing
from exap.assessment.timber.inputs import CLADDING_FIELDS, ISOTHERM, REDUCED_SECTION, TimberBeam
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.specimens import Specimen
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Finding, Reading
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, UseMethod
from exap.calculation.steps import Work

SIZE = EN_15080_8.clause("C.2.2")
TIMBER = EN_15080_8.clause("5.5.4")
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
        "stiffness": "No effect on a braced beam",
        "laterally_restrained": "Bracing is checked",
        "construction": "Compared with the tests",
    }
    if scope.adds_cladding or (scope.beam.clad and not any(test.clad for test in scope.target.tests)):
        covered |= dict.fromkeys(CLADDING_FIELDS, "C.3")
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
        other = [UseMethod(REDUCED_SECTION, "for a rectangular beam tested bare")] if scope.beam.rectangular else []
        text = f"Annex C does not cover the target: {scope.shortfall}."
        return not_met(EN_15080_8.clause("C.1"), Topic.RANGE, text, NewTest("of a beam like the target"), *other)
    return None


def missing_char(scope: Scope, specimens: Sequence[Specimen]) -> Finding | None:
    """C.2.2 and C.3 rest on a char depth that was measured."""
    if any(item.char for item in specimens) or not (scope.larger or scope.adds_cladding):
        return None
    clause = SIZE if scope.larger else EN_15080_8.clause("C.3")
    return not_met(
        clause,
        Topic.CHAR_DEPTH,
        f"{clause.number} needs the char depth at the end of a test of a rectangular beam exposed on three or four "
        f"faces, and there is none for {names(scope.tests)}.",
        Enter("Tests", ("Char depth",), "for such a test"),
        UseMethod(ISOTHERM),
    )


def annex_c(work: Work, scope: Scope) -> None:
    """The conditions that C.2.1 and C.2.2 set for the gains that the target claims."""
    if left_out := [test for test in scope.target.tests if test not in scope.tests]:
        text = f"The result rests on {names(scope.tests)}, not on {names(left_out)}, a different beam."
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
    bracing(work, scope.beam, scope.tests, "C.2.2" * scope.larger, scope.stronger)
    timber(work, scope.target, scope.tests)


def timber(work: Work, target: Target[TimberBeam], tests: Sequence[TimberBeam], models_density: bool = False) -> None:
    """5.5.4: changes to the timber that may make it char faster than was measured."""
    stated = target.stated
    remedies = Enter("Targets", ("Notional charring rate",)), Justify("that the target's timber chars no faster")
    if stated.charring_rate is not None:
        return
    if len(distinct((*tests, target.beam), "timber_type")) > 1:
        text = f"The target is {target.beam.timber_type}, against {by_test(tests, 'timber_type')} in the tests."
        work.add(needs_judgement(TIMBER, Topic.TIMBER_TYPE, text, *remedies))
    elif any(test.grade and test.grade.hardwood for test in tests) and stated.grade and not stated.grade.hardwood:
        work.add(
            needs_judgement(TIMBER, Topic.TIMBER_TYPE, "The target is softwood, and the tests hardwood.", *remedies)
        )
    if stated.density is not None and not models_density:
        tested = [test.density or (test.grade.density if test.grade else None) for test in tests]
        least = min(filter(None, tested), default=None)
        if least is None or not at_most(least, stated.density):
            against = f"{show(least, 'kg/m³')}" if least else "no stated density"
            text = f"The target's density is {shown(stated, 'density')}, against {against} in the tests."
            work.add(needs_judgement(TIMBER, Topic.DENSITY, text, *remedies))
