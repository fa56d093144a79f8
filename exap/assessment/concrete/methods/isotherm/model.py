"""The 500 °C isotherm method of EN 1992-1-2 B.1, held against the tests, for what the simple rules refuse."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import target_actions
from exap.assessment.concrete.bars import SPREAD, rows_for, target_with_bars
from exap.assessment.concrete.conditions import common_covers
from exap.assessment.concrete.failure_modes import lateral_buckling
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.calibration import IsothermTest, IsothermTests
from exap.assessment.concrete.methods.isotherm.drawing import drawing
from exap.assessment.concrete.methods.isotherm.layouts import LayoutTrial, layout_trials, target_layouts
from exap.assessment.concrete.methods.isotherm.other_modes import HeatedWeb, crushing_by_depth, shear_in_fire
from exap.assessment.concrete.methods.isotherm.resistance import (
    CLAUSE,
    IsothermResistance,
    cold_strengths,
    record_resistance,
)
from exap.assessment.concrete.methods.isotherm.scope import VALIDATION, in_range, like_the_tests, unsuited
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.shear import STIRRUP_COVERS, ProvenShear, shear_checks
from exap.assessment.concrete.tabulated_data import cross_check
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.comparison import Load
from exap.assessment.core.conduction import thermal_workings
from exap.assessment.core.findings import not_met
from exap.assessment.core.model import Calibration, Prediction
from exap.assessment.core.topics import Topic
from exap.assessment.rules import spalling
from exap.assessment.rules.modelling_factor import effective_moment
from exap.assessment.rules.temperature_correction import agreement
from exap.calculation.exhibits import Paragraph, table
from exap.calculation.findings import Condition, Status, Unconfirmed, worst
from exap.calculation.numbers import TOLERANCE, at_most, show
from exap.calculation.remedies import Redesign
from exap.calculation.roots import root_between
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


class IsothermMethod:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        self.case, self.tests = case, IsothermTests(case)
        work = Work()
        work.add(
            self.tests.workings,
            Unconfirmed(
                "Concrete above 500 °C is left out, and the rest has its full mean strength. Each bar has the strength "
                "for the temperature at its centre.",
                f"These are the usual rules for {CLAUSE}.",
            ),
        )
        work.assume(
            "The section is a plain rectangle, and a slab, a flange or compression steel adds nothing.",
            "That is safe for a target. In a test, their share shows only in the modelling factor, which is at most 1.",
        )
        used = [item.test for item in self.tests.used] or case.tests
        measured = any(map(self.tests.thermocouples.parts, used))
        raised = "The predicted bar temperatures are raised wherever they fell short of measured ones (A.6). "
        self.calibration = Calibration(
            "The 500 °C isotherm method",
            "EN 1992-1-2 B.1, which EN 15080-8 4.2.4 and E.1 call for, with mean strengths (4.4.3) and temperatures "
            "from a finite volume analysis of heat conduction across the section (4.3).",
            "The method calculates the temperatures and the resistance of each beam, so it covers one that is hotter "
            f"than a test. It is held against {names(used)}. {raised if measured else ''}The resistance is reduced by "
            "any amount by which the model overestimates the tests (4.4.2). Shear, crushing, lateral buckling and "
            "spalling are checked for each target (4.2.3, E.2).",
            self.tests.results,
            work.done(),
            modelling_factor=self.tests.factors.get(SPREAD),
        )

    def predict(self, target: Target[ConcreteBeam]) -> Prediction:
        work, minutes, used = Work(), target.minutes, self.tests.used
        target, tested = target_with_bars(self.case, target), [item.proven for item in used]
        work.heading("Section and load")
        section = _section(work, target)
        applied = target_actions(work, target)
        covers = _COVERS | common_covers(section.beam, target.tests)
        work.add(*in_range(section, minutes))
        if worst(work.findings) is Status.NOT_MET:
            return Prediction(work.done(), covers | STIRRUP_COVERS, applied_moment_kNm=applied.moment)
        work.add(*like_the_tests(section, [item.section for item in tested]))
        work.add(*spalling.spalling(target, section.f_ck, max(item.section.f_ck for item in tested), self.case.tests))
        cold, layouts = cold_strengths(work, section), list(target_layouts(work, self.tests, target, section))

        work.heading("Temperatures")
        heated = self.tests.heat(work, section, (minutes, _HORIZON * minutes))
        work.add(_thermal_model(heated, section, used[0]))
        trials = [self._as_stated(trial, target, heated) for trial in layout_trials(self.tests, layouts, cold, minutes)]
        best = min(trials, key=lambda trial: trial.moment(heated, minutes))
        work.add(best.workings)
        times = ((item, time) for item in used for time in (minutes, item.test.fire_resistance))
        if measured := [found for item, time in times for found in self.tests.compared(item, SPREAD, time)]:
            work.add(agreement(measured))

        work.heading("Bending")
        _layout_table(work, trials, heated, minutes)
        found, subject = best.at(heated, minutes), f"{target.name} at {minutes} min"
        work.add(drawing(section, heated, found, subject))
        sources = [
            f"Predicted +{best.added[bar.part]:.1f} K" if best.added.get(bar.part) else "Predicted"
            for bar in found.bars
        ]
        calculated = record_resistance(work, section, found, sources, f"{subject}: {best.layout.source}")
        if not calculated:
            text = f"No steel or concrete has strength left at {minutes} min."
            work.add(not_met(CLAUSE, Topic.SECTION, text, Redesign("a larger section")))
            return Prediction(work.done(), covers | STIRRUP_COVERS, applied_moment_kNm=applied.moment)
        moment = work.apply(effective_moment, calculated, best.factor)
        if not at_most(moment, best.moment(heated, minutes)):
            moment = work.apply(eq.beyond_tests, moment, found.steel_left, best.least_tested)
            work.assume(
                "The resistance has a further margin, because the steel is hotter than in any test.",
                f"It keeps {100 * found.steel_left:.0f} % of its strength, and the tests check the model down to "
                f"{100 * best.least_tested:.0f} %.",
            )
        time = None if applied.moment is None else self._time(section, heated, trials, applied.moment)
        if time is not None:
            method = "When the effective resistance falls to the applied moment, with the same corrections"
            work.record("solution", "Time to failure in bending", CLAUSE, Quantity("t_fi", time, "min"), method)

        work.heading("Other modes of failure")
        shear, acting = self._shear(work, target, section, found, best), applied.moment or moment
        modes = (
            *shear_checks(work, target, section, applied, moment, shear),
            crushing_by_depth(found, [item.resistances[best.assumed] for item in used], best.factor, acting),
            lateral_buckling(work, section, tested, minutes, acting),
        )
        cross_check(work, section, minutes)
        # A test that is weaker than the mean still counts against a better beam, at its own F/R and time.
        weak = (
            item for item in used if item.ratios[best.assumed] < best.factor and item.test.fire_resistance < minutes
        )
        return Prediction(
            work.done(),
            covers if shear.stirrups is None else covers | STIRRUP_COVERS,
            best.factor,
            calculated_resistance_kNm=calculated,
            moment_resistance_kNm=moment,
            fire_resistance_min=time,
            applied_moment_kNm=applied.moment,
            beam=section.beam,
            # The tests do not show an opening or a joint in another section, whatever its load.
            more_load=target.changed(*_THERMAL, *_STRENGTH)
            or bool(rows_for(self.case, target.name))
            or not at_most(acting, shear.proven.moment)
            or not at_most(applied.shear or shear.limit, shear.proven.shear),
            clause=VALIDATION,
            modes=modes,
            as_severe={
                item.test.name: Load(item.ratios[best.assumed] * best.at(heated, item.test.fire_resistance).moment)
                for item in weak
            },
        )

    def _as_stated(self, trial: LayoutTrial, target: Target[ConcreteBeam], heated: "HeatedSection") -> LayoutTrial:
        """The trial with its bars no cooler than the workbook predicts for the target."""
        work, steel = Work(), trial.layout.bars
        excess = self.tests.thermocouples.stated_excess(target.beam, steel, heated)
        hotter = {part: kelvin for part, kelvin in excess.items() if kelvin > trial.added.get(part, 0)}
        work.add(trial.workings)
        for part, kelvin in hotter.items():
            text = f"The temperature of '{part}' is {show(kelvin, 'K', 3)} above the thermal model's."
            work.assume(text, "The temperature that is stated for the target is that much higher.")
        return replace(trial, added=trial.added | hotter, workings=work.done())

    def _time(
        self, section: ConcreteSection, heated: "HeatedSection", trials: list[LayoutTrial], moment: float
    ) -> float | None:
        """None if the beam cannot carry the moment cold, or still does after the longest class."""
        start, moment = 0.0, moment * (1 - TOLERANCE)
        if _least(trials, heated)(heated.times[-1]) > moment and heated.times[-1] < LONGEST_CLASS:
            start, heated = heated.times[-1], self.tests.heat(QUIET, section, (LONGEST_CLASS,), check=False)
        least = _least(trials, heated)
        if least(start) <= moment:
            return start or None
        for end in (time for time in _grid(heated) if time > start):
            if least(end) <= moment:
                return root_between(lambda t: least(t) - moment, start, end, within=1e-5)
            start = end
        return None

    def _shear(
        self,
        work: Work,
        target: Target[ConcreteBeam],
        section: ConcreteSection,
        found: IsothermResistance,
        trial: LayoutTrial,
    ) -> ProvenShear:
        axis = section.beam.stirrup_axis_distance
        # Stirrups cannot be as tested if they would then lie inside the main steel.
        if axis is None or (target.stated.stirrup_axis_distance is None and axis >= trial.layout.side):
            outside = max(item.layouts[SPREAD].side - item.web.axis for item in self.tests.used)
            side = trial.layout.side
            axis = min(max(side - outside, side / 2), *(item.web.axis for item in self.tests.used))
            reason = "None is stated, so they are as tested, or as much nearer to the fire as the main steel is."
            work.add(Condition(f"The stirrups have an axis distance of at least {show(axis, 'mm')}.", reason))
        web = HeatedWeb.of(section, found.core, axis)
        best = max(
            self.tests.used,
            key=lambda item: (shear_in_fire(QUIET, section, web, item.proven, item.web).limit, item.test.name),
        )
        return shear_in_fire(work, section, web, best.proven, best.web)

    def failure_time(self, test: ConcreteBeam) -> float | None:
        """As if the test were a target: its own measured temperatures and furnace play no part."""
        work = QUIET
        proven = self.tests.proven(work, test)
        if not self.tests.used or test.protected or unsuited(proven.section):
            return None
        section, minutes = proven.section, test.fire_resistance
        layouts = self.tests.layouts(section, test.side_axis_distance or section.axis)
        trials = layout_trials(self.tests, [layouts], cold_strengths(work, section), minutes)
        section = replace(section, beam=replace(section.beam, name=""))
        return self._time(
            section, self.tests.heat(work, section, (_HORIZON * minutes,), check=False), trials, proven.moment
        )


def _grid(heated: "HeatedSection") -> list[float]:
    """The same times for every load, so that their resistances are found once."""
    return [heated.times[-1] * step / 12 for step in range(13)]


def _least(trials: list[LayoutTrial], heated: "HeatedSection") -> Callable[[float], float]:
    return lambda minutes: min(trial.moment(heated, minutes) for trial in trials)


def _section(work: Work, target: Target[ConcreteBeam]) -> ConcreteSection:
    for name in _MUST_AGREE:
        target.optional(name)
    if target.changed("width", "reinforcement_area"):
        target = replace(target, beam=replace(target.beam, bar_count=target.stated.bar_count))
    return read_section(work, target.beam, target.need)


def _thermal_model(heated: "HeatedSection", section: ConcreteSection, test: IsothermTest) -> Workings:
    """The description of the model is left out where it only repeats the test's."""
    beam, tested = section.beam, test.proven.section
    workings = thermal_workings(heated, beam.name, full=False)
    own, theirs = (
        (s.beam.thermal_settings, s.aggregate, s.beam.concrete_class, s.beam.exposed_faces) for s in (section, tested)
    )
    if own != theirs:
        return workings
    curve = beam.fire_curve or "standard"
    text = f"The section is heated by the {curve} curve, with the faces and properties of {test.test.name}."
    return replace(workings, items=(Paragraph(text),))


def _layout_table(work: Work, trials: list[LayoutTrial], heated: "HeatedSection", minutes: float) -> None:
    if len(trials) > 1:
        rows = ((t.layout.source, t.at(heated, minutes).moment, t.factor, t.moment(heated, minutes)) for t in trials)
        header = ("Main steel", "Calculated [kNm]", "Modelling factor", "Effective [kNm]")
        work.add(table("The ways in which the steel may lie", header, rows, "The lowest result governs."))
