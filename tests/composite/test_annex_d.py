from dataclasses import replace
from pathlib import Path

import pytest

import exap
from exap.assessment.composite.methods.plastic.model import PlasticModel
from exap.assessment.composite.methods.plastic.part_temperatures import Value
from exap.assessment.core.loads import Loading, actions
from exap.assessment.engine import Assessor
from exap.calculation.findings import worst
from exap.calculation.steps import Work
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from tests.books import rows
from tests.composite.annex_d import PARTS, PREDICTED, SIZES, AnnexD, open_topics, step

STUDS = {"Stud diameter [mm]": 19, "Stud height [mm]": 100}


@pytest.fixture
def book(tmp_path):
    return AnnexD(tmp_path)


def test_the_annex_figures(book):
    result = book.assess()
    floor = result.targets[0]
    assert [test.calculated_resistance_kNm for test in result.tests] == pytest.approx([293.7, 281.3], abs=0.05)
    assert floor.calculated_resistance_kNm == pytest.approx(503.9, abs=0.05)
    assert floor.modelling_factor == pytest.approx(0.894, abs=0.001)
    assert step(floor, "Δθ") == [4, 18, 12]
    assert step(floor, "θ") == [60, 488, 711]
    assert step(floor, "M_req") == pytest.approx([478.2], abs=0.5)
    assert (floor.verdict, open_topics(floor)) == ("needs_judgement", {"shear connection"})


def test_the_other_moment_that_the_annex_gives_for_test_2(book):
    book.tests["T2"]["Applied moment [kNm]"] = 257.3
    assert book.target().modelling_factor == pytest.approx((267.8 / 293.7 + 257.3 / 281.3) / 2, abs=1e-3)


POINTS = {"span": 4.2, "load_positions": (0.525, 1.575, 2.625, 3.675), "self_weight": 30}
FLOOR = {"span": 10, "spacing": 6, "permanent_load": 3.2, "imposed_load": 5, "combination_factor": 0.5}


@pytest.mark.parametrize(
    ("loads", "moment", "shear"),
    [
        (POINTS | {"point_loads": (120,)}, 267.8, 255),
        (POINTS | {"point_loads": (115,)}, 257.3, 245),
        (FLOOR, 427.5, 171),
    ],
)
def test_the_annex_loads(loads, moment, shear):
    found = actions(Work(), Loading(**loads))
    assert (found.moment, found.shear) == pytest.approx((moment, shear), abs=0.051)


def test_the_example_workbook_weights_its_thermocouples():
    result = exap.assess(Path(__file__).parents[2] / "reference_tests" / "composite-annex-d.xlsx")
    floor = result.targets[0]
    assert step(floor, "Δθ")[-1] == pytest.approx((2 * 735 + 660) / 3 - 698)
    assert (floor.classification, floor.moment_resistance_kNm) == ("R 60", pytest.approx(503.9 * 0.894, abs=0.5))


def test_too_much_load_is_refused_and_the_resistance_is_still_shown(book):
    book.floor["Applied moment [kNm]"] = 452
    floor = book.target()
    assert (floor.refused_by, floor.moment_resistance_kNm) == (("D.2.10",), pytest.approx(450.8, abs=0.1))


def test_an_over_prediction_is_not_credited(book):
    book.reading("T1", "Bottom flange", 60)["Predicted [°C]"] = 750
    book.reading("T2", "Bottom flange", 60)["Predicted [°C]"] = 750
    assert step(book.target(), "θ")[-1] == 699


def test_a_test_that_is_left_out_gives_no_correction(book):
    book.tests["T1"]["Applied moment [kNm]"] = 1.31 * 293.7
    floor = book.target()
    assert step(floor, "Δθ") == [2, 17, 6]
    assert floor.modelling_factor == pytest.approx(246.8 / 281.3, abs=1e-3)


@pytest.mark.parametrize(("period", "clauses"), [(45, {"D.2.9"}), (90, {"D.2.9", "4.2.1"})])
def test_corrections_hold_only_at_their_own_time(book, period, clauses):
    book.floor["Classification"] = f"R {period}"
    book.temperatures += [row | {"Time [min]": period} for row in book.temperatures if row["Beam"] == "Floor"]
    floor = book.target()
    assert (set(floor.refused_by), floor.moment_resistance_kNm) == (clauses, None)


def test_with_no_class_the_highest_is_found(book):
    del book.floor["Classification"]
    assert book.target().target_classification == "R 60"


def test_a_prediction_that_no_test_checks_needs_judgement(book):
    book.reading("Floor", "Upper web", 60)["Predicted [°C]"] = 390
    assert "uncorrected temperatures" in open_topics(book.target())
    for row in book.temperatures:
        if row["Measured [°C]"]:
            row["Predicted [°C]"] = None
    assert "corrections" in open_topics(book.target())


def test_renaming_a_part_does_not_escape_its_correction(book):
    book.part("Floor", "Bottom flange")["Part"] = book.reading("Floor", "Bottom flange", 60)["Part"] = "Plate"
    assert {"uncorrected temperatures", "section shape"} <= open_topics(book.target())


def test_a_target_with_no_rows_is_the_tested_beam_at_its_measured_temperatures(book):
    book.drop("T2")
    book.drop("Floor")
    book.floor = {"Classification": "R 60"}
    book.temperatures = [row for row in book.temperatures if row["Time [min]"] == 69]
    assert book.target().moment_resistance_kNm == pytest.approx(267.8)


def test_measured_temperatures_come_from_the_log_where_none_is_typed(book):
    for time in (60, 69):
        book.reading("T1", "Bottom flange", time)["Measured [°C]"] = None
    history = {0: (20, 20), 60: (735, 660), 69: (778, 703)}
    lines = ["Time [min],TC1,TC2"]
    for t in range(70):
        start, end = (0, 60) if t <= 60 else (60, 69)
        values = (a + (b - a) * (t - start) / (end - start) for a, b in zip(history[start], history[end], strict=True))
        lines.append(",".join(map(str, (t, *values))))
    (book.path.parent / "t1.csv").write_text("\n".join(lines), encoding="utf-8")
    book.tests["T1"]["Log file"] = "t1.csv"
    channel = {"Test": "T1", "Role": "part", "Part": "Bottom flange"}
    book.more["Channels"] = rows([channel | {"Channel": "TC1", "Weight": 2}, channel | {"Channel": "TC2", "Weight": 1}])
    result = book.assess()
    assert result.tests[0].calculated_resistance_kNm == pytest.approx(293.7, abs=0.05)
    assert step(result.targets[0], "Δθ")[-1] == pytest.approx(12)


def test_another_predictor_can_stand_in_for_the_sheet(book):
    class Table:
        description = "a table"

        def times(self, beam):
            return ()

        def temperature(self, section, part, minutes):
            values = PREDICTED.get((section.beam.name, minutes))
            return values and Value(values[PARTS.index(part)], "the table")

    book.temperatures = [row | {"Predicted [°C]": None} for row in book.temperatures if row["Measured [°C]"]]
    kind, case, _ = read_assessment(DiskFiles(book.write()))
    kind = replace(kind, methods={"plastic": lambda case: PlasticModel(case, Table())})
    assert Assessor(kind, case).assess(case.targets[0]).calculated_resistance_kNm == pytest.approx(503.9, abs=0.05)


def test_leave_one_out_never_goes_beyond_the_data(book):
    _, case, _ = read_assessment(DiskFiles(book.write()))
    first, second = case.tests
    # T2's factor, 0.877, asks T1 for 305.2 kNm. By hand T1 has about 329 kNm at 60 min and 293.7 kNm at 69 min.
    assert PlasticModel(replace(case, tests=(second,))).failure_time(first) == pytest.approx(66, abs=0.4)
    assert PlasticModel(replace(case, tests=(first,))).failure_time(second) is None


@pytest.mark.parametrize(
    ("change", "width"),
    [({"Span [m]": 8}, 2000), ({"Beam spacing [m]": 1.9}, 1900), ({"Effective width [mm]": 2200}, 2200)],
)
def test_only_the_effective_width_counts(book, change, width):
    book.floor |= change
    # The 3328.4 kN of Table D.8 needs a deeper block.
    lost = 3328.4 * (3328.4 / 38 / width - 3328.4 / 38 / 2500) / 2
    assert book.target().calculated_resistance_kNm == pytest.approx(503.94 - lost, abs=0.05)


def deepen_slab(book):
    """70 mm more slab holds the studs, and lengthens the lever arm of its force by as much."""
    book.stack("Floor", ((2500, 120), *SIZES["Floor"][1:]))


def test_studs_must_lie_within_the_slab(book):
    book.floor |= STUDS | {"Number of connectors": 80}
    assert open_topics(book.target()) == {"shear connection"}


def test_enough_studs_give_full_connection(book):
    deepen_slab(book)
    book.floor |= STUDS | {"Number of connectors": 90}
    floor = book.target()
    assert step(floor, "P_fi") == pytest.approx([102.07], abs=0.01)
    assert (floor.verdict, floor.calculated_resistance_kNm) == (
        "extended",
        pytest.approx(503.94 + 3328.4 * 0.07, abs=0.05),
    )


def test_fewer_studs_give_partial_connection(book):
    deepen_slab(book)
    book.floor |= STUDS | {"Connector spacing [mm]": 250, "Applied moment [kNm]": 600}
    assert book.target().refused_by == ("D.2.10",)
    book.floor["Applied moment [kNm]"] = 400
    slab = 20 * 102.07
    pressed = (3328.4 - slab) / 2
    flange_depth, block = pressed * 1e3 / (250 * 302.5), slab * 1e3 / (2500 * 38)
    steel_moment = 503.94 + 3328.4 * 35.04 / 2e3
    expected = steel_moment - 2 * pressed * (50 + flange_depth / 2) / 1e3 + slab * (70 - block / 2) / 1e3
    floor = book.target()
    assert floor.calculated_resistance_kNm == pytest.approx(expected, abs=0.1)
    # 20 studs of 81.7 kN against 4992 kN of steel, with a bottom flange 2.33 times the top one.
    assert step(floor, "η") + step(floor, "η_min") == pytest.approx([0.327, 0.677], abs=0.001)
    assert open_topics(floor) == {"shear connection"}


@pytest.mark.parametrize(
    "change",
    [
        STUDS | {"Number of connectors": 20},
        STUDS | {"Number of connectors": 80, "Slab type": "profiled sheeting"},
        STUDS | {"Number of connectors": 80, "Connector type": "other"},
        STUDS | {"Number of connectors": 200, "Stud diameter [mm]": 13},
        {"Degree of shear connection": 1},
    ],
)
def test_a_connection_outside_the_rules_needs_judgement(book, change):
    deepen_slab(book)
    book.floor |= change | {"Applied moment [kNm]": 300}
    assert "shear connection" in open_topics(book.target())


def test_hot_studs_are_weaker(book):
    book.floor |= STUDS | {"Number of connectors": 80, "Applied moment [kNm]": 100}
    book.reading("Floor", "Top flange", 60)["Predicted [°C]"] = 746
    assert step(book.target(), "P_fi") == pytest.approx([0.8 * 0.47 * 102.07], abs=0.01)


def test_studs_act_only_as_far_as_the_point_load(book):
    del book.floor["Applied moment [kNm]"]
    book.floor |= STUDS | {"Connector spacing [mm]": 100, "Point loads [kN]": 200, "Load positions [m]": 8}
    assert step(book.target(), "N_c") == pytest.approx([20 * 102.07], abs=0.1)


@pytest.mark.parametrize(
    ("shear", "moment", "status"),
    [(418, 450, "met"), (500, 427.5, "met"), (800, 427.5, "needs_judgement"), (840, 427.5, "not_met")],
)
def test_vertical_shear(book, shear, moment, status):
    book.floor |= {"Applied shear [kN]": shear, "Applied moment [kNm]": moment}
    floor = book.target()
    assert step(floor, "V_Rd") == pytest.approx([0.8946 * (1244.5 + 375.7) / 3**0.5], abs=0.2)
    assert worst(f for f in floor.findings if f.topic == "vertical shear") == status


def test_another_support_is_refused_unless_its_hogging_moment_is_given(book):
    book.floor |= {"Support": "continuous", "Applied moment [kNm]": 200, "Applied shear [kN]": 150}
    assert book.target().refused_by == ("4.1",)
    book.floor["Hogging moment [kNm]"] = 150
    floor = book.target()
    assert floor.verdict == "needs_judgement"
    assert "hogging" in open_topics(floor)
    # The bare steel: half of 3328.4 kN lies above 144.6 mm.
    upper = 529.8 * (65 + 79.6 / 2) + 1134.4 * 57.5
    lower = 714.7 * (252 - 107.4 / 2) + 375.7 * 287 + 573.8 * 334.5
    assert step(floor, "M_calc")[1] == pytest.approx((lower - upper) / 1e3, abs=0.2)
    assert "vertical shear" not in open_topics(floor)
    book.floor |= {"Hogging moment [kNm]": 260, "Applied shear [kN]": 750}
    assert "vertical shear" in open_topics(book.target())
    book.floor |= {"Hogging moment [kNm]": 300, "Applied shear [kN]": 150}
    assert book.target().refused_by == ("D.2.10",)


def test_a_thicker_plate_needs_judgement_or_its_mean_strength(book):
    book.stack("Floor", ((2500, 50), (250, 15), (22, 187), (22, 70), (350, 45)))
    assert "plate thickness" in open_topics(book.target())
    book.floor["Mean yield strength [N/mm2]"] = 280
    assert "plate thickness" not in open_topics(book.target())


@pytest.mark.parametrize(("thickness", "is_open"), [(23, False), (22, True)])
def test_a_flange_in_compression_is_class_2_at_most(book, thickness, is_open):
    """10 ε is 7.86 for S275 in fire. The outstands have c/t = 7.61 and 7.95."""
    book.stack("Floor", (*SIZES["Floor"][:-1], (350, thickness)))
    book.floor |= {"Support": "continuous", "Applied moment [kNm]": 200, "Hogging moment [kNm]": 100}
    assert ("local buckling" in open_topics(book.target())) == is_open


@pytest.mark.parametrize(
    ("change", "topic"),
    [
        ({"Laterally restrained": "no"}, "laterally restrained"),
        ({"Openings": "One of 150 mm"}, "openings"),
        ({"Web stiffeners": "At the supports"}, "web stiffeners"),
        ({"Concrete moisture [%]": 5}, "spalling"),
    ],
)
def test_changes_that_need_judgement(book, change, topic):
    book.floor |= change
    assert topic in open_topics(book.target())


@pytest.mark.parametrize(("material", "topic"), [("LC30/33", "section shape"), ("C70/85", "high strength concrete")])
def test_another_kind_of_concrete_needs_judgement(book, material, topic):
    book.part("Floor", "Slab")["Material"] = material
    assert topic in open_topics(book.target())


def test_a_test_that_failed_in_shear_is_no_basis(book):
    book.tests["T1"]["Failure mode"] = "shear"
    assert book.target().refused_by == ("4.2.3",)


def test_a_measured_strength_serves_the_test_but_not_the_target(book):
    book.drop("T2")
    book.drop("Floor")
    book.floor = {"Classification": "R 60", "Span [m]": 5}
    book.temperatures = [row for row in book.temperatures if row["Time [min]"] == 69]
    for row in book.section:
        row["Measured strength [N/mm2]"] = 1.2 * (38 if row["Part"] == "Slab" else 302.5)
    result = book.assess()
    assert result.tests[0].calculated_resistance_kNm == pytest.approx(1.2 * 293.7, abs=0.1)
    assert result.targets[0].moment_resistance_kNm == pytest.approx(267.8 / 1.2)


def test_clause_5_lists_what_the_section_sheet_changes(book):
    book.part("Floor", "Bottom flange")["Material"] = "S355"
    book.add("Floor", "Mesh", "B500A", 20, 100, 4, predicted=20)
    rows = {row.label: (row.tested, row.assessed, row.changed) for row in book.target().changes}
    assert rows["Steel grade"] == ("S275", "S275, S355", True)
    assert rows["Concrete class"] == ("C30/37", "C30/37", False)
    assert rows["Slab thickness"] == ("50 mm as drawn", "50 mm as drawn", False)
    assert rows["Reinforcement area"] == ("none", "400 mm² as drawn", True)
    assert rows["Section factor"][2]
