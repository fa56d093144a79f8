"""What the studies need to know about Annex B."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

import numpy as np

from exap.assessment.core import bands
from exap.assessment.core.advice import Assessed, HeatingComparison, Input, Variant
from exap.assessment.core.bands import FitBand, Interval
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.topics import Topic
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.steel import equations
from exap.assessment.steel.advice import SteelAdviser
from exap.assessment.steel.inputs import FITTED_PROTECTION, SteelBeam
from exap.assessment.steel.methods.annex_b.against_en1993 import compare_heating
from exap.assessment.steel.methods.annex_b.formula import TEMPERATURE, TIME, HrpFit
from exap.assessment.steel.methods.annex_b.model import HeatingRateModel
from exap.assessment.steel.methods.annex_b.scaling import target_hrp
from exap.assessment.steel.section import own_beam
from exap.calculation.exhibits import Chart
from exap.calculation.findings import Finding
from exap.calculation.numbers import round_up, show
from exap.calculation.steps import QUIET
from exap.codes.en1993_1_2.critical_temperature import critical_temperature

_POWER = 0.77  # Of the heating rate parameter, in (B.1).


class HeatingRateAdviser(SteelAdviser):
    model: HeatingRateModel

    @property
    def _fit(self) -> HrpFit:
        assert self.model.fit is not None
        return self.model.fit

    def _hrp(self, assessed: Assessed[SteelBeam]) -> float:
        return target_hrp(QUIET, assessed.target, own_beam(assessed.target), self.model.basis, self._fit.hrp)

    def band(self) -> FitBand:
        count, hrp = len(self.used), self._fit.hrp
        if count < bands.FEWEST_TESTS:
            return FitBand(bands.too_few(count))
        # The time is linear in HRP^0.77, so the interval is exact for that power.
        spread = bands.student(count) * _POWER * (self._fit.standard_error or 0) / hrp
        low, high = max(1 - spread, 0), 1 + spread

        def change(chart: Chart) -> Chart:
            curve = chart.series[0]
            return bands.with_band(chart, curve.x, low * np.array(curve.y), high * np.array(curve.y))

        ends = hrp * low ** (1 / _POWER), hrp * high ** (1 / _POWER)
        return FitBand(
            f"The 95 % confidence band on the plot of the fit is ±{100 * spread:.1f} % in time. "
            f"{bands.student_note(count)}. {bands.SCOPE}",
            (Interval("Heating rate parameter", equations.HRP_UNIT, hrp, *ends),),
            bands.redrawn(self.model.calibration.workings, change),
        )

    def heating_check(self, targets: Sequence[Assessed[SteelBeam]]) -> tuple[HeatingComparison, ...]:
        """Each test at its critical temperature, then each target at the temperature that sets its load."""
        model, hrp = self.model, self._fit.hrp
        tests = [
            (f"Test {name}", hrp * model.basis.scales[name], critical_temperature(model.utilisations[name]))
            for name in (test.name for test in self.used)
        ]
        heated = [(item.target.name, self._hrp(item), theta) for item in targets if (theta := item.steel_temperature_C)]
        return compare_heating(hrp, tests, heated)

    def heating_inputs(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        if self.model.basis.section_factor:
            yield from self.section_factor_input(assessed)
        if self.model.basis.thickness:
            yield from self.of_target(assessed, {"protection_thickness": assessed.target.beam.protection_thickness})

        def times(factor: float) -> Variant[SteelBeam]:
            model = copy(self.model)
            model.fit = replace(self._fit, hrp=self._fit.hrp * factor)
            return Variant(assessed.target.stated, model=model)

        yield Input("Heating rate parameter", times)

    def beyond_any_test(self, finding: Finding) -> bool:
        return finding.clause.number == TEMPERATURE.number

    def may_test_target(self, assessed: Assessed[SteelBeam]) -> bool:
        return all(finding.topic != Topic.MODEL_RANGE for finding in assessed.refusals)

    def note_on(self, finding: Finding) -> str:
        if finding.topic != Topic.FIRE_CURVE:
            return ""
        return (
            "Annex B is for the standard curve only, so it needs an assessment of its own, with the steel "
            f"temperatures, thickness and section factor that the method '{FITTED_PROTECTION}' needs."
        )

    def out_of_reach(self, assessed: Assessed[SteelBeam]) -> tuple[str, ...]:
        target, hottest = assessed.target, TEMPERATURE.high
        if target.minutes > TIME.high:
            return (f"No further test would unlock it under Annex B, which ends at {show(TIME.high, 'min')}.",)
        if not any(map(self.beyond_any_test, assessed.refusals)):
            return ()
        hrp, needed = self._hrp(assessed), (target.minutes / equations.heating_time(hottest, 1.0)) ** (1 / _POWER)
        lasting = max(shortest_test(target.minutes), TIME.low)
        load = round_up(equations.utilisation_at(equations.steel_temperature(lasting, needed)), 2)
        more = f"about {round_up(100 * (needed / hrp - 1), 0):g} % more protection"
        if thickness := target.beam.protection_thickness:
            more += f" ({round_up(thickness * needed / hrp, 1):g} mm)"
        # The present tests may be all that shows the protection to stay in place, and a new workbook lacks them.
        cited = any(recorded(beam.stickability_evidence) for beam in (target.stated, *self.used))
        evidence = (
            " Without an assessment to ENV 13381, 4.5 needs two such tests, with the protection staying in place."
        )
        longer = "" if target.longest_test >= lasting else f", one lasting at least {show(lasting, 'min')},"
        return (
            f"No further test of this beam would unlock it under Annex B: its steel reaches {show(hottest, '°C')}, "
            f"where (B.2c) ends, at {show(equations.heating_time(hottest, hrp), 'min', 3)}, whatever the load.",
            f"What would: a beam with {more}, in a test that lasts at least {show(lasting, 'min')} at a degree of "
            f"utilisation of {load:g}, in an assessment of its own.{'' if cited else evidence}",
            f"To keep this protection: tests{longer} with the steel temperatures, the thickness and the section factor "
            f"recorded, for the method '{FITTED_PROTECTION}', which has no such limit. Annex B gives no load for them.",
        )
