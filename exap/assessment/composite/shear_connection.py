"""Horizontal shear (4.4.1): what the studs carry in fire, and the rules of EN 1994-1-1 6.6 for them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section import CompositeSection, Solid
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1994_1_1, EN_15080_8
from exap.calculation.findings import Finding, Unconfirmed
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, Redesign, Remedy
from exap.calculation.steps import QUIET, Quantity, Work
from exap.materials.en1994_1_2 import TABLE_3_2, TABLE_3_3, k_c, k_u

CLAUSE = EN_15080_8.clause("4.4.1")
_PURPOSE = "to check the studs"
_STUD, _AT_F_CK = (
    EN_1994_1_1.clause("6.6.3.1"),
    "The lesser of (6.18) and (6.19) at the characteristic strength, times any sheeting factor",
)
_LEAST_IN_FIRE = 0.4  # EN 1994-1-1 6.6.1.2 allows no lower degree on any span.


@dataclass(frozen=True)
class ShearConnection:
    """The connection of one beam. With neither `stud` nor `by_degree`, it is taken as full."""

    section: CompositeSection
    solids: Sequence[Solid]  # Within the effective width.
    length: float | None  # m, between the points of zero moment.
    reach: float | None  # m, up to the greatest moment.
    needed: float  # kN, for full connection in fire.
    stud: float | None = None  # kN, for one stud in fire.
    spacing: float | None = None  # mm
    by_degree: float | None = None  # kN, up to the greatest moment, from a stated degree of connection.

    def force(self, reach: float | None, work: Work = QUIET) -> float | None:
        """What is carried over `reach` m, in kN."""
        share = reach / self.reach if reach and self.reach else 1
        forces = [] if self.by_degree is None else [self.by_degree * share]
        if self.stud is not None and self.spacing and reach:
            forces.append(work.apply(eq.connection_force, reach, self.spacing, self.stud))
        return min(forces, default=None)


def connection(
    work: Work, full: ShearConnection, temperatures: Mapping[str, float], cold_force: Callable[[], float]
) -> ShearConnection:
    """`full` with what its studs, or its stated degree, carry at these temperatures."""
    section, beam = full.section, full.section.beam
    if not beam.has_studs and beam.connection_degree is None:
        work.assume(f"{beam.name} has full shear connection.", "No studs are stated that could be calculated.")
        return full
    factors = shank, of_stud, of_concrete = _factors(work, section, temperatures)
    stud = spacing = by_degree = None
    if beam.has_studs:
        P_1, P_2 = _stud_at_20(work, section, min(solid.strength for solid in section.of("concrete")))
        stud = work.apply(eq.stud_in_fire, _sheeting_factor(work, beam), shank, of_stud, P_1, of_concrete, P_2)
        spacing = _spacing(work, beam)
    if beam.connection_degree is not None:
        degree = work.entered(beam, "connection_degree", "η")
        title, method = "Slab force for full connection at 20 °C", "Plastic analysis of the cold section"
        cold = work.record("solution", title, None, Quantity("N_cold", cold_force(), "kN"), method)
        by_degree = work.apply(eq.force_from_degree, degree, cold, *factors)
    return replace(full, stud=stud, spacing=spacing, by_degree=by_degree)


def _factors(work: Work, section: CompositeSection, temperatures: Mapping[str, float]) -> tuple[float, float, float]:
    """The shank factor, k_u of the stud and k_c of the concrete around it."""
    beam, steel = section.beam, section.of("steel")
    top = min(solid.piece.top for solid in steel)
    flange = min(max(temperatures[name_key(solid.name)] for solid in steel if solid.piece.top == top), 1200)
    shank, ratio = beam.stud_shank_factor or 0.8, beam.stud_concrete_ratio or 0.4
    text = (
        f"In fire the shank of a stud on the top flange keeps {show(shank)} of its hot resistance, and the concrete "
        f"around it is at {show(ratio)} of the flange's temperature."
    )
    work.add(Unconfirmed(text, "These stand for the figures of EN 1994-1-2 4.3.4.2.5."))
    stud = work.apply(eq.share_of_flange, 0.8, flange, title="Temperature of the studs", symbol="θ_v")
    of_stud = work.look_up("Strength of the studs", TABLE_3_2, "k_u", float(k_u(stud)), "Linear interpolation")
    around = work.apply(eq.share_of_flange, ratio, flange, title="Temperature of the concrete there", symbol="θ_c")
    method = "Linear interpolation in the normal weight row"
    of_concrete = work.look_up("Strength of that concrete", TABLE_3_3, "k_c", float(k_c(around)), method)
    return shank, of_stud, of_concrete


def _stud_at_20(work: Work, section: CompositeSection, f_c: float) -> tuple[float, float]:
    """The resistances of the shank and of concrete of strength `f_c`, in kN."""
    beam = section.beam
    d, height = work.entered(beam, "stud_diameter", "d"), work.entered(beam, "stud_height", "h_sc", _PURPOSE)
    if beam.stud_strength is None:
        reason = "None is stated, and it is the least for the usual grade."
        work.assume("The studs have an ultimate strength of 450 N/mm².", reason)
    P_1 = work.apply(eq.shank_resistance, work.entered(beam, "stud_strength", "f_u") or 450, d)
    modulus = work.apply(eq.concrete_modulus, min(solid.strength for solid in section.of("concrete")))
    if any(solid.material.kind == "lightweight" for solid in section.of("concrete")):
        modulus = work.apply(eq.lightweight_modulus, modulus, work.entered(beam, "concrete_density", "ρ", _PURPOSE))
    return P_1, work.apply(eq.crushing_resistance, height, d, f_c, modulus)


def _sheeting_factor(work: Work, beam: CompositeBeam) -> float:
    return work.entered(beam, "sheeting_factor", "k_t") or 1.0


def _spacing(work: Work, beam: CompositeBeam) -> float:
    """The wider of the stated spacing and the one that the number of studs gives."""
    span = beam.need("span", _PURPOSE)
    spacings = [work.entered(beam, "connector_spacing", "s_sc")] if beam.connector_spacing else []
    if beam.connectors or not spacings:
        spacings.append(work.apply(eq.even_spacing, span, work.entered(beam, "connectors", "n", _PURPOSE)))
    return float(max(spacings))


def judge_connection(work: Work, link: ShearConnection, tested: Sequence[ShearConnection]) -> Finding:
    """Whether a target's connection lies within the rules that the plastic analysis rests on."""
    beam, force = link.section.beam, link.force(link.reach)
    text = f"Full connection needs {show(link.needed, 'kN')} between a support and the greatest moment"
    if force is None:
        text += ", and no headed studs are given."
    else:
        text += f", and the connection carries {show(force, 'kN')}."
    if force is None or link.spacing is None:
        rows = [beam.label(name) for name in ("stud_diameter", "stud_height") if getattr(beam, name) is None]
        rows += [] if beam.connectors or beam.connector_spacing else [beam.label("connector_spacing")]
        studs = Redesign("headed studs") if beam.other_connectors else Enter("Targets", tuple(rows))
        text += "" if force is None else " That rests on the stated degree alone."
        claim = f"that the connection carries {show(min(force or link.needed, link.needed), 'kN')} in fire"
        return needs_judgement(CLAUSE, Topic.SHEAR_CONNECTION, text, studs, Justify(claim))

    if not at_most(link.needed, force):
        text += " The resistance is calculated for this partial connection."
    if doubts := dict(_doubts(work, link, force, tested)):
        # One remedy has to answer every doubt.
        cures = set(doubts.values())
        remedies = *(cures if len(cures) == 1 else ()), Justify("the resistance and ductility of the studs")
        return needs_judgement(CLAUSE, Topic.SHEAR_CONNECTION, f"{text} But {' and '.join(doubts)}.", *remedies)
    return met(CLAUSE, Topic.SHEAR_CONNECTION, text)


def _doubts(
    work: Work, link: ShearConnection, force: float, tested: Sequence[ShearConnection]
) -> Iterator[tuple[str, Remedy]]:
    section, beam = link.section, link.section.beam
    d, height = beam.need("stud_diameter", _PURPOSE), beam.need("stud_height", _PURPOSE)
    steel, concrete = (min(solid.piece.top for solid in section.of(family)) for family in ("steel", "concrete"))
    more = Redesign("more studs")
    if not at_most(height, room := max(steel - concrete, 0)):
        yield f"the studs are higher than the {show(room, 'mm')} of slab above the steel", Redesign("a deeper slab")
    if not 16 <= d <= 25 or height < 3 * d:
        text = "EN 1994-1-1 covers only studs of 16 to 25 mm that are at least three diameters high"
        yield text, Redesign("studs of such a size")
    elif force < link.needed and height < 4 * d:
        yield "partial connection needs ductile studs, at least four diameters high", Redesign("higher studs")
    if beam.profiled and not beam.sheeting_factor:
        yield "the studs' loss in profiled sheeting is not stated", Enter("Targets", ("Sheeting factor",))
    if force < _LEAST_IN_FIRE * link.needed:
        yield f"that is under {_LEAST_IN_FIRE} of full connection", more
    degree, least = _degree(work, link), _least_degree(work, link)
    # A test of so little connection shows that the studs are ductile enough, up to its own span.
    shown = (test for test in tested if test.spacing and at_most(least, _least_degree(QUIET, test)))
    if not at_most(least, degree) and not any(at_most(_degree(QUIET, test), 1.01 * degree) for test in shown):
        text = (
            f"its degree at normal temperature is {show(degree, digits=3)}, where EN 1994-1-1 6.6.1.2 needs "
            f"{show(least, digits=3)} on this span"
        )
        yield text, more


def _nominal(solid: Solid) -> float:
    return solid.material.strength or (solid.strength - 8 if solid.family == "concrete" else solid.strength / 1.1)


def _degree(work: Work, link: ShearConnection) -> float:
    """The degree of connection in the design for normal temperature: as calculated, or as stated if that is less."""
    beam, concrete = link.section.beam, [solid for solid in link.solids if solid.family == "concrete"]
    N_a = sum(solid.piece.area * _nominal(solid) for solid in link.section.of("steel")) / 1e3
    N_ck = sum(solid.piece.area * _nominal(solid) for solid in concrete) / 1e3
    if link.needed == 0 or N_ck == 0 or link.length is None or link.spacing is None:
        return 1.0
    stud = _sheeting_factor(QUIET, beam) * min(_stud_at_20(QUIET, link.section, min(map(_nominal, concrete))))
    stud = work.record("solution", "Characteristic resistance of a stud", _STUD, Quantity("P_Rk", stud, "kN"), _AT_F_CK)
    degree = work.apply(eq.degree_of_connection, link.length / 2, link.spacing, stud, N_a, N_ck)
    return min(degree, beam.connection_degree or degree)


def _least_degree(work: Work, link: ShearConnection) -> float:
    section = link.section
    flanges = sorted((plate for plate in section.plates if not plate.is_web), key=lambda plate: plate.top)
    ratio = flanges[-1].width * flanges[-1].depth / (flanges[0].width * flanges[0].depth) if flanges else 1
    f_y, length = max(map(_nominal, section.of("steel"))), link.length or 0
    equal = work.apply(eq.least_degree_equal_flanges, f_y, length)
    if at_most(ratio, 1):
        return equal
    return work.apply(eq.least_degree, equal, work.apply(eq.least_degree_unequal_flanges, f_y, length), ratio)
