"""The document of `exap log`: what was understood of a logger's export."""

from collections.abc import Iterator, Sequence

from exap.calculation.details import Provenance
from exap.calculation.exhibits import Cell, Chart, Paragraph, Strong, table
from exap.calculation.findings import Status
from exap.calculation.numbers import show
from exap.logs.channels import Channel, Log
from exap.logs.plotting import TIME_AXIS, thinned
from exap.report.document import Block, Bullets, Document, Heading
from exap.version import __version__

_MOST_NAMED = 8
_MOST_CHARTS = 8


def log_document(log: Log, provenance: Provenance) -> Document:
    faulty = [channel for channel in log.channels if channel.status == "faulty"]
    facts: list[tuple[Cell, Cell]] = [
        ("Read from", log.source),
        ("Time column", log.time_column),
        ("Rows", f"{len(log.times)}, from {show(log.times[0])} to {show(log.times[-1], 'min')}"),
        ("Channels", f"{len(log.channels)}, of which {len(faulty)} faulty"),
        *(("SHA-256", source.checksum) for source in provenance.sources),
        ("Read by", f"exap {__version__}"),
    ]
    blocks: list[Block] = [Heading("What was understood"), table("", (), facts)]
    if log.notes:
        blocks.append(Bullets(log.notes))
    blocks += [Heading("Good readings"), *_charts(log), Heading("Faulty channels")]
    if faulty:
        rows = [(channel.name, channel.column, channel.fault_min, channel.fault) for channel in faulty]
        note = "The Channels sheet of an assessment can overrule each of these."
        header = ("Channel", "Column", "Left out from [min]", "Why")
        blocks.append(table("Faulty channels", header, rows, note, (2, 1, 1.5, 5)))
    else:
        blocks.append(Paragraph("No channel is flagged as faulty."))
    columns = ("Channel", "Column", "Unit", "Status", "Greatest", "At [min]", "Single readings not used")
    listed = [_row(channel) for channel in log.channels]
    blocks += [Heading("All channels"), table("Channels", columns, listed, "The greatest is of the good readings.")]
    return Document("Test log", log.source, "", tuple(blocks))


def _row(channel: Channel) -> tuple[Cell, ...]:
    peak = channel.peak
    status = Strong("faulty", Status.NOT_MET) if channel.status == "faulty" else "ok"
    greatest = (None, None) if peak is None else (float(channel.values[peak]), float(channel.times[peak]))
    return (channel.name, channel.column, channel.unit, status, *greatest, channel.note)


def _charts(log: Log) -> Iterator[Block]:
    """A chart for each unit, temperatures first."""
    groups: dict[str, list[Channel]] = {}
    for channel in sorted(log.channels, key=lambda channel: channel.kind != "temperature"):
        if channel.peak is not None:
            groups.setdefault(channel.unit, []).append(channel)
    for unit, channels in list(groups.items())[:_MOST_CHARTS]:
        yield _chart(unit, channels)
    if len(groups) > _MOST_CHARTS:
        yield Paragraph(
            f"Channels in {', '.join(unit or 'no unit' for unit in list(groups)[_MOST_CHARTS:])} are not plotted."
        )
    if not groups:
        yield Paragraph("No channel has a good reading.")


def _chart(unit: str, channels: Sequence[Channel]) -> Chart:
    """Where there are too many channels to name, a few that span the range are named and the rest are faint."""
    ranked = sorted(channels, key=lambda channel: -channel.values[channel.peak or 0])
    named = list(channels) if len(ranked) <= _MOST_NAMED else [ranked[i * (len(ranked) - 1) // 4] for i in range(5)]
    others = [channel for channel in ranked if channel not in named]
    lines = [
        thinned("" if index else f"{len(others)} other channels", channel.times, channel.values, "faint", 60)
        for index, channel in enumerate(others)
    ]
    lines += [thinned(channel.name, channel.times, channel.values) for channel in named]
    if channels[0].kind == "temperature":
        return Chart("Temperatures", TIME_AXIS, "Temperature [°C]", tuple(lines))
    caption, axis = (f"Channels in {unit}", f"Reading [{unit}]") if unit else ("Channels with no unit", "Reading")
    return Chart(caption, TIME_AXIS, axis, tuple(lines))
