"""Findings as JSON."""

from collections.abc import Iterable
from typing import Any

from exap.calculation.findings import Finding


def findings_json(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    """`name` is the topic, by which the Judgements sheet answers the finding."""
    return [
        {
            "name": finding.topic,
            "standard": finding.clause.standard,
            "clause": finding.clause.number,
            "status": finding.status.value,
            "text": finding.text,
            "remedy": finding.remedy or None,
            "judgement": finding.judgement or None,
            "judged_by": finding.judged_by or None,
        }
        for finding in findings
    ]
