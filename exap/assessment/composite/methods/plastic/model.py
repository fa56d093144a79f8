"""Annex D: plastic analysis at corrected temperatures, times the modelling factor."""

from collections.abc import Iterator
from copy import copy
from dataclasses import replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite import failure_modes as modes
from exap.assessment.composite.comparison import impossible_load
from exap.assessment.composite.inputs import STUD_FIELDS, CompositeBeam, assessed_beam
from exap.assessment.composite.methods.plastic.fitted_heating import thickness_is_covered
from exap.assessment.composite.methods.plastic.part_temperatures import PartTemperatures, Predictor
from exap.assessment.composite.methods.plastic.reference_tests import analyse
from exap.assessment.composite.methods.plastic.target_temperatures import TargetTemperatures, target_temperatures
from exap.assessment.composite.methods.plastic.thermal_analysis import HEATED_BY
from exap.assessment.composite.plastic_resistance import PlasticResistance, record_resistance, resistance, retention
from exap.assessment.composite.section import CompositeSection, Tested, read_section
from exap.assessment.composite.section_changes import compare_sections
from exap.assessment.composite.shear_connection import judge_connection
from exap.assessment.core import loads
from exap.assessment.core.advice import Strengths
from exap.assessment.core.case import Case, Target, names, near
from exap.assessment.core.conduction import unused_settings
from exap.assessment.core.findings import needs_judgement, not_met
from exap.assessment.core.model import Calibration, Prediction, TestResult
from exap.assessment.core.modes import ShearCheck
from exap.assessment.core.topics import Topic
from exap.assessment.rules import spalling
from exap.assessment.rules.failure_modes import failed_in_bending
from exap.assessment.rules.modelling_factor import effective_moment, record_factor, screen
from exap.assessment.rules.temperature_correction import ADJUSTMENT, agreement, thermal_performance
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding, Reading
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show, show_limit
from exap.calculation.remedies import Advice, CarryLoad, Enter, Justify, listed
from exap.calculation.steps import QUIET, Work
from exap.errors import InputError, Problem

APPLICATION = EN_15080_8.clause("D.2.10")
_STRENGTH_READING = Reading(
    EN_15080_8.clause("Table D.5"),
    "Concrete in compression has its full mean strength, with no factor of 0.85. Tables D.5 and D.6 print 33 N/mm² for "
    "it, but their moments follow from 38 N/mm².",
)
_FITTED_BY = (*HEATED_BY, "protection_thickness", "encasement")
_ANALYSED = "Thermal and plastic analysis"
_COVERS = (
    {"span": "Moment, shear and effective width", "load_distribution": "Moment and shear"}
    | dict.fromkeys(("steel_grade", "concrete_class"), "Plastic analysis")
    | {"section": _ANALYSED, "section_class": "Check of local buckling", "laterally_restrained": "4.4.1"}
    | dict.fromkeys((*STUD_FIELDS, "connector_type", "connection_degree"), "Check of the shear connection")
    | spalling.COVERS
)
# Concrete that no test measured matters if being this much hotter, in K, would cost this share of the resistance.
_CONCRETE_ERROR, _CONCRETE_COST = 100.0, 0.03


class PlasticModel:
    """`predictor` takes the place of the one that `PartTemperatures` would choose."""

    def __init__(self, case: Case[CompositeBeam], predictor: Predictor | None = None) -> None:
        self.case = case
        self.heating = PartTemperatures(case, predictor)
        self._strengths: Strengths | None = None
        works, self.references = {test.name: Work() for test in case.tests}, {}
        problems: list[Problem] = []
        for test in case.tests:
            try:
                self.references[test.name] = analyse(works[test.name], self.heating, test, case, test is case.tests[0])
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)

        work = Work()
        comparisons = [item for found in self.references.values() for item in found.comparisons]
        thermal_performance(work, comparisons)
        work.add(*(own.done() for own in works.values()))
        if not (self.heating.solver or self.heating.fitted):
            unused_settings(work, case, "The predicted temperatures are given.")
        work.heading("Modelling factor")
        screened = screen(case.tests, lambda _: True, lambda _, test: self.references[test.name].ratio)
        self.factor = record_factor(work, screened)
        if screened.used:
            work.add(*failed_in_bending(screened.used, "the plastic analysis"))
            work.add(
                *(doubt for test in screened.used for doubt in impossible_load(self.references[test.name].section))
            )
        elif self.heating.solver and comparisons:
            # A model that is far too hot is the likely reason why no test is left.
            work.add(agreement(comparisons))
        work.add(_STRENGTH_READING)
        work.assume(
            "At normal temperature the design conforms to EN 1994-1-1.",
            "An extended application covers the fire situation only (D.2.10.1).",
        )
        work.assume(
            "Each part has one temperature, and concrete carries no tension.",
            "This is the plastic analysis of D.2.6, which the modelling factor calibrates.",
        )
        heated = "Predicted temperatures are raised by any amount by which they fell short of measured ones (A.6)."
        if self.heating.fitted:
            heated = "The heating of each steel plate is fitted to the tests, and the hottest result is used (A.6)."
        self.calibration = Calibration(
            "Plastic analysis of the composite section",
            "EN 15080-8 Annex D: the plastic moment resistance of EN 1994-1-2, with its strengths at temperature. "
            f"The predicted temperatures come from {self.heating.predictor.description}.",
            f"The model is held against {names(screened.used or case.tests)}. {heated} The resistance is reduced "
            "by any amount by which the model overestimates the tests (4.4.2). Vertical shear, the shear connection "
            "and buckling are checked, because they could replace bending as the cause of failure (4.2.3).",
            tuple(
                TestResult(test.name, not screened.reason(test), found.ratio, found.resistance, screened.reason(test))
                for test, found in zip(case.tests, self.references.values(), strict=True)
            ),
            work.done(),
        )

    def with_strengths(self, strengths: Strengths) -> "PlasticModel":
        """The same model and temperatures, for targets of other strengths."""
        other = copy(self)
        other._strengths = strengths
        return other

    def predict(self, target: Target[CompositeBeam]) -> Prediction:
        assert self.factor is not None
        work, beam, factor = Work(), assessed_beam(target), self.factor
        for name in _FITTED_BY if self.heating.fitted else HEATED_BY if self.heating.solver else ():
            target.optional(name)
        tested = [self.references[test.name].section for test in target.tests]
        work.heading("Load and section")
        applied = loads.actions(work, beam)
        section = read_section(work, beam, self.case, tested)
        compare_sections(work, section, tested)
        covers = _covers(section, tested, fitted=self.heating.fitted is not None)
        work.heading("Temperatures")
        field = target_temperatures(work, self.heating, target, section, tested)
        if field is None:
            return Prediction(work.done(), covers, factor, applied_moment_kNm=applied.moment)

        if strengths := self._strengths:
            solids = (replace(s, strength=strengths(s.family, s.strength, s.material.strength)) for s in section.solids)
            section = replace(section, solids=tuple(solids))
        work.heading("Bending")
        subject = f"{beam.name} at {target.minutes} min"
        found = resistance(work, section, field.temperatures, beam.hogging)
        effective = work.apply(effective_moment, record_resistance(work, found, subject), factor)
        if applied.moment is not None:
            work.apply(eq.required_resistance, applied.moment, factor)
        senses, checks = [found], []
        if beam.hogging_moment is not None:
            work.heading("Hogging at the supports")
            work.entered(beam, "hogging_moment", "M_hog")
            senses.append(resistance(work, section, field.temperatures, True))
            allowed = work.apply(effective_moment, record_resistance(work, senses[-1], subject), factor)
            checks.append(modes.hogging_moment(beam, allowed, APPLICATION))
        references = [self.references[test.name] for test in target.tests]
        for sense in senses:
            work.add(judge_connection(work, sense.connection, [item.plastic.connection for item in references]))
            work.add(*_unchecked(section, sense, field), modes.local_buckling(section, sense))
        if applied.moment is not None and not at_most(applied.moment, effective):
            work.add(*self._over_predicted(section, field, applied.moment, effective, target.minutes))

        work.heading("Vertical shear")
        webs = modes.HotWebs(section, field.temperatures)
        checks += modes.vertical_shear(work, webs, [item.webs for item in references], senses, factor, applied)
        work.add(*modes.lateral_restraint(beam), *modes.hogging_region(beam))
        work.add(*spalling.spalling(target, section.f_ck, max(item.f_ck for item in tested), self.case.tests))
        shear = next(check.action for check in checks if isinstance(check, ShearCheck))
        # An opening or a splice is proved only by a test of this section under as much moment and shear.
        proved = any(
            item.section.shape == section.shape
            and at_most(applied.moment or effective, item.moment)
            and (shear is None or (item.webs.carried is not None and at_most(shear, item.webs.carried)))
            for item in references
        )
        return Prediction(
            work.done(),
            covers,
            factor,
            calculated_resistance_kNm=found.moment,
            moment_resistance_kNm=effective,
            applied_moment_kNm=applied.moment,
            beam=beam,
            more_load=not proved,
            clause=APPLICATION,
            modes=tuple(checks),
        )

    def _over_predicted(
        self, section: CompositeSection, field: TargetTemperatures, moment: float, allowed: float, minutes: int
    ) -> Iterator[Finding]:
        """Say so if a load is refused only because the solver is hotter than the tests."""
        if not (field.too_hot and self.factor and self.heating.solver):
            return
        errors = {name_key(item.part): item.shortfall for item in field.too_hot}
        cooler = {name: field.temperatures[name] + error for name, error in errors.items()}
        aligned = self.factor * resistance(QUIET, section, field.temperatures | cooler, section.beam.hogging).moment
        if at_most(moment, aligned):
            worst = min(field.too_hot, key=lambda item: item.shortfall)
            emissivity = self.heating.solver.furnace.settings.emissivity
            text = (
                f"An over-predicted temperature decides this refusal. The thermal model, with a surface emissivity of "
                f"{show(0.7 if emissivity is None else emissivity)}, puts '{worst.part}' of {worst.test} "
                f"{-worst.shortfall:.0f} K above its measurement. Without that error the beam would carry "
                f"{show_limit(aligned, 'kNm')}, but a correction never lowers a temperature (D.2.3)."
            )
            lower = Advice("a lower 'Surface emissivity' on the Heating sheet, as far as the measurements bear it out")
            less = CarryLoad("moment", allowed, moment, "kNm", minutes)
            yield not_met(APPLICATION, Topic.THERMAL_AGREEMENT, text, lower, less)

    def failure_time(self, test: CompositeBeam) -> float | None:
        """When the effective resistance, at the test's own temperatures, falls to its moment. Never beyond the data."""
        section = read_section(QUIET, test, self.case)
        moment = loads.actions(QUIET, test).moment
        if moment is None or self.factor is None:
            return None
        log = self.heating.logs.get(test.name)
        ends = [*self.heating.times(section), test.fire_resistance, *([float(log.times[-1])] if log else [])]
        before = None
        # Between typed readings the solver's uncorrected temperatures would stand in, and show only their own error.
        typed = (self.heating.solver or self.heating.fitted) and log is None and self.heating.times(section)
        for time in sorted({*ends, *(() if typed else range(int(max(ends)) + 1))}):
            values = self.heating.of_test(section, time)
            if not all(values.values()):
                continue
            temperatures = {name: value.theta for name, value in values.items() if value}
            margin = self.factor * resistance(QUIET, section, temperatures, test.hogging).moment / moment - 1
            if margin <= 1e-9:
                return None if before is None else before[0] + (time - before[0]) * before[1] / (before[1] - margin)
            before = (time, margin)
        return None


def _covers(section: CompositeSection, tested: Tested, *, fitted: bool) -> dict[str, str]:
    """A value in the beam's column is covered only if it agrees with what is analysed."""
    beam, covers = section.beam, dict(_COVERS)
    if beam.hogging_moment is not None:
        covers["support"] = "Plastic analysis in sagging and hogging"
    slab = [solid.piece for solid in section.of("concrete")]
    depth = max(piece.bottom for piece in slab) - min(piece.top for piece in slab)
    if beam.slab_thickness is None or near(beam.slab_thickness, depth + (beam.rib_height or 0)):
        covers["slab_thickness"] = _ANALYSED
    width = max(row.width for row in section.rows)
    if section.named or beam.slab_width is None or at_most(width, beam.slab_width) or near(width, beam.slab_width):
        covers["slab_width"] = "Plastic analysis"
    if section.named and all(test.beam.profiled == beam.profiled for test in tested):
        covers["rib_height"] = _ANALYSED
    if beam.section_factor is None or at_most(beam.section_factor, 1e3 / section.massivity):
        covers["section_factor"] = "Thermal analysis"
    if fitted and thickness_is_covered(beam, [test.beam for test in tested]):
        covers["protection_thickness"] = "Fitted heating, within the tested thicknesses"
    return covers


def _unchecked(
    section: CompositeSection, found: PlasticResistance, field: TargetTemperatures
) -> Iterator[Finding | Assumption]:
    """Steel that no test measured matters if the greatest correction found elsewhere would leave it weakened."""
    working = {name_key(block.element.name) for block in found.plastic.blocks if block.stress} & field.unchecked
    concrete = working & {name_key(solid.name) for solid in section.of("concrete")}
    if concrete:
        error = max(_CONCRETE_ERROR, field.greatest_correction)
        hotter = field.temperatures | {name: field.temperatures[name] + error for name in concrete}
        if resistance(QUIET, section, hotter, found.plastic.hogging).moment > (1 - _CONCRETE_COST) * found.moment:
            working -= concrete
    weakened = {
        solid.name: field.temperatures[name]
        for solid in found.solids
        if (name := name_key(solid.name)) in working
        and retention(section.beam, solid, field.temperatures[name] + field.greatest_correction) < 1
    }
    if weakened:
        parts = ", ".join(f"{name} ({show(theta, '°C')})" for name, theta in weakened.items())
        text = f"No test checks the prediction for {parts}, which is hot enough for an error to cost strength."
        remedies = Enter("Temperatures", ("Measured",), "for these parts of the tests"), Justify("the prediction")
        yield needs_judgement(ADJUSTMENT, Topic.UNCORRECTED_TEMPERATURES, text, *remedies)
    rest = [row.part for name, row in section.parts.items() if name in field.unchecked and row.part not in weakened]
    if rest:
        reason = "No test has a reading there, but a likely error would hardly change the resistance (A.6)."
        yield Assumption(f"The predicted temperature of {listed(rest)} needs no correction.", reason)
