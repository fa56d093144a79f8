"""4.2.3 and 4.4.1: the ways other than bending in which a composite target could fail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.plastic_resistance import Resistance, retention
from exap.assessment.composite.section import Plate, Section, Solid
from exap.assessment.core import loads
from exap.assessment.rules.failure_modes import FAILURE_MODE
from exap.assessment.rules.load import LOAD
from exap.calculation.clauses import EN_15080_8
from exap.calculation.findings import Assumption, Finding, met, needs_judgement, not_met
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Quantity, Work
from exap.sections.plastic import plastic_moment

CLAUSE = EN_15080_8.clause("4.4.1")
_SHEAR = "vertical shear"


def vertical_shear(
    work: Work,
    beam: CompositeBeam,
    section: Section,
    temperatures: Mapping[str, float],
    senses: Sequence[Resistance],
    k_mf: float,
    applied: loads.Actions,
) -> tuple[float | None, float | None]:
    """The greatest shear that may act with the whole moment resistance, and the target's shear, in kN.

    `senses` has the resistance to the applied moment, then any to a hogging moment at the supports.
    """
    web = [solid for plate in section.plates if plate.is_web for solid in plate.solids]
    if not web:
        text = (
            "No steel on the Section sheet is a web, at least twice as deep as it is wide, so shear is not calculated."
        )
        work.add(needs_judgement(CLAUSE, _SHEAR, text, "Justify that the beam does not fail in shear."))
        return None, applied.shear
    force = sum(s.piece.area * s.strength * retention(beam, s, temperatures[name_key(s.name)]) for s in web) / 1e3
    method = f"Area times hot strength, summed over {', '.join(dict.fromkeys(solid.name for solid in web))}"
    work.record("solution", "Plastic force of the web", None, Quantity("N_web", force, "kN"), method)
    V_Rd = work.apply(eq.web_shear, force, k_mf)
    half = work.apply(eq.shear_beside_moment, V_Rd)
    work.assume(
        "The steel web alone carries the vertical shear, and the modelling factor applies to it.",
        "The concrete's share is left out, which is safe.",
    )
    moment = applied.moment or k_mf * senses[0].moment
    shear = applied.shear or loads.estimate_shear(work, beam, moment)
    limit = show(V_Rd, "kN")
    if shear is None:
        text = f"The web resists {limit}, but the workbook does not fix the shear."
        work.add(
            needs_judgement(
                CLAUSE, _SHEAR, text, f"Enter 'Applied shear', or justify that it is under {show(half, 'kN')}."
            )
        )
        return half, None

    text = f"The shear{'' if applied.moment or applied.shear else ' at the greatest moment'}, {show(shear, 'kN')}, is"
    if at_most(shear, half):
        work.add(
            met(
                CLAUSE,
                _SHEAR,
                f"{text} at most half of the {limit} that the web resists, so it does not affect bending.",
            )
        )
    elif not at_most(shear, V_Rd):
        text = f"{text} above the {limit} that the web resists, so the beam would fail in shear."
        if applied.moment or applied.shear:
            work.add(not_met(FAILURE_MODE, LOAD, text, f"A shear of at most {limit}, or a thicker web."))
        else:
            work.add(
                needs_judgement(
                    FAILURE_MODE, _SHEAR, text, f"Enter the load, or state how the shear is kept within {limit}."
                )
            )
    elif beam.simply_supported and not beam.point_loads and (beam.has_loads or beam.load_distribution == "uniform"):
        work.add(
            met(
                CLAUSE,
                _SHEAR,
                f"{text} within the {limit} that the web resists. Under a uniform load it is high only where the "
                "moment is low.",
            )
        )
    else:
        rho = work.apply(eq.shear_reduction, shear, V_Rd)
        for sense, acting in zip(senses, (moment, beam.hogging_moment), strict=False):
            _beside_shear(
                work, sense, web, rho, k_mf, acting or moment, f"{text} over half of the {limit} that the web resists."
            )
    return half, shear


def _beside_shear(
    work: Work, found: Resistance, web: Sequence[Solid], rho: float, k_mf: float, moment: float, text: str
) -> None:
    elements = [
        replace(item, compression=item.compression * (1 - rho), tension=item.tension * (1 - rho))
        if solid in web
        else item
        for solid, item in zip(found.solids, found.plastic.elements, strict=True)
    ]
    sense = "hogging" if found.plastic.hogging else "sagging"
    left = k_mf * plastic_moment(elements, hogging=found.plastic.hogging, slab_force=found.connection.force).moment
    method = "Plastic analysis with the web at (1 − ρ) of its strength, times the modelling factor"
    work.record(
        "solution", f"Effective {sense} resistance beside this shear", CLAUSE, Quantity("M_V", left, "kNm"), method
    )
    text += f" Beside it the {sense} resistance is {show(left, 'kNm')}, against a moment of {show(moment, 'kNm')}."
    remedy = "Justify that the greatest moment and the greatest shear act at different places, or enter a lower load."
    work.add(met(CLAUSE, _SHEAR, text) if at_most(moment, left) else needs_judgement(CLAUSE, _SHEAR, text, remedy))


def _epsilon(plate: Plate) -> float:
    return float(eq.epsilon(max(solid.material.strength or solid.strength for solid in plate.solids)))


def _web_slenderness(section: Section) -> float:
    return max((p.depth / p.width / _epsilon(p) for p in section.plates if p.is_web), default=0.0)


def local_buckling(
    beam: CompositeBeam, section: Section, found: Resistance, tested: Sequence[Section]
) -> Iterator[Finding]:
    """Plastic analysis needs the steel in compression to be Class 1 or 2, and the web not to buckle in shear."""
    plastic, slender = found.plastic, []
    top = min(plate.top for plate in section.plates)
    for plate in section.plates:
        above = min(max((plastic.neutral_axis - plate.top) / plate.depth, 0), 1)
        alpha = 1 - above if plastic.hogging else above
        # The slab holds the top flange.
        if alpha == 0 or (plate.top == top and not plate.is_web):
            continue
        if plate.is_web:
            ratio, limit = plate.depth / plate.width, 456 / (13 * alpha - 1) if alpha > 0.5 else 41.5 / alpha
        else:
            ratio, limit = plate.width / 2 / plate.depth, 10
        if ratio > limit * _epsilon(plate):
            slender.append(
                f"{plate.solids[0].name} has c/t = {show(ratio, digits=3)}, above the Class 2 limit of "
                f"{show(limit * _epsilon(plate), digits=3)}"
            )
    web = _web_slenderness(section)
    if web > max(72, *map(_web_slenderness, tested)) * (1 + 1e-9):
        slender.append(
            f"the web's depth is {show(web, digits=3)} ε times its thickness, above 72 ε and any test, so it may "
            "buckle in shear"
        )
    if (beam.section_class or 0) > 2:
        slender.append(f"the section is stated to be Class {beam.section_class}")
    if slender:
        text = f"Plastic analysis needs stocky plates, but {'; '.join(slender)}."
        yield needs_judgement(
            FAILURE_MODE, "local buckling", text, "Justify that concrete or stiffeners prevent buckling."
        )
    else:
        text = (
            "Steel in compression is Class 1 or 2 in fire or is held by the slab, and the web is stocky or no more "
            "slender than tested."
        )
        yield met(FAILURE_MODE, "local buckling", text)


def lateral_restraint(beam: CompositeBeam) -> Iterator[Finding | Assumption]:
    topic = "laterally restrained"
    if beam.laterally_restrained is None:
        yield Assumption(
            "The slab restrains the top flange laterally.",
            "Lateral restraint is not stated, and the slab is connected (D.2.4).",
        )
    elif beam.laterally_restrained:
        yield met(
            CLAUSE, topic, "The beam is laterally restrained, so it does not buckle sideways under a sagging moment."
        )
    else:
        text = "The beam is not laterally restrained, and plastic analysis does not cover lateral torsional buckling."
        yield needs_judgement(FAILURE_MODE, topic, text, "Justify that the beam is torsionally stable (D.2.4).")


def hogging_region(beam: CompositeBeam) -> Iterator[Finding]:
    if beam.simply_supported:
        return
    if beam.hogging or beam.hogging_moment is not None:
        text = (
            "At the support the bottom flange is in compression and the slab does not brace it. The hogging "
            "resistance is plastic."
        )
        remedy = (
            "Justify that this flange does not buckle sideways, that the joint and bars develop the moment, and that "
            "the modelling factor holds in hogging."
        )
    else:
        text = f"The span is {beam.support}, and only its sagging moment is checked."
        remedy = "Enter 'Hogging moment', or justify that the supports resist theirs."
    yield needs_judgement(FAILURE_MODE, "hogging", text, remedy)
