"""The rows of the Section sheet as rectangles that do not overlap. A later row overlays an earlier one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from exap.calculation.names import same_name
from exap.sections.parts import Part

# Edges are rounded to a millionth of a millimetre, so that 0.1 + 0.2 meets 0.3 and leaves no sliver.
_PLACES = 6


@dataclass(frozen=True)
class Piece:
    """What is left showing of a row, or one of several such rectangles. In mm, x to the right and y down."""

    part: Part
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def depth(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return self.width * self.depth

    def overlaps(self, other: "Piece") -> bool:
        """Whether the two share some area."""
        return min(self._shared(other)) > 0

    def touches(self, other: "Piece") -> bool:
        """Whether the two overlap or share a length of edge."""
        shared = self._shared(other)
        return min(shared) >= 0 and max(shared) > 0

    def without(self, other: "Piece") -> Iterator["Piece"]:
        """Up to four rectangles: above, left of, right of and below `other`."""
        if not self.overlaps(other):
            yield self
            return
        top, bottom = max(self.top, other.top), min(self.bottom, other.bottom)
        around = (
            Piece(self.part, self.left, self.top, self.right, top),
            Piece(self.part, self.left, top, other.left, bottom),
            Piece(self.part, other.right, top, self.right, bottom),
            Piece(self.part, self.left, bottom, self.right, self.bottom),
        )
        yield from (piece for piece in around if piece.width > 0 and piece.depth > 0)

    def _shared(self, other: "Piece") -> tuple[float, float]:
        return (
            min(self.right, other.right) - max(self.left, other.left),
            min(self.bottom, other.bottom) - max(self.top, other.top),
        )


def whole(part: Part) -> Piece:
    """The rectangle of a row before anything overlays it."""
    edges = (part.offset - part.width / 2, part.top, part.offset + part.width / 2, part.top + part.depth)
    return Piece(part, *(round(edge, _PLACES) for edge in edges))


def rows_of(parts: Iterable[Part], beam: str) -> tuple[Part, ...]:
    """The rows that name this beam, and those that name none, in the sheet's order."""
    return tuple(part for part in parts if not part.beam or same_name(part.beam, beam))


def overlay(parts: Iterable[Part]) -> tuple[Piece, ...]:
    """Disjoint rectangles, in the order of their rows. Voids are kept, and a row that is wholly covered has none."""
    pieces: list[Piece] = []
    for part in parts:
        new = whole(part)
        pieces = [*(rest for piece in pieces for rest in piece.without(new)), new]
    return tuple(pieces)
