"""Annex B: protected steel beams, by one heating rate parameter fitted to the tests."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from exap.assessment.core.case import NEAR, Case, Target, names
from exap.assessment.core.findings import met, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.steel import equations
from exap.assessment.steel.allowed_load import COVERS
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_test
from exap.assessment.steel.correction import SCATTER
from exap.assessment.steel.equations import HRP_UNIT, calculated_utilisation, ratio
from exap.assessment.steel.hot_resistance import PROTECTED_UNDER_SLAB, Strength
from exap.assessment.steel.inputs import UNPROTECTED, SteelBeam
from exap.assessment.steel.methods.annex_b import charts as plots
from exap.assessment.steel.methods.annex_b import formula as annex_b
from exap.assessment.steel.methods.annex_b.formula import HRP, TEMPERATURE, TIME, UTILISATION, HrpFit
from exap.assessment.steel.methods.annex_b.scaling import Basis, basis_of, target_hrp
from exap.assessment.steel.methods.target_heating import span
from exap.assessment.steel.methods.usable_tests import (
    SteelModel,
)
from exap.assessment.steel.section import HEATING_FIELDS, section_factor
from exap.assessment.steel.temperatures import steel_history
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Paragraph, Sym, table
from exap.calculation.findings import Finding
from exap.calculation.numbers import at_most, same, show
from exap.calculation.remedies import Enter, LongerTest, NewTest, Remedy, UseMethod
from exap.calculation.steps import QUIET, Quantity, Work
from exap.codes.en1993_1_2.critical_temperature import critical_temperature

_CLEARLY_STRONGER = 1.1  # About three times the scatter in strength between like specimens.
_OTHER_TEST = NewTest(
    "in the standard fire on a protected carbon steel beam, loaded to a utilisation between 0.46 and 0.97, that lasts "
    "from 30 to 240 min"
)


def _for_bare_steel(tests: Sequence[SteelBeam]) -> tuple[Remedy, ...]:
    if any(section_factor(QUIET, test) for test in tests):
        return (UseMethod(UNPROTECTED),)
    return Enter("Tests", ("Section", "Exposed faces")), Enter("Tests", ("Section factor",))


def _unsuitable(test: SteelBeam, utilisation: float) -> str:
    if test.fire_curve not in (None, "standard"):
        return f"(B.1) is for the standard curve, not the {test.fire_curve} curve"
    if not test.protected:
        return "(B.1) is for protected steel, and no protection is stated"
    return annex_b.outside_range(test.fire_resistance, utilisation)


def stronger_than_their_readings(case: Case[SteelBeam]) -> bool:
    """Whether Annex B suits the tests, which are of one size, and each carried clearly more than (4.22) gives it.

    A method that starts from the readings loses that strength, since its modelling factor is at most 1.
    """
    basis = basis_of(case.tests)
    if basis.factors_differ or basis.thicknesses_differ:
        return False
    for test in case.tests:
        history, load = steel_history(QUIET, case, test), capacity_of_test(QUIET, test).utilisation or 0
        end = None if history is None else history.at(test.fire_resistance)
        strength = Strength(PROTECTED_UNDER_SLAB if test.exposed_faces == 3 else 1)
        if end is None or _unsuitable(test, load) or load <= _CLEARLY_STRONGER * strength.allowed(end):
            return False
    return True


class HeatingRateModel(SteelModel[HrpFit]):
    title, clause = "Heating rate parameter (Annex B)", EN_15080_8.clause("B.2.1")
    source = (
        "EN 15080-8 Annex B. The steel heats by the semi-empirical rule (B.1), which comes from the ECCS design manual "
        "(1985), and fails at the critical temperature of EN 1993-1-2 (4.22). The model has one unknown, the heating "
        "rate parameter HRP, which combines the section factor with the insulation of the protection."
    )

    covers = COVERS | dict.fromkeys(HEATING_FIELDS, "Heating rate parameter (B.2.1)")

    def __init__(self, case: Case[SteelBeam]) -> None:
        self.remedies = (_OTHER_TEST,) if any(test.protected for test in case.tests) else _for_bare_steel(case.tests)
        super().__init__(case)
        self.calibration = replace(self.calibration, hrp_m2K_W=self.fit.hrp if self.fit else None)

    @cached_property
    def basis(self) -> Basis:
        return basis_of(self.suitable or self.case.tests)

    def _reason(self, test: SteelBeam) -> str:
        return _unsuitable(test, self.utilisations[test.name])

    def _calibrate(self, tests: Sequence[SteelBeam]) -> HrpFit:
        return annex_b.fit_hrp(
            [test.fire_resistance for test in tests],
            [self.utilisations[test.name] for test in tests],
            [self.basis.scales[test.name] for test in tests],
        )

    def _ratio(self, work: Work, fit: HrpFit, test: SteelBeam) -> float:
        steel = work.apply(equations.steel_temperature, test.fire_resistance, self._own_hrp(work, fit, test))
        return work.apply(ratio, self.utilisations[test.name], work.apply(equations.utilisation_at, min(steel, 1200)))

    def _unused_ratio(self, test: SteelBeam) -> float | None:
        return self._ratio(QUIET, self.fit, test) if self.fit else None

    def _points(self, tests: Sequence[SteelBeam]) -> list[plots.Point]:
        """The tests, with their times brought to the section factor and thickness of the fit."""
        times = [test.fire_resistance / self.basis.scales.get(test.name, 1) ** 0.77 for test in tests]
        return [(test.name, self.utilisations[test.name], time) for test, time in zip(tests, times, strict=True)]

    def _record(self, work: Work, fit: HrpFit) -> None:
        work.heading("Fit")
        inputs = []
        for index, test in enumerate(self.used, 1):
            load, minutes = self.utilisations[test.name], test.fire_resistance
            inputs += [Quantity(f"μ_0,{index}", load), Quantity(f"t_ref,{index}", minutes, "min")]
        error = "" if fit.standard_error is None else f"; standard error {show(fit.standard_error, HRP_UNIT, 2)}"
        method = f"Least squares on the times of (B.4){error}"
        fitted = Quantity("HRP", fit.hrp, HRP_UNIT)
        work.record("fit", "Heating rate parameter", EN_15080_8.clause("B.3"), fitted, method, inputs)
        rows = []
        for test in self.used:
            work.heading(f"Test {test.name} by the fitted model")
            applied, found = self.utilisations[test.name], self._ratio(work, fit, test)
            minutes = work.apply(equations.fire_resistance, applied, self._own_hrp(QUIET, fit, test))
            rows.append((test.name, test.fire_resistance, minutes, applied, applied / found))
        header = ("Test", "Measured [min]", "Predicted [min]", ("Applied ", Sym("μ_0")), ("Predicted ", Sym("μ_0")))
        work.add(table("The tests against the model, as in Table B.1", header, rows))
        work.assume(
            "The steel temperature is uniform across and along the beam.",
            "Annex B and EN 1993-1-2 4.2.4 take it so, and the fit absorbs the gradient that the tests had.",
        )
        work.assume(
            "The protection is light and dry, with a constant conductivity.",
            "(B.1) has no term for its heat capacity or moisture. The fit absorbs their effect at the tested times.",
        )
        if len(self.used) == 1:
            work.assume(
                f"{show(SCATTER, 'K')} is added to the steel temperature of (B.1).",
                "Like specimens differ in their heating, and one test cannot show by how much.",
            )
        left_out = [test for test in self.case.tests if test not in self.used]
        work.add(plots.fit_chart(fit.hrp, self._points(self.used), self._points(left_out)), *annex_b.READINGS)

    def _own_hrp(self, work: Work, fit: HrpFit, test: SteelBeam) -> float:
        hrp, basis, factor, thickness = fit.hrp, self.basis, section_factor(QUIET, test), test.protection_thickness
        if basis.section_factor and factor and not same(factor, basis.section_factor):
            hrp = work.apply(equations.scaled_by_section, hrp, basis.section_factor, factor)
        if basis.thickness and thickness and not same(thickness, basis.thickness):
            hrp = work.apply(equations.scaled_by_thickness, hrp, basis.thickness, thickness)
        return hrp

    def _justification(self) -> str:
        one = len(self.used) == 1
        times = [test.fire_resistance for test in self.used]
        loads = [self.utilisations[test.name] for test in self.used]
        return (
            f"{'Test' if one else 'Tests'} {names(self.used)} exposed protected steel to the standard fire for "
            f"{span(times, 'min')} at a degree of utilisation of {span(loads)}. That is the situation of Annex B, and "
            "lies within the ranges (B.2a), (B.2c) and (B.2d). The model needs no steel temperatures. "
            + (
                "One test fixes the parameter exactly, so nothing checks the fit and the modelling factor is 1."
                if one
                else "Its parameter is fitted to these tests, and the modelling factor corrects any overestimate."
            )
            + (
                " Each test carried clearly more than EN 1993-1-2 gives at its measured temperature. This model keeps "
                "that strength, and the readings still limit how cool a target is."
                if stronger_than_their_readings(self.case)
                else ""
            )
        )

    def failure_time(self, test: SteelBeam) -> float | None:
        utilisation = capacity_of_test(QUIET, test).utilisation
        if self.fit is None or utilisation is None or not UTILISATION.holds(utilisation):
            return None
        return float(equations.fire_resistance(utilisation, self._own_hrp(QUIET, self.fit, test)))

    def _corrected_on(self, test: SteelBeam) -> bool:
        return False

    def _predict(self, work: Work, target: Target[SteelBeam], capacity: ColdBeam, credit: bool) -> Prediction | None:
        assert self.fit is not None
        if not self._same_protection(work, target):
            return None
        hrp = target_hrp(work, target, capacity.beam, self.basis, self.fit.hrp, credit)
        temperature = _temperature(work, target.minutes, hrp, self._scatter)
        if temperature is None:
            usable = HRP.holds(hrp) and capacity.utilisation is not None
            minutes = self._time(work, capacity.utilisation or 0, hrp, self.factor) if usable else None
            return Prediction(work.done(), modelling_factor=self.factor, fire_resistance_min=minutes)
        calculated = work.apply(equations.utilisation_at, temperature)
        alike = [test for test in self.used if hrp <= self._own_hrp(QUIET, self.fit, test) * (1 + NEAR)]
        prediction = self._conclude(work, target, capacity, calculated, temperature, alike, PROTECTED_UNDER_SLAB)
        load, factor = (
            prediction.applied_utilisation or prediction.utilisation or 0,
            (prediction.utilisation or 0) / calculated,
        )
        # At the greatest load the steps would only lead back to the class time.
        minutes = self._time(work if capacity.utilisation else QUIET, load, hrp, factor)
        answer = (target.name, prediction.utilisation or 0, target.minutes)
        work.add(
            plots.target_chart(self.fit.hrp, hrp, self.factor, self._points(self.used), answer, capacity.utilisation)
        )
        return replace(prediction, fire_resistance_min=minutes)

    @property
    def _scatter(self) -> float:
        """In K. One test fixes the parameter exactly, so the modelling factor allows for no scatter."""
        return SCATTER if len(self.used) == 1 else 0.0

    def _time(self, work: Work, utilisation: float, hrp: float, factor: float) -> float | None:
        """The model's own time at a load. Beyond the model's range it is the time at the range's end."""
        work.heading("Fire resistance at this load")
        calculated = work.apply(calculated_utilisation, utilisation, factor)
        lightest, heaviest = (equations.utilisation_at(limit) for limit in (TEMPERATURE.high, TEMPERATURE.low))
        if not at_most(calculated, heaviest):
            work.say("This load is above the model's range, so the model gives it no time.")
            return None
        if calculated < lightest:
            work.say("This load is below the model's range. The time to 600 °C is given, as a lower bound.")
            minutes = work.apply(equations.heating_time, TEMPERATURE.high, hrp)
        elif self._scatter:
            critical = work.apply(critical_temperature, calculated)
            steel = work.apply(equations.with_scatter, critical, -self._scatter, title="Less the allowance for scatter")
            minutes = work.apply(equations.heating_time, steel, hrp)
        else:
            minutes = work.apply(equations.fire_resistance, calculated, hrp)
        if not TIME.holds(minutes):
            work.say(f"Here {TIME.says(minutes)}, so it is not relied on.")
            return TIME.high if minutes > TIME.high else None
        return minutes


def _limit(limit: annex_b.ValidRange, value: float, *remedies: Remedy) -> Finding:
    said = limit.says(value)
    text, clause = f"{said[0].upper()}{said[1:]}.", EN_15080_8.clause(limit.number)
    return (
        met(clause, Topic.MODEL_RANGE, text)
        if limit.holds(value)
        else not_met(clause, Topic.MODEL_RANGE, text, *remedies)
    )


def _temperature(work: Work, minutes: float, hrp: float, scatter: float) -> float | None:
    """The steel temperature that sets the load for a class. None, with a finding, outside the model's range."""
    work.add(_limit(HRP, hrp, NewTest("of this section and protection, with steel temperatures measured")))
    if not HRP.holds(hrp):
        return None
    if minutes <= TIME.low or minutes == TIME.high:
        work.add(annex_b.EDGE_READING)
    if minutes < TIME.low:
        work.say(f"{minutes} min is below (B.2a), so the load for {show(TIME.low, 'min')} is given.")
    time = max(minutes, TIME.low)
    work.add(_limit(TIME, time, LongerTest(minutes, "of this beam")))
    temperature = work.apply(equations.steel_temperature, time, hrp)
    steel = work.apply(equations.with_scatter, temperature, scatter) if scatter else temperature
    if temperature < TEMPERATURE.low:
        work.add(annex_b.EDGE_READING, Paragraph("This is below (B.2c), so at least 400 °C is taken."))
        temperature = TEMPERATURE.low
    remedies = NewTest("with more protection"), LongerTest(minutes, "of this beam at the intended load")
    work.add(_limit(TEMPERATURE, temperature, *remedies))
    if not (TIME.holds(time) and TEMPERATURE.holds(temperature)):
        return None
    work.add(
        _limit(replace(UTILISATION, what="the calculated degree of utilisation"), equations.utilisation_at(temperature))
    )
    return max(steel, temperature)
