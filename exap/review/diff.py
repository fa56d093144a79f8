"""What changed between two revisions: inputs by meaning, not by cell, and then conclusions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from exap.assessment.core.case import equal, shown
from exap.calculation.parameters import Record, Sheet, parameters
from exap.review.results import ABSENT, Mismatch, mismatches
from exap.review.revisions import Revision

# On a sheet whose rows have no name, these say what a row is about.
_NAMING = (
    *("name", "beam", "test", "target", "member", "product", "fire", "part", "channel", "topic", "material"),
    *("kind", "station", "face", "thermocouple", "time"),
)


@dataclass(frozen=True)
class InputChange:
    """`change` is added, removed or changed. Values are in `unit`. A file has no `sheet`; its value is a checksum."""

    change: str
    sheet: str | None
    record: str | None
    parameter: str | None
    before: Any
    after: Any
    unit: str | None
    text: str


@dataclass(frozen=True)
class Changes:
    inputs: tuple[InputChange, ...]
    conclusions: tuple[Mismatch, ...]
    notes: tuple[str, ...]


def compare(first: Revision, second: Revision) -> Changes:
    inputs: list[InputChange] = []
    notes = [*first.notes, *second.notes]
    files = [dict(first.files), dict(second.files)]
    if first.sheets is None or second.sheets is None:
        # A log on a sheet is within the workbook's checksum.
        files = [
            {"the workbook": side.checksum} | {k: v for k, v in side.files.items() if not k.startswith("the sheet ")}
            for side in (first, second)
        ]
    else:
        for name, (sheet, _) in (dict(first.sheets) | dict(second.sheets)).items():
            old, new = (sheets[name][1] if name in sheets else () for sheets in (first.sheets, second.sheets))
            inputs += _sheet(sheet, old, new)
    inputs += _plain_changes(files[0], files[1], lambda name: f"The content of {name}", "checksum")
    inputs += _plain_changes(first.options, second.options, lambda name: f"--{name.replace('_', '-')}", "option")
    if first.job != second.job:
        notes.append(f"The first is for 'exap {first.job}' and the second for 'exap {second.job}'.")
    conclusions = [Mismatch(("job",), first.job, second.job)] if first.job != second.job else []
    conclusions += mismatches(_concluded(first.results), _concluded(second.results), level="conclusions")
    return Changes(tuple(inputs), tuple(conclusions), tuple(dict.fromkeys(notes)))


def _concluded(results: Mapping[str, Any]) -> dict[str, Any]:
    """`methods` repeats `tests` for each model."""
    return {key: value for key, value in results.items() if key != "methods"}


def _plain_changes(
    old: Mapping[str, str], new: Mapping[str, str], label: Callable[[str], str], parameter: str
) -> Iterator[InputChange]:
    for name in dict(old) | dict(new):
        before, after = old.get(name), new.get(name)
        if before != after:
            change = "added" if before is None else "removed" if after is None else "changed"
            short = [ABSENT if v is None else f"{v[:12]}…" if parameter == "checksum" else v for v in (before, after)]
            text = f"{label(name)}: {short[0]} -> {short[1]}"
            yield InputChange(change, None, name, parameter, before, after, None, text)


def _same(first: Any, second: Any) -> bool:
    """A number is the same in any unit. Text is printed as it is typed, so its case counts."""
    return first == second if isinstance(first, str) else equal(first, second)


def _differing(first: Record, second: Record) -> list[str]:
    names = dict.fromkeys([*parameters(type(first)), *parameters(type(second))])
    return [name for name in names if not _same(getattr(first, name, None), getattr(second, name, None))]


def _title(sheet: Sheet[Record], record: Record) -> str:
    if sheet.layout == "items":
        return ""
    if naming := "name" if sheet.layout == "columns" else sheet.unique:
        return str(getattr(record, naming))
    declared = set(parameters(type(record)))
    # A part's material is one of its values. On the Materials sheet it is the name.
    declared -= {"material"} if "part" in declared else set()
    return ", ".join(filter(None, (shown(record, name) for name in _NAMING if name in declared)))


def _pairs(
    sheet: Sheet[Record], old: Sequence[Record], new: Sequence[Record]
) -> Iterator[tuple[Record | None, Record | None]]:
    """Records go together by name, wherever they stand. Among those of one name, the most alike do."""
    groups: dict[str, tuple[list[Record], list[Record]]] = {}
    for side, records in enumerate((old, new)):
        for record in records:
            groups.setdefault(_title(sheet, record), ([], []))[side].append(record)
    for before, after in groups.values():
        changed = []
        for record in before:
            twin = next((at for at, other in enumerate(after) if not _differing(record, other)), None)
            if twin is None:
                changed.append(record)
            else:
                del after[twin]
        for record in changed:
            gaps = [len(_differing(record, other)) for other in after[:200]]
            yield record, after.pop(gaps.index(min(gaps))) if after else None
        yield from ((None, record) for record in after)


def _value(record: Record, name: str) -> Any:
    value = getattr(record, name, None)
    return value.isoformat() if isinstance(value, date) else list(value) if isinstance(value, tuple) else value


def _sheet(sheet: Sheet[Record], old: Sequence[Record], new: Sequence[Record]) -> Iterator[InputChange]:
    if sheet.layout == "items" and not any(item.required for item in sheet.parameters.values()):
        # With no sheet, the defaults apply.
        old, new = old or (sheet.record(),), new or (sheet.record(),)
    for before, after in _pairs(sheet, old, new):
        record = before or after
        assert record is not None
        title = _title(sheet, record)
        if not title and sheet.layout != "items":
            title = f"row {record.origin.anchor.lstrip('ABCDEFGHIJKLMNOPQRSTUVWXYZ')}"
        place = ", ".join(filter(None, (sheet.name, title)))
        if before is None or after is None:
            declared = parameters(type(record))
            stated = [name for name, item in declared.items() if getattr(record, name) not in (None, item.default)]
            values = {declared[name].label: _value(record, name) for name in stated}
            change, gone, come = ("added", None, values) if before is None else ("removed", values, None)
            listed = "; ".join(f"{declared[name].label} {shown(record, name)}" for name in stated)
            yield InputChange(
                change, sheet.name, title or None, None, gone, come, None, f"{place}: {change} ({listed})"
            )
            continue
        for name in _differing(before, after):
            parameter = {**parameters(type(before)), **parameters(type(after))}[name]
            pair = _value(before, name), _value(after, name)
            was, now = (shown(side, name) if hasattr(side, name) else "" for side in (before, after))
            if was == now:
                was, now = (f"{value} {parameter.unit}".strip() for value in pair)
            text = f"{place}, {parameter.label}: {was or '(empty)'} -> {now or '(empty)'}"
            yield InputChange(
                "changed", sheet.name, title or None, parameter.label, *pair, parameter.unit or None, text
            )
