"""A graded grid of rectangles: fine where heat enters a material, coarse where it hardly arrives."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil

import numpy as np

from exap.calculation.units import Array
from exap.materials.thermal import ThermalMaterial
from exap.thermal.conduction.layout import AMBIENT, FIRE, INSULATED, BlockLayout, Integers

# The first cell is this share of the depth that heat reaches in EARLY seconds.
FIRST_CELL, EARLY = 1 / 13, 1800.0
# Fire protection soon carries a nearly straight gradient, and needs no finer cells than this diffusivity gets.
LEAST_DIFFUSIVITY = 0.3  # mm²/s
# Cells are four times as large at this multiple of the depth that heat reaches by the end.
GRADING = 1.8
# Heat that comes through another material arrives more gently than at a face in the fire.
INTERFACE = 1.6
# The char front stays steep as it moves in, so the cells of timber start small and grow slowly.
TIMBER_CELL, TIMBER_GRADING = 0.6, 3.5
LEAST_CELLS_ACROSS = 40


@dataclass(frozen=True, eq=False)
class Mesh:
    """Grid lines in mm, with `fill` and `owner` for each cell as a `BlockLayout` has them for each block."""

    x: Array
    y: Array
    fill: Integers
    owner: Integers
    mirrored: tuple[bool, bool]

    @cached_property
    def index(self) -> Integers:
        """The unknown at each grid point, or -1 in empty space. Mirror images share one."""
        solid = self.fill >= 0
        used = solid[1:, 1:] | solid[1:, :-1] | solid[:-1, 1:] | solid[:-1, :-1]
        rows, columns = (np.arange(count) for count in used.shape)
        rows = np.minimum(rows, rows[::-1]) if self.mirrored[0] else rows
        columns = np.minimum(columns, columns[::-1]) if self.mirrored[1] else columns
        used = used[: rows.max() + 1, : columns.max() + 1]
        by_rows = np.where(used, np.cumsum(used).reshape(used.shape) - 1, -1)
        by_columns = np.where(used.T, np.cumsum(used.T).reshape(used.T.shape) - 1, -1).T
        numbers: Integers = min(by_rows, by_columns, key=_bandwidth)[np.ix_(rows, columns)]
        return numbers

    @property
    def unknowns(self) -> int:
        return int(self.index.max()) + 1


def _bandwidth(index: Integers) -> int:
    return max(int(np.diff(lines)[(lines[:, 1:] >= 0) & (lines[:, :-1] >= 0)].max()) for lines in (index, index.T))


def meshes(
    layout: BlockLayout, materials: Sequence[ThermalMaterial], seconds: float, scale: float = 1
) -> tuple[Mesh, Mesh]:
    """The mesh for a fire this long, and one with every other line for checking it. `scale` multiplies cell sizes."""
    theta = np.arange(25.0, 800.0, 10.0)
    diffusivity = np.array(
        [1e6 * m.values(m.conductivity, theta).mean() / m.values(m.capacity, theta).mean() for m in materials]
    )
    diffusivity = np.maximum(diffusivity, LEAST_DIFFUSIVITY)
    chars = np.array([material.fill == "timber" for material in materials])
    extent = max(np.ptp(layout.x), np.ptp(layout.y))
    first = scale * np.minimum(FIRST_CELL * np.sqrt(diffusivity * min(seconds, EARLY)), extent / LEAST_CELLS_ACROSS)
    first *= np.where(chars, TIMBER_CELL, 1)
    reach = np.where(chars, TIMBER_GRADING, GRADING) * np.sqrt(diffusivity * seconds)
    hot = np.array([edges for faced, *edges in layout.surfaces() if faced not in (AMBIENT, INSULATED)])
    x = _divide(layout.x, layout.y, layout.fill, hot, first, reach, layout.mirrored[1])
    y = _divide(layout.y, layout.x, layout.fill.T, hot[:, [2, 3, 0, 1]], first, reach, layout.mirrored[0])
    return _mesh(layout, x[0], y[0]), _mesh(layout, x[1], y[1])


def _divide(
    lines: Array, others: Array, fill: Integers, hot: Array, first: Array, reach: Array, mirrored: bool
) -> tuple[Array, Array]:
    """Fine and coarse grid lines along the axis of `lines`, which is the second axis of `fill`."""
    at, buried, gentle, into = _sources(lines, others, fill, hot)
    material = into.astype(np.intp)
    fine, coarse = [lines[:1]], [lines[:1]]
    for strip in range((len(lines) - 1) // 2 if mirrored else len(lines) - 1):
        points = lines[strip] + (lines[strip + 1] - lines[strip]) * (1 - np.cos(np.linspace(0, np.pi, 129))) / 2
        distance = np.abs(points[:, None] - at) + buried / 2
        sizes = first[material] * gentle * (1 + distance / reach[material]) ** 2
        size = sizes.min(axis=1, initial=np.ptp(lines), where=np.isin(material, fill[:, strip + 1]))
        cells = np.append(0, np.cumsum(np.diff(points) * (1 / size[1:] + 1 / size[:-1]) / 2))
        pairs = max(ceil(cells[-1] / 2 - 0.15), 1)
        fine.append(np.interp(np.linspace(0, cells[-1], 2 * pairs + 1)[1:], cells, points))
        coarse.append(fine[-1][1::2])

    def joined(pieces: list[Array]) -> Array:
        half = np.concatenate(pieces)
        return np.append(half, lines[0] + lines[-1] - half[-2::-1]) if mirrored else half

    return joined(fine), joined(coarse)


def _sources(lines: Array, others: Array, fill: Integers, hot: Array) -> Array:
    """Where heat enters a material across one of `lines`: at heated faces, and at joints between materials.

    The rows are the position, the distance from a heated face, a factor on the cell size, and the material.
    """
    sources: set[tuple[float, float, float, int]] = set()
    before, after = fill[1:-1, :-1], fill[1:-1, 1:]
    for row, line in np.argwhere((before != after) & (np.maximum(before, after) >= 0)):
        beyond = min(before[row, line], after[row, line])
        if beyond not in (AMBIENT, INSULATED):
            along = np.maximum(hot[:, 0] - lines[line], lines[line] - hot[:, 1]).clip(0)
            across = np.maximum(hot[:, 2] - others[row + 1], others[row] - hot[:, 3]).clip(0)
            source = lines[line], float(np.hypot(along, across).min()), 1.0 if beyond == FIRE else INTERFACE
            # The blocks at its two ends count too: a flange's tip disturbs the concrete that rests on it.
            sources |= {(*source, int(held)) for held in fill[row : row + 3, line : line + 2].flat if held >= 0}
    return np.array(sorted(sources)).reshape(-1, 4).T


def _mesh(layout: BlockLayout, x: Array, y: Array) -> Mesh:
    columns = np.searchsorted(layout.x, (x[1:] + x[:-1]) / 2)
    rows = np.searchsorted(layout.y, (y[1:] + y[:-1]) / 2)
    fill = layout.fill[np.ix_(np.r_[0, rows, -1], np.r_[0, columns, -1])]
    return Mesh(x, y, fill, layout.owner[np.ix_(rows - 1, columns - 1)], layout.mirrored)
