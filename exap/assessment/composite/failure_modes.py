"""4.2.3 and 4.4.1: the ways other than bending in which a composite target could fail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.plastic_resistance import PlasticResistance, retention
from exap.assessment.composite.section import CompositeSection, Plate, Solid, Tested
from exap.assessment.core import loads
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.modes import FAILURE_MODE, ModeCheck, ShearCheck
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_15080_8, Clause
from exap.calculation.findings import Assumption, Finding
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, Redesign
from exap.calculation.steps import Quantity, Work
from exap.codes.en1993_1_1.classification import epsilon_in_fire, internal_part, outstand
from exap.codes.en1993_1_1.cross_section import shear_reduction
from exap.codes.en1993_1_5.shear_buckling import STOCKY_WEB
from exap.sections.plastic import plastic_moment

CLAUSE = EN_15080_8.clause("4.4.1")
_MODULUS = 210000.0  # N/mm²


def vertical_shear(
    work: Work,
    section: CompositeSection,
    temperatures: Mapping[str, float],
    senses: Sequence[PlasticResistance],
    k_mf: float,
    applied: loads.Actions,
) -> Iterator[ModeCheck]:
    """`senses` has the resistance to the applied moment, then any to a hogging moment at the supports."""
    beam, moment = section.beam, applied.moment or k_mf * senses[0].moment
    shear = applied.shear or loads.estimate_shear(work, beam, moment)
    scales = applied.moment is not None or applied.shear is None
    check = ShearCheck(topic=Topic.VERTICAL_SHEAR, clause=CLAUSE, action=shear, scales=scales)
    web = [solid for plate in section.webs for solid in plate.solids]
    if not web:
        yield replace(check, basis="No steel plate is a web, at least twice as deep as it is wide.")
        return
    force = sum(s.piece.area * s.strength * retention(beam, s, temperatures[name_key(s.name)]) for s in web) / 1e3
    method = f"Area times hot strength, summed over {', '.join(dict.fromkeys(solid.name for solid in web))}"
    work.record("solution", "Plastic force of the web", None, Quantity("N_web", force, "kN"), method)
    V_Rd = work.apply(eq.web_shear, force, k_mf)
    work.assume(
        "The steel web alone carries the vertical shear, and the modelling factor applies to it.",
        "The concrete's share is left out, which is safe.",
    )
    check = replace(check, resistance=V_Rd, cures=(Redesign("a thicker web"),))
    if shear is None or at_most(shear * k_mf * senses[0].moment / moment, V_Rd / 2):
        yield replace(check, share=0.5, basis="Up to half of the web's resistance, shear does not affect bending.")
    elif beam.simply_supported and not beam.point_loads and (beam.has_loads or beam.load_distribution == "uniform"):
        yield replace(check, basis="Under a uniform load the shear is high only where the moment is low.")
    else:
        yield check
        rho = work.apply(shear_reduction, shear, V_Rd)
        for sense, acting in zip(senses, (moment, beam.hogging_moment), strict=False):
            yield ModeCheck(
                topic=Topic.VERTICAL_SHEAR,
                clause=CLAUSE,
                what=f"{sense.sense} moment beside the greatest shear",
                unit="kNm",
                action=acting,
                resistance=_beside_shear(work, sense, web, rho, k_mf),
                refuses=False,
            )


def _beside_shear(work: Work, found: PlasticResistance, web: Sequence[Solid], rho: float, k_mf: float) -> float:
    elements = [
        replace(item, compression=item.compression * (1 - rho), tension=item.tension * (1 - rho))
        if solid in web
        else item
        for solid, item in zip(found.solids, found.plastic.elements, strict=True)
    ]
    left = k_mf * plastic_moment(elements, hogging=found.plastic.hogging, slab_force=found.connection.force).moment
    method = "Plastic analysis with the web at (1 − ρ) of its strength, times the modelling factor"
    title = f"Effective {found.sense} resistance beside this shear"
    return work.record("solution", title, CLAUSE, Quantity("M_V", left, "kNm"), method)


def hogging_moment(beam: CompositeBeam, allowed: float, clause: Clause) -> ModeCheck:
    return ModeCheck(
        topic=Topic.HOGGING,
        clause=clause,
        what="hogging moment",
        unit="kNm",
        action=beam.hogging_moment,
        resistance=allowed,
        scales=beam.loaded,
    )


def _epsilon(plate: Plate) -> float:
    return float(epsilon_in_fire(max(solid.material.strength or solid.strength for solid in plate.solids), _MODULUS))


def _web_slenderness(section: CompositeSection) -> float:
    return max((web.depth / web.width / _epsilon(web) for web in section.webs), default=0.0)


def local_buckling(section: CompositeSection, found: PlasticResistance, tested: Tested) -> Finding:
    """Plastic analysis needs the steel in compression to be Class 1 or 2, and the web not to buckle in shear."""
    beam, plastic, slender = section.beam, found.plastic, []
    top = min(plate.top for plate in section.plates)
    for plate in section.plates:
        above = min(max((plastic.neutral_axis - plate.top) / plate.depth, 0), 1)
        alpha, name = 1 - above if plastic.hogging else above, plate.solids[0].name
        # The slab holds the top flange.
        if alpha == 0 or (plate.top == top and not plate.is_web):
            continue
        if plate.is_web:
            part = internal_part(name, plate.depth / plate.width, _epsilon(plate), alpha)
        else:
            part = outstand(name, plate.width / 2 / plate.depth, _epsilon(plate))
        if part.section_class > 2:
            ratio, limit = show(part.slenderness, digits=3), show(part.limits[1], digits=3)
            slender.append(f"{name} has c/t = {ratio}, above the Class 2 limit of {limit}")
    web = _web_slenderness(section)
    if not at_most(web, max(STOCKY_WEB, *map(_web_slenderness, tested))):
        slender.append(
            f"the web's depth is {show(web, digits=3)} ε times its thickness, above 72 ε and any test, so it may "
            "buckle in shear"
        )
    if beam.section_class in (3, 4):
        slender.append(f"the section is stated to be Class {beam.section_class}")
    if slender:
        text = f"Plastic analysis needs stocky plates, but {'; '.join(slender)}."
        remedy = Justify("that concrete or stiffeners prevent buckling")
        return needs_judgement(FAILURE_MODE, Topic.LOCAL_BUCKLING, text, remedy)
    text = (
        "Steel in compression is Class 1 or 2 in fire or is held by the slab, and the web is stocky or no more "
        "slender than tested."
    )
    return met(FAILURE_MODE, Topic.LOCAL_BUCKLING, text)


def lateral_restraint(beam: CompositeBeam) -> Iterator[Finding | Assumption]:
    topic = Topic.LATERALLY_RESTRAINED
    if beam.laterally_restrained is None:
        yield Assumption(
            "The slab restrains the top flange laterally.",
            "Lateral restraint is not stated, and the slab is connected (D.2.4).",
        )
    elif beam.laterally_restrained:
        text = "The beam is laterally restrained, so it does not buckle sideways under a sagging moment."
        yield met(CLAUSE, topic, text)
    else:
        text = "The beam is not laterally restrained, and plastic analysis does not cover lateral torsional buckling."
        yield needs_judgement(FAILURE_MODE, topic, text, Justify("that the beam is torsionally stable (D.2.4)"))


def hogging_region(beam: CompositeBeam) -> Iterator[Finding]:
    if beam.hogging or beam.hogging_moment is not None:
        text = "At the support the bottom flange is in compression, and the slab does not brace it."
        claim = (
            "that this flange does not buckle sideways, that the joint and bars develop the plastic moment, and that "
            "the modelling factor holds in hogging"
        )
        yield needs_judgement(FAILURE_MODE, Topic.HOGGING, text, Justify(claim))
    elif not beam.simply_supported:
        text = f"The span is {beam.support}, and only its sagging moment is checked."
        remedies = Enter("Targets", ("Hogging moment",)), Justify("that the supports resist their moment")
        yield needs_judgement(FAILURE_MODE, Topic.HOGGING, text, *remedies)
