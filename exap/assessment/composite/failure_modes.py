"""4.2.3 and 4.4.1: the ways other than bending in which a composite target could fail."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from exap.assessment.composite import equations as eq
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.plastic_resistance import PlasticResistance, retention
from exap.assessment.composite.search import greatest
from exap.assessment.composite.section import CompositeSection, Plate
from exap.assessment.core import loads
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.modes import FAILURE_MODE, ModeCheck, ShearCheck
from exap.assessment.core.plain_text import recorded
from exap.assessment.core.topics import Topic
from exap.calculation.clauses import EN_1993_1_1, EN_15080_8, Clause
from exap.calculation.findings import Assumption, Finding
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, Redesign, listed
from exap.calculation.steps import QUIET, Quantity, Work
from exap.codes.en1993_1_1.classification import epsilon_in_fire, internal_part, outstand
from exap.codes.en1993_1_1.cross_section import shear_reduction
from exap.codes.en1993_1_5.shear_buckling import STOCKY_WEB, slender_web_area
from exap.sections.steel_names import section_named

CLAUSE = EN_15080_8.clause("4.4.1")
_INTERACTION = EN_1993_1_1.clause("6.2.8")
_MODULUS = 210000.0  # N/mm²


@dataclass(frozen=True)
class HotWebs:
    """The webs of a section, at the temperatures of its parts. `carried` is the shear of a test, in kN."""

    section: CompositeSection
    temperatures: Mapping[str, float]
    carried: float | None = None

    @property
    def slenderness(self) -> float:
        """The greatest depth over thickness, over ε."""
        return max((web.depth / web.width / _epsilon(web) for web in self.section.webs), default=0.0)

    def force(self, *webs: Plate) -> float:
        """Area times hot strength in kN, of all the webs unless some are given."""
        beam, solids = self.section.beam, [solid for web in webs or self.section.webs for solid in web.solids]
        hot = (s.piece.area * s.strength * retention(beam, s, self.temperatures[name_key(s.name)]) for s in solids)
        return sum(hot) / 1e3 * self.shear_area_ratio

    @property
    def shear_area_ratio(self) -> float:
        """A stocky rolled section also shears through its fillets and part of its flanges (EN 1993-1-1 6.2.6)."""
        name = self.section.beam.section
        if name is None or not self.section.named or not at_most(self.slenderness, STOCKY_WEB):
            return 1.0
        return section_named(name).properties.A_v / sum(web.depth * web.width for web in self.section.webs)


def _shear_resistance(work: Work, webs: HotWebs, tested: Sequence[HotWebs], k_mf: float) -> float:
    """By calculation or, if that is more, at the stress that a web at least as slender carried in a test."""
    method = "The shear area times the hot strength of the web"
    force = work.record("solution", "Plastic force of the web", None, Quantity("N_web", webs.force(), "kN"), method)
    left = force
    if not at_most(webs.slenderness, STOCKY_WEB):
        left = 0.0
        for web in webs.section.webs:
            area = slender_web_area(work, web.depth, web.width, _epsilon(web))
            left += webs.force(web) * (1 if area is None else min(area / (web.depth * web.width), 1))
        method = "The shear area that is left, times the web's mean hot strength"
        left = work.record("solution", "Force of the buckled web", None, Quantity("N_web", left, "kN"), method)
    calculated = work.apply(eq.web_shear, left, k_mf)
    work.assume(
        "The steel web alone carries the vertical shear, and the modelling factor applies to it.",
        "The concrete's share is left out, which is safe.",
    )
    shown = [
        (test.carried, test.force(), test.section.beam.name)
        for test in tested
        if test.carried and test.force() and at_most(webs.slenderness, max(STOCKY_WEB, test.slenderness))
    ]
    carried, tested_force, name = max(shown, key=lambda item: item[0] / item[1], default=(0.0, 1.0, ""))
    if at_most(QUIET.apply(eq.shear_as_tested, carried, tested_force, force), calculated):
        return calculated
    return work.apply(eq.shear_as_tested, carried, tested_force, force, title=f"Shear at the web stress of {name}")


def vertical_shear(
    work: Work,
    webs: HotWebs,
    tested: Sequence[HotWebs],
    senses: Sequence[PlasticResistance],
    k_mf: float,
    applied: loads.Actions,
) -> Iterator[ModeCheck]:
    """`senses` has the resistance to the applied moment, then any to a hogging moment at the supports."""
    beam, span, bending = webs.section.beam, senses[0], k_mf * senses[0].moment
    moment = applied.moment or bending
    shear = applied.shear or loads.assumed_shear(work, beam, moment)
    scales = applied.moment is not None or applied.shear is None
    check = ShearCheck(topic=Topic.VERTICAL_SHEAR, clause=CLAUSE, action=shear, scales=scales)
    if not webs.section.webs:
        yield replace(check, basis="No steel plate is a web, at least twice as deep as it is wide.")
        return
    V_Rd = _shear_resistance(work, webs, tested, k_mf)
    check = replace(check, resistance=V_Rd, cures=(Redesign("a thicker web"),))
    if not at_most(webs.slenderness, STOCKY_WEB):
        # Stiffeners, or concrete beside the web, may give more than is calculated.
        braced = recorded(beam.web_stiffeners) or beam.exposed_faces == 1
        check = replace(check, basis="The web is slender, and buckles in shear.", refuses=False if braced else None)
    if shear is None or V_Rd == 0 or at_most(shear * bending / moment if scales else shear, V_Rd / 2):
        basis = f"{check.basis} Up to half of the web's resistance, shear does not affect bending."
        yield replace(check, share=0.5, basis=basis.strip())
        return

    def beside(found: PlasticResistance, V: float) -> float:
        rho = {place: float(shear_reduction(place.shear * V, V_Rd)) for place in found.sections}
        return k_mf * found.beside_shear(rho)

    def moment_check(found: PlasticResistance, acting: float | None) -> ModeCheck:
        method = "Plastic analysis with the web at (1 − ρ) of its strength, times the modelling factor"
        title, result = f"Effective {found.sense} resistance beside the shear", beside(found, shear)
        left = work.record("solution", title, _INTERACTION, Quantity("M_V", result, "kNm"), method)
        what = f"{found.sense} moment beside the shear"
        return ModeCheck(
            topic=check.topic, clause=CLAUSE, what=what, unit="kNm", action=acting, resistance=left, refuses=False
        )

    if scales:
        limit = greatest(lambda V: at_most(min(V * moment / shear, bending), beside(span, V)), V_Rd / 2, V_Rd)
        method = "The greatest at which each critical section, with its web weakened by shear, carries its moment"
        result = Quantity("V_max", limit, "kN")
        work.record("solution", "Shear that may act with the moment", _INTERACTION, result, method)
        yield replace(check, share=limit / V_Rd)
    else:
        yield from (replace(check, share=min(shear / V_Rd, 1)), moment_check(span, moment))
    yield from (moment_check(support, beam.hogging_moment) for support in senses[1:])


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


def local_buckling(section: CompositeSection, found: PlasticResistance) -> Finding:
    """Plastic analysis needs the steel in compression to be Class 1 or 2, unless the slab holds it."""
    plastic, slender, stocky, held = found.plastic, [], [], False
    top = min(plate.top for plate in section.plates)
    for plate in section.plates:
        above = min(max((plastic.neutral_axis - plate.top) / plate.depth, 0), 1)
        alpha, name = 1 - above if plastic.hogging else above, plate.solids[0].name
        if alpha < 1e-9:
            continue
        if plate.is_web:
            part = internal_part(name, plate.depth / plate.width, _epsilon(plate), alpha)
        elif plate.top == top:
            held = True
            continue
        else:
            part = outstand(name, plate.width / 2 / plate.depth, _epsilon(plate))
        ratio, limit = show(part.slenderness, digits=3), show(part.limits[1], digits=3)
        if part.section_class > 2:
            slender.append(f"'{name}' has c/t = {ratio}, above the Class 2 limit of {limit}")
        else:
            stocky.append(f"'{name}' is Class {part.section_class} in fire")
    if section.beam.section_class in (3, 4):
        slender.append(f"the section is stated to be Class {section.beam.section_class}")
    if slender:
        text = f"Plastic analysis needs stocky plates, but {'; '.join(slender)}."
        remedies = Redesign("thicker plates"), Justify("that concrete or stiffeners prevent buckling")
        return needs_judgement(FAILURE_MODE, Topic.LOCAL_BUCKLING, text, *remedies)
    compressed = ["the top flange is held by the slab", *stocky] if held else stocky
    text = f"of the steel in compression, {listed(compressed)}" if compressed else "all the steel is in tension"
    return met(FAILURE_MODE, Topic.LOCAL_BUCKLING, f"Under the {found.sense} moment, {text}.")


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
