"""The field of extended application: what may be built, on the first page and again above the signatures."""

from collections.abc import Iterator, Sequence

from exap.assessment.core.case import shown
from exap.assessment.core.results import Verdict
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Paragraph, Ref, Run, Strong, Text, table
from exap.calculation.findings import Assumption, Finding
from exap.report import blocks
from exap.report.assessment.comparing import MOST_COLUMNS, comparison, in_groups, owners, side_by_side
from exap.report.assessment.conclusions import LOADS, Conclusion, refusals
from exap.report.assessment.sketches import loading
from exap.report.document import Block, Bullets
from exap.studies.results import Assessment, StudiedTarget

AS_TESTED = "as tested"
FACES = {1: "the soffit", 2: "two faces", 3: "three faces", 4: "all four faces"}
# The parameters that have a row of their own, whatever the beam is made of.
_SAID = (
    *("protection", "protection_thickness", "span", "support", "laterally_restrained", "axial_restraint"),
    *("rotational_restraint", "exposed_faces", "fire_curve", "load_distribution"),
)
_IN_FIRE = "The loads are those that act in fire. The greatest ones include the beam's own weight."


def field_of_application(result: Assessment, *, first_page: bool) -> Iterator[Block]:
    found = [Conclusion(target, index) for index, target in enumerate(result.targets)]
    if not found:
        return
    rows = [(Strong(item.target.name), item.verdict, item.sentence()) for item in found]
    yield table("", ("Target", "Verdict", "Conclusion"), rows, widths=(1.25, 1.05, 7))
    allowed = [item for item in found if item.target.verdict is not Verdict.NOT_POSSIBLE]
    if first_page and len(allowed) > MOST_COLUMNS:
        yield Paragraph(("Section ", Ref("signatures"), " describes each of these beams in full."))
    else:
        for group in in_groups(allowed):
            columns = [_column(item, result) for item in group]
            yield comparison("", "What may be built", [item.target.name for item in group], side_by_side(columns))
    yield from _conditions([item.target for item in allowed])
    yield from _judgements(result.targets)


def _column(found: Conclusion, result: Assessment) -> dict[str, Text]:
    target = found.target
    beam, described = target.beam, target.description
    faces = FACES.get(beam.exposed_faces or 0, "the faces that were heated in the tests")
    cells: dict[str, Text] = {
        "Class": found.fire_class if target.classification else ("none until judged (", found.fire_class, " sought)"),
        "Section": described.section or AS_TESTED,
        "Grade or class": described.material or AS_TESTED,
        "Protection": described.protection or "none",
        **dict(described.details),
        "Span": shown(beam, "span") or AS_TESTED,
        "Support and restraint": _held(target),
        "Fire exposure": f"{beam.fire_curve or 'standard'} curve, on {faces}",
    }
    said = {*cells, *(beam.label(name) for name in (*_SAID, *described.said))}
    said.update(label for other in result.targets for label, _ in other.description.details)
    # What one target changes is stated for all, since a dash would not say what the others must have.
    varied = {item.label for other in result.targets for item in other.changes if item.changed and item.assessed} - said
    for item in target.changes:
        if item.label in varied:
            cells[item.label] = item.assessed or ("" if item.changed else AS_TESTED)
    weight = beam.has_loads and beam.self_weight and f"self weight {shown(beam, 'self_weight')}"
    cells["Load"] = ", ".join(filter(None, (loading(beam), weight or "")))
    for name, unit, key, applied_key in LOADS:
        cells[f"Greatest {name}"] = found.greatest(key, unit)
        cells[f"Applied {name}"] = found.applied(applied_key, key, unit)
    cells["Strength taken"] = described.strength
    return cells


def _held(target: StudiedTarget) -> str:
    beam = target.beam
    braced = {True: "laterally restrained", False: "not laterally restrained", None: ""}[beam.laterally_restrained]
    restraints = {"axial": beam.axial_restraint, "rotational": beam.rotational_restraint}
    ends = [f"{'no' if level == 'none' else level} {kind} restraint" for kind, level in restraints.items() if level]
    return ", ".join(filter(None, (beam.support or "supported as tested", braced, *ends)))


def conditions_of(targets: Sequence[StudiedTarget]) -> dict[Assumption, str]:
    """The conditions of the field, each with its targets, or with "" if it holds for all that may be built."""
    return owners({item.name: item.conditions for item in targets if item.verdict is not Verdict.NOT_POSSIBLE})


def _conditions(targets: Sequence[StudiedTarget]) -> Iterator[Block]:
    if not targets:
        return
    conditions = conditions_of(targets)
    lines: list[Text] = [item.text for item, names in conditions.items() if not names]
    for names in dict.fromkeys(filter(None, conditions.values())):
        lines.append(blocks.labelled(names, " ".join(item.text for item in conditions if conditions[item] == names)))
    yield Paragraph(Strong("Conditions:"))
    yield Bullets((_IN_FIRE, *lines, "In all else, the beam is built as it was tested."))


def _cited(finding: Finding) -> tuple[Run, ...]:
    return (f"({blocks.clause_of(finding, EN_15080_8.name)}) ", *blocks.told(finding))


def _judgements(targets: Sequence[StudiedTarget]) -> Iterator[Block]:
    if judged := owners({target.name: [item for item in target.findings if item.judgement] for target in targets}):
        yield Paragraph(Strong("Judgements:"))
        yield Bullets(tuple(blocks.labelled(names, *_cited(item)) for item, names in judged.items()))


def reasons_for_refusal(result: Assessment) -> Iterator[Block]:
    refused = [target for target in result.targets if target.verdict is Verdict.NOT_POSSIBLE]
    for target in refused:
        yield Paragraph(Strong(f"Why {target.name} is not extended:"))
        yield Bullets(tuple(map(_cited, refusals(target))))
