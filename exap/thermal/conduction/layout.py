"""A section as blocks on a grid, and what lies against each of its surfaces: fire, air, a cut or a closed void."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from exap.calculation.units import Array

Integers: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# What a block holds, if not a material (0, 1, ...). The closed voids are FIRST_VOID, FIRST_VOID - 1, ...
FIRE, AMBIENT, INSULATED, FIRST_VOID = -1, -2, -3, -4
PLACES = 3  # Edges that agree to a micrometre are one edge.
_SIDES = (("left", 0), ("right", -1))


@dataclass(frozen=True)
class SolidBlock:
    """A rectangle in mm, y down. `material` is an index, or None for a void. `slab` marks a piece cut from a floor."""

    left: float
    right: float
    top: float
    bottom: float
    material: int | None
    part: str = ""
    slab: bool = False


@dataclass(frozen=True)
class HeatedFaces:
    """The faces in the fire, whether the others lose heat, and whether the section goes on past its two sides."""

    faces: frozenset[str]
    ambient: bool = False
    continuous: bool = False


@dataclass(frozen=True, eq=False)
class BlockLayout:
    """`fill[row, column]` has a ring of surroundings round the blocks between the lines `x` and `y`.

    `owner` has no ring; it gives each block's box, or -1. `mirrored` is symmetry in y, then in x.
    """

    x: Array
    y: Array
    fill: Integers
    owner: Integers
    boxes: tuple[SolidBlock, ...]
    mirrored: tuple[bool, bool]
    cut: tuple[str, ...]  # The slabs whose edges are spared, on a side that is in the fire.

    @property
    def voids(self) -> int:
        return max(FIRST_VOID + 1 - int(self.fill.min()), 0)

    def surfaces(self) -> Iterator[tuple[int, float, float, float, float]]:
        """Each piece of surface: what it faces, then its left, right, top and bottom."""
        fill, x, y = self.fill, self.x, self.y
        for row, line in np.argwhere((fill[1:-1, :-1] < 0) != (fill[1:-1, 1:] < 0)):
            yield int(fill[row + 1, line : line + 2].min()), x[line], x[line], y[row], y[row + 1]
        for line, column in np.argwhere((fill[:-1, 1:-1] < 0) != (fill[1:, 1:-1] < 0)):
            yield int(fill[line : line + 2, column + 1].min()), x[column], x[column + 1], y[line], y[line]

    def length_facing(self, what: int) -> float:
        return float(sum(x1 - x0 + y1 - y0 for faced, x0, x1, y0, y1 in self.surfaces() if faced == what))


def lay_out(boxes: Sequence[SolidBlock], exposure: HeatedFaces) -> BlockLayout:
    """Later boxes lie over earlier ones. At least one must be left solid."""
    solid = [box for box in boxes if box.material is not None]
    x = _lines([edge for box in boxes for edge in (box.left, box.right)], [(b.left, b.right) for b in solid])
    y = _lines([edge for box in boxes for edge in (box.top, box.bottom)], [(b.top, b.bottom) for b in solid])
    # With every line and its mirror image, symmetry is a comparison of blocks.
    wide_x, wide_y = _with_mirror(x), _with_mirror(y)
    fill, _ = _fill(boxes, wide_x, wide_y, exposure)
    kinds = np.maximum(fill, FIRST_VOID)
    mirrored = bool((kinds == kinds[::-1]).all()), bool((kinds == kinds[:, ::-1]).all())
    x, y = wide_x if mirrored[1] else x, wide_y if mirrored[0] else y
    fill, owner = _fill(boxes, x, y, exposure)
    ends = [owner[fill[1:-1, column] != FIRE, column] for face, column in _SIDES if face in exposure.faces]
    cut = dict.fromkeys(boxes[box].part for end in ends for box in end if box >= 0 and boxes[box].slab)
    return BlockLayout(x, y, fill, owner, tuple(boxes), mirrored, tuple(cut))


def _lines(edges: list[float], solid: list[tuple[float, float]]) -> Array:
    return np.unique(np.clip(edges, np.min(solid), np.max(solid)).round(PLACES))


def _with_mirror(lines: Array) -> Array:
    middle = (lines[0] + lines[-1]) / 2
    half = np.unique(np.abs(np.append(lines, middle) - middle).round(PLACES + 1))
    return np.concatenate([middle - half[:0:-1], middle + half])


def _fill(boxes: Sequence[SolidBlock], x: Array, y: Array, exposure: HeatedFaces) -> tuple[Integers, Integers]:
    across, down = (x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2
    owner = np.full((len(down), len(across)), -1, dtype=np.intp)
    for number, box in enumerate(boxes):
        owner[np.outer((down > box.top) & (down < box.bottom), (across > box.left) & (across < box.right))] = number
    material = np.array([-1 if box.material is None else box.material for box in boxes] + [-1])[owner]
    slab = np.array([box.slab for box in boxes] + [False])[owner]

    unexposed = AMBIENT if exposure.ambient else INSULATED
    fill = np.pad(material, 1, constant_values=INSULATED)
    fill[0, 1:-1] = FIRE if "top" in exposure.faces else unexposed
    fill[-1, 1:-1] = FIRE if "bottom" in exposure.faces else unexposed
    for face, column in _SIDES:
        side = fill[1:-1, column]
        side[:] = FIRE if face in exposure.faces else INSULATED if exposure.continuous else unexposed
        cut = np.flatnonzero(slab[:, column])
        # A slab with something below it is cut from a floor. On its own, it is the member, with real sides.
        if face in exposure.faces and "top" not in exposure.faces and len(cut) and cut[-1] + 1 < len(side):
            side[: cut[0]] = unexposed
            side[cut] = INSULATED

    void, inner = FIRST_VOID, fill[1:-1, 1:-1]
    for space in _spaces(material < 0):
        touches = [fill[0, 1:-1][space[0]], fill[-1, 1:-1][space[-1]]]
        touches += [fill[1:-1, 0][space[:, 0]], fill[1:-1, -1][space[:, -1]]]
        beyond = np.concatenate(touches)
        corner = (len(touches[0]) or len(touches[1])) and (len(touches[2]) or len(touches[3]))
        if FIRE in beyond:
            inner[space] = FIRE
        elif (owner[space] < 0).all() and (corner or AMBIENT in beyond):
            inner[space] = unexposed
        else:
            # Also where only an insulated face closes it: heat must still cross the gap inside a box.
            inner[space] = void
            void -= 1
    return fill, np.where(material < 0, -1, owner)


def _spaces(empty: Mask) -> Iterator[Mask]:
    """Each set of empty blocks that are joined edge to edge."""
    left = empty.copy()
    while left.any():
        space = np.zeros_like(left)
        space.flat[left.argmax()] = True
        count = 0
        while count < (count := int(space.sum())):
            space[1:] |= space[:-1] & left[1:]
            space[:-1] |= space[1:] & left[:-1]
            space[:, 1:] |= space[:, :-1] & left[:, 1:]
            space[:, :-1] |= space[:, 1:] & left[:, :-1]
        left &= ~space
        yield space
