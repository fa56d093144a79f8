"""The findings of an assessment. Unlike those of a design check, they take only typed topics and remedies."""

from exap.assessment.core.topics import AnyTopic
from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding, Status
from exap.calculation.remedies import Remedy


def met(clause: Clause, topic: AnyTopic, text: str) -> Finding:
    return Finding(clause, Status.MET, topic, text)


def needs_judgement(clause: Clause, topic: AnyTopic, text: str, *remedies: Remedy) -> Finding:
    return Finding(clause, Status.NEEDS_JUDGEMENT, topic, text, remedies)


def not_met(clause: Clause, topic: AnyTopic, text: str, *remedies: Remedy) -> Finding:
    return Finding(clause, Status.NOT_MET, topic, text, remedies)
