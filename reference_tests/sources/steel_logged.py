"""A synthetic steel example with logs: T1's is a CSV file beside the workbook, and T2's is a sheet of it.

Nothing here was measured. The steel heats by a simple lag behind the furnace, and the faults are put in on purpose.
"""

from datetime import date

import numpy as np

from exap.assessment.core.log_inputs import ChannelUse
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.details import Details
from exap.inputs.kinds import sheets
from exap.inputs.templates import workbook_bytes

JOB = "assess"
CSV, SHEET = "steel-logged-T1.csv", "T2 log"
NOTICE = "Synthetic data: nothing here was measured"
STEP_S, BEFORE_S = 20, 120
# The part that each thermocouple is on, and how fast it heats beside the lower flange.
STEEL = {
    "LF1": ("lower flange", 1.01),
    "LF2": ("lower flange", 0.99),
    "LF3": ("lower flange", 1.0),
    "W1": ("web", 0.97),
    "W2": ("web", 0.95),
    "UF1": ("upper flange", 0.66),
    "UF2": ("upper flange", 0.62),
}
FURNACE = {"PT1": 14, "PT2": -9, "PT3": 4, "PT4": -12}


def _readings(minutes: int, load: float) -> tuple[np.ndarray, dict[str, list]]:
    """Seconds from ignition and each channel. The deflection runs away just after `minutes`."""
    seconds = np.arange(-BEFORE_S, 60 * (minutes + 2) + 1, STEP_S)
    t = np.maximum(seconds / 60, 0)
    gas = 18 + 345 * np.log10(8 * t + 1) * (1 - 0.25 * np.exp(-t / 1.5))
    channels = {}
    for index, (name, offset) in enumerate(FURNACE.items()):
        channels[name] = gas + (offset + 6 * np.sin(t * (0.9 + index / 5) + index)) * np.minimum(t / 3, 1)
    for name, (_, pace) in STEEL.items():
        steel = [18.0]
        for temperature in gas[1:]:
            steel.append(steel[-1] + pace * 0.0121 * (temperature - steel[-1]) * STEP_S / 60)
        channels[name] = np.array(steel)
    channels["Load"] = load * (1 + 0.006 * np.sin(1.7 * t))
    channels["Deflection"] = 6 + 0.55 * t + 38 * np.exp((t - minutes - 0.6) / 6)
    channels["Ambient"] = np.full(len(t), 18.0)
    return seconds, {name: np.round(values, 1).tolist() for name, values in channels.items()}


def _unit(name: str) -> str:
    return {"Load": "kN", "Deflection": "mm"}.get(name, "°C")


def _csv() -> bytes:
    """As a logger on the Continent saves it: semicolons, decimal commas and the time of day. LF2 breaks at 52 min."""
    seconds, channels = _readings(86, 120)
    channels["LF2"] = ["OPEN" if at >= 52 * 60 else value for at, value in zip(seconds, channels["LF2"], strict=True)]
    lines = [NOTICE, "Test;T1", "", ";".join(["Time", *channels]), ";".join(["hh:mm:ss", *map(_unit, channels)])]
    for at, *values in zip(10 * 3600 + 42 * 60 + seconds, *channels.values(), strict=True):
        clock = f"{at // 3600}:{at // 60 % 60:02}:{at % 60:02}"
        lines.append(";".join([clock, *(str(value).replace(".", ",") for value in values)]))
    return "\n".join([*lines, ""]).encode("utf-8-sig")


def _sheet() -> list[list]:
    """Seconds from the start of logging, with no unit. PT3 is dead, and W2 sticks at 40 min."""
    seconds, channels = _readings(75, 140)
    stuck = int(np.searchsorted(seconds, 40 * 60))
    channels["PT3"] = [3320] * len(seconds)
    channels["W2"][stuck:] = [channels["W2"][stuck]] * (len(seconds) - stuck)
    names = ["Time", *(f"{name} [{_unit(name)}]" for name in channels)]
    return [[NOTICE], [], names, *map(list, zip((seconds + BEFORE_S).tolist(), *channels.values(), strict=True))]


def _test(name: str, utilisation: float, minutes: int, **log: str) -> SteelBeam:
    return SteelBeam(
        name=name,
        test_report=f"Synthetic test {name}",
        laboratory="Example laboratory (synthetic)",
        fire_resistance=minutes,
        failure_mode="bending",
        utilisation=utilisation,
        fire_curve="standard",
        support="simply supported",
        span=4.2,
        load_distribution="central point load",
        section="IPE 330",
        grade="S235",
        exposed_faces=3,
        laterally_restrained=True,
        protection="Sprayed mineral fibre (synthetic)",
        protection_stayed=True,
        stickability_evidence="Synthetic assessment to EN 13381-4",
        deflection_criteria="EN 1363-1:2012",
        deflection_depth=330,
        **log,
    )


def build() -> dict[str, bytes]:
    details = Details(
        sponsor="Example sponsor (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-LOGS",
        beam_type="steel",
        title="Synthetic example with furnace logs",
        description="Two identical protected steel beams, tested at different loads. All of the data is synthetic.",
        trade_names="none",
        scope="The greatest load for R 90 and for R 60.",
    )
    channels = [
        *(ChannelUse(channel=name, role="furnace") for name in FURNACE),
        *(ChannelUse(channel=name, role="part", part=part) for name, (part, _) in STEEL.items() if name != "LF3"),
        ChannelUse(test="T1", channel="LF3", role="part", part="lower flange", weight=2),
        ChannelUse(
            test="T2",
            channel="LF3",
            role="part",
            part="lower flange",
            weight=2,
            overrule="leave out",
            overrule_time=60,
            reason="Its lead was seen to come loose (synthetic).",
        ),
        ChannelUse(channel="Load", role="load"),
        ChannelUse(channel="Deflection", role="deflection"),
    ]
    records = {
        "Report": [details],
        "Tests": [
            _test("T1", 0.60, 86, log=CSV, time_zero="10:42:00"),
            _test("T2", 0.70, 75, log=SHEET, time_unit="s", time_zero=str(BEFORE_S)),
        ],
        "Targets": [SteelBeam(name="R90", classification="R 90"), SteelBeam(name="R60", classification="R 60")],
        "Channels": channels,
    }
    book = workbook_bytes(sheets("steel"), records, notice=NOTICE, extra={SHEET: _sheet()})
    return {"steel-logged.xlsx": book, CSV: _csv()}
