"""Effective properties of slender steel sections at normal temperature (EN 1993-1-5 4.3 and 4.4)."""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

from exap.codes.en1993_1_1.classification import buckling_factor, flat_widths
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection
from exap.sections.steel_properties import elastic


class Effective(NamedTuple):
    """The area in uniform compression and the least modulus in bending about each axis, in powers of mm."""

    A: float
    W_y: float
    W_z: float


class _Steel(NamedTuple):
    epsilon: float
    stainless: bool

    def internal(self, c: float, t: float, psi: float = 1) -> float:
        """The share ρ of the compressed width that is effective."""
        slenderness = c / t / (28.4 * self.epsilon * sqrt(buckling_factor(psi)))
        if self.stainless:
            return min(0.772 / slenderness - 0.079 / slenderness**2, 1) if slenderness > 0.6 else 1
        if slenderness <= 0.5 + sqrt(0.085 - 0.055 * psi):
            return 1
        return min((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1)

    def outstand(self, c: float, t: float, k_sigma: float = 0.43) -> float:
        slenderness = c / t / (28.4 * self.epsilon * sqrt(k_sigma))
        return min((slenderness - 0.188) / slenderness**2, 1) if slenderness > 0.748 else 1


def _gross(A: float, I: float, depth: float) -> tuple[float, float, float]:
    """One strip with the area and the second moment of a symmetric section."""
    return depth / 2, sqrt(12 * I / A), A


def _bent(
    steel: _Steel, gross: tuple[float, float, float], lost: float, t_f: float, c: float, t_w: float, webs: int
) -> float:
    """The modulus once the compression flange has `lost` some area and the webs have their effective width."""
    depth = 2 * gross[0]
    strips = [gross, (t_f / 2, t_f, -lost)]
    top = (depth - c) / 2
    compressed = min(elastic(strips)[0] - top, c)
    rho = steel.internal(c, t_w, 1 - c / compressed)
    gap = (1 - rho) * compressed
    strips.append((top + 0.4 * rho * compressed + gap / 2, gap, -gap * t_w * webs))
    centroid, I = elastic(strips)
    return I / centroid


@lru_cache(maxsize=4096)
def effective_section(section: SteelSection, epsilon: float, stainless: bool = False) -> Effective:
    """`epsilon` is that of normal temperature.

    In bending, a tee, an angle and a channel about z have ρ² times the elastic modulus, which is on the safe side.
    """
    steel, found = _Steel(epsilon, stainless), section.properties
    (web, flange), h, b, t_w, t_f = flat_widths(section), section.h, section.b, section.t_w, section.t_f
    if section.shape == "CHS" and h / t_w > 90 * epsilon**2:
        raise OutOfRange(
            f"{section.name} is Class 4 even at normal temperature. Such a tube buckles as a shell, which "
            "EN 1993-1-5 does not cover. Use the temperature limit"
        )
    if section.shape in ("CHS", "flat"):
        return Effective(found.A, found.W_el_y, found.W_el_z)
    if section.shape in ("tee", "angle"):
        web, flange = (h, b) if section.shape == "angle" else (web, flange)
        stem, table = steel.outstand(web, t_w), steel.outstand(flange, t_f)
        lost = (1 - stem) * web * t_w + (1 - table) * flange * t_f * (2 if section.shape == "tee" else 1)
        return Effective(found.A - lost, min(stem, table) ** 2 * found.W_el_y, min(stem, table) ** 2 * found.W_el_z)

    webs = 2 if section.shape == "RHS" else 1
    rho_web = steel.internal(web, t_w)
    rho_flange = steel.internal(flange, t_f) if section.shape == "RHS" else steel.outstand(flange, t_f)
    from_web, from_flange = (1 - rho_web) * web * t_w, (1 - rho_flange) * flange * t_f * (2 if section.is_I else 1)
    W_y = _bent(steel, _gross(found.A, found.I_y, h), from_flange, t_f, web, t_w, webs)
    if section.shape == "RHS":
        W_z = _bent(steel, _gross(found.A, found.I_z, b), from_web, t_w, flange, t_f, 2)
    elif section.is_I:
        psi = 1 - 2 * flange / b
        tip = (1 - steel.outstand(flange, t_f, 0.57 - 0.21 * psi + 0.07 * psi**2)) * flange
        centroid, I = elastic([_gross(found.A, found.I_z, b), (tip / 2, tip, -2 * tip * t_f)])
        W_z = I / max(centroid - tip, b - centroid)
    else:
        W_z = min(rho_web, rho_flange) ** 2 * found.W_el_z
    return Effective(found.A - webs * from_web - 2 * from_flange, W_y, W_z)
