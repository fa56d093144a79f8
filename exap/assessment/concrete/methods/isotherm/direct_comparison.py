"""The moment that the simple rules give a target that the isotherm method finds too weak."""

from collections.abc import Sequence

from exap.assessment.concrete.actions import ProvenLoad
from exap.assessment.concrete.conditions import conditions
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.simple_rules import RuleOutcome, proven_moment
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.case import Target
from exap.calculation.exhibits import Paragraph
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work

# The isotherm method covers a change in these, and the simple rules do not.
_NOT_SIMPLE = ("bar_count", "concrete_density", "cover", "tendon_steel")


def moment_by_simple_rules(
    work: Work, target: Target[ConcreteBeam], section: ConcreteSection, tests: Sequence[ProvenLoad], calculated: float
) -> tuple[float, float] | None:
    """The greatest moment under E.3 and the time of its test, if it is above `calculated` and none failed too soon."""
    if target.changed(*_NOT_SIMPLE) or any(not at_most(target.minutes, item.test.fire_resistance) for item in tests):
        return None
    outcomes = (RuleOutcome.of(section, item) for item in tests)
    better = [o for o in outcomes if not (o.refusals or o.doubts or at_most(o.moment, calculated))]
    if not better:
        return None
    proven = max(better, key=lambda o: (o.moment, o.proven.test.fire_resistance, o.proven.test.name)).proven
    name, minutes = proven.test.name, proven.test.fire_resistance
    work.heading(f"Direct comparison with {name}")
    text = (
        f"The calculation gives only {show(calculated, 'kNm')}. But the target meets the simple rules of E.3 against "
        f"{name}, which lasted {show(minutes, 'min')}, so that test decides the resistance in bending."
    )
    work.add(Paragraph(text), *conditions(section, proven.section))
    return proven_moment(work, section, proven), minutes
