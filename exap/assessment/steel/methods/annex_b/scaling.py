"""The heating rate parameter of another section factor or thickness of protection."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.assessment.core.case import Target, by_test, distinct
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.steel import equations
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import other_section, section_factor
from exap.calculation.clauses import EN_15080_8
from exap.calculation.numbers import same, show
from exap.calculation.remedies import Justify
from exap.calculation.steps import QUIET, Quantity, Work

_THERMAL = EN_15080_8.clause("4.3")
_OPTIMISTIC = "(B.1) gives times up to 8 % longer than EN 1993-1-2 (4.27) for the same protection"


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
    return any(not same(value, values[0]) for value in values)


def target_hrp(work: Work, target: Target[SteelBeam], beam: SteelBeam, basis: Basis, hrp: float) -> float:
    """The fitted parameter, scaled to the target where it differs. Any difference needs judgement."""
    return _for_thickness(work, target, basis, _for_section(work, target, beam, basis, hrp))


def _for_section(work: Work, target: Target[SteelBeam], beam: SteelBeam, basis: Basis, hrp: float) -> float:
    exposure = ("section_factor", "exposed_faces", "encasement")
    unlike = any(len(distinct(target.tests, name)) > 1 for name in exposure)
    if not (other_section(target) or target.changed(*exposure) or unlike or basis.factors_differ):
        return hrp
    factor = section_factor(work, beam)
    if factor is None and basis.section_factor is not None:
        for name in ("section_factor", "section", "exposed_faces"):
            if getattr(target.stated, name) is None and not target.changed(*exposure, "section", "section_modulus"):
                target.optional(name)
    if factor is None or basis.section_factor is None:
        text = (
            "The section or its exposure is not that of every test, and the section factors are not all known, so "
            "the heating rate parameter is used as fitted."
        )
        claim = "that the target heats no faster"
    elif same(factor, basis.section_factor) and not basis.factors_differ:
        if not (other_section(target) or target.changed("exposed_faces", "encasement")):
            return hrp
        text = (
            f"The section or its exposure is not the tested one, yet the section factor is still {show(factor, '1/m')}."
        )
        claim = "that this section factor is the target's own"
    else:
        hrp = work.apply(equations.scaled_by_section, hrp, basis.section_factor, factor)
        text = (
            f"The heating rate parameter is scaled from a section factor of {show(basis.section_factor)} to "
            f"{show(factor, '1/m')}{', and between the tests' if basis.factors_differ else ''}. Annex B shows the "
            f"model on identical beams only, and {_OPTIMISTIC}."
        )
        claim = "that the protection performs as tested at this section factor, and stays in place (A.7)"
    work.add(needs_judgement(_THERMAL, Topic.SECTION_FACTOR, text, Justify(claim)))
    return hrp


def _for_thickness(work: Work, target: Target[SteelBeam], basis: Basis, hrp: float) -> float:
    if not (target.changed("protection_thickness") or basis.thicknesses_differ):
        return hrp
    thickness = target.need("protection_thickness", "to scale the heating rate parameter")
    if basis.thickness is None:
        text = (
            f"The protection is {show(thickness, 'mm')} thick, but its thickness is not stated for every test "
            f"({by_test(target.tests, 'protection_thickness') or 'none'}), so the parameter is used as fitted."
        )
        claim = "that the target's protection is no thinner"
    else:
        work.given("Protection thickness", Quantity("d", thickness, "mm"), target.beam.cite("protection_thickness"))
        hrp = work.apply(equations.scaled_by_thickness, hrp, basis.thickness, thickness)
        text = (
            f"The heating rate parameter is scaled from {show(basis.thickness)} to {show(thickness, 'mm')} of "
            f"protection{', and between the tests' if basis.thicknesses_differ else ''}. Annex B shows the model on "
            "identical beams only."
        )
        claim = "that the protection insulates in proportion to its thickness, and stays in place (A.1.2)"
    work.add(needs_judgement(_THERMAL, Topic.PROTECTION_THICKNESS, text, Justify(claim)))
    return hrp
