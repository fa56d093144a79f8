"""The heating rate parameter of another section factor or thickness of protection."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.assessment.core.case import NEAR, Target, distinct, names, near
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel import equations
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.methods.target_heating import form_findings, no_credit, same_basis
from exap.assessment.steel.plates import THERMAL, heating_factor
from exap.assessment.steel.section import EXPOSURE_FIELDS, catalogue_section, other_section, section_factor
from exap.calculation.numbers import show
from exap.calculation.remedies import Enter, Justify, Remedy
from exap.calculation.steps import QUIET, Work


@dataclass(frozen=True)
class Basis:
    """The section factor and thickness that the fitted parameter belongs to: those of the longest test.

    Either is None unless every test states it. `scales` gives each test's parameter over the fitted one.
    """

    section_factor: float | None
    thickness: float | None
    scales: dict[str, float]
    factors_differ: bool
    thicknesses_differ: bool


def basis_of(tests: Sequence[SteelBeam]) -> Basis:
    longest = max(tests, key=lambda test: (test.fire_resistance, test.name))
    factors = {test.name: value for test in tests if (value := section_factor(QUIET, test))}
    thicknesses = {test.name: test.protection_thickness for test in tests if test.protection_thickness}
    factor = factors[longest.name] if len(factors) == len(tests) else None
    thickness = thicknesses[longest.name] if len(thicknesses) == len(tests) else None
    scales = {
        test.name: (factor / factors[test.name] if factor else 1)
        * (thicknesses[test.name] / thickness if thickness else 1)
        for test in tests
    }
    return Basis(factor, thickness, scales, _differ(list(factors.values())), _differ(list(thicknesses.values())))


def _differ(values: list[float]) -> bool:
    return bool(values) and not near(min(values), max(values))


def target_hrp(
    work: Work, target: Target[SteelBeam], beam: SteelBeam, basis: Basis, hrp: float, credit: bool = False
) -> float:
    """The fitted parameter, scaled to the target. Without `credit`, a heavier section heats as the tested one did."""
    return _for_thickness(work, target, basis, _for_section(work, target, beam, basis, hrp, credit))


def _for_section(
    work: Work, target: Target[SteelBeam], beam: SteelBeam, basis: Basis, hrp: float, credit: bool
) -> float:
    unlike = any(len(distinct(target.tests, name)) > 1 for name in EXPOSURE_FIELDS) or basis.factors_differ
    if not (other_section(target) or target.changed("section_factor", *EXPOSURE_FIELDS) or unlike):
        return hrp
    factor, tested = section_factor(work, beam), basis.section_factor
    if factor is None and tested is not None and not target.changed(*EXPOSURE_FIELDS, "section", "section_modulus"):
        for name in ("section_factor", "section", "exposed_faces"):
            target.optional(name)
    if factor is None or tested is None:
        text = (
            "The section or its exposure is not that of every test, and the section factors are not all known, so "
            "the heating rate parameter is used as fitted."
        )
        remedies = *_to_know_factors(target, beam), Justify("that the target heats no faster")
        work.add(needs_judgement(THERMAL, Topic.SECTION_FACTOR, text, *remedies), *form_findings(beam, target.tests))
        return hrp
    heated, heavier = heating_factor(work, beam, factor, target.tests), factor <= tested * (1 + NEAR)
    doubts = [*same_basis(beam, factor, target.tests), *form_findings(beam, target.tests)]
    if heavier and not (unlike or doubts or target.changed(*EXPOSURE_FIELDS) or (credit and not near(factor, tested))):
        if heated > tested:
            return work.apply(equations.scaled_by_section, hrp, tested, heated)
        work.add(no_credit(factor, tested))
        return hrp
    if near(factor, tested) and not unlike:
        text = f"The section or its exposure is not the tested one, yet the section factor is {show(factor, '1/m')}."
        claim = "that this section factor is the target's own, and that the protection performs as tested"
    else:
        text = (
            f"The heating rate parameter is scaled from a section factor of {show(tested)} to {show(factor, '1/m')}"
            f"{', and between the tests' if basis.factors_differ else ''}. Annex B shows the model on identical beams "
            "only."
        )
        claim = "that the protection performs as tested at this section factor, and stays in place (A.7)"
    work.add(needs_judgement(THERMAL, Topic.SECTION_FACTOR, text, Justify(claim)), *doubts)
    return work.apply(equations.scaled_by_section, hrp, tested, heated)


def _to_know_factors(target: Target[SteelBeam], beam: SteelBeam) -> tuple[Remedy, ...]:
    """Only a lower section factor would close the finding, so the remedy says so."""
    unknown = [item for item in (*target.tests, beam) if section_factor(QUIET, item) is None]
    if target.changed(*EXPOSURE_FIELDS):
        return ()
    by_faces = all(catalogue_section(item) and item.exposed_faces is None for item in unknown)
    note = f"for {names(unknown)}, to show that the target's section factor is no higher"
    return (Enter(unknown[0].sheet, ("Exposed faces" if by_faces else "Section factor",), note),)


def _for_thickness(work: Work, target: Target[SteelBeam], basis: Basis, hrp: float) -> float:
    if not (target.changed("protection_thickness") or basis.thicknesses_differ):
        return hrp
    thickness = target.need("protection_thickness", "to scale the heating rate parameter")
    if basis.thickness is None:
        silent = names([test for test in target.tests if test.protection_thickness is None])
        text = (
            f"The protection is {show(thickness, 'mm')} thick, but its thickness in {silent} is not stated, so the "
            "heating rate parameter is used as fitted."
        )
        claim = "that the target's protection is no thinner"
    else:
        work.entered(target.beam, "protection_thickness", "d")
        hrp = work.apply(equations.scaled_by_thickness, hrp, basis.thickness, thickness)
        text = (
            f"The heating rate parameter is scaled from {show(basis.thickness)} to {show(thickness, 'mm')} of "
            f"protection{', and between the tests' if basis.thicknesses_differ else ''}. Annex B shows the model on "
            "identical beams only."
        )
        claim = "that the protection insulates in proportion to its thickness, and stays in place (A.1.2)"
    work.add(needs_judgement(THERMAL, Topic.PROTECTION_THICKNESS, text, Justify(claim)))
    return hrp
