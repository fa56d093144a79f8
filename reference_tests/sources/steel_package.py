"""A synthetic example of a manufacturer's test package for a sprayed protection.

Nothing here was measured. The steel heats through a made-up spray, and each specimen differs a little from the next.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from math import log10
from typing import Any

from exap.assessment.core.temperatures import Temperature
from exap.assessment.steel import BEAM_TYPE
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.details import Details
from exap.inputs.kinds import sheets
from exap.inputs.templates import workbook_bytes
from exap.sections.steel_factors import section_factor
from exap.sections.steel_names import section_named
from exap.studies.field.sheet import field_sheet

JOB = "assess"
NOTICE = "Synthetic data: nothing here was measured"
# The section, the measured mm of spray, and its conductivity beside the others'. L is loaded, and R its reference.
SPECIMENS = {
    "L1": ("IPE 400", 10.4, 1.03),
    "L2": ("IPE 400", 49.2, 1.05),
    "R1": ("IPE 400", 10.1, 1.01),
    "R2": ("IPE 400", 50.3, 0.99),
    "S1": ("HEM 280", 10.2, 0.97),
    "S2": ("HEM 280", 21.5, 1.02),
    "S3": ("HEM 280", 34.8, 1.00),
    "S4": ("HEB 300", 9.8, 1.03),
    "S5": ("HEB 300", 22.3, 0.96),
    "S6": ("HEB 300", 49.5, 1.01),
    "S7": ("IPE 300", 21.8, 1.04),
    "S8": ("IPE 300", 35.6, 0.98),
    "S9": ("IPE 300", 50.6, 1.02),
    "S10": ("IPE 160", 10.3, 0.99),
    "S11": ("IPE 160", 35.1, 1.03),
    "S12": ("IPE 160", 49.7, 0.97),
}
FAILS_AT = {"L1": 556, "L2": 549}  # °C, under a degree of utilisation of 0.6.
FIELDS = [
    {
        "name": "Beams",
        "classification": "R 30; R 60; R 90; R 120",
        "section_factor": "60 to 270 step 10",
        "critical_temperature": "350 to 700 step 50",
        "step": 0.5,
    },
    {
        "name": "IPE by load",
        "classification": "R 90",
        "section": "IPE 160 to IPE 600",
        "utilisation": "0.3 to 0.7 step 0.1",
        "step": 0.5,
    },
]


def _heating(name: str) -> Iterator[tuple[int, int]]:
    """The steel at each minute, until the beam fails, the specimen passes 760 °C or the furnace stops."""
    section, thickness, scatter = SPECIMENS[name]
    factor, steel = section_factor(section_named(section), 3), 20.0
    for step in range(12 * 240 + 1):
        if step % 12 == 0:
            yield step // 12, round(steel)
            if steel >= FAILS_AT.get(name, 760):
                return
        gas = 20 + 345 * log10(8 * step / 12 + 1)
        conductivity = scatter * (0.07 + 1.1e-4 * (gas + steel) / 2)
        capacity = 7850 * (470 + 0.2 * steel + 3.8e-4 * steel**2) + 0.45 * 350 * 1100 * thickness / 1000 * factor
        steel += 5 * conductivity * factor / (thickness / 1000) * (gas - steel) / capacity


def _specimen(name: str, minutes: float) -> SteelBeam:
    section, thickness, _ = SPECIMENS[name]
    own: dict[str, Any] = {"under_load": False, "reference_for": f"L{name[1]}" if name[0] == "R" else None}
    if name in FAILS_AT:
        own = {"under_load": True, "utilisation": 0.6, "failure_mode": "bending", "grade": "S355", "span": 4.2}
        own |= {"support": "simply supported", "laterally_restrained": True, "load_distribution": "uniform"}
    return SteelBeam(
        name=name,
        test_report="Synthetic test series",
        laboratory="Example laboratory (synthetic)",
        fire_resistance=minutes,
        fire_curve="standard",
        exposed_faces=3,
        section=section,
        protection="Example spray (synthetic)",
        encasement="contour",
        protection_thickness=thickness,
        protection_stayed=True,
        **own,
    )


def workbook(fields: Sequence[dict[str, Any]]) -> bytes:
    """The example's specimens and target, with these columns on the Field sheet."""
    details = Details(
        sponsor="Example manufacturer (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-PACKAGE",
        beam_type="steel",
        title="Synthetic example of a test package",
        description="Two loaded beams, their references and twelve short sections. All of the data is synthetic.",
        trade_names="none",
        scope="The thickness of spray on I and H beams under a slab.",
    )
    heated = {name: list(_heating(name)) for name in SPECIMENS}
    floor = SteelBeam(name="Floor beam", classification="R 90", section="IPE 360", protection_thickness=25, span=7)
    records = {
        "Report": [details],
        "Tests": [_specimen(name, readings[-1][0]) for name, readings in heated.items()],
        "Targets": [floor],
        "Field": [field_sheet(BEAM_TYPE).record(**column) for column in fields],
        "Temperatures": [
            Temperature(beam=name, part="Steel", time=minutes, measured=steel)
            for name, readings in heated.items()
            for minutes, steel in readings
            if minutes % 5 == 0 or minutes == readings[-1][0]
        ],
    }
    return workbook_bytes(sheets("steel"), records, notice=NOTICE)


def build() -> dict[str, bytes]:
    return {"steel-package.xlsx": workbook(FIELDS)}
