"""The simple rules of E.3: a target holds for as long as a test that was heated and stressed at least as much."""

from dataclasses import dataclass, replace

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad, read_test, target_actions
from exap.assessment.concrete.bars import rows_for
from exap.assessment.concrete.comparison import as_severe, better_in_fire
from exap.assessment.concrete.conditions import BENDING_RULE, MATERIALS, common_covers, conditions
from exap.assessment.concrete.failure_modes import (
    crushing_by_ratio,
    proven_shear,
    shear_checks,
    span_curve,
    stirrups_covered,
)
from exap.assessment.concrete.inputs import BARS, ISOTHERM, ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection, read_section
from exap.assessment.concrete.tabulated_data import cross_check
from exap.assessment.core import loads
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.conduction import unused_settings
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.topics import Topic
from exap.assessment.rules import spalling
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Drawing, Marker, Panel, rectangle, table
from exap.calculation.findings import Finding, Reading, Status
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Justify, LongerTest, UseMethod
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


@dataclass(frozen=True)
class RuleOutcome:
    """What one test gives a target: the conditions that are refused or in doubt, and the greatest loads."""

    proven: ProvenLoad
    refusals: int
    doubts: int
    moment: float
    shear: float

    @classmethod
    def of(cls, section: ConcreteSection, proven: ProvenLoad) -> "RuleOutcome":
        found = [item.status for item in conditions(section, proven.section) if isinstance(item, Finding)]
        loads_ = proven_moment(QUIET, section, proven), proven_shear(QUIET, section, proven)
        return cls(proven, found.count(Status.NOT_MET), found.count(Status.NEEDS_JUDGEMENT), *loads_)

    def overloads(self, applied: loads.Actions) -> int:
        pairs = (applied.moment, self.moment), (applied.shear, self.shear)
        return sum(acting is not None and not at_most(acting, limit) for acting, limit in pairs)

    def rank(self, applied: loads.Actions) -> tuple[int, int, int, float, str]:
        """The best test comes first."""
        return self.refusals, self.overloads(applied), self.doubts, -self.moment, self.proven.test.name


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
            item = read_test(work, test)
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
                "them needs no judgement on the modes of E.2, other than on spalling, or on a section so heavily "
                "reinforced that it may crush (4.2.3).",
            ),
        )
        unused_settings(work, case, "The simple rules need no thermal analysis.")
        if len(case.tables.of(BARS)) + len(case.tables.of(TEMPERATURES)):
            work.assume(
                "The simple rules do not use the Bars and Temperatures sheets.", "They are for the method 'isotherm'."
            )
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
        work = Work()
        work.heading("Section and load")
        for name in _MUST_AGREE:
            target.optional(name)
        section = read_section(work, target.beam, target.need)
        if rows_for(self.case, target.name) or target.changed("bar_count"):
            work.add(
                needs_judgement(
                    BENDING_RULE,
                    Topic.BAR_LAYOUT,
                    "The target has a layout of bars of its own, and the simple rules see only the area and the "
                    "average axis distance.",
                    Justify("that no more of its steel lies near the corners than in the test"),
                    UseMethod(ISOTHERM),
                )
            )
        applied = target_actions(work, target)
        lasted = [item for item in self.proven if at_most(target.minutes, item.test.fire_resistance)]
        if not lasted:
            text = f"The simple rules give no more time than was tested, {show(target.longest_test, 'min')}."
            work.add(not_met(RULES, Topic.TIME, text, LongerTest(target.minutes), UseMethod(ISOTHERM, "within 4.2.1")))
        best = min((RuleOutcome.of(section, item) for item in lasted or self.proven), key=lambda o: o.rank(applied))
        proven, test = best.proven, best.proven.test
        work.heading(f"Comparison with {test.name}")
        work.add(_drawing(proven.section, section), *conditions(section, proven.section))
        work.add(*spalling.spalling(replace(target, tests=(test,)), section.f_ck, proven.section.f_ck))
        covers = _covers(section, best, applied)
        if not lasted or best.refusals:
            cross_check(work, section, target.minutes)
            return Prediction(work.done(), covers, applied_moment_kNm=applied.moment, tests=(test.name,))

        text = f"{test.name} lasted {show(test.fire_resistance, 'min')}, and the target is compared with it."
        work.add(met(RULES, Topic.TIME, text))
        moment, shear = proven_moment(work, section, proven), proven_shear(work, section, proven)
        modes = (
            *shear_checks(work, target, applied, moment, shear, proven),
            crushing_by_ratio(work, section, proven, applied.moment or moment),
        )
        if section.beam.support != "cantilever":
            span_curve(work, section.beam, moment, shear, applied.moment)
        cross_check(work, section, target.minutes)
        # At no more than the tested stress, only the weaker steel of E.3.3 c can refuse a moment.
        at_tested_stress = eq.greatest_moment(proven.stress(), section.area, section.lever_arm())
        weaker = not at_most(applied.moment or moment, moment) and at_most(applied.moment or moment, at_tested_stress)
        return Prediction(
            work.done(),
            covers,
            calculated_resistance_kNm=moment,
            moment_resistance_kNm=moment,
            fire_resistance_min=None if best.overloads(applied) else test.fire_resistance,
            applied_moment_kNm=applied.moment,
            more_load=not (
                at_most(applied.moment or moment, proven.moment) and at_most(applied.shear or shear, proven.shear)
            ),
            tests=(test.name,),
            clause=MATERIALS if weaker else BENDING_RULE,
            modes=modes,
            # The rules give a target no credit for being better than its test, so what speaks against that test counts.
            as_severe={
                item.test.name: as_severe(section, item) for item in self.proven if not better_in_fire(test, item.test)
            },
        )

    def failure_time(self, test: ConcreteBeam) -> float | None:
        """The longest test whose result the rules extend to this one, which is a lower bound."""
        own = read_test(QUIET, test)
        applied = loads.Actions(own.moment, own.shear)
        outcomes = (RuleOutcome.of(own.section, item) for item in self.proven)
        times = (o.proven.test.fire_resistance for o in outcomes if not (o.refusals or o.overloads(applied)))
        return max(times, default=None)


def _covers(section: ConcreteSection, best: RuleOutcome, applied: loads.Actions) -> dict[str, str]:
    beam, test = section.beam, best.proven.test
    covers = _COVERS | common_covers(beam, [test])
    if None not in (beam.exposed_faces, test.exposed_faces):
        covers["exposed_faces"] = "No more than tested (4.3)"
    if beam.cover and test.cover and at_most(test.cover, beam.cover):
        covers["cover"] = "Not less than tested (E.3.2)"
    if stirrups_covered(section, best.proven, applied.shear or best.shear):
        covers |= dict.fromkeys(("stirrup_area", "stirrup_spacing"), "The stress in the stirrups does not increase")
    return covers


def _drawing(tested: ConcreteSection, target: ConcreteSection) -> Drawing:
    bottom = max(tested.depth, target.depth)

    def panel(section: ConcreteSection) -> Panel:
        top, b = bottom - section.depth, section.width
        shapes = [rectangle(-section.web / 2, top, section.web, section.depth, "concrete", "Concrete")]
        if section.web < b:
            shapes.append(rectangle(-b / 2, bottom - 2 * section.axis, b, 2 * section.axis, "concrete"))
        across = max(b - 2 * (section.beam.side_axis_distance or section.axis), b / 3)
        thick, level = section.area / across, bottom - section.axis
        shapes.append(
            rectangle(-across / 2, level - thick / 2, across, thick, "reinforcement", "Main steel, as a strip")
        )
        marker = Marker((0, level), f"{show(section.area, 'mm²')} at {show(section.axis, 'mm')}")
        return Panel(f"{section.beam.name}: {show(b)} × {show(section.depth, 'mm')}", tuple(shapes), (marker,))

    return Drawing("The tested and the assessed section", (panel(tested), panel(target)))
