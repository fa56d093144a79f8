"""The reference tests under the isotherm method, and its modelling factor."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from exap.assessment.concrete import bars
from exap.assessment.concrete.actions import ProvenLoad, read_test
from exap.assessment.concrete.bars import CORNERS, LAYOUTS, SPREAD, BarLayout, with_bars
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.bar_temperatures import BarThermocouples, as_measured
from exap.assessment.concrete.methods.isotherm.drawing import drawing
from exap.assessment.concrete.methods.isotherm.other_modes import HeatedWeb, stirrup_axis
from exap.assessment.concrete.methods.isotherm.resistance import (
    IsothermResistance,
    cold_strengths,
    cool_core,
    record_resistance,
    resistance,
)
from exap.assessment.concrete.methods.isotherm.scope import VALIDATION, least_width, unsuited
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.case import Case
from exap.assessment.core.conduction import Furnace, heated_faces, rectangle_of, thermal_workings
from exap.assessment.core.findings import not_met
from exap.assessment.core.model import TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules.contrary_tests import UNFACTORED_ABOVE
from exap.assessment.rules.extrapolation import shortest_test
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.modelling_factor import Screened, load_ratio, record_factor, screen
from exap.assessment.rules.temperature_correction import Comparison, thermal_performance
from exap.calculation.names import same_name
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import NewTest
from exap.calculation.steps import Work

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

_NO_RESISTANCE = 0.01  # Of the tested moment.


@dataclass(frozen=True, eq=False)
class IsothermTest:
    """`layouts`, `resistances` and `ratios` are by assumed layout, and alike for both where the bars are known."""

    proven: ProvenLoad
    heated: "HeatedSection"
    layouts: dict[str, BarLayout]
    resistances: dict[str, IsothermResistance]
    ratios: dict[str, float]
    web: HeatedWeb

    @property
    def test(self) -> ConcreteBeam:
        return self.proven.test

    @property
    def likelier(self) -> str:
        """The layout that the test is listed with: the steel spread, unless the model then overrates the test."""
        return SPREAD if at_most(1, UNFACTORED_ABOVE * self.ratios[SPREAD]) else CORNERS


class IsothermTests:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        self.case, self.furnace, self.thermocouples = case, Furnace(case), BarThermocouples(case)
        self.found: dict[str, IsothermTest] = {}
        work, reasons = Work(), {}
        analyses = {test.name: Work() for test in case.tests}
        for test in case.tests:
            own = analyses[test.name]
            own.heading(f"Reference test {test.name}")
            proven = self.proven(own, test)
            reasons[test.name] = _unfit(proven.section)
            if not reasons[test.name]:
                if item := self._analyse(own, proven, full=not self.found):
                    self.found[test.name] = item
                else:
                    reasons[test.name] = "the model leaves it no resistance at its time"
        fit = [test for test in case.tests if test.name in self.found]
        screened = screen(fit, len, lambda _, test: self.found[test.name].ratios[SPREAD])
        self.used = [self.found[test.name] for test in screened.used]
        for test in case.tests:
            # What is doubtful about a test that is left out does not bear on any target.
            done = analyses[test.name].done()
            work.add(done if test in screened.used else replace(done, findings=()))
        thermal_performance(work, [c for item in self.found.values() for c in self.history(item, SPREAD)])
        if any(same_name(row.beam, test.name) for row in self.thermocouples.stated for test in case.tests):
            work.assume(
                "The temperatures that were predicted elsewhere for the tests are not used.",
                "The isotherm needs the whole temperature field, so the bars are taken from that field.",
            )
        self.known = all(item.layouts[SPREAD].known for item in self.used)
        self.factors = self._factors(work, screened)
        if screened.used:
            work.add(*failed_in_bending(screened.used, "the isotherm method"))
        elif not fit:
            listed = "; ".join(f"{name}: {reason}" for name, reason in reasons.items())
            text = f"The isotherm method cannot be held against any test ({listed})."
            work.add(
                not_met(VALIDATION, Topic.NO_TEST_TO_CALIBRATE, text, NewTest("of a bare rectangular beam in sagging"))
            )
        self.results = tuple(
            TestResult(
                test.name,
                test in screened.used,
                self.found[test.name].ratios[self.found[test.name].likelier] if test in fit else None,
                self.found[test.name].resistances[self.found[test.name].likelier].moment if test in fit else None,
                reasons[test.name] or screened.reason(test),
            )
            for test in case.tests
        )
        self.workings = work.done()

    def proven(self, work: Work, test: ConcreteBeam) -> ProvenLoad:
        return read_test(work, with_bars(test, bars.rows_for(self.case, test.name)))

    def layouts(self, section: ConcreteSection, side: float) -> dict[str, BarLayout]:
        if rows := bars.rows_for(self.case, section.beam.name):
            return dict.fromkeys(LAYOUTS, bars.listed(section, rows))
        return {assumed: bars.one_layer(section, side, assumed) for assumed in LAYOUTS}

    def heat(self, work: Work, section: ConcreteSection, times: Sequence[float], check: bool = True) -> "HeatedSection":
        beam = section.beam
        light = section.aggregate == "lightweight"
        # The Materials sheet can replace the concrete under the name of its class.
        named = beam.concrete_class if beam.concrete and light == (beam.concrete.kind == "lightweight") else None
        part = rectangle_of(beam, named or "lightweight concrete", section.width, section.depth)
        return self.furnace.heat(beam, [part], times, heated_faces(work, beam), beam.thermal_settings, check=check)

    def _analyse(self, work: Work, proven: ProvenLoad, full: bool) -> IsothermTest | None:
        """None if the model leaves the test almost no resistance, so that F/R has no meaning."""
        test, section, minutes = proven.test, proven.section, proven.test.fire_resistance
        cold = cold_strengths(work, section)
        layouts = self.layouts(section, test.side_axis_distance or section.axis)
        if test.side_axis_distance is None and not bars.rows_for(self.case, test.name):
            text = f"The corner bars of {test.name} lie as far from the sides as from the soffit."
            work.assume(text, "No side axis distance is stated.")
        self.thermocouples.check(work, test, layouts[SPREAD].bars)
        end = max([self.furnace.end(test), *self.thermocouples.readings.times(test)])
        heated = self.heat(work, section, (minutes, end))
        work.add(thermal_workings(heated, test.name, full))
        core, subject = cool_core(heated, minutes), f"{test.name} at {show(minutes, 'min')}"
        found: dict[str, IsothermResistance] = {}
        ratios: dict[str, float] = {}
        for assumed, layout in layouts.items():
            if assumed == CORNERS and layout == layouts[SPREAD]:
                found[assumed], ratios[assumed] = found[SPREAD], ratios[SPREAD]
                continue
            work.heading(
                f"Resistance of {test.name}"
                if layouts[SPREAD] == layouts[CORNERS]
                else f"Resistance of {test.name}, with {assumed}"
            )
            predicted = core.at(layout.bars)
            theta, sources = as_measured(
                layout.bars, predicted, self.thermocouples.compare(test, layout.bars, predicted, minutes)
            )
            found[assumed] = resistance(core, layout.bars, tuple(theta), cold)
            if assumed == SPREAD and full:
                work.add(drawing(section, heated, found[assumed], subject))
            moment = record_resistance(work, section, found[assumed], sources, f"{subject}: {layout.source}")
            if moment < _NO_RESISTANCE * proven.moment and assumed == SPREAD:
                return None
            ratios[assumed] = work.apply(load_ratio, proven.moment, max(moment, _NO_RESISTANCE * proven.moment))
        web = HeatedWeb.of(section, core, stirrup_axis(work, test, layouts[SPREAD].side))
        return IsothermTest(proven, heated, layouts, found, ratios, web)

    def _factors(self, work: Work, screened: Screened[ConcreteBeam, int]) -> dict[str, float]:
        """By assumed layout. Tests are screened with the steel spread, which gives the lowest F/R."""
        work.heading("Modelling factor" if self.known else f"Modelling factor, with {SPREAD}")
        factor = record_factor(work, screened)
        if factor is None:
            return {}
        if self.known:
            return dict.fromkeys(LAYOUTS, factor)
        other = Work()
        other.heading(f"Modelling factor, with {CORNERS}")
        ratios = {item.test.name: item.ratios[CORNERS] for item in self.used}
        corners = record_factor(other, replace(screened, ratios=ratios))
        assert corners is not None
        work.findings[-1] = replace(work.findings[-1], text=f"With {SPREAD}: {work.findings[-1].text}")
        work.add(
            replace(other.done(), findings=tuple(replace(f, text=f"With {CORNERS}: {f.text}") for f in other.findings))
        )
        return {SPREAD: factor, CORNERS: corners}

    def compared(self, item: IsothermTest, assumed: str, minutes: float) -> list[Comparison]:
        if not at_most(minutes, item.heated.times[-1]) or not self.thermocouples.parts(item.test):
            return []
        layout = item.layouts[assumed].bars
        return self.thermocouples.compare(item.test, layout, cool_core(item.heated, minutes).at(layout), minutes)

    def history(self, item: IsothermTest, assumed: str) -> list[Comparison]:
        """At every time on the Temperatures sheet, and at the end of the test."""
        times = sorted({*self.thermocouples.readings.times(item.test), item.test.fire_resistance})
        return [found for time in times for found in self.compared(item, assumed, time)]


def _unfit(section: ConcreteSection) -> str:
    """Why a test cannot calibrate the method."""
    test = section.beam
    if test.protected:
        return "it was protected, and the thermal model is of bare concrete"
    # A test that outlasted a tabulated time by a few minutes is still a test of that class.
    least = least_width(test, shortest_test(test.fire_resistance))
    if test.exposed_faces != 1 and least and not at_most(least, section.width):
        return f"it is narrower than the {show(least, 'mm')} that the method needs"
    return unsuited(section)
