"""What the two methods that heat the beam by EN 1993-1-2 4.2.5 share.

The steel's temperature is calculated, corrected on the thermocouples (A.6), and turned into a resistance by (4.22).
"""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Case, Target
from exap.assessment.core.findings import needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.steel.allowed_load import beyond_law, conclude
from exap.assessment.steel.cold_resistance import capacity_of_target, capacity_of_test
from exap.assessment.steel.correction import WEAKENS, Correction, Residuals, corrected_temperature, record_correction
from exap.assessment.steel.equations import ratio
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL, Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods import target_heating
from exap.assessment.steel.methods.annex_b import formula as annex_b
from exap.assessment.steel.methods.target_heating import THERMAL
from exap.assessment.steel.methods.usable_tests import (
    SteelModel,
)
from exap.assessment.steel.section import own_beam, section_factor
from exap.assessment.steel.temperatures import FurnaceRecord, PartHistory, furnace_record
from exap.calculation.clauses import EN_1993_1_2, EN_15080_8
from exap.calculation.numbers import show
from exap.calculation.remedies import Advice, Justify, Redesign
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import Array, Values
from exap.thermal import lumped
from exap.thermal.fires import Fire, nominal
from exap.thermal.lumped import Bare, Protected, heat
from exap.thermal.lumped_workings import record_heating
from exap.thermal.protection_fit import temperatures_at
from exap.thermal.stepping import BOILING

T = TypeVar("T")


@dataclass(frozen=True)
class CorrectedHeating(Generic[T]):
    """A heating model as one set of tests leaves it. `law` is whatever the method takes from them."""

    law: T
    comparisons: tuple[Residuals, ...]
    correction: Correction


class CalculatedHeatingModel(SteelModel[CorrectedHeating[T]]):
    clause = THERMAL
    covers: ClassVar[Mapping[str, str]]
    step: ClassVar[float]
    under_slab: ClassVar[float]  # κ1 of EN 1993-1-2 4.2.3.3(7).

    def __init__(self, case: Case[SteelBeam]) -> None:
        self.records: dict[str, FurnaceRecord] = {}
        self.section_factors: dict[str, float] = {}
        super().__init__(case)

    def _read(self, work: Work, test: SteelBeam) -> None:
        self.section_factors[test.name] = section_factor(work, test) or 0.0
        self.records[test.name] = furnace_record(self.case, test)

    def _reason(self, test: SteelBeam) -> str:
        return self.unsuitable(test, self.records[test.name].history)

    @cached_property
    def _kappa(self) -> float:
        return self.under_slab if all(test.exposed_faces == 3 for test in self.suitable) else 1.0

    @staticmethod
    @abstractmethod
    def unsuitable(test: SteelBeam, history: PartHistory | None) -> str:
        """Why the method cannot use a test, or "" if it can."""

    @abstractmethod
    def _learn(self, tests: Sequence[SteelBeam]) -> T: ...

    @abstractmethod
    def _member(self, work: Work, law: T, beam: SteelBeam, factor: float) -> Bare | Protected: ...

    @abstractmethod
    def _record_law(self, work: Work) -> None: ...

    @abstractmethod
    def _admits(self, work: Work, target: Target[SteelBeam]) -> bool:
        """False, with a finding, for a target that the method does not describe."""

    @abstractmethod
    def check_reach(
        self, work: Work, target: Target[SteelBeam], beam: SteelBeam, factor: float, temperature: float
    ) -> None:
        """Add the findings of 4.3: whether the tests support the heating of this target."""

    @property
    def heating(self) -> CorrectedHeating[T]:
        """Only if some test is used."""
        assert self.fit is not None
        return self.fit

    def strength(self, exposed_faces: int | None) -> Strength:
        """A cooler top flange counts only where the tests had one too, so that the modelling factor checks it."""
        return Strength(self._kappa if exposed_faces == 3 else 1.0, self.factor)

    def corrected(self, members: Bare | Protected, fire: Fire, minutes: Values) -> Any:
        """The steel temperature after A.6. The members' fields and `minutes` broadcast. Infinite past 1200 °C."""
        return self.heating.correction.apply(heat(members, fire, minutes, step=self.step).peak)

    def calculated(self, law: T, test: SteelBeam, times: Array) -> Array:
        record, member = self.records[test.name], self._member(QUIET, law, test, self.section_factors[test.name])
        return temperatures_at(member, record.fire, times, record.initial, self.step)

    def _calibrate(self, tests: Sequence[SteelBeam]) -> CorrectedHeating[T]:
        law, comparisons = self._learn(tests), []
        for test in tests:
            if (history := self.records[test.name].history) is not None:
                calculated = self.calculated(law, test, history.times)
                comparisons.append(Residuals(test.name, history.part, history.times, history.temperatures, calculated))
        return CorrectedHeating(law, tuple(comparisons), Correction.of(comparisons))

    def _end_temperature(self, work: Work, heating: CorrectedHeating[T], test: SteelBeam) -> float:
        """Measured, as 4.4.2 asks, and calculated only where it was not (its note 1)."""
        end, history = test.fire_resistance, self.records[test.name].history
        title = f"Steel temperature at {show(end, 'min')}"
        if history is not None and (measured := history.at(end)) is not None:
            return work.given(title, Quantity("θ_a", measured, "°C"), f"Measured: {history.part}")
        if history is not None:
            last, value = float(history.times[-1]), float(history.temperatures[-1])
            before, after = self.calculated(heating.law, test, np.array([last, end]))
            method = f"The last reading, {show(value, '°C')} at {show(last, 'min')}, plus the calculated rise after it"
            return work.record("integration", title, THERMAL, Quantity("θ_a", value + after - before, "°C"), method)
        calculated = Quantity("θ_a,t", self.calculated(heating.law, test, np.array([end]))[0], "°C")
        method = f"Not measured, so calculated in steps of {show(self.step, 's')}, as for the targets"
        temperature = work.record("integration", title, THERMAL, calculated, method)
        return self._correct(work, heating, temperature)

    @staticmethod
    def _correct(work: Work, heating: CorrectedHeating[T], temperature: float) -> float:
        if not heating.comparisons:
            return temperature
        return work.apply(corrected_temperature, temperature, heating.correction.hot, heating.correction.cool)

    def _unfactored(self, test: SteelBeam) -> Strength:
        """A test under a slab always takes κ1, or the slab's benefit would raise the modelling factor of the others."""
        return Strength(self.under_slab if test.exposed_faces == 3 else 1.0)

    def _ratio(self, work: Work, fit: CorrectedHeating[T], test: SteelBeam) -> float:
        calculated = self._unfactored(test).calculated(work, self._end_temperature(work, fit, test))
        return work.apply(ratio, self.capacities[test.name].utilisation or 0, calculated)

    def _record(self, work: Work, fit: CorrectedHeating[T]) -> None:
        work.heading("Heating of the tests")
        work.add(*(self.records[test.name].workings for test in self.used))
        self._record_law(work)
        if self.heating.comparisons:
            work.heading("Comparison with the thermocouples")
            order = [test.name for test in self.used]
            compared = sorted(self.heating.comparisons, key=lambda item: order.index(item.name))
            record_correction(work, compared, self.heating.correction)
            work.assume(
                "The part that is hottest at the end of a test stands for the whole beam, in the tests and the target.",
                "The heating model is corrected to that part, and the modelling factor is found from its temperature.",
            )
        if any(test.exposed_faces == 3 for test in self.used):
            work.heading("Adaptation factor")
            method = "For a beam heated on three faces under a slab, as every test was. Any other target takes 1"
            if self._kappa == 1:
                method = "For the tests that were heated on three faces. Not all were, so every target takes 1"
            clause = EN_1993_1_2.clause("4.2.3.3(7)")
            work.record("look-up", "Adaptation factor", clause, Quantity("κ_1", self.under_slab), method)
            work.assume(
                "A beam that is heated on three faces has a concrete or composite slab on the fourth.",
                "The adaptation factor of EN 1993-1-2 4.2.3.3 needs one. The modelling factor takes back whatever part "
                "of its benefit the tests did not show.",
            )
        for test in self.used:
            work.heading(f"Resistance of {test.name} at the end of the test")
            self._ratio(work, self.heating, test)
            self._check_readings(work, test)
        work.add(annex_b.READINGS[0])

    def _check_readings(self, work: Work, test: SteelBeam) -> None:
        """Readings that miss the hot part would show a beam that loses no strength with time."""
        temperature, stopped = self._end_temperature(QUIET, self.heating, test), test.failure_mode == STOPPED
        if temperature < (BOILING if stopped else WEAKENS):
            why = "for steel in a furnace" if stopped else "to explain its failure"
            text = f"The steel of {test.name} ends at {show(temperature, '°C')}, which is too cool {why}."
            remedies = Advice("check the readings and the heating data"), Justify("that they describe the hottest part")
            work.add(needs_judgement(THERMAL, Topic.COOL_STEEL, text, *remedies))

    def _unused_ratio(self, test: SteelBeam) -> float | None:
        """F/R of a test that gives no support. An unknown section factor or thickness is the best that was tested."""
        fire, temperatures = self.records[test.name].fire, []
        for other in self.used:
            beam = replace(test, protection_thickness=test.protection_thickness or other.protection_thickness)
            factor = self.section_factors[test.name] or self.section_factors[other.name]
            member = self._member(QUIET, self.heating.law, beam, factor)
            temperatures.append(float(self.corrected(member, fire, test.fire_resistance)))
        calculated = float(self._unfactored(test).allowed(min(temperatures)))
        return self.utilisations[test.name] / calculated if calculated else None

    def _time_to(self, member: Bare | Protected, fire: Fire, limit: float, initial: float = 20.0) -> float | None:
        """When the corrected temperature reaches `limit`. None if it starts there, or does not within the horizon."""
        raw = float(self.heating.correction.undo(limit))
        minutes = float(heat(member, fire, 0, limit=raw, initial=initial, step=self.step).time_to_limit)
        return minutes if 0 < minutes < np.inf else None

    def failure_time(self, test: SteelBeam) -> float | None:
        record, capacity, factor = (
            furnace_record(self.case, test),
            capacity_of_test(QUIET, test),
            section_factor(QUIET, test),
        )
        if not (self.used and factor and capacity.utilisation) or capacity.beyond_carbon_steel_law:
            return None
        if test.protected != self.used[0].protected or (test.protected and test.protection_thickness is None):
            return None
        limit = Strength(self.strength(test.exposed_faces).kappa).limit_for_load(capacity.utilisation)
        return self._time_to(self._member(QUIET, self.heating.law, test, factor), record.fire, limit, record.initial)

    def predict(self, target: Target[SteelBeam]) -> Prediction:
        work, beam, minutes = Work(), own_beam(target), target.minutes
        capacity = capacity_of_target(work, target, beam)
        if beyond_law(work, capacity) or not self._admits(work, target):
            return Prediction(work.done(), self.covers, self.factor)
        work.heading("Heating")
        factor = target_heating.own_section_factor(
            work, target, beam, [self.section_factors[t.name] for t in self.used]
        )
        member, fire = self._member(work, self.heating.law, beam, factor), nominal(beam.fire_curve or "standard")
        temperature = float(self.corrected(member, fire, minutes))
        outcome = record_heating(work, lumped.HeatingCase(member, fire, minutes, step=self.step))
        if outcome.peak is None or temperature > HIGHEST_CRITICAL:
            text = f"By {minutes} min the steel is above {show(HIGHEST_CRITICAL, '°C')}, where EN 1993-1-2 (4.22) ends."
            work.add(
                not_met(
                    EN_15080_8.clause("4.2.4"), Topic.MODEL_RANGE, text, Redesign("a shorter class, or more protection")
                )
            )
            return Prediction(work.done(), self.covers, self.factor)
        self._correct(work, self.heating, outcome.peak)
        self.check_reach(work, target, beam, factor, temperature)
        target_heating.entered_temperature(work, self.case, target, temperature)

        work.heading("Bending")
        strength = self.strength(beam.exposed_faces)
        calculated = strength.calculated(work, temperature)
        prediction = conclude(work, target, capacity, self.tested, calculated, self.factor, temperature)
        # At the greatest load the steps would only lead back to the class time.
        steps = work if capacity.utilisation else QUIET
        load = capacity.utilisation or prediction.utilisation or 0
        limit = target_heating.limiting_temperature(steps, strength, load, beam.critical_temperature)
        time = None if limit is None else self._time_to(member, fire, limit)
        target_heating.record_time(steps, limit, time, fire)
        times = np.linspace(0, max(1.15 * minutes, min(1.05 * (time or 0), 2 * minutes)), 121)
        steel = self.corrected(member, fire, times)
        work.add(target_heating.chart(target, fire, times, steel, temperature, limit if capacity.utilisation else None))
        return replace(prediction, workings=work.done(), covers=self.covers, fire_resistance_min=time)
