"""EN 1993-1-2 4.3.4: each main input a step down and a step up, and the target assessed again."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from exap.assessment.core.advice import Input, Variant
from exap.assessment.core.case import Target
from exap.assessment.core.results import TargetResult, Verdict
from exap.assessment.core.varying import attempt, scaled, scaled_load
from exap.assessment.engine import Assessor
from exap.calculation.findings import Status
from exap.studies.confidence.results import Sensitivity, Shift
from exap.studies.confidence.subject import Subject

STEP = 5.0  # %


class Variations:
    """The models of each changed set of tests are fitted once, for all the targets."""

    def __init__(self) -> None:
        self._changed: dict[tuple[str, str, float], Assessor[Any]] = {}

    def ranked(self, subject: Subject) -> tuple[Sensitivity, ...]:
        found = []
        for item in _inputs(subject):
            lower, higher = (attempt(self._assess, subject, item, 1 + step / 100) for step in (-STEP, STEP))
            found.append(Sensitivity(item.name, STEP, _shift(subject.result, lower), _shift(subject.result, higher)))
        return tuple(sorted(found, key=lambda item: (-round(item.greatest, 3), item.name)))

    def _assess(self, subject: Subject, item: Input[Any], factor: float) -> TargetResult | None:
        variant, key = item.times(factor), (subject.method, item.name, factor)
        assessor = self._changed.get(key) or subject.assessor_for(variant)
        if item.of_tests:
            self._changed[key] = assessor
        stated, kind = variant.stated, assessor.beam_type
        if subject.adviser.keeps_method or stated.method:
            return assessor.assess(replace(stated, method=stated.method or subject.method))
        chosen = kind.choose(assessor.case, Target.of(stated, assessor.case.tests, subject.minutes))
        method = chosen if isinstance(chosen, str) else chosen[0]
        return None if method != subject.method and kind.advice.of(method).slow else assessor.assess(stated)


def _inputs(subject: Subject) -> Iterator[Input[Any]]:
    adviser, assessed, stated = subject.adviser, subject.assessed, subject.stated
    yield adviser.of_tests(assessed, "Loads in the tests", scaled_load)
    if adviser.foresees_tests:
        yield adviser.of_tests(assessed, "Times of the tests", lambda test, by: scaled(test, by, "fire_resistance"))
    if scaled_load(stated, 2) != stated:
        yield Input("Load on the target", lambda factor: Variant(scaled_load(stated, factor)))
    yield from adviser.inputs(assessed)


def margin(result: TargetResult) -> float | None:
    """The load allowed over the load applied."""
    if result.moment_resistance_kNm and result.applied_moment_kNm:
        return result.moment_resistance_kNm / result.applied_moment_kNm
    return (
        result.utilisation / result.applied_utilisation if result.utilisation and result.applied_utilisation else None
    )


def _shift(before: TargetResult, after: TargetResult | None) -> Shift:
    if after is None:
        return Shift()
    change = None
    for measure in (margin, lambda result: result.moment_resistance_kNm, lambda result: result.utilisation):
        if was := measure(before):
            now = measure(after)
            change = None if now is None else 100 * (now / was - 1)
            break
    reasons = []
    if after.verdict is not before.verdict and after.verdict is Verdict.NOT_POSSIBLE:
        reasons.append(", ".join(after.refused_by))
    elif after.verdict is not before.verdict and after.verdict is Verdict.NEEDS_JUDGEMENT:
        topics = (finding.topic for finding in after.findings if finding.status is Status.NEEDS_JUDGEMENT)
        reasons.append(", ".join(dict.fromkeys(topics)))
    method = after.method if after.method != before.method else None
    if method:
        reasons.append(f"by the method '{method}'")
    return Shift(change, after.verdict.value, "; ".join(reasons), method)
