"""The offer of a method that covers the supports or the restraint which a target's own method leaves open."""

from dataclasses import replace

from exap.assessment.core.case import B
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.core.spans import SUPPORT_FIELDS
from exap.assessment.core.topics import ParameterTopic, Topic
from exap.assessment.core.varying import attempt
from exap.assessment.engine import Assessor
from exap.calculation.findings import Finding, Status
from exap.calculation.parameters import parameters
from exap.calculation.remedies import UseMethod
from exap.studies.assessors import supposing


def with_offer(assessor: Assessor[B], stated: B, result: TargetResult) -> TargetResult:
    """The method is tried first. It is offered if it refuses nothing, for each such finding that it settles."""
    method = assessor.beam_type.advice.other_supports
    if method in (None, stated.method):
        return result
    declared = parameters(type(stated))
    topics = {Topic.HOGGING, *(ParameterTopic.of(stated, name) for name in SUPPORT_FIELDS if name in declared)}

    def left_open(found: TargetResult) -> list[Finding]:
        return [item for item in found.findings if item.topic in topics and item.status is not Status.MET]

    if not (asked := left_open(result)):
        return result
    after = attempt(supposing(assessor, assessor.case, assessor.models).assess, replace(stated, method=method))
    if after is None or after.verdict is Verdict.NOT_POSSIBLE:
        return result
    still = {item.topic for item in left_open(after)}
    others = dict.fromkeys(f"'{item.topic}'" for item in after.findings if item.status is not Status.MET)
    offer = UseMethod(str(method), f"with judgement on {', '.join(others)}" if others else "")
    findings = (
        replace(item, remedies=(offer, *item.remedies)) if item in asked and item.topic not in still else item
        for item in result.findings
    )
    return replace(result, workings=replace(result.workings, findings=tuple(findings)))
