"""The rectangles of a composite beam: made from its named section and slab, or read from the Section sheet."""

from collections.abc import Sequence

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.case import Case
from exap.assessment.core.temperatures import TEMPERATURES
from exap.calculation.names import label_key
from exap.calculation.parameters import Origin
from exap.materials.designations import designation
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION, Part
from exap.sections.steel_names import section_named

# The parts of a named section, each with the other names that laboratories give it.
PARTS = {
    "Slab": ("Concrete slab", "Concrete"),
    "Top flange": ("Upper flange",),
    "Web": ("Steel web",),
    "Bottom flange": ("Lower flange",),
}
_PURPOSE = "for a beam whose section is named"


def is_drawn(case: Case[CompositeBeam], beam: CompositeBeam) -> bool:
    """Whether the Section sheet has steel for this beam."""
    found = (designation(row.material) for row in rows_of(case.tables.of(SECTION), beam.name))
    return any(material and material.family == "steel" for material in found)


def is_named(case: Case[CompositeBeam], beam: CompositeBeam) -> bool:
    return beam.section is not None and not is_drawn(case, beam)


def section_rows(case: Case[CompositeBeam], beam: CompositeBeam) -> tuple[Part, ...]:
    """A named section's rectangles come first, so that the sheet may add bars to them. Empty if there is neither."""
    rows = rows_of(case.tables.of(SECTION), beam.name)
    if not is_named(case, beam):
        return rows
    steel, names = section_named(beam.need("section", _PURPOSE)), part_names(case)
    grade, concrete = beam.need("steel_grade", _PURPOSE), beam.need("concrete_class", _PURPOSE)
    top = beam.need("slab_thickness", _PURPOSE)
    ribs = beam.need("rib_height", "for a slab on profiled sheeting") if beam.profiled else 0
    if ribs >= top:
        raise beam.error("rib_height", "the ribs are no lower than 'Slab thickness', which is overall. Correct one.")
    rectangles = (
        (concrete, 0, slab_width(beam, case.tests), top - ribs),
        (grade, top, steel.b, steel.t_f),
        (grade, top + steel.t_f, steel.t_w, steel.h - 2 * steel.t_f),
        (grade, top + steel.h - steel.t_f, steel.b, steel.t_f),
    )
    origin = Origin(beam.origin.file, beam.origin.sheet, beam.origin.cells.get("section", beam.origin.anchor))
    made = (
        Part(beam=beam.name, part=part, material=material, top=y, width=width, depth=depth, origin=origin)
        for part, (material, y, width, depth) in zip(names, rectangles, strict=True)
    )
    return (*made, *rows)


def part_names(case: Case[CompositeBeam]) -> list[str]:
    """The parts of a named section from the top down, as this workbook spells them."""
    used = [row.part for row in case.tables.of(TEMPERATURES)]
    used += [part for log in case.logs.values() for part in log.parts]
    return [
        next((part for part in used if label_key(part) in map(label_key, (name, *others))), name)
        for name, others in PARTS.items()
    ]


def slab_width(beam: CompositeBeam, tests: Sequence[CompositeBeam]) -> float:
    """In mm. A test that states none has the whole effective width, and a target has the narrowest tested slab."""
    if width := beam.slab_width or (beam.spacing and 1e3 * beam.spacing) or beam.effective_width:
        return width
    if beam.fire_resistance is not None:
        return float(1e3 * beam.need("span", "for the slab's width, unless that is given") / 4)
    return min(slab_width(test, tests) for test in tests)
