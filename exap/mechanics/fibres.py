"""A cross-section as fibres, and their temperatures against time. Lengths are in mm, down from the top."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from math import ceil, sqrt
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from exap.calculation.units import Array
from exap.sections.steel import SteelSection

if TYPE_CHECKING:
    from exap.thermal.conduction.solution import Solution

_STRIPS = 10  # Over the depth of the section. Each has two fibres.
_GAUSS = 0.5 / sqrt(3)


@dataclass(frozen=True)
class FibreBlock:
    """A rectangle of one material, by its centre. `strength` is the yield or cylinder strength at 20 °C."""

    top: float
    depth: float
    area: float
    strength: float
    concrete: bool = False
    part: str = ""
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class Fibres:
    """Arrays with a value for each fibre. `depth` is that of the whole section."""

    level: Array
    offset: Array
    area: Array
    strength: Array
    concrete: NDArray[np.bool_]
    parts: tuple[str, ...]
    depth: float

    @property
    def axis(self) -> float:
        """The level of the steel's centroid, where the supports and any axial restraint act."""
        steel = ~self.concrete
        return float(np.average(self.level[steel], weights=self.area[steel]))


def fibres_of(blocks: Iterable[FibreBlock], fineness: int = 1) -> Fibres:
    """Each strip has its fibres at the Gauss points, so the elastic stiffness is exact however few there are."""
    blocks = list(blocks)
    depth = max(block.top + block.depth for block in blocks) - min(block.top for block in blocks)
    found: list[tuple[float, float, FibreBlock]] = []
    for block in blocks:
        # A slab's temperature and stress change faster over its depth than a web's.
        count = ceil(fineness * _STRIPS * (3 if block.concrete else 1) * block.depth / depth)
        for place in (strip + 0.5 + side for strip in range(count) for side in (-_GAUSS, _GAUSS)):
            found.append((block.top + place * block.depth / count, block.area / (2 * count), block))
    levels, areas, owners = zip(*found, strict=True)
    return Fibres(
        np.array(levels),
        np.array([block.offset for block in owners]),
        np.array(areas),
        np.array([block.strength for block in owners], dtype=float),
        np.array([block.concrete for block in owners]),
        tuple(block.part for block in owners),
        depth,
    )


def _circle_above(radius: float, levels: Array) -> Array:
    """The area of a circle between its centre and each level."""
    z = np.clip(levels, -radius, radius)
    half_chord = np.sqrt(radius**2 - z**2)
    area: Array = z * half_chord + radius**2 * np.arctan2(z, half_chord)
    return area


def steel_blocks(section: SteelSection, f_y: float, top: float = 0.0) -> list[FibreBlock]:
    """The parts are named "top flange", "web" and "bottom flange"."""

    def block(centre: float, depth: float, area: float, offset: float) -> FibreBlock:
        part = "top flange" if centre < section.t_f else "bottom flange" if centre > section.h - section.t_f else "web"
        return FibreBlock(top + centre - depth / 2, depth, area, f_y, False, part, offset)

    if section.shape == "CHS":
        # Horizontal strips of the ring, which also serve for a solid bar.
        outer, strip = section.h / 2, section.h / 32
        inner, edges = max(outer - section.t_w, 0), np.linspace(-outer, outer, 33)
        areas = np.diff(_circle_above(outer, edges) - _circle_above(inner, edges))
        return [block(outer + edge + strip / 2, strip, area, 0) for edge, area in zip(edges, areas, strict=False)]
    return [block(piece.z, piece.depth, piece.area, piece.y - section.b / 2) for piece in section.pieces]


@dataclass(frozen=True, eq=False)
class FibreHistory:
    """`temperatures` has a row for each of `minutes`, with one value for each fibre or one for all."""

    minutes: Array
    temperatures: Array

    @classmethod
    def uniform(cls, minutes: Array, temperatures: Array) -> "FibreHistory":
        return cls(np.asarray(minutes, dtype=float), np.asarray(temperatures, dtype=float)[:, None])

    @classmethod
    def by_part(
        cls, fibres: Fibres, minutes: Array, of_part: Callable[[str], Sequence[float] | Array]
    ) -> "FibreHistory":
        columns = {part: np.asarray(of_part(part), dtype=float) for part in dict.fromkeys(fibres.parts)}
        return cls(np.asarray(minutes, dtype=float), np.column_stack([columns[part] for part in fibres.parts]))

    @classmethod
    def of_solution(cls, fibres: Fibres, solution: "Solution") -> "FibreHistory":
        """From the conduction solver, whose section has the same top and centre line."""
        fields = (solution.at(float(time)) for time in solution.minutes)
        return cls(solution.minutes, np.array([field.temperatures(fibres.offset, fibres.level) for field in fields]))

    def at(self, minutes: float) -> Array:
        after = min(max(int(self.minutes.searchsorted(minutes)), 1), len(self.minutes) - 1)
        start, end = self.minutes[after - 1 : after + 1].tolist()
        share = min(max((minutes - start) / (end - start), 0), 1)
        found: Array = (1 - share) * self.temperatures[after - 1] + share * self.temperatures[after]
        return found
