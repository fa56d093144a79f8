"""A simulated reinforced concrete beam in the standard fire. None of its laws is one that exap assumes.

Heat flows by explicit finite differences, with each series' own conductivity, moisture and surface. Steel and concrete
soften along smooth curves, the section is solved by its strains, and shear by a truss with hot stirrups.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.optimize import brentq

CELL = 5.0  # mm
SOLVED_HEIGHT = 250.0  # mm. Higher up, heat flows only across the beam.
MINUTES = np.arange(0, 205, 2.5)
STEP = 3.0  # s
F_C, F_Y = 38.0, 550.0  # N/mm², the mean strengths of C30/37 and B500.


@dataclass(frozen=True)
class Materials:
    """`conductivity` holds at 20 °C, in W/mK. Steel and concrete have half their strength at the last two, in °C."""

    conductivity: float
    moisture: float
    emissivity: float
    convection: float
    steel_half: float
    concrete_half: float

    def steel(self, theta):
        return 1 / (1 + np.exp((theta - self.steel_half) / 78))

    def concrete(self, theta):
        return 1 / (1 + np.exp((theta - self.concrete_half) / 135))


@lru_cache(maxsize=16)
def _field(materials, width):
    """The temperature by minutes, height above the soffit and distance from the side."""
    size = CELL / 1000
    theta = np.full((round(SOLVED_HEIGHT / CELL), round(width / 2 / CELL)), 20.0)
    grid = np.arange(0.0, 1300)
    # The water boils off between 100 and 140 °C.
    water = 2350 * materials.moisture / 100 * 2.26e6 * np.clip((grid - 100) / 40, 0, 1)
    enthalpy = 2350 * (880 * grid + 0.14 * grid**2) + water
    stored, saved = np.interp(theta, grid, enthalpy), [theta]
    per_save = round(60 * MINUTES[1] / STEP)
    for step in range(1, per_save * (len(MINUTES) - 1) + 1):
        gas = 20 + 345 * np.log10(8 * step * STEP / 60 + 1)
        k = materials.conductivity * (1 - 0.55 * np.minimum(theta, 800) / 800)
        gain = np.zeros_like(theta)
        up, across = (k[1:] + k[:-1]) / 2 * np.diff(theta, axis=0), (k[:, 1:] + k[:, :-1]) / 2 * np.diff(theta, axis=1)
        gain[:-1] += up
        gain[1:] -= up
        gain[:, :-1] += across
        gain[:, 1:] -= across
        for face in (np.s_[0], np.s_[:, 0]):
            hot, cool = gas + 273, theta[face] + 273
            film = materials.convection + materials.emissivity * 5.67e-8 * (hot**2 + cool**2) * (hot + cool)
            gain[face] += size * (hot - cool) / (1 / film + size / 2 / k[face])
        stored = stored + gain * STEP / size**2
        theta = np.interp(stored, enthalpy, grid)
        if step % per_save == 0:
            saved.append(theta)
    return RegularGridInterpolator((MINUTES, *((np.arange(n) + 0.5) * CELL for n in theta.shape)), np.array(saved))


@dataclass(frozen=True)
class Beam:
    """In mm, and m for the span. `heating` multiplies the rate at which it heats, and the last two its strengths."""

    materials: Materials
    width: float
    depth: float
    axis: float
    count: int
    diameter: float
    span: float
    stirrup_spacing: float = 150
    faces: int = 3
    heating: float = 1
    steel: float = 1
    concrete: float = 1

    @property
    def area(self):
        return self.count * np.pi * self.diameter**2 / 4

    @property
    def stirrup_axis(self):
        return self.axis - 14

    stirrup_area = 157.0  # mm², two legs of 10 mm.

    def temperatures(self, minutes, height, side):
        field = _field(self.materials, self.width)
        height = np.minimum(height, self.depth - height) if self.faces == 4 else height
        places = zip(field.grid, (minutes * self.heating, height, np.minimum(side, self.width - side)), strict=True)
        return field(tuple(np.clip(value, grid[0], grid[-1]) for grid, value in places))

    def bar_temperatures(self, minutes):
        return self.temperatures(minutes, self.axis, np.linspace(self.axis, self.width - self.axis, self.count))

    def moment(self, minutes):
        return min(self.resistances(minutes).values())

    def resistances(self, minutes):
        """The moment of a uniform load at which each mode fails it, in kNm. Bending includes crushing."""
        down, side = np.arange(1, self.depth, 2.0), np.arange(CELL / 2, self.width / 2, CELL)
        kept = self.materials.concrete(self.temperatures(minutes, self.depth - down[:, None], side))
        strips = F_C * self.concrete * self.width * 2 * kept.mean(axis=1)
        yielding = self.area * F_Y * self.steel * self.materials.steel(self.bar_temperatures(minutes)).mean()
        d = self.depth - self.axis

        def forces(x):
            """With a strain of 0.5 % at the top, and the concrete at its peak from 0.3 %."""
            strain = np.clip(0.005 * (x - down) / x / 0.003, 0, 1)
            return strips * strain * (2 - strain), yielding * np.tanh(0.005 * (d - x) / x / 0.004)

        compression, _ = forces(brentq(lambda x: forces(x)[0].sum() - forces(x)[1], 0.5, d))
        leg = self.materials.steel(self.temperatures(minutes, 2.5 * self.axis, self.stirrup_axis))
        stirrups = self.stirrup_area / self.stirrup_spacing * F_Y * self.steel * leg * 2
        web = 0.25 * F_C * self.concrete * self.width * kept[len(down) // 2].mean()
        shear = 0.9 * d * min(stirrups + 0.05 * web, web) / 1e3
        return {"bending": float(compression @ (d - down) / 1e6), "shear": float(shear * self.span / 4)}

    def failure_time(self, moment):
        """None if it outlasts the simulation."""
        if self.moment(185) > moment:
            return None
        return brentq(lambda minutes: self.moment(minutes) - moment, 0, 185, xtol=0.05)
