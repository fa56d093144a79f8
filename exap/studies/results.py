"""The result of a whole workbook. Attributes carry the names of the JSON keys."""

from dataclasses import dataclass, field

from exap.assessment.core.beams import Beam
from exap.assessment.core.description import Description
from exap.assessment.core.furnace_tests import FurnaceTest
from exap.assessment.core.judgements import Judgement
from exap.assessment.core.model import Calibration, TestResult
from exap.assessment.core.results import TargetResult, Verdict
from exap.calculation.details import Provenance
from exap.calculation.steps import Workings
from exap.calculation.units import Array
from exap.design.results import MemberResult
from exap.studies.confidence.results import Confidence, LeftOut, NextTest
from exap.studies.field.results import FieldTable


@dataclass(frozen=True)
class StudiedTarget(TargetResult):
    """A target's result and, if it is refused, what would unlock it."""

    next_test: NextTest | None = None
    description: Description = field(default_factory=Description)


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
    description: Description
    measured: tuple[tuple[str, float], ...] = ()  # Each part's temperature in °C at the end of the test.
    modelled: FurnaceTest | str | None = field(default=None, compare=False)  # As `TypeAdvice.replayed` gives it.
    deflection: tuple[Array, Array] | None = field(default=None, compare=False)  # Logged: minutes and mm.


@dataclass(frozen=True)
class Assessment:
    """`calibrations` has each model that was used, by method. `tests` is the first of them on each test."""

    provenance: Provenance
    beam_type: str
    reference_tests: tuple[ReferenceTest, ...]
    calibrations: tuple[tuple[str, Calibration], ...]
    model: ModelSummary
    tests: tuple[TestResult, ...]
    targets: tuple[StudiedTarget, ...]
    missing: tuple[str, ...]
    unused_judgements: tuple[Judgement, ...]
    members: tuple[MemberResult, ...] = ()
    fields: tuple[FieldTable, ...] = ()
    confidence: Confidence = field(default_factory=Confidence)
    specimens: tuple[Beam, ...] = ()  # Unloaded.

    @property
    def draft(self) -> bool:
        """Whether an item of clause 6 is missing or a judgement is open."""
        return bool(self.missing) or any(target.verdict is Verdict.NEEDS_JUDGEMENT for target in self.targets)
