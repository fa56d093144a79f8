"""The beam as finite elements, and its equilibrium at one set of temperatures.

Each element has a cubic deflection, a quadratic axial movement and two sections of fibres. The strain at the axis is
u′ + w′²/2, so a restrained beam can bow, and can hang like a cable. The supports stay where they are, as in a furnace.
"""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from exap.calculation.units import Array
from exap.mechanics.fibres import Fibres
from exap.mechanics.span import CANTILEVER, Span, nodes
from exap.mechanics.stresses import HotFibres, PlasticState

_PLACES = np.array([0.5 - 0.5 / sqrt(3), 0.5 + 0.5 / sqrt(3)])
# A node has u, w and a rotation, and the axial movement in the middle of its element follows them.
_U, _W, _TURN, _PER_NODE, _SIZE = 0, 1, 2, 4, 7
_BENDING = np.array([1, 2, 5, 6])
_SLOPES = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_MOST_ITERATIONS, _TOLERANCE = 40, 1e-5
_SHIFTS = (0, *np.geomspace(1e-10, 1, 11))


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`moved` has every degree of freedom. `axial` (N, tension positive) and `moments` (Nmm) are at the sections."""

    moved: Array
    plastic: PlasticState
    axial: Array
    moments: Array


class RanAway(Exception):
    """The load drove the beam beyond any equilibrium."""


class BeamElements:
    def __init__(self, fibres: Fibres, span: Span, fineness: int = 1) -> None:
        self.fibres, self.x = fibres, nodes(span, fineness)
        l = self.lengths = np.diff(self.x)
        count = self.count = _PER_NODE * len(l) + 3
        self.index = _PER_NODE * np.arange(len(l))[:, None] + np.arange(_SIZE)
        z = fibres.level - fibres.axis
        self.arms, self.weights = z, np.column_stack([fibres.area, fibres.area * z, fibres.area * z**2])

        scale = np.column_stack([1 / l, np.ones_like(l)] * 2)
        self.stretch, self.bend = np.zeros((2, len(l), 2, _SIZE))
        self.stretch[..., [0, 3, 4]] = np.column_stack([[-1, -1], 4 - 8 * _PLACES, [1, 1]]) / l[:, None, None]
        curvature = np.column_stack([6 - 12 * _PLACES, 4 - 6 * _PLACES, 12 * _PLACES - 6, 2 - 6 * _PLACES])
        self.bend[..., _BENDING] = curvature * (scale / l[:, None])[:, None, :]
        # The mean of w′² over an element, which does not lock as its value at the sections would.
        self.slopes = np.zeros((len(l), _SIZE, _SIZE))
        self.slopes[:, _BENDING[:, None], _BENDING] = _SLOPES * scale[:, :, None] * scale[:, None, :]

        rows, columns = np.tril_indices(_SIZE)
        self.lower, self.band = (rows, columns), ((rows - columns) * count + self.index[:, columns]).ravel()
        self.load, self.slide = self._loads(span), count - 3
        held = [_U, _W, *([count - 2] if span.support != CANTILEVER else [])]
        held += [turn for turn, clamped in zip((_TURN, count - 1), span.clamped, strict=True) if clamped]
        self.spring = 1000 * span.spring if np.isfinite(span.spring) else 0.0
        self.free = np.ones(count)
        self.free[held + ([] if np.isfinite(span.spring) else [self.slide])] = 0
        self.kept = (self.free[self.index][:, rows] * self.free[self.index][:, columns]).ravel()
        force = max(self.load[_W::_PER_NODE].sum(), 1e-3 * float(fibres.area @ fibres.strength))
        self.allowed = np.full(count, _TOLERANCE * force)
        self.allowed[_TURN::_PER_NODE] *= fibres.depth

    def _loads(self, span: Span) -> Array:
        l, shares = self.lengths, np.zeros(self.index.shape)
        shares[:, _BENDING] = span.line * np.column_stack([l / 2, l**2 / 12, l / 2, -(l**2) / 12])
        for position, force in span.points:
            e = int(np.clip(np.searchsorted(self.x, 1000 * position) - 1, 0, len(l) - 1))
            s = (1000 * position - self.x[e]) / l[e]
            shape = [1 - 3 * s**2 + 2 * s**3, l[e] * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, l[e] * s**2 * (s - 1)]
            shares[e, _BENDING] += 1000 * force * np.array(shape)
        return np.bincount(self.index.ravel(), shares.ravel(), self.count).astype(float)

    def unloaded(self) -> Equilibrium:
        none = np.zeros((len(self.lengths), 2, len(self.arms)))
        return Equilibrium(np.zeros(self.count), PlasticState(none, none), none[..., 0], none[..., 0])

    def expanded(self, strain: float) -> Array:
        """The straight beam, longer by this strain."""
        moved = np.zeros(self.count)
        moved[_U::_PER_NODE] = strain * self.x
        return moved

    def deflection(self, moved: Array) -> float:
        """The one furthest from zero, at a node or in the middle of an element. Down is positive."""
        w, turn = moved[_W::_PER_NODE], moved[_TURN::_PER_NODE]
        found = np.concatenate([w, (w[:-1] + w[1:]) / 2 + self.lengths * (turn[:-1] - turn[1:]) / 8])
        return float(found[np.abs(found).argmax()])

    def _state(self, moved: Array, hot: HotFibres, past: PlasticState, load: Array) -> tuple[Equilibrium, Array, Array]:
        """The state, the forces that are out of balance, and the lower band of the stiffness matrix."""
        own = moved[self.index]
        sloped = np.einsum("eij,ej->ei", self.slopes, own)
        stretch = self.stretch + sloped[:, None, :]
        axial = np.einsum("egi,ei->eg", self.stretch + sloped[:, None, :] / 2, own)
        curvature = np.einsum("egi,ei->eg", self.bend, own)
        stress, modulus, plastic = hot.respond(axial[..., None] + curvature[..., None] * self.arms, past)
        forces, stiffness = stress @ self.weights[:, :2], modulus @ self.weights
        N, M, half = forces[..., :1], forces[..., 1:], self.lengths / 2
        inner = half[:, None] * (stretch * N + self.bend * M).sum(axis=1)
        by_stretch = stiffness[..., :1] * stretch + stiffness[..., 1:2] * self.bend
        by_bend = stiffness[..., 1:2] * stretch + stiffness[..., 2:] * self.bend
        matrix = stretch.transpose(0, 2, 1) @ by_stretch + self.bend.transpose(0, 2, 1) @ by_bend
        matrix = half[:, None, None] * (matrix + N.sum(axis=1)[..., None] * self.slopes)
        lower = matrix[:, self.lower[0], self.lower[1]].ravel() * self.kept
        band = np.asarray(np.bincount(self.band, lower, _SIZE * self.count), dtype=float).reshape(_SIZE, self.count)
        band[0] += 1 - self.free
        band[0, self.slide] += self.spring
        residual = load - np.bincount(self.index.ravel(), inner.ravel(), self.count)
        residual[self.slide] -= self.spring * moved[self.slide]
        return Equilibrium(moved, plastic, N[..., 0], M[..., 0]), residual * self.free, band

    def balance(
        self, guess: Array, hot: HotFibres, past: PlasticState, share: float, reach: float
    ) -> Equilibrium | None:
        """Newton's method under a `share` of the load. None if it does not converge; `RanAway` beyond `reach` mm."""
        load = share * self.load
        state, residual, band = self._state(guess, hot, past, load)
        for _ in range(_MOST_ITERATIONS):
            if (np.abs(residual) <= self.allowed).all():
                return state
            step = _downhill(band, residual)
            if step is None:
                return None
            step *= min(1, reach / 4 / max(np.abs(step[_W::_PER_NODE]).max(), 1e-12))
            start, slope, low, high, length = state.moved, residual @ step, 0.0, 1.0, 1.0
            # Shorten a step that overshoots the least energy along it.
            for _ in range(12):
                state, residual, band = self._state(start + length * step, hot, past, load)
                left = residual @ step
                if abs(left) <= 0.6 * slope or (left > 0 and length == 1):
                    break
                low, high = (length, high) if left > 0 else (low, length)
                length = (low + high) / 2 if low else high / 4
            if abs(self.deflection(state.moved)) > reach:
                raise RanAway
        return None


def _downhill(band: Array, residual: Array) -> Array | None:
    """Where the beam is unstable its stiffness is raised, so that the step still leads to a stable shape."""
    from scipy.linalg.lapack import dpbsv

    diagonal = np.abs(band[0])
    for shift in _SHIFTS if np.isfinite(band).all() else ():
        shifted = band.copy()
        shifted[0] += shift * diagonal
        _, step, failed = dpbsv(shifted, residual, lower=1)
        if not failed:
            return np.asarray(step, dtype=float)
    return None
