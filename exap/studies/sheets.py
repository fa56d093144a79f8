"""The sheets of an assessment workbook."""

from typing import Any

from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.core.log_inputs import CHANNELS
from exap.assessment.core.model import BeamType
from exap.calculation.details import FIGURES, REPORT, REVISIONS
from exap.calculation.parameters import Record, Sheet
from exap.studies.field.sheet import field_sheet


def sheets_of(kind: BeamType[Any]) -> tuple[Sheet[Record], ...]:
    """The sheets of this type's workbook, in the order of a blank one."""
    return (REPORT, kind.tests, kind.targets, field_sheet(kind), JUDGEMENTS, *kind.sheets, CHANNELS, FIGURES, REVISIONS)
