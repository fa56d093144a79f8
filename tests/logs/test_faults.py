"""Channels that fail are flagged from the right moment, and healthy ones are not."""

import numpy as np
import pytest

from exap.calculation.sources import Source
from exap.logs.reader import read_log

STEPS = pytest.mark.parametrize("step", [2, 15, 60], ids="{} s".format)


def steel(t):
    return 20 + 10 * t


def examine(step, heading, curve):
    t = np.arange(0, 3601, step) / 60
    furnace = 20 + 345 * np.log10(8 * t + 1)
    rows = [f"{a:.5f},{b:.1f},{c:.1f}" for a, b, c in zip(t, furnace, curve(t), strict=True)]
    log = read_log(Source("log.csv", "\n".join([f"Time [min],Furnace [°C],{heading}", *rows]).encode()))
    assert log.channels[0].status == "ok"
    return log.times, log.channels[1]


def after(moment, value):
    return lambda t: np.where(t < moment, steel(t), value)


@STEPS
@pytest.mark.parametrize(
    ("heading", "curve", "moment", "word"),
    [
        *[("TC1 [°C]", after(0, code), 0, "dead") for code in (3320, 999998, -3.9e12, np.nan, -270)],
        *[("TC1 [°C]", after(30, code), 30, "failed") for code in (3320, 999998, -3.9e12, np.nan, 1372)],
        ("TC1 [°C]", after(30, 0), 30, "stuck"),
        ("TC1 [°C]", lambda t: np.where(t < 12, steel(t), 21 + np.sin(9 * t)), 12, "sudden fall"),
        ("Reference beam [°C]", after(30, 320), 30, "stuck"),
        ("TC1 [°C]", lambda t: np.where(t < 10, 20 + t / 2, 0), 10, "stuck"),
        ("TC1 [°C]", lambda t: np.where(t < 30, steel(t), 1300 + 5 * np.sin(9 * t)), 30, "leap"),
        ("TC1 [°C]", lambda t: 20 - 5 * t, 0, "reversed"),
        ("TC1 [°C]", lambda t: 0.3 * np.sin(9 * t), 0, "dead"),
        ("CH1", after(0, 3320), 0, "dead"),
        ("CH1", after(30, 3320), 30, "failed"),
        ("Load [kN]", after(30, 999998), 30, "failed"),
        ("TC1 [°F]", after(30, 3320), 30, "failed"),
        ("TC1 [°C]", after(0, 0), 0, "stuck"),
        ("TC1 [°C]", after(0, 21.3), 0, "stuck"),
        ("TC1 [°C]", after(30, 320), 30, "stuck"),
        ("TC1 [°C]", after(30, 999.9), 30, "stuck"),
        ("TC1 [°C]", after(8, 100), 8, "stuck"),
        ("TC1 [°C]", lambda t: np.where((t > 20) & (t < 30), 220, steel(t)), 20, "stuck"),
        ("TC1 [°C]", lambda t: np.where((t >= 20) & (t < 30), np.nan, steel(t)), 20, "failed"),
        ("TC1 [°C]", lambda t: np.where(t < 40, steel(t), steel(t) - 300), 40, "sudden fall"),
        ("TC1 [°C]", lambda t: np.where((t >= 30) & (np.arange(len(t)) % 4 == 2), 3320, steel(t)), 30, "erratic"),
    ],
)
def test_a_fault_is_found_and_what_follows_is_left_out(step, heading, curve, moment, word):
    times, channel = examine(step, heading, curve)
    assert word in channel.fault
    assert moment - 1e-3 <= channel.fault_min <= moment + (3 if word == "erratic" else 1) * step / 60 + 1e-3
    assert np.isnan(channel.values[times >= channel.fault_min]).all()
    assert not np.isnan(channel.values[times < channel.fault_min]).any()
    assert channel.peak is None or channel.values[channel.peak] <= steel(moment + 3)


@STEPS
@pytest.mark.parametrize(
    ("heading", "curve"),
    [
        ("Ambient [°C]", after(0, 20)),
        ("TC1 [°C]", lambda t: 20 + 1280 * (1 - 0.325 * np.exp(-0.167 * t) - 0.675 * np.exp(-2.5 * t))),
        ("TC9 [°C]", lambda t: 20 + 0.1 * np.sin(t)),
        ("Load [kN]", after(0, 3320)),
        ("Load [N]", lambda t: 9990 + np.round(t)),
        ("Deflection [mm]", lambda t: np.minimum(t, 30)),
        ("TC1 [°C]", lambda t: np.interp(t, [0, 8, 28, 60], [20, 100, 100, 420])),
        ("TC1 [°C]", lambda t: np.interp(t, [0, 45, 60], [20, 100, 100])),
        ("TC1 [°C]", lambda t: np.interp(t, [0, 20, 60], [20, 20, 300])),
        ("TC1 [°C]", lambda t: np.interp(t, [0, 30, 30.2, 60], [20, 200, 800, 900])),
        ("TC1 [°C]", lambda t: np.round(20 + 1080 * (1 - 0.325 * np.exp(-0.167 * t) - 0.675 * np.exp(-2.5 * t)))),
        ("TC1 [°C]", lambda t: np.round(400 - 380 * (t / 35 - 1) ** 2)),
        ("TC1 [°C]", lambda t: np.where(t < 40, 20 + 22 * t, 100 + 800 * np.exp(-np.abs(t - 40)))),
        ("TC1 [°C]", lambda t: np.where((t > 20) & (t <= 21), np.nan, steel(t))),
        ("TC1 [°C]", lambda t: np.where(t % 5 == 0, steel(t), np.nan)),
    ],
)
def test_a_healthy_channel_is_not_flagged(step, heading, curve):
    times, channel = examine(step, heading, curve)
    assert (channel.status, channel.fault) == ("ok", "")
    np.testing.assert_allclose(channel.values, curve(np.arange(len(times)) * step / 60), atol=0.051)


@STEPS
@pytest.mark.parametrize(("wild", "said"), [(1200, "spike"), (0, "spike"), (999998, "overloaded")])
def test_one_wild_reading_costs_only_itself(step, wild, said):
    _, channel = examine(step, "TC1 [°C]", lambda t: np.where(t == 30, wild, steel(t)))
    assert channel.status == "ok"
    assert said in channel.note
    assert channel.values[channel.peak] == 620
    assert np.isnan(channel.values).sum() == 1
