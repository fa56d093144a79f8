"""A reinforced or prestressed concrete beam on the Tests, Targets and Bars sheets."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

from exap.assessment.core.concrete_specification import ConcreteSpecification
from exap.calculation.parameters import Limits, Record, Sheet, Tables, choice, integer, number, text
from exap.errors import Problem

SIMPLE_RULES, ISOTHERM = "simple rules", "isotherm"
METHODS = {
    SIMPLE_RULES: ("simple", "simple rule", "Annex E"),
    ISOTHERM: ("isotherm method", "500 °C isotherm", "500 °C isotherm method", "500 isotherm", "B.1"),
}
CORNER, INNER = "Corner bars", "Inner bars"
AREA_FIT = 0.02  # The share by which two statements of one area may differ.

_SIZE: Limits = {"group": "Section", "clause": "5.4", "least": 30, "most": 10000}


@dataclass(frozen=True, kw_only=True)
class ConcreteBeam(ConcreteSpecification):
    method: str | None = choice(
        "Method",
        METHODS,
        help="Empty: the simple rules of E.3. 'isotherm' calculates a beam that is hotter than the tests.",
        group="Target",
        only="Targets",
        inherited=False,
    )
    width: float | None = number("Width", "mm", help="At the level of the main reinforcement.", **_SIZE)
    depth: float | None = number("Depth", "mm", help="Overall.", **_SIZE)
    web_width: float | None = number("Web width", "mm", help="Of an I-beam. Empty for a rectangle.", **_SIZE)
    measured_concrete_strength: float | None = number(
        "Measured concrete strength",
        "N/mm²",
        help="The mean of cylinders. Empty: Table 1.",
        least=5,
        most=200,
        group="Concrete",
        only="Tests",
        inherited=False,
    )
    measured_reinforcement_strength: float | None = number(
        "Measured reinforcement strength",
        "N/mm²",
        help="Of the main steel. Empty: Table 1.",
        least=200,
        most=3000,
        group="Reinforcement",
        only="Tests",
        inherited=False,
    )
    bar_count: int | None = integer(
        "Number of bars",
        help="For the isotherm method: equal main bars or tendons, in one layer. Or use the Bars sheet.",
        least=1,
        most=100,
        group="Reinforcement",
    )
    least_width: float | None = number(
        "Isotherm least width",
        "mm",
        help="For the isotherm method. Empty: 90, 120, 160, 200 or 280 mm for 60, 90, 120, 180 or 240 min.",
        least=50,
        most=1000,
        group="Section",
    )
    tendon_factor: float | None = number(
        "Tendon strength factor",
        help="For the isotherm method: β of EN 1992-1-2 Table 3.3. Empty: 0.9.",
        least=0.5,
        most=1,
        group="Prestressing",
    )
    restraint_level: str | None = choice(
        "Axial restraint level",
        {"below centroid": ("below",), "at centroid": ("centroid",), "above centroid": ("above",)},
        help="Where an axial restraint acts on the end of the beam (E.3.4).",
        group="Span and restraint",
        clause="5.3",
    )
    tendon_allowance: float | None = number(
        "Tendon axis distance allowance",
        "mm",
        help="Added to the tabulated axis distance in the cross-check. Empty: 10 mm for bars, 15 mm for "
        "wire or strand.",
        least=0,
        most=50,
        group="Prestressing",
    )

    def section_depth(self, tables: Tables) -> float | None:
        return self.depth

    @property
    def prestressed(self) -> bool:
        return (self.reinforcement_type or "").startswith("prestressing")


@dataclass(frozen=True, kw_only=True)
class BarRow(Record):
    beam: str = text("Beam", help="The test or target that the bar is in.", required=True)
    part: str | None = text(
        "Part",
        help=f"Its name on the Temperatures and Channels sheets. Empty: '{CORNER}' or '{INNER}'.",
        aliases=("Name", "Bar"),
    )
    offset: float = number(
        "Offset", "mm", help="Of its centre from the centre line, to the right.", least=-5e3, most=5e3, required=True
    )
    axis_distance: float = number(
        "Axis distance", "mm", help="Of its centre, up from the soffit.", least=5, most=1e4, required=True
    )
    diameter: float | None = number("Diameter", "mm", help="Or give the area.", least=2, most=100)
    area: float | None = number("Area", "mm²", help="Of a strand or a bundle.", least=3, most=2e4)

    def check(self) -> Iterator[Problem]:
        if self.diameter is None and self.area is None:
            yield self.problem("diameter", "this bar has no size. Enter its 'Diameter' or its 'Area'.")
        elif self.diameter and self.area and self.area > (1 + AREA_FIT) * pi * self.diameter**2 / 4:
            yield self.problem("area", "this is more than a circle of that diameter has. Correct one of them.")


BARS = Sheet("Bars", BarRow, "rows", "For the isotherm method: the main tension steel, a row for each bar or tendon.")
