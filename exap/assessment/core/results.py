"""The result of one target. Attributes carry the names of the JSON keys."""

from dataclasses import dataclass
from enum import StrEnum

from exap.calculation.findings import Finding, Status, worst
from exap.calculation.steps import Workings
from exap.design.results import MemberResult


class Verdict(StrEnum):
    EXTENDED = "extended"
    NEEDS_JUDGEMENT = "needs_judgement"
    NOT_POSSIBLE = "not_possible"


VERDICT_OF = dict(zip(Status, Verdict, strict=True))


@dataclass(frozen=True)
class Change:
    """One clause 5 parameter. `tested` and `assessed` are empty where it is not stated."""

    clause: str
    label: str
    tested: str
    assessed: str
    changed: bool
    covered_by: str = ""


@dataclass(frozen=True)
class TargetResult:
    """`classification` is the class granted, so it is None unless the target is extended."""

    name: str
    method: str | None
    target_classification: str
    classification: str | None
    workings: Workings
    changes: tuple[Change, ...]
    modelling_factor: float | None = None
    utilisation: float | None = None
    calculated_resistance_kNm: float | None = None
    moment_resistance_kNm: float | None = None
    shear_resistance_kN: float | None = None
    fire_resistance_min: float | None = None
    steel_temperature_C: float | None = None
    applied_moment_kNm: float | None = None
    applied_utilisation: float | None = None
    design_check: MemberResult | None = None

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self.workings.findings

    @property
    def status(self) -> Status:
        return worst(self.findings)

    @property
    def verdict(self) -> Verdict:
        return VERDICT_OF[self.status]

    @property
    def refused_by(self) -> tuple[str, ...]:
        refusals = (finding for finding in self.findings if finding.status is Status.NOT_MET)
        return tuple(dict.fromkeys(finding.clause.number for finding in refusals))
