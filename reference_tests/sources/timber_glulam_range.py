"""Synthetic: two glulam tests, one with char readings and one with an outline, extended to a range of beams."""

from datetime import date
from math import cos, pi, sin

from exap.assessment.timber.inputs import CharReading, OutlinePoint, TimberBeam
from exap.calculation.details import Details
from exap.inputs.kinds import sheets
from exap.inputs.templates import workbook_bytes

JOB = "assess"
# Station: left, right, bottom.
READINGS = {"Quarter span": (33, 35, 37), "Mid-span": (36, 35, 38), "Three-quarter span": (34, 34, 36)}


def _test(name: str, point_load: float, minutes: float) -> TimberBeam:
    return TimberBeam(
        name=name,
        test_report=f"Synthetic test {name}",
        laboratory="Example laboratory (synthetic)",
        fire_resistance=minutes,
        failure_mode="bending",
        fire_curve="standard",
        exposed_faces=3,
        support="simply supported",
        span=4.5,
        laterally_restrained=True,
        point_loads=(point_load,),
        load_positions=(1.5, 3.0),
        self_weight=1.2,
        strength_class="GL24h",
        species="Norway spruce",
        adhesive="MUF",
        width=160,
        depth=400,
    )


def _outline() -> list[OutlinePoint]:
    """37 mm off the sides and 39 mm off the soffit, with the lower corners rounded."""
    radius, left, right, bottom = 30, 37, 123, 361
    arc = [(radius * (1 - cos(step * pi / 8)), radius * (1 - sin(step * pi / 8))) for step in range(5)]
    points = [(left, 0), (right, 0), *((right - x, bottom - y) for x, y in arc)]
    points += [(left + x, bottom - y) for x, y in reversed(arc)]
    return [OutlinePoint(test="T2", station="Mid-span", across=round(x), down=round(y)) for x, y in points]


def build() -> dict[str, bytes]:
    details = Details(
        sponsor="Example sponsor (synthetic)",
        expert_body="Example expert body (synthetic)",
        date_of_issue=date(2026, 12, 20),
        report_number="EXAMPLE-GL",
        beam_type="timber",
        title="A range of glulam beams (synthetic)",
        description="Two bare glulam beams, 160 mm × 400 mm, tested to EN 1365-3. All the data are synthetic.",
        trade_names="none",
        scope="A stronger and larger beam for R 45 and R 30, a smaller beam for R 30, a clad beam for R 60, "
        "and a smaller beam of lighter timber for R 45.",
    )
    large = {"strength_class": "GL28h", "width": 200, "depth": 640, "span": 9}
    records = {
        "Report": [details],
        "Tests": [_test("T1", 31, 52), _test("T2", 29, 56)],
        "Targets": [
            TimberBeam(name="Larger R45", classification="R 45", **large),
            TimberBeam(name="Larger R30", classification="R 30", line_load=21, self_weight=5.2, **large),
            TimberBeam(name="Smaller", classification="R 30", width=120, depth=320),
            TimberBeam(
                name="Clad",
                classification="R 60",
                cladding="gypsum plasterboard type A",
                cladding_thickness=15,
                cladding_fastener_length=41,
            ),
            TimberBeam(name="Lighter", classification="R 45", method="isotherm", width=140, depth=360, density=390),
        ],
        "Char readings": [
            CharReading(test="T1", station=station, face=face, char_depth=depth)
            for station, depths in READINGS.items()
            for face, depth in zip(("left", "right", "bottom"), depths, strict=True)
        ],
        "Residual outline": _outline(),
    }
    return {"timber-glulam-range.xlsx": workbook_bytes(sheets("timber"), records, notice="Synthetic data")}
