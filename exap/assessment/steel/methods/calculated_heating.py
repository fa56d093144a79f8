"""What the two methods that heat the beam by EN 1993-1-2 4.2.5 share.

The steel's temperature is calculated, corrected on the thermocouples (A.6), and turned into a resistance by (4.22).
"""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import sqrt
from statistics import fmean
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Case, Target
from exap.assessment.core.findings import needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_test
from exap.assessment.steel.comparison import heats_more_slowly
from exap.assessment.steel.correction import SCATTER, Correction, Residuals, corrected_temperature, record_correction
from exap.assessment.steel.equations import ratio, tested_resistance, utilisation_at, with_scatter
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL, Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods import target_heating
from exap.assessment.steel.methods.usable_tests import (
    SteelModel,
)
from exap.assessment.steel.plates import THERMAL, heating_factor
from exap.assessment.steel.section import section_factor
from exap.assessment.steel.temperatures import WEAKENS, PartHistory, furnace_record
from exap.calculation.clauses import EN_1993_1_2, EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.findings import Condition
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
    kappa: float = 1.0  # κ1 of the tests that were heated on three faces.


class CalculatedHeatingModel(SteelModel[CorrectedHeating[T]]):
    clause = THERMAL
    step: ClassVar[float]
    under_slab: ClassVar[float]  # κ1 of EN 1993-1-2 4.2.3.3(7).

    def __init__(self, case: Case[SteelBeam]) -> None:
        self.section_factors: dict[str, float] = {}
        super().__init__(case)

    def _read(self, work: Work, test: SteelBeam) -> None:
        self.section_factors[test.name] = section_factor(work, test) or 0.0

    def _reason(self, test: SteelBeam) -> str:
        return self.unsuitable(test, self.records[test.name].history)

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
    def check_reach(
        self,
        work: Work,
        target: Target[SteelBeam],
        beam: SteelBeam,
        factor: float,
        temperature: float,
        credit: bool = False,
    ) -> None:
        """Add the findings of 4.3: whether the tests support the heating of this target."""

    @property
    def heating(self) -> CorrectedHeating[T]:
        """Only if some test is used."""
        assert self.fit is not None
        return self.fit

    @property
    def tested_factors(self) -> list[float]:
        return [self.section_factors[test.name] for test in self.used]

    @property
    def scatter(self) -> float:
        """The standard error, in K, of the mean beam's temperature as the tests give it.

        It is zero where three or more measured tests are left to check the fit: their greatest residual then covers it.
        """
        if len(self.heating.comparisons) - self._powers >= 3:
            return 0.0
        return SCATTER * sqrt((1 + self._powers) / len(self.used))

    @property
    def _powers(self) -> int:
        """How many fitted parameters can take up a difference between the specimens."""
        return 0

    @property
    def correction(self) -> Correction:
        """What is added to a target's temperature."""
        return self.heating.correction.plus(self.scatter)

    def strength(self, exposed_faces: int | None) -> Strength:
        """A cooler top flange counts only where every test had one too."""
        slabs = all(faces == 3 for faces in (exposed_faces, *(test.exposed_faces for test in self.used)))
        return Strength(self.heating.kappa if slabs else 1.0, self.factor, max(t.utilisation or 0 for t in self.tested))

    def heating_factor(self, work: Work, beam: SteelBeam, factor: float, credit: bool = False) -> float:
        """The section factor with which a target is heated."""
        return heating_factor(work, beam, factor, self.used)

    def corrected(self, members: Bare | Protected, fire: Fire, minutes: Values) -> Any:
        """The steel temperature after A.6. The members' fields and `minutes` broadcast. Infinite past 1200 °C."""
        return self.correction.apply(heat(members, fire, minutes, step=self.step).peak)

    def calculated(self, law: T, test: SteelBeam, times: Array) -> Array:
        record, member = self.records[test.name], self._member(QUIET, law, test, self.section_factors[test.name])
        return temperatures_at(member, record.fire, times, record.initial, self.step)

    def _calibrate(self, tests: Sequence[SteelBeam]) -> CorrectedHeating[T]:
        law, comparisons = self._learn(tests), []
        for test in tests:
            if (history := self.records[test.name].history) is not None:
                calculated = self.calculated(law, test, history.times)
                comparisons.append(Residuals(test.name, history.part, history.times, history.temperatures, calculated))
        fit = CorrectedHeating(law, tuple(comparisons), Correction.of(comparisons))
        if any(test.exposed_faces != 3 for test in tests):
            # With the code's value, no slab raises the modelling factor of the tests that had none.
            return replace(fit, kappa=self.under_slab)
        gain = fmean(self._ratio(QUIET, fit, test) for test in tests)
        return replace(fit, kappa=min(max(1 / gain, self.under_slab), 1.0))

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

    def _with_margins(self, work: Work, temperature: float) -> float:
        """The steps of `correction.apply`."""
        scattered = work.apply(with_scatter, temperature, self.scatter) if self.scatter else temperature
        return self._correct(work, self.heating, scattered)

    def _ratio(self, work: Work, fit: CorrectedHeating[T], test: SteelBeam) -> float:
        uniform = work.apply(utilisation_at, min(self._end_temperature(work, fit, test), 1200), symbol="μ_θ")
        resistance = work.apply(tested_resistance, uniform, fit.kappa if test.exposed_faces == 3 else 1.0)
        return work.apply(ratio, self.utilisations[test.name], resistance)

    def _record(self, work: Work, fit: CorrectedHeating[T]) -> None:
        work.heading("Heating of the tests")
        records = {test.name: self.records[test.name] for test in self.used}
        sources = (
            (name, item.fire.name, item.history.source if item.history else None) for name, item in records.items()
        )
        header = ("Test", "Gas temperature", "Steel temperature")
        work.add(table("Where the temperatures come from", header, sources, widths=(1, 2, 7)))
        work.add(*(item.workings for item in records.values()))
        self._record_law(work)
        if self.heating.comparisons:
            work.heading("Comparison with the thermocouples")
            order = [test.name for test in self.used]
            compared = sorted(self.heating.comparisons, key=lambda item: order.index(item.name))
            record_correction(work, compared, self.heating.correction)
            work.assume(
                "The hottest flange, or else the hottest part that was measured, stands for the beam in bending.",
                "The heating model is corrected to that part, and the modelling factor is found from its temperature.",
            )
        if any(test.exposed_faces == 3 for test in self.used):
            work.heading("Adaptation factor")
            method = f"The value from {self.under_slab:g} to 1 that brings the mean F/R of the tests nearest to 1"
            if any(test.exposed_faces != 3 for test in self.used):
                method = "For the tests that were heated on three faces. Not all were, so every target takes 1"
            work.look_up("Adaptation factor", EN_1993_1_2.clause("4.2.3.3(7)"), "κ_1", fit.kappa, method)
            text = "A beam that is heated on three faces has a concrete or composite slab on the fourth."
            reason = "The slab cools the upper flange. Its benefit is taken only as far as the tests showed it."
            work.add(Condition(text, reason))
        for test in self.used:
            work.heading(f"Resistance of {test.name} at the end of the test")
            self._ratio(work, self.heating, test)
            self._check_readings(work, test)
        if self.scatter:
            work.assume(
                f"{show(self.scatter, 'K', 3)} is added to the steel temperature of each assessed beam.",
                "Like specimens differ in their heating, and these tests are too few to show by how much.",
            )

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
            steel = heat(member, fire, test.fire_resistance, step=self.step).peak
            temperatures.append(float(self.heating.correction.apply(steel)))
        calculated = float(Strength(self.heating.kappa if test.exposed_faces == 3 else 1.0).allowed(min(temperatures)))
        return self.utilisations[test.name] / calculated if calculated else None

    def _time_to(
        self, member: Bare | Protected, fire: Fire, limit: float, correction: Correction, initial: float = 20.0
    ) -> float | None:
        """When the corrected temperature reaches `limit`. None if it starts there, or does not within the horizon."""
        raw = float(correction.undo(limit))
        minutes = float(heat(member, fire, 0, limit=raw, initial=initial, step=self.step).time_to_limit)
        return minutes if 0 < minutes < np.inf else None

    def failure_time(self, test: SteelBeam) -> float | None:
        record, capacity = furnace_record(self.case, test), capacity_of_test(QUIET, test)
        factor = section_factor(QUIET, test)
        if not (self.used and factor and capacity.utilisation) or capacity.beyond_carbon_steel_law:
            return None
        if test.protected != self.used[0].protected or (test.protected and test.protection_thickness is None):
            return None
        limit = Strength(self.strength(test.exposed_faces).kappa).limit_for_load(capacity.utilisation)
        return self._time_to(
            self._member(QUIET, self.heating.law, test, factor),
            record.fire,
            limit,
            self.heating.correction,
            record.initial,
        )

    def _predict(self, work: Work, target: Target[SteelBeam], capacity: ColdBeam, credit: bool) -> Prediction | None:
        beam, minutes = capacity.beam, target.minutes
        if not self._same_protection(work, target):
            return None
        if beam.protected:
            target.need("protection_thickness", "to heat the beam")
        work.heading("Heating")
        factor = target_heating.own_section_factor(work, target, beam, self.tested_factors)
        heated = self.heating_factor(work, beam, factor, credit)
        member, fire = self._member(work, self.heating.law, beam, heated), nominal(beam.fire_curve or "standard")
        peak = record_heating(work, lumped.HeatingCase(member, fire, minutes, step=self.step)).peak
        if peak is None or self.correction.apply(peak) > HIGHEST_CRITICAL:
            text = f"By {minutes} min the steel is above {show(HIGHEST_CRITICAL, '°C')}, where EN 1993-1-2 (4.22) ends."
            remedy = Redesign("a shorter class, or more protection")
            work.add(not_met(EN_15080_8.clause("4.2.4"), Topic.MODEL_RANGE, text, remedy))
            return None
        temperature = self._with_margins(work, peak)
        self.check_reach(work, target, beam, factor, temperature, credit)

        work.heading("Bending")
        strength = self.strength(beam.exposed_faces)
        calculated = strength.calculated(work, temperature)
        # With no thermocouples, an error in the heating may have hidden as much gain from the slab as the code allows.
        measured = len(self.heating.comparisons) == len(self.used)
        without_slab = 1.0 if measured else self.under_slab / self.heating.kappa
        alike = [test for test in self.used if self._heats_as_fast(beam, heated, test)]
        prediction = self._conclude(work, target, capacity, calculated, temperature, alike, without_slab)
        strength = replace(strength, factor=(prediction.utilisation or 0) / calculated)
        # At the greatest load the steps would only lead back to the class time.
        steps = work if capacity.utilisation else QUIET
        load = prediction.applied_utilisation or prediction.utilisation or 0
        limit = target_heating.limiting_temperature(steps, strength, load, beam.critical_temperature)
        time = None if limit is None else self._time_to(member, fire, limit, self.correction)
        target_heating.record_time(steps, limit, time, fire)
        times = np.linspace(0, max(1.15 * minutes, min(1.05 * (time or 0), 2 * minutes)), 121)
        steel = self.corrected(member, fire, times)
        work.add(target_heating.chart(target, fire, times, steel, temperature, limit if capacity.utilisation else None))
        return replace(prediction, fire_resistance_min=time)

    def _heats_as_fast(self, beam: SteelBeam, factor: float, test: SteelBeam) -> bool:
        tested = self.section_factors[test.name], test.protection_thickness
        milder = beam.fire_curve == "external" and test.fire_curve != "external"
        return not (milder or heats_more_slowly(factor, beam.protection_thickness, *tested))
