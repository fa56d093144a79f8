"""What the studies need to know about composite beams."""

from collections.abc import Iterator
from functools import partial
from typing import cast

from exap.assessment.composite.inputs import PLASTIC, CompositeBeam
from exap.assessment.composite.methods.advanced import CompositeAdvancedModel, replayed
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
from exap.assessment.core.furnace_tests import FurnaceTest
from exap.assessment.core.spans import ADVANCED


class PlasticAdviser(Adviser[CompositeBeam]):
    model: PlasticModel | CompositeAdvancedModel
    factored = within_readings = True
    foresees_tests = times_targets = False
    measure = "Measure the temperature of each part at the class time and at the end."

    def inputs(self, assessed: Assessed[CompositeBeam]) -> Iterator[Input[CompositeBeam]]:
        yield from self.measured_temperatures(assessed)
        yield from steel_and_concrete(partial(self._with_strengths, assessed))
        yield from self.predicted_temperatures(assessed)

    def characteristic(self, assessed: Assessed[CompositeBeam]) -> Variant[CompositeBeam]:
        return self._with_strengths(assessed, characteristic_strengths)

    def foreseen(self, test: CompositeBeam) -> FurnaceTest | None:
        """At the temperatures of the test that it is like, as far as they go."""
        model = self.model if isinstance(self.model, PlasticModel) else self.model.base
        found = replayed(model, test) if test.name in model.references else None
        return found if isinstance(found, FurnaceTest) else None

    def _with_strengths(self, assessed: Assessed[CompositeBeam], strengths: Strengths) -> Variant[CompositeBeam]:
        return Variant(assessed.target.stated, model=self.model.with_strengths(strengths))


ADVICE = TypeAdvice(
    PlasticAdviser,
    other_supports=ADVANCED,
    replayed=lambda _case, model, test: replayed(cast(PlasticModel, model(PLASTIC)), test),
)
