"""The one unit system inside exap. Readers convert to it; equations are annotated with it.

Each kind of quantity has one unit. Cross-sections are in millimetres and lengths along a member in metres, as
engineers write them, so an equation that mixes the two shows its power of ten.
"""

from typing import Annotated, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = float | Array  # On its own in an equation: no unit.

Mm: TypeAlias = Annotated[Values, "mm"]
Mm2: TypeAlias = Annotated[Values, "mm²"]
Mm3: TypeAlias = Annotated[Values, "mm³"]
Mm4: TypeAlias = Annotated[Values, "mm⁴"]
Mm6: TypeAlias = Annotated[Values, "mm⁶"]
Metres: TypeAlias = Annotated[Values, "m"]
M2: TypeAlias = Annotated[Values, "m²"]
PerMetre: TypeAlias = Annotated[Values, "1/m"]
KN: TypeAlias = Annotated[Values, "kN"]
KNm: TypeAlias = Annotated[Values, "kNm"]
KNPerM: TypeAlias = Annotated[Values, "kN/m"]
KNPerMm: TypeAlias = Annotated[Values, "kN/mm"]
KNPerM2: TypeAlias = Annotated[Values, "kN/m²"]
Stress: TypeAlias = Annotated[Values, "N/mm²"]
Minutes: TypeAlias = Annotated[Values, "min"]
PerMinute: TypeAlias = Annotated[Values, "1/min"]
MmPerMin: TypeAlias = Annotated[Values, "mm/min"]
Celsius: TypeAlias = Annotated[Values, "°C"]
Kelvin: TypeAlias = Annotated[Values, "K"]  # Differences, and absolute temperatures where a standard uses them.
Density: TypeAlias = Annotated[Values, "kg/m³"]
Conductivity: TypeAlias = Annotated[Values, "W/mK"]
SpecificHeat: TypeAlias = Annotated[Values, "J/kgK"]
Percent: TypeAlias = Annotated[Values, "%"]
