"""The results of an assessment. Attributes carry the names of the JSON keys."""

from dataclasses import dataclass, field
from enum import StrEnum

from exap.assessment.core.beams import Beam
from exap.assessment.core.judgements import Judgement
from exap.assessment.core.model import Calibration, TestResult
from exap.assessment.rules.changes import Change
from exap.calculation.details import Provenance
from exap.calculation.findings import Finding, Status, worst
from exap.calculation.steps import Workings
from exap.design.results import MemberResult
from exap.studies.confidence.results import Confidence, LeftOut, NextTest
from exap.studies.field.results import FieldTable


class Verdict(StrEnum):
    EXTENDED = "extended"
    NEEDS_JUDGEMENT = "needs_judgement"
    NOT_POSSIBLE = "not_possible"


VERDICT_OF = dict(zip(Status, Verdict, strict=True))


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
    next_test: NextTest | None = None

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


@dataclass(frozen=True)
class ModelSummary:
    """The fitted parameters, from whichever of the models has them, and that model's tests each left out in turn."""

    hrp_m2K_W: float | None = None
    k1_per_min: float | None = None
    leave_one_out: tuple[LeftOut, ...] = ()
    leave_one_out_note: str = ""


@dataclass(frozen=True)
class ReferenceTest:
    """A test as entered, with the review of its log."""

    beam: Beam
    log: Workings | None


@dataclass(frozen=True)
class Assessment:
    """`calibrations` has each model that was used, by method. `tests` is the first of them on each test."""

    provenance: Provenance
    beam_type: str
    reference_tests: tuple[ReferenceTest, ...]
    calibrations: tuple[tuple[str, Calibration], ...]
    model: ModelSummary
    tests: tuple[TestResult, ...]
    targets: tuple[TargetResult, ...]
    missing: tuple[str, ...]
    unused_judgements: tuple[Judgement, ...]
    members: tuple[MemberResult, ...] = ()
    fields: tuple[FieldTable, ...] = ()
    confidence: Confidence = field(default_factory=Confidence)

    @property
    def draft(self) -> bool:
        """Whether an item of clause 6 is missing or a judgement is open."""
        return bool(self.missing) or any(target.verdict is Verdict.NEEDS_JUDGEMENT for target in self.targets)
