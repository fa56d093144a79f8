"""A composite beam in words and in outline."""

from collections import Counter

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.case import Case
from exap.assessment.core.description import Description, protection_of, size_of, stated_rows
from exap.calculation.exhibits import Fill, rectangle
from exap.calculation.numbers import show
from exap.materials.designations import designation
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION, Part

_FILLS: dict[str, Fill] = {"steel": "steel", "concrete": "concrete", "reinforcement": "reinforcement", "void": "void"}
_DETAILS = ("slab_type", "connector_type", "connectors", "connector_spacing", "stud_diameter", "connection_degree")


def describe(case: Case[CompositeBeam], beam: CompositeBeam) -> Description:
    parts = case.tables.of(SECTION)
    rows = rows_of(parts, beam.name) or rows_of(parts, case.tests[0].name)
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
    return Description(
        section=f"steel {show(depth, 'mm')} deep" if steel else "",
        material=" and ".join(dict.fromkeys(filter(None, materials))),
        protection=protection_of(beam),
        strength="mean strengths of the steel and the concrete",
        details=(("Parts, width × depth", listed), *stated_rows(beam, _DETAILS)),
        said=("steel_grade", "concrete_class", "slab_thickness", "section_factor", "section_class"),
        specimen=(("Parts, width × depth", listed),),
        outline=tuple(rectangle(row.offset - row.width / 2, row.top, row.width, row.depth, _fill(row)) for row in rows),
    )


def _fill(row: Part) -> Fill:
    found = designation(row.material)
    return _FILLS.get(found.family if found else "", "protection")
