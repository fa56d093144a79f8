"""The recorded shape of a residual section, and the notional char depth that (C.4) gives for it."""

from collections.abc import Sequence

import numpy as np

from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import OutlinePoint, TimberBeam
from exap.calculation.exhibits import Point
from exap.calculation.numbers import at_most, show
from exap.calculation.roots import root_between
from exap.calculation.steps import Quantity, Work
from exap.errors import InputError


def polygon(rows: Sequence[OutlinePoint], width: float, depth: float) -> tuple[Point, ...]:
    """The corners of one slice, checked to be a simple shape inside the original section."""
    outside = [
        row.problem(name, f"found {show(value, 'mm')}, outside the original {size} of {show(limit, 'mm')}. Correct it.")
        for row in rows
        for name, value, size, limit in (("across", row.across, "width", width), ("down", row.down, "depth", depth))
        if not at_most(value, limit)
    ]
    if outside:
        raise InputError(*outside)
    # A repeated point, such as the first given again to close the shape, adds nothing.
    rows = [row for row, after in zip(rows, (*rows[1:], rows[0]), strict=True) if _at(row) != _at(after)] or rows[:1]
    points = np.array([_at(row) for row in rows])
    start, along = points, np.roll(points, -1, axis=0) - points

    def side(ends: np.ndarray) -> np.ndarray:
        offset = ends[None] - start[:, None]
        return np.asarray(along[:, None, 0] * offset[..., 1] - along[:, None, 1] * offset[..., 0])

    straddles = side(start) * side(start + along) < -1e-6
    if len(crossings := np.argwhere(straddles & straddles.T)):
        raise rows[crossings[0][0]].error(
            "across", "the outline crosses itself after this point. List the points in order round the section."
        )
    corners = tuple(_at(row) for row in rows)
    if len(rows) < 3 or abs(_moments(corners)[0]) < 1:
        raise rows[0].error("across", "the outline encloses no area. Give at least three points round the section.")
    if len(set(corners)) < len(corners):
        again = next(row for index, row in enumerate(rows) if corners[index] in corners[:index])
        raise again.error("across", "the outline passes this point twice. Give each slice its own 'Station'.")
    return corners


def _at(row: OutlinePoint) -> Point:
    return row.across, row.down


def _moments(points: Sequence[Point]) -> tuple[float, float, float]:
    """Signed area, and its first and second moments about the top."""
    x, y = np.array(points).T
    x_next, y_next = np.roll(x, -1), np.roll(y, -1)
    cross = x * y_next - x_next * y
    return cross.sum() / 2, (cross * (y + y_next)).sum() / 6, (cross * (y**2 + y * y_next + y_next**2)).sum() / 12


def notional_depth(work: Work, test: TimberBeam, rows: Sequence[OutlinePoint], points: Sequence[Point]) -> float:
    """Steps 1 and 2 of C.2.2 for one slice."""
    b, h, n = *test.inside(), test.n
    area, first, second = _moments(points)
    centroid = first / area
    inertia = abs(second - area * centroid**2)
    fibre = max(abs(y - centroid) for _, y in points)
    slice_ = f" at {rows[0].station}" if rows[0].station else ""
    modulus = work.record(
        "integration",
        f"Modulus of the recorded residual section{slice_}",
        eq.residual_modulus.clause,
        Quantity("W_r", inertia / fibre, "mm³"),
        f"Second moment of area over the distance to the extreme fibre, for the {len(points)} points from "
        f"{rows[0].cite('across')}",
        (Quantity("I_r", inertia, "mm⁴"), Quantity("z", fibre, "mm")),
    )
    if modulus >= eq.residual_modulus(b, h, n, 1):
        raise rows[0].error("across", "the outline shows less than 1 mm of char. Give the char line, not the surface.")
    depth = work.record(
        "solution",
        f"Notional char depth{slice_}",
        eq.residual_modulus.clause,
        Quantity(
            "d_char,n", root_between(lambda d: eq.residual_modulus(b, h, n, d) - modulus, 0, min(b / 2, h / n)), "mm"
        ),
        "The depth that leaves a rectangle with the same modulus",
    )
    work.apply(eq.residual_modulus, b, h, n, depth)
    return depth
