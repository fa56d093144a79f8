"""The simple rules of E.3: a target holds for as long as a test that was heated and stressed at least as much."""

from dataclasses import dataclass, replace

from exap.assessment.concrete.bars import BARS, rows_for
from exap.assessment.concrete.capacity import Capacity, capacity, check_bending, check_shear, span_curve, target_actions
from exap.assessment.concrete.conditions import BENDING_RULE, HELD_AT_BOTH_ENDS, conditions, stirrups_covered
from exap.assessment.concrete.equations import MODULAR_RATIO, steel_stress
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import Evidence, Section, read_evidence, read_section
from exap.assessment.concrete.tabulated import cross_check
from exap.assessment.core import loads
from exap.assessment.core.beams import STOPPED
from exap.assessment.core.case import Case, Target, names
from exap.assessment.core.conduction import unused_settings
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules import spalling
from exap.assessment.rules.load import LOAD
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Drawing, Marker, Panel, rectangle, table
from exap.calculation.findings import Finding, Reading, Status, met, needs_judgement, not_met
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work, Workings

RULES = EN_15080_8.clause("E.3")
_COVERS = (
    dict.fromkeys(("span", "load_distribution"), "Moment and shear (E.3.1, E.3.2)")
    | dict.fromkeys(
        ("width", "web_width", "depth", "reinforcement_area", "axis_distance", "side_axis_distance"), "E.3.2.1"
    )
    | {"stirrup_axis_distance": "E.3.2.2"}
    | dict.fromkeys(("concrete_class", "aggregate", "reinforcement_type", "reinforcement_strength"), "E.3.3")
    | dict.fromkeys(("axial_restraint", "rotational_restraint", "restraint_level"), "E.3.4")
    | spalling.COVERS
)
# Where the tests differ in one of these, an empty target cell cannot mean "as tested".
_MUST_AGREE = (
    "web_width",
    "side_axis_distance",
    "stirrup_axis_distance",
    "aggregate",
    "reinforcement_type",
    "exposed_faces",
)


@dataclass(frozen=True)
class _Trial:
    """A target held against one test."""

    evidence: Evidence
    most: Capacity
    workings: Workings

    @property
    def refusals(self) -> list[Finding]:
        return [finding for finding in self.workings.findings if finding.status is Status.NOT_MET]

    @property
    def comparable(self) -> bool:
        return all(finding.topic == LOAD for finding in self.refusals)

    def rank(self) -> tuple[bool, int, int, float, str]:
        doubts = sum(finding.status is Status.NEEDS_JUDGEMENT for finding in self.workings.findings)
        return not self.comparable, len(self.refusals), doubts, -self.most.moment, self.evidence.test.name


def _trial(section: Section, evidence: Evidence, applied: loads.Actions) -> _Trial:
    work = Work()
    work.add(*conditions(section, evidence.section))
    most = capacity(work, section, evidence)
    check_bending(work, section, evidence, most, applied.moment)
    check_shear(work, section, evidence, most, applied)
    return _Trial(evidence, most, work.done())


class SimpleRules:
    def __init__(self, case: Case[ConcreteBeam]) -> None:
        work = Work()
        self.case, self.evidence = case, []
        for test in case.tests:
            work.heading(f"Reference test {test.name}")
            self.evidence.append(read_evidence(work, test))
        rows = (
            (e.test.name, e.test.fire_resistance, e.moment, e.stress, e.stress / e.f_k, e.shear, e.shear_ratio)
            for e in self.evidence
        )
        header = (
            "Test",
            "Time [min]",
            "Moment [kNm]",
            "Steel stress [N/mm²]",
            "Stress over strength",
            "Shear [kN]",
            "Shear ratio",
        )
        work.add(table("What each test proves", header, rows))
        work.assume(
            f"The steel stress is that of a cracked rectangular section with a modular ratio of {show(MODULAR_RATIO)}.",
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
            "steel no nearer to the fire, is no hotter (4.3). If its steel and concrete are no more highly "
            "stressed, it "
            "lasts at least as long. No resistance is calculated from a model, so no modelling factor applies (4.4.2).",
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
                    "bar layout",
                    "The target has a layout of bars of its own, and the simple rules see only the area and the "
                    "average axis distance.",
                    "Justify that no more of its steel lies near the corners than in the test, or use the "
                    "method 'isotherm'.",
                )
            )
        if target.beam.has_loads:
            target.optional("span")
        applied = target_actions(work, section, target.stated.load_distribution is not None)
        lasted = [item for item in self.evidence if at_most(target.minutes, item.test.fire_resistance)]
        if not lasted:
            text = f"The simple rules give no more time than was tested, {show(target.longest_test, 'min')}."
            work.add(
                not_met(
                    RULES,
                    "time",
                    text,
                    f"A test that lasts at least {target.minutes} min, or the method 'isotherm' within 4.2.1.",
                )
            )
        best = min((_trial(section, item, applied) for item in lasted or self.evidence), key=_Trial.rank)
        test = best.evidence.test
        work.heading(f"Comparison with {test.name}")
        work.add(_drawing(best.evidence.section, section), best.workings)
        alone = replace(target, tests=(test,))
        work.add(*spalling.spalling(alone, section.f_ck, best.evidence.section.f_ck))
        prediction = Prediction(
            Workings(), _covers(section, best, applied), applied_moment_kNm=applied.moment, tests=(test.name,)
        )
        if lasted and best.comparable:
            text = f"{test.name} lasted {show(test.fire_resistance, 'min')}, and the target is compared with it."
            work.add(met(RULES, "time", text), *self._against_shorter(section, best, applied, target.minutes))
            if section.beam.support != "cantilever":
                span_curve(work, section, best.most, applied)
            prediction = replace(
                prediction,
                calculated_resistance_kNm=best.most.moment,
                moment_resistance_kNm=best.most.moment,
                shear_resistance_kN=best.most.shear,
                fire_resistance_min=None if best.refusals else test.fire_resistance,
                more_load=not (
                    at_most(applied.moment or best.most.moment, best.evidence.moment)
                    and at_most(applied.shear or best.most.shear, best.evidence.shear)
                ),
            )
        cross_check(work, section, target.minutes)
        return replace(prediction, workings=work.done())

    def _against_shorter(self, section: Section, best: _Trial, applied: loads.Actions, minutes: int) -> list[Finding]:
        """The best test is not the whole evidence if a beam no worse off than the target failed too soon."""
        stress = best.most.stress if applied.moment is None else steel_stress(applied.moment, section.area, section.z)
        contrary = [
            item.test
            for item in self.evidence
            if item.test.failure_mode != STOPPED
            and not at_most(minutes, item.test.fire_resistance)
            and at_most(item.stress / item.f_k, stress / section.f_k)
            and _trial(item.section, best.evidence, loads.Actions()).comparable
        ]
        if not contrary:
            return []
        text = (
            f"{names(contrary)} failed before {minutes} min at no higher a load level than the target's, though "
            f"the rules count it as no hotter than {best.evidence.test.name}."
        )
        return [needs_judgement(RULES, "shorter test", text, "Justify why the target behaves like the longer test.")]

    def failure_time(self, test: ConcreteBeam) -> float | None:
        """The longest test whose result the rules extend to this one, which is a lower bound."""
        own = read_evidence(Work(), test)
        applied = loads.Actions(own.moment, own.shear)
        times = (item.test.fire_resistance for item in self.evidence if not _trial(own.section, item, applied).refusals)
        return max(times, default=None)


def _covers(section: Section, trial: _Trial, applied: loads.Actions) -> dict[str, str]:
    """Some changes are covered in one direction only."""
    beam, tested = section.beam, trial.evidence.section
    test, covers = tested.beam, dict(_COVERS)
    if test.simply_supported and beam.support in HELD_AT_BOTH_ENDS:
        covers["support"] = "E.3.4"
    if None not in (beam.exposed_faces, test.exposed_faces):
        covers["exposed_faces"] = "No more than tested (4.3)"
    if beam.laterally_restrained:
        covers["laterally_restrained"] = "Restraint is on the safe side"
    if beam.cover and test.cover and at_most(test.cover, beam.cover):
        covers["cover"] = "Not less than tested (E.3.2)"
    if stirrups_covered(section, trial.evidence, applied.shear or trial.most.shear):
        covers |= dict.fromkeys(("stirrup_area", "stirrup_spacing"), "The stress in the stirrups does not increase")
    return covers


def _drawing(tested: Section, target: Section) -> Drawing:
    bottom = max(tested.depth, target.depth)

    def panel(section: Section) -> Panel:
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
