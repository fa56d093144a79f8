"""A synthetic example of unprotected steel beams, with temperatures typed on the Temperatures sheet.

Nothing here was measured.
"""

from datetime import date

from exap.assessment.core.temperatures import Temperature
from exap.assessment.steel.inputs import SteelBeam
from exap.calculation.details import Details
from exap.inputs.kinds import sheets
from exap.inputs.templates import workbook_bytes

JOB = "assess"
# Minutes, then the lower flange and the upper flange in °C.
READINGS = {
    "T1": [(3, 96, 62), (6, 233, 141), (9, 374, 236), (12, 497, 334), (15, 590, 421), (18, 657, 495), (21, 704, 553)],
    "T2": [(4, 81, 56), (8, 199, 122), (12, 328, 205), (16, 449, 298), (20, 552, 384), (24, 631, 462), (28, 690, 531)],
}


def _test(name: str, section: str, strength: float, moment: float) -> SteelBeam:
    return SteelBeam(
        name=name,
        test_report=f"Synthetic test {name}",
        laboratory="Example laboratory (synthetic)",
        fire_resistance=READINGS[name][-1][0],
        failure_mode="bending",
        fire_curve="standard",
        exposed_faces=3,
        support="simply supported",
        span=4.2,
        laterally_restrained=True,
        load_distribution="uniform",
        applied_moment=moment,
        section=section,
        grade="S355",
        measured_yield=strength,
        protection="none",
    )


def build() -> dict[str, bytes]:
    details = Details(
        sponsor="Example sponsor (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-BARE",
        beam_type="steel",
        title="Synthetic example of unprotected beams",
        description="Two unprotected rolled beams under a concrete slab. All of the data is synthetic.",
        trade_names="none",
        scope="The greatest load for R 30 on a heavier section, and the class of a beam that is heated all round.",
    )
    targets = [
        SteelBeam(name="HEB 400", classification="R 30", section="HEB 400", span=6),
        SteelBeam(name="Four faces", section="HEB 300", exposed_faces=4, applied_moment=250),
    ]
    temperatures = [
        Temperature(beam=name, part=part, time=minutes, measured=value)
        for name, rows in READINGS.items()
        for minutes, *values in rows
        for part, value in zip(("lower flange", "upper flange"), values, strict=True)
    ]
    records = {
        "Report": [details],
        "Tests": [_test("T1", "IPE 400", 392, 172), _test("T2", "HEB 300", 381, 255)],
        "Targets": targets,
        "Temperatures": temperatures,
    }
    notice = "Synthetic data: nothing here was measured"
    return {"steel-unprotected.xlsx": workbook_bytes(sheets("steel"), records, notice=notice)}
