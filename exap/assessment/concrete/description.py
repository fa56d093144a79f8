"""A concrete beam in words and in outline."""

from collections import Counter
from math import pi, sqrt

from exap.assessment.concrete.bars import rows_for, with_bars
from exap.assessment.concrete.inputs import BarRow, ConcreteBeam
from exap.assessment.core.case import Case
from exap.assessment.core.description import Description, covered, protection_of, size_of, stated_rows
from exap.calculation.exhibits import Shape, rectangle
from exap.calculation.numbers import show

_DETAILS = ("web_width", "side_axis_distance", "stirrup_axis_distance", "stirrup_area", "stirrup_spacing", "prestress")
_SAID = (
    "width",
    "depth",
    "concrete_class",
    "aggregate",
    "reinforcement_area",
    "reinforcement_type",
    "reinforcement_strength",
)


def describe(case: Case[ConcreteBeam], beam: ConcreteBeam) -> Description:
    rows = rows_for(case, beam.name)
    beam = with_bars(beam, rows)
    steel = (
        beam.reinforcement_area and show(beam.reinforcement_area, "mm²"),
        beam.reinforcement_type,
        beam.reinforcement_strength and show(beam.reinforcement_strength, "N/mm²"),
    )
    main = ", ".join(str(part) for part in steel if part)
    count = beam.bar_count or len(rows)
    texts = {"Main steel": main, beam.label("bar_count"): show(count) if count else "", "Layers": _layers(rows)}
    details = [(label, text) for label, text in texts.items() if text]
    return Description(
        section=size_of(beam.width, beam.depth),
        material=", ".join(filter(None, (beam.concrete_class, beam.aggregate and f"{beam.aggregate} aggregate"))),
        protection=protection_of(beam),
        said=_SAID,
        details=(*details, *stated_rows(beam, ("axis_distance", *_DETAILS))),
        outline=_outline(beam, rows),
    )


def _layers(rows: list[BarRow]) -> str:
    counts = Counter(row.axis_distance for row in rows)
    return ", ".join(f"{count} at {show(axis, 'mm')}" for axis, count in sorted(counts.items()))


def _outline(beam: ConcreteBeam, rows: list[BarRow]) -> tuple[Shape, ...]:
    if not (beam.width and beam.depth):
        return ()
    width, depth, axis, area = beam.width, beam.depth, beam.axis_distance, beam.reinforcement_area
    # Only the web's width is known of an I-beam, so its envelope is dashed.
    body = [rectangle(-width / 2, 0, width, depth, "dashed" if beam.web_width else "concrete")]
    body += [rectangle(-beam.web_width / 2, 0, beam.web_width, depth, "concrete")] if beam.web_width else []
    bars = [(row.offset, row.axis_distance, row.area or pi * (row.diameter or 0) ** 2 / 4) for row in rows]
    steel = []
    if not bars and axis and area:
        reach, count = max(width / 2 - (beam.side_axis_distance or axis), 1), beam.bar_count or 0
        bars = [(reach * (2 * n - count + 1) / max(count - 1, 1), axis, area / count) for n in range(count)]
        if not count:
            steel = [rectangle(-reach, depth - axis - area / reach / 4, 2 * reach, area / reach / 2, "reinforcement")]
    for x, up, size in bars:
        side = sqrt(size)
        steel.append(rectangle(x - side / 2, depth - up - side / 2, side, side, "reinforcement"))
    return (*covered(body[:1], beam.protected and beam.protection_thickness, beam.exposed_faces), *body, *steel)
