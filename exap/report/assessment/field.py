"""The field tables in the report, each with its key, its chart and its worksheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import groupby
from string import ascii_lowercase
from typing import Any

from exap.assessment.core.case import distinct, shown
from exap.assessment.core.field_rows import CLASS, LOAD, MOMENT, SIZE, THICKNESS
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Cell, Paragraph, Ref, Strong, Table, Text, table
from exap.calculation.findings import Status
from exap.calculation.numbers import show
from exap.calculation.parameters import parameters
from exap.report import blocks
from exap.report.document import Block, Callout, Heading, PageBreak
from exap.report.sheets import Entry, SheetTable, Worksheet
from exap.studies.field.layout import Layout, Row, lay_out
from exap.studies.field.plans import Axis
from exap.studies.field.results import Explanation, FieldCell, FieldTable, Outcome, Reason
from exap.studies.results import Assessment

NOTICE = (
    "These are results of an extended application to EN 15080-8. They are not an assessment to EN 13381, and do not "
    "replace one."
)
_READING = (
    "A cell with a clause has no value: § alone is not possible, and § with ? needs judgement. "
    "The values hold for the listed beams, and interpolation between them has not been assessed."
)
_JUDGED = "*"
_SUFFIX = re.compile(r"[a-z][?+]*$")
_MOST_COLUMNS = 16  # Of results across a page.
_LONG = 30  # Rows, past which the tables of several classes stand side by side.
_LISTED = 14  # Values, past which a list is told by its ends.
# A table is published apart from the tests, so it names those of their conditions that it holds for.
_CONDITIONS = (
    "fire_curve exposed_faces support laterally_restrained span grade protection encasement protection_thickness"
)
_MEANING = {Status.NOT_MET: "Not possible", Status.NEEDS_JUDGEMENT: "Needs judgement", Status.MET: "Met by judgement"}


def tally(field: FieldTable) -> str:
    words = {Status.MET: "extended", Status.NEEDS_JUDGEMENT: "needing judgement", Status.NOT_MET: "not possible"}
    counts = ", ".join(f"{count:,} {word}" for status, word in words.items() if (count := field.count(status)))
    return f"{field.plan.sought.title} in {len(field.cells):,} cell{'s' * (len(field.cells) > 1)}: {counts}."


def field_summary(result: Assessment) -> list[str]:
    """For the terminal."""
    lines = [f"Field table {field.name}: {_lower(tally(field))}" for field in result.fields]
    return [*lines, "Each field table has its own sheet in the Excel report (--format xlsx)."] if lines else []


def field_conclusions(result: Assessment) -> Iterator[Block]:
    """For the first page."""
    if result.fields:
        rows = [(field.name, tally(field), Ref(f"field-{index}")) for index, field in enumerate(result.fields)]
        yield table("", ("Field table", "Content", "Section"), rows, NOTICE, (2.6, 6.7, 0.9))


def field_section(result: Assessment) -> Iterator[Block]:
    if not result.fields:
        return
    yield PageBreak()
    yield Heading("Field of extended application", anchor="field")
    yield Callout("Not an assessment to EN 13381", (NOTICE,))
    yield Paragraph(
        "Each cell is one beam, assessed under the same rules as a target. Its value is rounded to the safe side, so "
        "that the beam is extended at the printed figure. To see the whole calculation for a cell, enter its beam on "
        f"the Targets sheet. {_READING} A + means that further clauses of the key apply as well."
    )
    for index, field in enumerate(result.fields):
        yield Heading(field.name, level=2, anchor=f"field-{index}")
        yield from _Printed(result, field).blocks()
    printed = {item for _, calibration in result.calibrations for item in calibration.workings.assumptions}
    printed |= {item for test in result.reference_tests if test.log for item in test.log.assumptions}
    if own := [item for field in result.fields for item in field.assumptions if item not in printed]:
        yield Heading("What the cells rest on", level=2)
        yield from blocks.assumptions(own, "Assumptions of the field tables, besides those of the model")


def _marks(key: Sequence[Explanation]) -> dict[Reason, str]:
    """Such as §4.2.1 or §4.3b?. A letter tells apart the topics of one clause."""
    marks = {}
    for (clause, status), alike in groupby((item.reason for item in key), lambda item: (item.clause, item.status)):
        reasons = list(alike)
        number = clause.number if clause.standard == EN_15080_8.name else str(clause)
        for index, reason in enumerate(reasons):
            letter = ascii_lowercase[index % 26] if len(reasons) > 1 else ""
            mark = f"§{number}{letter}{'?' * (status is Status.NEEDS_JUDGEMENT)}"
            marks[reason] = _JUDGED if status is Status.MET else mark
    return marks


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
        self.marks = _marks(field.key)
        self.places = max(-int(Decimal(repr(self.plan.step)).normalize().as_tuple().exponent), 0)
        sections = any(axis.name == "section" for axis in self.layout.down)
        self.factors = sections and any(cell.section_factor for cell in field.cells)

    def blocks(self) -> Iterator[Block]:
        basis = self._basis()
        yield table("", (), basis.items(), widths=(1, 4))
        yield from self._tables(self._worksheet(basis))
        if self.field.key:
            rows = [(self._mark(item), item.cells, self._meaning(item)) for item in self.field.key]
            yield table(f"Key to {self.plan.name}", ("Mark", "Cells", "Meaning"), rows, self._closing(), (1, 0.6, 8))
        if self.field.chart:
            yield self.field.chart

    def _basis(self) -> dict[str, str]:
        plan, common = self.plan, self.plan.common
        way = "up" if plan.sought is THICKNESS else "down"
        result = f"{plan.sought.title}, rounded {way} to {show(plan.step, plan.sought.unit)}."
        if plan.sought is THICKNESS:
            result += (
                " It is found for bending, and is kept within the tested thicknesses and temperatures unless a "
                "judgement allows more."
            )
            if plan.beam(plan.points[0]).critical_temperature is not None:
                result += " The designer of each beam must confirm that its own critical temperature is no lower."
        elif plan.sought in (LOAD, MOMENT):
            result += (
                " It is the total in fire, self weight included, spread evenly over a simple span. It also keeps "
                "within any shear force that the assessment gives as a limit."
            )
        varied = {axis.name for axis in plan.axes} | (
            {"width", "depth"} if SIZE in (a.name for a in plan.axes) else set()
        )
        declared = parameters(type(common))
        stated = [
            f"{item.label}: {text}"
            for name, item in declared.items()
            if name not in varied and name != "method" and (text := shown(common, name))
        ]
        conditions = "; ".join(self._as_tested(varied))
        rest = "; ".join(stated) + ". Otherwise as tested" if stated else "As tested"
        rest += f" ({conditions})." if conditions else "."
        if plan.base:
            rest = f"Those of the target {plan.base.name}. {rest}"
        if plan.dropped:
            rest += f" Not taken from it: {', '.join(declared[name].label.lower() for name in plan.dropped)}."
        rows = {"Result": result} | {axis.label: _listed(axis) for axis in plan.axes} | {"Other values": rest}
        if models := [self.models[method] for method in self.field.methods if method in self.models]:
            rows["Model"] = "; ".join(models)
        if self.field.notes:
            rows["Model"] += f". {' '.join(self.field.notes)}"
        return rows

    def _as_tested(self, varied: set[str]) -> Iterator[str]:
        common, declared = self.plan.common, parameters(type(self.plan.common))
        names = [*_CONDITIONS.split(), *["load_distribution"] * (self.plan.sought not in (LOAD, MOMENT))]
        for name in names:
            if name in varied or name == self.plan.sought.parameter or name not in declared or shown(common, name):
                continue
            if len(distinct(self.tests, name)) == 1 and all(shown(test, name) for test in self.tests):
                yield f"{common.label(name).lower()}: {shown(self.tests[0], name)}"

    def _mark(self, item: Explanation) -> Strong:
        return Strong(self.marks[item.reason], item.reason.status)

    def _meaning(self, item: Explanation) -> tuple[Any, ...]:
        finding = item.finding
        title = f"{_MEANING[finding.status]}, {finding.clause.number}: {finding.topic}. "
        label = "Engineer's judgement: " if finding.judgement else "Needed: "
        return Strong(title), f"For {item.example}: {finding.text} ", Strong(label), finding.judgement or finding.remedy

    def _closing(self) -> str:
        if not self.field.count(Status.NEEDS_JUDGEMENT):
            return ""
        return (
            f"To close a judgement for the whole table, add a row to the Judgements sheet with the target "
            f"'{self.plan.name}', the topic as it follows the clause above, and a justification for every cell."
        )

    def _clauses(self, outcome: Outcome, *, brief: bool) -> Strong:
        first, *others = (self.marks[reason] for reason in outcome.reasons)
        return Strong(first + "+" * bool(others) if brief else " ".join((first, *others)), outcome.status)

    def _cell(self, cell: FieldCell, *, narrow: bool) -> Text:
        if cell.value is None:
            mark = self._clauses(cell.outcome, brief=True)
            # A narrow column may break the line after the clause's number.
            return Strong(_SUFFIX.sub(r" \g<0>", mark.text), mark.status) if narrow else mark
        return f"{cell.value:.{self.places}f}{_JUDGED * bool(cell.outcome.reasons)}"

    def _tables(self, sheet: Worksheet) -> Iterator[Table]:
        """A table for each class that runs down. Long ones stand side by side, and share their labels."""
        layout = self.layout
        across, by_class = layout.across, len(layout.down) > 1 and layout.down[0].name == CLASS
        down = layout.down[by_class:]
        groups = [list(rows) for _, rows in groupby(layout.rows, lambda row: row.labels[:by_class])]
        long, barred = len(groups[0]) > _LONG, dict[Reason, list[str]]()
        if long and self.field.count(Status.MET):
            groups = self._without_barred(groups, down, barred)
        beside = max(_MOST_COLUMNS // len(across.values), 1) if long else 1
        corner = (", ".join(axis.heading for axis in down), *["A/V [1/m]"] * self.factors)
        for start in range(0, len(groups), beside):
            part = groups[start : start + beside]
            names = [rows[0].labels[0] for rows in part] if by_class else []
            tops = [f"{name.replace(' ', '')}\n" for name in names] if len(names) > 1 else [""]
            header = (*corner, *(top + across.text(value) for top in tops for value in across.values))
            rows = tuple(
                (
                    *self._labels(down, same[0]),
                    *(self._cell(cell, narrow=len(part) > 1) for row in same for cell in row.cells),
                )
                for same in zip(*part, strict=True)
            )
            caption = f"{self.plan.name}: {_lower(self.plan.sought.heading)}"
            caption += f" for {' and '.join(names)}" if names else ""
            yield SheetTable(f"{caption}, by {_lower(across.heading)}", header, rows, sheet=sheet)
        if barred:
            listed = ((Strong(self.marks[reason], reason.status), "; ".join(names)) for reason, names in barred.items())
            yield table(
                f"{self.plan.name}: left out above, having no value",
                ("Mark", "In every cell of"),
                listed,
                widths=(1, 8.6),
            )

    def _without_barred(
        self, groups: list[list[Row]], down: Sequence[Axis], barred: dict[Reason, list[str]]
    ) -> list[list[Row]]:
        """Move to `barred` each class, and then each row, that one reason bars throughout."""

        def keep(rows: Sequence[Row], name: str) -> bool:
            first, *others = dict.fromkeys(cell.outcome for row in rows for cell in row.cells)
            reasons = [item for item in first.reasons if all(item in other.reasons for other in others)]
            if first.status is Status.MET or not reasons:
                return True
            barred.setdefault(reasons[0], []).append(name)
            return False

        groups = [rows for rows in groups if keep(rows, rows[0].labels[0])]
        kept = [same for same in zip(*groups, strict=True) if keep(same, self._name(down, same[0]))]
        return [list(rows) for rows in zip(*kept, strict=True)]

    def _name(self, down: Sequence[Axis], row: Row) -> str:
        values = row.labels[len(row.labels) - len(down) :]
        return ", ".join(axis.text(value) for axis, value in zip(down, values, strict=True)) or self.plan.name

    def _labels(self, down: Sequence[Axis], row: Row) -> Iterator[Cell]:
        yield self._name(down, row)
        if self.factors:
            yield row.section_factor and f"{row.section_factor:.0f}"

    def _worksheet(self, basis: Mapping[str, str]) -> Worksheet:
        layout: Layout = self.layout

        def plain(axis: Axis, value: Any) -> str | float:
            return value if type(value) in (int, float) else axis.text(value)

        def entry(cell: FieldCell) -> Entry | Strong:
            if cell.value is None:
                return self._clauses(cell.outcome, brief=False)
            return Entry(cell.value, _JUDGED * bool(cell.outcome.reasons))

        rows = tuple(
            (
                *(map(plain, layout.down, row.labels) if layout.down else [self.plan.name]),
                *[round(row.section_factor, 1) if row.section_factor else ""] * self.factors,
                *map(entry, row.cells),
            )
            for row in layout.rows
        )
        key = [
            (self._mark(item), "".join(run if isinstance(run, str) else run.text for run in self._meaning(item)))
            for item in self.field.key
        ]
        lines = (
            NOTICE,
            basis["Result"],
            *(f"{axis.label}: {basis[axis.label]}" for axis in layout.fixed),
            f"Other values: {basis['Other values']}",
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
            (*key, *([(Strong(""), self._closing())] if self._closing() else [])),
            self.field.chart,
        )


def _lower(text: str) -> str:
    return text[0].lower() + text[1:]
