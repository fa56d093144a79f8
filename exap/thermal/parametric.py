"""The parametric fire of EN 1991-1-2 Annex A."""

from dataclasses import dataclass
from math import ceil
from typing import Annotated, Any, TypeAlias

import numpy as np

from exap.calculation.clauses import EN_1991_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import exp, maximum, minimum, sqrt
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.calculation.tables import require_within
from exap.calculation.units import M2, Array, Celsius, Conductivity, Density, Metres, Minutes, SpecificHeat, Values
from exap.errors import OutOfRange
from exap.thermal.fires import Fire

ANNEX_A = EN_1991_1_2.clause("Annex A")
GROWTH = {"slow": 25.0, "medium": 20.0, "fast": 15.0}  # The limiting time in minutes.
_NEAR_STEP = 0.15

Opening: TypeAlias = Annotated[Values, "m^0.5"]
Absorptivity: TypeAlias = Annotated[Values, "J/m²s^0.5K"]
FireLoad: TypeAlias = Annotated[Values, "MJ/m²"]
Rate: TypeAlias = Annotated[Values, "K/h"]


@equation(EN_1991_1_2, "A(3)", symbol="O")
def opening_factor(A_v: M2, h_eq: Metres, A_t: M2) -> Opening:
    """Opening factor."""
    return A_v * sqrt(h_eq) / A_t


@equation(EN_1991_1_2, "A(3)", symbol="b")
def thermal_absorptivity(rho: Density, c: SpecificHeat, lam: Conductivity) -> Absorptivity:
    """Thermal absorptivity of the enclosure."""
    return sqrt(rho * c * lam)


@equation(EN_1991_1_2, "A(7)", symbol="q_t,d")
def enclosure_fire_load(q_f_d: FireLoad, A_f: M2, A_t: M2) -> FireLoad:
    """Fire load density on the whole enclosure."""
    return q_f_d * A_f / A_t


@equation(EN_1991_1_2, "A(3)", symbol="Γ")
def time_factor(O: Opening, b: Absorptivity) -> Values:
    """Time factor."""
    return (1160 * O / (0.04 * b)) ** 2


@equation(EN_1991_1_2, "(A.7)", symbol="t_v")
def burning_time(q_t_d: FireLoad, O: Opening) -> Minutes:
    """Heating time if the ventilation controls the fire."""
    return 60 * 0.0002 * q_t_d / O


@equation(EN_1991_1_2, "(A.9)", symbol="O_lim")
def limiting_opening_factor(q_t_d: FireLoad, t_lim: Minutes) -> Opening:
    """Opening factor of a fire that the fuel controls."""
    return 60 * 0.0001 * q_t_d / t_lim


@equation(EN_1991_1_2, "(A.10)", symbol="Γ_lim")
def vented_time_factor(Gamma_lim: Values, O: Opening, q_t_d: FireLoad, b: Absorptivity) -> Values:
    """Time factor reduced for large openings and a small fire load."""
    return Gamma_lim * (1 + (O - 0.04) / 0.04 * ((q_t_d - 75) / 75) * ((1160 - b) / 1160))


@equation(EN_1991_1_2, "(A.1)", symbol="θ_g")
def heating_curve(Gamma: Values, t: Minutes) -> Celsius:
    """Gas temperature while the fire grows."""
    return 20 + 1325 * (
        1 - 0.324 * exp(-0.2 * Gamma * t / 60) - 0.204 * exp(-1.7 * Gamma * t / 60) - 0.472 * exp(-19 * Gamma * t / 60)
    )


@equation(EN_1991_1_2, "(A.11)", symbol="r")
def cooling_rate(Gamma: Values, t_v: Minutes) -> Rate:
    """Rate at which the gas cools."""
    return Gamma * minimum(625, maximum(250, 250 * (3 - Gamma * t_v / 60)))


@equation(EN_1991_1_2, "(A.11)", symbol="t_end")
def burnout_time(t_max: Minutes, theta_max: Celsius, r: Rate) -> Minutes:
    """Time at which the gas is back at 20 °C."""
    return t_max + 60 * (theta_max - 20) / r


@dataclass(frozen=True)
class _Curve:
    gamma: float
    t_max: float
    rate: float

    def __call__(self, minutes: Array) -> Any:
        cooled = self.rate * np.maximum(minutes - self.t_max, 0) / 60
        return np.maximum(heating_curve(self.gamma, np.minimum(minutes, self.t_max)) - cooled, 20.0)


def parametric(
    name: str,
    *,
    floor_area: float,
    enclosure_area: float,
    height: float,
    opening_area: float,
    opening_height: float,
    fire_load: float,
    absorptivity: float,
    limiting_time: float = GROWTH["medium"],
    convection: float = 35.0,
    work: Work | None = None,
) -> Fire:
    """The fire in a compartment, in m, m², MJ per m² of floor and minutes. Outside Annex A it raises `OutOfRange`.

    `enclosure_area` is the walls, floor and ceiling, openings included. `work` may already hold the inputs.
    """
    work = work or Work()
    require_within(floor_area, 0, 500, ANNEX_A, "The floor area", "m²")
    require_within(height, 0, 4, ANNEX_A, "The compartment height", "m")
    require_within(opening_height, 0, height, ANNEX_A, "In a compartment of this height, the opening height", "m")
    require_within(absorptivity, 100, 2200, ANNEX_A, "The thermal absorptivity", "J/m²s^0.5K")
    require_within(limiting_time, 15, 25, ANNEX_A, "The limiting time", "min")
    if not enclosure_area >= 2 * floor_area + opening_area:
        raise OutOfRange(
            f"The enclosure area {show(enclosure_area, 'm²')} is less than the floor, the ceiling and the openings "
            f"together, {show(2 * floor_area + opening_area, 'm²')}"
        )
    O = work.apply(opening_factor, opening_area, opening_height, enclosure_area)
    require_within(O, 0.02, 0.20, ANNEX_A, "The opening factor", "m^0.5")
    q_t_d = work.apply(enclosure_fire_load, fire_load, floor_area, enclosure_area)
    require_within(q_t_d, 50, 1000, ANNEX_A, "The fire load density on the enclosure", "MJ/m²")
    heating = gamma = work.apply(time_factor, O, absorptivity)
    t_v = work.apply(burning_time, q_t_d, O)
    t_max = max(t_v, limiting_time)
    control = "fuel" if t_v < limiting_time else "ventilation"
    work.say(
        f"With a limiting time of {show(limiting_time, 'min')}, the {control} controls the fire, which peaks at "
        f"{show(t_max, 'min')}. Convection is at {show(convection, 'W/m²K')}."
    )
    if control == "fuel":
        heating = work.apply(time_factor, work.apply(limiting_opening_factor, q_t_d, limiting_time), absorptivity)
        work.rename("Time factor for the heating phase", "Γ_lim")
        if O > 0.04 and q_t_d < 75 and absorptivity < 1160:
            heating = work.apply(vented_time_factor, heating, O, q_t_d, absorptivity)
            if heating <= 0:
                raise OutOfRange(
                    f"{vented_time_factor.clause} gives no fire for so light a lining, so small a fire load and such "
                    f"large openings: the time factor is {show(heating)}"
                )
    theta_max = work.apply(heating_curve, heating, t_max, title="Highest gas temperature", symbol="θ_max")
    rate = work.apply(cooling_rate, gamma, t_v)
    end = work.apply(burnout_time, t_max, theta_max, rate)
    work.assume(
        f"The compartment of the fire '{name}' has no openings in its roof, and its fire load burns out.",
        f"{ANNEX_A} covers no other case.",
    )
    if warning := _near_step(name, t_v / limiting_time, theta_max, gamma, limiting_time):
        work.say(warning)
    curve = _Curve(heating, t_max, rate)
    return Fire(
        name, curve, convection, decays=True, horizon=end, clause=ANNEX_A, workings=work.done(), warning=warning
    )


def _near_step(name: str, share: float, theta_max: float, gamma: float, t_lim: float) -> str:
    """Annex A jumps where the burning time passes the limiting time. `share` is the first over the second."""
    if abs(share - 1) > _NEAR_STEP:
        return ""
    # At the step O_lim is half of O, so the fuel controls a fire with a quarter of the time factor.
    other = heating_curve(gamma if share < 1 else gamma / 4, t_lim)
    change = max(ceil(100 * abs(1 / share - 1)), 1)
    return (
        f"Warning: the fire '{name}' is at the step between fuel and ventilation control in Annex A. With {change} % "
        f"{'more' if share < 1 else 'less'} fire load its peak would be about {other:.0f} °C, not {theta_max:.0f} °C."
        f"{' Check the hotter fire too.' if share < 1 else ''}"
    )
