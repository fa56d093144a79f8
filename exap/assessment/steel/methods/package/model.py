"""The method 'package': the steel's temperature from the package's table of times, and its resistance by (4.22)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from statistics import fmean
from typing import Any

import numpy as np

from exap.assessment.core.case import NEAR, Case, Target, by_test, distinct, equal, names, shown
from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.model import Prediction
from exap.assessment.core.topics import ParameterTopic, TestTopic, Topic
from exap.assessment.rules.log_review.review import review_log
from exap.assessment.steel.allowed_load import COVERS
from exap.assessment.steel.cold_resistance import ColdBeam, capacity_of_test
from exap.assessment.steel.equations import ratio, tested_resistance, utilisation_at
from exap.assessment.steel.hot_resistance import HIGHEST_CRITICAL, PROTECTED_UNDER_SLAB, Strength
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods import target_heating
from exap.assessment.steel.methods.annex_b.formula import READINGS
from exap.assessment.steel.methods.package.heating import SUPPLEMENTS, PackageHeating, fit_package, record
from exap.assessment.steel.methods.package.inputs import PACKAGE_SHEET, THIN_COATING, PackageSettings
from exap.assessment.steel.methods.package.specimens import (
    DESIGN_TEMPERATURES,
    MeasuredSpecimen,
    hot_share,
    measure,
    measure_unloaded,
    missing_specimens,
    weighted,
)
from exap.assessment.steel.methods.target_heating import span
from exap.assessment.steel.methods.usable_tests import SteelModel
from exap.assessment.steel.plates import THERMAL
from exap.assessment.steel.section import HEATING_FIELDS, catalogue_section, section_factor
from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import table
from exap.calculation.findings import Condition, Finding, Status, Unconfirmed
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import Array, Values
from exap.errors import InputError, Problem
from exap.thermal.fires import nominal

_COVERS = COVERS | dict.fromkeys(HEATING_FIELDS, "Heating from the test package (4.2.4)")
_LAST_READING = 3.0  # min: how long before the end of a loaded test its readings may stop.


class PackageModel(SteelModel[PackageHeating]):
    title = "Test package"
    source = (
        "The heating is an empirical rule that is fitted to the unloaded specimens, which supplement the loaded tests "
        "as 4.2.4 allows. The beam fails at the critical temperature of EN 1993-1-2 (4.22). This is an extended "
        "application, and claims no conformity to EN 13381."
    )
    clause, covers = SUPPLEMENTS, _COVERS
    by_shape = False  # `hot_share` allows for other gradients, so a thickness follows the section factor alone.
    remedies = (NewTest("of a loaded beam of a known section and thickness, with steel temperatures"),)

    def __init__(self, case: Case[SteelBeam], heating: PackageHeating | None = None) -> None:
        """With `heating`, the specimens are not fitted again."""
        self.case, self._heating = case, heating
        self.settings = next(iter(case.tables.of(PACKAGE_SHEET)), PackageSettings())
        self.fire = nominal(next(iter(distinct(case.tests, "fire_curve")), "standard"))
        measured = {test.name: measure(case, test) for test in case.tests}
        self.loaded = {name: item for name, item in measured.items() if isinstance(item, MeasuredSpecimen)}
        self._unmeasured = [item for item in measured.values() if isinstance(item, Problem)]
        if case.specimens and not self.loaded:
            raise InputError(*self._unmeasured)
        beams = list(self.loaded.values())
        loads = [
            (item, capacity_of_test(QUIET, item.beam).utilisation or 1)
            for item in beams
            if not self._unsuitable(item.beam)
        ]
        self._share = heating.share if heating else hot_share(loads)
        self.loaded = {item.name: weighted(item, self._share, beams) for item in beams}
        every = heating.unloaded if heating else [weighted(item, self._share, beams) for item in measure_unloaded(case)]
        self._set_aside = {item.name: reason for item in every if (reason := self._unlike(item))}
        self.unloaded = [item for item in every if item.name not in self._set_aside]
        self._lacking = self._missing([self.loaded[test.name] for test in case.tests if not self._unsuitable(test)])
        super().__init__(case)
        for name, item in self.loaded.items():
            if (record := self.records[name]).web_excess is not None:
                # The model's temperature is below that of the hottest flange, from which the excess was taken.
                above = item.hottest - float(item.history.temperatures.max())
                self.records[name] = replace(record, web_excess=max(record.web_excess, above))
        if self.used:
            self.calibration = replace(self.calibration, title=f"{self.title} ({self.heating.model})")

    def _corrected_on(self, test: SteelBeam) -> bool:
        """The heating is corrected on every loaded beam's readings, but not on a hotter 'Steel temperature'."""
        if test not in self.suitable:
            return False
        return at_most(test.steel_temperature or 0, 1.01 * self.loaded[test.name].hottest)

    def _reason(self, test: SteelBeam) -> str:
        return self._unsuitable(test) or ("specimens are missing" if self._lacking else "")

    def _left_out(self, reasons: Mapping[str, str]) -> list[Finding]:
        texts = (f"The specimen {name} is left out: {reason}." for name, reason in self._set_aside.items())
        found = [met(SUPPLEMENTS, Topic.TEST_LEFT_OUT, text) for text in texts]
        if not self._lacking:
            return [*found, *super()._left_out(reasons)]
        text = f"The specimens cannot support a model of the heating. {self._listed(self._lacking)}"
        return [*found, not_met(SUPPLEMENTS, Topic.PACKAGE, text, NewTest("of each specimen that is missing"))]

    def _listed(self, missing: Sequence[str]) -> str:
        """The missing specimens, then any that are entered but cannot be used, since they may be the same ones."""
        unused = [f"{name} is left out: {reason}." for name, reason in self._set_aside.items()]
        unused += [problem.message for problem in self._unmeasured]
        return " ".join((f"Missing: {'; '.join(missing)}.", *unused))

    def _calibrate(self, tests: Sequence[SteelBeam]) -> PackageHeating:
        """A loaded beam that 4.4.2 leaves out still shows how the protection behaves under load."""
        beams = sorted((self.loaded[test.name] for test in self.suitable), key=lambda item: item.name)
        self._heating = self._heating or fit_package(beams, self.unloaded, self.fire, self.settings, self._share)
        return self._heating

    def _record(self, work: Work, fit: PackageHeating) -> None:
        record(work, fit, self.settings)
        work.add(*self._unlike_specimens(), READINGS[0])
        if self._kappa < 1:
            method = f"The loaded beams' mean gain from their slabs, down to {PROTECTED_UNDER_SLAB}. No target takes it"
            work.look_up("Adaptation factor", EN_1993_1_2.clause("4.2.3.3(7)"), "κ_1", self._kappa, method)
        for test in self.used:
            work.heading(f"Resistance of {test.name} at the end of the test")
            self._ratio(work, fit, test)

    def _unlike(self, item: MeasuredSpecimen) -> str:
        """Why an unloaded specimen says nothing of the loaded beams' protection, or "" if it does."""
        beam, products = item.beam, distinct(self.case.tests, "protection")
        if np.isnan(item.times).all():
            return f"its readings do not pass through {show(DESIGN_TEMPERATURES[0], '°C')}"
        if beam.fire_curve not in (None, self.fire.name):
            return f"it was heated by the {beam.fire_curve} curve"
        if beam.protection and products and not any(equal(beam.protection, product) for product in products):
            return f"its protection, {beam.protection}, is on no loaded beam"
        return ""

    def _unsuitable(self, test: SteelBeam) -> str:
        if test.name not in self.loaded:
            return "its thickness, its section factor or its steel temperatures are not known"
        if self.loaded[test.name].history.times[-1] < test.fire_resistance - max(
            _LAST_READING, 0.1 * test.fire_resistance
        ):
            return "its steel temperatures stop before the end of the test"
        return ""

    def _missing(self, loaded: list[MeasuredSpecimen]) -> list[str]:
        if not loaded or self._heating:
            return []
        if 2 * sum(np.isfinite(item.times[:3]).all() for item in self.unloaded) < len(self.unloaded):
            return [
                f"readings of the unloaded sections that cover at least {span(list(DESIGN_TEMPERATURES[:3]), '°C')}"
            ]
        beams, sections = missing_specimens(loaded, self.unloaded)
        return [*beams, *sections] if sections else []

    @property
    def shortfall(self) -> str:
        """The specimens without which the model holds for a part of the tested thicknesses only, or ""."""
        missing = missing_specimens([self.loaded[test.name] for test in self.suitable], self.unloaded)[0]
        return f"The package does not cover every tested thickness. {self._listed(missing)}" if missing else ""

    def _unlike_specimens(self) -> Iterator[Finding]:
        """What an unloaded specimen records that speaks against taking it with the loaded beams."""
        for beam in (item.beam for item in self.unloaded):
            if beam.protection_stayed is False or beam.failure_mode == "protection":
                text = f"The protection came off the unloaded specimen {beam.name}."
                yield needs_judgement(SUPPLEMENTS, TestTopic.of(beam.name), text, Justify("that it stays on the beams"))
            if log := self.case.logs.get(beam.name):
                found = review_log(beam, log).findings
                yield from (item for item in found if item.status is not Status.MET and item.topic in _OF_FURNACE)
        for name in _OF_SYSTEM:
            tested = distinct(self.used, name)
            other = [
                item.beam
                for item in self.unloaded
                if (value := getattr(item.beam, name)) is not None
                and not any(equal(value, own) for own in tested or [value])
            ]
            if other:
                text = (
                    f"'{other[0].label(name)}' is {shown(other[0], name)} in {names(other)}, against "
                    f"{by_test(self.used, name)} in the loaded beams."
                )
                justify = Justify("that the specimens stand for the same protection system")
                yield needs_judgement(SUPPLEMENTS, ParameterTopic.of(other[0], name), text, justify)

    def _ratio(self, work: Work, fit: PackageHeating, test: SteelBeam) -> float:
        history = self.loaded[test.name].history
        # The last reading may be a little early. That gives a higher resistance, and so a lower and safer ratio.
        title, last = f"Steel temperature at {show(history.times[-1], 'min')}", float(history.temperatures[-1])
        temperature = work.given(title, Quantity("θ_a", last, "°C"), f"From the measured {history.part}")
        calculated = work.apply(utilisation_at, min(temperature, HIGHEST_CRITICAL), symbol="μ_θ")
        if self._kappa < 1:
            calculated = work.apply(tested_resistance, calculated, self._kappa)
        return work.apply(ratio, self.utilisations[test.name], calculated)

    @cached_property
    def _kappa(self) -> float:
        """κ1, if every loaded beam showed a gain. It only keeps such beams from being left out under 4.4.2."""
        if any(test.exposed_faces != 3 for test in self.suitable):
            return 1.0
        ends = {test.name: self.loaded[test.name].history.temperatures[-1] for test in self.suitable}
        gains = [self.utilisations[name] / utilisation_at(min(end, HIGHEST_CRITICAL)) for name, end in ends.items()]
        return max(1 / fmean(gains), PROTECTED_UNDER_SLAB) if min(gains) > 1 + NEAR else 1.0

    def _unused_ratio(self, test: SteelBeam) -> float | None:
        """From the model's temperature. An unknown section factor or thickness is the best of the loaded beams'."""
        loaded = [self.loaded[other.name] for other in self.used]
        factor = section_factor(QUIET, test) or min(item.factor for item in loaded)
        thickness = test.protection_thickness or max(item.thickness for item in loaded)
        calculated = float(Strength().allowed(self.temperature(factor, thickness, test.fire_resistance)))
        return self.utilisations[test.name] / calculated if calculated else None

    def _justification(self) -> str:
        heating = self.heating
        return (
            f"{len(self.unloaded)} unloaded specimens give the heating for section factors of "
            f"{span(self.tested_factors, '1/m')}, up to {show(self.supported_range[1], '°C')}. The model is the "
            f"{heating.model}, with its times multiplied by {show(heating.shift)} to meet the acceptance criteria. The "
            f"loaded beams, {names(self.used)}, give the modelling factor, the longest class and the effect of load on "
            f"the protection. The model is relied on for {span(heating.thicknesses, 'mm')} of protection."
        )

    @property
    def heating(self) -> PackageHeating:
        assert self._heating is not None
        return self._heating

    @property
    def tested_factors(self) -> list[float]:
        return [float(self.heating.table.factors[end]) for end in (0, -1)]

    @property
    def supported_range(self) -> tuple[float, float]:
        return -np.inf, float(self.heating.table.temperatures[-1])

    def supported_thicknesses(self, factor: float) -> tuple[float, float]:
        return self.heating.thicknesses

    def strength(self, exposed_faces: int | None) -> Strength:
        return Strength(factor=self.factor)

    def temperature(self, section_factors: Values, thicknesses: Values, minutes: Values) -> Any:
        return self.heating.table.temperature(section_factors, thicknesses, minutes)

    def least_thickness(self, section_factors: Values, minutes: Values, limits: Values, resolution: float) -> Array:
        return self.heating.table.least_thickness(section_factors, minutes, limits)

    def _by_hollow_rule(self, beam: SteelBeam) -> bool:
        passive = bool(beam.hollow_rule) and self.heating.thicknesses[1] > THIN_COATING
        return passive and form_of(beam) == "hollow" and "hollow" not in self._forms

    def surcharge(self, beam: SteelBeam, factor: float) -> float:
        """The thickness on a hollow section over that on an I section."""
        return 1 + min(factor, 250) / 1000 if self._by_hollow_rule(beam) and beam.encasement != "box" else 1.0

    @cached_property
    def _forms(self) -> set[str]:
        return {form_of(item.beam) for item in (*self.unloaded, *self.loaded.values())}

    def check_reach(
        self, work: Work, target: Target[SteelBeam], beam: SteelBeam, factor: float, temperature: float
    ) -> None:
        """The model only interpolates, so no judgement takes it outside the tests."""
        thickness, (thin, thick), (heavy, light) = (
            beam.protection_thickness or 0,
            self.heating.thicknesses,
            self.tested_factors,
        )
        equivalent = thickness / self.surcharge(beam, factor)
        for topic, inside, value, tested in (
            (Topic.SECTION_FACTOR, at_most(factor, light), show(factor, "1/m"), span((heavy, light), "1/m")),
            (
                Topic.PROTECTION_THICKNESS,
                at_most(thin, equivalent) and at_most(thickness, thick),
                show(equivalent if equivalent < thin else thickness, "mm"),
                span((thin, thick), "mm"),
            ),
        ):
            text = f"The {topic}, {value}, is {'covered by' if inside else 'outside'} the package's {tested}."
            work.add(
                met(THERMAL, topic, text) if inside else not_met(THERMAL, topic, text, NewTest(f"at this {topic}"))
            )
        if not at_most(temperature, hottest := self.supported_range[1]):
            text = (
                f"By {target.minutes} min the steel is above {show(hottest, '°C')}, where the package's readings end."
            )
            work.add(not_met(THERMAL, Topic.TEMPERATURE_RANGE, text, Redesign("more protection, or a shorter class")))
        work.add(*self._untested_form(target, beam), *target_heating.same_basis(beam, factor, self.used))

    def _untested_form(self, target: Target[SteelBeam], beam: SteelBeam) -> Iterator[Finding | Unconfirmed | Condition]:
        every, justify = (
            [*self.used, *(item.beam for item in self.unloaded)],
            Justify("that the protection insulates, and stays in place, as it did in the tests"),
        )
        for name in ("exposed_faces", "encasement"):
            value = getattr(target.stated, name)
            alike = sum(getattr(other, name) == value for other in every)
            if value is not None and value not in distinct(self.used, name) and 3 * alike < len(every):
                text = f"'{beam.label(name)}' is {value}, and too few specimens are known to have been so."
                yield needs_judgement(THERMAL, ParameterTopic.of(beam, name), text, justify)
        if self._by_hollow_rule(beam):
            yield Unconfirmed(
                "A passive product on a hollow section has the thickness of an I section if it is boxed. If it follows "
                "the contour, that thickness is multiplied by 1 + (A/V)/1000, and by at most 1.25.",
                "No hollow section was tested. This is the rule of UK steel industry guidance for passive products.",
            )
        elif (form := form_of(beam)) not in self._forms:
            text, remedies = f"No specimen is known to have been a {form} section.", [justify, NewTest("of this shape")]
            if beam.hollow_rule and form == "hollow":
                text += " The rule for passive products does not hold for a thin coating."
            elif form == "hollow" and self.heating.thicknesses[1] > THIN_COATING:
                remedies.append(Enter("Targets", (beam.label("hollow_rule"),), "if the product is passive"))
            yield needs_judgement(THERMAL, Topic.SHAPE, text, *remedies)

    def failure_time(self, test: SteelBeam) -> float | None:
        item, utilisation = measure(self.case, test), capacity_of_test(QUIET, test).utilisation
        if not (self.used and utilisation and isinstance(item, MeasuredSpecimen)):
            return None
        return self._time_to(item.factor, item.thickness, float(Strength().limit_for_load(utilisation)))

    def _time_to(self, factor: float, thickness: float, limit: float) -> float | None:
        """Above the package's temperatures this is the time to the highest, which is a lower bound."""
        return float(self.heating.table.time_to(factor, thickness, limit)) or None

    def _predict(self, work: Work, target: Target[SteelBeam], capacity: ColdBeam, credit: bool) -> Prediction | None:
        beam, times = capacity.beam, self.heating.table
        if not self._same_protection(work, target):
            return None
        work.heading("Heating")
        target.need("protection_thickness", "to heat the beam")
        factor = target_heating.own_section_factor(work, target, beam, [self.loaded[t.name].factor for t in self.used])
        thickness = work.entered(beam, "protection_thickness", "d_p")
        if (more := self.surcharge(beam, factor)) > 1:
            method = f"The thickness over {show(more)}, by the rule for hollow sections"
            thickness = work.look_up("Thickness on an I section", SUPPLEMENTS, "d_I", thickness / more, method, "mm")
        if factor < times.factors[0]:
            work.say(f"The section is heavier than any specimen, so it is heated as {show(times.factors[0], '1/m')}.")
        temperature, known = float(self.temperature(factor, thickness, target.minutes)), len(work.findings)
        self.check_reach(work, target, beam, factor, temperature)
        if any(finding.status is Status.NOT_MET for finding in work.findings[known:]):
            return None
        header = ("Temperature [°C]", *(f"{theta:g}" for theta in times.temperatures))
        row = ("Time [min]", *(f"{time:.1f}" for time in times.at(factor, thickness)))
        work.add(table("The model's times for this section and thickness", header, [row]))
        method = f"Linear between those times, and no lower than {show(times.temperatures[0], '°C')}"
        temperature = work.look_up(
            f"Steel temperature at {target.minutes} min", THERMAL, "θ_a", temperature, method, "°C"
        )

        work.heading("Bending")
        strength = self.strength(beam.exposed_faces)
        calculated = strength.calculated(work, temperature)
        prediction = self._conclude(work, target, capacity, calculated, temperature)
        load = prediction.applied_utilisation or prediction.utilisation or 0
        strength = replace(strength, factor=(prediction.utilisation or 0) / calculated)
        limit = min(float(strength.limit_for_load(load)), beam.critical_temperature or np.inf)
        time = self._time_to(factor, thickness, limit)
        return replace(prediction, fire_resistance_min=time)


_OF_FURNACE = (Topic.FURNACE_AREA, Topic.FURNACE_BAND, Topic.FURNACE_RECORD)
# What makes a protection system, besides its material and its thickness.
_OF_SYSTEM = ("encasement", "protection_fixing", "protection_joints", "protection_finish", "surface_treatment")


def form_of(beam: SteelBeam) -> str:
    """A beam of no named section is an I section, unless it asks for the rule for hollow ones."""
    section = catalogue_section(beam)
    if section is None:
        return "hollow" if beam.hollow_rule else "I"
    return "I" if section.is_I else "hollow" if section.is_hollow else section.shape
