"""A synthetic concrete test under the simple rules and the isotherm method. EN 15080-8 Annex E has no figures."""

from datetime import date

from exap.assessment.concrete import BEAM_TYPE
from exap.assessment.concrete.inputs import BarRow, ConcreteBeam
from exap.assessment.core.temperatures import Temperature
from exap.calculation.details import Details
from exap.inputs.templates import workbook_bytes
from exap.studies.sheets import sheets_of

JOB = "assess"


def build() -> dict[str, bytes]:
    details = Details(
        title="Reinforced concrete beams (synthetic data)",
        sponsor="Example sponsor",
        expert_body="Example expert body",
        date_of_issue=date(2026, 3, 16),
        report_number="EXAMPLE-E",
        beam_type="concrete",
        description="Rectangular reinforced concrete beams. The test is synthetic: it was never carried out.",
        trade_names="none",
        scope="A longer and deeper floor beam, and the greatest load on a wider beam of stronger concrete. By the "
        "isotherm method, a narrower beam and a beam with two layers of cold worked bars.",
    )
    test = ConcreteBeam(
        name="T1",
        test_report="Synthetic test T1",
        fire_resistance=101,
        failure_mode="bending",
        fire_curve="standard",
        support="simply supported",
        exposed_faces=3,
        laterally_restrained=True,
        span=4.5,
        point_loads=(85,),
        load_positions=(1.5, 3.0),
        self_weight=15,
        width=280,
        depth=480,
        concrete_class="C30/37",
        aggregate="siliceous",
        moisture=2.4,
        spalled=False,
        reinforcement_type="hot rolled",
        reinforcement_strength=500,
        measured_reinforcement_strength=565,
        reinforcement_area=1257,
        bar_count=4,
        axis_distance=44,
        stirrup_axis_distance=30,
    )
    floor = ConcreteBeam(
        name="Floor",
        classification="R 90",
        span=8,
        spacing=4,
        permanent_load=5.2,
        imposed_load=3,
        combination_factor=0.5,
        depth=700,
        reinforcement_area=1473,
    )
    wide = ConcreteBeam(
        name="Wide",
        classification="R 90",
        span=6,
        width=400,
        depth=550,
        reinforcement_area=1963,
        concrete_class="C40/50",
    )
    narrow = ConcreteBeam(
        name="Narrow",
        classification="R 90",
        method="isotherm",
        span=5,
        width=220,
        reinforcement_area=942,
        bar_count=3,
        applied_moment=85,
        applied_shear=68,
    )
    layers = ConcreteBeam(
        name="Two layers",
        classification="R 90",
        method="isotherm",
        span=6,
        depth=550,
        reinforcement_type="cold worked",
        reinforcement_area=1206,
        axis_distance=55,
    )
    places = [(offset, 40) for offset in (-96, -32, 32, 96)] + [(offset, 85) for offset in (-96, 96)]
    readings = {("Corner bars", 90): 603, ("Inner bars", 90): 452, ("Corner bars", 101): 641, ("Inner bars", 101): 489}
    records = {
        "Report": [details],
        "Tests": [test],
        "Targets": [floor, wide, narrow, layers],
        "Bars": [BarRow(beam="Two layers", offset=offset, axis_distance=axis, diameter=16) for offset, axis in places],
        "Temperatures": [
            Temperature(beam="T1", part=part, time=time, measured=theta) for (part, time), theta in readings.items()
        ],
    }
    return {"concrete-annex-e.xlsx": workbook_bytes(sheets_of(BEAM_TYPE), records, notice="Synthetic data.")}
