"""Timber beams: EN 15080-8 Annex C, and the reduced cross-section method for what that leaves out."""

from exap.assessment.core.case import Case
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType, Model
from exap.assessment.timber.advice import ADVICE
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
from exap.assessment.timber.methods.choice import choose
from exap.assessment.timber.methods.exponential import Exponential
from exap.assessment.timber.methods.reduced_section import ReducedSection
from exap.assessment.timber.methods.scaling import Scaling

__all__ = ["BEAM_TYPE", "TimberBeam"]


def _isotherm(case: Case[TimberBeam]) -> Model[TimberBeam]:
    from exap.assessment.timber.methods.isotherm import CharIsotherm

    return CharIsotherm(case)


BEAM_TYPE = BeamType(
    "timber",
    TimberBeam,
    {
        SCALING: Scaling,
        EXPONENTIAL: Exponential,
        REDUCED_SECTION: ReducedSection,
        ISOTHERM: _isotherm,
    },
    choose,
    (CHAR_READINGS, RESIDUAL_OUTLINE, *SHEETS),
    advice=ADVICE,
    comparer=TimberComparer,
    describe=describe,
)
