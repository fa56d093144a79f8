"""The compartment fire and the flames from its openings: EN 1991-1-2 Annex B. Temperatures are in kelvin."""

import math
from dataclasses import dataclass
from typing import Annotated, TypeAlias

from exap.calculation.clauses import EN_1991_1_2
from exap.calculation.equations import equation
from exap.calculation.maths import exp, maximum, minimum, sqrt
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.calculation.units import M2, Kelvin, Metres, Values
from exap.errors import OutOfRange
from exap.thermal.external.compartment import Compartment
from exap.thermal.external.geometry import Outline, Plume
from exap.thermal.parametric import FireLoad, Opening, opening_factor

MW: TypeAlias = Annotated[Values, "MW"]
Seconds: TypeAlias = Annotated[Values, "s"]
Speed: TypeAlias = Annotated[Values, "m/s"]
Transfer: TypeAlias = Annotated[Values, "W/m²K"]

ANNEX_B = EN_1991_1_2.clause("Annex B")
TIP = 813.0  # K


@equation(EN_1991_1_2, "B.2", symbol="A_f")
def floor_area(W_1: Metres, W_2: Metres, W_c: Metres, L_c: Metres) -> M2:
    """Floor area."""
    return W_1 * W_2 - W_c * L_c


@equation(EN_1991_1_2, "B.2", symbol="A_t")
def enclosure_area(A_f: M2, H: Metres, W_1: Metres, W_2: Metres, W_c: Metres, L_c: Metres) -> M2:
    """Area of the enclosure."""
    return 2 * A_f + 2 * H * (W_1 + W_2 + W_c + L_c)


@equation(EN_1991_1_2, "B.2", symbol="A_v")
def opening_area(w_t: Metres, h_eq: Metres) -> M2:
    """Area of all the openings."""
    return w_t * h_eq


@equation(EN_1991_1_2, "(B.1) to (B.3)", symbol="D/W")
def depth_ratio(W_1: Metres, W_2: Metres, W_c: Metres, L_c: Metres, A_v1: M2, A_v: M2) -> Values:
    """Depth of the compartment over its width."""
    return (W_2 - L_c) * A_v1 / ((W_1 - W_c) * A_v)


@equation(EN_1991_1_2, "B.4", symbol="Ω")
def load_ratio(A_f: M2, q_f_d: FireLoad, A_v: M2, A_t: M2) -> FireLoad:
    """Fire load over the areas that lose heat."""
    return A_f * q_f_d / sqrt(A_v * A_t)


@equation(EN_1991_1_2, "(B.18)", symbol="Q")
def free_burning(A_f: M2, q_f_d: FireLoad, tau_F: Seconds) -> MW:
    """Rate of heat release in a forced draught."""
    return A_f * q_f_d / tau_F


@equation(EN_1991_1_2, "(B.4)", symbol="Q", symbols={"ratio": "D/W"})
def heat_release(A_f: M2, q_f_d: FireLoad, tau_F: Seconds, O: Opening, A_v: M2, h_eq: Metres, ratio: Values) -> MW:
    """Rate of heat release."""
    return minimum(free_burning(A_f, q_f_d, tau_F), 3.15 * (1 - exp(-0.036 / O)) * A_v * sqrt(h_eq / ratio))


@equation(EN_1991_1_2, "(B.5)", symbol="T_f")
def fire_temperature(O: Opening, Omega: FireLoad) -> Kelvin:
    """Temperature in the compartment."""
    return 6000 * (1 - exp(-0.1 / O)) * sqrt(O) * (1 - exp(-0.00286 * Omega)) + 293


@equation(EN_1991_1_2, "(B.19)", symbol="T_f")
def forced_fire_temperature(Omega: FireLoad) -> Kelvin:
    """Temperature in the compartment in a forced draught."""
    return 1200 * (1 - exp(-0.00228 * Omega)) + 293


@equation(EN_1991_1_2, "(B.6)", symbol="L_L")
def flame_height(Q: MW, A_v: M2, h_eq: Metres) -> Metres:
    """Height of the flame above the opening."""
    return maximum(0, h_eq * (2.37 * (Q / (A_v * 0.45 * sqrt(h_eq * 9.81))) ** (2 / 3) - 1))


@equation(EN_1991_1_2, "(B.20)", symbol="L_L")
def forced_flame_height(Q: MW, A_v: M2, h_eq: Metres, u: Speed) -> Metres:
    """Height of the flame above the opening in a forced draught."""
    return maximum(0, 1.366 * (1 / u) ** 0.43 * Q / sqrt(A_v) - h_eq)


@equation(EN_1991_1_2, "(B.8)", symbol="L_H")
def clinging_projection(h_eq: Metres) -> Metres:
    """Projection of a flame that clings to the wall."""
    return h_eq / 3


@equation(EN_1991_1_2, "(B.9)", symbol="L_H")
def lone_projection(h_eq: Metres, w_t: Metres) -> Metres:
    """Projection of the flame from a tall opening on its own."""
    return 0.3 * h_eq * (h_eq / w_t) ** 0.54


@equation(EN_1991_1_2, "(B.10)", symbol="L_H")
def tall_projection(h_eq: Metres, w_t: Metres) -> Metres:
    """Projection of the flame from a tall opening near others."""
    return 0.454 * h_eq * (h_eq / (2 * w_t)) ** 0.54


@equation(EN_1991_1_2, "(B.11)", symbol="L_H")
def free_projection(h_eq: Metres, L_L: Metres) -> Metres:
    """Projection of a flame with no wall above."""
    return 0.6 * h_eq * (L_L / h_eq) ** (1 / 3)


@equation(EN_1991_1_2, "(B.21)", symbol="L_H")
def forced_projection(h_eq: Metres, L_L: Metres, u: Speed) -> Metres:
    """Projection of the flame in a forced draught."""
    return 0.605 * (u**2 / h_eq) ** 0.22 * (L_L + h_eq)


@equation(EN_1991_1_2, "(B.12), (B.13)", symbol="L_f")
def flame_length(L_L: Metres, L_H: Metres, h_eq: Metres) -> Metres:
    """Length of the flame along its axis."""
    return sqrt(L_L**2 + (L_H - h_eq / 3) ** 2) + h_eq / 2


@equation(EN_1991_1_2, "(B.23)", symbol="L_f")
def forced_flame_length(L_L: Metres, L_H: Metres) -> Metres:
    """Length of the flame along its axis in a forced draught."""
    return sqrt(L_L**2 + L_H**2)


@equation(EN_1991_1_2, "(B.14)", symbol="T_o")
def window_temperature(L_f: Metres, w_t: Metres, Q: MW) -> Kelvin:
    """Flame temperature at the opening."""
    return 520 / (1 - 0.4725 * L_f * w_t / Q) + 293


@equation(EN_1991_1_2, "(B.24)", symbol="T_o")
def forced_window_temperature(L_f: Metres, A_v: M2, Q: MW) -> Kelvin:
    """Flame temperature at the opening in a forced draught."""
    return 520 / (1 - 0.3325 * L_f * sqrt(A_v) / Q) + 293


@equation(EN_1991_1_2, "(B.15)", symbol="T_z")
def axis_temperature(T_o: Kelvin, l: Metres, w_t: Metres, Q: MW) -> Kelvin:
    """Flame temperature on the axis."""
    return (T_o - 293) * (1 - 0.4725 * l * w_t / Q) + 293


@equation(EN_1991_1_2, "(B.25)", symbol="T_z")
def forced_axis_temperature(T_o: Kelvin, l: Metres, A_v: M2, Q: MW) -> Kelvin:
    """Flame temperature on the axis in a forced draught."""
    return (T_o - 293) * (1 - 0.3325 * l * sqrt(A_v) / Q) + 293


@equation(EN_1991_1_2, "(B.16)", symbol="ε_z")
def flame_emissivity(lam: Metres) -> Values:
    """Emissivity of the flame."""
    return 1 - exp(-0.3 * lam)


@equation(EN_1991_1_2, "(B.17)", symbol="α")
def convection(d: Metres, Q: MW, A_v: M2) -> Transfer:
    """Convection coefficient."""
    return 4.67 * (1 / d) ** 0.4 * (Q / A_v) ** 0.6


@equation(EN_1991_1_2, "(B.27)", symbol="α")
def forced_convection(d: Metres, Q: MW, A_v: M2, u: Speed) -> Transfer:
    """Convection coefficient in a forced draught."""
    return 9.8 * (1 / d) ** 0.4 * (Q / (17.5 * A_v) + u / 1.6) ** 0.6


@dataclass(frozen=True)
class Flames:
    """`L_L`, `L_H` and `L_f` are before any balcony, which only `outline` allows for."""

    room: Compartment
    A_v: float
    Q: float
    T_f: float
    T_o: float
    L_L: float
    L_H: float
    L_f: float
    outline: Outline

    @property
    def forced(self) -> bool:
        return self.room.forced_draught

    @property
    def h(self) -> float:
        return self.room.opening_height

    def plumes(self, drift: float) -> list[Plume]:
        return [Plume(self.outline, *edges, 0.4 if self.forced else 0.0, drift) for edges in self.room.openings]

    def along_to_distance(self, x: float) -> float:
        """The length of axis, in a forced draught, out to a distance from the wall."""
        balcony = self.room.balcony
        return min(x, balcony) + max(x - balcony, 0) * self.L_f / self.L_H

    def along_to_level(self, z: float) -> float:
        """The length of axis up to a level that is not below the top of the opening."""
        if not self.L_L:
            return self.L_f
        if self.forced:
            return self.room.balcony + (z - self.h / 2) * self.L_f / self.L_L
        return self.h / 2 + (z - self.h) * (self.L_f - self.h / 2) / self.L_L

    def temperature(self, work: Work, l: float) -> float:
        """On the axis, a length `l` from the opening. Past the tip it is that of the tip."""
        if self.forced:
            return work.apply(forced_axis_temperature, self.T_o, min(l, self.L_f), self.A_v, self.Q)
        return work.apply(axis_temperature, self.T_o, min(l, self.L_f), self.room.total_width, self.Q)

    def convection(self, work: Work, d: float) -> float:
        if self.forced:
            return work.apply(forced_convection, d, self.Q, self.A_v, self.room.wind)
        return work.apply(convection, d, self.Q, self.A_v)


def flames(work: Work, room: Compartment) -> Flames:
    """The fire and its flames, or `OutOfRange`."""
    _require_scope(room)
    W_1, W_2, H = (
        work.entered(room, "width", "W_1"),
        work.entered(room, "depth", "W_2"),
        work.entered(room, "height", "H"),
    )
    q, h = work.entered(room, "fire_load", "q_f,d"), work.entered(room, "opening_height", "h_eq")
    w_t, core, tau_F = room.total_width, (room.core_width, room.core_depth), 60 * room.free_burning
    widths, piers = ("; ".join(map(show, sizes)) for sizes in (room.opening_widths, room.piers))
    text = f"The widths of the openings in this wall are {widths} m ({room.cite('opening_widths')})"
    text += f", with piers of {piers} m" if piers else ""
    text += f". The other walls have {show(room.other_width, 'm')} of openings" if room.other_width else ""
    work.say(f"{text}. There is {'a' if room.wall_above else 'no'} wall above them.")
    A_f = work.apply(floor_area, W_1, W_2, *core)
    A_t = work.apply(enclosure_area, A_f, H, W_1, W_2, *core)
    A_v = work.apply(opening_area, w_t, h)
    Omega = work.apply(load_ratio, A_f, q, A_v, A_t)
    if room.forced_draught:
        Q = work.apply(free_burning, A_f, q, tau_F)
        T_f = work.apply(forced_fire_temperature, Omega)
        L_L = work.apply(forced_flame_height, Q, A_v, h, room.wind)
        L_H = work.apply(forced_projection, h, L_L, room.wind)
        L_f = work.apply(forced_flame_length, L_L, L_H)
        _require_short(L_f * A_v**0.5 / Q, "the root of the opening area", "(B.24)")
        T_o = work.apply(forced_window_temperature, L_f, A_v, Q)
        if out := room.balcony:
            work.assume(
                "In a forced draught a balcony moves the flame out by its projection, and does not shorten it.",
                f"This is not confirmed against {ANNEX_B}. Check the steel with no balcony as well.",
            )
        corners = [(0.0, 0.0), (out, 0.0), (out + L_H, L_L), (out + L_H, L_L + h), (out, h), (0.0, h)]
    else:
        O = work.apply(opening_factor, A_v, h, A_t)
        if room.depth_ratio is None:
            ratio = work.apply(depth_ratio, W_1, W_2, *core, h * sum(room.opening_widths), A_v)
        else:
            ratio = work.entered(room, "depth_ratio", "D/W")
        Q = work.apply(heat_release, A_f, q, tau_F, O, A_v, h, ratio)
        T_f = work.apply(fire_temperature, O, Omega)
        L_L = work.apply(flame_height, Q, A_v, h)
        clings = room.wall_above and h <= 1.25 * w_t
        L_H = _projection(work, room, L_L, clings)
        L_f = work.apply(flame_length, L_L, L_H, h) if L_L else _low_length(work, room)
        if L_L and room.low_flame_length is not None:
            work.say("The flame rises above the opening, so the stated length of a low flame has no part.")
        _require_short(L_f * w_t / Q, "the width of the openings", "(B.14)")
        T_o = work.apply(window_temperature, L_f, w_t, Q)
        corners = _rising_corners(h, max(L_L - _shortening(work, room, clings), 0), L_H, room.balcony, clings)
    outline = Outline(tuple(dict.fromkeys(corners)))
    if room.balcony:
        work.say(
            f"The balcony moves the flame out by {show(room.balcony, 'm')}. It then reaches "
            f"{show(outline.reach, 'm')} from the wall and {show(outline.top - h, 'm')} above the opening."
        )
    return Flames(room, A_v, Q, T_f, T_o, L_L, L_H, L_f, outline)


def _projection(work: Work, room: Compartment, L_L: float, clings: bool) -> float:
    h, w_t = room.opening_height, room.total_width
    if clings:
        return work.apply(clinging_projection, h)
    if not room.wall_above:
        return work.apply(free_projection, h, L_L)
    alone = all(pier > 4 * w_t for pier in room.piers) and not room.other_width
    return work.apply(lone_projection if alone else tall_projection, h, w_t)


def _low_length(work: Work, room: Compartment) -> float:
    if room.low_flame_length is not None:
        return float(work.entered(room, "low_flame_length", "L_f"))
    work.assume(
        "A flame that does not rise above the opening has no length, and is at 813 K throughout.",
        f"This is not confirmed against {ANNEX_B}. A longer flame would be hotter.",
    )
    return 0.0


def _shortening(work: Work, room: Compartment, clings: bool) -> float:
    """The height that the flame loses to a balcony."""
    if room.shortening is not None:
        return float(work.entered(room, "shortening", "ΔL_L"))
    if room.balcony and room.wall_above and not clings:
        work.assume(
            "The flame from a tall opening loses the balcony's projection from its height, as with no wall above.",
            f"This is not confirmed against {ANNEX_B}.",
        )
    return room.balcony * (1 + math.sqrt(2) if clings else 1)


def _rising_corners(h: float, rise: float, L_H: float, balcony: float, clings: bool) -> list[tuple[float, float]]:
    """The flame leaves the upper two thirds of the opening and rises with a thickness of 2h/3."""
    top, front = h + rise, balcony + 2 * h / 3
    if clings or top == h:
        return [(0, h / 3), (front, h / 3), (front, top), (0, top)]
    tip = balcony + max(L_H, h / 3)
    return [(0, h / 3), (front, h / 3), (front, h), (tip + h / 3, top), (tip - h / 3, top), (balcony, h), (0, h)]


def _require_scope(room: Compartment) -> None:
    if room.fire_load <= 200:
        raise OutOfRange(f"{ANNEX_B} needs a fire load density above 200 MJ/m², and it is {show(room.fire_load)}")
    width, length = sorted((room.width, room.depth))
    if length > 70 or width > 18 or room.height > 5:
        raise OutOfRange(
            f"{ANNEX_B} covers compartments up to 70 m long, 18 m wide and 5 m high, and this one is {show(length)} by "
            f"{show(width)} by {show(room.height, 'm')}"
        )


def _require_short(ratio: float, what: str, number: str) -> None:
    if ratio >= 1:
        raise OutOfRange(
            f"{EN_1991_1_2.clause(number)} needs the flame length times {what}, over the rate of heat release, to be "
            f"less than 1, and it is {show(ratio)}"
        )
