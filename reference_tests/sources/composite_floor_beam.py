"""An ordinary composite job: one test of a sprayed IPE 400, a longer span and a larger section. It is synthetic."""

from datetime import date

from exap.assessment.composite import BEAM_TYPE
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.temperatures import Temperature
from exap.calculation.details import Details
from exap.inputs.templates import workbook_bytes
from exap.studies.sheets import sheets_of

JOB = "assess"

TIMES = (30, 60, 90, 96)
READINGS = {"Top flange": (135, 275, 405, 428), "Web": (255, 465, 612, 636), "Bottom flange": (235, 450, 605, 630)}


def build() -> dict[str, bytes]:
    details = Details(
        title="Sprayed composite floor beams",
        sponsor="Example sponsor",
        expert_body="Example expert body",
        date_of_issue=date(2026, 3, 16),
        report_number="EXAMPLE-D3",
        beam_type="composite",
        description="Rolled steel beams with headed studs under a solid slab, protected by a sprayed coating.",
        trade_names="Example spray",
        scope="The tested section on an 8 m span, and the next larger one on a 9 m span, for 90 min.",
        supporting_information="All the test data are synthetic.",
    )
    test = CompositeBeam(
        name="T1",
        test_report="Synthetic report 1",
        fire_resistance=96,
        failure_mode="bending",
        fire_curve="standard",
        support="simply supported",
        exposed_faces=3,
        laterally_restrained=True,
        span=4.4,
        point_loads=(145,),
        load_positions=(0.55, 1.65, 2.75, 3.85),
        self_weight=17,
        section="IPE 400",
        steel_grade="S355",
        concrete_class="C30/37",
        slab_thickness=130,
        slab_width=1000,
        stud_diameter=19,
        stud_height=100,
        connector_spacing=150,
        protection="Example spray",
        protection_thickness=20,
        encasement="contour",
        protection_stayed=True,
        stickability_standard="EN 13381-4",
        stickability_evidence="Synthetic assessment 7",
    )
    floor = {"classification": "R 90", "spacing": 4, "permanent_load": 5, "imposed_load": 5, "combination_factor": 0.5}
    targets = [
        CompositeBeam(name="Longer", span=8, **floor),
        CompositeBeam(name="Larger", span=9, section="IPE 450", **floor),
    ]
    readings = [
        Temperature(beam="T1", part=part, time=time, measured=theta)
        for part, values in READINGS.items()
        for time, theta in zip(TIMES, values, strict=True)
    ]
    records = {"Report": [details], "Tests": [test], "Targets": targets, "Temperatures": readings}
    return {"composite-floor-beam.xlsx": workbook_bytes(sheets_of(BEAM_TYPE), records)}
