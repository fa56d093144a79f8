"""The Heating and Probes sheets."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from exap.calculation.parameters import Record, Sheet, choice, number, numbers, text
from exap.errors import Problem
from exap.materials.thermal import MATERIALS
from exap.thermal.conduction.layout import HeatedFaces

FACES = ("bottom", "left", "right", "top")
_FACE_WORDS = {face: (face,) for face in FACES} | {
    "soffit": ("bottom",),
    "underside": ("bottom",),
    "sides": ("left", "right"),
    "all": FACES,
}
_FACE_COUNTS = {"1": FACES[:1], "3": FACES[:3], "4": FACES}
# What each choice multiplies the cell sizes and time steps by.
FINENESS = {"coarse": 1.6, "normal": 1.0, "fine": 0.5, "very fine": 0.25}
LONGEST_FIRE = 1440.0  # min

_FIRE, _MATERIALS, _SOLVER = "Fire", "Materials", "Solver"
_OWN = "For exap heat; an assessment takes it from each beam."


@dataclass(frozen=True, kw_only=True)
class Heating(Record):
    beam: str | None = text(
        "Beam", help="For exap heat: which beam to heat, if the Section sheet has several.", group=_FIRE
    )
    fire_curve: str | None = text(
        "Fire curve",
        help=f"A nominal curve, or the name of a parametric or measured fire. Empty: standard. {_OWN}",
        suggestions=("standard", "external", "hydrocarbon", "slow heating"),
        aliases=("Fire",),
        group=_FIRE,
    )
    exposed_faces: str | None = text(
        "Exposed faces",
        help=f"1 (all that a fire below reaches), 3, 4, or names from: bottom; left; right; top. {_OWN}",
        suggestions=("1", "3", "4"),
        aliases=("Exposed sides",),
        group=_FIRE,
    )
    times: tuple[float, ...] | None = numbers(
        "Times", "min", help=f"When temperatures are wanted. {_OWN}", least=0, most=LONGEST_FIRE, group=_FIRE
    )
    unexposed_face: str = choice(
        "Unexposed face",
        {"insulated": ("adiabatic",), "ambient": ("air", "open")},
        help="Insulated loses no heat, which is on the safe side. Ambient loses 9 W/m²K to the air.",
        aliases=("Unexposed faces",),
        default="insulated",
        group=_FIRE,
    )
    initial_temperature: float = number(
        "Initial temperature",
        "°C",
        help="Of the section, and of the air on its unexposed faces.",
        least=-30,
        most=90,
        default=20.0,
        group=_FIRE,
    )
    convection: float | None = number(
        "Convection coefficient", "W/m²K", help="On exposed faces. Empty: the fire's.", least=0, most=200, group=_FIRE
    )
    emissivity: float | None = number(
        "Surface emissivity", help="Of every surface. Empty: each material's own.", least=0, most=1, group=_FIRE
    )
    concrete_conductivity: str = choice(
        "Concrete conductivity",
        {"lower": ("lower limit",), "upper": ("upper limit",)},
        help="The limit of EN 1992-1-2 3.3.3, a national choice. Upper heats the inside of concrete faster.",
        default="upper",
        group=_MATERIALS,
    )
    concrete_moisture: float = number(
        "Concrete moisture",
        "%",
        help="By weight. EN 1992-1-2 3.3.2 ends at 3 %; for wetter concrete 3 % is on the safe side.",
        least=0,
        most=3,
        default=1.5,
        group=_MATERIALS,
    )
    concrete_density: float = number(
        "Concrete density",
        "kg/m³",
        help="Normal weight, at 20 °C.",
        least=2000,
        most=2800,
        default=2300.0,
        group=_MATERIALS,
    )
    lightweight_density: float = number(
        "Lightweight concrete density",
        "kg/m³",
        help="At 20 °C.",
        least=1600,
        most=2000,
        default=1600.0,
        group=_MATERIALS,
    )
    timber_density: float | None = number(
        "Timber density",
        "kg/m³",
        help="At 12 % moisture. Empty: 350, which is on the safe side for most timber.",
        least=250,
        most=1100,
        group=_MATERIALS,
    )
    mesh: str = choice(
        "Mesh",
        tuple(FINENESS),
        help="Fine halves the cells and the time steps, and takes about ten times as long.",
        default="normal",
        group=_SOLVER,
    )

    def check(self) -> Iterator[Problem]:
        if self.exposed_faces is not None and read_faces(self.exposed_faces) is None:
            yield self.problem("exposed_faces", faces_not_understood(self.exposed_faces))
        if self.times is not None and max(self.times, default=0) <= 0:
            yield self.problem("times", "'Times' has no time after the start of the fire. Enter one, such as 60.")

    def exposure(self, faces: int | str | None = None) -> HeatedFaces:
        """`faces`, if given, stands in for the sheet's own."""
        typed = str(faces or self.need("exposed_faces", "to know where the fire is"))
        found = read_faces(typed)
        if found is None:
            raise self.error("exposed_faces", faces_not_understood(typed))
        return HeatedFaces(found, self.unexposed_face == "ambient", continuous=found == {"bottom"})


def read_faces(typed: str) -> frozenset[str] | None:
    count = re.fullmatch(r"\s*([134])(?:[.,]0*)?\s*(?:faces?|sides?)?\s*", typed.casefold())
    if count:
        return frozenset(_FACE_COUNTS[count[1]])
    words = [word for word in re.findall(r"\w+", typed.casefold()) if word not in ("and", "both", "face", "faces")]
    if not words or any(word not in _FACE_WORDS for word in words):
        return None
    return frozenset(face for word in words for face in _FACE_WORDS[word])


def faces_not_understood(typed: str) -> str:
    return f"'Exposed faces' is '{typed}'. Enter 1, 3 or 4, or name the faces from: {'; '.join(FACES)}."


@dataclass(frozen=True, kw_only=True)
class Probe(Record):
    name: str = text("Name", help="What the point is called.", aliases=("Probe",), required=True)
    offset: float = number(
        "Offset", "mm", help="From the centre line, to the right.", least=-3e4, most=3e4, default=0.0
    )
    top: float = number("Top", "mm", help="Down from the top of the section.", least=-1e4, most=2e4, required=True)


HEATING = Sheet("Heating", Heating, "items", "How a cross-section is heated, and the settings of its thermal model.")
PROBES = Sheet("Probes", Probe, "rows", "Points of the cross-section whose temperatures are wanted.", unique="name")
SHEETS = (HEATING, PROBES, MATERIALS)
