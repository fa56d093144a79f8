"""The two tests and the floor beam of EN 15080-8 Annex D: with the annex's predictions, and with exap's own."""

from dataclasses import replace
from datetime import date

from exap.assessment.composite import BEAM_TYPE
from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.core.judgements import Judgement
from exap.assessment.core.temperatures import Temperature
from exap.calculation.details import Details
from exap.inputs.templates import workbook_bytes
from exap.sections.parts import Part
from exap.studies.sheets import sheets_of

JOB = "assess"

PARTS = ("Slab", "Top flange", "Upper web", "Lower web", "Bottom flange")
# Width and depth of each part, from the top down: Tables D.5, D.6 and D.8.
SIZES = {
    "T1": ((1000, 50), (160, 15), (20, 150), (20, 70), (290, 25)),
    "T2": ((1000, 50), (160, 12), (20, 160), (20, 70), (290, 18)),
    "Floor": ((2500, 50), (250, 15), (22, 187), (22, 70), (350, 25)),
}
# Measured TC1 to TC4; then the predicted bottom flange, lower web and top flange: Tables D.1 to D.4 and D.7.
READINGS = {
    ("T1", 60): ((735, 660, 452, 61), (698, 434, 57)),
    ("T1", 69): ((778, 702, 480, 67), (736, 462, 75)),
    ("T2", 60): ((750, 658, 460, 65), (713, 443, 63)),
    ("T2", 66): ((783, 682, 472, 82), (743, 463, 75)),
    ("Floor", 60): ((None,) * 4, (699, 470, 56)),
}


def _section(beams=SIZES):
    for beam, sizes in beams.items():
        top = 0
        for part, (width, depth) in zip(PARTS, sizes, strict=True):
            material = "C30/37" if part == "Slab" else "S275"
            yield Part(beam=beam, part=part, material=material, top=top, width=width, depth=depth)
            top += depth


def _temperatures():
    for (beam, time), ((tc1, tc2, tc3, tc4), (flange, web, top)) in READINGS.items():
        rows = [
            {"part": "Slab", "predicted": 20},
            {"part": "Top flange", "measured": tc4, "predicted": top, "thermocouple": tc4 and "TC4"},
            {"part": "Upper web", "predicted": 300},
            {"part": "Lower web", "measured": tc3, "predicted": web, "thermocouple": tc3 and "TC3"},
            {"part": "Bottom flange", "predicted": flange},
        ]
        if tc1:
            rows.append({"part": "Bottom flange", "measured": tc1, "thermocouple": "TC1", "weight": 2})
            rows.append({"part": "Bottom flange", "measured": tc2, "thermocouple": "TC2"})
        yield from (Temperature(beam=beam, time=time, **row) for row in rows)


def _test(name, minutes, load):
    return CompositeBeam(
        name=name,
        test_report=f"EN 15080-8 Annex D, reference test {name[1]}",
        fire_resistance=minutes,
        failure_mode="bending",
        fire_curve="standard",
        support="simply supported",
        exposed_faces=1,
        laterally_restrained=True,
        span=4.2,
        point_loads=(load,),
        load_positions=(0.525, 1.575, 2.625, 3.675),
        self_weight=30,
        connector_type="embedment",
    )


def build() -> dict[str, bytes]:
    details = Details(
        title="Embedded composite floor beam",
        sponsor="Example sponsor",
        expert_body="Example expert body",
        date_of_issue=date(2026, 3, 16),
        report_number="EXAMPLE-D",
        beam_type="composite",
        description="Unprotected beams of three welded plates, embedded in a concrete floor slab with a 50 mm topping.",
        trade_names="none",
        scope="A deeper beam for a floor of 10 m span at 6 m spacing, for 60 min.",
        supporting_information="The data are those of EN 15080-8 Annex D. The annex gives both 257.3 and 246.8 kNm for "
        "its second test. Its modelling factor follows from the lower, so loads of 110 kN are entered, not 115 kN.",
    )
    floor = CompositeBeam(
        name="Floor",
        classification="R 60",
        span=10,
        spacing=6,
        permanent_load=3.2,
        imposed_load=5,
        combination_factor=0.5,
    )
    judgement = Judgement(
        target="Floor",
        topic="shear connection",
        justification="Example only. Annex D leaves the shear connection out (D.2.5), and so does this workbook. "
        "A real assessment must check it, or justify it here.",
    )
    records = {
        "Report": [details],
        "Tests": [_test("T1", 69, 120), _test("T2", 66, 110)],
        "Targets": [floor],
        "Judgements": [judgement],
        "Section": list(_section()),
        "Temperatures": list(_temperatures()),
    }
    books = {"composite-annex-d.xlsx": records, "composite-annex-d-predicted.xlsx": _predicted(records)}
    return {name: workbook_bytes(sheets_of(BEAM_TYPE), sheets) for name, sheets in books.items()}


def _predicted(records):
    """From geometry and measured temperatures alone. The annex's beam then falls just short, so a second is added."""
    (details,), (floor,), (judgement,) = (records[name] for name in ("Report", "Targets", "Judgements"))
    details = replace(
        details,
        report_number="EXAMPLE-D2",
        scope="The greatest moment for 60 min on the annex's floor beam, and its floor load on a wider bottom flange.",
        supporting_information=f"{details.supporting_information} The annex's predicted temperatures are left out. "
        "The concrete beside the web is assumed, and the beam with the wider flange is not in the annex.",
    )
    wider = {"Wider flange": (*SIZES["Floor"][:-1], (400, 25))}
    return records | {
        "Report": [details],
        "Targets": [CompositeBeam(name="Floor", classification="R 60", span=10), replace(floor, name="Wider flange")],
        "Judgements": [replace(judgement, target=None)],
        "Section": list(_section(SIZES | wider)),
        "Temperatures": [replace(row, predicted=None) for row in records["Temperatures"] if row.measured],
    }
