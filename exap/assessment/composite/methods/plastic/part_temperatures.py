"""Temperatures of the parts: as measured, as predicted, and the corrections of A.6 that reconcile the two."""

from collections.abc import Collection, Mapping
from typing import Protocol

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.methods.plastic.thermal_analysis import SolvedPredictions
from exap.assessment.composite.section import CompositeSection
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules.temperature_correction import Comparison, Readings, Value, measured_at
from exap.calculation.numbers import show
from exap.errors import InputError, Problem
from exap.materials.thermal import MATERIALS


class Predictor(Protocol):
    """A thermal analysis. A correction means something only if one predictor serves both tests and targets."""

    @property
    def description(self) -> str:
        """Completes "The predicted temperatures come from ..."."""

    def times(self, beam: CompositeBeam) -> Collection[float]:
        """The times at which values were entered for this beam, if any were."""

    def temperature(self, beam: CompositeBeam, section: CompositeSection, part: str, minutes: float) -> Value | None:
        """The mean temperature of a part, or None if there is none for exactly this time."""


class TypedPredictions(Readings):
    """Predictions that were made elsewhere and typed in."""

    description = "the thermal analysis whose results are on the Temperatures sheet"

    def temperature(self, beam: CompositeBeam, section: CompositeSection, part: str, minutes: float) -> Value | None:
        return self.at(beam, part, minutes)


class PartTemperatures:
    """The predictor is the Predicted column if that has any value, and otherwise exap's own `solver`."""

    def __init__(self, case: Case[CompositeBeam], predictor: Predictor | None = None) -> None:
        rows = case.tables.of(TEMPERATURES)
        self.typed, given = Readings(rows, "measured"), TypedPredictions(rows, "predicted")
        self.solver = None if predictor or given.values else SolvedPredictions(case, self.typed)
        self.predictor: Predictor = predictor or self.solver or given
        self.logs = case.logs
        self.materials = [row.material for row in case.tables.of(MATERIALS)]

    def measured(self, test: CompositeBeam, section: CompositeSection, part: str, minutes: float) -> Value | None:
        return measured_at(self.typed, self.logs.get(test.name), test, part, minutes)

    def times(self, test: CompositeBeam) -> list[float]:
        return sorted({*self.typed.times(test), *self.predictor.times(test)})

    def in_test(self, test: CompositeBeam, section: CompositeSection, part: str, minutes: float) -> Value | None:
        """Measured if it was, otherwise predicted (4.4.2). Either may be linear between two times that were entered."""
        for basis, read in (("Measured", self.measured), ("Predicted", self.predictor.temperature)):
            if value := read(test, section, part, minutes):
                return Value(value.theta, f"{basis}: {value.source}")
            known = {time: value for time in self.times(test) if (value := read(test, section, part, time))}
            before = max((time for time in known if time < minutes), default=None)
            after = min((time for time in known if time > minutes), default=None)
            if before is not None and after is not None:
                first, last = known[before], known[after]
                theta = first.theta + (last.theta - first.theta) * (minutes - before) / (after - before)
                return Value(theta, f"{basis}: linear between {first.source} and {last.source}")
        return None

    def of_test(self, test: CompositeBeam, section: CompositeSection, minutes: float) -> dict[str, Value | None]:
        return {name: self.in_test(test, section, row.part, minutes) for name, row in section.parts.items()}

    def comparisons(self, test: CompositeBeam, section: CompositeSection, minutes: float) -> list[Comparison]:
        return [
            Comparison(test.name, row.part, minutes, measured, predicted)
            for row in section.parts.values()
            if (measured := self.measured(test, section, row.part, minutes))
            and (predicted := self.predictor.temperature(test, section, row.part, minutes))
        ]

    def complete(
        self,
        values: Mapping[str, Value | None],
        beam: CompositeBeam,
        section: CompositeSection,
        minutes: float,
        column: str,
    ) -> dict[str, Value]:
        """The same values, or an error at the Section row of each part that has none."""
        if self.solver and not all(values.values()):
            self.solver.require(beam, section, minutes)
        missing: list[Problem] = [
            section.parts[name].problem(
                "part",
                f"'{section.parts[name].part}' of {beam.name} has no temperature at {show(minutes, 'min')}. "
                f"Enter it on the Temperatures sheet, under {column}.",
            )
            for name, value in values.items()
            if value is None
        ]
        if missing:
            raise InputError(*missing)
        return {name: value for name, value in values.items() if value}
