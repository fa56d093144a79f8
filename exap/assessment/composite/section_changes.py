"""Clause 5 for the cross-section: the target's dimensions and materials against the tests'."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section import CompositeSection, Tested
from exap.assessment.composite.section_rows import is_drawn, is_named, slab_width
from exap.assessment.core.case import Case, Target, near
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.results import Change, TargetResult
from exap.assessment.core.topics import Topic
from exap.assessment.rules.strengths import plate_thickness
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.remedies import Justify
from exap.calculation.steps import Work
from exap.materials.designations import designation
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION, Part

DIMENSIONS = EN_15080_8.clause("5.4")
_SEE = "by its plates"
_COVERED_BY = {
    "slab_thickness": "Thermal and plastic analysis",
    "section_factor": "Thermal analysis",
    "section_class": "Check of local buckling",
}
# These follow from the plates, which are too many to print in one cell.
_OF_PLATES = ("section_factor", "section_class")


def _described(section: CompositeSection) -> dict[str, str]:
    found: dict[str, list[str]] = {}
    for row in section.rows:
        found.setdefault(name_key(row.part), []).append(f"{show(row.width)} × {show(row.depth)} {row.material}")
    return {
        name: "; ".join(
            text if texts.count(text) == 1 else f"{texts.count(text)} of {text}" for text in dict.fromkeys(texts)
        )
        for name, texts in found.items()
    }


def _make_up(section: CompositeSection) -> dict[str, str]:
    """Each part that carries load, by what it is made of."""
    words = {"normal": "normal weight", "carbon": "structural"}
    return {name_key(s.name): f"{words.get(s.material.kind, s.material.kind)} {s.family}" for s in section.solids}


def compare_sections(work: Work, section: CompositeSection, tested: Tested) -> None:
    names = {name_key(row.part): row.part for item in (section, *tested) for row in item.rows}
    own, others = _described(section), [_described(item) for item in tested]
    rows = []
    for name, part in names.items():
        as_tested = all(other.get(name) == own.get(name) for other in others)
        how = "As tested" if as_tested else "Thermal and plastic analysis"
        if not as_tested and (name not in own or not any(name in other for other in others)):
            how = "See the finding on the shape"
        was = [other.get(name, "none") for other in others]
        each = "; ".join(f"{test.beam.name}: {text}" for test, text in zip(tested, was, strict=True))
        rows.append((part, each if len(set(was)) > 1 else was[0], own.get(name, "none"), how))
    header = ("Part", "Tested", "Assessed", "Covered by")
    work.add(table("Dimensions and materials (5.4, 5.5): width × depth in mm", header, rows, widths=(2, 5, 3, 4)))

    make_up = _make_up(section)
    differences = min((_differences(make_up, _make_up(item), names) for item in tested), key=len)
    if differences:
        text = f"The target is not built like any test: {'; '.join(differences)}."
        remedy = Justify("that the corrections and the modelling factor hold for this form of section")
        work.add(needs_judgement(DIMENSIONS, Topic.SECTION_SHAPE, text, remedy))
    else:
        text = (
            "The target has the same parts and kinds of material as a test. Its own dimensions and strengths "
            "are analysed."
        )
        work.add(met(DIMENSIONS, Topic.SECTION_SHAPE, text))

    if not all(solid.stated for solid in section.of("steel")):
        work.add(plate_thickness(section.thickest_plate, [item.thickest_plate for item in tested]))
    if section.f_ck > max(NORMAL_STRENGTH, *(item.f_ck for item in tested)):
        text = (
            "The concrete is above C50/60 and stronger than tested, and EN 1994-1-2 gives no strength in fire for it."
        )
        remedy = Justify("the strength taken for the concrete at its temperature")
        work.add(needs_judgement(EN_15080_8.clause("5.5.1"), Topic.HIGH_STRENGTH_CONCRETE, text, remedy))


def _differences(own: Mapping[str, str], tested: Mapping[str, str], names: Mapping[str, str]) -> list[str]:
    return [
        f"'{part}' is {own.get(name, 'absent')} where the nearest test's is {tested.get(name, 'absent')}"
        for name, part in names.items()
        if own.get(name) != tested.get(name)
    ]


def with_section_parameters(
    case: Case[CompositeBeam], target: Target[CompositeBeam], result: TargetResult
) -> TargetResult:
    """The result, with the grades, bars and slab of the Section sheet in its table of clause 5."""
    parts = case.tables.of(SECTION)
    if is_named(case, target.beam):
        return replace(result, changes=tuple(_with_slab_width(case, target, change) for change in result.changes))
    if not all(is_drawn(case, test) for test in target.tests):
        return result
    tested = {test.name: _section_parameters(test, rows_of(parts, test.name)) for test in target.tests}
    own = _section_parameters(target.beam, rows_of(parts, target.name) or rows_of(parts, target.tests[0].name))
    names = {target.beam.label(name): name for name in own}

    def restated(change: Change) -> Change:
        name = names.get(change.label)
        if name is None or getattr(target.stated, name) is not None:
            return change
        was, now = [found[name] for found in tested.values()], own[name]
        changed = any(text != now for text in was)
        if not changed and (change.tested or now == "none" or name in _OF_PLATES):
            return change
        if name in _OF_PLATES:
            was, now = [_SEE], _SEE
        each = was[0] if len(set(was)) == 1 else "; ".join(map(": ".join, zip(tested, was, strict=True)))
        how = _COVERED_BY.get(name, "Plastic analysis") if changed else ""
        return replace(change, tested=change.tested or each, assessed=now, changed=changed, covered_by=how)

    return replace(result, changes=tuple(map(restated, result.changes)))


def _with_slab_width(case: Case[CompositeBeam], target: Target[CompositeBeam], change: Change) -> Change:
    """A width that is not stated follows from the beam spacing, or from the tests."""
    if change.label != target.beam.label("slab_width"):
        return change
    own, tested = slab_width(target.beam, case.tests), [slab_width(test, case.tests) for test in target.tests]
    changed = not all(near(own, width) for width in tested)
    return replace(change, assessed=show(own, "mm"), changed=changed, covered_by="Plastic analysis" if changed else "")


def _section_parameters(beam: CompositeBeam, rows: Sequence[Part]) -> dict[str, str]:
    known = [(row, found) for row in rows if (found := designation(row.material))]
    steel, concrete, bars = (
        [(row, found) for row, found in known if found.family == family]
        for family in ("steel", "concrete", "reinforcement")
    )
    slab = [row for row, _ in concrete if row.width == max(other.width for other, _ in concrete)]
    thickness = max((row.top + row.depth for row in slab), default=0) - min((row.top for row in slab), default=0)
    plates = sorted(f"{row.width} × {row.depth}" for row, _ in steel)
    bar_area = sum(row.width * row.depth for row, _ in bars)
    texts = {
        "steel_grade": [found.name if found.strength else beam.steel_grade or found.name for _, found in steel],
        "concrete_class": [
            found.name if found.strength else beam.concrete_class or found.name for _, found in concrete
        ],
        "slab_thickness": [f"{show(thickness, 'mm')} as drawn"],
        "reinforcement_type": [found.kind for _, found in bars],
        "reinforcement_strength": [show(found.strength, "N/mm²") for _, found in bars if found.strength],
        "reinforcement_area": [f"{show(bar_area, 'mm²')} as drawn"] if bars else [],
    } | dict.fromkeys(_OF_PLATES, plates)
    return {name: ", ".join(dict.fromkeys(values)) or "none" for name, values in texts.items()}
