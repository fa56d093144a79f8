"""The inputs that tie a logger's export to a reference test."""

from collections.abc import Iterator
from dataclasses import dataclass

from exap.calculation.parameters import Options, Record, Sheet, choice, number, text
from exap.codes.en1363_1.deflection import DEFLECTION_CRITERIA
from exap.errors import Problem

TIME_UNITS = {
    "s": ("sec", "secs", "second", "seconds"),
    "min": ("mins", "minute", "minutes"),
    "h": ("hr", "hrs", "hour", "hours"),
    "ms": ("msec", "millisecond", "milliseconds"),
    "d": ("day", "days"),
}
ROLES = {
    "furnace": ("gas", "furnace temperature", "plate thermometer"),
    "part": ("specimen", "beam", "part of the beam", "specimen temperature"),
    "load": ("force", "applied load"),
    "deflection": ("displacement", "deformation"),
}
OVERRULINGS = {"keep": ("use", "include", "good", "ok"), "leave out": ("exclude", "ignore", "omit", "faulty")}

_LOG: Options = {"only": "Tests", "inherited": False, "group": "Test log"}


@dataclass(frozen=True, kw_only=True)
class LoggedTest(Record):
    """The rows of the Tests sheet that concern a test's log."""

    log: str | None = text(
        "Log",
        help="The logger's export: a sheet of this workbook, or a file named relative to it. Put semicolons between "
        "several.",
        **_LOG | {"aliases": ("Log file", "Test log")},
    )
    log_sheet: str | None = text("Log sheet", help="The sheet to read, where the log's file has several.", **_LOG)
    time_unit: str | None = choice(
        "Time unit", TIME_UNITS, help="The unit of the log's time column, where the log does not give it.", **_LOG
    )
    time_zero: str | None = text(
        "Time zero",
        help="When heating started: a number in the log's time unit, or a clock time such as 10:42:30. With several "
        "logs, one for all or one for each.",
        **_LOG,
    )
    heating_end: float | None = number(
        "End of heating",
        "min",
        help="When the furnace was shut off, if after the result. Later temperatures are not used. If empty, from "
        "the furnace's record, or else the fire resistance.",
        above=0,
        most=1440,
        **_LOG,
    )
    deflection_criteria: str | None = choice(
        "Deflection criteria",
        DEFLECTION_CRITERIA,
        help="The rules by which the failure time is read from the deflection. If empty, EN 1363-1:2012, "
        "under which either limit ends the test.",
        **_LOG,
    )
    deflection_depth: float | None = number(
        "Depth for deflection limits",
        "mm",
        help="The distance d between the extreme fibres in compression and in tension of the cold design. If empty, "
        "the depth of the section.",
        least=10,
        most=5000,
        **_LOG,
    )
    deflection_limit: float | None = number(
        "Limiting deflection", "mm", help="Replaces the value that the deflection criteria give.", above=0, **_LOG
    )
    rate_limit: float | None = number(
        "Limiting rate of deflection",
        "mm/min",
        help="Replaces the value that the deflection criteria give.",
        above=0,
        **_LOG,
    )
    rate_from: float | None = number(
        "Rate of deflection applies from",
        "min",
        help="Replaces the criteria's own rule for when the rate starts to count.",
        least=0,
        **_LOG,
    )
    deflection_cap: float | None = number(
        "Deflection that fails alone",
        "mm",
        help="A deflection that is failure whatever the rate. Under EN 1363-1:2020, 1.5 times the limit if empty.",
        above=0,
        **_LOG,
    )
    furnace_from: float | None = number(
        "Furnace tolerance applies from",
        "min",
        help="When the limit on the furnace's area deviation starts to apply. If empty, 5 min.",
        least=0,
        most=10,
        **_LOG,
    )
    load_tolerance: float | None = number(
        "Load tolerance",
        help="How far the load may stray from its value at time zero. If empty, 5 %.",
        above=0,
        most=0.25,
        **_LOG,
    )


@dataclass(frozen=True, kw_only=True)
class ChannelUse(Record):
    """What one channel of a log measured."""

    test: str | None = text("Test", help="Its name on the Tests sheet. If empty, every test that has a log.")
    channel: str = text(
        "Channel",
        help="The channel's name in the log, as 'exap log' lists it.",
        required=True,
        aliases=("Channel name", "Column", "Thermocouple"),
    )
    role: str = choice("Role", ROLES, help="What the channel measured.", required=True)
    part: str | None = text(
        "Part",
        help="For the role 'part': the part of the beam, named as on the Section sheet if there is one.",
        aliases=("Part name",),
    )
    weight: float = number("Weight", help="Its weight in the mean of its part or of the furnace.", above=0, default=1.0)
    unit: str | None = text(
        "Channel unit", help="The unit of its readings, where the log gives none.", suggestions=("°C", "K", "°F", "mm")
    )
    overrule: str | None = choice(
        "Overrule",
        OVERRULINGS,
        help="'keep' uses a channel that exap flags as faulty; 'leave out' drops one that it accepts.",
        aliases=("Overruling",),
    )
    overrule_time: float | None = number(
        "Overrule time",
        "min",
        help="The channel is used up to this time and left out from it. If empty, the overruling covers the whole log.",
        least=0,
    )
    reason: str | None = text("Reason", help="Why the channel is overruled. Printed in the report.")

    def check(self) -> Iterator[Problem]:
        if self.role == "part" and not self.part:
            yield self.problem("part", f"channel '{self.channel}' has the role 'part' but no 'Part'. Name the part.")
        if self.role != "part" and self.part:
            yield self.problem(
                "part", f"'Part' is '{self.part}' but the role is '{self.role}'. Clear it, or make the role 'part'."
            )
        if self.role in ("load", "deflection") and self.weight != 1:
            yield self.problem("weight", f"a {self.role} channel is not averaged, so it takes no weight. Clear it.")
        if self.overrule_time is not None and self.overrule is None:
            yield self.problem("overrule", "'Overrule time' is given without 'Overrule'. Enter 'keep' or 'leave out'.")


CHANNELS = Sheet("Channels", ChannelUse, "rows", "The role of each channel of the tests' logs that is to be used.")
