"""A.5: the strength law of steel, moved to pass through the test point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.core.case import Case, Target, distinct, names
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.rules.modelling_factor import EXCLUDED_ABOVE
from exap.assessment.steel.allowed_load import COVERS
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_test
from exap.assessment.steel.equations import continued_heating, ratio, shift, shifted_law
from exap.assessment.steel.hot_resistance import retention
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.usable_tests import SteelModel
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import HEATING_FIELDS, other_section
from exap.assessment.steel.temperatures import PartHistory, steel_history, typed_histories
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, Series, series
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, LongerTest, NewTest, Redesign
from exap.calculation.steps import QUIET, Quantity, Work
from exap.materials.en1993_1_2 import k_y

_CLAUSE = EN_15080_8.clause("A.5")
# The heating rate at a test's end is taken over this many minutes.
_LAST_MINUTES = 5.0
_SAME_PART = 5.0  # K
# Heating curves bulge upwards, so a straight line across a longer gap than this, in minutes, is too cool.
_LONGEST_GAP = 10.0


@dataclass(frozen=True)
class _Point:
    """A test at its end. `history` is that of the critical part, if more than the end is known."""

    test: SteelBeam
    utilisation: float
    temperature: float
    shift: float
    history: PartHistory | None


def _hottest(histories: Sequence[PartHistory], minutes: float) -> tuple[float, PartHistory] | None:
    known = [(value, history) for history in histories if (value := history.at(minutes)) is not None]
    return max(known, key=lambda pair: pair[0], default=None)


def _upper_bound(history: PartHistory, minutes: float) -> float | None:
    """The temperature at a time; in a long gap between readings, the next reading."""
    value = history.at(minutes) and history.up_to(minutes)
    after = int(np.searchsorted(history.times, minutes - 1e-9))
    if (
        value is None
        or after in (0, len(history.times))
        or history.times[after] - history.times[after - 1] <= _LONGEST_GAP
    ):
        return value
    return max(value, float(history.temperatures[after]))


class ShiftedLawModel(SteelModel[float]):
    """Its fit is the shift."""

    title, clause = "Shifted material law (A.5)", _CLAUSE
    source = (
        "EN 15080-8 A.5, with the reduction of the effective yield strength in EN 1993-1-2 Table 3.1 as the material "
        "law. The law is moved vertically to the test point, and then read at the target's temperature."
    )
    covers = COVERS | dict.fromkeys(HEATING_FIELDS, "The target's steel temperature (4.3)")
    remedies = (NewTest("of a carbon steel beam of Class 1 to 3, with the temperature of its hottest flange"),)

    def __init__(self, case: Case[SteelBeam]) -> None:
        self.points: dict[str, _Point] = {}
        super().__init__(case)

    @property
    def shift(self) -> float:
        return self.fit or 0.0

    def _read(self, work: Work, test: SteelBeam) -> None:
        self.points[test.name] = self._point(work, test, self.capacities[test.name].utilisation or 0)

    def _reason(self, test: SteelBeam) -> str:
        """The shifted law passes through the test, so 4.4.2 is applied to the law before it is moved."""
        point = self.points[test.name]
        found = point.utilisation / max(point.utilisation - point.shift, 1e-3)
        if at_most(found, EXCLUDED_ABOVE):
            return ""
        return f"it carried {show(found, digits=3)} times what the material law gives, above the 1.3 of 4.4.2"

    def _record(self, work: Work, fit: float) -> None:
        work.heading("The shifted law")
        inputs = [Quantity(f"Δη_{index}", self.points[test.name].shift) for index, test in enumerate(self.used, 1)]
        work.record("solution", "Shift used", _CLAUSE, Quantity("Δη", fit), "The least of the tests", inputs)
        for test in self.used:
            self._ratio(work, fit, test)
        work.add(self._chart("The material law, moved to the tests"))
        work.assume(
            "The hottest flange, or else the hottest part that was measured, is the critical part.",
            "Bending failure follows the strength of the hottest flange.",
        )
        if len(self.used) > 1:
            work.reading(_CLAUSE, "A.5 shows one test. With several, the least shift is used, which is the safest.")

    def _justification(self) -> str:
        return (
            f"The temperature of the critical part is known at the end of {names(self.used)}, and the bending "
            "resistance of a steel beam follows its yield strength. The method holds while the mode of failure "
            "stays the same."
        )

    def _point(self, work: Work, test: SteelBeam, utilisation: float) -> _Point:
        history = steel_history(QUIET, self.case, replace(test, steel_temperature=None))
        hottest = _hottest([history] if history else [], test.fire_resistance)
        if test.steel_temperature is not None and (hottest is None or hottest[0] <= test.steel_temperature):
            temperature, source = test.steel_temperature, test.cite("steel_temperature")
        elif hottest is not None:
            temperature, source = hottest[0], hottest[1].source
        else:
            raise test.error(
                "steel_temperature",
                f"the shifted material law needs the steel temperature of {test.name} at "
                f"{show(test.fire_resistance, 'min')}. Enter 'Steel temperature', or give it on the Temperatures "
                "sheet or in a log.",
            )
        work.given("Temperature of the critical part at the end", Quantity("θ_ref", temperature, "°C"), source)
        moved = work.apply(shift, utilisation, retention(work, temperature))
        # A history that ends well below the stated temperature is not that of the critical part.
        critical = hottest is not None and hottest[0] >= temperature - _SAME_PART
        return _Point(test, utilisation, temperature, moved, hottest[1] if hottest and critical else None)

    def _calibrate(self, tests: Sequence[SteelBeam]) -> float:
        return min(self.points[test.name].shift for test in tests)

    def _ratio(self, work: Work, fit: float, test: SteelBeam) -> float:
        point = self.points[test.name]
        calculated = max(work.apply(shifted_law, point.utilisation - point.shift, fit), 1e-3)
        return work.apply(ratio, point.utilisation, calculated, title=f"Applied over predicted load in {test.name}")

    def _chart(self, caption: str, *more: Series) -> Chart:
        temperatures = np.arange(100.0, 1001, 10)
        points = [self.points[test.name] for test in self.used]
        steel, loads = [p.temperature for p in points], [p.utilisation for p in points]
        drawn = (
            series("Material law", temperatures, k_y(temperatures), "dashed"),
            series("Shifted law", temperatures, shifted_law(k_y(temperatures), self.shift)),
            series("Reference tests", steel, loads, "points", (test.name for test in self.used)),
        )
        return Chart(caption, "Steel temperature [°C]", "Relative resistance", (*drawn, *more), y_limits=(0, 1.08))

    def failure_time(self, test: SteelBeam) -> float | None:
        point = self._point(QUIET, test, capacity_of_test(QUIET, test).utilisation or 0)
        if point.history is None or not self.used:
            return None
        times = np.linspace(point.history.times[0], point.history.times[-1], 2001)
        temperatures = np.interp(times, point.history.times, point.history.temperatures).clip(20, 1200)
        failed = shifted_law(k_y(temperatures), self.shift) <= point.utilisation + 1e-9
        return float(times[failed.argmax()]) if failed.any() and not failed[0] else None

    def _predict(self, work: Work, target: Target[SteelBeam], capacity: ColdBeam, credit: bool) -> Prediction | None:
        if (temperature := self._temperature(work, target)) is None:
            return None
        retained = retention(work, temperature)
        calculated = work.apply(shifted_law, retained, self.shift)
        self._check_reach(work, temperature, calculated)
        if calculated <= 0:
            return None
        # Whatever the tests carried beyond the material law, they may owe to a slab.
        prediction = self._conclude(work, target, capacity, calculated, temperature, (), min(retained / calculated, 1))
        answer = series("Greatest load", [temperature], [prediction.utilisation or 0], "target", [target.name])
        work.add(self._chart(f"{target.name} on the shifted law", answer))
        return prediction

    def _check_reach(self, work: Work, temperature: float, calculated: float) -> None:
        at = show(temperature, "°C")
        hotter = temperature > max(self.points[test.name].temperature for test in self.used)
        if calculated <= 0:
            text = f"The shifted law leaves no strength at {at}."
            work.add(not_met(_CLAUSE, Topic.MODEL_RANGE, text, Redesign("more protection")))
        elif hotter and not at_most(calculated, 2 * k_y(temperature)):
            text = f"At {at}, hotter than any test, most of the predicted resistance comes from the shift itself."
            remedy = Justify("that the strength beyond the material law is still there at this temperature")
            work.add(needs_judgement(_CLAUSE, Topic.MODEL_RANGE, text, remedy))

    def _temperature(self, work: Work, target: Target[SteelBeam]) -> float | None:
        minutes, stated = target.minutes, target.stated
        predicted = _hottest(list(typed_histories(self.case, target.name, "predicted")), minutes)
        if stated.steel_temperature is not None or predicted is not None:
            if stated.steel_temperature is not None and (predicted is None or predicted[0] <= stated.steel_temperature):
                if stated.classification is None:
                    stated.need("classification", "to say at what time the steel has the stated temperature")
                temperature, source = stated.steel_temperature, stated.cite("steel_temperature")
            else:
                assert predicted is not None
                temperature, source = predicted[0], predicted[1].source
            work.given(f"Steel temperature at {minutes} min", Quantity("θ_a", temperature, "°C"), source)
            text = f"The target's steel temperature at {minutes} min, {show(temperature, '°C')}, is taken as entered."
            work.add(
                needs_judgement(
                    THERMAL,
                    Topic.STEEL_TEMPERATURE,
                    text,
                    Justify("it by the thermal analysis or the test that it comes from"),
                )
            )
            return temperature
        if (
            other_section(target)
            or target.changed(*HEATING_FIELDS)
            or target.beam.protected != self.used[0].protected
            or any(len(distinct(self.used, n)) > 1 for n in HEATING_FIELDS)
        ):
            text = "The target does not heat as every test did, and A.5 has no thermal model."
            work.add(
                not_met(
                    THERMAL,
                    Topic.STEEL_TEMPERATURE,
                    text,
                    Enter("Targets", ("Steel temperature",), "from a thermal analysis"),
                )
            )
            return None
        return self._from_tests(work, minutes)

    def _from_tests(self, work: Work, minutes: float) -> float | None:
        """The hottest of the tests at this time. One that ended earlier is continued, so that none is passed over."""
        points = sorted((self.points[test.name] for test in self.used), key=lambda point: -point.test.fire_resistance)
        lasted = at_most(minutes, points[0].test.fire_resistance)
        temperature = max(self._at(work, point, points[0], minutes) for point in points)
        at = f"The steel temperature at {minutes} min, {show(temperature, '°C')},"
        if temperature >= 1190:
            work.add(not_met(_CLAUSE, Topic.MODEL_RANGE, f"{at} is beyond the material law.", LongerTest(minutes)))
            return None
        if lasted:
            work.add(met(THERMAL, Topic.STEEL_TEMPERATURE, f"{at} is the highest that the tests give."))
        else:
            remedy = Justify("that the steel heats no faster after the end of the tests")
            work.add(
                needs_judgement(
                    THERMAL, Topic.STEEL_TEMPERATURE, f"{at} is extrapolated from the end of the tests.", remedy
                )
            )
        return temperature

    def _at(self, work: Work, point: _Point, longest: _Point, minutes: float) -> float:
        title, end = f"Steel temperature of {point.test.name} at {minutes} min", point.test.fire_resistance
        if at_most(minutes, end):
            measured = _upper_bound(point.history, minutes) if point.history else None
            source = point.history.source if point.history and measured else "Its end temperature, an upper bound"
            return work.given(title, Quantity("θ_a", measured or point.temperature, "°C"), source)
        then = longest.history.at(end) if longest.history and point is not longest else None
        if then is None or then <= 20:
            return self._continue(work, point, minutes)
        later = 20 + (point.temperature - 20) * (self._at(QUIET, longest, longest, minutes) - 20) / (then - 20)
        method = f"It rises after its end in the same proportion as {longest.test.name}"
        return work.look_up(title, THERMAL, "θ_a", max(later, point.temperature), method, "°C")

    def _continue(self, work: Work, point: _Point, minutes: float) -> float:
        end = point.test.fire_resistance
        rate, method = (point.temperature - 20) / end, "The mean rate over the test, from 20 °C"
        before = point.history.at(end - _LAST_MINUTES) if point.history else None
        if before is not None and (point.temperature - before) / _LAST_MINUTES > rate:
            rate, method = (point.temperature - before) / _LAST_MINUTES, "Over the last 5 min, which is above the mean"
        work.record("solution", f"Heating rate of {point.test.name}", THERMAL, Quantity("r", rate, "K/min"), method)
        return work.apply(continued_heating, point.temperature, rate, minutes, end)
