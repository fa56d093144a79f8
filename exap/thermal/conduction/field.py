"""The temperatures over a section at one time, and what can be read from them. Lengths are in mm, y down."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exap.calculation.exhibits import Point
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.errors import OutOfRange
from exap.thermal.conduction.layout import Integers, SolidBlock
from exap.thermal.conduction.mesh import Mesh

_ON_EDGE = 1e-3  # mm


@dataclass(frozen=True, eq=False)
class SolidCells:
    """Rectangles that tile the solid, each with its mean temperature. `row` indexes the Section rows given."""

    left: Array
    top: Array
    width: Array
    depth: Array
    temperature: Array
    row: Integers

    @property
    def area(self) -> Array:
        return self.width * self.depth


def locate(mesh: Mesh, offset: Array, top: Array) -> tuple[Integers, Array]:
    """For each point, the four unknowns round it and their weights. The weights are NaN outside the solid."""
    solid = mesh.fill >= 0
    row, column = np.zeros((2, len(offset)), dtype=np.intp)
    # A point on a surface belongs to the cell on whichever side is solid.
    for dx, dy in ((-1, -1), (-1, 1), (1, -1), (1, 1), (0, 0)):
        j, i = np.searchsorted(mesh.y, top + dy * _ON_EDGE), np.searchsorted(mesh.x, offset + dx * _ON_EDGE)
        row, column = np.where(solid[j, i], j, row), np.where(solid[j, i], i, column)
    inside = solid[row, column]
    j, i = np.maximum(row - 1, 0), np.maximum(column - 1, 0)
    u = ((offset - mesh.x[i]) / (mesh.x[i + 1] - mesh.x[i])).clip(0, 1)
    v = ((top - mesh.y[j]) / (mesh.y[j + 1] - mesh.y[j])).clip(0, 1)
    unknowns = np.array([mesh.index[j, i], mesh.index[j, i + 1], mesh.index[j + 1, i], mesh.index[j + 1, i + 1]])
    return unknowns, np.where(inside, [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v], np.nan)


def locate_one(mesh: Mesh, offset: float, top: float) -> tuple[Integers, Array]:
    unknowns, weights = locate(mesh, np.array([offset], dtype=float), np.array([top], dtype=float))
    if np.isnan(weights).any():
        raise OutOfRange(f"The point at offset {show(offset, 'mm')}, {show(top, 'mm')} down, is not in the section")
    return unknowns[:, 0], weights[:, 0]


@dataclass(frozen=True, eq=False)
class TemperatureField:
    minutes: float
    mesh: Mesh
    boxes: tuple[SolidBlock, ...]
    values: Array  # By unknown.

    @cached_property
    def grid(self) -> Array:
        """The temperature at each point of the mesh; NaN in empty space."""
        return np.where(self.mesh.index >= 0, self.values[self.mesh.index], np.nan)

    def temperature(self, offset: float, top: float) -> float:
        """At one point, which must be in the solid or on its surface."""
        unknowns, weights = locate_one(self.mesh, offset, top)
        return float(self.values[unknowns] @ weights)

    def temperatures(self, offset: Array, top: Array) -> Array:
        """At many points; NaN at any outside the solid."""
        offset, top = np.broadcast_arrays(offset, top)
        unknowns, weights = locate(self.mesh, offset.ravel(), top.ravel())
        return np.reshape((self.values[unknowns] * weights).sum(axis=0), offset.shape)

    def cells(self, split: int = 1) -> SolidCells:
        """The cells of the mesh, each cut into `split` by `split` to follow an isotherm more closely."""
        mesh, grid = self.mesh, self.grid
        j, i = (places[:, None] for places in np.nonzero(mesh.owner >= 0))
        v, u = ((places.ravel() + 0.5) / split for places in np.indices((split, split)))
        mean = (grid[j, i] * (1 - u) + grid[j, i + 1] * u) * (1 - v)
        mean += (grid[j + 1, i] * (1 - u) + grid[j + 1, i + 1] * u) * v
        width, depth = np.diff(mesh.x)[i], np.diff(mesh.y)[j]
        left, top = mesh.x[i] + width * (u - 0.5 / split), mesh.y[j] + depth * (v - 0.5 / split)
        sizes = (np.repeat(size.ravel() / split, split**2) for size in (width, depth))
        row = np.repeat(mesh.owner[j, i].ravel(), split**2)
        return SolidCells(left.ravel(), top.ravel(), next(sizes), next(sizes), mean.ravel(), row)

    @cached_property
    def means(self) -> dict[str, float]:
        """The mean temperature of each named part, over what later rows leave of it."""
        cells = self.cells()
        area = np.bincount(cells.row, cells.area, len(self.boxes))
        heat = np.bincount(cells.row, cells.area * cells.temperature, len(self.boxes))
        return {name: float(heat[rows].sum() / area[rows].sum()) for name, rows in self._rows.items()}

    def mean(self, part: str) -> float:
        return self.means[self._named(part)]

    def hottest(self, part: str) -> float:
        j, i = np.nonzero(np.isin(self.mesh.owner, self._rows[self._named(part)]))
        return float(np.max([self.grid[j + down, i + across] for down in (0, 1) for across in (0, 1)]))

    def widths_below(self, theta: float, levels: Array) -> Array:
        """How much of the solid's width is cooler than `theta`, at each of these depths."""
        if np.isnan(self.grid).any():
            along = self.temperatures(self.mesh.x[None, :], levels[:, None])
        else:
            # A full rectangle needs no search for the solid side of each point.
            along = np.array([np.interp(levels, self.mesh.y, line, np.nan, np.nan) for line in self.grid.T]).T
        cool, hot = np.minimum(along[:, 1:], along[:, :-1]), np.maximum(along[:, 1:], along[:, :-1])
        share, crossed = (cool < theta).astype(float), (cool < theta) & (theta < hot)
        share[crossed] = (theta - cool[crossed]) / (hot[crossed] - cool[crossed])
        return np.asarray(share @ np.diff(self.mesh.x))

    def isotherm_depth(self, theta: float, start: Point, end: Point) -> float:
        """How far the solid is at `theta` or hotter, going from `start` towards `end`; each is (offset, top).

        It is 0 if `start` is cooler, and the whole length if nothing on the line is. Empty space counts as hot.
        """
        share = np.linspace(0, 1, 4001)
        along = self.temperatures(start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
        if np.isnan(along).all():
            raise OutOfRange(f"The line from {start} to {end} mm does not cross the section")
        length, cooler = float(np.hypot(end[0] - start[0], end[1] - start[1])), np.flatnonzero(along < theta)
        if not len(cooler):
            return length
        first = int(cooler[0])
        if first == 0 or np.isnan(along[first - 1]):
            return length * float(share[first])
        return length * float(np.interp(theta, along[[first, first - 1]], share[[first, first - 1]]))

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        names: dict[str, str] = {}
        rows: dict[str, list[int]] = {}
        for row in np.unique(self.mesh.owner[self.mesh.owner >= 0]):
            part = self.boxes[row].part
            rows.setdefault(names.setdefault(name_key(part), part), []).append(int(row))
        return rows

    def _named(self, part: str) -> str:
        for name in self._rows:
            if same_name(name, part):
                return name
        raise OutOfRange(f"The section has no solid part '{part}'. Its parts are: {', '.join(self._rows)}")
