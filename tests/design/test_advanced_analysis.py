"""`Analysis: advanced` on the Members sheet, against moment and curvature and against plastic theory."""

from dataclasses import replace

import numpy as np
import pytest

import exap
from exap.calculation.exhibits import Chart
from exap.design import en1993_1_2 as en
from exap.jobs import check
from tests.books import rows, write_book
from tests.design.test_order import ROOM
from tests.mechanics import by_hand
from tests.mechanics.by_hand import PLASTIC

BEAM = {
    "Name": "B",
    "Type": "beam",
    "Section": "welded I",
    "Depth [mm]": by_hand.H,
    "Width [mm]": by_hand.B,
    "Web thickness [mm]": by_hand.T_W,
    "Flange thickness [mm]": by_hand.T_F,
    "Grade": "S355",
    "Laterally restrained": "yes",
    "Required time [min]": 10,
    "Moment in fire [kNm]": 0.5 * PLASTIC,
    "Span [m]": 4.5,
    "Analysis": "advanced",
}
SIZES = dict.fromkeys(("Depth [mm]", "Width [mm]", "Web thickness [mm]", "Flange thickness [mm]"))
BOTH_LIMITS = {"Deflection criteria": "EN 1363-1:1999"}
STOCKY = SIZES | {"Section": "HEB 300", "Grade": "S235", "Span [m]": 14, "Moment in fire [kNm]": 300}


def schedule(tmp_path, *changes):
    members = [BEAM | {"Name": f"B{n}"} | change for n, change in enumerate(changes)]
    return exap.check(write_book(tmp_path / "members.xlsx", {"Members": rows(members)}))


def test_the_deflection_in_the_json(tmp_path):
    result = schedule(tmp_path, {})
    member = check.as_json(result)["members"][0]
    steel, sag = (np.array([point[key] for point in member["deflection"]]) for key in ("steel_C", "deflection_mm"))
    assert np.diff(steel).max() <= 10
    assert sag[-1] > 4500**2 / (400 * by_hand.H)
    for theta in (20, 400, 550, 580):
        assert np.interp(theta, steel, sag) == pytest.approx(by_hand.deflection(theta, 0.5 * PLASTIC, 4.5), rel=0.02)
    assert member["verdict"] == "pass"
    assert 10 < member["fire_resistance_min"] < member["deflection"][-1]["time_min"]
    assert any(isinstance(item, Chart) for item in result.members[0].workings.items)


def test_it_fails_after_its_time(tmp_path):
    member = schedule(tmp_path, {"Required time [min]": 15}).members[0]
    assert (member.verdict, member.in_scope) == ("fail", True)


def test_fixed_ends_redistribute_only_in_a_class_1_section(tmp_path):
    """At collapse a fixed span carries 4/3 of the load that gives the plastic moment at its ends."""
    fixed, simple = {"Support": "fixed"} | BOTH_LIMITS, {"Analysis": None}
    members = schedule(tmp_path, STOCKY | fixed, STOCKY | simple, fixed | {"Span [m]": 12}, simple).members
    ratio = 300e6 / (1869e3 * 225)
    assert by_hand.retained(members[0].critical_temperature_C)[0] == pytest.approx(0.75 * ratio, rel=0.04)
    assert members[0].critical_temperature_C > members[1].critical_temperature_C + 30
    assert members[2].critical_temperature_C <= members[3].critical_temperature_C + 0.5
    assert "local buckling" in members[2].reason


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"Laterally restrained": "no", "Unrestrained length [m]": 2.5, "Required time [min]": 12}, "lateral buckling"),
        ({"Span [m]": 1.6, "Load positions [m]": 0.5, "Required time [min]": 13}, "shear"),
    ],
)
def test_the_simple_rules_check_what_the_model_leaves_out(tmp_path, change, cause):
    member = schedule(tmp_path, change | BOTH_LIMITS).members[0]
    assert member.verdict == "fail"
    assert cause in member.reason


@pytest.mark.parametrize(
    "change",
    [
        {"Steel temperature [°C]": 400},
        {"Load positions [m]": 5},
        {"Support": "cantilever", "Laterally restrained": "no", "Unrestrained length [m]": 2, "Span [m]": 2},
        # This web is Class 2 under a thrust of 120 to 205 kN, so the hinges at the supports cannot turn.
        SIZES | {"Section": "IPE 400", "Support": "fixed", "Axial restraint stiffness [kN/mm]": 5},
        {"Axial restraint stiffness [kN/mm]": 5000},
        {"Axial restraint stiffness [kN/mm]": 50, "Analysis": None},
        STOCKY | {"Grade": "1.4301", "Moment in fire [kNm]": 50},
    ],
)
def test_what_is_outside_the_model_does_not_pass(tmp_path, change):
    member = schedule(tmp_path, change).members[0]
    assert (member.verdict, member.in_scope) == ("fail", False)


def cased(**values):
    beam = {"name": "B", "type": "beam", "grade": "S355", "laterally_restrained": True, "encasement": "contour"}
    member = en.Member(**beam, span=7, protection_specific_heat=1200, **values)
    return en.check_members([member, replace(member, name="A", analysis="advanced")], en.RECOMMENDED, fires=[ROOM])


def test_heavy_protection_heats_the_beam_after_the_fire_is_out():
    concrete = {"protection_thickness": 50, "protection_density": 2000, "protection_conductivity": 1.0}
    simple, whole = cased(section="IPE 300", moment=210, fire="Room", deflection_criteria="EN 1363-1:1999", **concrete)
    assert simple.verdict == whole.verdict == "fail"
    assert whole.fire_resistance_min > ROOM.horizon


def test_a_time_of_failure_that_moves_with_the_mesh_is_refined():
    spray = {"protection_thickness": 15, "protection_density": 300, "protection_conductivity": 0.12}
    simple, whole = cased(section="UPN 300", moment=80, required_time=60, **spray)
    assert simple.verdict == whole.verdict == "pass"


def test_it_needs_a_span(tmp_path):
    with pytest.raises(exap.InputError, match="'Span' is not given"):
        schedule(tmp_path, {"Span [m]": None})
