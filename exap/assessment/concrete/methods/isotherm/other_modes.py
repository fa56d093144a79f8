"""Shear and crushing under the isotherm method, for a target that may be hotter than the tests."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.actions import ProvenLoad
from exap.assessment.concrete.failure_modes import crushing, proven_shear
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.isotherm.resistance import CLAUSE, CoolCore, IsothermResistance, retained
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.core.modes import ModeCheck
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work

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


def shear_in_fire(work: Work, section: ConcreteSection, web: HeatedWeb, proven: ProvenLoad, tested: HeatedWeb) -> float:
    """The shear of E.3.2.2, reduced where the target loses more web width or stirrup strength than the test."""
    name = proven.test.name
    cold = proven_shear(work, section, proven)
    kept = []
    for who, symbol, item in ((section.beam.name, "k_w", web), (name, "k_w,test", tested)):
        inputs = [Quantity("a_w", item.axis, "mm"), Quantity("θ_w", item.theta, "°C")]
        ratio = Quantity(symbol, retained(item.theta))
        method = "Hot rolled, at the predicted temperature of the stirrup's leg above the main steel"
        kept.append(work.record("look-up", f"Strength ratio of the stirrups of {who}", CLAUSE, ratio, method, inputs))
    work.assume(
        "The target's stirrups are in the same proportion to its section as the test's, unless both are stated.",
        "E.3.2.2 compares shear by the ratio on the concrete. A hotter web or hotter stirrups reduce the result.",
    )
    widths = web.width, section.width, max(tested.width, 1e-9), proven.section.width
    return work.apply(eq.hot_shear, cold, *widths, kept[0], max(kept[1], 1e-9))
