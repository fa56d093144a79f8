"""What the studies need to know about composite beams."""

from collections.abc import Iterator
from functools import partial

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.methods.plastic.model import PlasticModel
from exap.assessment.core.advice import (
    Adviser,
    Assessed,
    Input,
    Strengths,
    TypeAdvice,
    Variant,
    characteristic_strengths,
    steel_and_concrete,
)


class PlasticAdviser(Adviser[CompositeBeam]):
    model: PlasticModel
    factored = within_readings = True
    foresees_tests = times_targets = False
    measure = "Measure the temperature of each part at the class time and at the end."

    def inputs(self, assessed: Assessed[CompositeBeam]) -> Iterator[Input[CompositeBeam]]:
        yield from self.measured_temperatures(assessed)
        yield from steel_and_concrete(partial(self._with_strengths, assessed))
        yield from self.predicted_temperatures(assessed)

    def characteristic(self, assessed: Assessed[CompositeBeam]) -> Variant[CompositeBeam]:
        return self._with_strengths(assessed, characteristic_strengths)

    def _with_strengths(self, assessed: Assessed[CompositeBeam], strengths: Strengths) -> Variant[CompositeBeam]:
        return Variant(assessed.target.stated, model=self.model.with_strengths(strengths))


ADVICE = TypeAdvice(PlasticAdviser)
