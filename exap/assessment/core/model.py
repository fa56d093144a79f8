"""What a method provides. The engine adds the common rules to whatever it predicts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, Protocol

from exap.assessment.core.advice import TypeAdvice
from exap.assessment.core.beams import Beam
from exap.assessment.core.case import B, Case, Target
from exap.assessment.core.comparison import Comparer, Load
from exap.assessment.core.description import Description
from exap.assessment.core.modes import ModeCheck
from exap.assessment.core.results import TargetResult
from exap.calculation.clauses import Clause
from exap.calculation.parameters import Record, Sheet
from exap.calculation.steps import Workings

_ORDER = ("Target", "Test", "Exposure", "Span and restraint", "Load", "*", "Protection", "Details", "Test log")


@dataclass(frozen=True)
class TestResult:
    """One reference test under one model. `ratio` is F/R of 4.4.2; `reason` says why a test is not used.

    Give `ratio` for every test that the model can calculate, used or not, with R before any cap on the utilisation.
    """

    __test__ = False

    name: str
    used: bool
    ratio: float | None = None
    calculated_resistance_kNm: float | None = None
    reason: str = ""


@dataclass(frozen=True)
class Calibration:
    """A model held against the tests. Its findings, assumptions and readings pass to every target that uses it.

    `source` and `justification` are the paragraphs that clause 6 item 8 asks for, written for the case at hand.
    """

    title: str
    source: str
    justification: str
    tests: tuple[TestResult, ...]
    workings: Workings
    hrp_m2K_W: float | None = None
    k1_per_min: float | None = None
    modelling_factor: float | None = None  # That of the ratios in `tests`, if a target's may rest on others.


@dataclass(frozen=True)
class Prediction:
    """What a model says of one target: numbers, which the engine judges.

    `utilisation` and `moment_resistance_kNm` are what bending allows, after the modelling factor. The engine lowers
    them for `modes` and for tests that failed, and compares the applied load with what is left.

    `covers` maps each clause 5 field that the method takes into account, or has its own finding on, to a few words
    on how. A change in any other field, or tests that differ in one, needs judgement. A "fire_curve" or "support"
    that differs from the tests and is not covered is refused.
    """

    workings: Workings
    covers: Mapping[str, str] = field(default_factory=dict)
    modelling_factor: float | None = None
    utilisation: float | None = None
    calculated_resistance_kNm: float | None = None
    moment_resistance_kNm: float | None = None
    shear_resistance_kN: float | None = None
    fire_resistance_min: float | None = None  # The model's own time at the target's load.
    steel_temperature_C: float | None = None  # At the class time, where one temperature stands for the beam.
    applied_moment_kNm: float | None = None
    applied_utilisation: float | None = None
    beam: Beam | None = None  # As assessed, if the method set aside values that the target inherited.
    more_load: bool = False  # Than tested, so that a recorded opening or connection could govern (A.1.3).
    tests: tuple[str, ...] | None = None  # The tests that this result rests on, if not all that the model uses.
    clause: Clause | None = None  # Of the bending resistance, for the finding on the load.
    modes: tuple[ModeCheck, ...] = ()  # Shear, buckling and every other way of failing.
    # By test: the load on this target that is as severe as the test's, where the method can carry a test over to a
    # better beam. The lower of it and `Likeness.as_severe` counts.
    as_severe: Mapping[str, Load] = field(default_factory=dict)

    @property
    def bending(self) -> Load:
        return Load(self.moment_resistance_kNm, None, self.utilisation)


class Model(Protocol[B]):
    @property
    def calibration(self) -> Calibration: ...

    def predict(self, target: Target[B]) -> Prediction:
        """Called only if some test is used. A beam outside the method's range gets a finding that is not met."""

    def failure_time(self, test: B) -> float | None:
        """When this model says a test, which it need not have seen, fails under its own load. None if it cannot."""


@dataclass(frozen=True)
class BeamType(Generic[B]):
    """`methods` builds a model from the tests, by the method's name. `choose` names the methods for a target that
    names none, in the order in which they are tried.

    `annotate` may add information to the finished result of a target on the Targets sheet.
    """

    name: str
    beam: type[B]
    methods: Mapping[str, Callable[[Case[B]], Model[B]]]
    choose: Callable[[Case[B], Target[B]], str | tuple[str, ...]]
    sheets: tuple[Sheet[Record], ...] = ()
    annotate: Callable[[Case[B], Target[B], TargetResult], TargetResult] | None = None
    comparer: Callable[[Case[B]], Comparer[B]] = field(kw_only=True)
    describe: Callable[[Case[B], B], Description] = field(kw_only=True)
    advice: TypeAdvice = field(default_factory=TypeAdvice)
    any_span: bool = True  # False if the resistance of a section depends on the span and on where the loads stand.

    @property
    def tests(self) -> Sheet[B]:
        return Sheet(
            "Tests",
            self.beam,
            "columns",
            "A column for each reference test.",
            required=True,
            order=_ORDER,
            aliases=("Reference tests",),
        )

    @property
    def targets(self) -> Sheet[B]:
        return Sheet(
            "Targets",
            self.beam,
            "columns",
            "A column for each beam to assess. An empty cell means as tested; with no load, exap finds the greatest.",
            required=True,
            order=_ORDER,
        )
