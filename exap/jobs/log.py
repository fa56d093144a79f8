"""`exap log`: what is in a logger's export."""

from dataclasses import dataclass
from typing import Any

from exap.calculation.details import Details, Provenance
from exap.calculation.numbers import show
from exap.calculation.progress import Progress, silent
from exap.inputs.files import Files
from exap.logs.channels import Channel, Log
from exap.logs.reader import read_log
from exap.report.document import Document
from exap.report.log import log_document
from exap.version import FORMAT

_MOST_LISTED = 10


@dataclass(frozen=True)
class LogResult:
    log: Log
    provenance: Provenance


def run(
    files: Files,
    progress: Progress = silent,
    *,
    time_unit: str | None = None,
    time_zero: str | None = None,
    sheet: str | None = None,
) -> LogResult:
    progress("Reading the log", 0.0)
    log = read_log(files.read(files.name), time_unit=time_unit, time_zero=time_zero, sheet=sheet)
    progress("Reading the log", 1.0)
    return LogResult(log, Provenance(Details(), files.sources, log.notes))


def as_json(result: LogResult) -> dict[str, Any]:
    log = result.log
    return {
        "format": FORMAT,
        "rows": len(log.times),
        "start_min": float(log.times[0]),
        "end_min": float(log.times[-1]),
        "time_column": log.time_column,
        "channels": [_channel(channel) for channel in log.channels],
        "notes": list(log.notes),
    }


def _channel(channel: Channel) -> dict[str, Any]:
    peak = channel.peak
    return {
        "name": channel.name,
        "unit": channel.unit or None,
        "status": channel.status,
        "max": None if peak is None else float(channel.values[peak]),
        "time_of_max_min": None if peak is None else float(channel.times[peak]),
        "fault_min": channel.fault_min,
        "fault": channel.fault or None,
        "note": channel.note or None,
    }


def document(result: LogResult) -> Document:
    return log_document(result.log, result.provenance)


def summary(result: LogResult) -> list[str]:
    log = result.log
    faults = [
        f"{channel.name} from {show(channel.fault_min, 'min')}, {channel.fault}"
        for channel in log.channels
        if channel.fault_min is not None
    ]
    lines = [
        f"{len(log.times)} rows from {show(log.times[0])} to {show(log.times[-1], 'min')}",
        f"{len(log.channels)} channel{'' if len(log.channels) == 1 else 's'}, {len(faults)} faulty",
        *faults[:_MOST_LISTED],
    ]
    if len(faults) > _MOST_LISTED:
        lines.append(f"The report lists the other {len(faults) - _MOST_LISTED}.")
    return lines


def passed(result: LogResult) -> bool:
    """A log that was read has passed: a faulty channel is something to know, not a failure."""
    return True
