"""Horizontal shear (4.4.1): the force that the connection between steel and slab carries in fire."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import PROFILED, STUDS, CompositeBeam
from exap.assessment.composite.section import CompositeSection
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Finding
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify
from exap.calculation.steps import Quantity, Work
from exap.materials.en1994_1_2 import TABLE_3_2, TABLE_3_3, k_c, k_u

CLAUSE = EN_15080_8.clause("4.4.1")
TOPIC = Topic.SHEAR_CONNECTION
_PURPOSE = "to check the studs"
_LEAST_DEGREE = 0.4  # EN 1994-1-1 6.6.1.2 allows no less on any span.
# The distance from a support to the greatest moment, over the span. Other point loads count as quarter points.
_SHEAR_SPAN = {None: 1 / 2, "uniform": 1 / 2, "central point load": 1 / 2, "third points": 1 / 3}


@dataclass(frozen=True)
class ShearConnection:
    """`force` is in kN, or None if full connection is assumed. `finding` matters for a target."""

    force: float | None
    finding: Finding


def connection(
    work: Work,
    section: CompositeSection,
    temperatures: Mapping[str, float],
    length: float | None,
    needed: float,
    cold_force: Callable[[], float],
) -> ShearConnection:
    """`needed` is the slab force for full connection in fire. `length` is between the points of zero moment."""
    beam = section.beam
    studs = beam.connector_type in (None, STUDS) and beam.stud_diameter is not None
    full = f"Full connection needs {show(needed, 'kN')} between a support and the greatest moment"
    if not studs and beam.connection_degree is None:
        work.assume(f"{beam.name} has full shear connection.", "The workbook gives no studs that could be calculated.")
        text = f"{full}, and no headed studs with a diameter are given to check."
        return ShearConnection(None, needs_judgement(CLAUSE, TOPIC, text, *_without_studs(needed)))

    factors = _factors(work, section, temperatures)
    forces = [_stud_force(work, section, length, factors)] if studs else []
    if beam.connection_degree is not None:
        degree = work.entered(beam, "connection_degree", "η")
        title, method = "Slab force for full connection at 20 °C", "Plastic analysis of the cold section"
        cold = work.record("solution", title, None, Quantity("N_cold", cold_force(), "kN"), method)
        forces.append(work.apply(eq.force_from_degree, degree, cold, *factors))
    force = min(forces)
    text = f"{full}, and the connection carries {show(force, 'kN')}."
    if not at_most(needed, force):
        text += " The resistance is calculated for this partial connection."
    if not studs:
        text += " That rests on the stated degree alone."
        finding = needs_judgement(CLAUSE, TOPIC, text, *_without_studs(min(force, needed)))
    elif doubts := _doubts(section, force, needed):
        text += f" But {' and '.join(doubts)}."
        finding = needs_judgement(CLAUSE, TOPIC, text, Justify("the resistance and ductility of the studs"))
    else:
        finding = met(CLAUSE, TOPIC, text)
    return ShearConnection(force, finding)


def _without_studs(force: float) -> tuple[Enter, Justify]:
    rows = ("Stud diameter", "Stud height", "Connector spacing")
    return Enter("Targets", rows), Justify(f"that the connection carries {show(force, 'kN')} in fire")


def _factors(work: Work, section: CompositeSection, temperatures: Mapping[str, float]) -> tuple[float, float, float]:
    """The shank factor, k_u of the stud and k_c of the concrete around it."""
    beam, steel = section.beam, section.of("steel")
    top = min(solid.piece.top for solid in steel)
    flange = min(max(temperatures[name_key(solid.name)] for solid in steel if solid.piece.top == top), 1200)
    shank, ratio = beam.stud_shank_factor or 0.8, beam.stud_concrete_ratio or 0.4
    work.assume(
        f"The connectors stand on the top flange. In fire a shank keeps {show(shank)} of its hot resistance, and "
        "the concrete "
        f"around it is at {show(ratio)} of the flange's temperature.",
        "EN 1994-1-2 4.3.4.2.5. The defaults, 0.8 and 0.4, are not confirmed against its text, and the workbook "
        "can set them.",
    )
    stud = work.apply(eq.share_of_flange, 0.8, flange, title="Temperature of the studs", symbol="θ_v")
    of_stud = work.look_up("Strength of the studs", TABLE_3_2, "k_u", float(k_u(stud)), "Linear interpolation at θ_v")
    around = work.apply(
        eq.share_of_flange, ratio, flange, title="Temperature of the concrete at the studs", symbol="θ_c"
    )
    method = "Linear interpolation at θ_c, in the normal weight row"
    of_concrete = work.look_up("Strength of that concrete", TABLE_3_3, "k_c", float(k_c(around)), method)
    return shank, of_stud, of_concrete


def _stud_force(
    work: Work, section: CompositeSection, length: float | None, factors: tuple[float, float, float]
) -> float:
    beam = section.beam
    d, height = work.entered(beam, "stud_diameter", "d"), work.entered(beam, "stud_height", "h_sc", _PURPOSE)
    span = beam.need("span", _PURPOSE)
    if beam.stud_strength is None:
        work.assume(
            "The studs have an ultimate strength of 450 N/mm².",
            "None is stated, and it is the least for the usual grade.",
        )
    P_1 = work.apply(eq.shank_resistance, beam.stud_strength or 450, d)
    concrete = min(section.of("concrete"), key=lambda solid: solid.strength)
    modulus = work.apply(eq.concrete_modulus, concrete.strength)
    if any(solid.material.kind == "lightweight" for solid in section.of("concrete")):
        modulus = work.apply(eq.lightweight_modulus, modulus, work.entered(beam, "concrete_density", "ρ", _PURPOSE))
    P_2 = work.apply(eq.crushing_resistance, height, d, concrete.strength, modulus)
    shank, of_stud, of_concrete = factors
    P_fi = work.apply(eq.stud_in_fire, beam.sheeting_factor or 1, shank, of_stud, P_1, of_concrete, P_2)

    spacings = [work.entered(beam, "connector_spacing", "s_sc")] if beam.connector_spacing else []
    if beam.connectors or not spacings:
        count = work.entered(beam, "connectors", "n", _PURPOSE)
        even = Quantity("s_sc", 1e3 * span / count, "mm")
        spacings.append(
            work.record("solution", "Length of beam for each stud", None, even, "The span over their number")
        )
    reach = Quantity("L_v", _shear_span(beam, span, length or span), "m")
    method = "From zero moment to the greatest, on the shorter side"
    work.record("solution", "Length over which the studs act", None, reach, method)
    return work.apply(eq.connection_force, reach.value, max(spacings), P_fi)


def _shear_span(beam: CompositeBeam, span: float, length: float) -> float:
    if not beam.simply_supported:
        return length / 2
    if not (beam.point_loads and beam.load_positions):
        return span * _SHEAR_SPAN.get(beam.load_distribution, 1 / 4)
    places = beam.load_positions
    forces = beam.point_loads * len(places) if len(beam.point_loads) == 1 else beam.point_loads
    moments = {x: sum(P * min(a, x) * (span - max(a, x)) for P, a in zip(forces, places, strict=True)) for x in places}
    return min(min(x, span - x) for x, moment in moments.items() if at_most(max(moments.values()), moment))


def _doubts(section: CompositeSection, force: float, needed: float) -> list[str]:
    beam = section.beam
    d, height = beam.need("stud_diameter", _PURPOSE), beam.need("stud_height", _PURPOSE)
    steel, concrete = (min(solid.piece.top for solid in section.of(family)) for family in ("steel", "concrete"))
    room = max(steel - concrete, 0)
    doubts = {
        f"the studs are higher than the {show(room, 'mm')} of slab above the steel": not at_most(height, room),
        "EN 1994-1-1 covers studs of 16 to 25 mm that are at least three diameters high": not 16 <= d <= 25
        or height < 3 * d,
        "the slab is on profiled sheeting and no 'Sheeting factor' is given": beam.slab_type == PROFILED
        and not beam.sheeting_factor,
        f"that is under {_LEAST_DEGREE} of full connection": force < _LEAST_DEGREE * needed,
        "partial connection needs ductile studs, at least four diameters high": force < needed and height < 4 * d,
    }
    return [text for text, holds in doubts.items() if holds]
