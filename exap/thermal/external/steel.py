"""The hottest cross-section of an external member, over its length, its openings and the wind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Drawing, Panel, Paragraph, Shape, rectangle, table
from exap.calculation.findings import Assumption, Reading
from exap.calculation.numbers import show
from exap.calculation.steps import Quantity, Work, Workings
from exap.errors import OutOfRange
from exap.thermal.external.compartment import Compartment
from exap.thermal.external.exposure import beam_in_flame, column_in_flame, column_level, in_air
from exap.thermal.external.flames import Flames, flames
from exap.thermal.external.geometry import Plume
from exap.thermal.external.place import ADJACENT, FACES, Kind, SteelPlace

_WINDS = {0.0: "straight out", -1.0: "blown to the left", 1.0: "blown to the right"}
_SPACING = 0.1  # m: B.3.1(4) and B.5.1.1(4)
_SHARES = [step / 50 for step in range(1, 51)]

_BASIS = (
    Assumption(
        "The fire is fully developed, stays in one storey and is steady. The openings are rectangles of one height.",
        "That is the basis of EN 1993-1-2 Annex B. The temperature holds for a fire of any duration.",
    ),
    Reading(
        EN_1993_1_2.clause("B.1.4"),
        "Configuration factors are integrated from the middle of each face over the openings and the flame surfaces "
        "as drawn, in place of equivalent rectangles. A balcony casts no shadow. No flame is below 813 K.",
    ),
)


@dataclass(frozen=True)
class ExternalSteel:
    """Lengths in metres. `d_1` is a column's size away from the wall or a beam's width; `d_2` is the other size.

    `distance` is from the wall to the centre line, or the length of a perpendicular beam. `position` is along the wall
    from the left edge of the first opening. `level` is a beam's underside above the top of the openings.
    """

    kind: Kind
    d_1: float
    d_2: float
    distance: float
    position: float = 0.0
    level: float = 0.0
    shielded: frozenset[str] = frozenset()


@dataclass(frozen=True)
class _Position:
    temperature: float
    place: SteelPlace
    drift: float
    engulfed: bool
    workings: Workings


def external_temperature(work: Work, room: Compartment, steel: ExternalSteel) -> float:
    """The average temperature of the hottest cross-section in °C, or `OutOfRange`."""
    if steel.kind != "column" and steel.level < 0:
        raise OutOfRange(
            f"EN 1993-1-2 B.3 and B.5 cover beams that are not below the top of the openings, and this one is "
            f"{show(-steel.level, 'm')} below it"
        )
    work.heading(f"The fire in {room.name}, {'with' if room.forced_draught else 'with no'} forced draught")
    fire = flames(work, room)
    steel = _against_wall(work, room, steel)
    if steel.shielded >= set(FACES[steel.kind]):
        raise OutOfRange("EN 1993-1-2 4.2.5.4(2) covers steel shielded on up to three faces, and this has four")
    drifts = list(_WINDS) if room.wind_deflection and steel.kind != "parallel beam" else [0.0]
    trials = [max(_trials(fire, steel, drift), key=_hotter) for drift in drifts]
    worst = max(trials, key=_hotter)
    work.heading("Heat transfer to the steel")
    work.add(*_BASIS, _drawing(fire, steel, worst), _plan(fire, steel, worst))
    if len(trials) > 1:
        rows = [(_WINDS[one.drift], "yes" if one.engulfed else "no", max(one.temperature - 273, 20)) for one in trials]
        work.add(table("The effect of wind, at 45°", ["Flames", "Steel in the flame", "Steel [°C]"], rows))
    elif steel.kind != "parallel beam":
        work.assume("Wind does not blow the flames sideways.", f"Stated at {room.cite('wind_deflection')}.")
    if not room.forced_draught:
        work.assume("No openings face each other, and no air is supplied.", f"Stated at {room.cite('forced_draught')}.")
    place = worst.place
    work.add(
        Paragraph(
            f"The hottest cross-section has its centre {show(place.x, 'm')} from the wall, {show(place.y, 'm')} along "
            f"it from the left edge of the first opening, and {show(place.z, 'm')} above the sill, with the flames "
            f"{_WINDS[worst.drift]}. Its faces 1 to 4 are the {', '.join(place.faces)}."
        ),
        worst.workings,
    )
    result = Quantity("θ_a", max(worst.temperature - 273, 20), "°C")
    return work.record(
        "solution", "Steel temperature", EN_1993_1_2.clause("B.1.3"), result, "Less 273 K, and at least 20 °C."
    )


def _hotter(trial: _Position) -> float:
    return round(trial.temperature, 6)  # So that the first of equal cases is the one shown.


def _against_wall(work: Work, room: Compartment, steel: ExternalSteel) -> ExternalSteel:
    if steel.shielded:
        work.assume(
            f"Heat screens cover these faces: {', '.join(sorted(steel.shielded))}. They do not burn, are EI 30 or "
            "better, and are fixed to the face or hide it completely.",
            "EN 1993-1-2 4.2.5.4(3) and (4) require it.",
        )
    if steel.kind == "perpendicular beam" or steel.distance - steel.d_1 / 2 > ADJACENT:
        return steel
    left, right = steel.position - steel.d_2 / 2, steel.position + steel.d_2 / 2
    if steel.kind == "column" and any(left < end and right > start for start, end in room.openings):
        return steel
    work.say("The inner face is against solid wall, so it counts as protected, by B.1.4(6).")
    return replace(steel, shielded=steel.shielded | {"inner"})


def _places(fire: Flames, steel: ExternalSteel) -> list[SteelPlace]:
    middle = fire.h + steel.level + steel.d_2 / 2
    place = SteelPlace(steel.kind, steel.d_1, steel.d_2, steel.distance, steel.position, middle, steel.shielded)
    if steel.kind == "parallel beam":
        return [replace(place, y=(left + right) / 2) for left, right in fire.room.openings]
    if steel.kind == "perpendicular beam":
        return [replace(place, x=float(x)) for x in (*np.arange(0, steel.distance - 1e-9, _SPACING), steel.distance)]
    return [replace(place, z=column_level(fire, place))]


def _touching(plumes: Sequence[Plume], place: SteelPlace) -> list[Plume]:
    return [plume for plume in plumes if plume.touches(*place.box[: 2 if place.kind == "column" else 3])]


def _just_clear(plumes: Sequence[Plume], place: SteelPlace) -> Iterator[SteelPlace]:
    """Where steel that is only partly in a flame would be, if moved just out of it."""
    sizes = [high - low for low, high in place.box]
    for x, y, z in ((sizes[0], 0, 0), (0, sizes[1], 0), (0, -sizes[1], 0), (0, 0, sizes[2])):
        moves = (replace(place, x=place.x + k * x, y=place.y + k * y, z=place.z + k * z) for k in _SHARES)
        if clear := next((moved for moved in moves if not _touching(plumes, moved)), None):
            yield clear


def _trials(fire: Flames, steel: ExternalSteel, drift: float) -> Iterator[_Position]:
    plumes, column = fire.plumes(drift), steel.kind == "column"
    for place in _places(fire, steel):
        touching = _touching(plumes, place)
        for plume in touching:
            work = Work()
            temperature = (column_in_flame if column else beam_in_flame)(work, fire, plume, place)
            yield _Position(temperature, place, drift, True, work.done())
        # The rules for engulfed steel can give less at the edge of a flame than the others do just outside it.
        for clear in _just_clear(plumes, place) if touching else [place]:
            # B.2 names no level for the configuration factors, so a column is tried from the sill to the flame's tip.
            levels = np.linspace(0, fire.outline.top, 25) if column else [clear.z]
            for at in (replace(clear, z=float(z)) for z in levels):
                work = Work()
                if touching:
                    work.say("The steel is partly in the flame. It is moved just clear, which is hotter.")
                yield _Position(in_air(work, fire, plumes, at), at, drift, bool(touching), work.done())


def _drawing(fire: Flames, steel: ExternalSteel, worst: _Position) -> Drawing:
    h, top, room = fire.h, fire.outline.top, fire.room
    (near, far), _, (bottom, upper) = worst.place.box
    if steel.kind == "column":
        bottom, upper = -0.3, top + 0.3
    elif steel.kind == "perpendicular beam":
        near, far = 0.0, steel.distance
    wall = top + 0.3 - h if room.wall_above else 0.2
    # Drawings measure downwards, here from the top of the opening.
    shapes = [
        Shape(tuple((x, h - z) for x, z in fire.outline.corners), "flame", "Flame"),
        rectangle(-0.2, h, 0.2, 0.3, "concrete", "Wall"),
        rectangle(-0.2, -wall, 0.2, wall, "concrete"),
        rectangle(near, h - upper, far - near, upper - bottom, "steel", "Steel"),
    ]
    if room.balcony:
        shapes.append(rectangle(0, -0.1, room.balcony, 0.1, "concrete"))
    panel = Panel("Section", tuple(shapes), x_label="From the wall [m]")
    return Drawing("The flames and the steel, seen along the wall", (panel,), "Below the top of the opening [m]")


def _plan(fire: Flames, steel: ExternalSteel, worst: _Position) -> Drawing:
    plumes, reach = fire.plumes(worst.drift), fire.outline.reach
    (near, far), (left, right), _ = worst.place.box
    start, end = min(left, 0) - 0.5, max(right, plumes[-1].right) + 0.5
    if steel.kind == "parallel beam":
        left, right = start, end
    elif steel.kind == "perpendicular beam":
        near, far = 0.0, steel.distance
    edges = [start, *(edge for pair in fire.room.openings for edge in pair), end]
    shapes = [rectangle(a, -0.2, b - a, 0.2, "concrete", "Wall") for a, b in zip(edges[::2], edges[1::2], strict=True)]
    for plume in plumes:
        a, b = plume.sides(reach)
        shapes.append(Shape(((plume.left, 0), (plume.right, 0), (b, reach), (a, reach)), "flame", "Flame"))
    shapes.append(rectangle(left, near, right - left, far - near, "steel", "Steel"))
    panel = Panel("Plan", tuple(shapes), x_label="Along the wall [m]")
    return Drawing(f"The steel and the flames, {_WINDS[worst.drift]}", (panel,), "From the wall [m]")
