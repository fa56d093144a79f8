"""The sheets that define named fires, and finding a fire by its name."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import pairwise
from typing import Any

from exap.calculation.names import label_key, name_key
from exap.calculation.numbers import show
from exap.calculation.parameters import Record, Sheet, Tables, choice, number, text
from exap.calculation.steps import Work
from exap.errors import InputError, OutOfRange, Problem
from exap.thermal.fires import NOMINAL, CurveName, Fire, measured, nominal, nominal_name
from exap.thermal.parametric import GROWTH, parametric, thermal_absorptivity

_LINING = ("lining_density", "lining_specific_heat", "lining_conductivity")


def _nominal_clash(record: Record, field: str) -> Iterator[Problem]:
    name = getattr(record, field)
    if found := nominal_name(name):
        yield record.problem(field, f"'{name}' already means the {found} curve. Give this fire another name.")


@dataclass(frozen=True, kw_only=True)
class ParametricFire(Record):
    name: str = text("Name", help="What a member's 'Fire' calls it.", required=True, aliases=("Fire",))
    floor_area: float = number("Floor area", "m²", help="Of the compartment.", above=0, required=True)
    enclosure_area: float = number(
        "Enclosure area", "m²", help="Walls, ceiling and floor, with the openings.", above=0, required=True
    )
    height: float = number("Height", "m", help="Of the compartment.", above=0, required=True)
    opening_area: float = number("Opening area", "m²", help="All the openings in the walls.", above=0, required=True)
    opening_height: float = number(
        "Opening height", "m", help="The mean, weighted by the openings' areas.", above=0, required=True
    )
    fire_load: float = number(
        "Fire load density", "MJ/m²", help="The design value, on the floor area.", above=0, required=True
    )
    growth: str | None = choice(
        "Fire growth", tuple(GROWTH), help="Gives a limiting time of 25, 20 or 15 min. Empty: medium."
    )
    limiting_time: float | None = number("Limiting time", "min", help="In place of the fire growth.", least=15, most=25)
    absorptivity: float | None = number(
        "Thermal absorptivity",
        "J/m²s^0.5K",
        help="b of the enclosure, averaged over its layers and surfaces. Or give the next three, for one lining.",
        above=0,
    )
    lining_density: float | None = number("Lining density", "kg/m³", help="At 20 °C.", above=0, most=10_000)
    lining_specific_heat: float | None = number("Lining specific heat", "J/kgK", help="At 20 °C.", least=100)
    lining_conductivity: float | None = number("Lining conductivity", "W/mK", help="At 20 °C.", above=0, most=100)
    convection: float = number(
        "Convection coefficient", "W/m²K", help="Between the gas and bare steel.", default=35.0, least=4, most=100
    )

    @cached_property
    def fire(self) -> Fire:
        """The fire, or `InputError`."""
        work = Work()
        symbols = {
            "floor_area": "A_f",
            "enclosure_area": "A_t",
            "height": "H",
            "opening_area": "A_v",
            "opening_height": "h_eq",
            "fire_load": "q_f,d",
        }
        values: dict[str, Any] = {name: work.entered(self, name, symbol) for name, symbol in symbols.items()}
        if self.absorptivity is not None:
            b = work.entered(self, "absorptivity", "b")
        else:
            for name in _LINING:
                self.need(name, "unless 'Thermal absorptivity' is given")
            b = work.apply(
                thermal_absorptivity, *(work.entered(self, *pair) for pair in zip(_LINING, "ρcλ", strict=True))
            )
        if self.growth is None and self.limiting_time is None:
            work.assume(f"The fire '{self.name}' grows at the medium rate, as in offices.", "No rate is given.")
        t_lim = self.limiting_time or GROWTH[self.growth or "medium"]
        try:
            return parametric(
                self.name, **values, absorptivity=b, limiting_time=t_lim, convection=self.convection, work=work
            )
        except OutOfRange as error:
            advice = "Correct the compartment, or enter a curve from another model on the Fire curves sheet."
            raise self.error("name", f"{error}. {advice}") from None

    def check(self) -> Iterator[Problem]:
        yield from _nominal_clash(self, "name")
        if self.growth and self.limiting_time:
            yield self.problem("limiting_time", "give the fire growth or the limiting time, not both.")
        if self.absorptivity is not None and any(getattr(self, name) for name in _LINING):
            yield self.problem("absorptivity", "give the thermal absorptivity or the lining's properties, not both.")
        try:
            _ = self.fire
        except InputError as error:
            yield from error.problems


@dataclass(frozen=True, kw_only=True)
class CurvePoint(Record):
    fire: str = text("Fire", help="The curve's name, on each of its rows.", required=True, aliases=("Name", "Curve"))
    time: float = number("Time", "min", help="From the start of the fire.", least=0, most=10_000, required=True)
    temperature: float = number(
        "Gas temperature",
        "°C",
        help="In the fire, or in the void behind a heat screen.",
        least=-50,
        most=2000,
        required=True,
        aliases=("Temperature",),
    )
    convection: float | None = number(
        "Convection coefficient",
        "W/m²K",
        help="On any one row of the curve. Empty: 25, as in a furnace; 35 is usual for a natural fire.",
        least=4,
        most=100,
    )

    def check(self) -> Iterator[Problem]:
        yield from _nominal_clash(self, "fire")


PARAMETRIC_FIRES = Sheet(
    "Parametric fires", ParametricFire, "rows", "Compartment fires to EN 1991-1-2 Annex A.", unique="name"
)
FIRE_CURVES = Sheet(
    "Fire curves",
    CurvePoint,
    "rows",
    "Measured or modelled gas temperatures, a point per row.",
    aliases=("Measured fires",),
)
FIRE_SHEETS: tuple[Sheet[Record], ...] = (PARAMETRIC_FIRES, FIRE_CURVES)


def fire_named(name: str, tables: Tables) -> Fire:
    """A nominal fire, or one from the sheets. It searches the sheets, so call it once for each name.

    An unknown name raises `OutOfRange`, for the caller to place at its cell. A faulty curve raises `InputError`.
    """
    if isinstance(name, CurveName) or nominal_name(name):
        return nominal(name)
    wanted = name_key(name)
    compartments = [row for row in tables.of(PARAMETRIC_FIRES) if name_key(row.name) == wanted]
    points = [row for row in tables.of(FIRE_CURVES) if name_key(row.fire) == wanted]
    if compartments and (others := [*compartments[1:], *points]):
        raise others[0].error("name", f"'{name}' is already the name of a parametric fire. Rename one of them.")
    if compartments:
        return compartments[0].fire
    if points:
        return _curve(points)
    names = [
        *NOMINAL,
        *(row.name for row in tables.of(PARAMETRIC_FIRES)),
        *(row.fire for row in tables.of(FIRE_CURVES)),
    ]
    spellings = {label_key(other): found for found, others in NOMINAL.items() for other in others}
    spellings |= {label_key(found): found for found in names}
    nearest = get_close_matches(label_key(name), spellings, n=1)
    hint = f"Did you mean '{spellings[nearest[0]]}'? " if nearest else ""
    raise OutOfRange(
        f"there is no fire called '{name}'. {hint}Use one of {', '.join(dict.fromkeys(names))}, or define it on the "
        f"{PARAMETRIC_FIRES.name} or {FIRE_CURVES.name} sheet."
    )


def _curve(points: list[CurvePoint]) -> Fire:
    first, last = points[0], points[-1]
    if len(points) < 2:
        raise first.error("fire", f"the curve '{first.fire}' has only this point. Enter at least two.")
    problems = [
        later.problem(
            "time",
            f"{show(later.time, 'min')} does not come after {show(earlier.time, 'min')} on the curve '{first.fire}'. "
            "Put its points in order of time, each time once.",
        )
        for earlier, later in pairwise(points)
        if later.time <= earlier.time
    ]
    stated = [point for point in points if point.convection is not None]
    problems += [
        point.problem("convection", f"the curve '{first.fire}' already has another convection coefficient. Keep one.")
        for point in stated
        if point.convection != stated[0].convection
    ]
    if problems:
        raise InputError(*problems)
    return measured(
        first.fire,
        [point.time for point in points],
        [point.temperature for point in points],
        convection=(stated[0].convection if stated else None) or 25.0,
        source=f"{first.cite('time')} to {last.cite('temperature')}" if first.origin.sheet else "",
    )
