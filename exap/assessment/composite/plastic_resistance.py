"""The plastic moment of a composite beam at its temperatures, at each critical section and with the studs up to it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.critical_sections import CriticalSection, critical_sections
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section import CompositeSection, Solid
from exap.assessment.composite.shear_connection import ShearConnection, connection
from exap.assessment.core.findings import met
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1994_1_1, EN_1994_1_2
from exap.calculation.exhibits import Fill, table
from exap.calculation.findings import Unconfirmed
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work
from exap.materials.en1992_1_2 import TEMPERATURES, k_s
from exap.materials.en1993_1_2 import k_y
from exap.materials.en1994_1_2 import TABLE_3_3, k_c
from exap.sections.plastic import Element, Plastic, plastic_moment
from exap.sections.plastic_exhibits import forces_table, section_drawing

PLASTIC = EN_1994_1_2.clause("4.3.1")
WIDTH = EN_1994_1_1.clause("5.4.1.2")
_FILLS: dict[str, Fill] = {"steel": "steel", "concrete": "concrete", "reinforcement": "reinforcement"}
# EN 1994-1-1 6.6.1.3: evenly spaced studs need further checks where the slab multiplies the steel's moment by more.
_MOST_GAIN = 2.5


@dataclass(frozen=True)
class PlasticResistance:
    """`sections` has each critical section with its analysis, whose elements are in the order of `solids`."""

    sections: Mapping[CriticalSection, Plastic]
    connection: ShearConnection

    @property
    def solids(self) -> tuple[Solid, ...]:
        return tuple(self.connection.solids)

    @property
    def governing(self) -> CriticalSection:
        return min(self.sections, key=lambda place: round(self.sections[place].moment / place.moment, 9))

    @property
    def plastic(self) -> Plastic:
        return self.sections[self.governing]

    @property
    def moment(self) -> float:
        """The greatest moment in the span when the first section reaches its resistance, in kNm."""
        return self.plastic.moment / self.governing.moment

    @property
    def sense(self) -> str:
        return "hogging" if self.plastic.hogging else "sagging"

    def beside_shear(self, rho: Mapping[CriticalSection, float]) -> float:
        """`moment`, when shear takes the share `rho` of the webs' strength at each section."""
        web = {solid for plate in self.connection.section.webs for solid in plate.solids}

        def at(place: CriticalSection, plastic: Plastic) -> float:
            left = 1 - rho[place]
            elements = [
                replace(item, compression=item.compression * left, tension=item.tension * left) if s in web else item
                for s, item in zip(self.solids, plastic.elements, strict=True)
            ]
            force = self.connection.force(place.reach)
            return plastic_moment(elements, hogging=plastic.hogging, slab_force=force).moment

        return min((at(place, p) if rho[place] else p.moment) / place.moment for place, p in self.sections.items())


def retention(beam: CompositeBeam, solid: Solid, theta: float) -> float:
    """Strength over that at 20 °C. Colder material is no stronger, and from 1200 °C none has any."""
    theta = min(max(theta, TEMPERATURES[0]), TEMPERATURES[-1])
    if solid.family == "concrete":
        return float(k_c(theta, solid.material.kind == "lightweight" and beam.lightweight_law != "normal weight"))
    return float(k_y(theta) if solid.family == "steel" else k_s(theta, solid.material.kind))


def _element(beam: CompositeBeam, solid: Solid, theta: float) -> Element:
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
    """`temperatures` are by the `name_key` of each part."""
    beam = section.beam
    length = _moment_length(work, beam, hogging)
    solids = _within_width(work, section, length)
    elements = [_element(beam, solid, temperatures[name_key(solid.name)]) for solid in solids]
    full = plastic_moment(elements, hogging=hogging)
    between = beam.has_studs and full.moment > _MOST_GAIN * plastic_moment(elements, slab_force=0).moment
    places = critical_sections(work, beam, length, between)

    def cold_force() -> float:
        return plastic_moment([_element(beam, solid, 20) for solid in solids], hogging=hogging).slab_force

    link = ShearConnection(section, solids, length, places[0].reach, full.slab_force)
    link = connection(work, link, temperatures, cold_force)

    def analysed(force: float | None) -> Plastic:
        if force is None or force >= full.slab_force:
            return full
        return plastic_moment(elements, hogging=hogging, slab_force=force)

    if any(solid.material.kind == "lightweight" for solid in solids):
        if beam.lightweight_law == "normal weight":
            work.assume("Lightweight concrete loses strength as normal weight concrete does.", "That is the safe side.")
        else:
            text = "Lightweight concrete keeps its strength to 300 °C, and then loses 12 % of it every 100 K."
            work.add(Unconfirmed(text, f"{TABLE_3_3}."))
    return PlasticResistance({place: analysed(link.force(place.reach)) for place in places}, link)


def record_resistance(work: Work, found: PlasticResistance, subject: str, drawn: bool = True) -> float:
    """Add the table of forces and the steps. `subject` is such as "T1 at 69 min"."""
    plastic, sense, place, link = found.plastic, found.sense, found.governing, found.connection
    if len({item.moment for item in found.sections.values()}) > 1:
        header = ("From the left support [m]", "Share of the greatest moment", "Connection [kN]", "Resistance [kNm]")
        rows = sorted((at.x or 0, at.moment, link.force(at.reach), item.moment) for at, item in found.sections.items())
        work.add(table(f"Critical sections of {subject}", header, rows))
    reach = place.reach
    if link.spacing and reach:
        method = "From the critical section that governs to the nearer point of zero moment"
        reach = work.record("solution", "Length over which the studs act", None, Quantity("L_v", reach, "m"), method)
        link.force(reach, work)
    if drawn:
        work.add(section_drawing(plastic, f"Section, temperatures and stress blocks of {subject}, {sense}"))
    work.add(forces_table(plastic, f"Plastic moment resistance of {subject}, {sense}"))
    method = "Sum of the moments in the table, with the neutral axis where the forces balance"
    axis = [Quantity("y_pl", plastic.neutral_axis, "mm")]
    if at_most(1, place.moment):
        result = Quantity("M_calc", plastic.moment, "kNm")
        return work.record("solution", f"Calculated {sense} resistance", PLASTIC, result, method, axis)
    title, result = f"Resistance at {show(place.x or 0, 'm')}", Quantity("M_x", plastic.moment, "kNm")
    return work.apply(eq.greatest_moment, work.record("solution", title, PLASTIC, result, method, axis), place.moment)


def _moment_length(work: Work, beam: CompositeBeam, hogging: bool) -> float | None:
    """The distance between the points of zero moment, in m."""
    if beam.span is None or beam.simply_supported:
        return beam.span
    share = 2.0 if beam.hogging else 0.5 if hogging else 0.7
    method = f"{share} L for this part of a {beam.support} span"
    work.add(Unconfirmed(f"The length between the points of zero moment is {method}.", f"{WIDTH}."))
    return work.look_up("Length between points of zero moment", WIDTH, "L_e", share * beam.span, method, "m")


def _effective_width(work: Work, beam: CompositeBeam, length: float | None) -> float | None:
    """A target's stated width counts only as far as its span and spacing allow. A test's counts in full."""
    stated: float | None = work.entered(beam, "effective_width", "b_eff")
    if length is None or (stated and beam.fire_resistance is not None):
        return stated
    if stated and beam.span:
        length = max(length, beam.span)
    if beam.spacing is None:
        width = work.apply(eq.width_for_span, length)
    else:
        width = work.apply(eq.width_for_spacing, length, beam.spacing)
    if stated and not at_most(stated, width):
        text = f"The effective width is {show(width, 'mm')}, and not the stated {show(stated, 'mm')}."
        work.assume(text, f"{WIDTH} allows no more for this span and spacing.")
    return min(width, stated or width)


def _within_width(work: Work, section: CompositeSection, length: float | None) -> tuple[Solid, ...]:
    name, width = section.beam.name, _effective_width(work, section.beam, length)
    if width is None:
        work.assume(f"The whole slab of {name} is effective.", "No span is stated.")
        return section.solids
    steel = [solid.piece for solid in section.of("steel")]
    centre = (min(piece.left for piece in steel) + max(piece.right for piece in steel)) / 2
    kept = []
    for solid in section.solids:
        left, right = max(solid.piece.left, centre - width / 2), min(solid.piece.right, centre + width / 2)
        if solid.family == "steel" or at_most(solid.piece.width, right - left):
            kept.append(solid)
        elif left < right:
            kept.append(replace(solid, piece=replace(solid.piece, left=left, right=right)))
    text = f"The slab of {name} lies within its effective width of {show(width, 'mm')}."
    if tuple(kept) != section.solids:
        text = f"The slab of {name} is wider than its effective width, so only {show(width, 'mm')} of it is counted."
    work.add(met(WIDTH, Topic.EFFECTIVE_WIDTH, text))
    return tuple(kept)
