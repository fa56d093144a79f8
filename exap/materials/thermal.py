"""What the conduction solver needs to know of a material, and the Materials sheet for the user's own."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from typing import TypeAlias

import numpy as np

from exap.calculation.exhibits import Fill
from exap.calculation.numbers import show
from exap.calculation.parameters import Record, Sheet, number, text
from exap.calculation.units import Array, Values

Law: TypeAlias = Callable[[Array], Values]

WATER_SPECIFIC_HEAT = 4187.0  # J/kgK
LATENT_HEAT = 2.26e6  # J/kg
BOILING = (100.0, 120.0)  # °C: the water of a user's material leaves evenly over this range.
DEFAULT_EMISSIVITY = 0.8


@dataclass(frozen=True)
class ThermalMaterial:
    """Laws of temperature in °C: `conductivity` in W/mK and `capacity`, density times specific heat, in J/m³K.

    A material that heat changes for good has a `cooling_capacity`: its capacity below the highest temperature it
    has reached, as a law of that temperature. It then keeps the conductivity of that temperature too.
    The laws are asked only for temperatures within `limits`; beyond them the end values hold.
    """

    name: str
    fill: Fill
    source: str
    emissivity: float
    conductivity: Law
    capacity: Law
    cooling_capacity: Law | None = None
    limits: tuple[float, float] = (20.0, 1200.0)

    def values(self, law: Law, theta: Array) -> Array:
        return np.full(theta.shape, law(np.clip(theta, *self.limits)), dtype=float)


@dataclass(frozen=True, kw_only=True)
class MaterialRow(Record):
    material: str = text("Material", help="The name used on the Section sheet. A row per temperature.", required=True)
    temperature: float | None = number(
        "Temperature", "°C", help="Empty if the material has one row, of constant properties.", least=-50, most=1500
    )
    conductivity: float = number(
        "Conductivity",
        "W/mK",
        help="At this temperature.",
        aliases=("Thermal conductivity",),
        least=0.001,
        most=500,
        required=True,
    )
    specific_heat: float = number(
        "Specific heat", "J/kgK", help="Without the water given as Moisture.", least=1, most=1e6, required=True
    )
    density: float = number(
        "Density", "kg/m³", help="Without the water given as Moisture.", least=1, most=25000, required=True
    )
    moisture: float | None = number(
        "Moisture", "%", help="Of the dry weight. Give it once for each material. Empty: dry.", least=0, most=100
    )
    emissivity: float | None = number(
        "Emissivity", help="Of the surface. Give it once for each material. Empty: 0.8.", least=0, most=1
    )


MATERIALS = Sheet(
    "Materials",
    MaterialRow,
    "rows",
    "Thermal properties of fire protection, or of any material that is not built in. Linear between rows.",
)


def tabulated(rows: Sequence[MaterialRow]) -> ThermalMaterial:
    """The material that these rows of the Materials sheet describe."""
    name = rows[0].material
    if len(rows) > 1:
        rows = sorted(rows, key=lambda row: row.need("temperature", f"because '{name}' has several rows"))
    for before, row in pairwise(rows):
        if row.temperature == before.temperature:
            raise row.error(
                "temperature", f"'{name}' has two rows at {show(row.temperature or 0, '°C')}. For a step, move one 1 K."
            )
    temperatures = [row.temperature or 0.0 for row in rows]
    moisture, emissivity = _once(rows, "moisture", 0.0), _once(rows, "emissivity", DEFAULT_EMISSIVITY)
    water = moisture / 100 * rows[0].density

    def column(field: str, theta: Array) -> Array:
        return np.asarray(np.interp(theta, temperatures, [getattr(row, field) for row in rows]))

    def dry(theta: Array) -> Array:
        return column("density", theta) * column("specific_heat", theta)

    def moist(theta: Array) -> Array:
        start, end = BOILING
        left = np.interp(theta, BOILING, (water, 0.0))
        boiling = np.where((theta > start) & (theta < end), water * LATENT_HEAT / (end - start), 0.0)
        return np.asarray(dry(theta) + left * WATER_SPECIFIC_HEAT + boiling)

    def cooling(peak: Array) -> Array:
        # The cap leaves out any peak that the table itself holds, such as a board's dehydration.
        cap = max(row.density * row.specific_heat for row in (rows[0], rows[-1]))
        return np.minimum(dry(peak), cap) + np.interp(peak, BOILING, (water, 0.0)) * WATER_SPECIFIC_HEAT

    source = f"Stated at {len(rows)} temperatures" if len(rows) > 1 else "Stated, the same at all temperatures"
    if moisture > 0:
        source += f"; {show(moisture, '%')} moisture, boiling from 100 to 120 °C"
    limits = -inf, inf if len(rows) == 1 else max(temperatures[-1], BOILING[1] if water else -inf)
    return ThermalMaterial(
        name, "protection", source, emissivity, lambda theta: column("conductivity", theta), moist, cooling, limits
    )


def _once(rows: Sequence[MaterialRow], field: str, default: float) -> float:
    given = [row for row in rows if getattr(row, field) is not None]
    for row in given[1:]:
        if getattr(row, field) != getattr(given[0], field):
            raise row.error(
                field, f"'{row.material}' has a different '{row.label(field)}' in {given[0].cite(field)}. Give one."
            )
    return float(getattr(given[0], field)) if given else default
