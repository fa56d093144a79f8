"""The plastic moment of a composite section at its temperatures, within the effective width of its slab."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section import CompositeSection, Solid
from exap.assessment.composite.shear_connection import ShearConnection, connection
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1994_1_1, EN_1994_1_2
from exap.calculation.exhibits import Fill
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work
from exap.materials.en1992_1_2 import TEMPERATURES, k_s
from exap.materials.en1993_1_2 import k_y
from exap.materials.en1994_1_2 import k_c
from exap.sections.plastic import Element, Plastic, plastic_moment
from exap.sections.plastic_exhibits import forces_table, section_drawing

PLASTIC = EN_1994_1_2.clause("4.3.1")
WIDTH = EN_1994_1_1.clause("5.4.1.2")
_FILLS: dict[str, Fill] = {"steel": "steel", "concrete": "concrete", "reinforcement": "reinforcement"}


@dataclass(frozen=True)
class PlasticResistance:
    """`solids` are those within the effective width, in the order of the plastic section's elements."""

    plastic: Plastic
    solids: tuple[Solid, ...]
    connection: ShearConnection

    @property
    def moment(self) -> float:
        return self.plastic.moment

    @property
    def sense(self) -> str:
        return "hogging" if self.plastic.hogging else "sagging"


def retention(beam: CompositeBeam, solid: Solid, theta: float) -> float:
    """Strength over that at 20 °C. Colder material is no stronger, and from 1200 °C none has any."""
    theta = min(max(theta, TEMPERATURES[0]), TEMPERATURES[-1])
    if solid.family == "concrete":
        return float(k_c(theta, solid.material.kind == "lightweight" and beam.lightweight_law != "normal weight"))
    return float(k_y(theta) if solid.family == "steel" else k_s(theta, solid.material.kind))


def element(beam: CompositeBeam, solid: Solid, theta: float) -> Element:
    piece, hot = solid.piece, solid.strength * retention(beam, solid, theta)
    return Element(
        top=piece.top,
        width=piece.width,
        depth=piece.depth,
        compression=hot,
        tension=0.0 if solid.family == "concrete" else hot,
        slab=solid.family != "steel",
        name=solid.name,
        material=solid.material.name,
        cold_strength=solid.strength,
        temperature=theta,
        fill=_FILLS[solid.family],
        left=piece.left,
    )


def resistance(
    work: Work, section: CompositeSection, temperatures: Mapping[str, float], hogging: bool
) -> PlasticResistance:
    beam = section.beam
    length = _moment_length(work, beam, hogging)
    solids = _within_width(work, section, length)
    elements = [element(beam, solid, temperatures[name_key(solid.name)]) for solid in solids]
    full = plastic_moment(elements, hogging=hogging)

    def cold_force() -> float:
        return plastic_moment([element(beam, solid, 20) for solid in solids], hogging=hogging).slab_force

    link = connection(work, section, temperatures, length, full.slab_force, cold_force)
    plastic = full if link.force is None else plastic_moment(elements, hogging=hogging, slab_force=link.force)
    if any(solid.material.kind == "lightweight" for solid in solids):
        work.assume(
            f"Lightweight concrete loses strength by the {beam.lightweight_law or 'lightweight'} row of EN "
            "1994-1-2 Table 3.3.",
            "'Lightweight strength law' sets it. The lightweight row is not confirmed against the standard's text.",
        )
    return PlasticResistance(plastic, solids, link)


def record_resistance(work: Work, found: PlasticResistance, subject: str) -> float:
    """Add the drawing, the table of forces and the step. `subject` is such as "T1 at 69 min"."""
    plastic, sense = found.plastic, found.sense
    work.add(
        section_drawing(plastic, f"Section, temperatures and stress blocks of {subject}, {sense}"),
        forces_table(plastic, f"Plastic moment resistance of {subject}, {sense}"),
    )
    method = "Sum of the moments in the table, with the neutral axis where the forces balance"
    result, axis = Quantity("M_calc", plastic.moment, "kNm"), Quantity("y_pl", plastic.neutral_axis, "mm")
    return work.record("solution", f"Calculated {sense} resistance", PLASTIC, result, method, [axis])


def _moment_length(work: Work, beam: CompositeBeam, hogging: bool) -> float | None:
    """The distance between the points of zero moment, in m."""
    if beam.span is None or beam.simply_supported:
        return beam.span
    share = 2.0 if beam.hogging else 0.5 if hogging else 0.7
    method = f"{share} L for this part of a {beam.support} span"
    return work.look_up("Length between points of zero moment", WIDTH, "L_e", share * beam.span, method, "m")


def _within_width(work: Work, section: CompositeSection, length: float | None) -> tuple[Solid, ...]:
    beam = section.beam
    if beam.effective_width is not None:
        width = work.entered(beam, "effective_width", "b_eff")
    elif length is None:
        work.assume(f"The whole slab of {beam.name} on the Section sheet is effective.", "No span is stated.")
        return section.solids
    elif beam.spacing is None:
        width = work.apply(eq.width_for_span, length)
    else:
        width = work.apply(eq.width_for_spacing, length, beam.spacing)

    steel = [solid.piece for solid in section.of("steel")]
    centre = (min(piece.left for piece in steel) + max(piece.right for piece in steel)) / 2
    kept = []
    for solid in section.solids:
        left, right = max(solid.piece.left, centre - width / 2), min(solid.piece.right, centre + width / 2)
        if solid.family == "steel" or at_most(solid.piece.width, right - left):
            kept.append(solid)
        elif left < right:
            kept.append(replace(solid, piece=replace(solid.piece, left=left, right=right)))
    text = f"The slab of {beam.name} lies within its effective width of {show(width, 'mm')}."
    if tuple(kept) != section.solids:
        text = (
            f"The slab of {beam.name} is wider than its effective width, so only {show(width, 'mm')} of it is counted."
        )
    work.add(met(WIDTH, Topic.EFFECTIVE_WIDTH, text))
    return tuple(kept)
