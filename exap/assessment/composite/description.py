"""A composite beam in words and in outline."""

from collections import Counter

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section_rows import is_named, section_rows
from exap.assessment.core.case import Case
from exap.assessment.core.description import Description, covered, protection_of, size_of, stated_rows
from exap.calculation.exhibits import Fill, rectangle
from exap.calculation.numbers import show
from exap.materials.designations import designation
from exap.sections.parts import Part
from exap.sections.steel_names import section_named

_FILLS: dict[str, Fill] = {"steel": "steel", "concrete": "concrete", "reinforcement": "reinforcement", "void": "void"}
_DETAILS = (
    *("slab_type", "rib_height", "connector_type", "connectors", "connector_spacing", "stud_diameter", "stud_height"),
    "connection_degree",
)


def describe(case: Case[CompositeBeam], beam: CompositeBeam) -> Description:
    rows, named = section_rows(case, beam) or section_rows(case, case.tests[0]), is_named(case, beam)
    steel = [row for row in rows if _fill(row) == "steel"]
    depth = max((row.top + row.depth for row in steel), default=0) - min((row.top for row in steel), default=0)
    grades = {"steel": beam.steel_grade, "concrete": beam.concrete_class}
    materials = (
        found.name if found.strength else grades.get(found.family)
        for family in grades
        for row in rows
        if (found := designation(row.material)) and found.family == family
    )
    sizes = Counter(f"{row.part} {size_of(row.width, row.depth)}" for row in rows if _fill(row) != "void")
    listed = "; ".join(size if count == 1 else f"{size} ({count} of these)" for size, count in sizes.items())
    outline = [rectangle(row.offset - row.width / 2, row.top, row.width, row.depth, _fill(row)) for row in rows]
    sizes_row = (("Parts, width × depth", listed),)
    section = f"steel {show(depth, 'mm')} deep" if steel else ""
    if named and beam.section:
        section = f"{section_named(beam.section).name} under a {show(rows[1].top, 'mm')} slab"
        sizes_row = (("Slab width", show(rows[0].width, "mm")),)
        plates = outline[1:4]
        if beam.encasement == "box":
            plates = [rectangle(-rows[1].width / 2, rows[1].top, rows[1].width, depth, "void")]
        layer = covered(plates, beam.protection_thickness, beam.exposed_faces)
        outline = [*layer, *(plates if layer and beam.encasement == "box" else ()), *outline]
    return Description(
        section=section,
        material=" and ".join(dict.fromkeys(filter(None, materials))),
        protection=protection_of(beam, beam.encasement),
        strength="mean strengths of the steel and the concrete",
        details=(*sizes_row, *stated_rows(beam, _DETAILS)),
        said=(
            "section",
            "encasement",
            "steel_grade",
            "concrete_class",
            "slab_thickness",
            "section_factor",
            "section_class",
        ),
        specimen=() if named else sizes_row,
        outline=tuple(outline),
    )


def _fill(row: Part) -> Fill:
    found = designation(row.material)
    return _FILLS.get(found.family if found else "", "protection")
