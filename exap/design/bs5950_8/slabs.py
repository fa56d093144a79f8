"""Unprotected composite slabs on profiled steel decks (8.9.2)."""

from dataclasses import replace
from itertools import pairwise
from math import ceil, pi
from typing import Annotated, Any, TypeAlias

import numpy as np

from exap.calculation.clauses import BS_5950_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.exhibits import Drawing, Marker, Panel, Shape, rectangle
from exap.calculation.maths import sqrt
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.units import KNPerM2, Metres, Values
from exap.codes.bs5950_8.tables import SLAB_PERIODS, TABLE_5, TABLE_13, TABLE_14
from exap.design.bs5950_8.sheets import Slab
from exap.design.bs5950_8.temperatures import TABLE_12, period_index, slab_temperature_at, slab_temperatures
from exap.design.bs5950_8.verdict import clause, refuse, result_of
from exap.design.results import MemberResult
from exap.design.verdicts import require, unused_labels
from exap.errors import OutOfRange
from exap.materials.bs5950_8 import COLD_WORKED, GAMMA_CONCRETE, GAMMA_STEEL, LIGHTWEIGHT, retention_law
from exap.sections.plastic import Element, plastic_moment
from exap.sections.plastic_exhibits import forces_table

PerWidth: TypeAlias = Annotated[Values, "kNm/m"]

_LAYER = 5.0  # mm
_ACROSS = 100  # Points across half a rib.
_OPTIONAL = (
    "span", "continuity", "dead_load", "imposed_load", "use", "cube_strength", "stress_factor", "steel_strength",
    "mesh_area", "mesh_depth", "ductile", "bar_diameter", "bar_height", "mesh_temperature", "bar_temperature",
)  # fmt: skip


@equation(BS_5950_8, "7.1", symbol="w_f")
def fire_load(w_d: KNPerM2, gamma_f: Values, w_i: KNPerM2) -> KNPerM2:
    """Load at the fire limit state."""
    return w_d + gamma_f * w_i


@equation(MECHANICS, "", symbol="M_0")
def free_moment(w_f: KNPerM2, L: Metres) -> PerWidth:
    """Free moment of the span."""
    return w_f * L**2 / 8


@equation(BS_5950_8, "8.9.2.2", symbol="M_0,c")
def internal_span(M_s: PerWidth, M_h: PerWidth) -> PerWidth:
    """Free moment at the collapse of an internal span."""
    return M_s + M_h


@equation(BS_5950_8, "8.9.2.2", symbol="M_0,c")
def end_span(M_s: PerWidth, M_h: PerWidth) -> PerWidth:
    """Free moment at the collapse of an end span."""
    return (sqrt(M_s) + sqrt(M_s + M_h)) ** 2 / 4


def _deck(slab: Slab) -> list[tuple[float, float]]:
    """The sheet from the middle of a rib to the middle of a crest: across, and up from the soffit."""
    return [(0, 0), (slab.rib_bottom / 2, 0), (slab.rib_top / 2, slab.deck_depth), (slab.pitch / 2, slab.deck_depth)]


def depth_into(slab: Slab, x: Any, y: Any) -> Any:
    """From a point in the concrete to the nearest part of the sheet."""
    distances = []
    for (x_0, y_0), (x_1, y_1) in pairwise(_deck(slab)):
        run, rise = x_1 - x_0, y_1 - y_0
        along = np.clip(((x - x_0) * run + (y - y_0) * rise) / (run**2 + rise**2), 0, 1)
        distances.append(np.hypot(x - x_0 - along * run, y - y_0 - along * rise))
    return np.min(distances, axis=0)


def _insulation(work: Work, slab: Slab, index: int) -> None:
    work.heading("Insulation")
    overall, gap = work.entered(slab, "depth", "D_s"), slab.pitch - slab.rib_bottom
    for name, symbol in (("deck_depth", "D_p"), ("pitch", "p"), ("rib_bottom", "b_1"), ("rib_top", "b_2")):
        work.entered(slab, name, symbol)
    overall += work.entered(slab, "screed", "D_screed") if slab.screed else 0
    re_entrant = slab.rib_bottom > slab.rib_top
    closed = re_entrant and at_most(gap, min(20, 0.1 * slab.pitch))
    if re_entrant:
        work.say(f"The re-entrant gap is {show(gap, 'mm')}, or {show(100 * gap / slab.pitch, '%', 3)} of the soffit.")
    if re_entrant and not closed:
        work.reading(
            clause("8.9.2.3"), "A re-entrant deck with a gap above 20 mm or 10 % is taken as an open one, by Table 13."
        )
    source, rows = (clause("Table 14"), TABLE_14) if closed else (clause("Table 13"), TABLE_13)
    least = rows[slab.concrete == LIGHTWEIGHT][index]
    work.look_up("Least thickness", source, "D_min", least, f"For {slab.concrete} and {SLAB_PERIODS[index]} min.", "mm")
    has, where = (overall, "overall") if closed else (overall - slab.deck_depth, "above the deck")
    text = f"For insulation it has {show(has, 'mm')} {where}, and needs {least} mm."
    require(work, source, at_most(least, has), "strength", text, "A deeper slab, or a screed.")


def _concrete(slab: Slab, index: int, f_cu: float) -> list[Element]:
    """Thin layers of a metre's width, each with the mean strength across it."""
    law, layers = retention_law(slab.concrete), []
    cold = slab.stress_factor * f_cu / GAMMA_CONCRETE
    for low, high in ((0.0, slab.deck_depth), (slab.deck_depth, slab.depth)):
        for bottom, top in pairwise(np.linspace(low, high, ceil((high - low) / _LAYER) + 1).tolist()):
            y = (bottom + top) / 2
            width = slab.pitch if low else slab.rib_bottom + (slab.rib_top - slab.rib_bottom) * y / high
            x = (np.arange(_ACROSS) + 0.5) / _ACROSS * width / 2
            theta = slab_temperatures(depth_into(slab, x, y), index, slab.concrete == LIGHTWEIGHT)
            known = theta[np.isfinite(theta)]
            if len(known):
                layers.append(
                    Element(
                        top=slab.depth - top,
                        depth=top - bottom,
                        width=1000 * width / slab.pitch * len(known) / _ACROSS,
                        compression=cold * float(law.at(known).mean()),
                        tension=0,
                        name="Topping" if low else "Rib",
                        material="Concrete",
                        cold_strength=cold,
                        temperature=float(known.mean()),
                        fill="concrete",
                    )
                )
    return layers


def _bars(work: Work, slab: Slab, index: int, name: str, area: float, x: float, height: float, f_y: float) -> Element:
    """`area` mm² in a metre's width, as a layer 1 mm thick that takes only tension."""
    theta = work.entered(slab, "mesh_temperature" if name == "Mesh" else "bar_temperature", "θ")
    if theta is None:
        depth = float(depth_into(slab, x, height))
        work.look_up(f"{name}: depth into the slab", TABLE_12, "x", depth, "To the nearest part of the deck.", "mm")
        theta = slab_temperature_at(depth, index, slab.concrete == LIGHTWEIGHT)
        method = f"For {slab.concrete}, {SLAB_PERIODS[index]} min."
        work.look_up(f"{name}: temperature", TABLE_12, "θ", theta, method, "°C")
    else:
        work.assume(
            "A temperature entered for a slab's reinforcement is from a test of that slab, corrected for moisture.",
            "8.9.2.2 a) allows it in place of Table 12, which still gives the concrete's.",
        )
    strength = f_y * retention_law(COLD_WORKED).record(work, theta, f"{name}: retention factor") / GAMMA_STEEL
    return Element(
        top=slab.depth - height - 0.5, depth=1, width=area, compression=0, tension=strength, name=name,
        material="Steel", cold_strength=f_y, temperature=theta, fill="reinforcement",
    )  # fmt: skip


def _reinforcement(work: Work, slab: Slab, index: int) -> list[Element]:
    if slab.mesh_area is None and slab.bar_diameter is None:
        slab.need("mesh_area", "for the analytical method, in which the deck carries nothing, unless there are bars")
    f_y, found = work.entered(slab, "steel_strength", "f_y", "for the analytical method"), []
    if slab.mesh_area is not None:
        area, below = work.entered(slab, "mesh_area", "A_s"), work.entered(slab, "mesh_depth", "d")
        found.append(_bars(work, slab, index, "Mesh", area, slab.pitch / 2, slab.depth - below, f_y))
    if slab.bar_diameter is not None:
        area = pi * work.entered(slab, "bar_diameter", "φ") ** 2 / 4 * 1000 / slab.pitch
        found.append(_bars(work, slab, index, "Rib bars", area, 0, work.entered(slab, "bar_height", "h"), f_y))
    return found


def _capacity(work: Work, slab: Slab, elements: list[Element], hogging: bool) -> float:
    whole, sense = plastic_moment(elements, hogging=hogging), "hogging" if hogging else "sagging"
    working = tuple(dict.fromkeys(block.element for block in whole.blocks if block.stress))
    work.add(forces_table(replace(whole, elements=working), f"{slab.name}: {sense} forces in a metre's width"))
    method, symbol = "The plastic moment of the concrete and reinforcement.", "M_h" if hogging else "M_s"
    return work.look_up(f"{sense.capitalize()} capacity", clause("8.9.2.2"), symbol, whole.moment, method, "kNm/m")


def _drawing(slab: Slab, steel: list[Element]) -> Drawing:
    half = [(x, slab.depth - y) for x, y in _deck(slab)] + [(slab.pitch / 2, 0)]
    shapes = [Shape((*half, *((-x, y) for x, y in half[::-1])), "concrete", "Concrete")]
    for item in steel:
        width, depth = (slab.pitch, 1.5) if item.name == "Mesh" else (slab.bar_diameter or 0,) * 2
        shapes.append(rectangle(-width / 2, item.top + 0.5 - depth / 2, width, depth, "reinforcement", "Reinforcement"))
    markers = tuple(
        Marker((slab.pitch / 2 * (item.name == "Mesh"), item.top + 0.5), f"{item.name}, {item.temperature:.0f} °C")
        for item in steel
    )
    return Drawing(f"{slab.name}: one rib", (Panel("Section and temperatures", tuple(shapes), markers),))


def _analytical(work: Work, slab: Slab, index: int) -> float | None:
    purpose = "for the analytical method"
    work.heading("Load in fire")
    w_d, w_i = work.entered(slab, "dead_load", "w_d", purpose), work.entered(slab, "imposed_load", "w_i", purpose)
    gamma_f = work.look_up(
        "Load factor", clause("Table 5"), "γ_f", TABLE_5[slab.use], f"For '{work.chosen(slab, 'use')}'."
    )
    M_0 = work.apply(free_moment, work.apply(fire_load, w_d, gamma_f, w_i), work.entered(slab, "span", "L", purpose))
    work.heading("Temperatures and strengths")
    steel = _reinforcement(work, slab, index)
    concrete = _concrete(slab, index, work.entered(slab, "cube_strength", "f_cu", purpose))
    work.look_up(
        "Material strength factor", clause("7.2"), "γ_m", GAMMA_CONCRETE, "For concrete. For the steel it is 1."
    )
    work.say(
        f"Compressed concrete carries {work.chosen(slab, 'stress_factor'):g} times its cube strength, times the factor "
        "of Table 2, over the material factor. The deck carries nothing."
    )
    work.reading(
        clause("Table 12"),
        "It is interpolated linearly on depth. Concrete within 10 mm of the deck, or where the table has no value, "
        "carries nothing. Beyond 100 mm the last value is kept.",
    )
    work.add(_drawing(slab, steel))
    work.heading("Plastic capacity")
    capacity = _capacity(work, slab, concrete + steel, hogging=False)
    if work.chosen(slab, "continuity") != "simple":
        slab.need("mesh_area", "over the supports of a continuous slab")
        slab.need("ductile", "for a continuous slab")
        if not work.chosen(slab, "ductile"):
            raise OutOfRange("8.9.2.2 counts continuity only with ductile mesh. Check the span as simple")
        hogging = _capacity(work, slab, [*concrete, steel[0]], hogging=True)
        capacity = work.apply(end_span if slab.continuity == "end span" else internal_span, capacity, hogging)
    work.assume(
        "A slab's load is uniform, and its reinforcement is anchored and lapped for its full strength. Only the mesh "
        "crosses the supports.",
        "8.9.2.2 then allows any redistribution of moments, and needs no check of shear.",
    )
    text = f"It can carry a free moment of {show(capacity, 'kNm/m')} in fire, against {show(M_0, 'kNm/m')}."
    require(
        work,
        clause("8.9.2.2"),
        at_most(M_0, capacity),
        "strength",
        text,
        "More reinforcement, more cover or a shorter span.",
    )
    return float(M_0 / capacity) if capacity else None


def check_slab(slab: Slab) -> MemberResult:
    """A missing input raises `InputError`."""
    work, used = Work(), None
    work.assume(
        "A composite slab is designed to BS 5950-4, and the seams of its deck are locked into the concrete.",
        "8.9.2 needs that for its strength, and 8.9.2.4 for its integrity.",
    )
    work.entered(slab, "required_time", "t")
    try:
        index = period_index(work, slab.required_time, SLAB_PERIODS, TABLE_12)
        _insulation(work, slab, index)
        if slab.method == "analytical":
            used = _analytical(work, slab, index)
        elif index:
            raise OutOfRange(f"{slab.required_time:g} min is beyond the 30 min of 8.9.2.1. Use the analytical method")
        else:
            require(
                work,
                clause("8.9.2.1"),
                True,
                "strength",
                "A slab designed to BS 5950-4 carries its load for 30 min.",
                "",
            )
    except OutOfRange as error:
        refuse(work, error)
    description = f"{slab.depth:g} mm slab of {slab.concrete} on a {slab.deck_depth:g} mm deck"
    result = result_of(
        work, slab.name, kind="slab", required_time_min=slab.required_time, utilisation=used, description=description
    )
    return result.noting(unused_labels(work, slab, _OPTIONAL))
