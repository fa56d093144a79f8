"""A synthetic example of protected steel beams, with a log of each test on a sheet of the workbook.

Nothing here was measured. The steel heats through a made-up spray, and each specimen differs a little from the next.
"""

from datetime import date

import numpy as np

from exap.assessment.core.log_inputs import ChannelUse
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.details import Details
from exap.inputs.kinds import sheets
from exap.inputs.templates import workbook_bytes
from exap.sections.steel_factors import section_factor
from exap.sections.steel_names import section_named

JOB = "assess"
NOTICE = "Synthetic data: nothing here was measured"
# The section, mm of spray, its conductivity beside the others', the lower flange's °C at failure, and the utilisation.
TESTS = {
    "T1": ("IPE 240", 12, 1.02, 640, 0.41),
    "T2": ("IPE 240", 35, 0.98, 655, 0.37),
    "T3": ("HEB 300", 12, 0.99, 600, 0.54),
    "T4": ("HEB 300", 25, 1.01, 580, 0.61),
}
# The part that each thermocouple is on, and its rise beside the lower flange's.
STEEL = {"LF1": ("lower flange", 1.01), "LF2": ("lower flange", 0.99), "W": ("web", 0.96), "UF": ("upper flange", 0.72)}
FURNACE = {"PT1": 9, "PT2": -7}


def _log(name: str) -> list[list[float]]:
    """Rows of minutes, furnace and steel, every half minute up to the whole minute at which the beam fails."""
    section, thickness, scatter, failure, _ = TESTS[name]
    factor, rows, steel, water = section_factor(section_named(section), 3), [], 18.0, 0.1 * thickness**2
    for step in range(12 * 300):
        minutes = step / 12
        gas = 18 + 345 * np.log10(8 * minutes + 1) * (1 - 0.2 * np.exp(-minutes / 1.5))
        if step % 6 == 0:
            waver, wobble = 5 * np.sin(0.9 * minutes + thickness), 1.5 * np.sin(0.37 * minutes)
            furnace = [gas + (offset + waver) * min(minutes / 3, 1) for offset in FURNACE.values()]
            parts = [18 + (steel - 18) * share + wobble for _, share in STEEL.values()]
            rows.append(np.round([minutes, *furnace, *parts], 1).tolist())
        if step % 12 == 0 and steel >= failure:
            break
        conductivity = scatter * (0.07 + 1.1e-4 * (gas + steel) / 2)
        capacity = 7850 * (470 + 0.2 * steel + 3.8e-4 * steel**2) + 0.45 * 350 * 1100 * thickness / 1000 * factor
        rise = 5 * conductivity * factor / (thickness / 1000) * (gas - steel) / capacity
        if steel > 92 and water > 0:
            rise, water = 0.2 * rise, water - 1
        steel += rise
    return rows


def _test(name: str, minutes: float) -> SteelBeam:
    section, thickness, *_, utilisation = TESTS[name]
    return SteelBeam(
        name=name,
        test_report=f"Synthetic test {name}",
        laboratory="Example laboratory (synthetic)",
        fire_resistance=minutes,
        failure_mode="bending",
        fire_curve="standard",
        exposed_faces=3,
        support="simply supported",
        span=4.2,
        laterally_restrained=True,
        load_distribution="uniform",
        utilisation=utilisation,
        section=section,
        grade="S355",
        protection="Sprayed mineral fibre (synthetic)",
        encasement="contour",
        protection_thickness=thickness,
        protection_density=350,
        protection_specific_heat=1100,
        protection_stayed=True,
        stickability_evidence="Synthetic assessment to EN 13381-4",
        log=f"{name} log",
    )


def build() -> dict[str, bytes]:
    details = Details(
        sponsor="Example sponsor (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-FIT",
        beam_type="steel",
        title="Synthetic example of a fitted protection",
        description="Four sprayed beams, of two sections and three thicknesses. All of the data is synthetic.",
        trade_names="none",
        scope="Sections and thicknesses between the tested ones: the greatest load for R 90, the class for a given "
        "load, and R 120 at a critical temperature.",
    )
    logs = {name: _log(name) for name in TESTS}
    records = {
        "Report": [details],
        "Tests": [_test(name, rows[-1][0]) for name, rows in logs.items()],
        "Targets": [
            SteelBeam(name="IPE 400", classification="R 90", section="IPE 400", protection_thickness=20, span=6),
            SteelBeam(name="Given load", section="IPE 330", protection_thickness=16, applied_moment=150, span=6),
            SteelBeam(
                name="550 °C",
                classification="R 120",
                section="HEA 300",
                protection_thickness=28,
                critical_temperature=550,
                span=6,
            ),
        ],
        "Channels": [
            *(ChannelUse(channel=name, role="furnace") for name in FURNACE),
            *(ChannelUse(channel=name, role="part", part=part) for name, (part, _) in STEEL.items()),
        ],
    }
    heading = ["Time [min]", *(f"{name} [°C]" for name in (*FURNACE, *STEEL))]
    extra = {f"{name} log": [[NOTICE], [], heading, *rows] for name, rows in logs.items()}
    return {"steel-fitted-protection.xlsx": workbook_bytes(sheets("steel"), records, notice=NOTICE, extra=extra)}
