"""What one section factor does not tell: how the flanges and the web of a section heat, and what a slab gives it."""

from collections.abc import Callable, Sequence
from math import sqrt, tanh

from exap.assessment.core.case import NEAR
from exap.assessment.steel.inputs import SteelBeam
from exap.assessment.steel.section import catalogue_section, form
from exap.calculation.clauses import EN_15080_8
from exap.calculation.steps import Quantity, Work
from exap.sections.steel import SteelSection
from exap.sections.steel_factors import section_factor

THERMAL = EN_15080_8.clause("4.3")
_DIFFUSIVITY = 420.0  # mm²/min, of hot steel.


def _contour(section: SteelSection, beam: SteelBeam) -> float:
    return section_factor(section, 3 if beam.exposed_faces == 3 and section.shape != "CHS" else 4)


def _flange_share(section: SteelSection, beam: SteelBeam) -> float:
    return 2000 * (1 / section.t_f + 1 / section.b) / _contour(section, beam)


def _box_share(section: SteelSection, beam: SteelBeam) -> float:
    return section_factor(section, 3 if beam.exposed_faces == 3 else 4, "box") / _contour(section, beam)


def _excess(
    share: Callable[[SteelSection, SteelBeam], float],
    beam: SteelBeam,
    tests: Sequence[SteelBeam],
    choose: Callable[[Sequence[float]], float],
) -> float:
    """The beam's share over that of the tests of its shape, and at least 1. A tested section has none."""
    own = catalogue_section(beam)
    tested = [(section, test) for test in tests if (section := catalogue_section(test))]
    alike = [(section, test) for section, test in tested if own and form(section) == form(own)]
    if own is None or not alike or any(section == own for section, _ in tested):
        return 1.0
    excess = share(own, beam) / choose([share(*pair) for pair in alike])
    return excess if excess > 1 + NEAR else 1.0


def heating_factor(work: Work, beam: SteelBeam, factor: float, tests: Sequence[SteelBeam]) -> float:
    """The section factor with which a beam is heated: its own, raised where the tests would flatter it."""
    section = catalogue_section(beam)
    unstated = beam.protected and beam.encasement is None and beam.section_factor is None
    reasons = {
        "Its lower flange is thinner, for its section factor, than in any test": (
            _excess(_flange_share, beam, tests, max) if section and section.is_I else 1.0
        ),
        "The encasement is not stated, and a box would favour the tested sections more than this one": (
            _excess(_box_share, beam, tests, min) if unstated else 1.0
        ),
    }
    for reason, excess in reasons.items():
        if excess > 1:
            inputs = Quantity("A/V", factor, "1/m"), Quantity("r", excess)
            raised, method = Quantity("[A/V]_h", factor * excess, "1/m"), f"{reason}, by the ratio r"
            factor = work.record("solution", "Section factor for the heating", THERMAL, raised, method, inputs)
    return factor


def web_heating(beam: SteelBeam, minutes: float) -> float:
    """How many times as fast as the lower flange the web heats, and at least 1.

    A thin web takes in more heat for its mass, but loses part of that to the flanges, as a fin does to its base.
    """
    section = catalogue_section(beam)
    if section is None or not (section.is_I or section.shape == "channel"):
        return 1.0
    depth, inner = section.h - 2 * section.t_f, section.b - section.t_w
    # The faces between the flanges share the heat that enters their recess, unless the protection follows them.
    seen = 1.0 if beam.protected and beam.encasement != "box" else depth / (depth + inner)
    flange = (section.b + 2 * section.t_f + seen * inner) / (section.b * section.t_f)
    own = max(2 * seen / section.t_w / flange, 1.0)
    reach = depth / 2 / sqrt(_DIFFUSIVITY * minutes / 2)
    return 1 + (own - 1) * (1 - tanh(reach) / reach)


def slab_gain(section: SteelSection) -> float:
    """The most that a cool upper flange adds to the plastic moment: the rest of the section is then all in tension."""
    return max(section.properties.A * (section.h - section.t_f) / 2 / section.properties.W_pl_y, 1.0)
