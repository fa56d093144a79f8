"""Beams with shelf angles (Annex C)."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from exap.calculation.clauses import BS_5950_8, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.maths import maximum, sqrt
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.units import KN, Celsius, KNPerM, Metres, Mm, Stress, Values
from exap.codes.bs5950_1.classification import require_compact_web
from exap.codes.bs5950_8.tables import SHELF_PERIODS, TABLE_C1, TABLE_C2
from exap.design.bs5950_8.capacities import design_strength
from exap.design.bs5950_8.loads import forces_in_fire
from exap.design.bs5950_8.methods import strain_law
from exap.design.bs5950_8.sheets import LOADS, Load, ShelfAngleBeam
from exap.design.bs5950_8.slabs import PerWidth
from exap.design.bs5950_8.temperatures import period_index, plate_temperature
from exap.design.bs5950_8.verdict import clause, refuse, result_of
from exap.design.results import MemberResult
from exap.design.verdicts import require, unused_labels
from exap.errors import OutOfRange
from exap.materials.bs5950_8 import STEEL, Retention, retention_law
from exap.materials.steel_grades import steel_grade
from exap.sections.plastic import Element, Plastic, plastic_moment
from exap.sections.plastic_exhibits import forces_table, section_drawing
from exap.sections.steel import SteelSection
from exap.sections.steel_names import section_named

T = TypeVar("T")
_TABLE_C1 = clause("Table C.1")


@equation(BS_5950_8, "C.3.2", symbol="D_e/B_e")
def aspect_ratio(D: Mm, D_s: Mm, B_e: Mm) -> Values:
    """Aspect ratio of the exposed steel."""
    return (D - D_s) / B_e


@equation(BS_5950_8, "C.3.3", symbol="x_300")
def cool_line(theta_R: Celsius, G: Values) -> Mm:
    """Height of the 300 °C line above the angle root."""
    return (theta_R - 300) / G


@equation(BS_5950_8, "C.3.3", symbol="θ_x")
def embedded_temperature(theta_R: Celsius, G: Values, x: Mm) -> Celsius:
    """Temperature of embedded steel."""
    return maximum(theta_R - G * x, 300)


@equation(BS_5950_8, "C.1 f)", symbol="M_cf")
def leg_capacity(p_y: Stress, t: Mm, k_R: Values) -> PerWidth:
    """Transverse moment capacity of an angle."""
    return 1.2 * p_y * (t**2 / 6) * k_R / 1000


@equation(MECHANICS, "", symbol="M_t")
def leg_moment(q: KNPerM, b: Mm, t: Mm, b_s: Mm) -> PerWidth:
    """Transverse moment at the root, from the middle of the bearing."""
    return q * (b - t - b_s / 2) / 1000


@equation(BS_5950_8, "C.1 g)", symbol="v_f")
def fixing_force(F_a: KN, L_v: Metres, q: KNPerM) -> KNPerM:
    """Resultant shear on the fixings of one angle."""
    return sqrt((F_a / L_v) ** 2 + q**2)


@equation(BS_5950_8, "C.1 g)", symbol="v_cf")
def fixing_capacity(k_r: Values, v_c: KNPerM) -> KNPerM:
    """Capacity of the fixings in fire."""
    return 0.8 * k_r * v_c


class ShelfTemperatures(NamedTuple):
    """°C of the bottom flange, exposed web, exposed legs and angle root; then °C/mm, and the mm up to 300 °C."""

    flange: float
    web: float
    leg: float
    root: float
    gradient: float
    x_300: float


def _read(beam: ShelfAngleBeam, name: str, find: Callable[[str], T]) -> T:
    try:
        return find(getattr(beam, name))
    except OutOfRange as error:
        raise beam.error(name, str(error)) from None


def _shapes(beam: ShelfAngleBeam) -> tuple[SteelSection, SteelSection]:
    section, angle = _read(beam, "section", section_named), _read(beam, "angle", section_named)
    if not section.is_I:
        raise beam.error("section", f"{section.name} is not a rolled I or H section. Enter one.")
    if angle.shape != "angle":
        raise beam.error("angle", f"{angle.name} is not an angle. Write it like L 125x75x12.")
    low, high = section.t_f + angle.b - angle.t_w, section.h - section.t_f - angle.t_w
    if beam.leg_upwards and not (at_most(low, beam.embedded_depth) and at_most(beam.embedded_depth, high)):
        raise beam.error(
            "embedded_depth",
            f"the angle does not fit between the flanges. Enter from {show(low)} to {show(high, 'mm')}.",
        )
    if not at_most(beam.bearing, angle.h - angle.t_w):
        raise beam.error("bearing", f"the angle has only {angle.h - angle.t_w:g} mm to bear on. Enter at most that.")
    if beam.fixing_height > angle.b - angle.t_w:
        raise beam.error("fixing_height", f"the angle stands only {angle.b - angle.t_w:g} mm above the seat. Lower it.")
    return section, angle


def _conditions(work: Work, beam: ShelfAngleBeam, angle: SteelSection, grade: str) -> None:
    """Record the conditions of C.1, or raise `OutOfRange` if one is not met."""
    large = angle.h >= max(125, angle.b) and angle.b >= 75 and angle.t_w >= 12
    conditions = [
        ("d", grade == "S355", "angles of S355"),
        ("d", large, "angles of at least 125 x 75 x 12 mm, with the longer leg under the slab"),
        ("d", beam.leg_upwards, "the upright leg pointing up"),
        ("e", beam.ends_protected, "end connections within the slab, or protected"),
    ]
    if beam.slab == "precast":
        work.used |= {"solid_ends", "grouted"}
        conditions[:0] = [
            ("a", beam.need("solid_ends", "for a precast slab"), "units of normal weight concrete with solid ends"),
            ("b", beam.need("grouted", "for a precast slab"), "grout between the units and the beam"),
            ("c", at_most(75, beam.bearing), "a bearing of at least 75 mm"),
        ]
    if broken := [f"{what} (C.1 {letter})" for letter, holds, what in conditions if not holds]:
        raise OutOfRange(f"the method of Annex C needs {'; and '.join(broken)}")
    for letter, _, what in conditions:
        require(work, clause(f"C.1 {letter})"), True, "condition", f"It has {what}.", "")


def _temperatures(work: Work, beam: ShelfAngleBeam, section: SteelSection) -> ShelfTemperatures:
    index = period_index(work, beam.required_time, SHELF_PERIODS, _TABLE_C1)
    minutes = SHELF_PERIODS[index]
    flange = plate_temperature(work, section.t_f, minutes, True, "Temperature of the bottom flange", "θ_1")
    aspect = work.apply(aspect_ratio, section.h, work.entered(beam, "embedded_depth", "D_s"), section.b)
    drop, leg, root = next(row for most, row in TABLE_C1 if at_most(aspect, most))[index]
    how = f"For this aspect ratio and {minutes} min."
    found = [
        work.look_up(title, _TABLE_C1, symbol, theta, how, "°C")
        for title, symbol, theta in (
            ("Temperature of the exposed web", "θ_2", flange - drop),
            ("Temperature of the exposed legs", "θ_3", leg),
            ("Temperature of the angle root", "θ_R", root),
        )
    ]
    gradient = work.look_up(
        "Temperature gradient", clause("Table C.2"), "G", TABLE_C2[index], f"{minutes} min.", "°C/mm"
    )
    work.reading(
        clause("C.3"),
        "The exposed depth runs up to the slab's seat on the angles, and x is measured from there. The web is at θ2 "
        "up to that level. Embedded steel is divided at the top of the angles, the 300 °C line and the top flange.",
    )
    return ShelfTemperatures(flange, found[0], found[1], found[2], gradient, work.apply(cool_line, root, gradient))


def _elements(
    beam: ShelfAngleBeam,
    section: SteelSection,
    angle: SteelSection,
    heat: ShelfTemperatures,
    law: Retention,
    p_y: Sequence[float],
) -> list[Element]:
    """`p_y` is that of the beam, then of the angles."""
    seat, t, face = beam.embedded_depth, angle.t_w, section.t_w / 2
    elements: list[Element] = []

    def add(name: str, top: float, bottom: float, width: float, theta: float, of_angle: bool = False) -> None:
        hot, material = p_y[of_angle] * law.at(theta), "Angle" if of_angle else "Beam"
        elements.extend(
            Element(
                top=top, depth=bottom - top, width=width, compression=hot, tension=hot, name=name, material=material,
                cold_strength=p_y[of_angle], temperature=theta, left=left,
            )
            for left in ((face, -face - width) if of_angle else (None,))
        )  # fmt: skip

    tip = seat - (angle.b - t)
    cuts = sorted({round(cut, 6) for cut in (0, section.t_f, tip, max(seat - heat.x_300, 0), seat)})
    for top, bottom in pairwise(cuts):
        middle = (top + bottom) / 2
        theta = float(embedded_temperature(heat.root, heat.gradient, seat - middle))
        if middle < section.t_f:
            add("Top flange", top, bottom, section.b, theta)
        else:
            add("Embedded web" if theta > 300 else "Cool web", top, bottom, section.t_w, theta)
        if middle > tip:
            add("Upright legs" if theta > 300 else "Cool legs", top, bottom, t, theta, of_angle=True)
    add("Exposed legs", seat, seat + t, angle.h, heat.leg, of_angle=True)
    add("Exposed web", seat, section.h - section.t_f, section.t_w, heat.web)
    add("Bottom flange", section.h - section.t_f, section.h, section.b, heat.flange)
    return elements


def _angles(
    work: Work, beam: ShelfAngleBeam, angle: SteelSection, heat: ShelfTemperatures, p_y: float, plastic: Plastic
) -> float:
    """Conditions f) and g). Returns the greater of their utilisations."""
    work.heading("The angles and their fixings")
    q = work.entered(beam, "reaction", "q")
    moment = work.apply(leg_moment, q, angle.h, angle.t_w, work.entered(beam, "bearing", "b_s"))
    capacity = work.apply(leg_capacity, p_y, angle.t_w, retention_law(STEEL, 1.5).record(work, heat.leg))
    text = f"The slab bends an angle by {show(moment, 'kNm/m')}, and its capacity is {show(capacity, 'kNm/m')}."
    require(work, clause("C.1 f)"), at_most(moment, capacity), "angles", text, "Thicker angles, or less load on them.")
    force = abs(sum(block.force for block in plastic.blocks if block.element.material == "Angle")) / 2
    work.look_up("Axial force in one angle", clause("C.1 g)"), "F_a", force, "At the moment capacity in fire.", "kN")
    shear = work.apply(fixing_force, force, work.entered(beam, "shear_span", "L_v"), q)
    height = work.entered(beam, "fixing_height", "x")
    theta = work.apply(embedded_temperature, heat.root, heat.gradient, height, title="Temperature of the fixings")
    k_r = retention_law(STEEL, 0.5).record(work, theta)
    strength = work.apply(fixing_capacity, k_r, work.entered(beam, "fixing_capacity", "v_c"))
    text = f"The fixings of an angle carry {show(shear, 'kN/m')}, and their capacity is {show(strength, 'kN/m')}."
    require(work, clause("C.1 g)"), at_most(shear, strength), "fixings", text, "Stronger fixings, or higher ones.")
    work.assume(
        "The fixings of a shelf angle share its axial force evenly along the shear span, and the slab bears at the "
        "middle of its bearing.",
        "C.1 f) and g) leave both to the designer.",
    )
    return float(max(moment / capacity, shear / strength))


def check_shelf_angle_beam(beam: ShelfAngleBeam, loads: Sequence[Load] = ()) -> MemberResult:
    """A missing input raises `InputError`."""
    work, used, theta = Work(), None, None
    section, angle = _shapes(beam)
    grade, angle_grade = _read(beam, "grade", steel_grade), _read(beam, "angle_grade", steel_grade)
    description = f"{section.name}, {grade.name}, with shelf angles {angle.h:g}x{angle.b:g}x{angle.t_w:g}"
    work.say(f"A bare {description}, under a slab that is {beam.slab}. Root fillets are left out.")
    work.entered(beam, "required_time", "t")
    forces = forces_in_fire(work, beam, loads)
    moment = beam.need("moment", f"unless it is on the {LOADS.name} sheet") if forces.moment is None else forces.moment
    try:
        if forces.axial_force or forces.minor_moment or forces.shear:
            raise OutOfRange("the method of Annex C checks a sagging moment alone, and other forces are entered")
        _conditions(work, beam, angle, angle_grade.name)
        p_y = (
            design_strength(work, grade, section.thickness),
            design_strength(work, angle_grade, angle.t_w, "Design strength of the angles"),
        )
        require_compact_web(work, section, p_y[0])
        work.heading("Temperatures")
        heat = _temperatures(work, beam, section)
        theta = heat.flange
        work.heading("Moment capacity in fire")
        law = strain_law(work, 1.5, work.entered(beam, "strain", "ε"), "A bare, non-composite beam.")
        plastic = plastic_moment(_elements(beam, section, angle, heat, law, p_y))
        work.add(forces_table(plastic, f"{beam.name}: forces in fire"))
        work.add(section_drawing(plastic, f"{beam.name}: the section in fire"))
        method = f"The sum over the blocks, with Table 1 for {law.name}."
        capacity = work.look_up("Moment capacity in fire", clause("C.2"), "M_cf", plastic.moment, method, "kNm")
        text = f"Its moment capacity in fire is {show(capacity, 'kNm')}, against a moment of {show(moment, 'kNm')}."
        require(
            work,
            clause("C.2"),
            at_most(moment, capacity),
            "strength",
            text,
            "A heavier beam, lower angles or less load.",
        )
        work.assume("A shelf angle beam is restrained by its slab, and its shear is low.", "Annex C checks neither.")
        used = max(moment / capacity, _angles(work, beam, angle, heat, p_y[1], plastic))
    except OutOfRange as error:
        refuse(work, error)
    result = result_of(
        work,
        beam.name,
        kind="shelf angle beam",
        temperature_C=theta,
        required_time_min=beam.required_time,
        utilisation=used,
        description=description,
    )
    return result.noting(unused_labels(work, beam, ("solid_ends", "grouted")))
