"""The Joints sheet."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from typing import Any

from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Record, Sheet, choice, flag, integer, number, parameters, text
from exap.codes.en1993_1_8.connectors import CORRELATION, SHEAR_FACTORS, STRESS_AREAS, clearances
from exap.errors import Problem

METHODS = {"resistance": ("Annex D", "calculation"), "comparison": ("4.2.1(6)", "deemed to satisfy")}
HEATINGS = {
    "hottest member": ("uniform",),
    "bottom flange": (),
    "over the depth": ("gradient",),
    "section factor": ("local section factor",),
}
CATEGORIES = {"bearing": ("A", "D", "bearing type"), "slip-resistant": ("B", "C", "E", "preloaded", "HSFG")}
_HEAT, _FORCES, _BOLTS, _WELDS, _PLATES = "Temperature", "Forces in fire", "Bolts", "Welds", "Plates"
_COVER, _COMPARED = "Protection", "Comparison with the members"


def _mm(label: str, help: str, group: str, least: float = 1, most: float = 5000) -> Any:
    return number(label, "mm", help=help, least=least, most=most, group=group)


@dataclass(frozen=True, kw_only=True)
class Joint(Record):
    name: str = text("Name", help="What the joint is called in the report.", required=True)
    members: str | None = text(
        "Members",
        help="The rows of the Members sheet that it joins, with semicolons between and the supported beam first.",
        aliases=("Member",),
    )
    method: str = choice(
        "Method",
        METHODS,
        help="Resistance by Annex D, or comparison with the members by 4.2.1(6).",
        default="resistance",
    )

    heating: str | None = choice(
        "Temperature from",
        HEATINGS,
        help="Empty: the hottest member. With UK parameters: a beam's bottom flange, or a hotter bare member.",
        group=_HEAT,
    )
    temperature: float | None = number(
        "Temperature", "°C", help="Of the whole joint, if known from elsewhere.", least=20, most=1200, group=_HEAT
    )
    section_factor: float | None = number(
        "Section factor", "1/m", help="The greatest local A/V of the joint's parts.", least=1, most=5000, group=_HEAT
    )
    bolt_height: float | None = _mm("Lowest bolt height", "Above the beam's underside. Empty: 0.", _HEAT, least=0)
    weld_height: float | None = _mm("Lowest weld height", "Above the beam's underside. Empty: 0.", _HEAT, least=0)

    shear: float | None = number("Shear in fire", "kN", help="Across the bolts.", least=0, most=1e5, group=_FORCES)
    tension: float | None = number(
        "Tension in fire", "kN", help="Along the bolts, with any prying.", least=0, most=1e5, group=_FORCES
    )

    bolts: int | None = integer("Bolts", help="How many share the forces equally.", least=1, most=500, group=_BOLTS)
    bolt_size: str | None = choice(
        "Bolt size", {f"M{d}": (str(d),) for d in STRESS_AREAS}, help="Metric, with a coarse thread.", group=_BOLTS
    )
    bolt_grade: float | None = number("Bolt grade", help="4.6, 4.8, 5.6, 5.8, 6.8, 8.8 or 10.9.", group=_BOLTS)
    category: str | None = choice(
        "Bolt category", CATEGORIES, help="A slip-resistant joint slips in fire, and then bears.", group=_BOLTS
    )
    shear_planes: int | None = integer("Shear planes", help="For each bolt. Empty: 1.", least=1, most=4, group=_BOLTS)
    countersunk: bool | None = flag("Countersunk", help="Lowers the tension resistance.", group=_BOLTS)
    shear_factor: float | None = number(
        "Bolt shear factor",
        help="The product of all reductions, such as for packing and length; 0.8 for a simple end plate.",
        above=0,
        most=1,
        group=_BOLTS,
    )
    bearing_factor: float | None = number(
        "Bearing factor",
        help="0.6 for slots across the shear. That of a large hole or a single lap is taken if lower.",
        above=0,
        most=1,
        group=_BOLTS,
    )
    rows: int | None = integer(
        "Bolt rows",
        help="Along the shear. Empty: one line of bolts, or two with a gauge.",
        least=1,
        most=500,
        group=_BOLTS,
    )
    even_transfer: bool | None = flag(
        "Shear enters evenly", help="Along the joint, as from a web. Yes: no reduction for length.", group=_BOLTS
    )
    hole: float | None = _mm("Hole diameter", "Empty: with normal clearance.", _BOLTS, most=60)
    end_distance: float | None = _mm("End distance", "e1, along the shear.", _BOLTS)
    edge_distance: float | None = _mm("Edge distance", "e2, across the shear.", _BOLTS)
    pitch: float | None = _mm("Pitch", "p1, along the shear. Empty: one row.", _BOLTS)
    gauge: float | None = _mm("Gauge", "p2, across the shear. Empty: one line.", _BOLTS)

    weld: str | None = choice(
        "Weld", {"fillet": (), "butt": ("full penetration",)}, help="A butt weld has full penetration.", group=_WELDS
    )
    throat: float | None = _mm("Weld throat", "Of a fillet; for a butt weld, the thinner part.", _WELDS, 3, 100)
    weld_length: float | None = _mm("Weld length", "The effective length of all the runs.", _WELDS, 30, 50_000)

    plate_grade: str | None = choice(
        "Plate grade", tuple(CORRELATION), help="Of the weakest part that is bolted or welded.", group=_PLATES
    )
    plate_thickness: float | None = _mm(
        "Plate thickness", "Of the weakest part in bearing, less half of any countersinking.", _PLATES, most=100
    )
    shear_area: float | None = number(
        "Shear area", "mm²", help="Of the web or plate that is weakest in shear.", above=0, most=1e6, group=_PLATES
    )
    shear_strength: float | None = number(
        "Shear area yield strength", "N/mm²", help="Empty: the first member's.", least=150, most=700, group=_PLATES
    )
    plate_resistance: float | None = number(
        "Plate tension resistance",
        "kN",
        help="The least characteristic resistance of the plates at 20 °C, bending and punching included.",
        above=0,
        group=_PLATES,
    )

    protection_thickness: float | None = _mm("Protection thickness", "On the joint; 0 if it is bare.", _COVER, 0, 500)
    protection_conductivity: float | None = number(
        "Protection conductivity", "W/mK", help="Empty: the members' protection.", least=0.001, most=5, group=_COVER
    )

    utilisation: float | None = number(
        "Joint utilisation", help="In fire or at 20 °C, like the next.", above=0, most=10, group=_COMPARED
    )
    member_utilisation: float | None = number(
        "Member utilisation", help="The greatest among the members joined.", above=0, most=1, group=_COMPARED
    )
    sound_cold: bool | None = flag("Meets EN 1993-1-8", help="At normal temperature.", group=_COMPARED)

    @property
    def member_names(self) -> list[str]:
        return [name.strip() for name in (self.members or "").split(";") if name.strip()]

    @property
    def diameter(self) -> int:
        return int((self.bolt_size or "M0")[1:])

    @property
    def hole_diameter(self) -> float:
        return self.hole or self.diameter + clearances(self.diameter)[0]

    @property
    def bolt_rows(self) -> int:
        """As stated, or else the most that the bolts could form."""
        return self.rows or (ceil((self.bolts or 1) / (2 if self.gauge else 1)) if self.pitch else 1)

    def _stated(self, *groups: str) -> list[str]:
        declared = parameters(Joint).items()
        return [name for name, item in declared if item.group in groups and getattr(self, name) is not None]

    def _missing(self, purpose: str, *names: str) -> Iterator[Problem]:
        for name in names:
            if getattr(self, name) is None:
                yield self.problem(name, f"'{self.label(name)}' is not given, and it is needed {purpose}. Enter it.")

    def _unused(self, why: str, *names: str) -> Iterator[Problem]:
        for name in names:
            if getattr(self, name) is not None:
                yield self.problem(name, f"'{self.label(name)}' has no part {why}. Clear it.")

    def check(self) -> Iterator[Problem]:
        if self.temperature is None and not self.member_names:
            yield self.problem("members", "name the members that the joint connects.")
        if self.protection_conductivity is not None:
            yield from self._missing("with a conductivity", "protection_thickness")
        if self.method == "comparison":
            needed = ("protection_thickness", "utilisation", "member_utilisation", "sound_cold")
            yield from self._missing("for the comparison of 4.2.1(6)", *needed)
            yield from self._unused("in a comparison", *self._stated(_HEAT, _FORCES, _BOLTS, _WELDS, _PLATES))
            return
        yield from self._unused("unless 'Method' is comparison", *self._stated(_COMPARED))
        yield from self._check_heating()
        if not (self.shear or self.tension):
            yield self.problem("shear", "the joint has no force. Enter its shear or tension in fire.")
        if not self._stated(_BOLTS, _WELDS):
            yield self.problem("bolts", "the joint has neither bolts nor welds. Describe at least one.")
        if self._stated(_WELDS):
            yield from self._missing("for the welds", "weld", "throat", "weld_length", "plate_grade")
        if self._stated(_BOLTS):
            yield from self._check_bolts()
        if self.shear_strength is not None:
            yield from self._missing("with its yield strength", "shear_area")
        elif self.shear_area is not None and not self.member_names:
            yield from self._missing("where no member is named", "shear_strength")

    def _check_heating(self) -> Iterator[Problem]:
        if self.temperature is not None:
            yield from self._unused("where the temperature is given", "heating", *self._stated(_COVER))
        if self.heating == "section factor":
            yield from self._missing("to heat the joint", "section_factor", "protection_thickness")
        else:
            yield from self._unused("unless 'Temperature from' is section factor", "section_factor")
        if self.heating != "over the depth":
            yield from self._unused("unless 'Temperature from' is over the depth", "bolt_height", "weld_height")

    def _check_bolts(self) -> Iterator[Problem]:
        yield from self._missing("for the bolts", "bolts", "bolt_size", "bolt_grade")
        if self.bolt_grade is not None and round(self.bolt_grade, 6) not in SHEAR_FACTORS:
            grades = ", ".join(map(str, SHEAR_FACTORS))
            yield self.problem("bolt_grade", f"{self.bolt_grade:g} is not a bolt grade. Use one of {grades}.")
        if self.shear:
            yield from self._missing("for bearing", "plate_grade", "plate_thickness", "end_distance", "edge_distance")
            if (self.bolts or 0) > 1 and self.pitch is None and self.gauge is None:
                yield self.problem("pitch", "several bolts need a pitch or a gauge. Enter one, or both.")
        if self.rows and self.bolts and self.rows > self.bolts:
            yield self.problem("rows", f"there are more rows than the {self.bolts} bolts. Correct one of them.")
        elif self.rows and self.rows > 1:
            yield from self._missing("with several rows", "pitch")
        if self.rows and (self.bolts or 0) > self.rows and self.shear:
            yield from self._missing("with several bolts in a row", "gauge")
        if self.bolt_size is None:
            return
        if self.hole_diameter < self.diameter:
            yield self.problem("hole", f"the hole is smaller than the {self.bolt_size} bolt.")
        for name, times in (("end_distance", 1.2), ("edge_distance", 1.2), ("pitch", 2.2), ("gauge", 2.4)):
            value, least = getattr(self, name), times * self.hole_diameter
            if value is not None and not at_most(least, value):
                yield self.problem(
                    name, f"{show(value, 'mm')} is less than the {show(least, 'mm')} of EN 1993-1-8 Table 3.3."
                )


JOINTS = Sheet("Joints", Joint, "rows", "Bolted and welded joints (EN 1993-1-2 4.2.1(6), Annex D).", unique="name")
