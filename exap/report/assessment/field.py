"""The field tables as a data sheet: a table for each class, with plain footnotes. Their clauses are in the annex."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from string import ascii_lowercase
from typing import Any

from exap.assessment.core.case import distinct, shown
from exap.assessment.core.field_rows import CLASS, LOAD, MOMENT, SIZE, THICKNESS
from exap.assessment.core.topics import TestTopic, Topic
from exap.calculation.exhibits import Paragraph, Ref, Strong, Table, table
from exap.calculation.findings import Status
from exap.calculation.numbers import show
from exap.calculation.parameters import parameters
from exap.design.thickness_tables import THICKNESS_TABLES
from exap.report import blocks
from exap.report.document import Block, Bullets, Callout, Heading, PageBreak
from exap.report.sheets import SheetEntry, SheetTable, Worksheet
from exap.studies.field.layout import Row, lay_out
from exap.studies.field.plans import Axis
from exap.studies.field.results import Explanation, FieldCell, FieldTable, Outcome
from exap.studies.results import Assessment

NOTICE = (
    "These are results of an extended application to EN 15080-8. They are not an assessment to EN 13381, and do not "
    "replace one."
)
_READING = "The values hold for the listed beams, and are rounded to the safe side. A dash means that there is none."
_DESIGNER = "A table of thickness covers heating and bending. The designer of each beam must confirm the following."
_DASH, _JUDGED = "–", "*"
_MOST_COLUMNS = 16  # Of results across a page.
_ON_A_PAGE = 30
_LONG = 30  # Rows, past which those with no value are left out.
_LISTED = 14  # Values, past which a list is told by its ends.
# A table is published apart from the tests, so it names those of their conditions that it holds for.
_CONDITIONS = ("fire_curve", "exposed_faces", "support", "grade", "protection", "encasement", "protection_thickness")
_OF_LOADING = ("laterally_restrained", "span", "load_distribution")
_MEANING = {Status.NOT_MET: "Not possible", Status.NEEDS_JUDGEMENT: "Needs judgement", Status.MET: "Met by judgement"}
_TOO_LONG = "No test lasted long enough for this class."
_TOO_THICK = "No thickness within the tested range is shown to be enough."
# In the order in which they explain an empty cell that has several reasons.
_PLAIN: dict[str, str] = {
    Topic.EXTRAPOLATION: _TOO_LONG,
    Topic.TIME: _TOO_LONG,
    Topic.SECTION_FACTOR: "The section factor is outside the tested range.",
    Topic.PROTECTION_THICKNESS: "The thickness is outside the tested range.",
    Topic.TEMPERATURE_RANGE: "The steel temperature is outside the tested range.",
    Topic.SHAPE: "The protection was not tested on a section of this shape.",
}
_OF_THICKNESS = _PLAIN | dict.fromkeys((Topic.PROTECTION_THICKNESS, Topic.TEMPERATURE_RANGE, Topic.LOAD), _TOO_THICK)


def tally(field: FieldTable) -> str:
    words = {Status.MET: "extended", Status.NEEDS_JUDGEMENT: "needing judgement", Status.NOT_MET: "not possible"}
    counts = ", ".join(f"{count:,} {word}" for status, word in words.items() if (count := field.count(status)))
    return f"{field.plan.sought.title} in {len(field.cells):,} cell{'s' * (len(field.cells) > 1)}: {counts}."


def field_summary(result: Assessment) -> list[str]:
    """For the terminal."""
    lines = []
    for field in result.fields:
        lines.append(f"Field table {field.name}: {_lower(tally(field))}")
        lines += [f"    {text}" for text in _shortfall(field)]
    filled = any(field.count(Status.MET) for field in result.fields)
    return [*lines, "Each field table has its own sheet in the Excel report (--format xlsx)."] if filled else lines


def _shortfall(field: FieldTable) -> list[str]:
    """Why a table is empty, and which specimens would fill one that is nearly so."""
    reasons = [] if field.count(Status.MET) else [item.finding.text for item in field.key]
    return list(dict.fromkeys(filter(None, (*reasons, field.missing))))


def field_conclusions(result: Assessment) -> Iterator[Block]:
    """For the first page."""
    if result.fields:
        rows = [(field.name, tally(field), Ref(f"field-{index}")) for index, field in enumerate(result.fields)]
        yield table("", ("Field table", "Content", "Section"), rows, NOTICE, (2.6, 6.7, 0.9))


def field_section(result: Assessment) -> Iterator[Block]:
    if not result.fields:
        return
    yield PageBreak()
    yield Heading("Field tables", anchor="field")
    yield Paragraph(f"{NOTICE} {_READING}")
    filled = [field for field in result.fields if field.count(Status.MET)]
    if conditions := tuple(dict.fromkeys(text for field in filled for text in field.plan.conditions.values())):
        yield Paragraph((Strong("Conditions of use. "), _DESIGNER))
        yield Bullets(conditions)
    for index, field in enumerate(result.fields):
        yield Heading(field.name, level=2, anchor=f"field-{index}")
        yield from _Printed(result, field).blocks()
    printed = {item for _, calibration in result.calibrations for item in calibration.workings.assumptions}
    printed |= {item for test in result.reference_tests if test.log for item in test.log.assumptions}
    if own := [item for field in result.fields for item in field.assumptions if item not in printed]:
        yield Heading("What the cells rest on", level=2)
        yield from blocks.assumptions(own, "Assumptions of the field tables, besides those of the model")


def field_annex(result: Assessment) -> Iterator[Block]:
    """The finding behind each footnote, and the tables that can serve as products in a design check."""
    products = [row for field in result.fields for row in field.product]
    if products or any(field.key for field in result.fields):
        yield Heading("Findings of the field tables")
    for field in (field for field in result.fields if field.key):
        note = (
            f"To close a judgement for the whole table, add a row to the Judgements sheet with the target "
            f"'{field.name}', the topic, and a justification that covers every cell."
        )
        rows = [(item.finding.clause.number, item.finding.topic, item.cells, _finding(item)) for item in field.key]
        header, widths = ("Clause", "Topic", "Cells", "Finding"), (0.9, 1.6, 0.7, 7)
        yield table(field.name, header, rows, note if field.count(Status.NEEDS_JUDGEMENT) else "", widths)
    if products:
        declared = {
            name: item for name, item in THICKNESS_TABLES.parameters.items() if getattr(products[0], name) is not None
        }
        headings = tuple(f"{item.label} [{item.unit}]" if item.unit else item.label for item in declared.values())
        entries = tuple(tuple(_plain(getattr(row, name)) for name in declared) for row in products)
        sheet = Worksheet(THICKNESS_TABLES.name, (NOTICE,), headings, "", (), entries, 0, (), None)
        listed = tuple((field.name, len(field.product)) for field in result.fields if field.product)
        note = f"The Excel report has them on its sheet '{sheet.name}'. Copy that sheet into a workbook of members."
        yield SheetTable("Products for design checks", ("Protection product", "Rows"), listed, note, sheet=sheet)


def _plain(value: Any) -> str | float:
    return ("yes" if value else "no") if isinstance(value, bool) else "" if value is None else value


def _finding(item: Explanation) -> tuple[str | Strong, ...]:
    finding = item.finding
    outcome = Strong(f"{_MEANING[finding.status]}. ", finding.status)
    label = "Engineer's judgement: " if finding.judgement else "Needed: "
    return outcome, f"For {item.example}: {finding.text} ", Strong(label), finding.judgement or finding.remedy


def _listed(axis: Axis) -> str:
    texts = [axis.text(value) for value in axis.values]
    if len(texts) > _LISTED:
        return f"{len(texts)} values, from {texts[0]} to {texts[-1]} {axis.unit}".strip()
    return f"{'; '.join(texts)} {axis.unit}".strip()


class _Printed:
    def __init__(self, result: Assessment, field: FieldTable) -> None:
        self.field, self.plan, self.layout = field, field.plan, lay_out(field)
        self.models: Mapping[str, str] = {method: calibration.title for method, calibration in result.calibrations}
        self.tests = [test.beam for test in result.reference_tests]
        steps = (Decimal(repr(step)).normalize() for step in self.plan.sold or [self.plan.step])
        self.places = max(0, *(-int(step.as_tuple().exponent) for step in steps))
        sections = any(axis.name == "section" for axis in self.layout.down)
        self.factors = sections and any(cell.section_factor for cell in field.cells)
        outcomes = dict.fromkeys(cell.outcome for cell in field.cells)
        self.footnotes = {outcome: self._footnote(outcome) for outcome in outcomes if outcome.reasons}
        dashes = dict.fromkeys(text for item, text in self.footnotes.items() if item.status is not Status.MET)
        self.marks = {text: f"{_DASH} ({ascii_lowercase[index % 26]})" for index, text in enumerate(dashes)}
        if len(dashes) == 1:
            self.marks = dict.fromkeys(dashes, _DASH)

    def _footnote(self, outcome: Outcome) -> str:
        findings = [item.finding for item in self.field.key if item.reason in outcome.reasons]
        if outcome.status is Status.MET:
            return " ".join(f"Engineer's judgement on {item.topic}: {item.judgement}" for item in findings)
        sized = self.plan.sought is THICKNESS
        plain = _OF_THICKNESS if sized else _PLAIN
        # A section that the model does not describe has no value, whatever else holds.
        if all(item.topic != Topic.MODEL_RANGE for item in findings) or findings[0].topic == Topic.EXTRAPOLATION:
            for topic, text in plain.items():
                if any(item.topic == topic for item in findings):
                    return text
        first = next(item for item in self.field.key if item.reason in outcome.reasons)
        if sized and isinstance(first.finding.topic, TestTopic) and first.cells < len(self.field.cells):
            return f"A beam that was no worse failed sooner in {first.finding.topic}."
        opening = "Not possible" if outcome.status is Status.NOT_MET else "This needs an engineer's judgement"
        return f"{opening}. For {first.example}: {first.finding.text}"

    def blocks(self) -> Iterator[Block]:
        basis = self._basis()
        if not self.field.count(Status.MET):
            yield Callout("This table has no values", tuple(_shortfall(self.field)), Status.NOT_MET)
            return
        yield table("", (), basis.items(), widths=(1, 4))
        yield from map(Paragraph, _shortfall(self.field))
        yield from self._tables(self._worksheet(basis))
        if self.field.chart:
            yield self.field.chart

    def _basis(self) -> dict[str, str]:
        plan, common = self.plan, self.plan.common
        way = f"{'up' if plan.sought is THICKNESS else 'down'} to {show(plan.step, plan.sought.unit)}"
        if plan.sold:
            way = f"up to one that is sold: {', '.join(map(show, plan.sold))} mm"
        result = f"{plan.sought.title}, rounded {way}."
        if plan.sought is THICKNESS and plan.beam(plan.points[0]).critical_temperature is not None:
            result += " Take the column whose temperature is no higher than the beam's own critical temperature."
        elif plan.sought in (LOAD, MOMENT):
            result += (
                " It is the total in fire, self weight included, spread evenly over a simple span. It also keeps "
                "within any shear force that the assessment gives as a limit."
            )
        if plan.sought is THICKNESS and any(axis.name == "section_factor" for axis in plan.axes):
            result += " Take the row whose section factor is no lower than the beam's."
        # The span and the bracing are conditions of use of a table of thickness.
        told = {"method", plan.sought.parameter, *(axis.name for axis in plan.axes)}
        told |= {"width", "depth"} if SIZE in told else set(_OF_LOADING if plan.sought is THICKNESS else ())
        if plan.sought is THICKNESS and common.has_moment:
            told -= {"span", "load_distribution"}
        declared = parameters(type(common))
        stated = [
            f"{item.label}: {text}"
            for name, item in declared.items()
            if name not in told and (text := shown(common, name))
        ]
        conditions = "; ".join(self._as_tested(told))
        rest = "; ".join(stated) + ". Otherwise as tested" if stated else "As tested"
        rest += f" ({conditions})." if conditions else "."
        if plan.base:
            rest = f"Those of the target {plan.base.name}. {rest}"
        if plan.dropped:
            rest += f" Not taken from it: {', '.join(declared[name].label.lower() for name in plan.dropped)}."
        rows = {"Result": result} | {axis.label: _listed(axis) for axis in plan.axes} | {"Other values": rest}
        if models := [self.models[method] for method in self.field.methods if method in self.models]:
            rows["Model"] = " ".join((f"{'; '.join(models)}.", *self.field.notes))
        return rows

    def _as_tested(self, told: set[str]) -> Iterator[str]:
        common, declared = self.plan.common, parameters(type(self.plan.common))
        for name in (*_CONDITIONS, *_OF_LOADING[: 2 if self.plan.sought in (LOAD, MOMENT) else 3]):
            if name in told or name not in declared or shown(common, name):
                continue
            if len(distinct(self.tests, name)) == 1 and all(shown(test, name) for test in self.tests):
                yield f"{common.label(name).lower()}: {shown(self.tests[0], name)}"

    @property
    def _title(self) -> str:
        """The table's name, after that of its protection product."""
        products = [self.plan.common.protection] if self.plan.common.protection else distinct(self.tests, "protection")
        named = len(products) == 1 and products[0] != self.plan.name and any(test.protected for test in self.tests)
        return f"{products[0]}, {self.plan.name}" if named else self.plan.name

    def _cell(self, cell: FieldCell) -> str:
        if cell.value is None:
            return self.marks[self.footnotes[cell.outcome]]
        return f"{cell.value:.{self.places}f}{_JUDGED * bool(cell.outcome.reasons)}"

    def _notes(self, rows: Sequence[Row]) -> list[tuple[str, str]]:
        """The mark and the footnote of each outcome in these rows."""
        outcomes = dict.fromkeys(cell.outcome for row in rows for cell in row.cells)
        texts = dict.fromkeys(self.footnotes[outcome] for outcome in outcomes if outcome.reasons)
        return sorted((self.marks.get(text, _JUDGED), text) for text in texts)

    def _tables(self, sheet: Worksheet) -> Iterator[Table | Paragraph]:
        """A table for each class that runs down. A class with no value, or such a row of a long table, is left out."""
        layout, across = self.layout, self.layout.across
        by_class = len(layout.down) > 1 and layout.down[0].name == CLASS
        down = layout.down[by_class:]
        corner = (", ".join(axis.heading for axis in down), *["A/V [1/m]"] * self.factors)
        long, barred = len(layout.rows) > _LONG * (len(layout.down[0].values) if by_class else 1), dict[str, Row]()
        empty = {row.labels[by_class:] for row in layout.rows} if long else set()
        empty -= {row.labels[by_class:] for row in layout.rows if _has_value([row])}
        for name, group in groupby(layout.rows, lambda row: row.labels[:by_class]):
            rows = list(group)
            if not _has_value(rows):
                yield Paragraph(f"{name[0]} has no values. {' '.join(text for _, text in self._notes(rows))}")
                continue
            barred |= {self._name(down, row): row for row in rows if row.labels[by_class:] in empty}
            rows = [row for row in rows if row.labels[by_class:] not in empty]
            for_class = [*name, *(axis.values[0] for axis in layout.fixed if axis.name == CLASS)]
            caption = (
                f"{self._title}: {_lower(self.plan.sought.heading)}{''.join(f' for {item}' for item in for_class)}"
            )
            for start in range(0, len(across.values), _MOST_COLUMNS):
                part = slice(start, start + _MOST_COLUMNS)
                header = (*corner, *map(across.text, across.values[part]))
                body = tuple((*self._labels(down, row), *map(self._cell, row.cells[part])) for row in rows)
                note = "  ".join(f"{mark}: {text}" for mark, text in self._notes(rows))
                # Rows that are parted from their caption could be read for the next table's class.
                title, whole = f"{caption}, by {_lower(across.heading)}", len(body) <= _ON_A_PAGE
                yield SheetTable(title, header, body, note, whole=whole, sheet=sheet)
        left_out: dict[str, list[str]] = {}
        for label, row in barred.items():
            left_out.setdefault(self.footnotes[row.cells[0].outcome], []).append(label)
        for text, labels in left_out.items():
            yield Paragraph(f"Left out, having no value: {'; '.join(labels)}. {text}")

    def _name(self, down: Sequence[Axis], row: Row) -> str:
        values = row.labels[len(row.labels) - len(down) :]
        return ", ".join(axis.text(value) for axis, value in zip(down, values, strict=True)) or self.plan.name

    def _labels(self, down: Sequence[Axis], row: Row) -> Iterator[str]:
        yield self._name(down, row)
        if self.factors:
            yield f"{row.section_factor:.0f}" if row.section_factor else ""

    def _worksheet(self, basis: Mapping[str, str]) -> Worksheet:
        layout = self.layout

        def plain(axis: Axis, value: Any) -> str | float:
            return value if type(value) in (int, float) else axis.text(value)

        def entry(cell: FieldCell) -> SheetEntry | Strong:
            judged = _JUDGED * bool(cell.outcome.reasons)
            return Strong(self._cell(cell)) if cell.value is None else SheetEntry(cell.value, judged)

        rows = tuple(
            (
                *(map(plain, layout.down, row.labels) if layout.down else [self.plan.name]),
                *[round(row.section_factor, 1) if row.section_factor else ""] * self.factors,
                *map(entry, row.cells),
            )
            for row in layout.rows
        )
        conditions = self.plan.conditions.values()
        lines = (
            f"{self._title}. {NOTICE}",
            basis["Result"],
            *(f"{axis.label}: {basis[axis.label]}" for axis in layout.fixed),
            *(f"{label}: {basis[label]}" for label in ("Other values", "Model") if label in basis),
            *([f"Conditions of use. {_DESIGNER} {' '.join(conditions)}"] if conditions else []),
            f"{_READING} The report lists the assumptions that they rest on.",
        )
        return Worksheet(
            self.plan.name,
            lines,
            (*([axis.heading for axis in layout.down] or ["Table"]), *["Section factor [1/m]"] * self.factors),
            layout.across.heading,
            tuple(plain(layout.across, value) for value in layout.across.values),
            rows,
            self.places,
            tuple((Strong(mark), text) for mark, text in self._notes(layout.rows)),
            self.field.chart,
        )


def _has_value(rows: Sequence[Row]) -> bool:
    return any(cell.value is not None for row in rows for cell in row.cells)


def _lower(text: str) -> str:
    return text[0].lower() + text[1:]
