"""A beam's column as the mechanical response model takes it: its supports, its pattern of load and its restraint."""

from math import inf
from typing import Any

from exap.assessment.core.beams import Beam
from exap.assessment.core.loads import PLACES, distributed_load
from exap.calculation.parameters import number
from exap.calculation.steps import QUIET
from exap.mechanics.span import SIMPLE, Span

ADVANCED = "advanced"
ADVANCED_NAMES = {ADVANCED: ("advanced analysis", "advanced calculation", "mechanical response")}
SUPPORT_FIELDS = "support", "axial_restraint", "axial_stiffness", "rotational_restraint"
_PLACES = {"uniform": (), **PLACES}


def axial_stiffness() -> Any:
    return number(
        "Axial restraint stiffness",
        "kN/mm",
        help="Of what resists the beam's expansion, for the method 'advanced'.",
        above=0,
        most=1e6,
        group="Span and restraint",
        clause="5.3",
        only="Targets",
        inherited=False,
    )


def restrained(beam: Beam, name: str) -> bool:
    """Whether "axial_restraint" or "rotational_restraint" is stated to be there."""
    return getattr(beam, name) in ("partial", "full")


def free_simple_span(beam: Beam) -> bool:
    return beam.simply_supported and not (
        restrained(beam, "axial_restraint") or restrained(beam, "rotational_restraint")
    )


def equal_loads(length: float, support: str, places: tuple[float, ...]) -> Span:
    """Point loads at these shares of the span, or a line load if there is none, for a greatest moment of 1 kNm."""
    return Span(length, support, 0 if places else 1, tuple((at * length, 1) for at in places)).with_moment(1)


def unit_span(beam: Beam) -> Span | None:
    """The beam's pattern of load, for a greatest moment of 1 kNm. None if its column does not fix the pattern."""
    if beam.span is None:
        return None
    support = beam.support or SIMPLE
    if beam.has_loads:
        positions, forces = beam.load_positions or (), beam.point_loads or ()
        points = zip(positions, forces * len(positions) if len(forces) == 1 else forces, strict=True)
        return Span(beam.span, support, distributed_load(QUIET, beam, beam.span), tuple(points)).with_moment(1)
    if beam.load_distribution in _PLACES and beam.suits(beam.load_distribution, beam.span):
        return equal_loads(beam.span, support, _PLACES[beam.load_distribution])
    return None


def springs(beam: Beam, stiffness: float | None, own: float) -> tuple[float, ...]:
    """The axial springs to analyse, in kN/mm. `own` is the beam's EA/L, against which an unknown one is varied."""
    found = (stiffness,) if stiffness else ()
    if beam.axial_restraint == "full":
        return *found, inf
    return found or ((0.05 * own, 0.3 * own, inf) if beam.axial_restraint == "partial" else ())
