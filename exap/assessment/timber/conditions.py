"""What every timber method checks besides the moment: range, bracing and the timber itself."""

from collections.abc import Sequence

from exap.assessment.core.case import Target, by_test, distinct, names, shown
from exap.assessment.rules.failure_modes import FAILURE_MODE, failed_in_bending
from exap.assessment.rules.strengths import CLAUSE as STRENGTHS
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import CLADDING_FIELDS, TimberBeam
from exap.assessment.timber.scope import Scope
from exap.assessment.timber.specimens import Specimen
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Finding, Reading, met, needs_judgement, not_met
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work

SIZE = EN_15080_8.clause("C.2.2")
TIMBER = EN_15080_8.clause("5.5.4")
DEPTH_FACTOR_READING = Reading(
    eq.depth_factor.clause,
    "(C.3) is garbled in print. It is read as the lesser of 1.2 and the ratio of the depths to the power 0.1, each "
    "depth taken as at most 600 mm, and for glulam only (EN 1995-1-1 3.3).",
)


def covers(case: Scope, strength: str, size: str) -> dict[str, str]:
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
    if case.adds_cladding or (case.beam.clad and not any(test.clad for test in case.target.tests)):
        covered |= dict.fromkeys(CLADDING_FIELDS, "C.3")
    elif not any(test.clad for test in case.tests):
        covered |= dict.fromkeys(CLADDING_FIELDS, "As the tests that are used")
    return covered


def no_strength(case: Scope) -> Finding | None:
    """4.4.3: a target whose mean strength is unknown cannot be assessed."""
    if case.strength is not None or (case.beam.cold_capacity is not None and not case.beam.rectangular):
        return None
    timber = case.beam.strength_class or f"this {case.beam.timber_type or 'timber'}"
    return not_met(
        STRENGTHS,
        "mean strength",
        f"Table 1 gives no mean strength for {timber}. It needs a class or a characteristic strength, and for solid "
        "timber covers C14 to C40.",
        "The target's mean strength, entered as 'Bending strength'.",
    )


def outside_annex_c(case: Scope) -> Finding | None:
    """Why Annex C cannot assess the target, if it cannot."""
    if missing := no_strength(case):
        return missing
    if not case.tests:
        other = "; or the method 'reduced section', for a rectangular beam tested bare" * case.beam.rectangular
        text = f"Annex C does not cover the target: {case.shortfall}."
        return not_met(EN_15080_8.clause("C.1"), "range", text, f"A test of a beam like the target{other}.")
    return None


def missing_char(case: Scope, references: Sequence[Specimen]) -> Finding | None:
    """C.2.2 and C.3 rest on a char depth that was measured."""
    if any(item.char for item in references) or not (case.larger or case.adds_cladding):
        return None
    clause = SIZE if case.larger else EN_15080_8.clause("C.3")
    return not_met(
        clause,
        "char depth",
        f"{clause.number} needs the char depth at the end of a test of a rectangular beam exposed on three or four "
        f"faces, and there is none for {names(case.tests)}.",
        "The char depth of such a test, under 'Char depth' or on the Char readings or Residual outline sheet; or "
        "the method 'isotherm'.",
    )


def annex_c(work: Work, case: Scope) -> None:
    """The conditions that C.2.1 and C.2.2 set for the gains that the target claims."""
    if left_out := [test for test in case.target.tests if test not in case.tests]:
        text = f"The result rests on {names(case.tests)}, not on {names(left_out)}, a different beam."
        work.add(met(EN_15080_8.clause("C.1"), "tests used", text))
    method = "C.2.2" if case.larger else "C.2.1"
    if case.stronger or case.larger:
        work.add(*failed_in_bending(case.tests, method))
    if case.larger and not case.beam.standard_fire:
        work.add(
            needs_judgement(
                SIZE,
                "zero-strength layer",
                f"The 7 mm layer of (C.6) is for the standard fire, not the {case.beam.fire_curve} curve of the tests.",
                "Justify the layer for this curve.",
            )
        )
    bracing(work, case.beam, case.tests, "C.2.2" * case.larger, case.stronger)
    timber(work, case.target, case.tests)


def bracing(work: Work, beam: TimberBeam, tests: Sequence[TimberBeam], needed_by: str, stronger: bool = False) -> None:
    """4.2.3: lateral torsional buckling. `needed_by` names the method, if it is for braced beams only."""
    clause = SIZE if needed_by == "C.2.2" else FAILURE_MODE
    topic, braced = "laterally restrained", beam.laterally_restrained
    stiffness = distinct(tests, "stiffness")
    demands = {
        "is stronger, and so carries more load": stronger,
        "has a longer span": any(beam.span and not at_most(beam.span, test.span or 0) for test in tests),
        "is less stiff": bool(beam.stiffness and not at_most(max(stiffness, default=float("inf")), beam.stiffness)),
    }
    demand = " and ".join(text for text, applies in demands.items() if applies)
    justify = "Justify that it does not buckle sideways as it chars, or enter 'Laterally restrained' if it is braced."
    if braced:
        work.add(met(clause, topic, "The beam is braced, so lateral torsional buckling is not a new mode of failure."))
        work.assume("The bracing lasts as long as the beam.", "A charred section is far more slender than it was.")
    elif braced is False and (needed_by or any(test.laterally_restrained for test in tests)):
        why = f"{needed_by} is for braced beams" if needed_by else "The tests were braced"
        text = f"{why}, and the target is not braced, so it may fail by lateral torsional buckling."
        work.add(not_met(clause, topic, text, "Bracing, or a test of this beam without it."))
    elif braced is False and not distinct(tests, "laterally_restrained"):
        work.add(needs_judgement(clause, topic, "The target is not braced, and the tests may have been.", justify))
    elif needed_by:
        work.add(needs_judgement(clause, topic, f"{needed_by} is for braced beams, and no bracing is stated.", justify))
    elif demand:
        work.add(needs_judgement(clause, topic, f"The target is not stated to be braced, and it {demand}.", justify))


def timber(work: Work, target: Target[TimberBeam], tests: Sequence[TimberBeam], models_density: bool = False) -> None:
    """5.5.4: changes to the timber that may make it char faster than was measured."""
    stated, remedy = target.stated, "Justify that the target's timber chars no faster, or enter its charring rate."
    if stated.charring_rate is not None:
        return
    if len(distinct((*tests, target.beam), "timber_type")) > 1:
        text = f"The target is {target.beam.timber_type}, against {by_test(tests, 'timber_type')} in the tests."
        work.add(needs_judgement(TIMBER, "timber type", text, remedy))
    elif any(test.grade and test.grade.hardwood for test in tests) and stated.grade and not stated.grade.hardwood:
        work.add(needs_judgement(TIMBER, "timber type", "The target is softwood, and the tests hardwood.", remedy))
    if stated.density is not None and not models_density:
        tested = [test.density or (test.grade.density if test.grade else None) for test in tests]
        least = min(filter(None, tested), default=None)
        if least is None or not at_most(least, stated.density):
            against = f"{show(least, 'kg/m³')}" if least else "no stated density"
            text = f"The target's density is {shown(stated, 'density')}, against {against} in the tests."
            work.add(needs_judgement(TIMBER, "density", text, remedy))
