"""Field tables as JSON."""

from collections.abc import Iterable
from typing import Any

from exap.assessment.core.results import VERDICT_OF
from exap.jobs.findings import findings_json
from exap.studies.field.layout import lay_out
from exap.studies.field.results import FieldCell, FieldTable


def fields_json(tables: Iterable[FieldTable]) -> list[dict[str, Any]]:
    return [_table(table) for table in tables]


def cell_reasons(cell: FieldCell) -> str | None:
    reasons = cell.outcome.reasons
    return "; ".join(f"{item.clause.number} {item.topic}" for item in reasons) if reasons else None


def _table(table: FieldTable) -> dict[str, Any]:
    plan, layout = table.plan, lay_out(table)
    verdicts = {status: verdict.value for status, verdict in VERDICT_OF.items()}
    rows = [
        {
            "name": ", ".join(axis.told(value) for axis, value in zip(layout.down, row.labels, strict=True))
            or plan.name,
            "inputs": {axis.name: value for axis, value in zip(layout.down, row.labels, strict=True)},
            "values": [cell.value for cell in row.cells],
            "verdicts": [verdicts[cell.outcome.status] for cell in row.cells],
            "reasons": [cell_reasons(cell) for cell in row.cells],
        }
        for row in layout.rows
    ]
    return {
        "name": plan.name,
        "result": plan.sought.name,
        "unit": plan.sought.unit or None,
        "step": plan.step,
        "sold": list(plan.sold) or None,
        "conditions": list(plan.conditions.values()),
        "missing": table.missing or None,
        "based_on": plan.base.name if plan.base else None,
        "methods": list(table.methods),
        "parameters": [
            {"name": axis.name, "label": axis.label, "unit": axis.unit or None, "values": list(axis.values)}
            for axis in plan.axes
        ],
        "across": layout.across.name,
        "rows": rows,
        "key": [
            findings_json([item.finding])[0] | {"cells": item.cells, "example": item.example} for item in table.key
        ],
    }
