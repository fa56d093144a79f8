"""A beam in words and in outline, for the report. Each beam type has a `describe` that makes one."""

from collections.abc import Iterable
from dataclasses import dataclass

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import shown
from exap.assessment.core.plain_text import recorded
from exap.calculation.exhibits import Fill, Shape, rectangle
from exap.calculation.numbers import show

_ENCASEMENTS = {"contour": ", following the profile", "box": ", boxed"}


@dataclass(frozen=True)
class Description:
    """A text is empty where nothing is known.

    `section` is such as "IPE 400" or "200 × 400 mm", `material` is the grade or class, and `strength` is what a
    utilisation or a resistance is based on. `details` are further rows for the field of application, and `said` names
    the fields that the texts already cover. For a test, `specimen` has what other sheets state of it, and `derived`
    what was worked out. `outline` is the cross-section in mm, with its protection.
    """

    section: str = ""
    material: str = ""
    protection: str = ""
    strength: str = ""
    details: tuple[tuple[str, str], ...] = ()
    said: tuple[str, ...] = ()
    specimen: tuple[tuple[str, str], ...] = ()
    derived: tuple[tuple[str, str], ...] = ()
    outline: tuple[Shape, ...] = ()


def protection_of(beam: Beam, encasement: str | None = None) -> str:
    """Such as "20 mm of Board X". Empty for a bare beam."""
    if not beam.protected:
        return ""
    product = beam.protection if beam.protection and recorded(beam.protection) else "the tested protection"
    product += _ENCASEMENTS.get(encasement or "", "")
    return f"{show(beam.protection_thickness, 'mm')} of {product}" if beam.protection_thickness else product


def stated_rows(beam: Beam, names: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """The label and value of each of these fields that is stated."""
    return tuple((beam.label(name), text) for name in names if (text := shown(beam, name)))


def size_of(width: float | None, depth: float | None) -> str:
    return f"{show(width)} × {show(depth, 'mm')}" if width and depth else ""


def covered(
    shapes: Iterable[Shape], thickness: float | None, faces: int | None, fill: Fill = "protection"
) -> list[Shape]:
    """A layer round each rectangle, to be drawn behind it. The top of the section is bare unless it is heated."""
    boxes = [(*shape.points[0], *shape.points[2]) for shape in shapes]
    if not (thickness and boxes):
        return []
    highest, lowest = min(box[1] for box in boxes), max(box[3] for box in boxes)
    limit, side = (lowest, 0.0) if faces == 1 else (highest - thickness * (faces == 4), thickness)
    layers = []
    for left, top, right, bottom in boxes:
        start = max(top - thickness, limit)
        if start < bottom + thickness:
            layers.append(rectangle(left - side, start, right - left + 2 * side, bottom + thickness - start, fill))
    return layers
