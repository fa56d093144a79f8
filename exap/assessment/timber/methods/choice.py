"""Which methods suit a timber target that names none, in the order in which they are tried."""

from exap.assessment.core.case import Case, Target
from exap.assessment.core.classes import class_reached
from exap.assessment.timber.char_depth import has_char
from exap.assessment.timber.charring_rate import is_lighter
from exap.assessment.timber.inputs import EXPONENTIAL, ISOTHERM, REDUCED_SECTION, SCALING, TimberBeam
from exap.assessment.timber.scope import scope_of
from exap.assessment.timber.specimens import unfit


def choose(case: Case[TimberBeam], target: Target[TimberBeam]) -> tuple[str, ...]:
    scope = scope_of(target)
    fit = [test for test in target.tests if not unfit(test)] if scope.beam.rectangular else []
    measured = [test for test in fit if has_char(test, case.tables)]
    # Where no char was measured, the isotherm stands in for it.
    by_section = ISOTHERM if fit and not measured else REDUCED_SECTION
    if not scope.tests:
        bare = scope.beam.rectangular and any(test.rectangular and test.bare for test in target.tests)
        return (by_section if bare else EXPONENTIAL,)

    # Less time is combined with another gain only where the target asks for a lower class than was tested.
    tested = class_reached(min(test.fire_resistance for test in scope.tests)) or 0
    annex_c = SCALING if scope.gains and target.minutes >= tested else EXPONENTIAL
    if measured and any(is_lighter(scope.beam, test) for test in scope.tests):
        return REDUCED_SECTION, annex_c
    # More time may come from a larger beam that lasted longer, or from a cladding over char that Annex C lacks.
    longer = any(test.fire_resistance > scope.longest for test in measured or fit)
    lacks_char = scope.adds_cladding and fit and not any(test in measured for test in scope.tests)
    return (annex_c, by_section) if longer or lacks_char else (annex_c,)
