"""The figures of one concrete beam that the rules compare, and what a reference test proves."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.core import loads
from exap.assessment.rules.modelling_factor import EXCLUDED_ABOVE
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work
from exap.errors import InputError, Problem

_PURPOSE = "to assess a concrete beam"
_INPUTS = (
    ("width", "b", "mm"),
    ("depth", "h", "mm"),
    ("axis_distance", "a", "mm"),
    ("reinforcement_area", "A_s", "mm²"),
    ("reinforcement_strength", "f_k", "N/mm²"),
)


@dataclass(frozen=True)
class Section:
    """In mm and N/mm². `web` is the width that carries shear, and `f_k` the steel's characteristic strength."""

    beam: ConcreteBeam
    width: float
    depth: float
    axis: float
    area: float
    f_k: float
    web: float
    d: float
    z: float
    f_ck: float
    aggregate: str | None


@dataclass(frozen=True)
class Evidence:
    """What a test carried. `f_k` is the steel strength that its stress is set against, measured values included."""

    section: Section
    moment: float
    shear: float
    stress: float
    shear_ratio: float
    f_k: float

    @property
    def test(self) -> ConcreteBeam:
        return self.section.beam


def read_section(work: Work, beam: ConcreteBeam, need: Callable[[str, str], Any]) -> Section:
    """`need` is `Record.need` for a test and `Target.need` for a target."""
    _require_all(need)
    b, h, a, area, f_k = (
        work.given(beam.label(name), Quantity(symbol, need(name, _PURPOSE), unit), beam.cite(name))
        for name, symbol, unit in _INPUTS
    )
    concrete = beam.concrete
    assert concrete is not None
    f_ck = work.given(
        f"Strength of {concrete.name}", Quantity("f_ck", concrete.strength or 0, "N/mm²"), beam.cite("concrete_class")
    )
    web = b
    if beam.web_width is not None:
        web = min(b, work.given("Web width", Quantity("b_w", beam.web_width, "mm"), beam.cite("web_width")))
    _check_geometry(beam, b, h, a, area, web)
    aggregate = beam.aggregate
    if concrete.kind == "lightweight":
        aggregate = "lightweight"
    d = work.apply(eq.effective_depth, h, a)
    z = work.apply(eq.lever_arm, d, work.apply(eq.steel_share, eq.MODULAR_RATIO, area, b, d))
    return Section(beam, b, h, a, area, f_k, web, d, z, f_ck, aggregate)


def _require_all(need: Callable[[str, str], Any]) -> None:
    """Lists every missing input at once."""
    problems: list[Problem] = []
    for name in (*(name for name, _, _ in _INPUTS), "concrete_class"):
        try:
            need(name, _PURPOSE)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)


def _check_geometry(beam: ConcreteBeam, b: float, h: float, a: float, area: float, web: float) -> None:
    if a >= h:
        raise beam.error(
            "axis_distance",
            f"an axis distance of {show(a, 'mm')} puts the bars outside a depth of {show(h, 'mm')}. Correct "
            "one of them.",
        )
    for name, across in (("side_axis_distance", b), ("stirrup_axis_distance", web)):
        value = getattr(beam, name)
        if value is not None and value > across / 2:
            raise beam.error(
                name,
                f"'{beam.label(name)}' is {show(value, 'mm')}, more than half the width of {show(across, 'mm')}. "
                "Correct one of them.",
            )
    if area > 2 * min(a, h - a) * b:
        raise beam.error(
            "reinforcement_area",
            f"{show(area, 'mm²')} of steel does not fit in a width of {show(b, 'mm')} at an axis distance of "
            f"{show(a, 'mm')}. Check the area and its unit.",
        )


def read_evidence(work: Work, test: ConcreteBeam) -> Evidence:
    section = read_section(work, test, test.need)
    applied = loads.actions(work, test)
    moment = applied.moment or test.need("applied_moment", f"{_PURPOSE}, unless the loads are given")
    stress = work.apply(eq.steel_stress, moment, section.area, section.z)
    strength = test.measured_reinforcement_strength or 1.1 * section.f_k
    if stress > EXCLUDED_ABOVE * strength:
        raise test.error(
            "reinforcement_area",
            f"{show(moment, 'kNm')} needs a stress of {show(stress, 'N/mm²')} in this steel, far above its strength of "
            f"{show(strength, 'N/mm²')}. Check the area, the moment and their units.",
        )
    shear = applied.shear or _tested_shear(work, test, moment)

    # A specimen that was stronger than Table 1 expects flatters the test (A.2). A weaker one earns no credit.
    f_k, f_ck = section.f_k, section.f_ck
    if test.measured_reinforcement_strength is not None:
        f_k = max(
            f_k, work.apply(eq.equivalent_steel_strength, _measured(work, test, "measured_reinforcement_strength"))
        )
    if test.measured_concrete_strength is not None:
        f_ck = max(
            f_ck, work.apply(eq.equivalent_concrete_strength, _measured(work, test, "measured_concrete_strength"))
        )
    f_cd = work.apply(eq.design_strength, f_ck, eq.GAMMA_C)
    return Evidence(
        section, moment, shear, stress, work.apply(eq.shear_ratio, shear, f_cd, section.web, section.d), f_k
    )


def _measured(work: Work, test: ConcreteBeam, name: str) -> float:
    work.assume(
        "A measured strength counts where it is above the mean of Table 1, and lowers the load level that the "
        "test proves.",
        "A target is made of material of mean strength (4.4.3, A.2). No credit is taken for a weak specimen.",
    )
    return work.given(test.label(name), Quantity("f_measured", getattr(test, name), "N/mm²"), test.cite(name))


def _tested_shear(work: Work, test: ConcreteBeam, moment: float) -> float:
    if test.load_distribution is not None and (shear := loads.estimate_shear(work, test, moment)):
        return shear
    if test.span is None or not test.simply_supported:
        return float(test.need("applied_shear", "for the rule of E.3.2.2"))
    work.assume(
        f"The shear in {test.name} was that of a central point load.",
        "Neither its shear nor a load distribution that fixes it is stated, and no other load gives less.",
    )
    return work.apply(eq.least_shear, moment, test.span)
