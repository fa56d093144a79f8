import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exap.calculation.steps import Work
from exap.errors import OutOfRange
from exap.materials.steel_thermal import CARBON, STAINLESS
from exap.thermal.fires import measured, nominal
from exap.thermal.least_protection import least_thickness
from exap.thermal.lumped import Bare, HeatingCase, Protected, heat, heat_all
from exap.thermal.lumped_workings import record_heating

STANDARD = nominal()
DECAYING = measured("decaying", [0, 10, 30, 60, 120], [20, 700, 950, 20, 20], convection=35)
CONSTANT = replace(CARBON, specific_heat_law=lambda theta: 520.0)
BOARD = (10, 0.2, 800, 1700)
BEAM, COLUMN = Bare(1678.1 / 15.5, 1300.9 / 15.5, True), Bare(158.4, 108.7, True)


@pytest.mark.parametrize(
    ("steel", "theta", "c_a", "lambda_a"),
    [
        (CARBON, 20, 439.8, 53.33),
        (CARBON, 600, 760.2, 34.02),
        (CARBON, 735, 5000, 29.52),
        (CARBON, 1000, 650, 27.3),
        (STAINLESS, 1000, 573, 27.3),
    ],
)
def test_thermal_laws(steel, theta, c_a, lambda_a):
    assert (steel.specific_heat(theta), steel.conductivity(theta)) == pytest.approx((c_a, lambda_a), abs=0.05)


@pytest.mark.parametrize("theta", [19, 1201, math.nan])
def test_the_laws_end(theta):
    with pytest.raises(OutOfRange):
        CARBON.specific_heat(theta)


@pytest.mark.parametrize(
    ("member", "limit", "minutes"), [(BEAM, 669, 22.7), (Bare(108), 669, 18.8), (COLUMN, 691, 21.1)]
)
def test_office_example_bare(member, limit, minutes):
    assert heat(member, STANDARD, 30, limit=limit).time_to_limit == pytest.approx(minutes, abs=0.1)


def test_office_example_boarded():
    heated = heat(Protected(np.array([84, 84, 108.7]), *BOARD), STANDARD, np.array([30, 60, 30]))
    assert heated.temperature == pytest.approx([350, 582, 404], abs=1)


def by_the_book(member, fire, steel, minutes):
    """(4.25) and (4.27) as printed, one step at a time."""
    gas, history = fire.temperature(np.arange(minutes * 12 + 1) / 12), [20.0]
    for now, change in zip(gas, np.diff(gas), strict=False):
        theta = history[-1]
        with np.errstate(all="ignore"):
            capacity = 7850 * float(steel.specific_heat_law.function(np.float64(max(theta, 20))))
        if isinstance(member, Bare):
            flux = fire.convection * (now - theta)
            flux += steel.emissivity * 5.67e-8 * ((now + 273) ** 4 - (theta + 273) ** 4)
            rise = member.section_factor / capacity * flux * 5
        else:
            d_p, law = member.thickness / 1000, member.conductivity
            phi = member.specific_heat * member.density / capacity * d_p * member.section_factor
            rise = (law((now + theta) / 2) if callable(law) else law) * member.section_factor * (now - theta) * 5
            rise = rise / (d_p * capacity * (1 + phi / 3)) - math.expm1(phi / 10) * change
            rise = max(rise, 0) if change > 0 else rise
        history.append(theta + rise)
    return np.array(history)


@pytest.mark.parametrize("company", [0, 20])
@pytest.mark.parametrize(
    ("member", "fire", "steel"),
    [
        (Bare(200), nominal("hydrocarbon"), CARBON),
        (Bare(80), DECAYING, STAINLESS),
        (Protected(250, *BOARD), STANDARD, CARBON),
        (Protected(120, 12, 0.2, 800, 1700), DECAYING, CARBON),
        (Protected(200, 15, lambda theta: 0.05 + theta / 5000), DECAYING, STAINLESS),
    ],
)
def test_alone_or_in_a_batch_it_is_the_printed_formula(member, fire, steel, company):
    batch = replace(member, section_factor=member.section_factor + np.arange(company + 1))
    expected = by_the_book(member, fire, steel, 90)
    heated = heat(batch, fire, 90, steel=steel, history=True, limit=250)
    assert heated.history[:, 0] == pytest.approx(expected, abs=0.01)
    assert (heated.temperature[0], heated.peak[0]) == pytest.approx((expected[-1], expected.max()), abs=0.01)
    assert heated.time_to_limit[0] == pytest.approx(np.argmax(expected >= 250) / 12 - 1 / 24, abs=1 / 24)


def test_a_swapped_law_gives_the_exponential_solution():
    furnace = measured("steady", [0, 100], [820, 820])
    rate = 0.1 * 100 / (0.02 * 520 * 7850) * 60
    heated = heat(Protected(100, 20, 0.1), furnace, 47.3, steel=CONSTANT, limit=420)
    assert heated.temperature == pytest.approx(820 - 800 * math.exp(-rate * 47.3), abs=0.2)
    assert heated.time_to_limit == pytest.approx(math.log(2) / rate, abs=0.05)


@pytest.mark.parametrize("count", [1, 20])
@pytest.mark.parametrize("wet", [{"delay": 7.3}, {"moisture": 18.25, "density": 500}])
def test_in_a_steady_fire_moisture_adds_exactly_its_delay(count, wet):
    furnace, dry = measured("steady", [0, 300], [820, 820]), Protected(100.0 + np.arange(count), 20, 0.1)
    for limit, delay in ((99, 0), (400, 7.3)):
        times = [heat(member, furnace, 0, limit=limit).time_to_limit for member in (dry, replace(dry, **wet))]
        assert times[1] - times[0] == pytest.approx(delay, abs=0.01)


@settings(max_examples=40, deadline=None)
@given(
    st.floats(5, 3000),
    st.floats(0.1, 200),
    st.floats(0.005, 2),
    st.floats(0, 2500),
    st.floats(0, 20),
    st.sampled_from(["standard", "external", "hydrocarbon"]),
    st.sampled_from([1, 10]),
)
def test_protected_steel_never_cools_while_the_gas_heats(factor, thickness, conductivity, density, delay, name, count):
    members = Protected(factor + np.arange(count), thickness, conductivity, density, 1700, delay)
    heated = heat(members, nominal(name), 30, history=True)
    assert (np.diff(heated.history, axis=0) >= 0).all()
    assert (heated.history <= nominal(name).temperature(heated.times)[:, None] + 1e-9).all()


@pytest.mark.parametrize("factors", [[20_000], np.linspace(5000, 50_000, 12)])
def test_foil_follows_the_gas(factors):
    heated = heat(Bare(np.array(factors)), nominal("hydrocarbon"), 20, history=True)
    assert (np.diff(heated.history, axis=0) >= -1e-9).all()
    assert heated.temperature == pytest.approx(nominal("hydrocarbon").temperature(20), abs=1)


@pytest.mark.parametrize(
    ("member", "fire", "k_sh"),
    [(Bare(200, 140, True), STANDARD, 0.63), (Bare(200, 140, True), DECAYING, 0.7), (Bare(100, 127), STANDARD, 1)],
)
def test_shadow_effect(member, fire, k_sh):
    assert member.shadow(fire) == pytest.approx(k_sh)


def test_the_section_factor_is_at_least_ten():
    assert heat(Bare(3), STANDARD, 60).temperature == heat(Bare(10), STANDARD, 60).temperature


def test_one_bad_member_does_not_spoil_the_batch():
    hot, good, bad, late = heat_all(
        [
            HeatingCase(Bare(300), STANDARD, 360, 600),
            HeatingCase(BEAM, STANDARD, 30, 669),
            HeatingCase(Bare(math.nan), STANDARD, 30),
            HeatingCase(BEAM, DECAYING, 121, 500),
        ]
    )
    assert (hot.temperature, hot.peak) == (None, None)
    assert "passes 1200 °C after 329" in hot.problem  # The gas does at 328.9 min.
    assert hot.time_to_limit < 10
    assert good.time_to_limit == pytest.approx(22.7, abs=0.1)
    assert "section factor" in bad.problem
    assert late.temperature is None
    assert "from 0 to 120 min" in late.problem


def test_dropping_and_merging_members_changes_nothing():
    random = np.random.default_rng(1)
    cases = [
        HeatingCase(
            Protected(factor, 6, *BOARD[1:], delay=2), DECAYING, random.uniform(0, 120), random.uniform(20, 900)
        )
        for factor in random.choice(np.linspace(30, 300, 40), 150)
    ]
    for case, together in zip(cases, heat_all(cases), strict=True):
        (alone,) = heat_all([case])
        assert (together.temperature, together.peak) == pytest.approx((alone.temperature, alone.peak))
        assert together.time_to_limit == pytest.approx(alone.time_to_limit)


@pytest.mark.parametrize("fire", [STANDARD, DECAYING])
@pytest.mark.parametrize("board", [Protected(0, 0, 0.2, 800, 1700, moisture=3), Protected(0, 0, 0.01)])
def test_the_least_thickness_passes_and_a_tenth_less_fails(fire, board):
    members = replace(board, section_factor=np.linspace(40, 320, 8)[:, None, None])
    minutes, limits = np.array([15, 60, 120.0])[:, None], np.array([350, 550, 740.0])
    least = least_thickness(members, fire, minutes, limits)
    assert (heat(replace(members, thickness=least), fire, minutes).peak <= limits).all()
    thinner = heat(replace(members, thickness=np.maximum(least - 0.1, 0.1)), fire, minutes).peak
    assert ((thinner > limits) | (least == 0.1)).all()
    assert (np.diff(least, axis=1) >= 0).all()


def test_least_thickness_of_the_office_beam_and_of_a_hopeless_one():
    least = least_thickness(Protected(84, 0, 0.2, 800, 1700), STANDARD, 60, np.array([582.5, 15]))
    assert least.tolist() == [10, math.inf]


@pytest.mark.parametrize(
    "member", [BEAM, Protected(84, *BOARD, moisture=2), Protected(84, 10, lambda t: 0.1 + t / 5e3)]
)
@pytest.mark.parametrize("steel", [CARBON, CONSTANT])
def test_the_step_in_the_report_is_the_step_that_was_taken(member, steel):
    work = Work()
    outcome = record_heating(work, HeatingCase(member, STANDARD, 30, 600, steel))
    shown = {step.result.symbol: step for step in work.done().steps}
    before = heat(member, STANDARD, 30 - 1 / 12, steel=steel).temperature
    assert shown["Δθ_a,t"].result.value == pytest.approx(outcome.temperature - before, rel=1e-4)
    assert shown["θ_a,t"].result.value == outcome.temperature
    assert all(step.equation.expression for step in shown.values() if step.equation)
