"""A mesh as a thermal network: a finite volume round each node, links between nodes, and surfaces. SI units."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exap.calculation.units import Array
from exap.materials.thermal import ThermalMaterial
from exap.thermal.conduction.layout import AMBIENT, FIRE, FIRST_VOID, INSULATED, Integers
from exap.thermal.conduction.mesh import Mesh

# Properties are tabulated at every kelvin of this range.
TABLE_BOTTOM, TABLE_TOP = -100, 2100
ROWS = TABLE_TOP - TABLE_BOTTOM
SIGMA, ZERO = 5.67e-8, 273.0
AMBIENT_TRANSFER = 9.0  # W/m²K, radiation included: EN 1991-1-2 3.1(5).
VOID_CONVECTION = 10.0  # W/m²K, between each wall and the air in a closed void.


@dataclass(frozen=True, eq=False)
class PropertyTables:
    """A row of each table per material, a column per kelvin. `heat` is enthalpy in J/m³ at the column's start."""

    conductivity: Array
    capacity: Array
    heat: Array
    cooling: Array
    changes: Array  # 1 for a material that heat changes for good.
    emissivity: Array


def tabulate(materials: Sequence[ThermalMaterial]) -> PropertyTables:
    theta = np.linspace(TABLE_BOTTOM + 0.5, TABLE_TOP - 0.5, ROWS)
    within = np.linspace(TABLE_BOTTOM + 0.125, TABLE_TOP - 0.125, 4 * ROWS)
    capacity = np.array([m.values(m.capacity, within).reshape(ROWS, -1).mean(axis=1) for m in materials])
    return PropertyTables(
        np.array([m.values(m.conductivity, theta) for m in materials]),
        capacity,
        np.cumsum(capacity, axis=1) - capacity,
        np.array([m.values(m.cooling_capacity or m.capacity, theta) for m in materials]),
        np.array([float(m.cooling_capacity is not None) for m in materials]),
        np.array([m.emissivity for m in materials]),
    )


class Network:
    """Everything about a mesh that does not change with time. Quantities are per metre of beam."""

    def __init__(self, mesh: Mesh, properties: PropertyTables) -> None:
        self.size = mesh.unknowns
        self._properties = properties
        self._add_volumes(mesh)
        self._add_links_and_surfaces(mesh)

    def _add_volumes(self, mesh: Mesh) -> None:
        material, index = mesh.fill[1:-1, 1:-1], mesh.index
        solid = material >= 0
        quarter = np.outer(np.diff(mesh.y), np.diff(mesh.x))[solid] / 4e6
        volume = np.zeros((self.size, len(self._properties.emissivity)))
        for corner in (index[1:, 1:], index[1:, :-1], index[:-1, 1:], index[:-1, :-1]):
            np.add.at(volume, (corner[solid], material[solid]), quarter)
        # A share is the part of one node's volume that is of one material. Each node's first share comes first.
        node, held = np.nonzero(volume)
        order = np.argsort(np.diff(node, prepend=-1) == 0, kind="stable")
        self._node, held = node[order], held[order]
        self._volume, self._table = volume[self._node, held], held * ROWS
        self._changes = self._properties.changes[held] > 0

    def _add_links_and_surfaces(self, mesh: Mesh) -> None:
        links, surfaces = [], []
        for fill, index, along, across in (
            (mesh.fill, mesh.index, mesh.x, mesh.y),
            (mesh.fill.T, mesh.index.T, mesh.y, mesh.x),
        ):
            length = np.broadcast_to(np.diff(along), index[:, 1:].shape)
            breadth = np.pad(np.diff(across), 1)[:, None] / 2
            a, b = np.minimum(index[:, :-1], index[:, 1:]), np.maximum(index[:, :-1], index[:, 1:])
            above, below = fill[:-1, 1:-1], fill[1:, 1:-1]
            for own, other, half in ((above, below, breadth[:-1]), (below, above, breadth[1:])):
                solid = own >= 0
                links.append(np.array([a[solid], b[solid], own[solid], (half / length)[solid]]))
                face = solid & (other < 0) & (other != INSULATED)
                surfaces += [np.array([end[face], other[face], own[face], length[face] / 2e3]) for end in (a, b)]

        (self.a, self.b, material), self._shape = _merge(np.hstack(links))
        self._link_table, self._link_changes = material * ROWS, self._properties.changes[material] > 0
        self.bandwidth = int((self.b - self.a).max())

        (node, faced, material), area = _merge(np.hstack(surfaces))
        emissivity = self._properties.emissivity[material]
        fire, air, wall = faced == FIRE, faced == AMBIENT, faced <= FIRST_VOID
        self.fire_nodes, which = np.unique(node[fire], return_inverse=True)
        self.fire_area = np.bincount(which, area[fire])
        self.fire_radiation = np.bincount(which, SIGMA * (emissivity * area)[fire])
        self.loss = np.bincount(node[air], AMBIENT_TRANSFER * area[air], self.size)
        self.wall_nodes, self.wall_void, self._wall_area = node[wall], FIRST_VOID - faced[wall], area[wall]
        # Two such walls in series exchange what parallel plates do, which is the most that two surfaces can.
        self._wall_radiation = SIGMA * (2 * emissivity / (2 - emissivity))[wall]
        self.voids = int(self.wall_void.max(initial=-1)) + 1

    def stored(self, theta: Array, peak: Array | None) -> tuple[Array, Array]:
        """Each node's enthalpy, and its slope. `peak` is the highest temperature before now, if any may be cooling."""
        tables = self._properties
        now = theta.take(self._node)
        highest = now if peak is None else np.where(self._changes, np.maximum(now, peak.take(self._node)), now)
        position = highest - TABLE_BOTTOM
        column = position.astype(np.intp)
        place = column + self._table
        capacity = tables.capacity.take(place)
        heat = tables.heat.take(place) + capacity * (position - column)
        if peak is not None:
            capacity = np.where(now < highest, tables.cooling.take(place), capacity)
            heat -= capacity * (highest - now)
        return self._by_node(heat * self._volume), self._by_node(capacity * self._volume)

    def _by_node(self, shares: Array) -> Array:
        if len(shares) > self.size:
            np.add.at(shares, self._node[self.size :], shares[self.size :].copy())
        return shares[: self.size]

    def conductances(self, at_a: Array, at_b: Array, peak: Array | None) -> Array:
        """Of each link, from the temperatures at its two ends."""
        total = at_a + at_b
        if peak is not None:
            total = np.where(self._link_changes, np.maximum(total, peak.take(self.a) + peak.take(self.b)), total)
        place = (total * 0.5 - TABLE_BOTTOM).astype(np.intp) + self._link_table
        return np.asarray(self._shape * self._properties.conductivity.take(place))

    def wall_conductances(self, theta: Array, voids: Array) -> Array:
        """Between each piece of a closed void's wall and that void."""
        wall, air = theta[self.wall_nodes] + ZERO, voids[self.wall_void] + ZERO
        radiation = self._wall_radiation * (wall**2 + air**2) * (wall + air)
        return np.asarray(self._wall_area * (VOID_CONVECTION + radiation))


def _merge(items: Array) -> tuple[Integers, Array]:
    """Add up the last row over the columns whose other rows agree."""
    keys = items[:-1].astype(np.intp)
    shifted = keys - keys.min(axis=1, keepdims=True)
    flat = np.ravel_multi_index(tuple(shifted), tuple(shifted.max(axis=1) + 1))
    _, first, which = np.unique(flat, return_index=True, return_inverse=True)
    return np.ascontiguousarray(keys[:, first]), np.bincount(which, items[-1]).astype(float)
