"""What the studies need to know about concrete beams and their methods."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from exap.assessment.concrete.inputs import BARS, ISOTHERM, SIMPLE_RULES, ConcreteBeam
from exap.assessment.core import loads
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
from exap.assessment.core.field_rows import SPANS, FieldRows
from exap.assessment.core.varying import scaled
from exap.assessment.rules.strengths import mean_strength
from exap.calculation.names import same_name
from exap.calculation.steps import QUIET
from exap.materials.designations import designation

_BARS = ("axis_distance", "reinforcement_area")
_MEASURED = "measured_reinforcement_strength"


class ConcreteAdviser(Adviser[ConcreteBeam]):
    beam_sheets = (BARS.name,)

    def inputs(self, assessed: Assessed[ConcreteBeam]) -> Iterator[Input[ConcreteBeam]]:
        if any(test.measured_reinforcement_strength for test in self.used):
            yield self.of_tests(
                assessed, "Strength measured in the tests", lambda test, by: scaled(test, by, _MEASURED)
            )

    def shear_to_test(self, beam: ConcreteBeam) -> float | None:
        return loads.actions(QUIET, beam).shear


class SimpleRulesAdviser(ConcreteAdviser):
    models_time = False
    loss_per_minute = 3.0  # What the example in A.2 takes a concrete beam to lose at the end of its test.

    def inputs(self, assessed: Assessed[ConcreteBeam]) -> Iterator[Input[ConcreteBeam]]:
        yield from super().inputs(assessed)
        names = (*_BARS, "width", "depth", "reinforcement_strength")
        yield from self.of_target(assessed, {name: getattr(assessed.target.beam, name) for name in names})

    def characteristic(self, assessed: Assessed[ConcreteBeam]) -> float:
        return 1 / mean_strength(QUIET, "reinforcement", 1.0, "")

    def any_load_serves(self, assessed: Assessed[ConcreteBeam]) -> bool:
        """The rules scale the tested load, so the test must carry the target's."""
        return not assessed.applied.moment


class IsothermAdviser(ConcreteAdviser):
    factored, foresees_tests, slow = True, False, True

    def inputs(self, assessed: Assessed[ConcreteBeam]) -> Iterator[Input[ConcreteBeam]]:
        target = assessed.target
        yield from super().inputs(assessed)
        yield from self.measured_temperatures(assessed)
        if not any(row.beam is None or same_name(row.beam, target.name) for row in self.case.tables.of(BARS)):
            yield from self.of_target(assessed, {name: getattr(target.beam, name) for name in _BARS})
        yield from steel_and_concrete(partial(_with_strengths, assessed))

    def characteristic(self, assessed: Assessed[ConcreteBeam]) -> Variant[ConcreteBeam]:
        return _with_strengths(assessed, characteristic_strengths)


def _with_strengths(assessed: Assessed[ConcreteBeam], strength: Strengths) -> Variant[ConcreteBeam]:
    """The isotherm method takes a beam's measured strengths in place of Table 1."""
    beam = assessed.target.beam
    grade = designation(beam.need("concrete_class", "for its strength"))
    f_ck, f_k = (grade and grade.strength) or 0.0, beam.need("reinforcement_strength", "for its strength")
    concrete = strength("concrete", mean_strength(QUIET, "concrete", f_ck, ""), f_ck)
    steel = strength("reinforcement", mean_strength(QUIET, "reinforcement", f_k, ""), f_k)
    return Variant(
        replace(assessed.target.stated, measured_concrete_strength=concrete, measured_reinforcement_strength=steel)
    )


ADVICE = TypeAdvice(
    ConcreteAdviser,
    {SIMPLE_RULES: SimpleRulesAdviser, ISOTHERM: IsothermAdviser},
    FieldRows(
        varied={
            "concrete_class": "C30/37; C40/50.",
            "width": "300; 400.",
            "depth": "500 to 800 step 100.",
            "reinforcement_area": "1257; 1963.",
            "span": SPANS,
        },
        any_support=True,  # E.3.4
    ),
)
