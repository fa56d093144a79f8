"""A reinforced or prestressed concrete beam on the Tests, Targets and Bars sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import pi

from exap.assessment.core.beams import Beam
from exap.assessment.core.concrete_specification import ConcreteSpecification
from exap.assessment.rules.strengths import concrete_mean
from exap.calculation.numbers import show
from exap.calculation.parameters import Limits, Record, Sheet, Tables, choice, integer, number, text
from exap.errors import Problem

SIMPLE_RULES, ISOTHERM = "simple rules", "isotherm"
METHODS = {
    SIMPLE_RULES: ("simple", "simple rule", "Annex E"),
    ISOTHERM: ("isotherm method", "500 °C isotherm", "500 °C isotherm method", "500 isotherm", "B.1"),
}
CORNER, INNER = "Corner bars", "Inner bars"
AREA_FIT = 0.02  # The share by which two statements of one area may differ.
_SHEAR_SLIP = 1.5  # A stated shear this many times that of the stated distribution is a mistake.

_SIZE: Limits = {"group": "Section", "clause": "5.4", "least": 30, "most": 10000}


@dataclass(frozen=True, kw_only=True)
class ConcreteBeam(ConcreteSpecification):
    method: str | None = choice(
        "Method",
        METHODS,
        help="Empty: the simple rules of E.3, or 'isotherm' for a beam that is hotter than the tests.",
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
        help="Equal main bars or tendons, in one layer. Or use the Bars sheet.",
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

    def not_inherited(self, tests: Sequence[Beam]) -> Iterator[str]:
        yield from super().not_inherited(tests)
        for name in ("cover", "stirrup_axis_distance"):
            tested = (getattr(test, name) for test in tests)
            if self.axis_distance and any(value is not None and value >= self.axis_distance for value in tested):
                yield name

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.fire_resistance is not None and self.applied_shear is not None:
            yield from self._impossible_shear(self.applied_shear)

    def _impossible_shear(self, shear: float) -> Iterator[Problem]:
        """A test's shear sets every target's limit, so a slip in it must not pass."""
        found, fix = f"'Applied shear' is {show(shear, 'kN')}", "Check the value and its unit."
        if self.width and self.depth and self.concrete and self.concrete.strength:
            f_ck, d = self.concrete.strength, self.depth - (self.axis_distance or 0)
            f_c = self.measured_concrete_strength or concrete_mean(f_ck)
            # The struts of EN 1992-1-1 6.2.3 at 45°, cold and at the mean strength.
            most = 0.5 * 0.6 * (1 - f_ck / 250) * f_c * (self.web_width or self.width) * 0.9 * d / 1e3
            if shear > most > 0:
                yield self.problem("applied_shear", f"{found}, but this web crushes at {show(most, 'kN')}. {fix}")
                return
        if self.applied_moment and self.span and self.shear_ratio:
            expected = self.shear_ratio * self.applied_moment / self.span
            if shear > _SHEAR_SLIP * expected:
                given = f"the moment, span and load distribution give {show(expected, 'kN')}"
                yield self.problem("applied_shear", f"{found}, but {given}. {fix}")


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


BARS = Sheet(
    "Bars",
    BarRow,
    "rows",
    "The main tension steel, if it is not equal bars in one layer: a row for each bar or tendon.",
)
