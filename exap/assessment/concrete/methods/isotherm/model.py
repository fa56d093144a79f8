"""The 500 °C isotherm method of EN 1992-1-2 B.1, held against the tests, for what the simple rules refuse."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from exap.assessment.concrete import bars
from exap.assessment.concrete.actions import target_actions
from exap.assessment.concrete.bars import LAYOUTS, LEAST_PITCH, SPREAD, BarLayout, with_bars
from exap.assessment.concrete.conditions import common_covers
from exap.assessment.concrete.failure_modes import shear_checks, span_curve, stirrups_covered
from exap.assessment.concrete.inputs import BarRow, ConcreteBeam
from exap.assessment.concrete.methods.isotherm.bar_temperatures import corrections
from exap.assessment.concrete.methods.isotherm.calibration import IsothermTest, IsothermTests
from exap.assessment.concrete.methods.isotherm.direct_comparison import moment_by_simple_rules
from exap.assessment.concrete.methods.isotherm.drawing import drawing
from exap.assessment.concrete.methods.isotherm.other_modes import HeatedWeb, crushing_by_depth, shear_in_fire
from exap.assessment.concrete.methods.isotherm.resistance import (
    CLAUSE,
    ColdStrengths,
    IsothermResistance,
    cold_strengths,
    cool_core,
    record_resistance,
    resistance,
)
from exap.assessment.concrete.methods.isotherm.scope import VALIDATION, in_range, like_the_tests, unsuited
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.tabulated_data import cross_check
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.conduction import thermal_workings
from exap.assessment.core.model import Calibration, Prediction
from exap.assessment.rules import spalling
from exap.assessment.rules.modelling_factor import effective_moment
from exap.assessment.rules.temperature_correction import agreement
from exap.calculation.exhibits import Chart, Guide, series, table
from exap.calculation.findings import Reading, Status, worst
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.steps import QUIET, Quantity, Work, Workings
from exap.thermal.fires import LONGEST_CLASS

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

_THERMAL = ("width", "depth", "axis_distance", "side_axis_distance", "exposed_faces", "concrete_density", "bar_count")
_STRENGTH = ("reinforcement_area", "reinforcement_strength", "reinforcement_type", "concrete_class", "tendon_steel")
_COVERS = (
    dict.fromkeys(("span", "load_distribution"), "Moment and shear")
    | dict.fromkeys(_THERMAL, "Thermal analysis and isotherm method")
    | dict.fromkeys(_STRENGTH, "Isotherm method")
    | {"aggregate": "Compared with the tests", "stirrup_axis_distance": "Check of shear", "web_width": "Range of B.1"}
)
# Where the tests differ in one of these, an empty target cell cannot mean "as tested".
_MUST_AGREE = (
    *("web_width", "stirrup_axis_distance", "aggregate", "reinforcement_type", "exposed_faces", "concrete_density"),
    *("tendon_steel", "tendon_factor", "bonded", "least_width"),
)
_HORIZON = 1.5  # A target is heated for this many times its class, to find when it fails.


@dataclass(frozen=True)
class _LayoutTrial:
    """A target with one assumed layout of any steel whose place is not given."""

    assumed: str
    layout: BarLayout
    strengths: ColdStrengths
    added: dict[str, float]  # K, by part
    factor: float
    workings: Workings

    def at(self, heated: "HeatedSection", minutes: float) -> IsothermResistance:
        core, steel = cool_core(heated, minutes), self.layout.bars
        theta = (at + self.added.get(bar.part, 0.0) for bar, at in zip(steel, core.at(steel), strict=True))
        return resistance(core, steel, tuple(theta), self.strengths)

    def moment(self, heated: "HeatedSection", minutes: float) -> float:
        return self.factor * self.at(heated, minutes).moment


class IsothermMethod:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        self.case, self.tests = case, IsothermTests(case)
        work = Work()
        work.add(
            self.tests.workings,
            Reading(
                CLAUSE,
                "Concrete above 500 °C is left out and the rest has its full mean strength. Each bar has the strength "
                "for the temperature at its centre. These rules are not confirmed against the standard's text.",
            ),
        )
        work.assume(
            "The section is a plain rectangle, and a slab, a flange or compression steel adds nothing.",
            "That is safe for a target. In a test, their share shows only in the modelling factor, which is at most 1.",
        )
        self.calibration = Calibration(
            "The 500 °C isotherm method",
            "EN 1992-1-2 B.1, which EN 15080-8 4.2.4 and E.1 call for, with mean strengths (4.4.3) and temperatures "
            "from exap's finite volume analysis of heat conduction across the section (4.3).",
            f"The simple rules cover no beam that is hotter than a test. This method calculates the temperatures and "
            f"the resistance of each beam, and is held against {names(case.tests)}: bar temperatures are raised "
            "by any amount by which they fell short of measured ones (A.6), and the resistance is reduced by any "
            "amount by which the model overestimates the tests (4.4.2). Shear, crushing and spalling are checked for "
            "each target, because they could replace bending as the cause of failure (E.2).",
            self.tests.results,
            work.done(),
        )

    def predict(self, target: Target[ConcreteBeam]) -> Prediction:
        work, minutes, used = Work(), target.minutes, self.tests.used
        work.heading("Section and load")
        section = self._section(work, target)
        applied = target_actions(work, target)
        covers = _covers(section, used)
        work.add(*in_range(section, minutes))
        if worst(work.findings) is Status.NOT_MET:
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment)
        work.add(*like_the_tests(section, [item.proven.section for item in used]))
        cold = cold_strengths(work, section)
        layouts = self._layouts(work, target, section)

        work.heading("Temperatures")
        heated = self.tests.heat(work, section, (minutes, _HORIZON * minutes))
        work.add(thermal_workings(heated, target.name, full=False))
        trials = self._trials(layouts, cold, minutes)
        best = min(trials, key=lambda trial: trial.moment(heated, minutes))
        work.add(best.workings)
        if measured := [
            c
            for item in used
            for time in (minutes, item.test.fire_resistance)
            for c in self.tests.compared(item, SPREAD, time)
        ]:
            work.add(agreement(measured))

        work.heading("Bending")
        if len(trials) > 1:
            rows = (
                (t.assumed.capitalize(), t.at(heated, minutes).moment, t.factor, t.moment(heated, minutes))
                for t in trials
            )
            header = ("Where bars are not given", "Calculated [kNm]", "Modelling factor", "Effective [kNm]")
            note = f"The lower governs: {best.assumed}."
            work.add(table("The two extremes for the place of the steel", header, rows, note))
        found, subject = best.at(heated, minutes), f"{target.name} at {minutes} min"
        work.add(drawing(section, heated, found, subject))
        sources = [f"Predicted +{best.added[bar.part]:.1f} K" if best.added else "Predicted" for bar in found.bars]
        calculated = record_resistance(work, section, found, sources, f"{subject}: {best.layout.source}")
        moment = work.apply(effective_moment, calculated, best.factor)
        time = None if applied.moment is None else self._time(section, heated, trials, applied.moment)
        if time is not None:
            method = "When the effective resistance falls to the applied moment, with the same corrections"
            work.record("solution", "Time to failure in bending", CLAUSE, Quantity("t_fi", time, "min"), method)
        work.add(_chart(target, heated, _least(trials, heated), moment, applied.moment))
        tested = [item.proven for item in used]
        if not self._rows(target) and (direct := moment_by_simple_rules(work, target, section, tested, moment)):
            moment, lasted = direct
            if applied.moment is not None and at_most(applied.moment, moment):
                time = max(time or lasted, lasted)
        crushing = crushing_by_depth(
            found, [item.resistances[best.assumed] for item in used], best.factor, applied.moment or moment
        )

        work.heading("Shear")
        shear, proof = self._shear(work, target, section, found, best)
        modes = (*shear_checks(work, target, applied, moment, shear, proof.proven), crushing)
        if stirrups_covered(section, proof.proven, applied.shear or shear):
            covers |= dict.fromkeys(("stirrup_area", "stirrup_spacing"), "The stress in the stirrups does not increase")
        derived = replace(target, beam=section.beam, stated=with_bars(target.stated, self._rows(target)))
        work.add(*spalling.spalling(derived, section.f_ck, max(item.proven.section.f_ck for item in used)))
        if moment > 0 and shear > 0:
            span_curve(work, section.beam, moment, shear, applied.moment)
        cross_check(work, section, minutes)
        return Prediction(
            work.done(),
            covers,
            best.factor,
            calculated_resistance_kNm=calculated,
            moment_resistance_kNm=moment,
            clause=VALIDATION,
            modes=modes,
            fire_resistance_min=time,
            applied_moment_kNm=applied.moment,
            # The tests do not show an opening or a joint in another section, whatever its load.
            more_load=target.changed(*_THERMAL, *_STRENGTH)
            or bool(self._rows(target))
            or not at_most(applied.moment or moment, proof.proven.moment)
            or not at_most(applied.shear or shear, proof.proven.shear),
        )

    def _rows(self, target: Target[ConcreteBeam]) -> list[BarRow]:
        return bars.rows_for(self.case, target.name)

    def _section(self, work: Work, target: Target[ConcreteBeam]) -> ConcreteSection:
        if rows := self._rows(target):
            # An inherited area or axis distance is checked against the listed bars, and not replaced.
            target.optional("reinforcement_area")
            target.optional("axis_distance")
            target = replace(target, beam=with_bars(target.beam, rows))
        else:
            # An area or axis distance that only the Bars sheet gives for the tests passes on like any other.
            target = Target.of(target.stated, [item.test for item in self.tests.used], target.minutes)
        for name in _MUST_AGREE:
            target.optional(name)
        if rows or target.changed("width", "reinforcement_area"):
            target = replace(target, beam=replace(target.beam, bar_count=target.stated.bar_count))
        return read_section(work, target.beam, target.need)

    def _layouts(self, work: Work, target: Target[ConcreteBeam], section: ConcreteSection) -> dict[str, BarLayout]:
        beam, used = section.beam, self.tests.used
        tested = min(item.layouts[SPREAD].side for item in used)
        layouts = self.tests.layouts(section, target.stated.side_axis_distance or min(section.axis, tested))
        if self._rows(target):
            return layouts
        if target.stated.side_axis_distance is None:
            work.assume(
                f"The corner bars of {beam.name} lie {show(layouts[SPREAD].side, 'mm')} from the sides.",
                "No 'Side axis distance' is stated for it. This is the lesser of its axis distance and the tests' side "
                "distance.",
            )
        work.assume(
            f"The main steel of {beam.name} is of equal bars in one layer.",
            "The Bars sheet does not list it. List it there if it lies in several layers.",
        )
        return layouts

    def _trials(self, layouts: dict[str, BarLayout], cold: ColdStrengths, minutes: float) -> list[_LayoutTrial]:
        trials = []
        for assumed in LAYOUTS[:1] if self.tests.known and layouts[SPREAD].known else LAYOUTS:
            work, used = Work(), self.tests.used
            found = [self.tests.compared(item, assumed, minutes) for item in used]
            # A test with no reading at this time still shows how far the model can fall short.
            others = [
                c for item, now in zip(used, found, strict=True) if not now for c in self.tests.history(item, assumed)
            ]
            if others:
                work.assume(
                    f"The model falls no further short at {show(minutes, 'min')} than at the times that were measured.",
                    "A test has no reading at that time, so its greatest under-prediction at any time is used.",
                )
            if not (self.tests.known and layouts[SPREAD].known):
                work.assume(
                    "Bars whose number and place are not given lie in one of two ways, alike in tests and target: "
                    f"evenly at a pitch of {show(LEAST_PITCH, 'mm')} or just over, or all in the two corners. The "
                    "lower result counts.",
                    "These are the coolest and the hottest layout. If the target has more of its steel in the corners "
                    "than the tests had, enter 'Number of bars' or the Bars sheet.",
                )
            added = corrections(work, layouts[assumed].bars, [*(c for now in found for c in now), *others])
            trials.append(
                _LayoutTrial(assumed, layouts[assumed], cold, added, self.tests.factors[assumed], work.done())
            )
        return trials

    def _time(
        self, section: ConcreteSection, heated: "HeatedSection", trials: list[_LayoutTrial], moment: float
    ) -> float | None:
        """None if the beam cannot carry the moment cold, or still does after the longest class."""
        from scipy.optimize import brentq

        start, moment = 0.0, moment * (1 - TOLERANCE)
        if _least(trials, heated)(heated.times[-1]) > moment and heated.times[-1] < LONGEST_CLASS:
            start, heated = heated.times[-1], self.tests.heat(QUIET, section, (LONGEST_CLASS,), check=False)
        least = _least(trials, heated)
        if least(start) <= moment:
            return start or None
        for end in (time for time in _grid(heated) if time > start):
            if least(end) <= moment:
                return float(brentq(lambda t: least(t) - moment, start, end, xtol=1e-5))
            start = end
        return None

    def _shear(
        self,
        work: Work,
        target: Target[ConcreteBeam],
        section: ConcreteSection,
        found: IsothermResistance,
        trial: _LayoutTrial,
    ) -> tuple[float, IsothermTest]:
        axis = section.beam.stirrup_axis_distance
        # Stirrups cannot be as tested if they would then lie inside the main steel.
        if axis is None or (target.stated.stirrup_axis_distance is None and axis >= trial.layout.side):
            outside = max(item.layouts[SPREAD].side - item.web.axis for item in self.tests.used)
            side = trial.layout.side
            axis = min(max(side - outside, side / 2), *(item.web.axis for item in self.tests.used))
            reason = "None is stated for it, so they are as tested, or as much nearer to the fire as its main steel is."
            work.assume(f"The stirrups of {target.name} lie {show(axis, 'mm')} from the sides.", reason)
        web = HeatedWeb.of(section, found.core, axis)
        proofs = [(item, Work()) for item in self.tests.used]
        shears = [shear_in_fire(own, section, web, item.proven, item.web) for item, own in proofs]
        shear, (item, own) = max(zip(shears, proofs, strict=True), key=lambda pair: (pair[0], pair[1][0].test.name))
        work.add(own.done())
        return shear, item

    def failure_time(self, test: ConcreteBeam) -> float | None:
        """As if the test were a target: its own measured temperatures and furnace play no part."""
        work = QUIET
        proven = self.tests.proven(work, test)
        if not self.tests.used or test.protected or unsuited(proven.section):
            return None
        section, minutes = proven.section, test.fire_resistance
        layouts = self.tests.layouts(section, test.side_axis_distance or section.axis)
        trials = self._trials(layouts, cold_strengths(work, section), minutes)
        section = replace(section, beam=replace(section.beam, name=""))
        return self._time(
            section, self.tests.heat(work, section, (_HORIZON * minutes,), check=False), trials, proven.moment
        )


def _grid(heated: "HeatedSection") -> list[float]:
    """The same times for every load, so that their resistances are found once."""
    return [heated.times[-1] * step / 12 for step in range(13)]


def _least(trials: list[_LayoutTrial], heated: "HeatedSection") -> Callable[[float], float]:
    return lambda minutes: min(trial.moment(heated, minutes) for trial in trials)


def _covers(section: ConcreteSection, used: list[IsothermTest]) -> dict[str, str]:
    beam = section.beam
    covers = _COVERS | common_covers(beam, [item.test for item in used])
    if beam.cover and all(item.test.cover for item in used):
        covers["cover"] = "Thermal analysis, by the axis distances"
    return covers


def _chart(
    target: Target[ConcreteBeam],
    heated: "HeatedSection",
    least: Callable[[float], float],
    moment: float,
    applied: float | None,
) -> Chart:
    times = _grid(heated)
    return Chart(
        f"Moment resistance of {target.name} in time",
        "Time [min]",
        "Moment [kNm]",
        (
            series("With the modelling factor", times, map(least, times)),
            series("Target", (target.minutes,), (moment,), "target"),
        ),
        guides=(Guide("Applied", "y", applied),) if applied else (),
    )
