"""What the studies need to know about the fitted protection."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from exap.assessment.core import bands
from exap.assessment.core.bands import FitBand, Interval
from exap.assessment.core.case import Case
from exap.assessment.core.field_rows import Sized, Sizer, Sizing
from exap.assessment.core.temperatures import TEMPERATURES, Temperature
from exap.assessment.core.varying import only_tests
from exap.assessment.steel.advice import CalculatedHeatingAdviser
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.fitted_protection import CONDUCTIVITY_AXIS, FittedProtectionModel, parameter_of
from exap.assessment.steel.methods.package.specimens import MeasuredSpecimen, measure, missing_specimens
from exap.assessment.steel.methods.thickness_table import least_thicknesses
from exap.assessment.steel.methods.usable_tests import CREDIT
from exap.assessment.steel.section import section_factor
from exap.calculation.exhibits import Chart
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Record
from exap.calculation.steps import QUIET


class FittedProtectionAdviser(CalculatedHeatingAdviser):
    model: FittedProtectionModel
    measure = "Measure the steel temperatures throughout."

    def time_from(self, test: SteelBeam, tests: Sequence[SteelBeam]) -> float | None:
        if tuple(tests) == self.used:
            return self.model.failure_time(test)
        return FittedProtectionModel(only_tests(self.case, tests), near=self.model.heating.law).failure_time(test)

    def refitted(self, case: Case[SteelBeam]) -> FittedProtectionModel:
        return FittedProtectionModel(case, self.model.heating.law if self.used else None)

    def sizer(self) -> Sizer:
        def sized(sizing: Sizing) -> Sized:
            heated = partial(self.model.heating_factor, QUIET, credit=sizing.answered(CREDIT))
            return least_thicknesses(self.model, sizing, heated=heated)

        return sized

    def missing_specimens(self) -> str:
        loaded = [item for test in self.used if isinstance(item := measure(self.case, test), MeasuredSpecimen)]
        factors = [item.factor for item in loaded]
        if self.case.specimens or not loaded or max(factors) > 1.5 * min(factors):
            return ""
        needed = "; ".join(item for group in missing_specimens(loaded, []) for item in group)
        return f"The tests are of much the same section factor. A table for other sections also needs: {needed}."

    def expected(self, test: SteelBeam) -> tuple[SteelBeam, Mapping[str, Sequence[Record]]]:
        test, _ = super().expected(test)
        if not self.used:
            return test, {}
        times = np.linspace(0, test.fire_resistance, 7)[1:]
        steel = self.model.temperature(section_factor(QUIET, test) or 0, test.protection_thickness or 0, times)
        rows = [
            Temperature(beam=test.name, part="steel", time=float(time), measured=float(theta))
            for time, theta in zip(times, steel, strict=True)
            if at_most(theta, 1200)
        ]
        return test, {TEMPERATURES.name: rows}

    def band(self) -> FitBand:
        model, count = self.model, len(self.used)
        fit = model.heating.law
        if count < bands.FEWEST_TESTS:
            return FitBand(bands.too_few(count))
        if (covariance := fit.covariance) is None:
            return FitBand("The readings do not fix the fit's covariance, so it has no confidence band.")
        found, t, curves = fit.protection, bands.student(count), {}
        for test in self.used:
            times = np.linspace(0, test.fire_resistance, 25)
            fire, factor = model.records[test.name].fire, model.section_factors[test.name]
            error = fit.temperature_error(factor, test.protection_thickness or 0, fire, times)
            curves[f"{test.name} calculated"] = times, t * np.asarray(error)

        def change(chart: Chart) -> Chart:
            if chart.y_label == CONDUCTIVITY_AXIS:
                theta = np.linspace(20, found.hottest, 25)
                share = (theta - 20) / (found.hottest - 20) if "cold" in fit.varied else np.ones_like(theta)
                slopes = np.array([{"cold": 1 - share, "hot": share}.get(name, 0 * share) for name in fit.varied])
                spread = t * np.sqrt(np.einsum("ik,ij,jk->k", slopes, covariance, slopes))
                middle = found.conductivity(theta)
                return bands.with_band(chart, theta, np.maximum(middle - spread, 0), middle + spread)
            # One band for all the curves of a chart, broken between them.
            pieces = []
            for curve in (item for item in chart.series if item.label in curves):
                x, y = np.array(curve.x), np.array(curve.y)
                spread = np.interp(x, *curves[curve.label])
                pieces += [np.array([x, y - spread, y + spread]), np.array([[x[-1]], [np.nan], [np.nan]])]
            return bands.with_band(chart, *np.hstack(pieces[:-1])) if pieces else chart

        intervals = tuple(
            Interval(
                *parameter_of(found, name)[::2],
                value := getattr(found, name),
                max(value - t * error, 0),
                value + t * error,
            )
            for name, error in fit.standard_errors.items()
        )
        widest = max(float(spread.max()) for _, spread in curves.values())
        note = (
            "The 95 % confidence band is on the plots of conductivity and of steel temperature, where it is at most "
            f"±{show(widest, 'K', 2)}. {bands.student_note(count)}. It comes from the scatter of the readings about "
            "the fit, and understates the scatter between specimens, which the prediction of each test from the others "
            "shows."
        )
        return FitBand(note, intervals, bands.redrawn(model.calibration.workings, change))
