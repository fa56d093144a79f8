"""The moment and shear that a test carried, and those that a target asks for."""

from dataclasses import dataclass, replace

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import PURPOSE, ConcreteSection, read_section
from exap.assessment.core import loads
from exap.assessment.core.case import Target
from exap.assessment.rules.modelling_factor import EXCLUDED_ABOVE
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET, Work


@dataclass(frozen=True)
class ProvenLoad:
    """What a test carried, in kNm and kN. `shear_ratio` is V/(f_cd b d) of E.3.2.2."""

    section: ConcreteSection
    moment: float
    shear: float
    shear_ratio: float

    @property
    def test(self) -> ConcreteBeam:
        return self.section.beam

    def stress(self, work: Work = QUIET) -> float:
        """In the main steel, in N/mm²."""
        return work.apply(eq.steel_stress, self.moment, self.section.area, self.section.lever_arm(work))

    def steel_strength(self, work: Work = QUIET) -> float:
        """The characteristic strength that the stress is set against. A strong specimen raises it (A.2)."""
        measured = _measured(work, self.test, "measured_reinforcement_strength")
        if measured is None:
            return self.section.f_k
        return max(self.section.f_k, work.apply(eq.equivalent_steel_strength, measured))


def read_test(work: Work, test: ConcreteBeam) -> ProvenLoad:
    section = read_section(work, test, test.need)
    applied = loads.actions(work, test)
    moment = applied.moment or test.need("applied_moment", f"{PURPOSE}, unless the loads are given")
    stress = eq.steel_stress(moment, section.area, section.lever_arm())
    strength = test.measured_reinforcement_strength or 1.1 * section.f_k
    if stress > EXCLUDED_ABOVE * strength:
        raise test.error(
            "reinforcement_area",
            f"{show(moment, 'kNm')} needs a stress of {show(stress, 'N/mm²')} in this steel, far above its strength of "
            f"{show(strength, 'N/mm²')}. Check the area, the moment and their units.",
        )
    shear = shear_in_web(work, test, moment, applied.shear or _tested_shear(work, test, moment))
    f_ck = section.f_ck
    if (measured := _measured(work, test, "measured_concrete_strength")) is not None:
        f_ck = max(f_ck, work.apply(eq.equivalent_concrete_strength, measured))
    f_cd = work.apply(eq.design_strength, f_ck, eq.GAMMA_C)
    return ProvenLoad(section, moment, shear, work.apply(eq.shear_ratio, shear, f_cd, section.web, section.d))


def shear_in_web(work: Work, test: ConcreteBeam, moment: float, shear: float) -> float:
    """A load within d of a support passes straight into it, so a test proves no more shear than M/d."""
    if test.depth is None or not test.simply_supported:
        return shear
    most = 1e3 * moment / (test.depth - (test.axis_distance or 0))
    if shear > most:
        work.assume(
            f"{test.name} proves a shear of {show(most, 'kN')} only, and not {show(shear, 'kN')}.",
            "The rest comes from load within the effective depth of a support, which does not shear the web.",
        )
    return min(shear, most)


def _measured(work: Work, test: ConcreteBeam, name: str) -> float | None:
    measured: float | None = work.entered(test, name, "f_measured")
    if measured is not None:
        work.assume(
            "A measured strength above the mean of EN 15080-8 Table 1 lowers the load level that the test proves.",
            "A target is made of material of mean strength (4.4.3, A.2). No credit is taken for a weak specimen.",
        )
    return measured


def _tested_shear(work: Work, test: ConcreteBeam, moment: float) -> float:
    if test.load_distribution is not None and (shear := loads.estimate_shear(work, test, moment)):
        return shear
    if test.span is None or not test.simply_supported:
        return float(test.need("applied_shear", "for the rule of E.3.2.2"))
    work.assume(
        f"The shear in {test.name} was that of a central point load.",
        "Neither its shear nor a load distribution that fixes it is stated, and no other load gives less.",
    )
    return work.apply(loads.shear_from_moment, loads.LEAST_SHEAR_RATIO, moment, test.span)


def as_simple_span(beam: ConcreteBeam) -> ConcreteBeam:
    """A span that is held at both ends counts as simply supported (E.3.4)."""
    return beam if beam.support == "cantilever" else replace(beam, support=None)


def target_actions(work: Work, target: Target[ConcreteBeam]) -> loads.Actions:
    """As stated, or as the target's own loads or load distribution give them."""
    if target.beam.has_loads:
        target.optional("span")
    beam = as_simple_span(target.beam)
    applied = loads.actions(work, beam)
    if applied.shear is None and applied.moment is not None and target.stated.load_distribution is not None:
        return replace(applied, shear=loads.estimate_shear(work, beam, applied.moment))
    return applied
