"""The temperatures of a section's parts: as measured, and as predicted (4.3, D.2.1)."""

from collections.abc import Collection, Mapping
from typing import Protocol

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.methods.plastic.fitted_heating import FittedHeating
from exap.assessment.composite.methods.plastic.thermal_analysis import SolvedPredictions
from exap.assessment.composite.section import CompositeSection, read_section
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules.temperature_correction import Comparison, Measured, Readings, Value
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET
from exap.errors import InputError


class Predictor(Protocol):
    """A thermal analysis. A correction means something only if one predictor serves both tests and targets."""

    description: str  # Completes "The predicted temperatures come from ...".

    def times(self, beam: CompositeBeam) -> Collection[float]:
        """The times at which values were entered for this beam, if any were."""

    def temperature(self, section: CompositeSection, part: str, minutes: float) -> Value | None:
        """The mean temperature of a part, or None if there is none for exactly this time."""


class TypedPredictions(Readings):
    description = "a separate thermal analysis, whose results are tabulated in the calculation"

    def temperature(self, section: CompositeSection, part: str, minutes: float) -> Value | None:
        return self.at(section.beam, part, minutes)


class PartTemperatures:
    """The predictor is the Predicted column if that has any value. Otherwise it is `fitted` to the tests where they
    are named I sections under a slab, or such sections with protection that is not drawn; else it is the `solver`."""

    def __init__(self, case: Case[CompositeBeam], predictor: Predictor | None = None) -> None:
        self.recorded, self.logs = Measured(case), case.logs
        given = TypedPredictions(case.tables.of(TEMPERATURES), "predicted")
        self.fitted, self.solver = None, None
        if not (predictor or given.values):
            tested = [read_section(QUIET, test, case) for test in case.tests]
            plain = all(item.is_downstand and item.beam.exposed_faces != 1 and not item.protection for item in tested)
            if plain and any(item.named or item.beam.protected for item in tested):
                self.fitted = FittedHeating(case, self.readings)
            else:
                self.solver = SolvedPredictions(case, tested, self.recorded)
        self.predictor: Predictor = predictor or self.fitted or self.solver or given

    def measured(self, test: CompositeSection, part: str, minutes: float) -> Value | None:
        return self.recorded.at(test.beam, part, minutes)

    def readings(self, test: CompositeSection, part: str, minutes: float) -> dict[float, Value]:
        """A part's readings by time. Of a logger's, only those at `minutes` and at the end."""
        times = {*self.times(test), minutes, test.beam.fire_resistance}
        return {time: value for time in sorted(times) if time > 0 and (value := self.measured(test, part, time))}

    def times(self, test: CompositeSection) -> list[float]:
        return sorted({*self.recorded.times(test.beam), *self.predictor.times(test.beam)})

    def of_test(self, test: CompositeSection, minutes: float) -> dict[str, Value | None]:
        return {name: self._in_test(test, row.part, minutes) for name, row in test.parts.items()}

    def _in_test(self, test: CompositeSection, part: str, minutes: float) -> Value | None:
        """Measured if it was, otherwise predicted (4.4.2). Either may be linear between two times that were entered."""
        for basis, read in (("Measured", self.measured), ("Predicted", self.predictor.temperature)):
            if value := read(test, part, minutes):
                return Value(value.theta, f"{basis}: {value.source}")
            known = {time: value for time in self.times(test) if (value := read(test, part, time))}
            before = max((time for time in known if time < minutes), default=None)
            after = min((time for time in known if time > minutes), default=None)
            if before is not None and after is not None:
                first, last = known[before], known[after]
                theta = first.theta + (last.theta - first.theta) * (minutes - before) / (after - before)
                return Value(theta, f"{basis}: linear between {first.source} and {last.source}")
        return None

    def comparisons(self, test: CompositeSection, minutes: float) -> list[Comparison]:
        return [
            Comparison(test.beam.name, row.part, minutes, measured, predicted)
            for row in test.parts.values()
            # Steel that the heating is fitted to needs no correction.
            if not (self.fitted and name_key(row.part) in test.steel_parts)
            and (measured := self.measured(test, row.part, minutes))
            and (predicted := self.predictor.temperature(test, row.part, minutes))
        ]

    def nearest(self, test: CompositeSection, minutes: float) -> list[Comparison]:
        """For each part, the comparison at this time; or else the last one before it; or else the first after it."""
        times = sorted({minutes, test.beam.fire_resistance, *self.times(test)} - {0})
        ordered = [time for time in reversed(times) if time > minutes] + [time for time in times if time <= minutes]
        return list({item.part: item for time in ordered for item in self.comparisons(test, time)}.values())

    def complete(
        self, values: Mapping[str, Value | None], section: CompositeSection, minutes: float, column: str
    ) -> dict[str, Value]:
        """The same values, or an error at the Section row of each part that has none."""
        if missing := [section.parts[name] for name, value in values.items() if value is None]:
            if self.solver:
                self.solver.require(section, minutes)
            text = f"has no temperature at {show(minutes, 'min')}. Enter it on the Temperatures sheet, under {column}."
            raise InputError(*(row.problem("part", f"'{row.part}' of {section.beam.name} {text}") for row in missing))
        return {name: value for name, value in values.items() if value}
