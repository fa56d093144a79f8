"""A beam's supports and loads, and its mesh. Inside this package forces are in N and lengths in mm."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil

import numpy as np

from exap.calculation.units import Array

SIMPLE, FIXED, CONTINUOUS, CANTILEVER = "simply supported", "fixed", "continuous", "cantilever"
SUPPORTS = {
    SIMPLE: ("simple", "simple supports", "pinned", "ss"),
    CONTINUOUS: (),
    FIXED: ("fixed ends", "encastre", "built in", "restrained"),
    CANTILEVER: (),
}
_ELEMENTS = 12  # In a span with no hinge at a point.
_SHORTEST, _GROWTH = 1 / 200, 2.5


@dataclass(frozen=True)
class Span:
    """`length` and the positions of the `points` are in m, loads in kN and kN/m, and `spring` in kN/mm.

    A cantilever is held at the left. A continuous span is one of two that are loaded alike, so its right end does not
    turn. The left end is held against sliding, and the spring acts at the right.
    """

    length: float
    support: str = SIMPLE
    line: float = 0.0
    points: tuple[tuple[float, float], ...] = ()  # Each is a position and a force.
    spring: float = 0.0

    @property
    def clamped(self) -> tuple[bool, bool]:
        return self.support in (FIXED, CANTILEVER), self.support in (FIXED, CONTINUOUS)

    def times(self, factor: float) -> "Span":
        return replace(self, line=self.line * factor, points=tuple((a, P * factor) for a, P in self.points))

    def elastic(self) -> tuple[float, float]:
        """The greatest moment (kNm) and shear (kN) in a cold, prismatic beam with no axial restraint."""
        sagging, hogging, shear = self.forces()
        return max(sagging, hogging), shear

    def forces(self) -> tuple[float, float, float]:
        """As `elastic`, with the sagging and the hogging moment apart."""
        L, w = self.length, self.line
        x = np.unique([*np.linspace(0, L, 401), *(a for a, _ in self.points)])
        total, about_left = w * L + sum(P for _, P in self.points), w * L**2 / 2 + sum(a * P for a, P in self.points)
        left = w * L**2 / 12 + sum(P * a * (L - a) ** 2 / L**2 for a, P in self.points)
        right = w * L**2 / 12 + sum(P * a**2 * (L - a) / L**2 for a, P in self.points)
        ends = {SIMPLE: (0, 0), FIXED: (left, right), CONTINUOUS: (0, right + left / 2), CANTILEVER: (about_left, 0)}
        left, right = ends[self.support]
        reaction = total - (about_left + right - left) / L
        moments = reaction * x - left - w * x**2 / 2 - sum(P * np.maximum(x - a, 0) for a, P in self.points)
        return max(float(moments.max()), 0), max(left, right), max(reaction, total - reaction)

    def with_moment(self, moment: float) -> "Span":
        """The same pattern of load, with this greatest elastic moment."""
        return self.times(moment / self.elastic()[0])


def nodes(span: Span, fineness: int) -> Array:
    """Positions in mm. Elements are short at a clamped end or a point load, where a hinge forms at the very point."""
    L = span.length
    peaks = {round(a, 6) for a, _ in span.points} | {
        end for end, held in zip((0, L), span.clamped, strict=True) if held
    }
    found = [0.0]
    for start, end in pairwise(sorted({0, L, *(peak for peak in peaks if _SHORTEST * L < peak < L - _SHORTEST * L)})):
        graded: tuple[list[float], list[float]] = [start], [end]
        for side, sign in zip(graded, (1, -1), strict=True):
            size = _SHORTEST * L
            while (
                side[0] in peaks and size < L / _ELEMENTS and abs(side[-1] - side[0]) + 1.5 * size < (end - start) / 2
            ):
                side.append(side[-1] + sign * size)
                size *= _GROWTH
        low, high = graded[0][-1], graded[1][-1]
        middle = np.linspace(low, high, ceil(_ELEMENTS * (high - low) / L - 1e-9) + 1)
        found += [*graded[0][1:], *middle[1:], *graded[1][-2::-1]]
    return 1000 * np.interp(np.arange((len(found) - 1) * fineness + 1) / fineness, range(len(found)), found)
