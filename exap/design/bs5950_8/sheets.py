"""The sheets beside Members that BS 5950-8 reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from exap.calculation.parameters import Record, Sheet, choice, flag, number, text
from exap.design.bs5950_8.inputs import strain_column, strain_problems
from exap.errors import Problem

_IMPOSED = {
    "office": ("offices",),
    "storage": ("library", "filing"),
    "escape route": ("escape stairs", "lobby"),
    "other imposed": ("imposed", "other"),
    "roof snow": ("snow",),
}
_CONCRETES = {"normal weight concrete": ("normal weight", "NW"), "lightweight concrete": ("lightweight", "LW")}
_LIGHTEST = {"normal weight concrete": 22.0, "lightweight concrete": 16.0}  # kN/m³, below any that is used in slabs.
_LIGHTEST_SCREED = 10.0
_BARS = {"hot rolled reinforcement": (), "cold worked reinforcement": ()}


def _name() -> Any:
    return text("Name", help="What it is called in the report.", required=True, aliases=("Mark",))


def _time() -> Any:
    return number("Required time", "min", help="In the standard fire.", above=0, most=1440, required=True)


def _mm(label: str, help: str, least: float = 1, most: float = 1000, **more: Any) -> Any:
    return number(label, "mm", help=help, least=least, most=most, **more)


def _effect(label: str, unit: str) -> Any:
    return number(label, unit, help="Unfactored, without its sign. Leave out a load that helps.", least=0, most=1e6)


@dataclass(frozen=True, kw_only=True)
class Load(Record):
    """The unfactored effects of one kind of load on one member, in kN and kNm."""

    member: str = text("Member", help="A member or shelf angle beam, on each of its rows.", required=True)
    kind: str = choice(
        "Load",
        {"dead": ("self weight",), "permanent imposed": ("plant", "partitions"), **_IMPOSED}
        | {"wind": (), "boundary wind": ()},
        help="The line of Table 5. Boundary wind is in a design against the spread of fire to other buildings.",
        required=True,
    )
    moment: float | None = _effect("Moment", "kNm")
    axial_force: float | None = _effect("Axial force", "kN")
    shear: float | None = _effect("Shear", "kN")
    minor_moment: float | None = _effect("Minor axis moment", "kNm")
    eaves: float | None = number(
        "Height to eaves", "m", help="For wind, which is left out up to 8 m. Empty: higher.", above=0, most=1000
    )

    def check(self) -> Iterator[Problem]:
        if (self.moment, self.axial_force, self.shear, self.minor_moment) == (None,) * 4:
            yield self.problem("moment", "this load has no moment, force or shear. Enter one.")
        if self.eaves is not None and "wind" not in self.kind:
            yield self.problem("eaves", "the height to eaves is only for wind. Clear it.")


def _tested(label: str) -> Any:
    help = "At the required time in a test, corrected for moisture. Empty: from Table 12."
    return number(label, "°C", help=help, least=20, most=1199, group="Strength")


def _area_load(label: str, help: str) -> Any:
    return number(label, "kN/m²", help=help, least=0, most=200, group="Loads")


@dataclass(frozen=True, kw_only=True)
class Slab(Record):
    """An unprotected composite slab on a profiled steel deck. Sizes are in mm, the span in m and loads in kN/m²."""

    name: str = _name()
    required_time: float = _time()
    method: str = choice(
        "Method",
        {"analytical": ("8.9.2.2",), "simplified": ("8.9.2.1",)},
        help="Simplified gives 30 min to a slab designed to BS 5950-4, and needs no span, loads or reinforcement.",
        default="analytical",
    )
    concrete: str = choice("Concrete", _CONCRETES, help="For Tables 2 and 12 to 14.", required=True)
    depth: float = _mm("Slab depth", "Overall, without any screed.", 50, 500, required=True)
    screed: float = _mm("Screed", "Non-combustible. It counts for insulation only.", 0, 200, default=0.0)
    deck_depth: float = _mm("Deck depth", "Of the profiled sheet.", 10, 300, required=True)
    pitch: float = _mm("Rib pitch", "From centre to centre.", 50, required=True)
    rib_bottom: float = _mm("Rib width at bottom", "Of the concrete, at the soffit.", 10, required=True)
    rib_top: float = _mm("Rib width at top", "Of the concrete. It is the lesser in a re-entrant deck.", required=True)

    span: float | None = number("Span", "m", help="Between supports.", least=0.5, most=15, group="Loads")
    continuity: str = choice(
        "Continuity",
        {"simple": ("simply supported",), "end span": ("end",), "internal span": ("internal",)},
        help="An end span is continuous over one support, and an internal span over both.",
        default="simple",
        group="Loads",
    )
    dead_load: float | None = _area_load("Dead load", "Unfactored, with the slab and any permanent imposed load.")
    imposed_load: float | None = _area_load("Imposed load", "Unfactored.")
    use: str = choice(
        "Use", _IMPOSED, help="The imposed load's line of Table 5.", default="other imposed", group="Loads"
    )

    cube_strength: float | None = number("Cube strength", "N/mm²", help="fcu.", least=15, most=60, group="Strength")
    stress_factor: float = number(
        "Concrete stress factor",
        help="The strength in bending over the cube strength.",
        least=0.4,
        most=0.8,
        default=0.67,
        group="Strength",
    )
    steel_strength: float | None = number(
        "Reinforcement strength", "N/mm²", help="fy of the mesh and bars.", least=200, most=600, group="Strength"
    )
    mesh_area: float | None = number(
        "Mesh area", "mm²/m", help="Along the span, over all of it.", least=10, most=5000, group="Strength"
    )
    mesh_depth: float | None = _mm("Mesh depth", "From the top of the slab to its centre.", 5, group="Strength")
    ductile: bool | None = flag(
        "Mesh is ductile",
        help="It has the elongation that 8.9.2.2 asks for. Needed for continuity.",
        group="Strength",
    )
    bar_diameter: float | None = _mm("Bar diameter", "Of one bar in the middle of each rib.", 4, 40, group="Strength")
    bar_height: float | None = _mm("Bar height", "From the soffit to its centre.", 5, group="Strength")
    mesh_temperature: float | None = _tested("Mesh temperature")
    bar_temperature: float | None = _tested("Bar temperature")

    def check(self) -> Iterator[Problem]:
        topping = self.depth - self.deck_depth
        for name, wrong, message in (
            ("deck_depth", topping <= 0, "the deck is as deep as the slab."),
            ("pitch", self.pitch <= max(self.rib_bottom, self.rib_top), "the ribs are as wide as their pitch."),
            ("mesh_depth", topping > 0 and (self.mesh_depth or 0) >= topping, "the mesh is not above the deck."),
            ("bar_height", (self.bar_height or 0) >= self.depth, "the bar is above the slab."),
        ):
            if wrong:
                yield self.problem(name, f"{message} Check the dimensions.")
        concrete = topping + self.deck_depth * (self.rib_bottom + self.rib_top) / (2 * self.pitch)
        weight = (concrete * _LIGHTEST[self.concrete] + self.screed * _LIGHTEST_SCREED) / 1000
        if self.dead_load is not None and self.dead_load < weight:
            yield self.problem(
                "dead_load",
                f"'Dead load' is {self.dead_load:g} kN/m², and the slab alone weighs at least {weight:.2f} kN/m². "
                "Include the slab's own weight.",
            )
        for pair in (("mesh_area", "mesh_depth"), ("bar_diameter", "bar_height")):
            if len(empty := [name for name in pair if getattr(self, name) is None]) == 1:
                yield self.problem(empty[0], f"give both '{self.label(pair[0])}' and '{self.label(pair[1])}'.")


def _condition(label: str, help: str, required: bool = True) -> Any:
    return flag(label, help=help, required=required, group="Conditions of C.1")


@dataclass(frozen=True, kw_only=True)
class ShelfAngleBeam(Record):
    """A bare rolled beam with a slab on an angle each side of its web. Sizes are in mm, and forces in kN and kNm."""

    name: str = _name()
    section: str = text("Section", help="A rolled section, such as 406x178x54 UB.", required=True)
    grade: str = text("Grade", help="Of the beam.", required=True, suggestions=("S275", "S355"))
    required_time: float = _time()
    moment: float | None = number(
        "Moment in fire", "kNm", help="Sagging. Empty: from the Unfactored loads sheet.", least=0, most=1e5
    )
    strain: float | None = strain_column("Empty: 1.5, as 6.3 allows.")
    angle: str = text("Angle", help="Such as L 125x75x12. The first leg carries the slab.", required=True)
    angle_grade: str = text("Angle grade", help="Annex C needs S355.", required=True, suggestions=("S355",))
    embedded_depth: float = _mm("Embedded depth", "From the top of the beam down to the slab's seat.", required=True)
    reaction: float = number(
        "Slab reaction in fire", "kN/m", help="On the more heavily loaded angle.", above=0, most=1000, required=True
    )
    bearing: float = _mm("Bearing", "Of the slab on the angle, measured from the angle's tip.", required=True)
    fixing_capacity: float = number(
        "Fixing capacity",
        "kN/m",
        help="In shear at 20 °C, of one angle's bolts or welds, without any weld below the angle.",
        above=0,
        most=1e5,
        required=True,
    )
    fixing_height: float = _mm("Fixing height", "Of the bolts or weld above the slab's seat.", 0, default=0.0)
    shear_span: float = number(
        "Shear span", "m", help="From the nearer support to the greatest moment.", least=0.1, most=20, required=True
    )
    slab: str = choice("Slab", ("precast", "in situ"), help="The kind of slab.", required=True)
    solid_ends: bool | None = _condition(
        "Solid dense ends", "Precast units are of normal weight concrete, with no voids in the last 75 mm.", False
    )
    grouted: bool | None = _condition("Grouted", "The gap between precast units and the beam is filled.", False)
    leg_upwards: bool = _condition("Leg upwards", "The leg against the web points up, into the slab.")
    ends_protected: bool = _condition(
        "End connections protected", "They are within the slab's depth, or protected like the supporting member."
    )

    def check(self) -> Iterator[Problem]:
        yield from strain_problems(self)


@dataclass(frozen=True, kw_only=True)
class Component(Record):
    """A bolt, weld or other part at a known temperature, in °C."""

    name: str = _name()
    material: str = choice(
        "Material",
        {"steel": (), "cold formed steel": (), **_CONCRETES, **_BARS, "bolts": ("bolt",), "welds": ("weld",)},
        help="Steel is S275 or S355, cold formed steel is to BS EN 10143, and bolts are of grade 4.6 or 8.8.",
        required=True,
    )
    temperature: float = number(
        "Temperature", "°C", help="The highest in the fire.", least=20, most=1500, required=True
    )
    load_ratio: float = number(
        "Load ratio",
        help="The load in fire over the capacity at 20 °C, with no material factor.",
        above=0,
        most=10,
        required=True,
    )
    strain: float | None = strain_column("For steel and cold formed steel, as 6.3 allows. Empty: 0.5.")

    def check(self) -> Iterator[Problem]:
        yield from strain_problems(self)


@dataclass(frozen=True, kw_only=True)
class Survivor(Record):
    """Steel that has been through a fire."""

    name: str = _name()
    material: str = choice(
        "Material",
        {
            "mild steel": ("S235", "S275", "BS 15"),
            "micro-alloyed steel": ("S355",),
            "cold finished steel": ("cold formed steel",),
            **_BARS,
            "prestressing steel": (),
            "grade 4.6 bolts": ("4.6",),
            "high strength bolts": ("8.8", "10.9"),
            "friction grip bolts": ("HSFG",),
        },
        help="For cast steel, the like rolled steel. For a weld, its parent. Cold finished steel is up to Z35.",
        required=True,
    )
    temperature: float | None = number(
        "Highest temperature", "°C", help="That it reached. Empty: not known.", least=20, most=1500
    )
    utilisation: float = number(
        "Utilisation", help="In normal design, with its first strength.", above=0, most=2, default=1.0
    )
    undamaged: bool = flag(
        "Undamaged", help="Inspection finds it within the tolerances of BS 5950-2, and uncracked.", required=True
    )
    paint_burnt: bool | None = flag("Paint burnt off", help="On the members that bolts join. Needed for bolts.")


LOADS = Sheet("Unfactored loads", Load, "rows", "BS 5950-8: loads to be factored by Table 5, one per row.")
SLABS = Sheet("Composite slabs", Slab, "rows", "BS 5950-8 8.9.2: slabs on profiled steel decks.", unique="name")
SHELF_ANGLES = Sheet(
    "Shelf angle beams", ShelfAngleBeam, "rows", "BS 5950-8 Annex C: beams with slabs on shelf angles.", unique="name"
)
COMPONENTS = Sheet(
    "Hot components", Component, "rows", "BS 5950-8 clause 6: parts at a known temperature.", unique="name"
)
AFTER_FIRE = Sheet("After fire", Survivor, "rows", "BS 5950-8 Annex B: the re-use of steel.", unique="name")
SHEETS: tuple[Sheet[Record], ...] = (LOADS, SLABS, SHELF_ANGLES, COMPONENTS, AFTER_FIRE)
