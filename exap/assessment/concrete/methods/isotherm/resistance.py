"""A concrete beam in fire: what the 500 °C isotherm leaves of it, its bars, and its moment (EN 1992-1-2 B.1)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.bars import Bar
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.section import ConcreteSection
from exap.assessment.rules.strengths import mean_strength
from exap.calculation.clauses import EN_1992_1_2
from exap.calculation.exhibits import Cell, table
from exap.calculation.findings import Unconfirmed
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.materials.en1992_1_2 import BETA, TABLE_3_2A, TABLE_3_3, TEMPERATURES, k_p, k_s
from exap.sections.plastic import Element, plastic_moment

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection
    from exap.thermal.conduction.field import TemperatureField

CLAUSE = EN_1992_1_2.clause("B.1")
ISOTHERM = 500.0  # °C
BLOCK = 0.8  # The stress block over the depth of the neutral axis.
_STRIPS = 200
_THIN = 0.01  # mm. A bar acts at its centre.
_TEMPERED = "quenched and tempered"


@dataclass(frozen=True)
class ColdStrengths:
    """At 20 °C, in N/mm². `law` names the steel's row of Table 3.2a or 3.3, or the two whose lower value counts."""

    concrete: float
    steel: float
    law: tuple[str, ...]
    tendons: bool

    def retained(self, theta: float) -> float:
        return min(retained(theta, law, self.tendons) for law in self.law)


def retained(theta: float, law: str = "hot rolled", tendon: bool = False) -> float:
    return float((k_p if tendon else k_s)(min(max(theta, TEMPERATURES[0]), TEMPERATURES[-1]), law))


def cold_strengths(work: Work, section: ConcreteSection) -> ColdStrengths:
    """Measured in a test, and otherwise the means of Table 1."""
    beam = section.beam

    concrete = work.entered(beam, "measured_concrete_strength", "f_c") or mean_strength(
        work, "concrete", section.f_ck, beam.concrete_class or ""
    )
    steel = work.entered(beam, "measured_reinforcement_strength", "f_s") or mean_strength(
        work,
        "prestressing steel" if beam.prestressed else "reinforcement",
        section.f_k,
        f"Grade {show(section.f_k)} steel",
    )
    if not beam.prestressed:
        return ColdStrengths(concrete, steel, (_bar_law(work, beam),), False)
    beta = beam.tendon_factor or BETA
    law: tuple[str, ...] = ("cold worked B",)
    if beam.tendon_steel == _TEMPERED:
        law = (_TEMPERED,)
    elif beam.tendon_steel == "hot rolled" or (
        beam.tendon_steel is None and beam.reinforcement_type == "prestressing bar"
    ):
        law += (_TEMPERED,)
    row = f"the row '{law[0]}'" if len(law) == 1 else f"the lower of the rows '{law[0]}' and '{law[1]}'"
    text = (
        f"The tendons of {beam.name} have {show(beta)} of their strength at 20 °C, and lose it by {row} of {TABLE_3_3}."
    )
    if beam.tendon_factor is None or _TEMPERED in law:
        work.add(Unconfirmed(text, "These are the usual figures for that table."))
    else:
        work.assume(text, "The factor is stated.")
    return ColdStrengths(concrete, work.apply(eq.tendon_strength, beta, steel), law, True)


def _bar_law(work: Work, beam: ConcreteBeam) -> str:
    if beam.reinforcement_type:
        return beam.reinforcement_type
    law = "cold worked" if beam.fire_resistance is None else "hot rolled"
    work.assume(
        f"The bars of {beam.name} are {law}.",
        "No type is stated. The stronger kind in a test and the weaker kind in a target are on the safe side.",
    )
    return law


@dataclass(frozen=True, eq=False)
class CoolCore:
    """The concrete that has stayed below the isotherm, as horizontal strips of these `widths` from the top down."""

    field: "TemperatureField"
    depth: float
    levels: Array
    widths: Array

    @property
    def web(self) -> float:
        return float(np.interp(self.depth / 2, self.levels, self.widths))

    @property
    def top(self) -> float:
        """The depth that is lost from the top face."""
        return self.depth * int(np.argmax(self.widths > 0)) / _STRIPS

    def area_above(self, level: float) -> float:
        step = self.depth / _STRIPS
        return float(self.widths @ np.clip(level - (self.levels - step / 2), 0, step))

    def at(self, bars: Sequence[Bar]) -> list[float]:
        """The temperature of the concrete at the centre of each bar."""
        offset, axis = np.array([(bar.offset, bar.axis) for bar in bars]).T
        return [float(theta) for theta in self.field.temperatures(offset, self.depth - axis)]


@lru_cache(maxsize=256)
def cool_core(heated: "HeatedSection", minutes: float) -> CoolCore:
    field, depth = heated.highest(minutes), float(heated.mesh.y[-1])
    levels = (np.arange(_STRIPS) + 0.5) * depth / _STRIPS
    return CoolCore(field, depth, levels, field.widths_below(ISOTHERM, levels))


@dataclass(frozen=True)
class IsothermResistance:
    """`block` is the depth from the top to which the concrete is at its full strength, in mm. Forces are in kN."""

    core: CoolCore
    bars: tuple[Bar, ...]
    temperatures: tuple[float, ...]
    strengths: ColdStrengths
    moment: float
    block: float
    force: float

    @property
    def forces(self) -> list[float]:
        strengths = (self.strengths.steel * self.strengths.retained(theta) for theta in self.temperatures)
        return [bar.area * strength / 1e3 for bar, strength in zip(self.bars, strengths, strict=True)]

    @property
    def steel_left(self) -> float:
        """The share of its cold strength that the main steel keeps."""
        return 1e3 * sum(self.forces) / (self.strengths.steel * sum(bar.area for bar in self.bars))

    @property
    def _effective_depth(self) -> float:
        """Of the highest bar, from the top of the reduced section."""
        return max(self.core.depth - self.core.top - max(bar.axis for bar in self.bars), _THIN)

    @property
    def axis_ratio(self) -> float:
        """The depth of the neutral axis in the reduced section, over the effective depth."""
        return (self.block - self.core.top) / BLOCK / self._effective_depth

    def moment_at(self, axis_ratio: float) -> float:
        """The moment, in kNm, with the steel stressed only until the neutral axis is this deep."""
        block = self.core.top + BLOCK * axis_ratio * self._effective_depth
        force = self.strengths.concrete * self.core.area_above(block) / 1e3
        if force >= sum(self.forces):
            return self.moment
        lowered = replace(self.strengths, steel=self.strengths.steel * force / sum(self.forces))
        return resistance(self.core, self.bars, self.temperatures, lowered).moment


@lru_cache(maxsize=256)
def resistance(
    core: CoolCore, bars: tuple[Bar, ...], temperatures: tuple[float, ...], cold: ColdStrengths
) -> IsothermResistance:
    step, widths = core.depth / _STRIPS, core.widths.tolist()
    # Strips of one width, to a hundredth of a millimetre, are one rectangle.
    starts = np.flatnonzero(np.diff(core.widths.round(2), prepend=-1)).tolist()
    elements = [
        Element(top=i * step, width=widths[i], depth=(j - i) * step, compression=cold.concrete, tension=0, slab=True)
        for i, j in pairwise([*starts, _STRIPS])
    ]
    for bar, theta in zip(bars, temperatures, strict=True):
        top, strength = core.depth - bar.axis - _THIN / 2, cold.steel * cold.retained(theta)
        elements.append(Element(top=top, width=bar.area / _THIN, depth=_THIN, compression=0, tension=strength))
    found = plastic_moment(elements)
    return IsothermResistance(core, bars, temperatures, cold, found.moment, found.neutral_axis, found.slab_force)


def record_resistance(
    work: Work, section: ConcreteSection, found: IsothermResistance, sources: Sequence[str], subject: str
) -> float:
    """Add the table of bars and the steps to the moment. `sources` says where each temperature comes from."""
    counts: dict[tuple[Cell, ...], int] = {}
    for bar, theta, force, source in zip(found.bars, found.temperatures, found.forces, sources, strict=True):
        side = round(section.width / 2 - abs(bar.offset), 1)
        kept = round(found.strengths.retained(theta), 3)
        row = (bar.part, round(bar.area, 1), side, bar.axis, round(theta, 1), kept, round(force, 1), source)
        counts[row] = counts.get(row, 0) + 1
    header = (
        "Part", "Number", "Area [mm²]", "From side [mm]", "From soffit [mm]", "Temp. [°C]", "Strength ratio",
        "Force [kN]", "Source of the temperature",
    )  # fmt: skip
    law = TABLE_3_3 if found.strengths.tendons else TABLE_3_2A
    note = f"Area and force are for one bar. The ratio is that of {law}, on {show(found.strengths.steel, 'N/mm²')}."
    work.add(table(f"Main steel of {subject}", header, ((row[0], n, *row[1:]) for row, n in counts.items()), note))

    def solved(title: str, symbol: str, value: float, unit: str, method: str) -> float:
        return work.record("solution", title, CLAUSE, Quantity(symbol, value, unit), method)

    solved("Width below 500 °C", "b_fi", found.core.web, "mm", "From the thermal model, at half the depth")
    if found.force < 1e-6:
        return solved("Calculated resistance", "M_calc", 0, "kNm", "No steel or concrete has strength left")
    solved("Force in the steel", "F_s", found.force, "kN", "The sum over the bars that are in tension")
    method = f"Where the concrete below 500 °C, at {show(found.strengths.concrete, 'N/mm²')}, balances the steel"
    solved("Depth of the stress block", "y", found.block, "mm", method)
    method = "From the centroid of that block to that of the steel's force"
    arm = solved("Lever arm in fire", "z_fi", 1e3 * found.moment / found.force, "mm", method)
    return work.apply(eq.isotherm_moment, found.force, arm)
