"""EN 1994-1-1 6.1.1: the places along a span at which the moment is held against the resistance."""

from dataclasses import dataclass
from itertools import pairwise

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core import loads
from exap.calculation.findings import Condition
from exap.calculation.steps import QUIET, Work

# The line load, and each point load's place and size, on a span of 1.
_PATTERNS: dict[str, tuple[float, list[tuple[float, float]]]] = {
    "uniform": (1, []),
    "central point load": (0, [(1 / 2, 1)]),
    "third points": (0, [(1 / 3, 1), (2 / 3, 1)]),
    "quarter points": (0, [(1 / 4, 1), (3 / 4, 1)]),
}


@dataclass(frozen=True)
class CriticalSection:
    """`reach` is the distance in m to the nearer point of zero moment, over which the studs act.

    `moment` and `shear` are shares of the greatest. `x` is from the left support, and None if the loads do not fix it.
    """

    reach: float | None
    moment: float = 1.0
    shear: float = 1.0
    x: float | None = None


def critical_sections(work: Work, beam: CompositeBeam, length: float | None, between: bool) -> list[CriticalSection]:
    """The greatest moment first, then each point load and, if `between`, the places halfway between all these.

    `length` is between the points of zero moment.
    """
    span = beam.span
    if span is None or length is None:
        return [CriticalSection(None, shear=0 if beam.uniformly_loaded else 1)]
    if not beam.simply_supported:
        return [CriticalSection(length / 2)]
    if beam.has_loads:
        positions, forces = beam.load_positions or (), beam.point_loads or ()
        points = zip(positions, forces * len(positions) if len(forces) == 1 else forces, strict=True)
        return _under(span, loads.distributed_load(QUIET, beam, span), sorted(points), between)
    if beam.load_distribution in _PATTERNS and beam.suits(beam.load_distribution, span):
        w, unit = _PATTERNS[beam.load_distribution]
        return _under(span, w, [(a * span, force) for a, force in unit], between)
    return _unknown_places(work, beam, span, between)


def _under(span: float, w: float, points: list[tuple[float, float]], between: bool) -> list[CriticalSection]:
    left = w * span / 2 + sum(force * (span - a) / span for a, force in points)

    def moment(x: float) -> float:
        return left * x - w * x**2 / 2 - sum(force * (x - a) for a, force in points if a < x)

    def shear(x: float) -> float:
        before = left - w * x - sum(force for a, force in points if a < x)
        return max(abs(before), abs(before - sum(force for a, force in points if a == x)))

    peak = loads.place_of_zero_shear(left, w, points)
    places = dict.fromkeys((peak, *(a for a, _ in points if 0 < a < span)))
    if between:
        places |= dict.fromkeys((a + b) / 2 for a, b in pairwise(sorted((0, *places, span))))
    greatest = max(shear(0), shear(span))
    return [CriticalSection(min(x, span - x), moment(x) / moment(peak), shear(x) / greatest, x) for x in places]


def _unknown_places(work: Work, beam: CompositeBeam, span: float, between: bool) -> list[CriticalSection]:
    """Mid-span gives a test its greatest resistance, which is the safe side for the modelling factor."""
    if beam.fire_resistance is not None:
        return [CriticalSection(span / 2)]
    if beam.applied_moment and beam.applied_shear:
        # No load reaches its moment in a shorter length than this.
        return [CriticalSection(min(beam.applied_moment / beam.applied_shear, span / 2))]
    # The condition names the loads: a beam under two point loads also has its greatest moment at mid-span.
    if beam.load_distribution is not None:
        places, text = [CriticalSection(span / 4)], "No point load acts within a quarter of the span from a support."
    else:
        places, text = [CriticalSection(span / 2)], "The load is uniform, apart from any point load at mid-span."
        if between:
            places = [CriticalSection(span / 2, x=span / 2), CriticalSection(span / 4, moment=0.75, x=span / 4)]
    if beam.stud_diameter is not None:
        reason = "The places of the loads are not stated, and fewer studs act up to a load that is nearer a support."
        work.add(Condition(text, reason))
    return places
