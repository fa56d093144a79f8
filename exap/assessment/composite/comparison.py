"""Clause 5 for what is on the Section sheet: the target's geometry and materials against the tests'."""

from collections.abc import Mapping

from exap.assessment.composite.section import Section
from exap.assessment.core.concrete_specification import NORMAL_STRENGTH
from exap.assessment.rules.strengths import plate_thickness
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import table
from exap.calculation.findings import met, needs_judgement
from exap.calculation.names import name_key
from exap.calculation.numbers import show
from exap.calculation.steps import Work

DIMENSIONS = EN_15080_8.clause("5.4")


def _described(section: Section) -> dict[str, str]:
    found: dict[str, list[str]] = {}
    for row in section.rows:
        found.setdefault(name_key(row.part), []).append(f"{show(row.width)} × {show(row.depth)} {row.material}")
    return {
        name: "; ".join(
            text if texts.count(text) == 1 else f"{texts.count(text)} of {text}" for text in dict.fromkeys(texts)
        )
        for name, texts in found.items()
    }


def _make_up(section: Section) -> dict[str, str]:
    """Each part that carries load, by what it is made of."""
    words = {"normal": "normal weight", "carbon": "structural"}
    return {name_key(s.name): f"{words.get(s.material.kind, s.material.kind)} {s.family}" for s in section.solids}


def compare_sections(work: Work, section: Section, tested: Mapping[str, Section]) -> None:
    names = {name_key(row.part): row.part for item in (section, *tested.values()) for row in item.rows}
    own, others = _described(section), [_described(item) for item in tested.values()]
    rows = []
    for name, part in names.items():
        as_tested = all(other.get(name) == own.get(name) for other in others)
        how = "As tested" if as_tested else "Thermal and plastic analysis"
        if not as_tested and (name not in own or not any(name in other for other in others)):
            how = "See the finding on the shape"
        was = [other.get(name, "none") for other in others]
        each = "; ".join(f"{test}: {text}" for test, text in zip(tested, was, strict=True))
        rows.append((part, each if len(set(was)) > 1 else was[0], own.get(name, "none"), how))
    header = ("Part", "Tested", "Assessed", "Covered by")
    work.add(table("Dimensions and materials (5.4, 5.5): width × depth in mm", header, rows, widths=(2, 5, 3, 4)))

    make_up = _make_up(section)
    differences = min((_differences(make_up, _make_up(item), names) for item in tested.values()), key=len)
    if differences:
        text = f"The target is not built like any test: {'; '.join(differences)}."
        remedy = "Justify that the corrections and the modelling factor hold for this form of section."
        work.add(needs_judgement(DIMENSIONS, "section shape", text, remedy))
    else:
        text = (
            "The target has the same parts and kinds of material as a test. Its own dimensions and strengths "
            "are analysed."
        )
        work.add(met(DIMENSIONS, "section shape", text))

    if any(solid.piece.part.measured_strength != solid.strength for solid in section.of("steel")):
        work.add(plate_thickness(section.thickest_plate, [item.thickest_plate for item in tested.values()]))
    if section.f_ck > max(NORMAL_STRENGTH, *(item.f_ck for item in tested.values())):
        text = (
            "The concrete is above C50/60 and stronger than tested, and EN 1994-1-2 gives no strength in fire for it."
        )
        remedy = "Justify the strength taken for the concrete at its temperature."
        work.add(needs_judgement(EN_15080_8.clause("5.5.1"), "high strength concrete", text, remedy))


def _differences(own: Mapping[str, str], tested: Mapping[str, str], names: Mapping[str, str]) -> list[str]:
    return [
        f"'{part}' is {own.get(name, 'absent')} where the nearest test's is {tested.get(name, 'absent')}"
        for name, part in names.items()
        if own.get(name) != tested.get(name)
    ]
