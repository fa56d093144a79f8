"""Section 5: shear buckling of a slender web, with the ε of fire."""

from exap.calculation.clauses import EN_1993_1_5
from exap.calculation.equations import equation
from exap.calculation.steps import Work
from exap.calculation.units import Mm, Mm2, Values
from exap.sections.steel import SteelSection

STOCKY_WEB = 72.0  # The greatest depth over thickness, over ε, of a web that does not buckle: 5.1(2) with η = 1.
_WEBS = {"RHS": 2, "rolled I": 1, "welded I": 1, "channel": 1}


@equation(EN_1993_1_5, "5.3", symbol="A_v")
def buckled_shear_area(n: Values, t_w: Mm, epsilon: Values) -> Mm2:
    """Shear area that is left to n slender webs with no stiffeners between the supports."""
    return n * 0.83 * 86.4 * epsilon * t_w**2


def web_count(section: SteelSection) -> int:
    """The number of webs that stand between two flanges."""
    return _WEBS.get(section.shape, 0)


def slender_web_area(work: Work, h_w: float, t_w: float, epsilon: float, webs: int = 1) -> float | None:
    """The shear area in mm² of webs of depth `h_w` that buckle in shear. None if they are stocky."""
    if not webs or h_w / t_w <= STOCKY_WEB * epsilon:
        return None
    work.assume(
        "A web deeper than 72ε times its thickness buckles in shear as in EN 1993-1-5 5.3, with the ε of fire, "
        "stiffeners at the supports only and no help from the flanges.",
        "EN 1993-1-2 has no rule of its own for shear buckling.",
    )
    return work.apply(buckled_shear_area, webs, t_w, epsilon)


def slender_section_area(work: Work, section: SteelSection, epsilon: float) -> float | None:
    """`slender_web_area` for the webs of a section."""
    return slender_web_area(work, section.h - 2 * section.t_f, section.t_w, epsilon, web_count(section))
