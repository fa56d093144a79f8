"""A manufacturer's table of protection thicknesses, for either code. Nothing in it is interpolated."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np

from exap.calculation.clauses import Clause
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import TOLERANCE, show
from exap.calculation.parameters import Record, Sheet, Tables, choice, flag, integer, number, text
from exap.calculation.steps import Work
from exap.design.member import ENCASEMENTS, OPEN_SECTIONS, PROTECTION_TYPES, TYPES, Member
from exap.errors import InputError, OutOfRange

HOLLOW_SECTIONS = "hollow sections"


@dataclass(frozen=True, kw_only=True)
class ThicknessEntry(Record):
    """This thickness keeps steel up to this section factor at or below this temperature, for this time."""

    product: str = text("Product", help="What a member's 'Protection product' calls it.", required=True)
    type: str | None = choice("Type", TYPES, help="The members that the row is for. Empty: all.")
    time: float = number("Time", "min", help="In the standard fire.", above=0, most=360, required=True)
    section_factor: float = number(
        "Section factor", "1/m", help="The greatest that the row covers.", above=0, most=2000, required=True
    )
    temperature: float = number(
        "Steel temperature",
        "°C",
        help="That the thickness keeps the steel to.",
        least=100,
        most=1000,
        required=True,
        aliases=("Design temperature", "Limiting temperature", "Critical temperature"),
    )
    thickness: float = number("Thickness", "mm", help="Of the protection, dry.", above=0, most=500, required=True)
    shape: str | None = choice(
        "Tested on",
        (OPEN_SECTIONS, HOLLOW_SECTIONS),
        help="The sections that the row is for. Empty: as the member says.",
    )
    encasement: str | None = choice("Encasement", ENCASEMENTS, help="The form that the row is for. Empty: either.")
    exposed_faces: int | None = integer(
        "Exposed faces", help="The most that the row covers. Empty: 4.", least=1, most=4
    )
    protection_type: str | None = choice("Protection type", PROTECTION_TYPES, help="Empty: as the member says.")
    density: float | None = number("Density", "kg/m³", help="Dry, for the quantities.", above=0, most=3000)
    adaptation: bool | None = flag(
        "Adaptation factors", help="No if the temperatures are from loaded beams, and so already gain from a slab."
    )

    def suits(self, member: Member) -> bool:
        return self.encasement in (None, member.encasement) and member.heated_faces <= (self.exposed_faces or 4)


THICKNESS_TABLES = Sheet(
    "Thickness tables", ThicknessEntry, "rows", "Manufacturers' assessed thicknesses of protection, an entry per row."
)


@dataclass(frozen=True)
class Listed:
    """The rows that answer for one member: the least thickness that is enough, and what its own thickness gives.

    `coolest` bounds the steel's temperature at the required time, and `longest` its time to the limit.
    """

    least: ThicknessEntry | None
    coolest: ThicknessEntry | None
    longest: ThicknessEntry | None

    def record(self, work: Work, clause: Clause) -> None:
        for row, title, symbol, name, unit in (
            (self.least, "Least thickness in the table", "d_p,min", "thickness", "mm"),
            (self.coolest, "Steel temperature, at most", "θ_a,t", "temperature", "°C"),
            (self.longest, "Fire resistance, at least", "t_fi,d", "time", "min"),
        ):
            if row is not None:
                method = (
                    f"{row.cite(name)}: {show(row.thickness, 'mm')} of {row.product} keeps steel of up to "
                    f"{show(row.section_factor, '1/m')} to {show(row.temperature, '°C')} for {show(row.time, 'min')}."
                )
                work.look_up(title, clause, symbol, getattr(row, name), method, unit)
        work.assume(
            "A product's table was assessed from fire tests for this kind of member, section and encasement.",
            "It is used as entered, with the next entry on the safe side in place of interpolation.",
        )


class ThicknessTable:
    """One product's rows for one kind of member. `shape`, `kind` and `density` are what its rows state, if any do."""

    def __init__(self, rows: Sequence[ThicknessEntry]) -> None:
        self.rows = rows
        self.shape = next((row.shape for row in rows if row.shape), None)
        self.kind = next((row.protection_type for row in rows if row.protection_type), None)
        self.density = max((row.density for row in rows if row.density), default=None)
        self.thickest = max(row.thickness for row in rows)
        values = [(row.time, row.section_factor, row.temperature, row.thickness) for row in rows]
        self._times, self._factors, self._temperatures, self._thicknesses = np.array(values).T

    def _best(self, fitting: Any, values: Any) -> ThicknessEntry | None:
        return self.rows[int(np.where(fitting, values, np.inf).argmin())] if fitting.any() else None

    def look_up(self, factor: float, minutes: float, limit: float, thickness: float | None, k_t: float = 1.0) -> Listed:
        """For a section factor, a period and a limiting temperature. With no `thickness`, the least is taken.

        The member needs `k_t` times the thickness of an entry.
        """
        if thickness and k_t != 1:
            # A tested thickness on a filled section, or an increased one rounded up to a whole mm, is in the table.
            within = thickness <= max(self.thickest, ceil(k_t * self.thickest))
            thickness = min(thickness / k_t, self.thickest) if within else thickness / k_t
        covered = self._factors >= factor * (1 - TOLERANCE)
        lasting, cool = covered & (self._times >= minutes * (1 - TOLERANCE)), self._temperatures <= limit
        table = f"the table of {self.rows[0].product}"
        if not (lasting & cool).any():
            raise OutOfRange(
                f"{table} has no entry for {show(factor, '1/m')}, {show(minutes, 'min')} and {show(limit, '°C')}. It "
                f"reaches {show(self._factors.max(), '1/m')} and {show(self._times.max(), 'min')}, and starts at "
                f"{show(self._temperatures.min(), '°C')}"
            )
        least = self._best(lasting & cool, self._thicknesses)
        assert least is not None
        thickness = (thickness or least.thickness) * (1 + TOLERANCE)
        if thickness > self.thickest * (1 + 2 * TOLERANCE):
            raise OutOfRange(
                f"{show(thickness, 'mm')} is thicker than any entry in {table}, {show(self.thickest, 'mm')}, "
                "so it is not shown to stay in place"
            )
        applied = self._thicknesses <= thickness
        coolest = self._best(lasting & applied, self._temperatures)
        return Listed(least, coolest, self._best(covered & cool & applied, -self._times))


class Products:
    """The tables of a workbook, by product and type of member."""

    def __init__(self, tables: Tables) -> None:
        self._rows = tables.of(THICKNESS_TABLES)
        self._calibrated = {name_key(row.product) for row in self._rows if row.adaptation is False}
        self._found: dict[tuple[object, ...], ThicknessTable] = {}

    def allow_adaptation(self, member: Member) -> bool:
        """Whether a member's limiting temperature may gain from a slab or a support, beside its product's table."""
        return member.product is None or name_key(member.product) not in self._calibrated

    def table_for(self, member: Member) -> ThicknessTable:
        """The rows of a member's product that are for such a member. `OutOfRange` if they are for another exposure."""
        entry = member.product, member.type, member.encasement, member.heated_faces, member.profile.is_hollow
        if entry not in self._found:
            self._found[entry] = ThicknessTable(self._rows_for(member))
        table = self._found[entry]
        if problems := list(member.coating_problems(table.kind or member.protection_type, table.thickest)):
            raise InputError(*problems)
        return table

    def _rows_for(self, member: Member) -> list[ThicknessEntry]:
        rows = [row for row in self._rows if same_name(row.product, member.product) and row.type in (None, member.type)]
        if not rows:
            known = ", ".join(dict.fromkeys(row.product for row in self._rows)) or "none"
            raise member.error(
                "product",
                f"the {THICKNESS_TABLES.name} sheet has no rows of '{member.product}' for a {member.type}. "
                f"Add them, or name one of its products ({known}).",
            )
        if not (rows := [row for row in rows if row.suits(member)]):
            raise OutOfRange(
                f"the table of {member.product} has no rows for {member.encasement} protection on "
                f"{member.heated_faces} faces"
            )
        # Rows for hollow sections are on the safe side for open ones, so they serve where there are no others.
        return [row for row in rows if (row.shape == HOLLOW_SECTIONS) == member.profile.is_hollow] or rows
