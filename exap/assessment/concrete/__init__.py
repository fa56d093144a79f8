"""Reinforced and prestressed concrete beams: EN 15080-8 Annex E, and the isotherm method for what that leaves out."""

from exap.assessment.concrete.advice import ADVICE
from exap.assessment.concrete.bars import target_with_bars
from exap.assessment.concrete.comparison import ConcreteComparer
from exap.assessment.concrete.conditions import hotter_steel
from exap.assessment.concrete.description import describe
from exap.assessment.concrete.inputs import BARS, ISOTHERM, SIMPLE_RULES, ConcreteBeam
from exap.assessment.concrete.methods.simple_rules import SimpleRules
from exap.assessment.core.case import Case, Target
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType, Model
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.remedies import UseMethod


def _choose(case: Case[ConcreteBeam], target: Target[ConcreteBeam]) -> tuple[str, ...]:
    """The simple rules come first, unless they could only ask whether the steel is hotter than in each test."""
    target = target_with_bars(case, target)
    doubts = (hotter_steel(case, target, test) for test in target.tests)
    if all(any(finding.offers(UseMethod) for finding in found) for found in doubts):
        return ISOTHERM, SIMPLE_RULES
    return SIMPLE_RULES, ISOTHERM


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
