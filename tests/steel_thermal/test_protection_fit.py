import numpy as np
import pytest

from exap.errors import OutOfRange
from exap.thermal.fires import measured, nominal
from exap.thermal.protection_fit import Protection, Specimen, fit_protection
from tests.steel_thermal.by_hand import protected, standard

BEAMS = [(220, 15, 50), (100, 30, 150)]


def specimens(noise=0.0, gas=standard, fire=None, seed=1, **law):
    random = np.random.default_rng(seed)
    return [
        Specimen(
            factor,
            mm,
            fire or nominal(),
            np.arange(minutes + 1.0),
            protected(factor, mm, minutes, gas, **law) + random.normal(0, noise, minutes + 1),
        )
        for factor, mm, minutes in BEAMS
    ]


@pytest.mark.parametrize(("at_20", "slope", "wait"), [(0.08, 1e-4, 4), (0.2, -1e-4, 2), (0.12, 0, 0)])
def test_known_parameters_are_recovered(at_20, slope, wait):
    found = fit_protection(specimens(at_20=at_20, slope=slope, wait_20_mm=wait), 350, 1100).protection
    theta = np.array([400, 600, 750])
    assert found.conductivity(theta) == pytest.approx(at_20 + slope * (theta - 20), rel=0.01)
    assert found.on(100, 20).total_delay() == pytest.approx(wait, abs=0.15)


def test_a_fit_that_starts_from_another_ends_where_it_would_have():
    other = fit_protection(specimens(at_20=0.12, slope=0, wait_20_mm=0), 350, 1100)
    found = fit_protection(specimens(at_20=0.08, slope=1e-4, wait_20_mm=4), 350, 1100, near=other).protection
    assert found.conductivity(620.0) == pytest.approx(0.14, rel=0.01)
    assert found.on(100, 20).total_delay() == pytest.approx(4, abs=0.15)


def test_the_measured_fire_drives_the_fit():
    def gas(minutes):
        return min(20 + 40 * minutes, 820)

    found = fit_protection(specimens(gas=gas, fire=measured("ramp", [0, 20, 200], [20, 820, 820])), 350, 1100)
    assert found.protection.conductivity(520.0) == pytest.approx(0.13, rel=0.01)


def test_standard_errors_match_the_scatter_of_repeated_fits():
    exact, random = specimens(), np.random.default_rng(3)
    fits = [
        fit_protection(
            [Specimen(s.section_factor, s.thickness, s.fire, s.times, random.normal(s.temperatures, 8)) for s in exact],
            350,
            1100,
        )
        for _ in range(10)
    ]
    scatter = np.std([fit.protection.delay for fit in fits], ddof=1)
    assert 0.5 < np.mean([fit.standard_errors["delay"] for fit in fits]) / scatter < 2.5
    steel = [fit.protection.predict(exact[0])[-1] for fit in fits]
    assert 0.5 < fits[0].temperature_error(220.0, 15.0, nominal(), 50.0) / np.std(steel, ddof=1) < 2.5


@pytest.mark.parametrize(
    ("minutes", "varied"),
    [
        ([20, 35, 50], ("hot",)),
        ([25, 30, 35, 40, 45, 50], ("cold", "hot")),
        ([5, 10, 20, 30, 40, 50], ("cold", "hot", "delay")),
    ],
)
def test_only_what_the_readings_can_show_is_fitted(minutes, varied):
    history = protected(220, 15, 50)
    fit = fit_protection([Specimen(220, 15, nominal(), np.array(minutes, float), history[minutes])], 350, 1100)
    assert fit.varied == varied
    assert (fit.protection.cold == fit.protection.hot) == (varied == ("hot",))


def test_two_readings_are_refused():
    with pytest.raises(OutOfRange, match="at least 3"):
        fit_protection([Specimen(200, 20, nominal(), np.array([0, 30, 60.0]), np.array([20, 300, 500.0]))])


@pytest.mark.parametrize(("cold", "hot", "beyond"), [(0.1, 0.2, 0.25), (0.2, 0.1, 0.1)])
def test_conductivity_is_not_extrapolated_downwards(cold, hot, beyond):
    assert Protection(cold, hot, 0, 620, 20).conductivity(920.0) == pytest.approx(beyond)


def test_a_coating_that_swells_is_followed_when_hot():
    # 2 mm of a coating that conducts ten times as well until the steel is at 250 °C.
    bare, swollen = (protected(150, 2, 100, at_20=value, slope=0, wait_20_mm=0, capacity=0) for value in (0.1, 0.01))
    start = int(np.argmax(bare > 250))
    history = np.r_[bare[:start], swollen[int(np.argmax(swollen > 250)) :]][:70]
    specimen = Specimen(150, 2, nominal(), np.arange(len(history), dtype=float), history)
    fit = fit_protection([specimen])
    assert "unswollen" in fit.varied
    assert np.abs(fit.protection.predict(specimen) - history)[history > 350].max() < 25
