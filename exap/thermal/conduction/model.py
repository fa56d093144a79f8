"""The thermal model that a workbook describes: Section rows with their materials, laid out in a fire."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exap.calculation.findings import Assumption
from exap.calculation.names import same_name
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.errors import InputError, OutOfRange, Problem
from exap.materials.concrete_thermal import lightweight_concrete, normal_concrete
from exap.materials.designations import Designation, Family, designation
from exap.materials.steel_thermal import CARBON, STAINLESS
from exap.materials.thermal import MaterialRow, ThermalMaterial, tabulated
from exap.materials.timber_thermal import softwood
from exap.sections.overlay import overlay, whole
from exap.sections.parts import Part
from exap.thermal.conduction.inputs import Heating
from exap.thermal.conduction.layout import FIRE, BlockLayout, HeatedFaces, SolidBlock, lay_out
from exap.thermal.fires import Fire

MOST_ROWS = 200
THINNEST = 0.01  # mm
TIMBER_DENSITY = 350.0  # kg/m³, the characteristic density of C24.
_SLAB_WORDS = {"slab", "floor", "deck", "decking", "topping", "screed"}


@dataclass(frozen=True, eq=False)
class ThermalModel:
    """The boxes of `layout` are the rows of `parts`, and their material numbers index `materials`."""

    parts: tuple[Part, ...]
    materials: tuple[ThermalMaterial, ...]
    layout: BlockLayout
    exposure: HeatedFaces
    fire: Fire
    heating: Heating
    assumptions: tuple[Assumption, ...]

    @property
    def convection(self) -> float:
        return self.fire.convection if self.heating.convection is None else self.heating.convection


def build_model(
    parts: Sequence[Part],
    fire: Fire,
    heating: Heating,
    faces: int | str | None,
    own: Sequence[MaterialRow],
    expect: Family,
) -> ThermalModel:
    if not parts:
        raise OutOfRange("The section has no rows, so it cannot be heated")
    if len(parts) > MOST_ROWS:
        raise parts[MOST_ROWS].error(
            "part", f"the section has {len(parts)} rows, and a thermal model takes {MOST_ROWS}. Join some of them."
        )
    exposure, work = heating.exposure(faces), Work()
    unused = [
        heating.label(name) for name in ("beam", "fire_curve", "exposed_faces", "times") if getattr(heating, name)
    ]
    if faces and unused:
        work.assume(
            f"These stated settings of the heating are not used: {', '.join(unused).lower()}.",
            "The fire, the faces and the times are those of the beam.",
        )
    materials: dict[str, ThermalMaterial] = {}
    boxes: list[SolidBlock] = []
    problems: list[Problem] = []
    for part in parts:
        try:
            _require_thickness(part)
            material = _material(part, heating, own, expect, work)
        except InputError as error:
            problems += error.problems
            continue
        number = None
        if material:
            materials.setdefault(material.name, material)
            number = list(materials).index(material.name)
        shape = whole(part)
        boxes.append(SolidBlock(shape.left, shape.right, shape.top, shape.bottom, number, part.part, _is_slab(part)))
    if problems:
        raise InputError(*problems)
    showing = {id(piece.part) for piece in overlay(parts)}
    if not any(id(part) in showing and box.material is not None for part, box in zip(parts, boxes, strict=True)):
        raise parts[-1].error(
            "material", "nothing solid is left of the section. Add a part, or make the voids smaller."
        )
    for part in parts:
        if id(part) not in showing:
            work.assume(f"The part “{part.part}” ({part.cite('part')}) is left out.", "Other parts cover all of it.")

    layout = lay_out(boxes, exposure)
    if not layout.length_facing(FIRE):
        raise heating.error("exposed_faces", "the fire reaches no surface of this section. Expose other faces.")
    _assume_faces(work, layout, exposure)
    if heating.emissivity is not None:
        materials = {name: replace(material, emissivity=heating.emissivity) for name, material in materials.items()}
    return ThermalModel(
        tuple(parts), tuple(materials.values()), layout, exposure, fire, heating, work.done().assumptions
    )


def _is_slab(part: Part) -> bool:
    words = set(re.findall(r"[a-z]+", part.part.casefold()))
    return bool(words & _SLAB_WORDS) and not words & {"beam", "joist", "rib", "girder"}


def _require_thickness(part: Part) -> None:
    for name in ("width", "depth"):
        if getattr(part, name) < THINNEST:
            raise part.error(
                name, f"{show(getattr(part, name), 'mm')} is too thin to mesh. Enter {THINNEST} mm or more."
            )


def _assume_faces(work: Work, layout: BlockLayout, exposure: HeatedFaces) -> None:
    if exposure.continuous:
        work.assume(
            "The fire heats every surface that it can reach from below. The two ends of the section are cuts through "
            "a wider floor, and no heat crosses them.",
            "One face, the bottom, is exposed.",
        )
    for name in layout.cut:
        work.assume(
            f"The edge of '{name}' is a cut through a wider floor, which the fire does not heat.",
            "Its name says that it is a slab. Under another name its edges would be heated.",
        )


def _material(
    part: Part, heating: Heating, own: Sequence[MaterialRow], expect: Family, work: Work
) -> ThermalMaterial | None:
    """None for a void. The Materials sheet comes first, so that it can replace a built-in material."""
    found = designation(part.material, expect)
    if rows := [row for row in own if same_name(row.material, part.material)]:
        return tabulated(rows)
    if found is None or found.family == "protection":
        known = ", ".join(dict.fromkeys(row.material for row in own))
        raise part.error(
            "material",
            f"'{part.material}' has no thermal properties. Enter them on the Materials sheet"
            f"{known and f' (which has: {known})'}, or use a grade or class such as S275, 1.4301, C30/37, LC25/28, "
            "B500 or GL24h, or void.",
        )
    if found != designation(part.material, "concrete" if expect == "timber" else "timber"):
        work.assume(
            f"'{part.material}' is {found.family}.",
            "It is a class of both concrete and timber, and the beam type decides. C30/37 and the like are concrete.",
        )
    return None if found.family == "void" else _built_in(found, heating, work)


def _built_in(found: Designation, heating: Heating, work: Work) -> ThermalMaterial:
    if found.family == "timber":
        if heating.timber_density is None:
            work.assume(
                f"Timber has a density of {show(TIMBER_DENSITY, 'kg/m³')}.",
                "No density is stated. This is low for structural timber, and lighter timber chars faster.",
            )
        if found.kind == "hardwood":
            work.assume(f"{found.name} has the thermal laws of softwood.", "EN 1995-1-2 gives none for hardwood.")
        return softwood("Timber", heating.timber_density or TIMBER_DENSITY)
    if found.kind == "lightweight":
        return lightweight_concrete("Lightweight concrete", heating.concrete_moisture, heating.lightweight_density)
    if found.family == "concrete":
        return normal_concrete(
            "Concrete", heating.concrete_conductivity, heating.concrete_moisture, heating.concrete_density
        )
    steel = STAINLESS if found.kind == "stainless" else CARBON
    return ThermalMaterial(
        steel.name.capitalize(),
        "steel",
        f"{steel.clause}: {show(steel.density, 'kg/m³')}",
        steel.emissivity,
        steel.conductivity_law,
        lambda theta: steel.density * steel.specific_heat_law(theta),
    )
