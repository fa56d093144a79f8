"""Conduction through heavy protection, against the series solution and a separate explicit calculation."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from exap.calculation.steps import Work
from exap.materials.steel_thermal import CARBON
from exap.thermal.fires import measured, nominal
from exap.thermal.least_protection import least_thickness
from exap.thermal.lumped import HeatingCase, Protected, heat, heat_all
from exap.thermal.lumped_workings import record_heating
from exap.thermal.parametric import parametric

ROOM = {"floor_area": 100, "enclosure_area": 320, "height": 3, "opening_height": 2, "fire_load": 900}
SHORT = parametric("short", opening_area=30, absorptivity=600, **ROOM)
LONG = parametric("long", opening_area=9, absorptivity=1500, **ROOM)
TWICE = measured("twice", [0, 10, 30, 50, 70, 120], [20, 800, 900, 200, 900, 950])
CASING = Protected(208.3, 90, 1.6, 2300, 1000)


def explicit(member, fire, minutes, cells=24):
    """The steel's history by cell-centred finite volumes, in steps of half the stable one."""
    dx, rho_c = member.thickness / 1000 / cells, member.density * member.specific_heat
    k, step = member.conductivity / dx, min(0.25 * rho_c * dx**2 / member.conductivity, 2)
    table = 7850 * CARBON.specific_heat(np.arange(20.0, 1201)) / member.section_factor
    cover, face, steel = np.full(cells, 20.0), 20.0, [20.0]
    for gas in fire.temperature(np.arange(0, minutes * 60, step) / 60):
        film = fire.convection + 0.8 * 5.67e-8 * ((gas + 273) ** 2 + (face + 273) ** 2) * (gas + face + 546)
        face = (film * gas + 2 * k * cover[0]) / (film + 2 * k)
        flow = k * np.r_[2 * (face - cover[0]), -np.diff(cover), 2 * (cover[-1] - steel[-1])]
        cover = cover - np.diff(flow) * step / (rho_c * dx)
        steel.append(steel[-1] + flow[-1] * step / table[max(round(steel[-1]) - 20, 0)])
    return np.array(steel)


def test_a_heavy_casing_is_as_hot_as_conduction_makes_it():
    # (4.27) gives 439 °C.
    assert heat(CASING, nominal(), 120).temperature == pytest.approx(explicit(CASING, nominal(), 120)[-1], abs=1.5)


@pytest.mark.parametrize(
    ("member", "fire", "minutes"),
    [
        (Protected(202, 20, 0.2, 800, 1700), SHORT, 50),
        (CASING, SHORT, 120),
        (Protected(150, 30, 0.2, 800, 1700), TWICE, 120),
    ],
)
def test_the_peak_in_a_fire_that_cools_counts_the_heat_that_arrives_after_it(member, fire, minutes):
    expected = explicit(member, fire, minutes).max()
    (outcome,) = heat_all([HeatingCase(member, fire, fire.horizon, limit=expected - 3)])
    assert outcome.peak == pytest.approx(expected, abs=1.5)
    assert outcome.time_to_limit is not None


def test_a_steady_fire_gives_the_series_solution():
    # With this much convection the face is at the gas temperature. φ is 8, and d² over the diffusivity 12,560 s.
    fire = measured("steady", [0, 300], [820, 820], convection=1e7)
    member, steel = Protected(300, 100, 1.0, 1256, 1000), replace(CARBON, specific_heat_law=lambda theta: 600.0)
    roots = np.array([brentq(lambda x: x * np.tan(x) - 8, n * np.pi, (n + 0.499999) * np.pi) for n in range(20)])
    terms = 2 * (roots**2 + 64) * np.sin(roots) / (roots * (roots**2 + 72)) * np.exp(-(roots**2) * 10_800 / 12_560)
    cooled = replace(fire, dips=True)
    assert heat(member, cooled, 180, steel=steel).temperature == pytest.approx(820 - 800 * terms.sum(), abs=0.5)


@pytest.mark.parametrize(
    "fire", [nominal(), nominal("hydrocarbon"), nominal("external"), SHORT, LONG, TWICE], ids=lambda fire: fire.name
)
def test_more_protection_is_never_hotter_at_its_peak(fire):
    chance = np.random.default_rng(19)
    spans = ((40, 350), (0.08, 1.8), (200, 2400), (800, 1700), (0, 1))
    factor, conductivity, density, specific_heat, wet = (chance.uniform(*span, (14, 1)) for span in spans)
    members = Protected(factor, np.geomspace(3, 150, 60), conductivity, density, specific_heat, delay=5 * (wet > 0.7))
    peaks = heat(members, fire, fire.horizon if fire.cools else chance.choice([30, 60, 120], (14, 1))).peak
    assert members.conducts(fire).any(axis=1).sum() > 10
    assert (np.diff(np.minimum(peaks, 1200), axis=1) <= 1e-6).all()


def test_the_least_heavy_protection_passes_and_any_more_does_too():
    board = Protected(202, 0, 0.2, 800, 1700)
    least = least_thickness(board, SHORT, SHORT.horizon, 450)
    peaks = heat(replace(board, thickness=least + np.array([-0.1, 0, 5, 20, 60, 150])), SHORT, SHORT.horizon).peak
    assert peaks[0] > 450 >= peaks[1:].max()


def test_heavy_and_light_members_in_one_batch_are_as_each_alone():
    members = replace(CASING, thickness=np.array([4.0, 20, 90]), delay=3.0)
    for fire in (nominal(), LONG):
        together = heat(members, fire, 100, limit=300, history=True)
        for place, thickness in enumerate(members.thickness):
            alone = heat(replace(members, thickness=thickness), fire, 100, limit=300)
            assert together.history[-1, place] == pytest.approx(alone.temperature)
            assert together.time_to_limit[place] == pytest.approx(alone.time_to_limit)


def test_a_large_batch_agrees_with_each_member_alone():
    members = Protected(np.linspace(40, 300, 1500), 30, 0.2, 800, 1700)
    alone = heat(replace(members, section_factor=members.section_factor[::300]), nominal(), 60).temperature
    assert heat(members, nominal(), 60).temperature[::300] == pytest.approx(alone, abs=1e-4)


def test_the_report_says_that_conduction_was_used():
    work = Work()
    record_heating(work, HeatingCase(CASING, nominal(), 120))
    shown = {step.result.symbol: step for step in work.done().steps}
    assert shown["φ"].result.value == pytest.approx(2.3e6 * 0.09 * 208.3 / (600 * 7850))
    assert "conduction" in shown["θ_a,t"].method
    assert "Δθ_a,t" not in shown


@pytest.mark.parametrize(("fire_load", "words"), [(500, ""), (680, "4 % more"), (730, "4 % less"), (900, "")])
def test_a_fire_at_the_step_of_annex_a_warns(fire_load, words):
    # O is 0.1326, so the ventilation takes control at 707 MJ/m².
    fire = parametric("step", opening_area=30, absorptivity=1500, **ROOM | {"fire_load": fire_load})
    assert words in fire.warning
    assert bool(fire.warning) == bool(words)
