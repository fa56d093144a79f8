"""A finished field table."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from exap.calculation.clauses import Clause
from exap.calculation.exhibits import Chart
from exap.calculation.findings import Assumption, Finding, Reading, Status, worst
from exap.design.thickness_tables import ThicknessEntry
from exap.studies.field.plans import Plan


class Reason(NamedTuple):
    """A finding without its numbers, so that cells can share it. One that is met was closed by a judgement."""

    clause: Clause
    topic: str
    status: Status

    @classmethod
    def of(cls, finding: Finding) -> "Reason":
        return cls(finding.clause, finding.topic, finding.status)


class Outcome(NamedTuple):
    """A cell's worst status, and the findings that have it: for an extended cell, those that a judgement closed."""

    status: Status
    reasons: tuple[Reason, ...]

    @classmethod
    def of(cls, findings: Iterable[Finding], conditions: Iterable[tuple[str, ...]] = ()) -> "Outcome":
        """Findings on the topics in `conditions` are left to the designer, unless an engineer has rejected one."""
        left = {topic for topics in conditions for topic in topics}
        notable = [
            item
            for item in findings
            if (item.judgement and item.status is Status.NOT_MET)
            or (item.topic not in left and (item.status is not Status.MET or item.judgement))
        ]
        status = worst(notable)
        return cls(status, tuple(dict.fromkeys(Reason.of(item) for item in notable if item.status is status)))


class FieldCell(NamedTuple):
    """`tried` is the load or thickness at which the single assessment of this beam has the `outcome`."""

    tried: float
    outcome: Outcome
    section_factor: float | None = None

    @property
    def value(self) -> float | None:
        """None unless the beam is extended."""
        return self.tried if self.outcome.status is Status.MET else None


@dataclass(frozen=True)
class Explanation:
    """A reason, how many cells have it, and its finding in the one that `example` describes."""

    reason: Reason
    cells: int
    example: str
    finding: Finding


@dataclass(frozen=True)
class FieldTable:
    """`cells` are in the order of `plan.points`. There is no chart if no cell has a value."""

    plan: Plan
    cells: tuple[FieldCell, ...]
    methods: tuple[str, ...]
    key: tuple[Explanation, ...]
    assumptions: tuple[Assumption, ...]
    readings: tuple[Reading, ...]
    chart: Chart | None
    notes: tuple[str, ...] = ()  # On the methods that exap chose.
    missing: str = ""  # The specimens without which a table of many sections stays mostly empty.
    product: tuple[ThicknessEntry, ...] = ()  # The table as rows for a design check, if it can serve as a product.

    @property
    def name(self) -> str:
        return self.plan.name

    def count(self, status: Status) -> int:
        return sum(cell.outcome.status is status for cell in self.cells)
