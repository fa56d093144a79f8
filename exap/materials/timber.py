"""Strength classes of timber (EN 338, EN 14080, EN 1194) and its charring rates (EN 1995-1-2 Table 3.1)."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from exap.calculation.clauses import EN_338, EN_1194, EN_14080, Standard

TimberType: TypeAlias = Literal["solid timber", "glulam", "LVL"]


@dataclass(frozen=True)
class StrengthClass:
    """Characteristic strengths in N/mm², the mean density in kg/m³ and the mean stiffness in N/mm².

    None where exap holds no confirmed value.
    """

    name: str
    standard: Standard
    timber_type: TimberType
    bending: float
    shear: float | None = None
    density: float | None = None
    stiffness: float | None = None
    hardwood: bool = False


# Class number: shear strength, mean density, mean stiffness. EN 338:2016.
_SOFTWOOD = {
    14: (3.0, 350, 7000), 16: (3.2, 370, 8000), 18: (3.4, 380, 9000), 20: (3.6, 400, 9500),
    22: (3.8, 410, 10000), 24: (4.0, 420, 11000), 27: (4.0, 430, 11500), 30: (4.0, 460, 12000),
    35: (4.0, 470, 13000), 40: (4.0, 480, 14000), 45: (4.0, 490, 15000), 50: (4.0, 520, 16000),
}  # fmt: skip
_HARDWOOD = (18, 24, 27, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80)
# Class number: mean density and stiffness of homogeneous and of combined glulam. EN 14080:2013.
_GLULAM = {
    20: ((370, 8400), (390, 10400)), 22: ((410, 10500), (390, 10400)), 24: ((420, 11500), (400, 11000)),
    26: ((445, 12100), (420, 12000)), 28: ((460, 12600), (420, 12500)), 30: ((480, 13600), (430, 13000)),
    32: ((490, 14200), (440, 13500)),
}  # fmt: skip
_GLULAM_SHEAR = 3.5

STRENGTH_CLASSES = {
    item.name: item
    for item in (
        *(StrengthClass(f"C{n}", EN_338, "solid timber", n, *values) for n, values in _SOFTWOOD.items()),
        *(StrengthClass(f"D{n}", EN_338, "solid timber", n, hardwood=True) for n in _HARDWOOD),
        *(
            StrengthClass(f"GL{n}{lay_up}", EN_14080, "glulam", n, _GLULAM_SHEAR, *values)
            for n, lay_ups in _GLULAM.items()
            for lay_up, values in zip("hc", lay_ups, strict=True)
        ),
        # EN 1194 shares GL24 to GL32 with EN 14080, and adds GL36, which is given no more shear than they have.
        *(StrengthClass(f"GL36{lay_up}", EN_1194, "glulam", 36, _GLULAM_SHEAR) for lay_up in "hc"),
    )
}

# mm/min under the standard fire. Hardwood chars no faster than these.
NOTIONAL_CHARRING_RATE: dict[TimberType, float] = {"solid timber": 0.8, "glulam": 0.7, "LVL": 0.7}
# mm/min, for a panel 20 mm thick of 450 kg/m³.
PANEL_CHARRING_RATE = {"wood panelling": 0.9, "plywood": 1.0, "wood-based panel": 0.9}
PANEL_DENSITY = 450.0
# The least density, in kg/m³, for which Table 3.1 gives a rate.
LEAST_DENSITY: dict[TimberType, float] = {"solid timber": 290, "glulam": 290, "LVL": 480}
