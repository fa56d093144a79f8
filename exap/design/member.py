"""The columns of the Members sheet that every design code uses."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from exap.calculation.parameters import Record, choice, flag, integer, number, text
from exap.calculation.steps import Work
from exap.design.editions import EUROCODE, code_column
from exap.errors import InputError, OutOfRange, Problem
from exap.materials.steel_grades import GRADES, Grade, steel_grade
from exap.sections.steel import SHAPES, SteelSection
from exap.sections.steel_names import section_named, shape_named

TYPES = {
    "beam": (),
    "column": ("strut", "compression member", "beam-column"),
    "tie": ("tension member", "hanger"),
}
ENCASEMENTS = {"box": ("boxed", "hollow", "board"), "contour": ("profile", "spray", "sprayed")}
SPRAY, PASSIVE, INTUMESCENT = "cementitious spray", "other passive", "intumescent"
PROTECTION_TYPES = {"board": (), SPRAY: ("spray",), PASSIVE: ("passive",), INTUMESCENT: ("intumescent coating",)}
OPEN_SECTIONS, FILLED_SECTIONS, SAME_SECTIONS = "I or H sections", "filled I or H sections", "this kind of section"
THINNEST_BOARD = 4.0  # mm
_DIMENSIONS = ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
_SIZE, _LOAD, _STABILITY, _PROTECTION = "Section by dimensions", "Forces in fire", "Buckling", "Protection"


def _size(label: str, help: str, **more: Any) -> Any:
    return number(label, "mm", help=help, least=0.3, most=6000, group=_SIZE, **more)


def _length(label: str, help: str, **more: Any) -> Any:
    return number(label, "m", help=help, above=0, most=100, group=_STABILITY, **more)


def _known(label: str, help: str) -> Any:
    return number(label, "°C", help=help, least=20, most=1199, group="Known temperatures")


@dataclass(frozen=True, kw_only=True)
class Member(Record):
    """A steel member. Sizes of the section are in mm, lengths in m, forces in kN and kNm, and times in minutes."""

    name: str = text("Name", help="What the member is called in the report.", required=True, aliases=("Member", "Mark"))
    code: str = code_column(EUROCODE)
    type: str = choice("Type", TYPES, help="A column may also carry moments, and a beam compression.", required=True)
    section: str = text(
        "Section",
        help="A rolled section (533x210x122 UB, IPE 300, UPN 200, W21x57); a size such as SHS 200x200x10, CFRHS "
        "200x100x8, L 100x100x10 or round bar 30; or a shape, with its dimensions in their own columns.",
        required=True,
        suggestions=SHAPES,
    )
    grade: str = text("Grade", help="Of the steel.", required=True, suggestions=tuple(GRADES), aliases=("Steel grade",))
    exposed_faces: int = integer(
        "Exposed faces",
        help="4, or 3 where the top face is covered. BS 5950-8 also has 2 and 1.",
        default=4,
        least=1,
        most=4,
        aliases=("Exposed sides",),
    )
    supports_slab: bool = flag(
        "Supports slab", help="A concrete or composite slab lies on the top flange.", default=False
    )
    voids_filled: bool | None = flag(
        "Deck voids filled", help="Under a profiled deck. No: the top flange is heated too. Empty: taken as filled."
    )
    continuous_support: bool = flag(
        "At a continuous support",
        help="The moment hogs, at a support of an indeterminate beam. κ2 is then 0.85, and a slab adds no strength.",
        default=False,
    )
    laterally_restrained: bool | None = flag(
        "Laterally restrained", help="The compression flange is held sideways throughout the fire. Needed in bending."
    )
    required_time: float | None = number(
        "Required time",
        "min",
        help="The period of fire resistance. Empty, in a fire that decays: the whole fire.",
        above=0,
        most=1440,
        aliases=("Fire resistance period",),
    )
    fire: str = text(
        "Fire",
        help="A nominal curve, or the name of a parametric or measured fire in this workbook.",
        default="standard",
        suggestions=("standard", "external", "hydrocarbon"),
        aliases=("Fire curve",),
    )
    show_workings: bool = flag(
        "Show workings", help="Yes prints its steps even in a schedule too long to print them all.", default=False
    )

    moment: float | None = number(
        "Moment in fire",
        "kNm",
        help="The greatest, about the y axis, without its sign.",
        least=0,
        most=1e6,
        group=_LOAD,
    )
    axial_force: float | None = number(
        "Axial force in fire",
        "kN",
        help="Tension in a tie, otherwise compression; without its sign.",
        least=0,
        most=1e6,
        group=_LOAD,
    )
    shear: float | None = number(
        "Shear in fire",
        "kN",
        help="The greatest, along the web.",
        least=0,
        most=1e6,
        group=_LOAD,
        aliases=("Shear force in fire",),
    )
    minor_moment: float | None = number(
        "Minor axis moment in fire", "kNm", help="The greatest, about the z axis.", least=0, most=1e6, group=_LOAD
    )
    shear_with_moment: bool = flag(
        "Shear acts with the moment",
        help="No where they peak at different places, as in a simply supported beam under a uniform load.",
        default=True,
        group=_LOAD,
    )

    buckling_length: float | None = _length(
        "Buckling length", "In fire, about both axes unless the next is given. BS 5950-8 does not shorten it for fire."
    )
    minor_buckling_length: float | None = _length("Minor axis buckling length", "In fire, about the z axis.")
    unrestrained_length: float | None = _length(
        "Unrestrained length",
        "The effective length for lateral torsional buckling. Empty, in a beam that is only bent: its buckling length.",
    )

    encasement: str | None = choice(
        "Encasement", ENCASEMENTS, help="The form of the protection. Empty: bare steel.", group=_PROTECTION
    )
    protection_thickness: float | None = number(
        "Protection thickness",
        "mm",
        help="Empty, with an encasement: the least thickness is found.",
        above=0,
        most=500,
        group=_PROTECTION,
    )
    protection_conductivity: float | None = number(
        "Protection conductivity",
        "W/mK",
        help="The effective value, from fire tests.",
        least=0.001,
        most=5,
        group=_PROTECTION,
    )
    protection_density: float | None = number(
        "Protection density",
        "kg/m³",
        help="Empty, with the specific heat: its heat capacity is neglected.",
        least=0,
        most=3000,
        group=_PROTECTION,
    )
    protection_specific_heat: float | None = number(
        "Protection specific heat", "J/kgK", help="Taken as constant.", least=0, most=10_000, group=_PROTECTION
    )
    moisture_delay: float | None = number(
        "Moisture delay",
        "min",
        help="How long moist protection holds the steel at 100 °C, from fire tests.",
        least=0,
        most=120,
        group=_PROTECTION,
    )
    moisture: float | None = number(
        "Moisture content",
        "%",
        help="Of the protection, by weight, where no delay has been measured.",
        least=0,
        most=40,
        group=_PROTECTION,
    )
    product: str | None = text(
        "Protection product",
        help="A product on the Thickness tables sheet, in place of thermal properties.",
        group=_PROTECTION,
    )
    protection_type: str | None = choice(
        "Protection type",
        PROTECTION_TYPES,
        help="For contour protection on a hollow or castellated section.",
        group=_PROTECTION,
    )
    tested_on: str | None = choice(
        "Protection tested on",
        (OPEN_SECTIONS, FILLED_SECTIONS, SAME_SECTIONS),
        help="For a hollow or castellated section. Empty, with a type: plain I or H sections.",
        group=_PROTECTION,
    )
    length: float | None = number(
        "Member length",
        "m",
        help="For the area and quantity of protection, and as the length that the moment diagram spans.",
        above=0,
        most=1000,
        group=_PROTECTION,
        aliases=("Length",),
    )

    steel_temperature: float | None = _known(
        "Steel temperature", "The highest in the period, in place of calculating it; the web's, with the next two."
    )
    top_flange_temperature: float | None = _known("Top flange temperature", "For a non-uniform distribution.")
    bottom_flange_temperature: float | None = _known("Bottom flange temperature", "For a non-uniform distribution.")

    depth: float | None = _size("Depth", "Overall, along the z axis; the diameter of a tube or round bar.")
    width: float | None = _size("Width", "Overall, along the y axis.")
    web_thickness: float | None = _size(
        "Web thickness", "Or of the wall of a hollow section, or the legs of an angle.", aliases=("Wall thickness",)
    )
    flange_thickness: float | None = _size("Flange thickness", "Of an I section, channel or tee.")
    root_radius: float | None = number(
        "Root radius",
        "mm",
        help="Or the outer corner radius of a rectangular hollow section.",
        least=0,
        most=200,
        group=_SIZE,
    )
    yield_strength: float | None = number(
        "Yield strength",
        "N/mm²",
        help="The characteristic value at 20 °C. Empty: from the grade and the thickest plate.",
        least=150,
        most=700,
        group=_SIZE,
    )

    @cached_property
    def profile(self) -> SteelSection:
        """The cross-section, or `InputError`."""
        sizes = (self.depth, self.width, self.web_thickness, self.flange_thickness, self.root_radius)
        try:
            if shape := shape_named(self.section):
                return SteelSection.by_dimensions(shape, *sizes)
            found = section_named(self.section)
        except OutOfRange as error:
            raise self.error("section", str(error)) from None
        for name, size in zip(_DIMENSIONS, sizes, strict=True):
            if size is not None:
                raise self.error(
                    name,
                    f"'{self.label(name)}' is given, but {found.name} has its own dimensions. Clear it, or enter a "
                    f"shape such as '{found.shape}' as the section.",
                )
        return found

    @property
    def steel(self) -> Grade:
        """The grade, or `InputError`."""
        try:
            return steel_grade(self.grade)
        except OutOfRange as error:
            raise self.error("grade", str(error)) from None

    def stated_strength(self, work: Work, symbol: str) -> float | None:
        """The yield strength, if it is entered. Carbon steel may not be given more than its grade has."""
        stated, grade = self.yield_strength, self.steel
        if stated and stated > grade.strengths[0] and not grade.stainless:
            raise self.error(
                "yield_strength",
                f"{stated:g} N/mm² is above the {grade.strengths[0]:g} N/mm² of {grade.name}. A design check takes the "
                "characteristic strength, not a measured one: lower it or change the grade.",
            )
        return stated and float(work.entered(self, "yield_strength", symbol))

    @property
    def protected(self) -> bool:
        return self.encasement is not None

    @property
    def heated_faces(self) -> int:
        """The exposed faces, with the top as well where the voids above it are open."""
        return 4 if self.voids_filled is False and self.exposed_faces == 3 else self.exposed_faces

    @property
    def description(self) -> str:
        """The member in a few words, for a summary."""
        thickness = f"{self.protection_thickness:g} mm " if self.protection_thickness else ""
        cover = f"{thickness}{self.product or self.encasement}" if self.protected else "bare"
        return f"{self.profile.name}, {self.grade}, {cover}"

    def lateral_length(self, compressed: bool = False) -> str:
        """The column with the unrestrained length. In a beam that is only bent, a buckling length can mean no other."""
        if self.unrestrained_length is None and self.type == "beam" and not compressed:
            for name in ("minor_buckling_length", "buckling_length"):
                if getattr(self, name) is not None:
                    return name
        return "unrestrained_length"

    def code_problems(self, code: str) -> Iterator[Problem]:
        if self.code != code:
            yield self.problem("code", f"this function checks to {code}, not {self.code}.")

    def either_problems(self, pairs: Iterable[tuple[str, str]]) -> Iterator[Problem]:
        for first, second in pairs:
            if getattr(self, second) is not None and getattr(self, first) is not None:
                yield self.problem(second, f"give '{self.label(first)}' or '{self.label(second)}', not both.")

    def temperature_problems(self) -> Iterator[Problem]:
        flanges = (self.top_flange_temperature, self.bottom_flange_temperature)
        if flanges != (None, None) and None in (*flanges, self.steel_temperature):
            yield self.problem(
                "steel_temperature",
                "a non-uniform distribution needs 'Top flange temperature', 'Bottom flange temperature' and, for the "
                "web, 'Steel temperature'. Enter all three.",
            )

    def coating_problems(self, kind: str | None, thickness: float | None) -> Iterator[Problem]:
        """A box has a lower section factor than the profile that a coating follows."""
        if self.encasement != "box":
            return
        if kind in (INTUMESCENT, SPRAY):
            lath = f", or '{PASSIVE}' as the type of a spray on a box of lath" if kind == SPRAY else ""
            what = "an intumescent coating" if kind == INTUMESCENT else "a spray"
            yield self.problem("encasement", f"{what} follows the profile. Enter contour{lath}.")
        elif kind is None and thickness is not None and thickness < THINNEST_BOARD:
            yield self.problem(
                "encasement",
                f"protection {thickness:g} mm thick is a coating, such as an intumescent, and follows the profile. "
                "Enter contour, or a 'Protection type' if it does form a box.",
            )

    def check(self) -> Iterator[Problem]:
        for name in ("profile", "steel"):
            try:
                getattr(self, name)
            except InputError as error:
                yield from error.problems
        if self.supports_slab and self.exposed_faces == 4:
            yield self.problem(
                "exposed_faces", "a member that supports a slab is not exposed on 4 faces. Enter 3, or no slab."
            )
        if (self.protection_density is None) != (self.protection_specific_heat is None):
            missing = "protection_density" if self.protection_density is None else "protection_specific_heat"
            yield self.problem(missing, "give both the protection's density and its specific heat, or neither.")
        stated = (self.protection_thickness, self.protection_conductivity, self.protection_density, self.product)
        if not self.protected and (any(stated) or self.moisture_delay or self.moisture or self.protection_type):
            yield self.problem(
                "encasement", "protection is described, but 'Encasement' is empty. Enter box or contour."
            )
        yield from self.coating_problems(self.protection_type, self.protection_thickness)
        if self.moisture and (self.moisture_delay or not self.protection_density):
            yield self.problem("moisture", "a moisture content needs the protection's density, and no moisture delay.")
