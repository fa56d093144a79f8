"""Assessors for cases that a study supposes, and the adviser of each method."""

from exap.assessment.core.advice import Adviser
from exap.assessment.core.case import B, Case
from exap.assessment.core.model import Model
from exap.assessment.engine import Assessor


def supposing(assessor: Assessor[B], case: Case[B], models: dict[str, Model[B]] | None = None) -> Assessor[B]:
    """An assessor of a changed case, which starts from these fitted `models`. Logs are not reviewed again."""
    other = Assessor(assessor.beam_type, case, assessor.logs)
    other.models = {} if models is None else models
    return other


def adviser_of(assessor: Assessor[B], method: str) -> Adviser[B]:
    adviser = assessor.beam_type.advice.of(method)
    return adviser(assessor.case, assessor.model(method), lambda case: supposing(assessor, case).model(method))
