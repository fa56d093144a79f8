"""What the page asks about an assessment, and the workbook's entries that its answers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import Any

from werkzeug.datastructures import MultiDict

from exap.assessment.core.judgements import JUDGEMENTS, OPEN, Judgement
from exap.assessment.core.log_inputs import CHANNELS
from exap.assessment.engine import Assessor
from exap.calculation.details import REPORT
from exap.calculation.parameters import Parameter, Sheet, parameters
from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.inputs.assessment import read_with_fields
from exap.inputs.entries import Entry, Written, misread, typed_value, with_entries
from exap.inputs.files import MemoryFiles
from exap.jobs.open_items import OpenItem, open_items
from exap.spreadsheets.formats.base import letters, position
from exap.studies.results import Assessment
from exap.web.orders import Order
from exap.web.trying import keeping, try_target

Form = MultiDict[str, str]
REPORT_OPTIONS = {
    "annex": ("Leave out the calculation annex", "Put the calculation annex back"),
    "include_inputs": ("Leave out the workbook and logs", "Attach the workbook and logs"),
}


@dataclass(frozen=True)
class Question:
    """One open judgement, with an item for each target that it is put to. `begun` is its undecided row, if any."""

    items: tuple[OpenItem, ...]
    begun: Judgement | None

    @property
    def key(self) -> str:
        """It changes with the question, so that the browser never restores an answer to another one."""
        asked = [(item.target, item.topic, [finding.text for finding in item.findings]) for item in self.items]
        return sha256(repr(asked).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Gap:
    """A missing item of clause 6."""

    item: OpenItem
    sheet: Sheet[Any]

    @property
    def parameter(self) -> Parameter:
        return parameters(self.sheet.record)[self.item.field]

    @property
    def key(self) -> str:
        return f"{self.item.field}:{getattr(self.item.record, 'name', '')}"


def questions(assessor: Assessor[Any], result: Assessment) -> list[Question]:
    rows = [row for row in assessor.case.tables.of(JUDGEMENTS) if row.outcome == OPEN]
    # A row that is marked open must be decided itself. A new row would not close its finding.
    rows.sort(key=lambda row: row.decision != OPEN)
    alike: dict[tuple[Any, ...], list[OpenItem]] = {}
    for item in (item for item in open_items(result) if item.needs_judgement):
        begun = next((row for row in rows if row.is_for(item.target) and row.answers(item.findings)), None)
        alike.setdefault((begun, item.topic, *(finding.text for finding in item.findings)), []).append(item)
    return [Question(tuple(items), key[0]) for key, items in alike.items()]


def gaps(assessor: Assessor[Any], result: Assessment) -> list[Gap]:
    details, tests = result.provenance.details, assessor.beam_type.tests
    return [Gap(item, REPORT if item.record is details else tests) for item in open_items(result) if item.record]


def _answers(assessor: Assessor[Any], result: Assessment, form: Form) -> Iterator[Entry]:
    declared = JUDGEMENTS.parameters
    for question in questions(assessor, result):
        topic, begun = question.items[0].topic, question.begun
        values = {
            name: typed_value(declared[name], form.get(f"{name}:{question.key}", ""))
            for name in ("justification", "decision")
        }
        if not values["decision"] and values["justification"] in (None, begun and begun.justification):
            continue
        values["author"] = typed_value(declared["author"], form.get("author", ""))
        if lacking := [name for name, value in values.items() if value is None]:
            raise InputError(Problem(f"The judgement on '{topic}' needs its {' and its '.join(lacking)}."))
        if begun:
            yield Entry(JUDGEMENTS, values, begun)
            continue
        ticked = form.getlist(f"targets:{question.key}")
        names = [item.target for item in question.items if item.target in ticked or len(question.items) == 1]
        if not names:
            raise InputError(Problem(f"Tick the targets that the judgement on '{topic}' is for."))
        yield from (Entry(JUDGEMENTS, {"target": name, "topic": topic} | values) for name in names)
    for gap in gaps(assessor, result):
        if (value := typed_value(gap.parameter, form.get(gap.key, ""))) is not None:
            yield Entry(gap.sheet, {gap.item.field: value}, gap.item.record)


def _roles(assessor: Assessor[Any], result: Assessment, form: Form) -> Iterator[Entry]:
    declared = CHANNELS.parameters
    for test, log in assessor.case.logs.items():
        for trace in log.proposed:
            role, part = (
                typed_value(declared[name], form.get(f"{name}:{test}:{trace.name}", "")) for name in ("role", "part")
            )
            if role:
                values = {"test": test, "channel": trace.name, "role": role, "part": part if role == "part" else None}
                yield Entry(CHANNELS, values)


def _kept(assessor: Assessor[Any], result: Assessment, form: Form) -> Iterator[Entry]:
    tried = try_target(assessor, named_target(result, form), form)
    return keeping(assessor, tried, " ".join(form.get("name", "").split()))


def _options(assessor: Assessor[Any], result: Assessment, form: Form) -> Iterator[Entry]:
    for name in (name for name in REPORT_OPTIONS if form.get(name)):
        yield Entry(REPORT, {name: typed_value(REPORT.parameters[name], form[name])}, result.provenance.details)


ACTIONS = {"answers": _answers, "roles": _roles, "keep": _kept, "options": _options}


def named_target(result: Assessment, form: Form) -> Any:
    for target in result.targets:
        if target.name == form.get("target"):
            return target
    raise InputError(Problem(f"Choose one of the targets: {', '.join(target.name for target in result.targets)}."))


def entered(order: Order, entries: list[Entry]) -> Order:
    """The order with these entries in its workbook, or `InputError` unless the workbook then reads as intended."""
    main = order.main
    if not entries:
        raise InputError(Problem("There is nothing to enter. Fill in at least one item."))
    data, written = with_entries(Source(main.name, main.data), entries)
    changed = order.with_main(replace(main, data=data, earlier=main, entered=(*main.entered, *map(_told, written))))
    try:
        case = read_with_fields(MemoryFiles(main.name, changed.contents))[1]
    except InputError as error:
        # Their cells are in a workbook that the user will never see.
        raise InputError(*(Problem(problem.message) for problem in error.problems)) from None
    if problems := list(misread(main.name, written, case.tables)):
        raise InputError(*problems)
    return changed


def _told(written: Written) -> str:
    """Such as "Judgements, row 5: R90, stickability, accepted"."""
    entry, (name, cell) = written.entry, next(iter(written.cells.items()))
    row, column = position(cell)
    if entry.sheet.layout == "rows":
        named = (entry.values.get(key) for key in ("target", "topic", "decision", "test", "beam", "channel", "part"))
        return f"{written.sheet_name}, row {row + 1}: {', '.join(filter(None, named))}"
    if entry.of is None:
        return f"{written.sheet_name}, column {letters(column)}: {entry.values['name']}"
    return f"{written.sheet_name}, cell {cell}: {entry.of.label(name)}"
