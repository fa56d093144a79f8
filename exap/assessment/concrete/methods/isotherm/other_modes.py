"""Shear and crushing under the isotherm method, for a target that may be hotter than the tests."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad
from exap.assessment.concrete.failure_modes import crushing
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.resistance import CLAUSE, CoolCore, IsothermResistance, retained
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.concrete.shear import ProvenShear, proven_shear
from exap.assessment.core.modes import ModeCheck
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work

DUCTILE = 0.45  # The deepest neutral axis, over the effective depth.
STIRRUP_INSET = 15.0  # mm from the axis of a main bar out to that of its stirrup.


def crushing_by_depth(
    found: IsothermResistance, tests: Sequence[IsothermResistance], factor: float, moment: float
) -> ModeCheck:
    """The neutral axis may be as deep as in a test, or as in a ductile section. `factor` is the modelling factor."""
    deepest = max(DUCTILE, *(test.axis_ratio for test in tests))
    basis = (
        f"At the full resistance the neutral axis is at x/d = {show(found.axis_ratio, digits=3)}. Up to "
        f"{show(deepest, digits=3)} the steel yields before the concrete crushes."
    )
    return crushing(moment, inf if at_most(found.axis_ratio, deepest) else factor * found.moment_at(deepest), basis)


@dataclass(frozen=True)
class HeatedWeb:
    """What carries shear in fire: the width below 500 °C, and the stirrups at `theta`, `axis` mm from the side."""

    width: float
    axis: float
    theta: float

    @classmethod
    def of(cls, section: ConcreteSection, core: CoolCore, axis: float) -> "HeatedWeb":
        # A shear crack crosses the stirrups above the main steel, at the top of the tension zone round it.
        level = max(section.depth - 2.5 * section.axis, section.depth / 2)
        return cls(core.web, axis, core.field.temperature(max(section.width / 2 - axis, 0), level))


def stirrup_axis(work: Work, beam: ConcreteBeam, side: float) -> float:
    if beam.stirrup_axis_distance is not None:
        return beam.stirrup_axis_distance
    axis = max(side - STIRRUP_INSET, side / 2)
    work.assume(
        f"The stirrups of {beam.name} lie {show(axis, 'mm')} from the sides.",
        "Their axis distance is not stated, and they pass outside the main steel.",
    )
    return axis


def shear_in_fire(
    work: Work, section: ConcreteSection, web: HeatedWeb, proven: ProvenLoad, tested: HeatedWeb
) -> ProvenShear:
    """The shear of E.3.2.2, reduced where the target loses more web width or stirrup strength than the test."""
    kept, kept_in_test = retained(web.theta), max(retained(tested.theta), 1e-9)
    if at_most(kept_in_test, kept) and at_most(tested.width / proven.section.width, web.width / section.width):
        work.say(f"The web and the stirrups are no hotter than in {proven.test.name}.")
        return proven_shear(work, section, proven)
    for who, symbol, item, value in (
        (section.beam.name, "k_w", web, kept),
        (proven.test.name, "k_w,test", tested, kept_in_test),
    ):
        method = f"Hot rolled, at the {item.theta:.0f} °C predicted {show(item.axis, 'mm')} from the side"
        work.look_up(f"Strength ratio of the stirrups of {who}", CLAUSE, symbol, value, method)
    cool = proven_shear(work, section, proven, min(kept / kept_in_test, 1))
    widths = web.width, section.width, max(tested.width, 1e-9), proven.section.width
    return replace(cool, ratio=work.apply(eq.hot_shear, cool.ratio, *widths, kept, kept_in_test))
