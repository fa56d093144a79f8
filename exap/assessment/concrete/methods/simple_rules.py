"""The simple rules of E.3: a target holds for as long as a test that was heated and stressed at least as much."""

from dataclasses import replace

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, read_test, target_actions
from exap.assessment.concrete.bars import listed, rows_for, target_with_bars, with_bars
from exap.assessment.concrete.comparison import as_severe, better_in_fire
from exap.assessment.concrete.conditions import BENDING_RULE, MATERIALS, common_covers, conditions, hotter_steel
from exap.assessment.concrete.failure_modes import crushing_by_ratio, lateral_buckling
from exap.assessment.concrete.inputs import ISOTHERM, ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.shear import STIRRUP_COVERS, proven_shear, shear_checks, span_curve
from exap.assessment.concrete.tabulated_data import cross_check
from exap.assessment.core import loads
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.conduction import unused_settings
from exap.assessment.core.findings import met, not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules import spalling
from exap.assessment.rules.other_modes import judge_mode
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.findings import Condition, Finding, Reading, Status, worst
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import LongerTest, UseMethod
from exap.calculation.steps import QUIET, Quantity, Work

RULES = EN_15080_8.clause("E.3")
_COVERS = (
    dict.fromkeys(("span", "load_distribution"), "Moment and shear (E.3.1, E.3.2)")
    | dict.fromkeys(
        ("width", "web_width", "depth", "reinforcement_area", "axis_distance", "side_axis_distance"), "E.3.2.1"
    )
    | {"stirrup_axis_distance": "E.3.2.2"}
    | dict.fromkeys(("concrete_class", "aggregate", "reinforcement_type", "reinforcement_strength"), "E.3.3")
)
# Where the tests differ in one of these, an empty target cell cannot mean "as tested".
_MUST_AGREE = (
    *("web_width", "side_axis_distance", "stirrup_axis_distance"),
    *("aggregate", "reinforcement_type", "exposed_faces"),
)


def proven_moment(work: Work, section: ConcreteSection, proven: ProvenLoad) -> float:
    """E.3.2.1 and E.3.3 c: the greatest moment, in kNm, at which the steel is no more highly stressed than tested."""
    tested = Quantity("σ_test", proven.stress(), "N/mm²")
    work.given("Steel stress in the test", tested, f"Analysis of {proven.test.name}")
    stress = work.apply(eq.allowed_stress, tested.value, section.f_k, proven.steel_strength())
    return work.apply(eq.greatest_moment, stress, section.area, section.lever_arm(work))


class SimpleRules:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        work, rows = Work(), []
        self.case, self.proven = case, []
        for test in case.tests:
            work.heading(f"Reference test {test.name}")
            item = read_test(work, with_bars(test, rows_for(case, test.name)))
            self._checked(item.section)
            self.proven.append(item)
            stress = item.stress(work)
            level = stress / item.steel_strength(work)
            rows.append((test.name, test.fire_resistance, item.moment, stress, level, item.shear, item.shear_ratio))
        header = (
            *("Test", "Time [min]", "Moment [kNm]", "Steel stress [N/mm²]"),
            *("Stress over strength", "Shear [kN]", "Shear ratio"),
        )
        work.add(table("What each test proves", header, rows))
        work.assume(
            f"The steel stress is that of a cracked rectangular section with a modular ratio of {eq.MODULAR_RATIO:g}.",
            "E.3.2.1 names no formula. Test and target use the same one, and the lever arm shortens as steel is added.",
        )
        work.add(
            Reading(
                BENDING_RULE,
                "The axis distance may increase. Neither the steel stress nor its ratio to the steel's strength may.",
            ),
            Reading(
                RULES,
                "The simple rules give no more time than was tested. After a failure in bending, a target that meets "
                "them needs no judgement on the modes of E.2. Spalling, crushing, the stress in the stirrups and "
                "lateral buckling are still checked (4.2.3).",
            ),
        )
        unused_settings(work, case, "The simple rules need no thermal analysis.")
        self.calibration = Calibration(
            "Simple rules for concrete beams",
            "EN 15080-8 Annex E, E.3.1 to E.3.4, with the spalling conditions and tabulated data of EN 1992-1-2.",
            f"The rules compare a target directly with {names(case.tests)}. A beam that is no narrower, with its "
            "steel no nearer to the fire, is no hotter (4.3). If its steel and concrete are no more highly stressed, "
            "it lasts at least as long. No resistance is calculated from a model, so no modelling factor applies "
            "(4.4.2).",
            tuple(TestResult(test.name, True) for test in case.tests),
            work.done(),
        )

    def predict(self, target: Target[ConcreteBeam]) -> Prediction:
        work, target = Work(), target_with_bars(self.case, target)
        work.heading("Section and load")
        for name in _MUST_AGREE:
            target.optional(name)
        section = self._checked(read_section(work, target.beam, target.need))
        applied = target_actions(work, target)
        lasted = [item for item in self.proven if at_most(target.minutes, item.test.fire_resistance)]
        if not lasted:
            text = f"The simple rules give no more time than was tested, {show(target.longest_test, 'min')}."
            work.add(not_met(RULES, Topic.TIME, text, LongerTest(target.minutes), UseMethod(ISOTHERM, "within 4.2.1")))
        found = (self._against(target, section, applied, item, bool(lasted)) for item in lasted or self.proven)
        best = min(found, key=lambda prediction: _rank(prediction, target.minutes))
        work.add(best.workings)
        if best.moment_resistance_kNm and best.shear_resistance_kN and section.beam.support != "cantilever":
            span_curve(work, section.beam, best.moment_resistance_kNm, best.shear_resistance_kN, applied.moment)
        cross_check(work, section, target.minutes)
        return replace(best, workings=work.done())

    def _checked(self, section: ConcreteSection) -> ConcreteSection:
        """Listed bars must fit the section and agree with it."""
        if rows := rows_for(self.case, section.beam.name):
            listed(section, rows)
        return section

    def _against(
        self,
        target: Target[ConcreteBeam],
        section: ConcreteSection,
        applied: loads.Actions,
        proven: ProvenLoad,
        lasted: bool,
    ) -> Prediction:
        """What one test gives the target. There is no resistance unless the test `lasted` and the rules cover it."""
        work, test, minutes = Work(), proven.test, target.minutes
        alone = target_with_bars(self.case, replace(target, tests=(test,)))
        beam = alone.beam
        work.heading(f"Comparison with {test.name}")
        work.add(*conditions(section, proven.section), *hotter_steel(self.case, target, test))
        work.add(*spalling.spalling(alone, section.f_ck, proven.section.f_ck, self.case.tests))
        covers = _COVERS | common_covers(beam, [test])
        if test.exposed_faces is not None or beam.exposed_faces == 4:
            covers["exposed_faces"] = "No more than tested (4.3)"
        if not lasted or worst(work.findings) is Status.NOT_MET:
            covers |= STIRRUP_COVERS
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment, beam=beam, tests=(test.name,))

        text = f"{test.name} lasted {show(test.fire_resistance, 'min')}, and the target is compared with it."
        work.add(met(RULES, Topic.TIME, text))
        counted = target.stated.bar_count is not None or rows_for(self.case, target.name)
        if alone.changed("reinforcement_area", "width") and not counted:
            text = f"The corner bars are no greater a share of the main steel than in {test.name}."
            work.add(Condition(text, "The number of bars is not stated, and corner bars are the hottest."))
            beam = replace(beam, bar_count=None)
        moment, shear = proven_moment(work, section, proven), proven_shear(work, section, proven)
        acting = applied.moment or moment
        modes = (
            *shear_checks(work, target, section, applied, moment, shear),
            crushing_by_ratio(work, section, proven, minutes, acting, moment),
            lateral_buckling(work, section, [proven], minutes, acting),
        )
        # At no more than the tested stress, only the weaker steel of E.3.3 c can refuse a moment.
        at_tested_stress = eq.greatest_moment(proven.stress(), section.area, section.lever_arm())
        carried = at_most(acting, moment) and at_most(applied.shear or shear.limit, shear.limit)
        return Prediction(
            work.done(),
            covers if shear.stirrups is None else covers | STIRRUP_COVERS,
            calculated_resistance_kNm=moment,
            moment_resistance_kNm=moment,
            shear_resistance_kN=shear.limit,
            fire_resistance_min=test.fire_resistance if carried else None,
            applied_moment_kNm=applied.moment,
            beam=beam,
            more_load=not (at_most(acting, proven.moment) and at_most(applied.shear or shear.limit, proven.shear)),
            tests=(test.name,),
            clause=MATERIALS if not at_most(acting, moment) and at_most(acting, at_tested_stress) else BENDING_RULE,
            modes=modes,
            # The rules give a target no credit for being better than its test, so what speaks against that test counts.
            as_severe={
                item.test.name: as_severe(section, item) for item in self.proven if not better_in_fire(test, item.test)
            },
        )

    def failure_time(self, test: ConcreteBeam) -> float | None:
        """The longest test whose result the rules extend to this one, which is a lower bound."""
        own = read_test(QUIET, with_bars(test, rows_for(self.case, test.name)))

        def covers(item: ProvenLoad) -> bool:
            found = (thing for thing in conditions(own.section, item.section) if isinstance(thing, Finding))
            return (
                worst(found) is not Status.NOT_MET
                and at_most(own.moment, proven_moment(QUIET, own.section, item))
                and at_most(own.shear, proven_shear(QUIET, own.section, item).limit)
            )

        return max((item.test.fire_resistance for item in self.proven if covers(item)), default=None)


def _rank(prediction: Prediction, minutes: int) -> tuple[int, int, int, float, tuple[str, ...] | None]:
    """The best test comes first: the fewest broken conditions, overloads and doubts, then the greatest moment."""
    moment, applied = prediction.moment_resistance_kNm or 0.0, prediction.applied_moment_kNm
    judged = [judge_mode(check, minutes, loaded=applied is not None) for check in prediction.modes]
    own = [finding.status for finding in prediction.workings.findings]
    modes = [item.finding.status for item in judged]
    overloads = modes.count(Status.NOT_MET) + (applied is not None and not at_most(applied, moment))
    greatest = min([moment, *(item.reach * (applied or moment) for item in judged)])
    return (
        own.count(Status.NOT_MET),
        overloads,
        (own + modes).count(Status.NEEDS_JUDGEMENT),
        -greatest,
        prediction.tests,
    )
