"""Reinforced and prestressed concrete beams: EN 15080-8 Annex E, and the isotherm method for what that leaves out."""

from exap.assessment.concrete.advice import ADVICE
from exap.assessment.concrete.comparison import ConcreteComparer
from exap.assessment.concrete.description import describe
from exap.assessment.concrete.inputs import BARS, ISOTHERM, SIMPLE_RULES, ConcreteBeam
from exap.assessment.concrete.methods.simple_rules import SimpleRules
from exap.assessment.core.case import Case, Target
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType, Model
from exap.assessment.core.temperatures import TEMPERATURES


def _choose(case: Case[ConcreteBeam], target: Target[ConcreteBeam]) -> str:
    return SIMPLE_RULES


def _isotherm(case: Case[ConcreteBeam]) -> Model[ConcreteBeam]:
    from exap.assessment.concrete.methods.isotherm.model import IsothermMethod

    return IsothermMethod(case)


BEAM_TYPE = BeamType(
    "concrete",
    ConcreteBeam,
    {SIMPLE_RULES: SimpleRules, ISOTHERM: _isotherm},
    _choose,
    (BARS, TEMPERATURES, *SHEETS),
    comparer=ConcreteComparer,
    describe=describe,
    advice=ADVICE,
)
