"""What the studies need to know about steel beams. Annex B and the fitted protection add to it beside their models."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from exap.assessment.core.advice import Adviser, Assessed, Input, Variant
from exap.assessment.core.case import Case, Target
from exap.assessment.core.comparison import Load
from exap.assessment.core.field_rows import CLASS, SPANS, THICKNESS, UTILISATION, FieldRows
from exap.assessment.core.furnace_tests import FurnaceTest
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.core.topics import Topic
from exap.assessment.core.varying import attempt, scaled, without_load
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.steel.cold_resistance import capacity_of_target, capacity_of_test
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.advanced import foreseen
from exap.assessment.steel.methods.calculated_heating import CalculatedHeatingModel
from exap.assessment.steel.methods.package.inputs import THIN_COATING
from exap.assessment.steel.section import HEATING_FIELDS, SECTION_FIELDS, own_beam, section_factor
from exap.calculation.names import same_name
from exap.calculation.parameters import Record
from exap.calculation.steps import QUIET
from exap.materials.steel_grades import nominal_yield_strength


def _section_factor(target: Target[SteelBeam]) -> float | None:
    return attempt(section_factor, QUIET, own_beam(target))


def _yield_strength(target: Target[SteelBeam]) -> float | None:
    return capacity_of_target(QUIET, target, own_beam(target)).yield_strength


def _stronger(test: SteelBeam, factor: float) -> SteelBeam:
    # A degree of utilisation is a share of the actual strength.
    return scaled(scaled(test, factor, "measured_yield"), 1 / factor, "utilisation")


class SteelAdviser(Adviser[SteelBeam]):
    extrapolates = True

    def inputs(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        if any(test.measured_yield for test in self.used):
            yield self.of_tests(assessed, "Strength measured in the tests", _stronger)
        beam = own_beam(assessed.target)
        # A load that is given as a share of the strength does not depend on it.
        if assessed.allowed.moment and beam.utilisation is None and beam.critical_temperature is None:
            yield from self.of_target(assessed, {"mean_yield": attempt(_yield_strength, assessed.target)})
        yield from self.heating_inputs(assessed)

    def heating_inputs(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        yield from self.section_factor_input(assessed)
        yield from self.of_target(assessed, {"protection_thickness": assessed.target.beam.protection_thickness})

    def section_factor_input(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        stated, beam, value = assessed.target.stated, own_beam(assessed.target), _section_factor(assessed.target)
        # On its own, another section factor would be read as another section.
        section: dict[str, Any] = {name: getattr(beam, name) for name in SECTION_FIELDS}
        named = replace(stated, **section)
        if value:
            name = f"{stated.label('section_factor')} of the target"
            yield Input(name, lambda factor: Variant(replace(named, section_factor=value * factor)))

    def characteristic(self, assessed: Assessed[SteelBeam]) -> float:
        mean, grade = _yield_strength(assessed.target), assessed.target.beam.grade
        if mean and grade:
            return nominal_yield_strength(grade) / mean
        return 1 / mean_strength(QUIET, "structural steel", 1.0, "")

    def load_of(self, beam: SteelBeam) -> Load:
        capacity = capacity_of_test(QUIET, beam)
        return Load(capacity.actions.moment, None, capacity.utilisation)

    def as_test(self, assessed: Assessed[SteelBeam]) -> SteelBeam:
        beam, utilisation = own_beam(assessed.target), assessed.applied.utilisation
        return replace(without_load(beam), utilisation=utilisation) if utilisation else beam

    def any_load_serves(self, assessed: Assessed[SteelBeam]) -> bool:
        """A made-up load would move the fit."""
        return False

    def expected(self, test: SteelBeam) -> tuple[SteelBeam, Mapping[str, Sequence[Record]]]:
        return replace(test, steel_temperature=None), {}

    def foreseen(self, test: SteelBeam) -> FurnaceTest | None:
        return foreseen(self.model, test) if self.used else None


class AdvancedAdviser(SteelAdviser):
    foresees_tests = times_targets = False
    measure = "Measure the steel temperatures and the deflection."


class ShiftedLawAdviser(SteelAdviser):
    within_readings, foresees_tests, times_targets = True, False, False
    measure = "Measure the steel temperature at the end."

    def learnt_factor(self, ratios: Sequence[float]) -> float:
        return min(ratios)

    def heating_inputs(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        yield from self.measured_temperatures(assessed, "steel_temperature")
        yield from self.of_target(assessed, {"steel_temperature": assessed.target.stated.steel_temperature})
        yield from self.predicted_temperatures(assessed)


class CalculatedHeatingAdviser(SteelAdviser):
    model: CalculatedHeatingModel[Any]

    def ratio(self, test: SteelBeam) -> float | None:
        """F/R at the calculated temperature. That of 4.4.2 takes the measured one."""
        model = self.model
        end = model.calculated(model.heating.law, test, np.array([test.fire_resistance]))[0]
        strength = replace(model.strength(test.exposed_faces), factor=1.0)
        allowed = float(strength.allowed(model.heating.correction.apply(end)))
        return (model.capacities[test.name].utilisation or 0) / allowed if allowed else None


class UnprotectedAdviser(CalculatedHeatingAdviser):
    def heating_inputs(self, assessed: Assessed[SteelBeam]) -> Iterator[Input[SteelBeam]]:
        yield from self.measured_temperatures(assessed, "steel_temperature")
        yield from self.section_factor_input(assessed)


def _fixed_by_temperatures(case: Case[SteelBeam], stated: SteelBeam) -> tuple[str, ...]:
    heating = ("section", *HEATING_FIELDS)
    if stated.steel_temperature is not None:
        return (*heating, CLASS)
    return heating if any(same_name(row.beam, stated.name) for row in case.tables.of(TEMPERATURES)) else ()


def _conditions(stated: SteelBeam) -> dict[tuple[str, ...], str]:
    found: dict[tuple[str, ...], str] = {
        (Topic.SHEAR,): "The beam resists its shear force in fire, at its own span.",
        (Topic.BUCKLING,): "The beam is held sideways, or is shown not to buckle in fire.",
    }
    if not stated.has_moment:
        found[Topic.PLATE_THICKNESS, Topic.YIELD_STRENGTH] = (
            "The degree of utilisation or the critical temperature is found with the yield strength of the beam's own "
            "thickest plate, with its own section class, and with no adaptation factor."
        )
    return found


def _fine_step(case: Case[SteelBeam]) -> float | None:
    """Rounding a thin coating up to 0.1 mm would add a tenth to it."""
    thin = all((beam.protection_thickness or 0) <= THIN_COATING for beam in case.specimens)
    return 0.01 if case.specimens and thin else None


_LOADS = ("utilisation", "critical_temperature")
FIELD_ROWS = FieldRows(
    varied={
        "grade": "S275; S355.",
        "exposed_faces": "3; 4.",
        "encasement": "contour; box.",
        "laterally_restrained": "yes; no.",
        "hollow_rule": "yes. For hollow sections under a passive product, by the method 'package'.",
        "section": "IPE 300; HEA 200, or IPE 200 to IPE 400, or the families UB; UC; IPE; HEA; HEB; HEM, or all.",
        "section_factor": "50 to 300 step 10. In place of sections.",
        "span": SPANS,
        "protection_thickness": "10 to 40 step 5. For a table of utilisation.",
        "utilisation": "0.4; 0.5; 0.6. For a table of thickness.",
        "critical_temperature": "350 to 700 step 50. For a table of thickness, in place of the utilisation.",
    },
    results=(UTILISATION, THICKNESS),
    result_help="The greatest utilisation, or the least protection thickness. If empty: thickness if the table has a "
    "utilisation or a critical temperature, otherwise utilisation.",
    loads=_LOADS,
    stale={
        **dict.fromkeys(("section", "section_factor"), SECTION_FIELDS),
        **dict.fromkeys(("exposed_faces", "encasement"), ("section_factor",)),
        "grade": ("mean_yield",),
    },
    either=(("section", "section_factor"), _LOADS),
    fixed_by_temperatures=_fixed_by_temperatures,
    section_factor=_section_factor,
    conditions=_conditions,
    fine_step=_fine_step,
    per_cell=(
        *(Topic.PROTECTION_THICKNESS, Topic.SECTION_FACTOR, Topic.STATED_SECTION_FACTOR),
        *(Topic.TEMPERATURE_RANGE, Topic.STEEL_TEMPERATURE, Topic.SHAPE, Topic.PLATE_THICKNESS),
    ),
)
