"""Table 5.2: the class of a steel cross-section or plate, with the ε of fire or of normal temperature."""

from collections.abc import Iterator
from functools import lru_cache
from math import hypot, inf, sqrt
from typing import NamedTuple

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.units import Stress, Values
from exap.sections.steel import SteelSection

_OUTSTAND = (9.0, 10.0, 14.0)


@equation(EN_1993_1_2, "(4.2)", symbol="ε")
def epsilon_in_fire(f_y: Stress, E: Stress) -> Values:
    """Material factor for classification in fire."""
    return 0.85 * (235 * E / (f_y * 210000)) ** 0.5


class ClassifiedPart(NamedTuple):
    """A part of a section that may buckle: its width over its thickness, and the limits for Classes 1 to 3."""

    name: str
    slenderness: float
    limits: tuple[float, ...]

    @property
    def section_class(self) -> int:
        return next((number for number, limit in enumerate(self.limits, 1) if self.slenderness <= limit), 4)


class SectionForces(NamedTuple):
    """What compresses a section. `eccentricity` is the moment about y over the compression, in mm, if both act."""

    compression: bool = False
    major: bool = False
    minor: bool = False
    eccentricity: float = 0.0


def flat_widths(section: SteelSection) -> tuple[float, float]:
    """c of the web and of the flange. A hollow section has at least h - 3t, as EN 1993-1-1 takes it."""
    web, flange = section.clear_sizes
    if section.shape == "RHS":
        return max(web, section.h - 3 * section.t_f), max(flange, section.b - 3 * section.t_w)
    return web, flange


def _internal(alpha: float, psi: float, stainless: bool) -> tuple[float, ...]:
    if stainless:
        k_sigma = buckling_factor(psi)
        return 396 / (13 * alpha - 1), 420 / (13 * alpha - 1), 90 if psi <= -1 else 18.5 * sqrt(k_sigma)
    if alpha <= 0.5:
        return 36 / alpha, 41.5 / alpha, 124
    return 396 / (13 * alpha - 1), 456 / (13 * alpha - 1), 42 / (0.67 + 0.33 * psi)


def outstand(name: str, slenderness: float, epsilon: float) -> ClassifiedPart:
    """A flange outstand in compression, of width over thickness `slenderness`."""
    return ClassifiedPart(name, slenderness, tuple(limit * epsilon for limit in _OUTSTAND))


def internal_part(
    name: str, slenderness: float, epsilon: float, alpha: float, psi: float = 1.0, stainless: bool = False
) -> ClassifiedPart:
    """A plate held along both edges. The share `alpha` of it is compressed at collapse; `psi` is its stress ratio."""
    return ClassifiedPart(name, slenderness, tuple(limit * epsilon for limit in _internal(alpha, psi, stainless)))


def buckling_factor(psi: float) -> float:
    """k_σ of an internal part (EN 1993-1-5 Table 4.1), for a stress ratio from 1 down to -3."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    return 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2


def _web_stresses(section: SteelSection, loading: SectionForces, c: float) -> tuple[str, float, float]:
    """The web's state, α and ψ. Force and moment rise together to collapse, so the temperature has no part."""
    if not loading.major or (loading.minor and not section.is_I):
        return "compression", 1.0, 1.0
    if not loading.compression:
        return "bending", 0.5, -1.0
    found, e = section.properties, loading.eccentricity
    webs = section.t_w * (2 if section.shape == "RHS" else 1)
    carrying_force = 2 * (hypot(e, sqrt(found.W_pl_y / webs)) - e)
    bending = e * c / 2 * found.A / found.I_y
    return "bending and compression", min(0.5 + carrying_force / (2 * c), 1.0), (1 - bending) / (1 + bending)


def _elements(
    section: SteelSection, epsilon: float, loading: SectionForces, stainless: bool
) -> Iterator[ClassifiedPart]:
    def element(name: str, slenderness: float, limits: tuple[float, ...]) -> ClassifiedPart:
        return ClassifiedPart(name, slenderness, tuple(limit * epsilon for limit in limits))

    web, flange = flat_widths(section)
    h, b, t_w, t_f = section.h, section.b, section.t_w, section.t_f
    only_minor = not loading.compression and not loading.major
    match section.shape:
        case "flat":
            yield ClassifiedPart("Solid section", max(h, b) / min(h, b), (inf, inf, inf))
        case "CHS":
            yield element("Wall, d/t", h / t_w, (50 * epsilon, 70 * epsilon, 90 * epsilon))
        case "angle" if loading.compression:
            yield element("Longer leg, h/t", max(h, b) / t_w, (0, 0, 15))
            yield element("Both legs, (b + h)/2t", (h + b) / (2 * t_w), (0, 0, 11.5))
        case "angle":
            yield element("Longer leg, as an outstand", max(web, flange) / t_w, (0, 0, 14))
        case "tee":
            yield outstand("Flange outstand", flange / t_f, epsilon)
            yield outstand("Stem, as an outstand in compression", web / t_w, epsilon)
        case _:
            if section.shape != "RHS":
                yield outstand("Flange outstand", flange / t_f, epsilon)
            elif only_minor:
                yield internal_part("Flange in bending", flange / t_f, epsilon, 0.5, -1, stainless)
            else:
                yield internal_part("Flange in compression", flange / t_f, epsilon, 1, 1, stainless)
            if not (only_minor and section.is_I):
                state, alpha, psi = _web_stresses(section, loading, web)
                yield internal_part(f"Web in {state}", web / t_w, epsilon, alpha, psi, stainless)


@lru_cache(maxsize=8192)
def classify(
    section: SteelSection, epsilon: float, loading: SectionForces, stainless: bool = False
) -> tuple[int, tuple[ClassifiedPart, ...]]:
    """The class, which is that of the worst part, and the parts. Stainless steel has the limits of EN 1993-1-4."""
    elements = tuple(_elements(section, epsilon, loading, stainless))
    return max(element.section_class for element in elements), elements
