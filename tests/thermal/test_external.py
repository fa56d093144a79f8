import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from exap.calculation.parameters import Tables
from exap.calculation.steps import Work
from exap.design.en1993_1_2.external.check import check_externals
from exap.design.en1993_1_2.external.inputs import External
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.errors import InputError, OutOfRange
from exap.thermal.external.compartment import Compartment
from exap.thermal.external.exposure import in_air
from exap.thermal.external.flames import flames
from exap.thermal.external.geometry import configuration_factor, opening
from exap.thermal.external.place import SteelPlace
from exap.thermal.external.steel import ExternalSteel, external_temperature

SIGMA = 56.7e-12
ROOM = Compartment(
    name="Room",
    width=10,
    depth=6,
    height=3,
    fire_load=600,
    opening_height=2,
    opening_widths=(3,),
    forced_draught=False,
    wind_deflection=False,
)
DRAUGHT = replace(ROOM, forced_draught=True)
PAIR = replace(ROOM, opening_widths=(1.5, 1.5), pier_widths=(2,))


def integrate(point, normal, corner, across, up, n=300):
    """(G.1) summed over small pieces of a parallelogram that radiates from both sides."""
    share = (np.arange(n) + 0.5) / n
    rays = np.array(corner) - point + share[:, None, None] * np.array(across) + share[:, None] * np.array(up)
    area = np.cross(across, up) / n**2
    return (np.maximum(rays @ normal, 0) * np.abs(rays @ area) / (math.pi * (rays**2).sum(axis=2) ** 2)).sum()


def test_annex_g_closed_forms():
    a, b = 1.5, 2.0
    A, B = math.hypot(1, a), math.hypot(1, b)
    parallel = (a / A * math.atan(b / A) + b / B * math.atan(a / B)) / (2 * math.pi)
    assert configuration_factor((1, 0, 0), (-1, 0, 0), opening(0, b, a)) == pytest.approx(parallel)
    assert configuration_factor((1, 0, 0), (0, 1, 0), opening(0, b, a)) == pytest.approx(0.11436, abs=1e-5)
    sin, cos = math.sin(math.pi / 3), 0.5
    assert configuration_factor((sin, cos, 0), (-cos, sin, 0), opening(0, b, a)) == pytest.approx(0.22497, abs=1e-5)
    assert configuration_factor((-1, 1, 1), (1, 0, 0), opening(0, b, a)) == 0


@pytest.mark.parametrize("seed", range(8))
def test_configuration_factors_by_direct_integration(seed):
    random = np.random.default_rng(seed)
    point, normal = random.uniform((0.5, -2, -1), (3, 5, 4)), random.normal(size=3) - (0.5, 0, 0)
    normal /= np.linalg.norm(normal)
    expected = integrate(point, normal, (0, 0, 0), (0, 3, 0), (0, 0, 2))
    assert configuration_factor(tuple(point), tuple(normal), opening(0, 3, 2)) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("room", [ROOM, DRAUGHT])
@pytest.mark.parametrize("drift", [0, 1])
def test_every_flame_surface_radiates_outwards(room, drift):
    (plume,) = flames(Work(), room).plumes(drift)
    inside = (0.5, 1.5 + drift / 2, 1.5)
    for surface in (*plume.fronts, *plume.flanks):
        corners = np.array(surface)
        towards = corners.mean(axis=0) - inside
        normal = towards / np.linalg.norm(towards)
        assert configuration_factor(inside, tuple(normal), surface) == 0
        assert configuration_factor(tuple(corners.mean(axis=0) + normal), tuple(-normal), surface) > 0.01


# The fire in ROOM by hand: A_v = 6 m², A_t = 216 m², O = 0.03928, Ω = 1000, D/W = 0.6.
O = 6 * 2**0.5 / 216
Q = 3.15 * (1 - math.exp(-0.036 / O)) * 6 * (2 / 0.6) ** 0.5
T_F = 6000 * (1 - math.exp(-0.1 / O)) * O**0.5 * (1 - math.exp(-2.86)) + 293
L_L = 2 * (2.37 * (Q / (6 * 0.45 * 19.62**0.5)) ** (2 / 3) - 1)
T_O = 520 / (1 - 0.4725 * (L_L + 1) * 3 / Q) + 293
# And in DRAUGHT, where Q = 30 MW.
Z = 1.366 * 6**-0.43 * 30 / 6**0.5 - 2
X = 0.605 * 18**0.22 * (Z + 2)
FORCED_T_F = 1200 * (1 - math.exp(-2.28)) + 293
FORCED_T_O = 520 / (1 - 0.3325 * math.hypot(X, Z) * 6**0.5 / 30) + 293


def axis(l):
    return (T_O - 293) * (1 - 0.4725 * l * 3 / Q) + 293


def forced_axis(l):
    return (FORCED_T_O - 293) * (1 - 0.3325 * l * 6**0.5 / 30) + 293


def emissivity(thickness):
    return 1 - math.exp(-0.3 * thickness)


def alpha(d, forced=False):
    return (9.8 * (30 / 105 + 6 / 1.6) ** 0.6 if forced else 4.67 * (Q / 6) ** 0.6) * d**-0.4 / 1000


def balance(flux, a, around):
    return brentq(lambda T: SIGMA * T**4 + a * (T - around) - flux, 200, 2000) - 273


def window(point, normal, left=0, width=3):
    return integrate(point, normal, (0, left, 0), (0, width, 0), (0, 0, 2))


def solve(room, *arguments, **more):
    work = Work()
    theta = external_temperature(work, room, ExternalSteel(*arguments, **more))
    assert all(step.equation.expression for step in work.done().steps if step.equation)
    return theta


@pytest.mark.parametrize(
    ("room", "expected"),
    [(ROOM, (T_F, T_O, L_L, 2 / 3)), (DRAUGHT, (FORCED_T_F, FORCED_T_O, Z, X))],
)
def test_flames(room, expected):
    fire = flames(Work(), room)
    assert (fire.T_f, fire.T_o, fire.L_L, fire.L_H) == pytest.approx(expected)
    assert fire.temperature(Work(), fire.L_f) == pytest.approx(813)


@pytest.mark.parametrize(
    ("changes", "projection"),
    [
        ({"opening_widths": (1,)}, 0.3 * 2 * 2**0.54),
        ({"opening_widths": (0.5, 0.5), "pier_widths": (1,)}, 0.454 * 2),
        ({"wall_above": False}, 0.6 * 2 * (L_L / 2) ** (1 / 3)),
    ],
)
def test_flames_that_lean_out(changes, projection):
    assert pytest.approx(projection) == flames(Work(), replace(ROOM, **changes)).L_H


def test_a_balcony_moves_the_flame_out_and_shortens_it():
    outline = flames(Work(), replace(ROOM, balcony=1)).outline
    assert (outline.reach, outline.top) == pytest.approx((1 + 4 / 3, 2 + L_L - 1 - 2**0.5))


def test_the_unconfirmed_rules_can_be_replaced():
    assert flames(Work(), replace(ROOM, balcony=1, shortening=0.5)).outline.top == pytest.approx(2 + L_L - 0.5)
    low, work = replace(ROOM, depth=3, fire_load=210, opening_height=2.5, opening_widths=(4,)), Work()  # 5.25 MW
    assert flames(work, low).T_o == 813
    assert "A longer flame would be hotter" in work.assumptions[0].reason
    assert flames(Work(), replace(low, low_flame_length=1.25)).T_o == pytest.approx(520 / (1 - 0.45) + 293)


def test_a_flame_blown_past_a_column_shows_it_the_other_side():
    fire = flames(Work(), replace(DRAUGHT, opening_widths=(1,)))
    place, work = SteelPlace("column", 0.2, 0.2, 4, 1.1, 4), Work()  # Right of the opening, and left of its flame.
    in_air(work, fire, fire.plumes(1), place)
    assert {step.result.symbol: step.result.value for step in work.done().steps}["φ_z,m"] > 0.05


@pytest.mark.parametrize("forced", [False, True])
def test_engulfed_column(forced):
    # 0.3 m out from the wall by 0.2 m along it, centred 0.6 m out and 1 m along.
    if forced:
        level = 1 + 0.6 * Z / X
        thicknesses = (0.9 + 0.12, 1.9 + 0.12, 0.45, level * X / Z - 0.75)
        T_z, T_o, T_f = forced_axis(0.6 * math.hypot(X, Z) / X), FORCED_T_O, FORCED_T_F
    else:
        level, thicknesses, T_z, T_o, T_f = 2, (0.9, 1.9, 0.45, 4 / 3 - 0.75), axis(1), T_O, T_F
    e = [emissivity(thickness) for thickness in thicknesses]
    I_z = SIGMA * ((e[0] + e[1]) * T_z**4 * 0.3 + (e[2] * T_o**4 + e[3] * T_z**4) * 0.2)
    phi = max(
        0.3 * (window((0.6, 0.9, z), (0, -1, 0)) + window((0.6, 1.1, z), (0, 1, 0)))
        + 0.2 * window((0.45, 1, z), (-1, 0, 0))
        for z in (0.5, 1, 1.5, level)
    )
    expected = balance(I_z + phi * (1 - sum(e[:3]) / 3) * SIGMA * T_f**4, alpha(0.25, forced), T_z)
    assert solve(DRAUGHT if forced else ROOM, "column", 0.3, 0.2, 0.6, 1.0) == pytest.approx(expected, abs=0.1)


def test_column_opposite_an_opening():
    def at(z):
        views = [((2.9, 1.5, z), (-1, 0, 0), 0.25), ((3, 1.6, z), (0, 1, 0), 0.5)]
        front, under = ((4 / 3, 0, 2 / 3), (0, 3, 0), (0, 0, L_L + 4 / 3)), ((0, 0, 2 / 3), (0, 3, 0), (4 / 3, 0, 0))
        phi_z = sum(
            weight * integrate(point, normal, *surface, n=60)
            for point, normal, weight in views
            for surface in ([front, under] if z < 2 / 3 else [front])
        )
        phi_f = sum(weight * integrate(*view, (0, 0, 0), (0, 3, 0), (0, 0, 2), n=60) for *view, weight in views)
        return balance(SIGMA * (phi_z * emissivity(4 / 3) * axis(1) ** 4 + phi_f * T_F**4), alpha(0.2), 293)

    assert solve(ROOM, "column", 0.2, 0.2, 3, 1.5) == pytest.approx(max(map(at, np.linspace(0, 4, 41))), abs=0.5)


def test_column_between_openings_and_the_wind():
    def at(z):
        views = [((0.6, 2.4, z), (0, -1, 0)), ((0.5, 2.5, z), (-1, 0, 0)), ((0.7, 2.5, z), (1, 0, 0))]
        side = (0, 1.5, 2 / 3), (4 / 3, 0, 0), (0, 0, L_L + 4 / 3)
        under = (0, 0, 2 / 3), (0, 1.5, 0), (4 / 3, 0, 0)
        I_z = sum(integrate(*view, *side, n=80) for view in views) * emissivity(1.5)
        I_z += sum(integrate(*view, *under, n=80) for view in views) * emissivity(4 / 3) * (z < 2 / 3)
        phi_f = sum(integrate(*view, (0, 0, 0), (0, 1.5, 0), (0, 0, 2), n=80) for view in views)
        return balance(2 * SIGMA * (I_z * axis(1) ** 4 + phi_f * T_F**4) / 4, alpha(0.2), 293)

    calm = solve(PAIR, "column", 0.2, 0.2, 0.6, 2.5)
    assert calm == pytest.approx(max(map(at, np.linspace(0, 4, 41))), abs=0.5)
    assert solve(replace(PAIR, wind_deflection=True), "column", 0.2, 0.2, 0.6, 2.5) > calm


@pytest.mark.parametrize("case", ["(B.22)", "(B.23)", "against the wall", "(B.24)"])
def test_engulfed_beam(case):
    # 0.2 m wide and 0.4 m deep.
    forced, s = case == "(B.24)", {"against the wall": 0.1, "(B.24)": 1.5}.get(case, 0.5)
    a = L_L - 0.1 if case == "(B.23)" else 0.2
    if forced:
        slope, per_level = Z / X, math.hypot(X, Z) / Z
        T_1, T_2, T_o, T_f = forced_axis(1.2 * per_level), forced_axis(1.6 * per_level), FORCED_T_O, FORCED_T_F
        thicknesses = (2.2 - s * slope, 2 + s * slope - 2.6, 2.4 / slope - s - 0.1, s - 0.1 - 0.4 / slope)
    else:
        T_1, T_2, T_o, T_f = axis(1 + a), max(axis(1.4 + a), 813), T_O, T_F
        thicknesses = (4 / 3 + a, max(L_L - a - 0.4, 0), 4 / 3 - s - 0.1, s - 0.1)
    e = [emissivity(thickness) for thickness in thicknesses]
    sides = (e[2] + e[3]) * (T_1**4 + T_2**4) / 2 * (0.1 if case == "(B.23)" else 0.4)
    I_z = SIGMA * ((e[0] * T_o**4 + e[1] * T_2**4) * 0.2 + sides)
    phi = 0.2 * integrate((s, 1.5, 2 + a), (0, 0, -1), (0, 0, 0), (0, 3, 0), (0, 0, 2), n=600)
    phi += 0 if s == 0.1 else 0.4 * window((s - 0.1, 1.5, 2.2 + a), (-1, 0, 0))
    flux = (I_z + phi * (1 - emissivity(2)) * SIGMA * T_f**4) / (0.8 if s == 0.1 else 1.2)
    found = solve(DRAUGHT if forced else ROOM, "parallel beam", 0.2, 0.4, s, level=a)
    assert found == pytest.approx(balance(flux, alpha(0.3, forced), T_1), abs=0.1)


def test_beam_against_the_wall_in_a_forced_draught():
    work = Work()
    external_temperature(work, DRAUGHT, ExternalSteel("parallel beam", 0.2, 0.4, 0.1))
    shares = {step.result.symbol: step.inputs[0].value for step in work.done().steps if "I_z," in step.result.symbol}
    # The flame's upper surface is a trapezium. Close to it, its width hardly counts.
    upper = (0, -0.1, 2), (0, 3.2, 0), (X, 0, Z)
    assert shares["I_z,2"] == pytest.approx(integrate((0.1, 1.5, 2.4), (0, 0, 1), *upper), abs=0.02)
    assert shares["I_z,3"] == pytest.approx((1 + Z / math.hypot(X, Z)) / 2, abs=0.02)
    assert (shares["I_z,1"], shares["I_z,4"]) == (1, 0)


@pytest.mark.parametrize("room", [ROOM, DRAUGHT, PAIR, replace(PAIR, forced_draught=True, wind_deflection=True)])
def test_steel_is_cooler_far_from_the_flames(room):
    for kind, more in (("column", {"position": 1}), ("parallel beam", {"level": 0.1})):
        near, far, remote = (solve(room, kind, 0.2, 0.2, s, **more) for s in (0.6, 12, 30))
        assert near > 550 > far > remote


@pytest.mark.parametrize("room", [ROOM, DRAUGHT])
def test_steel_that_grazes_a_flame_is_no_cooler_than_steel_just_outside(room):
    edge = 3.1 + (0.2 * 0.7 if room.forced_draught else 0)
    grazing, clear = (solve(room, "column", 0.2, 0.2, 0.6, edge + shift) for shift in (-0.002, 0.002))
    assert grazing > clear - 0.5


def test_a_perpendicular_beam_is_as_hot_as_its_hottest_point():
    short, long, longer = (solve(ROOM, "perpendicular beam", 0.2, 0.4, length, 1.5) for length in (0.1, 2, 5))
    assert short < long == longer
    assert solve(PAIR, "perpendicular beam", 0.2, 0.4, 2, 2.5) < long - 200


def test_a_screen_towards_the_wall_cools_a_column():
    assert (
        solve(ROOM, "column", 0.2, 0.2, 3, 1.5, shielded=frozenset({"inner"}))
        < solve(ROOM, "column", 0.2, 0.2, 3, 1.5) - 100
    )


@pytest.mark.parametrize(
    ("changes", "level", "message"),
    [
        ({"fire_load": 200}, 0, "above 200"),
        ({"width": 20, "depth": 19}, 0, "18 m wide"),
        ({"opening_height": 1, "opening_widths": (9,)}, 0, "less than 1"),
        ({}, -0.1, "below"),
    ],
)
def test_outside_annex_b(changes, level, message):
    with pytest.raises(OutOfRange, match=message):
        solve(replace(ROOM, **changes), "parallel beam", 0.2, 0.4, 1, level=level)


COLUMN = External(name="C", type="column", compartment="room", d_1=210, d_2=206, distance=3, position=1.5)
MEMBER = Member(name="Post", type="column", section="203x203x60 UC", grade="S355")


def check(row, room=ROOM, member=MEMBER, critical=None):
    tables = Tables({"External": (row,), "Compartments": (room,)})
    results = [MemberResult(name="Post", code="EN 1993-1-2", verdict="fail", critical_temperature_C=critical)]
    return check_externals(tables, [member], results)[0]


def test_the_verdict_turns_at_the_critical_temperature():
    theta = solve(ROOM, "column", 0.21, 0.206, 3, 1.5)
    for margin, verdict in ((0.1, "pass"), (-0.1, "fail")):
        assert check(replace(COLUMN, critical_temperature=theta + margin)).verdict == verdict
        assert check(replace(COLUMN, member="post"), critical=theta + margin).verdict == verdict


def test_what_cannot_be_verified_fails():
    assert check(replace(COLUMN, member="Post")).verdict == "fail"
    result = check(replace(COLUMN, critical_temperature=1000), replace(ROOM, fire_load=100))
    assert (result.verdict, result.in_scope, result.temperature_C) == ("fail", False, None)


@pytest.mark.parametrize(
    ("changes", "member", "message"),
    [
        ({"compartment": "rooms"}, MEMBER, "Did you mean"),
        ({}, replace(MEMBER, encasement="box"), "bare steel"),
        ({"d_1": 500}, MEMBER, "measures"),
        (
            {},
            EurocodeMember(name="Post", type="tie", section="HEB 200", grade="S355", steel_temperature=800),
            "replace",
        ),
        ({"type": "parallel beam"}, replace(MEMBER, type="beam", supports_slab=True), "top as a shielded face"),
    ],
)
def test_faulty_links(changes, member, message):
    with pytest.raises(InputError, match=message):
        check(replace(COLUMN, member="Post", **changes), member=member, critical=600)


@pytest.mark.parametrize(
    ("record", "message"),
    [
        (replace(COLUMN, critical_temperature=500, shielded="top"), "no face 'top'"),
        (replace(COLUMN, critical_temperature=500, level=1), "Clear it"),
        (replace(COLUMN, critical_temperature=500, distance=0.05), "in the wall"),
        (COLUMN, "either"),
        (replace(ROOM, opening_widths=(2, 2)), "pier"),
        (replace(PAIR, pier_widths=(8,)), "11 m of a wall"),
        (replace(ROOM, other_width=5), "Depth ratio"),
        (replace(ROOM, shortening=1), "no balcony"),
        (replace(DRAUGHT, low_flame_length=1), "no part in a forced draught"),
    ],
)
def test_rows_that_contradict_themselves(record, message):
    (problem,) = record.check()
    assert message in problem.message
