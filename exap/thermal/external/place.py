"""Where an external member is, and what its four faces see."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exap.calculation.steps import Work
from exap.thermal.external.balance import overall_factor
from exap.thermal.external.geometry import Polygon, Span, Vector, configuration_factor

Kind: TypeAlias = Literal["column", "parallel beam", "perpendicular beam"]

# Faces 1 to 4 of EN 1993-1-2 Annex B. The first two are d_1 across, the others d_2.
FACES: Mapping[str, tuple[str, ...]] = {
    "column": ("left", "right", "inner", "outer"),
    "parallel beam": ("bottom", "top", "outer", "inner"),
    "perpendicular beam": ("bottom", "top", "left", "right"),
}
_NORMALS: Mapping[str, Vector] = {
    "inner": (-1, 0, 0),
    "outer": (1, 0, 0),
    "left": (0, -1, 0),
    "right": (0, 1, 0),
    "bottom": (0, 0, -1),
    "top": (0, 0, 1),
}
ADJACENT = 0.01  # m: a face no further than this from the wall is against it.
_CLEAR = 1e-6  # Keeps a face out of the plane of a surface, where it would see only an edge.


@dataclass(frozen=True)
class SteelPlace:
    """A cross-section of a member with its centre at x, y, z (see `geometry`), in metres."""

    kind: Kind
    d_1: float
    d_2: float
    x: float
    y: float
    z: float
    shielded: frozenset[str] = frozenset()

    @property
    def faces(self) -> tuple[str, ...]:
        return FACES[self.kind]

    @property
    def C(self) -> tuple[float, ...]:
        """The protection coefficients."""
        return tuple(0.0 if face in self.shielded else 1.0 for face in self.faces)

    @property
    def box(self) -> tuple[Span, Span, Span]:
        """The extent in x, y and z, which is nothing along the member."""
        a, b = self.d_1 / 2, self.d_2 / 2
        x, y, z = {"column": (a, b, 0), "parallel beam": (a, 0, b), "perpendicular beam": (0, a, b)}[self.kind]
        return (self.x - x, self.x + x), (self.y - y, self.y + y), (self.z - z, self.z + z)

    def middle(self, face: str) -> Vector:
        out = (self.d_2 if face in self.faces[:2] else self.d_1) / 2
        x, y, z = _NORMALS[face]
        return max(self.x + out * x, 0) + _CLEAR, self.y + (out - _CLEAR) * y, self.z + (out - _CLEAR) * z

    def sees(self, surfaces: Iterable[Polygon]) -> tuple[float, ...]:
        """The configuration factor from the middle of each face to all of these surfaces."""
        every = tuple(surfaces)
        views = ((self.middle(face), _NORMALS[face]) for face in self.faces)
        return tuple(min(sum(configuration_factor(*view, surface) for surface in every), 1.0) for view in views)

    def overall(self, work: Work, factors: Sequence[float], title: str, symbol: str) -> float:
        value = work.apply(
            overall_factor,
            *(*factors, *self.C, self.d_1, self.d_2),
            title=f"Overall configuration factor for {title}",
            symbol=symbol,
        )
        return value
