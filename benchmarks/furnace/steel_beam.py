"""A simulated steel I-beam in the standard fire. Nothing but the sections' dimensions comes from exap.

The lower flange, the web and the upper flange each have their own temperature, and exchange heat. A slab cools the
upper flange. A spray or board is three layers that store heat and boil off their moisture, with a conductivity that
rises with the cube of the temperature. A coating swells between 200 and 350 °C, and its char then burns away. The
moment resistance is plastic, with the strengths at 1.5 % strain of BS 5950-8 Table 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exap.sections.steel import SteelSection

PARTS = ("Lower flange", "Web", "Upper flange")
_STEP = 3.0  # s
_SIGMA = 5.67e-8
_STRENGTH = (
    (20, 300, 350, 400, 450, 500, 550, 600, 650, 700, 750, 800, 850, 900, 950, 1200),
    (1, 1, 0.99, 0.956, 0.898, 0.756, 0.612, 0.46, 0.326, 0.223, 0.152, 0.108, 0.073, 0.059, 0.046, 0),
)
_SPECIFIC_HEAT = (20, 200, 400, 600, 700, 735, 780, 850, 1200), (450, 520, 610, 770, 1050, 2000, 900, 660, 650)


@dataclass(frozen=True)
class Product:
    """The conductivity is `cold` + `rise` (T / 1000 K)³ in W/mK. `moisture` is a share of the dry weight.

    A coating has `swelling`: how many times thicker 1 mm of it becomes. Thicker coats swell less.
    """

    name: str
    cold: float
    rise: float
    density: float = 0.0
    moisture: float = 0.0
    boxed: bool = False
    swelling: float = 0.0


SPRAY = Product("Spray", 0.07, 0.11, density=330, moisture=0.04)
BOARD = Product("Board", 0.15, 0.07, density=750, moisture=0.07, boxed=True)
COATING = Product("Coating", 0.13, 0.16, swelling=32)


@dataclass(frozen=True)
class Specimen:
    """`thickness` is in mm. `heating` multiplies the heat that it takes in: 1 for the mean specimen.

    A short unloaded section is a specimen like any other. Give a loaded beam a `heating` above 1 if its protection
    cracks as it bends.
    """

    section: SteelSection
    product: Product | None = None
    thickness: float = 0.0
    slab: bool = True
    heating: float = 1.0
    emissivity: float = 0.62  # Of bare steel.
    contact: float = 60.0  # W/m²K, between the upper flange and the slab.


@dataclass(frozen=True)
class Run:
    """`steel` has a row for each minute from 0, and a column for each of `PARTS`, in °C."""

    specimen: Specimen
    steel: np.ndarray

    def at(self, minutes: float) -> np.ndarray:
        return np.array([np.interp(minutes, np.arange(len(self.steel)), part) for part in self.steel.T])

    @property
    def utilisations(self) -> np.ndarray:
        """The plastic moment at each minute, as a share of the cold one."""
        moments = _plastic_moment(self.specimen.section, np.interp(self.steel, *_STRENGTH))
        return moments / moments[0]

    def utilisation(self, minutes: float) -> float:
        return float(np.interp(minutes, np.arange(len(self.steel)), self.utilisations))

    def failure_time(self, utilisation: float) -> float:
        """In minutes. Infinite if the beam outlasts the run."""
        carried = np.minimum.accumulate(self.utilisations)
        return float(np.interp(-utilisation, -carried, np.arange(len(carried)), right=np.inf))


def _plastic_moment(section: SteelSection, strengths: np.ndarray) -> np.ndarray:
    """The least moment of the fibres' forces about any level, which is that about the plastic neutral axis."""
    h, t_f, share = section.h, section.t_f, (np.arange(20) + 0.5) / 20
    levels = np.r_[share * t_f, t_f + share * (h - 2 * t_f), h - t_f + share * t_f]
    forces = np.repeat(strengths * _areas(section) / 20, 20, axis=1)
    return (forces @ np.abs(levels[:, None] - levels)).min(axis=1)


def _areas(section: SteelSection) -> np.ndarray:
    web = (section.h - 2 * section.t_f) * section.t_w
    flange = (section.properties.A - web) / 2
    return np.array([flange, web, flange])


def _perimeters(specimen: Specimen) -> np.ndarray:
    """The heated width of each part, in mm. Faces between the flanges are shaded, or share the heat of a box."""
    section = specimen.section
    edge, inner, web = section.b + 2 * section.t_f, section.b - section.t_w, 2 * (section.h - 2 * section.t_f)
    seen = 1.0
    if specimen.product is None or specimen.product.boxed:
        seen = web / (web + 2 * inner)
    if specimen.product is None:
        seen = 0.85 * seen + 0.15
    return np.array([edge + seen * inner, seen * web, edge + seen * inner - section.b * specimen.slab])


def simulate(specimens: Sequence[Specimen], minutes: int = 255) -> list[Run]:
    """Heat all the specimens together. The time taken hardly depends on their number."""

    def column(value) -> np.ndarray:
        return np.array([value(item) for item in specimens], dtype=float).reshape(len(specimens), -1)

    def of_product(name: str) -> np.ndarray:
        return column(lambda item: getattr(item.product or SPRAY, name))

    mass, heating = 7850e-6 * column(lambda item: _areas(item.section)), column(lambda item: item.heating)
    width = column(_perimeters) / 1000
    bare, boxed = column(lambda item: item.product is None) > 0, of_product("boxed") > 0
    cold, rise, swelling = of_product("cold"), of_product("rise"), of_product("swelling")
    coated, depth = swelling > 0, np.maximum(column(lambda item: item.thickness), 0.1) / 1000
    layered = ~bare & ~coated
    layer_mass = np.maximum(of_product("density") * depth / 3, 0.6)
    water = 2.26e6 * of_product("moisture")
    joint = 40 * column(lambda item: item.section.t_w / (item.section.h / 6 + item.section.b / 12))
    cavity = boxed * column(lambda item: item.section.b / 2000)
    contact = column(lambda item: item.contact * item.slab * item.section.b / 1000)
    emissivity = np.where(bare, column(lambda item: item.emissivity), 0.85)
    slab_mass = 2300 * 0.045 * column(lambda item: 1.5 * item.section.b / 1000)

    steel, slab = np.full_like(mass, 20.0), np.full_like(heating, 20.0)
    layers, swollen = np.full((3, *mass.shape), 20.0), np.zeros_like(mass)
    stored, history = np.zeros_like(layers), [steel.copy()]
    for step in range(round(minutes * 60 / _STEP)):
        gas = 20 + 345 * np.log10(8 * (step + 0.5) * _STEP / 60 + 1)
        face = np.where(bare, steel, np.where(coated, steel + (gas - steel) * (0.3 + 0.65 * swollen), layers[0])) + 273
        surface = 20 + emissivity * _SIGMA * (face**2 + (gas + 273) ** 2) * (face + gas + 273)

        half = depth / 6 / (heating * (cold + rise * ((layers + 273) / 1000) ** 3))
        flows = np.array(
            [
                (gas - layers[0]) / (1 / surface + half[0]),
                (layers[0] - layers[1]) / (half[0] + half[1]),
                (layers[1] - layers[2]) / (half[1] + half[2]),
                (layers[2] - steel) / half[2],
            ]
        )
        flows *= layered
        stored += (flows[:-1] - flows[1:]) * _STEP / layer_mass
        layers = 20 + (stored - np.clip(stored - 80e3, 0, water)) / 1000

        middle = (gas + steel) / 2
        swollen = np.maximum(swollen, np.clip(((gas + 3 * steel) / 4 - 200) / 150, 0, 1))
        burnt = 1 - 0.3 * np.clip((middle - 650) / 250, 0, 1)
        char = depth * (1 + swollen * burnt * swelling * (1000 * depth) ** -0.25)
        resistance = 1 / surface + coated * char / (cold + rise * ((middle + 273) / 1000) ** 3)
        gained = width * np.where(layered, flows[3], heating * (gas - steel) / resistance)

        between = (joint + cavity * 3 * _SIGMA * (steel[:, 1:2] + 273) ** 3) * (steel[:, 1:2] - steel[:, ::2])
        lost = contact * (steel[:, 2:] - slab)
        gained[:, ::2] += between
        gained[:, 1] -= between.sum(axis=1)
        gained[:, 2:] -= lost
        steel = steel + gained * _STEP / (mass * np.interp(steel, *_SPECIFIC_HEAT))
        slab += lost * _STEP / (1100 * slab_mass)
        if (step + 1) % round(60 / _STEP) == 0:
            history.append(steel)
    return [Run(specimen, rows) for specimen, rows in zip(specimens, np.stack(history, axis=1), strict=True)]
