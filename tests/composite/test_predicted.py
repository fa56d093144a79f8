"""Annex D from geometry and measured temperatures alone."""

from dataclasses import replace

import numpy as np
import pytest

from exap.assessment.core.logs import TestLog, Trace
from exap.assessment.engine import Assessor
from exap.calculation.exhibits import Drawing, Table
from exap.errors import InputError
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from tests.books import rows
from tests.composite.annex_d import AnnexD, open_topics, step

BOARD = {"Protection": "Board", "Protection thickness [mm]": 20, "Stickability evidence": "Synthetic"}
PROPERTIES = {"Conductivity [W/mK]": 0.2, "Specific heat [J/kgK]": 1000, "Density [kg/m³]": 500}


@pytest.fixture
def book(tmp_path):
    book = AnnexD(tmp_path)
    book.temperatures = [
        {name: value for name, value in row.items() if name != "Predicted [°C]"}
        for row in book.temperatures
        if row["Measured [°C]"]
    ]
    book.tests = {name: test | {"Exposed faces": 1} for name, test in book.tests.items()}
    del book.floor["Applied moment [kNm]"]
    return book


def temperatures(target):
    """Predicted, correction and corrected, by part."""
    (found,) = (i for i in target.workings.items if isinstance(i, Table) and i.caption.startswith("Predicted and corr"))
    return {row[0]: row[1:4] for row in found.rows}


def as_t1(book, thicker=1e-3):
    """One test, and a target that differs from it too little to heat differently."""
    book.drop("T2")
    book.stack("Floor", ((1000, 50), (160, 15), (20, 150), (20, 70), (290, 25 + thicker)))


def test_annex_d_is_near_the_printed_result_and_on_its_safe_side(book):
    target = book.target()
    assert target.modelling_factor == pytest.approx(0.894, abs=0.001)
    assert 0.9 * 503.9 < target.calculated_resistance_kNm < 503.9
    assert open_topics(target) == {"shear connection"}
    found = temperatures(target)
    assert 711 <= found["Bottom flange"][2] < 711 + 60
    assert found["Top flange"][2] < 100
    assert any("filled with the slab's concrete" in item.text for item in target.workings.assumptions)
    shapes = [s for i in target.workings.items if isinstance(i, Drawing) for panel in i.panels for s in panel.shapes]
    assert any(shape.label == "Assumed infill" for shape in shapes)


def test_the_tested_section_is_corrected_up_to_its_thermocouples_and_never_down(book):
    as_t1(book)
    book.reading("T1", "Lower web", 60)["Measured [°C]"] = 500
    found = temperatures(book.target())
    assert found["Lower web"][2] == pytest.approx(500, abs=1)
    assert found["Bottom flange"][1] == 0


def test_a_model_far_from_a_thermocouple_needs_judgement(book):
    as_t1(book)
    book.reading("T1", "Top flange", 60)["Measured [°C]"] = 150
    assert "thermal agreement" in open_topics(book.target())


@pytest.mark.parametrize("drawn_void", [False, True])
def test_a_bare_downstand_is_far_from_these_thermocouples(book, drawn_void):
    as_t1(book)
    if drawn_void:
        for beam in ("T1", "Floor"):
            book.add(beam, "Open", "void", 100, 5, 50)
            book.section[-1]["Offset [mm]"] = 50
    else:
        book.tests["T1"]["Exposed faces"] = 3
    target = book.target()
    assert "thermal agreement" in open_topics(target)
    assert any("Surface emissivity" in item.remedy for item in target.findings if item.topic == "thermal agreement")
    assert not any("filled with" in item.text for item in target.workings.assumptions)


def test_without_a_log_corrections_hold_for_their_own_time_only(book):
    book.floor["Classification"] = "R 45"
    assert "D.2.9" in book.target().refused_by


def test_with_no_thermocouple_the_analysis_is_unchecked(book):
    as_t1(book)
    book.temperatures = []
    book.more["Temperatures"] = [["Beam", "Part", "Time [min]"]]
    assert "corrections" in open_topics(book.target())


def test_a_log_drives_the_test_and_corrects_at_any_time(book):
    as_t1(book)
    book.floor["Classification"] = "R 45"
    kind, case, _ = read_assessment(DiskFiles(book.write()))
    times = np.linspace(0, 69, 139)
    standard = 20 + 345 * np.log10(8 * times + 1)

    def flange(furnace):
        traces = Trace("F", "furnace", furnace), Trace("TC", "part", 20 + 15 * times, "Bottom flange")
        logged = replace(case, logs={"T1": TestLog("log.csv", times, traces)})
        return temperatures(Assessor(kind, logged).assess(case.targets[0]))["Bottom flange"]

    assert flange(standard)[2] == pytest.approx(20 + 15 * 45, abs=1.5)
    # The same reading in a cooler furnace shows a greater under-prediction.
    assert flange(20 + 0.95 * (standard - 20))[2] > 20 + 15 * 45 + 25


def protect(book, draw=True):
    as_t1(book)
    book.tests["T1"] |= BOARD
    for beam, top in (("T1", 310), ("Floor", 310.001)) if draw else ():
        book.add(beam, "Board", "Board", top, 290, 20)


def test_protection_that_is_not_drawn_is_an_error(book):
    protect(book, draw=False)
    with pytest.raises(InputError, match="draws no protection") as caught:
        book.target()
    assert caught.value.problems[0].sheet == "Tests"


def test_protection_has_the_same_effect_from_either_sheet(book):
    protect(book)
    book.more["Materials"] = rows([{"Material": "Board"} | PROPERTIES])
    listed = temperatures(book.target())["Bottom flange"][0]
    assert listed < 650
    book.more = {}
    for row in book.section[-2:]:
        row["Material"] = "protection"
    # With no properties, the conductivity is fitted: the flange was at 753 °C at 69 min, and heats about 8 K a minute.
    fitted = book.target()
    assert step(fitted, "λ_p")[0] > 0.2
    assert temperatures(fitted)["Bottom flange"][0] == pytest.approx(710, abs=25)
    book.tests["T1"] |= {f"Protection {label[0].lower()}{label[1:]}": value for label, value in PROPERTIES.items()}
    assert temperatures(book.target())["Bottom flange"][0] == pytest.approx(listed)


def test_the_solvers_doubts_reach_the_target(book):
    protect(book)
    book.floor["Protection thickness [mm]"] = 30
    book.more["Materials"] = rows([{"Material": "Board", "Temperature [°C]": t} | PROPERTIES for t in (20, 400)])
    assert {"material table", "protection as drawn"} <= open_topics(book.target())


def test_given_predictions_leave_the_solver_out(tmp_path):
    book = AnnexD(tmp_path)
    book.more["Heating"] = [["Item", "Value"], ["Mesh", "fine"]]
    target = book.target()
    assert step(target, "M_calc") == [pytest.approx(503.9, abs=0.05)]
    assert any("heating are not used" in item.text for item in target.workings.assumptions)


def test_a_refusal_that_rests_on_over_prediction_names_the_setting(book):
    book.floor["Applied moment [kNm]"] = 427.5
    (finding,) = (item for item in book.target().findings if item.topic == "thermal agreement" and item.remedies)
    assert (finding.status, "emissivity of 0.7" in finding.text) == ("not_met", True)
    assert "Surface emissivity" in finding.remedy
    book.more["Heating"] = [["Item", "Value"], ["Surface emissivity", 0.5]]
    assert not book.target().refused_by
    book.more = {}
    book.floor["Applied moment [kNm]"] = 520
    assert not any("emissivity" in item.text for item in book.target().findings if item.status == "not_met")


def test_a_test_that_ended_sooner_still_corrects_the_prediction(tmp_path):
    book = AnnexD(tmp_path)
    book.tests["T2"]["Fire resistance [min]"] = 55
    book.temperatures = [row for row in book.temperatures if (row["Beam"], row["Time [min]"]) != ("T2", 60)]
    for row in book.temperatures:
        if row["Beam"] == "T2":
            row["Time [min]"] = 55
    book.reading("T2", "Bottom flange", 55)["Predicted [°C]"] = 709
    assert step(book.target(), "Δθ")[-1] == 749 - 709
