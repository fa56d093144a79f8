"""What a test proves directly, for a target that the isotherm method finds too weak."""

from collections.abc import Sequence

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.capacity import capacity, check_bending
from exap.assessment.concrete.conditions import conditions
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import Evidence, Section
from exap.assessment.core.case import Target
from exap.calculation.exhibits import Paragraph
from exap.calculation.findings import Status, worst
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work

# The isotherm method covers a change in these, and the simple rules do not.
_NOT_SIMPLE = ("bar_count", "concrete_density", "cover", "tendon_steel")


def proved_moment(
    work: Work, target: Target[ConcreteBeam], section: Section, tests: Sequence[Evidence], calculated: float
) -> tuple[float, float] | None:
    """The greatest moment under E.3 and the time of its test, if it is above `calculated` and none failed too soon.

    The modelling factor is at most 1, so the calculation can refuse a beam the load that it carried in the furnace.
    """
    if target.changed(*_NOT_SIMPLE) or any(not at_most(target.minutes, item.test.fire_resistance) for item in tests):
        return None
    found = []
    for item in tests:
        own, tested = Work(), item.section
        own.heading(f"Direct comparison with {item.test.name}")
        own.add(
            Paragraph(
                f"The calculation gives only {show(calculated, 'kNm')}. But the target meets the simple rules of E.3 "
                f"against {item.test.name}, which lasted {show(item.test.fire_resistance, 'min')}, so that test "
                "decides the resistance in bending."
            ),
            *conditions(section, tested),
        )
        for beam in (tested, section):
            omega = own.apply(eq.steel_share, eq.MODULAR_RATIO, beam.area, beam.width, beam.d)
            own.apply(eq.lever_arm, beam.d, omega)
            own.rename(f"Lever arm of the cracked section of {beam.beam.name}")
        own.apply(eq.steel_stress, item.moment, tested.area, tested.z)
        most = capacity(own, section, item)
        check_bending(own, section, item, most, None)
        if worst(own.findings) is Status.MET and not at_most(most.moment, calculated):
            found.append((most.moment, item.test.fire_resistance, item.test.name, own))
    if not found:
        return None
    greatest, minutes, _, own = max(found, key=lambda proof: proof[:3])
    work.add(own.done())
    return greatest, minutes
