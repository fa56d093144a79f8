"""The six laws of docs/assessment.md, as seeded properties of every registered method."""

import random
from itertools import pairwise

import pytest

from tests.laws.series import METHODS, MOMENT, TIME, benches, extended

every_method = pytest.mark.parametrize(("kind", "method"), METHODS)
MODES = ("bending", "bending", None, "shear", "lateral torsional buckling", "spalling", "connection", "other")


def with_weak_test(series, minutes, moment, changes):
    """The series with one more test of its beam, of which only the time and the load were recorded."""
    weak = series.tests["T1"] | {TIME: minutes, MOMENT: moment, "Char depth [mm]": None} | changes
    found = series.changed(Weak=weak)
    if series.kind == "composite":
        found.sheets = {
            name: [*records, *(row | {"Beam": "Weak"} for row in records if row.get("Beam") == "T1")]
            for name, records in series.sheets.items()
        }
        readings = found.sheets["Temperatures"]
        last = [row | {"Time [min]": minutes} for row in readings if (row["Beam"], row["Time [min]"]) == ("Weak", 45)]
        readings[:] = [row for row in readings if row["Beam"] != "Weak" or row["Time [min]"] < minutes] + last
    return found.bench()


@every_method
def test_the_series_let_every_method_extend_something(kind, method):
    """Otherwise the laws below would hold of it for want of cases."""
    results = (
        bench.ask(method, minutes, **other)
        for series, bench in benches(kind)
        for minutes in series.classes
        for other in series.others
    )
    assert any(extended(result) and method in (None, result.method) for result in results)


@every_method
def test_law_1_no_test_is_contradicted(kind, method):
    rng = random.Random(f"{kind} {method}")
    for series, bench in benches(kind):
        minutes = series.classes[-1]
        allowed = bench.greatest(method, minutes) or series.tests["T1"][MOMENT]
        failed_at, mode = round(minutes * rng.uniform(0.77, 0.98), 1), rng.choice(MODES)
        load = round(allowed * rng.uniform(0.75, 1), 1)
        weak = with_weak_test(series, failed_at, load, {"Failure mode": mode})
        for other in ({}, *series.worse[:1]):
            assert weak.greatest(method, minutes, **other) < load
            assert not extended(weak.ask(method, minutes, load * rng.choice((1, 1.02)), **other))


@every_method
@pytest.mark.parametrize("mode", ["spalling", "connection", "protection"])
def test_law_1_less_load_does_not_cure_every_failure(kind, method, mode):
    series, _ = benches(kind)[0]
    minutes, load = series.classes[-1], series.tests["T1"][MOMENT]
    weak = with_weak_test(series, 0.8 * minutes, 1.3 * load, {"Failure mode": mode})
    assert not extended(weak.ask(method, minutes, 0.5 * load))


@every_method
def test_law_2_what_was_tested_is_granted(kind, method):
    for series, bench in benches(kind):
        for test in series.tests.values():
            for minutes in (period for period in series.classes if period <= test[TIME]):
                assert extended(bench.ask(method, minutes, test[MOMENT]))
                assert bench.greatest(method, minutes) >= test[MOMENT] * (1 - 1e-9)
                # Within 1 % of the span, and with fewer openings, it is still the tested beam.
                nearly = {"span": 1.008 * test["Span [m]"], "with_openings": False}
                assert extended(bench.ask(method, minutes, test[MOMENT], **nearly))
                if kind != "composite":
                    assert extended(bench.ask(method, minutes, test[MOMENT], span=1.5 * test["Span [m]"]))


@every_method
def test_law_3_order(kind, method):
    rng = random.Random(3)
    for series, bench in benches(kind):
        for other in series.others:
            loads = [bench.greatest(method, minutes, **other) for minutes in series.classes]
            assert all(shorter >= longer * (1 - 1e-6) for shorter, longer in pairwise(loads)), other
            for minutes, load in zip(series.classes, loads, strict=True):
                for share in (1 - 1e-6, rng.uniform(0.2, 1)) if load else ():
                    result = bench.ask(method, minutes, share * load, **other)
                    assert extended(result), (other, minutes, share)
                    assert result.applied_moment_kNm <= result.moment_resistance_kNm * (1 + 1e-9)
                    if result.applied_shear_kN and result.shear_resistance_kN:
                        assert result.applied_shear_kN <= result.shear_resistance_kN * (1 + 1e-9)


@every_method
def test_law_4_nothing_entered_is_ignored(kind, method):
    for series, bench in benches(kind):
        minutes = series.classes[-1]
        if allowed := bench.greatest(method, minutes):
            for change in (*series.worse, {"with_openings": True}, {"connections": "A splice"}):
                assert bench.greatest(method, minutes, **change) < allowed, change
            assert not extended(bench.ask(method, minutes, 0.5 * allowed, applied_shear=50 * allowed))


@every_method
def test_law_5_unstated_is_not_safe(kind, method):
    """Tests that do not say how they were heated or braced prove no more than tests that were the most favoured."""
    for series, bench in benches(kind)[::2]:
        for label, demand in (
            ("Exposed faces", {"exposed_faces": 4}),
            ("Laterally restrained", {"laterally_restrained": False, "span": 12.0}),
        ):
            silent, minutes = series.every_test({label: None}).bench(), series.classes[-1]
            stated = bench.greatest(method, minutes, **demand)
            assert silent.greatest(method, minutes, **demand) <= stated * 1.001, label


@every_method
def test_law_5_what_is_recorded_nowhere_is_a_condition(kind, method):
    series, bench = benches(kind)[0]
    result = bench.ask(method, series.classes[0])
    assert any("openings and connections" in condition.text for condition in result.conditions)


@every_method
def test_law_6_words_are_never_data(kind, method):
    rng = random.Random(6)
    words = ["failed", "rejected", "not", "spalled", "no", "pending", "shear", "13381", "passed", "TBC", "unsafe"]
    for series, bench in benches(kind)[::2]:
        prose = {label: " ".join(rng.sample(words, 6)) for label in ("Observations", "Laboratory", "Test report")}
        if "Protection" in series.tests["T1"]:
            prose["Protection"] = f"Product {' '.join(rng.sample(words, 4))}"
        wordy, minutes = series.every_test(prose).bench(), series.classes[-1]
        for other in series.others:
            assert wordy.greatest(method, minutes, **other) == pytest.approx(bench.greatest(method, minutes, **other))
