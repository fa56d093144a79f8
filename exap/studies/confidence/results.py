"""The results of the confidence studies. Attributes carry the names of the JSON keys."""

from dataclasses import dataclass

from exap.assessment.core.advice import HeatingComparison
from exap.assessment.core.bands import Interval


@dataclass(frozen=True)
class LeftOut:
    """A test predicted from the others. It is `unsafe` if the model outlasts it; None if that is not known."""

    name: str
    measured_min: float
    predicted_min: float | None
    unsafe: bool | None


@dataclass(frozen=True)
class FitError:
    """A.4: the model fitted on every test, against one of them. A positive error is an overestimate."""

    name: str
    measured_min: float
    time_error_min: float | None
    time_error_percent: float | None
    resistance_error_percent: float | None


@dataclass(frozen=True)
class ModelConfidence:
    """`name` is the method. `note` says how the tests were predicted, or why they were not."""

    name: str
    leave_one_out: tuple[LeftOut, ...]
    note: str
    errors: tuple[FitError, ...]
    intervals: tuple[Interval, ...]
    band_note: str


@dataclass(frozen=True)
class Shift:
    """A target after one step in one input. `verdict` is None if the step could not be assessed."""

    change_percent: float | None = None
    verdict: str | None = None
    reason: str = ""  # For a verdict or a method that is not the target's own.
    method: str | None = None  # Set if the step takes the target to another method.


@dataclass(frozen=True)
class Sensitivity:
    name: str
    step_percent: float
    lower: Shift
    higher: Shift

    @property
    def greatest(self) -> float:
        return max(abs(shift.change_percent or 0) for shift in (self.lower, self.higher))


@dataclass(frozen=True)
class StrengthEffect:
    """A.2: the target with characteristic in place of mean strength. `note` gives the source of the minutes."""

    load_change_percent: float
    utilisation: float | None
    moment_resistance_kNm: float | None
    time_change_min: float | None
    note: str


@dataclass(frozen=True)
class TargetConfidence:
    """`sensitivity` is ranked, the strongest input first."""

    name: str
    sensitivity: tuple[Sensitivity, ...]
    characteristic_strength: StrengthEffect | None


@dataclass(frozen=True)
class Confidence:
    """`omitted` names the targets that have a resistance but are past the number that is studied."""

    models: tuple[ModelConfidence, ...] = ()
    targets: tuple[TargetConfidence, ...] = ()
    omitted: tuple[str, ...] = ()
    heating: tuple[HeatingComparison, ...] = ()


@dataclass(frozen=True)
class ProposedTest:
    """`count` tests of the beam `like`, a test or the target. A load is None where the model cannot give one.

    `replaces_tests` if they must be assessed without the present tests. `lifts` is None if the proposal was not tried.

    The mechanical response model expects failure at `expected_failure_min`, and `expected_deflection_mm` then or at
    `duration_min`, whichever is sooner. Each is None where that model cannot say.
    """

    like: str
    count: int
    duration_min: float
    utilisation: float | None = None
    moment_kNm: float | None = None
    shear_kN: float | None = None
    replaces_tests: bool = False
    lifts: tuple[str, ...] | None = None
    expected_failure_min: float | None = None
    expected_deflection_mm: float | None = None


@dataclass(frozen=True)
class NextTest:
    """What would unlock a refused target. `test` is None where no test is needed, or none that was tried would do."""

    text: tuple[str, ...]
    test: ProposedTest | None = None
