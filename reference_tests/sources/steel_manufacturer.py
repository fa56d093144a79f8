"""A synthetic example of a manufacturer's field tables for a sprayed protection.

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
# The section, mm of spray, its conductivity beside the others', the lower flange's °C at failure, and the utilisation.
TESTS = {
    "T1": ("IPE 160", 10, 1.02, 700, 0.28),
    "T2": ("IPE 160", 48, 0.98, 690, 0.29),
    "T3": ("HEM 300", 8, 0.99, 620, 0.47),
    "T4": ("HEM 300", 20, 1.01, 590, 0.58),
}
FIELDS = [
    {
        "name": "IPE and HEB",
        "based_on": "Floor beam",
        "classification": "R 60; R 120",
        "section": "IPE; HEB 100 to HEB 400",
        "critical_temperature": "400 to 750 step 50",
        "step": 0.5,
    },
    {
        "name": "By section factor",
        "classification": "R 30 to R 240",
        "section_factor": "60 to 280 step 20",
        "utilisation": "0.6",
        "step": 0.5,
    },
    {
        "name": "Load on IPE 400",
        "based_on": "Floor beam",
        "classification": "R 30; R 60; R 90; R 120",
        "protection_thickness": "10 to 50 step 10",
    },
]


def _heating(name: str) -> Iterator[tuple[int, float]]:
    """The lower flange at each minute, until the beam fails."""
    section, thickness, scatter, failure, _ = TESTS[name]
    factor, steel = section_factor(section_named(section), 3), 20.0
    for step in range(12 * 300):
        if step % 12 == 0:
            yield step // 12, round(steel)
            if steel >= failure:
                return
        gas = 20 + 345 * log10(8 * step / 12 + 1)
        conductivity = scatter * (0.07 + 1.1e-4 * (gas + steel) / 2)
        capacity = 7850 * (470 + 0.2 * steel + 3.8e-4 * steel**2) + 0.45 * 350 * 1100 * thickness / 1000 * factor
        steel += 5 * conductivity * factor / (thickness / 1000) * (gas - steel) / capacity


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
        protection="Sprayed vermiculite (synthetic)",
        encasement="contour",
        protection_thickness=thickness,
        protection_density=350,
        protection_specific_heat=1100,
        protection_stayed=True,
    )


def workbook(fields: Sequence[dict[str, Any]]) -> bytes:
    """The example's tests and target, with these columns on the Field sheet."""
    details = Details(
        sponsor="Example manufacturer (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-FIELD",
        beam_type="steel",
        title="Synthetic example of a manufacturer's tables",
        description="Four sprayed beams, light and heavy, under thin and thick coats. All of the data is synthetic.",
        trade_names="none",
        scope="The thickness of spray by section and by section factor, and the load on one floor beam.",
    )
    heated = {name: list(_heating(name)) for name in TESTS}
    records = {
        "Report": [details],
        "Tests": [_test(name, readings[-1][0]) for name, readings in heated.items()],
        "Targets": [
            SteelBeam(name="Floor beam", classification="R 90", section="IPE 400", protection_thickness=25, span=8)
        ],
        "Field": [field_sheet(BEAM_TYPE).record(**column) for column in fields],
        "Temperatures": [
            Temperature(beam=name, part="Lower flange", time=minutes, measured=steel)
            for name, readings in heated.items()
            for minutes, steel in readings
            if minutes % 5 == 0 or minutes == readings[-1][0]
        ],
    }
    return workbook_bytes(sheets("steel"), records, notice=NOTICE)


def build() -> dict[str, bytes]:
    return {"steel-manufacturer.xlsx": workbook(FIELDS)}
