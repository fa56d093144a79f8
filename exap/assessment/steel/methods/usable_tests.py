"""What every steel method does with its tests: the choice among them, the fit and the modelling factor (4.4.2)."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, Generic, TypeVar

from exap.assessment.core.case import Case
from exap.assessment.core.findings import met, not_met
from exap.assessment.core.model import Calibration, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.modelling_factor import record_factor, screen
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_test
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding
from exap.calculation.remedies import Remedy
from exap.calculation.steps import QUIET, Work

T = TypeVar("T")


class SteelModel(ABC, Generic[T]):
    """`fit` is what the method takes from the `used` tests, and is None if there is none."""

    title: ClassVar[str]
    source: ClassVar[str]
    clause: ClassVar[Clause]
    remedies: tuple[Remedy, ...]  # When no test is suitable.

    def __init__(self, case: Case[SteelBeam]) -> None:
        work, self.case, self.factor = Work(), case, 1.0
        self.capacities: dict[str, ColdBeam] = {}
        for test in case.tests:
            self.capacities[test.name] = capacity_of_test(work, test)
            self._read(work, test)
        self.utilisations = {name: cold.utilisation or 0.0 for name, cold in self.capacities.items()}
        reasons = {name: c.beyond_carbon_steel_law or self._reason(c.beam) for name, c in self.capacities.items()}
        self.suitable = [test for test in case.tests if not reasons[test.name]]
        screened = screen(self.suitable, self._calibrate, lambda fit, test: self._ratio(QUIET, fit, test))
        self.fit, self.used, ratios = screened.fit, screened.used, dict(screened.ratios)
        work.add(*self._left_out(reasons))
        if self.fit is not None:
            self._record(work, self.fit)
            work.add(*failed_in_bending(self.used, "the method"))
            if any(self.capacities[test.name].section_class is None for test in self.used):
                work.assume(
                    "The beams are of carbon steel, and not Class 4 in fire.",
                    "No section class is stated. The strength laws of the method hold only for such beams.",
                )
        if self.suitable:
            work.heading("Modelling factor")
            self.factor = record_factor(work, screened) or 1.0
        results = []
        for name, cold in self.capacities.items():
            comparable = (
                self.used and not cold.beyond_carbon_steel_law and cold.beam.protected == self.used[0].protected
            )
            found = ratios.get(name) or (self._unused_ratio(cold.beam) if comparable else None)
            resistance = cold.cold_moment * self.utilisations[name] / found if found and cold.cold_moment else None
            reason = reasons[name] or screened.reason(cold.beam)
            results.append(TestResult(name, not reason, found, resistance, reason))
        why = self._justification() if self.used else "It does not apply, because none of the tests can be used."
        self.calibration = Calibration(self.title, self.source, why, tuple(results), work.done())

    @property
    def tested(self) -> list[ColdBeam]:
        return [self.capacities[test.name] for test in self.used]

    def _read(self, work: Work, test: SteelBeam) -> None:
        """Gather what the method needs from a test besides its load."""

    def _reason(self, test: SteelBeam) -> str:
        """Why the method cannot use a test, or "" if it can."""
        return ""

    @abstractmethod
    def _calibrate(self, tests: Sequence[SteelBeam]) -> T: ...

    @abstractmethod
    def _ratio(self, work: Work, fit: T, test: SteelBeam) -> float: ...

    def _unused_ratio(self, test: SteelBeam) -> float | None:
        """F/R of a test that gives no support, if the method can calculate it."""
        return None

    @abstractmethod
    def _record(self, work: Work, fit: T) -> None: ...

    @abstractmethod
    def _justification(self) -> str: ...

    def _left_out(self, reasons: Mapping[str, str]) -> list[Finding]:
        if not self.suitable:
            why = "; ".join(f"{name}: {reason}" for name, reason in reasons.items())
            text = f"The method holds for none of the tests ({why})."
            return [not_met(self.clause, Topic.NO_TEST_LEFT, text, *self.remedies)]
        texts = [f"Test {name} is left out: {reason}." for name, reason in reasons.items() if reason]
        return [met(self.clause, Topic.TEST_LEFT_OUT, text) for text in texts]
