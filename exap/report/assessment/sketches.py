"""The drawings of the tested and the assessed beams."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import shown
from exap.assessment.core.description import Description
from exap.calculation.exhibits import BeamSketch, End, Shape, Sketches
from exap.calculation.numbers import show
from exap.calculation.remedies import listed

_ENDS: dict[str | None, tuple[End, End]] = {
    "continuous": ("continuous", "continuous"),
    "fixed": ("fixed", "fixed"),
    "cantilever": ("fixed", "free"),
}
# A distribution in words, and the places of its loads where it fixes them.
_PATTERNS = {
    "uniform": ("uniform load", ()),
    "central point load": ("central point load", (1 / 2,)),
    "third points": ("loads at the third points", (1 / 3, 2 / 3)),
    "quarter points": ("loads at the quarter points", (1 / 4, 3 / 4)),
    "other": ("", ()),
}
_MOST_IN_A_FIGURE = 12
_WIDEST = 2.0  # Of the depth. A wider slab is cut short, or the beam under it would be too small to see.


def loading(beam: Beam) -> str:
    """The loads in a few words, or their pattern. Empty if neither is stated."""
    if not beam.has_loads:
        return _PATTERNS.get(beam.load_distribution or "other", (beam.load_distribution or "", ()))[0]
    loads, places = beam.point_loads or (), beam.load_positions or ()
    parts = []
    if loads:
        each = f"{len(places)} × " if len(loads) < len(places) else ""
        parts.append(f"{each}{listed([show(load) for load in loads])} kN at {listed([show(at) for at in places])} m")
    if beam.line_load:
        parts.append(shown(beam, "line_load"))
    floor = [f"{shown(beam, 'permanent_load')} permanent"] if beam.permanent_load else []
    if beam.imposed_load:
        floor.append(f"{shown(beam, 'combination_factor')} × {shown(beam, 'imposed_load')} imposed")
    if floor:
        parts.append(f"{listed(floor)} on {shown(beam, 'spacing')} of floor")
    return ", ".join(parts)


def sketches(kind: str, beams: Sequence[tuple[Beam, Description]]) -> Iterator[Sketches]:
    """`kind` is "tested" or "assessed". A beam with neither a section nor a span has nothing to draw."""
    drawn = [_sketch(beam, described) for beam, described in beams if described.outline or beam.span]
    for start in range(0, len(drawn), _MOST_IN_A_FIGURE):
        group = drawn[start : start + _MOST_IN_A_FIGURE]
        cut = [replace(item, outline=_cut_short(item.outline)) for item in group]
        caption = f"The {kind} beam{'s' * (len(group) > 1)}"
        caption += ", with the sections to one scale" * (sum(bool(item.outline) for item in group) > 1)
        yield Sketches(caption + ". A wide slab is cut short" * (cut != group), tuple(cut))


def _sketch(beam: Beam, described: Description) -> BeamSketch:
    if beam.has_loads:
        places = tuple(min(at / beam.span, 1) for at in beam.load_positions or () if beam.span)
        uniform = any((beam.line_load, beam.permanent_load, beam.imposed_load))
    else:
        places = _PATTERNS.get(beam.load_distribution or "", ("", ()))[1]
        uniform = beam.load_distribution == "uniform"
    moment = f"moment {shown(beam, 'applied_moment')}" if beam.applied_moment and not beam.has_loads else ""
    load = ", ".join(filter(None, (loading(beam), moment))) or "no load stated" * (not beam.loaded)
    layer = f"{shown(beam, 'protection_thickness')} protection" if beam.protected and beam.protection_thickness else ""
    layer = layer or ("protected" if described.protection else "")
    what = ", ".join(filter(None, (described.section * (described.section != beam.name), layer)))
    title = f"{beam.name}: {what}" if what else beam.name
    span = shown(beam, "span") or "span not stated"
    span += "" if beam.support else ", supports assumed"
    return BeamSketch(
        title, described.outline, _ENDS.get(beam.support, ("pinned", "pinned")), uniform, places, load, span
    )


def _cut_short(outline: tuple[Shape, ...]) -> tuple[Shape, ...]:
    depths = [y for shape in outline for _, y in shape.points]
    steel = [abs(x) for shape in outline if shape.fill == "steel" for x, _ in shape.points]
    if not (steel and any(shape.fill == "concrete" for shape in outline)):
        return outline
    reach = max(_WIDEST * (max(depths) - min(depths)) / 2, 1.3 * max(steel))
    return tuple(
        replace(shape, points=tuple((min(max(x, -reach), reach), y) for x, y in shape.points)) for shape in outline
    )
