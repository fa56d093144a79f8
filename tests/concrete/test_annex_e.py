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
from exap.errors import InputError
from tests.books import columns, report, write_book

# Synthetic. ω = 15 × 2000 / (300 × 400) = 0.25, so z = 333.3 mm and the steel is at 300 N/mm².
TEST = ConcreteBeam(
    name="T1",
    fire_resistance=95,
    failure_mode="bending",
    exposed_faces=3,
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


def assess(target=None, *tests):
    stated = ConcreteBeam(**{"name": "B", "classification": "R 90"} | (target or {}))
    tests = tuple(replace(TEST, name=f"T{index}", **change) for index, change in enumerate(tests or [{}], 1))
    return Assessor(BEAM_TYPE, Case(tests, (stated,))).assess(stated)


@pytest.mark.parametrize(
    ("target", "test", "moment", "shear"),
    [
        ({}, {}, 200, 160),
        ({"applied_moment": 200, "applied_shear": 160}, {}, 200, 160),
        ({"depth": 840, "reinforcement_area": 4000, "span": 12}, {}, 800, 320),
        ({"width": 600, "reinforcement_area": 4000}, {}, 400, 320),
        ({"axis_distance": 50, "depth": 450}, {}, 200, 160),
        ({"reinforcement_strength": 400}, {}, 160, 160),
        ({"reinforcement_strength": 600}, {}, 200, 160),
        ({"concrete_class": "C50/60"}, {}, 200, 160 * 50 / 30),
        ({"concrete_class": "C20/25"}, {}, 200, 160 * 20 / 30),
        ({}, {"concrete_class": "C70/85"}, 200, 160),
        ({}, {"measured_reinforcement_strength": 605}, 200 / 1.1, 160),
        ({}, {"measured_reinforcement_strength": 510}, 200, 160),
        ({}, {"measured_concrete_strength": 48}, 200, 120),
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
        ({"concrete_class": "C25/30"}, {"exposed_faces": 4}, 200, 160 * 25 / 30),
        ({"span": 4, "applied_moment": 160}, {}, 200, 160),
        ({"span": 4, "applied_moment": 200, "applied_shear": 150}, {}, 200, 160),
    ],
)
def test_extended(target, test, moment, shear):
    result = assess(target, test)
    assert result.classification == "R 90"
    assert (result.moment_resistance_kNm, result.shear_resistance_kN) == pytest.approx((moment, shear))


@pytest.mark.parametrize(
    ("target", "test", "clause"),
    [
        ({"applied_moment": 200.01}, {}, "E.3.2.1"),
        # The lever arm shortens, so twice the steel does not carry twice the moment.
        ({"applied_moment": 400, "reinforcement_area": 4000, "span": 10}, {}, "E.3.2.1"),
        ({"width": 299}, {}, "E.3.2.1"),
        ({"web_width": 200}, {}, "E.3.2.1"),
        ({"axis_distance": 39}, {}, "E.3.2.1"),
        ({"side_axis_distance": 40}, {"side_axis_distance": 50}, "E.3.2.1"),
        ({"applied_shear": 160.01}, {}, "E.3.2.2"),
        ({"applied_shear": 160, "concrete_class": "C25/30"}, {}, "E.3.2.2"),
        ({"applied_moment": 200, "span": 2}, {}, "E.3.2.2"),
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
        ({}, {"failure_mode": "shear"}, "failure mode"),
        ({}, {"failure_mode": None}, "failure mode"),
        ({}, {"spalled": True}, "spalling observed"),
        ({"moisture": 3}, {}, "spalling"),
        ({"axis_distance": 70}, {}, "surface mesh"),
        ({"surface_mesh": False}, {"surface_mesh": True}, "surface mesh"),
        ({"fibres": 0}, {"fibres": 2}, "spalling mix"),
        ({"silica_fume": 8}, {"concrete_class": "C70/85", "silica_fume": 5}, "high strength spalling"),
        ({"axial_restraint": "full"}, {}, "axial restraint level"),
        ({"reinforcement_area": 7000, "applied_moment": 580, "span": 20}, {}, "compression"),
        ({"reinforcement_area": 4000, "applied_moment": 350, "span": 20}, {"exposed_faces": 4}, "compression"),
        ({"depth": 149, "reinforcement_area": 300}, {}, "depth"),
        ({"depth": 280, "reinforcement_area": 600}, {"exposed_faces": 4}, "depth"),
        # Loaded as the test, these have 160 × 5/4 = 200 kN and 160 × 220/200 = 176 kN, against 160 kN.
        ({"span": 4, "applied_moment": 200}, {}, "unstated shear"),
        ({"reinforcement_area": 2400, "applied_moment": 220}, {"load_distribution": "uniform"}, "unstated shear"),
        ({"stirrup_spacing": 200}, {"stirrup_area": 100, "stirrup_spacing": 150}, "stirrup spacing"),
        ({"aggregate": "calcareous"}, {"aggregate": None}, "aggregate"),
        ({"bonded": False}, {"bonded": True}, "bonded tendons"),
        ({"support": "continuous", "line_load": 50}, {}, "shear at a continuous support"),
    ],
)
def test_needs_judgement(target, test, topic):
    assert [(f.topic, f.status) for f in assess(target, test).findings if f.status != "met"] == [
        (topic, "needs_judgement")
    ]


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
    assert (result.verdict, result.moment_resistance_kNm) == ("extended", pytest.approx(0.295 * 300 * 0.4**2 * 38))


def test_leave_one_out_gives_the_time_that_the_rules_would_grant():
    model = SimpleRules(Case((TEST,), ()))
    assert model.failure_time(replace(TEST, applied_moment=150)) == 95
    assert model.failure_time(replace(TEST, width=250)) is None


def test_the_span_curve_and_the_cross_check():
    result = assess({"span": 8})
    chart = next(item for item in result.workings.items if isinstance(item, Chart))
    assert (chart.guides[0].value, chart.series[2].y[0]) == pytest.approx((5, 25))
    assert any("also has the dimensions" in finding.text for finding in result.findings)
    short = assess({}, {"axis_distance": 39})
    assert short.verdict == "extended"
    assert any("short of EN 1992-1-2 Table 5.5 for R 90 in axis distance" in f.text for f in short.findings)


@settings(max_examples=30)
@given(st.floats(300, 900), st.floats(320, 1500), st.floats(500, 2500))
def test_the_greatest_load_is_the_edge_of_the_rules(width, depth, area):
    target = {"width": width, "depth": depth, "reinforcement_area": area}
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


def test_the_example_workbook():
    result = exap.assess(Path(__file__).parents[2] / "reference_tests" / "concrete-annex-e.xlsx")
    assert [target.classification for target in result.targets] == ["R 90"] * 4
    assert result.targets[0].applied_moment_kNm == pytest.approx((5.2 + 0.5 * 3) * 4 * 8**2 / 8)
