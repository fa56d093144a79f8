"""The parameters of clause 5 that a composite beam states on the Section sheet, and not in its column."""

from collections.abc import Sequence
from dataclasses import replace

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.case import Case, Target
from exap.assessment.results import TargetResult
from exap.assessment.rules.changes import Change
from exap.calculation.numbers import show
from exap.materials.designations import designation
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION, Part

_SEE = "see the Section sheet"
_COVERED_BY = {
    "slab_thickness": "Thermal and plastic analysis",
    "section_factor": "Thermal analysis",
    "section_class": "Check of local buckling",
}
# These follow from the plates, which are too many to print in one cell.
_OF_PLATES = ("section_factor", "section_class")


def as_drawn(case: Case[CompositeBeam], target: Target[CompositeBeam], result: TargetResult) -> TargetResult:
    """The result, with nothing listed as tested that the Section sheet changes."""
    parts = case.tables.of(SECTION)
    tested = {test.name: _drawn(test, rows_of(parts, test.name)) for test in target.tests}
    own = _drawn(target.beam, rows_of(parts, target.name) or rows_of(parts, target.tests[0].name))
    names = {target.beam.label(name): name for name in own}

    def restated(change: Change) -> Change:
        name = names.get(change.label)
        if name is None or getattr(target.stated, name) is not None:
            return change
        was, now = [drawn[name] for drawn in tested.values()], own[name]
        changed = any(text != now for text in was)
        if not changed and (change.tested or now == "none" or name in _OF_PLATES):
            return change
        if name in _OF_PLATES:
            was, now = [_SEE], _SEE
        each = was[0] if len(set(was)) == 1 else "; ".join(map(": ".join, zip(tested, was, strict=True)))
        how = _COVERED_BY.get(name, "Plastic analysis") if changed else ""
        return replace(change, tested=change.tested or each, assessed=now, changed=changed, covered_by=how)

    return replace(result, changes=tuple(map(restated, result.changes)))


def _drawn(beam: CompositeBeam, rows: Sequence[Part]) -> dict[str, str]:
    known = [(row, found) for row in rows if (found := designation(row.material))]
    steel, concrete, bars = (
        [(row, found) for row, found in known if found.family == family]
        for family in ("steel", "concrete", "reinforcement")
    )
    slab = [row for row, _ in concrete if row.width == max(other.width for other, _ in concrete)]
    thickness = max((row.top + row.depth for row in slab), default=0) - min((row.top for row in slab), default=0)
    plates = sorted(f"{row.width} × {row.depth}" for row, _ in steel)
    texts = {
        "steel_grade": [found.name if found.strength else beam.steel_grade or found.name for _, found in steel],
        "concrete_class": [
            found.name if found.strength else beam.concrete_class or found.name for _, found in concrete
        ],
        "slab_thickness": [f"{show(thickness, 'mm')} as drawn"],
        "reinforcement_type": [found.kind for _, found in bars],
        "reinforcement_strength": [show(found.strength, "N/mm²") for _, found in bars if found.strength],
        "reinforcement_area": [f"{show(sum(row.width * row.depth for row, _ in bars), 'mm²')} as drawn"] * bool(bars),
    } | dict.fromkeys(_OF_PLATES, plates)
    return {name: ", ".join(dict.fromkeys(values)) or "none" for name, values in texts.items()}
