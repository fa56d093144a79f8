"""The columns of the Members sheet that only BS 5950-8 uses."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from exap.calculation.parameters import choice, flag, number, numbers, parameters
from exap.design.bs5950_8.stated_capacities import STATED, impossible_capacities
from exap.design.editions import BRITISH, code_column
from exap.design.member import Member
from exap.errors import Problem

LIMITING, MOMENT, INHERENT = "limiting temperature", "moment capacity", "inherent"
SIMPLE, CONTINUOUS, FIXED_RATIO = "simple", "continuous", "continuous, ratio 0.67"

_METHODS, _CAPACITY, _COMPOSITE, _EXPOSURE, _PROTECTION, _WALL = (
    f"{BRITISH}: {topic}"
    for topic in ("methods", "capacities at 20 °C", "composite beams", "exposure", "protection", "a wall below")
)


def _capacity(label: str, help: str) -> Any:
    return number(label, "kNm", help=f"{help} Empty: calculated.", above=0, most=1e6, group=_CAPACITY)


def _size(label: str, help: str, group: str, least: float = 1, most: float = 1000) -> Any:
    return number(label, "mm", help=help, least=least, most=most, group=group)


def _length(label: str, help: str) -> Any:
    return number(label, "m", help=help, above=0, most=100, group=_CAPACITY)


def strain_column(help: str, group: str = "") -> Any:
    return number("Strain", "%", help=f"0.5, 1.5 or 2. {help}", least=0.5, most=2, group=group)


def strain_problems(record: Any) -> Iterator[Problem]:
    if record.strain not in (None, 0.5, 1.5, 2):
        yield record.problem("strain", f"the tables have no strain of {record.strain:g} %. Enter 0.5, 1.5 or 2.")


@dataclass(frozen=True, kw_only=True)
class BritishMember(Member):
    """A member to check to BS 5950-8. Its fields are the columns of the Members sheet, in the units given there."""

    code: str = code_column(BRITISH)
    method: str = choice(
        "Method",
        {LIMITING: ("8.4.2",), MOMENT: ("8.4.4",), INHERENT: ("Table 7", "8.3.2")},
        help="Limiting temperature (8.4.2), moment capacity (8.4.4), or the inherent 30 min of Table 7.",
        default=LIMITING,
        group=_METHODS,
    )
    heating: str | None = choice(
        "Design temperature from",
        {"tables": ("table",), "calculation": ("calculated",)},
        help="For bare steel. Empty: Tables 9 and 10 in the standard fire, and calculation in any other.",
        group=_METHODS,
    )
    strain: float | None = strain_column("For the moment capacity method. Empty: as 6.3 allows.", _METHODS)
    construction: str = choice(
        "Construction",
        {SIMPLE: (), CONTINUOUS: (), FIXED_RATIO: ()},
        help="Of a column, for 8.4.2.3. The last takes the load ratio as 0.67, and needs no forces.",
        default=SIMPLE,
        group=_METHODS,
    )
    load_ratio: float | None = number(
        "Load ratio", help="R, if known, in place of the forces.", above=0, most=10, group=_METHODS
    )

    moment_capacity: float | None = _capacity("Moment capacity", "Mc, about the major axis.")
    minor_moment_capacity: float | None = _capacity("Minor axis moment capacity", "Mcy.")
    buckling_moment: float | None = _capacity("Buckling resistance moment", "Mb.")
    compressive_strength: float | None = number(
        "Compressive strength", "N/mm²", help="pc. Empty: calculated.", above=0, most=355, group=_CAPACITY
    )
    effective_length: float | None = _length("Effective length", "Of a column at 20 °C. Empty: the buckling length.")
    minor_effective_length: float | None = _length("Minor axis effective length", "Empty: the effective length.")
    compact_web: bool | None = flag(
        "Web is compact", help="Class 1 or 2 to BS 5950-1, as 8.4.4 needs. Empty: calculated.", group=_CAPACITY
    )
    strut_curve: str | None = choice(
        "Strut curve", ("a", "b", "c", "d"), help="For both axes. Empty: from the shape.", group=_CAPACITY
    )
    uniform_moment_factor: float | None = number(
        "Equivalent uniform moment factor", help="m. Empty: 1.", least=0.4, most=1, group=_CAPACITY
    )

    shear_connection: float | None = number(
        "Degree of shear connection",
        help="N/Nf. Empty: the beam is not composite.",
        above=0,
        most=1,
        group=_COMPOSITE,
        aliases=("Shear connection",),
    )
    slab_depth: float | None = _size("Slab depth", "Overall, with any deck.", _COMPOSITE, 40)
    deck_depth: float | None = _size("Deck depth", "Of the profiled sheet; 0 for a solid slab.", _COMPOSITE, 0, 300)
    slab_width: float | None = _size("Effective slab width", "For the moment capacity.", _COMPOSITE, 100, 10_000)
    cube_strength: float | None = number(
        "Cube strength", "N/mm²", help="fcu of the slab.", least=15, most=60, group=_COMPOSITE
    )

    covered_face: str | None = choice(
        "Covered face",
        {"top": ("flange",), "side": ("web",), "toe": ("stem",)},
        help="On 3 faces. A side is a channel's web or an angle's upright leg; a toe is the tip of a tee or angle.",
        group=_EXPOSURE,
    )
    exposed_depth: float | None = _size(
        "Exposed depth", "Of an I section on 3 faces that is partly built in.", _EXPOSURE, most=6000
    )
    end_depths: tuple[float, ...] | None = numbers(
        "Tapered depths", "mm", help="At the ends of a tapered member.", least=10, most=6000, group=_EXPOSURE
    )
    castellated: bool = flag(
        "Castellated", help="The section is then the uncut parent.", default=False, group=_EXPOSURE
    )
    infill: str | None = choice(
        "Infill",
        {"concrete": (), "blockwork": ("blocks",)},
        help="Concrete in a protected hollow column (8.6.2), or blockwork between a column's flanges (Table 7).",
        group=_EXPOSURE,
    )

    stays_intact: bool | None = flag(
        "Protection stays intact",
        help="On a beam: tests show it at 1.5 % strain, or 2 % if composite (6.3). Empty: no.",
        group=_PROTECTION,
    )
    bracing: bool = flag(
        "Bracing", help="Its protection is sized for at most 200 1/m (7.4).", default=False, group=_PROTECTION
    )
    connection_ratio: float | None = number(
        "Connection load ratio",
        help="The connection's load in fire over its capacity at 20 °C (8.3.3.5).",
        above=0,
        most=10,
        group=_PROTECTION,
    )
    connection_thickness: float | None = _size(
        "Connection protection thickness", "Empty: as on the member.", _PROTECTION, 0.01, 500
    )

    wall_span: float | None = number(
        "Span over wall", "m", help="Of a beam above a fire-resisting wall (8.10.3).", above=0, most=100, group=_WALL
    )
    wall_allowance: float | None = _size("Wall movement allowance", "What the head of the wall can take.", _WALL, 0)
    deflection: float | None = _size("Deflection in fire", "From an analysis. Empty: span/100.", _WALL, 0.1, 5000)
    wall_takes_load: bool = flag(
        "Wall takes the load", help="The wall is designed for the beam's load in fire.", default=False, group=_WALL
    )

    def british_problems(self) -> Iterator[Problem]:
        """Columns that contradict each other. What a method needs and lacks is found when it runs."""
        yield from strain_problems(self)
        yield from self.temperature_problems()
        beam, column = self.type == "beam", self.type == "column"
        for name, allowed, wanted in (
            ("shear_connection", beam and self.supports_slab, "a beam that supports a slab"),
            ("wall_span", beam, "a beam"),
            ("castellated", self.castellated and self.profile_is("rolled I"), "a rolled I section"),
            ("infill", column, "a column"),
            ("covered_face", self.exposed_faces == 3, "a member exposed on 3 faces"),
            ("exposed_depth", self.exposed_faces == 3, "a member exposed on 3 faces"),
            ("connection_thickness", self.protected, "a member with an 'Encasement'"),
            ("connection_thickness", self.connection_ratio, "a member with a 'Connection load ratio'"),
            ("minor_effective_length", self.effective_length, "a column with an 'Effective length'"),
            ("wall_allowance", self.wall_span, "a beam with a 'Span over wall'"),
        ):
            if getattr(self, name) and not allowed:
                yield self.problem(name, f"'{self.label(name)}' is only for {wanted}. Clear it, or correct the row.")
        if self.infill and not self.profile_is(*(("RHS", "CHS") if self.infill == "concrete" else ("rolled I",))):
            yield self.problem("infill", "concrete fills a hollow section, and blockwork a rolled I. Correct the row.")
        yield from self.either_problems(_EITHER)
        if any(getattr(self, name) for name in STATED) and not any(super().check()):
            yield from impossible_capacities(self)

    def profile_is(self, *shapes: str) -> bool:
        """Whether the section has one of these shapes. True if it cannot be read, which has its own message."""
        return any(super().check()) or self.profile.shape in shapes


_EITHER = (
    ("steel_temperature", "protection_conductivity"),
    ("steel_temperature", "product"),
    ("steel_temperature", "heating"),
    ("protection_conductivity", "product"),
)
OWN = tuple(name for name in parameters(BritishMember) if name not in parameters(Member))
# Inputs that only some members need. One that is entered and not needed is named, so that it misleads nobody.
OPTIONAL = (
    *OWN,
    "continuous_support",
    "buckling_length",
    "minor_buckling_length",
    "unrestrained_length",
    "protection_thickness",
    "protection_conductivity",
    "protection_density",
    "protection_specific_heat",
    "moisture_delay",
    "moisture",
)
