"""The 500 °C isotherm method, against published slab temperatures and calculations by hand. The beams are synthetic."""

from dataclasses import replace

import pytest

from exap.assessment.concrete import BEAM_TYPE
from exap.assessment.concrete.inputs import BarRow, ConcreteBeam
from exap.assessment.core.case import Case
from exap.assessment.core.conduction import _solve
from exap.assessment.core.temperatures import Temperature
from exap.assessment.engine import Assessor
from exap.calculation.parameters import Tables
from exap.errors import InputError
from exap.materials.thermal import MaterialRow
from exap.thermal.conduction.inputs import Heating

BEAM = ConcreteBeam(
    name="T1",
    fire_resistance=98,
    failure_mode="bending",
    exposed_faces=3,
    laterally_restrained=True,
    span=4.2,
    width=250,
    depth=450,
    axis_distance=45,
    stirrup_axis_distance=31,
    reinforcement_area=1257,
    reinforcement_strength=500,
    reinforcement_type="hot rolled",
    concrete_class="C30/37",
    aggregate="siliceous",
    applied_moment=130,
    applied_shear=120,
)
# A strip of slab heated from below, with the properties for which its temperatures are published.
SLAB = {
    "exposed_faces": 1,
    "width": 1000,
    "depth": 200,
    "axis_distance": 30,
    "stirrup_axis_distance": 20,
    "reinforcement_area": 1000,
    "bar_count": 5,
    "fire_resistance": 120,
    "applied_moment": 45,
}
LOWER = {"Heating": (Heating(concrete_conductivity="lower"),)}


def assessor(test=None, sheets=None, targets=()):
    return Assessor(BEAM_TYPE, Case((replace(BEAM, **test or {}),), targets, Tables(sheets or {})))


def assess(target=None, test=None, sheets=None):
    stated = ConcreteBeam(**{"name": "B", "classification": "R 90", "method": "isotherm"} | (target or {}))
    return assessor(test, sheets, (stated,)).assess(stated)


def measured(*readings):
    return {"Temperatures": tuple(Temperature(beam="T1", part=p, time=t, measured=v) for p, t, v in readings)}


def slab_moment(strength, d):
    """1000 mm² at this strength, under a block of 38 N/mm² that is 1000 mm wide."""
    return strength * (d - strength / 38 / 2) / 1e3


def step(result, symbol):
    return [item.result.value for item in result.workings.steps if item.result.symbol == symbol]


def topics(result, status="needs_judgement"):
    return {finding.topic for finding in result.findings if finding.status == status}


@pytest.mark.parametrize(
    ("minutes", "axis", "steel", "strength"),
    [
        (60, 20, {}, 550 * (0.78 - 0.19 * 0.31)),  # 519 °C
        (90, 30, {}, 550 * (1 - 0.97 * 0.22)),  # 497 °C
        (120, 40, {}, 550 * (1 - 0.70 * 0.22)),  # 470 °C
        (90, 30, {"reinforcement_type": "cold worked"}, 550 * (0.94 - 0.97 * 0.27)),
        (90, 50, {"reinforcement_type": "prestressing strand", "reinforcement_strength": 1860}, 0.9 * 2046 * 0.6732),
    ],
)
def test_a_slab_has_the_moment_of_its_published_temperature(minutes, axis, steel, strength):
    result = assess({"classification": f"R {minutes}", "axis_distance": axis, "span": 20} | steel, SLAB, LOWER)
    assert result.calculated_resistance_kNm == pytest.approx(slab_moment(strength, 200 - axis), rel=0.015)
    # The test's bars are at 571 °C.
    factor = 45 / slab_moment(550 * (0.78 - 0.71 * 0.31), 170)
    assert result.modelling_factor == pytest.approx(factor, rel=0.015)
    assert result.moment_resistance_kNm == pytest.approx(result.modelling_factor * result.calculated_resistance_kNm)


def test_the_sides_of_a_deep_beam_lose_the_published_depth():
    result = assess({"width": 400, "depth": 900}, sheets=LOWER)
    assert step(result, "b_fi") == [pytest.approx(400 - 2 * 30, abs=2)]


@pytest.mark.parametrize(("at_90", "ratio"), [(530, 0.78 - 0.3 * 0.31), (470, 1 - 0.97 * 0.22)])
def test_measured_bars_set_the_test_and_only_raise_the_target(at_90, ratio):
    sheets = LOWER | measured(("Reinforcement", 90, at_90), ("Reinforcement", 120, 600))
    result = assess({}, SLAB | {"applied_moment": 40}, sheets)
    assert result.modelling_factor == pytest.approx(40 / slab_moment(550 * 0.47, 170), rel=1e-4)
    assert result.calculated_resistance_kNm == pytest.approx(slab_moment(550 * ratio, 170), rel=0.01)
    assert result.verdict == "extended"


def test_a_reading_at_another_time_still_corrects():
    # 600 °C against the published 571 °C puts the target's bars at 497 + 29 °C.
    result = assess({}, SLAB, LOWER | measured(("Bars", 120, 600)))
    assert result.calculated_resistance_kNm == pytest.approx(slab_moment(550 * (0.78 - 0.26 * 0.31), 170), rel=0.01)


def test_two_layers_at_their_own_temperatures():
    # 621 and 318 °C.
    bars = tuple(BarRow(beam="B", offset=0, axis_distance=axis, area=500) for axis in (20, 50))
    low, high = 500 * 550 * (0.47 - 0.21 * 0.24), 500 * 550
    block = (low + high) / 38e3
    expected = (low * (180 - block / 2) + high * (150 - block / 2)) / 1e6
    assert assess({"axis_distance": 35}, SLAB, LOWER | {"Bars": bars}).calculated_resistance_kNm == pytest.approx(
        expected, rel=0.005
    )


def test_the_bars_sheet_alone_can_give_the_steel():
    bars = tuple(BarRow(beam="T1", offset=offset, axis_distance=45, area=628.5) for offset in (-80, 80))
    listed = assess({}, {"reinforcement_area": None, "axis_distance": None}, {"Bars": bars})
    assert listed.modelling_factor == assess({}, {"bar_count": 2}).modelling_factor
    assert listed.moment_resistance_kNm == pytest.approx(assess({}, {"bar_count": 2}).moment_resistance_kNm)


@pytest.mark.parametrize("change", [{"width": 210}, {"axis_distance": 37}, {"reinforcement_type": "cold worked"}])
def test_it_assesses_what_the_simple_rules_refuse(change):
    assert assess(change | {"method": None}).method == "isotherm"
    refused = assess(change | {"method": "simple rules"})
    assert any("'isotherm'" in finding.remedy for finding in refused.findings if finding.status == "not_met")
    result, tested, d = assess(change), assess(), 450 - change.get("axis_distance", 45)
    assert result.verdict == "extended"
    assert result.moment_resistance_kNm < tested.moment_resistance_kNm
    assert result.shear_resistance_kN <= 120 * change.get("width", 250) / 250 * d / 405 + 1e-9


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("change", [{"width": 210}, {"width": 300}])
def test_an_unknown_layout_gives_no_more_than_a_known_one(count, change):
    known = assess(change | {"bar_count": count}, {"bar_count": count})
    assert assess(change).moment_resistance_kNm <= known.moment_resistance_kNm * (1 + 1e-9)


def test_an_unknown_layout_does_not_make_the_model_seem_to_overrate_a_test():
    """The test is weak for bars that are spread, which that factor allows for, and strong for bars in the corners."""
    test = {"width": 400, "fire_resistance": 135, "applied_moment": 104}
    assert assess({"axis_distance": 40, "classification": "R 120"}, test).verdict == "extended"


def test_the_greatest_moment_is_carried_for_just_the_time():
    narrow = {"width": 240, "span": 8}
    most = assess(narrow).moment_resistance_kNm
    assert assess(narrow | {"applied_moment": most}).fire_resistance_min == pytest.approx(90, abs=1e-3)
    over = assess(narrow | {"applied_moment": 1.01 * most})
    assert over.verdict == "not_possible"
    assert over.fire_resistance_min < 90
    assert assess(narrow | {"applied_moment": 0.2 * most}).fire_resistance_min > 135


def test_a_test_that_sets_the_factor_fails_at_its_own_time():
    test = replace(BEAM, bar_count=4)
    assert assessor({"bar_count": 4}).model("isotherm").failure_time(test) == pytest.approx(98, abs=0.5)


def test_one_section_is_solved_once():
    engine = assessor()
    for number in range(3):
        before = _solve.cache_info().misses
        engine.assess(
            ConcreteBeam(name=f"B{number}", classification="R 60", method="isotherm", width=233, span=4 + number)
        )
        assert number == 0 or _solve.cache_info().misses == before


@pytest.mark.parametrize(
    ("target", "test", "clause"),
    [
        ({"width": 110}, {}, "B.1"),
        ({"width": 210, "least_width": 220}, {}, "B.1"),
        ({"web_width": 120}, {}, "B.1"),
        ({"reinforcement_type": "prestressing strand", "bonded": False}, {}, "B.1"),
        ({"classification": "R 120"}, {}, "4.2.1"),
        ({"width": 210, "applied_shear": 100}, {}, "E.3.2.2"),
        ({"concrete_class": "C70/85"}, {}, "E.3.3"),
        ({"axial_restraint": "none"}, {"axial_restraint": "full"}, "E.3.4"),
        ({"depth": 500}, {"failure_mode": "shear"}, "4.2.3"),
        ({"depth": 500}, {"applied_moment": 230}, "4.4.2"),
        ({"depth": 500}, {"protection": "Board"}, "4.2.4"),
    ],
)
def test_refusals(target, test, clause):
    assert clause in assess(target, test).refused_by


def test_more_time_within_the_limit():
    assert assess({}, {"fire_resistance": 80}).classification == "R 90"


HOT_TABLE = tuple(
    MaterialRow(material="C30/37", temperature=theta, conductivity=1.2, specific_heat=1100, density=2300)
    for theta in (20, 600)
)


@pytest.mark.parametrize(
    ("target", "test", "sheets", "topic"),
    [
        ({"reinforcement_type": "prestressing strand", "reinforcement_strength": 1860}, {}, {}, "prestressing"),
        ({"axis_distance": 75}, {}, {}, "surface mesh"),
        ({"aggregate": "siliceous"}, {"aggregate": "calcareous"}, {}, "aggregate"),
        ({"depth": 500}, {}, measured(("Corner bar", 98, 400)), "thermal agreement"),
        ({"depth": 500}, {}, {"Materials": HOT_TABLE}, "material table"),
    ],
)
def test_judgements(target, test, sheets, topic):
    assert topic in topics(assess(target, test, sheets))


@pytest.mark.parametrize(
    ("target", "sheets", "message"),
    [
        ({}, {"Bars": (BarRow(beam="B", offset=120, axis_distance=45, diameter=20),)}, "not wholly inside"),
        ({}, {"Bars": (BarRow(beam="B", offset=0, axis_distance=45, diameter=20),) * 2}, "overlaps"),
        ({"reinforcement_area": 900}, {"Bars": (BarRow(beam="B", offset=0, axis_distance=45, area=300),)}, "agree"),
        ({}, {"Bars": (BarRow(beam="T2", offset=0, axis_distance=45, diameter=20),)}, "Is it 'T1'"),
        ({}, measured(("Cornr bars", 98, 600)), "Is it 'Corner bars'"),
    ],
)
def test_errors(target, sheets, message):
    stated = ConcreteBeam(name="B", classification="R 90", method="isotherm", **target)
    with pytest.raises(InputError, match=message):
        Assessor(BEAM_TYPE, Case((BEAM,), (stated,), Tables(sheets))).assess(stated)


def test_the_tested_beam_is_not_refused_its_tested_load():
    # With all the steel in the corners F/R is above 1, and the calculation gives less than the 130 kNm tested.
    result = assess({"applied_moment": 130, "applied_shear": 120})
    assert result.method == "direct application"
    assert (result.verdict, result.moment_resistance_kNm, result.fire_resistance_min) == (
        "extended",
        pytest.approx(130),
        98,
    )


@pytest.mark.parametrize(
    ("target", "test"),
    [
        ({"width": 245}, {}),
        ({"axis_distance": 44}, {}),
        ({"bar_count": 2}, {}),
        ({"reinforcement_type": "cold worked"}, {}),
        ({}, {"fire_resistance": 89}),
    ],
)
def test_a_hotter_beam_is_not_given_the_tested_load(target, test):
    assert assess({"applied_moment": 130, "span": 8} | target, test).refused_by == ("4.2.4",)


def test_stirrups_are_as_tested_unless_the_main_steel_leaves_no_room():
    assert assess({"axis_distance": 37}).shear_resistance_kN == pytest.approx(120 * 413 / 405)
    assert assess({"axis_distance": 30}).shear_resistance_kN < 100


def test_crushing_sets_the_greatest_moment():
    heavy = {"reinforcement_area": 7000, "bar_count": 4, "span": 20}
    result = assess(heavy, {"bar_count": 4})
    # A block of 0.8 × 0.45 d on the width below 500 °C.
    ductile = 0.36 * (1 - 0.18) * step(result, "b_fi")[0] * 405**2 * 38 / 1e6
    assert result.moment_resistance_kNm == pytest.approx(result.modelling_factor * ductile, rel=0.03)
    more = heavy | {"applied_moment": 1.02 * result.moment_resistance_kNm}
    assert topics(assess(more, {"bar_count": 4})) == {"compression"}


LAYERS = tuple(BarRow(beam="T1", offset=x, axis_distance=y, diameter=20) for x in (-60, 60) for y in (40, 90))
TWO_LAYERS = {"width": 200, "depth": 500, "axis_distance": 65, "fire_resistance": 108, "applied_moment": 105}


@pytest.mark.parametrize("change", [{}, {"depth": 600}, {"bar_count": 4}])
def test_a_target_takes_the_tested_layers(change):
    target = {"classification": "R 120", "span": 8} | change
    own = tuple(replace(row, beam="B") for row in LAYERS)
    listed = assess(target, TWO_LAYERS, {"Bars": LAYERS + own}).moment_resistance_kNm
    assert assess(target, TWO_LAYERS, {"Bars": LAYERS}).moment_resistance_kNm == pytest.approx(listed, rel=1e-3)


def test_more_steel_of_unknown_layout_is_no_cooler_than_the_tested_layers():
    target = {"classification": "R 120", "span": 8}
    tested = assess(target, TWO_LAYERS, {"Bars": LAYERS}).moment_resistance_kNm
    more = assess(target | {"reinforcement_area": 1.2 * 1257}, TWO_LAYERS, {"Bars": LAYERS})
    assert tested < more.moment_resistance_kNm <= 1.2 * tested


def test_listed_bars_replace_the_tested_area():
    result = assess({}, SLAB, LOWER | {"Bars": (BarRow(beam="B", offset=0, axis_distance=50, area=500),)})
    # At 318 °C the bar has its full strength.
    assert result.calculated_resistance_kNm == pytest.approx(275 * (150 - 275 / 38 / 2) / 1e3, rel=1e-3)
    assert (result.beam.reinforcement_area, result.beam.axis_distance) == (500, 50)


def test_a_hotter_prediction_for_the_target_is_used():
    stated = {"Temperatures": (Temperature(beam="B", part="Bars", time=90, predicted=600),)}
    result = assess({"method": None}, SLAB, LOWER | stated)
    assert result.calculated_resistance_kNm == pytest.approx(slab_moment(550 * 0.47, 170), rel=1e-3)


def test_steel_that_is_hotter_than_tested_gets_a_margin():
    # The tested bars keep 0.47 of their strength at 600 °C, and the target's 0.23 at 700 °C.
    readings = (
        Temperature(beam="T1", part="Bars", time=120, measured=600),
        Temperature(beam="B", part="Bars", time=90, predicted=700),
    )
    result = assess({}, SLAB | {"applied_moment": 40}, LOWER | {"Temperatures": readings})
    effective = 40 / slab_moment(550 * 0.47, 170) * slab_moment(550 * 0.23, 170)
    assert result.moment_resistance_kNm == pytest.approx(effective * (0.23 / (0.9 * 0.47)) ** 0.5, rel=1e-3)


def test_a_test_with_no_resistance_left_has_no_ratio():
    small = {"width": 100, "depth": 120, "reinforcement_area": 57, "axis_distance": 13, "stirrup_axis_distance": 6}
    small |= {"applied_moment": 1.8, "applied_shear": 5, "fire_resistance": 70, "bar_count": 2}
    (result,) = assessor(small).model("isotherm").calibration.tests
    assert (result.used, result.ratio) == (False, None)


def test_the_isotherm_lies_no_deeper_than_the_simple_rules_take_it():
    assert step(assess({"width": 400, "depth": 900}), "b_fi")[0] >= 400 - 2 * 3.5 * 90**0.5


def test_a_shorter_span_needs_its_shear():
    assert topics(assess({"span": 2.5, "applied_moment": 100})) == {"unstated shear"}
