"""The columns of the Members sheet that only EN 1993-1-2 uses."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from exap.calculation.parameters import choice, flag, integer, number, numbers, parameters
from exap.codes.en1363_1.deflection import DEFLECTION_CRITERIA
from exap.design.member import Member
from exap.errors import Problem
from exap.mechanics.span import SUPPORTS

_ACTIONS = "EN 1993-1-2: forces from the design at normal temperature"
_STABILITY = "EN 1993-1-2: buckling"
ADVANCED = "advanced"
_ADVANCED = "EN 1993-1-2: advanced analysis"
_METHODS = "EN 1993-1-2: methods"

# Each force in fire, with the design force that may be given in its place.
FORCES = {
    "axial_force": "design_axial_force",
    "moment": "design_moment",
    "minor_moment": "design_minor_moment",
    "shear": "design_shear",
}
STOREYS = {"intermediate": 0.5, "top": 0.7, "pinned": 1.0}  # Buckling length in fire over system length.
CATEGORIES = {
    "A": ("residential", "domestic"),
    "B": ("office", "offices"),
    "C": ("congregation",),
    "D": ("shopping", "retail"),
    "E": ("storage",),
    "F": ("light traffic",),
    "G": ("heavy traffic",),
    "H": ("roof", "roofs"),
    "snow": (),
    "wind": (),
}
COMBINATIONS = {
    "expression 6.10": ("6.10", "6.1", "2.5"),
    "expressions 6.10a and 6.10b": ("6.10a and 6.10b", "6.10a/b", "6.10a", "6.10b"),
    "simplified": ("simple",),
}


def _design(label: str, unit: str) -> Any:
    help = "At normal temperature, in place of the value in fire. It is multiplied by the load level."
    return number(label, unit, help=help, least=0, most=1e6, group=_ACTIONS)


def _ratio(label: str, help: str) -> Any:
    return number(label, help=help, least=-1, most=1, group=_STABILITY)


@dataclass(frozen=True, kw_only=True)
class EurocodeMember(Member):
    """A member to check to EN 1993-1-2. Its fields are the columns of the Members sheet, in the units given there."""

    design_moment: float | None = _design("Design moment", "kNm")
    design_axial_force: float | None = _design("Design axial force", "kN")
    design_shear: float | None = _design("Design shear", "kN")
    design_minor_moment: float | None = _design("Design minor axis moment", "kNm")
    permanent_action: float | None = number(
        "Permanent action",
        help="Gk, in any unit: only its ratio to the variable action counts.",
        least=0,
        group=_ACTIONS,
    )
    variable_action: float | None = number(
        "Variable action", help="The leading one, Qk,1, in the same unit.", least=0, group=_ACTIONS
    )
    load_category: str | None = choice(
        "Load category", CATEGORIES, help="Of the variable action (EN 1990 Table A1.1).", group=_ACTIONS
    )
    combination: str | None = choice(
        "Load combination",
        COMBINATIONS,
        help="The one that gave the design forces; empty is 6.10. Simplified takes 0.65, or 0.7 for storage.",
        group=_ACTIONS,
    )
    combination_factor: float | None = number(
        "Combination factor in fire", help="ψfi, in place of the category's.", least=0, most=1, group=_ACTIONS
    )
    load_level: float | None = number(
        "Load level",
        help="ηfi, if known. A tie or restrained beam with a load level and no forces is taken as fully used.",
        above=0,
        most=1,
        group=_ACTIONS,
    )

    system_length: float | None = number(
        "System length", "m", help="Of a column, in place of its buckling length.", above=0, most=100, group=_STABILITY
    )
    storey: str | None = choice(
        "Storey",
        tuple(STOREYS),
        help="0.5, 0.7 or 1.0 times the system length. The first two are for a continuous column in a braced frame.",
        group=_STABILITY,
    )
    end_moment_ratio: float | None = _ratio(
        "End moment ratio",
        "ψ about the y axis, over the whole member. Empty, with no transverse load: 1, a uniform moment.",
    )
    transverse_load: str | None = choice(
        "Transverse load",
        {"uniform": ("UDL", "distributed"), "central point": ("point",)},
        help="The load that bends the member, over its whole length.",
        group=_STABILITY,
    )
    transverse_share: float | None = number(
        "Transverse moment share",
        help="MQ/ΔM of Figure 4.2, where there are both end moments and a transverse load.",
        least=0,
        most=2,
        group=_STABILITY,
    )
    minor_end_moment_ratio: float | None = _ratio("Minor axis end moment ratio", "ψ about the z axis. Empty: 1.")
    load_height: float | None = number(
        "Load height",
        "mm",
        help="Of a transverse load that is free to move sideways, above the shear centre. Empty: 0.",
        least=-5000,
        most=5000,
        group=_STABILITY,
    )
    moment_factor: float | None = number(
        "C1", help="For the elastic critical moment, in place of the diagram's.", least=1, most=3, group=_STABILITY
    )
    critical_moment: float | None = number(
        "Elastic critical moment",
        "kNm",
        help="At 20 °C, in place of the unrestrained length.",
        above=0,
        most=1e7,
        group=_STABILITY,
    )

    section_class: int | None = integer(
        "Section class", help="In fire, if it is to be worse than the calculated one.", least=1, most=4, group=_METHODS
    )
    class_4_method: str = choice(
        "Class 4 method",
        {"temperature limit": ("350", "350 °C", "4.2.3.6"), "Annex E": ("effective section",)},
        help="The limit of 4.2.3.6, or the effective section of Annex E.",
        default="temperature limit",
        group=_METHODS,
    )
    shadow_effect: bool = flag(
        "Shadow effect", help="No ignores it for bare steel, on the safe side.", default=True, group=_METHODS
    )
    tensile_strength: float | None = number(
        "Tensile strength",
        "N/mm²",
        help="Of stainless steel at 20 °C. Empty: the least for the grade.",
        least=300,
        most=1000,
        group=_METHODS,
    )

    analysis: str = choice(
        "Analysis",
        {"simple": ("4.2",), ADVANCED: ("4.3",)},
        help="'advanced' follows a beam's deflection through the fire (4.3.3).",
        default="simple",
        group=_ADVANCED,
    )
    span: float | None = number("Span", "m", help="Or a cantilever's length.", least=0.3, most=100, group=_ADVANCED)
    support: str | None = choice(
        "Support", SUPPORTS, help="Empty: simply supported. 'continuous' is one of two like spans.", group=_ADVANCED
    )
    load_positions: tuple[float, ...] | None = numbers(
        "Load positions",
        "m",
        help="Of equal point loads, from the left support. Empty: a uniform load.",
        least=0,
        most=100,
        group=_ADVANCED,
    )
    axial_stiffness: float | None = number(
        "Axial restraint stiffness",
        "kN/mm",
        help="Of what resists the beam's expansion. Empty: it expands freely.",
        least=0,
        most=1e6,
        group=_ADVANCED,
    )
    deflection_criteria: str | None = choice(
        "Deflection criteria", DEFLECTION_CRITERIA, help="Empty: EN 1363-1:2012.", group=_ADVANCED
    )

    @property
    def whole_length(self) -> float:
        """The length that the moment diagram spans, as far as the row tells."""
        return max(self.length or 0, self.span or 0, self.system_length or 0, self.buckling_length or 0)

    def unused(self, used: Container[str]) -> list[str]:
        """The labels of the inputs that are entered and are not among those `used`."""
        return [
            item.label
            for (name, item), value in zip(_IDLE, _idle_values(self), strict=True)
            if value is not item.default and name not in used
        ]

    def eurocode_problems(self) -> Iterator[Problem]:
        """Columns that contradict each other. What a method needs and lacks is found when it runs."""
        yield from self.either_problems(_EITHER)
        yield from self.temperature_problems()
        if self.load_height and not any(super().check()):
            depth, height = self.profile.h, self.load_height
            if abs(height) < depth / 50:
                message = f"'Load height' is {height:g} mm, on a section {depth:g} mm deep. Enter it in mm, or 0."
                yield self.problem("load_height", message)
            elif height < -depth:
                message = (
                    f"'Load height' is {-height:g} mm below the centre of a section {depth:g} mm deep. Correct it."
                )
                yield self.problem("load_height", message)


_EITHER = (
    *FORCES.items(),
    ("buckling_length", "system_length"),
    ("load_level", "permanent_action"),
    ("load_level", "combination"),
    ("steel_temperature", "protection_conductivity"),
    ("steel_temperature", "product"),
    ("protection_conductivity", "product"),
)
# Inputs that only some members need. One that is entered and not needed is named, so that it misleads nobody.
_OPTIONAL = frozenset(
    {name for name, item in parameters(EurocodeMember).items() if item.group in (_ACTIONS, _STABILITY, "Buckling")}
    | {"span", "support", "load_positions", "axial_stiffness", "deflection_criteria"}
    | {"continuous_support", "section_class", "tensile_strength"}
    | {"protection_thickness", "protection_density", "protection_specific_heat", "moisture_delay", "moisture"}
)
_IDLE = [(name, item) for name, item in parameters(EurocodeMember).items() if name in _OPTIONAL]
_idle_values = attrgetter(*(name for name, _ in _IDLE))
