"""Timber beams: EN 15080-8 Annex C, and the reduced cross-section method for what that leaves out."""

from collections.abc import Callable

from exap.assessment.core.case import Case, Target
from exap.assessment.core.classes import class_minutes, class_reached
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType, Model
from exap.assessment.timber.advice import ADVICE
from exap.assessment.timber.char_depth import has_char
from exap.assessment.timber.comparison import TimberComparer
from exap.assessment.timber.description import describe
from exap.assessment.timber.inputs import (
    CHAR_READINGS,
    EXPONENTIAL,
    ISOTHERM,
    REDUCED_SECTION,
    RESIDUAL_OUTLINE,
    SCALING,
    TimberBeam,
)
from exap.assessment.timber.methods.exponential import Exponential
from exap.assessment.timber.methods.reduced_section import ReducedSection, unfit
from exap.assessment.timber.methods.scaling import Scaling
from exap.assessment.timber.scope import scope_of
from exap.assessment.timber.specimens import Specimens
from exap.errors import InputError

__all__ = ["BEAM_TYPE", "TimberBeam"]


def _choose(case: Case[TimberBeam], target: Target[TimberBeam]) -> str:
    if target.stated.method is not None:
        return target.stated.method
    scope = scope_of(target)
    # Where the char is needed and none was measured, the isotherm stands in for it.
    tests = scope.tests or target.tests
    needs_char = scope.beam.rectangular and (not scope.tests or scope.larger or scope.adds_cladding)
    measured = any(has_char(test, case.tables) for test in tests if scope.tests or not unfit(test))
    if needs_char and not measured and not all(map(unfit, tests)):
        return ISOTHERM
    if not scope.tests:
        calibrated = scope.beam.rectangular and any(test.rectangular and test.bare for test in target.tests)
        return REDUCED_SECTION if calibrated else EXPONENTIAL
    if not scope.gains:
        return EXPONENTIAL
    # Less time is combined with another gain only where the target asks for a lower class than was tested.
    tested = class_reached(min(test.fire_resistance for test in scope.tests)) or 0
    return EXPONENTIAL if target.minutes < tested else SCALING


def _first_method(case: Case[TimberBeam]) -> str | None:
    """The method whose chapter comes first in the report, where that is certain."""
    if not case.targets or (first := case.targets[0]).classification is None:
        return None
    try:
        return _choose(case, Target.of(first, case.tests, class_minutes(first.classification)))
    except InputError:
        return None


def _isotherm(specimens: Specimens) -> Model[TimberBeam]:
    from exap.assessment.timber.methods.isotherm import CharIsotherm

    return CharIsotherm(specimens)


def _built(
    name: str, model: Callable[[Specimens], Model[TimberBeam]]
) -> Callable[[Case[TimberBeam]], Model[TimberBeam]]:
    # The methods share one analysis of the tests, which a report need print only once.
    return lambda case: model(Specimens(case, detailed=_first_method(case) in (None, name), thermal=name == ISOTHERM))


BEAM_TYPE = BeamType(
    "timber",
    TimberBeam,
    {
        SCALING: _built(SCALING, Scaling),
        EXPONENTIAL: _built(EXPONENTIAL, Exponential),
        REDUCED_SECTION: _built(REDUCED_SECTION, ReducedSection),
        ISOTHERM: _built(ISOTHERM, _isotherm),
    },
    _choose,
    (CHAR_READINGS, RESIDUAL_OUTLINE, *SHEETS),
    advice=ADVICE,
    comparer=TimberComparer,
    describe=describe,
)
