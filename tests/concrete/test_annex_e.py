from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exap
from exap.assessment.concrete import BEAM_TYPE
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.assessment.concrete.methods.simple_rules import SimpleRules
from exap.assessment.core.case import Case
from exap.assessment.engine import Assessor
from exap.calculation.exhibits import Chart
from exap.calculation.remedies import Enter
from exap.errors import InputError
from tests.books import columns, report, write_book

# Synthetic. ω = 15 × 2000 / (300 × 400) = 0.25, so z = 333.3 mm and the steel is at 300 N/mm².
TEST = ConcreteBeam(
    name="T1",
    fire_resistance=95,
    failure_mode="bending",
    exposed_faces=3,
    laterally_restrained=True,
    span=5,
    width=300,
    depth=440,
    axis_distance=40,
    stirrup_axis_distance=28,
    reinforcement_area=2000,
    reinforcement_strength=500,
    reinforcement_type="hot rolled",
    concrete_class="C30/37",
    aggregate="siliceous",
    moisture=2,
    applied_moment=200,
    applied_shear=160,
)


STIRRUPS = {"stirrup_area": 100, "stirrup_spacing": 150}
SLENDER = {"depth": 1640, "reinforcement_area": 4000, "span": 30}
COOL_WIDTH = 300 - 2 * 3.5 * 90**0.5
DEEPER = {"depth": 840, "reinforcement_area": 4000, "span": 12}


def assess(target=None, *tests):
    stated = ConcreteBeam(**{"name": "B", "classification": "R 90", "method": "simple rules"} | (target or {}))
    tests = tuple(replace(TEST, name=f"T{index}", **change) for index, change in enumerate(tests or [{}], 1))
    return Assessor(BEAM_TYPE, Case(tests, (stated,))).assess(stated)


@pytest.mark.parametrize(
    ("target", "test", "moment", "shear"),
    [
        ({}, {}, 200, 160),
        ({"applied_moment": 200, "applied_shear": 160}, {}, 200, 160),
        (DEEPER, {}, 800, 320),
        ({"width": 600, "reinforcement_area": 4000}, {}, 400, 320),
        ({"axis_distance": 50, "depth": 450}, {}, 200, 160),
        ({"reinforcement_strength": 400}, {}, 160, 160),
        ({"reinforcement_strength": 600}, {}, 200, 160),
        ({"concrete_class": "C50/60"}, {}, 200, 160 * 50 / 30),
        ({"concrete_class": "C20/25", "span": 8}, {}, 200, 160 * 20 / 30),
        ({}, {"concrete_class": "C70/85"}, 200, 160),
        (DEEPER, {"measured_reinforcement_strength": 605}, 800 / 1.1, 320),
        ({}, {"measured_reinforcement_strength": 510}, 200, 160),
        ({"span": 8, "width": 600, "reinforcement_area": 4000}, {"measured_concrete_strength": 48}, 400, 240),
        ({}, {"applied_shear": None}, 200, 80),
        ({}, {"applied_shear": None, "load_distribution": "third points"}, 200, 120),
        ({"web_width": 180}, {"web_width": 120}, 200, 240),
        ({}, {"failure_mode": "none"}, 200, 160),
        ({"support": "fixed", "line_load": 64}, {}, 200, 160),
        (
            {"axial_restraint": "full", "restraint_level": "below centroid", "rotational_restraint": "full"},
            {},
            200,
            160,
        ),
        ({"moisture": 4}, {"moisture": 4.5}, 200, 160),
        ({"moisture": 3.5, "moisture_limit": 4}, {}, 200, 160),
        ({"axis_distance": 70, "depth": 470, "surface_mesh": True}, {}, 200, 160),
        ({"stirrup_spacing": 100}, {"stirrup_area": 100, "stirrup_spacing": 150}, 200, 160),
        ({"exposed_faces": 1}, {}, 200, 160),
        ({"depth": 240, "reinforcement_area": 1000}, {}, 50, 80),
        ({"concrete_class": "C25/30"}, {"exposed_faces": 4}, 200 * 25 / 30, 160 * 25 / 30),
        # Loaded as the test, a span of 4 m reaches its shear at 4/5 of its moment.
        ({"span": 4, "applied_moment": 160, "axis_distance": 50, "depth": 450}, {}, 160, 160),
        ({"span": 3, "axis_distance": 50, "depth": 450}, {}, 120, 160),
        (DEEPER | {"span": 8, "load_distribution": "uniform"}, {}, 320 * 8 / 4, 320),
        (DEEPER | {"span": 8, "line_load": 50}, {}, 320 * 8 / 4, 320),
        ({"stirrup_spacing": 200}, STIRRUPS, 150, 120),
        ({"width": 600, "reinforcement_area": 4000}, STIRRUPS, 200, 160),
        ({"width": 600, "reinforcement_area": 4000, "stirrup_area": 150}, STIRRUPS, 300, 240),
        ({"width": 600, "reinforcement_area": 4000, "bar_count": 8}, {"bar_count": 4}, 400, 320),
        ({"bar_count": 5}, {}, 200, 160),
        ({"cover": 24}, {}, 200, 160),
        ({"width": 298, "moisture": 1.5, "applied_moment": 150}, {}, 200 * 298 / 300, 160 * 298 / 300),
        # A load 0.25 m from the support gives 800 kN, but M/d is 500 kN.
        ({}, {"applied_shear": 800}, 200, 500),
        ({"reinforcement_grade": "B400B"}, {}, 160, 160),
        ({"span": 4, "applied_moment": 200, "applied_shear": 150}, {}, 200, 160),
    ],
)
def test_extended(target, test, moment, shear):
    result = assess(target, test)
    assert result.classification == "R 90"
    assert (result.moment_resistance_kNm, result.shear_resistance_kN) == pytest.approx((moment, shear), rel=1e-3)


@pytest.mark.parametrize(
    ("target", "test", "clause"),
    [
        ({"applied_moment": 200.01}, {}, "E.3.2.1"),
        # The lever arm shortens, so twice the steel does not carry twice the moment.
        ({"applied_moment": 400, "reinforcement_area": 4000, "span": 10}, {}, "E.3.2.1"),
        ({"width": 296}, {}, "E.3.2.1"),
        ({"web_width": 200}, {}, "E.3.2.1"),
        ({"axis_distance": 39}, {}, "E.3.2.1"),
        ({"side_axis_distance": 40}, {"side_axis_distance": 50}, "E.3.2.1"),
        ({"applied_shear": 160.01}, {}, "E.3.2.2"),
        ({"applied_shear": 160, "concrete_class": "C25/30"}, {}, "E.3.2.2"),
        ({"applied_moment": 200, "span": 2}, {}, "E.3.2.2"),
        ({"applied_moment": 200, "span": 2, "applied_shear": 50, "axis_distance": 50, "depth": 450}, {}, "E.3.2.2"),
        ({"applied_moment": 200, "span": 4, "load_distribution": "uniform"}, {}, "E.3.2.2"),
        ({"stirrup_axis_distance": 27}, {}, "E.3.2.2"),
        ({"applied_moment": 200, "reinforcement_strength": 450}, {}, "E.3.3"),
        ({"concrete_class": "C55/67"}, {}, "E.3.3"),
        ({"concrete_class": "LC30/33"}, {}, "E.3.3"),
        ({"concrete_class": "C30/37"}, {"concrete_class": "LC30/33", "aggregate": "lightweight"}, "E.3.3"),
        ({"aggregate": "calcareous"}, {}, "E.3.3"),
        ({"reinforcement_type": "cold worked"}, {}, "E.3.3"),
        ({"reinforcement_type": "prestressing wire"}, {"reinforcement_type": None}, "E.3.3"),
        ({"axial_restraint": "full", "restraint_level": "above centroid"}, {}, "E.3.4"),
        ({"rotational_restraint": "none"}, {"rotational_restraint": "full"}, "E.3.4"),
        ({}, {"fire_resistance": 89}, "E.3"),
        ({"exposed_faces": 4}, {}, "4.3"),
        ({"support": "cantilever"}, {}, "4.1"),
        ({"support": "simply supported"}, {"support": "continuous"}, "4.1"),
        ({"fire_curve": "hydrocarbon"}, {}, "4.1"),
    ],
)
def test_refused(target, test, clause):
    assert assess(target, test).refused_by == (clause,)


@pytest.mark.parametrize(
    ("target", "test", "topic"),
    [
        (DEEPER, {"failure_mode": "shear"}, "failure mode"),
        (DEEPER, {"failure_mode": None}, "failure mode"),
        ({}, {"spalled": True}, "spalling observed"),
        ({"moisture": 3}, {}, "spalling"),
        ({"axis_distance": 70}, {}, "surface mesh"),
        ({"surface_mesh": False}, {"surface_mesh": True}, "surface mesh"),
        ({"fibres": 0}, {"fibres": 2}, "spalling mix"),
        ({"silica_fume": 8}, {"concrete_class": "C70/85", "silica_fume": 5}, "high strength spalling"),
        ({"axial_restraint": "full"}, {}, "axial restraint level"),
        ({"reinforcement_area": 7000, "applied_moment": 500, "span": 20}, {}, "compression"),
        ({"reinforcement_area": 4000, "applied_moment": 360, "span": 20}, {"exposed_faces": 4}, "compression"),
        ({"depth": 149, "reinforcement_area": 300}, {}, "depth"),
        ({"depth": 280, "reinforcement_area": 600}, {"exposed_faces": 4}, "depth"),
        # Loaded as the test, these have 160 × 5/4 = 200 kN and 160 × 220/200 = 176 kN, against 160 kN.
        ({"span": 4, "applied_moment": 200}, {}, "unstated shear"),
        ({"reinforcement_area": 2400, "applied_moment": 220}, {"load_distribution": "uniform"}, "unstated shear"),
        ({"stirrup_spacing": 200, "applied_moment": 200}, STIRRUPS, "unstated shear"),
        ({"stirrup_spacing": 200, "applied_shear": 150}, STIRRUPS, "stirrup spacing"),
        ({"width": 600, "applied_moment": 200, "applied_shear": 200}, STIRRUPS, "stirrup spacing"),
        ({"bar_count": 2}, {"bar_count": 4}, "bar layout"),
        ({"bar_count": 3}, {}, "bar layout"),
        ({"moisture": 0.5}, {}, "concrete moisture"),
        ({"cover": 15}, {}, "cover"),
        ({"exposed_faces": 4}, {"exposed_faces": None}, "exposed faces"),
        (SLENDER | {"applied_moment": 1000}, {"laterally_restrained": False}, "lateral torsional buckling"),
        (SLENDER | {"applied_moment": 1000}, {"laterally_restrained": None}, "lateral torsional buckling"),
        ({"aggregate": "calcareous"}, {"aggregate": None}, "aggregate"),
        ({"bonded": False}, {"bonded": True}, "bonded tendons"),
        ({"support": "continuous", "line_load": 50}, {}, "shear at a continuous support"),
    ],
)
def test_needs_judgement(target, test, topic):
    assert [(f.topic, f.status) for f in assess(target, test).findings if f.status != "met"] == [
        (topic, "needs_judgement")
    ]


def test_a_strong_specimen_that_failed_just_at_the_class_time_is_granted_its_load():
    test = {"fire_resistance": 90, "measured_reinforcement_strength": 605}
    assert assess({"applied_moment": 200}, test).verdict == "extended"


def test_only_a_refusal_for_load_alone_shows_a_resistance():
    assert assess({"applied_moment": 250}).moment_resistance_kNm == pytest.approx(200)
    assert assess({"applied_moment": 250, "width": 250}).moment_resistance_kNm is None


def test_each_test_proves_its_own_load_for_its_own_time():
    light = {"applied_moment": 120, "fire_resistance": 130}
    for tests in ((light, {}), ({}, light)):
        assert assess({}, *tests).moment_resistance_kNm == pytest.approx(200)
        assert assess({"classification": "R 120"}, *tests).moment_resistance_kNm == pytest.approx(120)
        assert assess({"classification": None, "applied_moment": 150}, *tests).classification == "R 90"


def test_a_like_test_that_failed_sooner_is_not_ignored():
    loaded = {"applied_moment": 200}
    assert assess(loaded, {}, {"fire_resistance": 80}).verdict == "needs_judgement"
    assert assess(loaded | {"width": 400}, {}, {"fire_resistance": 80, "applied_moment": 190}).verdict != "extended"
    assert assess({}, {}, {"fire_resistance": 80}).moment_resistance_kNm < 200
    assert assess(loaded, {}, {"fire_resistance": 80, "applied_moment": 250}).verdict == "extended"
    assert assess(loaded, {}, {"fire_resistance": 80, "failure_mode": "none"}).verdict == "extended"


def test_crushing_sets_the_greatest_moment_of_a_heavily_reinforced_section():
    result = assess({"reinforcement_area": 7000, "span": 20})
    assert (result.verdict, result.moment_resistance_kNm) == (
        "extended",
        pytest.approx(0.295 * COOL_WIDTH * 0.4**2 * 38),
    )


def test_leave_one_out_gives_the_time_that_the_rules_would_grant():
    model = SimpleRules(Case((TEST,), ()))
    assert model.failure_time(replace(TEST, applied_moment=150)) == 95
    assert model.failure_time(replace(TEST, width=250)) is None


def test_the_span_curve_and_the_cross_check():
    result = assess({"span": 8})
    chart = next(item for item in result.workings.items if isinstance(item, Chart))
    assert (chart.guides[0].value, chart.series[2].y[0]) == pytest.approx((5, 25))
    assert any(
        "R 90: width 150 mm, axis distance 40 mm. The target has them" in finding.text for finding in result.findings
    )
    short = assess({}, {"axis_distance": 39})
    assert short.verdict == "extended"
    assert any("short of them in axis distance" in f.text for f in short.findings)


@settings(max_examples=30)
@given(st.floats(300, 900), st.floats(320, 1500), st.floats(500, 2500))
def test_the_greatest_load_is_the_edge_of_the_rules(width, depth, area):
    target = {"width": width, "depth": depth, "reinforcement_area": area, "span": 20}
    most = assess(target)
    loads = {"applied_moment": most.moment_resistance_kNm, "applied_shear": most.shear_resistance_kN}
    assert assess(target | loads).refused_by == ()
    more = {name: 1.001 * value for name, value in loads.items()}
    assert set(assess(target | more).refused_by) == {"E.3.2.1", "E.3.2.2"}


@pytest.mark.parametrize(
    ("sheet", "label", "value", "words"),
    [
        ("Targets", "Axis distance [mm]", 440, "outside a depth"),
        ("Targets", "Side axis distance [mm]", 160, "more than half the width"),
        ("Targets", "Reinforcement area [mm2]", 200000, "does not fit"),
        ("Targets", "Concrete class", "C24", "class of EN 206"),
        ("Tests", "Reinforcement area [mm2]", 20, "far above its strength"),
        ("Tests", "Applied shear [kN]", 1600, "this web crushes at 1083 kN"),
        ("Tests", "Reinforcement grade", "C30", "such as B500B"),
        ("Tests", "Cover [mm]", 45, "not less than 'Axis distance'"),
    ],
)
def test_impossible_geometry_names_its_cell(tmp_path, sheet, label, value, words):
    test = {"Fire resistance [min]": 95, "Span [m]": 5, "Applied moment [kNm]": 200, "Concrete class": "C30/37"}
    test |= {"Width [mm]": 300, "Depth [mm]": 440, "Axis distance [mm]": 40}
    test |= {"Reinforcement area [mm2]": 2000, "Reinforcement strength [N/mm2]": 500}
    records = {"Tests": test, "Targets": {"Classification": "R 90"}}
    records[sheet][label] = value
    sheets = {"Report": report("concrete")} | {name: columns({name[:2]: record}) for name, record in records.items()}
    with pytest.raises(InputError, match=words) as error:
        exap.assess(write_book(tmp_path / "book.xlsx", sheets))
    assert [(p.sheet, p.cell) for p in error.value.problems] == [(sheet, f"C{list(records[sheet]).index(label) + 2}")]


def test_buckling_sets_the_greatest_moment_of_an_unbraced_beam():
    full = 0.295 * COOL_WIDTH * 1.6**2 * 38
    limit = full * 50 * 2.5 ** (2 / 3) / (30e3 * 1640 / COOL_WIDTH**2)
    result = assess(SLENDER | {"laterally_restrained": False})
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", pytest.approx(limit))
    assert assess(SLENDER).moment_resistance_kNm > 2 * limit


def test_an_unbraced_test_proves_its_own_slenderness():
    test = SLENDER | {"laterally_restrained": False, "applied_moment": 1000}
    assert assess({"span": 24, "applied_moment": 990, "applied_shear": 150, "width": 310}, test).verdict == "extended"
    assert assess({"span": 40}, test).moment_resistance_kNm == pytest.approx(750)


def test_unstated_stirrups_are_a_condition():
    conditions = [item.text for item in assess({"width": 600, "reinforcement_area": 4000}).conditions]
    assert "The area of the stirrups for each metre is at least 2 times that in T1." in conditions


def test_spalling_in_any_test_counts():
    for target in ({}, DEEPER):
        result = assess(target, {}, {"spalled": True, "fire_resistance": 40, "applied_moment": 300})
        assert [f.topic for f in result.findings if f.status != "met"] == ["spalling observed"]
        assert not any("T2" in item.text and "did not spall" in item.text for item in result.workings.assumptions)


def test_deeper_main_steel_does_not_answer_a_failure_in_shear():
    failed = {"failure_mode": "shear", "fire_resistance": 60, "applied_shear": 120, "axis_distance": 35}
    assert (
        assess({"applied_moment": 100, "applied_shear": 150, "axis_distance": 40}, {}, failed).verdict
        == "needs_judgement"
    )


@pytest.mark.parametrize(
    ("target", "test", "entered"),
    [
        ({"bar_count": 3}, {}, {"bar_count": 3}),
        ({"exposed_faces": 4}, {"exposed_faces": None}, {"exposed_faces": 4}),
        ({"side_axis_distance": 50}, {}, {"side_axis_distance": 40}),
        ({"aggregate": "calcareous"}, {"aggregate": None}, {"aggregate": "calcareous"}),
        (DEEPER, {"failure_mode": None}, {"failure_mode": "bending"}),
        ({"span": 4, "applied_moment": 200}, {}, {"applied_shear": 150}),
        ({"axial_restraint": "full"}, {}, {"restraint_level": "below centroid"}),
        (SLENDER | {"applied_moment": 1000}, {"laterally_restrained": None}, {"laterally_restrained": True}),
    ],
)
def test_entering_what_a_remedy_asks_for_closes_its_finding(target, test, entered):
    (enter,) = (item for f in assess(target, test).findings for item in f.remedies if isinstance(item, Enter))
    assert enter.rows == tuple(map(TEST.label, entered))
    followed = assess(target, test | entered) if enter.sheet == "Tests" else assess(target | entered, test)
    assert followed.verdict == "extended"


@pytest.mark.parametrize(
    ("grade", "kind", "strength"),
    [("B500B", "hot rolled", 500), ("b 500 a", "cold worked", 500), ("Y1860S7", "prestressing strand", 1860)],
)
def test_a_grade_gives_the_type_and_the_strength(grade, kind, strength):
    beam = ConcreteBeam(name="B", reinforcement_grade=grade)
    assert (beam.reinforcement_type, beam.reinforcement_strength, list(beam.check())) == (kind, strength, [])
    assert "not the strength" in next(replace(beam, reinforcement_strength=400).check()).message


def test_an_ordinary_job_is_extended_at_the_first_run(tmp_path):
    test = {"Fire resistance [min]": 97, "Failure mode": "bending", "Span [m]": 4.5, "Exposed faces": 3}
    test |= {"Point loads [kN]": 85, "Load positions [m]": "1.5; 3", "Width [mm]": 280, "Depth [mm]": 480}
    test |= {"Concrete class": "C30/37", "Reinforcement grade": "B500B", "Reinforcement area [mm2]": 1257}
    test |= {"Number of bars": 4, "Axis distance [mm]": 44, "Stirrup area [mm2]": 101, "Stirrup spacing [mm]": 200}
    larger = {"Width [mm]": 300, "Depth [mm]": 550, "Reinforcement area [mm2]": 1571, "Number of bars": 5}
    targets = {
        "Longer": {"Span [m]": 6.5, "Line load [kN/m]": 22},
        "Larger": larger | {"Span [m]": 7, "Line load [kN/m]": 26},
    }
    targets |= {"Greatest": larger, "Narrower": {"Width [mm]": 250}, "Fewer bars": {"Number of bars": 3}}
    sheets = {
        "Report": report("concrete"),
        "Tests": columns({"T1": test, "T2": test | {"Fire resistance [min]": 121, "Point loads [kN]": 62}}),
        "Targets": columns({name: target | {"Classification": "R 90"} for name, target in targets.items()}),
    }
    result = exap.assess(write_book(tmp_path / "book.xlsx", sheets))
    assert [target.classification for target in result.targets] == ["R 90"] * 5
    assert [target.method for target in result.targets] == ["simple rules"] * 3 + ["isotherm"] * 2


def test_the_example_workbook():
    result = exap.assess(Path(__file__).parents[2] / "reference_tests" / "concrete-annex-e.xlsx")
    assert [target.classification for target in result.targets] == ["R 90"] * 4
    assert ("Layers", "4 at 40 mm, 2 at 85 mm") in result.targets[3].description.details
    assert result.targets[0].applied_moment_kNm == pytest.approx((5.2 + 0.5 * 3) * 4 * 8**2 / 8)
