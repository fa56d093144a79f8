"""The result of one target. Attributes carry the names of the JSON keys."""

from dataclasses import dataclass
from enum import StrEnum

from exap.assessment.core.beams import Beam
from exap.calculation.findings import Condition, Finding, Status, worst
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
    beam: Beam  # As assessed: with what it takes from the tests.
    rests_on: tuple[str, ...] = ()  # The tests that support the result.
    set_aside: str | None = None  # The method that was tried, where direct application gave the result.
    modelling_factor: float | None = None
    utilisation: float | None = None
    calculated_resistance_kNm: float | None = None
    moment_resistance_kNm: float | None = None
    shear_resistance_kN: float | None = None
    fire_resistance_min: float | None = None
    steel_temperature_C: float | None = None
    applied_moment_kNm: float | None = None
    applied_shear_kN: float | None = None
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
    def conditions(self) -> tuple[Condition, ...]:
        return tuple(item for item in self.workings.assumptions if isinstance(item, Condition))

    @property
    def refused_for_load(self) -> bool:
        """Whether it is refused, and shows the load that would be allowed."""
        allows = self.moment_resistance_kNm is not None or self.utilisation is not None
        return self.status is Status.NOT_MET and allows

    @property
    def refused_by(self) -> tuple[str, ...]:
        refusals = (finding for finding in self.findings if finding.status is Status.NOT_MET)
        return tuple(dict.fromkeys(finding.clause.number for finding in refusals))
