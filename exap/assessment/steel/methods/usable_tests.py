"""What every steel method does: the choice of tests, the fit, the modelling factor, and the steps for a target."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Generic, TypeVar

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Case, Target, near
from exap.assessment.core.classes import class_minutes
from exap.assessment.core.comparison import Load
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.judgements import ACCEPTED, JUDGEMENTS
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.modelling_factor import record_factor, screen
from exap.assessment.steel.allowed_load import beyond_law, conclude
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_target, capacity_of_test
from exap.assessment.steel.comparison import better_in_fire
from exap.assessment.steel.equations import utilisation_at
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL, PROTECTED_UNDER_SLAB, Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import own_beam
from exap.assessment.steel.temperatures import furnace_record, typed_histories
from exap.calculation.clauses import Clause
from exap.calculation.findings import Finding, Status
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, NewTest, Remedy
from exap.calculation.steps import QUIET, Quantity, Work, Workings

T = TypeVar("T")
# A judgement that answers this lets a section that is heavier than any tested heat more slowly.
CREDIT = needs_judgement(THERMAL, Topic.SECTION_FACTOR, "")


class SteelModel(ABC, Generic[T]):
    """`fit` is what the method takes from the `used` tests, and is None if there is none."""

    title: ClassVar[str]
    source: ClassVar[str]
    clause: ClassVar[Clause]
    by_shape: ClassVar[bool] = True  # As for `carried_over`.
    covers: ClassVar[Mapping[str, str]]
    remedies: tuple[Remedy, ...]  # When no test is suitable.

    def __init__(self, case: Case[SteelBeam]) -> None:
        work, self.case, self.factor = Work(), case, 1.0
        self.capacities: dict[str, ColdBeam] = {}
        self.records = {test.name: furnace_record(case, test) for test in case.tests}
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

    @abstractmethod
    def _predict(self, work: Work, target: Target[SteelBeam], capacity: ColdBeam, credit: bool) -> Prediction | None:
        """None, with a finding, outside the method's range. With `credit`, a heavier section heats more slowly."""

    def predict(self, target: Target[SteelBeam]) -> Prediction:
        """A section factor below those tested is given no credit, unless a judgement allows it or the load needs it."""
        rows = [row for row in self.case.tables.of(JUDGEMENTS) if row.is_for(target.name) and row.outcome == ACCEPTED]
        found = self._predicted(target, credit=any(row.answers([CREDIT]) for row in rows))
        waived = any(item.topic == Topic.HEAVIER_SECTION for item in found.workings.findings)
        if waived and target.stated.classification and not _suffices(found):
            credited = self._predicted(target, credit=True)
            return credited if _suffices(credited) else found
        return found

    def _predicted(self, target: Target[SteelBeam], *, credit: bool) -> Prediction:
        work = Work()
        capacity = capacity_of_target(work, target, own_beam(target))
        found = (
            None
            if beyond_law(work, capacity) or self._past_its_temperatures(work, target)
            else self._predict(work, target, capacity, credit)
        )
        found = found or Prediction(Workings(), modelling_factor=self.factor)
        return replace(found, workings=work.done(), covers=self.covers)

    def _past_its_temperatures(self, work: Work, target: Target[SteelBeam]) -> bool:
        """A temperature that is stated for the target's own class says nothing of a longer one that is being tried."""
        named = target.stated.classification
        if named and target.minutes > class_minutes(named) and _entered(self.case, target) is not None:
            text = f"The target's steel temperature is stated for {named} only."
            work.add(not_met(THERMAL, Topic.STEEL_TEMPERATURE, text))
            return True
        return False

    def _same_protection(self, work: Work, target: Target[SteelBeam]) -> bool:
        """False, with a finding, if the target is protected and the tests were not, or the reverse."""
        stated, protected = target.stated, self.used[0].protected
        if protected and stated.says_unprotected:
            text = "The target is unprotected, and the model is of the tested protection."
            work.add(not_met(THERMAL, Topic.PROTECTION, text, NewTest("of the unprotected beam")))
        elif stated.protected and not protected:
            text = "The target is protected and the tests were not, so nothing shows how its protection performs."
            work.add(not_met(THERMAL, Topic.PROTECTION, text, NewTest("of a beam with this protection")))
        else:
            return True
        return False

    def _conclude(
        self,
        work: Work,
        target: Target[SteelBeam],
        capacity: ColdBeam,
        calculated: float,
        temperature: float,
        heated_alike: Sequence[SteelBeam] = (),
        without_slab: float = 1.0,
    ) -> Prediction:
        """`heated_alike` are the tests than which the method takes the target to heat no more slowly."""
        alike = [test for test in self.case.tests if test in heated_alike or not better_in_fire(capacity.beam, test)]
        for test in alike:
            calculated, temperature = self._held_to_readings(work, test, target.minutes, calculated, temperature)
        _check_entered_temperature(work, self.case, target, temperature)
        webs = [excess for test in self.used if (excess := self.records[test.name].web_excess) is not None]
        found = conclude(
            work,
            target,
            capacity,
            self.tested,
            calculated,
            self.factor,
            temperature,
            without_slab=without_slab,
            by_shape=self.by_shape,
            web_excess=max(webs, default=None),
        )
        cold, better = capacity.cold_moment, [test for test in heated_alike if better_in_fire(capacity.beam, test)]
        loads = {test.name: self.utilisations[test.name] for test in better}
        return replace(found, as_severe={name: Load(cold and cold * u, None, u) for name, u in loads.items()})

    def _corrected_on(self, test: SteelBeam) -> bool:
        """Whether the method's temperatures already cover this test's readings."""
        return test in self.used

    def _held_to_readings(
        self, work: Work, test: SteelBeam, minutes: float, calculated: float, temperature: float
    ) -> tuple[float, float]:
        """The utilisation and the temperature, made no better than the readings of a test that heated no faster."""
        history = self.records[test.name].history
        measured = None if history is None or self._corrected_on(test) else history.up_to(minutes)
        if history is None or measured is None or at_most(measured, temperature):
            return calculated, temperature
        title = f"Steel temperature of {test.name} by {minutes} min, which is above the model's"
        measured = work.given(title, Quantity("θ_a", min(measured, HIGHEST_CRITICAL), "°C"), history.source)
        # What the test carried at its own last reading shows how much stronger than (4.22) such a beam is.
        load, end = self.utilisations[test.name], min(float(history.temperatures.max()), HIGHEST_CRITICAL)
        kappa = min(float(utilisation_at(end)) / load, PROTECTED_UNDER_SLAB if test.failure_mode == STOPPED else 1)
        strength = Strength(kappa if test.exposed_faces in (None, 3) or test.failure_mode != STOPPED else 1, 1, load)
        if strength.allowed(measured) < calculated:
            work.look_up(f"Adaptation factor that {test.name} shows", THERMAL, "κ_1", strength.kappa, "At its end")
            calculated = strength.calculated(work, measured)
        return calculated, measured


def _suffices(found: Prediction) -> bool:
    unmet = any(item.status is Status.NOT_MET for item in found.workings.findings)
    return found.utilisation is not None and not unmet and at_most(found.applied_utilisation or 0, found.utilisation)


def _entered(case: Case[SteelBeam], target: Target[SteelBeam]) -> float | None:
    """The highest temperature that is entered for the target, up to its time."""
    columns = (typed_histories(case, target.name, column) for column in ("predicted", "measured"))
    typed = [history.up_to(target.minutes) for histories in columns for history in histories]
    return max((value for value in (target.stated.steel_temperature, *typed) if value is not None), default=None)


def _check_entered_temperature(work: Work, case: Case[SteelBeam], target: Target[SteelBeam], theta: float) -> None:
    entered = _entered(case, target)
    if entered is not None and not near(entered, theta):
        text = f"The target's steel is stated to reach {show(entered, '°C')}. The model gives {show(theta, '°C')}."
        if entered < theta:
            work.say(f"{text} The higher is used.")
        else:
            work.add(needs_judgement(THERMAL, Topic.STEEL_TEMPERATURE, text, Justify("the lower temperature")))
