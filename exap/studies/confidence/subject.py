"""A target under study, and how it is assessed again with something changed."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from exap.assessment.core.advice import Adviser, Assessed, Variant
from exap.assessment.core.case import Case, Target
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.comparison import Load
from exap.assessment.core.results import TargetResult
from exap.assessment.core.varying import attempt
from exap.assessment.engine import Assessor
from exap.calculation.findings import Finding, Status
from exap.studies.assessors import adviser_of, supposing


def refusals(result: TargetResult) -> tuple[Finding, ...]:
    return tuple(finding for finding in result.findings if finding.status is Status.NOT_MET)


@dataclass(frozen=True)
class Subject:
    """`stated` names its class, even if the workbook left that to be found."""

    assessor: Assessor[Any]
    stated: Any
    result: TargetResult

    @classmethod
    def of(cls, assessor: Assessor[Any], stated: Any, result: TargetResult) -> "Subject":
        return cls(assessor, replace(stated, classification=result.target_classification), result)

    @property
    def method(self) -> str:
        return self.result.method or ""

    @cached_property
    def adviser(self) -> Adviser[Any]:
        return adviser_of(self.assessor, self.method)

    @property
    def minutes(self) -> int:
        return class_minutes(self.result.target_classification)

    @cached_property
    def assessed(self) -> Assessed[Any]:
        result = self.result
        return Assessed(
            Target.of(self.stated, self.adviser.used or self.assessor.case.tests, self.minutes),
            Load(result.applied_moment_kNm, None, result.applied_utilisation),
            Load(result.moment_resistance_kNm, result.shear_resistance_kN, result.utilisation),
            refusals(result),
            result.steel_temperature_C,
        )

    @property
    def longest(self) -> Any:
        return max(self.assessed.target.tests, key=lambda test: (test.fire_resistance, test.name))

    def with_case(self, case: Case[Any]) -> Assessor[Any]:
        return supposing(self.assessor, case, {self.method: self.adviser.refitted(case)})

    def assessor_for(self, variant: Variant[Any]) -> Assessor[Any]:
        if variant.case is not None:
            return self.with_case(variant.case)
        if variant.model is not None:
            return supposing(self.assessor, self.assessor.case, self.assessor.models | {self.method: variant.model})
        return self.assessor

    def timer(self) -> tuple[str, Adviser[Any]] | None:
        """The method that best relates time to load for the longest test, with its adviser."""
        own = self.adviser
        methods = own.time_methods or ((self.method,) if own.models_time else ())
        for method in methods if own.used else ():
            adviser = attempt(adviser_of, self.assessor, method)
            if adviser and (method == self.method or attempt(adviser.model.failure_time, self.longest)):
                return method, adviser
        return None
